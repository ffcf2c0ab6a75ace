"""MATPOWER's case files. Buses are the vertices, and the branches in service are the edges."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.lines import NUMBER, Row, is_zero, lines_of
from pycore.graphs.graph import Graph
from pycore.graphs.names import counted

_MARK = re.compile(r"^[ \t]*mpc\.(?:branch|bus|baseMVA|version)[ \t]*=", re.MULTILINE)
_ASSIGNMENT = re.compile(r"\s*mpc\.(bus|branch)\b\s*(=\s*\[)?")
_BRANCH_COLUMNS = ("r", "x", "b")
_STATUS = 10


def claim(sample: Sample) -> Claim | None:
    """An assignment to a field of the case."""
    return marked_if("mpc." in sample.opening and _MARK.search(sample.opening))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """The grid, with each branch's resistance, reactance and susceptance."""
    builder = options.builder("matpower")
    tables, changed_at = _tables(text)
    if "branch" not in tables:
        raise InputError("This MATPOWER case has no mpc.branch = [ … ]; Paste the whole file.", 1)
    for row in tables.get("bus", ()):
        builder.vertex(str(row.integer(0, "a bus number")))
    idle = 0
    for row in tables["branch"]:
        ends = [str(row.integer(place, "a bus number")) for place in (0, 1)]
        for place, end in enumerate(ends):
            if "bus" in tables and end not in builder.index:
                raise row.error(place, f"Bus {end} is not in mpc.bus. Add it, or correct this.")
        tail, head = map(builder.vertex, ends)
        if row.cells[_STATUS:] and is_zero(row.cells[_STATUS]):
            idle += 1
        else:
            builder.link(tail, head, False, dict(zip(_BRANCH_COLUMNS, row.cells[2:], strict=False)))
    if idle:
        builder.warn(f"Left out {counted(idle, 'branch', 'branches')} with status 0.")
    if changed_at:
        builder.doubt("code", changed_at, "Code that changes the tables was not run.")
    if builder.index:
        yield builder.build()


def _tables(text: str) -> tuple[dict[str, list[Row]], int]:
    """The rows of both matrices, and the first line that changes one by other means."""
    tables: dict[str, list[Row]] = {}
    rows: list[Row] | None = None
    changed_at = number = 0
    for number, line in enumerate(lines_of(text), 1):
        code = line.partition("%")[0]
        if found := _ASSIGNMENT.match(code):
            if rows is not None or (found[2] and found[1] in tables):
                message = "A matrix starts before the last has ended, or a second time."
                raise InputError(message + " Give each once, and end it with ];", number)
            if found[2]:
                rows, code = tables.setdefault(found[1], []), code[found.end() :]
            changed_at = changed_at or (0 if found[2] else number)
        if rows is None:
            continue
        body, end, _ = code.partition("]")
        for cells in filter(None, (part.replace(",", " ").split() for part in body.split(";"))):
            rows.append(row := Row(number, line, cells))
            if len(cells) != len(rows[0].cells) or not NUMBER.fullmatch(cells[0]):
                advice = "Give each row on one line, with as many numbers as the first."
                raise row.error(0, "This row does not fit its matrix. " + advice)
        rows = None if end else rows
    if rows is not None:
        raise InputError("The text ends inside a matrix. Paste all of it, up to ];", number)
    return tables, changed_at
