"""Accepts NetworkX graphs without importing NetworkX."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any

from pycore.clock import paced
from pycore.errors import InputError
from pycore.graphs.attributes import LinkAttributes
from pycore.graphs.builder import IGNORED_WEIGHTS, loop_warning, repeat_warning
from pycore.graphs.graph import BaseGraph, Graph, Point, Reading, look_up

_DENSE_ARCS = 100_000
_WEIGHTS_SAMPLED = 16
"""At each vertex of a dense graph, where visiting all data would take as long as solving."""


def as_graph(graph: object, *, with_attributes: bool = False) -> BaseGraph:
    """`graph` itself if it is ours, else its conversion from NetworkX."""
    view = as_view(graph)
    if not isinstance(view, NetworkXView):
        return view
    if with_attributes:
        view.expand().attributes, view.expand().positions = view.attributes, view.positions
    return view.expand()


def as_view(graph: object) -> BaseGraph:
    """Like `as_graph`, but the arcs are copied only when they are needed."""
    return graph if isinstance(graph, BaseGraph) else NetworkXView(graph)


class NetworkXView(BaseGraph):
    """Any of NetworkX's four graph classes, keeping the vertex objects."""

    def __init__(self, graph: Any) -> None:
        if not (hasattr(graph, "adjacency") and hasattr(graph, "is_multigraph")):
            raise InputError(
                f"Expected a graph, got {type(graph).__name__}. Pass a NetworkX graph, "
                "pycore.parse(text) or pycore.read(path)."
            )
        self._adjacency: dict[Any, Any] = dict(graph.adjacency())
        self._nodes = graph.nodes
        self._is_multigraph = graph.is_multigraph()
        self.vertices = list(self._adjacency)
        self._loops = [vertex for vertex, heads in self._adjacency.items() if vertex in heads]
        directed = bool(graph.is_directed())
        self.reading = Reading("networkx", directed, tuple(self._warnings(directed)))

    def _warnings(self, directed: bool) -> list[str]:
        warnings = [loop_warning(len(self._loops), self._loops)] if self._loops else []
        rows = self._adjacency.items()
        if self._is_multigraph:
            repeats = sum(len(keys) - 1 for u, row in rows for v, keys in row.items() if u != v)
            if repeats:
                warnings.append(repeat_warning(repeats if directed else repeats // 2, directed))
        most = None if self.arc_count < _DENSE_ARCS else _WEIGHTS_SAMPLED
        entries = (data for _, row in rows for data in islice(row.values(), most))
        if self._is_multigraph:
            entries = (data for keys in entries for data in keys.values())
        if any("weight" in data for data in entries):
            warnings.append(IGNORED_WEIGHTS)
        return warnings

    @cached_property
    def arc_count(self) -> int:
        return sum(map(len, self._adjacency.values())) - len(self._loops)

    @cached_property
    def _graph(self) -> Graph:
        number = self.index
        successors = [list(look_up(number, heads)) for heads in paced(self._adjacency.values())]
        for vertex in self._loops:
            successors[number[vertex]].remove(number[vertex])
        return Graph(self.vertices, successors, self.reading)

    @cached_property
    def attributes(self) -> LinkAttributes | None:  # type: ignore[override]
        """The edges' data, as text."""
        found, number, is_undirected = LinkAttributes(), self.index, not self.reading.directed
        for tail, row in enumerate(paced(self._adjacency.values())):
            for vertex, entry in row.items():
                head = number[vertex]
                if head != tail and (tail < head or not is_undirected):
                    for data in entry.values() if self._is_multigraph else [entry]:
                        values = {str(k): str(x) for k, x in data.items() if x is not None}
                        found.add(tail, head, is_undirected, values)
        return found if found.columns else None

    @cached_property
    def positions(self) -> dict[int, Point]:  # type: ignore[override]
        """From the nodes' `pos`, or their `x` and `y`."""
        found = {}
        for number, data in enumerate(self._nodes.values()):
            with suppress(TypeError, ValueError):
                x, y = map(float, data.get("pos", (data.get("x"), data.get("y"))))
                if math.isfinite(x + y):
                    found[number] = x, y
        return found

    def expand(self) -> Graph:
        return self._graph

    def distances(self, source: int, reverse: bool = False) -> list[int]:
        return self._graph.distances(source, reverse)

    def is_strongly_connected(self) -> bool:
        return self._graph.is_strongly_connected()

    def is_weakly_connected(self) -> bool:
        return self._graph.is_weakly_connected()
