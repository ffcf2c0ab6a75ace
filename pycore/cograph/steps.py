"""Merge at one node: the paper's Tables 1 to 3, derived from `kinds.survivors` on demand.

A node keeps its cheapest sets that no other cheapest set dominates. Beside a type 12 set without
a double remover, it also keeps a type 0 set that is larger by only one. There are so few
combinations, the profiles, that each step is worked out once and then looked up.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from pycore.cograph.kinds import BOTH, EMPTY, ONE, TWO, survivors
from pycore.cograph.zones import SIGHT, STRICT_DIRECTED, STRICT_REVERSED

LEFT, RIGHT = 0, 1
FILL_LEFT, FILL_RIGHT = 9, 10
"""A strict union, once it is known which side becomes all landmarks."""
ALL = 32
"""A wish: every vertex is a landmark. Any other wish is 4 * kind + the d-vertices to add."""


class Profile(NamedTuple):
    """The kinds that a node keeps, and which d-vertex of a type 12 set is a double remover."""

    kinds: tuple[int, ...]
    remover: int = 0

    def surcharge(self, kind: int) -> int:
        """How much larger the set of this kind is than the cheapest."""
        return int(kind == 0 and BOTH in self.kinds)


LEAF_PROFILE = Profile((EMPTY,))


class Way(NamedTuple):
    """How a set is made. Each field has an entry for the left and for the right child."""

    kinds: tuple[int, int]
    added: tuple[int, int]
    """The child's d-vertex that becomes a landmark, if any."""
    kept: tuple[int, int]
    """The child's d-vertices that stay such."""


class Step(NamedTuple):
    """The outcome at a node."""

    profile: Profile
    extra: int
    """How much the cheapest set exceeds the children's cheapest together: 0 or 1."""
    ways: dict[int, Way]
    filled: int | None
    """The side that becomes all landmarks, if any."""
    wishes: dict[int, tuple[int, int]]
    """What each wish for this node asks of its children."""


@cache
def merge_step(code: int, left: Profile, right: Profile) -> Step:
    """The step for a node with this code, whose children have these profiles."""
    options = list(_ways(code, left, right) if code in SIGHT else _strict_ways(code, left, right))

    def price(way: Way) -> int:
        return left.surcharge(way.kinds[LEFT]) + right.surcharge(way.kinds[RIGHT]) + any(way.added)

    best: dict[int, Way] = {}
    for way in sorted(options, key=price):
        best.setdefault(way.kept[LEFT] | way.kept[RIGHT], way)
    extra = min(map(price, options))
    cheapest = sorted(kind for kind, way in best.items() if price(way) == extra)
    ways = {k: best[k] for k in cheapest if not any(o != k and o & k == o for o in cheapest)}
    remover = _remover(code, ways[BOTH]) if BOTH in ways else 0
    if BOTH in ways and not remover and 0 in best and price(best[0]) == extra + 1:
        ways[0] = best[0]
    filled = {FILL_LEFT: LEFT, FILL_RIGHT: RIGHT}.get(code)
    wishes = {ALL: (ALL, ALL)}
    for kind, way in ways.items():
        for adding in range(4):
            left_wish, right_wish = (
                ALL
                if side == filled
                else 4 * way.kinds[side] + (way.added[side] | adding & way.kept[side])
                for side in (LEFT, RIGHT)
            )
            wishes[4 * kind + adding] = left_wish, right_wish
    return Step(Profile(tuple(ways), remover), extra, ways, filled, wishes)


def _ways(code: int, left: Profile, right: Profile) -> Iterator[Way]:
    for left_kind in left.kinds:
        for right_kind in right.kinds:
            for added in ((0, 0), (ONE, 0), (TWO, 0), (0, ONE), (0, TWO)):
                if added[LEFT] & ~left_kind or added[RIGHT] & ~right_kind:
                    continue
                kept = survivors(
                    code,
                    _after_adding(left_kind, left.remover, added[LEFT]),
                    _after_adding(right_kind, right.remover, added[RIGHT]),
                )
                if kept is not None:
                    yield Way((left_kind, right_kind), added, kept)


def _after_adding(kind: int, remover: int, added: int) -> int:
    if not added:
        return kind
    return 0 if kind == EMPTY or added == remover else kind & ~added


def _remover(code: int, way: Way) -> int:
    # The 1-vertex and the 2-vertex come from different sides, so this node fixes their arcs.
    one_sees_two, two_sees_one = SIGHT[code][:: 1 if way.kept[LEFT] == ONE else -1]
    return ONE if one_sees_two == 1 else TWO if two_sees_one == 2 else 0


def _strict_ways(code: int, left: Profile, right: Profile) -> Iterator[Way]:
    # Above the components, ONE marks a vertex that no landmark reaches at a distance over 1.
    kinds = left.kinds[0], right.kinds[0]
    left_one, right_one = kinds[LEFT] & ONE, kinds[RIGHT] & ONE
    added = {STRICT_DIRECTED: (left_one, 0), STRICT_REVERSED: (0, right_one)}.get(code, (0, 0))
    kept = (0, right_one) if code in (STRICT_DIRECTED, FILL_LEFT) else (left_one, 0)
    yield Way(kinds, added, kept)
