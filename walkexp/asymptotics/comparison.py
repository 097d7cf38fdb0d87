"""Where two methods speak of the same terms, they must agree."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import lcm

from walkexp.asymptotics.results import METHODS, Estimate

_ROUNDING = 1e-12
# An estimated error is no bound, so a small excess is no sign of a fault.
ERRORS_ALLOWED = 10


def disagreements(estimates: Sequence[Estimate]) -> list[str]:
    by_method = ([each for each in estimates if each.method == method] for method in METHODS)
    found: list[str] = []
    for first, second in combinations(filter(None, by_method), 2):
        period = lcm(*(each.period or 1 for each in (*first, *second)))
        for residue in range(period):
            pair = [next((e for e in side if e.covers(residue)), None) for side in (first, second)]
            where = f"For n ≡ {residue} mod {period}, " if period > 1 else ""
            names = first[0].method, second[0].method
            found += [where + each for each in _differences(pair, names)]
    return found


def _differences(pair: Sequence[Estimate | None], names: tuple[str, str]) -> Iterator[str]:
    if any(each and each.status == "unknown" for each in pair):
        return
    first, second = (each if each and each.mu is not None else None for each in pair)
    if first is None or second is None:
        if first or second:
            yield f"the terms vanish by {names[bool(first)]}, but not by {names[not first]}."
        return
    for name in ("mu", "alpha", "constant"):
        a, b = getattr(first, name), getattr(second, name)
        if a is None or b is None:
            continue
        error = sum(getattr(each, f"{name}_error") or 0 for each in (first, second))
        size = max(abs(a), abs(b), float(name == "alpha"))
        if abs(a - b) > ERRORS_ALLOWED * error + _ROUNDING * size:
            within = f" ± {error:.2g}" if error else ""
            yield f"{name} is {a!r} by {names[0]}, but {b!r}{within} by {names[1]}."
