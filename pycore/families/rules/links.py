"""Parses lines such as `u_i -- u_{i+1}, u_i -> v_i for i mod n if i % 2 = 0`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from pycore.families.rules.parts import Index, Line, Link, Rules, Term
from pycore.families.syntax.arithmetic import Arithmetic, constant_of
from pycore.families.syntax.ranges import Range, name_ahead, read_ranges
from pycore.families.syntax.scanner import MODULO, Scanner

LINK = r"<->|<-|->|--|[→←↔~∼—]|\\(?:sim|to|rightarrow)(?![a-z])"
_BACKWARD, _FORWARD = ("<-", "←"), ("->", "→", "\\to", "\\rightarrow")
_VERTEX = r"(?>(?:[\w'^]|\{[^{}]*\}|\[[^][]*\]|\s*(?:[+*%]|-(?![->]))\s*)+)"
_BARE_NUMBER = r"\d|[a-z]\s*(?:[+*%/]|-(?![->]))"
_FOR = r"for\b(?:\s+(?:all|each)\b)?"


def is_at_links(scanner: Scanner) -> bool:
    """Whether rules start here. As the whole text, they may start with lone vertices."""
    lone = r"|(?:[,;\n#]|for\b)(?s:.*?)(?:--|->)" if not scanner.depth else ""
    return bool(scanner.peek(rf"{_VERTEX}[ \t]*(?:{LINK}{lone})"))


@contextmanager
def index_variables(scanner: Scanner) -> Iterator[None]:
    """Inside, any letter is a variable, also right before the next vertex."""
    outer, scanner.variable = scanner.variable, r"[A-Za-z](?![^\W\d_]{2}|[^\W\d_]\b)"
    yield
    scanner.variable = outer


def read_links(scanner: Scanner) -> Rules:
    """Lines up to the parameters, or to the end of the bracket that they are in."""
    lines: list[Line] = []
    with index_variables(scanner):
        while not lines or _starts_a_line(scanner):
            lines.append(_line(scanner))
    return Rules(scanner.original, lines)


def _starts_a_line(scanner: Scanner) -> bool:
    is_apart = scanner.take(";+") or scanner.is_on_a_new_line
    return bool(is_apart and scanner.peek(rf"(?!{_FOR}|where\b)\w") and not name_ahead(scanner))


def _line(scanner: Scanner) -> Line:
    free, scanner.used = scanner.used, {}
    terms: list[Term] = []
    links: list[Link] = []
    while not terms or scanner.take(rf",(?!\s*{_FOR})"):
        terms.append(read_term(scanner))
        while sign := scanner.take(LINK):
            terms.append(read_term(scanner))
            links.append(link_of(sign, len(terms)))
    scanner.take(rf",(?=\s*{_FOR})")
    # On a line of its own, "for" gives the parameters, unless it says "mod".
    has_loops = not scanner.is_on_a_new_line or scanner.peek(rf"for [\w, ]+{MODULO}")
    loops = read_loops(scanner, set(free), _FOR) if has_loops else []
    condition = scanner.condition() if scanner.take(r",?\s*if\b") else None
    return finished_line(scanner, Line(terms, links, loops, condition), free)


def link_of(sign: str, terms: int) -> Link:
    """Between the last two of so many terms."""
    ends = (terms - 1, terms - 2) if sign in _BACKWARD else (terms - 2, terms - 1)
    return Link(*ends, is_arc=sign in _BACKWARD + _FORWARD)


def read_term(scanner: Scanner, letters: str = r"(?!(?:for|if)\b)[^\W\d_]+") -> Term:
    """`hub`, `u3`, `u_i`, `u[i+1]`, `x_{i,j}`, `u_i^j`, or a bare number such as `i + 1`."""
    offset = scanner.offset
    if scanner.peek(_BARE_NUMBER):
        return Term(offset, "", (Index(scanner.number()),))
    letter, numbers = scanner.need(letters, "a vertex, such as u_i,"), []
    while True:
        if primes := scanner.take(r"'+|\^\{?\\prime\}?", glued=True):
            letter += "'" * max(1, primes.count("'"))
        elif bracket := scanner.take(r"[_^][{(]|\[", glued=True):
            closer = {"{": "}", "(": ")", "[": "]"}[bracket[-1]]
            numbers.append(scanner.index())
            while scanner.take(","):
                numbers.append(scanner.index())
            scanner.need("\\" + closer, f'a comma or "{closer}"')
        elif scanner.take(r"[_^]|(?=\d)", glued=True) is not None:
            numbers.append(scanner.single_number())
        else:
            return Term(offset, letter, tuple(map(Index, numbers)))


def read_loops(scanner: Scanner, parameters: set[str], opening: str) -> list[Range]:
    """Ranges up to the first of a parameter, which is a variable that an earlier one needs."""
    loops: list[Range] = []
    while True:
        before = scanner.at
        if not scanner.take(rf",?[ \t]*{_FOR}|,|and\b" if loops else opening):
            return loops
        is_apart = loops and "\n" in scanner.text[before : scanner.at]
        name = name_ahead(scanner)
        if name in parameters or (loops and not name) or (is_apart and name not in scanner.used):
            scanner.at = before
            return loops
        for loop in read_ranges(scanner, are_indices=True):
            if not all(span.last for span in loop.spans):
                raise scanner.error("An index needs both ends, as in 1..n.", loop.offset)
            if any(loop.name == earlier.name for earlier in loops) or loop.name in loop.variables:
                raise scanner.error(
                    f"{loop.name} has a range already. Use another letter.", loop.offset
                )
            loops.append(loop)
            parameters |= loop.variables - {own.name for own in loops}


def finished_line(scanner: Scanner, line: Line, free: dict[str, int]) -> Line:
    """With each index wrapped as its variables say. `free` are the earlier lines' parameters."""
    loops = {loop.name: loop for loop in line.loops}
    scanner.used = {name: at for name, at in scanner.used.items() if name not in loops} | free

    def wrapped(number: Arithmetic) -> Index:
        round_ones = [loops[x] for x in number.variables if x in loops and loops[x].modulus]
        if len({str(loop.modulus and loop.modulus.parts) for loop in round_ones}) > 1:
            raise number.error("This index has two different moduli. Use % for the one you mean.")
        if not round_ones:
            return Index(number)
        first = constant_of(round_ones[0].spans[0].first.linear())
        return Index(number, round_ones[0].modulus, min(1, first or 0))

    def finished(term: Term) -> Term:
        if not term.indices and term.letter in loops:
            number = Arithmetic(scanner.original, term.offset, term.letter, [term.letter])
            return Term(term.offset, "", (wrapped(number),))
        return term._replace(indices=tuple(wrapped(index.number) for index in term.indices))

    return line._replace(terms=list(map(finished, line.terms)))
