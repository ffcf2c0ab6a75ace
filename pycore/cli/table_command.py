"""`metricdim table` and `metricdim families`."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import groupby

from pycore.cli import inputs, output, report
from pycore.cli.executors import executor_for
from pycore.cli.theorem_command import offers
from pycore.tabulation.columns import columns_for, titles
from pycore.tabulation.table import Table, TableRow, table_rows

_DIFFERENT_NOTES = 5


def run_table(options: Namespace) -> int:
    """Print each row as soon as it is known."""
    asked = {**inputs.definition(options), "time_limit": options.time_limit, "count": options.count}
    status, progress = report.ANSWER, report.ProgressLine()

    def watched(rows: Iterator[TableRow]) -> Iterator[TableRow]:
        nonlocal status
        try:
            for done, row in enumerate(output.while_read(rows), 1):
                progress.clear()
                yield row
                if sys.stderr.isatty():
                    progress.write(f"{done:,} done; Ctrl-C ends the table here.")
        except KeyboardInterrupt:
            status = report.INTERRUPTED
        progress.clear()

    with executor_for(options) as (executor, ahead):
        if not executor and sys.stderr.isatty():
            asked["progress"] = progress.show
        columns = columns_for(options.variant.split(","), asked)
        table = Table(titles(columns))
        rows = table_rows(inputs.entries(options), columns, options.where, executor, ahead)
        for line in table.lines(watched(rows), options.to):
            print(line, flush=True)
    report.warn(_notes(table, options.to))
    if table.rows and "graph" not in table.rows[0].keys:
        report.warn(offers(options, [column.options for column in columns]))
    if options.where and not table.rows:
        return report.worst(status, report.none_met())
    is_all_invalid = all(str(cell) == "invalid" for row in table.rows for cell in row.cells)
    return report.worst(status, report.BAD_INPUT if is_all_invalid else report.ANSWER)


def _notes(table: Table, format: str) -> list[str]:
    """The first few reasons for empty cells, and the first few other notes."""
    reasons: dict[str, str] = {}
    for row in table.rows:
        for cell in row.cells:
            if cell.reason:
                reasons.setdefault(cell.reason, f"{report.label(row.keys)}: " + cell.reason)
    notes = dict.fromkeys(note for row in table.rows for note in row.warnings)
    observed = table.observations() if format == "csv" else []
    return [*list(reasons.values())[:_DIFFERENT_NOTES], *list(notes)[:_DIFFERENT_NOTES], *observed]


def run_families(options: Namespace) -> int:
    """List every family and operation, with an example."""
    from pycore.families.catalogue import listing

    entries = listing()
    if options.json:
        for entry in entries:
            report.print_json(entry)
        return report.ANSWER
    width = max(len(entry["usage"]) for entry in entries)
    for section, members in groupby(entries, lambda entry: entry["section"]):
        print(f"{section}:")
        for entry in members:
            example = "" if entry["example"] == entry["usage"] else f"; e.g. {entry['example']}"
            print(f"  {entry['usage']:{width}}  {entry['summary']}{example}")
        print()
    print("Ranges:\n  GP(n, 2) for n in 5..20\n  K_m □ C_n for m in 2..4, n in 3..11 step 2")
    print("\nRules:\n  u_i -- u_{i+1}, u_i -- v_i, v_i -- v_{i+2} for i mod n; n = 7")
    return report.ANSWER
