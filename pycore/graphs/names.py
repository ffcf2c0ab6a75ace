"""Vertex names in text: quoting, unquoting, and short forms for messages."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

QUOTED = r"""(?<!\\)(?:"(?>(?:[^"\\\n]|\\.)*)"|“[^”\n]{0,999}”|'(?>(?:[^'\\\n]|\\.)*)')"""
"""The pattern of a quoted name. Word processors supply the typographic pair."""
OPENING_QUOTES = "\"'“"

_PLAIN = re.compile(r"\w[\w.']*")
_ESCAPE = re.compile(r"""\\(u[0-9a-fA-F]{4}|[\\"'nrt])""")
_LETTERS = {"n": "\n", "r": "\r", "t": "\t"}


class Edge(NamedTuple):
    """An edge, where edges are to be told apart."""

    u: Hashable
    v: Hashable

    def __str__(self) -> str:
        return f"{quote(str(self.u))} -- {quote(str(self.v))}"


def quote(name: str) -> str:
    """`name` as edge lists and co-trees spell it.

    >>> print(quote("a1"), quote('New "York"'))
    a1 "New \\"York\\""
    """
    return name if _PLAIN.fullmatch(name) else always_quote(name)


def always_quote(name: str) -> str:
    """`name` in double quotes, with nothing in it that a terminal would act on."""
    escaped = name.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    if not escaped.isprintable():
        escaped = "".join(
            c if c.isprintable() or ord(c) > 0xFFFF else f"\\u{ord(c):04x}" for c in escaped
        )
    return f'"{escaped}"'


def unquote(token: str) -> str:
    """The name inside a token that matches `QUOTED`. Unknown escapes stay as typed."""
    return _ESCAPE.sub(_unescape, token[1:-1])


def _unescape(match: re.Match[str]) -> str:
    code = match[1]
    if code[0] != "u":
        return _LETTERS.get(code, code)
    point = int(code[1:], 16)
    return match[0] if 0xD800 <= point <= 0xDFFF else chr(point)


def shown(name: object) -> str:
    """A name or token for a message: quoted if need be, and never long."""
    if isinstance(name, Edge):
        return f"{shown(name.u)} -- {shown(name.v)}"
    text = str(name)
    return quote(text if len(text) <= 40 else text[:39] + "…")


def listed(names: Sequence[object], most: int = 6) -> str:
    """The first few of `names`, for a message."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(shown, names[:most])) + rest


def counted(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun: "1 arc", "2,000 arcs"."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def distinct_strings(vertices: Sequence[Hashable]) -> list[str]:
    """The vertices as strings. Those that would coincide, like 1 and "1", get a suffix."""
    names = list(map(str, vertices))
    taken = set(names)
    if len(taken) == len(names):
        return names
    uses: Counter[str] = Counter()
    for place, name in enumerate(names):
        uses[name] += 1
        if uses[name] > 1:
            while (spare := f"{name}_{uses[name]}") in taken:
                uses[name] += 1
            taken.add(spare)
            names[place] = spare
    return names


def inert(vertex: Hashable) -> str:
    """A name as a spreadsheet will not take it for a formula."""
    name = str(vertex)
    return "'" + name if re.match(r"\s*[-=+@＝＋－＠]|[\t\r\n']", name) else name
