"""Graphs made from graphs. Names and coordinates derive from those of the operands."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from itertools import product
from string import ascii_lowercase
from typing import Any

from pycore import limits
from pycore.clock import check_time
from pycore.families.constructors.alterations import Names, vertex_called
from pycore.families.drawings import centred, on_ring, product_drawing, room_at_a_vertex
from pycore.families.family import Family, Size, finished, nx, require, watched
from pycore.graphs.components import strong_components
from pycore.graphs.graph import BaseGraph, Graph, Point, Reading
from pycore.graphs.names import listed, shown
from pycore.graphs.sides import surroundings

_SIDE_BY_SIDE = 2.8

_ALONG_A_LINK = 0.45
"""Where a link's own vertex is drawn: off the middle, which crossing links often share."""
_BESIDE_A_LINK = 0.25


def _point(point: complex) -> Point:
    return point.real, point.imag


def _numbered(*graphs: BaseGraph) -> list[Any]:
    """The graphs in NetworkX, by vertex numbers; all directed if any is."""
    directed = any(graph.reading.directed for graph in graphs)
    found = []
    for graph in graphs:
        _enforce_arcs(graph.arc_count)
        arcs = ((u, v) for u, heads in enumerate(graph.expand().successors) for v in heads)
        found.append(watched(range(len(graph.vertices)), arcs, directed=directed))
    return found


def _enforce_arcs(arcs: int) -> None:
    """For a size that only the operand's own arcs can tell."""
    limits.enforce(arcs, limits.MAX_FAMILY_ARCS, "arcs for a family", "Choose smaller numbers.")


def _pairs(g: BaseGraph, h: BaseGraph, built: Any) -> Graph:
    place = product_drawing(g, h)
    return finished(
        built,
        lambda pair: _point(place(*pair)),
        lambda pair: f"{g.vertices[pair[0]]}_{h.vertices[pair[1]]}",
    )


def _product(
    usage: str,
    example: str,
    summary: str,
    function: str,
    arcs: Callable[[Size, Size], int],
    *aliases: str,
) -> Family:
    def size(*sizes: Size) -> Size:
        return reduce(lambda g, h: Size(g.vertices * h.vertices, arcs(g, h)), sizes)

    def multiply(g: BaseGraph, h: BaseGraph) -> Graph:
        _enforce_arcs(arcs(*(Size(len(x.vertices), x.arc_count) for x in (g, h))))
        return _pairs(g, h, getattr(nx(), function)(*_numbered(g, h)))

    return Family(
        usage,
        example,
        summary,
        size,
        lambda *graphs: reduce(multiply, graphs),
        (function, *aliases),
    )


def _side_by_side(graphs: tuple[BaseGraph, ...], *, are_joined: bool) -> Graph:
    parts, drawings = _numbered(*graphs), list(map(centred, graphs))
    whole = watched(directed=parts[0].is_directed())
    for side, part in enumerate(parts):
        earlier, own = list(whole), [(side, vertex) for vertex in part]
        whole.add_nodes_from(own)
        whole.add_edges_from(((side, u), (side, v)) for u, v in part.edges)
        if are_joined:
            whole.add_edges_from(arc for u in earlier for v in own for arc in ((u, v), (v, u)))

    def name(vertex: tuple[int, int]) -> str:
        own, letter = str(graphs[vertex[0]].vertices[vertex[1]]), ascii_lowercase[vertex[0]]
        return letter + own if own[0].isdigit() else f"{letter}_{own}"

    def place(vertex: tuple[int, int]) -> Point:
        side, number = vertex
        return _point(drawings[side][number] * (1j if are_joined else 1) + _SIDE_BY_SIDE * side)

    return finished(whole, place, name)


def _union_size(*sizes: Size) -> tuple[int, int]:
    require(len(sizes) <= len(ascii_lowercase), "it takes at most 26 graphs")
    return sum(size.vertices for size in sizes), sum(size.arcs for size in sizes)


def _join_size(*sizes: Size) -> tuple[int, int]:
    vertices, arcs = _union_size(*sizes)
    return vertices, arcs + vertices**2 - sum(size.vertices**2 for size in sizes)


