"""Graphviz's DOT language. Ports are passed over; `pos` and the edges' attributes are kept."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from pycore import limits
from pycore.clock import paced
from pycore.errors import InputError, LimitError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import distinct_strings, shown
from pycore.messages import advice

SPACE = r"(?>(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?>(?:[^*]++|\*(?!/))*)\*/)*)"
_STRING = r'"(?>(?:[^"\\]++|\\.)*)"'
_START = re.compile(
    rf"{SPACE}(?:strict\b{SPACE})?(?:di)?graph\b{SPACE}(?:{_STRING}|[\w.-]++)?{SPACE}\{{",
    re.IGNORECASE | re.DOTALL,
)
_TOKEN = re.compile(
    rf"{SPACE}(?:(?P<mark>->|--|[][{{}};,=:+<])|(?P<string>{_STRING})"
    r"|(?P<word>-?[\w.\x80-\U0010ffff]++)|(?P<end>\Z)|(?P<other>.))",
    re.DOTALL,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


class _Token(NamedTuple):
    kind: str
    """"id", "end", a keyword or a punctuation mark."""
    value: str
    offset: int


def _tokens(text: str) -> Iterator[_Token]:
    position = 0
    while match := _TOKEN.match(text, position):
        kind = match.lastgroup or ""
        value, start, position = match[kind], match.start(kind), match.end()
        if kind == "other":
            what = {'"': "This quote is never closed", "/": "This comment is never closed"}
            message = what.get(value, f"{shown(value)} cannot stand here in DOT")
            raise InputError.at(text, start, message + ". Close it, or quote the name.")
        if value == "<":
            position = _html_end(text, start)
            yield _Token("id", text[start + 1 : position - 1], start)
        elif kind == "string":
            yield _Token("id", _unescaped(value[1:-1]), start)
        elif kind == "word":
            yield _Token(value.lower() if value.lower() in _KEYWORDS else "id", value, start)
        else:
            yield _Token(value or "end", value, start)


def _unescaped(string: str) -> str:
    return re.sub(r'\\(?:(")|\n)|(\\\\)', r"\1\2", string) if "\\" in string else string


def _html_end(text: str, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise InputError.at(text, start, 'This "<" is never closed. Add its ">".')


@dataclass
class _Scope:
    """A graph or subgraph being read."""

    members: dict[int, None]
    offset: int
    tails: list[int] | None = None
    """The operand before an edge operator that still waits for its other end."""
    names: dict[str, dict[int, None]] = field(default_factory=dict)
    chain: list[tuple[list[int], list[int]]] = field(default_factory=list)
    """The tails and heads of the current statement, which wait for its attributes."""
    edge_defaults: dict[str, str] = field(default_factory=dict)


def claim(sample: Sample) -> Claim | None:
    """The keyword and the brace that open a graph."""
    return marked_if(_START.match(sample.opening))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Each graph of the file."""
    parser = _Parser(text)
    while parser.token.kind != "end":
        yield parser.graph(options.undirected)
        parser.take(";")


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = iter(paced(_tokens(text)))
        self.token = next(self.tokens)
        self.builder = GraphBuilder("dot")

    def take(self, *kinds: str) -> _Token | None:
        if self.token.kind not in kinds:
            return None
        taken, self.token = self.token, next(self.tokens)
        return taken

    def need(self, what: str, *kinds: str) -> _Token:
        if taken := self.take(*kinds):
            return taken
        found = shown(self.token.value) if self.token.kind != "end" else "the end of the text"
        raise InputError.at(self.text, self.token.offset, f"Expected {what} here, not {found}.")

    def name(self) -> str:
        parts = [self.need("a name", "id").value]
        while self.take("+"):
            parts.append(self.need("a quoted string", "id").value)
        return "".join(parts)

    def graph(self, undirected: bool) -> Graph:
        self.builder = builder = GraphBuilder("dot", undirected=undirected)
        self.take("strict")
        builder.directed = self.need("graph or digraph", "graph", "digraph").kind == "digraph"
        builder.name = self.name() if self.token.kind == "id" else None
        scopes = [_Scope({}, self.need('"{"', "{").offset)]
        while scopes:
            scope = scopes[-1]
            if self.token.kind == "end":
                raise InputError.at(self.text, scope.offset, 'This "{" is never closed. Add a "}".')
            if self.token.kind in ("subgraph", "{"):
                self.open_subgraph(scopes)
            elif scope.tails is not None or self.token.kind == "id":
                self.nodes(scope)
            elif self.take("}"):
                scopes.pop()
                if scopes:
                    self.operand(scopes[-1], list(scope.members))
            elif self.take("edge"):
                scope.edge_defaults = {**scope.edge_defaults, **self.attributes()}
            elif self.need("a statement", ";", ",", "graph", "node").value not in ";,":
                self.attributes()
        names = [str(name).replace("\\\\", "\\") for name in builder.index]
        return builder.build([*distinct_strings(names)])

    def open_subgraph(self, scopes: list[_Scope]) -> None:
        members: dict[int, None] = {}
        if self.take("subgraph") and self.token.kind == "id":
            members = scopes[-1].names.setdefault(self.name(), members)
        if len(scopes) >= limits.MAX_NESTING:
            raise LimitError.at(self.text, self.token.offset, limits.too_deep("Subgraphs"))
        offset = self.need('"{"', "{").offset
        scopes.append(_Scope(members, offset, edge_defaults=scopes[-1].edge_defaults))

    def nodes(self, scope: _Scope) -> None:
        name = self.name()
        if scope.tails is None and self.take("="):
            self.name()
            return
        found = []
        while True:
            found.append(self.builder.vertex(name))
            while self.take(":"):
                self.name()
            if not self.take(",") or self.token.kind != "id":
                break
            name = self.name()
        self.operand(scope, found)

    def operand(self, scope: _Scope, vertices: list[int]) -> None:
        builder = self.builder
        scope.members.update(dict.fromkeys(vertices))
        builder.expect_arcs(len(scope.tails or ()) * len(vertices))
        if scope.tails is not None:
            scope.chain.append((scope.tails, vertices))
        operator = self.take("->", "--")
        if operator and (operator.kind == "->") != builder.directed:
            message = 'A digraph has "->" and a graph has "--". Change the edge or the first word.'
            raise InputError.at(self.text, operator.offset, message)
        scope.tails = vertices if operator else None
        if not operator:
            self.end_statement(scope, vertices)

    def end_statement(self, scope: _Scope, vertices: list[int]) -> None:
        builder, own = self.builder, self.attributes()
        if not scope.chain and "pos" in own:
            x, _, rest = own["pos"].rstrip("!").partition(",")
            for vertex in vertices:
                builder.place(vertex, x, rest.partition(",")[0])
        values = {**scope.edge_defaults, **own}
        for tails, heads in scope.chain:
            for tail, head in product(tails, heads):
                builder.link(tail, head, builder.directed, values)
        scope.chain.clear()

    def attributes(self) -> dict[str, str]:
        values = {}
        while self.take("["):
            while not self.take("]"):
                key = self.need('an attribute or "]"', "id").value
                values[key] = self.name() if self.take("=") else ""
                self.take(",", ";")
        usual = "forward" if self.builder.directed else "none"
        if values.get("dir", usual) != usual and not self.builder.undirected:
            self.builder.warn(
                advice(
                    "The attribute dir only draws arrowheads, and was ignored. "
                    "Write both arcs, or use",
                    undirected=True,
                )
            )
        return values
