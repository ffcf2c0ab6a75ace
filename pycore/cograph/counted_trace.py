"""What Merge by counting does at each node: its smallest set, and why that had to grow."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from pycore.clock import check_time, paced
from pycore.cograph.cheapest import CoTreeOptima
from pycore.cograph.check import clashing_pair, weakest_vertex
from pycore.cograph.counting import State
from pycore.cograph.trace import TraceNode, TraceSet
from pycore.graphs.cotree import LEAF, OPERATOR_NAMES
from pycore.graphs.names import counted, listed, shown

Shortfall = Callable[[list[str]], str]
"""From one or two names to a sentence such as "No landmark tells a from b."."""


@dataclass(eq=False)
class CountedSet(TraceSet):
    """It has no type, and may drop landmarks of its children's sets as well as add some."""

    dropped: list[Hashable] = field(default_factory=list)
    _source: tuple[CoTreeOptima, int] | None = field(default=None, repr=False)

    @property
    def landmarks(self) -> list[Hashable]:
        assert self._source
        optima, node = self._source
        return [optima.rule.tree.vertices[x] for x in optima.descend(node, self._place, {})[0]]

    def to_dict(self) -> dict[str, Any]:
        return {**super().to_dict(), "dropped": list(map(str, self.dropped))}


def counted_trace(optima: CoTreeOptima, shortfall: Shortfall) -> list[TraceNode]:
    """Every node in post-order. The root's set is the first of `optima.sets()`."""
    rule, tree, nodes = optima.rule, optima.rule.tree, list[TraceNode]()
    below = partial(_below, optima)
    for node, code in enumerate(paced(rule.codes)):
        place = optima.roots[0] if node == len(rule.codes) - 1 else 0
        entry = CountedSet("", None, None, used=True, _place=place, _source=(optima, node))
        children = tree.children(node) if code != LEAF else ()
        entry.added, entry.dropped = _changes(optima, node, place)
        sizes = [nodes[child].sets[0].size for child in children]
        entry.size = sum(sizes) + len(entry.added) - len(entry.dropped)
        flaw: tuple[int, ...] = ()
        if optima.extras[node]:
            left, right = (optima.choices[child].states[0] for child in children)
            flaw = clashing_pair(rule, node, (left, right), below)
        elif entry.size > sum(sizes) and rule.seen:
            flaw = (weakest_vertex(rule, node, optima.choices[node].states[0], rule.seen, below),)
        entry.confused = tuple(tree.vertices[vertex] for vertex in flaw)
        if children or flaw:
            entry.reason = _reason(entry, sizes, optima.extras[node], shortfall)
        if not children:
            entry.one_vertex = tree.vertices[tree.leaves(node).start]
        left_child, right_child = children or (None, None)
        nodes.append(
            TraceNode(node, OPERATOR_NAMES[tree.operators[node]], left_child, right_child, [entry])
        )
    return nodes


def _below(optima: CoTreeOptima, node: int, state: State) -> tuple[State, State]:
    check_time()
    (states, ways), (left, right) = optima.choices[node], optima.rule.tree.children(node)
    a, b = ways[states.index(state)][0]
    return optima.choices[left].states[a], optima.choices[right].states[b]


def _changes(optima: CoTreeOptima, top: int, place: int) -> tuple[list[Hashable], list[Hashable]]:
    """What the set at `top` has more and less than its children's smallest sets."""
    tree, changes = optima.rule.tree, (list[Hashable](), list[Hashable]())
    pending = [(top, place, 0)]
    if tree.operators[top] != LEAF:
        pending = [
            *zip(tree.children(top), optima.choices[top].ways[place][0], (0, 0), strict=True)
        ]
    while pending:
        check_time()
        node, new, old = pending.pop()
        ways = optima.choices[node].ways
        if new != old and tree.operators[node] == LEAF:
            changes[new < old].append(tree.vertices[tree.leaves(node).start])
        elif new != old:
            pending += zip(tree.children(node), ways[new][0], ways[old][0], strict=True)
    return changes[0][::-1], changes[1][::-1]


def _reason(entry: CountedSet, sizes: list[int], extra: int, shortfall: Shortfall) -> str:
    steps = (("add", entry.added), ("drop", entry.dropped))
    change = ", and ".join(f"{verb} {listed(names)}" for verb, names in steps if names)
    if not entry.confused:
        ending = f"To help further up, {change}." if change else "Nothing is added."
        return f"The two sides’ landmarks will do here. {ending}"
    fault = shortfall(list(map(shown, entry.confused))).removesuffix(".")
    needs = []
    if len(entry.confused) > 1:
        least = counted(sum(sizes) + extra, "landmark")
        needs.append(f"No vertex outside this subtree helps, and it needs {least}.")
    if entry.size > sum(sizes) + extra:
        needs.append(f"Seeing every vertex takes {counted(entry.size, 'landmark')}.")
    return " ".join([f"{fault} so far.", *needs, f"So {change}."])
