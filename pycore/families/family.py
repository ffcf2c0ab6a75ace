"""What an entry of the catalogue is, and the helpers that build graphs with NetworkX."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from functools import cache
from typing import Any, NamedTuple

from pycore.clock import check_time, paced
from pycore.graphs.graph import BaseGraph, Graph, Point, Reading
from pycore.graphs.interop import as_graph
from pycore.graphs.names import distinct_strings

_LARGEST_EXPONENT = 64


class Size(NamedTuple):
    """Of a graph that has not been built. An edge is two arcs."""

    vertices: int
    arcs: int


class Family(NamedTuple):
    """A family of graphs, a single graph, or an operation on graphs.

    The words of `usage` give each parameter's kind: g and h are graphs, `steps` is a list, a p
    before `seed` is a probability, and "…" repeats the one before. `group`, `generators`, `names`
    and `root` are what they say, and all else is a whole number.
    """

    usage: str
    example: str
    summary: str
    size: Callable[..., tuple[int, int]]
    """Takes the arguments, with a `Size` for each graph. Invalid ones raise `ValueError`."""
    build: Callable[..., BaseGraph]
    aliases: tuple[str, ...] = ()
    note: str = ""
    """Where books disagree. `{count}` stands for “, 7 in all”."""
    rules: Callable[..., str] | None = None
    """Takes the arguments as text, and gives the same graph by rules."""
    members: Callable[..., int] | None = None
    """How many a class has. `build` then takes a position too, from 0."""

    @property
    def name(self) -> str:
        """The name alone."""
        return self.usage.partition("(")[0]

    @property
    def parameters(self) -> list[str]:
        """Their names."""
        return [word for word in self.usage.partition("(")[2][:-1].split(", ") if word]


def require(condition: object, rule: str) -> None:
    """Raise `ValueError` with the `rule` that arguments break."""
    if not condition:
        raise ValueError(rule)


def at_least(least: int, vertices: int, edges: int) -> Callable[[int], tuple[int, int]]:
    """The size of a family with so many vertices and edges for each n, from `least` on."""

    def size(n: int) -> tuple[int, int]:
        require(n >= least, f"n must be at least {least}")
        return vertices * n, 2 * edges * n

    return size


def capped_power(base: int, exponent: int) -> int:
    """A power for a size. A base of 1 counts as 2, so that the exponent is limited too."""
    return int(max(base, 2) ** min(exponent, _LARGEST_EXPONENT))


def nx() -> Any:
    """NetworkX, which is slow to import and which the page has to fetch."""
    import networkx

    return networkx


@cache
def _watched_class(directed: bool) -> Any:
    base = nx().DiGraph if directed else nx().Graph

    def add_edge(graph: Any, *ends: Hashable, **data: object) -> None:
        check_time()
        base.add_edge(graph, *ends, **data)

    def add_edges_from(graph: Any, edges: Iterable[object], **data: object) -> None:
        base.add_edges_from(graph, paced(edges), **data)

    return type("Watched", (base,), {"add_edge": add_edge, "add_edges_from": add_edges_from})


def watched(
    vertices: Iterable[Hashable] = (),
    edges: Iterable[tuple[Hashable, Hashable]] = (),
    *,
    directed: bool = False,
) -> Any:
    """A NetworkX graph that looks at the running clock as it grows, as do those made from it."""
    graph = _watched_class(directed)()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    return graph


def joined(vertex: Hashable) -> str:
    """2_5 for (2, 5)."""
    return "_".join(map(joined, vertex)) if isinstance(vertex, tuple) else str(vertex)


def finished(
    built: Any,
    place: Callable[[Any], Point] | None = None,
    name: Callable[[Any], str] = joined,
    *,
    with_attributes: bool = False,
) -> Graph:
    """Our graph for a NetworkX one, given each vertex's coordinates and name."""
    source = as_graph(built, with_attributes=with_attributes).expand()
    names: list[Hashable] = [*distinct_strings(list(map(name, paced(source.vertices))))]
    reading = Reading("family", source.reading.directed, source.reading.warnings)
    graph = Graph(names, source.successors, reading)
    graph.attributes = source.attributes
    if place:
        graph.positions = dict(enumerate(map(place, paced(source.vertices))))
    return graph
