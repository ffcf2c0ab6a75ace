"""A theorem against a table, and against solving every member up to a generous threshold."""

from __future__ import annotations

import math

import pycore
from benchmarks.harness import best_of_three, heading, row, timed
from pycore.clock import Clock

_FAMILIES = {"GP(n, 3)": 7, "GP(n, 4)": 9, "C_n(1, 2, 3, 4)": 9}
_PATIENCE = 4
"""Plain solving is ended after so many times the theorem's time."""


def _generous_threshold(found: pycore.Theorem) -> int:
    assert found.lemma
    p, _, onset, exact_spread = found.lemma.period
    spread, k = math.ceil(exact_spread), max(len(own.landmarks) for own in found.classes.values())
    gap = max(2 * onset, spread) + spread + p + 4
    return max(2 * k * (gap + p), 4 * spread + 6 * max(onset, spread) + 4 * p + 8)


def _plainly(family: str, members: range, found: pycore.Theorem, seconds: float) -> int:
    """The last member that is solved in time."""
    clock = Clock(seconds)
    for n in members:
        result = pycore.solve(pycore.parse(f"{family}, n = {n}"), time_limit=clock.remaining())
        if not result.optimal:
            return n - 1
        assert result.dimension == found.dimension(n)
    return members[-1]


if __name__ == "__main__":
    heading("Theorem", "s", "Solved up to", "Peer", "Peer ÷ theorem")
    text = "GP(n, 2) for n >= 5"
    ours, table = best_of_three(pycore.theorem, text), "GP(n, 2) for n in 5..60"
    last = max(pycore.theorem(text).solved)
    row("GP(n, 2)", ours, last, "its table for 5..60", best_of_three(pycore.table, table) / ours)
    for family, start in _FAMILIES.items():
        ours, found = timed(pycore.theorem, f"{family}, n >= {start}", time_limit=None)
        members = range(start, _generous_threshold(found) + 1)
        plain, reached = timed(_plainly, family, members, found, _PATIENCE * ours)
        ratio = (
            plain / ours if reached == members[-1] else f"over {_PATIENCE}; it reached {reached}"
        )
        row(family, ours, max(found.solved), f"every member to {members[-1]}", ratio)
