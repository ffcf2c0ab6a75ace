"""Where a figure's dots go: as the input says, or else by their distances."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy

from pycore import limits
from pycore.clock import check_time, paced
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, LEAF, UNION, CoTree
from pycore.graphs.graph import UNREACHABLE, BaseGraph, Graph, Reading
from pycore.graphs.positions import given_points

_SYMBOLS = {UNION: r"$\cup$", JOIN: r"$\times$", DIRECTED_JOIN: r"$\gg$"}
_PIVOTS, _RELAXED_SIZE, _ROUNDS = 30, 500, 150
_JITTER = 0.05
"""In links. It parts vertices that are equally far from every pivot."""
_TREE_SHAPE = 0.6
"""Its height for its width."""


class Figure(NamedTuple):
    """`points` has a row for each dot. Those in `names` are vertices, and the others operators."""

    points: Any
    edges: list[tuple[int, int]]
    arcs: list[tuple[int, int]]
    names: dict[int, Hashable]
    symbols: dict[int, str]


def of_graph(source: BaseGraph) -> Figure:
    """Opposite arcs are one edge."""
    size = len(source.vertices) + source.arc_count
    limits.enforce(size, limits.MAX_DRAWN_SIZE, "vertices plus arcs to draw")
    graph = source.expand()
    links = {(tail, head) for tail, heads in enumerate(paced(graph.successors)) for head in heads}
    edges = sorted((u, v) for u, v in links if u < v and (v, u) in links)
    arcs = sorted((u, v) for u, v in links if (v, u) not in links)
    points = given_points(source) or _by_distances(graph)
    return Figure(numpy.reshape(points, (-1, 2)), edges, arcs, dict(enumerate(graph.vertices)), {})


def _by_distances(graph: Graph) -> Any:
    """Classical scaling from a few pivots (Brandes and Pich 2006), then stress majorisation."""
    size = len(graph.vertices)
    if size < 3:
        return [(vertex, 0.0) for vertex in range(size)]
    sides = zip(graph.successors, graph.predecessors, strict=True)
    plain = Graph(graph.vertices, [[*a, *b] for a, b in sides], Reading(directed=False))
    sources = range(0, size, 1 if size <= _RELAXED_SIZE else size // _PIVOTS)
    far = numpy.array([plain.distances(source) for source in paced(sources)], float).T
    far[far == UNREACHABLE] = far.max() + 1
    centred = far**2 - (far**2).mean(axis=0)
    axes, spreads, _ = numpy.linalg.svd(centred - centred.mean(axis=1)[:, None], False)
    points = axes[:, :2] * numpy.sqrt(spreads[:2] / 2)
    points += _JITTER * numpy.random.default_rng(0).standard_normal(points.shape)
    if size > _RELAXED_SIZE:
        return points
    weights = numpy.divide(1, far**2, out=numpy.zeros_like(far), where=far > 0)
    inverse = numpy.linalg.pinv(numpy.diag(weights.sum(axis=1)) - weights)
    for _ in range(_ROUNDS):
        check_time()
        apart = numpy.hypot(*(axis[:, None] - axis for axis in points.T))
        pull = numpy.divide(weights * far, apart, out=numpy.zeros_like(far), where=apart > 0)
        points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    return points


def of_cotree(tree: CoTree) -> Figure:
    """The leaves in a row, and each node above the middle of its children."""
    limits.enforce(len(tree.vertices), limits.MAX_DRAWN_LEAVES, "leaves to draw")
    points = numpy.zeros((len(tree.operators), 2))
    figure = Figure(points, [], [], {}, {})
    for node, operator in enumerate(paced(tree.operators)):
        if operator == LEAF:
            points[node, 0] = len(figure.names)
            figure.names[node] = tree.vertices[len(figure.names)]
            continue
        children = list(tree.children(node))
        points[node] = points[children, 0].mean(), points[children, 1].max() + 1
        figure.symbols[node] = _SYMBOLS[operator]
        figure.edges.extend((node, child) for child in children)
    points[:, 1] *= _TREE_SHAPE * len(figure.names) / max(1, points[-1, 1])
    return figure
