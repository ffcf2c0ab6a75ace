"""Graphs copied from a notebook: `[(0, 1), (1, 2)]`, `{0: [1, 2]}`, `{1->2, 2<->3}`, matrices."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal

from pycore.errors import InputError
from pycore.formats.plain.entries import add_matrix, weigh_square
from pycore.formats.scanning.brackets import Term, parse_terms
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import (
    NUMBER,
    first_number,
    further_columns,
    has_repeats,
    is_whole,
    lines_of,
)
from pycore.graphs.graph import Graph
from pycore.graphs.names import QUOTED

_START = re.compile(
    r"(?>(?:\s++|#[^\n]*+)*)(?>(?:\w++\s*+:?=\s*+)?)"
    rf"(?:[\[{{]|\(\s*+\(?\s*+(?>{QUOTED}|[^\s(),]++)\s*+,|[\w.]*(?:Graph|Digraph|tensor|View|array|atrix)\s*[(\[])"
)
_TUPLE = r"\([\w ,.'-]*+\)"
_TUPLE_LINE = re.compile(rf"(?>(?:{_TUPLE}[ \t]*+)+)(?:\{{[^{{}}\n]*+\}}|[\d.]++)?")
_JUDGED = 1 << 16
_MOST_ENTRIES = 4
"""Of an edge: its ends, a multigraph's key, and its data."""
_BRACKETS = ("(", "[", "{")
_UNDIRECTED_CALLS = ("Graph", "MultiGraph", "EdgeView", "EdgeDataView", "UndirectedEdge")
_EDGE_CALLS = ("DirectedEdge", "UndirectedEdge", "Rule")
_TRUTH = {"true": "1", "false": "0"}

RowsAre = Literal["either", "matrix", "edges"]


def claim(sample: Sample) -> Claim | None:
    """A bracket, perhaps after a name or a constructor."""
    return Claim(Fit.SHAPED) if _START.match(sample.opening) else None


def read(text: str, options: ReadOptions, rows_are: RowsAre = "either") -> Iterator[Graph]:
    """One graph for each top-level value, unless those are the edges or rows of one."""
    if _has_tuple_vertices(text, options):
        yield _Reader(text, options, "edges").read_tuple_lines()
        return
    statements = parse_terms(text)
    terms = [term.parts[1] if term.kind == "=" else term for term in statements]
    if len(terms) != 1 and not all(map(_is_whole_graph, terms)):
        if options.guessed and (named := [term for term in statements if term.kind == "="]):
            message = "This looks like program code, which is not run. Paste the edges alone."
            raise InputError.at(text, named[-1].offset, message)
        terms = [Term("[", 0, "", terms)]
    for term in terms:
        if (graph := _Reader(text, options, rows_are).read(term)).vertices:
            yield graph


def _has_tuple_vertices(text: str, options: ReadOptions) -> bool:
    """Whether lines are like `(0, 0) (0, 1) {}`, as NetworkX writes the edges of a grid."""
    lines = [line for line in map(str.strip, lines_of(text[:_JUDGED])) if line[:1] not in "#"]
    if not lines or not all(map(_TUPLE_LINE.fullmatch, lines[: -1 if text[_JUDGED:] else None])):
        return False
    tuples = [re.findall(_TUPLE, line) for line in lines]
    are_pairs = all(len(found) == 2 for found in tuples)
    # An edge is listed once, but a vertex is met again.
    recur = has_repeats([name for found in tuples for name in found]) and len(lines) > 1
    if are_pairs:
        return recur or not options.guessed or not lines[0].endswith(")")
    return recur and options.guessed and any(len(found) > 1 for found in tuples)


def _is_whole_graph(term: Term) -> bool:
    is_call = bool(term.text) and term.text not in _EDGE_CALLS
    return (is_call or term.kind in ("[", "{")) and any(part.kind for part in term.parts)


def _are_edges_with_weights(items: list[Term]) -> bool:
    """`{(0, 1): 2.5}`, as NetworkX gives an attribute of all edges."""
    return bool(items) and all(
        item.kind == ":"
        and item.parts[0].kind == "("
        and len(item.parts[0].parts) == 2
        and NUMBER.fullmatch(_number_text(item.parts[1]))
        for item in items
    )


