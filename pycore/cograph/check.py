"""Checks a set on the co-tree in O(n), for graphs too large to search from each landmark."""

from __future__ import annotations

from collections.abc import Container

from pycore.cograph.kinds import EMPTY, ONE, TWO
from pycore.cograph.states import FULL, transitions
from pycore.cograph.zones import SIGHT, needs_cover, node_codes
from pycore.graphs.cotree import LEAF, CoTree
from pycore.graphs.unreachable import Rule


def cotree_flaw(
    tree: CoTree, landmarks: Container[int], rule: Rule, reverse: bool
) -> tuple[int, ...]:
    """An unresolved pair, else an unreached vertex if that matters, else nothing."""
    codes = node_codes(tree, rule, reverse)
    # For each open subtree: its state, its 1-vertex, its 2-vertex, and any vertex left out.
    stack: list[tuple[int, int, int, int]] = []
    leaf = 0
    for code in codes:
        if code == LEAF:
            stack.append((FULL if leaf in landmarks else EMPTY, leaf, leaf, leaf))
            leaf += 1
            continue
        right, left = stack.pop(), stack.pop()
        outcome = transitions(code).get((left[0], right[0]))
        if outcome is None:
            if code in SIGHT:
                return left[SIGHT[code][0]], right[SIGHT[code][1]]
            return tuple(side[ONE] if side[0] & ONE else side[3] for side in (left, right))
        state, left_kept, _ = outcome
        one = (left if left_kept & ONE else right)[ONE]
        two = (left if left_kept & TWO else right)[TWO]
        stack.append((state, one, two, (right if left[0] == FULL else left)[3]))
    root = stack.pop()
    return (root[TWO],) if needs_cover(codes, rule) and root[0] & TWO else ()
