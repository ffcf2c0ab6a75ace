"""Edge tables in CSV or TSV, with the columns found by name if there is a header."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import dropwhile
from typing import NamedTuple

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import (
    Row,
    delimited_rows,
    find_delimiter,
    further_columns,
    head_rows,
    is_whole,
)
from pycore.formats.scanning.vetting import quoted_names, vet, vet_names
from pycore.formats.tables import headers
from pycore.formats.tables.ends import (
    IGNORED_LABELS,
    doubts_about,
    ends_under,
    ends_without_a_header,
    first_two,
)
from pycore.formats.tables.headers import Header, key_of
from pycore.graphs.attributes import length_attributes
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import counted, listed, shown
from pycore.messages import advice, mention, option

_SAMPLE_ROWS = 200
_ROWS_FOR_EVIDENCE = 2000
_MOST_NAMED = 30
_DIRECTIONS = {
    "type": {
        **dict.fromkeys(("directed", "orienté", "gerichtet", "dirigida", "dirigido"), True),
        "direcionada": True,
        **dict.fromkeys(("undirected", "mutual", "nonorienté", "ungerichtet"), False),
        **dict.fromkeys(("nodirigida", "nodirigido"), False),
    },
    "directed": {
        **dict.fromkeys(("true", "t", "yes", "y", "1", "directed"), True),
        **dict.fromkeys(("false", "f", "no", "n", "0", "undirected"), False),
    },
}
"""The columns that say whether a link is an arc: Gephi's, and that of GMNS."""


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
        named = headers.find_named_header(sample.head)
        return Claim(Fit.CHECKED) if named else None
    if sample.options.describe_a_table:
        return Claim(Fit.MARKED)
    try:
        fit = _layout(sample.text, sample.options).fit
    except InputError as error:
        return Claim(Fit.SHAPED, refusal=error)
    return Claim(fit) if fit > Fit.PLAIN or sample.delimiter != " " else None


def _layout(text: str, options: ReadOptions) -> _Layout:
    wanted = options.columns
    by_number = wanted is not None and all(is_whole(name) and int(name) for name in wanted)
    header = headers.find_named_header(text, None if by_number else wanted)
    delimiter = header.delimiter if header else find_delimiter(text)
    rows, notes, fit = head_rows(text, delimiter, _SAMPLE_ROWS), [], Fit.CHECKED
    if not header and rows and options.header:
        header = Header(rows[0], delimiter, 0)
    elif not header and (header := headers.find_unnamed_header(rows, delimiter)):
        fit = Fit.SHAPED
        if header.row.cells[0]:
            line = header.row.number
            notes.append(
                advice(
                    f"Line {line} was read as a header. If it is an edge, use", format="edgelist"
                )
            )
    body = rows[header.titles + 1 :] if header else rows
    if header:
        header = headers.with_index_column(header, body)
    if wanted:
        chosen = _chosen_ends(wanted, by_number, header, rows)
        return _Layout(delimiter, header, chosen, fit, notes, body)
    if header and header.ends:
        return _Layout(delimiter, header, header.ends, fit, notes, body)
    usual = first_two(body)
    if header:
        evidence = head_rows(text, delimiter, _ROWS_FOR_EVIDENCE)[header.titles + 1 :]
        found = ends_under(header.row.cells, evidence)
    else:
        found = ends_without_a_header(body) if options.guessed else usual
    if found is None:
        raise _no_ends(header.row if header else rows[0], has_header=bool(header))
    if found != usual and (not header or header.row.cells[usual[0]]):
        notes.append(
            f"Columns {found[0] + 1} and {found[1] + 1} were read as the ends. For others, use "
            + option("columns", f"{usual[0] + 1},{usual[1] + 1}")
            + " or the like."
        )
    if not header:
        fit = Fit.PLAIN if found == usual else Fit.SHAPED
        notes += doubts_about(rows, found)
    return _Layout(delimiter, header, found, fit, notes, body)


def _no_ends(top: Row, *, has_header: bool) -> InputError:
    names = [cell if has_header and cell else str(n) for n, cell in enumerate(top.cells, 1)]
    return top.error(
        0,
        "No two columns stand out as the ends of links, so this may be a table of nodes, points "
        f"or measurements. Its columns are {listed(names, _MOST_NAMED)}. If two hold the ends, "
        "name them with " + mention("columns", choices=names[:_MOST_NAMED]) + ".",
    )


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
    """The other columns are kept as attributes. A column Type or directed gives the direction."""
    layout = _layout(text, options)
    builder = options.builder("csv")
    builder.names_are_typed = True
    for note in layout.notes:
        builder.warn(note)
    rows = delimited_rows(text, layout.delimiter)
    if layout.header:
        if options.guessed and headers.opens_with_units(layout.body, layout.ends):
            message = "This row looks like units or a second header. Remove it."
            raise layout.body[0].error(0, advice(message + " If it is a link, use", format="csv"))
        _read_named(builder, rows, layout.header, layout.ends)
    else:
        for row in rows:
            others = [cell for place, cell in enumerate(row.cells) if place > max(layout.ends)]
            _add(builder, row, layout.ends, None, further_columns(["", "", *others]))
        if options.guessed and not options.columns:
            vet(builder, text, quoted_names(text))
        if builder.attributes.columns and not length_attributes(builder.attributes.columns):
            builder.warn(IGNORED_LABELS)
    if options.guessed:
        vet_names(builder, text)  # Programs quote any cell, so quotes say nothing here.
    if builder.index:
        yield builder.build()


def _cell(row: Row, place: int) -> str:
    return row.cells[place] if place < len(row.cells) else ""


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
    stating = {place: key for place, key in enumerate(map(key_of, names)) if key in _DIRECTIONS}
    others = {place: name for place, name in enumerate(names) if name and place not in ends}
    if header.titles:
        builder.warn(f"Skipped {counted(header.titles, 'line')} above the header.")
    for row in dropwhile(lambda row: row.number <= header.row.number, rows):
        if row.cells == names:
            continue
        if any(row.cells[len(names) :]):
            raise _too_wide(row, len(names))
        values = {name: _cell(row, place) for place, name in others.items()}
        _add(builder, row, ends, _direction(row, stating), values)


def _direction(row: Row, stating: dict[int, str]) -> bool | None:
    for place, key in stating.items():
        word = key_of(_cell(row, place))
        if word in _DIRECTIONS[key]:
            return _DIRECTIONS[key][word]
        if word and key == "directed":
            raise row.error(place, f"{shown(row.cells[place])} gives no direction. Write 1 or 0.")
    return None


def _too_wide(row: Row, width: int) -> InputError:
    return row.error(
        width,
        f"This row has more fields than the header's {width}. "
        "Put quotes round a value that contains the separator.",
    )
