"""DIMACS graphs (`e` lines are edges, `a` lines arcs) and the bare pairs of PACE."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.builder import IGNORED_WEIGHTS, GraphBuilder
from pycore.formats.lines import spaced_rows
from pycore.graph import Graph

START = re.compile(r"(?>(?:\s++|[c#%][^\n]*+)*)p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+", re.IGNORECASE)


def read_dimacs(text: str, undirected: bool) -> Iterator[Graph]:
    """Vertices are numbered from 1."""
    builder = GraphBuilder("dimacs", undirected=undirected)
    size, expected, found = None, 0, 0
    for row in spaced_rows(text, ("c", "C", "#", "%")):
        kind = row.cells[0].lower()
        if kind == "p" and size is None:
            size = row.integer(2, "the number of vertices")
            expected = row.integer(3, "the number of edges")
            builder.expect_arcs(expected)
            builder.numbered_vertices(size, 1)
        elif size is None:
            raise row.error(0, "The problem line is missing. Start with: p edge VERTICES EDGES")
        elif kind in ("e", "a") or kind.isdigit():
            start = 0 if kind.isdigit() else 1
            builder.link(row.vertex(start, size), row.vertex(start + 1, size), kind == "a")
            found += 1
            if row.cells[start + 2 :]:
                builder.warn(IGNORED_WEIGHTS)
        elif kind not in ("n", "v", "d", "x"):
            raise row.error(0, "This is no line of a DIMACS graph. Start it with e, a or c.")
    if size is not None:
        if expected not in (found, 2 * found):
            builder.warn(f"The header announces {expected} edges, but {found} are listed.")
        yield builder.build()
