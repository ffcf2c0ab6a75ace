"""A square of numbers, from rows of text or from a literal: is it a matrix, and which arcs?"""

from __future__ import annotations

from collections.abc import Sequence

from pycore.clock import paced
from pycore.formats.scanning.lines import NUMBER, is_one, is_zero
from pycore.graphs.builder import GraphBuilder
from pycore.messages import advice

AS_MATRIX = advice("Read as an adjacency matrix. If each row is an edge, use", format="edgelist")
AS_EDGES = advice(
    "Each row was read as an edge. If this is an adjacency matrix, use", format="matrix"
)
_COMPLETE = "Every two vertices are linked. If some number stands for no link, write 0 for it."
_INFINITIES = {"inf", "infinity", "∞", "\\infty", "np.inf", "math.inf"}
_ENTRY_WORDS = {"true", "false", *_INFINITIES}


def is_entry(cell: str) -> bool:
    """Whether a cell could stand in a matrix."""
    return cell in ("", "0", "1") or bool(NUMBER.fullmatch(cell)) or cell.lower() in _ENTRY_WORDS


def _is_no_link(cell: str) -> bool:
    return is_zero(cell) or cell.lower() in _INFINITIES


def weigh_square(entries: Sequence[Sequence[str]]) -> tuple[bool, list[str]]:
    """Whether bare rows are a matrix rather than edges, and a note if they could be either."""
    size = len(entries)
    if size < 2 or any(len(row) != size or not all(map(is_entry, row)) for row in entries):
        return False, []
    hollow = all(_is_no_link(row[place]) for place, row in enumerate(entries))
    if all(_is_no_link(cell) or is_one(cell) for row in entries for cell in set(row)):
        return True, [AS_MATRIX] * (size == 2 or (size == 3 and not hollow))
    if size > 3 or (hollow and size == 3):
        return True, [AS_MATRIX] * (size < 5 or not hollow)
    return False, [AS_EDGES] * (size == 3 or hollow)


def add_matrix(builder: GraphBuilder, entries: Sequence[Sequence[str]]) -> None:
    """Link the builder's first vertices as a square matrix of numbers says."""
    values = {cell: not _is_no_link(cell) for cell in {cell for row in entries for cell in row}}
    has_weights = any(present and not is_one(cell) for cell, present in values.items())
    rows = [bytes(map(values.__getitem__, row)) for row in paced(entries)]
    is_complete = all(row.count(0) == 1 - row[place] for place, row in enumerate(rows))
    if has_weights and is_complete and len(rows) > 2:
        builder.warn(_COMPLETE)
    columns = map(bytes, zip(*rows, strict=True))
    symmetric = all(column == row for column, row in zip(columns, paced(rows), strict=True))
    # Half a matrix is a usual way to write an undirected graph.
    is_upper = all(row.find(1, 0, place) < 0 for place, row in enumerate(rows))
    is_lower = all(row.find(1, place + 1) < 0 for place, row in enumerate(rows))
    builder.direction_is_assumed = is_upper or is_lower
    for tail, row in enumerate(rows):
        head = row.find(1)
        while head >= 0:
            builder.link(tail, head, True, {"weight": entries[tail][head]} if has_weights else None)
            head = row.find(1, head + 1)
    builder.directed = not symmetric
    builder.direction_is_assumed &= not symmetric
