"""Time guessing beside a dense nullspace, and beside ore_algebra where that is installed.

Usage: guessing.py [PYTHON], where PYTHON can import ore_algebra. By default it is this interpreter.
"""

import json
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from random import Random

from flint import nmod_mat, nmod_poly
from tabulate import tabulate

import walkexp

PRIME = 2**31 - 1
ONE_CORE = walkexp.Workspace(threads=1)
PEER = Path(__file__).with_name("guessing_peer.py")


def median_seconds(task: Callable[[], object], repeats: int = 9) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        task()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def noise(count: int) -> list[int]:
    generator = Random(count)
    return [generator.randrange(1, PRIME) for _ in range(count)]


def dense_system(terms: list[int], kind: str, order: int, degree: int) -> nmod_mat:
    u = [term % PRIME for term in terms]
    if kind == "recurrence":
        count = len(u) - order
        powers = [[pow(n, j, PRIME) for j in range(degree + 1)] for n in range(count)]
        rows = [[p * u[n + i] for i in range(order + 1) for p in powers[n]] for n in range(count)]
        return nmod_mat(rows, PRIME)
    derivatives = [nmod_poly(u, PRIME)]
    for _ in range(order):
        derivatives.append(derivatives[-1].derivative())
    rows = [
        [int(each[n - j]) if n >= j else 0 for each in derivatives for j in range(degree + 1)]
        for n in range(len(u) - order)
    ]
    return nmod_mat(rows, PRIME)


def dense_seconds(terms: list[int], kind: str, boxes: list[tuple[int, int]], nullity: int) -> float:
    """The nullspaces alone, of systems whose sizes are known beforehand."""
    total = 0.0
    for box in boxes:
        system = dense_system(terms, kind, *box)
        started = time.perf_counter()
        assert system.nullspace()[1] == nullity
        total += time.perf_counter() - started
    return total


def peer_seconds(python: str, terms: list[int], kind: str, exact: bool) -> float | None:
    task = json.dumps({"terms": list(map(hex, terms)), "kind": kind, "exact": exact})
    done = subprocess.run([python, PEER], input=task, capture_output=True, encoding="utf-8")
    if done.returncode:
        print(f"no peer: {done.stderr.splitlines()[-1]}", file=sys.stderr)
        return None
    return float(done.stdout)


def compared(python: str, terms: list[int], kind: str, modulus: int) -> list[float | None]:
    ours = median_seconds(partial(walkexp.guess, terms, kind, modulus, workspace=ONE_CORE))
    peer = peer_seconds(python, terms, kind, not modulus)
    return [ours, peer, peer and peer / ours]


def small_problems(python: str) -> None:
    rows = []
    for model, series, count in (("K2", "anywhere", 550), ("K4", "origin", 850)):
        terms = walkexp.count(model, count, series)
        for found in walkexp.guess(terms, ["recurrence", "ode"]):
            box = found.equation_order, found.degree
            # The dense system needs a term for each unknown, which is more than the others get.
            longer = walkexp.extend(found, terms, (box[0] + 1) * (box[1] + 2) + 8)
            dense = dense_seconds(longer.known + longer.conjectured, found.kind, [box], 1)
            both = (compared(python, terms, found.kind, modulus) for modulus in (PRIME, 0))
            rows.append([f"{model} {series}, {found.kind} {list(box)}", count, dense])
            rows[-1] += [each for timings in both for each in timings]
    terms = noise(2000)
    (found,) = walkexp.guess(terms, "recurrence", PRIME)
    dense = dense_seconds(terms, "recurrence", list(found.excluded), 0)
    rows.append([f"random, {len(found.excluded)} sizes excluded", 2000, dense])
    rows[-1] += compared(python, terms, "recurrence", PRIME)
    columns = ["task", "terms", "dense", "modular", "peer", "ratio", "over Z", "peer", "ratio"]
    print(tabulate(rows, columns, floatfmt=".3g"))


def failing_search(count: int, kinds: list[str], threads: int) -> list[float]:
    """Seconds, and the peak memory of the process in MB."""
    workspace, terms = walkexp.Workspace(threads=threads), noise(count)
    walkexp.guess(noise(100), kinds, PRIME)
    seconds = median_seconds(partial(walkexp.guess, terms, kinds, PRIME, workspace=workspace), 1)
    return [seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6]


def large_problems() -> None:
    every, rows = ["recurrence", "ode", "algebraic"], []
    for task in (
        (10_000, every[:1], 1),
        (10_000, every, 1),
        (10_000, every, 2),
        (30_000, every, 2),
    ):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            rows.append([*task, *fresh.submit(failing_search, *task).result()])
    print(tabulate(rows, ["random terms", "kinds", "threads", "s", "MB"], floatfmt=".1f"))


def further_terms() -> None:
    for model, series in (("G2", "origin"), ("K4", "origin"), ("K2", "anywhere")):
        (found,) = walkexp.guess_series(model, series, "recurrence")
        task = partial(walkexp.extend, found, walkexp.count(model, 100, series), 20_000)
        print(f"20,000 exact terms of {model} {series}: {median_seconds(task, 3):.1f} s")


if __name__ == "__main__":
    # First, while this process is small: a child inherits its parent's peak memory.
    large_problems()
    small_problems(sys.argv[1] if len(sys.argv) > 1 else sys.executable)
    further_terms()
