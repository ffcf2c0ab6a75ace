"""Where the input puts the vertices."""

from __future__ import annotations

from pycore.graphs.graph import BaseGraph, Point


def given_points(graph: BaseGraph) -> list[Point] | None:
    """One for each vertex, if most have one. A vertex without coordinates joins a neighbour."""
    positions = dict(graph.positions)
    if 2 * len(positions) <= len(graph.vertices) or len(set(positions.values())) < 2:
        return None
    plain, queue = graph.expand(), list(positions)
    for vertex in queue if len(positions) < len(graph.vertices) else ():
        for other in (*plain.successors[vertex], *plain.predecessors[vertex]):
            if other not in positions:
                positions[other] = positions[vertex]
                queue.append(other)
    return [positions.get(vertex, positions[queue[0]]) for vertex in range(len(graph.vertices))]
