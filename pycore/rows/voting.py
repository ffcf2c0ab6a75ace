"""A small set for a large graph whose rows are long, from a few searches for each landmark.

Confused pairs vote for the vertices that tell them apart. Each candidate that is tried adds a pair
that it misses, which soon corners a vertex that misses none, if there is one.
"""

from __future__ import annotations

import math
from random import Random

from pycore.bits import Tally, members
from pycore.rows.sieve import split
from pycore.rows.signatures import Signatures

_MOST_LANDMARKS = 40
_STEPS_A_LANDMARK = 2_500_000
_LEAST_TRIES, _MOST_TRIES = 2, 24


def voted_set(definition: Signatures, allowed: int) -> int | None:
    """Some of `allowed` that tell all vertices apart, if a few do."""
    graph, random = definition.graph, Random(0)
    tries = _STEPS_A_LANDMARK // (definition.size + graph.arc_count)
    ballot = _Ballot(definition, random, max(_LEAST_TRIES, min(tries, _MOST_TRIES)))
    chosen = ballot.remotest(members(allowed))
    landmarks = [chosen]
    groups = split([list(range(definition.size))], graph.distances(chosen))
    while groups and len(landmarks) < _MOST_LANDMARKS:
        chosen, groups = ballot.elect(groups, allowed)
        landmarks.append(chosen)
    return None if groups else sum(1 << landmark for landmark in set(landmarks))


class _Ballot:
    def __init__(self, definition: Signatures, random: Random, tries: int) -> None:
        self._definition, self._random, self._tries = definition, random, tries
        self._graph = definition.graph

    def remotest(self, candidates: list[int]) -> int:
        """A vertex on the rim has the most different distances."""
        distance = self._graph.distances(candidates[0])
        return max(candidates, key=distance.__getitem__)

    def elect(self, groups: list[list[int]], allowed: int) -> tuple[int, list[list[int]]]:
        """The best of the candidates tried, and the groups that it leaves."""
        votes, left, tried = Tally(), groups, []
        for _ in range(self._tries):
            group = self._random.choices(left, list(map(len, left)))[0]
            votes.add(self._definition.row(tuple(self._random.sample(group, 2))))
            candidate = self._plainest(members(votes.highest(allowed)))
            allowed ^= 1 << candidate
            left = split(groups, self._graph.distances(candidate))
            tried.append((_disorder(left), candidate, left))
            if not left or not allowed:
                break
        return min(tried)[1:]

    def _plainest(self, candidates: list[int]) -> int:
        """One of least degree, which tends to lie on the rim."""
        heads = self._graph.successors
        degrees = [len(heads[vertex]) or math.inf for vertex in candidates]
        least = min(degrees)
        return self._random.choice(
            [v for v, d in zip(candidates, degrees, strict=True) if d == least]
        )


def _disorder(groups: list[list[int]]) -> float:
    return sum(len(group) * math.log(len(group)) for group in groups)
