"""The time limit of one call, shared by all its phases."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from pycore.errors import InputError, TimeLimitError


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
            raise TimeLimitError("The time limit was reached. Raise it to get the rest.")

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Time spent inside does not count."""
        before = monotonic()
        try:
            yield
        finally:
            self.deadline += monotonic() - before
