"""The fractional dimension: the least total of weights from 0 to 1 that gives each row its demand.

HiGHS only suggests values. Both bounds are worked out from them in exact arithmetic.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from heapq import nsmallest
from itertools import chain
from operator import getitem

from pycore.bits import mask_of, members
from pycore.clock import Clock, check_time, paced
from pycore.cover.solvers.highs import Backend, solve_fractionally
from pycore.cover.terms import Terms
from pycore.rows.definition import Definition
from pycore.uncovered.elimination import CONSTANT, solution_of

Weights = Mapping[int, Fraction]
_TOLERANCE = 1e-7
_GRID = 2**40
_ROWS_A_VERTEX = 2
_SIMPLE_DENOMINATOR = 10**4


def lacking(rows: Iterable[int], weights: Weights, demand: int, size: int) -> dict[int, Fraction]:
    """The rows that fall short, and by how much."""
    scale = math.lcm(*(weight.denominator for weight in weights.values()))
    tables = []
    for start in range(0, size, 8):
        table = [0]
        for vertex in range(start, start + 8):
            whole = int(weights.get(vertex, 0) * scale)
            table += [total + whole for total in table]
        tables.append(table)
    need, width = demand * scale, len(tables)
    totals = (
        (row, sum(map(getitem, tables, row.to_bytes(width, "little")))) for row in paced(rows)
    )
    return {row: Fraction(need - total, scale) for row, total in totals if total < need}


class Weighting:
    """`weights` give every row its demand, and cost `upper`. `duals`, on rows, prove `lower`."""

    def __init__(self, definition: Definition, terms: Terms) -> None:
        self._size, self._demand, self._terms = definition.size, definition.demand, terms
        self._costs = terms.costs or (1,) * self._size
        self.names = definition.named_rows()
        self._allowed = (1 << self._size) - 1 ^ mask_of(terms.forbidden)
        self._free = members(self._allowed ^ mask_of(terms.required))
        self.weights: Weights = dict.fromkeys(members(self._allowed), Fraction(1))
        self.duals: Weights = {}
        self.lower = Fraction(terms.cost_of(terms.required))
        self.upper = Fraction(terms.cost_of(self.weights))
        self._rows = nsmallest(_ROWS_A_VERTEX * self._size, self.names, key=int.bit_count)

    def run(self, backend: Backend, clock: Clock, report: Callable[[], None]) -> None:
        """Until the bounds meet, or floating point can do no more. The terms must be feasible."""
        if not lacking(self.names, self._completed({}), self._demand, self._size):
            self._offer(self._completed({}))
        while self.lower < self.upper:
            clock.check()
            if not (found := self._solved(backend, clock)):
                clock.check()
                return
            values, duals = found
            short = self._offer(self._completed(_simplified(values)))
            self._prove(_simplified(duals))
            if self.lower < self.upper and max(short.values(), default=0) < self._size * _TOLERANCE:
                short = self._offer(self._completed(self._exact_values(values, duals)))
                self._prove(self._exact_duals(values, duals))
            report()
            known = set(self._rows)
            new = sorted((x for x in short if x not in known), key=lambda x: -float(short[x]))
            if not new:
                return
            self._rows += new[: _ROWS_A_VERTEX * self._size]

    def _solved(
        self, backend: Backend, clock: Clock
    ) -> tuple[dict[int, float], dict[int, float]] | None:
        """The values of the free vertices, and the duals of the rows that have one."""
        place = {vertex: number for number, vertex in enumerate(self._free)}
        dearest, required = max(self._costs), mask_of(self._terms.required)
        needs = {row: self._demand - (row & required).bit_count() for row in self._rows}
        rows = [row for row in self._rows if needs[row] > 0]
        lists = [[place[v] for v in members(row) if v in place] for row in paced(rows)]
        costs = [self._costs[vertex] / dearest for vertex in self._free]
        found = solve_fractionally(
            backend, costs, lists, [needs[x] for x in rows], clock.remaining()
        )
        if not found:
            return None
        duals = {row: y * dearest for row, y in zip(rows, found[1], strict=True) if y > _TOLERANCE}
        return dict(zip(self._free, found[0], strict=True)), duals

    def _completed(self, values: Weights) -> Weights:
        inside = {vertex: min(Fraction(1), x) for vertex, x in values.items() if x > 0}
        return inside | dict.fromkeys(self._terms.required, Fraction(1))

    def _offer(self, weights: Weights) -> dict[int, Fraction]:
        """Returns the rows that fall short. Moving all weights towards 1 makes up for those."""
        short = lacking(self.names, weights, self._demand, self._size)
        if short:
            spare = {row: (row & self._allowed).bit_count() - self._demand for row in short}
            share = max(float(lack) / (float(lack) + spare[row]) for row, lack in short.items())
            way = min(Fraction(1), Fraction(int(share * _GRID) + 2, _GRID))
            weights = {v: way + (1 - way) * weights.get(v, 0) for v in members(self._allowed)}
        if (cost := sum(x * self._costs[vertex] for vertex, x in weights.items())) < self.upper:
            self.weights, self.upper = weights, Fraction(cost)
        return short

    def loads(self, duals: Weights) -> list[Fraction]:
        """For each vertex, the total of the duals of its rows."""
        scale = math.lcm(*(dual.denominator for dual in duals.values()))
        totals = [0] * self._size
        for row, dual in paced(duals.items()):
            whole = int(dual * scale)
            for vertex in members(row):
                totals[vertex] += whole
        return [Fraction(total, scale) for total in totals]

    def _prove(self, duals: Weights) -> None:
        """The rows' demands, less what a vertex can give beyond its cost."""
        duals = {row: dual for row, dual in duals.items() if dual > 0}
        loads, costs = self.loads(duals), self._costs
        bound = self._demand * sum(duals.values(), Fraction())
        bound -= sum(max(Fraction(), loads[vertex] - costs[vertex]) for vertex in self._free)
        bound += sum(costs[vertex] - loads[vertex] for vertex in self._terms.required)
        if bound > self.lower:
            self.duals, self.lower = duals, bound

    def _exact_values(self, values: dict[int, float], duals: dict[int, float]) -> Weights:
        """The vertex at which the rows that seem tight are so."""
        full = {vertex for vertex, x in values.items() if x > 1 - _TOLERANCE}
        inner = mask_of([v for v, x in values.items() if x > _TOLERANCE and v not in full])
        ones = mask_of([*full, *self._terms.required])

        def is_tight(row: int) -> bool:
            total = (row & ones).bit_count() + sum(map(values.__getitem__, members(row & inner)))
            return abs(total - self._demand) < _TOLERANCE

        equations = (
            dict.fromkeys(members(row & inner), 1)
            | {CONSTANT: self._demand - (row & ones).bit_count()}
            for row in chain(duals, filter(is_tight, self._rows))
        )
        return solution_of(equations, inner.bit_count()) | dict.fromkeys(full, Fraction(1))

    def _exact_duals(self, values: dict[int, float], duals: dict[int, float]) -> Weights:
        """Those at which the vertices that seem fully loaded are so."""
        rows, equations = list(duals), []
        for vertex in sorted(self._free, key=lambda vertex: abs(values[vertex] - 0.5)):
            check_time()
            own = [place for place, row in enumerate(rows) if row >> vertex & 1]
            load, cost = sum(duals[rows[place]] for place in own), self._costs[vertex]
            if abs(load - cost) < _TOLERANCE * cost:
                equations.append(dict.fromkeys(own, 1) | {CONSTANT: cost})
        return {rows[place]: dual for place, dual in solution_of(equations, len(rows)).items()}


def _simplified(values: Mapping[int, float]) -> Weights:
    """As simple fractions if all are near one, and else on a fine grid."""
    simple = {}
    for key, x in values.items():
        simple[key] = near = Fraction(x).limit_denominator(_SIMPLE_DENOMINATOR)
        if abs(near - x) > _TOLERANCE / _SIMPLE_DENOMINATOR:
            return {key: Fraction(round(x * _GRID), _GRID) for key, x in values.items()}
    return simple
