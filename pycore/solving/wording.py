"""The sentences about a result that the command and the page share."""

from __future__ import annotations

from pycore.formats.registry import described
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import counted
from pycore.solving.result import Result

_PROOFS = {
    "merge": "Merge on the co-tree",
    "tree": "the leg rule for trees",
    "exhaustive": "trying every subset",
    "bounds": "a matching lower bound",
    "search": "an exhaustive search",
    "sweep": "dynamic programming",
    "ilp": "an integer program",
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
    if result.cost is not None:
        return "Least cost"
    return "Fewest landmarks under the constraints" if result.constrained else "Metric dimension"


def bounds(result: Result) -> tuple[float, float]:
    """The proven bounds on `quantity`."""
    if result.cost is not None and result.cost_lower_bound is not None:
        return result.cost_lower_bound, result.cost
    return result.lower_bound, result.upper_bound


def proof(result: Result) -> str:
    """What stands behind the number."""
    return f"proven by {_PROOFS[result.method]}" if result.optimal else "only the bounds are proven"
