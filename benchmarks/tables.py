"""A table, with parsing, building and writing, against the solves that it is made of."""

from __future__ import annotations

import pycore
from benchmarks.harness import best_of_three, heading, row

_TABLES = {
    "GP(n, 2) for n in 5..60": ["metric"],
    "C_n □ C_n for n in 3..12": ["metric", "edge", "local"],
    "W_n for n in 4..40": ["metric", "fault-tolerant"],
}


def _solve_each(text: str, variants: list[str]) -> float:
    graphs = list(pycore.parse_all(text))
    return best_of_three(
        lambda _: [pycore.solve(g, variant=v) for g in graphs for v in variants], 0
    )


def _tabulate(text: str) -> str:
    return pycore.table(text, _TABLES[text]).to_text("latex")


if __name__ == "__main__":
    heading("Table", "Variants", "s", "÷ its solves")
    for text, variants in _TABLES.items():
        seconds = best_of_three(_tabulate, text)
        row(f"`{text}`", len(variants), seconds, seconds / _solve_each(text, variants))
