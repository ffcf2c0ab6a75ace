"""Accepts NetworkX graphs without importing NetworkX."""

from __future__ import annotations

from itertools import islice
from typing import Any

from pycore.builder import IGNORED_WEIGHTS, loop_warning, repeat_warning
from pycore.errors import InputError
from pycore.graph import BaseGraph, Graph, Reading, look_up


def as_graph(graph: object) -> BaseGraph:
    """`graph` itself if it is ours, else its conversion from NetworkX."""
    if isinstance(graph, BaseGraph):
        return graph
    if not (hasattr(graph, "adjacency") and hasattr(graph, "is_multigraph")):
        raise InputError(
            f"Expected a graph, got {type(graph).__name__}. Pass a NetworkX graph, "
            "pycore.parse(text) or pycore.read(path)."
        )
    return from_networkx(graph)


def from_networkx(graph: Any) -> Graph:
    """Convert any of NetworkX's four graph classes, keeping the vertex objects."""
    adjacency = dict(graph.adjacency())
    vertices = list(adjacency)
    number = {vertex: place for place, vertex in enumerate(vertices)}
    successors = [list(look_up(number, neighbours)) for neighbours in adjacency.values()]
    directed = bool(graph.is_directed())
    warnings = []
    loops = [vertex for vertex, neighbours in adjacency.items() if vertex in neighbours]
    for vertex in loops:
        successors[number[vertex]].remove(number[vertex])
    if loops:
        warnings.append(loop_warning(loops))
    if graph.is_multigraph():
        repeats = sum(
            len(keys) - 1 for u, row in adjacency.items() for v, keys in row.items() if u != v
        )
        if repeats:
            warnings.append(repeat_warning(repeats if directed else repeats // 2, directed))
    if _has_weights(adjacency, graph.is_multigraph(), sum(map(len, successors))):
        warnings.append(IGNORED_WEIGHTS)
    return Graph(vertices, successors, Reading("networkx", directed, tuple(warnings)))


def _has_weights(adjacency: dict[Any, Any], is_multigraph: bool, arcs: int) -> bool:
    # On a dense graph, visiting every edge's data would take as long as solving it.
    most = None if arcs < 100_000 else 16
    entries = (data for row in adjacency.values() for data in islice(row.values(), most))
    if is_multigraph:
        entries = (data for keys in entries for data in keys.values())
    return any("weight" in data for data in entries)
