"""The manual's examples run, and its references are complete."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

import walkexp
from walkexp.cli.main import main
from walkexp.experiment.spec.document import Document, Expectation
from walkexp.experiment.spec.model_entries import Family, ModelEntry
from walkexp.stages import all_stages

ROOT = Path(__file__).parents[1]
PAGES = {
    path.name: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}


def blocks(language, pages=PAGES):
    pattern = rf"```{language}\n(.*?)```"
    return [block for page in pages for block in re.findall(pattern, PAGES[page], re.DOTALL)]


def first_line(block):
    return block.splitlines()[0]


@pytest.mark.parametrize("text", blocks("yaml"), ids=first_line)
def test_specs(text, run):
    jsonschema.validate(yaml.safe_load(text), walkexp.schema())
    if walkexp.parse_spec(text).count_models() < 100:
        assert run(text).ok


@pytest.mark.parametrize("sql", blocks("sql"), ids=first_line)
def test_queries(sql, run):
    run("{models: [gessel, wedge], stages: [classify, count, guess]}")
    assert walkexp.query(sql)


@pytest.mark.parametrize("code", blocks("python", ["cli.md"]), ids=["mathematics", "commands"])
def test_python(code):
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("line", re.findall(r"^walkexp .*", "".join(blocks("sh")), re.MULTILINE))
def test_commands(line, cli, run):
    run("{models: [gessel], stages: [classify, count]}")
    words = shlex.split(line, comments=True)
    assert cli(*words[1:]).stdout or Path(words[-1]).read_text()


def test_a_stage_of_another_package_plugs_in(tmp_path):
    (tmp_path / "drift.py").write_text(blocks("python", ["stages.md"])[0])
    metadata = tmp_path / "drift-1.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: drift\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text("[walkexp.stages]\ndrift = drift:STAGE\n")
    (tmp_path / "a.yaml").write_text("{models: [gessel, K2, D], stages: [orbit: {where: centred}]}")
    printed = subprocess.check_output(
        [sys.executable, "-m", "walkexp", "run", "a.yaml", "--json", "--jobs", "2"],
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
    )
    assert json.loads(printed)["computed"] == 6
    assert walkexp.query("select drift from drifts where name = 'K2'") == [{"drift": '["-2","-2"]'}]


def test_every_command_and_option_is_documented():
    for name, command in main.commands.items():
        assert f"`walkexp {name}" in PAGES["cli.md"]
        for option in (each.opts[0] for each in command.params if each.opts[0].startswith("--")):
            assert f"`{option}" in PAGES["cli.md"] + PAGES["counting.md"]


def test_every_key_and_parameter_is_documented():
    for section in (Document, Expectation, Family, ModelEntry):
        for key in section.model_fields:
            assert re.search(rf"`{key}`|^{key}:", PAGES["spec.md"], re.MULTILINE)
    for name, stage in all_stages().items():
        for key, field in stage.parameters.model_fields.items():
            assert f"| `{name}` | `{key}` | `{json.dumps(field.default)}` |" in PAGES["stages.md"]


def test_every_column_is_documented(run, rows):
    run("{models: [A], stages: [hadamard]}")
    views = rows("select name from sqlite_master where type = 'view' or name = 'runs'")
    for (view,) in views:
        line = re.search(rf"^\| `{view}` \|.*", PAGES["sql.md"], re.MULTILINE)[0]
        columns = {name for (name,) in rows(f"select name from pragma_table_info('{view}')")}
        assert columns - {"model", "name"} <= set(re.findall(r"`(\w+)`", line))


def test_links_lead_to_files():
    for page, text in PAGES.items():
        folder = ROOT if page == "README.md" else ROOT / "docs"
        for target in re.findall(r"\]\(([^)#]+)", text):
            assert (folder / target).exists()


def test_every_public_name_exists():
    assert all(hasattr(walkexp, name) for name in walkexp.__all__)
