"""Hitting Set instances: one set a line, or JSON."""

from __future__ import annotations

import re
from collections.abc import Hashable

from pycore.errors import InputError
from pycore.formats.plain.adjlist import names_in
from pycore.formats.scanning.decoding import normalised
from pycore.formats.scanning.json_text import json_name, json_values
from pycore.formats.scanning.lines import lines_of
from pycore.graphs.names import QUOTED, shown, unquote

_LABEL = re.compile(rf"""\s*+(?:({QUOTED})|([^\s=:"{{#]++))\s*+(?::?=|:(?=[\s{{]|$))""")
_JSON = re.compile(r'\s*(?:\[\s*[\[\]]|\{\s*"(?>(?:[^"\\]|\\.)*)"\s*:)')


def parse_sets(text: str) -> dict[str, list[Hashable]]:
    """The sets by name. Those without one are called C1, C2, … after their position.

    >>> parse_sets("x1 x3\\nB = {x2, x3}")
    {'C1': ['x1', 'x3'], 'B': ['x2', 'x3']}
    """
    text = normalised(text)
    entries = _from_json(text) if _JSON.match(text) else _from_lines(text)
    if not entries:
        raise InputError("There are no sets here. Write one a line, such as x1 x3 x4.", 1)
    given = {name for name, _, _ in entries}
    sets: dict[str, list[Hashable]] = {}
    for position, (name, elements, line) in enumerate(entries, 1):
        if name is None:
            name = f"C{position}"
            while name in given:
                name += "_"
        if name in sets:
            raise InputError(f"There are two sets called {shown(name)}. Rename one.", line)
        if not elements:
            raise empty_set_error(name, line)
        sets[name] = list(dict.fromkeys(elements))
    return sets


def empty_set_error(name: object, line: int | None = None) -> InputError:
    """The refusal of an empty set."""
    message = f"The set {shown(name)} is empty, so nothing can hit it. Add an element or remove it."
    return InputError(message, line)


_Entry = tuple[str | None, list[str], int]


def _from_lines(text: str) -> list[_Entry]:
    entries: list[_Entry] = []
    for number, line in enumerate(lines_of(text), 1):
        label = _LABEL.match(line)
        start = label.end() if label else 0
        elements = names_in(line[start:], number, start)
        bare = re.sub(rf"{QUOTED}|(?<!\S)(?:#|%|//).*", lambda m: " " * len(m[0]), line[start:])
        brackets = "".join(re.findall(r"[][{}=]", bare))
        if brackets not in ("", "{}", "[]"):
            column = start + max(map(bare.rfind, "[]{}=")) + 1
            message = "Expected one set on this line, such as C1 = {x1, x3}. Check the braces."
            raise InputError(message, number, column)
        if label or elements or brackets:
            name = label and (unquote(label[1]) if label[1] else label[2])
            entries.append((name, [] if bare.strip() == "∅" else elements, number))
    return entries


def _from_json(text: str) -> list[_Entry]:
    (data, _), *further = json_values(text)
    if further:
        raise InputError.at(text, further[0][1], "There is a second JSON value. Give only one.")
    if isinstance(data, dict) and isinstance(inner := data.get("sets"), dict | list):
        nested = isinstance(inner, dict) or all(isinstance(item, list) for item in inner)
        data = inner if nested and inner else data
    entries: list[_Entry] = []
    items = data.items() if isinstance(data, dict) else ((None, item) for item in data)
    for position, (name, members) in enumerate(items, 1):
        elements = list(map(json_name, members)) if isinstance(members, list) else [None]
        if None in elements:
            raise InputError(f"Set {position} must be a list of strings or numbers.", 1)
        entries.append((json_name(name), list(map(str, elements)), 1))
    return entries
