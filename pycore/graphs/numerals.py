"""Reads a column of numbers in one style, so that 1.150 beside 420,5 is 1150."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction

from pycore.clock import paced
from pycore.graphs.amounts import exact

_MARKS = ".", ","
_GROUPED = re.compile(
    r"([-+]?[1-9]\d{0,2}(?:([., '’\xa0\u202f])\d{3})(?:\2\d{3})*)(?:([.,])(\d*))?"
)


def read_numbers(texts: Iterable[str]) -> dict[str, Fraction | None]:
    """The value of each text; None if it is no number, or if it could be two.

    >>> [str(value) for value in read_numbers(["1.150", "420,5"]).values()]
    ['1150', '841/2']
    """
    readings = {text: _readings(text.replace("−", "-")) for text in paced(dict.fromkeys(texts))}
    shown = {mark for found in readings.values() if len(found) == 1 for mark in found}
    return {text: _settled(text, found, shown) for text, found in readings.items()}


def _settled(text: str, readings: dict[str, Fraction], shown: set[str]) -> Fraction | None:
    if len(set(readings.values())) < 2:
        return next(iter(readings.values()), None)
    if len(shown) == 1:
        return readings[min(shown)]
    return None if shown or "," in text else readings["."]


def _readings(text: str) -> dict[str, Fraction]:
    """The value for each decimal mark under which `text` is a number."""
    if "/" in text:
        above, below = map(exact, text.split("/", 1))
        return dict.fromkeys(_MARKS, above / below) if above is not None and below else {}
    found, grouped = {}, _GROUPED.fullmatch(text)
    for mark, other in (_MARKS, _MARKS[::-1]):
        if grouped and grouped[2] != mark and grouped[3] != other:
            value = exact(f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}")
        else:
            value = None if other in text else exact(text.replace(mark, "."))
        if value is not None:
            found[mark] = value
    return found
