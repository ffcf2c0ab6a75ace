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
    landmarks, spared = [], set()
    for leaf in range(size):
        if len(neighbours[leaf]) != 1:
            continue
        previous, vertex = leaf, neighbours[leaf][0]
        while len(neighbours[vertex]) == 2:
            previous, vertex = vertex, sum(neighbours[vertex]) - previous
        if len(neighbours[vertex]) == 1:
            return [leaf]
        if vertex in spared:
            landmarks.append(leaf)
        spared.add(vertex)
    return landmarks
