r"""Parses rules as papers print them: `E = \{u_i u_{i+1}, u_i v_i : 1 \le i \le n\}`."""

from __future__ import annotations

from pycore.families.rules.links import (
    LINK,
    finished_line,
    index_variables,
    link_of,
    read_loops,
    read_term,
)
from pycore.families.rules.parts import Index, Line, Link, Rules, Term
from pycore.families.syntax.arithmetic import Arithmetic, constant_of
from pycore.families.syntax.ranges import Span
from pycore.families.syntax.scanner import MODULO, Scanner

SET_LABEL = r"([VEA])(?:_\w|_\{[^{}]*\})?(?:\((?>(?:[^()]|\([^()]*\))*)\))?[\s&]*:?="
_BETWEEN = r"(?>(?:[\s,.;$]|(?:and|with|where)\b)*)"
_SUCH_THAT = r"[:|;]|\\(?:mid|colon)\b|,?\s*for\b"
_ONE_LETTER = r"[^\W\d_]"
_SAYS_MODULO = (
    r"\(?(?>(?:\s*(?:all|the|indices|subscripts|index|addition|arithmetic|is|are|taken|read)\b)*)"
    rf"\s*(?={MODULO})"
)
_SAYS_NO_WRAP = r"no wrap(?:ping)?\b"

_Place = tuple[tuple[str, int], int]
"""A kind of vertex, and one of its indices."""


def read_sets(scanner: Scanner) -> Rules:
    """`V = …` and `E = …`, each a union of sets, and what the text says about wrapping round."""
    sets: dict[bool, list[Line]] = {True: [], False: []}
    with index_variables(scanner):
        while label := scanner.peek(_BETWEEN + SET_LABEL):
            scanner.at = label.end()
            sets[label[1] == "V"].append(_set(scanner, label[1]))
            while scanner.take(r"∪|\\(?:big)?cup\b"):
                sets[label[1] == "V"].append(_set(scanner, label[1]))
        rules = Rules(scanner.original, sets[True] + sets[False], len(sets[True]))
        if scanner.take(_BETWEEN + _SAYS_NO_WRAP):
            return rules._replace(drops_strays=True)
        if scanner.take(_BETWEEN + _SAYS_MODULO) is not None:
            modulus = scanner.modulus()
            scanner.take(r"\)" if not scanner.depth else "(?!)")
            return _wrapped(rules, modulus)
    if any(loop.modulus for line in rules.lines for loop in line.loops):
        return rules
    guessed = _wrapped(rules, None)
    shifted = [
        index
        for line in guessed.lines[rules.vertex_lines :]
        for term in line.terms
        for index in term.indices
        if len(index.number.parts) > 1
    ]
    if shifted and not any(index.modulus for index in shifted):
        scanner.notes.append(
            "The text does not say whether indices wrap round, and here they do not. "
            "If they do, add “mod n” after the last set."
        )
    note = (
        "The text does not say whether indices wrap round, and here they do: the last is followed "
        "by the first. If they do not, add “no wrap” after the last set."
    )
    return guessed._replace(note_if_wrapped=note)


def _set(scanner: Scanner, label: str) -> Line:
    free, scanner.used = scanner.used, {}
    scanner.need(r"\\?\{", "a set in braces")
    terms: list[Term] = []
    links: list[Link] = []
    while not terms or scanner.take(r",(?!\s*for\b)"):
        bracket = scanner.take(r"\(|\\?\{") if label != "V" else None
        terms.append(read_term(scanner, _ONE_LETTER))
        if label != "V":
            sign = scanner.need(",", "a comma") if bracket else scanner.take(LINK)
            terms.append(read_term(scanner, _ONE_LETTER))
            links.append(link_of("->" if label == "A" else sign or "--", len(terms)))
        if bracket:
            scanner.need(r"\)|\\?\}", "a closing bracket")
        if bracket == "(" and label == "E":
            scanner.notes.append("The pairs were read as edges. For arcs, call the set A.")
    loops, condition = read_loops(scanner, set(free), _SUCH_THAT), None
    while loops and scanner.take(r",?\s*(?:if|and|with)\b|[,;]"):
        further = scanner.condition()
        condition = condition.then(*further.parts, "and") if condition else further
    scanner.need(r"\\?\}", 'a comma, ":" or "}"')
    return finished_line(scanner, Line(terms, links, loops, condition), free)


def _spans(rules: Rules) -> dict[_Place, Span]:
    """The range of each index, from where it is a plain variable: in V, or else a whole round."""
    found: dict[_Place, Span] = {}
    for line in rules.lines[: rules.vertex_lines or None]:
        spans = {loop.name: loop.plain_span for loop in line.loops}
        for term in line.terms:
            for place, index in enumerate(term.indices):
                span = spans.get(index.number.source)
                length = span and span.length.linear()
                if not span or not length or constant_of(span.first.linear()) not in (0, 1):
                    continue
                is_whole = constant_of(length) or not length.get("") or rules.vertex_lines
                if is_whole and not length.keys() & spans.keys():
                    found.setdefault((term.kind, place), span)
    return found


def _wrapped(rules: Rules, stated: Arithmetic | None) -> Rules:
    """Indices wrap round within their range. Of several, a `stated` modulus picks its own."""
    spans = _spans(rules)

    def wrapped(term: Term, place: int, line: Line) -> Index:
        index, span = term.indices[place], spans.get((term.kind, place))
        loops = [loop for loop in line.loops if loop.name in index.number.variables]
        if not loops or index.modulus or not (span or stated):
            return index
        first = constant_of((span or loops[0].spans[0]).first.linear())
        if (
            stated
            and len(term.indices) > 1
            and not (span and span.length.linear() == stated.linear())
        ):
            return index
        return Index(index.number, stated or (span and span.length), min(1, first or 0))

    def of_line(line: Line) -> Line:
        terms = (
            term._replace(indices=tuple(wrapped(term, p, line) for p in range(len(term.indices))))
            for term in line.terms
        )
        return line._replace(terms=list(terms))

    listed = rules.lines[: rules.vertex_lines]
    return rules._replace(lines=[*listed, *map(of_line, rules.lines[rules.vertex_lines :])])
