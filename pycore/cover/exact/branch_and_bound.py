"""Branch and bound over the rows.

Some column of the shortest open row must be chosen, so each is tried in turn. A column that has
failed is banned from the later branches, so no set is met twice. A branch ends when rows that share
no column need more than the budget has left. The last three columns are tried without branching.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from pycore.bits import Tally, members
from pycore.cover.effort import Effort
from pycore.cover.exact.endgame import Endgame, OpenRows
from pycore.cover.exact.packing import packing_bound
from pycore.cover.exact.pair_sets import PairSets
from pycore.cover.exact.refuted import Refuted, Views
from pycore.cover.kernel import Kernel

_FIRST_ROWS = 2500
_MOST_ROWS = 10_000
_ROWS_LEARNED = 12
_ROWS_PACKED = 400
_ROWS_SCORED = 60
_ENDGAME_SIZE = 2000
_DIVES = 8
_LISTED_BRANCHES = 100
"""A node's further branches stay one subtree, since each takes two whole bit sets."""


class Subtree(NamedTuple):
    """The sets that extend `chosen` by columns of `allowed`."""

    chosen: int
    allowed: int


@dataclass(slots=True)
class _Node:
    chosen: int
    cost: int
    allowed: int
    rows: OpenRows
    branches: list[int]
    """The columns still to try, the next one last."""
    views: Views | None
    tried: int | None = None


