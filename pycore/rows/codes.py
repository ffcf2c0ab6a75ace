"""What each landmark sees of each item, in bit planes that give any pair's row in a few steps."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, zip_longest

from pycore.bits import Tally, gather, members, spread
from pycore.clock import check_time, paced
from pycore.graphs.distances import growing_balls
from pycore.graphs.graph import UNREACHABLE, Graph, look_up

Item = tuple[int, ...]
"""A vertex, or the two ends of an edge; an edge is as near as its nearer end."""

_FILL_BITS = 250_000_000_000
"""Filling takes a pass over the arcs for each distance that occurs. Past this many bit operations,
each item's column is made by a search of its own when it is first needed."""
_FILL_STEPS_WITH_LENGTHS = 1_500_000
_KEPT_BYTES = 120_000_000
_BYTES_A_LENGTH = 40
FEW_LANDMARKS = 16


class Codes:
    """A code is a distance, or `UNREACHABLE` past `limit`. If `is_blind`, it is 1 within it."""

    def __init__(
        self, graph: Graph, items: list[Item], limit: int | None = None, *, is_blind: bool = False
    ) -> None:
        self.graph, self.items, self.limit, self.is_blind = graph, items, limit, is_blind
        self.filled = False
        self._size = len(graph.vertices)
        self._has_edges = len(items) != self._size or any(len(item) > 1 for item in items)
        self._columns: dict[int, Sequence[int]] = {}
        self._distances: dict[int, Sequence[int]] = {}
        self._seen: dict[int, Sequence[int]] = {}
        self._reach: dict[int, int] = {}
        self._distance_of = b""
        """For each Gray code, if the planes hold all distances, and those are symmetric."""

    def distances_from(self, vertex: int) -> Sequence[int]:
        """The plain distances from `vertex`, kept for the next use."""
        if vertex not in self._distances:
            check_time()
            if self._distance_of:  # Decoding takes a fraction of a search.
                found = list(self.packed_column(vertex).translate(self._distance_of))
            else:
                found = self.graph.distances(vertex)
            self._keep(self._distances, vertex, found)
        return self._distances[vertex]

    def seen_from(self, landmark: int) -> Sequence[int]:
        """The code of each item."""
        if self.limit is None and not self._has_edges:
            return self.distances_from(landmark)
        if landmark not in self._seen:
            check_time()
            found = self.graph.search([landmark], limit=self.limit)
            if self._has_edges:
                found = [_nearer(found[item[0]], found[item[-1]]) for item in self.items]
            self._keep(self._seen, landmark, self._sensed(found))
        return self._seen[landmark]

    def seen_by_all(self, item: int) -> list[int]:
        """The code that each landmark has for `item`."""
        return self._sensed(self.graph.search(self.items[item], reverse=True, limit=self.limit))

    def _keep(self, cache: dict[int, Sequence[int]], key: int, values: list[int]) -> None:
        packed = None if self.graph.lengths else array("h" if self._size < 1 << 15 else "i", values)
        entry_bytes = packed.itemsize if packed else _BYTES_A_LENGTH
        if len(cache) * len(values) * entry_bytes > _KEPT_BYTES:
            cache.clear()
        cache[key] = packed or values

    def _sensed(self, distances: list[int]) -> list[int]:
        return [1 if d >= 0 else d for d in distances] if self.is_blind else distances

    def fill(self) -> None:
        """Make every column at once, unless that would take too long."""
        if self.filled or not self.items:
            return
        steps = len(self.items) + self._size + self.graph.arc_count
        if self.graph.lengths:
            if len(self.items) * steps <= _FILL_STEPS_WITH_LENGTHS:
                self._columns = {item: self.column(item) for item in range(len(self.items))}
                self.filled = True
            return
        most_levels = _FILL_BITS // (self._size * steps)
        longest = self._size if self.limit is None else self.limit
        if longest <= most_levels or max(self.distances_from(0)) <= most_levels:
            self._fill_by_levels(2 * most_levels + 3)

    def _fill_by_levels(self, most_levels: int) -> None:
        planes: list[list[int]] = []
        for level, balls in enumerate(growing_balls(self.graph), 1):
            if level > most_levels:
                return
            if self._has_edges:
                balls = [balls[item[0]] | balls[item[-1]] for item in paced(self.items)]
            # In a Gray code, each further level flips one plane.
            place = (level & -level).bit_length() - 1
            if place == len(planes):
                planes.append(balls)
            else:
                planes[place] = list(map(int.__xor__, planes[place], balls))
            if level - 1 == self.limit:
                break
        self._columns = dict(enumerate(zip(*([balls] if self.is_blind else planes), strict=True)))
        self.filled = True
        is_plain = self.limit is None and not self._has_edges and len(planes) <= 8
        if is_plain and balls[0].bit_count() == self._size and self.graph.is_symmetric():
            self._distance_of = _gray_table(level)

    def column(self, item: int) -> Sequence[int]:
        """For each bit of the codes, the landmarks that see `item` with it. Unreachable is 0."""
        if item not in self._columns:
            check_time()
            planes = _planes([code + 1 for code in self.seen_by_all(item)])
            if len(self._columns) * len(planes) * self._size > 8 * _KEPT_BYTES:
                self._columns.clear()
                self._reach.clear()
            self._columns[item] = planes
        return self._columns[item]

    def packed_column(self, item: int) -> bytes:
        """For each landmark, a byte with the first eight planes of its code for `item`."""
        packed = 0
        for place, plane in enumerate(self.column(item)[:8]):
            packed |= int.from_bytes(spread(plane), "little") << place
        return packed.to_bytes(self._size, "little")

    def reach(self, item: int) -> int:
        """The landmarks that see `item` at all."""
        if item not in self._reach:
            landmarks = 0
            for plane in self.column(item):
                landmarks |= plane
            self._reach[item] = landmarks
        return self._reach[item]

    def difference(self, first: int, second: int) -> int:
        """The landmarks that see two items differently."""
        return _differing(self.column(first), self.column(second))

    def unusual_sights(self) -> list[int]:
        """For each item, the landmarks that do not see it as they see most. It must be filled."""
        columns, usual = self._columns.values(), []
        for planes in zip(*columns, strict=True):
            votes = Tally()
            for plane in planes:
                votes.add(plane)
            usual.append(votes.at_least(len(columns) // 2 + 1, len(columns)))
        return [_differing(column, usual) for column in columns]

    def groups(self, chosen: int) -> list[list[int]]:
        """The groups of two or more items that all of `chosen` see alike."""
        landmarks, count = members(chosen), len(self.items)
        check_time()
        if self.filled and len(landmarks) > FEW_LANDMARKS and not self.graph.lengths:
            first: dict[tuple[int, ...], int] = {}
            keys = (
                tuple([plane & chosen for plane in planes]) for planes in self._columns.values()
            )
            return grouped(list(map(first.setdefault, keys, range(count))))
        return groups_by(map(self.seen_from, landmarks), count)

    def seen_by_fewer(self, chosen: int, count: int) -> list[int]:
        """The items that fewer than `count` of `chosen` see at all."""
        items = range(len(self.items))
        if self.filled:
            return [item for item in items if (self.reach(item) & chosen).bit_count() < count]
        lacking = dict.fromkeys(items, count)
        for landmark in members(chosen):
            if lacking:
                codes = look_up(self.seen_from(landmark), lacking)
                left = (n - (code >= 0) for n, code in zip(lacking.values(), codes, strict=True))
                lacking = {item: n for item, n in zip(lacking, left, strict=True) if n}
        return list(lacking)


def _gray_table(levels: int) -> bytes:
    """A vertex at distance d has had the flips of all levels after the d-th."""
    table = bytearray(256)
    for distance in range(levels):
        table[levels ^ levels >> 1 ^ distance ^ distance >> 1] = distance
    return bytes(table)


def _differing(first: Sequence[int], second: Sequence[int]) -> int:
    row = 0
    for left, right in zip_longest(first, second, fillvalue=0):
        row |= left ^ right
    return row


def groups_by(columns: Iterator[Iterable[int]], count: int) -> list[list[int]]:
    """The groups of two or more that agree in all `columns`, of which few are held at a time."""
    labels = [0] * count
    while batch := list(islice(columns, FEW_LANDMARKS)):
        first: dict[tuple[int, ...], int] = {}
        labels = list(map(first.setdefault, zip(labels, *batch, strict=True), range(count)))
        if len(first) == count:
            return []
    return grouped(labels)


def grouped(labels: Sequence[int]) -> list[list[int]]:
    """The groups of two or more, where each item's label is the first item of its group."""
    groups: dict[int, list[int]] = {}
    for item, label in enumerate(labels):
        if label != item:
            groups.setdefault(label, [label]).append(item)
    return list(groups.values())


def _nearer(one: int, other: int) -> int:
    return max(one, other) if UNREACHABLE in (one, other) else min(one, other)


def _planes(codes: list[int]) -> list[int]:
    bits = max(codes).bit_length()
    width = -(-bits // 8)
    data = bytes(codes) if width <= 1 else b"".join([c.to_bytes(width, "little") for c in codes])
    return [gather(data[bit // 8 :: width], bit % 8) for bit in range(bits)]
