"""Paths, cycles, complete graphs, and what is made of a cycle or two with spokes."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import combinations
from string import Template
from typing import Any

from pycore.families.drawings import on_ring, ring_of
from pycore.families.family import Family, at_least, capped_power, finished, nx, require, watched
from pycore.families.rules.expansion import expand
from pycore.families.rules.links import read_links
from pycore.families.syntax.scanner import Scanner
from pycore.graphs.graph import Graph, Point

_Place = Callable[[str, int, int], Point]
"""Round the hub c: from a vertex's letter and index, and n."""


def _by_rules(
    usage: str,
    example: str,
    summary: str,
    size: Callable[..., tuple[int, int]],
    rules: str,
    *aliases: str,
    place: _Place | None = None,
) -> Family:
    """In `rules`, $n stands for the argument n."""
    family = Family(usage, example, summary, size, expand, aliases)

    def written(*arguments: object) -> str:
        return Template(rules).substitute(dict(zip(family.parameters, arguments, strict=True)))

    def build(*arguments: int) -> Graph:
        graph = expand(read_links(Scanner(written(*arguments))), {})
        graph.reading = replace(graph.reading, warnings=())
        if place:
            _, *rim = map(str, graph.vertices)
            points = (place(name[0], int(name[1:]), arguments[0]) for name in rim)
            graph.positions = dict(enumerate([(0.0, 0.0), *points]))
        return graph

    return family._replace(build=build, rules=written)


def _generated(function: str, place: Callable[[int, int], Point]) -> Any:
    def build(n: int) -> Graph:
        graph = getattr(nx(), f"{function}_graph")(n, watched())
        return finished(graph, lambda vertex: place(vertex, n))

    return build


def _round_hub(vertex: int, rim: int) -> Point:
    return on_ring(vertex - 1, rim) if vertex else (0, 0)


def _with_a_tail(function: str, edges: Callable[[int], int], summary: str) -> Family:
    def size(m: int, n: int) -> tuple[int, int]:
        require(m >= 3, "m must be at least 3")
        return m + n, 2 * (edges(m) + n)

    def build(m: int, n: int) -> Graph:
        side = 2 * math.sin(math.pi / m)
        return finished(
            getattr(nx(), f"{function}_graph")(m, n, watched()),
            lambda v: on_ring(v + 1 + m / 4, m) if v < m else (1 + side * (v - m + 1), 0),
        )

    return Family(f"{function}(m, n)", f"{function}(5, 3)", summary, size, build)


def _petersen_size(n: int, k: int) -> tuple[int, int]:
    require(
        n >= 3 and k < n and 2 * k != n, "n must be at least 3, and k below n and not half of it"
    )
    return 2 * n, 6 * n


def _circulant_rules(link: str) -> Callable[[str, list[str]], str]:
    return lambda n, steps: ", ".join(f"i {link} i+{step}" for step in steps) + f" for i mod {n}"


