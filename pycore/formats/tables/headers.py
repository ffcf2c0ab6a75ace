"""Which row of a table is its header, and which ends of the links it names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from pycore.formats.scanning.lines import ARROW, NUMBER, Row, head_rows, is_id_like, is_weight
from pycore.graphs.attributes import is_running

_NODE = "(?:node|vertex|id|name|label)*"
_KNOWN_ENDS = [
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
_OPPOSITES = (
    *(("from", "to"), ("source", "target"), ("src", "dst"), ("start", "end"), ("in", "out")),
    *(("origin", "destination"), ("parent", "child"), ("upstream", "downstream")),
    *(("von", "nach"), ("von", "zu"), ("quelle", "ziel"), ("van", "naar"), ("de", "vers")),
    *(("source", "cible"), ("origine", "destination"), ("origen", "destino")),
    *(("origem", "destino"), ("desde", "hasta"), ("origine", "destinazione"), ("fbus", "tbus")),
)
_ROWS_NEAR_THE_TOP = 20
_MOST_TITLES = 3
_ROWS_TO_SHOW_UNITS = 3


class Header(NamedTuple):
    """A header row, and the places of the two ends if their names are known."""

    row: Row
    delimiter: str
    titles: int
    """Rows above it."""
    ends: tuple[int, int] | None = None


def key_of(cell: str) -> str:
    """A column's name without case or punctuation."""
    return re.sub(r"[\W_]", "", cell[:40].lower())


def find_named_header(text: str, wanted: tuple[str, str] | None = None) -> Header | None:
    """The first row near the top that names the `wanted` columns, or else two ends."""
    for delimiter in ",;\t| ":
        rows = head_rows(text, delimiter, _ROWS_NEAR_THE_TOP)
        for place, row in enumerate(rows):
            others = [other for other in rows if other.cells != row.cells]
            ends = _places(row, wanted) if wanted else named_ends(row, others)
            if ends and (wanted or _is_no_link(row, ends, rows[:place], others, delimiter)):
                return Header(row, delimiter, place, ends)
    return None


def _places(row: Row, names: tuple[str, str]) -> tuple[int, int] | None:
    for cells, wanted in ((row.cells, names), (list(map(key_of, row.cells)), map(key_of, names))):
        tail, head = wanted
        if tail in cells and head in cells and tail != head:
            return cells.index(tail), cells.index(head)
    return None


def _is_no_link(
    row: Row, ends: tuple[int, int], above: list[Row], others: list[Row], delimiter: str
) -> bool:
    # In a flow network, "source" and "target" are vertices.
    names = {row.cells[end] for end in ends}
    is_vertex = any(names.intersection(other.cells[:2]) for other in others)
    follows_data = above and all(sum(map(bool, r.cells)) == len(row.cells) for r in above)
    if re.search(ARROW, row.text) or (follows_data and (is_vertex or len(above) > _MOST_TITLES)):
        return False
    is_numbered = any(name[-1].isdigit() for name in names)
    return not (is_vertex and (is_numbered or (len(row.cells) == 2 and delimiter in " \t")))


def named_ends(row: Row, others: list[Row]) -> tuple[int, int] | None:
    """The places of two names that stand for a link's ends, above the rows `others`."""
    cells = row.cells[:200]
    keys = list(map(key_of, cells))
    for patterns in _KNOWN_ENDS:
        # The shortest name wins, so that "Source" beats "Source label".
        tails, heads = (
            sorted((len(key), place) for place, key in enumerate(keys) if pattern.fullmatch(key))
            for pattern in patterns
        )
        if tails and heads:
            return tails[0][1], heads[0][1]
    words = [tuple(re.findall(r"[A-Z]?[^\W\dA-Z_]+|[A-Z]+|\d+", cell[:40])) for cell in cells]
    places = {tuple(map(str.lower, parts)): place for place, parts in enumerate(words)}
    below = " ".join(cell for other in others for cell in other.cells).lower()
    for parts, tail in places.items():
        # Two names that differ in one word: from_bus and to_bus, or drug1 and drug2.
        is_numbered = len(parts) > 1 and not is_id_like(cells[tail]) and parts[0] not in below
        for first, second in _OPPOSITES + ((("1", "2"), ("a", "b")) if is_numbered else ()):
            head = places.get(tuple(second if part == first else part for part in parts), tail)
            if head != tail and others and not re.search(rf"\b{re.escape(keys[tail])}\b", below):
                return tail, head
    return None


def find_unnamed_header(rows: list[Row], delimiter: str) -> Header | None:
    """A row of words above columns of numbers, after any title; or one above pandas' index."""
    for place, row in enumerate(rows[: min(_MOST_TITLES, len(rows) - 1)]):
        is_over_an_index = not row.cells[0] and is_running(column_of(rows[place + 1 :], 0))
        if is_over_an_index and sum(map(bool, row.cells)) > 1:
            return Header(row, delimiter, place)
    for place, row in enumerate(rows[: min(_MOST_TITLES, len(rows) - 2)]):
        named = [column for column, name in enumerate(row.cells) if name]
        if len(named) < 2 or any(map(NUMBER.fullmatch, row.cells)):
            continue
        below = rows[place + 1 :]
        numeric = [
            all(map(is_weight, column_of(below, column))) and not is_weight(row.cells[column])
            for column in named
        ]
        recur = any(cell in row.cells for other in below for cell in other.cells if cell)
        if all(numeric[:2]) or (len(named) > 2 and any(numeric) and not recur):
            return Header(row, delimiter, place)
    return None


def with_index_column(header: Header, body: list[Row]) -> Header:
    """pandas prints, and R writes, the numbers of the rows under no name."""
    names = header.row.cells
    is_wider = bool(body) and all(len(row.cells) == len(names) + 1 for row in body)
    if not is_wider or not (header.row.text[0].isspace() or body[0].text.startswith('"')):
        return header
    if not is_running(column_of(body, 0)):
        return header
    ends = header.ends and (header.ends[0] + 1, header.ends[1] + 1)
    return header._replace(row=header.row._replace(cells=["", *names]), ends=ends)


def column_of(rows: Sequence[Row], place: int) -> list[str]:
    """The cells at one place; empty where a row is too short."""
    return [row.cells[place] if place < len(row.cells) else "" for row in rows]


def opens_with_units(body: Sequence[Row], ends: tuple[int, int]) -> bool:
    """Whether the first row has words above a column of numbers, and ends that never recur."""
    if len(body) < _ROWS_TO_SHOW_UNITS:
        return False
    first, rest = body[:1], body[1:]
    own, others = ({x for end in ends for x in column_of(part, end)} for part in (first, rest))
    return own.isdisjoint(others) and any(
        cell and not is_weight(cell) and all(map(NUMBER.fullmatch, column_of(rest, place)))
        for place, cell in enumerate(first[0].cells)
        if place not in ends
    )
