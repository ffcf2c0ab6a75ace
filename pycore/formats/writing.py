"""Writes graphs, with the landmarks marked wherever the format has room for that."""

from __future__ import annotations

import json
import os
import re
import warnings
from collections.abc import Hashable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from pycore.cograph.forbidden import recognise
from pycore.errors import InputError
from pycore.formats.declared import graph6
from pycore.graphs.amounts import in_digits, plain_number
from pycore.graphs.graph import BaseGraph
from pycore.graphs.interop import as_graph
from pycore.graphs.names import always_quote, distinct_strings, quote, shown
from pycore.messages import advice

OUTPUT_FORMATS = ("edgelist", "cotree", "dot", "graphml", "graph6", "digraph6", "json")
_WITH_COORDINATES = ("dot", "graphml", "json")
_WITH_LENGTHS = ("edgelist", *_WITH_COORDINATES)
_SUFFIXES = {"txt": "edgelist", "edges": "edgelist", "gv": "dot", "g6": "graph6", "d6": "digraph6"}


def to_text(graph: object, format: str = "edgelist", *, landmarks: Iterable[Hashable] = ()) -> str:
    """`graph` in one of `OUTPUT_FORMATS`. graph6 and digraph6 keep neither names nor landmarks.

    >>> import pycore
    >>> print(to_text(pycore.parse("a * (b >> c)"), landmarks=["b"]), end="")
    # landmarks: b
    a -- b
    a -- c
    b -> c
    """
    source = as_graph(graph, with_attributes=True)
    text = text_in(source, format, landmarks)
    for note in losses(source, format):
        warnings.warn(note, stacklevel=2)
    return text


def losses(graph: BaseGraph, format: str) -> list[str]:
    """Notes on what the input had, and `format` cannot hold."""
    lost = []
    if format not in _WITH_LENGTHS and graph.attributes and graph.attributes.numbers():
        lost.append("lengths")
    if format not in _WITH_COORDINATES and graph.positions and graph.reading.format != "family":
        lost.append("coordinates")
    note = f"{format} cannot hold the {' or the '.join(lost)}. To keep them, write graphml."
    return [note] if lost else []


def text_in(source: BaseGraph, format: str, landmarks: Iterable[Hashable] = ()) -> str:
    """`to_text` for one of our graphs, without the warnings."""
    writer = _Writer(source, set(source.numbers(landmarks, "landmark")))
    if format in ("graph6", "digraph6"):
        if format == "graph6" and not source.expand().is_symmetric():
            raise InputError(
                advice("graph6 has no directions. Write digraph6, or use", undirected=True)
            )
        return graph6.encode(source.expand(), format == "digraph6")
    if format not in OUTPUT_FORMATS:
        raise InputError(f"Cannot write {shown(format)}. Choose from {', '.join(OUTPUT_FORMATS)}.")
    return "".join(line + "\n" for line in getattr(writer, format)())


def format_for(path: str | os.PathLike[str]) -> str:
    """The output format that the ending of `path` stands for."""
    suffix = Path(path).suffix.lower().lstrip(".")
    format = _SUFFIXES.get(suffix, suffix)
    if format not in OUTPUT_FORMATS:
        raise InputError(f"The file name gives no format. Name one of {', '.join(OUTPUT_FORMATS)}.")
    return format


def write(
    graph: object,
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    landmarks: Iterable[Hashable] = (),
) -> None:
    """Save `to_text` as UTF-8. Without `format`, the ending of `path` decides."""
    text = to_text(graph, format or format_for(path), landmarks=landmarks)
    Path(path).write_text(text, encoding="utf-8", newline="\n")