GENERALIZED_PETERSEN = _by_rules(
    "generalized_petersen(n, k)",
    "GP(7, 2)",
    "an n-cycle, spokes, and an inner ring in steps of k",
    _petersen_size,
    "u_i -- u_{i+1}, v_i -- v_{i+$k}, v_i -- u_i for i mod $n",
    "gp",
    "generalised_petersen",
)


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
    _by_rules(
        "path(n)",
        "P5",
        "n vertices in a row",
        at_least(1, 1, 1),
        "i for i in 0..$n-1\ni -- i+1 for i in 0..$n-2",
    ),
    _by_rules("cycle(n)", "C6", "n vertices in a ring", at_least(1, 1, 1), "i -- i+1 for i mod $n"),
    Family(
        "complete(n)",
        "K5",
        "every two of n vertices joined",
        lambda n: (n, n * (n - 1)),
        _generated("complete", on_ring),
        ("clique",),
    ),
    Family(
        "empty(n)",
        "empty(4)",
        "n vertices and no edge",
        lambda n: (n, 0),
        _generated("empty", on_ring),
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
    _by_rules(
        "fan(n)",
        "fan(6)",
        "a hub joined to a path of n vertices",
        at_least(1, 1, 2),
        "c -- u_i for i in 0..$n-1\nu_{i-1} -- u_i for i in 1..$n-1",
        place=lambda _, i, n: on_ring(i - (n - 1) / 2, 2 * n + 1),
    ),
    _by_rules(
        "helm(n)",
        "helm(6)",
        "a wheel with a leaf at each of n rim vertices",
        at_least(3, 2, 3),
        "u_i -- c, u_i -- u_{i+1}, u_i -- v_i for i mod $n",
    ),
    _by_rules(
        "gear(n)",
        "gear(6)",
        "a wheel with n spokes and each rim edge divided",
        at_least(2, 2, 3),
        "u_i -- c, u_i -- v_i, u_i -- v_{i-1} for i mod $n",
        place=lambda ring, i, n: on_ring(i + (ring == "v") / 2, n),
    ),
    _by_rules(
        "friendship(n)",
        "friendship(4)",
        "n triangles that share a vertex",
        at_least(1, 2, 3),
        "c -- u_i, c -- v_i, u_i -- v_i for i in 0..$n-1",
        place=lambda ring, i, n: on_ring(2 * i + (ring == "v"), 2 * max(n, 3)),
    ),
    _by_rules(
        "sunlet(n)",
        "sunlet(6)",
        "an n-cycle with a leaf at each vertex",
        at_least(3, 2, 2),
        "u_i -- u_{i+1}, u_i -- v_i for i mod $n",
    ),
    _with_a_tail("tadpole", lambda m: m, "an m-cycle with a tail of n vertices"),
    _with_a_tail("lollipop", lambda m: math.comb(m, 2), "K_m with a tail of n vertices"),
    _by_rules(
        "ladder(n)",
        "ladder(5)",
        "two paths with n rungs",
        at_least(1, 2, 3),
        "u_i -- u_{i+1}, v_i -- v_{i+1} for i in 0..$n-2\nu_i -- v_i for i in 0..$n-1",
    ),
    _by_rules(
        "prism(n)",
        "prism(6)",
        "two n-cycles with n rungs",
        at_least(3, 2, 3),
        "u_i -- u_{i+1}, v_i -- v_{i+1}, v_i -- u_i for i mod $n",
        "circular_ladder",
    ),
    _by_rules(
        "antiprism(n)",
        "antiprism(6)",
        "two n-cycles with a band of triangles",
        at_least(3, 2, 4),
        "u_i -- u_{i+1}, v_i -- v_{i+1}, v_i -- u_i, v_i -- u_{i+1} for i mod $n",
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
    GENERALIZED_PETERSEN,
    Family(
        "circulant(n, steps)",
        "circulant(10, [1, 2])",
        "i joined to i + s modulo n, for each step s",
        _circulant_size,
        _circulant,
        rules=_circulant_rules("--"),
    ),
    Family(
        "directed_circulant(n, steps)",
        "directed_circulant(7, [1, 2, 4])",
        "arcs from i to i + s",
        _circulant_size,
        lambda n, steps: _circulant(n, steps, directed=True),
        ("circulant_digraph",),
        rules=_circulant_rules("->"),
    ),
    _by_rules(
        "directed_path(n)",
        "directed_path(5)",
        "arcs along a row",
        at_least(1, 1, 1),
        "i for i in 0..$n-1\ni -> i+1 for i in 0..$n-2",
        "dipath",
    ),
    _by_rules(
        "directed_cycle(n)",
        "directed_cycle(6)",
        "arcs round a ring",
        at_least(2, 1, 1),
        "i -> i+1 for i mod $n",
        "dicycle",
        "directed_circuit",
    ),
    Family(
        "mycielski(n)",
        "mycielski(5)",
        "without triangles, and with chromatic number n",
        lambda n: (3 * capped_power(2, n) // 4 - (n > 1), capped_power(3, n) * 7 // 9),
        lambda n: finished(nx().mycielski_graph(n)),
    ),
    Family(
        "transitive_tournament(n)",
        "transitive_tournament(5)",
        "an arc from each vertex to each later one",
        lambda n: (n, math.comb(n, 2)),
        _transitive,
    ),
)
