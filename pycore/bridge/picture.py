"""What the page needs in order to draw a graph and its co-tree, in flat lists."""

from __future__ import annotations

from typing import Any

from pycore.bridge.session import Session
from pycore.cograph.forbidden import REASON, recognise
from pycore.graphs.graph import BaseGraph, Graph
from pycore.solving import wording

DRAWN_VERTICES = 400
DRAWN_ARCS = 20_000
_DIGITS = bytes.maketrans(bytes(range(4)), b"0123")


def is_drawn(graph: BaseGraph) -> bool:
    """Whether the graph is small enough to draw."""
    return len(graph.vertices) <= DRAWN_VERTICES and graph.arc_count <= DRAWN_ARCS


def picture(session: Session) -> dict[str, Any]:
    """The `Picture` of `web/src/types.js`."""
    graph, reduction = session.graph, session.parsed.reduction
    found = recognise(graph) if graph.vertices and not reduction else None
    tree = found.cotree if found is not None else None
    forbidden = found.forbidden if found is not None else None
    drawn = is_drawn(graph)
    return {
        "reading": wording.reading_of(graph),
        "directionIsOpen": graph.reading.direction_is_open,
        "size": len(graph.vertices),
        "position": session.position,
        "graphs": session.parsed.count,
        "title": graph.reading.name,
        "names": graph.vertices if drawn else None,
        "links": _links(graph.expand()) if drawn else None,
        "summary": f"Graphs of up to {DRAWN_VERTICES} vertices and {DRAWN_ARCS:,} arcs are drawn.",
        "roles": list(reduction.roles.values()) if reduction and drawn else None,
        "cotree": tree
        and {"operators": tree.operators.translate(_DIGITS).decode(), "leaves": tree.vertices},
        "forbidden": forbidden
        and {
            "vertices": forbidden.vertices,
            "shape": forbidden.description.removesuffix(REASON),
            "reason": REASON,
        },
    }


def _links(graph: Graph) -> list[tuple[list[int], list[int]]]:
    """For each vertex: the heads of its one-way arcs, and its later two-way neighbours."""
    links = []
    for tail, heads in enumerate(map(set, graph.successors)):
        mutual = heads.intersection(graph.predecessors[tail])
        links.append((sorted(heads - mutual), sorted(mutual.difference(range(tail)))))
    return links