class Search:
    """Finds the sets of free columns that complete `kernel.fixed` within `budget`."""

    def __init__(self, kernel: Kernel, rows: list[int] | None = None, prefer: int = 0) -> None:
        self.kernel = kernel
        self.rows = kernel.rows[:_FIRST_ROWS] if rows is None else rows[:]
        self.effort = Effort(kernel.size)
        self.budget = 0
        """The most that the free columns may cost. It may be lowered during a run."""
        self.pairs: PairSets | None = None
        self.handed_over: list[Subtree] | None = None
        """If set, subtrees below the reach of symmetry go here, and count as searched."""
        self.is_broken = False
        """An exception has cut a step short, and may have lost a branch."""
        self._prefer = prefer
        self._refuted: Refuted | None = None
        self._roots: list[Subtree] = []
        self._stack: list[_Node] = []

    def start(
        self, budget: int, roots: Iterable[Subtree] | None = None, refuted: Refuted | None = None
    ) -> None:
        """Begin anew: with the whole tree, perhaps pruned by symmetry, or with some subtrees."""
        self.budget, self._refuted, self.handed_over = budget, refuted, None
        self._roots = [Subtree(0, self.kernel.free)] if roots is None else list(roots)[::-1]
        self._stack.clear()
        self.is_broken = False
        if self.pairs is None and PairSets.pay_off(self.kernel, budget):
            self.pairs = PairSets(self.kernel.size, self.kernel.free)

    @property
    def endgame_columns(self) -> int:
        """How many last columns are found without branching. That cannot be paused."""
        if self.pairs is not None:
            return 3
        return 2 if self.kernel.size <= _ENDGAME_SIZE else 1

    @property
    def is_finished(self) -> bool:
        """Whether every set has been met."""
        return not self._stack and not self._roots

    def advance(self, work: int) -> Iterator[int]:
        """Go on for about this much work, and yield each solution."""
        stack, stop = self._stack, self.effort.spent + work
        self.is_broken = True
        while self.effort.spent < stop and not self.is_finished:
            if not stack:
                yield from self._enter_root(self._roots.pop())
                continue
            node = stack[-1]
            if self._refuted and node.views and node.tried is not None:
                node.allowed &= ~self._refuted.add(node.chosen, node.tried, node.views)
            while node.branches and not node.allowed >> node.branches[-1] & 1:
                node.branches.pop()
            if node.branches:
                node.tried = node.branches.pop()
                node.allowed ^= 1 << node.tried
                yield from self._try(node, node.tried)
            else:
                stack.pop()
        self.is_broken = False

    def open_subtrees(self) -> list[Subtree]:
        """What is left to search, in order."""
        subtrees = []
        for node in reversed(self._stack):
            allowed = node.allowed
            for column in node.branches[::-1][:_LISTED_BRANCHES]:
                allowed &= ~(1 << column)
                subtrees.append(Subtree(node.chosen | 1 << column, allowed))
            if len(node.branches) > _LISTED_BRANCHES:
                subtrees.append(Subtree(node.chosen, allowed))
        return subtrees + self._roots[::-1]

    def _enter_root(self, root: Subtree) -> Iterator[int]:
        rows = OpenRows.of(self.kernel, self.rows)
        for column in members(root.chosen):
            self.effort.on_filtering(len(rows))
            rows = rows.after(1 << column)
        views = self._refuted.first_views() if self._refuted else None
        cost = self.kernel.cost_of(root.chosen)
        if cost <= self.budget:
            yield from self._enter(root.chosen, cost, root.allowed, rows, views)

    def _try(self, node: _Node, column: int) -> Iterator[int]:
        chosen, cost = node.chosen | 1 << column, node.cost + self.kernel.costs[column]
        if cost > self.budget:
            return
        allowed, views = node.allowed, None
        if self._refuted and node.views:
            views, banned = self._refuted.views_after(node.views, column, self.effort)
            allowed &= ~banned
        if self.handed_over is not None and not (views and chosen in views):
            self.effort.on_steps(1)
            self.handed_over.append(Subtree(chosen, allowed))
            return
        self.effort.on_filtering(len(node.rows))
        yield from self._enter(chosen, cost, allowed, node.rows.after(1 << column), views)

    def _enter(
        self, chosen: int, cost: int, allowed: int, rows: OpenRows, views: Views | None
    ) -> Iterator[int]:
        left = self.budget - cost
        if not rows and not self._learn(chosen, rows.once):
            yield chosen
            return
        if not self.kernel.weighted:
            allowed = rows.narrowed(allowed, left)
            if left <= self.endgame_columns:
                endgame = Endgame(self.kernel, self.effort, self._learn, self.pairs)
                yield from endgame.play(chosen, allowed, rows, left)
                return
        if branches := self._branches(rows, allowed, left):
            self._stack.append(_Node(chosen, cost, allowed, rows, branches, views))

    def _branches(self, rows: OpenRows, allowed: int, left: int) -> list[int]:
        """The columns to try, the most useful last; none if `left` is too little."""
        self.effort.on_sorting(len(rows))
        hardest = rows.hardest_first(allowed, _ROWS_PACKED)
        if not hardest or packing_bound(self.kernel, hardest, allowed) > left:
            return []
        target, gains = hardest[0] & allowed, Tally()
        for row in hardest[:_ROWS_SCORED]:
            gains.add(row & target)
        branches: list[int] = []
        for group in (target & self._prefer, target & ~self._prefer):
            while group:
                best = gains.highest(group)
                branches += members(best)
                group ^= best
        self.effort.on_steps(min(len(hardest), _ROWS_SCORED) + len(branches))
        # A row that needs k columns has one among all but its last k - 1.
        return branches[: max(0, len(branches) + 1 - self.kernel.need(hardest[0]))][::-1]

    def _learn(self, chosen: int, *also: list[int]) -> list[int]:
        """Check a set. Each row that it leaves short needs a further column, at all nodes above."""
        kernel = self.kernel
        found = kernel.missed_rows(chosen, _ROWS_LEARNED)
        self.effort.on_checking(chosen.bit_count(), len(found))
        rows = [row & kernel.free & ~chosen for row in found]
        lists = (*also, *(node.rows.once for node in self._stack))
        for known in {id(known): known for known in lists}.values():
            known += rows
        if len(self.rows) < _MOST_ROWS:
            self.rows += found
        return rows

    def estimate(self, budget: int, most: float) -> float:
        """Knuth's estimate of the work of a run without symmetry, from a few random dives.

        It stops counting at `most`.
        """
        random, total = Random(0), 0.0
        for _ in range(_DIVES):
            rows, allowed = OpenRows.of(self.kernel, self.rows), self.kernel.free
            left, nodes = budget, 1.0
            while rows and left > 2 and total < _DIVES * most:
                branches = self._branches(rows, allowed, left)
                if not branches:
                    break
                nodes *= len(branches)
                total += nodes * Endgame.work_of_a_branch(len(rows), left)
                for column in reversed(branches[random.randrange(len(branches)) :]):
                    allowed ^= 1 << column
                rows, left = rows.after(1 << column), left - self.kernel.costs[column]
        return total / _DIVES
