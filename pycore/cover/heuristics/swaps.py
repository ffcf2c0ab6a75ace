"""The local search for short rows (after Gao, Yao, Weise and Li 2015).

A row's weight grows while it falls short. Each column's score is kept up to date in lists, so a
swap costs only its neighbourhood, however large the problem.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from heapq import heappop, heappush
from random import Random

from pycore.bits import mask_of, members
from pycore.clock import check_time, paced
from pycore.cover.effort import TURN
from pycore.cover.engine import OPENING, Listed, Outlook
from pycore.cover.heuristics.local_search import worth_of_sets
from pycore.cover.incumbent import Incumbent
from pycore.cover.problem import Row, Rows

SWAPPED_ROW = 20
"""Up to this average length of the rows, this search beats that on bit sets."""
_STALE_ENTRIES = 4
"""The heap is made anew when it has so many entries for each chosen column."""
_ROWS_TRIED, _ROWS_WEIGHED = 3, 3
_STEP_WORK, _VISITS_A_UNIT = 20, 3
_TURN_A_COLUMN = 30
"""A turn ends with a check of the whole set, which must stay a small part of it."""
_QUICK_PROOF = 3 * OPENING
"""Until sets have had this much work, MaxSAT may well close any gap."""
_NARROW_GAP, _WIDE_GAP_SHARE = 2, 12


class SwapSearch:
    """The engine around `Swaps`. It checks what they find, and hands them the rows missed."""

    def __init__(self, kernel: Listed, incumbent: Incumbent, start: Iterable[int] = ()) -> None:
        self._kernel, self._incumbent, self._start = kernel, incumbent, start
        self._has_missed = True
        self.spent = 0

    @cached_property
    def _swaps(self) -> Swaps:
        kernel = self._kernel
        start = self._start or members(self._incumbent.best & kernel.free)
        return Swaps(kernel.costs, start, kernel.listed_rows(), kernel.listed_lenient())

    def worth(self, outlook: Outlook) -> float:
        """While a proof is far off, the set is what the user gets."""
        is_hard = outlook.spent_on_sets > _QUICK_PROOF and has_wide_gap(self._incumbent)
        return worth_of_sets(outlook) * (_WIDE_GAP_SHARE if is_hard else 1)

    def take_turn(self) -> None:
        kernel, swaps = self._kernel, self._swaps
        swaps.limit = limit = self._incumbent.upper - kernel.fixed_cost
        stop = swaps.work + max(TURN, _TURN_A_COLUMN * len(kernel.costs))
        while swaps.work < stop and not (self._has_missed and swaps.limit < limit):
            swaps.swap()
        if swaps.limit < limit:
            chosen = mask_of(swaps.best())
            missed = kernel.missed_lists(chosen)
            swaps.learn(missed)
            self._has_missed = bool(missed)
            if not missed:
                self._incumbent.offer(chosen | kernel.fixed)
        self.spent = swaps.work


def has_wide_gap(incumbent: Incumbent) -> bool:
    """Whether the bounds are more than a few columns apart."""
    return (incumbent.upper - incumbent.lower) * incumbent.best.bit_count() > (
        _NARROW_GAP * incumbent.upper
    )


class Swaps:
    """Looks for a set below `limit` that meets every row, or misses only one of `lenient`."""

    def __init__(
        self, costs: Sequence[int], start: Iterable[int], rows: Rows, lenient: list[Row]
    ) -> None:
        self.limit = 0
        """It falls to the cost of each set that is found."""
        self.work = 0
        self._costs, self._cheapest, self._lenient = costs, min(costs), len(lenient)
        self._chosen = set(start)
        self._cost = sum(costs[column] for column in self._chosen)
        self._moved_since_best: set[int] = set()
        self._rows: list[Row] = []
        self._weights: list[int] = []
        self._lacking: list[int] = []
        """Below 0 for a row that has columns to spare."""
        self._holders: list[list[int]] = []
        self._short: list[int] = []
        self._rows_of: list[list[int]] = [[] for _ in costs]
        self._gain = [0] * len(costs)
        """The weight of a column's short rows."""
        self._loss = [0] * len(costs)
        """The weight of a chosen column's rows that have none to spare."""
        self._moved_at = [0] * len(costs)
        self._heap: list[tuple[float, int, int]] = []
        self._changed = set(self._chosen)
        """Columns whose entry in the heap is out of date."""
        self._step, self._newest = 0, -1
        self._random = Random(0)
        for row in lenient:
            self.learn({row: 1})
        self.learn(rows)

    def learn(self, rows: Rows) -> None:
        """Add rows."""
        for row, need in paced(rows.items()):
            place, holders = len(self._rows), [column for column in row if column in self._chosen]
            self._rows.append(row)
            self._weights.append(0)
            self._lacking.append(need - len(holders))
            self._holders.append(holders)
            for column in row:
                self._rows_of[column].append(place)
            if len(holders) < need:
                self._short.append(place)
            self._weigh([place])
            self.work += len(row) // _VISITS_A_UNIT

    def best(self) -> set[int]:
        """The set that last lowered `limit`."""
        return self._chosen ^ self._moved_since_best

    def swap(self) -> None:
        """Drop a column, and add others while there is room."""
        check_time()
        short = self._short
        if self._cost < self.limit and len(short) < 2 and all(p < self._lenient for p in short):
            self.limit, self._moved_since_best = self._cost, set()
        self._step += 1
        self.work += _STEP_WORK
        dropped = self._drop_least_needed()
        while short and self._cost + self._cheapest < self.limit:
            column = self._best_for(self._random.choices(short, k=_ROWS_TRIED), dropped)
            if self._cost + self._costs[column] >= self.limit:
                break
            self._add(column)
        is_many = len(short) > _ROWS_WEIGHED
        self._weigh(self._random.choices(short, k=_ROWS_WEIGHED) if is_many else short)

    def _weigh(self, places: list[int]) -> None:
        gain, loss = self._gain, self._loss
        for place in places:
            self._weights[place] += 1
            if self._lacking[place] > 0:
                for column in self._rows[place]:
                    gain[column] += 1
            if self._lacking[place] >= 0:
                for column in self._holders[place]:
                    loss[column] += 1
                    self._changed.add(column)
        self.work += len(places)

    def _best_for(self, places: list[int], banned: int) -> int:
        gain, costs, moved_at = self._gain, self._costs, self._moved_at
        offers = [
            (column == banned, -gain[column] / costs[column], moved_at[column], column)
            for column in set().union(*map(self._rows.__getitem__, places)) - self._chosen
        ]
        self.work += len(offers) // _VISITS_A_UNIT
        return min(offers)[-1]

    def _drop_least_needed(self) -> int:
        """Not the newest, unless there is no other. Returns it, or -1."""
        loss, costs, moved_at, chosen = self._loss, self._costs, self._moved_at, self._chosen
        if len(self._heap) > _STALE_ENTRIES * len(chosen):
            self._heap, self._changed = [], set(chosen)
        heap, spared = self._heap, self._newest if len(chosen) > 1 else -1
        for column in self._changed & chosen:
            heappush(heap, (loss[column] / costs[column], moved_at[column], column))
        self._changed = {spared}
        while heap:
            entry = heappop(heap)
            column = entry[-1]
            is_current = entry == (loss[column] / costs[column], moved_at[column], column)
            if is_current and column in chosen and column != spared:
                self._drop(column)
                return column
        return -1

    def _add(self, column: int) -> None:
        lacking, weights, holders = self._lacking, self._weights, self._holders
        gain, loss = self._gain, self._loss
        loss[column] = gain[column]
        for place in self._rows_of[column]:
            lacking[place] = left = lacking[place] - 1
            if left == 0:
                self._short.remove(place)
                weight = weights[place]
                for other in self._rows[place]:
                    gain[other] -= weight
            elif left == -1:
                for other in holders[place]:
                    loss[other] -= weights[place]
                    self._changed.add(other)
            holders[place].append(column)
        self._chosen.add(column)
        self._changed.add(column)
        self._newest = column
        self._note_move(column, 1)

    def _drop(self, column: int) -> None:
        lacking, weights, holders = self._lacking, self._weights, self._holders
        gain, loss = self._gain, self._loss
        for place in self._rows_of[column]:
            holders[place].remove(column)
            lacking[place] = left = lacking[place] + 1
            if left == 1:
                self._short.append(place)
                weight = weights[place]
                for other in self._rows[place]:
                    gain[other] += weight
            elif left == 0:
                for other in holders[place]:
                    loss[other] += weights[place]
                    self._changed.add(other)
        self._chosen.remove(column)
        self._note_move(column, -1)

    def _note_move(self, column: int, sign: int) -> None:
        self._cost += sign * self._costs[column]
        self._moved_at[column] = self._step
        self._moved_since_best ^= {column}
        self.work += len(self._rows_of[column]) // _VISITS_A_UNIT
