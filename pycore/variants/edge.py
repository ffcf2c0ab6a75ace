"""The edge metric dimension (Kelenc, Tratnik and Yero 2018).

The distance from a landmark w to an edge uv is min(d(w, u), d(w, v)). A set is edge resolving if
those distances tell every two edges apart.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from pycore import limits
from pycore.clock import paced
from pycore.cover.problem import Flaw
from pycore.rows.codes import Item
from pycore.rows.signatures import Signatures


class EdgeMetric(Signatures):
    """The items are the edges."""

    name = "edge"
    title = "Edge metric dimension"
    set_title = "Edge resolving set"
    meaning = "whose distances tell all edges apart"
    group = "Of edges"
    has_twin_rule = True
    domain = "connected undirected"
    sure_times = 2
    why_no_tolerance = why_no_radius = "how far apart two edges are is not defined."

    @cached_property
    def items(self) -> list[Item]:
        return self.edges()

    def edges(self) -> list[Item]:
        """Each edge, with its lower end first."""
        rows = enumerate(paced(self.graph.successors))
        return [(u, v) for u, heads in rows for v in heads if u < v]

    def twins(self) -> list[list[int]]:
        """Only twins u and v tell ux from vx, if they have a common neighbour x."""
        return super().twins() if self.size > 2 else []

    def twin_flaw(self, first: int, second: int) -> Flaw:
        common = next(vertex for vertex in self.graph.successors[first] if vertex != second)
        edges = (
            set(self._items_at[twin]) & set(self._items_at[common]) for twin in (first, second)
        )
        return tuple(edge.pop() for edge in edges)

    def enforce_limit(self) -> None:
        super().enforce_limit()
        if not self.has_short_lists:
            limits.enforce(
                self.graph.arc_count // 2, limits.MAX_RESOLVED_EDGES, "edges to tell apart"
            )

    @cached_property
    def _items_at(self) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in range(self.size)]
        for number, item in enumerate(self.items):
            for vertex in item:
                found[vertex].append(number)
        return found

    def near(self, item: int, most: int) -> Iterable[int]:
        """Those that share a vertex with it."""
        return (other for vertex in self.items[item] for other in self._items_at[vertex][:most])
