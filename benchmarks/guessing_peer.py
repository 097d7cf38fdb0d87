"""Time ore_algebra on the task that guessing.py writes to standard input."""

import contextlib
import importlib
import json
import statistics
import sys
import time

BEST_PRIME = 8388593
"""ore_algebra is fastest with primes of 23 bits."""
LONG_SECONDS = 20


def main() -> None:
    try:
        sage = importlib.import_module("sage.all")
    except ImportError:
        sage = importlib.import_module("passagemath_symbolics")
    peer = importlib.import_module("ore_algebra")
    task = json.load(sys.stdin)
    ring = sage.ZZ if task["exact"] else sage.GF(BEST_PRIME)
    variable, generator = ("n", "Sn") if task["kind"] == "recurrence" else ("t", "Dt")
    algebra = peer.OreAlgebra(ring[variable], generator)
    terms, times = [ring(int(term, 16)) for term in task["terms"]], []
    while len(times) < 3 and sum(times) < LONG_SECONDS:
        started = time.perf_counter()
        with contextlib.suppress(ValueError):  # Its way to say that nothing was found.
            peer.guess(terms, algebra)
        times.append(time.perf_counter() - started)
    print(statistics.median(times))


if __name__ == "__main__":
    main()
