"""Rows and flaws from small searches, where a landmark sees only what is near it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import combinations, islice, product

from pycore.bits import members
from pycore.clock import paced
from pycore.cover.problem import Flaw, WeightedRow
from pycore.graphs.distances import ball
from pycore.rows.codes import Codes

Sight = dict[int, int]
"""For one item, the code that each landmark has which sees it."""
_SAMPLED, _SHORT_SIGHT = 50, 60
_KEPT_SIGHTS = 1 << 14


class Nearby:
    """For `codes` that have a limit. Codes within `tolerance` of each other are alike."""

    def __init__(self, codes: Codes, demand: int, tolerance: int, *, covered: bool) -> None:
        assert codes.limit is not None
        self._graph, self._items, self._limit = codes.graph, codes.items, codes.limit
        self._demand, self._covered = demand, covered
        self._slack = self._limit if codes.is_blind else tolerance
        self.sight_of = lru_cache(_KEPT_SIGHTS)(self._search_for)

    def _search_for(self, item: int) -> Sight:
        return ball(self._graph, self._items[item], self._limit, reverse=True)

    @cached_property
    def _items_at(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self._graph.vertices]
        for number, item in enumerate(paced(self._items)):
            for vertex in item:
                found[vertex].append(number)
        return found

    def seen_by(self, landmark: int) -> dict[int, int]:
        """The items in a landmark's range, with their distances."""
        near = reversed(ball(self._graph, [landmark], self._limit).items())
        return {item: distance for vertex, distance in near for item in self._items_at[vertex]}

    @cached_property
    def is_short(self) -> bool:
        """Whether an item is usually seen by just a few vertices."""
        sample = range(0, len(self._items), 1 + len(self._items) // _SAMPLED)
        return sum(len(self.sight_of(item)) for item in paced(sample)) <= _SHORT_SIGHT * len(sample)

    def _telling(self, one: Sight, other: Sight) -> list[int]:
        shared = (w for w in one.keys() & other.keys() if abs(one[w] - other[w]) > self._slack)
        return [*one.keys() ^ other.keys(), *shared]

    def columns(self, flaw: Flaw) -> list[int]:
        """A row."""
        first = self.sight_of(flaw[0])
        return list(first) if len(flaw) == 1 else self._telling(first, self.sight_of(flaw[1]))

    @property
    def sees_one_arc(self) -> bool:
        """Whether two items that are no `close_pairs` have no landmark in common."""
        return self._limit == 1 and not self._graph.lengths

    def close_pairs(self) -> Iterator[Flaw]:
        """Those that are both at or next to some vertex."""
        graph = self._graph
        for item, ends in enumerate(paced(self._items)):
            tails = {*ends, *(tail for end in ends for tail in graph.predecessors[end])}
            near = tails.union(*map(graph.successors.__getitem__, tails))
            others = {other for vertex in near for other in self._items_at[vertex]}
            yield from ((item, other) for other in sorted(others) if other > item)

    def share_row(self) -> WeightedRow:
        """That of `information.share_row`, where a landmark's usual code is "unseen"."""
        seen = map(self.seen_by, paced(range(len(self._graph.vertices))))
        is_blind = self._slack >= self._limit
        weights = [len(own) + (1 if is_blind else len(set(own.values()))) for own in seen]
        return WeightedRow(weights, 2 * (len(self._items) - (0 if self._covered else 1)))

    def flaws(self, chosen: int, pairs: Iterable[Flaw] | None = None) -> Iterator[Flaw]:
        """Every row that falls short, of all `pairs` or of those given."""
        seen = {landmark: self.seen_by(landmark) for landmark in paced(members(chosen))}
        sights: list[Sight] = [{} for _ in self._items]
        for landmark, own in paced(seen.items()):
            for item, distance in own.items():
                sights[item][landmark] = distance
        if self._covered:
            yield from ((item,) for item, own in enumerate(sights) if len(own) < self._demand)
        for pair in paced(self._doubtful(seen, sights) if pairs is None else pairs):
            if len(self._telling(sights[pair[0]], sights[pair[1]])) < self._demand:
                yield pair

    def _doubtful(self, seen: dict[int, dict[int, int]], sights: list[Sight]) -> Iterator[Flaw]:
        """Two that are confused share one of any `demand` landmarks, or have few between them."""
        if self._demand == 1 and not 0 < self._slack < self._limit:
            alike: dict[tuple[object, ...], list[int]] = defaultdict(list)
            for item, own in enumerate(paced(sights)):
                alike[tuple(own if self._slack else own.items())].append(item)
            for group in sorted(alike.values(), key=len):
                yield from pairs_by_gap(group)
            return
        scarce: dict[int, list[int]] = defaultdict(list)
        for item, own in enumerate(sights):
            others = {other for w in islice(own, self._demand) for other in seen[w]}
            yield from ((item, other) for other in others if other > item)
            scarce[len(own)].append(item)
        for count, group in scarce.items():
            if 2 * count < self._demand:
                yield from pairs_by_gap(group)
        for few, more in combinations(sorted(scarce), 2):
            if few + more < self._demand:
                yield from product(scarce[few], scarce[more])


def pairs_by_gap(group: Sequence[int]) -> Iterator[Flaw]:
    """Every pair, in an order that soon touches every member."""
    for gap in range(1, len(group)):
        yield from zip(group, group[gap:], strict=False)
