"""JSON with bounded nesting, and errors that have a line and a column."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from pycore import limits
from pycore.clock import check_time, paced
from pycore.errors import InputError, LimitError

_NEXT_BRACKET = re.compile(r'(?>(?:[^][{}"]++|"(?>(?:[^"\\]++|\\.)*)"?)*)([][{}]?)', re.DOTALL)
_COMMENT_LINE = re.compile(r"^[ \t]*+//.*", re.MULTILINE)
_VALUE_START = re.compile(r"\S")


def json_values(text: str) -> Iterator[tuple[Any, int]]:
    """Each top-level value, with its offset. Numbers stay strings, as they were written."""
    text = _COMMENT_LINE.sub(lambda comment: " " * len(comment[0]), text) if "//" in text else text
    depth = 0
    for match in paced(_NEXT_BRACKET.finditer(text)):
        if match[1]:
            depth = depth + 1 if match[1] in "[{" else max(0, depth - 1)
            if depth > limits.MAX_NESTING:
                raise LimitError.at(text, match.start(1), limits.too_deep("Brackets"))
    decoder = json.JSONDecoder(
        object_hook=_in_time, parse_int=str, parse_float=str, parse_constant=str
    )
    end = 0
    while start := _VALUE_START.search(text, end):
        try:
            value, end = decoder.raw_decode(text, start.start())
        except json.JSONDecodeError as error:
            message = f"This is not valid JSON: {error.msg}. Correct it here."
            raise InputError(message, error.lineno, error.colno) from None
        yield value, start.start()


def _in_time(value: dict[str, Any]) -> dict[str, Any]:
    check_time()
    return value


def json_name(value: Any) -> str | None:
    """A string, a number or a flat list of them as a name; else None."""
    if isinstance(value, list) and all(isinstance(part, str) for part in value):
        value = f"({', '.join(value)})"
    if not isinstance(value, str):
        return None
    return value if value.isascii() else value.encode(errors="backslashreplace").decode()
