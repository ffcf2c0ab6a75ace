"""Edge tables in CSV or TSV, with the columns found by name if there is a header."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import dropwhile
from typing import NamedTuple

from pycore.builder import IGNORED_WEIGHTS, GraphBuilder
from pycore.formats.edgelist import ARROW, FURTHER_COLUMNS
from pycore.formats.lines import NUMBER, Row, delimited_rows, find_delimiter, head_rows
from pycore.graph import Graph
from pycore.names import counted, listed, shown

_NODE = "(?:node|vertex|id|name|label)*"
_ENDS = [
    (re.compile(tail), re.compile(head))
    for tail, head in (
        (f"{_NODE}(?:source|src|from){_NODE}", f"{_NODE}(?:target|tgt|dst|dest|to){_NODE}"),
        (f"(?:source|origin|from|src){_NODE}", f"(?:destination|dest){_NODE}"),
        (f"start{_NODE}", f"end{_NODE}"),
        ("tail", "head"),
        ("sender", "receiver|recipient"),
        ("(?:node|vertex|id|name|protein|gene)[1a]", "(?:node|vertex|id|name|protein|gene)[2b]"),
    )
]
_WEIGHTS = {"weight", "value", "count", "cost", "length", "distance", "score", "w"}
_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}


class Header(NamedTuple):
    """A header row, and the places of its columns."""

    row: Row
    delimiter: str
    tail: int
    head: int
    titles: int
    """Rows above it."""

    def column(self, name: str) -> int | None:
        """The place of the column with this name, in any case."""
        names = list(map(_key, self.row.cells))
        return names.index(name) if name in names else None


def _key(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell[:40].lower())


def find_header(text: str) -> Header | None:
    """The first row that names a source and a target column, if it is near the top."""
    for delimiter in ",;\t| ":
        rows = head_rows(text, delimiter, 20)
        for place, row in enumerate(rows):
            ends = _find_ends(row)
            if ends is None or re.search(ARROW, row.text):
                continue
            names = {row.cells[end] for end in ends}
            others = [other for other in rows if other.cells != row.cells]
            # In a flow network, "source" and "target" are vertices.
            is_vertex = any(names.intersection(other.cells[:2]) for other in others)
            above = [list(filter(None, other.cells)) for other in rows[:place]]
            follows_data = place > 0 and all(len(cells) == len(row.cells) for cells in above)
            is_late = follows_data and (is_vertex or place > 3)
            if not is_late and not (is_vertex and len(row.cells) == 2 and delimiter in " \t"):
                return Header(row, delimiter, *ends, place)
    return None


def _find_ends(row: Row) -> tuple[int, int] | None:
    keys = list(map(_key, row.cells[:200]))
    for patterns in _ENDS:
        # The shortest name wins, so that "Source" beats "Source label".
        tails, heads = (
            sorted((len(key), place) for place, key in enumerate(keys) if pattern.fullmatch(key))
            for pattern in patterns
        )
        if tails and heads:
            return tails[0][1], heads[0][1]
    return None


def read_table(text: str, undirected: bool) -> Iterator[Graph]:
    """Without a header, the first two columns hold the arcs."""
    builder = GraphBuilder("csv", undirected=undirected)
    if header := find_header(text):
        _read_named(builder, text, header)
    else:
        _read_unnamed(builder, text)
    yield builder.build()


def _cell(row: Row, place: int | None) -> str:
    return row.cells[place] if place is not None and place < len(row.cells) else ""


def _add(builder: GraphBuilder, row: Row, tail: int, head: int, directed: bool) -> None:
    ends = [builder.vertex(name) for name in (_cell(row, tail), _cell(row, head)) if name]
    if len(ends) == 2:
        builder.link(ends[0], ends[1], directed)
    elif ends:
        name = shown(_cell(row, tail) or _cell(row, head))
        builder.doubt("lone", row.number, f"{name} has no partner, so it is read as a lone vertex.")
    else:
        raise row.error(tail, "This row has neither a source nor a target. Fill in or remove it.")


def _read_named(builder: GraphBuilder, text: str, header: Header) -> None:
    kind, weight = header.column("type"), header.column("weight")
    width = len(header.row.cells)
    if header.titles:
        builder.warn(f"Skipped {counted(header.titles, 'line')} above the header.")
    ignored = [
        name
        for place, name in enumerate(header.row.cells)
        if name and place not in (header.tail, header.head, kind, weight)
    ]
    if ignored:
        builder.warn(f"Ignored the columns {listed(ignored)}.")
    if weight is not None:
        builder.warn(IGNORED_WEIGHTS)
    rows = delimited_rows(text, header.delimiter)
    for row in dropwhile(lambda row: row.number <= header.row.number, rows):
        if row.cells == header.row.cells:
            continue
        if any(row.cells[width:]):
            raise row.error(
                width,
                f"This row has more fields than the header's {width}. "
                "Put quotes round a value that contains the separator.",
            )
        direction = _cell(row, kind).lower()
        if direction and direction not in _DIRECTIONS:
            builder.warn("Types other than Directed and Undirected were read as Directed.")
        _add(builder, row, header.tail, header.head, _DIRECTIONS.get(direction, True))


def _read_unnamed(builder: GraphBuilder, text: str) -> None:
    delimiter = find_delimiter(text)
    sample = head_rows(text, delimiter)
    first = min((next(i for i, c in enumerate(r.cells) if c) for r in sample), default=0)
    skip = unnamed_header_rows([row.cells[first:] for row in sample])
    if skip:
        line = sample[skip - 1].number
        builder.warn(f"Line {line} was read as a header. If it is an edge, use --format edgelist.")
    seen_again = False
    for place, row in enumerate(delimited_rows(text, delimiter)):
        if place < skip:
            continue
        _add(builder, row, first, first + 1, directed=True)
        if any(row.cells[first + 2 :]):
            builder.warn(FURTHER_COLUMNS)
        if place and not seen_again:
            seen_again = not set(sample[0].cells[first : first + 2]).isdisjoint(row.cells)
    if not skip and not seen_again and len(sample) > 2:
        builder.warn(
            f"Line {sample[0].number} was read as an edge of {shown(_cell(sample[0], first))}. "
            "If it is a header, name its columns source and target."
        )


def unnamed_header_rows(rows: list[list[str]]) -> int:
    """How many of the first rows are words above columns of numbers: a header, after any title."""
    for skip in range(1, min(4, len(rows) - 1)):
        header, body = rows[skip - 1], rows[skip:]
        if len(header) < 2 or any(map(NUMBER.fullmatch, header)):
            continue
        numeric = [
            all(place < len(cells) and NUMBER.fullmatch(cells[place]) for cells in body)
            for place, name in enumerate(header)
            if name
        ]
        weighted = any(numeric[2:]) and not _WEIGHTS.isdisjoint(map(_key, header[2:]))
        if len(numeric) > 1 and (all(numeric[:2]) or weighted):
            return skip
    return 0
