"""For large problems in which nearly all rows are short: swaps find sets, and cores find bounds.

Nothing here takes more memory than the rows do.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from pycore import limits
from pycore.bits import mask_of, members
from pycore.clock import check_time, paced
from pycore.cover.effort import SECOND, TURN, Effort
from pycore.cover.exact.packing import weight_bound
from pycore.cover.heuristics.swaps import SwapSearch
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import fixed_columns
from pycore.cover.problem import Flaw, Problem, Row, Rows
from pycore.cover.solvers.maxsat import Cores, add_rows, has_sat_solver, off_the_main_thread
from pycore.cover.solvers.presolve import (
    Shrinking,
    columns_of,
    cut_down,
    greedy_cover,
    packed_bound,
)
from pycore.cover.terms import Terms

if TYPE_CHECKING:
    from pycore.cover.solvers.oll import MaxSat

_FIRST_ENTRIES, _ROUND_ENTRIES, _LEAST_SIZE = 100, 12, 20_000
"""For each column, of at least so many: the entries of the first rows, and those of a check."""
_REGION_COLUMNS, _FEW_REGIONS = 600, 10
_REGION_TURN = 20 * TURN
_PATIENCE = 10 * SECOND
_SHARE_IF_HUGE = 3
"""There a proof is out of reach, and sets get so many times the work of bounds."""


class ListKernel:
    """A `Listed` that never makes a bit set of a row."""

    def __init__(self, problem: Problem, terms: Terms) -> None:
        self.problem, self._forbidden = problem, terms.forbidden
        self.costs, self.weighted = terms.costs or (1,) * problem.size, terms.costs is not None
        self.fixed, _ = fixed_columns(problem, terms)
        self._fixed = set(members(self.fixed))
        rows = self._cut_down(problem.likely_flaws(self.fixed), _FIRST_ENTRIES)
        shrunk = Shrinking(rows, self.rank, keeps_columns=True)
        self._rows = {row: need for part in shrunk.parts() for row, need in part.items()}
        self._fixed.update(shrunk.taken)
        self.fixed, self.fixed_cost = mask_of(self._fixed), terms.cost_of(self._fixed)
        self.free = (1 << problem.size) - 1 & ~self.fixed & ~mask_of(terms.forbidden)
        unmet = filter(self._fixed.isdisjoint, paced(problem.lenient_lists()))
        lenient = (tuple(sorted(set(row) - terms.forbidden)) for row in unmet)
        self._lenient = list(filter(None, lenient))

    def rank(self, column: int) -> tuple[int]:
        """Its cost."""
        return (self.costs[column],)

    def listed_rows(self) -> Rows:
        return self._rows

    def listed_lenient(self) -> list[Row]:
        return self._lenient

    def missed_lists(self, chosen: int) -> Rows:
        return self._cut_down(self.problem.flaws(chosen | self.fixed), _ROUND_ENTRIES)

    def _cut_down(self, flaws: Iterable[Flaw], entries_a_column: int) -> Rows:
        room = entries_a_column * max(self.problem.size, _LEAST_SIZE)
        return cut_down(self.problem, flaws, self._fixed, self._forbidden, room)


class ShortRows:
    """Sets and bounds take turns. With `is_stuck`, neither has improved for long."""

    def __init__(self, problem: Problem, terms: Terms, incumbent: Incumbent) -> None:
        self._kernel = kernel = ListKernel(problem, terms)
        self._incumbent = incumbent
        rows = {**dict.fromkeys(kernel.listed_lenient(), 1), **kernel.listed_rows()}
        # With one more column, any solution meets every lenient row.
        self._base = kernel.fixed_cost - (max(kernel.costs) if kernel.listed_lenient() else 0)
        incumbent.prove(self._base + packed_bound(rows, kernel.rank), "bounds")
        for row in problem.weighted_rows():
            incumbent.prove(kernel.fixed_cost + weight_bound(kernel, row), "bounds")
        self._swaps = SwapSearch(kernel, incumbent, greedy_cover(rows, kernel.rank))
        self._cores = Cores(kernel, incumbent)
        # A call of the solver costs as much as it has columns, so first solve regions apart.
        is_large = problem.size > _FEW_REGIONS * _REGION_COLUMNS
        self._regions = deque(regions_of(rows, _REGION_COLUMNS) if is_large else ())
        self._begun: deque[MaxSat] = deque()
        self._improved_at = 0
        self._share_of_sets = _SHARE_IF_HUGE if problem.size > limits.MAX_GENERAL_VERTICES else 1

    @property
    def _spent(self) -> int:
        return self._swaps.spent + self._cores.effort.spent

    @property
    def is_stuck(self) -> bool:
        """Whether the other engines should have a try."""
        return self._spent > _PATIENCE + 2 * self._improved_at

    def take_turn(self) -> None:
        """That of the engine which is behind."""
        incumbent = self._incumbent
        gap = incumbent.upper - incumbent.lower
        if (
            self._swaps.spent <= self._share_of_sets * self._cores.effort.spent
            or not has_sat_solver()
        ):
            self._swaps.take_turn()
        elif self._regions or self._begun:
            self._advance_a_region()
        else:
            self._cores.take_turn()
        if incumbent.upper - incumbent.lower < gap:
            self._improved_at = self._spent

    def _advance_a_region(self) -> None:
        """They take turns, so that a hard one holds up no other."""
        if self._regions:
            self._begun.appendleft(self._solver_for(self._regions[0], self._cores.effort))
            self._regions.popleft()
            self._base += self._begun[0].lower
        solver = self._begun.popleft()
        before = solver.lower
        if off_the_main_thread(lambda: solver.advance(_REGION_TURN)) is None:
            self._begun.append(solver)
        self._base += solver.lower - before
        self._incumbent.prove(self._base, "maxsat")

    def _solver_for(self, region: Rows, effort: Effort) -> MaxSat:
        from pycore.cover.solvers.oll import MaxSat

        number = {column: place for place, column in enumerate(columns_of(region))}
        costs = {place + 1: self._kernel.costs[column] for column, place in number.items()}
        solver = MaxSat(costs, effort, needs_several=self._kernel.problem.demand > 1)
        add_rows(solver, {tuple(number[c] for c in row): need for row, need in region.items()})
        return solver


def regions_of(rows: Rows, size: int) -> Iterator[Rows]:
    """Groups of rows over about `size` columns that no other group has. Rows between are lost."""
    listed = list(rows)
    unplaced = columns_of(listed)
    while unplaced:
        check_time()
        places: dict[int, list[int]] = {}
        queue: deque[int] = deque()
        while unplaced and len(places) < size:
            column, found = unplaced.popitem() if not queue else _take(unplaced, queue.popleft())
            if found:
                places[column] = found
                queue.extend({c: 0 for place in found for c in listed[place] if c in unplaced})
        touched = (listed[place] for found in places.values() for place in found)
        yield {row: rows[row] for row in touched if all(column in places for column in row)}


def _take(unplaced: dict[int, list[int]], column: int) -> tuple[int, list[int]]:
    return column, unplaced.pop(column, [])
