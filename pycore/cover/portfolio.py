"""Runs the local search, the search and the ILP in turns until the bounds meet.

Turns are measured in counted work, never in seconds, so a finished run can be repeated exactly.
"""

from __future__ import annotations

from collections.abc import Container, Iterator
from typing import Literal

from pycore.cover.bits import mask_of
from pycore.cover.bounds import counting_bound, entropy_bound, packing_bound
from pycore.cover.greedy import informative_set
from pycore.cover.highs import find_backend
from pycore.cover.ilp import LazyProgram
from pycore.cover.kernel import Kernel
from pycore.cover.local_search import LocalSearch
from pycore.cover.search import Search
from pycore.cover.standing import Standing
from pycore.cover.sweep import sweep
from pycore.cover.table import DistanceTable
from pycore.graphs.graph import UNREACHABLE
from pycore.solving.question import Question

Engine = Literal["auto", "search", "ilp"]

_TURN = 3000
_OPENING = 30_000
"""The work that the search gets before the ILP is considered."""
_WITHIN_REACH = 3e8
_FEW_LANDMARKS = 40
_LARGE_SIZE = 1200


def improve(table: DistanceTable, question: Question, standing: Standing, engine: Engine) -> None:
    """Tighten `standing` until it is settled, or the clock raises `TimeLimitError`."""
    if table.size > _LARGE_SIZE:
        standing.prove(counting_bound(table.graph) * min(question.costs or (1,)), "bounds")
        if not question.forbidden:
            _offer_quick_set(table, question, standing)
    if standing.is_settled():
        return
    table.fill()
    kernel = Kernel(table, question)
    standing.prove(kernel.fixed_cost + packing_bound(kernel, kernel.rows, kernel.free), "bounds")
    if not standing.is_settled():
        _Portfolio(kernel, standing, engine).run()


def _offer_quick_set(table: DistanceTable, question: Question, standing: Standing) -> None:
    """A few far-apart landmarks, and all but one of each group that they leave: a first answer."""
    root = table.hub()
    distance = table.distances_from(root)
    chosen, rest = 0, mask_of(question.required)
    candidates: Container[int] = range(table.size)
    if table.strict:
        # Landmarks of the root's strong component all reach the same vertices. The others join.
        rest |= mask_of(v for v in range(table.size) if distance[v] == UNREACHABLE)
        back = table.graph.distances(root, reverse=True)
        candidates = {v for v in range(table.size) if UNREACHABLE not in (distance[v], back[v])}
    groups = table.groups(chosen)
    for _ in range(16):
        confused = [vertex for group in groups for vertex in group if vertex in candidates]
        if not confused:
            break
        landmark = max(confused, key=distance.__getitem__)
        chosen |= 1 << landmark
        groups, distance = table.groups(chosen), table.distances_from(landmark)
        surplus = [vertex for group in groups for vertex in group[1:]] + table.unreached(chosen)
        standing.offer(chosen | rest | mask_of(surplus))


class _Portfolio:
    def __init__(self, kernel: Kernel, standing: Standing, engine: Engine) -> None:
        self.kernel = kernel
        self.standing = standing
        self.engine = engine
        self.local = LocalSearch(kernel, standing)
        self.search = Search(kernel)
        backend = None if engine == "search" else find_backend()
        self.program = backend and LazyProgram(kernel, standing, self.local, backend)

    def run(self) -> None:
        standing, local, search, program = self.standing, self.local, self.search, self.program
        local.construct()
        if standing.upper == self.kernel.fixed_cost:
            standing.prove(standing.upper, "bounds")
        searching = self._search_turns()
        local_share, search_share, program_share = 1.0, 1.0, 0.0
        planned_for = None
        while not standing.is_settled():
            self.kernel.table.clock.check()
            if planned_for != standing.upper and local.work + search.work > _OPENING:
                if planned_for is None:
                    self._try_sweep()
                    self._try_greedy()
                    self._bound_by_entropy()
                planned_for = standing.upper
                local_share, search_share, program_share = self._shares()
                continue
            local_turn, search_turn = local.work / local_share, search.work / search_share
            if (
                program
                and not program.is_spent
                and (
                    self.engine == "ilp"
                    or program.work + _OPENING < program_share * min(local_turn, search_turn)
                )
            ):
                program.step()
            elif local_turn <= search_turn:
                local.run(_TURN)
                local.work += 1
            else:
                next(searching, None)

    def _bound_by_entropy(self) -> None:
        kernel = self.kernel
        if (
            self.standing.lower < min(12, self.standing.upper)
            and kernel.size * kernel.table.graph.arc_count < 12_000_000
        ):
            self.standing.prove(entropy_bound(kernel) * min(kernel.costs), "bounds")

    def _try_sweep(self) -> None:
        kernel = self.kernel
        if self.engine == "auto" and (chosen := sweep(kernel)) is not None:
            if not kernel.missed_rows(chosen):
                self.standing.offer(chosen | kernel.fixed)
            self.standing.prove(kernel.fixed_cost + kernel.cost_of(chosen), "sweep")

    def _try_greedy(self) -> None:
        kernel, standing, table = self.kernel, self.standing, self.kernel.table
        if standing.is_settled() or kernel.weighted or table.strict or not table.filled:
            return
        if kernel.free and standing.upper <= _FEW_LANDMARKS and not kernel.required:
            chosen = informative_set(table, kernel.free | kernel.fixed, standing.upper - 1)
            if chosen and not any(table.flaws(chosen)):
                standing.offer(chosen)
                self.local.restart(chosen & kernel.free)

    def _shares(self) -> tuple[float, float, float]:
        """How to divide the work between local search, search and ILP."""
        kernel = self.kernel
        landmarks = (self.standing.best & kernel.free).bit_count()
        budget = self.standing.upper - 1 - kernel.fixed_cost
        suits_program = (
            landmarks >= 10
            or kernel.weighted
            or (2 * packing_bound(kernel, kernel.rows, kernel.free) > budget)
        )
        if landmarks < _FEW_LANDMARKS and self.search.estimate(budget) < _WITHIN_REACH:
            return 0.25, 1.0, 0.7 if suits_program else 0.02
        if suits_program:
            return 1.0, 0.1, 6.0
        return 1.0, 0.6, 0.0

    def _search_turns(self) -> Iterator[None]:
        """Raise the budget one at a time, for the bounds on the way; with costs, lower it."""
        kernel, standing, search = self.kernel, self.standing, self.search
        while True:
            goal = standing.upper - 1 if kernel.weighted else standing.lower
            if standing.target is not None:
                goal = min(goal, standing.target)
            for found in search.run(goal - kernel.fixed_cost):
                if found is not None:
                    standing.offer(found | kernel.fixed)
                yield None
                if standing.lower > goal:
                    break
                goal = min(goal, standing.upper - 1)
                search.budget = goal - kernel.fixed_cost
            else:
                standing.prove(goal + 1, "search")
            search.work += 1
            yield None
