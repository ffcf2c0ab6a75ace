"""Merge by counting: the one rule that combines two subtrees' landmarks, for several variants.

From outside, a subtree's vertices all look alike. So u on the left and v on the right are told
apart by the left landmarks that see u otherwise than they see the right side, and likewise for v.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple

from pycore.cograph.zones import SIGHT, STRICT_DIRECTED, STRICT_REVERSED, STRICT_UNION, node_codes
from pycore.graphs.cotree import LEAF, CoTree

ARC, DETOUR, UNSEEN = 1, 2, 3
"""The distances between two vertices of a co-graph: 1, 2 and none."""
_ABOVE_THE_COMPONENTS = {
    STRICT_UNION: (UNSEEN, UNSEEN),
    STRICT_DIRECTED: (ARC, UNSEEN),
    STRICT_REVERSED: (UNSEEN, ARC),
}


class Measure(NamedTuple):
    """The fewest landmarks of a subtree that see one of its vertices at no `ignored` distance."""

    ignored: tuple[int, ...]
    among: Literal["all", "with arcs to all", "with arcs from all"] = "all"
    """Which of its vertices count."""


ITSELF, SEEN = Measure((ARC, DETOUR, UNSEEN)), Measure((UNSEEN,))
Demands = Callable[[int, int], list[tuple[Measure, Measure]]]
"""From how the left sees the right and the right the left: pairs that must add up to `times`."""
State = tuple[int, ...]
"""The number of landmarks, then each measure; all capped at `times`."""


def told_apart(left_sees: int, right_sees: int) -> list[tuple[Measure, Measure]]:
    """Where "unseen" is one more distance."""
    return [(Measure((left_sees,)), Measure((right_sees,)))]


def told_apart_strictly(left_sees: int, right_sees: int) -> list[tuple[Measure, Measure]]:
    """Where a landmark must reach both vertices, or be one of them."""
    if UNSEEN not in (left_sees, right_sees):
        return told_apart(left_sees, right_sees)
    left, right = (ITSELF if x == UNSEEN else Measure((x, UNSEEN)) for x in (left_sees, right_sees))
    return [(left, right)]


class Counting(NamedTuple):
    """A variant's part of the rule."""

    demands: Demands
    must_see_all: bool = False
    sees_detours: bool = True
    own_distance: int = 0


class CountingRule:
    """A variant's rule on one co-tree."""

    def __init__(self, tree: CoTree, counting: Counting, times: int, reverse: bool) -> None:
        self.tree, self.times = tree, times
        self.codes = node_codes(tree, "strict", reverse)
        no_arc = DETOUR if counting.sees_detours else UNSEEN
        inside = {code: tuple(x if x == ARC else no_arc for x in SIGHT[code]) for code in SIGHT}
        self._sights = {
            x: (inside | _ABOVE_THE_COMPONENTS)[x] for x in sorted({*self.codes} - {LEAF})
        }
        demands = {code: counting.demands(*sight) for code, sight in self._sights.items()}
        needed = (measure for pairs in demands.values() for pair in pairs for measure in pair)
        self._measures = list(dict.fromkeys([*needed, *[SEEN] * counting.must_see_all]))
        place = {measure: place for place, measure in enumerate(self._measures, 1)}
        self._demands = {x: [(place[a], place[b]) for a, b in own] for x, own in demands.items()}
        self.seen = place[SEEN] if counting.must_see_all else None
        """The place in a state that must reach `times` at the root, if any."""
        own = (int(counting.own_distance not in x.ignored) for x in self._measures)
        self.landmark: State = (int(any(x.ignored != ITSELF.ignored for x in self._measures)), *own)
        self.bystander: State = (0,) * len(self.landmark)
        self._combined: dict[tuple[int, State, State], State | None] = {}

    def clash(self, code: int, left: State, right: State) -> tuple[int, int] | None:
        """The places of two measures that fall short together."""
        return next((x for x in self._demands[code] if left[x[0]] + right[x[1]] < self.times), None)

    def offers(self, code: int, left: State, right: State, place: int) -> tuple[int, int]:
        """A measure at the parent, over the left side's vertices and over the right side's."""
        (ignored, among), (left_sees, right_sees) = self._measures[place - 1], self._sights[code]

        def offer(own: State, other: State, sees: int, is_seen: int) -> int:
            needed = {"with arcs to all": sees, "with arcs from all": is_seen}.get(among, ARC)
            return own[place] + other[0] * (is_seen not in ignored) if needed == ARC else self.times

        return offer(left, right, left_sees, right_sees), offer(right, left, right_sees, left_sees)

    def combine(self, code: int, left: State, right: State) -> State | None:
        """The parent's state; None if the sides clash."""
        key = code, left, right
        if key not in self._combined:
            least = (min(self.offers(*key, place)) for place in range(1, len(left)))
            state = tuple(min(value, self.times) for value in (left[0] + right[0], *least))
            self._combined[key] = None if self.clash(*key) else state
        return self._combined[key]

    def is_complete(self, root: State) -> bool:
        """Whether every vertex is seen often enough, if that is asked for."""
        return self.seen is None or root[self.seen] >= self.times
