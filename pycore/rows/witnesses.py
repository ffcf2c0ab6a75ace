"""Remembers which landmarks told hard pairs apart, so that few searches are repeated.

A landmark that tells one pair apart often does so for many around it. So it gets a search of its
own, about as long as the pair's was, and the doubted vertices keep their distances from it.
"""

from __future__ import annotations

from collections import defaultdict

from pycore.cover.problem import Flaw
from pycore.graphs.graph import Graph
from pycore.graphs.sides import vicinity

_WORTH_KEEPING, _WORTH_A_SEARCH = 40, 500
"""The steps that a pair must have cost."""
_SEARCH_GROWTH = 1.5


class Witnesses:
    """It keeps at most `room` pairs and as many distances, and never answers wrongly."""

    def __init__(self, graph: Graph, demand: int, room: int) -> None:
        self._graph, self._demand, self._room = graph, demand, room
        self.doubted: set[int] = set()
        """The vertices whose distances are worth keeping."""
        self._of_pairs: dict[Flaw, list[int]] = {}
        self._distances: dict[int, dict[int, int]] = defaultdict(dict)
        self._distance_count = 0

    def tell(self, pair: Flaw, landmarks: set[int]) -> bool:
        """Whether enough of `landmarks` are known to tell the pair apart."""
        if pair in self._of_pairs and landmarks.issuperset(self._of_pairs[pair]):
            return True
        first, second = map(self._distances.get, pair)
        if not first or not second:
            return False
        both = first.keys() & second.keys() & landmarks
        return sum(first[landmark] != second[landmark] for landmark in both) >= self._demand

    def note(self, pair: Flaw, tellers: list[int], steps: int) -> None:
        """`tellers` are just enough for the pair, and took so many steps to find."""
        if steps > _WORTH_KEEPING and len(self._of_pairs) < self._room:
            self._of_pairs[pair] = tellers
        if steps <= _WORTH_A_SEARCH or not self.doubted:
            return
        if self._distance_count > self._room:
            self._distances.clear()
            self._distance_count = 0
        for landmark in tellers:
            found = vicinity(self._graph, landmark, _SEARCH_GROWTH * steps)
            for vertex in self.doubted.intersection(found):
                self._distance_count += landmark not in self._distances[vertex]
                self._distances[vertex][landmark] = found[vertex]
