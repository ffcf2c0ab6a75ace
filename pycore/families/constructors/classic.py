"""Paths, cycles, complete graphs, and what is made of a cycle or two with spokes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from itertools import combinations
from typing import Any

from pycore.families.drawings import on_ring, ring_of
from pycore.families.family import Family, at_least, finished, nx, require, watched
from pycore.graphs.graph import Graph, Point

_INNER = 0.55
_Spoked = tuple[str, int]
"""A letter for the ring, and a place on it. The hub is ("c", 0)."""
_HUB = ("c", 0)


def _generated(function: str, place: Callable[[int, int], Point], directed: bool = False) -> Any:
    def build(n: int) -> Graph:
        graph = getattr(nx(), f"{function}_graph")(n, watched(directed=directed))
        return finished(graph, lambda vertex: place(vertex, n))

    return build


def _on_line(vertex: int, n: int) -> Point:
    return vertex, 0


def _round_hub(vertex: int, rim: int) -> Point:
    return on_ring(vertex - 1, rim) if vertex else (0, 0)


def _spoked(edges: Iterable[tuple[_Spoked, _Spoked]], place: Callable[[str, int], Point]) -> Graph:
    pairs = list(edges)
    graph = watched(sorted({end for pair in pairs for end in pair}), pairs)
    return finished(
        graph,
        lambda vertex: (0, 0) if vertex == _HUB else place(*vertex),
        lambda vertex: "c" if vertex == _HUB else f"{vertex[0]}{vertex[1]}",
    )


def _two_rings(n: int, inner_step: int, *spokes: int) -> Graph:
    edges = [
        edge
        for i in range(n)
        for edge in (
            (("u", i), ("u", (i + 1) % n)),
            (("v", i), ("v", (i + inner_step) % n)),
            *((("v", i), ("u", (i + spoke) % n)) for spoke in spokes),
        )
    ]
    turn = sum(spokes) / len(spokes)
    inner = _INNER * math.cos(2 * math.pi * turn / n) + max(0, 0.25 - 3 / n)
    return _spoked(
        edges, lambda ring, i: on_ring(i, n) if ring == "u" else on_ring(i + turn, n, inner)
    )


def generalized_petersen(n: int, k: int) -> Graph:
    """An outer cycle u, spokes, and an inner ring v with steps of k."""
    return _two_rings(n, k, 0)


def _petersen_size(n: int, k: int) -> tuple[int, int]:
    require(
        n >= 3 and k < n and 2 * k != n, "n must be at least 3, and k below n and not half of it"
    )
    return 2 * n, 6 * n


def _ladder(n: int) -> Graph:
    graph = nx().ladder_graph(n, watched())
    return finished(graph, lambda v: (v % n, -(v // n)), lambda v: f"{'uv'[v // n]}{v % n}")


def _fan(n: int) -> Graph:
    edges = [(_HUB, ("u", i)) for i in range(n)] + [(("u", i - 1), ("u", i)) for i in range(1, n)]
    return _spoked(edges, lambda _, i: on_ring(i - (n - 1) / 2, 2 * n + 1))


def _helm(n: int) -> Graph:
    ends = ((("u", i), end) for i in range(n) for end in (_HUB, ("u", (i + 1) % n), ("v", i)))
    return _spoked(ends, lambda ring, i: on_ring(i, n, 1 if ring == "u" else 1.6))


def _gear(n: int) -> Graph:
    ends = ((("u", i), end) for i in range(n) for end in (_HUB, ("v", i), ("v", (i - 1) % n)))
    return _spoked(ends, lambda ring, i: on_ring(i if ring == "u" else i + 0.5, n))


def _friendship(n: int) -> Graph:
    edges = (pair for i in range(n) for pair in combinations((_HUB, ("u", i), ("v", i)), 2))
    return _spoked(edges, lambda ring, i: on_ring(2 * i + (ring == "v"), 2 * max(n, 3)))


def _bipartite(m: int, n: int) -> Graph:
    graph = nx().complete_bipartite_graph(m, n, watched())
    gap = max(1.5, max(m, n) / 3)
    return finished(graph, lambda v: (v - m / 2, gap) if v < m else (v - m - n / 2, 0))


def _multipartite(*sizes: int) -> Graph:
    vertices = [(part, place) for part, size in enumerate(sizes) for place in range(size)]
    parts = [[vertex for vertex in vertices if vertex[0] == part] for part in range(len(sizes))]
    edges = ((u, v) for one, other in combinations(parts, 2) for u in one for v in other)
    return finished(watched(vertices, edges), ring_of(vertices))


def _circulant(n: int, steps: list[int], directed: bool = False) -> Graph:
    arcs = ((i, (i + step) % n) for i in range(n) for step in steps)
    graph = (
        watched(range(n), arcs, directed=True)
        if directed
        else nx().circulant_graph(n, steps, watched())
    )
    return finished(graph, ring_of(range(n)))


def _circulant_size(n: int, steps: list[int]) -> tuple[int, int]:
    require(all(step % n for step in steps), "no step may be a multiple of n")
    return n, 2 * n * len(steps)


def _transitive(n: int) -> Graph:
    return finished(watched(range(n), combinations(range(n), 2), directed=True), ring_of(range(n)))


FAMILIES = (
    Family("path(n)", "P5", "n vertices in a row", at_least(1, 1, 1), _generated("path", _on_line)),
    Family(
        "cycle(n)", "C6", "n vertices in a ring", at_least(1, 1, 1), _generated("cycle", on_ring)
    ),
    Family(
        "complete(n)",
        "K5",
        "every two of n vertices joined",
        lambda n: (n, n * (n - 1)),
        _generated("complete", on_ring),
        ("clique",),
    ),
    Family(
        "complete_bipartite(m, n)",
        "K_{3,3}",
        "all edges between m vertices and n others",
        lambda m, n: (m + n, 2 * m * n),
        _bipartite,
    ),
    Family(
        "complete_multipartite(m, n, …)",
        "K_{2,2,3}",
        "all edges between different parts",
        lambda *sizes: (sum(sizes), sum(sizes) ** 2 - sum(size**2 for size in sizes)),
        _multipartite,
    ),
    Family(
        "star(n)",
        "star(5)",
        "a centre and n leaves",
        at_least(1, 1, 1),
        _generated("star", _round_hub),
    ),
    Family(
        "wheel(n)",
        "wheel(7)",
        "a hub and a rim, n vertices in all",
        at_least(1, 1, 2),
        _generated("wheel", lambda vertex, n: _round_hub(vertex, n - 1)),
    ),
    Family("fan(n)", "fan(6)", "a hub joined to a path of n vertices", at_least(1, 1, 2), _fan),
    Family(
        "helm(n)",
        "helm(6)",
        "a wheel with a leaf at each of n rim vertices",
        at_least(3, 2, 3),
        _helm,
    ),
    Family(
        "gear(n)",
        "gear(6)",
        "a wheel with n spokes and each rim edge divided",
        at_least(2, 2, 3),
        _gear,
    ),
    Family(
        "friendship(n)",
        "friendship(4)",
        "n triangles that share a vertex",
        at_least(1, 2, 3),
        _friendship,
    ),
    Family("ladder(n)", "ladder(5)", "two paths with n rungs", at_least(1, 2, 3), _ladder),
    Family(
        "prism(n)",
        "prism(6)",
        "two n-cycles with n rungs",
        at_least(3, 2, 3),
        lambda n: generalized_petersen(n, 1),
        ("circular_ladder",),
    ),
    Family(
        "antiprism(n)",
        "antiprism(6)",
        "two n-cycles with a band of triangles",
        at_least(3, 2, 4),
        lambda n: _two_rings(n, 1, 0, 1),
    ),
    Family(
        "mobius_ladder(n)",
        "mobius_ladder(5)",
        "a cycle of 2n vertices with its n diameters",
        at_least(2, 2, 3),
        lambda n: _circulant(2 * n, [1, n]),
        ("moebius_ladder",),
        "The number counts the rungs, each with two vertices{count}.",
    ),
    Family(
        "generalized_petersen(n, k)",
        "GP(7, 2)",
        "an n-cycle, spokes, and an inner ring in steps of k",
        _petersen_size,
        generalized_petersen,
        ("gp", "generalised_petersen"),
    ),
    Family(
        "circulant(n, steps)",
        "circulant(10, [1, 2])",
        "i joined to i + s modulo n, for each step s",
        _circulant_size,
        _circulant,
    ),
    Family(
        "directed_circulant(n, steps)",
        "directed_circulant(7, [1, 2, 4])",
        "arcs from i to i + s",
        _circulant_size,
        lambda n, steps: _circulant(n, steps, directed=True),
        ("circulant_digraph",),
    ),
    Family(
        "directed_path(n)",
        "directed_path(5)",
        "arcs along a row",
        at_least(1, 1, 1),
        _generated("path", _on_line, directed=True),
        ("dipath",),
    ),
    Family(
        "directed_cycle(n)",
        "directed_cycle(6)",
        "arcs round a ring",
        at_least(2, 1, 1),
        _generated("cycle", on_ring, directed=True),
        ("dicycle",),
    ),
    Family(
        "transitive_tournament(n)",
        "transitive_tournament(5)",
        "an arc from each vertex to each later one",
        lambda n: (n, math.comb(n, 2)),
        _transitive,
    ),
)
