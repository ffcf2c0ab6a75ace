"""Searches the subtrees of one run in batches, here or on an executor.

A batch's outcome depends on the batch alone, batches are made in a fixed order, and outcomes are
taken in that order. So the run is the same with any number of workers, and with none.
"""

from __future__ import annotations

import threading
from collections import deque
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from pycore.cover.effort import SECOND, TURN
from pycore.cover.exact.branch_and_bound import Search, Subtree
from pycore.cover.exact.pair_sets import PairSets
from pycore.cover.kernel import Kernel

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_BATCH_WORK = SECOND // 10
_WAITING_BATCHES = 64
"""This many workers can be kept busy."""
_WAIT_SECONDS = 0.05
_unpacked = threading.local()
"""A worker's copy of the latest job."""


class _Outcome(NamedTuple):
    solutions: list[int]
    unfinished: list[Subtree]
    work: int


@dataclass
class _Job:
    kernel: Kernel
    rows: list[int]
    pairs: PairSets | None = None

    def run(self, budget: int, subtrees: list[Subtree]) -> _Outcome:
        search = Search(self.kernel, self.rows)
        search.pairs = self.pairs
        search.start(budget, subtrees)
        self.pairs = search.pairs
        solutions = list(search.advance(_BATCH_WORK))
        return _Outcome(solutions, search.open_subtrees(), search.effort.spent)


def _run_elsewhere(packed: bytes, budget: int, subtrees: list[Subtree]) -> _Outcome:
    import pickle

    if getattr(_unpacked, "packed", None) != packed:
        _unpacked.job = pickle.loads(packed)
        _unpacked.job.kernel.problem.prepare()
        _unpacked.packed = packed
    job: _Job = _unpacked.job
    return job.run(budget, subtrees)


@dataclass
class _Batch:
    budget: int
    subtrees: list[Subtree]
    future: Future[_Outcome] | None = None


class WorkerPool:
    """Takes over `search`, which from now on only walks the top of its tree."""

    def __init__(self, search: Search, executor: Executor | None) -> None:
        self._search, self._executor = search, executor
        self._job = _Job(search.kernel, search.rows[:], search.pairs)
        self._subtrees: list[Subtree] = []
        search.handed_over = self._subtrees
        self._batches: deque[_Batch] = deque()
        self._batch_size = 1

    @property
    def is_finished(self) -> bool:
        """Whether the whole tree has been searched."""
        return self._search.is_finished and not self._subtrees and not self._batches

    def advance(self) -> list[int]:
        """Make a batch, or take the outcome of the oldest. Returns any solutions."""
        search = self._search
        if len(self._batches) < _WAITING_BATCHES and (self._subtrees or not search.is_finished):
            if len(self._subtrees) < self._batch_size and not search.is_finished:
                return list(search.advance(TURN))
            self._batches.append(_Batch(search.budget, self._subtrees[: self._batch_size]))
            del self._subtrees[: self._batch_size]
            return []
        batch = self._batches[0]
        outcome = self._outcome(batch)
        if outcome is None:
            return []
        self._batches.popleft()
        search.effort.spent += outcome.work
        self._plan(batch, outcome)
        return outcome.solutions

    def pause(self) -> None:
        """Withdraw the batches from the executor. They are sent again when needed."""
        for batch in self._batches:
            if batch.future and batch.future.cancel():
                batch.future = None

    def _plan(self, batch: _Batch, outcome: _Outcome) -> None:
        """Size the next batches like this one should have been, and share out what it left."""
        fitting = len(batch.subtrees) * _BATCH_WORK // (2 * outcome.work + 1)
        self._batch_size = max(1, min(fitting, 2 * self._batch_size))
        room = _WAITING_BATCHES - len(self._batches) if self._search.is_finished else 1
        parts = min(room, len(outcome.unfinished))
        for part in range(parts):
            self._batches.append(_Batch(self._search.budget, outcome.unfinished[part::parts]))

    @cached_property
    def _packed(self) -> bytes:
        import pickle

        return pickle.dumps(_Job(self._job.kernel, self._job.rows))

    def _outcome(self, batch: _Batch) -> _Outcome | None:
        """None while a worker is still at it."""
        if self._executor is None:
            return self._job.run(batch.budget, batch.subtrees)
        try:
            for waiting in self._batches:
                waiting.future = waiting.future or self._executor.submit(
                    _run_elsewhere, self._packed, waiting.budget, waiting.subtrees
                )
            assert batch.future is not None
            return batch.future.result(_WAIT_SECONDS)
        except TimeoutError:
            return None
        except Exception:  # The workers are lost, so the rest is done here.
            self._executor = None
            return None
