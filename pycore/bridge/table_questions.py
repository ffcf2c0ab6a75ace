"""The page's table of many graphs. It is filled in slices, so that other requests get a turn."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from time import monotonic
from typing import Any

from pycore.bridge.controls import in_page_words, keywords
from pycore.bridge.picture import sketch
from pycore.bridge.session import Missing, Session
from pycore.graphs.graph import BaseGraph
from pycore.solving.conditions import UNDECIDED
from pycore.tabulation.columns import columns_for, titles
from pycore.tabulation.table import Cell, Table, TableRow, table_rows

_SLICE_SECONDS = 0.15
_LARGEST_EXACT = 2**53


def rows(
    session: Session, start: int, variants: list[str], varied: dict[str, Any], seconds: float
) -> dict[str, Any]:
    """The next rows from position `start` on, with `seconds` for each cell."""
    given = {name: value for name, value in varied.items() if value}
    columns = columns_for(variants, {**session.definition_options, **given, "time_limit": seconds})
    where = keywords(session.inputs, "stream").get("where")
    until, found, done = monotonic() + _SLICE_SECONDS, list[dict[str, Any]](), start
    while done < session.parsed.count and (done == start or monotonic() < until):
        entry = session.parsed.entry(done)
        if isinstance(entry, BaseGraph) and session.lacks_solvers_for(entry):
            if done > start:
                break
            raise Missing
        for row in table_rows([entry], columns, where, first_number=done + 1):
            cells = list(map(_sent, row.cells))
            found.append(
                {"position": done, "keys": row.keys, "cells": cells, "undecided": row.is_undecided}
            )
        done += 1
    return {"titles": titles(columns), "rows": found, "done": done}


def _sent(cell: Cell) -> dict[str, Any]:
    """JavaScript cannot hold a huge count, which is therefore only in `text`."""
    is_huge = (cell.lower or 0) > _LARGEST_EXACT
    ends = {"lower": cell.lower, "upper": cell.upper}
    bounds = {key: None if is_huge or x is None else float(x) for key, x in ends.items()}
    return {**cell._asdict(), **bounds, "reason": in_page_words(cell.reason), "text": str(cell)}


def sketches(session: Session, positions: list[int]) -> list[dict[str, Any] | None]:
    """For the gallery's small drawings."""
    entries = map(session.parsed.entry, positions)
    return [sketch(entry) if isinstance(entry, BaseGraph) else None for entry in entries]


def _table(variants: list[str], rows: list[dict[str, Any]]) -> Table:
    def cell_of(sent: dict[str, Any]) -> Cell:
        cell = Cell(*(sent[name] for name in Cell._fields))
        if "/" in sent["text"]:
            return Cell(Fraction(sent["text"]), Fraction(sent["text"]))
        if sent["text"][0].isdigit() and cell.lower is None:
            count = int(Decimal(sent["text"].rstrip(".")))
            return Cell(count, None if sent["text"].endswith(".") else count)
        return cell

    def row_of(sent: dict[str, Any]) -> TableRow:
        return TableRow(
            sent["keys"], list(map(cell_of, sent["cells"])), [UNDECIDED] * sent["undecided"]
        )

    return Table(variants, list(map(row_of, rows)))


def observations(_: Session, variants: list[str], rows: list[dict[str, Any]]) -> list[str]:
    """The rules that these rows seem to follow."""
    return _table(variants, rows).observations()


def text(
    _: Session, variants: list[str], rows: list[dict[str, Any]], format: str
) -> dict[str, str]:
    """These rows as `metricdim table` writes them."""
    return {"text": _table(variants, rows).to_text(format)}
