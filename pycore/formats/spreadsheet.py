"""Excel's .xlsx. A sheet becomes CSV text, which is then read like any other."""

from __future__ import annotations

import csv
import io
import warnings
from typing import Any

from pycore import limits
from pycore.clock import paced
from pycore.errors import InputError, PycoreError
from pycore.formats.columns import find_named_header
from pycore.graphs.names import shown


def sheet_as_csv(data: io.BytesIO) -> tuple[str, tuple[str, ...]]:
    """The first sheet whose header names two ends, else the first with any cells; and a note."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # They concern styles and extensions.
            book = openpyxl.load_workbook(data, read_only=True, data_only=True)
            room, sheets = limits.MAX_BYTES, {}
            for sheet in book.worksheets:
                if text := _text(sheet, room):
                    sheets[sheet.title], room = text, room - len(text)
    except (PycoreError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part raises.
        raise InputError(f"This workbook cannot be read ({error}). Save it as CSV.") from None
    if not sheets:
        raise InputError("This workbook is empty. Give one with a row for each edge.")
    title = next(
        (title for title in sheets if find_named_header(sheets[title])), next(iter(sheets))
    )
    note = f"Of the workbook's sheets, only {shown(title)} was read."
    return sheets[title], (note,) if len(sheets) > 1 else ()


def _text(sheet: Any, room: int) -> str:
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    sheet.reset_dimensions()  # Some programs declare a wrong or an enormous range.
    for row in paced(sheet.iter_rows(values_only=True)):
        writer.writerow(map(_cell_text, row))
        limits.enforce(limits.MAX_BYTES - room + output.tell(), limits.MAX_BYTES, "bytes")
    text = output.getvalue()
    return text if text.strip(',\n"') else ""


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # As many digits as Excel keeps.
    return "" if value is None else str(value)
