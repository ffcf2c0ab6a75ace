"""The leg rule for undirected trees (Slater; Harary and Melter), in linear time."""

from __future__ import annotations

from pycore.graphs.graph import Graph


def tree_landmarks(graph: Graph) -> list[int] | None:
    """A minimum resolving set, or None unless `graph` is a tree with two or more vertices.

    A leg is a path from a leaf to the nearest vertex of degree three or more. Of the legs that
    end at one vertex, all but one need a landmark. A path has no legs, and needs one end.
    """
    neighbours = graph.successors
    size = len(neighbours)
    if size < 2 or graph.arc_count != 2 * (size - 1):
        return None
    if not graph.is_symmetric() or not graph.is_strongly_connected():
        return None
    if legs := legs_by_branching(graph):
        return sorted(path[0] for paths in legs.values() for path in paths[1:])
    return [next(leaf for leaf in range(size) if len(neighbours[leaf]) == 1)]


def legs_by_branching(graph: Graph) -> dict[int, list[list[int]]]:
    """The legs at each vertex of an undirected graph, each from its leaf inward."""
    neighbours, legs = graph.successors, dict[int, list[list[int]]]()
    for leaf in (vertex for vertex, heads in enumerate(neighbours) if len(heads) == 1):
        path, vertex = [leaf], neighbours[leaf][0]
        while len(neighbours[vertex]) == 2:
            path.append(vertex)
            vertex = sum(neighbours[vertex]) - path[-2]
        if len(neighbours[vertex]) > 2:
            legs.setdefault(vertex, []).append(path)
    return legs
