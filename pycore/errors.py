"""The exceptions that this package raises, all below `PycoreError`."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Self


class PycoreError(Exception):
    """The root of every error that this package raises."""


class InputError(PycoreError, ValueError):
    """Input or an option that cannot be used. `line` and `column` count from 1, if known."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.line = line
        self.column = column or (1 if line else None)
        self.parameters: dict[str, int] = {}
        """If a member of a range is at fault, the values of its variables."""

    @classmethod
    def at(cls, text: str, offset: int, message: str) -> Self:
        """The error for the character at `offset` of `text`."""
        return cls(message, text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset))

    def __str__(self) -> str:
        if self.line is None:
            return self.message
        return f"line {self.line}, column {self.column}: " + self.message


class LimitError(InputError):
    """The input is past one of the limits in `pycore.limits`."""


class InfeasibleError(PycoreError):
    """No set of allowed vertices resolves the graph.

    `pair` cannot be told apart; or, under the rule "covered", `unreached` cannot be reached.
    """

    def __init__(
        self,
        message: str,
        pair: tuple[Hashable, Hashable] | None = None,
        unreached: Hashable | None = None,
    ) -> None:
        super().__init__(message)
        self.pair = pair
        self.unreached = unreached


class TimeLimitError(PycoreError):
    """Time ran out before there was an answer, or before a listing was complete."""
