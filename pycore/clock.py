"""The time limit of one call, shared by all its phases."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from itertools import chain, islice
from time import monotonic
from typing import TypeVar

from pycore.errors import InputError, TimeLimitError

GRACE_SECONDS = 1.0
"""Reading and preparing a graph get this long under any limit; without them there is no answer."""
_OVERRUN_SECONDS = 0.15
_STRETCH = 128
_TIME_IS_UP = "The time limit was reached. Raise it to get the rest."
_deadline = ContextVar("deadline", default=math.inf)
_Item = TypeVar("_Item")


class Clock:
    """Counts down from `seconds`; None is no limit."""

    def __init__(self, seconds: float | None) -> None:
        self.restart(seconds)

    def restart(self, seconds: float | None) -> None:
        """Count down anew."""
        if seconds is not None and not seconds >= 0:
            raise InputError(f"The time limit must be 0 or more seconds, not {seconds}.")
        self.started = monotonic()
        self.deadline = math.inf if seconds is None else self.started + seconds

    def elapsed(self) -> float:
        """Seconds since the start."""
        return monotonic() - self.started

    def remaining(self) -> float:
        """Seconds left, at least 0."""
        return max(0.0, self.deadline - monotonic())

    def check(self) -> None:
        """Raise `TimeLimitError` once the time is up."""
        if monotonic() >= self.deadline:
            raise TimeLimitError(_TIME_IS_UP)

    def running(self) -> AbstractContextManager[None]:
        """Inside, `check_time` and `paced` follow this clock, with `GRACE_SECONDS` at least."""
        return _until(max(self.deadline, self.started + GRACE_SECONDS))

    def working(self) -> AbstractContextManager[None]:
        """Like `running`, for engines. A turn may end a little late, so that it is not lost."""
        return _until(self.deadline + _OVERRUN_SECONDS)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Time spent inside does not count."""
        before = monotonic()
        try:
            yield
        finally:
            self.deadline += monotonic() - before


@contextmanager
def limited_to(seconds: float | None, goal: str) -> Iterator[None]:
    """Run a clock for work that has no partial answer. One that runs already still holds.

    `goal` ends the error's sentence, as in "the set was checked".
    """
    clock, outer = Clock(seconds), _deadline.get()
    try:
        with clock.running(), _until(min(outer, _deadline.get())):
            yield
    except TimeLimitError:
        raise TimeLimitError(f"The time limit was reached before {goal}. Raise it.") from None


@contextmanager
def _until(deadline: float) -> Iterator[None]:
    token = _deadline.set(deadline)
    try:
        yield
    finally:
        _deadline.reset(token)


def check_time() -> None:
    """Raise `TimeLimitError` if the running clock is up. It spares passing one to every loop."""
    deadline = _deadline.get()
    if deadline < math.inf and monotonic() >= deadline:
        raise TimeLimitError(_TIME_IS_UP)


def paced(items: Iterable[_Item]) -> Iterable[_Item]:
    """`items`, with a look at the running clock after each stretch of them."""
    if _deadline.get() == math.inf or (isinstance(items, list) and len(items) <= _STRETCH):
        return items
    return chain.from_iterable(_stretches(iter(items)))


def _stretches(items: Iterator[_Item]) -> Iterator[Iterable[_Item]]:
    yield islice(items, _STRETCH)
    for first in items:
        check_time()
        yield chain((first,), islice(items, _STRETCH))
