"""The textbook arguments. Each gives its lines only if it proves the whole of the dimension."""

from __future__ import annotations

from collections.abc import Iterator

from pycore.cograph.trace import TraceNode
from pycore.graphs.graph import Graph
from pycore.graphs.legs import legs_by_branching
from pycore.graphs.names import counted, shown
from pycore.proofs.narration import Line, in_words

_MOST_STEPS = 3_000_000


def only_a_path(graph: Graph, dimension: int) -> Iterator[Line]:
    """For a connected undirected graph."""
    if dimension == 2 and graph.is_symmetric():
        yield Line(
            "Only a path has dimension 1: a single landmark needs exactly one vertex at each "
            "distance, and those then lie in a row. This graph is no path."
        )


def too_few_vectors(graph: Graph, dimension: int) -> Iterator[Line]:
    """For a strongly connected graph."""
    size, fewer = len(graph.vertices), dimension - 1
    if not fewer or size * (size + graph.arc_count) > _MOST_STEPS:
        return
    diameter = max(max(graph.distances(vertex)) for vertex in range(size))
    if diameter**fewer + fewer < size:
        yield Line(
            f"No distance is above {diameter}. So {counted(fewer, 'landmark')} would give the "
            f"other vertices at most {diameter}^{fewer} = {diameter**fewer:,} different vectors of "
            f"distances, but there are {size - fewer:,} such vertices."
        )


def legs(graph: Graph, dimension: int) -> Iterator[Line]:
    """For a connected undirected graph; on a tree it always gives the dimension."""
    found = legs_by_branching(graph) if graph.is_symmetric() else {}
    if dimension != sum(len(paths) - 1 for paths in found.values()):
        return
    yield Line(
        "A leg is a path from a branching vertex out to a leaf. If two legs at one branching had"
        " no "
        "landmark, their first vertices would look alike. So all legs but one need a landmark."
    )
    for branching, paths in found.items():
        if len(paths) > 1:
            named = [[graph.vertices[vertex] for vertex in path] for path in paths]
            text = (
                f"{shown(graph.vertices[branching])} has {len(paths)} legs, which end in "
                f"{in_words(path[0] for path in named)}. That takes "
                f"{counted(len(paths) - 1, 'landmark')}."
            )
            yield Line(text, 1, [path[-1] for path in named[:2]], [v for p in named for v in p])


def merge_additions(trace: list[TraceNode]) -> Iterator[Line]:
    """For a co-graph."""
    yield Line(
        "This is a co-graph. Schmitz and Wanke prove that Merge, which works up the co-tree, adds "
        "a landmark only where every resolving set needs one more. It does so at these nodes:"
    )
    yield from _additions(trace)


def counted_additions(trace: list[TraceNode]) -> Iterator[Line]:
    """For a variant on a co-graph."""
    if trace:
        yield Line(
            "This is a co-graph, so only a subtree’s own landmarks tell its vertices apart. Merge "
            "works up the co-tree, and finds each subtree’s smallest set by comparing every kind "
            "of set that its two sides can have. These nodes need more than their two sides’ own:"
        )
        yield from _additions([node for node in trace if node.sets[0].confused])


def _additions(trace: list[TraceNode]) -> Iterator[Line]:
    for node in trace:
        for entry in node.sets:
            if entry.used and entry.added:
                text = f"At a {node.operator}: {entry.reason}"
                yield Line(text, 1, list(entry.confused) * (len(entry.confused) == 2), entry.added)
