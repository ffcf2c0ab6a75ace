"""All cheapest sets of a co-graph under a `CountingRule`, with constraints and costs.

Each node keeps the least cost of each state. Every operation takes O(n) arithmetic steps; the
listing takes that for each set.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from operator import ge
from typing import NamedTuple

from pycore.clock import paced
from pycore.cograph.counting import CountingRule, State
from pycore.cover.terms import Membership, Terms
from pycore.graphs.cotree import LEAF

_REMEMBERED_STEPS = 1 << 15


class Choices(NamedTuple):
    """The states that a node keeps, the cheapest first."""

    states: tuple[State, ...]
    ways: tuple[tuple[tuple[int, int], ...], ...]
    """For each, the pairs of places in the children's `states` that reach it most cheaply."""


class _Plan(NamedTuple):
    """What follows from the children's states alone."""

    states: list[State]
    ways: list[list[tuple[int, int]]]
    betters: list[list[int]]
    """For each state, those that are at least as good in every way."""


_Table = tuple[int, tuple[int, ...]]
"""The number of a node's `Choices`, and by how much each state costs more than the first."""


class CoTreeOptima:
    """The optimal choices at each node. There are no `roots` if no set exists."""

    def __init__(self, rule: CountingRule, terms: Terms) -> None:
        self.rule = rule
        self.choices: list[Choices] = []
        """For each node, in post-order."""
        self.extras: list[int] = []
        """By how much each node's cheapest set costs more than its children's together."""
        self._kinds: list[tuple[State, ...]] = []
        self._numbers: dict[tuple[State, ...], int] = {}
        self._plans: dict[tuple[int, int, int], _Plan] = {}
        self._shared: dict[object, tuple[Choices, int]] = {}
        surcharges = self._ascend(terms)
        states = self.choices[-1].states if surcharges else ()
        costs = {place: surcharges[place] for place, x in enumerate(states) if rule.is_complete(x)}
        self.roots = [place for place, cost in costs.items() if cost == min(costs.values())]

    def _ascend(self, terms: Terms) -> tuple[int, ...]:
        """Few tables occur, so most steps are looked up."""
        step = lru_cache(_REMEMBERED_STEPS)(self._step)
        leaf_step = lru_cache(_REMEMBERED_STEPS)(self._leaf)
        plain = leaf_step(1, True, True)
        stack: list[_Table] = []
        leaf, is_plain = 0, terms.is_plain
        for code in paced(self.rule.codes):
            if code != LEAF:
                right = stack.pop()
                table, choices, extra = step(code, stack.pop(), right)
                if not choices.states:
                    return ()
            elif is_plain:
                table, choices, extra = plain
            else:
                cost = terms.costs[leaf] if terms.costs else 1
                may = leaf not in terms.required, leaf not in terms.forbidden
                table, choices, extra = leaf_step(cost, *may)
                leaf += 1
            stack.append(table)
            self.choices.append(choices)
            self.extras.append(extra)
        return stack[0][1]

    def _number(self, states: tuple[State, ...]) -> int:
        if states not in self._numbers:
            self._numbers[states] = len(self._kinds)
            self._kinds.append(states)
        return self._numbers[states]

    def _leaf(self, cost: int, may_be_out: bool, may_be_in: bool) -> tuple[_Table, Choices, int]:
        """A leaf's one way is (1, 1) for a landmark, and else (0, 0)."""
        roles = [0] * may_be_out + [1] * may_be_in
        states = tuple(self.rule.landmark if role else self.rule.bystander for role in roles)
        choices = Choices(states, tuple(((role, role),) for role in roles))
        return (self._number(states), (0, cost)[: len(roles)]), choices, cost * roles[0]

    def _plan(self, code: int, left: int, right: int) -> _Plan:
        ways: dict[State, list[tuple[int, int]]] = {}
        for a, first in enumerate(self._kinds[left]):
            for b, second in enumerate(self._kinds[right]):
                if state := self.rule.combine(code, first, second):
                    ways.setdefault(state, []).append((a, b))
        states = sorted(ways, key=sum, reverse=True)
        betters = [
            [place for place, other in enumerate(states[:own]) if all(map(ge, other, state))]
            for own, state in enumerate(states)
        ]
        return _Plan(states, [ways[state] for state in states], betters)

    def _step(self, code: int, left: _Table, right: _Table) -> tuple[_Table, Choices, int]:
        """A state that costs more than a better one is in no optimum."""
        key, on_the_left, on_the_right = (code, left[0], right[0]), left[1], right[1]
        plan = self._plans.get(key) or self._plans.setdefault(key, self._plan(*key))
        costs: list[int] = []
        kept = []
        for place, pairs in enumerate(plan.ways):
            best, least = [], -1
            for pair in pairs:
                cost = on_the_left[pair[0]] + on_the_right[pair[1]]
                if cost == least:
                    best.append(pair)
                elif least < 0 or cost < least:
                    best, least = [pair], cost
            costs.append(least)
            for better in plan.betters[place]:
                if costs[better] < least:
                    break
            else:
                kept.append((least, place, tuple(best)))
        kept.sort()
        shape = key, *[own[1:] for own in kept]
        if not (found := self._shared.get(shape)):
            states = tuple(plan.states[place] for _, place, _ in kept)
            found = Choices(states, tuple(ways for *_, ways in kept)), self._number(states)
            self._shared[shape] = found
        extra = kept[0][0] if kept else 0
        return (found[1], tuple([own[0] - extra for own in kept])), found[0], extra

    def count(self) -> int:
        """How many cheapest sets there are."""
        stack: list[list[int]] = []
        for code, (_, ways) in paced(zip(self.rule.codes, self.choices, strict=True)):
            if code == LEAF:
                stack.append([1, 1])
            else:
                right, left = stack.pop(), stack.pop()
                stack.append([sum([left[a] * right[b] for a, b in pairs]) for pairs in ways])
        return sum(stack[0][place] for place in self.roots)

    def membership(self) -> list[Membership]:
        """For each vertex, whether it is in every, some or no cheapest set."""
        verdicts: list[Membership] = []
        possible = [set(self.roots)]
        for code, (_, ways) in paced(
            zip(self.rule.codes[::-1], reversed(self.choices), strict=True)
        ):
            pairs = [pair for place in possible.pop() for pair in ways[place]]
            if code == LEAF:
                verdicts.append("some" if len(pairs) > 1 else "every" if pairs[0][0] else "none")
            else:
                possible += ({left for left, _ in pairs}, {right for _, right in pairs})
        return verdicts[::-1]

    def sets(self) -> Iterator[list[int]]:
        """Each cheapest set once. The picks at the nodes advance like an odometer."""
        for root in self.roots:
            picks: dict[int, int] = {}
            while True:
                landmarks, movable = self.descend(len(self.choices) - 1, root, picks)
                yield landmarks
                if movable is None:
                    break
                pick = picks.get(movable, 0) + 1
                picks = {node: x for node, x in picks.items() if node > movable} | {movable: pick}

    def descend(self, top: int, place: int, picks: dict[int, int]) -> tuple[list[int], int | None]:
        """The set below `top` for these picks (0 unless given), and the last that can advance."""
        codes, choices, is_root = self.rule.codes, self.choices, top == len(self.choices) - 1
        leaf = len(self.rule.tree.vertices) if is_root else self.rule.tree.leaves(top).stop
        landmarks, wanted, node, movable = [], [place], top, None
        while wanted:
            pairs = choices[node].ways[wanted.pop()]
            if codes[node] == LEAF:
                leaf -= 1
                if pairs[0][0]:
                    landmarks.append(leaf)
            else:
                pick = picks.get(node, 0)
                wanted += pairs[pick]
                if pick + 1 < len(pairs):
                    movable = node
            node -= 1
        return landmarks[::-1], movable
