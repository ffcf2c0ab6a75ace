"""The questions about one problem: a cheapest solution, all of them, and who is in them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING

from pycore import limits
from pycore.bits import mask_of, members
from pycore.clock import Clock
from pycore.cover.effort import TURN
from pycore.cover.exact.branch_and_bound import Search
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.portfolio import Portfolio
from pycore.cover.problem import Problem
from pycore.cover.solvers.highs import find_backend
from pycore.cover.solvers.row_generation import LazyRows
from pycore.cover.solvers.short_rows import ShortRows
from pycore.cover.terms import Engine, Membership, Terms

if TYPE_CHECKING:
    from concurrent.futures import Executor


class Optima:
    """Every method raises `TimeLimitError` when `clock` runs out. The terms must be feasible."""

    def __init__(self, problem: Problem, terms: Terms, clock: Clock, engine: Engine) -> None:
        self.problem, self.terms, self.clock, self.engine = problem, terms, clock, engine
        self._everything = (1 << problem.size) - 1
        self._lists: LazyRows | ShortRows | None = None
        self._portfolio: Portfolio | None = None

    def improve(self, incumbent: Incumbent, executor: Executor | None = None) -> None:
        """Work until `incumbent` is settled. A later call goes on where this one stopped."""
        self.clock.check()
        with self.clock.working():
            if self._portfolio is None:
                incumbent.prove(self.problem.quick_bound() * self.terms.least_cost, "bounds")
                fits_bit_sets = self.problem.size <= limits.MAX_GENERAL_VERTICES
                if not fits_bit_sets or (
                    self.problem.suits_presolve and self.engine in ("auto", "ilp")
                ):
                    self._improve_by_lists(incumbent, may_give_up=fits_bit_sets)
                if incumbent.is_settled():
                    return
                self.problem.prepare()
                self._portfolio = Portfolio(
                    self.problem, self.terms, incumbent, self.clock, self.engine, executor
                )
            self._portfolio.run()

    def _improve_by_lists(self, incumbent: Incumbent, *, may_give_up: bool) -> None:
        """Return unsettled only if rows as bit sets promise more."""
        lists = self._lists = self._lists or self._engine_on_lists(incumbent)
        while not incumbent.is_settled() and not (lists.is_stuck and may_give_up):
            self.clock.check()
            lists.take_turn()

    def _engine_on_lists(self, incumbent: Incumbent) -> LazyRows | ShortRows:
        problem, terms = self.problem, self.terms
        if problem.has_short_lists and self.engine != "ilp":
            return ShortRows(problem, terms, incumbent)
        lazy = LazyRows(problem, terms, incumbent, self.clock, find_backend())
        allowed = self._everything ^ mask_of(terms.forbidden)
        if lazy.is_stuck and (guess := problem.quick_guess(allowed)):
            guess |= mask_of(terms.required)
            if not any(problem.flaws(guess)):
                incumbent.offer(guess)
        return lazy

    def _kernel_of_all(self) -> Kernel:
        most, remedy = limits.MAX_GENERAL_VERTICES, "Ask only for one minimum set."
        limits.enforce(self.problem.size, most, "vertices for this question", remedy)
        self.clock.check()
        with self.clock.working():
            self.problem.prepare()
            return Kernel(self.problem, self.terms, keep_all=True)

    def families(self, best: int) -> Iterator[tuple[int, list[list[int]]]]:
        """Every solution as cheap as the optimal `best`, up to swapping twins.

        Each comes with groups of twins: the solution holds all of each group but one, any one.
        """
        kernel = self._kernel_of_all()
        search = Search(kernel, prefer=best)
        search.start(kernel.cost_of(best) - kernel.fixed_cost)
        while not search.is_finished:
            self.clock.check()
            with self.clock.working():
                found = [chosen | kernel.fixed for chosen in search.advance(TURN)]
            for chosen in found:
                twins = kernel.twins.items()
                yield chosen, [[c, *others] for c, others in twins if not chosen >> c & 1]

    def solutions(self, best: int) -> Iterator[list[int]]:
        """Every solution as cheap as the optimal `best`, once."""
        for chosen, groups in self.families(best):
            whole = chosen | mask_of([group[0] for group in groups])
            for spared in product(*groups):
                yield members(whole ^ mask_of(spared))

    def classify(self, best: int, verdicts: list[Membership]) -> None:
        """Fill in `verdicts`: ask, for each column in doubt, for an optimum that differs there."""
        kernel = self._kernel_of_all()
        twins = [mask_of([spared, *others]) for spared, others in kernel.twins.items()]
        varies = 0

        def note(found: int) -> None:
            nonlocal varies
            news = found ^ best
            for group in twins:
                news |= group if group & found and group & ~found else 0
            for column in members(news & ~varies):
                verdicts[column] = "some"
            varies |= news

        note(best)
        with self.clock.working():
            # The swaps of one column settle many others without a proof.
            for column in members(best & ~kernel.required):
                rest = best ^ 1 << column
                for other in self._replacements(rest, kernel.costs[column], ~varies & ~best):
                    note(rest | 1 << other)
            for column in range(self.problem.size):
                if varies >> column & 1:
                    continue
                if (found := self._differing(best, column)) is not None:
                    note(found)
                else:
                    verdicts[column] = "every" if best >> column & 1 else "none"

    def _replacements(self, rest: int, cost: int, candidates: int) -> Iterator[int]:
        problem, terms = self.problem, self.terms
        candidates &= self._everything & ~mask_of(terms.forbidden)
        for flaw in problem.flaws(rest):
            candidates &= problem.row(flaw)
        for other in members(candidates):
            self.clock.check()
            if terms.cost_of([other]) == cost and not any(problem.flaws(rest | 1 << other)):
                yield other

    def _differing(self, best: int, column: int) -> int | None:
        """An optimal solution that has `column` if `best` has not, and the other way round."""
        terms, optimum = self.terms, self.terms.cost_of(members(best))
        self.clock.check()
        if column in terms.required or column in terms.forbidden:
            return None
        if best >> column & 1:
            terms = replace(terms, forbidden=terms.forbidden | {column})
        else:
            terms = replace(terms, required=terms.required | {column})
        allowed = self._everything ^ mask_of(terms.forbidden)
        if best >> column & 1 and any(self.problem.flaws(allowed)):
            return None
        incumbent = Incumbent(terms, allowed)
        incumbent.lower, incumbent.target = max(incumbent.lower, optimum), optimum
        if not incumbent.is_settled():
            Portfolio(self.problem, terms, incumbent, self.clock, self.engine).run()
        return incumbent.best if incumbent.upper <= optimum else None
