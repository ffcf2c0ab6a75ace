"""Dynamic programming along the columns, for rows that are laid out like a path or a ring.

Such rows defeat both the search and the ILP, whose bounds stay far below the optimum. But whichever
of the earlier columns are chosen, only a few different demands on the later ones remain, and it is
enough to keep the cheapest choice for each.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Generator, Iterator
from itertools import count
from typing import NamedTuple

from pycore.bits import mask_of, members
from pycore.cover.effort import SECOND, TURN, Effort
from pycore.cover.engine import Outlook, Prospect
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel

_MOST_COLUMNS = 3000
_MOST_STATES, _MOST_ROWS = 60_000, 130_000
_WAIT = SECOND // 300
_FEW_STATES, _DISCOUNT, _WORK_OF_A_STATE = 200, 20, 5
_SHARES = {Prospect.SOLVERS: 3}
_PULL = 1 << 10
_DONE, _IMPOSSIBLE = -1, -2
_EXCUSED = 0
"""The number that stands in a state once a lenient row has been missed."""


class _Status(NamedTuple):
    """How a sweep is doing."""

    states: int
    columns_left: int


class Sweep:
    """Sweeps the rows at hand, and then all, if there are not too many."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent) -> None:
        self.effort, self._incumbent = Effort(kernel.size), incumbent
        self._steps = self._run(kernel)
        self._status: _Status | None = _Status(0, 0)

    def worth(self, outlook: Outlook) -> float:
        """With many states, it waits until the others have had as much as it is going to need."""
        if self._status is None:
            return 0
        spent, (states, columns_left) = self.effort.spent, self._status
        share = _SHARES.get(outlook.prospect, 1)
        if states <= _FEW_STATES:
            return share / (_WAIT + spent // _DISCOUNT)
        return share / (spent + _WORK_OF_A_STATE * states * columns_left)

    def take_turn(self) -> None:
        self._status = next(self._steps, None)

    def _run(self, kernel: Kernel) -> Iterator[_Status]:
        while kernel.rows and kernel.free.bit_count() <= _MOST_COLUMNS and kernel.has_short_rows:
            swept = yield from sweep(kernel, self.effort)
            if swept is None:
                return
            if not kernel.missed_rows(swept, 1):
                self._incumbent.offer(swept | kernel.fixed)
            self._incumbent.prove(kernel.fixed_cost + kernel.cost_of(swept), "sweep")
            yield _Status(0, 0)
            kernel = Kernel(kernel.problem, kernel.terms, listed=_MOST_ROWS)
            self.effort.on_steps(4 * len(kernel.rows))
            if not kernel.is_complete:
                return


def sweep(kernel: Kernel, effort: Effort) -> Generator[_Status, None, int | None]:
    """Returns a cheapest set for the kernel's rows, or None if the states grow too many.

    A *remainder* is what a row still asks of the later columns. A state is a set of remainders, as
    a bit set of their numbers. It yields now and then, so that the caller can pause.
    """
    remainders, order = _Remainders(kernel), _order(kernel)
    effort.on_steps(sum(map(int.bit_count, kernel.unimplied_rows + kernel.lenient)))
    states = {remainders.first_state: (0, 0)}
    for passed, column in enumerate(order):
        bit, price = 1 << column, kernel.costs[column]
        touched, if_taken, if_skipped = remainders.pass_over(column)
        effort.on_steps(4 * len(if_taken), 0)
        outcomes: dict[int, tuple[int | None, int | None]] = {}
        following: dict[int, tuple[int, int]] = {}
        for place, (state, (cost, chosen)) in enumerate(states.items()):
            met = state & touched
            if met not in outcomes:
                numbers = members(met)
                outcomes[met] = _image(numbers, if_taken), _image(numbers, if_skipped)
                effort.on_steps(len(numbers), 0)
            taken, skipped = outcomes[met]
            for left, option in ((skipped, (cost, chosen)), (taken, (cost + price, chosen | bit))):
                if left is not None:
                    left |= state ^ met
                    if left not in following or option[0] < following[left][0]:
                        following[left] = option
            if place % TURN == 0:
                effort.on_steps(min(TURN, len(states) - place), touched.bit_length() // 4)
                yield _Status(len(states), len(order) - passed)
        states = following
        if len(states) > _MOST_STATES:
            return None
    return min(states.values())[1]


def _image(numbers: list[int], becomes: dict[int, int]) -> int | None:
    images = [becomes[number] for number in numbers]
    if _IMPOSSIBLE in images or images.count(_EXCUSED) > 1:
        return None
    return mask_of(set(images) - {_DONE})


class _Remainders:
    """Numbers the remainders, so that equal ones share a number and numbers stay small."""

    def __init__(self, kernel: Kernel) -> None:
        self._kernel = kernel
        self._numbers: dict[int, int] = {}
        self._containing: dict[int, set[int]] = defaultdict(set)
        self._spare: list[int] = []
        self._lenient = dict(enumerate(kernel.lenient, _EXCUSED + 1))
        """These keep a number each, since missing two equal ones would take two excuses."""
        self._lenient_with: dict[int, list[int]] = defaultdict(list)
        for number, row in self._lenient.items():
            for column in members(row):
                self._lenient_with[column].append(number)
        self._fresh = count(len(self._lenient) + 1)
        self.first_state = mask_of([*self._lenient, *map(self._number, kernel.unimplied_rows)])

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
        if_skipped = {n: self._number(rest) for n, rest in old.items()}
        if_taken[_EXCUSED] = if_skipped[_EXCUSED] = _EXCUSED
        for number in self._lenient_with.pop(column, ()):
            self._lenient[number] ^= 1 << column
            if_taken[number] = _DONE
            if_skipped[number] = number if self._lenient[number] else _EXCUSED
        return mask_of(if_taken), if_taken, if_skipped


def _order(kernel: Kernel) -> list[int]:
    """Next comes the column that shares the most rows with the latest ones."""
    shared: dict[int, Counter[int]] = defaultdict(Counter)
    for row in kernel.unimplied_rows + kernel.lenient:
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
