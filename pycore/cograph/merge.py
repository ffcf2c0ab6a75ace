"""A minimum resolving set of any directed co-graph, in O(n) time and space on its co-tree.

One pass up finds each node's step; one pass down finds the landmarks. No set is copied.
"""

from __future__ import annotations

from pycore.cograph.kinds import BOTH, ONE, TWO
from pycore.cograph.steps import ALL, FILL_LEFT, FILL_RIGHT, LEAF_PROFILE, Step, merge_step
from pycore.cograph.zones import STRICT_UNION, needs_cover, node_codes
from pycore.graphs.cotree import LEAF, CoTree
from pycore.graphs.unreachable import Rule


def merge(tree: CoTree, rule: Rule, reverse: bool) -> list[int]:
    """The numbers of the landmarks, in increasing order."""
    codes = node_codes(tree, rule, reverse)
    steps = ascend(codes)
    wishes = [root_wish(codes, steps, rule)]
    landmarks = []
    leaf = len(tree.vertices)
    for code in reversed(codes):
        wish = wishes.pop()
        if code != LEAF:
            wishes += steps.pop().wishes[wish]
            continue
        leaf -= 1
        if wish & BOTH or wish == ALL:
            landmarks.append(leaf)
    return landmarks[::-1]


def ascend(codes: bytes) -> list[Step]:
    """The step of each inner node, in post-order."""
    steps = []
    profiles = []
    spared = []  # How many vertices of each open subtree are no landmarks.
    for code in codes:
        if code == LEAF:
            profiles.append(LEAF_PROFILE)
            spared.append(1)
            continue
        right, right_spared = profiles.pop(), spared.pop()
        if code == STRICT_UNION:
            # No landmark reaches both sides, so only one side can spare any vertex.
            left_worth = spared[-1], not profiles[-1].kinds[0] & ONE
            if left_worth > (right_spared, not right.kinds[0] & ONE):
                code, right_spared = FILL_RIGHT, 0
            else:
                code, spared[-1] = FILL_LEFT, 0
        step = merge_step(code, profiles[-1], right)
        steps.append(step)
        profiles[-1] = step.profile
        spared[-1] += right_spared - step.extra
    return steps


def root_wish(codes: bytes, steps: list[Step], rule: Rule) -> int:
    """The root's first kind, with its unreached vertex added if the rule asks for that."""
    kind = (steps[-1].profile if steps else LEAF_PROFILE).kinds[0]
    return 4 * kind + (kind & TWO if needs_cover(codes, rule) else 0)
