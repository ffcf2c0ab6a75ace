"""What landmarks read off a table of all distances, when close readings are alike."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import and_, or_

from pycore.bits import members
from pycore.clock import check_time
from pycore.graphs.graph import Graph
from pycore.rows.lanes import Lanes
from pycore.rows.sieve import spread

_FEW_PARTNERS = 20
"""With so many for each vertex, it costs less to compare pairs than to sort all vertices."""


class Readings:
    """It serves every radius. Past `limit` a landmark reads nothing, which is like no number."""

    def __init__(self, graph: Graph, tolerance: int, limit: int | None, *, is_blind: bool) -> None:
        self.lanes = Lanes(graph, tolerance)
        self._limit, self._is_blind = limit, is_blind
        self._everyone = (1 << len(graph.vertices)) - 1

    def span(self, first: int, second: int) -> int:
        """How far apart two vertices are, in the longer direction."""
        return max(self.lanes.distance(first, second), self.lanes.distance(second, first))

    def spans_from(self, vertex: int) -> Sequence[int]:
        """`span` for each other vertex."""
        lanes = self.lanes
        inward = lanes.unpacked(lanes.inward[vertex])
        if lanes.outward is lanes.inward:
            return inward
        return list(map(max, inward, lanes.unpacked(lanes.outward[vertex])))

    def beyond(self, vertex: int, radius: int) -> int:
        """Those whose `span` with `vertex` is more than `radius`."""
        lanes = self.lanes
        found = lanes.above(lanes.inward[vertex], radius)
        is_symmetric = lanes.outward is lanes.inward
        return found if is_symmetric else found | lanes.above(lanes.outward[vertex], radius)

    def reach(self, vertex: int) -> int:
        """The landmarks that see `vertex`."""
        limit = self.lanes.longest if self._limit is None else self._limit
        return self._everyone ^ self.lanes.above(self.lanes.inward[vertex], limit)

    def _sensed(self, distances: int) -> int:
        return distances if self._limit is None else self.lanes.truncated(distances, self._limit)

    def difference(self, first: int, second: int) -> int:
        """The landmarks that read two vertices differently."""
        if self._is_blind:
            return self.reach(first) ^ self.reach(second)
        inward = self.lanes.inward
        return self.lanes.differing(self._sensed(inward[first]), self._sensed(inward[second]))

    def of(self, landmark: int) -> Sequence[int]:
        """What a landmark reads for each vertex."""
        found = self.lanes.unpacked(self._sensed(self.lanes.outward[landmark]))
        return [value * (value == self.lanes.far) for value in found] if self._is_blind else found

    def suspects(self, among: list[int], landmarks: list[int], *, strict: bool) -> list[int]:
        """For each vertex, those of its `among` that no landmark tells from it."""
        if not strict:
            return alike_in_all(among, map(self.of, spread(landmarks)), self.lanes.tolerance)
        for landmark in landmarks:
            unreached = self.lanes.above(self.lanes.outward[landmark], self.lanes.longest)
            near = windows(self.of(landmark), self.lanes.tolerance)
            alike = [mask | unreached for mask in near]
            for vertex in members(unreached):
                alike[vertex] = self._everyone ^ 1 << landmark
            alike[landmark] = near[landmark]
            among = list(map(and_, among, alike))
            check_time()
        return among


def windows(values: Sequence[int], tolerance: int) -> list[int]:
    """For each position, the bit set of those whose values are within `tolerance` of its own.

    >>> [f"{mask:03b}" for mask in windows([5, 1, 3], 2)]
    ['101', '110', '111']
    """
    order = sorted(range(len(values)), key=values.__getitem__)
    ordered = [values[place] for place in order]
    up_to = [0, *accumulate([1 << place for place in order], or_)]
    window = {
        x: up_to[bisect_right(ordered, x + tolerance)] ^ up_to[bisect_left(ordered, x - tolerance)]
        for x in set(ordered)
    }
    return [window[value] for value in values]


def alike_in_all(among: list[int], readings: Iterator[Sequence[int]], tolerance: int) -> list[int]:
    """For each vertex, those of its `among` that all `readings` have within `tolerance` of it."""
    while sum(map(int.bit_count, among)) > _FEW_PARTNERS * len(among):
        if (values := next(readings, None)) is None:
            return among
        check_time()
        among = list(map(and_, among, windows(values, tolerance)))
    pairs = [(u, v) for u, mask in enumerate(among) for v in members(mask) if u < v]
    while pairs and (values := next(readings, None)) is not None:
        check_time()
        pairs = [(u, v) for u, v in pairs if -tolerance <= values[u] - values[v] <= tolerance]
    among = [0] * len(among)
    for u, v in pairs:
        among[u] |= 1 << v
        among[v] |= 1 << u
    return among
