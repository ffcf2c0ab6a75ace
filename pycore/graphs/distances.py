"""Distances from all vertices at once, as bit sets."""

from __future__ import annotations

from collections.abc import Iterator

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
