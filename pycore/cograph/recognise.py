"""Recognises directed co-graphs in expected O(n + m) by contracting twins.

Each vertex gets a random weight, and twins are found by the sums of their neighbours' weights.
Chance can only fake a twin, never hide one, so a co-tree is checked exactly before it is used.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from random import Random

from pycore.clock import check_time, paced
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, LEAF, UNION, CoTree
from pycore.graphs.graph import Graph, look_up
from pycore.graphs.sides import vicinity_by_arcs


def find_cotree(graph: Graph) -> CoTree | None:
    """The co-tree of `graph`, or None if it has none. The result is the same on every run."""
    size = len(graph.vertices)
    # No distance in a co-graph is above 2, and a short search shows that most graphs are none.
    if size == 0 or max(vicinity_by_arcs(graph, 0, size).values()) > 2:
        return None
    for seed in count():
        weights = Weights(size, seed)
        forest = Contraction(range(size), weights.sums(graph), weights)
        if len(forest.roots) > 1:
            return None
        order, operators = forest.post_order()
        tree = CoTree([graph.vertices[leaf] for leaf in order], operators, graph.reading)
        if _has_same_arcs(tree, order, graph):
            return tree
    raise AssertionError("unreachable")


class Weights:
    """Seeded random weights. One integer holds an out-sum, and an in-sum `shift` bits higher."""

    def __init__(self, size: int, seed: int) -> None:
        bits = 2 * size.bit_length() + 16
        self.shift = bits + size.bit_length()
        draw = Random(seed).getrandbits
        self.of = [draw(bits) | 1 for _ in range(size)]

    def sums(self, graph: Graph) -> list[int]:
        """The packed sums over each vertex's out- and in-neighbours."""
        outward = [sum(look_up(self.of, heads)) for heads in paced(graph.successors)]
        inward = outward
        if graph.reading.directed:
            inward = [sum(look_up(self.of, tails)) for tails in paced(graph.predecessors)]
        return [out + (into << self.shift) for out, into in zip(outward, inward, strict=True)]


class Contraction:
    """Contracts twins among `members` until none are left. `sums` must count members only."""

    def __init__(self, members: Iterable[int], sums: list[int], weights: Weights) -> None:
        self._size = len(sums)
        self._inner: list[tuple[int, int, int]] = []
        self.roots: dict[int, tuple[int, int, int]] = {}
        """For each node without a twin: its sums, its weight, and one vertex below it."""
        # One dictionary serves all four tests, with the test's number in the key's last bits.
        waiting: dict[int, int] = {}
        shift = weights.shift
        for vertex in paced(members):
            node, total, weight = vertex, sums[vertex], weights.of[vertex]
            while True:
                apart, joined, upstream, downstream = _keys(total, weight, shift)
                if (twin := waiting.get(apart)) is not None:
                    made = UNION, twin, node
                elif (twin := waiting.get(joined)) is not None:
                    made = JOIN, twin, node
                elif (twin := waiting.get(downstream - 1)) is not None:
                    made = DIRECTED_JOIN, twin, node
                elif (twin := waiting.get(upstream + 1)) is not None:
                    made = DIRECTED_JOIN, node, twin
                else:
                    break
                twin_total, twin_weight, _ = self.roots.pop(twin)
                for key in _keys(twin_total, twin_weight, shift):
                    waiting.pop(key, None)
                if made[0] == JOIN or made[:2] == (DIRECTED_JOIN, node):
                    total -= twin_weight
                if made[0] == JOIN or made[:2] == (DIRECTED_JOIN, twin):
                    total -= twin_weight << shift
                weight += twin_weight
                node = self._size + len(self._inner)
                self._inner.append(made)
            waiting[apart] = waiting[joined] = waiting[upstream] = waiting[downstream] = node
            self.roots[node] = total, weight, vertex

    def post_order(self) -> tuple[list[int], bytes]:
        """The leaves and the operators of the one tree that is left."""
        leaves, operators = [], bytearray()
        pending = list(self.roots)
        while pending:
            node = pending.pop()
            if node < self._size:
                leaves.append(node)
                operators.append(LEAF)
            else:
                operator, left, right = self._inner[node - self._size]
                operators.append(operator)
                pending += (left, right)
        return leaves[::-1], bytes(operators[::-1])


def _keys(total: int, weight: int, shift: int) -> tuple[int, int, int, int]:
    as_tail = total + (weight << shift)
    return 4 * total, 4 * (as_tail + weight) + 1, 4 * as_tail + 2, 4 * (total + weight) + 3


def _has_same_arcs(tree: CoTree, order: list[int], graph: Graph) -> bool:
    """Walk down the tree, keeping the set that all vertices below must have as out-neighbours."""
    if tree.arc_count != graph.arc_count:
        return False
    starts, ends = tree.spans
    expected: set[int] = set()
    # Each entry: the node to enter (or None), and the node whose leaves to toggle first (or None).
    pending: list[tuple[int | None, int | None]] = [(len(tree.operators) - 1, None)]
    while pending:
        node, toggled = pending.pop()
        if toggled is not None:
            expected.symmetric_difference_update(order[starts[toggled] : ends[toggled]])
        if node is None:
            continue
        operator = tree.operators[node]
        if operator == LEAF:
            check_time()
            if not expected.issuperset(graph.successors[order[starts[node]]]):
                return False
            continue
        left, right = tree.children(node)
        pending += ((None, left), (right, left)) if operator == JOIN else ((right, None),)
        pending += ((left, None),) if operator == UNION else ((None, right), (left, right))
    return True
