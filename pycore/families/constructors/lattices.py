"""Grids and other graphs on coordinates or words."""

from __future__ import annotations

import math
from collections.abc import Hashable
from itertools import chain, combinations, product

from pycore.clock import paced
from pycore.families.drawings import on_ring, ring_of, slanted
from pycore.families.family import Family, capped_power, finished, nx, require, watched
from pycore.graphs.graph import Graph, Point, Reading

_TWIST = 0.45
"""How far a torus's outer ring is turned, in steps, so that the edges that wrap round show."""


def _box(extents: tuple[int, ...], *, periodic: bool) -> Graph:
    if len(extents) == 2:
        graph = nx().grid_2d_graph(*extents, periodic=periodic, create_using=watched())
    else:
        points = list(product(*map(range, extents)))
        steps = (
            (point, (*point[:axis], (point[axis] + 1) % extent, *point[axis + 1 :]))
            for point in points
            for axis, extent in enumerate(extents)
            if point[axis] + 1 < extent or (periodic and extent > 2)
        )
        graph = watched(points, steps)
    if not periodic or len(extents) > 2 or min(extents) < 3:
        return finished(graph, lambda point: slanted(point, extents))
    rings, spokes = sorted(extents)

    def place(point: tuple[int, int]) -> Point:
        ring, spoke = point if extents[0] == rings else point[::-1]
        return on_ring(
            spoke + _TWIST * math.sin(math.pi * ring / (rings - 1)), spokes, ring + spokes / 5
        )

    return finished(graph, place)


def _box_size(*extents: int) -> tuple[int, int]:
    points = math.prod(extents)
    return points, points * sum(min(2, extent - 1) for extent in extents)


def _lattice(kind: str, m: int, n: int) -> Graph:
    graph = getattr(nx(), f"{kind}_lattice_graph")(m, n, create_using=watched())
    return finished(graph, lambda vertex: graph.nodes[vertex]["pos"])


def _spelled(word: tuple[int, ...], letters: int) -> str:
    return ("" if letters <= 10 else "_").join(map(str, word))


def hamming(length: int, letters: int) -> Graph:
    """NetworkX's repeated products take ten times as long."""
    words = list(product(range(letters), repeat=length))
    steps = [letters**power for power in reversed(range(length))]
    successors = []
    for vertex, word in enumerate(paced(words)):
        places = list(zip(word, steps, strict=True))
        lower = (range(vertex - letter * step, vertex, step) for letter, step in places)
        higher = (range(vertex + step, vertex + (letters - x) * step, step) for x, step in places)
        successors.append(list(chain(*lower, *higher)))
    names: list[Hashable] = [_spelled(word, letters) for word in words]
    graph = Graph(names, successors, Reading("family", directed=False))
    points = (
        slanted(w, [2] * length) if letters == 2 else _nested(w, letters, 1 / letters)
        for w in words
    )
    graph.positions = dict(enumerate(paced(points)))
    return graph


def _nested(word: tuple[int, ...], letters: int, shrink: float) -> Point:
    """A polygon with a smaller one at each corner, and so on."""
    corners = [on_ring(letter, letters, shrink**depth) for depth, letter in enumerate(word)]
    return sum(x for x, _ in corners), sum(y for _, y in corners)


def _sierpinski(n: int, k: int) -> Graph:
    edges = (
        ((*start, i, *[j] * (n - 1 - depth)), (*start, j, *[i] * (n - 1 - depth)))
        for depth in range(n)
        for start in product(range(k), repeat=depth)
        for i, j in combinations(range(k), 2)
    )
    graph, shrink = watched(product(range(k), repeat=n), edges), min(0.5, 1.7 / k)
    return finished(graph, lambda word: _nested(word, k, shrink), lambda word: _spelled(word, k))


def _de_bruijn(letters: int, length: int) -> Graph:
    size = letters**length
    arcs = ((v, (v * letters + c) % size) for v in range(size) for c in range(letters))
    return finished(watched((), arcs, directed=True), ring_of(range(size)))


def _kautz(degree: int, length: int) -> Graph:
    letters = range(degree + 1)
    words: list[tuple[int, ...]] = [(letter,) for letter in letters]
    for _ in range(length - 1):
        words = [(*word, letter) for word in words for letter in letters if letter != word[-1]]
    arcs = ((word, (*word[1:], x)) for word in words for x in letters if x != word[-1])
    graph = watched(words, arcs, directed=True)
    return finished(graph, ring_of(words), lambda word: _spelled(word, degree + 1))


