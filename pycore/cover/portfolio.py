"""Runs the engines in turns until the bounds meet. It can be stopped and resumed between turns."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pycore.clock import Clock
from pycore.cover.engine import Runner
from pycore.cover.exact.deepening import Deepening
from pycore.cover.exact.packing import packing_bound
from pycore.cover.exact.sweep import Sweep
from pycore.cover.exact.vertex_cover import VertexCover, is_vertex_cover
from pycore.cover.forecast import Forecast
from pycore.cover.heuristics.exchange import Exchange
from pycore.cover.heuristics.local_search import LocalSearch
from pycore.cover.heuristics.shortcuts import Shortcuts
from pycore.cover.heuristics.swaps import SWAPPED_ROW, SwapSearch
from pycore.cover.incumbent import Incumbent
from pycore.cover.kernel import Kernel
from pycore.cover.problem import Problem
from pycore.cover.solvers.highs import find_backend
from pycore.cover.solvers.ilp import LazyProgram
from pycore.cover.solvers.maxsat import CoreGuided, has_sat_solver
from pycore.cover.terms import Engine, Terms

if TYPE_CHECKING:
    from concurrent.futures import Executor


class Portfolio:
    """The engines for one problem, whose rows have been prepared."""

    def __init__(
        self,
        problem: Problem,
        terms: Terms,
        incumbent: Incumbent,
        clock: Clock,
        engine: Engine,
        executor: Executor | None = None,
    ) -> None:
        kernel, self._incumbent, self._clock = Kernel(problem, terms), incumbent, clock
        packed = packing_bound(kernel, kernel.rows, kernel.free)
        incumbent.prove(kernel.fixed_cost + packed, "bounds")
        self._local = local = LocalSearch(kernel, incumbent)
        self._exchange = Exchange(kernel, incumbent)
        self._search = Deepening(kernel, incumbent, executor)
        self._forecast = Forecast(kernel, incumbent, self._search)
        shortcuts = Shortcuts(kernel, incumbent, local, self._exchange)
        self._swaps = SwapSearch(kernel, incumbent)
        sets = self._swaps if kernel.row_length <= SWAPPED_ROW else local
        own: list[Runner] = [shortcuts, self._exchange, sets, self._search]
        outside: list[Runner] = []
        if engine in ("auto", "maxsat") and has_sat_solver():
            outside.append(CoreGuided(kernel, incumbent))
        if engine in ("auto", "ilp") and (backend := find_backend()):
            outside.append(LazyProgram(kernel, incumbent, local, shortcuts, backend, clock))
        if engine == "auto":
            special = VertexCover if is_vertex_cover(kernel) else Sweep
            self._ranks = [[*own, special(kernel, incumbent), *outside]]
        else:
            self._ranks = [outside, own]
        """A later rank gets turns only when no engine of an earlier one wants any."""

    def run(self) -> None:
        """Work until the incumbent is settled, or the clock raises `TimeLimitError`."""
        try:
            while not self._incumbent.is_settled():
                self._clock.check()
                self._worthiest().take_turn()
        finally:
            self._search.pause()

    def _worthiest(self) -> Runner:
        if not self._local.has_begun:
            return self._local
        on_sets = self._local.effort.spent + self._exchange.effort.spent + self._swaps.spent
        outlook = self._forecast.outlook(on_sets)
        for rank in self._ranks:
            worths = [runner.worth(outlook) for runner in rank]
            if any(worths):
                break
        return rank[worths.index(max(worths))]
