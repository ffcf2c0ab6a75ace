"""Labels a graph with some marked vertices, so that equivalent markings get matching orders.

Vertices are singled out one by one, each time colouring all by their distance from it, until the
colours differ. Ties are not searched, so equivalent markings can be missed; `holds` is exact.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from random import Random
from typing import NamedTuple

from pycore.clock import check_time, paced
from pycore.graphs.graph import Graph, look_up

_MOST_STEPS = 64
_COMPARED_CELL = 64
"""In a larger cell, candidates are not compared before one is singled out."""
_DRAWS = 8
_REFINEMENTS = 3
_VERTICES_A_UNIT, _ARCS_A_UNIT, _USUAL_STEPS = 6, 10, 60


class Labelling(NamedTuple):
    """An order of all vertices that depends little on how they are numbered."""

    key: int
    """Equal for two markings if their orders are likely to differ by an automorphism."""
    order: list[int]
    choices: int
    """In how many ways ties could have been broken: a guess at the number of automorphisms."""


class Labeller:
    """For the automorphisms that keep each vertex's role, and the lengths of the arcs."""

    def __init__(
        self, graph: Graph, roles: Sequence[Hashable], distances: Callable[[int], Sequence[int]]
    ) -> None:
        self._graph, self._roles, self._distances = graph, roles, distances
        self._step_work = 1 + len(roles) // _VERTICES_A_UNIT
        self.price = _USUAL_STEPS * self._step_work + graph.arc_count // _ARCS_A_UNIT
        self.work = 0
        self._ties: dict[int, list[int]] = {}

    @cached_property
    def _colours(self) -> list[int]:
        """Twins get different colours, since telling them apart one by one would take long."""
        ranks = [0] * len(self._roles)
        for group in twin_groups(self._graph):
            seen: Counter[Hashable] = Counter()
            for vertex in group:
                ranks[vertex] = seen[self._roles[vertex]]
                seen[self._roles[vertex]] += 1
        colours = list(map(hash, zip(self._roles, ranks, strict=True)))
        for _ in range(_REFINEMENTS):
            sums = [sum(map(colours.__getitem__, heads)) for heads in paced(self._graph.successors)]
            colours = list(map(hash, zip(colours, sums, strict=True)))
        return colours

    def label(self, chosen: list[int], random: Random | None) -> Labelling | None:
        """The labelling with `chosen` marked. `random` breaks ties. None if it takes too long."""
        check_time()
        colours, waiting, choices = self._colours, sorted(chosen), 1
        if chosen:
            seen_as = zip(*(self._singled_out(colours, vertex) for vertex in chosen), strict=True)
            colours = list(map(hash, zip(colours, map(sum, seen_as), strict=True)))
        for _ in range(_MOST_STEPS):
            cell = _next_cell(colours, waiting)
            if not cell:
                order = sorted(range(len(colours)), key=colours.__getitem__)
                return Labelling(hash(tuple(sorted(colours))), order, choices)
            vertex, ties = self._pick(colours, cell, random)
            colours, choices = self._singled_out(colours, vertex), choices * ties
            if waiting:
                waiting.remove(vertex)
        return None

    def _singled_out(self, colours: list[int], vertex: int) -> list[int]:
        self.work += self._step_work
        return list(map(hash, zip(colours, self._distances(vertex), strict=True)))

    def _pick(self, colours: list[int], cell: list[int], random: Random | None) -> tuple[int, int]:
        """A vertex of `cell`, and how many look just like it."""

        def outlook(vertex: int) -> int:
            return sum(self._singled_out(colours, vertex))

        if len(cell) == 1:
            return cell[0], 1
        if len(cell) > _COMPARED_CELL:
            usual = outlook(cell[0]) if random else None
            drawn = random.choices(cell, k=_DRAWS) if random else ()
            return next((v for v in drawn if outlook(v) == usual), cell[0]), len(cell)
        known = hash((*colours, *cell))
        if known not in self._ties:
            alike: dict[int, list[int]] = {}
            for vertex in cell:
                alike.setdefault(outlook(vertex), []).append(vertex)
            _, self._ties[known] = min(alike.items(), key=lambda item: (len(item[1]), item[0]))
        tied = self._ties[known]
        return random.choice(tied) if random else tied[0], len(tied)

    @cached_property
    def _heads(self) -> list[set[int]]:
        return list(map(set, self._graph.successors))

    def holds(self, image: Sequence[int]) -> bool:
        """Whether `image` is such an automorphism. One that keeps every arc can add none."""
        self.work += self._graph.arc_count // _ARCS_A_UNIT
        roles, lengths = self._roles, self._graph.lengths
        if sorted(image) != list(range(len(roles))) or list(look_up(roles, image)) != list(roles):
            return False
        for vertex, heads in enumerate(self._graph.successors):
            target = image[vertex]
            if not self._heads[target].issuperset(look_up(image, heads)):
                return False
            if lengths and any(lengths[vertex][v] != lengths[target][image[v]] for v in heads):
                return False
        return True


def _next_cell(colours: list[int], waiting: list[int]) -> list[int]:
    """The smallest class of the marked vertices still `waiting`; then, of the vertices alike."""
    among = waiting or range(len(colours))
    sizes = Counter(map(colours.__getitem__, waiting) if waiting else colours)
    classes = [(size, colour) for colour, size in sizes.items() if size > 1 or waiting]
    if not classes:
        return []
    _, colour = min(classes)
    return [vertex for vertex in among if colours[vertex] == colour]


def twin_groups(graph: Graph) -> list[list[int]]:
    """Groups of vertices with the same neighbours, all joined to each other or none.

    With lengths, only groups without joins are found, and their arcs must be equally long.
    """
    groups: dict[Hashable, list[int]] = {}
    lengths, is_directed = graph.lengths, graph.reading.directed
    for vertex, heads in enumerate(paced(graph.successors)):
        tails = graph.predecessors[vertex] if is_directed else ()
        if lengths:
            inward = frozenset((tail, lengths[tail][vertex]) for tail in tails)
            groups.setdefault((frozenset(lengths[vertex].items()), inward), []).append(vertex)
            continue
        for own in ((), (vertex,)):
            inward_key = tuple(sorted((*tails, *own))) if is_directed else ()
            groups.setdefault((tuple(sorted((*heads, *own))), inward_key), []).append(vertex)
    return [group for group in groups.values() if len(group) > 1]
