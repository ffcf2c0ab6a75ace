"""Bit sets of pairs of columns, which let the search try its last two all at once."""

from __future__ import annotations

from string import hexdigits

from pycore.bits import members
from pycore.cover.kernel import Kernel

_MOST_COLUMNS = 260
_LEAST_BUDGET = 4


class PairSets(dict[int, int]):
    """`pairs[mask]` is the set of pairs with a column in `mask`; computed on first use."""

    def __init__(self, size: int, free: int) -> None:
        super().__init__()
        self._columns = members(free)
        self.containing = [0] * size
        """The pairs that contain each column."""
        count = len(self._columns)
        # Pair (i, j) with j < i is bit i(i-1)/2 + j.
        with_first = sum(1 << i * (i - 1) // 2 for i in range(1, count))
        for i, column in enumerate(self._columns):
            start = i * (i - 1) // 2
            later = with_first >> start + i << start + i
            self.containing[column] = ((1 << i) - 1) << start | later << i
        self.all = (1 << count * (count - 1) // 2) - 1
        self._by_digit = [_unions(self.containing[at : at + 4]) for at in range(0, size, 4)]
        """For each place of a mask in hexadecimal, the pairs that each digit there touches."""

    @staticmethod
    def pay_off(kernel: Kernel, budget: int) -> bool:
        """Whether they are small enough, and used often enough."""
        is_small = kernel.free.bit_count() <= _MOST_COLUMNS
        return is_small and budget >= _LEAST_BUDGET and not kernel.weighted

    def __missing__(self, mask: int) -> int:
        self[mask] = pairs = self.touching(mask)
        return pairs

    def touching(self, mask: int) -> int:
        """The pairs with a column in `mask`, not kept."""
        pairs = 0
        for unions, digit in zip(self._by_digit, reversed(f"{mask:x}"), strict=False):
            if digit != "0":
                pairs |= unions[digit]
        return pairs


def _unions(sets: list[int]) -> dict[str, int]:
    """The union of each choice of up to four sets, by the choice's hexadecimal digit."""
    unions = [0]
    for one in sets:
        unions += [others | one for others in unions]
    return dict(zip(hexdigits, unions, strict=False))
