"""Lower bounds that need no search."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable

from pycore.cover.bits import members
from pycore.cover.kernel import Kernel
from pycore.graphs.graph import Graph


def packing_bound(kernel: Kernel, rows: Iterable[int], allowed: int) -> int:
    """Rows with no allowed vertex in common each need a landmark of their own."""
    total = used = 0
    for row in rows:
        if not row & used:
            row &= allowed
            used |= row
            total += (
                min((kernel.costs[v] for v in members(row)), default=0) if kernel.weighted else 1
            )
    return total


def entropy_bound(kernel: Kernel) -> int:
    """How many landmarks it takes for their distances to hold log n bits of information.

    The entropy of all distances together is at most the sum of each landmark's.
    """
    size = kernel.size
    entropies = []
    for landmark in range(size):
        spheres = Counter(kernel.table.distances_from(landmark)).values()
        entropies.append(sum(count / size * math.log(size / count) for count in spheres))
    missing = math.log(size) - 1e-9
    for count, entropy in enumerate(sorted(entropies, reverse=True)):
        if missing <= 0:
            return count
        missing -= entropy
    return 0


def counting_bound(graph: Graph) -> int:
    """For a strongly connected graph, bounds from its diameter and its degrees.

    With k landmarks and D possible distances, at most D^k other vertices are told apart. In an
    undirected graph, the neighbours of a vertex have fewer than 3^k vectors among them, and only a
    path gets by with one landmark.
    """
    size = len(graph.vertices)
    outward, inward = graph.distances(0), graph.distances(0, reverse=True)
    if min(outward) < 0 or min(inward) < 0:
        return 0
    distances = max(outward) + max(inward)
    bound = next(k for k in range(size) if distances**k + k >= size)
    if graph.is_symmetric():
        degree = max(map(len, graph.successors))
        has_cycle = graph.arc_count >= 2 * size
        bound = max(bound, 2 * has_cycle, next(k for k in range(size) if 3**k > degree))
    return bound
