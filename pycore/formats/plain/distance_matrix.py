"""A matrix of distances, whose 1s are the arcs."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.errors import InputError
from pycore.formats.plain import literal, matrix
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import as_float
from pycore.graphs.graph import UNREACHABLE, Graph, Reading
from pycore.messages import advice

_FIRST_ROW = re.compile(r"(?<![\w.])0[.0]*+(?:[eE][-+]0+)?(?:[ \t,;&]++[^\s,;&\])}]++){2}")
"""The distance from the first vertex to itself, and to two others."""
_NOTE = advice(
    "The entries are the distances in a graph, so only the 1s were read as links. If they are "
    "weights, use",
    format="matrix",
)


def claim(sample: Sample) -> Claim | None:
    """Read as an adjacency matrix, it would pass for a complete graph with weights."""
    if "2" not in sample.head or not _FIRST_ROW.search(sample.head):
        return None
    found = literal.claim(sample) or matrix.claim(sample)
    if not found or found.fit < Fit.PLAIN:
        return None
    try:
        graphs = list(read(sample.text, sample.options))
    except InputError:
        return None
    are_telling = graphs and all(len(graph.vertices) > 2 for graph in graphs)
    return Claim(Fit.MARKED, [_NOTE], graphs=graphs) if are_telling else None


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Each graph. Every entry must be the distance that the 1s give."""
    for weighted in matrix.read(text, ReadOptions()):
        size, given = len(weighted.vertices), weighted.attributes
        if any("loop" in warning for warning in weighted.reading.warnings):
            raise InputError("The diagonal of a matrix of distances is 0. Correct it.", 1)
        entries: list[dict[int, float]] = [{} for _ in range(size)]
        for entry, weight in given.columns["weight"].items() if given else ():
            assert given is not None
            entries[given.tails[entry]][given.heads[entry]] = as_float(weight)
        builder = options.builder("distances")
        builder.may_list_both_ways = True
        arcs = [[head for head, weight in row.items() if weight == 1] for row in entries]
        graph = Graph(weighted.vertices, arcs, Reading())
        for tail, row in enumerate(entries):
            found = enumerate(graph.distances(tail))
            if not given or row != {v: d for v, d in found if d not in (0, UNREACHABLE)}:
                message = f"Row {tail + 1} does not hold the distances that the 1s give."
                raise InputError(advice(message + " For weights, use", format="matrix"), 1)
            builder.vertex(weighted.vertices[tail])
        directed = not graph.is_symmetric()
        for tail, heads in enumerate(arcs):
            for head in heads:
                builder.link(tail, head, directed)
        yield builder.build()
