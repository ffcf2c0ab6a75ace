"""Solves just those members that the proof needs. It can be stopped and resumed."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from itertools import count
from time import time
from typing import TYPE_CHECKING, Any

from pycore.clock import Clock
from pycore.errors import InfeasibleError, InputError, LimitError, PycoreError, TimeLimitError
from pycore.graphs.graph import BaseGraph, Graph
from pycore.solving.batch import Outcome, Task, outcomes
from pycore.solving.resolving import check
from pycore.solving.result import Result
from pycore.solving.solve import solve
from pycore.theorems.endless import EndlessFamily
from pycore.theorems.growth import Growth, growth_of
from pycore.theorems.pumping import Formula, Lemma
from pycore.theorems.structure import Site

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SECONDS_FOR_SIMPLICITY = 2.0
"""For each attempt at a simpler set. A plain one does if that fails."""
_SECONDS_A_SEED = 1.0
"""For the first member of each class, whose set gives an upper bound even without a proof."""
_WIDTHS = (1, 2, 3, 4, 6, 8, 12, 16, 24)


def _solve_until(graph: BaseGraph, deadline: float, time_limit: float, **options: Any) -> Result:
    """A worker may start late."""
    return solve(graph, time_limit=max(0, min(time_limit, deadline - time())), **options)


class Settling:
    """n and n + `step` are in one class. Each class needs a formula, and members up to some n."""

    def __init__(self, family: EndlessFamily, clock: Clock) -> None:
        self.family, self.structure, self.clock = family, family.structure, clock
        self.solved: dict[int, list[Hashable] | PycoreError] = {}
        """A minimum set, or why there is none."""
        self.formulas: dict[int, Formula] = {}
        """By residue, the smallest set so far that pumps."""
        self.is_prepared = False
        """Whether `growth`, and without it `lemma`, are worked out."""
        self._searched: set[tuple[int, int]] = set()

    @cached_property
    def growth(self) -> Growth | None:
        """If there is one, the lemma is not needed."""
        return growth_of(self.structure, self.family.variant, self.family.times, self.clock)

    @cached_property
    def lemma(self) -> Lemma:
        """With its constants checked."""
        return Lemma.of(self.structure, self.family.variant)

    @property
    def step(self) -> int:
        """The least growth of n that adds a multiple of 2p cells."""
        twice = 1 if self.growth else 2 * self.lemma.period.length
        return twice // math.gcd(twice, self.structure.slope)

    def first_with(self, cells: float, residue: int = 0) -> int:
        """The first member of a class that has at least so many cells."""
        n = max(self.family.start, math.ceil((cells - self.structure.extra) / self.structure.slope))
        return n + (residue - n) % self.step

    def size_at(self, n: int) -> int | None:
        """The dimension of a solved member, if it has one."""
        found = self.solved.get(n)
        return len(found) if isinstance(found, list) else None

    def last_needed(self, residue: int) -> int:
        """As far as is known now. Once it is solved, no later member of its class needs fewer."""
        if self.growth:
            return self.first_with(self.growth.least_cells) - 1
        lemma, formula = self.lemma, self.formulas.get(residue)
        cells = (
            lemma.threshold(len(formula.sites) - 1 if formula else 0) + 1 - 2 * lemma.period.length
        )
        first = self.first_with(max(cells, formula.cells if formula else 0), residue)
        size = len(formula.sites) if formula else None
        return next(
            n
            for n in count(first, self.step)
            if n not in self.solved or (size and self.size_at(n) == size)
        )

    def open_members(self) -> list[int]:
        """Those that are needed and not yet solved."""
        lasts = map(self.last_needed, range(self.step))
        needed = (n for last in lasts for n in range(last, self.family.start - 1, -self.step))
        return sorted(n for n in needed if n not in self.solved)

    def run(self, report: Callable[[], object], executor: Executor | None, ahead: int) -> None:
        """Raises `TimeLimitError` when the clock runs out. The upper bounds come first."""
        with self.clock.running():
            lemma = None if self.growth else self.lemma
        self.is_prepared = True
        if lemma:
            roomy = max(lemma.least_cells, lemma.threshold(2) + 1 - 2 * lemma.period.length)
            seeds = (self.first_with(roomy, r) for r in range(self.step) if r not in self.formulas)
            self._solve(partial(list, sorted(seeds)), report, executor, ahead, _SECONDS_A_SEED)
        while self.open_members():
            self._solve(self.open_members, report, executor, ahead)

    def _solve(
        self,
        wanted: Callable[[], list[int]],
        report: Callable[[], object],
        executor: Executor | None,
        ahead: int,
        most_seconds: float = math.inf,
    ) -> None:
        """Try each member once. What is `wanted` may change with each result."""
        tried: set[int] = set()
        waiting: list[int] = []

        def tasks() -> Iterator[Task]:
            while (n := next((n for n in wanted() if n not in tried), None)) is not None:
                self.clock.check()
                waiting.append(n)
                tried.add(n)
                with self.clock.running():
                    graph = self.family.member(n)
                seconds = min(self.clock.remaining(), most_seconds)
                yield (
                    graph,
                    {
                        **self.family.options,
                        "time_limit": seconds,
                        "deadline": time() + self.clock.remaining(),
                    },
                )

        for outcome in outcomes(tasks(), executor, ahead, _solve_until):
            self._record(waiting.pop(0), outcome)
            report()

    def _record(self, n: int, outcome: Outcome) -> None:
        is_large = not self.growth and self.structure.cells(n) >= self.lemma.least_cells
        if isinstance(outcome, Result):
            if outcome.stopped == "interrupt":
                raise KeyboardInterrupt
            if is_large:
                self._find_formula(n, outcome.resolving_set)
            if outcome.optimal:
                self.solved[n] = outcome.resolving_set
        elif isinstance(outcome, InputError) and (is_large or isinstance(outcome, LimitError)):
            raise type(outcome)(f"For {self.family.variable} = {n}: " + outcome.message)
        elif not isinstance(outcome, TimeLimitError):
            self.solved[n] = outcome

    def _find_formula(self, n: int, landmarks: list[Hashable]) -> None:
        """One of this size, if the class has none yet; else one with a landmark more."""
        residue, cells = n % self.step, self.structure.cells(n)
        known = self.formulas.get(residue)
        if known and len(known.sites) <= len(landmarks):
            return
        graph, sites = self.family.checked_member(n)
        own = [sites[graph.index[name]] for name in landmarks]
        for size in (len(own), len(own) + 1)[: 1 if known else 2]:
            for found in self._candidates(n, graph, sites, size, own):
                if formula := self.lemma.formula(cells, found):
                    self.formulas[residue] = formula
                    return

    def _candidates(
        self, n: int, graph: Graph, sites: list[Site], size: int, own: list[Site]
    ) -> Iterator[list[Site]]:
        """Resolving sets, the simplest first: other classes' formulas, then narrow ones."""
        cells, names = self.structure.cells(n), dict(zip(sites, graph.vertices, strict=True))
        if (n % self.step, size) not in self._searched and self.clock.remaining():
            self._searched.add((n % self.step, size))
            for formula in dict.fromkeys(self.formulas.values()):
                found = formula.at(cells)
                is_fitting = len({*found} & names.keys()) == len(found) == size
                if is_fitting and check(graph, map(names.get, found), **self.family.options):
                    yield found
            for allowed in self._windows(cells):
                forbidden = [name for (_, at), name in names.items() if at not in allowed]
                seconds = min(self.clock.remaining(), _SECONDS_FOR_SIMPLICITY)
                with suppress(InfeasibleError, TimeLimitError):
                    result = solve(
                        graph,
                        forbid=forbidden,
                        at_most=size,
                        time_limit=seconds,
                        **self.family.options,
                    )
                    if result.stopped == "interrupt":
                        raise KeyboardInterrupt
                    if result.decision:
                        yield [sites[graph.index[name]] for name in result.resolving_set]
        yield own

    def _windows(self, cells: int) -> Iterator[set[int]]:
        """A few positions at the start; then also opposite it, or at the far end."""
        first, last = self.structure.ends(cells)
        widths = [width for width in _WIDTHS if width <= self.lemma.gap]
        yield from ({*range(first, first + width)} for width in widths)
        for width in widths:
            other = -(-cells // 2) if self.structure.is_ring else last + 1 - width
            yield {*range(first, first + width), *range(other, other + width)}
