"""G − v, G − e and G + e. What is not named may be any one, if all are alike."""

from __future__ import annotations

import re
from itertools import combinations, permutations
from typing import NamedTuple

from pycore import limits
from pycore.clock import paced
from pycore.families.family import Family, Size, require
from pycore.graphs.canonical import are_alike
from pycore.graphs.graph import BaseGraph, Graph, Reading
from pycore.graphs.names import listed, shown


class Names(NamedTuple):
    """Vertices as they were typed. One word may be the two ends of an edge."""

    words: list[str]

    def __str__(self) -> str:
        return " ".join(self.words)


def vertex_called(g: BaseGraph, word: str) -> int | None:
    """u_3 and u_{3} are u3."""
    plain = re.sub(r"(?<=[^\W\d])_(?=[\d{])|[{}]", "", word).replace(",", "_")
    return g.index.get(word, g.index.get(plain))


def _numbers(g: BaseGraph, names: Names) -> tuple[int, ...]:
    word = names.words[0]
    cuts = ([word[:at], word[at:]] for at in range(1, len(word)) if len(names.words) == 1)
    whole, *split = ([vertex_called(g, x) for x in words] for words in (names.words, *cuts))
    fitting = [whole] if None not in whole else [ends for ends in split if None not in ends]
    require(
        len(fitting) == 1,
        f"{shown(names)} is not plainly a vertex or two. The vertices are {listed(g.vertices)}",
    )
    return tuple(vertex for vertex in fitting[0] if vertex is not None)


def _any_one(graph: Graph, parts: list[tuple[int, ...]], what: str) -> tuple[int, ...]:
    require(parts, f"this graph has no {what}")
    example = " ".join(str(graph.vertices[end]) for end in parts[0])
    require(
        are_alike(graph, parts), f"not every {what} is shown to be alike. Name one, as {example}"
    )
    return parts[0]


def _changed(graph: Graph, gone: set[int], successors: list[list[int]]) -> Graph:
    kept = [vertex for vertex in range(len(successors)) if vertex not in gone]
    require(kept, "a vertex must be left")
    number = {old: new for new, old in enumerate(kept)}
    heads = [[number[v] for v in successors[old] if v in number] for old in paced(kept)]
    result = Graph(
        [graph.vertices[v] for v in kept], heads, Reading("family", graph.reading.directed)
    )
    result.positions = {number[old]: at for old, at in graph.positions.items() if old in number}
    return result


def _switched(graph: Graph, ends: tuple[int, ...]) -> Graph:
    """With the link between these ends added, or taken away."""
    successors = list(graph.successors)
    for tail, head in [ends, ends[::-1]][: 2 - graph.reading.directed]:
        others = [vertex for vertex in successors[tail] if vertex != head]
        successors[tail] = others if head in successors[tail] else [*others, head]
    return _changed(graph, set(), successors)


def _without(g: BaseGraph, names: Names) -> Graph:
    graph = g.expand()
    if names.words == ["v"]:
        part = _any_one(graph, [(vertex,) for vertex in range(len(g.vertices))], "vertex")
    elif names.words == ["e"]:
        arcs = ((u, v) for u, heads in enumerate(graph.successors) for v in heads)
        part = _any_one(graph, [(u, v) for u, v in arcs if u < v or g.reading.directed], "edge")
    else:
        part = _numbers(g, names)
    if len(part) == 1:
        return _changed(graph, set(part), graph.successors)
    require(len(part) == 2 and part[1] in graph.successors[part[0]], f"{shown(names)} is no edge")
    return _switched(graph, part)


def _with(g: BaseGraph, names: Names) -> Graph:
    graph, size = g.expand(), len(g.vertices)
    heads = list(map(set, graph.successors))
    if names.words == ["e"]:
        limits.enforce(size * size, limits.MAX_FAMILY_ARCS, "pairs to compare", "Name the edge.")
        pairs = (permutations if g.reading.directed else combinations)(range(size), 2)
        ends = _any_one(
            graph, [(u, v) for u, v in paced(pairs) if v not in heads[u]], "missing edge"
        )
    else:
        ends = _numbers(g, names)
    require(len(set(ends)) == len(ends) == 2, "name two vertices")
    require(ends[1] not in heads[ends[0]], f"{shown(names)} is an edge already")
    return _switched(graph, ends)


FAMILIES = (
    Family(
        "without(g, names)",
        "K5 - e",
        "g − u0 lacks a vertex, and g − u0 v0 an edge; v or e is any one, if all are alike",
        lambda g, names: g,
        _without,
    ),
    Family(
        "add_edge(g, names)",
        "add_edge(C6, 0 3)",
        "one more edge; g + e is any one, if all are alike",
        lambda g, names: Size(g.vertices, g.arcs + 2),
        _with,
    ),
)
