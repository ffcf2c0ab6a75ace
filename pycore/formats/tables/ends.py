"""Which two columns hold the ends of the links, where no header says so.

A vertex is a tail in one row and a head in another, so the two columns share their values.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations

from pycore.formats.scanning.lines import ARROW, Row, has_repeats, is_id_like, is_weight
from pycore.formats.tables.headers import column_of
from pycore.graphs.attributes import is_id_name, is_running, length_attributes
from pycore.graphs.names import shown
from pycore.messages import advice

IGNORED_LABELS = "Columns after the second were ignored as labels."

_COORDINATE = re.compile(r"(?:.*[\W_])?(?:[xyz]|lat(?:itude)?|lon(?:g|gitude)?)[\W_]?\d?", re.I)
_WHOLE = re.compile(r"\d+(?:\.0*)?")
_MOST_COLUMNS = 40
_ID_PENALTY = 0.5
"""A column in which every value differs is an id, unless it is the children of a tree."""
_LEAD = 1.25
"""The best two columns stand out if they share this many times as much as any other two."""
_ROWS_FOR_A_PATTERN = 4

Ends = tuple[int, int]


def first_two(rows: Sequence[Row]) -> Ends:
    """The first column that is not empty, and the next."""
    start = min((place for row in rows for place, cell in enumerate(row.cells) if cell), default=0)
    return start, start + 1


def ends_under(names: Sequence[str], rows: Sequence[Row]) -> Ends | None:
    """Of a table whose header does not name them. None if no two columns stand out."""
    columns = _filled_columns(rows)
    if len(columns) <= 2:
        return first_two(rows)
    titles = dict(enumerate(names))
    others = {place for place in columns if length_attributes([titles.get(place, "")])}
    others |= {
        place
        for place, column in columns.items()
        if not has_repeats(column) and is_id_name(titles.get(place, ""))
    }
    rest = {
        place: column
        for place, column in columns.items()
        if place not in others
        and not _are_measurements(column)
        and not (_COORDINATE.fullmatch(titles.get(place, "")) and is_weight(column[0]))
    }
    if len(rest) == 2 == len(columns) - len(others):
        tail, head = rest
        return tail, head
    return _standing_out(rest)


def ends_without_a_header(rows: Sequence[Row]) -> Ends | None:
    """The first two columns, as is the custom, unless the values speak against them."""
    usual, columns = first_two(rows), _filled_columns(rows)
    first, second, third = (column_of(rows, usual[0] + place) for place in range(3))
    if len(rows) < 2 or not all(third) or re.fullmatch(ARROW, second[0]):
        return usual
    if _is_one_word(second) and _stems(first) & _stems(third):
        return usual[0], usual[0] + 2
    makes_loops = not has_repeats(first) and any(map(str.__eq__, first, second))
    if not makes_loops and not set(first).isdisjoint(second):
        return usual
    if not all(map(is_weight, first + second)):  # Beside names, numbers are weights.
        columns = {at: x for at, x in columns.items() if at in usual or not is_weight(x[0])}
    elif not makes_loops and (has_repeats(first) or len(set(second)) < _ROWS_FOR_A_PATTERN):
        columns = {}
    found = _standing_out({place: x for place, x in columns.items() if not _are_measurements(x)})
    return found or (None if _are_measurements(first) or _are_measurements(second) else usual)


def _filled_columns(rows: Sequence[Row]) -> dict[int, list[str]]:
    width = min(max((len(row.cells) for row in rows), default=0), _MOST_COLUMNS)
    return {place: column for place in range(width) if any(column := column_of(rows, place))}


def _are_measurements(column: list[str]) -> bool:
    filled = set(column) - {""}
    return all(map(is_weight, filled)) and not all(map(_WHOLE.fullmatch, filled))


def _standing_out(columns: dict[int, list[str]]) -> Ends | None:
    shares = {(a, b): _share(columns[a], columns[b]) for a, b in combinations(columns, 2)}
    best, second, *_ = [*sorted(shares.values(), reverse=True), 0, 0]
    return max(shares, key=shares.__getitem__) if best > _LEAD * second else None


def _share(one: list[str], other: list[str]) -> float:
    """The part of their values that two columns share, times the links that they make."""
    tails, heads = ({cell.removesuffix(".0") for cell in x if cell} for x in (one, other))
    links = {pair for pair in zip(one, other, strict=True) if pair[0] != pair[1]}
    ids = (len(tails) == len(one)) + (len(heads) == len(other))
    return len(tails & heads) / len(tails | heads) * len(links) * _ID_PENALTY**ids


def _is_one_word(column: list[str]) -> bool:
    return len(set(column)) == 1 and not is_weight(column[0])


def _stems(column: list[str]) -> set[str]:
    """The names without their numbers; a single letter counts as a number."""
    return {name.rstrip("0123456789") if len(name) > 1 else "" for name in column}


def doubts_about(rows: Sequence[Row], ends: Ends) -> list[str]:
    """Notes on a table that was read without a header."""
    if len(rows) < _ROWS_FOR_A_PATTERN - 1:
        return []
    top, *rest = rows
    names = [top.cells[end] for end in ends if end < len(top.cells)]
    stands_apart = set(names).isdisjoint(cell for row in rest for cell in row.cells)
    others_join_up = has_repeats([cell for end in ends for cell in column_of(rest, end) if cell])
    if stands_apart and not any(map(is_weight, names)):
        if len(names) == 1 and all(len(row.cells) > 1 for row in rest):
            return [f"{shown(names[0])} was read as a vertex. If it is a title, remove its line."]
        is_usual = ends == first_two(rows)
        if len(names) == 2 and ((others_join_up and is_usual) or not all(map(is_id_like, names))):
            link = " and ".join(map(shown, names))
            return [
                advice(
                    f"Line {top.number} was read as a link of {link}. If it names the columns, use",
                    header=True,
                )
            ]
    return _other_columns(rows, ends[0]) if ends == first_two(rows) else []


def _other_columns(rows: Sequence[Row], start: int) -> list[str]:
    first, second, third = (column_of(rows, start + place) for place in range(3))
    if _is_one_word(second) and all(third) and not any(map(is_weight, third)):
        return [
            advice(
                f"If {shown(second[0])} only joins two names, use",
                columns=f"{start + 1},{start + 3}",
            )
        ]
    is_a_path = first[1:] == second[:-1]
    is_numbered = len(rows) >= _ROWS_FOR_A_PATTERN and is_running(first) and not is_a_path
    if is_numbered and all(map(str.isdigit, third)) and not set(second).isdisjoint(third):
        return [
            advice(
                "If the first column only numbers the rows, use", columns=f"{start + 2},{start + 3}"
            )
        ]
    return []
