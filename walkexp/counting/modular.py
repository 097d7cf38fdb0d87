"""Counts modulo one prime, through the memo."""

from collections.abc import Sequence
from dataclasses import astuple

from walkexp.counting.methods import Residues, best_method
from walkexp.counting.series import Endpoints
from walkexp.counting.walks import Walks
from walkexp.counting.workspace import Workspace

_MEMO_FORMAT = 1
_SECONDS_WORTH_A_FILE = 0.002


def residues(
    walks: Walks, targets: Sequence[Endpoints], terms: int, prime: int, workspace: Workspace
) -> list[Residues]:
    """The terms of each target. The memo keeps the longest count of each."""
    memo = workspace.memo
    described = [walks.steps, list(map(hex, walks.weights)), walks.start]
    keys = {
        target: ["terms", _MEMO_FORMAT, described, astuple(target), prime] for target in targets
    }
    found = {}
    for target, key in keys.items():
        if memo and (kept := memo.load(key)) and len(kept[0]) >= terms:
            found[target] = kept[0][:terms]
    if missing := [target for target in keys if target not in found]:
        method = best_method(walks, missing, terms, prime)
        method.cost.require_fit()
        for target, counted in zip(missing, method.run(workspace), strict=True):
            found[target] = counted
            if memo and method.cost.seconds >= _SECONDS_WORTH_A_FILE:
                memo.save(keys[target], [counted])
    return [found[target] for target in targets]
