"""A binary co-tree in flat arrays, so that no walk needs recursion."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cached_property

from pycore import limits
from pycore.clock import paced
from pycore.graphs.graph import UNREACHABLE, BaseGraph, Graph, Reading
from pycore.graphs.names import distinct_strings, quote

LEAF, UNION, JOIN, DIRECTED_JOIN = range(4)
OPERATOR_NAMES = ("leaf", "union", "join", "directed join")
SYMBOLS = {UNION: "+", JOIN: "*", DIRECTED_JOIN: ">>"}


class CoTree(BaseGraph):
    """A directed co-graph, given by its co-tree.

    `operators` lists the nodes in post-order, so the root is last and an inner node's right child
    is just before it. The leaves, from left to right, are `vertices`. `str()` gives co-tree text.
    """

    def __init__(self, vertices: list[Hashable], operators: bytes, reading: Reading) -> None:
        self.vertices = vertices
        self.operators = operators
        self.reading = reading

    @cached_property
    def spans(self) -> tuple[list[int], list[int]]:
        """For each node, the first leaf below it, and the one after the last."""
        starts: list[int] = []
        ends: list[int] = []
        open_starts: list[int] = []
        leaves = 0
        for operator in self.operators:
            if operator == LEAF:
                open_starts.append(leaves)
                leaves += 1
            else:
                open_starts.pop()
            starts.append(open_starts[-1])
            ends.append(leaves)
        return starts, ends

    def children(self, node: int) -> tuple[int, int]:
        """The left and the right child of an inner node."""
        starts, ends = self.spans
        right = node - 1
        return node - 2 * (ends[right] - starts[right]), right

    def leaves(self, node: int) -> range:
        """The numbers of the vertices below `node`."""
        starts, ends = self.spans
        return range(starts[node], ends[node])

    @cached_property
    def arc_count(self) -> int:
        sizes: list[int] = []
        total = 0
        for operator in self.operators:
            if operator == LEAF:
                sizes.append(1)
                continue
            right = sizes.pop()
            if operator != UNION:
                total += sizes[-1] * right * (2 if operator == JOIN else 1)
            sizes[-1] += right
        return total

    def bundles(self) -> Iterator[tuple[range, range]]:
        """Pairs of leaf ranges, with an arc from each of the first to each of the second."""
        for node, operator in enumerate(self.operators):
            if operator >= JOIN:
                left, right = map(self.leaves, self.children(node))
                yield left, right
                if operator == JOIN:
                    yield right, left

    def expand(self) -> Graph:
        remedy = "Keep this graph as co-tree text, which does not list them."
        limits.enforce(self.arc_count, limits.MAX_ARCS, "arcs", remedy)
        numbers = list(range(len(self.vertices)))
        successors: list[list[int]] = [[] for _ in numbers]
        for tails, heads in paced(self.bundles()):
            shared = numbers[heads.start : heads.stop]
            for tail in tails:
                successors[tail] += shared
        return Graph(self.vertices, successors, self.reading)

    def distances(self, source: int, reverse: bool = False) -> list[int]:
        distance = [0] * len(self.vertices)
        node, no_arc = len(self.operators) - 1, UNREACHABLE
        while (operator := self.operators[node]) != LEAF:
            left, right = self.children(node)
            on_left = source in self.leaves(left)
            node, other = (left, self.leaves(right)) if on_left else (right, self.leaves(left))
            arc = operator == JOIN or (operator == DIRECTED_JOIN and on_left != reverse)
            distance[other.start : other.stop] = [1 if arc else no_arc] * len(other)
            if operator == JOIN:
                no_arc = 2
        return distance

    def is_strongly_connected(self) -> bool:
        return self.operators[-1] in (LEAF, JOIN)

    def is_weakly_connected(self) -> bool:
        return self.operators[-1] != UNION

    def __str__(self) -> str:
        return _text(self)


def _text(tree: CoTree) -> str:
    """Write co-tree text, with only the parentheses that it needs."""
    names = distinct_strings(tree.vertices)
    pieces: list[str] = []  # From right to left.
    pending: list[int | str] = [LEAF]  # Text to write, or the parent operator of the next node.
    for operator in reversed(tree.operators):
        while isinstance(parent := pending.pop(), str):
            pieces.append(parent)
        if operator == LEAF:
            pieces.append(quote(names.pop()))
            continue
        if parent not in (LEAF, operator):
            pieces.append(")")
            pending.append("(")
        pending += (operator, f" {SYMBOLS[operator]} ", operator)
    return "(" * len(pending) + "".join(reversed(pieces))
