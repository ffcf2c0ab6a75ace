"""A cursor over the text of a family, and the arithmetic in its arguments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from pycore import limits
from pycore.errors import InputError, LimitError
from pycore.families.language.program import LARGEST_NUMBER, Arithmetic
from pycore.graphs.names import shown

_SPACE = re.compile(r"(?>(?:[\s$]++|#[^\n]*+|\\[,; ])*)")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉−", "0123456789-")
VARIABLE = r"[a-wyz](?![^\W\d])"
"""One letter; x is the product."""
_MOST_DIGITS = 40

_Parts = list[int | float | str]


class Scanner:
    """Each method skips white space and comments first."""

    def __init__(self, text: str) -> None:
        self.original, self.text, self.at = text, text.translate(_SUBSCRIPTS), 0
        self.depth = 0
        self.used: dict[str, int] = {}
        """Where each variable is first used."""

    @property
    def offset(self) -> int:
        """Where the next token starts."""
        gap = _SPACE.match(self.text, self.at)
        return gap.end() if gap else self.at

    def peek(self, pattern: str, *, glued: bool = False) -> re.Match[str] | None:
        """The match of `pattern` at the next token; if `glued`, with no space before it."""
        return re.compile(pattern).match(self.text, self.at if glued else self.offset)

    def take(self, pattern: str, *, glued: bool = False) -> str | None:
        """Move past `pattern` if it comes next, and return its text."""
        match = self.peek(pattern, glued=glued)
        self.at = match.end() if match else self.at
        return match and match[0]

    def need(self, pattern: str, what: str) -> str:
        """`take`, or an error that says `what` is missing."""
        found = self.take(pattern)
        if found is None:
            raise self.expected(what)
        return found

    def expected(self, what: str) -> InputError:
        """The error for something else than `what`."""
        found = self.peek(r"\w+|\S")
        return self.error(f"Expected {what} here, not {shown(found[0]) if found else 'the end'}.")

    def error(self, message: str, offset: int | None = None) -> InputError:
        """An error at `offset`, or at the next token."""
        end = len(self.text.rstrip())
        return InputError.at(
            self.original, min(self.offset, end) if offset is None else offset, message
        )

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Bounds the parser's recursion."""
        self.depth += 1
        if self.depth > limits.MAX_FAMILY_NESTING:
            message = f"Brackets nest deeper than {limits.MAX_FAMILY_NESTING}. Flatten them."
            raise LimitError.at(self.original, self.offset, message)
        yield
        self.depth -= 1

    def number(self) -> Arithmetic:
        """Sums and products of whole numbers and variables, such as 2n + 1."""
        return Arithmetic(self.offset, self._sum())

    def single_number(self) -> Arithmetic:
        """One number or variable."""
        return Arithmetic(self.offset, self._atom())

    def probability(self) -> Arithmetic:
        """A decimal from 0 to 1."""
        offset = self.offset
        written = self.need(r"(?:0?\.[0-9]+|[01](?:\.0*)?)(?![\d.])", "a probability from 0 to 1")
        return Arithmetic(offset, [float(written)])

    def _sum(self) -> _Parts:
        parts = [0, *self._product(), "-"] if self.take("-") else self._product()
        while sign := self.take(r"[-+]"):
            parts += [*self._product(), sign]
        return parts

    def _product(self) -> _Parts:
        parts = self._power()
        while True:
            is_implied = isinstance(parts[-1], int) and self.peek(VARIABLE, glued=True)
            sign = "*" if is_implied else self.take(r"\*(?!\*)|//?|%")
            if not sign:
                return parts
            parts += [*self._power(), sign]

    def _power(self) -> _Parts:
        parts = self._atom()
        return [*parts, *self._atom(), "^"] if self.take(r"\^|\*\*") else parts

    def _atom(self) -> _Parts:
        offset = self.offset
        if digits := self.take(r"[0-9]++(?!\.[0-9])"):
            return [min(int(digits.lstrip("0")[:_MOST_DIGITS] or "0"), LARGEST_NUMBER)]
        if name := self.take(VARIABLE):
            self.used.setdefault(name, offset)
            return [name]
        self.need(r"\(", "a whole number")
        with self.nested():
            parts = self._sum()
        self.need(r"\)", '")"')
        return parts
