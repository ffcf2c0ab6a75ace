"""Solves linear equations exactly, in whole numbers."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from pycore.clock import check_time

Equation = dict[int, int]
"""The coefficient of each unknown. The right side is under `CONSTANT`."""
CONSTANT = -1


def solution_of(equations: Iterable[Equation], unknowns: int) -> dict[int, Fraction]:
    """From the first equations that determine so many unknowns. Any that stay free are 0.

    >>> solution_of([{0: 1, 1: 1, CONSTANT: 1}, {0: 1, 1: -2}], 2)
    {1: Fraction(1, 3), 0: Fraction(2, 3)}
    """
    pivots: dict[int, Equation] = {}
    for equation in equations:
        if len(pivots) == unknowns:
            break
        check_time()
        for pivot, known in pivots.items():
            if pivot in equation:
                equation = _without(equation, known, pivot)
        if open_unknowns := equation.keys() - {CONSTANT}:
            pivots[min(open_unknowns)] = equation
    values: dict[int, Fraction] = {}
    for pivot, equation in reversed(pivots.items()):
        check_time()
        rest = sum(factor * values[x] for x, factor in equation.items() if x in values)
        values[pivot] = Fraction(equation.get(CONSTANT, 0) - rest) / equation[pivot]
    return values


def _without(equation: Equation, known: Equation, pivot: int) -> Equation:
    shared = math.gcd(equation[pivot], known[pivot])
    own, other = known[pivot] // shared, equation[pivot] // shared
    combined = {x: own * factor for x, factor in equation.items()}
    for x, factor in known.items():
        combined[x] = combined.get(x, 0) - other * factor
    divisor = math.gcd(*combined.values())
    return {x: factor // divisor for x, factor in combined.items() if factor}
