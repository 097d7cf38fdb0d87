import json
import textwrap

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import walkexp
from walkexp.cli.main import main

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """Every test works in its own folder, with its own store."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("WALKEXP_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def run():
    """Run a spec given as text, in this process."""
    return lambda text, jobs=1: walkexp.run(walkexp.parse_spec(textwrap.dedent(text)), jobs=jobs)


@pytest.fixture
def rows():
    return lambda sql: [tuple(row.values()) for row in walkexp.query(sql)]


@pytest.fixture
def cli():
    def invoke(*arguments, status=0):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        if "--json" in arguments and status < 2:
            result.json = json.loads(result.stdout)
        return result

    return invoke
