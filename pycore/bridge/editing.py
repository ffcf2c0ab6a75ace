"""Changes the text as the drawing is changed by hand. Lines that are not affected stay as typed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from pycore.bridge.parsed import parsed_from
from pycore.errors import InputError
from pycore.formats.reading import parse
from pycore.formats.registry import described
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import always_quote, quote, shown

_UNDO = "Undo brings the earlier text back."


class _Sketch(NamedTuple):
    vertices: list[str]
    arcs: set[tuple[str, str]]

    def is_like(self, other: _Sketch) -> bool:
        return set(self.vertices) == set(other.vertices) and self.arcs == other.arcs


_EMPTY = _Sketch([], set())


def _sketch_of(graph: BaseGraph) -> _Sketch:
    arcs = {(str(tail), str(head)) for tail, head in graph.expand().arcs()}
    return _Sketch(list(map(str, graph.vertices)), arcs)


def _read(text: str, undirected: bool, format: str | None = None) -> _Sketch:
    try:
        return _sketch_of(parse(text, format=format, undirected=undirected))
    except InputError:
        return _EMPTY


def _applied(sketch: _Sketch, action: str, first: str, second: str) -> _Sketch:
    vertices, arcs = sketch
    both = {(first, second), (second, first)}
    if action == "add":
        return _Sketch([*vertices, first], arcs)
    if action == "delete":
        return _Sketch([v for v in vertices if v != first], {a for a in arcs if first not in a})
    if action == "rename":
        name = {vertex: second if vertex == first else vertex for vertex in vertices}
        return _Sketch(list(name.values()), {(name[tail], name[head]) for tail, head in arcs})
    if action == "part":
        return _Sketch(vertices, arcs - both)
    return _Sketch(vertices, arcs | (both if action == "edge" else {(first, second)}))


def _link_lines(sketch: _Sketch) -> Iterator[str]:
    place = {vertex: number for number, vertex in enumerate(sketch.vertices)}
    for tail, head in sorted(sketch.arcs, key=lambda arc: (place[arc[0]], place[arc[1]])):
        if (head, tail) not in sketch.arcs:
            yield f"{quote(tail)} -> {quote(head)}"
        elif place[tail] < place[head]:
            yield f"{quote(tail)} -- {quote(head)}"


def _lone_lines(sketch: _Sketch) -> list[str]:
    """Without any link, bare names could be taken for a family or for graph6."""
    linked = {end for arc in sketch.arcs for end in arc}
    return [(quote if linked else always_quote)(v) for v in sketch.vertices if v not in linked]


def _patched(text: str, wanted: _Sketch, change: list[str], undirected: bool) -> list[str]:
    lines, written, names = list[str](), set[tuple[str, str]](), set(wanted.vertices)
    for line in text.splitlines():
        own = _read(line, undirected, "edgelist")
        if own.arcs <= wanted.arcs and names.issuperset(own.vertices):
            lines += [line] if own.arcs or not own.vertices else []
        else:
            own = _applied(own, *change)
            lines += _link_lines(own)
        written |= own.arcs
    return [*lines, *_link_lines(_Sketch(wanted.vertices, wanted.arcs - written))]


def edit(text: str, inputs: dict[str, Any], change: list[str]) -> dict[str, str]:
    """The new `text`, and a `notice`. A change is an action and two names.

    The actions are add, delete, rename, and for a link, edge or arc, which removes one that exists.
    """
    action, first, second = change
    is_blank, undirected = not text.strip(), inputs["undirected"]
    graph = None if is_blank else parsed_from(text, inputs).graph_near(inputs["graph"])[1]
    before = _sketch_of(graph) if graph else _EMPTY
    if action == "rename" and second in before.vertices:
        raise InputError(f"There is a vertex {shown(second)} already. Choose another name.")
    if action in ("edge", "arc") and (first, second) in before.arcs:
        action = "part"
    elif action == "arc" and undirected:
        action = "edge"
    wanted = _applied(before, action, first, second)
    format = graph.reading.format if graph else "edgelist"
    if format == "edgelist" or not before.arcs:
        lines = _patched(text, wanted, [action, first, second], undirected)
        patched = "".join(line + "\n" for line in [*lines, *_lone_lines(wanted)])
        if _read(patched, undirected).is_like(wanted):
            loses_values = graph and graph.attributes and action == "rename"
            notice = f"The links at {shown(second)} have lost their weights. {_UNDO}"
            return {"text": patched, "notice": notice if loses_values else ""}
    lines = [*_link_lines(wanted), *_lone_lines(wanted)]
    notice = f"Your text was {described(format)}, and is now written as a plain edge list. {_UNDO}"
    return {"text": "".join(line + "\n" for line in lines), "notice": notice}
