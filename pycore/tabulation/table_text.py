"""Writes a table line by line, as text, CSV, Markdown or LaTeX. Every cell stays text."""

from __future__ import annotations

import csv
import io
import re
import string
from collections.abc import Iterable, Iterator

from pycore.errors import InputError
from pycore.graphs.names import always_quote, inert, shown
from pycore.tabulation.latex import latex_text

TABLE_FORMATS = ("text", "csv", "markdown", "latex")
_LEAST_WIDTH = 7
_LETTERS = frozenset(string.ascii_letters)
_NUMBERS = re.compile(r"-?[\d.]+")


def lines(rows: Iterable[list[str]], format: str) -> Iterator[str]:
    """The first of `rows` is the header."""
    if format not in TABLE_FORMATS:
        raise InputError(f"Cannot write {shown(format)}. Choose from {', '.join(TABLE_FORMATS)}.")
    widths: list[int] = []
    for row in rows:
        is_header, cells = not widths, [c if c.isprintable() else always_quote(c) for c in row]
        widths = widths or [max(len(cell), _LEAST_WIDTH) for cell in cells]
        if format == "text":
            yield "  ".join(map(str.rjust, cells, widths))
        elif format == "csv":
            yield _csv_line(cells)
        elif format == "markdown":
            yield _markdown_line(cells)
            if is_header:
                yield "|" + " ---: |" * len(cells)
        elif is_header:
            yield from (rf"\begin{{tabular}}{{{'r' * len(cells)}}}", r"\toprule")
            yield _latex_line([f"${c}$" if c in _LETTERS else latex_text(c) for c in cells])
            yield r"\midrule"
        else:
            yield _latex_line(list(map(_latex_cell, cells)))
    if format == "latex" and widths:
        yield from (r"\bottomrule", r"\end{tabular}")


def remarks(sentences: list[str], format: str) -> Iterator[str]:
    """Lines below the table. CSV has no room for them."""
    for sentence in sentences:
        if format == "latex":
            yield f"% {sentence}"
        elif format != "csv":
            yield from ("", sentence)


def _csv_line(cells: list[str]) -> str:
    output = io.StringIO()
    csv.writer(output, lineterminator="").writerow(
        cell if _NUMBERS.fullmatch(cell) else inert(cell) for cell in cells
    )
    return output.getvalue()


def _markdown_line(cells: list[str]) -> str:
    return "| " + " | ".join(re.sub(r"[][\\`*_|<>~&$@]", r"\\\g<0>", cell) for cell in cells) + " |"


def _latex_cell(cell: str) -> str:
    return cell.replace("..", "--") if _NUMBERS.fullmatch(cell) else latex_text(cell)


def _latex_line(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"
