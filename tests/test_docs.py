"""The manual's examples run, and its references are complete."""

import json
import os
import re
import runpy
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


APART = [page for page in PAGES if page != "tutorial.md"]


def blocks(language, pages=APART):
    pattern = rf"```{language}\n(.*?)```"
    return [block for page in pages for block in re.findall(pattern, PAGES[page], re.DOTALL)]


def first_line(block):
    return block.splitlines()[0]


@pytest.mark.parametrize("text", blocks("yaml"), ids=first_line)
def test_specs(text, run):
    jsonschema.validate(yaml.safe_load(text), walkexp.schema())
    if walkexp.parse_spec(text).count_models() < 100:
        assert run(text).ok


def test_queries(run):
    run("""{models: [gessel, tandem, wedge, sixteen-2, family: {box: [-1, 1], screen: true}],
        stages: [classify, rescaling, count: {where: name not null}, guess,
        asymptotics: {methods: saddle, where: name = 'tandem'}]}""")
    assert len(blocks("sql")) >= 12
    assert [first_line(sql) for sql in blocks("sql") if not walkexp.query(sql)] == []


def test_the_tutorial_prints_what_it_says(cli):
    printed = ""
    for language, text in re.findall(r"```(\w+)\n(.*?)```", PAGES["tutorial.md"], re.DOTALL):
        if language == "yaml":
            Path("mine.yaml").write_text(text, encoding="utf-8")
        elif language == "sh":
            lines = text.replace("\\\n", "").splitlines()
            printed = "".join(cli(*shlex.split(line, comments=True)[1:]).stdout for line in lines)
        else:
            for part in text.split("..."):
                assert " ".join(part.split()) in " ".join(printed.split())


def test_the_generated_pages_are_up_to_date():
    pages = runpy.run_path(str(ROOT / "scripts" / "references.py"))["pages"]()
    assert pages == {name: PAGES[name] for name in pages}, "Run scripts/references.py."


def test_every_experiment_is_on_the_map_or_beyond_the_paper():
    named = set(re.findall(r"`([a-z-]+)`", PAGES["paper.md"]))
    experiments = {path.stem for path in (ROOT / "experiments").glob("*.yaml")}
    assert experiments - named == {"solved-asymptotics"}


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
            assert f"`{option}" in PAGES["cli.md"] + PAGES["counting.md"] + PAGES["showing.md"]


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
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            assert (folder / target).exists()
            headings = re.findall(
                "^#+ (.*)", PAGES.get(Path(target).name or page, ""), re.MULTILINE
            )
            anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert not anchor or anchor in anchors, (page, anchor)


def test_every_public_name_exists():
    assert all(hasattr(walkexp, name) for name in walkexp.__all__)
