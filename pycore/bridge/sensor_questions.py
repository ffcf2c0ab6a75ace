"""The page's questions about sets that find a vertex only roughly."""

from __future__ import annotations

from collections.abc import Hashable

from pycore.bits import mask_of
from pycore.bridge.session import Session
from pycore.solving.resolving import Check
from pycore.variants.approximate import Approximate


def radius_verdict(session: Session, landmarks: list[int]) -> Check:
    """With a budget, any set is judged by the radius that it reaches."""
    from pycore.solving.budget import BudgetSolving

    assert isinstance(session.solving, BudgetSolving)
    if (radius := session.solving.radius_of(landmarks)) is None:
        return Check(False, reason="Some vertex is not found to within any distance.")
    return Check(True, reason=f"These landmarks find every vertex to within {radius:,}.")


def confused_with(session: Session, landmarks: list[str], vertex: str) -> list[Hashable]:
    """The vertices that read like one."""
    definition = getattr(session.solving, "definition", None) or session.sight.definition
    if not isinstance(definition, Approximate) or definition.has_cheap_lists:
        return []
    graph = session.sight.graph
    chosen = mask_of(graph.numbers(session.present(landmarks), "landmark"))
    return [graph.vertices[v] for v in definition.confused_with(graph.index[vertex], chosen)]
