"""Which vertices are nearer to one of two than to the other, by searching from both at once.

Whatever lies behind tied vertices is tied too, so the search ends as soon as its front is all ties.
"""

from __future__ import annotations

import math
from collections.abc import Container
from heapq import heappop, heappush
from typing import NamedTuple

from pycore.graphs.graph import Graph

_FIRST, _SECOND, _TIED = 1, 2, 3


class Untied(NamedTuple):
    """What a search found. It is whole unless it ran out of steps, or met enough `stoppers`."""

    vertices: list[int]
    steps: int
    is_whole: bool


def untied(
    graph: Graph, pair: tuple[int, int], most_steps: float, stoppers: Container[int], enough: int
) -> Untied:
    """The vertices with different distances to the two of `pair`; unreachable is one distance."""
    search = _by_lengths if graph.lengths else _by_levels
    return search(graph, pair, most_steps, stoppers, enough)


def _by_levels(
    graph: Graph, pair: tuple[int, int], most_steps: float, stoppers: Container[int], enough: int
) -> Untied:
    predecessors, found, steps = graph.predecessors, list[int](), 0
    level, seen = {pair[0]: _FIRST, pair[1]: _SECOND}, set(pair)
    while True:
        known = len(found)
        for vertex in level:
            if level[vertex] != _TIED:
                found.append(vertex)
                if vertex in stoppers:
                    enough -= 1
        if enough <= 0 or len(found) == known:
            return Untied(found, steps, enough > 0)
        inner, level = level, {}
        for vertex, side in inner.items():
            tails = predecessors[vertex]
            steps += len(tails)
            if steps > most_steps:
                return Untied(found, steps, False)
            for tail in tails:
                if tail not in seen:
                    seen.add(tail)
                    level[tail] = side
                elif tail in level:
                    level[tail] |= side


def _by_lengths(
    graph: Graph, pair: tuple[int, int], most_steps: float, stoppers: Container[int], enough: int
) -> Untied:
    inward, found, steps = graph.lengths_inward, [], 0
    distance, sides = dict.fromkeys(pair, 0), {pair[0]: _FIRST, pair[1]: _SECOND}
    heap, waiting = [(0, vertex) for vertex in sorted(pair)], set(pair)
    while waiting:
        near, vertex = heappop(heap)
        if near > distance[vertex]:
            continue
        side = sides[vertex]
        steps += 2 * len(inward[vertex])
        if side != _TIED:
            waiting.remove(vertex)
            found.append(vertex)
            enough -= vertex in stoppers
        if enough <= 0 or steps > most_steps:
            return Untied(found, steps, False)
        for tail, length in inward[vertex].items():
            far, known = near + length, distance.get(tail)
            if known is None or far < known:
                distance[tail], sides[tail] = far, side
                heappush(heap, (far, tail))
            elif far == known:
                sides[tail] |= side
            else:
                continue
            (waiting.discard if sides[tail] == _TIED else waiting.add)(tail)
    return Untied(found, steps, True)


def vicinity(graph: Graph, centre: int, most_steps: float) -> dict[int, int]:
    """The distances from `centre` to as many of the nearest vertices as these steps reach."""
    if graph.lengths:
        return surroundings(graph, centre, inward=False, most_steps=most_steps)
    return vicinity_by_arcs(graph, centre, most_steps)


def vicinity_by_arcs(graph: Graph, centre: int, most_steps: float) -> dict[int, int]:
    """`vicinity`, where every arc counts 1."""
    successors, distance, queue = graph.successors, {centre: 0}, [centre]
    for vertex in queue:
        heads, far = successors[vertex], distance[vertex] + 1
        most_steps -= len(heads)
        if most_steps < 0:
            break
        for head in heads:
            if head not in distance:
                distance[head] = far
                queue.append(head)
    return distance


def surroundings(
    graph: Graph,
    centre: int,
    *,
    inward: bool,
    radius: int | None = None,
    shut: Container[int] = (),
    most_steps: float = math.inf,
) -> dict[int, int]:
    """The distances from `centre` (to it, if `inward`) within `radius`, never entering `shut`."""
    neighbours = graph.predecessors if inward else graph.successors
    lengths = graph.lengths and (graph.lengths_inward if inward else graph.lengths)
    distance, heap = dict[int, int](), [(0, centre)]
    while heap and most_steps >= 0:
        near, vertex = heappop(heap)
        if vertex not in distance:
            distance[vertex] = near
            most_steps -= 2 * len(neighbours[vertex])
            for other in neighbours[vertex]:
                far = near + (lengths[vertex][other] if lengths else 1)
                if (
                    other not in distance
                    and other not in shut
                    and (radius is None or far <= radius)
                ):
                    heappush(heap, (far, other))
    return distance