class _Writer:
    """One method for each format, which yields the lines."""

    def __init__(self, graph: BaseGraph, marked: set[int]) -> None:
        self.graph = graph
        self.marked = marked
        self.names = distinct_strings(graph.vertices)
        self.directed = graph.reading.directed

    @cached_property
    def numbers(self) -> dict[tuple[int, int], dict[str, Fraction]]:
        return self.graph.attributes.numbers() if self.graph.attributes else {}

    def values(self, tail: int, head: int) -> dict[str, str]:
        """A link's numbers, under names that need no quotes in any format."""
        found = self.numbers.get((tail, head), {})
        return {re.sub(r"\W", "_", name): in_digits(value) for name, value in found.items()}

    def links(self) -> Iterator[tuple[int, int]]:
        for tail, heads in enumerate(self.graph.expand().successors):
            yield from ((tail, head) for head in heads if self.directed or tail < head)

    def comment(self) -> Iterator[str]:
        if self.marked:
            yield "# landmarks: " + " ".join(quote(self.names[v]) for v in sorted(self.marked))

    def refuse_characters(self, pattern: str, format: str) -> None:
        for name in self.names:
            if re.search(pattern, name):
                message = f"{format} cannot hold a character in the name {shown(name)}."
                raise InputError(message + " Rename it, or write an edge list or JSON.")

    def edgelist(self) -> Iterator[str]:
        yield from self.comment()
        graph, names = self.graph.expand(), list(map(quote, self.names))
        for tail, heads in enumerate(graph.successors):
            mutual = set(graph.predecessors[tail])
            for head in heads:
                values = self.values(tail, head) if self.numbers else {}
                is_edge = head in mutual and (not self.numbers or values == self.values(head, tail))
                if not is_edge or tail < head:
                    data = ", ".join(f"{key}={value}" for key, value in values.items())
                    link = f"{names[tail]} {'--' if is_edge else '->'} {names[head]}"
                    yield f"{link} [{data}]" if data else link
        for vertex, name in enumerate(self.names):
            if not graph.successors[vertex] and not graph.predecessors[vertex]:
                yield always_quote(name)  # Unquoted, it might be graph6 or a family.

    def cotree(self) -> Iterator[str]:
        found = recognise(self.graph)
        if not found:
            raise InputError(f"This graph has no co-tree. {found.forbidden} Choose another format.")
        yield from self.comment()
        yield str(found.cotree) if len(self.names) > 1 else always_quote(self.names[0])

    def dot(self) -> Iterator[str]:
        self.refuse_characters("[\0\r\x1b]", "DOT")
        names = ['"' + n.replace("\\", "\\\\").replace('"', '\\"') + '"' for n in self.names]
        yield "digraph {" if self.directed else "graph {"
        for vertex, name in enumerate(names):
            # Graphviz expands entities in labels.
            style = [f"label={name.replace('&', '&amp;')}"] * ("&" in name)
            style += ["landmark=true, shape=box, style=filled"] * (vertex in self.marked)
            if point := self.graph.positions.get(vertex):
                style.append(f'pos="{point[0]},{point[1]}"')
            yield f"  {name} [{', '.join(style)}];" if style else f"  {name};"
        for tail, head in self.links():
            data = ", ".join(f'"{key}"="{x}"' for key, x in self.values(tail, head).items())
            link = f"  {names[tail]} {'->' if self.directed else '--'} {names[head]}"
            yield f"{link} [{data}];" if data else f"{link};"
        yield "}"

    def graphml(self) -> Iterator[str]:
        self.refuse_characters("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "GraphML")
        names = [re.sub('[&<>"\t\n\r]', lambda c: f"&#{ord(c[0])};", n) for n in self.names]
        yield '<?xml version="1.0" encoding="UTF-8"?>'
        yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
        yield '  <key id="landmark" for="node" attr.name="landmark" attr.type="boolean">'
        yield "    <default>false</default>"
        yield "  </key>"
        values, types = {link: self.values(*link) for link in self.numbers}, dict[str, str]()
        for key, value in (item for own in values.values() for item in own.items()):
            types[key] = "string" if "/" in value else types.get(key, "double")
        for axis in "xy" if self.graph.positions else ():
            yield f'  <key id="{axis}" for="node" attr.name="{axis}" attr.type="double"/>'
        for key, kind in types.items():
            yield f'  <key id="e_{key}" for="edge" attr.name="{key}" attr.type="{kind}"/>'
        yield f'  <graph edgedefault="{"directed" if self.directed else "undirected"}">'
        for vertex, name in enumerate(names):
            data: dict[str, object] = {"landmark": "true"} if vertex in self.marked else {}
            data.update(zip("xy", self.graph.positions.get(vertex, ()), strict=False))
            yield _element("node", f'id="{name}"', data)
        for tail, head in self.links():
            data = {f"e_{key}": value for key, value in values.get((tail, head), {}).items()}
            yield _element("edge", f'source="{names[tail]}" target="{names[head]}"', data)
        yield "  </graph>"
        yield "</graphml>"

    def json(self) -> Iterator[str]:
        names, edges = self.names, []
        nodes = [{"id": name, "landmark": v in self.marked} for v, name in enumerate(names)]
        for vertex, point in self.graph.positions.items():
            nodes[vertex]["pos"] = point
        for tail, head in self.links():
            values = {key: _json_number(x) for key, x in self.numbers.get((tail, head), {}).items()}
            edges.append({**values, "source": names[tail], "target": names[head]})
        data = {"directed": self.directed, "multigraph": False, "graph": {}}
        yield json.dumps({**data, "nodes": nodes, "edges": edges})


def _element(tag: str, attributes: str, data: dict[str, object]) -> str:
    inner = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
    return f"    <{tag} {attributes}" + (f">{inner}</{tag}>" if inner else "/>")


def _json_number(value: Fraction) -> float | str:
    """A string if a float would round it."""
    plain = plain_number(value)
    return plain if Fraction(str(plain)) == value else in_digits(value)