def _folded_cube(d: int) -> Graph:
    graph = hamming(d - 1, 2)
    for vertex, heads in enumerate(graph.successors):
        if (opposite := len(graph.vertices) - 1 - vertex) not in heads:
            heads.append(opposite)
    return graph


def _folded_size(d: int) -> tuple[int, int]:
    require(d > 1, "d must be at least 2")
    return capped_power(2, d - 1), d * capped_power(2, d - 1)


def _subsets_size(n: int, k: int, degree: int) -> tuple[int, int]:
    subsets = math.comb(n, min(k, n - k, 30))
    return subsets, subsets * degree


def _kneser_size(n: int, k: int) -> tuple[int, int]:
    require(2 * k <= n, "k must be from 1 to n / 2")
    return _subsets_size(n, k, math.comb(n - k, min(k, 30)))


def _kneser(n: int, k: int) -> Graph:
    """NetworkX's own generator cannot look at the clock."""
    subsets = list(combinations(range(n), k))
    edges = ((s, t) for s in subsets for t in combinations([x for x in range(n) if x not in s], k))
    return finished(watched((), edges), ring_of(subsets))


def _johnson_size(n: int, k: int) -> tuple[int, int]:
    require(k < n, "k must be below n")
    return _subsets_size(n, k, k * (n - k))


def _johnson(n: int, k: int) -> Graph:
    subsets = list(combinations(range(n), k))
    edges = (
        (s, tuple(sorted({*s, new} - {old})))
        for s in subsets
        for new in set(range(n)).difference(s)
        for old in s
        if old < new
    )
    return finished(watched(subsets, edges), ring_of(subsets))


FAMILIES = (
    Family(
        "grid(m, n, …)",
        "grid(4, 6)",
        "a grid of any dimension",
        _box_size,
        lambda *extents: _box(extents, periodic=False),
        ("grid_2d",),
    ),
    Family(
        "torus(m, n, …)",
        "torus(4, 6)",
        "a grid whose rows wrap round",
        _box_size,
        lambda *extents: _box(extents, periodic=True),
        ("toroidal_grid", "toroidal_grid_2d"),
    ),
    Family(
        "hexagonal_lattice(m, n)",
        "hexagonal_lattice(2, 3)",
        "m rows of n hexagons",
        lambda m, n: (2 * (m + 1) * (n + 1) - 2, 6 * (m + 1) * (n + 1)),
        lambda m, n: _lattice("hexagonal", m, n),
        ("honeycomb",),
    ),
    Family(
        "triangular_lattice(m, n)",
        "triangular_lattice(3, 6)",
        "m rows of n triangles",
        lambda m, n: ((m + 1) * (n + 2) // 2, 3 * (m + 1) * (n + 2)),
        lambda m, n: _lattice("triangular", m, n),
    ),
    Family(
        "hypercube(d)",
        "Q4",
        "words of d bits that differ in one place",
        lambda d: (capped_power(2, d), d * capped_power(2, d)),
        lambda d: hamming(d, 2),
    ),
    Family(
        "hamming(d, q)",
        "hamming(2, 4)",
        "words of d letters from q that differ in one place",
        lambda d, q: (capped_power(q, d), d * (q - 1) * capped_power(q, d)),
        hamming,
    ),
    Family(
        "folded_cube(d)",
        "folded_cube(5)",
        "the cube Q_{d−1}, with opposite vertices joined",
        _folded_size,
        _folded_cube,
        ("folded_hypercube",),
        "The folded d-cube is made from Q_(d−1) here{count}. Some papers start from Q_d.",
    ),
    Family(
        "sierpinski(n, k)",
        "sierpinski(3, 3)",
        "k copies of the graph before, n levels deep",
        lambda n, k: (capped_power(k, n), k * capped_power(k, n)),
        _sierpinski,
    ),
    Family(
        "de_bruijn(q, d)",
        "de_bruijn(2, 4)",
        "arcs that shift a word of d letters from q",
        lambda q, d: (capped_power(q, d), q * capped_power(q, d)),
        _de_bruijn,
    ),
    Family(
        "kautz(q, d)",
        "kautz(2, 3)",
        "the same on q + 1 letters, with no letter twice in a row",
        lambda q, d: ((q + 1) * capped_power(q, d - 1), (q + 1) * capped_power(q, d)),
        _kautz,
    ),
    Family("kneser(n, k)", "kneser(7, 2)", "disjoint k-subsets of n", _kneser_size, _kneser),
    Family(
        "johnson(n, k)", "johnson(5, 2)", "k-subsets of n that share k − 1", _johnson_size, _johnson
    ),
)
