"""Tournaments as nauty's gentourng writes them: the upper triangle by rows, one a line."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import combinations

from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import is_whole, spaced_rows
from pycore.graphs.graph import Graph
from pycore.messages import advice

_BITS = re.compile("[01]+")
_NOTE = "The digits were read as a tournament's upper triangle: 1 is i → j, and 0 is j → i."
_NAME_LENGTH = 60


def _order(bits: str) -> int | None:
    """The number of vertices that has as many pairs as there are `bits`."""
    order = (1 + math.isqrt(1 + 8 * len(bits))) // 2
    return order if math.comb(order, 2) == len(bits) and _BITS.fullmatch(bits) else None


def claim(sample: Sample) -> Claim | None:
    """Rows of bits with zeros on the diagonal are a matrix, be it a broken one."""
    lines = sample.lines
    order = _order(lines[-1]) if lines else None
    if order is None or order < 3:
        return None
    if lines[0] == str(order):
        lines = lines[1:]
    if any(_order(line) != order for line in lines):
        return None
    if len(lines) > 2 and all(line[place % len(line)] == "0" for place, line in enumerate(lines)):
        return None
    if len(lines) == len(lines[0]) == len(sample.lines):
        note = advice("If each line is a tournament, use", format="tournament")
        return Claim(Fit.POSSIBLE, [note], rivals=["matrix"])
    return Claim(Fit.CHECKED, [_NOTE] if "0" in lines[0] or len(lines) == 1 else [])


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Vertices are numbered from 0. A first line may give their number."""
    for place, row in enumerate(spaced_rows(text)):
        bits = "".join(row.cells)
        order = _order(bits)
        if order is None and place == 0 and is_whole(bits):
            continue
        if order is None:
            raise row.error(
                0, "Expected a 0 or a 1 for each pair of vertices. Copy the whole line."
            )
        builder = options.builder("tournament")
        builder.expect_arcs(len(bits))
        builder.name = bits if len(bits) <= _NAME_LENGTH else None
        builder.numbered_vertices(order, 0)
        for (low, high), bit in zip(combinations(range(order), 2), bits, strict=True):
            builder.link(*((low, high) if bit == "1" else (high, low)), directed=True)
        yield builder.build()
