"""Branch and bound that keeps its reasons. It knows only rows, costs and symmetries."""

from __future__ import annotations

import math
from collections.abc import Generator, Hashable
from random import Random
from typing import NamedTuple

from pycore import limits
from pycore.bits import Tally, mask_of, members
from pycore.clock import check_time
from pycore.cover.problem import Problem
from pycore.cover.row_pool import undominated
from pycore.errors import LimitError
from pycore.proofs.lemmas import NOTHING, Derivation, Lemma

_COMPARED_ROWS = 150
"""Up to this many rows, each is compared with every shorter one."""
_SPLIT_ROWS = 3
"""Parts are looked for only if this many rows share no vertex, or all rows are few."""
_SYMMETRIC_DEPTH, _SYMMETRIC_SIZE, _FRUITLESS_TRIES = 4, 1500, 6


class Goal(NamedTuple):
    """Show that `rows` cost `target` more, once `chosen` are in and `banned` are out."""

    rows: list[int]
    chosen: int
    banned: int
    target: float
    symmetric_depth: int = 0
    """For so many more choices, symmetries may be used. Within a part of a sum, they may not."""


class Outcome(NamedTuple):
    """A step. If it falls short of the target, `solution` shows that it is the best there is."""

    step: int
    solution: int | None = None


class _Open(NamedTuple):
    size: int
    number: int
    free: int
    lacking: int


_Task = Generator[Goal, Outcome, Outcome]


