"""The exact solver's questions about one graph: a cheapest set, all of them, and who is in them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from pycore import limits
from pycore.clock import Clock
from pycore.cover.bits import mask_of, members
from pycore.cover.kernel import Kernel
from pycore.cover.portfolio import Engine, improve
from pycore.cover.search import Search
from pycore.cover.standing import Standing
from pycore.cover.table import DistanceTable
from pycore.graphs.graph import Graph
from pycore.solving.question import Question
from pycore.solving.resolving import find_flaw
from pycore.solving.result import Membership


class ExactSolver:
    """Every method raises `TimeLimitError` when `clock` runs out."""

    def __init__(self, graph: Graph, question: Question, clock: Clock, engine: Engine) -> None:
        limits.enforce(
            len(graph.vertices),
            limits.MAX_GENERAL_VERTICES,
            "vertices for the general solver",
            "Only co-graphs, and trees without constraints, may be larger.",
        )
        self.question = question
        self.engine = engine
        self.table = DistanceTable(
            graph.reversed() if question.reverse else graph, question.rule, clock
        )

    def obstacle(self, question: Question) -> tuple[int, ...]:
        """What stays unresolved or unreached even with every allowed vertex; else nothing."""
        if not question.forbidden:
            return ()
        table = self.table
        if table.strict or table.filled:
            return next(table.flaws(table.everyone ^ mask_of(question.forbidden)), ())
        allowed = [vertex for vertex in range(table.size) if vertex not in question.forbidden]
        with table.clock.running():
            return find_flaw(table.graph, allowed, question.rule, reverse=False)

    def start(
        self, question: Question, target: int | None, report: Callable[[Standing], None]
    ) -> Standing:
        """The standing before any work, for a feasible question."""
        allowed = self.table.everyone ^ mask_of(question.forbidden)
        optional = allowed & ~mask_of(question.required)
        if optional and not question.forbidden and not self.table.covered:
            allowed ^= 1 << optional.bit_length() - 1
        standing = Standing(question, allowed, target, report)
        if self.table.size > 1:
            standing.lower = max(standing.lower, min(question.costs or (1,)))
        return standing

    def improve(self, standing: Standing) -> None:
        """Work until `standing` is settled."""
        if not standing.is_settled():
            improve(self.table, self.question, standing, self.engine)

    def families(self, best: int) -> Iterator[tuple[int, list[list[int]]]]:
        """Every set as cheap as the optimal `best`, up to swapping twins.

        Each comes with groups of twins: the set holds all of each group but one, any one.
        """
        self.table.fill()
        kernel = Kernel(self.table, self.question, keep_all=True)
        search = Search(kernel, every_set=True, prefer=best)
        for found in search.run(kernel.cost_of(best) - kernel.fixed_cost):
            self.table.clock.check()
            if found is not None:
                chosen = found | kernel.fixed
                twins = kernel.twins.items()
                yield chosen, [[v, *others] for v, others in twins if not chosen >> v & 1]

    def sets(self, best: int) -> Iterator[list[int]]:
        """Every set as cheap as the optimal `best`, once."""
        for chosen, groups in self.families(best):
            whole = chosen | mask_of(group[0] for group in groups)
            for spared in product(*groups):
                yield members(whole ^ mask_of(spared))

    def classify(self, best: int, verdicts: list[Membership]) -> None:
        """Fill in `verdicts`: ask, for each vertex in doubt, for an optimal set that differs."""
        question, everyone = self.question, self.table.everyone
        self.table.fill()
        optimum = question.cost_of(members(best))
        kernel = Kernel(self.table, question, keep_all=True)
        twins = [mask_of([spared, *others]) for spared, others in kernel.twins.items()]
        varies = 0

        def note(found: int) -> None:
            nonlocal varies
            news = found ^ best
            for group in twins:
                news |= group if group & found and group & ~found else 0
            for vertex in members(news & ~varies):
                verdicts[vertex] = "some"
            varies |= news

        note(best)
        for vertex in members(best & ~kernel.required):
            # The swaps of one landmark settle many vertices without a proof.
            rest = best ^ 1 << vertex
            for other in self._replacements(rest, kernel.costs[vertex], everyone & ~varies & ~best):
                note(rest | 1 << other)
        for vertex in range(self.table.size):
            if varies >> vertex & 1:
                continue
            if found := self._differing_set(best, vertex, optimum):
                note(found)
            else:
                verdicts[vertex] = "every" if best >> vertex & 1 else "none"

    def _replacements(self, rest: int, cost: int, candidates: int) -> Iterator[int]:
        table, question = self.table, self.question
        for flaw in table.flaws(rest):
            candidates &= table.row(flaw)
        for other in members(candidates & ~mask_of(question.forbidden)):
            if question.cost_of([other]) == cost and not any(table.flaws(rest | 1 << other)):
                yield other

    def _differing_set(self, best: int, vertex: int, optimum: int) -> int | None:
        """An optimal set that has `vertex` if `best` has not, and the other way round."""
        question = self.question
        self.table.clock.check()
        if vertex in question.required or vertex in question.forbidden:
            return None
        if best >> vertex & 1:
            question = replace(question, forbidden=question.forbidden | {vertex})
            if self.obstacle(question):
                return None
        else:
            question = replace(question, required=question.required | {vertex})
        standing = self.start(question, optimum, lambda _: None)
        standing.lower = max(standing.lower, optimum)
        if not standing.is_settled():
            improve(self.table, question, standing, self.engine)
        return standing.best if standing.upper <= optimum else None
