"""The partition dimension, as a puzzle."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import count
from random import Random

from pycore.clock import paced
from pycore.cover.effort import Effort
from pycore.cover.problem import Flaw
from pycore.graphs.graph import UNREACHABLE
from pycore.graphs.symmetry import twin_groups
from pycore.uncovered.satisfying import Formula, Puzzle, Satisfying
from pycore.variants.multiset import alike, pairs_in
from pycore.variants.partition import Partition

Parts = list[list[int]]
_TEMPERATURE = 0.3
"""In confused vertices."""
_STEP_WORK, _SIZE_A_UNIT = 15, 5
_STEPS_A_TURN = 30


class PartitionPuzzle(Puzzle[Parts]):
    """An empty part does no harm, so the question is whether at most so many do."""

    has_cores = False

    def __init__(self, definition: Partition) -> None:
        self.size, self.definition = definition.size, definition
        self.far = [definition.codes.seen_by_all(vertex) for vertex in paced(range(self.size))]
        """`far[v][w]` is the distance from w to v."""
        self.twins = sorted(twin_groups(definition.graph), key=len, reverse=True)

    def least_size(self) -> int:
        """Twins lie in different parts, and k parts give only so many vectors with one 0."""
        kinds = len({distance for row in self.far for distance in row} - {0})
        enough = next(k for k in count() if k * kinds ** max(0, k - 1) >= self.size)
        return max([enough, *map(len, self.twins), 3 if self._rules_out_two_parts else 0])

    @property
    def _rules_out_two_parts(self) -> bool:
        """In a connected graph each would have one vertex at each distance, which makes a path."""
        definition, graph = self.definition, self.definition.graph
        if graph.lengths or not (definition.is_connected and graph.is_symmetric()):
            return False
        return (
            max(map(len, graph.successors), default=0) > 2 or graph.arc_count >= 2 * self.size > 0
        )

    def formula(self, most: int | None, effort: Effort) -> Formula[Parts]:
        assert most is not None
        return _Formula(self, most, effort)

    def flaws(self, solution: Parts) -> Iterable[Flaw]:
        return pairs_in(sorted(self.definition.groups(solution), key=len))

    def cost(self, solution: Parts) -> int:
        return len(solution)

    def wander(self, search: Satisfying[Parts], effort: Effort) -> Iterator[None]:
        """Annealing on the number of confused vertices, with one part fewer than the best has."""
        random = Random(effort.spent)
        if search.best is None:
            search.offer(self._greedy())
        while search.best and len(search.best) > 1:
            *kept, spare = sorted(search.best, key=len, reverse=True)
            parts = [{*kept[0], *spare}, *map(set, kept[1:])]
            yield from self._anneal(parts, search, effort, random)

    def _greedy(self) -> Parts:
        """Landmarks as parts of their own, and one part for the rest."""
        rest, parts = set(range(self.size)), Parts()
        while groups := self.definition.groups([*parts, list(rest)]):
            group = max(groups, key=len)
            landmark = max(rest, key=lambda w: (len({self.far[v][w] for v in group}), -w))
            parts.append([landmark])
            rest.remove(landmark)
        return [*parts, sorted(rest)]

    def _anneal(
        self, parts: list[set[int]], search: Satisfying[Parts], effort: Effort, random: Random
    ) -> Iterator[None]:
        definition, graph = self.definition, self.definition.graph
        seen = definition.distances(list(map(list, parts)))
        groups = alike(dict(enumerate(zip(*seen, strict=True))))
        work = _STEP_WORK + (self.size * len(parts) + graph.arc_count) // _SIZE_A_UNIT
        for step in count(1):
            if not groups:
                search.offer([sorted(part) for part in parts if part])
            if len(parts) >= search.upper:
                return
            effort.spent += work
            if not step % _STEPS_A_TURN:
                yield
            vertex = random.choice(random.choice(groups))
            for _ in range(random.choice((0, 1, 1, 2, 3))):
                vertex = random.choice(graph.predecessors[vertex] or [vertex])
            old = next(place for place, part in enumerate(parts) if vertex in part)
            new = (old + 1 + random.randrange(max(1, len(parts) - 1))) % len(parts)
            moved, changed = list(parts), list(seen)
            for place in (old, new):
                moved[place] = moved[place] ^ {vertex}
            changed[old], changed[new] = definition.distances([[*moved[old]], [*moved[new]]])
            vectors = list(zip(*changed, strict=True))
            worse = self.size - len(set(vectors)) - sum(len(group) - 1 for group in groups)
            if worse <= -_TEMPERATURE * math.log(1 - random.random()):
                parts, seen, groups = moved, changed, alike(dict(enumerate(vectors)))


class _Formula(Formula[Parts]):
    def __init__(self, puzzle: PartitionPuzzle, most: int, effort: Effort) -> None:
        from pycore.cover.solvers.oll import MaxSat

        self._puzzle, self._parts = puzzle, range(most)
        self.solver = solver = MaxSat({}, effort, needs_several=False)
        self._in = [[solver.fresh() for _ in self._parts] for _ in range(puzzle.size)]
        """For each vertex and part, that it is in it."""
        self._near = cache(self._define_near)
        for own in paced(self._in):
            solver.add_row(own, 1)
            for place, variable in enumerate(own):
                for other in own[:place]:
                    solver.add_row([-variable, -other], 1)
        self._break_symmetry()

    def _break_symmetry(self) -> None:
        """Parts are numbered in the order of their first vertices, and twins come first."""
        solver, twins = self.solver, [vertex for group in self._puzzle.twins for vertex in group]
        used: list[int] = []
        for vertex in paced(dict.fromkeys([*twins, *range(self._puzzle.size)])):
            own, before, used = self._in[vertex], used, [solver.fresh() for _ in self._parts]
            for part in self._parts:
                solver.add_row([-used[part], own[part], *before[part : part + 1]], 1)
                if part:
                    solver.add_row([-own[part], *before[part - 1 : part]], 1)

    def _define_near(self, vertex: int) -> dict[int, list[int]]:
        """For each distance and part, that the part is at most so far from the vertex."""
        solver, spheres = self.solver, dict[int, list[list[int]]]()
        for other, distance in enumerate(self._puzzle.far[vertex]):
            spheres.setdefault(distance, []).append(self._in[other])
        near = {0: self._in[vertex]}
        for distance in sorted(spheres.keys() - {0, UNREACHABLE}):
            reasons = zip(near[max(near)], *spheres[distance], strict=True)
            near[distance] = [solver.fresh() for _ in self._parts]
            for variable, own in zip(near[distance], reasons, strict=True):
                solver.add_row([-variable, *own], 1)
                for reason in own:
                    solver.add_row([variable, -reason], 1)
        return near

    def forbid(self, flaw: Flaw) -> None:
        """Some part is within some distance of just one of the two."""
        solver, ways = self.solver, []
        for first, second in (flaw, flaw[::-1]):
            own, others = self._near(first), self._near(second)
            pairs = zip(self._puzzle.far[first], self._puzzle.far[second], strict=True)
            nearer = {a for a, b in pairs if a != UNREACHABLE and (a < b or b == UNREACHABLE)}
            for distance in sorted(nearer):
                rival = others[max(known for known in others if known <= distance)]
                for one, other in zip(own[distance], rival, strict=True):
                    ways.append(way := solver.fresh())
                    solver.add_row([-way, one], 1)
                    solver.add_row([-way, -other], 1)
        solver.add_row(ways, 1)

    def decode(self, true: set[int]) -> Parts:
        parts = ([v for v, own in enumerate(self._in) if own[part] in true] for part in self._parts)
        return list(filter(None, parts))
