"""A cursor over the text of a family, and the numbers and conditions in it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pycore import limits
from pycore.errors import InputError, LimitError
from pycore.families.syntax.arithmetic import LARGEST_NUMBER, UNARY, Arithmetic, Parts
from pycore.graphs.names import shown

_SPACE = re.compile(
    r"(?>(?:[\s$&]++|#[^\n]*+|\\[][(),;:! \\]|\\(?:begin|end)\{\w+\*?\}"
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![a-z]))*)"
)
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ−′", "0123456789ijkn-'")
_WORDS_IN_LATEX = re.compile(r"\\(?:text\w*|mbox|mathrm|mathbb|operatorname)\{([^{}]*)\}")
_BARRED_LETTER = re.compile(r"(?<=line|\\bar)\{(\w)\}(?=_)")
VARIABLE = r"[a-wyz](?![^\W\d])"
"""One letter; x is the product."""
AT_MOST, BELOW = r"<=|≤|⩽|\\leq?(?:slant)?(?![a-z])", r"<(?![-=])"
AT_LEAST, ABOVE = r">=|≥|⩾|\\geq?(?:slant)?(?![a-z])", r">"
MODULO = r"\\?[pb]?mod(?:ulo)?(?![a-z])"
_COMPARISONS = {
    "<=": AT_MOST,
    ">=": AT_LEAST,
    "<": BELOW,
    ">": ABOVE,
    "!=": r"!=|≠|\\neq?(?![a-z])",
    "=": r"==?|≡|\\equiv",
}
_BRACKETS = {
    r"\(": (r"\)", '")"', []),
    r"\|": (r"\|", '"|"', ["abs"]),
    r"⌊|\\lfloor": (r"⌋|\\rfloor", '"⌋"', ["floor"]),
    r"⌈|\\lceil": (r"⌉|\\rceil", '"⌉"', ["ceil"]),
}
_MOST_DIGITS = 40


def _plainer(text: str) -> str:
    """Without the markup that has no meaning here. Every position stays where it was."""
    text = _WORDS_IN_LATEX.sub(lambda found: found[1].rjust(len(found[0])), text)
    return _BARRED_LETTER.sub(r"  \1", text).translate(_SUBSCRIPTS)


class Scanner:
    """Each method skips white space and comments first."""

    def __init__(self, text: str) -> None:
        self.original, self.text, self.at = text, _plainer(text), 0
        self.depth = 0
        self.variable = VARIABLE
        """The pattern of a variable's name."""
        self.notes: list[str] = []
        self.used: dict[str, int] = {}
        """Where each variable is first used."""

    @property
    def offset(self) -> int:
        """Where the next token starts."""
        gap = _SPACE.match(self.text, self.at)
        return gap.end() if gap else self.at

    @property
    def is_on_a_new_line(self) -> bool:
        """Whether a line ends before the next token."""
        return "\n" in self.text[self.at : self.offset]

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

    def formula(self, read: Callable[[], Parts]) -> Arithmetic:
        """What `read` takes, with its place."""
        offset, parts = self.offset, read()
        return Arithmetic(self.original, offset, self.text[offset : self.at], parts)

    def constant(self, value: int) -> Arithmetic:
        """A number that goes without saying."""
        return Arithmetic(self.original, self.offset, str(value), [value])

    def number(self) -> Arithmetic:
        """Sums and products of whole numbers and variables, such as 2n + 1."""
        return self.formula(self._sum)

    def single_number(self) -> Arithmetic:
        """One number or variable."""
        return self.formula(self._atom)

    def braced_number(self) -> Arithmetic:
        """The same, or any number in LaTeX's braces."""
        if not self.take(r"\{"):
            return self.single_number()
        with self.nested():
            number = self.number()
        self.need(r"\}", '"}"')
        return number

    def probability(self) -> Arithmetic:
        """A decimal from 0 to 1."""
        pattern, what = r"(?:0?\.[0-9]+|[01](?:\.0*)?)(?![\d.])", "a probability from 0 to 1"
        return self.formula(lambda: [float(self.need(pattern, what))])

    def condition(self) -> Arithmetic:
        """Comparisons, put together with `and`, `or` and `not`."""
        return self.formula(self._any)

    def _any(self) -> Parts:
        parts = self._all()
        while self.take(r"or\b|\\lor\b"):
            parts += [*self._all(), "or"]
        return parts

    def _all(self) -> Parts:
        parts = self._negation()
        while self.take(r"and\b|\\land\b"):
            parts += [*self._negation(), "and"]
        return parts

    def _negation(self) -> Parts:
        negations: Parts = []
        while self.take(r"not\b"):
            negations.append("not")
        if not self._is_at_a_bracketed_condition():
            return [*self._comparisons(), *negations]
        self.take(r"\(")
        with self.nested():
            parts = self._any()
        self.need(r"\)", '")"')
        return [*parts, *negations]

    def _is_at_a_bracketed_condition(self) -> bool:
        """Whether a bracket opens here, and has a comparison inside."""
        depth, signs = 0, "|".join([*_COMPARISONS.values(), r"\b(?:odd|even)\b"])
        rest = self.text[self.offset :] if self.peek(r"\(") else ""
        for token in re.findall(rf"[()]|{signs}", rest):
            depth += {"(": 1, ")": -1}.get(token, 0)
            if depth == 0 or token not in "()":
                break
        return depth > 0

    def _comparisons(self) -> Parts:
        """Also chains such as 1 < i < j, congruences, and "i is odd"."""
        left, parts = self._remainder(), Parts()
        if parity := self.take(r"(?:is\s+)?(?:odd|even)\b"):
            return [*left, 2, "%", int(parity.endswith("odd")), "="]
        while sign := next((x for x, pattern in _COMPARISONS.items() if self.take(pattern)), ""):
            right = self._sum()
            if sign in ("=", "!=") and (modulus := self.modulus()):
                own = [*left, *right, "-", *modulus.parts, "%", 0, sign]
            else:
                own = [*left, *right, sign]
            left, parts = right, [*parts, *own, "and"] if parts else own
        if not parts:
            raise self.expected("a comparison, such as = or <,")
        return parts

    def modulus(self) -> Arithmetic | None:
        """The n of "mod n", "(mod n)" or "\\pmod{n}", if that comes next."""
        opening = self.take(rf"\(?\s*{MODULO}")
        if not opening:
            return None
        number = self.braced_number() if self.peek(r"\{") else self.number()
        if opening[0] == "(":
            self.need(r"\)", '")"')
        return number

    def index(self) -> Arithmetic:
        """A number, perhaps with its own modulus."""
        return self.formula(self._remainder)

    def _remainder(self) -> Parts:
        parts = self._sum()
        return [*parts, *modulus.parts, "%"] if (modulus := self.modulus()) else parts

    def _sum(self) -> Parts:
        parts = [0, *self._product(), "-"] if self.take("-") else self._product()
        while sign := self.take(r"\+|-(?![->])"):
            parts += [*self._product(), sign]
        return parts

    def _product(self) -> Parts:
        parts = self._power()
        while True:
            follows = rf"{self.variable}|\((?!\s*{MODULO})"
            is_implied = isinstance(parts[-1], int) and self.peek(follows, glued=True)
            sign = "*" if is_implied or self.take(r"\\cdot\b|·") else self.take(r"\*(?!\*)|//?|%")
            if not sign:
                return parts
            parts += [*self._power(), sign]

    def _power(self) -> Parts:
        parts = self._atom()
        return [*parts, *self.braced_number().parts, "^"] if self.take(r"\^|\*\*") else parts

    def _atom(self) -> Parts:
        offset = self.offset
        if digits := self.take(r"[0-9]++(?!\.[0-9])"):
            return [min(int(digits.lstrip("0")[:_MOST_DIGITS] or "0"), LARGEST_NUMBER)]
        if call := self.take(r"\\?(?:abs|gcd|min|max|floor|ceil)\s*\("):
            return self._call(call.strip("\\( \t\n"))
        if self.take(r"\\[dt]?frac(?=\s*\{)"):
            return [*self.braced_number().parts, *self.braced_number().parts, "/"]
        if name := self.take(self.variable):
            self.used.setdefault(name, offset)
            return [name]
        for opening, (closing, what, steps) in _BRACKETS.items():
            if self.take(opening):
                with self.nested():
                    parts = self._remainder()
                self.need(closing, what)
                return [*parts, *steps]
        raise self.expected("a whole number")

    def _call(self, name: str) -> Parts:
        with self.nested():
            parts = self._sum()
            if name in UNARY:
                parts.append(name)
            while name not in UNARY and self.take(","):
                parts += [*self._sum(), name]
        self.need(r"\)", '")"')
        return parts
