"""The multiset dimension and the outer one, as a puzzle."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property
from itertools import combinations, count, cycle, islice
from operator import add, sub
from random import Random

from pycore.bits import mask_of, members
from pycore.clock import paced
from pycore.cover.effort import TURN, Effort
from pycore.cover.problem import Flaw
from pycore.cover.terms import Terms
from pycore.uncovered.choosing import SetFormula, SetPuzzle, variables
from pycore.uncovered.satisfying import Satisfying
from pycore.variants.multiset import Multiset, pairs_in

_HASH_BITS = 96
_TEMPERATURE = 0.35
"""In confused vertices."""
_VERTICES_A_UNIT, _STEP_WORK = 8, 6


class MultisetPuzzle(SetPuzzle):
    """`far[w][v]` is the distance from the landmark w to v."""

    def __init__(self, definition: Multiset, terms: Terms) -> None:
        super().__init__(definition.size, terms)
        self.definition = definition
        self.far = [definition.codes.seen_from(vertex) for vertex in paced(range(self.size))]
        self._values = sorted({distance for row in self.far for distance in row} - {0})

    def least_size(self) -> int:
        """k landmarks give the other vertices only so many multisets."""
        kinds = max(1, len(self._values))
        return next(k for k in count() if math.comb(k + kinds - 1, k) + k >= self.size)

    def greatest_size(self) -> int:
        """With two distances, two landmarks are next to equally many others, and so are alike."""
        is_like_a_graph = len(self._values) <= 2 and self.definition.graph.is_symmetric()
        return 1 if is_like_a_graph and not self.definition.is_outer else self.size

    def formula(self, most: int | None, effort: Effort) -> SetFormula:
        return _Formula(self, most, effort)

    def flaws(self, solution: list[int]) -> Iterable[Flaw]:
        return pairs_in(sorted(self.definition.groups(solution), key=len))

    @cached_property
    def _shares(self) -> list[list[int]]:
        """A multiset is hashed as a sum. These are each landmark's terms, by vertex."""
        random = Random(0)
        salt = {distance: random.getrandbits(_HASH_BITS) for distance in (0, *self._values)}
        shares = [list(map(salt.__getitem__, row)) for row in paced(self.far)]
        for vertex in range(self.size if self.definition.is_outer else 0):
            shares[vertex][vertex] = random.getrandbits(_HASH_BITS)
        return shares

    def _offer(self, chosen: Iterable[int], search: Satisfying[list[int]]) -> None:
        if not self.definition.groups(landmarks := sorted(chosen)):
            search.offer(landmarks)

    def wander(self, search: Satisfying[list[int]], effort: Effort) -> Iterator[None]:
        steps = [self._anneal(search, Random(effort.spent)), self._try_small_sets(search)]
        for own in cycle(steps):
            effort.spent += TURN
            deque(islice(own, TURN // (_STEP_WORK + self.size // _VERTICES_A_UNIT)), 0)
            yield

    def _try_small_sets(self, search: Satisfying[list[int]]) -> Iterator[None]:
        """Every set of one size after another. The solver is far slower at ruling those out."""
        terms, shares, rows = self.terms, self._shares, cache(self.definition.row)
        free = [vertex for vertex in self.allowed if vertex not in terms.required]
        base = [sum(shares[w][v] for w in terms.required) for v in paced(range(self.size))]
        self._offer(terms.required, search)
        spent, is_free = terms.cost_of(terms.required), mask_of(free)
        for size in range(1, len(free) + 1):
            search.prove(spent + size * terms.least_cost, "exhaustive")
            sums, before = [base], tuple[int, ...]()
            for most in combinations(free[:-1], size - 1):
                if not terms.costs and search.lower > spent + size:
                    break
                kept = 0
                while kept < len(before) and most[kept] == before[kept]:
                    kept += 1
                del sums[kept + 1 :]
                for vertex in most[kept:]:
                    sums.append(list(map(add, sums[-1], shares[vertex])))
                before, start = most, most[-1] + 1 if most else 0
                for last in members(_hitting(sums[-1], rows, is_free >> start << start)):
                    if len(set(map(add, sums[-1], shares[last]))) == self.size:
                        self._offer([*terms.required, *most, last], search)
                yield
        search.prove(self.dearest + 1, "exhaustive")

    def _anneal(self, search: Satisfying[list[int]], random: Random) -> Iterator[None]:
        """On the number of confused vertices, among the sets that are cheaper than the best."""
        terms, shares = self.terms, self._shares
        free = [vertex for vertex in self.allowed if vertex not in terms.required]
        chosen, sums, confused = set[int](), [0] * self.size, math.inf
        forced = list(terms.required)
        for step in count():
            yield
            movable = [vertex for vertex in chosen if vertex not in terms.required]
            is_dear = self.cost(list(chosen)) >= search.upper and not forced
            if not (forced or (movable if is_dear else free)):
                return
            moves = {forced.pop() if forced else random.choice(movable if is_dear else free)}
            is_full = self.cost([*chosen ^ moves]) >= search.upper
            if movable and not is_dear and (is_full or step % 2) and not moves <= terms.required:
                moves.add(random.choice(movable))
            changed = sums
            for vertex in moves:
                changed = list(map(sub if vertex in chosen else add, changed, shares[vertex]))
            now = self.size - len(set(changed))
            is_due = is_dear or moves <= terms.required
            if is_due or now <= confused - _TEMPERATURE * math.log(1 - random.random()):
                chosen, sums, confused = chosen ^ moves, changed, now
                if not now and not forced:
                    self._offer(chosen, search)


def _hitting(sums: list[int], row_of: Callable[[Flaw], int], candidates: int) -> int:
    """Those of `candidates` that tell apart the vertices with equal sums."""
    first_with: dict[int, int] = {}
    for vertex, total in enumerate(sums):
        first = first_with.setdefault(total, vertex)
        if first != vertex and not (candidates := candidates & row_of((first, vertex))):
            break
    return candidates


class _Formula(SetFormula):
    def __init__(self, puzzle: MultisetPuzzle, most: int | None, effort: Effort) -> None:
        super().__init__(puzzle, most, effort, counts=True)
        self._puzzle = puzzle

    def forbid(self, flaw: Flaw) -> None:
        """Both multisets are equally large, so if they differ, the first has more of something."""
        (first, second), solver = flaw, self.solver
        sides: dict[int, tuple[list[int], list[int]]] = {}
        for landmark, row in enumerate(self._puzzle.far):
            if row[first] != row[second]:
                sides.setdefault(row[first], ([], []))[0].append(landmark + 1)
                sides.setdefault(row[second], ([], []))[1].append(landmark + 1)
        ways = variables(flaw) if self._puzzle.definition.is_outer else []
        for more, fewer in sides.values():
            if more:
                ways.append(way := solver.fresh())
                need = len(fewer) + 1
                solver.add_row([*more, *(-x for x in fewer), *[-way] * need], need)
        solver.add_row(ways, 1)
        solver.add_row([x for more, _ in sides.values() for x in more], 1)
