"""The metric dimension's rows and flaws from searches alone, for graphs too large for a table."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from random import Random
from typing import cast

from pycore.bits import members
from pycore.clock import check_time, paced
from pycore.cover.problem import Flaw
from pycore.graphs.graph import Graph
from pycore.graphs.sides import surroundings, untied
from pycore.rows.fringe import Fringe
from pycore.rows.nearby import pairs_by_gap
from pycore.rows.sieve import Sieve
from pycore.rows.signatures import blocks_of
from pycore.rows.witnesses import Witnesses

_FIRST_STEPS, _STEPS_GROWTH = 500, 1000
_STEPS_A_TEST = 40
"""About what it costs to find that a pair is not confused after all."""
_DRAWN, _LIKELY_STEPS = 5, 700
_STEPS_A_FIND = 2000
"""The search for likely flaws goes on while it finds one in so many steps."""
_PAIRS_A_VERTEX = 15
"""Short rows are cheap to keep, and a confused group needs most of its pairs in the end."""
_WASTED_SEARCHES = _KEPT_SIEVES = 2
_LOW_DEGREE, _SIBLINGS = 4, 4

_Test = Callable[[Flaw, float], tuple[bool | None, int]]


class SearchedRows:
    """Under "strict", `fringe` is given unless every vertex reaches every other."""

    def __init__(self, graph: Graph, demand: int, fringe: Fringe | None, *, covered: bool) -> None:
        self.fringe = fringe
        self._graph, self._demand, self._covered = graph, demand, covered
        self._price = len(graph.vertices) + graph.arc_count
        """The steps of one search of the whole graph."""
        self._latest: tuple[Flaw, list[int]] = (), []
        self._sieves: dict[int, Sieve] = {}
        self._witnesses = Witnesses(graph, demand, self._price)

    def columns(self, flaw: Flaw) -> list[int]:
        """A row."""
        if flaw == self._latest[0]:
            return self._latest[1]
        if len(flaw) == 1:
            return list(surroundings(self._graph, flaw[0], inward=True))
        pair, fringe = cast(tuple[int, int], flaw), self.fringe
        if fringe and not fringe.outside.isdisjoint(pair):
            return fringe.row(pair)
        row = untied(self._graph, pair, math.inf, (), 1).vertices
        return fringe.reaching_both(pair, row) if fringe else row

    def likely_flaws(self, fixed: int) -> Iterator[Flaw]:
        """Pairs of low degree with a common neighbour, if their row is short."""
        chosen, graph, random = set(members(fixed)), self._graph, Random(0)
        skipped = chosen | self.fringe.outside if self.fringe else chosen
        degree = list(map(len, graph.predecessors))
        is_plain = [count <= _LOW_DEGREE and v not in skipped for v, count in enumerate(degree)]
        least = 2 if graph.reading.directed else 3
        forks = (heads for heads in paced(graph.successors) if len(heads) >= least)
        groups = [[head for head in heads if is_plain[head]] for heads in forks]
        # A short row is unlikely to hold any of a few vertices that are drawn at random.
        sieve = Sieve(graph, random.choices(range(len(degree)), k=_DRAWN))
        while not sieve.is_exact and (groups := sieve.refined(groups)):
            random.shuffle(groups)
        sure, patience = self._sure(chosen), self._price
        for group in paced(groups):
            for pair in combinations(sorted(group, key=degree.__getitem__)[:_SIBLINGS], 2):
                is_short, steps = self._test(chosen, sure, pair, _LIKELY_STEPS)
                patience += _STEPS_A_FIND if is_short else -steps
                if is_short:
                    yield pair
                elif patience < 0:
                    return

    def _sure(self, chosen: set[int]) -> set[int]:
        """Those that tell two vertices of the core apart whenever they are untied."""
        return chosen & self.fringe.givers if self.fringe else chosen

    def _test(
        self, chosen: set[int], sure: set[int], pair: Flaw, most_steps: float
    ) -> tuple[bool | None, int]:
        """Whether a pair is confused, or None if that takes too long; and the steps taken."""
        if self._witnesses.tell(pair, sure):
            return False, 0
        ends = cast(tuple[int, int], pair)
        row, steps, is_whole = untied(self._graph, ends, most_steps, sure, self._demand)
        if steps > most_steps:
            return None, steps
        if not is_whole:
            self._witnesses.note(pair, list(sure.intersection(row))[-self._demand :], steps)
            return False, steps
        row = self.fringe.reaching_both(ends, row) if self.fringe else row
        self._latest = pair, row
        return len(chosen.intersection(row)) < self._demand, steps

    def flaws(self, chosen: int) -> Iterator[Flaw]:
        """A spread of the rows that fall short, the shorter ones first."""
        landmarks, fringe = set(members(chosen)), self.fringe
        if fringe:
            yield from fringe.flaws(landmarks, self._demand)
        vertices = fringe.core if fringe else list(range(len(self._graph.vertices)))
        if self._demand == 1:
            vertices = [vertex for vertex in vertices if vertex not in landmarks]
        sure = self._sure(landmarks)
        for number, block in enumerate(map(members, blocks_of(chosen, self._demand))):
            if self._covered:
                yield from self._unseen(block, landmarks)
            sources = [vertex for vertex in block if vertex in sure]
            sieve = Sieve(self._graph, sources, self._sieves.get(number))
            self._sieves[number % _KEPT_SIEVES] = sieve
            groups = sieve.coarse(vertices, self._price // _STEPS_A_TEST)
            self._witnesses.doubted.update(*groups)
            yield from self._confused(groups, sieve, partial(self._test, landmarks, sure))

    def _unseen(self, block: list[int], chosen: set[int]) -> Iterator[Flaw]:
        for vertex, distance in enumerate(paced(self._graph.search(block))):
            if distance < 0:
                self._latest = (vertex,), self.columns((vertex,))
                if len(chosen.intersection(self._latest[1])) < self._demand:
                    yield (vertex,)

    def _confused(self, groups: list[list[int]], sieve: Sieve, test: _Test) -> Iterator[Flaw]:
        """Test the pairs with ever more patience, and sieve as much as tests have failed."""
        most_steps = _FIRST_STEPS
        while groups:
            trial = _Trial(test, most_steps, _WASTED_SEARCHES * max(self._price, most_steps))
            for group in sorted(groups, key=len):
                yield from trial.confused_pairs(group)
            groups, most_steps = trial.pending, most_steps * _STEPS_GROWTH
            for _ in range(trial.wasted // self._price):
                groups = sieve.refined(groups)


class _Trial:
    """One pass over the groups. It puts off those with a hard pair, and all past `allowance`."""

    def __init__(self, test: _Test, most_steps: int, allowance: int) -> None:
        self._test, self._most_steps, self._allowance = test, most_steps, allowance
        self.pending: list[list[int]] = []
        self.wasted = 0

    def confused_pairs(self, group: list[int]) -> Iterator[Flaw]:
        found = 0
        for pair in pairs_by_gap(group):
            check_time()
            has_time = self.wasted < self._allowance
            is_confused, steps = self._test(pair, self._most_steps) if has_time else (None, 0)
            if is_confused:
                yield pair
                found += 1
                if found >= len(group) * (_PAIRS_A_VERTEX if steps <= _FIRST_STEPS else 1):
                    return
                continue
            self.wasted += steps + 1
            if is_confused is None or (found and steps > _FIRST_STEPS):
                if not found:
                    self.pending.append(group)
                return
