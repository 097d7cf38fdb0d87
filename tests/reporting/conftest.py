import json
import os
import shutil

import pytest

import walkexp

NAME = '<img src=x onerror="document.title=1"></script>{{7*7}}'
SPEC = {
    "name": f"Mélou {NAME}",
    "models": [
        "K2",
        "F",
        {"name": NAME, "model": "2*NE W S"},
        {"family": {"box": [-2, 1], "max_steps": 4}},
        {"family": {"box": [-2, 1], "min_steps": 12}},
    ],
    "stages": [
        "classify",
        {"solve": {"where": "name = 'F'"}},
        {"count": {"series": ["origin", "anywhere"], "terms": 560, "where": "name = 'K2'"}},
        {"guess": {"kinds": ["recurrence", "algebraic"]}},
        {"asymptotics": {"methods": "saddle", "where": "name = 'F'"}},
    ],
    "expect": [
        {"name": NAME, "sql": "select '</pre><b>'", "equals": "</code><i>"},
        {"name": "true", "sql": "select 1", "equals": 1},
    ],
}


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    summary = walkexp.run(walkexp.parse_spec(json.dumps(SPEC)), cache=folder, jobs=1)
    assert summary.outcome == "unmet"
    return walkexp.report(out=folder / "a b#é", cache=folder, jobs=2), summary, NAME


@pytest.fixture(scope="session")
def chromium():
    from selenium import webdriver

    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
    if not (program and (driver := shutil.which("chromedriver"))):
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)("needs Chromium")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync", "dev-shm-usage"]
    flags = ["headless", "no-first-run", *(f"disable-{each}" for each in quiet)]
    for flag in flags + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser
