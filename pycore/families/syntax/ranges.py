"""The values of variables: `n in 5..20`, `3 ≤ n ≤ 9`, `n = 3, 5, …, 11`, `i, j mod n`, `n >= 5`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from pycore.families.syntax.arithmetic import Arithmetic, Variables, constant_of
from pycore.families.syntax.scanner import ABOVE, AT_LEAST, AT_MOST, BELOW, MODULO, Scanner

_DOTS = r"\.\.\.?|…|\\[lc]?dots[bc]?(?![a-z])"
_UP_TO = rf"{AT_MOST}|{BELOW}"
_LOWER_END = rf"(?>(?:[-+\d ]|[A-Za-z](?![A-Za-z]))+)(?:{_UP_TO})"
_IN = r"in\b|=|from\b|∈|\\in(?![a-z])"
_CLOSERS = {"[": r"\]", "{": r"\\?\}", "(": r"\)"}
OPENS_A_LIST = r"[\[(]|\\?\{"


class Span(NamedTuple):
    """Both ends are included. `last` is None if there is no end."""

    first: Arithmetic
    last: Arithmetic | None
    step: Arithmetic | None = None

    def values(self, known: Variables) -> range:
        """For a span that ends."""
        assert self.last
        step = self.step.value(known) if self.step else 1
        if self.step and step < 1:
            raise self.step.error("The step must be above 0.")
        return range(self.first.value(known), self.last.value(known) + 1, step)

    @property
    def length(self) -> Arithmetic:
        """Of a span that ends and has no step."""
        assert self.last
        return self.last.then(*self.first.parts, "-", 1, "+")


class Range(NamedTuple):
    """One variable with its values."""

    name: str
    offset: int
    spans: list[Span]
    modulus: Arithmetic | None = None
    """Indices that have this variable wrap round."""
    is_fixed: bool = False
    """It was given one value with "=", so it does not vary."""

    @property
    def plain_span(self) -> Span | None:
        """The only span, if that ends and has no step."""
        span = self.spans[0]
        return span if len(self.spans) == 1 and span.last and not span.step else None

    @property
    def variables(self) -> set[str]:
        """Those that its values depend on."""
        numbers = (self.modulus, *(number for span in self.spans for number in span))
        return {name for number in numbers if number for name in number.variables}


def values_of(spans: list[Span], known: Variables) -> Iterator[int]:
    """Lazily, since there may be very many."""
    return (value for span in spans for value in span.values(known))


def name_ahead(scanner: Scanner) -> str | None:
    """The variable whose range comes next, if one does."""
    name = scanner.variable
    others, signs = rf"(?>(?:\s*,\s*{name})*)", f"{_IN}|{MODULO}|{AT_LEAST}|{ABOVE}"
    found = scanner.peek(rf"({name}){others}[\s$]*(?:{signs})") or scanner.peek(
        rf"{_LOWER_END}\s*({name}){others}\s*(?:{_UP_TO})"
    )
    return found and found[1]


def read_ranges(scanner: Scanner, *, are_indices: bool = False) -> list[Range]:
    """One variable's range, or that of several which share it."""
    if name_ahead(scanner) and scanner.peek(_LOWER_END):
        ranges = _inequalities(scanner)
    else:
        names = _names(scanner)
        shared = _values(scanner, are_indices)
        ranges = [shared._replace(name=name, offset=offset) for name, offset in names]
    modulus = scanner.modulus() if are_indices and not scanner.is_on_a_new_line else None
    return [own._replace(modulus=modulus or own.modulus) for own in ranges]


def _names(scanner: Scanner) -> list[tuple[str, int]]:
    names: list[tuple[str, int]] = []
    while not names or scanner.take(","):
        offset = scanner.offset
        names.append((scanner.need(scanner.variable, "a variable, which is one letter"), offset))
    return names


def _values(scanner: Scanner, are_indices: bool) -> Range:
    """A range that still lacks its name."""
    if are_indices and scanner.take(rf"(?:{_IN})\s*[Zℤ]_|{MODULO}"):
        modulus = scanner.braced_number() if scanner.peek(r"\{") else scanner.number()
        return Range("", 0, [Span(scanner.constant(0), modulus.then(1, "-"))], modulus)
    if sign := scanner.take(f"{AT_LEAST}|{ABOVE}"):
        first = scanner.number()
        return Range("", 0, [Span(first.then(1, "+") if sign == ">" else first, None)])
    sign = scanner.need(_IN, "“in” or “mod”" if are_indices else "“in”")
    if are_indices and scanner.peek(rf"\[{scanner.variable}\]"):  # As papers write 1 to n.
        return Range("", 0, [Span(scanner.constant(1), read_list(scanner)[0].last)])
    if scanner.peek(r"\[|\\?\{"):
        return Range("", 0, read_list(scanner))
    spans = read_spans(scanner, r",(?=\s*\d+[ \t$]*(?:[,;.\n)}#]|\\\}|\Z))")
    is_one_value = len(spans) == 1 and spans[0].first is spans[0].last
    if is_one_value and sign != "=":
        raise scanner.expected("“..” between the ends of the range")
    return Range("", 0, spans, is_fixed=is_one_value)


def _inequalities(scanner: Scanner) -> list[Range]:
    """`1 ≤ i, j ≤ n` or `1 ≤ i < j ≤ n`."""
    first, lower_ends = scanner.number(), []
    while True:
        gap = (1, "+") if scanner.need(_UP_TO, "“≤”") == "<" else ()
        if not scanner.peek(rf"(?>(?:{scanner.variable}\s*,?\s*)+)(?:{_UP_TO})"):
            break
        names = _names(scanner)
        lower_ends += [(name, offset, first.then(*gap)) for name, offset in names]
        first = first._replace(parts=[names[0][0]])
    last = scanner.number().then(*(1, "-") if gap else ())
    return [Range(name, offset, [Span(lower, last)]) for name, offset, lower in lower_ends]


def read_list(scanner: Scanner) -> list[Span]:
    """`[1, 2, 5]`, `[1..t]` or `{1, 3, …, 9}`."""
    closer = _CLOSERS[scanner.need(OPENS_A_LIST, "a list")[-1]]
    spans = read_spans(scanner, ",")
    scanner.need(closer, f'a comma or "{closer[-1]}"')
    return spans


def read_spans(scanner: Scanner, comma: str) -> list[Span]:
    """The same without brackets. It goes on after each `comma`."""
    spans: list[Span] = []
    while not spans or scanner.take(comma):
        scanner.take(r"±|\\pm\b")
        first = last = scanner.number()
        if scanner.take(rf"{_DOTS}|to\b"):
            last = scanner.number()
        step = scanner.number() if last is not first and scanner.take(r"(?:step|by)\b") else None
        spans.append(Span(first, last, step))
        if scanner.take(rf",\s*(?:{_DOTS})"):
            scanner.take(r",?\s*(?:±|\\pm\b)")
            has_an_end = scanner.take(",") or scanner.peek(
                rf"[ ]*(?:\d|{scanner.variable})", glued=True
            )
            spans = [_continued(spans, scanner.number() if has_an_end else None)]
    return spans


def _continued(start: list[Span], last: Arithmetic | None) -> Span:
    """The span that begins with these values."""
    firsts = [span.first for span in start]
    steps = [later.then(*earlier.parts, "-") for earlier, later in pairwise(firsts)]
    is_even = all(step.linear() == steps[0].linear() for step in steps)
    if not is_even or any(span.first is not span.last for span in start):
        raise firsts[0].error("These numbers do not go up in equal steps. List them all.")
    return Span(
        firsts[0], last, steps[0] if steps and constant_of(steps[0].linear()) != 1 else None
    )
