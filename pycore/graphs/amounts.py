"""Costs and lengths as exact numbers, so that 0.1 + 0.2 ties with 0.3."""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable
from decimal import Decimal, localcontext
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


def plain_bounds(lower: Fraction, upper: Fraction) -> tuple[float, float]:
    """Bounds that differ are rounded outwards, so that their digits stay true and apart.

    >>> plain_bounds(Fraction(2), 2 + Fraction(5, 10**20))
    (2, 2.0000000000000004)
    """
    least, most = plain_number(lower), plain_number(upper)
    if lower < upper and Fraction(str(least)) > lower:
        least = math.nextafter(least, -math.inf)
    if lower < upper and Fraction(str(most)) < upper:
        most = math.nextafter(most, math.inf)
    return least, most


def in_digits(amount: Fraction) -> str:
    """`amount` exactly: as a decimal if that ends, and else as a fraction.

    >>> in_digits(Fraction(5, 4)), in_digits(Fraction(20)), in_digits(Fraction(1, 3))
    ('1.25', '20', '1/3')
    """
    with localcontext(prec=4 * limits.MAX_COST_DIGITS):
        decimal = Decimal(amount.numerator) / amount.denominator
    return f"{decimal:f}" if decimal == amount else str(amount)
