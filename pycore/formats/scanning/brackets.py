"""Parses the nested brackets of Python, SageMath, Mathematica and MATLAB, evaluating nothing."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from pycore import limits
from pycore.clock import paced
from pycore.errors import InputError, LimitError
from pycore.graphs.names import QUOTED, shown, unquote

_OPERATORS = {
    ":=": "=",
    ":": ":",
    "=": "=",
    **dict.fromkeys(("->", "→", "\\[DirectedEdge]", "\\[Rule]", "\uf3d5", "\uf522"), "->"),
    **dict.fromkeys(("<->", "↔", "--", "\\[UndirectedEdge]", "\uf3d4"), "--"),
}
_TOKEN = re.compile(
    r"(?P<comment>#.*|\(\*(?>(?:[^*]++|\*(?!\)))*)\*\))"
    rf"|(?P<operator>{'|'.join(map(re.escape, _OPERATORS))})"
    r"|(?P<open>(?:[A-Za-z_][\w.]*+)?[(\[{])|(?P<close>[)\]}])|(?P<comma>,)|(?P<row>;)"
    rf"|(?P<quoted>{QUOTED})|(?P<word>[-+]?[\w.]++(?:(?<=\d[eE])[-+]\d++)?)|(?P<other>\S)"
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


@dataclass(slots=True)
class Term:
    """A name (`kind` is ""), a bracket with its `parts`, or an operator with its two `parts`."""

    kind: str
    offset: int
    text: str = ""
    """The name, or the word before the bracket."""
    parts: list[Term] = field(default_factory=list)


@dataclass(slots=True)
class _Open:
    term: Term
    operator: Term | None = None
    rows: list[Term] = field(default_factory=list)


def parse_terms(text: str) -> list[Term]:
    """The top-level terms. Commas may be left out, as NumPy does."""
    stack = [_Open(Term("[", 0))]
    for match in paced(_TOKEN.finditer(text)):
        kind, token, offset, top = match.lastgroup, match[0], match.start(), stack[-1]
        if kind == "comment":
            continue
        if kind == "other" or (top.operator and kind not in ("open", "word", "quoted")):
            message = f"{shown(token)} cannot stand here. Check the brackets, commas and quotes."
            raise InputError.at(text, offset, message)
        if kind == "open":
            if len(stack) > limits.MAX_NESTING:
                raise LimitError.at(text, offset, limits.too_deep("Brackets"))
            stack.append(_Open(Term(token[-1], offset, token[:-1].rpartition(".")[2])))
        elif kind == "close":
            if len(stack) == 1 or _CLOSERS[top.term.kind] != token:
                raise InputError.at(text, offset, f'This "{token}" closes no bracket. Correct it.')
            if top.rows:
                _end_row(top)
                top.term.parts = top.rows
            stack.pop()
            _append(stack[-1], top.term)
        elif kind == "operator":
            operator = _OPERATORS[token]
            if not top.term.parts or top.term.parts[-1].kind in _OPERATORS:
                message = f'"{token}" needs one name on each side. Write the edges one by one.'
                raise InputError.at(text, offset, message)
            top.operator = Term(operator, top.term.parts[-1].offset, "", [top.term.parts.pop()])
        elif kind == "row" and len(stack) > 1:
            _end_row(top)
        elif kind in ("word", "quoted"):
            _append(top, Term("", offset, unquote(token) if kind == "quoted" else token))
    top = stack[-1]
    if top.operator:
        raise InputError.at(
            text, top.operator.offset, "The text ends inside this entry. Finish it."
        )
    if len(stack) > 1:
        message = f'This "{top.term.kind}" is never closed. Add a "{_CLOSERS[top.term.kind]}".'
        raise InputError.at(text, top.term.offset, message)
    return top.term.parts


def _append(top: _Open, term: Term) -> None:
    if top.operator:
        top.operator.parts.append(term)
        term, top.operator = top.operator, None
    top.term.parts.append(term)


def _end_row(top: _Open) -> None:
    if top.term.parts:
        top.rows.append(Term("[", top.term.parts[0].offset, "", top.term.parts))
        top.term.parts = []
