"""Graphs copied from a notebook: `[(0, 1), (1, 2)]`, `{0: [1, 2]}`, `{1->2, 2<->3}`, matrices."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal

from pycore.builder import IGNORED_WEIGHTS, GraphBuilder
from pycore.errors import InputError
from pycore.formats.brackets import Term, parse_terms
from pycore.formats.lines import NUMBER, lines_of
from pycore.formats.matrix import add_matrix, weigh_square
from pycore.graph import Graph
from pycore.names import QUOTED

START = re.compile(
    r"(?>(?:\s++|#[^\n]*+)*)(?>(?:\w++\s*+=\s*+)?)"
    rf"(?:[\[{{]|\(\s*+\(?\s*+(?>{QUOTED}|[^\s(),]++)\s*+,|[\w.]*(?:Graph|View|array|atrix)\s*[(\[])"
)
_TUPLE_LINE = re.compile(r"(?:\([\w ,.'-]*+\)[ \t]*+){2}(?:\{[^{}\n]*+\}|[\d.]++)?")
_BRACKETS = ("(", "[", "{")
_UNDIRECTED_CALLS = ("Graph", "MultiGraph", "EdgeView", "EdgeDataView", "UndirectedEdge")
_EDGE_CALLS = ("DirectedEdge", "UndirectedEdge", "Rule")
_TRUTH = {"true": "1", "false": "0"}

RowsAre = Literal["either", "matrix", "edges"]


def read_literal(text: str, undirected: bool, rows_are: RowsAre = "either") -> Iterator[Graph]:
    """One graph for each top-level value, unless those are the edges or rows of one."""
    if _has_tuple_vertices(text):
        graph = next(read_literal("[" + _TUPLE_LINE.sub(r"(\g<0>)", text) + "\n]", undirected))
        note = "Each line was read as one edge between two tuples. For two edges, add a comma."
        graph.reading = graph.reading.warned(note)
        yield graph
        return
    terms = [term.parts[1] if term.kind == "=" else term for term in parse_terms(text)]
    if len(terms) != 1 and not all(map(_is_whole_graph, terms)):
        terms = [Term("[", 0, "", terms)]
    for term in terms:
        yield _Reader(text, undirected, rows_are).read(term)


def _has_tuple_vertices(text: str) -> bool:
    """Whether each line is like `(0, 0) (0, 1) {}`, as NetworkX writes the edges of a grid."""
    lines = (line.strip() for line in lines_of(text))
    return text.lstrip().startswith("(") and all(map(_TUPLE_LINE.fullmatch, filter(None, lines)))


def _is_whole_graph(term: Term) -> bool:
    is_call = bool(term.text) and term.text not in _EDGE_CALLS
    return (is_call or term.kind in ("[", "{")) and any(part.kind for part in term.parts)


class _Reader:
    def __init__(self, text: str, undirected: bool, rows_are: RowsAre) -> None:
        self.text = text
        self.rows_are = rows_are
        self.builder = GraphBuilder("literal", undirected=undirected)
        self.pairs_directed = True

    def fail(self, term: Term, message: str) -> InputError:
        return InputError.at(self.text, term.offset, message)

    def read(self, term: Term) -> Graph:
        while term.kind in _BRACKETS and term.text and term.text not in _EDGE_CALLS:
            self.pairs_directed &= term.text not in _UNDIRECTED_CALLS
            lists = [part for part in term.parts if part.kind in _BRACKETS]
            if not 1 <= len(lists) <= 2:
                raise self.fail(term, "Calls are not run. Paste the list of edges itself.")
            for vertex in lists[0].parts if len(lists) == 2 else ():
                self.vertex(vertex)
            term = lists[-1]
        items = term.parts if term.kind in _BRACKETS and not term.text else [term]
        if not self.read_matrix(term, items):
            for item in items:
                self.read_item(item)
        return self.builder.build()

    def read_matrix(self, term: Term, rows: list[Term]) -> bool:
        flat = all(row.kind in _BRACKETS and not any(x.kind for x in row.parts) for row in rows)
        entries = []
        if flat and all(len(row.parts) == len(rows) for row in rows):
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
        if item.kind in ("->", "--"):
            directed = item.kind == "->"
        elif item.kind in _BRACKETS and 2 <= len(parts) <= 4:
            is_set = item.kind == "{" or item.text == "UndirectedEdge"
            directed = item.text in ("DirectedEdge", "Rule") or (self.pairs_directed and not is_set)
            if any(extra.parts or extra.text not in ("", "None") for extra in parts[2:]):
                self.builder.warn("Entries after the second of an edge were ignored as weights.")
        else:
            raise self.fail(item, "Expected an edge here, such as (0, 1), 0 -> 1 or 0: [1, 2].")
        self.builder.link(self.vertex(parts[0]), self.vertex(parts[1]), directed)

    def read_neighbours(self, key: Term, value: Term) -> None:
        tail = self.vertex(key)
        for neighbour in value.parts if value.kind else [value] * (value.text != "None"):
            if neighbour.kind == ":":
                neighbour, data = neighbour.parts
                if data.parts or data.text:
                    self.builder.warn(IGNORED_WEIGHTS)
            elif neighbour.kind in _BRACKETS and not neighbour.text and not key.kind:
                message = "This could be a vertex, or a vertex with a weight."
                raise self.fail(neighbour, message + " List the neighbours alone, or quote it.")
            self.builder.link(tail, self.vertex(neighbour), self.pairs_directed)
