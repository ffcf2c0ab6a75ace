"""Single graphs that have names."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product
from typing import Any

from pycore.families.constructors.classic import GENERALIZED_PETERSEN
from pycore.families.constructors.lattices import hamming
from pycore.families.drawings import on_ring, ring_of, without_crossings
from pycore.families.family import Family, finished, nx, watched
from pycore.graphs.graph import BaseGraph, Graph, Point


def _named(
    name: str, vertices: int, edges: int, build: Callable[[], BaseGraph], *aliases: str
) -> Family:
    summary = f"{vertices} vertices, {edges} edges"
    return Family(name, name, summary, lambda: (vertices, 2 * edges), build, aliases)


def _from_networkx(
    function: str, drawing: Callable[[Any], Callable[[Any], Point] | None]
) -> Callable[[], Graph]:
    def build() -> Graph:
        graph = getattr(nx(), f"{function}_graph")()
        return finished(graph, drawing(graph), with_attributes=True)

    return build


def _drawn(edges: str, *points: Point) -> Callable[[], Graph]:
    pairs = [(int(edge[0]), int(edge[1])) for edge in edges.split()]
    return lambda: finished(watched(range(len(points)), pairs), points.__getitem__)


def _in_order(graph: Any) -> Callable[[Any], Point]:
    return ring_of(sorted(graph))


def _undrawn(graph: Any) -> None:
    return None


def _in_fives(graph: Any) -> Callable[[int], Point]:
    """An outer pentagon, an inner one, and perhaps a centre."""
    return lambda vertex: on_ring(vertex, 5, (1, 0.55, 0)[vertex // 5])


def _lcf(size: int, *shifts: int) -> Callable[[], Graph]:
    return lambda: finished(nx().LCF_graph(size, shifts, size // len(shifts)), ring_of(range(size)))


def _grotzsch() -> Graph:
    graph = nx().mycielskian(nx().cycle_graph(5))
    return finished(graph, _in_fives(graph))


def _shrikhande() -> Graph:
    points, steps = list(product(range(4), repeat=2)), ((1, 0), (0, 1), (1, 1))
    edges = (((x, y), ((x + a) % 4, (y + b) % 4)) for x, y in points for a, b in steps)
    return finished(watched(points, edges), ring_of(points))


def _clebsch() -> Graph:
    edges = ((word, word ^ flips) for word in range(16) for flips in (1, 2, 4, 8, 15))
    return finished(watched(range(16), edges), ring_of([word ^ word >> 1 for word in range(16)]))


def _coxeter() -> Graph:
    rings = {"a": (1, 1.0, 0.0), "b": (2, 0.55, -0.17), "c": (3, 0.3, 0.17), "d": (0, 0.78, 0.0)}
    edges = (
        ((ring, i), end)
        for ring in "abc"
        for i in range(7)
        for end in ((ring, (i + rings[ring][0]) % 7), ("d", i))
    )
    return finished(
        watched(product(rings, range(7)), edges),
        lambda vertex: on_ring(vertex[1] + rings[vertex[0]][2], 7, rings[vertex[0]][1]),
        lambda vertex: f"{vertex[0]}{vertex[1]}",
    )


FAMILIES = (
    _named("petersen", 10, 15, _from_networkx("petersen", _in_fives)),
    _named("claw", 4, 3, _drawn("01 02 03", (0, 0), (0, 1), (-0.87, -0.5), (0.87, -0.5))),
    _named("paw", 4, 4, _drawn("01 02 12 23", (0, 0.5), (0, -0.5), (0.87, 0), (1.87, 0))),
    _named("diamond", 4, 5, _drawn("01 02 12 13 23", (-0.87, 0), (0, 0.5), (0, -0.5), (0.87, 0))),
    _named("bull", 5, 5, _drawn("01 02 12 13 24", (0, -1), (-0.6, 0), (0.6, 0), (-1, 1), (1, 1))),
    _named("cube", 8, 12, lambda: hamming(3, 2), "cubical"),
    _named("tetrahedron", 4, 6, _from_networkx("tetrahedral", without_crossings), "tetrahedral"),
    _named("octahedron", 6, 12, _from_networkx("octahedral", without_crossings), "octahedral"),
    _named(
        "dodecahedron", 20, 30, _from_networkx("dodecahedral", without_crossings), "dodecahedral"
    ),
    _named("icosahedron", 12, 30, _from_networkx("icosahedral", without_crossings), "icosahedral"),
    _named("heawood", 14, 21, _from_networkx("heawood", _in_order)),
    _named("pappus", 18, 27, _from_networkx("pappus", _in_order)),
    _named("desargues", 20, 30, _from_networkx("desargues", _in_order)),
    _named("mobius_kantor", 16, 24, lambda: GENERALIZED_PETERSEN.build(8, 3), "moebius_kantor"),
    _named("nauru", 24, 36, lambda: GENERALIZED_PETERSEN.build(12, 5)),
    _named("durer", 12, 18, lambda: GENERALIZED_PETERSEN.build(6, 2)),
    _named("frucht", 12, 18, _from_networkx("frucht", without_crossings)),
    _named("tutte", 46, 69, _from_networkx("tutte", without_crossings)),
    _named("chvatal", 12, 24, _from_networkx("chvatal", _in_order)),
    _named("grotzsch", 11, 20, _grotzsch, "groetzsch"),
    _named("wagner", 8, 12, _lcf(8, 4)),
    _named("franklin", 12, 18, _lcf(12, 5, -5)),
    _named("mcgee", 24, 36, _lcf(24, 12, 7, -7)),
    _named("tutte_coxeter", 30, 45, _lcf(30, -13, -9, 7, -7, 9, 13)),
    _named("dyck", 32, 48, _lcf(32, 5, -5, 13, -13)),
    _named("gray", 54, 81, _lcf(54, -25, 7, -7, 13, -13, 25)),
    _named("foster", 90, 135, _lcf(90, 17, -9, 37, -37, 9, -17)),
    _named("coxeter", 28, 42, _coxeter),
    _named("clebsch", 16, 40, _clebsch),
    _named("shrikhande", 16, 48, _shrikhande),
    _named("hoffman_singleton", 50, 175, _from_networkx("hoffman_singleton", _in_order)),
    _named("karate_club", 34, 78, _from_networkx("karate_club", _undrawn), "karate"),
    _named("les_miserables", 77, 254, _from_networkx("les_miserables", _undrawn)),
)