class _Reader:
    def __init__(self, text: str, options: ReadOptions, rows_are: RowsAre) -> None:
        self.text = text
        self.rows_are = rows_are
        self.guessed = options.guessed
        self.builder = options.builder("literal")
        self.pairs_directed = True
        self.direction_is_stated = False

    def fail(self, term: Term, message: str) -> InputError:
        return InputError.at(self.text, term.offset, message)

    def read_tuple_lines(self) -> Graph:
        """Each line is a vertex, then its neighbours or else the data of one edge."""
        lines = _TUPLE_LINE.sub(r"[\g<0>]", self.text)
        self.builder.warn("Each tuple was read as a vertex. If tuples are edges, add commas.")
        for line in parse_terms(lines):
            tuples = [part for part in line.parts if part.kind == "("]
            if not tuples:
                raise self.fail(line, "Expected tuples like those above. Correct this line.")
            tail = self.vertex(tuples[0])
            for head in tuples[1:]:
                self.link_pair(tail, self.vertex(head), _values(line.parts[len(tuples) :]))
        return self.builder.build()

    def link_pair(self, tail: int, head: int, values: dict[str, str]) -> None:
        self.builder.direction_is_assumed |= not self.direction_is_stated
        self.builder.link(tail, head, self.pairs_directed, values)

    def read(self, term: Term) -> Graph:
        count = None
        while term.kind in _BRACKETS and term.text and term.text not in _EDGE_CALLS:
            self.pairs_directed &= term.text not in _UNDIRECTED_CALLS
            self.direction_is_stated |= bool(re.search("[Gg]raph|Edge(?:Data)?View", term.text))
            self.builder.may_list_both_ways |= term.text == "Graph"
            if term.text.endswith("raph") and term.parts and is_whole(term.parts[0].text):
                count = int(term.parts[0].text)  # Maple's Graph(6, {…}).
            lists = [part for part in term.parts if part.kind in _BRACKETS]
            if not 1 <= len(lists) <= 2:
                raise self.fail(term, "Calls are not run. Paste the list of edges itself.")
            for vertex in lists[0].parts if len(lists) == 2 else ():
                self.vertex(vertex)
            term = lists[-1]
        items = term.parts if term.kind in _BRACKETS and not term.text else [term]
        if _are_edges_with_weights(items):
            items = [Term("(", x.offset, "", [*x.parts[0].parts[:2], x.parts[1]]) for x in items]
            self.rows_are = "edges"
        if not self.read_matrix(term, items) and not self.read_two_rows(items):
            for item in items:
                self.read_item(item)
        if count and (first := first_number(list(map(str, self.builder.index)), count)) is not None:
            self.builder.numbered_vertices(count, first)
        return self.builder.build()

    def read_two_rows(self, rows: list[Term]) -> bool:
        """All tails, then all heads, as PyTorch Geometric keeps them."""
        least = _MOST_ENTRIES if self.guessed else _MOST_ENTRIES + 1
        if len(rows) != 2 or not least <= len(rows[0].parts) == len(rows[1].parts):
            return False
        if not all(row.kind == "[" and is_whole(end.text) for row in rows for end in row.parts):
            return False
        self.builder.warn("The first row was read as the tails, and the second as the heads.")
        for tail, head in zip(rows[0].parts, rows[1].parts, strict=True):
            self.link_pair(self.vertex(tail), self.vertex(head), {})
        return True

    def read_matrix(self, term: Term, rows: list[Term]) -> bool:
        is_square = all(row.kind in _BRACKETS and len(row.parts) == len(rows) for row in rows)
        entries = []
        if is_square and not any(x.kind for row in rows for x in row.parts):
            entries = [[_TRUTH.get(x.text.lower(), x.text) for x in row.parts] for row in rows]
        if self.rows_are == "matrix":
            if not entries or not all(NUMBER.fullmatch(cell) for row in entries for cell in row):
                raise self.fail(term, "This is no square matrix of numbers. Check its rows.")
        elif self.rows_are == "edges" or any(row.kind == "(" and len(rows) < 4 for row in rows):
            return False
        else:
            is_matrix, notes = weigh_square(entries)
            for note in notes:
                self.builder.warn(note)
            if not is_matrix:
                return False
        self.builder.numbered_vertices(len(entries), 0)
        add_matrix(self.builder, entries)
        return True

    def vertex(self, term: Term) -> int:
        if not term.kind:
            return self.builder.vertex(term.text)
        if term.kind not in _BRACKETS or any(part.kind for part in term.parts):
            raise self.fail(term, "A vertex is a name, a number or a flat tuple. Write one here.")
        if re.fullmatch(r"u?int\d+|str_|Integer", term.text) and len(term.parts) == 1:
            return self.builder.vertex(term.parts[0].text)
        return self.builder.vertex(f"{term.text}({', '.join(part.text for part in term.parts)})")

    def read_item(self, item: Term) -> None:
        parts = item.parts
        if item.kind == ":":
            self.read_neighbours(*parts)
            return
        is_edge = item.kind in _BRACKETS and 2 <= len(parts) <= _MOST_ENTRIES
        if not is_edge and item.kind not in ("->", "--"):
            raise self.fail(item, "Expected an edge here, such as (0, 1), 0 -> 1 or 0: [1, 2].")
        if self.guessed and item.kind == "{" and len(parts) > 2:
            raise self.fail(item, "An edge has two vertices, and this set has more. Split it.")
        ends, values = (self.vertex(parts[0]), self.vertex(parts[1])), _values(parts[2:])
        if values and values.keys() != {"weight"} and not any(part.kind for part in parts[2:]):
            self.builder.warn("Entries after the second of an edge were ignored.")
        if item.kind == "->" or item.text in ("DirectedEdge", "Rule"):
            self.builder.link(*ends, True, values)
        elif item.kind in ("--", "{") or item.text == "UndirectedEdge":
            self.builder.link(*ends, False, values)
        else:
            self.link_pair(*ends, values)

    def read_neighbours(self, key: Term, value: Term) -> None:
        tail = self.vertex(key)
        for neighbour in value.parts if value.kind else [value] * (value.text != "None"):
            values = {}
            if neighbour.kind == ":":
                neighbour, data = neighbour.parts
                values = _values([data])
            elif neighbour.kind in _BRACKETS and not neighbour.text and not key.kind:
                message = "This could be a vertex, or a vertex with a weight."
                raise self.fail(neighbour, message + " List the neighbours alone, or quote it.")
            self.link_pair(tail, self.vertex(neighbour), values)


def _values(entries: list[Term]) -> dict[str, str]:
    """The attributes in what follows an edge's ends: a dictionary, or a weight."""
    if not entries:
        return {}
    if entries[-1].kind == "{":
        items = (item.parts for item in entries[-1].parts if item.kind == ":")
        return {key.text: _number_text(value) for key, value in items}
    return further_columns(["", "", *(_number_text(e) for e in entries if e.text != "None")])


def _number_text(term: Term) -> str:
    """2.5 for `2.5` and for `np.float64(2.5)`."""
    return term.parts[0].text if term.text and len(term.parts) == 1 else term.text
