"""Why a graph is no directed co-graph: one of the eight forbidden induced subgraphs."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import count, permutations

from pycore.clock import limited_to, paced
from pycore.cograph.recognise import Contraction, Weights, find_cotree
from pycore.errors import InputError
from pycore.graphs.cotree import CoTree
from pycore.graphs.graph import Graph
from pycore.graphs.interop import as_graph
from pycore.graphs.names import shown

# The name, the arcs as pairs of digits, and the shape in words.
_PATTERNS = (
    ("directed path", "01 12", "{0} → {1} → {2}, with no arc between {0} and {2}"),
    ("directed triangle", "01 12 20", "{0} → {1} → {2} → {0}, each one way only"),
    ("arc out of an edge", "01 10 12", "{0} ↔ {1} → {2}, with no arc between {0} and {2}"),
    ("arc into an edge", "01 12 21", "{0} → {1} ↔ {2}, with no arc between {0} and {2}"),
    ("triangle with one edge", "01 12 20 02", "{0} → {1} → {2} one way only, and {2} ↔ {0}"),
    ("undirected path", "01 10 12 21 23 32", "{0} ↔ {1} ↔ {2} ↔ {3}, with no other arc"),
    ("N", "01 21 23", "{0} → {1} ← {2} → {3}, with no other arc"),
    (
        "complement of N",
        "10 12 32 02 20 03 30 13 31",
        "{0} ← {1} → {2} ← {3} one way only, with every other pair joined both ways",
    ),
)
REASON = (
    "In a directed co-graph, any two or more vertices split into two groups with no arcs between "
    "them, all arcs both ways, or all arcs one way. These do not."
)


@dataclass(frozen=True)
class ForbiddenSubgraph:
    """Three or four vertices that no co-tree can produce, and all the arcs among them."""

    name: str
    vertices: tuple[Hashable, ...]
    arcs: tuple[tuple[Hashable, Hashable], ...]
    description: str

    def __str__(self) -> str:
        return self.description


@dataclass(frozen=True)
class Recognition:
    """Either `cotree` or `forbidden` is set; true for a directed co-graph."""

    cotree: CoTree | None
    forbidden: ForbiddenSubgraph | None

    def __bool__(self) -> bool:
        return self.cotree is not None


def recognise(graph: object, *, time_limit: float | None = None) -> Recognition:
    """The exactly checked co-tree of `graph`, or a forbidden induced subgraph.

    >>> import pycore
    >>> print(recognise(pycore.parse("a -> b -> c; a -> c")).cotree)
    a >> b >> c
    >>> recognise(pycore.parse("a -> b -> c")).forbidden.vertices
    ('a', 'b', 'c')
    """
    with limited_to(time_limit, "the graph was recognised"):
        source = as_graph(graph)
        if not source.vertices:
            raise InputError("A graph without vertices has no co-tree. Add a vertex.")
        tree = source if isinstance(source, CoTree) else find_cotree(source.expand())
        return Recognition(tree, None if tree else find_forbidden(source.expand()))


def find_forbidden(graph: Graph) -> ForbiddenSubgraph:
    """A witness for a graph that has no co-tree. It is matched exactly against its pattern."""
    for seed in count():
        members = _minimal_obstacle(graph, Weights(len(graph.vertices), seed))
        if len(members) <= 4 and (witness := _describe(graph, members)):
            return witness
    raise AssertionError("unreachable")


def _minimal_obstacle(graph: Graph, weights: Weights) -> list[int]:
    """The shortest prefix that is no co-graph ends in a needed vertex; find each by bisection.

    Sums are updated as vertices come and go, so a probe costs only its contraction.
    """
    size = len(graph.vertices)
    stuck = Contraction(range(size), weights.sums(graph), weights)
    candidates = [vertex for _, _, vertex in stuck.roots.values()]
    sums = [0] * size
    needed: list[int] = []
    present = 0

    def sticks(length: int) -> bool:
        nonlocal present
        sign = 1 if length > present else -1
        for vertex in paced(candidates[min(present, length) : max(present, length)]):
            outward = sign * weights.of[vertex]
            inward = outward << weights.shift
            for tail in graph.predecessors[vertex]:
                sums[tail] += outward
            for head in graph.successors[vertex]:
                sums[head] += inward
        present = length
        return len(Contraction(needed + candidates[:length], sums, weights).roots) > 1

    while candidates and len(needed) <= 4 and not sticks(0):
        low, high = 0, 1
        while high < len(candidates) and not sticks(high):
            low, high = high, min(2 * high, len(candidates))
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if sticks(middle) else (middle, high)
        sticks(high)
        needed.append(candidates[high - 1])
        del candidates[high - 1 :]
        present -= 1
    return needed


def _describe(graph: Graph, members: list[int]) -> ForbiddenSubgraph | None:
    arcs = {(u, v) for u in members for v in set(members).intersection(graph.successors[u])}
    for order in permutations(sorted(members)):
        for name, pattern, shape in _PATTERNS:
            if int(max(pattern)) + 1 != len(order):
                continue
            if arcs == {(order[int(arc[0])], order[int(arc[1])]) for arc in pattern.split()}:
                vertices = tuple(graph.vertices[member] for member in order)
                description = f"The graph contains {shape.format(*map(shown, vertices))}. {REASON}"
                named = tuple((graph.vertices[u], graph.vertices[v]) for u, v in sorted(arcs))
                return ForbiddenSubgraph(name, vertices, named, description)
    return None
