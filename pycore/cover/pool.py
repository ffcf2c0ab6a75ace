"""Rows, also by column: which of them each landmark hits."""

from __future__ import annotations

from collections.abc import Iterable

from pycore.cover.bits import gather, members


class Pool:
    """A growing list of distinct rows over `size` vertices."""

    def __init__(self, size: int, rows: Iterable[int]) -> None:
        self.rows: list[int] = []
        self._known: set[int] = set()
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
                self._matrix += row.to_bytes(self._stride, "little")

    def hit_by(self, vertex: int) -> int:
        """The bit set of the rows that contain `vertex`."""
        seen = self._seen[vertex]
        if seen < len(self.rows):
            column = self._matrix[seen * self._stride + (vertex >> 3) :: self._stride]
            self._hits[vertex] |= gather(column, vertex & 7) << seen
            self._seen[vertex] = len(self.rows)
        return self._hits[vertex]


def undominated(size: int, rows: Iterable[int]) -> list[int]:
    """The distinct rows, smallest first, without those that contain a short one."""
    ordered = sorted(dict.fromkeys(rows), key=int.bit_count)
    short = [row for row in ordered[:2000] if row.bit_count() <= min(24, size // 4)]
    if not short:
        return ordered
    pool = Pool(size, ordered)
    dominated = 0
    for place, row in enumerate(short):
        if not dominated >> place & 1:
            supersets = (1 << len(ordered)) - 1
            for vertex in members(row):
                supersets &= pool.hit_by(vertex)
            dominated |= supersets ^ 1 << place
    flags = bin(dominated)[:1:-1].ljust(len(ordered), "0")
    return [row for row, flag in zip(ordered, flags, strict=False) if flag == "0"]
