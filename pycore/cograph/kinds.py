"""The kinds of landmark set in a subtree, and the one rule that combines two of them.

Inside a strong component all distances are 1 or 2. A d-vertex is no landmark, and is at
distance d from every landmark of the subtree. A resolving set leaves at most one of each.
"""

from __future__ import annotations

from pycore.cograph.zones import SIGHT, TOP_JOIN

ONE, TWO = 1, 2
"""Bits of a kind: it has a 1-vertex, a 2-vertex. So 0 to 3 are the types 0, 1, 2 and 12."""
BOTH = ONE | TWO
EMPTY = 4 | BOTH
"""A single leaf that is no landmark. It counts as a 1-vertex and as a 2-vertex."""

TYPE_NAMES = {0: "0", ONE: "1", TWO: "2", BOTH: "12", EMPTY: "leaf"}


def survivors(code: int, left: int, right: int) -> tuple[int, int] | None:
    """Which d-vertices of each side stay d-vertices at their parent.

    None if the sides clash: then a vertex of each side looks the same to every landmark.
    """
    left_sees, right_sees = SIGHT[code]
    if left & left_sees and right & right_sees:
        return None
    keep = ONE if code == TOP_JOIN else BOTH
    return (
        left & keep & (BOTH if right == EMPTY else right_sees),
        right & keep & (BOTH if left == EMPTY else left_sees),
    )
