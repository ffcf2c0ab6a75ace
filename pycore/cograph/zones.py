"""Tells the nodes inside strong components from those above them.

The strong components of a co-graph are its topmost joins, and the leaves with no join above.
"""

from __future__ import annotations

from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, LEAF, UNION, CoTree
from pycore.graphs.unreachable import Rule

REVERSED_JOIN = 4
"""A directed join, seen from right to left."""
TOP_JOIN = 5
"""The root of a strong component. Above it, "no arc" means unreachable, not distance 2."""
STRICT_UNION, STRICT_DIRECTED, STRICT_REVERSED = 6, 7, 8
"""Above the components, under the rule "strict"."""

SIGHT = {
    UNION: (2, 2),
    JOIN: (1, 1),
    TOP_JOIN: (1, 1),
    DIRECTED_JOIN: (1, 2),
    REVERSED_JOIN: (2, 1),
}
"""The distance at which the left side sees the right, and the right the left."""

_STRICT = {UNION: STRICT_UNION, DIRECTED_JOIN: STRICT_DIRECTED, REVERSED_JOIN: STRICT_REVERSED}


def node_codes(tree: CoTree, rule: Rule, reverse: bool) -> bytes:
    """`tree.operators`, with the codes above wherever they apply."""
    codes = tree.operators
    if reverse:
        codes = codes.replace(bytes([DIRECTED_JOIN]), bytes([REVERSED_JOIN]))
    if codes[-1] == JOIN:
        return codes
    zoned = bytearray(codes)
    awaited = 0  # Subtrees still to come of the component being skipped.
    for node in reversed(range(len(codes))):
        code = codes[node]
        if awaited:
            awaited += -1 if code == LEAF else 1
        elif code == JOIN:
            zoned[node], awaited = TOP_JOIN, 2
        elif code != LEAF and rule == "strict":
            zoned[node] = _STRICT[code]
    return bytes(zoned)


def needs_cover(codes: bytes, rule: Rule) -> bool:
    """Whether a 2-vertex of the root is an unreached vertex that the rule forbids."""
    return rule == "covered" and codes[-1] != JOIN
