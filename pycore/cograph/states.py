"""The exact state of a landmark set in a subtree, for checking, counting and costs.

These are the kinds, plus one for a subtree that is all landmarks, which "strict" needs.
"""

from __future__ import annotations

from functools import cache

from pycore.cograph.kinds import BOTH, EMPTY, ONE, TWO, survivors
from pycore.cograph.zones import SIGHT, STRICT_DIRECTED, STRICT_REVERSED

FULL = 4
STATES = (FULL, 0, ONE, TWO, BOTH, EMPTY)


@cache
def transitions(code: int) -> dict[tuple[int, int], tuple[int, int, int]]:
    """For each valid pair of child states: the parent's state, and the d-vertices kept of each."""
    table = {}
    for left in STATES:
        for right in STATES:
            kept = (
                survivors(code, left, right) if code in SIGHT else _strict_kept(code, left, right)
            )
            if kept is not None:
                table[left, right] = (FULL if left == right == FULL else kept[0] | kept[1], *kept)
    return table


def _strict_kept(code: int, left: int, right: int) -> tuple[int, int] | None:
    upstream = {STRICT_DIRECTED: left, STRICT_REVERSED: right}.get(code)
    return (left & ONE, right & ONE) if FULL in (left, right) or upstream == 0 else None
