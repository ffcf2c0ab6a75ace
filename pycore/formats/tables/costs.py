"""Vertex costs as text: a name and a number on each line."""

from __future__ import annotations

import re
from collections.abc import Hashable

from pycore.errors import InputError
from pycore.formats.scanning.decoding import normalised
from pycore.formats.scanning.lines import NUMBER, Row, delimited_rows, find_delimiter
from pycore.graphs.amounts import Amount, exact_cost
from pycore.graphs.names import shown
from pycore.graphs.numerals import read_numbers

_ASSIGNMENT = re.compile(
    r"(?<![ \t])[ \t]*+[=:][ \t]*+(?=[-+.,\deE][-+., \deE]*+[ \t]*+$)", re.MULTILINE
)
_DIGITS = re.compile(r"[-+]?[.,]?\d[-+.,\s'’\deE]*")
_COST_HEADER = re.compile(r"(?:cost|price|weight|value)s?\b", re.IGNORECASE)
_NAME_HEADER = re.compile(r"(?:vertex|node|name|id|label)\b", re.IGNORECASE)


def _column(row: Row, header: re.Pattern[str]) -> int | None:
    if any(map(NUMBER.fullmatch, row.cells)):
        return None
    return next((place for place, cell in enumerate(row.cells) if header.match(cell)), None)


def parse_costs(text: str) -> dict[Hashable, Amount]:
    """Reads `a 2`, `a = 2`, `a: 2` or a table of two columns, perhaps with a header.

    >>> parse_costs("vertex;cost\\na;1,5")
    {'a': Fraction(3, 2)}
    """
    text = _ASSIGNMENT.sub("\t", normalised(text))
    costs: dict[Hashable, Amount] = {}
    rows = list(delimited_rows(text, find_delimiter(text)))
    columns = None
    for place, row in enumerate(rows[:4]):
        if len(row.cells) > 1 and (cost := _column(row, _COST_HEADER)) is not None:
            named = _column(row, _NAME_HEADER)
            columns, rows = (int(cost == 0) if named is None else named, cost), rows[place + 1 :]
            break
    if not rows:
        raise InputError("There are no costs here. Write a vertex and its cost on each line.", 1)
    pairs = [_name_and_number(row, columns) for row in rows]
    values = read_numbers(number for _, number in pairs)
    for row, (name, number) in zip(rows, pairs, strict=True):
        if name in costs:
            raise row.error(0, f"{shown(name)} has a cost already. Remove one of its lines.")
        if values[number] is None and re.fullmatch(r"\d+[.,]\d{3}", number):
            raise row.error(1, f"The mark in {number} could part thousands. Use a point, or none.")
        try:
            costs[name] = exact_cost(name, values[number] or number)
        except InputError as error:
            raise row.error(1, error.message) from None
    return costs


def _name_and_number(row: Row, columns: tuple[int, int] | None) -> tuple[str, str]:
    cells = row.cells[0].rsplit(None, 1) if len(row.cells) == 1 else row.cells
    if columns:
        cells = [cells[column] for column in columns if column < len(cells)]
    if len(cells) != 2 or not _DIGITS.fullmatch(cells[1]):
        place = columns[1] if columns else 1
        raise row.error(place, "Expected a vertex and its cost, a plain number such as 2.5.")
    return cells[0], cells[1]
