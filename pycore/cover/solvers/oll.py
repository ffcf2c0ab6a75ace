"""Core-guided MaxSAT on python-sat: the OLL algorithm (Morgado, Dodaro and Marques-Silva 2014).

A *wish* is a literal that a solution pays a weight for breaking. A *core* is a set of wishes that
cannot all hold. Its least weight is added to the lower bound and taken off its wishes, and the new
wish is that no second one of them is broken. A model that keeps every wish is optimal.

python-sat's own RC2 cannot be paused at a point that is the same on every run.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count, pairwise

from pysat.solvers import Cadical195, Minicard

from pycore.cover.effort import Effort

_CONFLICTS_A_CALL, _CONFLICTS_TO_SHRINK = 2000, 100
_CONFLICT_WORK, _PROPAGATIONS_A_UNIT, _WISHES_A_UNIT = 20, 15, 5


class _Counter:
    """Literals that are true if at least k of `inputs` are, made for k = 1, 2, … in turn."""

    def __init__(self, inputs: list[int], weight: int, fresh: Iterator[int]) -> None:
        self.weight = weight
        self._inputs, self._fresh, self._count = inputs, fresh, 0
        self.literals: list[int] = []
        """For the latest k: that the first k inputs have k true ones, the first k + 1, …"""

    def count_on(self) -> list[list[int]]:
        """Go on to the next k. Returns the clauses that this takes."""
        inputs, one_fewer = self._inputs[self._count :], self.literals
        self.literals = [next(self._fresh) for _ in inputs]
        self._count += 1
        clauses = [[-earlier, later] for earlier, later in pairwise(self.literals)]
        for place, literal in enumerate(self.literals):
            before = [-one_fewer[place]] if one_fewer else []
            clauses.append([*before, -inputs[place], literal])
        return clauses


class MaxSat:
    """Makes variables true at the least total of `costs`. Rows may be added at any time."""

    def __init__(self, costs: dict[int, int], effort: Effort, *, needs_several: bool) -> None:
        self.lower = 0
        self.is_refuted = False
        """No assignment meets the constraints, whatever it costs."""
        # CaDiCaL is the stronger, but only Minicard counts by itself. Glucose overruns its budget.
        self._solver = Minicard() if needs_several else Cadical195()
        self._effort, self._work_counted = effort, 0
        self._fresh = count(max(costs, default=0) + 1)
        self._wishes = {-variable: cost for variable, cost in costs.items() if cost}
        self._counters: dict[int, _Counter] = {}
        """For each wish that is a counter's latest literal."""
        self._waiting: list[_Counter] = []
        """Their next wishes are put off until the others give no more cores."""
        self._core: list[int] = []
        self._untried: list[int] = []
        """The wishes that `_core` might do without."""

    def add_row(self, variables: list[int], need: int) -> None:
        """At least `need` of `variables`, or of any literals, must be true."""
        self._effort.on_sorting(len(variables))
        if need == 1:
            self._solver.add_clause(variables)
        else:
            self._solver.add_atmost([-variable for variable in variables], len(variables) - need)

    def fresh(self) -> int:
        """A variable that costs nothing."""
        return next(self._fresh)

    def prefer(self, literals: list[int]) -> None:
        """The values to try first."""
        self._solver.set_phases(literals)

    def pay_for_rows(self, rows: Iterable[list[int]]) -> None:
        """Each row is a core, while its variables are all wished false. That takes no solver."""
        for row in rows:
            if all(-variable in self._wishes for variable in row):
                self._core = [-variable for variable in row]
                self._pay_for_core()

    def add_all_but_one(self, rows: list[list[int]]) -> None:
        """At most one of `rows` may be without a true variable."""
        excuses = [next(self._fresh) for _ in rows]
        for row, excuse in zip(rows, excuses, strict=True):
            self._solver.add_clause([*row, excuse])
        counter = _Counter(excuses, 0, self._fresh)
        self._solver.append_formula(counter.count_on() + counter.count_on())
        if counter.literals:
            self._solver.add_clause([-counter.literals[-1]])

    def advance(self, work: int, conflicts: int = _CONFLICTS_A_CALL) -> list[int] | None:
        """Go on for about this much work. Returns the true variables of an optimum, once known."""
        stop = self._effort.spent + work
        while self._effort.spent < stop and not self.is_refuted:
            if self._untried and len(self._core) > 1:
                self._try_without(self._untried.pop())
            elif self._core:
                self._pay_for_core()
            elif self._all_wishes_hold(conflicts):
                if not self._waiting:
                    return [literal for literal in self._solver.get_model() if literal > 0]
                self._wish_again()
        return None

    def _all_wishes_hold(self, conflicts: int) -> bool | None:
        """If they cannot, this sets `_core`."""
        can_hold = self._solve(list(self._wishes), conflicts)
        if can_hold is False:
            self._core = self._solver.get_core() or []
            self.is_refuted = not self._core
            self._untried = sorted(self._core, key=self._wishes.__getitem__)[::-1]
        return can_hold

    def _try_without(self, wish: int) -> None:
        rest = [other for other in self._core if other != wish]
        if self._solve(rest, _CONFLICTS_TO_SHRINK) is False:
            self._core = rest

    def _pay_for_core(self) -> None:
        core, self._core, self._untried = self._core, [], []
        least = min(map(self._wishes.__getitem__, core))
        self.lower += least
        for wish in core:
            self._wishes[wish] -= least
            if not self._wishes[wish]:
                del self._wishes[wish]
            if wish in self._counters:
                self._waiting.append(self._counters.pop(wish))
        broken = [-wish for wish in core]
        counter = _Counter(broken, least, self._fresh)
        self._solver.append_formula([broken, *counter.count_on()])  # The first one is paid for.
        self._waiting.append(counter)

    def _wish_again(self) -> None:
        for counter in self._waiting:
            self._solver.append_formula(counter.count_on())
            if counter.literals:
                wish = -counter.literals[-1]
                self._wishes[wish], self._counters[wish] = counter.weight, counter
        self._waiting.clear()

    def _solve(self, wishes: list[int], conflicts: int) -> bool | None:
        """Whether the wishes can all hold; None if that takes more conflicts."""
        self._solver.conf_budget(conflicts)
        can_hold: bool | None = self._solver.solve_limited(wishes)
        done = self._solver.accum_stats()
        work = done["conflicts"] * _CONFLICT_WORK + done["propagations"] // _PROPAGATIONS_A_UNIT
        self._effort.on_steps(work - self._work_counted + len(wishes) // _WISHES_A_UNIT, 0)
        self._work_counted = work
        return can_hold


class MaxSatWithAMiss(MaxSat):
    """For variables that all cost 1, and `lenient` rows of which one may be missed.

    An excuse that any row can use serves every core, and ties them all together. So the rows are
    first all required. A solution that misses one, with a variable of that row added, is among
    those. It remains to wish for a variable that can be dropped again, and to count it off.
    """

    def __init__(
        self, variables: list[int], lenient: list[list[int]], effort: Effort, *, needs_several: bool
    ) -> None:
        self._variables, self._lenient = variables, lenient
        self._rows: list[tuple[list[int], int]] = []
        self._kept: dict[int, int] = {}
        """From the second stage on: for each variable, that it is true and not dropped."""
        self._is_solved = False
        super().__init__(dict.fromkeys(variables, 1), effort, needs_several=needs_several)
        self.lower -= 1
        for row in lenient:
            super().add_row(row, 1)

    def add_row(self, variables: list[int], need: int) -> None:
        self._is_solved = False
        super().add_row(variables, need)
        if self._kept:
            super().add_row([self._kept[variable] for variable in variables], need)
        else:
            self._rows.append((variables, need))

    def advance(self, work: int, conflicts: int = _CONFLICTS_A_CALL) -> list[int] | None:
        """The first solutions miss no row. Go on without adding one, to get those that may."""
        if self._is_solved and not self._kept:
            self._wish_to_drop_one()
        model = super().advance(work, conflicts)
        self._is_solved = model is not None
        if model is None or not self._kept:
            return model
        true = set(model)
        return [variable for variable, kept in self._kept.items() if kept in true]

    def _wish_to_drop_one(self) -> None:
        self._kept = kept = {variable: next(self._fresh) for variable in self._variables}
        dropped = {variable: next(self._fresh) for variable in self._variables}
        for v in self._variables:
            self._solver.append_formula([[-kept[v], v], [-dropped[v], v], [-dropped[v], -kept[v]]])
        wish = next(self._fresh)
        self._solver.add_clause([-wish, *dropped.values()])
        self._wishes[wish] = 1
        self.add_all_but_one([[kept[variable] for variable in row] for row in self._lenient])
        for variables, need in self._rows:
            super().add_row([kept[variable] for variable in variables], need)
