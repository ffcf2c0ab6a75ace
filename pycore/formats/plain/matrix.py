"""Adjacency matrices, bare or labelled. Row u, column v is the arc from u to v."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from pycore.clock import paced
from pycore.errors import InputError
from pycore.formats.plain import literal
from pycore.formats.plain.entries import add_matrix, is_entry, weigh_square
from pycore.formats.plain.squares import (
    filled_triangle,
    row_beside_a_square,
    split_paragraphs,
    split_squares,
)
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import (
    Row,
    delimited_rows,
    find_delimiter,
    has_repeats,
    head_rows,
    is_one,
    is_zero,
)
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import counted, shown
from pycore.messages import advice, option

_MARKUP = (
    r"(?m)\[,(\d+)\]|^\[(\d+),\]|\\(?:begin|end)\{\w+\*?\}(?:\{[clr|]+\})?|\\\\[ \t]*$|\\[][]"
    r"|\\(?:left|right)[][()]|(?<=[\d \t])&(?=[ \t]*+-?\d)"
    r"|^[ \t$]*+\w++[ \t]*+=(?=[ \t]*+(?:$|\\|[\[{(]|[\w.]++\())|^[ \t]*+\$\$?|\$\$?[ \t]*$"
    r"|(?<=\d);(?=[ \t]*+$)"
)
_MOST_TITLE_LINES = 5
_WORDS = {"true": "1", "false": "0", "x": "1", "-": "0", "na": "0", "nan": "0"}


class Layout(NamedTuple):
    """Where the labels and the entries of a matrix are."""

    titles: int
    header: Row | None
    labels: list[str]
    """Of the columns; empty without a header."""
    rows: list[Row]
    labelled_rows: bool
    is_counted: bool = False
    """A size, or the shape of the rows, confirms it."""

    def entries(self) -> list[list[str]]:
        """The rows without their labels."""
        return [row.cells[self.labelled_rows :] for row in self.rows]


def claim(sample: Sample) -> Claim | None:
    """A square of numbers, or several. A broken one counts too, for the reader's sake."""
    text = _without_markup(sample.text) if re.search(_MARKUP, sample.head) else sample.text
    start = sample.rows if text is sample.text else head_rows(text, find_delimiter(text))
    if len(start) < 2 or sample.options.columns or re.match(r"[\[{(]", text.lstrip()):
        return None
    width = max(len(row.cells if len(row.cells) > 1 else row.cells[0]) for row in start)
    is_tall = len(start) > 2 * width + _MOST_TITLE_LINES
    # All the text is laid out below, which a long list of links should not pay for.
    if (is_tall and not _could_be_several(start)) or (not sample.is_whole and _is_ragged(start)):
        return None
    try:
        layouts = _layouts(text)
    except InputError:
        return None
    if len(layouts) > 1 or layouts[0].is_counted:
        return Claim(Fit.CHECKED)
    (layout,) = layouts
    is_matrix, notes = _weigh(layout)
    if not is_matrix and (stray := row_beside_a_square(start)):
        message = "This line stands beside what looks like a matrix. Remove it."
        remedy = advice(" If each row is an edge, use", format="edgelist")
        return Claim(Fit.SHAPED, refusal=stray.error(0, message + remedy))
    if not is_matrix and _is_a_labelled_rectangle(start):
        message = "This looks like a matrix, but it is not square under one row of labels."
        remedy = advice(
            " Give the adjacency matrix or the edges. For a table of links, use", format="csv"
        )
        return Claim(Fit.SHAPED, refusal=start[0].error(0, message + remedy))
    if not is_matrix:
        return Claim(Fit.POSSIBLE, notes) if notes else None
    if layout.header and layout.labelled_rows:
        return Claim(Fit.MARKED, notes)
    is_square = all(len(row) == len(layout.rows) for row in layout.entries())
    return Claim(Fit.CHECKED if is_square and not layout.header else Fit.SHAPED, notes)


