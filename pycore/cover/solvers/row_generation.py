"""For large problems whose hard rows are short: solve the known rows, add those missed, repeat.

Fewer rows can only make the optimum smaller, so each round's bound holds for the whole problem.
Memory grows with the rows that are kept.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pycore.bits import mask_of, members
from pycore.clock import Clock, check_time
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import fixed_columns
from pycore.cover.problem import Flaw, Problem, Row, Rows
from pycore.cover.solvers.highs import Backend, ModelBuilder
from pycore.cover.solvers.presolve import Shrinking, cut_down, greedy_cover, packed_bound
from pycore.cover.terms import Terms

_ROUND_ENTRIES, _AHEAD_ENTRIES, _KEPT_ENTRIES = 12, 1, 60
"""For each column of the problem: what a check and a look ahead may add, and what is kept."""
_LEAST_SIZE = 20_000
_BUNDLE_ENTRIES = 3_000
"""Small parts go to HiGHS together, since a call costs more than solving one."""
_FIRST_NODES, _NODES_GROWTH, _MOST_NODES = 200, 10, 10**8
_GOOD_ENOUGH = 1.02
"""Until the best set is this near to a round's, that is repaired greedily."""
_NEARLY_STEADY = 0.95
"""The share of a solution that must have stayed, for the rows ahead to be few."""
_FEW_COLUMNS = 12
_HEAVY_ROUND = 10
"""A check that brings so many entries for each column shows that the rows are long."""
_PATIENT_ROUNDS = 25

_Key = tuple[tuple[Row, int], ...]


class _Solved(NamedTuple):
    columns: list[int]
    bound: int
    nodes: int


