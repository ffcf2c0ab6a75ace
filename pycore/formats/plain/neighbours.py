"""Lists of neighbours in which the place names the vertex.

They come as `[[1, 2], [0], [0]]`, or one a line under their count, perhaps each after its length.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from pycore.clock import paced
from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import first_number, has_repeats, is_whole, spaced_rows
from pycore.graphs.graph import Graph
from pycore.messages import advice

_BRACKETED = re.compile(
    r"(?>(?:\w++\s*+:?=\s*+)?)(?>(?:\w++\(\s*+)?)\[((?>(?:[\s,]*+\[[\d\s,]*+\])+))[\s,]*+\][\s);]*+"
)


def claim(sample: Sample) -> Claim | None:
    """Rows of numbers are usually links, so the lists must be symmetric, or of odd lengths."""
    found = _lists(sample.body)
    if found is None or any(map(has_repeats, found[0])):
        return None
    lists, had_lengths = found
    graph = _graph(lists, sample.options, undirected=False)
    if graph is None or graph.arc_count < sum(map(len, lists)) or not graph.arc_count:
        return None
    lengths = set(map(len, lists))
    could_be_links = lengths <= {2, 3} if not graph.is_symmetric() else lengths == {2}
    if had_lengths or not could_be_links:
        is_sure = had_lengths or graph.is_symmetric() or ("[" in sample.head and len(lengths) > 1)
        return Claim(Fit.CHECKED) if is_sure else None
    note = advice("If each list holds the neighbours of one vertex, use", format="neighbours")
    is_possible = graph.is_symmetric() or len(lengths) > 1
    return (
        Claim(Fit.POSSIBLE, [note], rivals=["literal", "edgelist", "adjlist"])
        if is_possible
        else None
    )


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Vertices are numbered from 0 if a 0 is among them, else from 1."""
    found = _lists(text.lstrip())
    graph = found and _graph(found[0], options, undirected=options.undirected)
    if not graph:
        raise InputError(
            "Expected one list of vertex numbers for each vertex: [[1, 2], [0], [0]], or one a "
            "line under their count. Check that no number is past the count.",
            1,
        )
    yield graph


def _lists(text: str) -> tuple[list[list[str]], bool] | None:
    """The lists, and whether each had its length before it."""
    if match := _BRACKETED.fullmatch(text):
        parts = paced(re.findall(r"\[([^]]*)", match[1]))
        return [part.replace(",", " ").split() for part in parts], False
    rows = spaced_rows(text)
    top = next(rows, None)
    if not top or len(top.cells) > 1 or not is_whole(top.cells[0]):
        return None
    size = int(top.cells[0])
    lists = [row.cells for row in islice(rows, size + 1)]
    if len(lists) != size:
        return None
    if all(cells[0] == str(len(cells) - 1) for cells in lists):
        return [cells[1:] for cells in lists], True
    return lists, False


def _graph(lists: list[list[str]], options: ReadOptions, *, undirected: bool) -> Graph | None:
    first = first_number({name for names in lists for name in names}, len(lists))
    if first is None:
        return None
    builder = options.builder("neighbours")
    builder.undirected = undirected
    builder.numbered_vertices(len(lists), first)
    builder.link_plain_pairs(
        (str(tail), head) for tail, heads in enumerate(lists, first) for head in heads
    )
    return builder.build()
