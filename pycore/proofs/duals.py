"""Why no weights are lighter: the dual weights, in words."""

from __future__ import annotations

from collections.abc import Iterator

from pycore.bits import members
from pycore.proofs.narration import Line, in_words
from pycore.solving.further import FractionalSolving
from pycore.solving.resolving import subject_of
from pycore.solving.solving import Solving


def dual_lines(solving: Solving) -> Iterator[Line]:
    """For a run that has proven a fractional dimension."""
    assert isinstance(solving, FractionalSolving)
    weighting, definition, question = solving.weighting, solving.definition, solving.question
    graph, terms, unit = definition.graph, question.terms, question.cost_unit
    total = definition.demand * sum(weighting.duals.values()) * unit
    yield Line(
        f"Each group of vertices below must weigh {definition.demand} or more. Multiply each by "
        f"its dual weight, and add them up: that makes {total}."
    )
    for row, dual in weighting.duals.items():
        flaw = weighting.names[row]
        pair = [subject_of(graph, item) for item in definition.subjects(flaw)]
        vertices, task = [graph.vertices[v] for v in members(row)], " ".join(definition.task(flaw))
        yield Line(f"{dual * unit} × those that {task}: {in_words(vertices)}.", 1, pair, vertices)
    spare = [terms.cost_of([v]) - load for v, load in enumerate(weighting.loads(weighting.duals))]
    odd = [
        graph.vertices[v]
        for v, rest in enumerate(spare)
        if v not in terms.forbidden and (rest < 0 or (rest and v in terms.required))
    ]
    limit = "its cost" if terms.costs else "1"
    if not odd:
        yield Line(f"No allowed vertex is counted with more than {limit}, so that is a bound.")
        return
    yield Line(
        f"Only {in_words(odd)} can be counted with more than {limit}, or be required and counted "
        f"with less. No weight is over 1, so correcting for these leaves {weighting.lower * unit}.",
        vertices=odd,
    )
