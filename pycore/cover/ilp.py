"""The integer program with lazy rows: solve for some rows, add those that the solution misses.

Fewer rows can only make the optimum smaller, so each bound holds for the whole problem.
"""

from __future__ import annotations

import math

from pycore.cover.bits import mask_of, members
from pycore.cover.highs import Backend, CoverModel
from pycore.cover.kernel import Kernel
from pycore.cover.local_search import LocalSearch
from pycore.cover.pool import undominated
from pycore.cover.standing import Standing

_LARGEST_COST = 10**6
_SHORT_ROW = 8
_ENTRIES_A_ROUND = 150_000


class LazyProgram:
    """One `step` is one run of HiGHS, ended by a node limit so that runs can be repeated."""

    def __init__(
        self, kernel: Kernel, standing: Standing, local: LocalSearch, backend: Backend
    ) -> None:
        self.kernel = kernel
        self.standing = standing
        self.local = local
        self.work = 0
        self.is_spent = False
        """More runs cannot help: the costs are too finely spaced for floating point."""
        self._backend = backend
        self._rows: list[int] = []
        self._nodes = 50
        self._unit = max(1, -(-max(kernel.costs) // _LARGEST_COST))

    def step(self) -> None:
        """Solve once, then take the bound, the solutions and the rows that they miss."""
        kernel, standing = self.kernel, self.standing
        if not self._rows:
            self._add(self._first_rows())
        model, columns = self._model()
        kernel.table.clock.check()
        outcome = self._backend(model, self._prove)
        self._prove(outcome.lower_bound)
        entries = sum(map(len, model.rows))
        self.work += 20_000 + 10 * entries + outcome.iterations * (40 + entries // 500)
        missed: list[int] = []
        cheaper = None
        for solution in outcome.solutions[-4:]:
            chosen = mask_of(columns[column] for column in solution)
            if kernel.cost_of(chosen) + kernel.fixed_cost < standing.upper:
                cheaper = chosen
                rows = kernel.missed_rows(chosen, max(100, kernel.size // 2))
                missed += rows
                if not rows:
                    standing.offer(chosen | kernel.fixed)
        if missed and cheaper is not None:
            self._add(sorted(missed, key=int.bit_count))
            self.local.learn(missed)
            self.local.restart(cheaper)
            self.local.construct()
        else:
            self.is_spent = self._nodes > 10**8
            self._nodes *= 30

    def _first_rows(self) -> list[int]:
        """The rows that the local search found hardest to hit, the short ones first."""
        rows, weights = self.local.pool.rows, self.local.weights
        order = sorted(range(len(rows)), key=lambda i: rows[i].bit_count() ** 2 / weights[i])
        count = 2 * self.kernel.free.bit_count()
        short = [rows[i] for i in order[count:] if rows[i].bit_count() <= _SHORT_ROW]
        return [rows[i] for i in order[:count]] + short

    def _add(self, rows: list[int]) -> None:
        room = _ENTRIES_A_ROUND
        for row in rows:
            self._rows.append(row)
            room -= row.bit_count()
            if room < 0:
                break
        self._rows = undominated(self.kernel.size, self._rows)

    def _model(self) -> tuple[CoverModel, list[int]]:
        clock = self.kernel.table.clock
        rows = []
        for row in self._rows:
            clock.check()
            rows.append(members(row))
        columns = sorted({vertex for row in rows for vertex in row})
        place = {vertex: column for column, vertex in enumerate(columns)}
        model = CoverModel(
            # Rounding costs down keeps the bound valid.
            [float(self.kernel.costs[vertex] // self._unit) for vertex in columns],
            [[place[vertex] for vertex in row] for row in rows],
            [place[vertex] for vertex in members(self.standing.best) if vertex in place],
            {
                "output_flag": False,
                "time_limit": min(clock.remaining(), 1e9),
                "mip_max_nodes": min(self._nodes, 2**31 - 1),
                "mip_rel_gap": 0.0,
                "mip_abs_gap": 0.99,  # Costs are whole, so a smaller gap is no gap.
            },
        )
        return model, columns

    def _prove(self, bound: float) -> None:
        if math.isfinite(bound):
            whole = math.ceil(bound - 1e-4 - 1e-9 * abs(bound))
            self.standing.prove(self.kernel.fixed_cost + whole * self._unit, "ilp")
