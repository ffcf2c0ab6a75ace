"""Edge tables in CSV or TSV, with the columns found by name if there is a header."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import dropwhile
from typing import NamedTuple

from pycore.errors import InputError
from pycore.formats import columns
from pycore.formats.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.columns import Header, key_of
from pycore.formats.lines import (
    Row,
    delimited_rows,
    find_delimiter,
    further_columns,
    head_rows,
    is_whole,
)
from pycore.formats.vetting import quoted_names, vet, vet_names
from pycore.graphs.attributes import length_attributes
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import counted, listed, shown

_SAMPLE_ROWS = 200
_DIRECTED_TYPES = {"directed", "orienté", "gerichtet", "dirigida", "dirigido", "direcionada"}
_UNDIRECTED_TYPES = {
    "undirected",
    "mutual",
    "nonorienté",
    "ungerichtet",
    "nodirigida",
    "nodirigido",
}


class _Layout(NamedTuple):
    delimiter: str
    header: Header | None
    ends: tuple[int, int]
    fit: Fit
    notes: list[str]
    body: list[Row]
    """The first rows below any header."""


def claim(sample: Sample) -> Claim | None:
    """A header is telling, and so is a column of ids. Else there must be a real delimiter."""
    if not any(len(row.cells) > 1 for row in sample.rows):
        named = columns.find_named_header(sample.head)
        return Claim(Fit.CHECKED) if named else None
    if sample.options.describe_a_table:
        return Claim(Fit.MARKED)
    fit = _layout(sample.text, sample.options).fit
    return Claim(fit) if fit > Fit.PLAIN or sample.delimiter != " " else None


def _layout(text: str, options: ReadOptions) -> _Layout:
    wanted = options.columns
    by_number = wanted is not None and all(is_whole(name) and int(name) for name in wanted)
    header = columns.find_named_header(text, None if by_number else wanted)
    delimiter = header.delimiter if header else find_delimiter(text)
    rows, notes, fit = head_rows(text, delimiter, _SAMPLE_ROWS), [], Fit.CHECKED
    if not header and rows and options.header:
        header = Header(rows[0], delimiter, 0)
    elif not header and (header := columns.find_unnamed_header(rows, delimiter)):
        fit = Fit.SHAPED
        if header.row.cells[0]:
            line = header.row.number
            notes.append(
                f"Line {line} was read as a header. If it is an edge, use --format edgelist."
            )
    body = rows[header.titles + 1 :] if header else rows
    if header:
        header = columns.with_index_column(header, body)
    if wanted:
        ends = _chosen_ends(wanted, by_number, header, rows)
        return _Layout(delimiter, header, ends, fit, notes, body)
    if header and header.ends:
        return _Layout(delimiter, header, header.ends, fit, notes, body)
    first = columns.first_filled(body)
    ends = first, first + 1
    if header or options.guessed:
        ends = columns.likely_ends(body, header.row.cells if header else ())
    if ends != (first, first + 1) and (not header or header.row.cells[first]):
        notes.append(
            f"Columns {ends[0] + 1} and {ends[1] + 1} were read as the ends. For others, use "
            f"--columns {first + 1},{first + 2} or the like."
        )
        fit = fit if header else Fit.SHAPED
    elif not header:
        fit, notes = Fit.PLAIN, columns.doubts_about(rows)
    return _Layout(delimiter, header, ends, fit, notes, body)


def _chosen_ends(
    wanted: tuple[str, str], by_number: bool, header: Header | None, rows: list[Row]
) -> tuple[int, int]:
    top = header.row if header else rows[0] if rows else Row(1, "", [])
    if by_number:
        tail, head = (int(name) - 1 for name in wanted)
        if max(tail, head) < max((len(row.cells) for row in rows), default=0):
            return tail, head
    elif header and header.ends:
        return header.ends
    message = f"The columns {listed(wanted)} are not both there. This row has {listed(top.cells)}."
    raise top.error(0, message + " Give two of its names, or two numbers from 1.")


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """The other columns are kept as attributes. Gephi's Type column gives the direction."""
    layout = _layout(text, options)
    builder = options.builder("csv")
    builder.names_are_typed = True
    for note in layout.notes:
        builder.warn(note)
    rows = delimited_rows(text, layout.delimiter)
    if layout.header:
        if options.guessed and columns.opens_with_units(layout.body, layout.ends):
            message = "This row looks like units or a second header. Remove it."
            raise layout.body[0].error(0, message + " If it is a link, use --format csv.")
        _read_named(builder, rows, layout.header, layout.ends)
    else:
        for row in rows:
            others = [cell for place, cell in enumerate(row.cells) if place > max(layout.ends)]
            _add(builder, row, layout.ends, None, further_columns(["", "", *others]))
        if options.guessed and not options.columns:
            vet(builder, text, quoted_names(text))
        if builder.attributes.columns and not length_attributes(builder.attributes.columns):
            builder.warn(columns.IGNORED_LABELS)
    if options.guessed:
        vet_names(builder, text)  # Programs quote any cell, so quotes say nothing here.
    if builder.index:
        yield builder.build()


def _cell(row: Row, place: int | None) -> str:
    return row.cells[place] if place is not None and place < len(row.cells) else ""


def _add(
    builder: GraphBuilder,
    row: Row,
    ends: tuple[int, int],
    directed: bool | None,
    values: dict[str, str],
) -> None:
    tail, head = (_cell(row, place) for place in ends)
    if tail and head:
        builder.direction_is_assumed |= directed is None
        builder.link_names(tail, head, directed is not False, values)
    elif tail or head:
        builder.vertex(tail or head)
        message = f"{shown(tail or head)} has no partner, so it is read as a lone vertex."
        builder.doubt("lone", row.number, message)
    else:
        raise row.error(
            ends[0], "This row has neither a source nor a target. Fill in or remove it."
        )


def _read_named(
    builder: GraphBuilder, rows: Iterator[Row], header: Header, ends: tuple[int, int]
) -> None:
    names = header.row.cells
    kind = next((place for place, name in enumerate(names) if key_of(name) == "type"), None)
    others = {place: name for place, name in enumerate(names) if name and place not in ends}
    if header.titles:
        builder.warn(f"Skipped {counted(header.titles, 'line')} above the header.")
    for row in dropwhile(lambda row: row.number <= header.row.number, rows):
        if row.cells == names:
            continue
        if any(row.cells[len(names) :]):
            raise _too_wide(row, len(names))
        word = key_of(_cell(row, kind)) if kind is not None else ""
        directed = True if word in _DIRECTED_TYPES else False if word in _UNDIRECTED_TYPES else None
        _add(builder, row, ends, directed, {name: _cell(row, at) for at, name in others.items()})


def _too_wide(row: Row, width: int) -> InputError:
    return row.error(
        width,
        f"This row has more fields than the header's {width}. "
        "Put quotes round a value that contains the separator.",
    )
