"""The shipped experiments check themselves against the paper."""

from pathlib import Path

import pytest

import walkexp

FOLDER = Path(__file__).parents[1] / "experiments"
PAPER_SCALE = {"classification", "large-forward-steps"}


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(path.stem, marks=[pytest.mark.slow] if path.stem in PAPER_SCALE else [])
        for path in sorted(FOLDER.glob("*.yaml"))
    ],
)
def test_experiment(name):
    first = walkexp.run(FOLDER / f"{name}.yaml")
    assert first.expectations and [check for check in first.expectations if not check.met] == []
    assert first.failures == []
    second = walkexp.run(FOLDER / f"{name}.yaml")
    assert (second.ok, second.computed, second.cached) == (True, 0, first.computed)
