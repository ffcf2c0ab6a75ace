"""Tries every subset of a tiny graph at once, with one bit for each subset."""

from __future__ import annotations

from functools import cache
from itertools import combinations

from pycore.cover.bits import members
from pycore.graphs.graph import Graph
from pycore.graphs.rules import Rule

SMALL_SIZE = 12


def smallest_set(graph: Graph, rule: Rule) -> list[int]:
    """A minimum resolving set of a graph with at most `SMALL_SIZE` vertices."""
    size = len(graph.vertices)
    hitting, of_size = _subset_tables(size)
    # Bit size * d + w of a vertex's code: landmark w is at distance at most d.
    codes = [0] * size
    balls = [1 << vertex for vertex in range(size)]
    shift = 0
    while True:
        grown = []
        for vertex, tails in enumerate(graph.predecessors):
            ball = balls[vertex]
            codes[vertex] |= ball << shift
            for tail in tails:
                ball |= balls[tail]
            grown.append(ball)
        if grown == balls:
            break
        balls, shift = grown, shift + size
    everyone, resolving = (1 << size) - 1, -1
    for first, second in combinations(range(size), 2):
        differences, row = codes[first] ^ codes[second], 0
        while differences:
            row |= differences
            differences >>= size
        if rule == "strict":
            row = row & balls[first] & balls[second] | 1 << first | 1 << second
        resolving &= hitting[row & everyone]
    if rule == "covered":
        for ball in balls:
            resolving &= hitting[ball]
    smallest = next(found for subsets in of_size if (found := resolving & subsets))
    return members((smallest & -smallest).bit_length() - 1)


@cache
def _subset_tables(size: int) -> tuple[list[int], list[int]]:
    """For each row, the subsets that hit it; and for each number, the subsets of that size."""
    subsets = range(1 << size)
    hitting = [0]
    for vertex in range(size):
        containing = sum(1 << subset for subset in subsets if subset >> vertex & 1)
        hitting += [others | containing for others in hitting]
    of_size = [0] * (size + 1)
    for subset in subsets:
        of_size[subset.bit_count()] |= 1 << subset
    return hitting, of_size