def _corona(g: BaseGraph, h: BaseGraph) -> Graph:
    require(not g.reading.directed and not h.reading.directed, "both must be undirected")
    _enforce_arcs(len(g.vertices) * h.arc_count)
    centres, copy = centred(g), centred(h)
    room = room_at_a_vertex(centres)

    def place(vertex: Any) -> Point:
        if isinstance(vertex, int):
            return _point(centres[vertex])
        centre = centres[vertex[0]]
        is_round = abs(centre) > room and any(abs(point.imag) > room for point in centres[:3])
        outward = centre / abs(centre) if is_round else 1j
        return _point(centre + outward * room * (2.2 + 1j * copy[vertex[1]]))

    def name(vertex: Any) -> str:
        is_centre = isinstance(vertex, int)
        return (
            str(g.vertices[vertex])
            if is_centre
            else f"{g.vertices[vertex[0]]}_{h.vertices[vertex[1]]}"
        )

    return finished(nx().corona_product(*_numbered(g, h)), place, name)


def _complement(g: BaseGraph) -> Graph:
    return finished(nx().complement(*_numbered(g)), name=lambda vertex: str(g.vertices[vertex]))


def _power(g: BaseGraph, k: int) -> Graph:
    _enforce_arcs(g.arc_count)
    plain, successors, arcs = g.expand(), [], 0
    # Within a strong component, each step of a search finds a further vertex.
    _enforce_arcs(sum(len(part) * min(k, len(part) - 1) for part in strong_components(plain)))
    for vertex in range(len(plain.vertices)):
        check_time()
        _, *near = surroundings(plain, vertex, inward=False, radius=k)
        _enforce_arcs(arcs := arcs + len(near))
        successors.append(near)
    graph = Graph(plain.vertices, successors, Reading("family", g.reading.directed))
    graph.positions = g.positions
    return graph


def _with_links_as_vertices(g: BaseGraph, built: Any, aside: float = 0) -> Graph:
    def ends(vertex: Any) -> tuple[int, ...]:
        return vertex if isinstance(vertex, tuple) else (vertex,)

    def place(vertex: Any) -> Point:
        first, last = (complex(*g.positions[ends(vertex)[end]]) for end in (0, -1))
        return _point(first + complex(_ALONG_A_LINK, aside) * (last - first))

    def name(vertex: Any) -> str:
        return "_".join(str(g.vertices[end]) for end in ends(vertex))

    return finished(built, place if g.positions and not g.reading.directed else None, name)


def _line_graph(g: BaseGraph) -> Graph:
    require(g.arc_count, "it needs a graph with an edge")
    plain, (graph,) = g.expand(), _numbered(g)
    degrees = zip(plain.predecessors, plain.successors, strict=True)
    _enforce_arcs(sum(len(tails) * len(heads) for tails, heads in degrees) - g.arc_count)
    built = nx().line_graph(graph)
    in_order = watched(sorted(built), sorted(built.edges), directed=graph.is_directed())
    return _with_links_as_vertices(g, in_order)


def _subdivision(g: BaseGraph) -> Graph:
    (graph,) = _numbered(g)
    halves = (half for u, v in graph.edges for half in ((u, (u, v)), ((u, v), v)))
    return _with_links_as_vertices(g, watched(graph, halves, directed=graph.is_directed()))


def _with_incidences(g: BaseGraph, keeps_edges: bool) -> Graph:
    """The line graph, with each edge joined to its ends too."""
    require(not g.reading.directed, "g must be undirected")
    _enforce_arcs(sum(len(heads) ** 2 for heads in g.expand().successors))
    (graph,) = _numbered(g)
    links = sorted(tuple(sorted(edge)) for edge in graph.edges)
    built = watched([*graph, *links], ((end, link) for link in links for end in link))
    built.add_edges_from(sorted(nx().line_graph(graph).edges))
    built.add_edges_from(graph.edges if keeps_edges else ())
    return _with_links_as_vertices(g, built, _BESIDE_A_LINK * keeps_edges)


