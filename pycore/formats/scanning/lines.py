"""What the line-based formats share: fields, numbers, and errors that point at a field."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import chain, filterfalse, islice
from typing import NamedTuple

from pycore.clock import check_time
from pycore.errors import InputError
from pycore.graphs.names import OPENING_QUOTES, QUOTED, shown, unquote

COMMENT_STARTS = ("#", "%", "//")
ARROW = r"<--?>|--?>|<--?|--|=>|[→←↔⟶⟵⟷]|(?<!\S)[-–—](?!\S)"
NUMBER = re.compile(r"[-+−]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d++)?")
REMARK = re.compile(r"(?<=\S)[ \t]++(?:#|%|//)[ \t]++[^\W\d].*")
"""Words after a comment's mark at the end of a line; "Pump # 3" has none."""
_GROUPED = re.compile(r"\d{1,3}(?>(?:[,. \xa0\u202f'’]\d{3})+)[.,]\d+")
_ZERO = re.compile(r"[-+−]?[0.,]*+(?:[eE][-+]?\d++)?")
_FIELD = re.compile(rf"{QUOTED}|\S+")
_QUOTE_OR_MARK = re.compile(rf"[{OPENING_QUOTES}#%/]")
_ID_LIKE = re.compile(r"[^\W\d]{0,2}[\d_.']*")
_BLANK_OR_REMARK = re.compile(r"\s*+(?:$|(?:#+|%+|//)\s)")
_BLOCK_CHARACTERS = 1 << 14
_SEPARATOR_HINT = re.compile(r'"?sep=(.)"?\s*\n', re.IGNORECASE)


class Row(NamedTuple):
    """The fields of one line, or of one record of a table."""

    number: int
    text: str
    cells: list[str]

    def error(self, place: int, message: str) -> InputError:
        """An error at the field `place`; at the end of the line if there is no such field."""
        start = end = 0
        for cell in self.cells[: place + 1]:
            start = max(self.text.find(cell, end), end)
            end = start + len(cell)
        column = start if place < len(self.cells) else len(self.text.rstrip())
        return InputError(message, self.number, column + 1)

    def integer(self, place: int, what: str) -> int:
        """The field `place` as a whole number."""
        if place >= len(self.cells):
            raise self.error(place, f"The line ends where {what} should follow. Add it.")
        cell = self.cells[place]
        if not (cell.isascii() and cell.isdigit()):
            raise self.error(place, f"Expected {what} here, as a whole number, not {shown(cell)}.")
        return int(cell.lstrip("0")[:30] or "0")

    def vertex(self, place: int, count: int) -> int:
        """The field `place` as a vertex numbered from 1 to `count`; returned from 0."""
        number = self.integer(place, "a vertex")
        if not 1 <= number <= count:
            message = f"There is no vertex {number}: the header allows 1 to {count}."
            raise self.error(place, message + " Correct the number or the header.")
        return number - 1


def is_zero(cell: str) -> bool:
    """Whether a number, or an empty cell, means "no arc"."""
    return cell == "0" or _ZERO.fullmatch(cell) is not None


def is_one(cell: str) -> bool:
    """Whether a weight is 1, so that ignoring it changes nothing."""
    return cell == "1" or (bool(NUMBER.fullmatch(cell)) and as_float(cell) == 1)


def as_float(cell: str) -> float:
    """The value of a cell that matches `NUMBER`."""
    return float(cell.replace(",", ".").replace("−", "-"))


def is_weight(cell: str) -> bool:
    """Whether a cell is a number, or says that there is none."""
    is_number = NUMBER.fullmatch(cell) or _GROUPED.fullmatch(cell)
    return bool(is_number) or cell.lower() in ("na", "nan", "inf", "none", "null")


def is_whole(cell: str) -> bool:
    """Whether a cell is a whole number of a length that a count can have."""
    return cell.isascii() and cell.isdigit() and len(cell) < 19


def is_id_like(name: str) -> bool:
    """Whether a name is a number, a letter or two, or such letters with a number: no word."""
    return _ID_LIKE.fullmatch(name) is not None


def has_repeats(items: Sequence[Hashable]) -> bool:
    """Whether any item occurs twice."""
    return len(set(items)) < len(items)


def first_number(names: Collection[str], count: int) -> int | None:
    """0 or 1, if `names` are among `count` vertices numbered from that."""
    first = 0 if "0" in names else 1
    fit = all(is_whole(n) and n == str(int(n)) and int(n) < first + count for n in names)
    return first if fit else None


