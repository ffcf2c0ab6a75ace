"""Distances in bit planes, which give any pair's row in a few big-integer operations."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterator, Sequence
from itertools import chain, combinations, pairwise

from pycore.clock import Clock
from pycore.cover.bits import gather, mask_of, members
from pycore.graphs.graph import UNREACHABLE, Graph
from pycore.graphs.rules import Rule
from pycore.solving.resolving import narrow_partners

# Filling the table takes one pass over the arcs for each distance that occurs. Past this many
# bit operations, each vertex's column is made by its own search, when it is first needed.
_FILL_BITS = 250_000_000_000
_FEW_LANDMARKS = 16


class DistanceTable:
    """`column(v)[b]` is the set of landmarks whose code for their distance to v has bit b."""

    def __init__(self, graph: Graph, rule: Rule, clock: Clock) -> None:
        self.graph = graph
        self.size = len(graph.vertices)
        self.everyone = (1 << self.size) - 1
        self.clock = clock
        connected = graph.is_strongly_connected()
        self.strict = rule == "strict" and not connected
        self.covered = rule == "covered" and (not connected or self.size == 1)
        self.filled = False
        self._columns: dict[int, Sequence[int]] = {}
        self._reach: dict[int, int] = {}
        self._from: dict[int, array[int]] = {}
        self._search_work = (self.size + graph.arc_count // 3) // 6
        self.work = 0
        """Effort so far, in units of about a microsecond. It is the same on every run."""

    def hub(self) -> int:
        """The first vertex with the most out-neighbours."""
        return max(range(self.size), key=lambda vertex: len(self.graph.successors[vertex]))

    def distances_from(self, landmark: int) -> array[int]:
        """The distances from `landmark`, kept for the next use."""
        if landmark not in self._from:
            self.clock.check()
            if len(self._from) * self.size > 60_000_000:
                self._from.clear()
            self.work += self._search_work
            self._from[landmark] = array("h", self.graph.distances(landmark))
        return self._from[landmark]

    def fill(self) -> None:
        """Make every column by one search from all landmarks at once, unless paths are long."""
        if self.filled:
            return
        size, predecessors = self.size, self.graph.predecessors
        most_levels = _FILL_BITS // (size * (2 * size + self.graph.arc_count))
        if most_levels < size and max(self.distances_from(0)) > most_levels:
            return
        balls = [1 << vertex for vertex in range(size)]
        planes: list[list[int]] = []
        for level in range(1, 2 * most_levels + 4):
            # In a Gray code, each further level flips one plane.
            place = (level & -level).bit_length() - 1
            if place == len(planes):
                planes.append([0] * size)
            plane, grown = planes[place], []
            for vertex, ball in enumerate(balls):
                if not vertex & 63:
                    self.clock.check()
                plane[vertex] ^= ball
                for tail in predecessors[vertex]:
                    ball |= balls[tail]
                grown.append(ball)
            if grown == balls:
                self._columns = dict(enumerate(zip(*planes, strict=True)))
                self._reach = dict(enumerate(balls)) if self.strict or self.covered else {}
                self.filled = True
                return
            balls = grown

    def column(self, vertex: int) -> Sequence[int]:
        """The bit planes of the distances to `vertex`."""
        if vertex not in self._columns:
            self.clock.check()
            if len(self._columns) * self.size > 100_000_000:
                self._columns.clear()
            self.work += self._search_work + self.size // 15
            data = array("h", self.graph.distances(vertex, reverse=True)).tobytes()
            low, high = (data[::2], data[1::2])[:: 1 if sys.byteorder == "little" else -1]
            planes = [gather(half, bit) for half in (low, high) for bit in range(8)]
            self._columns[vertex], self._reach[vertex] = planes, self.everyone ^ planes[-1]
        return self._columns[vertex]

    def reach(self, vertex: int) -> int:
        """The landmarks that reach `vertex`; for "strict" and "covered" only."""
        self.column(vertex)
        return self._reach[vertex]

    def row(self, flaw: tuple[int, ...]) -> int:
        """The landmarks that resolve a pair, or reach a single vertex."""
        if len(flaw) == 1:
            return self.reach(flaw[0])
        first, second = flaw
        row = 0
        for left, right in zip(self.column(first), self.column(second), strict=True):
            row |= left ^ right
        if self.strict:
            return row & self.reach(first) & self.reach(second) | 1 << first | 1 << second
        return row

    def flaws(self, chosen: int) -> Iterator[tuple[int, ...]]:
        """A spread of what `chosen` leaves unresolved or unreached; nothing if it resolves."""
        if self.strict:
            return self._strict_pairs(chosen)
        pairs = chain.from_iterable(
            combinations(group, 2) if len(group) <= 4 else pairwise(group)
            for group in self.groups(chosen)
        )
        return chain(((vertex,) for vertex in self.unreached(chosen)), pairs)

    def unreached(self, chosen: int) -> list[int]:
        """The vertices that "covered" still needs a landmark for."""
        if not self.covered:
            return []
        others = members(self.everyone ^ chosen)
        if self.filled:
            return [vertex for vertex in others if not self._reach[vertex] & chosen]
        for landmark in members(chosen):
            if others:
                distance = self.distances_from(landmark)
                others = [vertex for vertex in others if distance[vertex] == UNREACHABLE]
        return others

    def groups(self, chosen: int) -> list[list[int]]:
        """The groups of two or more vertices with equal distances from `chosen`."""
        landmarks = members(chosen)
        labels: Sequence[int] = [0] * self.size
        if self.filled and len(landmarks) > _FEW_LANDMARKS:
            labels = self._plane_labels(chosen)
        else:
            for start in range(0, len(landmarks), _FEW_LANDMARKS):
                self.clock.check()
                batch = map(self.distances_from, landmarks[start : start + _FEW_LANDMARKS])
                first: dict[tuple[int, ...], int] = {}
                keys = zip(labels, *batch, strict=True)
                labels = list(map(first.setdefault, keys, range(self.size)))
                self.work += self.size // 3
                if len(first) == self.size:
                    break
        groups: dict[int, list[int]] = {}
        for vertex, label in enumerate(labels):
            if label != vertex:
                groups.setdefault(label, [label]).append(vertex)
        return list(groups.values())

    def _plane_labels(self, chosen: int) -> list[int]:
        self.clock.check()
        self.work += self.size * len(self._columns[0]) * (self.size + 3000) // 12000
        first: dict[tuple[int, ...], int] = {}
        return [
            first.setdefault(tuple([plane & chosen for plane in column]), vertex)
            for vertex, column in self._columns.items()
        ]

    def _strict_pairs(self, chosen: int) -> Iterator[tuple[int, ...]]:
        """Each vertex with the next one that it is confused with."""
        others = members(self.everyone ^ chosen)
        partners = dict.fromkeys(others, mask_of(others))
        # Testing a pair's row is cheap, and a landmark's search rules out many pairs at once.
        # So each time that failed tests have cost as much as a search, one landmark is applied.
        patience = self.size // 4 if self.filled else 1
        failures = 0
        for vertex in others:
            self.clock.check()
            partner = vertex
            while later := partners.get(vertex, 0) >> partner + 1:
                partner += (later & -later).bit_length()
                self.work += 2 + self.size // 2000
                resolvers = self.row((vertex, partner)) & chosen
                if not resolvers:
                    yield vertex, partner
                    break
                failures += 1
                if failures >= patience:
                    failures = 0
                    self.work += len(partners) * (1 + self.size // 5000)
                    narrow_partners(partners, self.distances_from(resolvers.bit_length() - 1))
            partners.pop(vertex, None)
