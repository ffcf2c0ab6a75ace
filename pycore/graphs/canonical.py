"""Exact tests of isomorphism, by refining colours and singling vertices out. For small graphs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random

from pycore.clock import check_time
from pycore.graphs.graph import Graph

_MOST_ORDERS = 200
Neighbours = Sequence[Sequence[int]]
Form = tuple[tuple[int, ...], ...]
"""The heads of each vertex's arcs."""


def _refined(sides: Sequence[Neighbours], colours: list[int]) -> list[int]:
    """A colour is the number of vertices with a smaller one, so that a cell has room to split."""
    while True:
        check_time()
        colour_of = colours.__getitem__
        views = ([tuple(sorted(map(colour_of, near))) for near in side] for side in sides)
        keys = list(zip(colours, *views, strict=True))
        ranks = {key: rank for rank, key in reversed(list(enumerate(sorted(keys))))}
        is_stable = len(ranks) in (len(set(colours)), len(colours))
        colours = [ranks[key] for key in keys]
        if is_stable:
            return colours


def _are_twins(sides: Sequence[Neighbours], first: int, second: int) -> bool:
    swapped = {first: second, second: first}
    return all({swapped.get(v, v) for v in side[first]} == {*side[second]} for side in sides)


def _orders(
    sides: Sequence[Neighbours], colours: list[int], turn: Sequence[int]
) -> Iterator[list[int]]:
    """Each vertex's place in every order that the search reaches. It tries vertices in `turn`."""
    pending = [colours]
    while pending:
        colours = _refined(sides, pending.pop())
        colour = min((c for c, size in Counter(colours).items() if size > 1), default=None)
        if colour is None:
            yield colours
            continue
        cell = [vertex for vertex in turn if colours[vertex] == colour]
        if all(_are_twins(sides, cell[0], other) for other in cell[1:]):
            places = {vertex: colour + place for place, vertex in enumerate(cell)}
            pending.append([places.get(vertex, own) for vertex, own in enumerate(colours)])
            continue
        for chosen in cell:
            pending.append([c + (c == colour and v != chosen) for v, c in enumerate(colours)])


def _form(successors: Neighbours, places: list[int]) -> Form:
    renamed = (tuple(sorted(map(places.__getitem__, heads))) for heads in successors)
    return tuple(heads for _, heads in sorted(zip(places, renamed, strict=True)))


def canonical_form(successors: Neighbours, predecessors: Neighbours | None = None) -> Form:
    """Equal exactly for isomorphic graphs. Digraphs need their `predecessors`."""
    sides, size = [successors, *([predecessors] if predecessors else [])], len(successors)
    return min(_form(successors, places) for places in _orders(sides, [0] * size, range(size)))


def are_alike(graph: Graph, parts: list[tuple[int, ...]]) -> bool:
    """Whether automorphisms are found that carry the first of `parts` to each other one.

    A part is a vertex, or a pair; in an undirected graph, with the lower number first.
    """
    sides = [graph.successors, graph.predecessors][: 1 + graph.reading.directed]
    size, random = len(graph.vertices), Random(0)

    def orders(part: tuple[int, ...]) -> Iterator[list[int]]:
        marks = {v: 1 + place * graph.reading.directed for place, v in enumerate(part)}
        colours = [marks.get(vertex, 0) for vertex in range(size)]
        return _orders(sides, colours, random.sample(range(size), size))

    own = next(orders(parts[0]))
    form, orbit, maps = _form(graph.successors, own), {parts[0]}, []
    for part in parts:
        if part in orbit:
            continue
        tried = islice(orders(part), _MOST_ORDERS)
        places = next((x for x in tried if _form(graph.successors, x) == form), None)
        if places is None:
            return False
        at_place = {place: vertex for vertex, place in enumerate(places)}
        maps.append([at_place[place] for place in own])
        queue = list(orbit)
        for known in queue:
            check_time()
            for image in maps:
                moved = tuple(image[vertex] for vertex in known)
                moved = moved if graph.reading.directed else tuple(sorted(moved))
                if moved not in orbit:
                    orbit.add(moved)
                    queue.append(moved)
    return orbit.issuperset(parts)
