"""What is being asked of a graph: the rule, the direction, constraints and costs."""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal, get_args

from pycore import limits
from pycore.errors import InputError
from pycore.graph import BaseGraph
from pycore.names import shown

Rule = Literal["strict", "infinite", "covered"]
RULES: tuple[Rule, ...] = get_args(Rule)
Cost = int | float | str | Decimal | Fraction


@dataclass(frozen=True)
class Question:
    """The options of a call, checked, with vertices as numbers and costs as exact integers."""

    rule: Rule = "strict"
    reverse: bool = False
    required: frozenset[int] = frozenset()
    forbidden: frozenset[int] = frozenset()
    costs: tuple[int, ...] | None = None
    cost_unit: Fraction = Fraction(1)
    """What 1 in `costs` stands for."""

    @property
    def is_plain(self) -> bool:
        """Whether the answer is the metric dimension itself."""
        return not self.required and not self.forbidden and self.costs is None

    def cost_of(self, landmarks: Collection[int]) -> int:
        """The total of `costs` over `landmarks`, or how many they are."""
        costs = self.costs
        return len(landmarks) if costs is None else sum(costs[v] for v in landmarks)

    def amount(self, cost: int) -> float:
        """A total of `costs` in the caller's units; an `int` if it is whole."""
        return plain_number(cost * self.cost_unit)

    def renumbered(self, order: list[int]) -> Question:
        """The same question where vertex `order[i]` has the number i."""
        return replace(
            self,
            required=frozenset(i for i, old in enumerate(order) if old in self.required),
            forbidden=frozenset(i for i, old in enumerate(order) if old in self.forbidden),
            costs=self.costs and tuple(self.costs[old] for old in order),
        )


def plain_number(exact: Fraction) -> float:
    """An `int` if `exact` is whole, else the nearest float."""
    return exact.numerator if exact.denominator == 1 else float(exact)


def exact_ceiling(at_most: float | Decimal | Fraction) -> Fraction:
    """`at_most` as the fraction that its digits say."""
    if isinstance(at_most, int | Fraction) and at_most >= 0:
        return Fraction(at_most)
    if not 0 <= float(at_most) < math.inf:
        raise InputError(f"at_most must be a number that is 0 or more, not {at_most}.")
    # What is too small for a float is below any cost, and its exponent could be huge.
    return Fraction(str(at_most)) if float(at_most) else Fraction(0)


def checked_rule(rule: str) -> Rule:
    """`rule`, if it is one."""
    for known in RULES:
        if rule == known:
            return known
    raise InputError(f"Unknown rule {shown(rule)}. Choose strict, infinite or covered.")


def ask(
    graph: BaseGraph,
    unreachable: str,
    reverse: bool,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    costs: Mapping[Hashable, Cost] | None = None,
) -> Question:
    """Check the options against `graph`."""
    rule = checked_rule(unreachable)
    required = frozenset(graph.numbers(require, "required"))
    forbidden = frozenset(graph.numbers(forbid, "forbidden"))
    if both := required & forbidden:
        vertex = shown(graph.vertices[min(both)])
        raise InputError(f"{vertex} is both required and forbidden. Take it out of one list.")
    if not costs:
        return Question(rule, reverse, required, forbidden)
    given = {
        number: exact_cost(vertex, cost)
        for number, (vertex, cost) in zip(
            graph.numbers(costs, "priced"), costs.items(), strict=True
        )
    }
    scale = math.lcm(*{cost.denominator for cost in given.values()})
    scaled = [scale] * len(graph.vertices)
    for number, cost in given.items():
        scaled[number] = cost.numerator * (scale // cost.denominator)
    common = math.gcd(*scaled)
    whole = tuple(cost // common for cost in scaled)
    return Question(rule, reverse, required, forbidden, whole, Fraction(common, scale))


def exact_cost(vertex: Hashable, cost: Cost) -> Fraction:
    """`cost` as the fraction that its digits say, so that 0.1 + 0.2 ties with 0.3."""
    try:
        if not isinstance(cost, Fraction):
            cost = Decimal(str(cost))
            if abs(cost.adjusted()) >= limits.MAX_COST_DIGITS:
                raise ValueError
            cost = Fraction(cost)
            if cost.denominator > 10**limits.MAX_COST_DIGITS:
                raise ValueError
    except (ArithmeticError, ValueError):
        raise InputError(
            f"The cost of {shown(vertex)} is not a usable number. Write it like 3 or 2.5, with at "
            f"most {limits.MAX_COST_DIGITS} digits on each side of the point."
        ) from None
    if cost <= 0:
        raise InputError(
            f"The cost of {shown(vertex)} must be above 0. Require a vertex that comes free."
        )
    return cost
