"""The one interface to the ILP solver, and its native implementation on `highspy`.

The page registers another implementation, which calls HiGHS compiled to WebAssembly.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from importlib.util import find_spec
from itertools import accumulate, chain
from typing import Any, NamedTuple

_LARGEST_COST = 10**6
_TOLERANCE = 1e-4
_MOST_SECONDS, _MOST_NODES = 1e9, 2**31 - 1
_POLL_SECONDS = 0.1
_SET_UP_WORK, _ENTRY_WORK, _PIVOT_WORK, _ENTRIES_A_UNIT = 20_000, 10, 70, 500
_LIGHT_OPTIONS: dict[str, bool | int | float] = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pool_soft_limit": 20,
    "mip_pscost_minreliable": 1,
}
"""No heuristics and few cuts. With a good start, a small model takes a third of the time."""


class CoverModel(NamedTuple):
    """Choose columns of least total cost so that the values in each row reach its demand."""

    costs: list[float]
    starts: list[int]
    """Where each row begins in `columns` and `values`, and where the last ends."""
    columns: list[int]
    values: list[int]
    demands: list[int]
    start: list[int]
    """A known solution."""
    options: dict[str, bool | int | float | str]
    """HiGHS options, with `time_limit` and `mip_max_nodes` among them."""
    is_fractional: bool = False


class CoverOutcome(NamedTuple):
    """What a run found."""

    solutions: list[list[int]]
    """Each better than the one before."""
    lower_bound: float
    iterations: int
    values: Sequence[float] = ()
    """Of a fractional model that was solved: for each column, and then the dual for each row."""


Backend = Callable[[CoverModel, Callable[[float], None]], CoverOutcome]
"""Solves a model, and passes lower bounds to the callback as it proves them."""


class Solved(NamedTuple):
    """A run's outcome in the caller's columns and costs."""

    solutions: list[list[int]]
    bound: int
    work: int


class ModelBuilder:
    """Collects rows, and numbers the columns that occur in them."""

    def __init__(self, costs: Sequence[int]) -> None:
        self._costs = costs
        self._places: dict[int, int] = {}
        self._lenient: dict[int, Sequence[int]] = {}
        self._model = CoverModel([], [0], [], [], [], [], {})

    def add(self, columns: Sequence[int], demand: int, weights: Sequence[int] = ()) -> None:
        """Add a row. Without `weights`, each column counts 1."""
        model, places = self._model, self._places
        model.columns.extend([places.setdefault(column, len(places)) for column in columns])
        model.values.extend(weights or [1] * len(columns))
        model.starts.append(len(model.columns))
        model.demands.append(demand)

    def add_all_but_one(self, rows: Sequence[Sequence[int]]) -> None:
        """Add rows of which one may be missed. Each gets a free column below 0 as its excuse."""
        self._lenient = {-number: row for number, row in enumerate(rows, 1)}
        for excuse, row in self._lenient.items():
            self.add([*row, excuse], 1)
        self.add(list(self._lenient), -1, [-1] * len(rows))

    def solve(
        self,
        backend: Backend,
        *,
        start: Iterable[int],
        seconds: float,
        nodes: int,
        is_light: bool = False,
        on_bound: Callable[[int], None] = lambda bound: None,
    ) -> Solved:
        """Run HiGHS once. Each bound that it proves, the last too, goes to `on_bound`."""
        columns = list(self._places)
        costs = [self._costs[column] if column >= 0 else 0 for column in columns]
        unit = -(-max([1, *costs]) // _LARGEST_COST)
        known = set(start)
        known.update([excuse for excuse, row in self._lenient.items() if known.isdisjoint(row)])

        def whole(bound: float) -> int:
            slack = _TOLERANCE + abs(bound) / 1e9
            return max(0, math.ceil(bound - slack)) * unit if math.isfinite(bound) else 0

        model = self._model._replace(
            costs=[float(cost // unit) for cost in costs],  # Down, so that bounds hold.
            start=[self._places[column] for column in sorted(known) if column in self._places],
            options={
                "output_flag": False,
                "time_limit": min(seconds, _MOST_SECONDS),
                "mip_max_nodes": min(nodes, _MOST_NODES),
                "mip_rel_gap": 0.0,
                "mip_abs_gap": 0.99,  # Costs are whole, so a smaller gap is no gap.
                "mip_heuristic_run_feasibility_jump": False,  # A solution is known.
                **(_LIGHT_OPTIONS if is_light else {}),
            },
        )
        outcome = backend(model, lambda bound: on_bound(whole(bound)))
        on_bound(whole(outcome.lower_bound))
        entries = len(model.columns)
        pivots = outcome.iterations * (_PIVOT_WORK + entries // _ENTRIES_A_UNIT)
        solutions = [
            [columns[at] for at in found if columns[at] >= 0] for found in outcome.solutions
        ]
        work = _SET_UP_WORK + _ENTRY_WORK * entries + pivots
        return Solved(solutions, whole(outcome.lower_bound), work)


def solve_fractionally(
    backend: Backend, costs: list[float], rows: list[list[int]], demands: list[int], seconds: float
) -> tuple[Sequence[float], Sequence[float]] | None:
    """A vertex of the linear program, and one of its dual; None if time ran out."""
    columns = list(chain.from_iterable(rows))
    starts = [0, *accumulate(map(len, rows))]
    model = CoverModel(costs, starts, columns, [1] * len(columns), demands, [], {}, True)
    model.options.update(
        output_flag=False, solver="simplex", time_limit=min(seconds, _MOST_SECONDS)
    )
    values = backend(model, lambda bound: None).values
    return (values[: len(costs)], values[len(costs) :]) if values else None


_registered: list[Backend] = []


def register_backend(backend: Backend) -> None:
    """Use `backend` in place of `highspy`."""
    _registered[:] = [backend]


def find_backend() -> Backend | None:
    """The ILP solver, if there is one. Nothing is imported until it is called."""
    if _registered:
        return _registered[0]
    return _solve_natively if find_spec("highspy") else None


def _solve_natively(model: CoverModel, on_bound: Callable[[float], None]) -> CoverOutcome:
    from concurrent.futures import wait
    from threading import Event

    from pycore.cover.solvers.background import start_in_background

    highs = _load(model)
    solutions: list[list[int]] = []
    bound = [0.0]
    cancelled = Event()

    def keep(values: Iterable[float]) -> None:
        chosen = [column for column, value in enumerate(values) if value > 0.5]
        if chosen and chosen not in solutions:
            solutions.append(chosen)

    def on_solution(event: Any) -> None:
        keep(event.data_out.mip_solution)

    def on_poll(event: Any) -> None:
        bound[0] = max(bound[0], event.data_out.mip_dual_bound)
        if cancelled.is_set():
            event.interrupt()

    highs.cbMipImprovingSolution.subscribe(on_solution)
    highs.cbMipInterrupt.subscribe(on_poll)
    # HiGHS blocks, and can overrun its limit. This thread stays free for Ctrl-C and the clock.
    try:
        run = start_in_background(highs.run)
        for _ in range(int(float(model.options["time_limit"]) / _POLL_SECONDS) + 2):
            if wait([run], _POLL_SECONDS).done:
                run.result()
                if model.is_fractional:
                    found = highs.getSolution()
                    is_solved = highs.getModelStatus().name == "kOptimal"
                    return CoverOutcome([], 0, 0, [*found.col_value, *found.row_dual] * is_solved)
                info = highs.getInfo()
                keep(highs.getSolution().col_value)
                final = max(bound[0], info.mip_dual_bound)
                return CoverOutcome(solutions, final, max(0, info.simplex_iteration_count))
            on_bound(bound[0])
        return CoverOutcome(solutions[:], bound[0], 0)
    finally:
        cancelled.set()


def _load(model: CoverModel) -> Any:
    import highspy

    highs = highspy.Highs()
    for name, value in model.options.items():
        highs.setOptionValue(name, value)
    width, height = len(model.costs), len(model.demands)
    problem = highspy.HighsLp()
    problem.num_col_, problem.num_row_ = width, height
    problem.col_cost_ = model.costs
    problem.col_lower_, problem.col_upper_ = [0.0] * width, [1.0] * width
    problem.row_lower_, problem.row_upper_ = (
        list(map(float, model.demands)),
        [highspy.kHighsInf] * height,
    )
    problem.integrality_ = [highspy.HighsVarType.kInteger] * width * (not model.is_fractional)
    problem.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    problem.a_matrix_.start_ = model.starts
    problem.a_matrix_.index_, problem.a_matrix_.value_ = (
        model.columns,
        list(map(float, model.values)),
    )
    highs.passModel(problem)
    if model.is_fractional:
        return highs
    start, chosen = highspy.HighsSolution(), set(model.start)
    start.col_value = [float(column in chosen) for column in range(width)]
    highs.setSolution(start)
    return highs
