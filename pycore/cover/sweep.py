"""Dynamic programming along the columns, for rows that are laid out like a path or a ring.

Such rows defeat both the search and the ILP, whose bounds stay far below the optimum. But whichever
of the earlier columns are chosen, only a few different demands on the later ones remain, and it is
enough to keep the cheapest choice for each.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Generator
from itertools import count

from pycore.bits import mask_of, members
from pycore.cover.effort import TURN, Effort
from pycore.cover.kernel import Kernel

_MOST_COLUMNS = 3000
_MOST_STATES = 60_000
_FEW_STATES, _DISCOUNT = 200, 20
"""While states are this few, the sweep is likely to succeed, so its work counts for less."""
_PULL = 1 << 10


def suits_sweep(kernel: Kernel) -> bool:
    """Whether the rows are short enough for it to have a chance."""
    return bool(kernel.rows) and kernel.has_short_rows and kernel.free.bit_count() <= _MOST_COLUMNS


def sweep(kernel: Kernel, effort: Effort) -> Generator[None, None, int | None]:
    """Returns a cheapest set that satisfies `kernel.rows`, or None if the states grow too many.

    A *remainder* is what a row still asks of the later columns. A state is a set of remainders, as
    a bit set of their numbers. It yields now and then, so that the caller can pause.
    """
    remainders = _Remainders(kernel)
    states = {(1 << len(kernel.rows)) - 1: (0, 0)}
    for column in _order(kernel):
        bit, price = 1 << column, kernel.costs[column]
        touched, if_taken, if_skipped = remainders.pass_over(column)
        counted = effort if len(states) > _FEW_STATES else Effort(kernel.size)
        counted.on_steps(4 * len(if_taken), 0)
        outcomes: dict[int, tuple[int | None, int | None]] = {}
        following: dict[int, tuple[int, int]] = {}
        for place, (state, (cost, chosen)) in enumerate(states.items()):
            met = state & touched
            if met not in outcomes:
                numbers = members(met)
                outcomes[met] = _image(numbers, if_taken), _image(numbers, if_skipped)
                counted.on_sorting(len(numbers))
            taken, skipped = outcomes[met]
            for left, option in ((skipped, (cost, chosen)), (taken, (cost + price, chosen | bit))):
                if left is not None:
                    left |= state ^ met
                    if left not in following or option[0] < following[left][0]:
                        following[left] = option
            if place % TURN == 0:
                counted.on_steps(min(TURN, len(states) - place), touched.bit_length() // 4)
                yield
        if counted is not effort:
            effort.spent += counted.spent // _DISCOUNT
        states = following
        if len(states) > _MOST_STATES:
            return None
    return states[0][1]


_DONE, _IMPOSSIBLE = -1, -2


def _image(numbers: list[int], becomes: dict[int, int]) -> int | None:
    images = {becomes[number] for number in numbers}
    return None if _IMPOSSIBLE in images else mask_of(images - {_DONE})


class _Remainders:
    """Numbers the remainders, so that equal ones share a number and numbers stay small."""

    def __init__(self, kernel: Kernel) -> None:
        self._kernel = kernel
        self._numbers: dict[int, int] = {}
        self._containing: dict[int, set[int]] = defaultdict(set)
        self._spare: list[int] = []
        self._fresh = count()
        for row in kernel.rows:
            self._number(row)

    def _number(self, row: int) -> int:
        if row < 0:
            return _DONE
        if row not in self._numbers:
            columns = members(row & self._kernel.free)
            if len(columns) < self._kernel.need(row):
                return _IMPOSSIBLE
            self._numbers[row] = self._spare.pop() if self._spare else next(self._fresh)
            for column in columns:
                self._containing[column].add(row)
        return self._numbers[row]

    def pass_over(self, column: int) -> tuple[int, dict[int, int], dict[int, int]]:
        """The remainders that have `column`, and what each becomes if it is taken, or skipped."""
        rows = [row for row in sorted(self._containing.pop(column, ())) if row in self._numbers]
        old = {self._numbers.pop(row): row ^ 1 << column for row in rows}
        self._spare += old
        if_taken = {n: self._number(rest - self._kernel.one_more) for n, rest in old.items()}
        return mask_of(old), if_taken, {n: self._number(rest) for n, rest in old.items()}


def _order(kernel: Kernel) -> list[int]:
    """Next comes the column that shares the most rows with the latest ones."""
    shared: dict[int, Counter[int]] = defaultdict(Counter)
    for row in kernel.rows:
        columns = members(row & kernel.free)
        for column in columns:
            shared[column].update(columns)
    waiting = dict.fromkeys(sorted(shared, key=lambda column: len(shared[column])))
    pull: dict[int, int] = {}
    order = []
    while waiting:
        order.append(latest := max(pull, key=pull.__getitem__) if pull else next(iter(waiting)))
        del waiting[latest]
        pull = {c: max(1, old // 2) for c, old in pull.items() if c != latest}
        for other in shared[latest].keys() & waiting.keys():
            pull[other] = pull.get(other, 0) + _PULL * shared[latest][other]
    return order
