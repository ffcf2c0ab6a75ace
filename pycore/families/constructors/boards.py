"""The moves of chess pieces, on n × n squares or on m × n."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import combinations, product

from pycore.families.drawings import slanted
from pycore.families.family import Family, finished, require, watched
from pycore.graphs.graph import Graph

_Square = tuple[int, int]
_Moves = Callable[[list[_Square]], Iterator[tuple[_Square, _Square]]]
_STRAIGHT, _DIAGONAL = ((1, 0), (0, 1)), ((1, 1), (1, -1))


def _sliding(*normals: _Square) -> _Moves:
    def moves(squares: list[_Square]) -> Iterator[tuple[_Square, _Square]]:
        lines: dict[tuple[int, int, int], list[_Square]] = {}
        for (x, y), (a, b) in product(squares, normals):
            lines.setdefault((a, b, a * x + b * y), []).append((x, y))
        return (pair for line in lines.values() for pair in combinations(line, 2))

    return moves


def _leaping(*leaps: _Square) -> _Moves:
    def moves(squares: list[_Square]) -> Iterator[tuple[_Square, _Square]]:
        board = set(squares)
        pairs = (((x, y), (x + a, y + b)) for x, y in squares for a, b in leaps)
        return (pair for pair in pairs if pair[1] in board)

    return moves


def _piece(name: str, moves: _Moves, degree: Callable[[int, int], float], *aliases: str) -> Family:
    def size(*sides: int) -> tuple[int, int]:
        require(len(sides) <= 2, "a board has two sides")
        squares = sides[0] * sides[-1]
        return squares, round(squares * degree(sides[0], sides[-1]))

    def build(*sides: int) -> Graph:
        extents = sides[0], sides[-1]
        squares = [(x, y) for x in range(extents[0]) for y in range(extents[1])]
        return finished(watched(squares, moves(squares)), lambda square: slanted(square, extents))

    summary = f"a {name}'s moves on an n × n board, or with two numbers on m × n"
    return Family(f"{name}(n, …)", f"{name}(5)", summary, size, build, (f"{name}s", *aliases))


def _on_diagonals(m: int, n: int) -> float:
    """The mean number of squares that a bishop reaches."""
    short, long = sorted((m, n))
    return 2 * (short - 1) * (3 * long - short - 1) / (3 * long)


FAMILIES = (
    _piece("king", _leaping(*_STRAIGHT, *_DIAGONAL), lambda m, n: 8),
    _piece("queen", _sliding(*_STRAIGHT, *_DIAGONAL), lambda m, n: m + n - 2 + _on_diagonals(m, n)),
    _piece("rook", _sliding(*_STRAIGHT), lambda m, n: m + n - 2),
    _piece("bishop", _sliding(*_DIAGONAL), _on_diagonals),
    _piece("knight", _leaping((1, 2), (2, 1), (1, -2), (2, -1)), lambda m, n: 8, "knight_tour"),
)
