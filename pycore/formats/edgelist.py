"""Edge lists: `a b`, `a -> b`, `a -- b`, `a <-> b`, chains, lone names and comments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from pycore.builder import IGNORED_WEIGHTS, GraphBuilder
from pycore.errors import InputError
from pycore.formats.lines import COMMENT_STARTS, NUMBER, lines_of
from pycore.graph import Graph
from pycore.names import OPENING_QUOTES, QUOTED, shown, unquote

ARROW = r"<--?>|--?>|<--?|--|=>|[→←↔⟶⟵⟷]|(?<!\S)[-–—](?!\S)"
_BARE = r"""(?>(?:[^\s,;"<=→←↔⟶⟵⟷-]|-(?![->])|<(?!-)|=(?!>))+)"""
_TOKEN = re.compile(
    rf"(?P<comment>(?:#|%|//).*)|(?P<data>(?<=\s)\{{(?:\}}|['\"]).*)|(?P<arrow>{ARROW})"
    rf"|(?P<quoted>{QUOTED})|(?P<stop>[,;])|(?P<open>[{OPENING_QUOTES}])|(?P<name>{_BARE})"
)
_SPECIAL = re.compile(r"""[#%/,;"'“{<>→←↔⟶⟵⟷–—]|--|-(?!\S)""")
_SIMPLE_ARROW = re.compile(r"\s*+([\w.]++)\s*+(->|--)\s*+([\w.]++)\s*+")
_DASHED = re.compile(r"\w+(?:[-–—]\w+)+")
_UNDIRECTED = re.compile(r"\s*(?:#\s*undirected graph|%\s*(?:sym|(bip))\b)", re.IGNORECASE)

FURTHER_COLUMNS = (
    "Columns after the second were ignored as weights or labels: every arc has length 1. "
    "If a line lists a vertex and then its neighbours, use --format adjlist."
)


class _Token(NamedTuple):
    kind: str
    text: str
    column: int


def read_edge_list(text: str, undirected: bool) -> Iterator[Graph]:
    """SNAP's and KONECT's first comments decide whether plain pairs are directed."""
    reader = _Reader(text, undirected)
    builder, directed, prefixed = reader.builder, reader.pairs_directed, reader.two_sided
    vertex, link, special = builder.vertex, builder.link, _SPECIAL.search
    for number, line in enumerate(lines_of(text), 1):
        # The two commonest kinds of line skip the tokeniser.
        cells = line.split()
        if len(cells) > 1 and not prefixed and not special(line):
            link(vertex(cells[0]), vertex(cells[1]), directed)
            if len(cells) > 2:
                builder.warn(FURTHER_COLUMNS)
        elif simple := _SIMPLE_ARROW.fullmatch(line):
            link(vertex(simple[1]), vertex(simple[3]), simple[2] == "->")
        else:
            reader.read_line(number, line)
    yield builder.build()


def read_dashed(text: str, undirected: bool) -> Iterator[Graph]:
    """Edges written `a-b`, any number a line."""
    builder = GraphBuilder("dashed", undirected=undirected)
    for line in lines_of(text):
        for word in re.findall(r"[^\s,;]+", line):
            if word.startswith(COMMENT_STARTS):
                break
            path = [builder.vertex(name) for name in re.split("[-–—]", word) if name]
            for place in range(1, len(path)):
                builder.link(path[place - 1], path[place], directed=False)
    yield builder.build()


def is_dashed(word: str) -> bool:
    """Whether `word` could be `a-b`, an edge."""
    return _DASHED.fullmatch(word) is not None


class _Reader:
    def __init__(self, text: str, undirected: bool) -> None:
        self.builder = GraphBuilder("edgelist", undirected=undirected)
        header = _UNDIRECTED.match(text)
        self.pairs_directed = header is None
        self.two_sided = bool(header and header[1])
        if self.two_sided:
            self.builder.warn("The two columns number different vertices: L1, L2, … and R1, R2, …")
        self.line = 0

    def fail(self, token: _Token, message: str) -> InputError:
        return InputError(message, self.line, token.column)

    def read_line(self, number: int, line: str) -> None:
        self.line = number
        statements: list[list[_Token]] = [[]]
        for match in _TOKEN.finditer(line):
            token = _Token(match.lastgroup or "", match[0], match.start() + 1)
            if token.kind == "open":
                raise self.fail(token, "This quote is never closed. Close it on the same line.")
            if token.kind == "stop":
                statements.append([])
            elif token.kind == "data":
                if token.text.strip() != "{}":
                    self.builder.warn(IGNORED_WEIGHTS)
            elif token.kind != "comment":
                statements[-1].append(token)
            elif len(statements[0]) == 1 and re.fullmatch(r"[#%]\w+\s*", token.text):
                message = f"{token.text.strip()[:40]} is a comment. Quote it for a name."
                self.builder.doubt("comment", number, message)
        statements = [statement for statement in statements if statement]
        tokens = [token for statement in statements for token in statement]
        has_arrow = any(token.kind == "arrow" for token in tokens)
        if not has_arrow and any(len(statement) != 2 for statement in statements):
            statements = [tokens]
        for place, statement in enumerate(statements):
            if (
                len(statement) == 1
                and place
                and line[: statement[0].column - 1].rstrip()[-1] == ","
            ):
                if not NUMBER.fullmatch(statement[0].text) or _is_number(statements[0][0]):
                    raise self.fail(
                        statement[0],
                        "A name after a comma could be a further head or a lone vertex. "
                        "Write each arc in full, and a lone vertex on a line of its own.",
                    )
                self.builder.warn(IGNORED_WEIGHTS)
            elif any(token.kind == "arrow" for token in statement):
                self.read_chain(statement)
            else:
                self.read_columns(statement)

    def vertex(self, token: _Token, prefix: str = "") -> int:
        name = unquote(token.text) if token.kind == "quoted" else token.text
        return self.builder.vertex(prefix + name)

    def read_columns(self, tokens: list[_Token]) -> None:
        if len(tokens) == 1:
            self.vertex(tokens[0])
            if is_dashed(tokens[0].text):
                self.builder.doubt(
                    "dash",
                    self.line,
                    f"{tokens[0].text[:40]} was read as the name of one vertex. "
                    "For an edge, write a -- b, or use --format dashed.",
                )
            return
        if tokens[1].text in (">", "<", "<>"):
            raise self.fail(tokens[1], "This is no arrow. Write ->, <-, <-> or --.")
        left, right = ("L", "R") if self.two_sided else ("", "")
        self.builder.link(
            self.vertex(tokens[0], left), self.vertex(tokens[1], right), self.pairs_directed
        )
        if len(tokens) > 2:
            self.builder.warn(FURTHER_COLUMNS)

    def read_chain(self, tokens: list[_Token]) -> None:
        if len(tokens) > 3 and len(tokens) % 2 == 0 and _is_number(tokens[-1]):
            self.builder.warn(IGNORED_WEIGHTS)
            tokens = tokens[:-1]
        for place, token in enumerate(tokens):
            if token.kind == "arrow" and (place % 2 == 0 or place == len(tokens) - 1):
                raise self.fail(token, f'"{token.text}" needs a vertex on each side. Add one.')
            if token.kind != "arrow" and place % 2:
                raise self.fail(
                    token,
                    f"An arrow is missing before {shown(token.text)}. Add one, start a new line, "
                    "or put quotes round a name that has spaces.",
                )
        path = [self.vertex(token) for token in tokens[::2]]
        for arrow, left, right in zip(tokens[1::2], path, path[1:], strict=False):
            backward, forward = arrow.text[0] in "<←⟵", arrow.text[-1] in ">→⟶"
            ends = (right, left) if backward and not forward else (left, right)
            self.builder.link(*ends, directed=backward != forward)


def _is_number(token: _Token) -> bool:
    return NUMBER.fullmatch(token.text) is not None
