"""Parses co-tree text, in linear time at any depth."""

from __future__ import annotations

import re
from collections.abc import Hashable
from itertools import islice

from pycore import limits
from pycore.errors import InputError
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, LEAF, SYMBOLS, UNION, CoTree
from pycore.graphs.graph import Reading
from pycore.graphs.names import OPENING_QUOTES, QUOTED, shown, unquote

BARE_NAME = r"""[^\s()+*∪×≫>"'“#,;][^\s()+*∪×≫>",;]*+"""
_TOKEN = re.compile(rf"[()+*]|{BARE_NAME}|>>|{QUOTED}|#.*|\S")
_OPEN, _CLOSE, _STRAY = 4, 5, 6
_KINDS = {
    **dict.fromkeys("+∪", UNION),
    **dict.fromkeys("*×", JOIN),
    **dict.fromkeys((">>", "≫"), DIRECTED_JOIN),
    **dict.fromkeys(">,;" + OPENING_QUOTES, _STRAY),
    "(": _OPEN,
    ")": _CLOSE,
}


def parse_cotree(text: str, *, undirected: bool = False) -> CoTree:
    """Read co-tree text. A chain of one operator groups to the left.

    >>> parse_cotree("(a * b) >> c").arc_count
    4
    """
    tokens = _TOKEN.findall(text)
    names: list[Hashable] = []
    nodes = bytearray()
    outer = bytearray()  # The operator that each open bracket interrupted.
    chain = LEAF
    wants_operand = True
    kind_of = _KINDS.get
    for place, token in enumerate(tokens):
        kind = kind_of(token, LEAF)
        if kind == LEAF and token[0] == "#":
            continue
        if wants_operand and kind == LEAF:
            names.append(unquote(token) if token[0] in OPENING_QUOTES else token)
            nodes.append(LEAF)
        elif wants_operand and kind == _OPEN:
            outer.append(chain)
            chain = LEAF
            continue
        elif not wants_operand and kind == _CLOSE and outer:
            chain = outer.pop()
        elif not wants_operand and UNION <= kind <= DIRECTED_JOIN and chain in (LEAF, kind):
            chain, wants_operand = kind, True
            continue
        else:
            raise _error(text, place, _complaint(token, chain, wants_operand))
        wants_operand = False
        if chain:
            nodes.append(chain)
    if wants_operand:
        message = "The text ends where a vertex name should follow. Add one, such as a + b."
        raise InputError.at(text, len(text.rstrip()), message)
    if outer:
        raise _error(text, _unclosed(tokens), 'This "(" is never closed. Add a ")" for it.')
    limits.enforce(len(names), limits.MAX_VERTICES, "vertices")
    if len(set(names)) < len(names):
        raise _repeat_error(text, tokens)
    if undirected:
        nodes = nodes.replace(bytes([DIRECTED_JOIN]), bytes([JOIN]))
    return CoTree(names, bytes(nodes), Reading("cotree", DIRECTED_JOIN in nodes))


def _complaint(token: str, chain: int, wants_operand: bool) -> str:
    kind = _KINDS.get(token, LEAF)
    if token in OPENING_QUOTES:
        return "This quote is never closed. Close it on the same line."
    if kind == _STRAY:
        return f'"{token}" is no operator. Use + (union), * (join) or >> (directed join).'
    if wants_operand:
        return f'A vertex name or "(" is missing before "{token}". Add one.'
    if kind == _CLOSE:
        return 'This ")" closes no bracket. Remove it, or add a "(" earlier.'
    if kind in SYMBOLS:
        first, second = SYMBOLS[chain], SYMBOLS[kind]
        return (
            f'Mixing "{first}" and "{second}" needs parentheses. '
            f"Write (a {first} b) {second} c or a {first} (b {second} c)."
        )
    return (
        f"An operator is missing before {shown(token)}. Add +, * or >>, "
        "or put quotes round a name that has spaces."
    )


def _error(text: str, place: int, message: str) -> InputError:
    # Positions are worked out only here, which keeps the loop over the tokens fast.
    return InputError.at(text, next(islice(_TOKEN.finditer(text), place, None)).start(), message)


def _unclosed(tokens: list[str]) -> int:
    opened = []
    for place, token in enumerate(tokens):
        if token == "(":
            opened.append(place)
        elif token == ")":
            opened.pop()
    return opened[-1]


def _repeat_error(text: str, tokens: list[str]) -> InputError:
    seen = set()
    for place, token in enumerate(tokens):
        if token not in _KINDS and token[0] != "#":
            name = unquote(token) if token[0] in OPENING_QUOTES else token
            if name in seen:
                message = f"The vertex {shown(name)} is repeated. A co-tree names each vertex once"
                return _error(text, place, message + ": rename or remove one.")
            seen.add(name)
    raise AssertionError("no vertex is repeated")
