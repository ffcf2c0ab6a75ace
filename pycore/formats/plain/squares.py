"""Finds the squares in rows of numbers: under their sizes, one after another, or as triangles."""

from __future__ import annotations

from itertools import pairwise

from pycore.formats.scanning.lines import NUMBER, Row, is_whole, is_zero


def split_squares(rows: list[Row]) -> list[list[Row]] | None:
    """The matrices, if there are several or a size confirms the one. A total may come first."""
    found = _squares(rows)
    if found is None and rows and len(rows[0].cells) == 1 and is_whole(rows[0].cells[0]):
        found = _squares(rows[1:])
        return found if found and len(found) == int(rows[0].cells[0]) else None
    return found


def _squares(rows: list[Row]) -> list[list[Row]] | None:
    squares, place, are_counted = [], 0, True
    while place < len(rows):
        if not NUMBER.fullmatch(rows[place].cells[0]):
            place += 1  # A title.
        square = _square_at(rows, place + 1)
        if square and _gives_size(rows[place], len(square)):
            place += 1
        elif (square := _square_at(rows, place)) and _is_hollow(square):
            are_counted = False
        else:
            return None
        squares.append(square)
        place += len(square)
    return squares if len(squares) > 1 or (squares and are_counted) else None


def _entries(row: Row) -> list[str]:
    is_unspaced = len(row.cells) == 1 and not row.cells[0].strip("01")
    return list(row.cells[0]) if is_unspaced else row.cells


def _square_at(rows: list[Row], place: int) -> list[Row] | None:
    size = len(_entries(rows[place])) if place < len(rows) else 0
    square = [row._replace(cells=_entries(row)) for row in rows[place : place + size]]
    if size < 2 or len(square) < size or any(len(row.cells) != size for row in square):
        return None
    different = {cell for row in square for cell in row.cells}
    # Two or three columns of other numbers are more likely links, with or without weights.
    is_plausible = size > 3 or different <= {"0", "1"} or (size == 3 and _is_hollow(square))
    return square if is_plausible and all(map(NUMBER.fullmatch, different)) else None


def _gives_size(row: Row, size: int) -> bool:
    """`n`, `n n` or `n m`; the last could be a pair among pairs."""
    is_short = len(row.cells) == 1 or len(row.cells) == 2 < size
    return is_short and row.cells[0] == str(size) and all(map(is_whole, row.cells))


def _is_hollow(square: list[Row]) -> bool:
    return all(is_zero(row.cells[place]) for place, row in enumerate(square))


def split_paragraphs(rows: list[Row]) -> list[list[Row]]:
    """`rows`, split at the empty lines between them."""
    gaps = [
        at for at, (one, other) in enumerate(pairwise(rows), 1) if other.number > one.number + 1
    ]
    return [rows[start:end] for start, end in pairwise([0, *gaps, len(rows)])]


def filled_triangle(rows: list[Row]) -> list[Row] | None:
    """The symmetric matrix for a lower or an upper triangle of 0s and 1s."""
    lengths, count = [len(row.cells) for row in rows], len(rows)
    is_lower = lengths == list(range(1, count + 1))
    if count < 3 or not (is_lower or lengths == list(range(count, 0, -1))):
        return None
    if not {cell for row in rows for cell in row.cells} <= {"0", "1"}:
        return None
    has_diagonal = all(row.cells[-1 if is_lower else 0] == "0" for row in rows)
    gap = 0 if has_diagonal else 1
    matrix = [["0"] * (count + gap) for _ in range(count + gap)]
    for place, row in enumerate(rows):
        tail, start = (place + gap, 0) if is_lower else (place, place + gap)
        for head, cell in enumerate(row.cells, start):
            matrix[tail][head] = matrix[head][tail] = cell
    return [rows[min(at, count - 1)]._replace(cells=cells) for at, cells in enumerate(matrix)]


def row_beside_a_square(rows: list[Row]) -> Row | None:
    """The first row of another width, if the others are an adjacency matrix of 0s and 1s."""
    size = max(len(row.cells) for row in rows)
    square = [row.cells for row in rows if len(row.cells) == size]
    is_matrix = len(square) == size > 2 and all(set(cells) <= {"0", "1"} for cells in square)
    return next((row for row in rows if len(row.cells) < size), None) if is_matrix else None