class Cases:
    """Adds to `derivation`, and remembers each goal that it has met."""

    def __init__(self, problem: Problem, costs: tuple[int, ...], derivation: Derivation) -> None:
        self._problem, self._costs, self._derivation = problem, costs, derivation
        self._has_costs = len(set(costs)) > 1
        self._known: dict[Hashable, Outcome] = {}
        self._leaves: dict[tuple[int, int, int], int] = {}
        self.first_depth = _SYMMETRIC_DEPTH if problem.size <= _SYMMETRIC_SIZE else 0

    def bound(self, outcome: Outcome) -> float:
        """What a step has shown."""
        return self._derivation.lemmas[outcome.step].bound

    def reach(self, goal: Goal) -> Outcome:
        """Subgoals wait on a list, since they can nest as deeply as the dimension is large."""
        tasks = [self._task(goal)]
        outcome: Outcome | None = None
        while tasks:
            try:
                subgoal = tasks[-1].send(outcome) if outcome else next(tasks[-1])
            except StopIteration as finished:
                tasks.pop()
                outcome = finished.value
                continue
            check_time()
            if len(self._derivation.lemmas) > limits.MAX_PROOF_STEPS:
                raise LimitError(f"The limit of {limits.MAX_PROOF_STEPS:,} steps was reached.")
            tasks.append(self._task(subgoal))
            outcome = None
        assert outcome
        return outcome

    def _open_rows(self, goal: Goal) -> list[_Open]:
        """The rows that still fall short, the shortest first."""
        rows, demand, chosen = self._derivation.rows, self._problem.demand, goal.chosen
        allowed, found = ~(chosen | goal.banned), []
        for number in goal.rows:
            if (lacking := demand - (rows[number] & chosen).bit_count()) > 0:
                free = rows[number] & allowed
                found.append(_Open(free.bit_count() - lacking, number, free, lacking))
        return sorted(found)

    def parts(self, goal: Goal) -> list[Goal]:
        """`goal` for each group of rows that shares no vertex with the others."""
        groups = _linked(_undominated(self._problem.size, self._open_rows(goal)))
        depth = goal.symmetric_depth if len(groups) == 1 else 0
        return [goal._replace(rows=_numbers(group), symmetric_depth=depth) for group in groups]

    def packing(self, goal: Goal) -> Outcome:
        """The sum of some rows with no vertex in common."""
        return Outcome(self._derivation.sum_of(self._packed(self._open_rows(goal), goal)[0]))

    def _task(self, goal: Goal) -> _Task:
        rows = self._open_rows(goal) if goal.target > 0 else []
        if not rows:
            return Outcome(NOTHING, 0 if goal.target > 0 else None)
        leaves, packed = self._packed(rows, goal)
        if packed >= goal.target:
            return Outcome(self._derivation.sum_of(leaves))
        is_few = len(rows) <= _COMPARED_ROWS and goal.target > 2 * min(self._costs)
        rows = _undominated(self._problem.size, rows) if is_few else rows
        key = self._key(rows, goal)
        known = self._known.get(key)
        if known and (known.solution is not None or self.bound(known) >= goal.target):
            return known
        groups = _linked(rows) if len(leaves) >= (2 if is_few else _SPLIT_ROWS) else [rows]
        task = self._by_cases(rows, goal) if len(groups) == 1 else self._by_parts(groups, goal)
        outcome = yield from task
        if self.bound(outcome) == packed:
            outcome = outcome._replace(step=self._derivation.sum_of(leaves))
        self._known[key] = outcome
        return outcome

    def _key(self, rows: list[_Open], goal: Goal) -> Hashable:
        touched = -1 if goal.symmetric_depth else 0
        for row in rows:
            touched |= self._derivation.rows[row.number]
        situation = goal.chosen & touched, goal.banned & touched, bool(goal.symmetric_depth)
        return frozenset(_numbers(rows)), situation

    def _packed(self, rows: list[_Open], goal: Goal) -> tuple[list[int], float]:
        leaves, used, total = [], 0, 0.0
        for row in rows:
            if not row.free & used:
                leaves.append(self._leaf(row, goal))
                used, total = used | row.free, total + self._derivation.lemmas[leaves[-1]].bound
                if total >= goal.target:
                    break
        return leaves, sum(self._derivation.lemmas[leaf].bound for leaf in leaves)

    def _leaf(self, row: _Open, goal: Goal) -> int:
        whole = self._derivation.rows[row.number]
        without = whole & goal.banned if self._has_costs or row.size < 0 else 0
        key = row.number, whole & goal.chosen, without
        if key not in self._leaves:
            costs = sorted(map(self._costs.__getitem__, members(row.free)))
            bound = sum(costs[: row.lacking]) if row.size >= 0 else math.inf
            lemma = Lemma("row", bound, whole & ~goal.chosen & ~without, *key)
            self._leaves[key] = self._derivation.add(lemma)
        return self._leaves[key]

    def _by_parts(self, groups: list[list[_Open]], goal: Goal) -> _Task:
        packings = (self._packed(group, goal)[0] for group in groups)
        outcomes = [Outcome(self._derivation.sum_of(leaves)) for leaves in packings]
        lacking, solution = goal.target - sum(map(self.bound, outcomes)), 0
        for place, group in enumerate(groups):
            if lacking > 0:
                target = self.bound(outcomes[place]) + lacking
                outcomes[place] = yield Goal(_numbers(group), goal.chosen, goal.banned, target)
                lacking = target - self.bound(outcomes[place])
                solution |= outcomes[place].solution or 0
        step = self._derivation.sum_of([outcome.step for outcome in outcomes])
        return Outcome(step, solution if lacking > 0 else None)

    def _by_cases(self, rows: list[_Open], goal: Goal) -> _Task:
        """One vertex of the shortest row is chosen. Each case bans those before it."""
        lemmas, costs, numbers = self._derivation.lemmas, self._costs, _numbers(rows)
        is_deep = goal.symmetric_depth and goal.target > 2 * min(costs)
        symmetries = self._symmetries(goal) if is_deep else []
        depth = goal.symmetric_depth - 1 if symmetries else 0
        hits = Tally()
        for row in rows[:_COMPARED_ROWS]:
            hits.add(row.free & rows[0].free)
        cases: list[tuple[list[int], int]] = []
        target, solution, done = goal.target, None, 0
        while waiting := rows[0].free & ~done:
            vertex = min(members(hits.highest(waiting)), key=costs.__getitem__)
            chosen, banned = goal.chosen | 1 << vertex, goal.banned | done
            outcome = yield Goal(numbers, chosen, banned, target - costs[vertex], depth)
            child = lemmas[outcome.step]
            if child.bound + costs[vertex] < target:
                target, solution = (
                    child.bound + costs[vertex],
                    (outcome.solution or 0) | 1 << vertex,
                )
            if symmetries:
                fresh = self._orbit(vertex, outcome.step, symmetries)
            else:
                alike = members(waiting & ~child.support)
                fresh = [([v for v in alike if child.bound + costs[v] >= target], outcome.step)]
            cases += fresh
            done |= mask_of([v for vertices, _ in fresh for v in vertices])
        support = done
        for _, step in cases:
            support |= lemmas[step].support
        bound = min(lemmas[step].bound + costs[v] for vertices, step in cases for v in vertices)
        groups, premises = zip(*cases, strict=True)
        given = self._derivation.rows[rows[0].number] & goal.chosen
        lemma = Lemma("cases", bound, support, rows[0].number, given, 0, premises, groups)
        return Outcome(self._derivation.add(lemma), solution)

    def _orbit(self, vertex: int, step: int, symmetries: list[int]) -> list[tuple[list[int], int]]:
        """The case of `vertex`, and its images."""
        derivation, steps, queue = self._derivation, {vertex: step}, [vertex]
        for source in queue:
            for number in symmetries:
                image, lemma = derivation.symmetries[number], derivation.lemmas[steps[source]]
                if image[source] not in steps:
                    support = mask_of([image[v] for v in members(lemma.support)])
                    moved = Lemma(
                        "image", lemma.bound, support, premises=(steps[source],), symmetry=number
                    )
                    steps[image[source]] = derivation.add(moved)
                    queue.append(image[source])
        return [([member], own) for member, own in steps.items()]

    def _symmetries(self, goal: Goal) -> list[int]:
        """Some that keep the chosen and the banned. Each joins orbits that the others do not."""
        roles = [(goal.chosen >> v & 1, goal.banned >> v & 1, c) for v, c in enumerate(self._costs)]
        finder, random = self._problem.symmetries(roles), Random(0)
        base = finder and finder.label([], None)
        found, orders = list[int](), {base.key: base.order} if base else {}
        orbit_of, fruitless = [1 << vertex for vertex in range(len(roles))], 0
        while finder and base and base.choices > 1 and fruitless < _FRUITLESS_TRIES:
            fruitless += 1
            other = finder.label([], random) or base
            model = orders.setdefault(other.key, other.order)
            image = [target for _, target in sorted(zip(model, other.order, strict=True))]
            if any(orbit_of[v] != orbit_of[w] for v, w in enumerate(image)) and finder.holds(image):
                for vertex, target in enumerate(image):
                    if orbit_of[vertex] != (joined := orbit_of[vertex] | orbit_of[target]):
                        for member in members(joined):
                            orbit_of[member] = joined
                found.append(len(self._derivation.symmetries))
                self._derivation.symmetries.append(image)
                fruitless = 0
        return found


def _numbers(rows: list[_Open]) -> list[int]:
    return [row.number for row in rows]


def _undominated(size: int, rows: list[_Open]) -> list[_Open]:
    """Without those that contain a short one, and need no more than it."""
    tagged = {row.free | row.lacking - 1 << size: row for row in reversed(rows)}
    return sorted(map(tagged.__getitem__, undominated(size, tagged, longest=size)))


def _linked(rows: list[_Open]) -> list[list[_Open]]:
    """The groups that shared vertices link, the smallest first."""
    groups: dict[int, list[_Open]] = {}
    covered = 0
    for row in rows:
        joined, group = row.free, [row]
        for vertices in [v for v in groups if v & row.free] if row.free & covered else ():
            other = groups.pop(vertices)
            joined, (group, other) = joined | vertices, sorted([group, other], key=len)[::-1]
            group += other
        groups[joined] = group
        covered |= joined
    return sorted(map(sorted, groups.values()), key=len)
