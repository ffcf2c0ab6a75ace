"""Accepts NetworkX graphs without importing NetworkX."""

from __future__ import annotations

from typing import Any

from pycore.builder import IGNORED_WEIGHTS, loop_warning, repeat_warning
from pycore.errors import InputError
from pycore.graph import BaseGraph, Graph, Reading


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
    number = {vertex: place for place, vertex in enumerate(vertices)}.__getitem__
    successors = [list(map(number, neighbours)) for neighbours in adjacency.values()]
    directed = bool(graph.is_directed())
    warnings = []
    loops = [vertex for vertex, neighbours in adjacency.items() if vertex in neighbours]
    for vertex in loops:
        successors[number(vertex)].remove(number(vertex))
    if loops:
        warnings.append(loop_warning(loops))
    if graph.is_multigraph():
        repeats = sum(
            len(keys) - 1 for u, row in adjacency.items() for v, keys in row.items() if u != v
        )
        if repeats:
            warnings.append(repeat_warning(repeats if directed else repeats // 2, directed))
        weighted = any("weight" in data for _, _, data in graph.edges(data=True))
    else:
        weighted = any(
            "weight" in data for row in adjacency.values() for data in filter(None, row.values())
        )
    if weighted:
        warnings.append(IGNORED_WEIGHTS)
    return Graph(vertices, successors, Reading("networkx", directed, tuple(warnings)))
