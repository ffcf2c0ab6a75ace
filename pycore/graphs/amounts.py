"""Costs and lengths as exact numbers, so that 0.1 + 0.2 ties with 0.3."""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable
from decimal import Decimal
from fractions import Fraction

from pycore import limits
from pycore.errors import InputError
from pycore.graphs.names import shown

Amount = int | float | str | Decimal | Fraction
HOW_TO_WRITE = (
    f"Write it like 3 or 2.5, with at most {limits.MAX_COST_DIGITS} digits on each side of the "
    "point."
)


def exact(amount: object) -> Fraction | None:
    """The fraction that the digits of `amount` say; None if it is no usable number."""
    if isinstance(amount, Fraction):
        return amount
    try:
        digits = Decimal(str(amount))
        if abs(digits.adjusted()) >= limits.MAX_COST_DIGITS:
            return None
        fraction = Fraction(digits)
    except (ArithmeticError, ValueError):
        return None
    return fraction if fraction.denominator <= 10**limits.MAX_COST_DIGITS else None


def exact_cost(vertex: Hashable, cost: Amount) -> Fraction:
    """The cost of a vertex, checked."""
    fraction = exact(cost)
    if fraction is None:
        raise InputError(f"The cost of {shown(vertex)} is not a usable number. {HOW_TO_WRITE}")
    if fraction <= 0:
        raise InputError(
            f"The cost of {shown(vertex)} must be above 0. Require a vertex that comes free."
        )
    return fraction


def common_unit(amounts: Collection[Fraction]) -> Fraction:
    """The largest amount of which all are whole multiples."""
    numerators = (amount.numerator for amount in amounts)
    return Fraction(math.gcd(*numerators) or 1, math.lcm(*(a.denominator for a in amounts)))


def plain_number(fraction: Fraction) -> float:
    """An `int` if `fraction` is whole, else the nearest float."""
    return fraction.numerator if fraction.denominator == 1 else float(fraction)
