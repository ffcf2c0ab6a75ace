"""What people do today: one constraint for each pair of vertices, or a greedy heuristic."""

from __future__ import annotations

import math
from collections import Counter
from itertools import accumulate, chain, combinations
from typing import Any

import highspy
import networkx
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF


def _distances(graph: Any) -> list[list[int]]:
    lengths = dict(networkx.all_pairs_shortest_path_length(graph))
    return [[lengths[landmark].get(vertex, -1) for landmark in graph] for vertex in graph]


def _rows(graph: Any) -> list[list[int]]:
    """The resolvers of each pair, under the rule "strict"."""
    return [
        [w for w, (a, b) in enumerate(zip(u, v, strict=True)) if a != b and (a * b >= 0)]
        for u, v in combinations(_distances(graph), 2)
    ]


def textbook_ilp(graph: Any) -> int:
    """The dimension by HiGHS with its default options."""
    rows, size = _rows(graph), len(graph)
    entries = list(chain.from_iterable(rows))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.addVars(size, [0] * size, [1] * size)
    highs.changeColsCost(size, range(size), [1] * size)
    highs.changeColsIntegrality(size, range(size), [1] * size)
    starts = [0, *accumulate(map(len, rows))][:-1]
    bounds = [1] * len(rows), [highspy.kHighsInf] * len(rows)
    highs.addRows(len(rows), *bounds, len(entries), starts, entries, [1] * len(entries))
    highs.run()
    return round(float(highs.getObjectiveValue()))


def maxsat(graph: Any) -> int:
    """The dimension by RC2 with its default options."""
    formula = WCNF()
    for row in _rows(graph):
        formula.append([landmark + 1 for landmark in row])
    for landmark in range(len(graph)):
        formula.append([-landmark - 1], weight=1)
    with RC2(formula) as solver:
        solver.compute()
        return int(solver.cost)


def information_content_greedy(graph: Any) -> int:
    """The size of the set that always adds the landmark of greatest entropy."""
    columns = list(zip(*_distances(graph), strict=True))
    labels, size = [0] * len(graph), 0

    def disorder(column: tuple[int, ...]) -> float:
        return sum(n * math.log(n) for n in Counter(zip(labels, column, strict=True)).values())

    while len(set(labels)) < len(labels):
        classes: dict[tuple[int, int], int] = {}
        keys = zip(labels, min(columns, key=disorder), strict=True)
        labels = [classes.setdefault(key, len(classes)) for key in keys]
        size += 1
    return size