def _mycielskian(g: BaseGraph) -> Graph:
    require(not g.reading.directed, "g must be undirected")
    size = len(g.vertices)
    names = [*map(str, g.vertices), *(f"{vertex}'" for vertex in g.vertices), "w"]
    return finished(
        nx().mycielskian(*_numbered(g)),
        lambda vertex: on_ring(vertex, size, (1, 0.55, 0)[vertex // size]),
        names.__getitem__,
    )


def _comb(g: BaseGraph, h: BaseGraph, root: Names) -> Graph:
    require(not g.reading.directed and not h.reading.directed, "both must be undirected")
    number = vertex_called(h, str(root)) if root.words else 0
    require(number is not None, f"the root must be one of {listed(h.vertices)}")
    _enforce_arcs(len(g.vertices) * h.arc_count)
    graph = _pairs(g, h, nx().rooted_product(*_numbered(g, h), number))
    if not root.words:
        note = (
            f"Each copy hangs by {shown(h.vertices[0])}. For another root, write comb(g, h, root)."
        )
        graph.reading = graph.reading.warned(note)
    return graph


def _copies(k: int, g: BaseGraph) -> Graph:
    _enforce_arcs(k * g.arc_count)
    (graph,), points = _numbered(g), centred(g)
    edges = (((copy, u), (copy, v)) for copy in range(k) for u, v in graph.edges)
    return finished(
        watched(product(range(k), graph), edges, directed=g.reading.directed),
        lambda pair: _point(points[pair[1]] * 1j + _SIDE_BY_SIDE * pair[0]),
        lambda pair: f"{pair[0]}_{g.vertices[pair[1]]}",
    )


def _cartesian_arcs(g: Size, h: Size) -> int:
    return g.arcs * h.vertices + g.vertices * h.arcs


FAMILIES = (
    _product(
        "cartesian(g, h, …)",
        "P4 □ P5",
        "a step in one factor",
        "cartesian_product",
        _cartesian_arcs,
    ),
    _product(
        "strong(g, h, …)",
        "strong(P3, P4)",
        "a step in one factor or in both",
        "strong_product",
        lambda g, h: _cartesian_arcs(g, h) + g.arcs * h.arcs,
    ),
    _product(
        "direct(g, h, …)",
        "direct(K3, C5)",
        "a step in both factors",
        "tensor_product",
        lambda g, h: g.arcs * h.arcs,
        "tensor",
        "direct_product",
    ),
    _product(
        "lexicographic(g, h, …)",
        "lexicographic(C5, P2)",
        "a copy of h for each vertex of g",
        "lexicographic_product",
        lambda g, h: g.arcs * h.vertices**2 + g.vertices * h.arcs,
    ),
    Family(
        "corona(g, h)",
        "corona(C5, K2)",
        "each vertex of g joined to a copy of h",
        lambda g, h: (
            g.vertices * (1 + h.vertices),
            g.arcs + g.vertices * (h.arcs + 2 * h.vertices),
        ),
        _corona,
        ("corona_product",),
    ),
    Family(
        "comb(g, h, root)",
        "comb(C5, P3)",
        "a copy of h that hangs by its root from each vertex of g",
        lambda g, h, root: (g.vertices * h.vertices, g.arcs + g.vertices * h.arcs),
        _comb,
        ("comb_product", "rooted_product"),
    ),
    Family(
        "copies(k, g)",
        "2K3",
        "k times g, side by side",
        lambda k, g: (k * g.vertices, k * g.arcs),
        _copies,
    ),
    Family(
        "join(g, h, …)",
        "join(K1, C6)",
        "side by side, with all edges between",
        _join_size,
        lambda *graphs: _side_by_side(graphs, are_joined=True),
        ("graph_join",),
    ),
    Family(
        "union(g, h, …)",
        "union(C5, P3)",
        "side by side",
        _union_size,
        lambda *graphs: _side_by_side(graphs, are_joined=False),
        ("disjoint_union", "graph_disjoint_union"),
    ),
    Family(
        "complement(g)",
        "complement(C7)",
        "the links that g lacks",
        lambda g: (g.vertices, max(0, g.vertices * (g.vertices - 1) - g.arcs)),
        _complement,
        ("graph_complement",),
    ),
    Family(
        "line_graph(g)",
        "line_graph(petersen)",
        "the links of g, joined where they meet",
        lambda g: (math.ceil(g.arcs / 2), max(0, g.arcs**2 // max(1, g.vertices) - g.arcs)),
        _line_graph,
    ),
    Family(
        "subdivision(g)",
        "subdivision(K4)",
        "a new vertex on each link",
        lambda g: (g.vertices + g.arcs // 2, 2 * g.arcs),
        _subdivision,
    ),
    Family(
        "total_graph(g)",
        "total_graph(C5)",
        "the vertices and edges of g, joined where they touch",
        lambda g: (g.vertices + g.arcs // 2, 3 * g.arcs),
        lambda g: _with_incidences(g, keeps_edges=True),
    ),
    Family(
        "middle_graph(g)",
        "middle_graph(C5)",
        "the same, but no two vertices of g are joined",
        lambda g: (g.vertices + g.arcs // 2, 2 * g.arcs),
        lambda g: _with_incidences(g, keeps_edges=False),
    ),
    Family(
        "mycielskian(g)",
        "mycielskian(C7)",
        "a twin v' of each vertex, and a hub w joined to those",
        lambda g: (2 * g.vertices + 1, 3 * g.arcs + 2 * g.vertices),
        _mycielskian,
    ),
    Family(
        "power(g, k)",
        "C_10^2",
        "vertices within distance k joined",
        lambda g, k: g,
        _power,
        ("graph_power",),
    ),
)
