"""A covering whose set must also be connected, independent or dominating."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from itertools import islice, pairwise
from operator import and_
from random import Random
from typing import NamedTuple

from pycore.bits import Tally, mask_of, members
from pycore.clock import paced
from pycore.cover.effort import Effort
from pycore.cover.kernel import fixed_columns
from pycore.cover.problem import Flaw
from pycore.cover.terms import Terms
from pycore.graphs.graph import Graph
from pycore.rows.definition import Definition
from pycore.uncovered.choosing import SetFormula, SetPuzzle, variables
from pycore.uncovered.satisfying import Satisfying

_DROPPED, _ROWS_SCORED = 3, 150


class Breach(NamedTuple):
    """The one or two vertices that show that a set breaks a condition."""

    condition: str
    vertices: tuple[int, ...]


def neighbours_in(graph: Graph) -> list[set[int]]:
    """Whichever way the arcs run."""
    return [
        {*heads, *tails} for heads, tails in zip(graph.successors, graph.predecessors, strict=True)
    ]


def components_of(chosen: Iterable[int], neighbours: list[set[int]]) -> list[list[int]]:
    """Of the graph that `chosen` induces."""
    left, found = set(chosen), []
    while left:
        component = [left.pop()]
        for vertex in component:
            component += (joined := neighbours[vertex] & left)
            left -= joined
        found.append(component)
    return found


def breach_of(graph: Graph, landmarks: Iterable[int], conditions: Iterable[str]) -> Breach | None:
    """The first, if there is any."""
    chosen = set(landmarks)
    for condition in conditions:
        found: Iterable[tuple[int, ...]]
        if condition == "connected":
            firsts = sorted(map(min, components_of(chosen, neighbours_in(graph))))
            found = pairwise(firsts)
        elif condition == "independent":
            found = ((u, v) for u in sorted(chosen) for v in graph.successors[u] if v in chosen)
        else:
            near = enumerate(graph.predecessors)
            found = ((v,) for v, tails in near if chosen.isdisjoint([v, *tails]))
        for vertices in found:
            return Breach(condition, vertices)
    return None


class ConditionedPuzzle(SetPuzzle):
    """A flaw is a number, and the literals of which a solution has so many.

    Swapping twins keeps all three conditions, so twins may be fixed.
    """

    def __init__(self, definition: Definition, terms: Terms, start: list[int]) -> None:
        """`start` solves the covering."""
        super().__init__(definition.size, terms)
        definition.prepare()
        self.definition = definition
        self.fixed, _ = fixed_columns(definition, terms, keep_all=True)
        self.graph, self.conditions = definition.graph, definition.setting.conditions
        self.neighbours = neighbours_in(self.graph)
        self._start = start

    def formula(self, most: int | None, effort: Effort) -> SetFormula:
        return _Formula(self, most, effort)

    def _missed(self, chosen: int) -> list[int]:
        """Some rows that fall short, the shortest first."""
        flaws = islice(self.definition.flaws(chosen), _ROWS_SCORED)
        return sorted(set(map(self.definition.row, flaws)), key=int.bit_count)

    def needing_company(self) -> int:
        """Vertices that are no solution by themselves, since some row lacks them."""
        everyone = (1 << self.size) - 1
        return everyone ^ reduce(and_, self._missed(0), everyone)

    def flaws(self, solution: list[int]) -> Iterable[Flaw]:
        parts = components_of(solution, self.neighbours) if "connected" in self.conditions else []
        if len(parts) > 1:
            for part in sorted(parts, key=len):
                yield from self._cuts(part, set(solution))
        for row in self._missed(mask_of(solution)):
            yield self.definition.demand, *variables(members(row))

    def _cuts(self, part: list[int], chosen: set[int]) -> Iterator[Flaw]:
        """Whatever lies within some distance of a part is no solution, so one must lead out."""
        inside, rim = set(part), self._rim(part, set(part))
        if not (missed := self._missed(mask_of(part))):
            yield 1, *(-x for x in variables([part[0], min(chosen - inside)])), *variables(rim)
            return
        while (missed[0] & mask_of(inside)).bit_count() < self.definition.demand:
            yield from ((1, -x, *variables(rim)) for x in variables(part))
            if not rim:
                return
            inside |= rim
            rim = self._rim(rim, inside)

    def _rim(self, vertices: Iterable[int], inside: set[int]) -> set[int]:
        return set().union(*map(self.neighbours.__getitem__, vertices)) - inside

    def wander(self, search: Satisfying[list[int]], effort: Effort) -> Iterator[None]:
        """Drop a few landmarks of a good set, and complete it greedily."""
        for candidate in (self._start, self.allowed):
            if not breach_of(self.graph, candidate, self.conditions):
                search.offer(candidate)
        random = Random(effort.spent)
        good: list[int] | None = None
        fixed = members(self.fixed)
        while True:
            kept = (
                random.sample(good, max(0, len(good) - random.randint(1, _DROPPED))) if good else []
            )
            chosen = {*fixed, *kept}
            while added := self._next_for(chosen, random, effort):
                chosen.update(added)
                yield
            yield
            if added is None or breach_of(self.graph, chosen, self.conditions):
                continue
            for vertex in random.sample(sorted(chosen.difference(fixed)), len(chosen) - len(fixed)):
                effort.on_checking(len(chosen), self.size)
                if not self._breaks(rest := chosen - {vertex}):
                    chosen = rest
                yield
            if good is None or self.cost(list(chosen)) <= self.cost(good):
                search.offer(good := sorted(chosen))

    def _breaks(self, chosen: set[int]) -> bool:
        is_breach = breach_of(self.graph, chosen, self.conditions)
        return bool(is_breach or next(self.definition.flaws(mask_of(chosen)), None))

    def _next_for(self, chosen: set[int], random: Random, effort: Effort) -> list[int] | None:
        """The vertices to add: none if the set needs no more, and None if it is at a dead end."""
        taken = mask_of(chosen)
        rows = [row for row in self._closed if not row & taken]
        rows += self._missed(taken)
        effort.on_checking(len(chosen), self.size + len(rows))
        if not rows:
            return self._bridge(chosen) if "connected" in self.conditions else []
        near, gains = mask_of(self._rim(chosen, chosen)), Tally()
        useful = random.choice(rows) & ~taken & ~mask_of(self.terms.forbidden)
        if "independent" in self.conditions:
            useful &= ~near
        elif "connected" in self.conditions:
            useful = useful & near or useful
        for row in rows:
            gains.add(row & useful)
        return [random.choice(members(gains.highest(useful)))] if useful else None

    @cached_property
    def _closed(self) -> list[int]:
        """The rows that domination adds."""
        near = enumerate(self.graph.predecessors) if "dominating" in self.conditions else ()
        return [mask_of([vertex, *tails]) for vertex, tails in near]

    def _bridge(self, chosen: set[int]) -> list[int] | None:
        """A shortest allowed path from the smallest part of the set to another."""
        parts = components_of(chosen, self.neighbours)
        if len(parts) < 2:
            return []
        queue = min(parts, key=len)
        paths = {vertex: list[int]() for vertex in queue}
        for vertex in queue:
            for other in sorted(self.neighbours[vertex] - self.terms.forbidden):
                if other not in paths and other in chosen:
                    return paths[vertex]
                if other not in paths:
                    paths[other] = [*paths[vertex], other]
                    queue.append(other)
        return None


class _Formula(SetFormula):
    def __init__(self, puzzle: ConditionedPuzzle, most: int | None, effort: Effort) -> None:
        definition, graph = puzzle.definition, puzzle.graph
        super().__init__(puzzle, most, effort, counts=definition.demand > 1)
        rows = [[vertex] for vertex in members(puzzle.fixed)]
        if "dominating" in puzzle.conditions:
            rows += [[v, *tails] for v, tails in enumerate(graph.predecessors)]
        for row in paced(rows):
            self.solver.add_row(variables(row), 1)
        if "connected" in puzzle.conditions:
            for v in paced(members(puzzle.needing_company())):
                self.solver.add_row([-v - 1, *variables(puzzle.neighbours[v])], 1)
        if "independent" in puzzle.conditions:
            for u, others in enumerate(paced(puzzle.neighbours)):
                for v in filter(u.__lt__, others):
                    self.solver.add_row([-u - 1, -v - 1], 1)
        self.solver.pay_for_rows(map(variables, sorted(rows, key=len)))

    def forbid(self, flaw: Flaw) -> None:
        self.solver.add_row(list(flaw[1:]), flaw[0])
