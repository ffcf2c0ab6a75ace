"""Definitions under which every two items must be seen differently, and perhaps all be seen."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable, Iterator
from heapq import nsmallest
from itertools import chain, combinations, islice, pairwise

from pycore.bits import mask_of, members
from pycore.clock import check_time, paced
from pycore.cover.problem import Flaw, WeightedRow
from pycore.rows import information
from pycore.rows.codes import Item
from pycore.rows.confusion import narrow_partners
from pycore.rows.greedy import informative_set
from pycore.rows.nearby import pairs_by_gap
from pycore.rows.sighted import Sighted

_SMALL_GROUP = 4
"""Up to this size, every pair of a confused group is reported; else, a chain of them."""
_STANDING_OUT = 12
"""An item that stands out to more landmarks than this hardly ever lacks one."""
_NEAR_PAIRS = 40_000
_LEAST_NEAR, _MOST_KEPT, _NEAR_TAILS = 6, 8, 8


def blocks_of(chosen: int, count: int) -> Iterable[int]:
    """`chosen` in `count` parts. What fewer than `count` landmarks do, none of some part does."""
    if count == 1:
        return [chosen]
    landmarks = members(chosen)
    if count > len(landmarks):
        return [0]
    return [mask_of(landmarks[part::count]) for part in range(count)]


class Signatures(Sighted):
    """All items must differ, so the bounds that count codes hold."""

    def confused_pairs(self, chosen: int) -> Iterator[Flaw]:
        for block in blocks_of(chosen, self.demand):
            if self.strict:
                yield from self._strict_pairs(block, chosen)
                continue
            for group in self.codes.groups(block):
                if self.demand > 1:
                    pairs = paced(pairs_by_gap(group))
                    yield from (pair for pair in pairs if self.is_short(pair, chosen))
                else:
                    yield from spread_of_pairs(group)

    def _strict_pairs(self, block: int, chosen: int) -> Iterator[Flaw]:
        """Confusion is not transitive here. Each vertex, with the next that it is confused with."""
        others = members((1 << self.size) - 1 ^ block)
        partners = dict.fromkeys(others, mask_of(others))
        # Testing a pair's row is cheap, and a landmark's search rules out many pairs at once.
        # So each time that failed tests have cost as much as a search, one landmark is applied.
        patience = self.size // 4 if self.codes.filled else 1
        failures = 0
        for vertex in others:
            check_time()
            partner = vertex
            while later := partners.get(vertex, 0) >> partner + 1:
                partner += (later & -later).bit_length()
                row = self.row((vertex, partner))
                if (row & chosen).bit_count() < self.demand:
                    yield vertex, partner
                    break
                failures += 1
                if failures >= patience and row & block:
                    failures = 0
                    narrow_partners(partners, self.codes.seen_from((row & block).bit_length() - 1))
            partners.pop(vertex, None)

    def confusion(self, landmarks: list[int]) -> list[list[Item]]:
        if self.strict or self.demand > 1:
            return super().confusion(landmarks)
        chosen = mask_of(landmarks)
        unseen = self.codes.seen_by_fewer(chosen, 1) if self.covered else []
        groups = self.codes.groups(chosen) + [[item] for item in unseen]
        return [[self.items[item] for item in group] for group in groups]

    def open_items(self, fixed: int) -> list[int]:
        """The items that `fixed` may leave confused."""
        return list(range(len(self.items)))

    def every_flaw(self, fixed: int, most: int) -> Iterable[Flaw] | None:
        if (
            self.covered
            and self.limit is not None
            and self.nearby.sees_one_arc
            and most < sys.maxsize
        ):
            # Two that no vertex is next to both of are told apart by whatever sees either.
            flaws = list(islice(chain(self.sight_flaws(), self.nearby.close_pairs()), most + 1))
            return flaws if len(flaws) <= most else None
        items = self.open_items(fixed)
        if math.comb(len(items), 2) > most:
            return None
        return chain(self.sight_flaws(), paced(combinations(items, 2)))

    def likely_flaws(self, fixed: int) -> Iterable[Flaw]:
        return self._nearest_flaws(fixed) if self.codes.filled else super().likely_flaws(fixed)

    def _nearest_flaws(self, fixed: int) -> Iterator[Flaw]:
        yield from self.sight_flaws()
        items = self.open_items(fixed)
        is_open, most = set(items), max(_LEAST_NEAR, _NEAR_PAIRS // max(1, len(items)))
        kept = most if self.limit is not None else min(_MOST_KEPT, most // 3)
        for item in paced(items):
            near = dict.fromkeys(x for x in self.near(item, most) if x in is_open and x != item)
            rows = {(item, other): self.row((item, other)) for other in islice(near, most)}
            short = (pair for pair, row in rows.items() if (row & fixed).bit_count() < self.demand)
            yield from nsmallest(kept, short, key=lambda pair: rows[pair].bit_count())

    def near(self, item: int, most: int) -> Iterable[int]:
        """Items that few landmarks tell from `item`: those next to it or to an in-neighbour."""
        heads = self.graph.successors
        tails = sorted(self.graph.predecessors[item], key=lambda tail: len(heads[tail]))
        return (x for tail in tails[:_NEAR_TAILS] for x in (tail, *heads[tail][: 2 * most]))

    def careful_bound(self) -> int:
        """Each further `times` takes a landmark more."""
        bound = information.entropy_bound(self.codes)
        return bound and bound + self.demand - 1

    def weighted_rows(self) -> list[WeightedRow]:
        if self.has_short_lists:
            return [self.nearby.share_row()]
        return information.share_rows(self.codes, must_be_seen=self.covered)

    def lenient_rows(self) -> list[int]:
        """Two that stand out to no landmark look alike."""
        if self.covered or not self.codes.filled:
            return []
        if self.limit is not None:
            return list(map(self.codes.reach, range(len(self.items))))
        rows = [] if self.graph.lengths else self.codes.unusual_sights()
        return [row for row in rows if row.bit_count() <= _STANDING_OUT]

    def lenient_lists(self) -> Iterable[list[int]]:
        return () if self.covered else (self.columns((item,)) for item in range(len(self.items)))

    def careful_guess(self, allowed: int, most: int) -> int | None:
        is_suited = self.demand == 1 and not self.strict and self.codes.filled
        return informative_set(self.codes, allowed, most) if is_suited else None


def spread_of_pairs(group: list[int]) -> Iterable[Flaw]:
    """Enough pairs of a confused group to connect it."""
    return combinations(group, 2) if len(group) <= _SMALL_GROUP else pairwise(group)
