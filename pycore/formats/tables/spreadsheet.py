"""Excel's .xlsx. A sheet becomes CSV text, which is then read like any other."""

from __future__ import annotations

import csv
import io
import re
import warnings
from typing import Any, NamedTuple

from pycore import limits
from pycore.clock import check_time, paced
from pycore.errors import InputError, PycoreError
from pycore.formats.tables.headers import find_named_header
from pycore.graphs.names import shown

_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_FORMULA_ALONE = re.compile(
    rb"""<(?:\w+:)?c\s(?![^>]*t=["']str)[^>]*?\br=["'](\w+)[^>]*>\s*"""
    rb"<(?:\w+:)?f\b[^>]*+>(?:(?<!/>)[^<]*+</[\w:]+>)?\s*(?:<(?:\w+:)?v\s*(?:/>|></[\w:]+>))?\s*</"
)
"""A cell with a formula and no value. A formula that gives an empty string has the type str."""


class _Sheet(NamedTuple):
    title: str
    text: str
    formula: str | None
    """The first cell that was never calculated."""


def sheet_as_csv(data: io.BytesIO) -> tuple[str, tuple[str, ...]]:
    """The first visible sheet whose header names two ends, else the first; and a note."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # They concern styles and extensions.
            book = openpyxl.load_workbook(data, read_only=True, data_only=True)
            room, visible, hidden = limits.MAX_BYTES, list[_Sheet](), list[_Sheet]()
            for part in book.worksheets:
                sheet = _read(part, room)
                room -= len(sheet.text)
                if sheet.text or sheet.formula:
                    (visible if part.sheet_state == "visible" else hidden).append(sheet)
    except (PycoreError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part raises.
        raise InputError(f"This workbook cannot be read ({error}). Save it as CSV.") from None
    if not (sheets := visible or hidden):
        raise InputError("This workbook is empty. Give one with a row for each edge.")
    sheet = next((sheet for sheet in sheets if find_named_header(sheet.text)), sheets[0])
    if sheet.formula:
        raise InputError(
            f"The formula in cell {sheet.formula} of {shown(sheet.title)} has no stored value. "
            "Open the workbook in a spreadsheet program, and save it again."
        )
    note = f"Of the workbook's sheets, only {shown(sheet.title)} was read."
    return sheet.text, (note,) if len(visible) + len(hidden) > 1 else ()


def _read(sheet: Any, room: int) -> _Sheet:
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as file:  # A sheet that streams shows neither merges nor formulas.
        source = file.read()
    merges = [range_boundaries(found.decode()) for found in _MERGED.findall(source)]
    waiting, spanning = sorted(merges, key=lambda merge: -merge[1]), list[tuple[int, slice, str]]()
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    sheet.reset_dimensions()  # Some programs declare a wrong or an enormous range.
    for number, row in enumerate(paced(sheet.iter_rows(values_only=True)), 1):
        cells = list(map(_cell_text, row))
        is_a_title = sum(map(bool, cells)) < 2
        while waiting and waiting[-1][1] <= number:
            left, _, right, bottom = waiting.pop()
            columns = slice(left - 1, left if is_a_title else right)
            spanning.append((bottom, columns, "".join(cells[left - 1 : left])))
        spanning = [merge for merge in spanning if merge[0] >= number]
        for _, columns, value in spanning if any(cells) else ():
            check_time()
            cells += [""] * (columns.stop - len(cells))
            cells[columns] = [value] * (columns.stop - columns.start)
        writer.writerow(cells)
        limits.enforce(limits.MAX_BYTES - room + output.tell(), limits.MAX_BYTES, "bytes")
    text, formula = output.getvalue(), _FORMULA_ALONE.search(source)
    return _Sheet(sheet.title, text if text.strip(',\n"') else "", formula and formula[1].decode())


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # As many digits as Excel keeps.
    return "" if value is None else str(value)
