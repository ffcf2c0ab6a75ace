"""Bit sets of vertex pairs, which let the search try its last two landmarks all at once."""

from __future__ import annotations

from pycore.cover.bits import members


class PairSets(dict[int, int]):
    """`pairs[mask]` is the set of pairs with a vertex in `mask`; computed on first use."""

    def __init__(self, size: int, free: int) -> None:
        super().__init__()
        self._vertices = members(free)
        self.containing = [0] * size
        """The pairs that contain each vertex."""
        count = len(self._vertices)
        # Pair (i, j) with j < i is bit i(i-1)/2 + j.
        column = sum(1 << i * (i - 1) // 2 for i in range(1, count))
        for i, vertex in enumerate(self._vertices):
            start = i * (i - 1) // 2
            later = column >> start + i << start + i
            self.containing[vertex] = ((1 << i) - 1) << start | later << i
        self.all = (1 << count * (count - 1) // 2) - 1

    def __missing__(self, mask: int) -> int:
        self[mask] = pairs = self.touching(mask)
        return pairs

    def touching(self, mask: int) -> int:
        """The pairs with a vertex in `mask`, not kept."""
        pairs = 0
        for vertex in members(mask):
            pairs |= self.containing[vertex]
        return pairs
