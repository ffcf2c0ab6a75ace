"""Pairs as programs read them: under a line of counts, or down to an end marker like `-1 -1`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise
from typing import NamedTuple

from pycore.errors import InputError, LimitError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import (
    Row,
    delimited_rows,
    find_delimiter,
    first_number,
    further_columns,
    is_weight,
    is_whole,
)
from pycore.graphs.graph import Graph
from pycore.graphs.names import counted, shown
from pycore.messages import advice

_MARKER = re.compile(r"-1(?: -1)*|0 0(?: 0)?|END|EOF|end")
_LAST_LINE = 200
"""Characters at the end of the text that are searched for a marker."""
_FIRST_LOOK = 200
"""After so many links, a first pair that only looked like counts is given up."""


class _Plan(NamedTuple):
    """One way in which the counts could be laid out."""

    lines: tuple[str, ...]
    """The lines above each graph: "n" for its vertices, and "m" for its links."""
    has_total: bool = False
    """The first line gives the number of graphs."""
    is_flat: bool = False
    """A line holds several pairs."""


_LAYOUTS = (("nm",), ("nnm",), ("n", "m"), ("n",), ())
_PLANS = [
    _Plan(lines, has_total, is_flat)
    for has_total in (False, True)
    for lines in _LAYOUTS
    for is_flat in (False, True)
    if (lines or not has_total) and ("m" in "".join(lines) or not is_flat)
]


@dataclass
class _Block:
    top: Row
    vertices: int | None = None
    links: int | None = None
    rows: list[list[str]] = field(default_factory=list)
    """Each link's two ends, and its weights."""

    def names(self) -> set[str]:
        return {name for cells in self.rows for name in cells[:2]}

    def has_too_many_names(self) -> bool:
        return self.vertices is not None and len(self.names()) > self.vertices

    def has_loop(self, row: Row) -> bool:
        """Among vertices numbered from 0, the pair 0 0 is no end marker."""
        return row.cells[:2] == ["0", "0"] and any("0" in cells[:2] for cells in self.rows)


def claim(sample: Sample) -> Claim | None:
    """The counts must match what follows them, since a first pair is no rare thing."""
    if len(sample.rows) < 2 or sample.options.describe_a_table:
        return None
    top = sample.rows[0]
    if not all(map(is_whole, top.cells)) and not _ends_with_marker(sample.text):
        return None
    other_way = advice("If it is part of the graph, use", format="edgelist")
    try:
        blocks = _blocks(sample.text)
    except LimitError:
        raise
    except InputError as error:
        return _near_miss(sample, error)
    first = blocks[0]
    if first.vertices is None and first.links is None:
        notes = ["The last line was read as an end marker. " + other_way]
        notes = [] if "-1" in sample.text[-_LAST_LINE:] else notes
    elif len(blocks) == 1 and _reads_better_as_a_link(first):
        note = advice(f"Line {top.number} could be counts. If it is, use", format="counted")
        return Claim(Fit.POSSIBLE, [note])
    else:
        is_a_pair = len(top.cells) == 2 or len(first.names()) != first.vertices
        notes = [f"Line {top.number} was read as counts. " + other_way] if is_a_pair else []
    return Claim(Fit.CHECKED, notes, graphs=(_graph(block, sample.options) for block in blocks))


def _reads_better_as_a_link(block: _Block) -> bool:
    names, top = block.names(), block.top.cells
    unused = (block.vertices or 0) - len(names)
    if len(top) != 2:
        return unused > len(names)
    is_a_walk = all(one[1] == other[0] for one, other in pairwise([top, *block.rows]))
    return is_a_walk or unused > len(names) or (unused > 0 and top[1] in names)


