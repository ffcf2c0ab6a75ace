"""The rule "strict" on a large graph in which not every vertex reaches every other.

The vertices that reach the main component are *givers*, and those that it reaches are the *core*.
Every giver reaches all of the core, so only the rest, the *fringe*, needs care.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from pycore import limits
from pycore.clock import check_time, paced
from pycore.cover.problem import Flaw
from pycore.graphs.components import main_component
from pycore.graphs.graph import Graph
from pycore.graphs.sides import surroundings

_PARTNERS = 3
"""With just one, a solution would rather take the partner than the vertex on the fringe."""


class Fringe:
    """Rows and flaws for the pairs with a vertex outside the core."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        hub = main_component(graph)[0]
        self.givers = {v for v, far in enumerate(graph.distances(hub, reverse=True)) if far >= 0}
        distances = graph.distances(hub)
        self.core = [vertex for vertex, far in enumerate(distances) if far >= 0]
        self.outside = {vertex for vertex, far in enumerate(distances) if far < 0}

    def _upstream(self, vertex: int) -> dict[int, int]:
        """All that reach `vertex`; but for one in the core, the givers go without saying."""
        check_time()
        shut = () if vertex in self.outside else self.givers
        return surroundings(self._graph, vertex, inward=True, shut=shut)

    def reaching_both(self, pair: tuple[int, int], vertices: list[int]) -> list[int]:
        """Those of `vertices` that reach both of a pair in the core, or are one of the two."""
        if self.givers.issuperset(set(vertices).difference(pair)):
            return vertices
        both = self._upstream(pair[0]).keys() & self._upstream(pair[1]).keys()
        return [v for v in vertices if v in self.givers or v in both or v in pair]

    def row(self, pair: tuple[int, int]) -> list[int]:
        """The row of a pair with a vertex on the fringe."""
        outer, other = pair if pair[0] in self.outside else pair[::-1]
        to_outer, reaching = self._upstream(outer), self._upstream(other)
        is_in_core = other not in self.outside
        both = [v for v in to_outer if v in reaching or (is_in_core and v in self.givers)]
        radius = max(map(to_outer.__getitem__, both), default=0)
        to_other = surroundings(self._graph, other, inward=True, radius=radius)
        return sorted({*pair, *(v for v in both if to_other.get(v) != to_outer[v])})

    def flaws(self, chosen: set[int], demand: int) -> Iterator[Flaw]:
        """For each vertex on the fringe, a few that too few of `chosen` tell it from."""
        sure = chosen if demand == 1 else set()
        outside = sorted(self.outside - sure)
        core = [vertex for vertex in self.core if vertex not in sure]
        kept: dict[int, dict[int, int]] = {}
        room = limits.MAX_TABLE_CELLS

        def sight_of(vertex: int) -> dict[int, int]:
            nonlocal room
            if vertex in kept:
                return kept[vertex]
            found = {v: far for v, far in self._upstream(vertex).items() if v in chosen}
            if len(found) <= room:
                kept[vertex], room = found, room - len(found)
            return found

        for place, vertex in enumerate(outside):
            sight, rest = sight_of(vertex), paced(outside[place + 1 :])
            later = (o for o in rest if _tellers(sight, sight_of(o)) < demand)
            pairs = ((vertex, o) for o in chain(self._in_core(sight, core, place, demand), later))
            yield from islice(
                (pair for pair in pairs if len(chosen.intersection(self.row(pair))) < demand),
                _PARTNERS,
            )

    def _in_core(
        self, sight: dict[int, int], core: list[int], place: int, demand: int
    ) -> Iterable[int]:
        """Those of `core` that may look the same as the vertex with these distances."""
        givers = sorted(self.givers.intersection(sight), key=sight.__getitem__)[:demand]
        if len(givers) < demand:
            return (core[(step + _PARTNERS * place) % len(core)] for step in range(len(core)))
        balls = (surroundings(self._graph, v, inward=False, radius=sight[v]) for v in givers)
        spheres = (
            [v for v, far in ball.items() if far == sight[giver] and v not in self.outside]
            for giver, ball in zip(givers, balls, strict=True)
        )
        return dict.fromkeys(chain.from_iterable(spheres))


def _tellers(first: dict[int, int], second: dict[int, int]) -> int:
    return sum(first[landmark] != second[landmark] for landmark in first.keys() & second.keys())
