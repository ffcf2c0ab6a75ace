"""Graphs as the rest of the package sees them: vertices numbered from 0, no loops, no repeats."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from heapq import heappop, heappush
from operator import itemgetter
from typing import Any

from pycore.clock import paced
from pycore.errors import InputError
from pycore.graphs.amounts import plain_number
from pycore.graphs.attributes import LinkAttributes
from pycore.graphs.names import listed, shown

UNREACHABLE = -1
_FIRST_LOOK = 8
Parameters = tuple[tuple[str, int], ...]
"""The values of a range's variables for one of its graphs."""
Point = tuple[float, float]
"""x to the right, y upward."""


def look_up(table: Any, keys: Collection[Any]) -> Sequence[int]:
    """`table[key]` for each key, at about twice the speed of `map`."""
    return itemgetter(*keys)(table) if len(keys) > 1 else [table[key] for key in keys]


@dataclass(frozen=True)
class Reading:
    """How an input was understood."""

    format: str = "python"
    directed: bool = True
    warnings: tuple[str, ...] = ()
    name: str | None = None
    direction_is_open: bool = False
    """The input does not say whether it is directed, and the two readings differ."""
    parameters: Parameters = ()

    def warned(self, *warnings: str) -> Reading:
        """This reading with further warnings."""
        return replace(self, warnings=self.warnings + warnings)


class BaseGraph(ABC):
    """What a `Graph` and a `CoTree` share. Treat both as read-only."""

    vertices: list[Hashable]
    reading: Reading
    positions: Mapping[int, Point] = {}
    """Coordinates by vertex number, as far as the input has them."""
    attributes: LinkAttributes | None = None
    """Weights, lengths and labels, if the input has any."""
    unit = Fraction(1)
    """What a distance of 1 stands for."""

    @property
    @abstractmethod
    def arc_count(self) -> int:
        """The number of arcs; an undirected edge is two."""

    @abstractmethod
    def expand(self) -> Graph:
        """The same graph with its arcs written out."""

    @abstractmethod
    def distances(self, source: int, reverse: bool = False) -> list[int]:
        """Distances from vertex number `source` (to it, if `reverse`), or `UNREACHABLE`."""

    @abstractmethod
    def is_strongly_connected(self) -> bool:
        """Whether every vertex reaches every other."""

    @abstractmethod
    def is_weakly_connected(self) -> bool:
        """The same, if directions are ignored."""

    @cached_property
    def index(self) -> dict[Hashable, int]:
        """The number of each vertex."""
        return {vertex: number for number, vertex in enumerate(self.vertices)}

    def numbers(self, vertices: Iterable[Hashable], role: str) -> list[int]:
        """The numbers of `vertices`, without repeats. `role` names them in an error."""
        if isinstance(vertices, str):
            raise InputError(f"Give the {role} vertices as a list, such as [{vertices!r}].")
        found = []
        for vertex in vertices:
            if vertex not in self.index:
                lookalike = str(vertex) in self.index
                raise InputError(
                    f"The {role} vertex {shown(vertex)} is not in the graph. "
                    + (
                        f"Names read from text are strings: write {str(vertex)!r}."
                        if lookalike
                        else f"Its vertices are {listed(self.vertices)}."
                    )
                )
            found.append(self.index[vertex])
        return list(dict.fromkeys(found))

    def to_networkx(self) -> Any:
        """A `networkx.DiGraph` or `Graph`, with the links' numbers and the vertices' `pos`."""
        import networkx

        result, names = (
            networkx.DiGraph() if self.reading.directed else networkx.Graph(),
            self.vertices,
        )
        result.add_nodes_from(names)
        result.add_edges_from(self.expand().arcs())
        for vertex, point in self.positions.items():
            result.nodes[names[vertex]]["pos"] = point
        for (tail, head), values in (self.attributes.numbers() if self.attributes else {}).items():
            result[names[tail]][names[head]].update({k: plain_number(x) for k, x in values.items()})
        return result

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self.vertices)} vertices, {self.arc_count} arcs>"


