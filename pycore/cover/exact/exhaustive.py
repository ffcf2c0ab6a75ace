"""Tries every set of a few columns at once, with one bit for each set."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

from pycore.bits import members

SMALL_SIZE = 12


def smallest_set(size: int, rows: Iterable[int]) -> list[int]:
    """A smallest set that meets every row, over at most `SMALL_SIZE` columns."""
    meeting, of_size = _subset_tables(size)
    solutions = -1
    for row in rows:
        solutions &= meeting[row]
    smallest = next(found for subsets in of_size if (found := solutions & subsets))
    return members((smallest & -smallest).bit_length() - 1)


@cache
def _subset_tables(size: int) -> tuple[list[int], list[int]]:
    """For each row, the sets that meet it; and for each number, the sets of that size."""
    subsets = range(1 << size)
    meeting = [0]
    for column in range(size):
        containing = sum(1 << subset for subset in subsets if subset >> column & 1)
        meeting += [others | containing for others in meeting]
    of_size = [0] * (size + 1)
    for subset in subsets:
        of_size[subset.bit_count()] |= 1 << subset
    return meeting, of_size
