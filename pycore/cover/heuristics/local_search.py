"""Finds small solutions: a greedy start, then swaps guided by row weights.

A row's weight grows while it falls short, which pushes the set out of local optima.
"""

from __future__ import annotations

import math
from random import Random

from pycore.bits import Tally, first_members, mask_of, members
from pycore.clock import check_time
from pycore.cover.effort import TURN, Effort
from pycore.cover.engine import Outlook, Prospect
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.row_pool import Pool

_MOST_ROWS = 30_000
_SCORED_ROWS = 150
_SCORED_COLUMNS = 30
_ROWS_LEARNED = 60
"""At each check; a large set learns two for each of its columns."""
_SHARES = {Prospect.SEARCH: 0.25, Prospect.SYMMETRY: 0.25, Prospect.EITHER: 0.8}


def worth_of_sets(outlook: Outlook) -> float:
    """The engines that find sets have one share between them."""
    return _SHARES.get(outlook.prospect, 1) / (1 + outlook.spent_on_sets)


class LocalSearch:
    """Keeps a set that is cheaper than the best known, and tries to make it satisfy every row."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent) -> None:
        self.kernel = kernel
        self.incumbent = incumbent
        self.effort = Effort(kernel.size)
        self.pool = Pool(kernel.size, kernel.rows)
        self.weights = [1] * len(self.pool.rows)
        self._random = Random(0)
        self._cheapest = min(kernel.costs)
        self._moved_at = [0] * kernel.size
        self._step = 0
        self._newest = -1
        self.has_begun = False
        self.restart(0)

    def restart(self, chosen: int) -> None:
        """Go on from this set of free columns."""
        kernel, rows = self.kernel, self.pool.rows
        self._members = members(chosen)
        self._cost = kernel.cost_of(chosen) + kernel.fixed_cost
        self._hits = Tally()
        # A row that needs fewer than the full demand starts with the difference.
        for need in range(1, kernel.problem.demand):
            easier = [place for place, row in enumerate(rows) if kernel.need(row) <= need]
            self._hits.add(mask_of(easier))
        for column in self._members:
            self._hits.add(self.pool.hit_by(column))
        self._sort_rows()
        self.effort.on_steps(4 * len(self._members), len(rows))

    def learn(self, rows: list[int]) -> None:
        """Add rows to the pool; when it is full, keep its weightier half."""
        if len(self.weights) > _MOST_ROWS:
            kept = sorted(range(len(self.weights)), key=self.weights.__getitem__, reverse=True)
            del kept[_MOST_ROWS // 2 :]
            self.pool = Pool(self.kernel.size, [self.pool.rows[row] for row in kept])
            self.weights = [self.weights[row] for row in kept]
        self.pool.extend(rows)
        self.weights += [1] * (len(self.pool.rows) - len(self.weights))
        self.restart(mask_of(self._members))

    def construct(self) -> None:
        """Add columns greedily until the set is a solution, and offer it."""
        while True:
            while self._short:
                check_time()
                self._add_best(0)
            if self._verify():
                break
        self._drop_idle()

    def worth(self, outlook: Outlook) -> float:
        return worth_of_sets(outlook)

    def take_turn(self) -> None:
        """Make a first solution, and from then on swap columns."""
        if self.has_begun:
            return self._swap()
        self.construct()
        self.has_begun = True
        if self.incumbent.upper == self.kernel.fixed_cost:
            self.incumbent.prove(self.incumbent.upper, "bounds")

    def _swap(self) -> None:
        incumbent, stop = self.incumbent, self.effort.spent + TURN
        while self.effort.spent < stop and not incumbent.is_settled():
            self._step += 1
            if not self._short:
                if self._verify():
                    self._drop_idle()
                if not self._short and not self._members:
                    return
            banned = 0
            while self._members and self._cost + self._cheapest >= incumbent.upper:
                banned |= 1 << self._remove_least_needed()
            if self._short:
                self._add_best(banned)
            while self._members and self._cost >= incumbent.upper:
                self._remove_least_needed()
            for row in first_members(self._short, _SCORED_ROWS):
                self.weights[row] += 1

    def _verify(self) -> bool:
        chosen = mask_of(self._members)
        rows = self.kernel.missed_rows(chosen, max(_ROWS_LEARNED, 2 * len(self._members)))
        self.effort.on_checking(len(self._members), len(rows))
        if rows:
            self.learn(rows)
        else:
            self.incumbent.offer(chosen | self.kernel.fixed)
        return not rows

    def _sort_rows(self) -> None:
        """Find the rows that fall short, and those that would if they lost a column."""
        demand, every_row = self.kernel.problem.demand, (1 << len(self.weights)) - 1
        most = len(self._members) + demand
        self._short = every_row ^ self._hits.at_least(demand, most)
        self._tight = every_row ^ self._hits.at_least(demand + 1, most)

    def _drop_idle(self) -> None:
        for column in self._members[:]:
            if not self.pool.hit_by(column) & self._tight:
                self._remove(column)

    def _remove(self, column: int) -> None:
        self._members.remove(column)
        self._cost -= self.kernel.costs[column]
        self._moved_at[column] = self._step
        self._hits.subtract(self.pool.hit_by(column))
        self._sort_rows()

    def _remove_least_needed(self) -> int:
        candidates = self._members
        if len(candidates) > _SCORED_COLUMNS:
            candidates = self._random.choices(candidates, k=_SCORED_COLUMNS)
        weight, costs = self.weights.__getitem__, self.kernel.costs
        best, scored = (math.inf, 0, self._members[0]), 0
        for column in candidates:
            if column != self._newest:
                relying = members(self.pool.hit_by(column) & self._tight)
                scored += len(relying)
                loss = sum(map(weight, relying)) / costs[column]
                best = min(best, (loss, self._moved_at[column], column))
        self.effort.on_steps(len(candidates), len(self.weights))
        self.effort.on_sorting(2 * scored)
        self._remove(best[2])
        return best[2]

    def _add_best(self, banned: int) -> None:
        """Add the column of one short row that does most for all of them."""
        kernel, rows = self.kernel, self.pool.rows
        short = first_members(self._short, _SCORED_ROWS)
        target = rows[self._random.choice(short) if self._step else short[0]] & kernel.free
        if kernel.problem.demand > 1:
            target &= ~mask_of(self._members)
        target = target & ~banned or target
        gains = Tally()
        for row in short:
            gains.add(rows[row] & target, self.weights[row])
        candidates = members(gains.highest(target))
        if kernel.weighted:
            others = members(target)
            candidates += self._random.sample(others, min(len(others), _SCORED_COLUMNS))
            column = max(
                candidates, key=lambda c: (gains.value(c) / kernel.costs[c], -self._moved_at[c])
            )
            self.effort.on_steps(4 * len(candidates))
        else:
            column = min(candidates, key=self._moved_at.__getitem__)
        self.effort.on_steps(2 * len(short))
        self.effort.on_sorting(2 * len(candidates))
        self._members.append(column)
        self._cost += kernel.costs[column]
        self._moved_at[column], self._newest = self._step, column
        self._hits.add(self.pool.hit_by(column))
        self._sort_rows()
