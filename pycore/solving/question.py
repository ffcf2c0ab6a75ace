"""What is being asked of a graph: the definition, constraints and costs."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from pycore.cover.terms import Terms
from pycore.errors import InputError
from pycore.graphs.amounts import Amount, common_unit, exact_cost, in_digits, plain_bounds
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import shown
from pycore.messages import mention
from pycore.rows.definition import Setting
from pycore.variants.by_name import DEFINITIONS, checked_amount, need_plain_covering


@dataclass(frozen=True)
class Question:
    """The options of a call, checked, with vertices as numbers and costs as whole numbers."""

    setting: Setting
    terms: Terms
    cost_unit: Fraction = Fraction(1)
    """What a cost of 1 stands for."""
    budget: Fraction | None = None

    def need_plain_covering(self, what: str) -> None:
        """Refuse something that only the plain covering problems have."""
        need_plain_covering(self.setting, what)
        if self.budget is not None:
            raise InputError(
                f"{what} is for one radius, and a budget asks for the least. Drop "
                + mention("budget", "")
                + ", and give the radius as "
                + mention("within")
                + "."
            )

    def bounds(self, lower: int | Fraction, upper: int | Fraction) -> tuple[float, float]:
        """Bounds on a total cost, in the caller's units."""
        return plain_bounds(lower * self.cost_unit, upper * self.cost_unit)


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
    setting: Setting,
    require: Iterable[Hashable] = (),
    forbid: Iterable[Hashable] = (),
    costs: Mapping[Hashable, Amount] | None = None,
    candidates: Iterable[Hashable] | None = None,
    budget: Amount | None = None,
) -> Question:
    """Check the constraints and costs against `graph`."""
    total = None if budget is None else _checked_budget(budget, setting, bool(costs))
    required = frozenset(graph.numbers(require, "required"))
    forbidden = frozenset(graph.numbers(forbid, "forbidden"))
    if setting.variant == "partition" and (
        required or forbidden or costs or candidates is not None
    ):
        raise InputError(
            "A partition has every vertex, and no landmarks. Drop the constraints and costs."
        )
    if both := required & forbidden:
        vertex = shown(graph.vertices[min(both)])
        raise InputError(f"{vertex} is both required and forbidden. Take it out of one list.")
    if candidates is not None:
        sites = required.union(graph.numbers(candidates, "candidate"))
        forbidden |= frozenset(range(len(graph.vertices))) - sites
    if not costs:
        return Question(setting, Terms(required, forbidden), budget=total)
    amounts = (exact_cost(vertex, cost) for vertex, cost in costs.items())
    given = dict(zip(graph.numbers(costs, "priced"), amounts, strict=True))
    others = {Fraction(1)} if len(given) < len(graph.vertices) else set()
    unit = common_unit({*given.values(), *others})
    whole = [int(1 / unit)] * len(graph.vertices)
    for number, cost in given.items():
        whole[number] = int(cost / unit)
    return Question(setting, Terms(required, forbidden, tuple(whole)), unit, total)


def _checked_budget(budget: Amount, setting: Setting, has_costs: bool) -> Fraction:
    why_not = DEFINITIONS[setting.variant].why_no_radius
    total = checked_amount("budget", budget, setting.variant, why_not)
    if not total or (total.denominator > 1 and not has_costs):
        rule = f" must be above 0, and whole unless there are costs, not {in_digits(total)}."
        raise InputError(mention("budget") + rule)
    need_plain_covering(setting, "A budget")
    if setting.within > setting.tolerance:
        raise InputError("A budget asks for the least radius. Drop " + mention("within", "") + ".")
    return total
