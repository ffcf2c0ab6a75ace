"""The least radius that each budget reaches. It can be stopped and resumed.

A set that is found serves every budget that pays for it. A bound on the cost at one radius rules
out that radius, and all smaller ones, for every budget below the bound.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from heapq import nlargest

from pycore.bits import Tally, mask_of, members
from pycore.clock import Clock, check_time
from pycore.cover.incumbent import Incumbent
from pycore.cover.optima import Optima
from pycore.cover.terms import Engine, Terms
from pycore.errors import TimeLimitError
from pycore.variants.approximate import Approximate

_PAIRS_SCORED, _PAIRS_KEPT = 200, 40
"""Of a set's widest confusions."""
_FIRST_SECONDS, _PATIENCE_GROWTH = 0.5, 3
_NEAR_SHARE = 50
"""With bounds that differ by one part in so many, the best set is likely to be optimal."""


@dataclass
class Goal:
    """One budget. Radii are in the graph's unit, and `far` stands for none."""

    budget: int
    lower: int
    upper: int
    chosen: int = 0
    probes: int = 0
    patience: float = _FIRST_SECONDS
    seconds: float = 0

    @property
    def is_open(self) -> bool:
        """Whether its bounds are still apart."""
        return self.lower < self.upper


class Radii:
    """`goals` are in the order of `budgets`, which rise."""

    def __init__(
        self, definition: Approximate, terms: Terms, budgets: list[int], engine: Engine
    ) -> None:
        self.definition, self._terms, self._engine = definition, terms, engine
        self.far = definition.readings.lanes.far
        self.goals = [Goal(budget, definition.tolerance, self.far) for budget in budgets]
        self.report: Callable[[], None] = lambda: None
        self._allowed = (1 << definition.size) - 1 ^ mask_of(terms.forbidden)
        self._grown: int | None = mask_of(terms.required)
        """The greedy set, while it can grow."""
        self._floor = max(definition.widest_flaws(self._allowed).values(), default=0)
        self._rule_out(self._floor - 1, budgets[-1] + 1)

    def _rule_out(self, radius: int, cost: int) -> None:
        """No set that costs less than `cost` reaches `radius`."""
        least = self.far if radius >= self.definition.readings.lanes.longest else radius + 1
        for goal in self.goals:
            if goal.budget < cost:
                goal.lower = max(goal.lower, least)

    def _measure(self, chosen: int) -> list[int]:
        """Offer a set to every budget. Returns the rows of its widest confusions, widest first."""
        definition, cost = self.definition, self._terms.cost_of(members(chosen))
        spans = definition.widest_flaws(chosen)
        widest = nlargest(_PAIRS_SCORED, spans, key=spans.__getitem__)
        definition.hard_pairs.update((flaw, spans[flaw]) for flaw in widest[:_PAIRS_KEPT])
        radius = max([definition.tolerance, *spans.values()])
        for goal in self.goals:
            is_cheaper = radius == goal.upper and cost < self._terms.cost_of(members(goal.chosen))
            if cost <= goal.budget and (radius < goal.upper or is_cheaper):
                goal.upper, goal.chosen = radius, chosen
        return [definition.row(flaw) for flaw in widest if spans[flaw] > self._floor]

    def _grow(self, chosen: int) -> int | None:
        """Add the vertex that ends the widest confusion, and with it most others for its cost."""
        rows, terms = self._measure(chosen), self._terms
        if not rows or terms.cost_of(members(chosen)) >= self.goals[-1].budget:
            return None
        useful, gains = rows[0] & self._allowed & ~chosen, Tally()
        for place, row in enumerate(rows):
            gains.add(row & useful, len(rows) - place)
        return chosen | 1 << max(members(useful), key=lambda v: gains.value(v) / terms.cost_of([v]))

    def _pack(self) -> None:
        """Rows with no vertex in common take a landmark each."""
        definition, terms = self.definition, self._terms
        used, spans = mask_of(terms.required), definition.hard_pairs
        cost = terms.cost_of(terms.required)
        for flaw in sorted(spans, key=spans.__getitem__, reverse=True):
            check_time()
            if not (row := definition.row(flaw) & self._allowed) & used:
                used, cost = used | row, cost + terms.least_cost * definition.demand
                self._rule_out(spans[flaw] - 1, cost)

    def begin(self) -> None:
        """First sets and bounds for every budget."""
        if self._grown is not None:
            while (grown := self._grow(self._grown)) is not None:
                self._grown = grown
            self._pack()
            self._grown = None
            self.report()

    def probe(self, goal: Goal, clock: Clock) -> None:
        """Ask whether an open goal's budget reaches some radius between its bounds."""
        is_near = _NEAR_SHARE * (goal.upper - goal.lower) <= goal.upper or goal.upper == self.far
        radius = goal.upper - 1 if is_near or goal.probes % 2 else (goal.lower + goal.upper) // 2
        incumbent = Incumbent(self._terms, self._allowed)
        incumbent.target = goal.budget
        own = Clock(min(clock.remaining(), goal.patience))
        try:
            if not incumbent.is_settled():
                Optima(self.definition.at(radius), self._terms, own, self._engine).improve(
                    incumbent
                )
        except TimeLimitError:
            goal.patience *= _PATIENCE_GROWTH
        goal.probes, goal.seconds = goal.probes + 1, goal.seconds + own.elapsed()
        self._rule_out(radius, incumbent.lower)
        if incumbent.upper <= self.goals[-1].budget:
            self._measure(incumbent.best)
        self.report()