def _is_a_labelled_rectangle(rows: list[Row]) -> bool:
    """Labels before 0s and 1s, or before any numbers if a row above has the labels too."""
    top = list(takewhile(lambda row: not all(map(is_entry, row.cells[1:])), rows))
    body = [row.cells for row in rows[len(top) :]]
    if len(body) < 2 or len(top) > _MOST_TITLE_LINES or any(is_entry(cells[0]) for cells in body):
        return False
    entries = {cell for cells in body for cell in cells[1:]}
    width, labels = min(map(len, body)) - 1, {cells[0] for cells in body}
    if any(len(labels.intersection(row.cells[1:])) > 1 for row in top):
        return width > 1 and all(map(is_entry, entries))
    return width > 2 and entries <= {"0", "1", "-1"}


def _could_be_several(rows: list[Row]) -> bool:
    """Small matrices stand in paragraphs, or else show their diagonals of 0s."""
    cells = (row.cells if len(row.cells) > 1 else list(row.cells[0]) for row in rows)
    wide = [row for row in cells if len(row) > 2]
    if 2 * len(wide) <= len(rows):
        return False
    if not (numeric := [row for row in wide if all(map(is_entry, row))]):
        return len(split_paragraphs(rows)) > 1
    zeros = [{place for place, cell in enumerate(row) if is_zero(cell)} for row in numeric]
    return all(zeros) and set().union(*zeros) >= {0, 1, 2}


def _is_ragged(rows: list[Row]) -> bool:
    """Whether most rows differ in length from the next, and not as those of a triangle do."""
    steps = Counter(len(below.cells) - len(above.cells) for above, below in pairwise(rows))
    return 2 * max(steps.values()) < steps.total()


def _without_markup(text: str) -> str:
    """`text` without LaTeX's and MATLAB's trimmings, and with R's `[,1]` and `[1,]` as `1`."""
    return re.sub(_MARKUP, lambda found: (found[1] or found[2] or "").ljust(len(found[0])), text)


def _layouts(text: str) -> list[Layout]:
    """Each matrix of the text."""
    rows = _without_empty_columns(list(delimited_rows(text, find_delimiter(text))))
    if blocks := split_squares(rows):
        return [Layout(0, None, [], block, False, is_counted=True) for block in blocks]
    if all(len(row.cells) == 1 and not row.cells[0].strip("01") for row in rows):
        rows = [row._replace(cells=list(row.cells[0])) for row in rows]
    if full := filled_triangle(rows):
        return [Layout(0, None, [], full, False, is_counted=True)]
    paragraphs = [_layout(part) for part in split_paragraphs(rows)]
    if len(paragraphs) > 1 and all(layout.header and _weigh(layout)[0] for layout in paragraphs):
        return paragraphs
    return [_layout(rows)]


def _layout(rows: list[Row]) -> Layout:
    """Split `rows` into title, header, row labels and entries, without judging them."""
    titles = 0
    while titles < len(rows) - 2 and _is_title(rows[titles], rows[-1]):
        titles += 1
    rows = _without_empty_columns(rows[titles:])
    if not rows:
        raise InputError("There is no matrix here. Write one row a line.", 1)
    first, body = rows[0], rows[1:]
    row_labels = [row.cells[0] for row in body]
    for labels in (first.cells[1:], first.cells):
        fits = len(labels) == len(body) > 0 and max(len(r.cells) for r in body) > len(body)
        if fits and (not first.cells[0] or sorted(labels) == sorted(set(row_labels))):
            numeric = all(cell and is_entry(cell) for cell in first.cells)
            if not numeric or labels is first.cells:
                return Layout(titles, first, labels, body, True)
    if not any(map(is_entry, filter(None, first.cells))):
        labelled = bool(body) and not any(map(is_entry, row_labels))
        has_corner = labelled and len(body[0].cells) == len(first.cells)
        return Layout(titles, first, first.cells[has_corner:], body, labelled)
    return Layout(titles, None, [], rows, not any(is_entry(row.cells[0]) for row in rows[:2]))


def _is_title(row: Row, last: Row) -> bool:
    filled = list(filter(None, row.cells))
    if all(map(is_entry, filled)) or not row.cells[0]:
        return False
    return len(filled) == 1 or len(row.cells) not in (len(last.cells), len(last.cells) - 1)


