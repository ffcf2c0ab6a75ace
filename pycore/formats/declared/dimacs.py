"""DIMACS graphs (`e` lines are edges, `a` lines arcs) and the bare pairs of PACE."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import further_columns, spaced_rows
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown
from pycore.messages import mention

_START = re.compile(
    r"(?>(?:\s++|[c#%][^\n]*+)*)(p[ \t]+(?:([a-z]+)[ \t]+\d+[ \t]+\d+|\d+[ \t]+\d+(?=\s+[ea]\s)))",
    re.IGNORECASE,
)
_FORMULA = "a formula in CNF, which is no graph. Give the edges of the graph that you mean"
_OTHER_PROBLEMS = {
    "cnf": _FORMULA,
    "wcnf": _FORMULA,
    "hs": "a Hitting Set instance. Give its sets, without this line, to " + mention("reduce"),
}


def claim(sample: Sample) -> Claim | None:
    """The problem line, which other kinds of DIMACS file have too."""
    start = _START.match(sample.opening)
    if start and (other := _OTHER_PROBLEMS.get((start[2] or "").lower())):
        return sample.refusal(Fit.MARKED, start[1], f"{shown(start[1])} starts " + other + ".")
    return start and Claim(Fit.MARKED)


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Vertices are numbered from 1."""
    builder = options.builder("dimacs")
    builder.may_list_both_ways = True
    size, expected, found = None, 0, 0
    for row in spaced_rows(text, ("c", "C", "#", "%")):
        kind = row.cells[0].lower()
        if kind == "p" and size is None:
            counts = 1 if "".join(row.cells[1:2]).isdigit() else 2
            size = row.integer(counts, "the number of vertices")
            expected = row.integer(counts + 1, "the number of edges")
            builder.expect_arcs(expected)
            builder.numbered_vertices(size, 1)
        elif size is None:
            raise row.error(0, "The problem line is missing. Start with: p edge VERTICES EDGES")
        elif kind in ("e", "a") or kind.isdigit():
            start = 0 if kind.isdigit() else 1
            ends = row.vertex(start, size), row.vertex(start + 1, size)
            builder.link(*ends, kind == "a", further_columns(row.cells[start:]))
            found += 1
        elif kind == "v" and len(row.cells) == 4:
            builder.place(row.vertex(1, size), row.cells[2], row.cells[3])
        elif kind not in ("n", "v", "d", "x"):
            raise row.error(0, "This is no line of a DIMACS graph. Start it with e, a or c.")
    if size is not None:
        if expected not in (found, 2 * found):
            builder.warn(f"The header announces {expected} edges, but {found} are listed.")
        yield builder.build()
