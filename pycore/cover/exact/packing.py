"""Lower bounds that need no search. They hold for any problem."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from pycore.bits import members
from pycore.cover.engine import Listed
from pycore.cover.kernel import Kernel
from pycore.cover.problem import WeightedRow


def packing_bound(kernel: Kernel, rows: Iterable[int], allowed: int) -> int:
    """What a row cannot get from the columns of earlier rows, it must get from its own."""
    total = used = 0
    if kernel.problem.demand == 1 and not kernel.weighted:
        for row in rows:
            if not row & used:
                used |= row & allowed
                total += 1
        return total
    for row in rows:
        if (lacking := kernel.need(row) - (row & used).bit_count()) > 0:
            own = row & allowed & ~used
            used |= own
            costs = sorted(kernel.costs[c] for c in members(own)) if kernel.weighted else None
            total += lacking if costs is None else sum(costs[:lacking])
    return total


def weight_bound(kernel: Listed, row: WeightedRow) -> int:
    """The cost of reaching a weighted row's total with the columns that weigh most for theirs."""
    weights, costs, spent = row.weights, kernel.costs, 0
    lacking = row.total - sum(weights[column] for column in members(kernel.fixed))
    useful = (column for column in members(kernel.free) if weights[column])
    for column in sorted(useful, key=lambda c: Fraction(costs[c], weights[c])):
        if lacking <= weights[column]:
            return spent + math.ceil(Fraction(max(lacking, 0) * costs[column], weights[column]))
        lacking, spent = lacking - weights[column], spent + costs[column]
    return spent