def _without_empty_columns(rows: list[Row]) -> list[Row]:
    filled = [[place for place, cell in enumerate(row.cells) if cell] or [0] for row in rows]
    start = min((places[0] for places in filled), default=0)
    end = max((places[-1] for places in filled), default=0) + 1
    return [row._replace(cells=row.cells[start:end]) for row in rows]


def _weigh(layout: Layout) -> tuple[bool, list[str]]:
    """`weigh_square` for rows that may have labels. A broken matrix counts as one."""
    entries, size = layout.entries(), len(layout.rows)
    if (
        not layout.header
        and not layout.labelled_rows
        and (found := weigh_square(entries)) != (False, [])
    ):
        return found
    cells = {cell for row in entries for cell in row}
    numeric = all(is_entry(cell) or cell.lower() in _WORDS for cell in cells)
    binary = numeric and all(is_zero(cell) or is_one(cell.lstrip("-")) for cell in cells)
    width = max(map(len, entries), default=0)
    if layout.header and layout.labelled_rows:
        names = [row.cells[0] for row in layout.rows]
        named = set(layout.labels).issuperset(names) and not has_repeats(names)
        is_indexed_table = size != width and width <= 3 and not binary
        has_corner = numeric and not layout.header.cells[0] and not is_indexed_table
        return (named and size > (1 if numeric else 2)) or has_corner, []
    if layout.header or layout.labelled_rows:
        return size > 2 and width > 2 and (binary or weigh_square(entries)[0]), []
    return binary and width > 2 and size > 1, []


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """A symmetric matrix is an undirected graph. Unlabelled vertices are numbered from 0."""
    plain = _without_markup(text)
    if re.match(r"\s*(?:[\w.]*\()?[\[{(]", plain):
        return literal.read(text, options, rows_are="matrix")
    return (_graph(layout, options.builder("matrix")) for layout in _layouts(plain))


def _graph(layout: Layout, builder: GraphBuilder) -> Graph:
    if layout.titles:
        builder.warn(f"Skipped {counted(layout.titles, 'line')} above the matrix.")
    size, start = len(layout.rows), int(layout.labelled_rows)
    names = [row.cells[0] for row in layout.rows] if start else list(map(str, range(size)))
    labels = layout.labels or names
    if start and len(labels) == size and _only_number_the_rows(names, labels):
        names = labels
    _check_labels(layout, labels, names if start else labels)
    entries: dict[str, list[str]] = {}
    for name, row in zip(names if start else labels, paced(layout.rows), strict=True):
        if len(row.cells) - start != size:
            raise row.error(
                min(size + start, len(row.cells)),
                f"The matrix has {counted(size, 'row')}, but this one has "
                f"{counted(len(row.cells) - start, 'entry', 'entries')}. Make it square, or use "
                + option("format", "edgelist")
                + " if each row is an edge. An incidence matrix is not read.",
            )
        entries[name] = cells = [_WORDS.get(cell.lower(), cell) for cell in row.cells[start:]]
        if wrong := [cell for cell in set(cells) if not is_entry(cell)]:
            place = min(map(cells.index, wrong))
            raise row.error(start + place, f"{shown(cells[place])} is no number. Write 0 or 1.")
    for label in labels:
        builder.vertex(label)
    add_matrix(builder, [entries[label] for label in labels])
    return builder.build()


def _only_number_the_rows(names: list[str], labels: list[str]) -> bool:
    """As R and pandas write a matrix that has names for its columns alone."""
    numberings = ([str(first + place) for place in range(len(names))] for first in (0, 1))
    return names in numberings and set(names).isdisjoint(labels)


def _check_labels(layout: Layout, labels: list[str], names: list[str]) -> None:
    if len(labels) != len(layout.rows):
        assert layout.header is not None
        message = f"There are {len(labels)} column labels for {counted(len(layout.rows), 'row')}."
        raise layout.header.error(
            0, message + " An adjacency matrix is square: add or remove some."
        )
    unused = set(labels)
    for name, row in zip(names, layout.rows, strict=True):
        if name not in unused:
            message = f"The label {shown(name)} is repeated, or is on no column."
            raise row.error(0, message + " Rows and columns need the same labels, each once.")
        unused.remove(name)
