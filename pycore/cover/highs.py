"""The one interface to the ILP solver, and its native implementation on `highspy`.

The page registers another implementation, which calls HiGHS compiled to WebAssembly.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from importlib.util import find_spec
from itertools import accumulate, chain
from typing import Any, NamedTuple


class CoverModel(NamedTuple):
    """Choose columns of least total cost so that each row has one."""

    costs: list[float]
    rows: list[list[int]]
    start: list[int]
    """A known solution."""
    options: dict[str, bool | int | float | str]
    """HiGHS options, with `time_limit` and `mip_max_nodes` among them."""


class CoverOutcome(NamedTuple):
    """What a run found."""

    solutions: list[list[int]]
    """Each better than the one before."""
    lower_bound: float
    iterations: int


Backend = Callable[[CoverModel, Callable[[float], None]], CoverOutcome]
"""Solves a model, and passes lower bounds to the callback as it proves them."""

_THREAD = "pycore-highs"
_registered: list[Backend] = []


def register_backend(backend: Backend) -> None:
    """Use `backend` in place of `highspy`."""
    _registered[:] = [backend]


def find_backend() -> Backend | None:
    """The ILP solver, if there is one. Nothing is imported until it is called."""
    if _registered:
        return _registered[0]
    return _solve_natively if find_spec("highspy") else None


def is_winding_down() -> bool:
    """Whether a cancelled run is still going; HiGHS can take seconds to notice."""
    import threading

    return any(thread.name == _THREAD for thread in threading.enumerate())


def _solve_natively(model: CoverModel, on_bound: Callable[[float], None]) -> CoverOutcome:
    from threading import Event, Thread

    highs = _load(model)
    solutions: list[list[int]] = []
    bound = [0.0]
    cancelled, finished = Event(), Event()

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

    def run() -> None:
        try:
            highs.run()
        finally:
            finished.set()

    highs.cbMipImprovingSolution.subscribe(on_solution)
    highs.cbMipInterrupt.subscribe(on_poll)
    # HiGHS blocks, and can overrun its limit. This thread stays free for Ctrl-C and the clock.
    Thread(target=run, name=_THREAD).start()
    try:
        for _ in range(int(min(float(model.options["time_limit"]), 1e9) * 10) + 2):
            if finished.wait(0.1):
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
    width, height = len(model.costs), len(model.rows)
    problem = highspy.HighsLp()
    problem.num_col_, problem.num_row_ = width, height
    problem.col_cost_ = model.costs
    problem.col_lower_, problem.col_upper_ = [0.0] * width, [1.0] * width
    problem.row_lower_, problem.row_upper_ = [1.0] * height, [highspy.kHighsInf] * height
    problem.integrality_ = [highspy.HighsVarType.kInteger] * width
    entries = list(chain.from_iterable(model.rows))
    problem.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    problem.a_matrix_.start_ = [0, *accumulate(map(len, model.rows))]
    problem.a_matrix_.index_, problem.a_matrix_.value_ = entries, [1.0] * len(entries)
    highs.passModel(problem)
    start, chosen = highspy.HighsSolution(), set(model.start)
    start.col_value = [float(column in chosen) for column in range(width)]
    highs.setSolution(start)
    return highs
