"""A covering whose set must also be connected, independent or dominating."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from random import Random
from typing import NamedTuple

from pycore.bits import Tally, mask_of, members
from pycore.clock import paced
from pycore.cover.effort import Effort
from pycore.cover.kernel import Kernel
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

    Swapping twins keeps all three conditions, so the kernel may fix twins.
    """

    def __init__(self, definition: Definition, terms: Terms, start: list[int]) -> None:
        super().__init__(definition.size, terms)
        definition.prepare()
        self.kernel = Kernel(definition, terms, keep_all=True)
        self.graph, self.conditions = definition.graph, definition.setting.conditions
        self.neighbours = neighbours_in(self.graph)
        self._start = start

    def formula(self, most: int | None, effort: Effort) -> SetFormula:
        return _Formula(self, most, effort)

    def _missed(self, chosen: list[int]) -> Iterator[Flaw]:
        problem = self.kernel.problem
        for flaw in problem.flaws(mask_of(chosen)):
            yield problem.demand, *variables(problem.columns(flaw))

    def flaws(self, solution: list[int]) -> Iterable[Flaw]:
        parts = components_of(solution, self.neighbours) if "connected" in self.conditions else []
        if len(parts) > 1:
            for part in sorted(parts, key=len):
                yield from self._cuts(part, set(solution))
        yield from self._missed(solution)

    def _cuts(self, part: list[int], chosen: set[int]) -> Iterator[Flaw]:
        """Whatever lies within some distance of a part is no solution, so one must lead out."""
        inside, rim = set(part), self._rim(part, set(part))
        if not (missed := next(self._missed(part), None)):
            yield 1, *(-x for x in variables([part[0], min(chosen - inside)])), *variables(rim)
            return
        need, *row = missed
        while len(set(variables(inside)).intersection(row)) < need:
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
        fixed = members(self.kernel.fixed)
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
        return bool(is_breach or next(self.kernel.problem.flaws(mask_of(chosen)), None))

    def _next_for(self, chosen: set[int], random: Random, effort: Effort) -> list[int] | None:
        """The vertices to add: none if the set needs no more, and None if it is at a dead end."""
        kernel, taken = self.kernel, mask_of(chosen)
        rows = [row for row in self._closed if not row & taken]
        rows += kernel.missed_rows(taken, _ROWS_SCORED)
        effort.on_checking(len(chosen), self.size + len(rows))
        if not rows:
            return self._bridge(chosen) if "connected" in self.conditions else []
        near, gains = mask_of(self._rim(chosen, chosen)), Tally()
        useful = random.choice(rows) & kernel.free & ~taken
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
        kernel, graph = puzzle.kernel, puzzle.graph
        super().__init__(puzzle, most, effort, counts=kernel.problem.demand > 1)
        rows = [([vertex], 1) for vertex in members(kernel.fixed)]
        rows += [(members(row & kernel.free), kernel.need(row)) for row in paced(kernel.rows)]
        if "dominating" in puzzle.conditions:
            rows += [([v, *tails], 1) for v, tails in enumerate(graph.predecessors)]
        for row, need in paced(rows):
            self.solver.add_row(variables(row), need)
        if "independent" in puzzle.conditions:
            for u, others in enumerate(paced(puzzle.neighbours)):
                for v in filter(u.__lt__, others):
                    self.solver.add_row([-u - 1, -v - 1], 1)
        cores = sorted((row for row, need in rows if need == 1), key=len)
        self.solver.pay_for_rows(map(variables, cores))

    def forbid(self, flaw: Flaw) -> None:
        self.solver.add_row(list(flaw[1:]), flaw[0])
