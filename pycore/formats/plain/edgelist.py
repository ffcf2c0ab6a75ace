"""Edge lists: `a b`, `a -> b`, `a -- b`, `a <-> b`, chains, lone names and comments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from pycore.errors import InputError
from pycore.formats.plain import pairs
from pycore.formats.plain.dashed import is_dashed
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import (
    ARROW,
    NUMBER,
    blocks_of,
    column_name,
    further_columns,
    has_repeats,
)
from pycore.formats.scanning.vetting import vet, vet_names
from pycore.formats.tables.ends import IGNORED_LABELS, doubts_about, first_two
from pycore.graphs.attributes import length_attributes
from pycore.graphs.graph import Graph
from pycore.graphs.names import OPENING_QUOTES, QUOTED, shown, unquote
from pycore.messages import advice

_BARE = r"""(?>(?:[^\s,;"<=→←↔⟶⟵⟷-]|-(?![->])|<(?!-)|=(?!>))+)"""
_DOT_DATA = r"\[\w++\s*+=[^][]*+\]"
_TOKEN = re.compile(
    rf"(?P<comment>(?:#|%|//).*)|(?P<data>(?<=\s)(?:\{{(?:\}}|['\"]).*|{_DOT_DATA}))"
    rf"|(?P<arrow>{ARROW})"
    rf"|(?P<quoted>{QUOTED})|(?P<stop>[,;])|(?P<open>[{OPENING_QUOTES}])|(?P<name>{_BARE})"
)
_SPECIAL = re.compile(r"""[#%/,;"'“{<>→←↔⟶⟵⟷–—-](?:(?<!-)|-|(?!\S))""")
"""Punctuation, but no hyphen within a word. Starting with one class makes the search quick."""
_SIMPLE_ARROW = re.compile(r"\s*+([\w.]++)\s*+(->|--)\s*+([\w.]++)\s*+")
_WORD = rf"(?:{QUOTED}|\w[\w.']*+)"
_CLEAN_LINE = re.compile(rf"{_WORD}(?>(?:\s*+(?:--|<?->)\s*+{_WORD})+)|{QUOTED}")
_COLLECTION = re.compile(r"\s*(?:#\s*(directed|undirected) graph|%\s*(sym|asym|bip)\b)", re.I)
"""The first comment of SNAP's and KONECT's files."""
_DATA_ITEM = re.compile(rf"({QUOTED}(?=\s*+:)|\b\w++(?=\s*+=))\s*+[:=]\s*+({QUOTED}|[^],}}]++)")
_WEIGHT_WITH_A_COMMA = re.compile(rf"([^,]*\S\s+(?!{ARROW})[^\s,]+\s+)(-?[\d.]+,[\d.,]*\d)\s*")
_HASHED_TAIL = re.compile(r'^([ \t]*+)(#\w[^\s"\\]*+)(?=[ \t]++(\S+))', re.MULTILINE)
_HASHED_HEAD = re.compile(r'^([ \t]*+#?[^\s#]++[ \t]++)(#\w[^\s"\\]*+)', re.MULTILINE)
_WITH_A_HASH = re.compile(r"#.*")
_FURTHER_HEADS = "A number after a link was read as its weight. For several heads, write 0: 1 2."


class _Token(NamedTuple):
    kind: str
    text: str
    column: int


def claim(sample: Sample) -> Claim | None:
    """Arrows are telling. Bare columns are not, so the start has to pass as a graph."""
    if not sample.lines:
        return None
    if all(map(_CLEAN_LINE.fullmatch, sample.lines)):
        return Claim(Fit.MARKED)
    bare = [
        re.sub(rf"\s(?:[#{{]|{_DOT_DATA}).*", "", re.sub(QUOTED, "q", line[:2000]))
        for line in sample.lines
    ]
    with_arrows = [line for line in bare if re.search(ARROW, line)]
    if with_arrows and (sample.delimiter == " " or 2 * len(with_arrows) > len(bare)):
        # A lone dash may be a matrix's zero, and a bracket makes the arrows part of a literal.
        is_sure = re.search(r"->|<-|--|[→←↔]", with_arrows[0]) and not re.search(r"[\[{]", bare[0])
        return Claim(Fit.SHAPED if is_sure else Fit.PLAIN)
    if sample.options.describe_a_table:
        return None
    if _COLLECTION.match(sample.head):
        return Claim(Fit.MARKED)
    if sample.delimiter in ",;":
        has_other_separators = any(re.search(r"[/|]|  |\w,\w+(?:$|[ ;])", x) for x in sample.lines)
        return Claim(Fit.SHAPED) if pairs.are_grouped(sample) and not has_other_separators else None
    if sample.delimiter != " " and (sample.delimiter != "\t" or _has_table_cells(sample)):
        return None
    start = sample.text if sample.is_whole else sample.text[: _end_of_rows(sample)]
    try:
        list(read(start, replace(sample.options, guessed=True)))
    except InputError as error:
        return Claim(Fit.NEAR, refusal=error)
    return Claim(Fit.PLAIN, doubts_about(sample.rows, first_two(sample.rows)))


def _has_table_cells(sample: Sample) -> bool:
    cells = (cell for row in sample.rows for cell in row.cells)
    return '"' in sample.head or any(
        " " in cell and not all(map(NUMBER.fullmatch, cell.split())) for cell in cells
    )


def _end_of_rows(sample: Sample) -> int:
    """Where the last whole line of the head ends."""
    return len(sample.text) - len(sample.body) + (sample.head.rfind("\n") + 1)


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """SNAP's and KONECT's first comments decide whether plain pairs are directed."""
    if text.lstrip().startswith(("[[", "[(", "{{")):
        from pycore.formats.plain import literal

        yield from literal.read(text, options, rows_are="edges")
        return
    text, notes = _with_hashed_names(text) if "#" in text else (text, [])
    reader = _Reader(text, options)
    for note in notes:
        reader.builder.warn(note)
    for block in blocks_of(text):
        lines = block.removesuffix("\n").split("\n")
        if _SPECIAL.search(block) or not reader.read_table(lines):
            reader.read_lines(lines)
    if reader.builder.index:
        yield reader.finish(text, options)


def _with_hashed_names(text: str) -> tuple[str, list[str]]:
    """`text` with words like #cedar in quotes, if one starts a link and ends another; and notes."""
    tails = _HASHED_TAIL.findall(text)
    heads = {head for _, head in _HASHED_HEAD.findall(text)} if tails else set()
    if not heads.isdisjoint(tail for _, tail, _ in tails):
        text = _HASHED_TAIL.sub(r'\1"\2"', _HASHED_HEAD.sub(r'\1"\2"', text))
        return text, ["Words that start with # were read as names. For a comment, add a space."]
    names = set(_WITH_A_HASH.sub("", text).split()) if tails else ()
    if tail := next((tail for _, tail, head in tails if head in names), None):
        return text, [f"A link from {shown(tail)} was skipped as a comment. Quote it for a name."]
    return text, []


class _Reader:
    def __init__(self, text: str, options: ReadOptions) -> None:
        self.builder = options.builder("edgelist")
        self.builder.names_are_typed = True
        header = _COLLECTION.match(text)
        self.collection = (header[1] or header[2]).lower() if header else None
        self.pairs_directed = self.collection in (None, "directed", "asym")
        self.builder.may_list_both_ways |= not self.pairs_directed
        self.two_sided = self.collection == "bip"
        if self.two_sided:
            self.builder.warn("The two columns number different vertices: L1, L2, … and R1, R2, …")
        self.has_plain_pairs = self.has_arrows = False
        self.quoted: set[str] = set()
        self.data_names: set[str] = set()
        self.line = 0

    def finish(self, text: str, options: ReadOptions) -> Graph:
        builder, columns = self.builder, self.builder.attributes.columns
        builder.direction_is_assumed = self.has_plain_pairs and not self.collection
        if options.guessed:
            is_stated = self.collection or (self.has_arrows and not self.has_plain_pairs)
            vet(builder, text, self.quoted, are_links=bool(is_stated or self.data_names))
            vet_names(builder, text, self.quoted)
        if columns.keys() - self.data_names and not length_attributes(columns):
            builder.warn(IGNORED_LABELS)
        if options.guessed and self.weights_could_be_heads():
            builder.warn(_FURTHER_HEADS)
        return builder.build()

    def weights_could_be_heads(self) -> bool:
        """As in `0 -> 1 2`, where each line has another tail."""
        attributes = self.builder.attributes
        weights = attributes.columns.get("weight")
        is_a_column = self.has_plain_pairs and not attributes.bare
        if not weights or is_a_column or self.data_names or has_repeats(attributes.tails):
            return False
        return self.builder.index.keys() >= set(weights.values())

    def fail(self, token: _Token, message: str) -> InputError:
        return InputError(message, self.line, token.column)

    def read_table(self, lines: list[str]) -> bool:
        """Read lines without punctuation all at once, if they have the same columns."""
        widths = set(map(len, map(str.split, lines)))
        if len(widths) > 1 or (width := widths.pop()) < 2 or self.two_sided:
            return False
        words, columns = " ".join(lines).split(), {}
        for place in range(2, width):
            cells = words[place::width]
            name, *other_names = {column_name(place, cell) for cell in set(cells)}
            if other_names:
                return False
            columns[name] = cells
        ends = list(chain.from_iterable(zip(words[::width], words[1::width], strict=True)))
        self.builder.link_all(ends, self.pairs_directed, columns)
        self.has_plain_pairs = True
        self.line += len(lines)
        return True

    def read_lines(self, lines: list[str]) -> None:
        """The two commonest kinds of line skip the tokeniser."""
        vertex, link = self.builder.vertex, self.builder.link
        for line in lines:
            self.line += 1
            cells = line.split()
            if len(cells) > 1 and not self.two_sided and not _SPECIAL.search(line):
                values = further_columns(cells)
                link(vertex(cells[0]), vertex(cells[1]), self.pairs_directed, values)
                self.has_plain_pairs = True
            elif simple := _SIMPLE_ARROW.fullmatch(line):
                link(vertex(simple[1]), vertex(simple[3]), simple[2] == "->")
                self.has_arrows = True
            elif cells:
                self.read_line(line)

    def read_line(self, line: str) -> None:
        statements: list[list[_Token]] = [[]]
        values: dict[str, str] = {}
        if "," in line and (weighted := _WEIGHT_WITH_A_COMMA.fullmatch(line)):
            line, values["weight"] = weighted.groups()
        for match in _TOKEN.finditer(line):
            token = _Token(match.lastgroup or "", match[0], match.start() + 1)
            if token.kind == "open":
                raise self.fail(token, "This quote is never closed. Close it on the same line.")
            if token.kind == "stop":
                statements.append([])
            elif token.kind == "data":
                values = {
                    key.strip("'\""): x.strip("'\" ") for key, x in _DATA_ITEM.findall(token.text)
                }
                self.data_names.update(values)
            elif token.kind != "comment":
                statements[-1].append(token)
            elif len(statements[0]) == 1 and re.fullmatch(r"[#%]\w+\s*", token.text):
                message = f"{token.text.strip()[:40]} is a comment. Quote it for a name."
                self.builder.doubt("comment", self.line, message)
        self.read_statements(line, [statement for statement in statements if statement], values)

    def read_statements(
        self, line: str, statements: list[list[_Token]], values: dict[str, str]
    ) -> None:
        tokens = [token for statement in statements for token in statement]
        has_arrow = any(token.kind == "arrow" for token in tokens)
        if not has_arrow and any(len(statement) != 2 for statement in statements):
            statements = [tokens]
        joined: list[list[_Token]] = []
        for statement in statements:
            first = statement[0]
            if len(statement) > 1 or not joined or line[: first.column - 1].rstrip()[-1] != ",":
                joined.append(statement)
            elif _is_number(first) and not _is_number(tokens[0]):
                values = {"weight": first.text}
            else:
                raise self.fail(
                    first,
                    "A name after a comma could be a further head or a lone vertex. "
                    "Write each arc in full, and a lone vertex on a line of its own.",
                )
        for statement in joined:
            if any(token.kind == "arrow" for token in statement):
                self.read_chain(statement, values)
            else:
                self.read_columns(statement, values)

    def vertex(self, token: _Token, prefix: str = "") -> int:
        if token.kind != "quoted":
            return self.builder.vertex(prefix + token.text)
        self.quoted.add(name := prefix + unquote(token.text))
        return self.builder.vertex(name)

    def read_columns(self, tokens: list[_Token], values: dict[str, str]) -> None:
        if len(tokens) == 1:
            self.vertex(tokens[0])
            if is_dashed(tokens[0].text):
                self.builder.doubt(
                    "dash",
                    self.line,
                    advice(
                        f"{tokens[0].text[:40]} was read as the name of one vertex. "
                        "For an edge, write a -- b, or use",
                        format="dashed",
                    ),
                )
            return
        if tokens[1].text in (">", "<", "<>"):
            raise self.fail(tokens[1], "This is no arrow. Write ->, <-, <-> or --.")
        left, right = ("L", "R") if self.two_sided else ("", "")
        ends = self.vertex(tokens[0], left), self.vertex(tokens[1], right)
        further = further_columns([token.text for token in tokens])
        self.builder.link(*ends, self.pairs_directed, {**further, **values})
        self.has_plain_pairs = True

    def read_chain(self, tokens: list[_Token], values: dict[str, str]) -> None:
        self.has_arrows = True
        if len(tokens) > 3 and len(tokens) % 2 == 0 and _is_number(tokens[-1]):
            tokens, values = tokens[:-1], {"weight": tokens[-1].text}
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
            self.builder.link(*ends, backward != forward, values)


def _is_number(token: _Token) -> bool:
    return NUMBER.fullmatch(token.text) is not None
