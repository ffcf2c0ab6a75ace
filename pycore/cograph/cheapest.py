"""All cheapest resolving sets of a co-graph, with required, forbidden and priced vertices.

Each node keeps the least cost of each exact state. Every operation takes O(n) arithmetic steps;
the listing takes that for each set.
"""

from __future__ import annotations

from collections.abc import Iterator

from pycore.clock import paced
from pycore.cograph.kinds import EMPTY, TWO
from pycore.cograph.states import FULL, transitions
from pycore.cograph.zones import needs_cover, node_codes
from pycore.cover.terms import Membership, Terms
from pycore.graphs.cotree import LEAF, CoTree
from pycore.graphs.unreachable import Rule

_Pairs = tuple[tuple[int, int], ...]


class CoTreeOptima:
    """The optimal choices at each node. The terms must be feasible."""

    def __init__(self, tree: CoTree, terms: Terms, rule: Rule, reverse: bool) -> None:
        self._codes = node_codes(tree, rule, reverse)
        self._size = len(tree.vertices)
        self._choices: list[dict[int, _Pairs]] = []
        """For each inner node and state, the pairs of child states that reach it most cheaply."""
        costs = self._ascend(terms)
        if needs_cover(self._codes, rule):
            costs = {state: cost for state, cost in costs.items() if not state & TWO}
        least = min(costs.values())
        self._roots = [state for state, cost in costs.items() if cost == least]

    def _ascend(self, terms: Terms) -> dict[int, int]:
        stack: list[dict[int, int]] = []
        shared: dict[tuple[tuple[int, _Pairs], ...], dict[int, _Pairs]] = {}
        leaf = 0
        for code in paced(self._codes):
            costs: dict[int, int] = {}
            if code == LEAF:
                if leaf not in terms.forbidden:
                    costs[FULL] = terms.costs[leaf] if terms.costs else 1
                if leaf not in terms.required:
                    costs[EMPTY] = 0
                leaf += 1
            else:
                right, left, table = stack.pop(), stack.pop(), transitions(code)
                choices: dict[int, _Pairs] = {}
                for left_state, left_cost in left.items():
                    for right_state, right_cost in right.items():
                        pair = left_state, right_state
                        if pair in table:
                            state, cost = table[pair][0], left_cost + right_cost
                            if state not in costs or cost < costs[state]:
                                costs[state], choices[state] = cost, (pair,)
                            elif cost == costs[state]:
                                choices[state] += (pair,)
                self._choices.append(shared.setdefault(tuple(choices.items()), choices))
            stack.append(costs)
        return stack.pop()

    def count(self) -> int:
        """How many cheapest sets there are."""
        stack: list[dict[int, int]] = []
        leaf_counts = {FULL: 1, EMPTY: 1}
        choices = iter(self._choices)
        for code in paced(self._codes):
            if code == LEAF:
                stack.append(leaf_counts)
                continue
            right, left = stack.pop(), stack.pop()
            stack.append(
                {
                    state: sum([left[a] * right[b] for a, b in pairs])
                    for state, pairs in next(choices).items()
                }
            )
        return sum(stack[0][state] for state in self._roots)

    def membership(self) -> list[Membership]:
        """For each vertex, whether it is in every, some or no cheapest set."""
        verdicts: list[Membership] = []
        possible = [set(self._roots)]
        choices = reversed(self._choices)
        for code in paced(reversed(self._codes)):
            states = possible.pop()
            if code == LEAF:
                verdicts.append(
                    "some" if len(states) > 1 else "every" if FULL in states else "none"
                )
            else:
                options = next(choices)
                pairs = [pair for state in states for pair in options[state]]
                possible += ({left for left, _ in pairs}, {right for _, right in pairs})
        return verdicts[::-1]

    def sets(self) -> Iterator[list[int]]:
        """Each cheapest set once. The picks at the nodes advance like an odometer."""
        for root in self._roots:
            picks: list[int] = []
            while True:
                landmarks, movable = self._descend(root, picks)
                yield landmarks
                if movable is None:
                    break
                picks[movable:] = [picks[movable] + 1]

    def _descend(self, root: int, picks: list[int]) -> tuple[list[int], int | None]:
        """The set for `picks` (padded with zeros), and the last pick that could still advance."""
        picks += [0] * (len(self._choices) - len(picks))
        landmarks, wanted = [], [root]
        leaf, place, movable = self._size, 0, None
        for code in reversed(self._codes):
            state = wanted.pop()
            if code == LEAF:
                leaf -= 1
                if state == FULL:
                    landmarks.append(leaf)
                continue
            pairs = self._choices[~place][state]
            wanted += pairs[picks[place]]
            if picks[place] + 1 < len(pairs):
                movable = place
            place += 1
        return landmarks[::-1], movable
