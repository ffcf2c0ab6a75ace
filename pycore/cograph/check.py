"""Checks a set on the co-tree in O(n), for graphs too large to search from each landmark."""

from __future__ import annotations

from collections.abc import Callable, Container

from pycore.clock import paced
from pycore.cograph.counting import CountingRule, State
from pycore.graphs.cotree import LEAF

Below = Callable[[int, State], tuple[State, State]]
"""From a node and its state to its children's."""


def cotree_flaw(rule: CountingRule, landmarks: Container[int]) -> tuple[int, ...]:
    """A pair that is left short, else a vertex that is not seen enough, else nothing."""
    states: list[State] = []
    stack: list[State] = []

    def below(node: int, _: State) -> tuple[State, State]:
        left, right = rule.tree.children(node)
        return states[left], states[right]

    leaf = 0
    for code in paced(rule.codes):
        if code == LEAF:
            state: State | None = rule.landmark if leaf in landmarks else rule.bystander
            leaf += 1
        else:
            right, left = stack.pop(), stack.pop()
            if (state := rule.combine(code, left, right)) is None:
                return clashing_pair(rule, len(states), (left, right), below)
        assert state
        states.append(state)
        stack.append(state)
    if rule.seen is None or rule.is_complete(states[-1]):
        return ()
    return (weakest_vertex(rule, len(states) - 1, states[-1], rule.seen, below),)


def clashing_pair(
    rule: CountingRule, node: int, sides: tuple[State, State], below: Below
) -> tuple[int, ...]:
    """A vertex of each side that too few landmarks tell apart."""
    each = zip(
        rule.tree.children(node), sides, rule.clash(rule.codes[node], *sides) or (), strict=True
    )
    return tuple(weakest_vertex(rule, *side, below) for side in each)


def weakest_vertex(rule: CountingRule, node: int, state: State, place: int, below: Below) -> int:
    """The vertex at which a measure has its least value."""
    while rule.codes[node] != LEAF:
        sides = below(node, state)
        on_the_left, on_the_right = rule.offers(rule.codes[node], *sides, place)
        side = on_the_right < on_the_left
        node, state = rule.tree.children(node)[side], sides[side]
    return rule.tree.leaves(node).start
