"""Installed without the checkout, read-only and with no home."""

import ctypes
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def obey_permissions():
    """Even root then does: this drops CAP_DAC_OVERRIDE from the bounding set."""
    if os.geteuid() == 0 and sys.platform == "linux":
        ctypes.CDLL(None).prctl(24, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "experiment"), [("wheel", "first-terms"), ("git", "small-steps")]
)
def test_the_shipped_experiments_run(source, experiment, tmp_path):
    def call(*command, **options):
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout

    copy, site, work = tmp_path / "copy", tmp_path / "site", tmp_path / "work"
    for name in ("walkexp", "experiments"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    pip, offline = (
        [sys.executable, "-m", "pip"],
        ["--no-deps", "--no-index", "--no-build-isolation"],
    )
    if source == "wheel":
        call(*pip, "wheel", *offline, "--wheel-dir", tmp_path, copy)
        (origin,) = tmp_path.glob("*.whl")
    else:
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "A copy"]):
            call("git", *arguments, cwd=copy)
        origin, commit = f"git+{copy.as_uri()}", call("git", "rev-parse", "HEAD", cwd=copy).strip()
    call(*pip, "install", *offline, "--no-compile", "--target", site, origin)
    shutil.rmtree(copy)
    (home := site / "home").mkdir()
    for path in (site, *site.rglob("*")):
        path.chmod(path.stat().st_mode & ~0o222)
    installed = sorted(site.rglob("*"))
    work.mkdir()
    alone = {
        "cwd": work,
        "env": {"PYTHONPATH": str(site), "HOME": str(home / "missing")},
        "preexec_fn": obey_permissions,
    }
    command = [sys.executable, site / "bin" / "walkexp"]
    call(*command, "init", "paper", **alone)
    assert {each.name for each in (work / "paper").iterdir()} == {
        each.name for each in (ROOT / "experiments").glob("*.yaml")
    }
    assert "0 failed" in call(*command, "run", f"paper/{experiment}.yaml", "--jobs", 1, **alone)
    revision = call(*command, "query", "select revision from runs", "--csv", **alone).split()[1]
    assert revision == (commit if source == "git" else '""')
    assert sorted(site.rglob("*")) == installed
    # A colleague's cache, or an archive, can be read where nothing can be written.
    for path in (work / "cache").glob("results.sqlite-*"):
        path.unlink()
    (work / "cache").chmod(0o555)
    assert "ok" in call(*command, "runs", **alone)