class LazyRows:
    """One turn is one round. With `is_stuck`, more rounds promise little."""

    def __init__(
        self,
        problem: Problem,
        terms: Terms,
        incumbent: Incumbent,
        clock: Clock,
        ilp: Backend | None,
    ) -> None:
        self._problem, self._terms, self._incumbent = problem, terms, incumbent
        self._clock, self._ilp = clock, ilp
        self._costs = terms.costs or (1,) * problem.size
        self._fixed_mask, _ = fixed_columns(problem, terms)
        self._fixed = set(members(self._fixed_mask))
        self._fixed_cost = terms.cost_of(self._fixed)
        self._scale = max(problem.size, _LEAST_SIZE)
        self._rows: dict[Row, int] = {}
        self._solved: dict[_Key, _Solved] = {}
        self._chosen: set[int] = set()
        self._earlier: set[int] = set()
        self._nodes, self._rounds = 0, 0
        self._take_rows(problem.likely_flaws(self._fixed_mask), _KEPT_ENTRIES // 2)
        self._solve_known_rows()
        self.is_stuck = len(self._chosen) + len(self._fixed) < _FEW_COLUMNS

    def take_turn(self) -> None:
        """Check the latest solution, learn from it, and solve again."""
        incumbent = self._incumbent
        missed = self._check(self._chosen)
        if not self.is_stuck and sum(map(len, missed)) > _HEAVY_ROUND * self._scale:
            self.is_stuck = True
            return
        if missed:
            self._look_ahead()
        if missed and incumbent.upper > _GOOD_ENOUGH * self._cost_of(self._chosen):
            self._repair(missed)
        if not missed or not self._nodes:
            self._nodes = min(self._nodes * _NODES_GROWTH or _FIRST_NODES, _MOST_NODES)
        if not incumbent.is_settled():
            self._solve_known_rows()
        self._rounds += 1
        self.is_stuck |= self._rounds > _PATIENT_ROUNDS or self._nodes == _MOST_NODES

    def _cost_of(self, chosen: set[int]) -> int:
        return self._fixed_cost + self._terms.cost_of(chosen)

    def _rank(self, column: int) -> tuple[int, int, bool]:
        """A column that has been checked before is less likely to bring new flaws."""
        return self._costs[column], self._problem.reluctance(column), column not in self._chosen

    def _check(self, chosen: set[int]) -> Rows:
        """Some rows that `chosen` leaves short. If there are none, it is offered."""
        whole = mask_of(chosen) | self._fixed_mask
        missed = self._take_rows(self._problem.flaws(whole), _ROUND_ENTRIES)
        if not missed:
            self._incumbent.offer(whole)
        return missed

    def _take_rows(self, flaws: Iterable[Flaw], entries_a_column: int) -> Rows:
        room = entries_a_column * self._scale
        found = cut_down(self._problem, flaws, self._fixed, self._terms.forbidden, room)
        for row, need in found.items():
            self._rows[row] = max(need, self._rows.get(row, 0))
        return found

    def _look_ahead(self) -> None:
        """Take the rows that rest on the few columns that have just moved.

        Such a column tends to move on by one place a round, and to miss one such row each time.
        """
        steady = self._chosen & self._earlier
        if len(steady) >= _NEARLY_STEADY * len(self._chosen):
            flaws = self._problem.flaws(mask_of(steady) | self._fixed_mask)
            self._take_rows(flaws, _AHEAD_ENTRIES)

    def _repair(self, missed: Rows) -> None:
        chosen = set(self._chosen)
        while missed:
            open_rows = {
                rest: need - len(row) + len(rest)
                for row, need in missed.items()
                if (rest := tuple(column for column in row if column not in chosen))
            }
            chosen.update(greedy_cover(open_rows, self._rank))
            self._forget_long_rows()
            if self._cost_of(chosen) >= self._incumbent.upper:
                return
            missed = self._check(chosen)

    def _forget_long_rows(self) -> None:
        room = _KEPT_ENTRIES * self._scale
        if sum(map(len, self._rows)) > room:
            self.is_stuck, self._scale = True, self._scale + _LEAST_SIZE // _KEPT_ENTRIES
            for row in sorted(self._rows, key=len):
                if (room := room - len(row)) < 0:
                    del self._rows[row]

    def _solve_known_rows(self) -> None:
        self._forget_long_rows()
        shrunk = Shrinking(self._rows, self._rank)
        parts = {tuple(part.items()): part for part in shrunk.parts()}
        self._solved = solved = {
            key: self._solved.get(key) or self._guess(parts[key]) for key in parts
        }
        base = self._fixed_cost + self._terms.cost_of(shrunk.taken)

        def prove(method: str) -> None:
            self._incumbent.prove(base + sum(part.bound for part in solved.values()), method)

        prove("ilp" if self._nodes and parts else "bounds")
        for bundle in _bundles(filter(self._is_worth_solving, sorted(parts, key=len))):
            check_time()
            self._solve_bundle(bundle)
            prove("ilp")
        self._earlier = self._chosen
        self._chosen = {*shrunk.taken, *(c for part in solved.values() for c in part.columns)}

    def _guess(self, part: Rows) -> _Solved:
        return _Solved(greedy_cover(part, self._rank), packed_bound(part, self._rank), 0)

    def _is_worth_solving(self, key: _Key) -> bool:
        columns, bound, nodes = self._solved[key]
        return bool(self._ilp) and nodes < self._nodes and bound < self._terms.cost_of(columns)

    def _solve_bundle(self, bundle: list[_Key]) -> None:
        assert self._ilp
        model, solved, cost_of = ModelBuilder(self._costs), self._solved, self._terms.cost_of
        for key in bundle:
            for row, need in key:
                model.add(row, need)
        start = [column for key in bundle for column in solved[key].columns]
        seconds = self._clock.remaining()
        outcome = model.solve(self._ilp, start=start, seconds=seconds, nodes=self._nodes)
        found = (set(columns) for columns in (start, *outcome.solutions))
        best = min((s for s in found if all(_solves(s, key) for key in bundle)), key=cost_of)
        gap = cost_of(best) - outcome.bound
        for key in bundle:
            columns = sorted({column for row, _ in key for column in row if column in best})
            # The other parts cost no more than they do now, so this one makes up the rest.
            bound = max(solved[key].bound, cost_of(columns) - gap)
            solved[key] = _Solved(columns, bound, self._nodes if self._clock.remaining() else 0)


def _solves(chosen: set[int], key: _Key) -> bool:
    return all(len(chosen.intersection(row)) >= need for row, need in key)


def _bundles(keys: Iterable[_Key]) -> Iterator[list[_Key]]:
    bundle, entries = list[_Key](), 0
    for key in keys:
        size = sum(len(row) for row, _ in key)
        if bundle and entries + size > _BUNDLE_ENTRIES:
            yield bundle
            bundle, entries = [], 0
        bundle.append(key)
        entries += size
    if bundle:
        yield bundle
