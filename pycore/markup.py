"""Brief HTML, for notebooks. Every text is escaped."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

_MOST_LINES = 30


def _element(tag: str, text: object, style: str = "") -> str:
    from html import escape

    # Notebooks take text between dollar signs for mathematics, unless an element parts them.
    safe = escape(str(text)).replace("$", "<span>$</span>")
    return f'<{tag} style="{style}">{safe}</{tag}>' if style else f"<{tag}>{safe}</{tag}>"


def summary(headline: str, lines: Sequence[str], rows: Sequence[Iterable[object]] = ()) -> str:
    """A bold line, a table whose first row is its header, and plain lines. Both are cut short."""
    parts = [_element("b", headline)] if headline else []
    if rows:
        shown = enumerate(rows[: _MOST_LINES + 1])
        cells = ("".join(_element("td" if at else "th", x) for x in row) for at, row in shown)
        parts += ["<table>", *(f"<tr>{row}</tr>" for row in cells), "</table>"]
    more = [
        f"… and {count - _MOST_LINES:,} more {noun}."
        for count, noun in ((len(rows) - 1, "rows"), (len(lines), "lines"))
        if count > _MOST_LINES
    ]
    parts += (_element("div", x, "white-space: pre-wrap") for x in [*lines[:_MOST_LINES], *more])
    return f"<div>{''.join(parts)}</div>"
