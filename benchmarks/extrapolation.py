"""How accurate the method `terms` is, and whether its estimated errors cover the true values.

The truth comes from the other two methods, on seeded samples of the paper's family.
"""

import statistics
import tempfile
from math import lcm, log10
from random import Random

from joblib import Parallel, delayed
from tabulate import tabulate

import walkexp

SAMPLE = 50
FAMILY = "{models: [family: {box: [-2, 1], large: true}], stages: [orbit_sum]}"


def measured(model: str, series: str) -> tuple[float, float] | None:
    """The largest true error as a multiple of the estimated one, and the estimated error of α."""
    found = walkexp.asymptotics_of(model, series, workspace=walkexp.Workspace(threads=1))
    own = found.by("terms")
    ratios = [
        abs(getattr(each, name) - getattr(truth, name)) / getattr(each, f"{name}_error")
        for each in own
        for truth in found.by("theory") + found.by("saddle")
        for name in ("mu", "alpha", "constant")
        if None not in (getattr(each, name), getattr(truth, name))
        and any(each.covers(n) and truth.covers(n) for n in range(lcm(each.period, truth.period)))
    ]
    return (max(ratios), max(each.alpha_error or 0 for each in own)) if ratios else None


def main() -> None:
    with tempfile.TemporaryDirectory() as cache:
        walkexp.run(walkexp.parse_spec(FAMILY), cache=cache)
        rows = walkexp.query("select model, orbit_sum from classification order by 1", cache=cache)
    table = []
    for label, orbit_sum in (("solved", "nonzero"), ("infinite orbit", None)):
        models = Random(0).sample([r["model"] for r in rows if r["orbit_sum"] == orbit_sum], SAMPLE)
        for series in ("origin", "anywhere"):
            found = list(filter(None, Parallel(-1)(delayed(measured)(m, series) for m in models)))
            ratios, errors = zip(*found, strict=True)
            digits = -log10(statistics.median(errors))
            covered = sum(ratio <= 1 for ratio in ratios)
            table.append([label, series, len(found), covered, f"{max(ratios):.2g}", round(digits)])
    headers = ["models", "series", "estimated", "covered", "worst ratio", "median digits of α"]
    print(tabulate(table, headers, "github"))


if __name__ == "__main__":
    main()
