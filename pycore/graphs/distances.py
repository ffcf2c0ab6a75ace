"""Balls: around all vertices at once as bit sets, or around a few by a small search."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush

from pycore.clock import paced
from pycore.graphs.graph import Graph


def growing_balls(graph: Graph) -> Iterator[list[int]]:
    """For r = 0, 1, … while they grow: for each vertex, those that reach it within r arcs."""
    balls = [1 << vertex for vertex in range(len(graph.vertices))]
    while True:
        yield balls
        grown = []
        for ball, tails in zip(balls, paced(graph.predecessors), strict=True):
            for tail in tails:
                ball |= balls[tail]
            grown.append(ball)
        if grown == balls:
            return
        balls = grown


def ball(
    graph: Graph, sources: Iterable[int], radius: int, *, reverse: bool = False
) -> dict[int, int]:
    """The vertices within `radius` of `sources`, with their distances, the nearest first."""
    if graph.lengths:
        lengths = graph.lengths_inward if reverse else graph.lengths
        found: dict[int, int] = {}
        waiting = [(0, source) for source in sorted(sources)]
        while waiting:
            near, vertex = heappop(waiting)
            if vertex not in found:
                found[vertex] = near
                for other, length in lengths[vertex].items():
                    if near + length <= radius and other not in found:
                        heappush(waiting, (near + length, other))
        return found
    neighbours = graph.predecessors if reverse else graph.successors
    found = dict.fromkeys(sources, 0)
    queue = list(found)
    for vertex in queue:
        if (near := found[vertex]) == radius:
            break
        for other in neighbours[vertex]:
            if other not in found:
                found[other] = near + 1
                queue.append(other)
    return found
