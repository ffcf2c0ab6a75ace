"""The page's table of many graphs. It is filled in slices, so that other requests get a turn."""

from __future__ import annotations

from time import monotonic
from typing import Any

from pycore.bridge.controls import in_page_words
from pycore.bridge.session import Missing, Session
from pycore.cover.exact.exhaustive import SMALL_SIZE
from pycore.graphs.graph import BaseGraph
from pycore.tabulation.table import Cell, Table, TableRow, table_rows

_SLICE_SECONDS = 0.15
_SLICE_ROWS = 250


def rows(session: Session, start: int, variants: list[str], seconds: float) -> list[dict[str, Any]]:
    """The next rows from position `start` on, with `seconds` for each cell."""
    options = {**session.definition_options, "time_limit": seconds}
    until, found = monotonic() + _SLICE_SECONDS, list[dict[str, Any]]()
    for position in range(start, min(start + _SLICE_ROWS, session.parsed.count)):
        entry = session.parsed.entry(position)
        if (
            session.wants_highs
            and isinstance(entry, BaseGraph)
            and len(entry.vertices) > SMALL_SIZE
        ):
            if found:
                break
            raise Missing
        (row,) = table_rows([entry], variants, options, first_number=position + 1)
        cells = [
            {**cell._asdict(), "reason": in_page_words(cell.reason), "text": str(cell)}
            for cell in row.cells
        ]
        found.append({"keys": row.keys, "cells": cells})
        if monotonic() > until:
            break
    return found


def _table(variants: list[str], rows: list[dict[str, Any]]) -> Table:
    def cells(row: dict[str, Any]) -> list[Cell]:
        return [Cell(*(cell[name] for name in Cell._fields)) for cell in row["cells"]]

    return Table(variants, [TableRow(row["keys"], cells(row), []) for row in rows])


def observations(_: Session, variants: list[str], rows: list[dict[str, Any]]) -> list[str]:
    """The rules that these rows seem to follow."""
    return _table(variants, rows).observations()


def text(
    _: Session, variants: list[str], rows: list[dict[str, Any]], format: str
) -> dict[str, str]:
    """These rows as `metricdim table` writes them."""
    return {"text": _table(variants, rows).to_text(format)}