def _near_miss(sample: Sample, error: InputError) -> Claim | None:
    """A first line that gives the number of vertices, though something else does not add up."""
    top, *rest = sample.rows
    names = {name for row in rest for name in row.cells[:2]}
    if not sample.is_whole or not all(map(is_whole, top.cells)) or len(top.cells) > 2:
        return None
    if len(top.cells) == 1 and all(len(row.cells) > 1 for row in rest):
        note = f"Line {top.number} was read as a vertex. If it is a count, correct or remove it."
        return Claim(Fit.POSSIBLE, [note])
    if len(top.cells) == 2 and len(names) == int(top.cells[0]) > 2 and top.cells[1] not in names:
        note = f"Line {top.number} was read as a link. If it gives counts: {error.message}"
        return Claim(Fit.POSSIBLE, [note])
    return None


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Each graph. Vertices are numbered from 0 if a 0 is among them, else from 1."""
    return (_graph(block, options) for block in _blocks(text))


def _ends_with_marker(text: str) -> bool:
    last = text[-_LAST_LINE:].rstrip().rpartition("\n")[2]
    return _MARKER.fullmatch(" ".join(re.findall(r"[^\s,;]+", last))) is not None


def _blocks(text: str) -> list[_Block]:
    """The graphs under the first plan that fits. Else the first plausible plan's error."""
    delimiter, errors = find_delimiter(text), []
    start = list(islice(delimited_rows(text, delimiter), 3))
    for plan in _PLANS:
        widths = [1] * plan.has_total + [len(line) for line in plan.lines]
        fits = [len(row.cells) for row in start[: len(widths)]] == widths
        if fits and start and (plan.lines or _ends_with_marker(text)):
            try:
                return _follow(plan, delimited_rows(text, delimiter))
            except InputError as error:
                errors.append(error)
    message = "Expected the numbers of vertices and edges first, or -1 -1 last. Add either."
    raise errors[0] if errors else InputError(message, start[0].number if start else 1)


def _follow(plan: _Plan, rows: Iterator[Row]) -> list[_Block]:
    total = next(rows) if plan.has_total else None
    blocks: list[_Block] = []
    row = next(rows, None)
    while row:
        if blocks and _is_marker(row):
            row = next(rows, None)
            continue
        source = chain([row], rows)
        block = _read_counts(plan, row, source)
        row = _read_links(plan, block, source)
        _check(block)
        blocks.append(block)
    if total and total.integer(0, "the number of graphs") != len(blocks):
        raise total.error(0, f"{counted(len(blocks), 'graph')} follow. Correct this number.")
    if not blocks:
        raise InputError("There are no pairs here. Add them.", 1)
    return blocks


def _is_marker(row: Row) -> bool:
    return _MARKER.fullmatch(" ".join(row.cells)) is not None


def _read_counts(plan: _Plan, top: Row, rows: Iterator[Row]) -> _Block:
    counts: dict[str, int] = {}
    for letters in plan.lines:
        row = next(rows, top)
        for place, letter in enumerate(letters):
            count = row.integer(place, "a count")
            if counts.setdefault(letter, count) != count or len(row.cells) != len(letters):
                raise row.error(place, "Expected counts like those of the first graph here.")
    return _Block(top, counts.get("n"), counts.get("m"))


def _read_links(plan: _Plan, block: _Block, rows: Iterator[Row]) -> Row | None:
    """Fill `block`, and return the row after it."""
    for row in rows:
        cells = row.cells
        if len(block.rows) == block.links:
            return row
        if block.links is None and (len(cells) == 1 or _is_marker(row)) and not block.has_loop(row):
            return row
        if len(cells) < 2 or (len(cells) % 2 if plan.is_flat else not _are_weights(cells[2:])):
            raise row.error(0, "Expected two vertices here, and perhaps a weight.")
        if plan.is_flat:
            block.rows += (cells[place : place + 2] for place in range(0, len(cells), 2))
        else:
            block.rows.append(cells)
        if len(block.rows) == _FIRST_LOOK and block.links and block.has_too_many_names():
            raise _other_vertices(block)
    if not plan.lines:
        raise block.top.error(0, "These pairs have no end marker. Add -1 -1 after them.")
    return None


def _are_weights(cells: list[str]) -> bool:
    return all(map(is_weight, cells))


def _check(block: _Block) -> None:
    names, found = block.names(), len(block.rows)
    if block.links not in (None, found) or (not found and block.links is None):
        links = counted(found, "pair")
        raise block.top.error(1, f"There are {links} under these counts. Correct the count.")
    if len({len(cells) for cells in block.rows}) > 1:
        raise block.top.error(0, "The lines below differ in length. Give one pair a line.")
    if block.links is None and block.vertices == found != len(names):
        block.vertices, block.links = None, found  # The one count was that of the links.
    if block.vertices is None or len(names) == block.vertices:
        return
    if first_number(names, block.vertices) is None:
        raise _other_vertices(block)


def _other_vertices(block: _Block) -> InputError:
    example = shown(max(block.names(), key=lambda name: (len(name), name)))
    message = f"The pairs below name other vertices than these {block.vertices}, as {example}."
    return block.top.error(0, message + " Correct the count.")


def _graph(block: _Block, options: ReadOptions) -> Graph:
    builder = options.builder("counted")
    builder.direction_is_assumed = True
    if block.vertices and (first := first_number(block.names(), block.vertices)) is not None:
        builder.numbered_vertices(block.vertices, first)
    for cells in block.rows:
        builder.link_names(cells[0], cells[1], True, further_columns(cells))
    return builder.build()
