"""Which row of a table is its header, and which two columns hold the ends of the links."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from pycore.formats.lines import ARROW, NUMBER, Row, has_repeats, head_rows, is_id_like, is_weight
from pycore.graphs.attributes import length_attributes
from pycore.graphs.names import shown

IGNORED_LABELS = "Columns after the second were ignored as labels."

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
_ID_WORDS = {"", "id", "index", "idx", "no", "nr", "row", "unnamed0", "edge", "edgeid", "line"}
_ROWS_NEAR_THE_TOP = 20
_MOST_TITLES = 3
_ROWS_FOR_A_PATTERN = 4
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
            ends = _places(row, wanted) if wanted else _named_ends(row, others)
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


def _named_ends(row: Row, others: list[Row]) -> tuple[int, int] | None:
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
        is_over_an_index = not row.cells[0] and _is_running(_column(rows[place + 1 :], 0))
        if is_over_an_index and sum(map(bool, row.cells)) > 1:
            return Header(row, delimiter, place)
    for place, row in enumerate(rows[: min(_MOST_TITLES, len(rows) - 2)]):
        named = [column for column, name in enumerate(row.cells) if name]
        if len(named) < 2 or any(map(NUMBER.fullmatch, row.cells)):
            continue
        numeric = [all(map(NUMBER.fullmatch, _column(rows[place + 1 :], c))) for c in named]
        is_weighted = any(numeric[2:]) and length_attributes(row.cells[2:])
        has_ids = len(named) > 2 and numeric[0] and key_of(row.cells[named[0]]) in _ID_WORDS
        if all(numeric[:2]) or is_weighted or has_ids:
            return Header(row, delimiter, place)
    return None


def with_index_column(header: Header, body: list[Row]) -> Header:
    """pandas prints, and R writes, the numbers of the rows under no name."""
    names = header.row.cells
    is_wider = bool(body) and all(len(row.cells) == len(names) + 1 for row in body)
    if not is_wider or not (header.row.text[0].isspace() or body[0].text.startswith('"')):
        return header
    if not _is_running(_column(body, 0)):
        return header
    ends = header.ends and (header.ends[0] + 1, header.ends[1] + 1)
    return header._replace(row=header.row._replace(cells=["", *names]), ends=ends)


def _column(rows: Sequence[Row], place: int) -> list[str]:
    return [row.cells[place] if place < len(row.cells) else "" for row in rows]


def _is_running(column: list[str]) -> bool:
    return any(column == [str(first + n) for n in range(len(column))] for first in (0, 1))


def _is_one_word(column: list[str]) -> bool:
    return len(set(column)) == 1 and not is_weight(column[0])


def _stems(column: list[str]) -> set[str]:
    """The names without their numbers; a single letter counts as a number."""
    return {name.rstrip("0123456789") if len(name) > 1 else "" for name in column}


def first_filled(rows: Sequence[Row]) -> int:
    """The first column that is not empty."""
    return min((place for row in rows for place, cell in enumerate(row.cells) if cell), default=0)


def likely_ends(rows: Sequence[Row], names: Sequence[str] = ()) -> tuple[int, int]:
    """The first two columns, unless one only numbers the rows or says how the others relate."""
    start = first_filled(rows)
    first, second, third = (_column(rows, start + place) for place in range(3))
    if len(rows) < 2 or not all(third):
        return start, start + 1
    is_numeric = all(map(is_weight, third))
    if re.fullmatch(ARROW, second[0]):
        return start, start + 1
    if _is_one_word(second) and _stems(first) & _stems(third):
        return start, start + 2
    if has_repeats(first) or (names and length_attributes(names[start + 2 : start + 3])):
        return start, start + 1
    join_up = not set(second).isdisjoint(third)
    if names and key_of(names[start]) in _ID_WORDS and (join_up or not names[start]):
        return start + 1, start + 2
    if not is_numeric or not all(map(is_weight, first + second)):
        are_ids = set(first).isdisjoint(second + third) and join_up
    else:
        makes_loops = any(map(str.__eq__, first, second)) and not any(
            map(str.__eq__, second, third)
        )
        are_ids = _is_running(first) and join_up and makes_loops
    return (start + 1, start + 2) if are_ids else (start, start + 1)


def doubts_about(rows: Sequence[Row]) -> list[str]:
    """Notes on a table without a header whose first two columns were read."""
    if len(rows) < _ROWS_FOR_A_PATTERN - 1:
        return []
    start, (top, *rest) = first_filled(rows), rows
    names = top.cells[start : start + 2]
    stands_apart = set(names).isdisjoint(cell for row in rest for cell in row.cells)
    others_join_up = has_repeats([cell for row in rest for cell in row.cells[start : start + 2]])
    if stands_apart and not any(map(is_weight, names)):
        if len(names) == 1 and all(len(row.cells) > 1 for row in rest):
            return [f"{shown(names[0])} was read as a vertex. If it is a title, remove its line."]
        if len(names) == 2 and (others_join_up or not all(map(is_id_like, names))):
            link = " and ".join(map(shown, names))
            return [
                f"Line {top.number} was read as a link of {link}. If it names the columns, use "
                "--header."
            ]
    first, second, third = (_column(rows, start + place) for place in range(3))
    if _is_one_word(second) and all(third) and not any(map(is_weight, third)):
        return [
            f"If {shown(second[0])} only joins two names, use --columns {start + 1},{start + 3}."
        ]
    is_a_path = first[1:] == second[:-1]
    is_numbered = len(rows) >= _ROWS_FOR_A_PATTERN and _is_running(first) and not is_a_path
    if is_numbered and all(map(str.isdigit, third)) and not set(second).isdisjoint(third):
        return [
            f"If the first column only numbers the rows, use --columns {start + 2},{start + 3}."
        ]
    return []


def opens_with_units(body: Sequence[Row], ends: tuple[int, int]) -> bool:
    """Whether the first row has words above a column of numbers, and ends that never recur."""
    if len(body) < _ROWS_TO_SHOW_UNITS:
        return False
    first, rest = body[:1], body[1:]
    own, others = ({cell for end in ends for cell in _column(part, end)} for part in (first, rest))
    return own.isdisjoint(others) and any(
        cell and not is_weight(cell) and all(map(NUMBER.fullmatch, _column(rest, place)))
        for place, cell in enumerate(first[0].cells)
        if place not in ends
    )
