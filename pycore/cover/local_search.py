"""Finds small sets: a greedy start, then swaps guided by row weights.

A row's weight grows while it is missed, which pushes the set out of local optima.
"""

from __future__ import annotations

from random import Random

from pycore.cover.bits import Tally, mask_of, members
from pycore.cover.kernel import Kernel
from pycore.cover.pool import Pool
from pycore.cover.standing import Standing

_MOST_ROWS = 30_000
_SCORED_ROWS = 150
_SCORED_MEMBERS = 30


class LocalSearch:
    """Keeps a set that is cheaper than the best known, and tries to make it hit every row."""

    def __init__(self, kernel: Kernel, standing: Standing) -> None:
        self.kernel = kernel
        self.standing = standing
        self.work = 0
        self.pool = Pool(kernel.size, kernel.rows)
        self.weights = [1] * len(self.pool.rows)
        self._random = Random(0)
        self._cheapest = min(kernel.costs)
        self._moved_at = [0] * kernel.size
        self._step = 0
        self._newest = -1
        self.restart(0)

    def restart(self, chosen: int) -> None:
        """Go on from this set of free vertices."""
        self._members = members(chosen)
        self._cost = self.kernel.cost_of(chosen) + self.kernel.fixed_cost
        self._hits = Tally()
        for vertex in self._members:
            self._hits.add(self.pool.hit_by(vertex))
        self._sort_rows()
        self.work += len(self._members) * (4 + len(self.weights) // 2000)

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
        """Add landmarks greedily until the set resolves the graph, and offer it."""
        while True:
            while self._missed:
                self.kernel.table.clock.check()
                self._add_best(0)
            if self._verify():
                break
        self._drop_idle()

    def run(self, effort: int) -> None:
        """Swap landmarks for about `effort` units of work."""
        stop = self.work + effort
        while self.work < stop and not self.standing.is_settled():
            self.kernel.table.clock.check()
            self._step += 1
            if not self._missed:
                if self._verify():
                    self._drop_idle()
                if not self._missed and not self._members:
                    return
            banned = 0
            while self._members and self._cost + self._cheapest >= self.standing.upper:
                banned |= 1 << self._remove_least_needed()
            if self._missed:
                self._add_best(banned)
            while self._members and self._cost >= self.standing.upper:
                self._remove_least_needed()
            for row in members(self._missed)[:_SCORED_ROWS]:
                self.weights[row] += 1

    def _verify(self) -> bool:
        table, chosen = self.kernel.table, mask_of(self._members)
        before = table.work
        rows = self.kernel.missed_rows(chosen, max(60, 2 * len(self._members)))
        self.work += table.work - before + 10
        if rows:
            self.learn(rows)
        else:
            self.standing.offer(chosen | self.kernel.fixed)
        return not rows

    def _sort_rows(self) -> None:
        planes, often = self._hits.planes, 0
        for plane in planes[1 : len(self._members).bit_length()]:
            often |= plane
        self._once = planes[0] & ~often
        self._missed = (1 << len(self.weights)) - 1 ^ (planes[0] | often)

    def _drop_idle(self) -> None:
        for vertex in self._members[:]:
            if not self.pool.hit_by(vertex) & self._once:
                self._remove(vertex)

    def _remove(self, vertex: int) -> None:
        self._members.remove(vertex)
        self._cost -= self.kernel.costs[vertex]
        self._moved_at[vertex] = self._step
        self._hits.subtract(self.pool.hit_by(vertex))
        self._sort_rows()

    def _remove_least_needed(self) -> int:
        candidates = self._members
        if len(candidates) > _SCORED_MEMBERS:
            candidates = self._random.choices(candidates, k=_SCORED_MEMBERS)
        weight, costs = self.weights.__getitem__, self.kernel.costs
        best, touched = (float("inf"), 0, self._members[0]), 0
        for vertex in candidates:
            if vertex != self._newest:
                own = members(self.pool.hit_by(vertex) & self._once)
                touched += len(own) + 3
                loss = sum(map(weight, own)) / costs[vertex]
                best = min(best, (loss, self._moved_at[vertex], vertex))
        self.work += 5 + touched * (len(self.weights) + 4000) // 14000
        self._remove(best[2])
        return best[2]

    def _add_best(self, banned: int) -> None:
        rows, costs = self.pool.rows, self.kernel.costs
        missed = self._first_missed()
        target = rows[self._random.choice(missed) if self._step else missed[0]]
        target = target & ~banned or target
        gains = Tally()
        for row in missed:
            gains.add(rows[row] & target, self.weights[row])
        candidates = members(gains.highest(target))
        if self.kernel.weighted:
            others = members(target)
            candidates += self._random.sample(others, min(len(others), _SCORED_MEMBERS))
            vertex = max(candidates, key=lambda v: (gains.value(v) / costs[v], -self._moved_at[v]))
            self.work += 4 * len(candidates)
        else:
            vertex = min(candidates, key=self._moved_at.__getitem__)
        self.work += 15 + len(missed) * (2 + self.kernel.size // 2000) + len(candidates) // 3
        self._members.append(vertex)
        self._cost += costs[vertex]
        self._moved_at[vertex], self._newest = self._step, vertex
        self._hits.add(self.pool.hit_by(vertex))
        self._sort_rows()

    def _first_missed(self) -> list[int]:
        missed = self._missed
        if missed.bit_count() <= _SCORED_ROWS:
            return members(missed)
        digits, found, place = bin(missed)[:1:-1], [], -1
        for _ in range(_SCORED_ROWS):
            place = digits.index("1", place + 1)
            found.append(place)
        return found
