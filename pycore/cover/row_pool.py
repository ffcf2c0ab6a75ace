"""Rows, also by column: which of them each column is in."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from pycore.bits import digits_of, gather, mask_of, members
from pycore.clock import paced

_SHORT_ROW = 24
_SHORT_ROWS_TRIED = 2000


class Pool:
    """A growing list of distinct rows over `size` columns."""

    def __init__(self, size: int, rows: Iterable[int]) -> None:
        self.rows: list[int] = []
        self._known: set[int] = set()
        self._columns = (1 << size) - 1
        self._stride = (size + 7) // 8
        self._matrix = bytearray()
        self._hits = [0] * size
        self._seen = [0] * size
        self.extend(rows)

    def extend(self, rows: Iterable[int]) -> None:
        """Add those of `rows` that are new."""
        for row in rows:
            if row not in self._known:
                self._known.add(row)
                self.rows.append(row)
                self._matrix += (row & self._columns).to_bytes(self._stride, "little")

    def hit_by(self, column: int) -> int:
        """The bit set of the rows that contain `column`."""
        seen = self._seen[column]
        if seen < len(self.rows):
            entries = self._matrix[seen * self._stride + (column >> 3) :: self._stride]
            self._hits[column] |= gather(entries, column & 7) << seen
            self._seen[column] = len(self.rows)
        return self._hits[column]

    def containing(self, columns: int, among: int) -> int:
        """Those of the rows `among` that contain all of `columns`."""
        for column in members(columns):
            among &= self.hit_by(column)
        return among


def undominated(size: int, rows: Iterable[int], longest: int | None = None) -> list[int]:
    """The distinct rows, shortest first, without those that contain a short one as demanding."""
    columns = (1 << size) - 1
    ordered = sorted(dict.fromkeys(rows), key=lambda row: (row & columns).bit_count())
    longest = longest or min(_SHORT_ROW, size // 4)
    short = [row for row in ordered[:_SHORT_ROWS_TRIED] if (row & columns).bit_count() <= longest]
    if not short or ordered[0].bit_count() == ordered[-1].bit_count():
        return ordered
    pool, dominated = Pool(size, ordered), 0
    no_harder = {
        extra: mask_of([place for place, row in enumerate(ordered) if row >> size <= extra])
        for extra in {row >> size for row in short}
    }
    for place, row in enumerate(short):
        if not dominated >> place & 1:
            dominated |= pool.containing(row & columns, no_harder[row >> size]) ^ 1 << place
    return _without(ordered, dominated)


def unimplied(size: int, rows: list[int], lenient: list[int]) -> list[int]:
    """The distinct rows, without those that need one column and contain two `lenient` rows."""
    if not lenient:
        return rows
    pool, once, twice = Pool(size, rows), 0, 0
    easy = mask_of([place for place, row in enumerate(pool.rows) if not row >> size])
    for row in paced(lenient):
        supersets = pool.containing(row, easy)
        once, twice = once | supersets, twice | once & supersets
    return _without(pool.rows, twice)


def _without(rows: list[int], places: int) -> list[int]:
    flags = digits_of(places).ljust(len(rows), "0")
    return [row for row, flag in zip(rows, flags, strict=False) if flag == "0"]


def within(rows: Iterable[int], entries: int) -> Iterator[int]:
    """The first rows, until they have so many columns in all."""
    for row in rows:
        yield row
        entries -= row.bit_count()
        if entries < 0:
            return
