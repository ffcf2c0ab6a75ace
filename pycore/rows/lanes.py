"""All distances to a vertex side by side in one integer, so that a few operations compare them all.

Each distance has a lane of whole bytes, whose top bit stays free for the outcome of a comparison.
"""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from heapq import heapify, heappop, heappush

from pycore import limits
from pycore.bits import gather
from pycore.clock import check_time
from pycore.graphs.graph import UNREACHABLE, Graph

_TYPE_CODES = {1: "B", 2: "H", 4: "I", 8: "Q"}
_MOST_NEIGHBOURS = 24
"""Past this many, a search from a vertex costs less than taking it out of the graph."""
_Arcs = list[dict[int, int]]


class Lanes:
    """`inward[v]` has d(w, v) in lane w, and `outward[v]` has d(v, w). No path is `far`."""

    def __init__(self, graph: Graph, tolerance: int) -> None:
        self._size, self.longest = len(graph.vertices), _bound_on_distances(graph)
        self.tolerance = min(tolerance, self.longest)
        self.far = self.longest + self.tolerance + 1
        self._width = 1
        while 2 * self.far >> 8 * self._width - 1:
            self._width *= 2
        is_symmetric = graph.is_symmetric()
        limits.enforce(
            self._size**2 * self._width * (1 if is_symmetric else 2),
            limits.MAX_LANE_BYTES,
            "bytes of distances for this question",
            "Use a smaller graph, or round its lengths.",
        )
        self._top = 8 * self._width - 1
        self._ones = self._packed([1] * self._size)
        self._flags = self._ones << self._top
        self.inward = self._all_distances(graph)
        self.outward = self.inward if is_symmetric else self._all_distances(graph.reversed())

    def _packed(self, values: list[int]) -> int:
        if self._width in _TYPE_CODES and sys.byteorder == "little":
            return int.from_bytes(array(_TYPE_CODES[self._width], values), "little")
        return int.from_bytes(b"".join(x.to_bytes(self._width, "little") for x in values), "little")

    def unpacked(self, lanes: int) -> Sequence[int]:
        """The number in each lane."""
        data, width = lanes.to_bytes(self._size * self._width, "little"), self._width
        if width in _TYPE_CODES and sys.byteorder == "little":
            return array(_TYPE_CODES[width], data)
        return [
            int.from_bytes(data[at : at + width], "little") for at in range(0, len(data), width)
        ]

    def distance(self, tail: int, head: int) -> int:
        """One of them."""
        return self.inward[head] >> tail * 8 * self._width & (1 << self._top) - 1

    def _bit_set(self, flags: int) -> int:
        data = flags.to_bytes(self._size * self._width, "little")
        return gather(data[self._width - 1 :: self._width], 7)

    def above(self, lanes: int, most: int) -> int:
        """The bit set of the lanes that hold more than `most`, or are `far`."""
        return self._bit_set((lanes | self._flags) - (min(most, self.longest) + 1) * self._ones)

    def differing(self, one: int, other: int) -> int:
        """The bit set of the lanes that differ by more than the tolerance."""
        bias = self._flags - (self.tolerance + 1) * self._ones
        return self._bit_set(one + bias - other | other + bias - one)

    def truncated(self, lanes: int, limit: int) -> int:
        """With `far` for whatever is past `limit`."""
        is_past = (lanes | self._flags) - (min(limit, self.longest) + 1) * self._ones
        return self._mixed(lanes, self.far * self._ones, is_past)

    def _mixed(self, lanes: int, others: int, wherever: int) -> int:
        flags = wherever & self._flags
        return lanes ^ (lanes ^ others) & flags - (flags >> self._top)

    def _relaxed(self, lanes: int, via: int, length: int) -> int:
        via += length * self._ones
        return self._mixed(lanes, via, (lanes | self._flags) - via)

    def _all_distances(self, graph: Graph) -> list[int]:
        """A shortest path climbs the order of `_eliminated`, and then descends it."""
        order, tails, heads = _eliminated(graph, self.longest)
        unknown, bits = self.far * self._ones, 8 * self._width
        table = [unknown] * self._size
        for vertex in order:
            check_time()
            table[vertex] &= ~(self.far << vertex * bits)
            for head, length in heads[vertex].items():
                table[head] = self._relaxed(table[head], table[vertex], length)
        for vertex in set(range(self._size)).difference(order):
            check_time()
            found = graph.distances(vertex, reverse=True)
            table[vertex] = self._packed([self.far if d == UNREACHABLE else d for d in found])
        for vertex in reversed(order):
            check_time()
            for tail, length in tails[vertex].items():
                table[vertex] = self._relaxed(table[vertex], table[tail], length)
        return table


def _bound_on_distances(graph: Graph) -> int:
    if graph.vertices and graph.is_strongly_connected():
        return max(graph.distances(0)) + max(graph.distances(0, reverse=True))
    if graph.lengths:
        return sum(max(row.values(), default=0) for row in graph.lengths)
    return len(graph.vertices)


def _eliminated(graph: Graph, longest: int) -> tuple[list[int], _Arcs, _Arcs]:
    """Take out vertices of few neighbours, and bridge each with arcs that keep the distances.

    Returns their order, and the arcs into and out of each as it was taken out.
    """
    given = graph.lengths or [dict.fromkeys(row, 1) for row in graph.successors]
    heads = [{head: x for head, x in row.items() if x <= longest} for row in given]
    tails: _Arcs = [{} for _ in heads]
    for tail, row in enumerate(heads):
        for head, length in row.items():
            tails[head][tail] = length

    def degree(vertex: int) -> int:
        return max(len(tails[vertex]), len(heads[vertex]))

    order: dict[int, None] = {}
    waiting = [(degree(vertex), vertex) for vertex in range(len(heads))]
    heapify(waiting)
    while waiting and waiting[0][0] <= _MOST_NEIGHBOURS:
        check_time()
        known, vertex = heappop(waiting)
        if vertex in order or known != degree(vertex):
            continue
        order[vertex] = None
        for head in heads[vertex]:
            del tails[head][vertex]
        for tail, first in tails[vertex].items():
            del heads[tail][vertex]
            for head, second in heads[vertex].items():
                if head != tail and first + second <= heads[tail].get(head, longest):
                    heads[tail][head] = tails[head][tail] = first + second
        for other in {*tails[vertex], *heads[vertex]}:
            heappush(waiting, (degree(other), other))
    return list(order), tails, heads
