"""The runner's own cost, with stages that do nothing, and how soon it answers Ctrl-C."""

import contextlib
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from tabulate import tabulate

REPEATS = 3
# Five results a model, as in the classification. Each needs the one before.
STAGES = """
from dataclasses import dataclass
from walkexp.stages import Parameters, Stage

@dataclass(frozen=True)
class Nothing:
    size: int

def size(task):
    return Nothing(len(task.model.steps))

def hang(task):
    from flint import fmpz
    ((fmpz(2) ** 607 - 1) * (fmpz(2) ** 521 - 1)).factor()

def stage(name, compute, *needs):
    return Stage(name=name, version=1, summary="", parameters=Parameters, result=Nothing,
                 compute=compute, view=name, needs=needs)

idle1, stuck = stage("idle1", size), stage("stuck", hang)
idle2, idle3, idle4, idle5 = (stage(f"idle{k + 1}", size, f"idle{k}") for k in range(1, 5))
"""


def install_stages(folder: Path) -> None:
    (folder / "idle.py").write_text(STAGES)
    (metadata := folder / "idle-1.dist-info").mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: idle\nVersion: 1\n")
    names = ["stuck", *(f"idle{k}" for k in range(1, 6))]
    entries = "".join(f"{name} = idle:{name}\n" for name in names)
    (metadata / "entry_points.txt").write_text(f"[walkexp.stages]\n{entries}")
    os.environ["PYTHONPATH"] = str(folder)


def started(folder: Path, spec: dict[str, object], cache: str) -> psutil.Popen:
    (folder / "spec.yaml").write_text(json.dumps(spec))
    command = [sys.executable, "-m", "walkexp", "run", "spec.yaml", "--json", "--jobs", "2"]
    return psutil.Popen(
        [*command, "--cache", cache], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    )


def measured(folder: Path, spec: dict[str, object], cache: str) -> tuple[float, float, int]:
    """Seconds, the peak MB of all processes together, and the number of results."""
    began, peak = time.perf_counter(), 0
    process = started(folder, spec, cache)
    while True:
        with contextlib.suppress(subprocess.TimeoutExpired):
            summary = json.loads(process.communicate(timeout=0.1)[0])
            return time.perf_counter() - began, peak / 1e6, summary["computed"] + summary["cached"]
        with contextlib.suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children()]))


def seconds_to_stop(folder: Path) -> float:
    process = started(folder, {"models": ["A", "B"], "stages": ["stuck"]}, "stuck")
    time.sleep(3)
    began = time.perf_counter()
    process.send_signal(signal.SIGINT)
    process.communicate()
    return time.perf_counter() - began


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as name:
        install_stages(folder := Path(name))
        for stages, models in ((5, 13_000), (5, 130_000), (1, 13_000), (1, 130_000)):
            weights = [list(range(1, size + 1)) for size in (13, 100, models // 1300)]
            family = {"steps": ["NE", "W", "S"], "weights": weights}
            spec = {"models": [{"family": family}], "stages": [f"idle{stages}"]}
            caches = [f"{stages}-{models}-{repeat}" for repeat in range(REPEATS)]
            row: list[object] = [f"{models:,}", stages]
            for _ in ("cold", "cached"):
                seconds, memory, results = zip(
                    *(measured(folder, spec, each) for each in caches), strict=True
                )
                middle = statistics.median(seconds)
                row += [
                    f"{middle:.1f} s",
                    f"{1000 * middle / results[0]:.3f} ms",
                    f"{max(memory):.0f} MB",
                ]
            rows.append(row)
        stop = max(seconds_to_stop(folder) for _ in range(REPEATS))
    headers = ["models", "stages", "cold", "a result", "memory", "cached", "a result", "memory"]
    print(tabulate(rows, headers, "github"))
    print(f"Ctrl-C inside FLINT is answered in at most {stop:.2f} s.")


if __name__ == "__main__":
    main()