def further_columns(cells: Sequence[str]) -> dict[str, str]:
    """The cells after the two ends, by the names of their columns."""
    values = {}
    for place in range(2, len(cells)):
        if cells[place]:
            values[column_name(place, cells[place])] = cells[place]
    return values


def column_name(place: int, cell: str) -> str:
    """A column after the two ends goes by its number; but a number in the third is "weight"."""
    return "weight" if place == 2 and is_weight(cell) else str(place + 1)


def lines_of(text: str) -> Iterator[str]:
    """The lines with their ends, lazily, and under the running clock."""
    return chain.from_iterable(io.StringIO(block, newline="\n") for block in blocks_of(text))


def blocks_of(text: str) -> Iterator[str]:
    """The text in stretches of whole lines, under the running clock."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK_CHARACTERS) + 1 or len(text)
        yield text[start:end]
        start = end
        check_time()


def spaced_rows(text: str, comments: tuple[str, ...] = COMMENT_STARTS) -> Iterator[Row]:
    """The lines split at white space, without empty lines and comments. Fields may be quoted."""
    for number, line in enumerate(lines_of(text), 1):
        cells = line.split()
        if cells and not cells[0].startswith(comments):
            yield Row(number, line, _fields(line) if _QUOTE_OR_MARK.search(line) else cells)


def _fields(line: str) -> list[str]:
    cells = []
    for field in _FIELD.finditer(line):
        if field[0][0] in OPENING_QUOTES and re.fullmatch(QUOTED, field[0]):
            cells.append(unquote(field[0]))
        else:
            cells.append(field[0])
        if REMARK.match(line, field.end()):
            break
    return cells


def delimited_rows(text: str, delimiter: str) -> Iterator[Row]:
    """The records of a table, trimmed, without empty ones. A space stands for any white space.

    A line that starts like a comment is one, unless the mark begins a name: "#1,#2".
    """
    if delimiter == " ":
        yield from spaced_rows(text)
        return
    start, current, in_record = 0, "", False

    def feed() -> Iterator[str]:
        nonlocal start, current, in_record
        skipped = 1 if _SEPARATOR_HINT.match(text) else 0
        for number, line in islice(enumerate(lines_of(text), 1), skipped, None):
            if not in_record:
                mark = line.lstrip()
                if mark.startswith(COMMENT_STARTS) and not (
                    delimiter in line and mark.lstrip("#%/")[:1].strip()
                ):
                    continue
                start, current, in_record = number, line, True
            yield line
        if in_record:
            raise InputError("A quote is never closed. Close it.", start, current.rfind('"') + 1)

    try:
        for record in csv.reader(feed(), delimiter=delimiter, skipinitialspace=True):
            in_record = False
            cells = [cell.strip() for cell in record]
            if any(cells):
                yield Row(start, current, cells)
    except csv.Error as error:
        raise InputError(f"This row cannot be read ({error}). Check its quotes.", start) from None


def head_rows(text: str, delimiter: str, count: int = 30) -> list[Row]:
    """The first rows, as far as they can be read."""
    rows: list[Row] = []
    try:
        rows += islice(delimited_rows(text, delimiter), count)
    except InputError:
        return rows
    return rows


def find_delimiter(text: str) -> str:
    """The tab, semicolon, comma or bar that splits most of the first lines; else a space."""
    if hint := _SEPARATOR_HINT.match(text):
        return hint[1] if hint[1] in "\t;,|" else " "
    content = [
        line[:2000] for line in islice(filterfalse(_BLANK_OR_REMARK.match, lines_of(text)), 30)
    ]
    # A mark without a space after it may begin a name, if all lines have one.
    content = [line for line in content if not line.lstrip().startswith(COMMENT_STARTS)] or content
    sample = [
        REMARK.sub("", re.sub(r'"[^"]*"|\s\{.*', "q", line)).strip(" \n").removesuffix(";")
        for line in content
    ]
    if all(re.fullmatch(r"(?>(?:[^\s,;]++ ++){2,})-?[\d.,]++", line) for line in sample):
        return " "  # Decimal commas.
    split = {delimiter: sum(delimiter in line for line in sample) for delimiter in "\t;,|"}
    best = max(split, key=split.__getitem__)
    others = sum(best not in line and len(line.split()) > 1 for line in sample)
    return best if split[best] and split[best] >= others else " "
