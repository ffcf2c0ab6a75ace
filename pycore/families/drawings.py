"""The geometry behind the textbook drawings."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from pycore.clock import check_time
from pycore.families.family import nx
from pycore.graphs.graph import BaseGraph, Point

_TUTTE_ROUNDS = 300
_SPREAD = 0.75
"""Tutte's drawing crowds the middle; distances from it are raised to this power."""


def on_ring(place: float, count: int, radius: float = 1.0) -> Point:
    """Clockwise from the top."""
    angle = 2 * math.pi * place / count
    return radius * math.sin(angle), radius * math.cos(angle)


def ring_of(vertices: Sequence[Any]) -> Callable[[Any], Point]:
    """Places `vertices` round a circle in their order."""
    places = {vertex: place for place, vertex in enumerate(vertices)}
    return lambda vertex: on_ring(places[vertex], len(places))


def slanted(coordinates: Sequence[int], extents: Sequence[int]) -> Point:
    """A point of a box of any dimension. Each further axis repeats the drawing so far, askew."""
    x = y = width = height = 0.0
    for axis, (steps, extent) in enumerate(zip(coordinates[::-1], extents[::-1], strict=True)):
        if axis < 2:
            step = (1.0, 0.0) if axis == 0 else (0.0, -1.0)
        elif axis == 2 and extent == 2:
            step = 0.45, 0.35
        else:
            step = (
                (width + 0.7, 0.4 * height + 0.2)
                if axis % 2
                else (0.25 * width + 0.2, -height - 0.7)
            )
        x, y = x + steps * step[0], y + steps * step[1]
        width, height = width + (extent - 1) * abs(step[0]), height + (extent - 1) * abs(step[1])
    return x, y


def without_crossings(graph: Any) -> Callable[[Any], Point]:
    """Tutte's drawing of a polyhedron: a largest face outside, the rest amid their neighbours."""
    _, embedding = nx().check_planarity(graph)
    outside = max((embedding.traverse_face(*arc) for arc in embedding.edges), key=len)
    points = dict.fromkeys(graph, 0j)
    points.update({v: complex(*on_ring(place, len(outside))) for place, v in enumerate(outside)})
    inside = [vertex for vertex in graph if vertex not in outside]
    for _ in range(_TUTTE_ROUNDS):
        check_time()
        for vertex in inside:
            points[vertex] = sum(points[other] for other in graph[vertex]) / len(graph[vertex])

    def place(vertex: Any) -> Point:
        point = points[vertex] * (abs(points[vertex]) or 1) ** (_SPREAD - 1)
        return point.real, point.imag

    return place


def centred(graph: BaseGraph) -> list[complex]:
    """A graph's drawing within the unit circle; on that circle, if it has none."""
    size = len(graph.vertices)
    if len(graph.positions) < size:
        return [complex(*on_ring(vertex, size)) for vertex in range(size)]
    points = [complex(*graph.positions[vertex]) for vertex in range(size)]
    middle = sum(points) / size
    radius = max(abs(point - middle) for point in points) or 1
    return [(point - middle) / radius for point in points]


def product_drawing(first: BaseGraph, second: BaseGraph) -> Callable[[int, int], complex]:
    """Two lines make a grid, a line and a ring make rings, and others a copy at each vertex."""
    outer, inner = centred(first), centred(second)
    if _is_line(outer) and _is_line(inner):
        return lambda u, v: complex(inner[v].real * len(inner), -outer[u].real * len(outer))
    if _is_line(outer) and _is_ring(inner):
        return lambda u, v: inner[v] * (u + 1)
    if _is_line(inner) and _is_ring(outer):
        return lambda u, v: outer[u] * (v + 1)
    askew = complex(0.9, 0.45) * room_at_a_vertex(outer)
    return lambda u, v: outer[u] + askew * inner[v]


def room_at_a_vertex(points: list[complex]) -> float:
    """A radius within which something can be drawn round each of `points`."""
    gap = 2 / len(points) if _is_line(points) else 2 * math.pi / (len(points) + 2)
    return 0.35 * gap if _is_line(points) or _is_ring(points) else 0.5 / math.sqrt(len(points))


def _is_line(points: list[complex]) -> bool:
    return all(math.isclose(point.imag, 0, abs_tol=1e-9) for point in points)


def _is_ring(points: list[complex]) -> bool:
    return all(math.isclose(abs(point), 1) for point in points)
