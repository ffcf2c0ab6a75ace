"""Dynamic programming along the vertices, for rows that are laid out like a path or a ring.

Wheels, fans and their relatives defeat both the search and the ILP, whose bounds stay far below
the optimum. But whichever of the earlier vertices are chosen, only a few different demands on the
later ones remain, and it is enough to keep the cheapest choice for each.
"""

from __future__ import annotations

from pycore.cover.bits import members
from pycore.cover.kernel import Kernel

_MOST_VERTICES = 300
_LONGEST_MEAN_ROW = 12
_MOST_STATES = 400


def sweep(kernel: Kernel) -> int | None:
    """A cheapest set that hits `kernel.rows`; None as soon as the states grow too many."""
    untouched = kernel.rows
    entries = sum(map(int.bit_count, untouched))
    if kernel.free.bit_count() > _MOST_VERTICES or entries > _LONGEST_MEAN_ROW * len(untouched):
        return None
    # The remainders of the rows begun but not hit, with the cheapest choice that leaves them.
    states: dict[frozenset[int], tuple[int, int]] = {frozenset(): (0, 0)}
    for vertex in _order(kernel):
        kernel.table.clock.check()
        bit = 1 << vertex
        beginning = [row ^ bit for row in untouched if row & bit]
        untouched = [row for row in untouched if not row & bit]
        following: dict[frozenset[int], tuple[int, int]] = {}
        for demands, (cost, chosen) in states.items():
            met = [row for row in demands if row & bit]
            rest = demands.difference(met)
            options = [(rest, cost + kernel.costs[vertex], chosen | bit)]
            if bit not in demands and 0 not in beginning:
                options.append((rest.union([row ^ bit for row in met], beginning), cost, chosen))
            for left, total, taken in options:
                if left not in following or total < following[left][0]:
                    following[left] = total, taken
        states = following
        if len(states) > _MOST_STATES:
            return None
    return states[frozenset()][1]


def _order(kernel: Kernel) -> list[int]:
    """Next comes the vertex that shares the most short rows with the latest ones."""
    affinity: dict[int, dict[int, int]] = {}
    for row in kernel.rows:
        vertices = members(row)
        for vertex in vertices:
            shared = affinity.setdefault(vertex, {})
            for other in vertices:
                shared[other] = shared.get(other, 0) + 1
    pull = dict.fromkeys(sorted(affinity, key=lambda v: len(affinity[v])), 0)
    order = []
    while pull:
        order.append(vertex := max(pull, key=pull.__getitem__))
        del pull[vertex]
        for other in pull:
            pull[other] = pull[other] // 2 + 1024 * affinity[vertex].get(other, 0)
    return order
