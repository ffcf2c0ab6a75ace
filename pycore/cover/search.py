"""Branch and bound over the rows, in pure Python.

It branches on the vertices of the smallest missed row, and bans each tried vertex, with its
orbit, from the later branches. So it meets each set at most once.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from pycore.cover.bits import Tally, members
from pycore.cover.bounds import packing_bound
from pycore.cover.kernel import Kernel
from pycore.cover.pairs import PairSets
from pycore.cover.symmetry import Symmetry

_PAIR_SETS_SIZE = 260
_FIRST_ROWS = 2500
_PAUSE_WORK = 3000


@dataclass(slots=True)
class _Node:
    chosen: int
    cost: int
    allowed: int
    rows: list[int]
    """The known rows that `chosen` misses."""
    branches: list[int]
    """The vertices still to try, the next one last."""
    may_be_symmetric: bool
    tried: int = -1
    work_before: int = 0
    orbits: dict[int, int] | None = None


class Search:
    """Finds the sets of free vertices that complete `kernel.fixed` within `budget`."""

    def __init__(self, kernel: Kernel, *, every_set: bool = False, prefer: int = 0) -> None:
        self.kernel = kernel
        self.budget = 0
        """The most that the free vertices may cost. It may be lowered during a run."""
        self.work = 0
        self._rows = kernel.rows[:_FIRST_ROWS]
        self._symmetry = None if every_set else Symmetry(kernel)
        self._prefer = prefer
        self._pairs: PairSets | None = None
        self._scale = 1 + kernel.size // 1500
        self._stack: list[_Node] = []

    def run(self, budget: int) -> Iterator[int | None]:
        """Yield each set found, and None now and then so that the caller can pause."""
        self.budget = budget
        kernel, stack = self.kernel, self._stack
        stack.clear()
        if budget >= 4 and not kernel.weighted and kernel.free.bit_count() <= _PAIR_SETS_SIZE:
            self._pairs = self._pairs or PairSets(kernel.size, kernel.free)
        yield from self._enter(0, 0, kernel.free, self._rows[:], self._symmetry is not None)
        pause = self.work + _PAUSE_WORK
        while stack:
            if self.work > pause:
                yield None
                pause = self.work + _PAUSE_WORK
            node = stack[-1]
            if node.may_be_symmetric and node.tried >= 0:
                self._ban_orbit(node)
            while node.branches and not node.allowed >> node.branches[-1] & 1:
                node.branches.pop()
            if not node.branches:
                stack.pop()
                continue
            vertex = node.tried = node.branches.pop()
            node.work_before = self.work
            bit, cost = 1 << vertex, node.cost + kernel.costs[vertex]
            node.allowed ^= bit
            if cost + 1 == self.budget and not kernel.weighted:
                self.work += 3 * self._scale
                if last := _common(node.rows, bit, node.allowed):
                    yield from self._finish(node.chosen | bit, last, node.rows)
            elif cost <= self.budget:
                self.work += 3 + len(node.rows) * self._scale // 20
                rows = [row for row in node.rows if not row & bit]
                yield from self._enter(
                    node.chosen | bit, cost, node.allowed, rows, node.may_be_symmetric
                )

    def _enter(
        self, chosen: int, cost: int, allowed: int, rows: list[int], symmetric: bool
    ) -> Iterator[int]:
        if not rows:
            rows += self._learn(chosen)
            if not rows:
                yield chosen
                return
        left = self.budget - cost
        if left == 3 and self._pairs is not None:
            yield from self._last_three(self._pairs, chosen, allowed, rows)
            return
        branches = self._branches(rows, allowed, left)
        if branches:
            self._stack.append(_Node(chosen, cost, allowed, rows, branches, symmetric))

    def _branches(self, rows: list[int], allowed: int, left: int) -> list[int]:
        """The vertices of the smallest row, the most useful last; none if `left` is too little."""
        rows.sort(key=lambda row: (row & allowed).bit_count())
        self.work += 5 + len(rows) * self._scale // 5
        target = rows[0] & allowed
        if not target or packing_bound(self.kernel, rows[:400], allowed) > left:
            return []
        gains = Tally()
        for row in rows[:60]:
            gains.add(row & target)
        branches: list[int] = []
        for group in (target & self._prefer, target & ~self._prefer):
            while group:
                best = gains.highest(group)
                branches += members(best)
                group ^= best
        self.work += (min(len(rows), 60) + len(branches)) * self._scale
        return branches[::-1]

    def _last_three(
        self, pairs: PairSets, chosen: int, allowed: int, rows: list[int]
    ) -> Iterator[int]:
        target = min([row & allowed for row in rows[:40]], key=int.bit_count)
        alive = pairs.all ^ pairs.touching(self.kernel.free ^ allowed)
        self.work += 15 + target.bit_count() * (3 + pairs.all.bit_length() // 2500)
        for vertex in members(target):
            bit = 1 << vertex
            allowed ^= bit
            alive ^= alive & pairs.containing[vertex]
            fitting = alive
            for row in rows:
                if not row & bit:
                    fitting &= pairs[row]
                    if not fitting:
                        break
            if fitting or allowed.bit_count() < 2:
                yield from self._last_two(chosen | bit, allowed, rows)

    def _last_two(self, chosen: int, allowed: int, known: list[int]) -> Iterator[int]:
        rows = [row for row in known if not row & chosen] or self._learn(chosen, known)
        if not rows:
            yield chosen
            return
        for vertex in members(rows[0] & allowed):
            bit = 1 << vertex
            allowed ^= bit
            self.work += 3
            yield from self._finish(chosen | bit, _common(rows, bit, allowed), rows, known)

    def _finish(self, chosen: int, last: int, *known: list[int]) -> Iterator[int]:
        """Check `chosen` alone and with each of `last`, which hit all its `known` rows."""
        if all(row & chosen for row in known[0]):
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

    def _learn(self, chosen: int, *also: list[int]) -> list[int]:
        """Check a set on the graph. The rows that it misses are missed by all nodes above it."""
        table = self.kernel.table
        table.clock.check()
        before = table.work
        rows = self.kernel.missed_rows(chosen, 12)
        self.work += table.work - before + 10
        for known in {id(k): k for k in (*also, *(n.rows for n in self._stack))}.values():
            known += rows
        if len(self._rows) < 4 * _FIRST_ROWS:
            self._rows += rows
        return rows

    def _ban_orbit(self, node: _Node) -> None:
        # No set within budget extends `chosen` by the tried vertex, so none does by its images.
        symmetry = self._symmetry
        assert symmetry is not None
        if node.orbits is None:
            at_stake = (self.work - node.work_before) * len(node.branches)
            if at_stake < symmetry.price:
                return
            before = symmetry.work
            node.orbits = symmetry.orbits(
                node.chosen, min(at_stake, self.work) + 4 * symmetry.price
            )
            self.work += symmetry.work - before
            node.may_be_symmetric = bool(node.orbits)
        node.allowed &= ~node.orbits.get(node.tried, 0)

    def estimate(self, budget: int) -> float:
        """Knuth's estimate of the work that `run(budget)` takes, from a few random dives."""
        random, costs, total, dives = Random(0), self.kernel.costs, 0.0, 8
        for _ in range(dives):
            rows, allowed, left, nodes = self._rows[:], self.kernel.free, budget, 1.0
            while rows and left > 2 and nodes < 1e12:
                self.kernel.table.clock.check()
                branches = self._branches(rows, allowed, left)
                if not branches:
                    break
                nodes *= len(branches)
                total += nodes * (6 if left == 3 else 10 + len(rows) / 8)
                for vertex in reversed(branches[random.randrange(len(branches)) :]):
                    allowed ^= 1 << vertex
                rows = [row for row in rows if not row >> vertex & 1]
                left -= costs[vertex]
        return total / dives


def _common(rows: list[int], bit: int, candidates: int) -> int:
    """Those of `candidates` that are in every row without `bit`."""
    for row in rows:
        if not row & bit:
            candidates &= row
            if not candidates:
                break
    return candidates
