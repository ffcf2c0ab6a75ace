"""Which vertices a set of landmarks leaves confused, without one search for each landmark."""

from __future__ import annotations

from collections.abc import Sequence

from pycore.graphs.graph import UNREACHABLE, Graph
from pycore.rows.sieve import Sieve

_LOCAL_STEP_COST = 4
"""A step of a search on sets costs about this many steps of a plain one."""


def confused_groups(graph: Graph, landmarks: Sequence[int]) -> list[list[int]]:
    """The groups with equal distances from `landmarks`, where "unreachable" is one distance.

    A search from landmarks splits every group at once, which is best while they are large. A
    search from a group's own vertices ends at the nearest landmarks, which is best when those are
    many. The two take turns with equal budgets.
    """
    chosen = set(landmarks)
    others = [vertex for vertex in range(len(graph.vertices)) if vertex not in chosen]
    pending, settled = [others] if len(others) > 1 else [], []
    price, budget, needed = len(graph.vertices) + graph.arc_count, 0, 0
    sieve = Sieve(graph, landmarks)
    while pending and not sieve.is_exact:
        pending = sorted(sieve.refined(pending), key=len, reverse=True)
        budget += price // _LOCAL_STEP_COST
        while pending and budget > needed:
            parts, spent = _split_locally(graph, pending[-1], chosen, budget)
            budget -= spent
            needed = 2 * spent if parts is None else 0
            if parts is not None:
                pending.pop()
                settled += parts
    return sorted(settled + pending)


def _split_locally(
    graph: Graph, group: list[int], chosen: set[int], budget: int
) -> tuple[list[list[int]] | None, int]:
    """The confused parts of `group`, or None if that takes over `budget`; and the steps taken."""
    predecessors, spent = graph.predecessors, 0
    confused: list[list[int]] = []
    balls = {vertex: {vertex} for vertex in group}
    spheres = {vertex: {vertex} for vertex in group}
    open_parts = [group]
    while open_parts:
        parts: dict[frozenset[int], list[int]] = {}
        for vertex in open_parts.pop():
            reached = [tail for inner in spheres[vertex] for tail in predecessors[inner]]
            spheres[vertex] = sphere = set(reached) - balls[vertex]
            balls[vertex] |= sphere
            parts.setdefault(frozenset(sphere & chosen), []).append(vertex)
            spent += len(reached) + _LOCAL_STEP_COST
            if spent > budget:
                return None, spent
        for part in (part for part in parts.values() if len(part) > 1):
            # Whatever lies beyond equal spheres is equally far from their centres.
            is_final = all(spheres[vertex] == spheres[part[0]] for vertex in part)
            (confused if is_final else open_parts).append(part)
    return confused, spent


def narrow_partners(partners: dict[int, int], distance: Sequence[int] | dict[int, int]) -> None:
    """Apply one landmark under "strict" to each vertex's bit set of vertices it is confused with.

    A vertex counts as its own partner, and leaves `partners` when it has no other.
    """
    spheres: dict[int, int] = {}
    for vertex in partners:
        spheres[distance[vertex]] = spheres.get(distance[vertex], 0) | 1 << vertex
    unreached = spheres.pop(UNREACHABLE, 0)
    alike = {radius: sphere | unreached for radius, sphere in spheres.items()}
    for vertex in [v for v in partners if distance[v] != UNREACHABLE]:
        partners[vertex] &= alike[distance[vertex]]
        if partners[vertex] == 1 << vertex:
            del partners[vertex]
