"""The rows that a partial solution leaves open, and its last columns, found by intersection."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

from pycore.bits import members
from pycore.cover.effort import Effort
from pycore.cover.exact.pair_sets import PairSets
from pycore.cover.kernel import Kernel

_ROWS_COMPARED = 40
"""The shortest of the first so many is branched on."""
_PAIRS_TEST, _NODE, _ROWS_A_UNIT = 6, 10, 8


class OpenRows:
    """Rows that need one more column, and those that need `several`, with the kernel's tags."""

    __slots__ = ("_one_more", "once", "several")

    def __init__(self, once: list[int], several: list[int], one_more: int) -> None:
        self.once, self.several, self._one_more = once, several, one_more

    @classmethod
    def of(cls, kernel: Kernel, rows: list[int]) -> OpenRows:
        """`rows`, before any column is chosen."""
        tag = kernel.one_more
        return cls([row for row in rows if row < tag], [row for row in rows if row >= tag], tag)

    def __len__(self) -> int:
        return len(self.once) + len(self.several)

    def after(self, bit: int) -> OpenRows:
        """What stays open when one column is chosen."""
        once, tag = [row for row in self.once if not row & bit], self._one_more
        if not self.several:
            return OpenRows(once, self.several, tag)
        eased = [row - tag if row & bit else row for row in self.several]
        once += [row for row in eased if row < tag]
        return OpenRows(once, [row for row in eased if row >= tag], tag)

    def narrowed(self, allowed: int, left: int) -> int:
        """A row that needs all the `left` columns still to come must contain each of them."""
        all_of_them, too_many = (left - 1) * self._one_more, left * self._one_more
        for row in self.several:
            if row >= all_of_them:
                allowed &= row if row < too_many else 0
        return allowed

    def hardest_first(self, allowed: int, most: int) -> list[int]:
        """Up to `most` rows, by how few allowed columns they have for their need."""
        self.once.sort(key=lambda row: (row & allowed).bit_count())
        if not self.several:
            return self.once[:most]
        tag = self._one_more
        rows = self.once[:most] + self.several
        return sorted(rows, key=lambda row: (row & allowed).bit_count() / (1 + row // tag))[:most]


class Learn(Protocol):
    """Checks a set, adds the rows that it leaves short to each list, and returns them."""

    def __call__(self, chosen: int, *also: list[int]) -> list[int]: ...


class Endgame:
    """Finishes a set when all columns cost the same and at most three are left."""

    def __init__(
        self, kernel: Kernel, effort: Effort, learn: Learn, pairs: PairSets | None
    ) -> None:
        self._kernel, self._effort, self._learn, self._pairs = kernel, effort, learn, pairs

    @staticmethod
    def work_of_a_branch(rows: int, left: int) -> float:
        """Roughly, at a node with this many open rows and columns left."""
        return _PAIRS_TEST if left == 3 else _NODE + rows / _ROWS_A_UNIT

    def play(self, chosen: int, allowed: int, rows: OpenRows, left: int) -> Iterator[int]:
        """Each solution with up to `left` more of `allowed`, which must be narrowed already."""
        if left == 3 and self._pairs is not None:
            return self._last_three(self._pairs, chosen, allowed, rows)
        if left == 2:
            return self._last_two(chosen, allowed, rows, rows.once)
        return self._last(chosen, _common(rows.once, 0, allowed) if left else 0, rows.once)

    def _last_three(
        self, pairs: PairSets, chosen: int, allowed: int, rows: OpenRows
    ) -> Iterator[int]:
        """For each first column, intersect the sets of pairs that would satisfy each other row."""
        free, once = self._kernel.free, rows.once
        twice = [row & free for row in rows.several]
        some = [row & allowed for row in (once or twice)[:_ROWS_COMPARED]]
        target = min(some, key=int.bit_count)
        alive = pairs.all ^ pairs.touching(free ^ allowed)
        self._effort.on_steps(3 * target.bit_count(), pairs.all.bit_length() // 4)
        for column in members(target):
            bit = 1 << column
            allowed ^= bit
            alive ^= alive & pairs.containing[column]
            fitting = alive
            for row in once:
                if not row & bit:
                    fitting &= pairs[row]
                    if not fitting:
                        break
            for row in twice:
                if not fitting:
                    break
                fitting &= pairs[row] if row & bit else ~pairs[free ^ row]
            if fitting or allowed.bit_count() < 2:
                rest = rows.after(bit)
                yield from self._last_two(chosen | bit, rest.narrowed(allowed, 2), rest, once)

    def _last_two(
        self, chosen: int, allowed: int, rows: OpenRows, above: list[int]
    ) -> Iterator[int]:
        once = rows.once
        if not once and not self._learn(chosen, once, above):
            yield chosen
            return
        if self._pairs is None:
            self._effort.on_sorting(len(once))
            once.sort(key=lambda row: (row & allowed).bit_count())
        candidates = members(once[0] & allowed)
        self._effort.on_steps(3 * len(candidates))
        for column in candidates:
            bit = 1 << column
            allowed ^= bit
            last = _common(once, bit, allowed)
            if last or not _any_without(once, bit):
                yield from self._last(chosen | bit, last, once, above)

    def _last(self, chosen: int, last: int, *known: list[int]) -> Iterator[int]:
        """Check `chosen` alone and with each of `last`, which satisfy all its `known` rows."""
        if not _any_without(known[0], chosen):
            missed = self._learn(chosen, *known)
            if not missed:
                yield chosen
                return
            last = _common(missed, 0, last)
        while last:
            bit = last & -last
            last ^= bit
            if missed := self._learn(chosen | bit, *known):
                last = _common(missed, 0, last)
            else:
                yield chosen | bit


def _any_without(rows: list[int], bits: int) -> bool:
    for row in rows:  # noqa: SIM110 - a generator takes twice as long here.
        if not row & bits:
            return True
    return False


def _common(rows: list[int], bit: int, candidates: int) -> int:
    """Those of `candidates` that are in every row without `bit`."""
    for row in rows:
        if not row & bit:
            candidates &= row
            if not candidates:
                break
    return candidates
