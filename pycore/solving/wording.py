"""The sentences about a result that the command and the page share."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction

from pycore.formats.registry import described
from pycore.graphs.amounts import plain_bounds
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import counted
from pycore.solving.result import Result
from pycore.variants.by_name import DEFINITIONS

_PROOFS = {
    "merge": "Merge on the co-tree",
    "tree": "the leg rule for trees",
    "exhaustive": "trying every subset",
    "bounds": "a matching lower bound",
    "search": "an exhaustive search",
    "sweep": "dynamic programming",
    "ilp": "an integer program",
    "maxsat": "a MaxSAT solver",
    "sat": "a SAT solver",
    "lp": "weights and dual weights",
    "budget": "a lower bound at the next smaller radius",
}


def reading_line(format: str, directed: bool, vertices: int, arcs: int) -> str:
    """How an input was read."""
    links = counted(arcs, "arc") + ("" if directed else f" ({counted(arcs // 2, 'edge')})")
    return (
        f"Read as {described(format)}: {'directed' if directed else 'undirected'}, "
        f"{counted(vertices, 'vertex', 'vertices')}, {links}."
    )


def reading_of(graph: BaseGraph) -> str:
    """`reading_line` for a graph."""
    reading = graph.reading
    return reading_line(reading.format, reading.directed, len(graph.vertices), graph.arc_count)


def quantity(result: Result) -> str:
    """What was minimised."""
    changes = result.times, result.truncate, result.lengths, result.tolerance
    name = definition_name(result.variant, *changes, 0 if result.curve else result.within)
    if adjectives := [*result.conditions, *["fractional"] * (result.weights is not None)]:
        name = " ".join([*adjectives, name[0].lower() + name[1:]])
        name = name[0].upper() + name[1:]
    if result.budget is not None:
        spent = f"a cost of {result.budget}" if result.cost is not None else None
        what = f"Least radius for {spent or counted(int(result.budget), 'landmark')}"
    elif result.cost is not None:
        what = "Least cost"
    elif result.constrained:
        what = (
            "Least weight under the constraints"
            if result.weights
            else "Fewest landmarks under the constraints"
        )
    else:
        return name
    return what if name == DEFINITIONS["metric"].title else f"{what} ({name[0].lower()}{name[1:]})"


def definition_name(
    variant: str,
    times: int,
    truncate: float | str | None,
    has_lengths: bool,
    tolerance: float | str = 0,
    within: float | str = 0,
) -> str:
    """The proper name of a definition, with what has been changed in it."""
    kind = DEFINITIONS[variant]
    name, changes = kind.title, []
    if times > kind.least_times and variant in ("metric", "fault-tolerant"):
        name = f"{times}-metric dimension"
    elif times > kind.least_times:
        changes.append(f"{times}-fold")
    if truncate is not None:
        changes.append(f"truncated at {truncate}")
    if has_lengths:
        changes.append("by lengths")
    if tolerance:
        changes.append(f"tolerance {tolerance}")
    if within and within != tolerance:
        changes.append(f"within {within}")
    return ", ".join([name, *changes])


def set_title(result: Result) -> str:
    """What the set is called."""
    if result.weights is not None:
        return "Weights"
    if not result.optimal:
        return "Best set found" if result.partition is None else "Best partition found"
    return "Landmarks" if result.within or result.curve else DEFINITIONS[result.variant].set_title


def bounds(result: Result) -> tuple[float | Fraction, float | Fraction]:
    """The proven bounds on `quantity`."""
    if result.fractional_bounds:
        exact = result.fractional_bounds
        return exact if result.optimal else plain_bounds(*exact)
    if result.within_lower_bound is not None:
        return result.within_lower_bound, result.within
    if result.cost is not None and result.cost_lower_bound is not None:
        return result.cost_lower_bound, result.cost
    return result.lower_bound, result.upper_bound


def exact_value(result: Result) -> Fraction:
    """The upper one of `bounds`, as its digits say."""
    return Fraction(str(bounds(result)[1]))


def proof(result: Result) -> str:
    """What stands behind the number."""
    return f"proven by {_PROOFS[result.method]}" if result.optimal else "only the bounds are proven"


def headline(result: Result) -> str:
    """The answer in one line."""
    lower, upper = bounds(result)
    value = upper if result.optimal else f"between {lower} and {upper}"
    return f"{quantity(result)}: {value} ({proof(result)})"


def curve_rows(result: Result) -> list[tuple[str, str]]:
    """The radius for each budget, under a header; nothing without a budget."""
    rows = []
    for budget, lower, upper, _ in result.curve or ():
        least, most = ("∞" if radius is None else radius for radius in (lower, upper))
        rows.append((str(budget), str(most) if least == most else f"{least} to {most}"))
    return rows and [("Landmarks" if result.cost is None else "Cost", "Radius"), *rows]


def solution(result: Result, spelled: Callable[[list[Hashable]], str]) -> str:
    """The set; or the parts; or the vertices of each weight."""
    if result.partition is not None:
        return " | ".join(map(spelled, result.partition))
    if not result.weights:
        return spelled(result.resolving_set)
    by_weight: dict[Fraction, list[Hashable]] = {}
    for vertex, weight in result.weights.items():
        by_weight.setdefault(weight, []).append(vertex)
    return "; ".join(f"{x} on {spelled(by_weight[x])}" for x in sorted(by_weight, reverse=True))
