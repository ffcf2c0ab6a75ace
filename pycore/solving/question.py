"""What is being asked of a graph: the rule, the direction, constraints and costs."""

from __future__ import annotations

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from pycore.errors import InputError
from pycore.graphs.amounts import Amount, exact_cost, plain_number
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import shown
from pycore.graphs.rules import Rule, checked_rule

Cost = Amount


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


def exact_ceiling(at_most: float | Decimal | Fraction) -> Fraction:
    """`at_most` as the fraction that its digits say."""
    if isinstance(at_most, int | Fraction) and at_most >= 0:
        return Fraction(at_most)
    if not 0 <= float(at_most) < math.inf:
        raise InputError(f"at_most must be a number that is 0 or more, not {at_most}.")
    # What is too small for a float is below any cost, and its exponent could be huge.
    return Fraction(str(at_most)) if float(at_most) else Fraction(0)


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