class Graph(BaseGraph):
    """A simple digraph. `successors[u]` lists the heads of the arcs from vertex number u.

    If `reading.directed` is false, every arc has its opposite.
    """

    lengths: list[dict[int, int]] | None = None
    """If distances do not count arcs: for each tail, the length of the arc to each head."""

    def __init__(
        self, vertices: list[Hashable], successors: list[list[int]], reading: Reading
    ) -> None:
        self.vertices = vertices
        self.successors = successors
        self.reading = reading

    @property
    def arc_count(self) -> int:
        return sum(map(len, self.successors))

    def expand(self) -> Graph:
        return self

    def arcs(self) -> Iterator[tuple[Hashable, Hashable]]:
        """Every arc, as a pair of vertices."""
        for tail, heads in zip(self.vertices, self.successors, strict=True):
            for head in heads:
                yield tail, self.vertices[head]

    @cached_property
    def predecessors(self) -> list[list[int]]:
        """The tails of the arcs into each vertex."""
        if not self.reading.directed:
            return self.successors
        tails: list[list[int]] = [[] for _ in self.vertices]
        for tail, heads in enumerate(paced(self.successors)):
            for head in heads:
                tails[head].append(tail)
        return tails

    @cached_property
    def lengths_inward(self) -> list[dict[int, int]]:
        """`lengths`, by head and then by tail."""
        lengths = self.lengths or []
        if not self.reading.directed:
            return lengths
        return [{u: lengths[u][v] for u in tails} for v, tails in enumerate(self.predecessors)]

    def weak_components(self) -> Iterator[list[int]]:
        """The components when directions are ignored."""
        seen = bytearray(len(self.vertices))
        for start in range(len(seen)):
            if not seen[start]:
                seen[start], component = 1, [start]
                for vertex in component:
                    for other in (*self.successors[vertex], *self.predecessors[vertex]):
                        if not seen[other]:
                            seen[other] = 1
                            component.append(other)
                yield component

    def is_weakly_connected(self) -> bool:
        return len(next(self.weak_components(), [])) == len(self.vertices)

    def is_symmetric(self) -> bool:
        """Whether every arc has its opposite, equally long."""
        if not self.reading.directed:
            return True
        if self.lengths:
            return self.lengths == self.lengths_inward
        # Most digraphs give themselves away at once, which spares listing the predecessors.
        for tail, heads in enumerate(self.successors[:_FIRST_LOOK]):
            if heads and tail not in self.successors[heads[0]]:
                return False
        return all(
            sorted(heads) == sorted(tails)
            for heads, tails in zip(paced(self.successors), self.predecessors, strict=True)
        )

    def reversed(self) -> Graph:
        """The graph with every arc turned round."""
        turned = Graph(self.vertices, self.predecessors, self.reading)
        turned.predecessors, turned.unit = self.successors, self.unit
        turned.lengths = self.lengths and self.lengths_inward
        return turned

    def distances(self, source: int, reverse: bool = False) -> list[int]:
        return self.search([source], reverse=reverse)

    def search(
        self, sources: Iterable[int], *, reverse: bool = False, limit: int | None = None
    ) -> list[int]:
        """Distances from the nearest of `sources`. Past `limit`, a vertex is `UNREACHABLE`."""
        distance, queue = [UNREACHABLE] * len(self.vertices), list(sources)
        if self.lengths:
            lengths = self.lengths_inward if reverse else self.lengths
            return _search_by_length(lengths, distance, queue, limit)
        neighbours = self.predecessors if reverse else self.successors
        for source in queue:
            distance[source] = 0
        size, too_far = len(distance), None if limit is None else limit + 1
        for vertex in queue:
            step = distance[vertex] + 1
            if len(queue) == size or step == too_far:
                break
            for neighbour in neighbours[vertex]:
                if distance[neighbour] < 0:
                    distance[neighbour] = step
                    queue.append(neighbour)
        return distance

    def is_strongly_connected(self) -> bool:
        if not self.vertices:
            return True
        if UNREACHABLE in self.distances(0):
            return False
        return not self.reading.directed or UNREACHABLE not in self.distances(0, reverse=True)


def _search_by_length(
    lengths: list[dict[int, int]], distance: list[int], sources: list[int], limit: int | None
) -> list[int]:
    """Dijkstra's algorithm."""
    for source in sources:
        distance[source] = 0
    heap = [(0, source) for source in sorted(sources)]
    while heap:
        near, vertex = heappop(heap)
        if near == distance[vertex]:
            for neighbour, length in lengths[vertex].items():
                far, known = near + length, distance[neighbour]
                if (known < 0 or far < known) and (limit is None or far <= limit):
                    distance[neighbour] = far
                    heappush(heap, (far, neighbour))
    return distance
