"""Derives a lower bound for one question, learning rows as they are needed."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import islice

from pycore.bits import mask_of, members
from pycore.clock import Clock, paced
from pycore.cover.kernel import LISTED_ROWS
from pycore.cover.problem import Flaw
from pycore.cover.terms import Terms
from pycore.errors import LimitError, TimeLimitError
from pycore.proofs.cases import Cases, Goal
from pycore.proofs.lemmas import Derivation, Lemma
from pycore.rows.definition import Definition

_ROWS_A_ROUND = 1000


class Proving:
    """After `run`, `parts` and `twins` prove `bound`, also if it was stopped early."""

    def __init__(self, definition: Definition, terms: Terms, landmarks: list[int]) -> None:
        self.definition, self.terms, self.landmarks = definition, terms, landmarks
        self.derivation = Derivation()
        self.costs = terms.costs or (1,) * definition.size
        self.parts: list[int] = []
        self.stopped = ""
        """Why the bound is not tight, if it is not."""
        self._cases = Cases(definition, self.costs, self.derivation)
        self._numbers: dict[int, int] = {}
        self.twins: list[tuple[list[int], int]] = []
        """Each group, with the one that may be left out last, and the number of its row."""

    @property
    def _fixed(self) -> list[int]:
        return [*self.terms.required, *(twin for group, _ in self.twins for twin in group[:-1])]

    @property
    def bound(self) -> int:
        """What has been proven."""
        lemmas = self.derivation.lemmas
        return self.terms.cost_of(self._fixed) + sum(int(lemmas[part].bound) for part in self.parts)

    @property
    def is_tight(self) -> bool:
        """Whether the set is proven to be a best one."""
        return self.bound >= self.terms.cost_of(self.landmarks)

    def conclusion(self) -> int:
        """The step that proves `bound`, less what the required vertices cost."""
        derivation = self.derivation
        step = derivation.sum_of(self.parts)
        for group, row in self.twins:
            rest = derivation.lemmas[step]
            bound, support = (
                rest.bound + self.terms.cost_of(group[:-1]),
                rest.support | mask_of(group),
            )
            step = derivation.add(
                Lemma("twins", bound, support, row, premises=(step,), groups=(group,))
            )
        return step

    def give_up_half(self) -> None:
        """Settle for a smaller proof of a weaker bound."""
        if self.parts:
            del self.parts[len(self.parts) // 2 :]
        else:
            del self.twins[len(self.twins) // 2 :]

    def run(self, clock: Clock) -> None:
        """Go on until the bound is tight, or a limit is reached."""
        self.stopped = ""
        try:
            with clock.running():
                if not self._numbers and not self.is_tight:
                    self._begin()
            with clock.working():
                while not self.is_tight:
                    self._round()
        except TimeLimitError:
            self.stopped = "The time limit was reached."
        except KeyboardInterrupt:
            self.stopped = "It was interrupted."
        except LimitError as error:
            self.stopped = error.message

    def _number(self, flaw: Flaw) -> int:
        row, derivation = self.definition.row(flaw), self.derivation
        if row not in self._numbers:
            self._numbers[row] = len(derivation.rows)
            derivation.rows.append(row)
            derivation.flaws.append(flaw)
        return self._numbers[row]

    def _learn(self, flaws: Iterable[Flaw]) -> None:
        for flaw in paced(flaws):
            self._number(flaw)

    def _begin(self) -> None:
        definition, terms = self.definition, self.terms
        if not definition.has_cheap_lists:
            definition.prepare()
        for twins in definition.twins():
            group = [v for v in twins if v not in terms.required and v not in terms.forbidden]
            if len(group) > 1:
                group.sort(key=self.costs.__getitem__)
                self.twins.append((group, self._number(definition.twin_flaw(*group[:2]))))
        fixed = mask_of(self._fixed)
        flaws = definition.every_flaw(fixed, LISTED_ROWS)
        self._learn(definition.likely_flaws(fixed) if flaws is None else flaws)
        self.parts = [self._cases.packing(self._goal()).step]

    def _goal(self) -> Goal:
        rows = list(range(len(self.derivation.rows)))
        fixed, forbidden = mask_of(self._fixed), mask_of(self.terms.forbidden)
        return Goal(rows, fixed, forbidden, math.inf, self._cases.first_depth)

    def _round(self) -> None:
        """Raise each part's bound until it has a solution. Together, those miss some rows."""
        cases, solution, cheapest = self._cases, mask_of(self._fixed), self.terms.least_cost
        goals = cases.parts(self._goal())
        outcomes = list(map(cases.packing, goals))
        total = self.terms.cost_of(self._fixed) + sum(map(cases.bound, outcomes))
        wanted = self.terms.cost_of(self.landmarks)
        try:
            for place, goal in enumerate(goals):
                while total < wanted and outcomes[place].solution is None:
                    before = cases.bound(outcomes[place])
                    target = before + min(cheapest, wanted - total)
                    outcomes[place] = cases.reach(goal._replace(target=target))
                    total += cases.bound(outcomes[place]) - before
                solution |= outcomes[place].solution or 0
        finally:
            if total >= self.bound:
                self.parts = [outcome.step for outcome in outcomes]
        if total < wanted:
            flaws = list(islice(self.definition.flaws(solution), _ROWS_A_ROUND))
            self._learn(flaws)
            self.landmarks = self.landmarks if flaws else members(solution)
