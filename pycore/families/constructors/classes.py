"""Whole classes of graphs, each member once up to isomorphism, and all orientations of a graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache
from itertools import product

from pycore.bits import members
from pycore.clock import paced
from pycore.families.family import Family, Size, nx, require
from pycore.graphs.canonical import Form, canonical_form
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, LEAF, UNION, CoTree
from pycore.graphs.graph import BaseGraph, Graph, Reading

_MOST_ORIENTED_EDGES = 16
_Ends = Iterator[tuple[int, int]]
"""The heads and the tails that a new vertex may have, as bit sets."""


def _any_neighbours(size: int) -> _Ends:
    return ((mask, mask) for mask in range(1 << size))


def _any_arcs(size: int) -> _Ends:
    return ((heads, tails) for heads, tails in product(range(1 << size), repeat=2))


def _one_arc_each(size: int) -> _Ends:
    return ((mask, mask ^ (1 << size) - 1) for mask in range(1 << size))


@cache
def _grown(size: int, choices: Callable[[int], _Ends]) -> list[Form]:
    """Each graph is a smaller one plus a vertex of greatest out-degree. `size` is small."""
    if size == 1:
        return [((),)]
    found, new = set(), size - 1
    ends = [(members(heads), tails) for heads, tails in choices(new)]
    for smaller in _grown(new, choices):
        for heads, tails in paced(ends):
            if any(len(own) + (tails >> v & 1) > len(heads) for v, own in enumerate(smaller)):
                continue
            grown = [(*own, new) if tails >> v & 1 else own for v, own in enumerate(smaller)]
            graph = _graph([*grown, tuple(heads)], directed=choices is not _any_neighbours)
            inward = graph.predecessors if graph.reading.directed else None
            found.add(canonical_form(graph.successors, inward))
    return sorted(found, key=lambda form: (sum(map(len, form)), form))


def _names(size: int) -> list[Hashable]:
    return list(map(str, range(size)))


def _graph(form: Sequence[Sequence[int]], directed: bool = False) -> Graph:
    return Graph(_names(len(form)), list(map(list, form)), Reading("family", directed))


@cache
def _connected(size: int) -> list[Form]:
    return [form for form in _grown(size, _any_neighbours) if _graph(form).is_strongly_connected()]


@cache
def _trees(size: int) -> list[Form]:
    trees = nx().nonisomorphic_trees(size) if size > 1 else [nx().empty_graph(1)]
    return [tuple(tuple(sorted(tree[v])) for v in range(size)) for tree in paced(trees)]


@cache
def _cotrees(size: int) -> list[bytes]:
    """No node has its parent's operator, and the order of the parts matters only under `>>`."""
    if size == 1:
        return [bytes([LEAF])]
    found = []
    for operator in (UNION, JOIN, DIRECTED_JOIN):
        # By their number of leaves: the chains of parts, each with its last part.
        chains: list[list[tuple[bytes, bytes]]] = [[(b"", b"")]]
        for total in range(1, size + 1):
            chains.append(
                [
                    (chain + part + bytes([operator] if chain else []), part)
                    for leaves in range(1, min(total, size - 1) + 1)
                    for part in paced(_cotrees(leaves))
                    if part[-1] != operator
                    for chain, last in chains[total - leaves]
                    if operator == DIRECTED_JOIN or last <= part
                ]
            )
        found += [chain for chain, _ in chains[size]]
    return found


def _class(
    usage: str,
    summary: str,
    most: int,
    pipe: str,
    every: Callable[[int], Sequence[Form | bytes]],
    directed: bool = False,
) -> Family:
    def size(n: int) -> tuple[int, int]:
        further = f". For more, pipe nauty's {pipe.format(n=n)} into the command" if pipe else ""
        require(n <= most, f"n must be at most {most}{further}")
        return n, n * (n - 1)

    def build(n: int, position: int) -> BaseGraph:
        member = every(n)[position]
        if isinstance(member, bytes):
            return CoTree(_names(n), member, Reading("family", directed))
        return _graph(member, directed)

    example = usage.replace("(n)", f"({most // 2 + 1})")
    return Family(usage, example, summary, size, build, members=lambda n: len(every(n)))


def _edges(g: BaseGraph) -> list[tuple[int, int]]:
    require(not g.reading.directed, "g must be undirected")
    most = _MOST_ORIENTED_EDGES
    require(g.arc_count <= 2 * most, f"g may have {most} edges. For more, use nauty's directg -o")
    return [(u, v) for u, heads in enumerate(g.expand().successors) for v in heads if u < v]


def _orientation(g: BaseGraph, position: int) -> Graph:
    successors: list[list[int]] = [[] for _ in g.vertices]
    for place, (u, v) in enumerate(_edges(g)):
        tail, head = (v, u) if position >> place & 1 else (u, v)
        successors[tail].append(head)
    graph = Graph(g.vertices, successors, Reading("family"))
    graph.positions = g.positions
    return graph


FAMILIES = (
    _class("graphs(n)", "all graphs", 8, "geng {n}", lambda n: _grown(n, _any_neighbours)),
    _class("connected_graphs(n)", "all connected graphs", 8, "geng -c {n}", _connected),
    _class("trees(n)", "all trees", 17, "gentreeg {n}", _trees),
    _class(
        "digraphs(n)",
        "all digraphs",
        5,
        "geng {n} | directg",
        lambda n: _grown(n, _any_arcs),
        directed=True,
    ),
    _class(
        "tournaments(n)",
        "all tournaments",
        8,
        "gentourng -z {n}",
        lambda n: _grown(n, _one_arc_each),
        directed=True,
    ),
    _class("directed_cographs(n)", "all directed co-graphs", 8, "", _cotrees, directed=True),
    Family(
        "orientations(g)",
        "orientations(W4)",
        "every way to direct the edges of g",
        lambda g: Size(g.vertices, g.arcs // 2),
        _orientation,
        members=lambda g: 1 << len(_edges(g)),
    ),
)
