"""Matrix Market files, as coordinates or as an array. Vertices are numbered from 1."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.lines import NUMBER, Row, is_zero, spaced_rows
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown

_START = re.compile(r"\s*%+[ \t]*MatrixMarket", re.IGNORECASE)
_BANNER = re.compile(
    _START.pattern + r"[ \t]+matrix[ \t]+(coordinate|array)[ \t]+\w+[ \t]+"
    r"(general|symmetric|skew-symmetric|hermitian)",
    re.IGNORECASE,
)
_COMMENTED_SIZE = re.compile(r"^%+[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]*$", re.MULTILINE)


def claim(sample: Sample) -> Claim | None:
    """The banner."""
    return marked_if(_START.match(sample.head))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Entry (u, v) is the arc from u to v; any symmetry makes the graph undirected."""
    banner = _BANNER.match(text)
    if not banner:
        example = "%%MatrixMarket matrix coordinate pattern general"
        raise InputError(f"The banner is missing or incomplete. Write it like {example}", 1)
    is_array, symmetry = banner[1].lower() == "array", banner[2].lower()
    builder = options.builder("mtx")
    builder.directed = symmetry == "general"
    rows = spaced_rows(text, ("%",))
    header = next(rows, None)
    if header is None:
        raise InputError.at(
            text, len(text), "The size line is missing. Add rows, columns, entries."
        )
    if not is_array and len(header.cells) == 2 and (comment := _COMMENTED_SIZE.search(text)):
        builder.warn("The size line is a comment, and was read all the same.")
        first, second, third = comment.groups()
        # KONECT puts the number of entries first.
        cells = [first, second, third] if first == second else [second, third, first]
        header = Row(text.count("\n", 0, comment.start()) + 1, comment[0], cells)
        rows = spaced_rows(text, ("%",))
    size = header.integer(0, "the number of rows")
    if header.integer(1, "the number of columns") != size:
        raise header.error(1, "An adjacency matrix is square, and this is not. Give a square one.")
    gap = symmetry == "skew-symmetric"
    if is_array:
        expected = size * size if builder.directed else size * (size + 1) // 2 - gap * size
    else:
        expected = header.integer(2, "the number of entries")
        builder.expect_arcs(expected)
    builder.numbered_vertices(size, 1)
    places = (
        (tail, head)
        for head in range(size)
        for tail in range(0 if builder.directed else head + gap, size)
    )
    found = 0
    for found, row in enumerate(rows, 1):
        if found > expected:
            raise row.error(
                0, f"The header announces {expected} entries. Remove this or raise that."
            )
        ends = next(places) if is_array else (row.vertex(0, size), row.vertex(1, size))
        start = 0 if is_array else 2
        if len(row.cells) == start:
            builder.link(*ends, builder.directed)
        elif _is_arc(builder, row, start):
            builder.link(*ends, builder.directed, {"weight": row.cells[start]})
    if found < expected:
        message = f"The header announces {expected} entries, and there are {found}."
        raise header.error(0, message + " Is the file cut short?")
    yield builder.build()


def _is_arc(builder: GraphBuilder, row: Row, start: int) -> bool:
    values = row.cells[start:]
    for place, value in enumerate(values, start):
        if not NUMBER.fullmatch(value) and value.lower().lstrip("+-") not in ("inf", "nan"):
            raise row.error(place, f"{shown(value)} is no number. Correct it.")
    if all(map(is_zero, values)):
        if start:
            builder.warn("Entries with the value 0 were read as no arc.")
        return False
    return True
