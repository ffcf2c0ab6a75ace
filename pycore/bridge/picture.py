"""What the page needs in order to draw a graph and its co-tree, in flat lists."""

from __future__ import annotations

from typing import Any

from pycore.bridge.session import Session
from pycore.cograph.forbidden import REASON, recognise
from pycore.errors import InputError
from pycore.formats.scanning.decoding import normalised
from pycore.graphs.graph import BaseGraph, Graph
from pycore.graphs.positions import given_points
from pycore.solving import wording
from pycore.tabulation.table import keys_of

DRAWN_VERTICES = 400
DRAWN_ARCS = 20_000
MAPPED_VERTICES = 250_000
MAPPED_ARCS = 1_500_000
_TUTTE_VERTICES = 150
_SKETCHED_VERTICES = 100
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
    is_mapped = len(graph.vertices) <= MAPPED_VERTICES and graph.arc_count <= MAPPED_ARCS
    return {
        "reading": wording.reading_of(graph),
        "directionIsOpen": graph.reading.direction_is_open,
        "size": len(graph.vertices),
        "position": session.position,
        "graphs": session.parsed.count,
        "row": _row(session),
        "features": _features(session),
        "rules": _rules(session.text) if graph.reading.format == "family" else None,
        "names": graph.vertices if drawn else None,
        "links": _links(graph.expand()) if drawn else None,
        "network": _network(graph.expand()) if is_mapped and not drawn else None,
        "points": _points(graph) if is_mapped else None,
        "summary": f"Up to {MAPPED_VERTICES:,} vertices and {MAPPED_ARCS:,} arcs are drawn.",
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


def _row(session: Session) -> str:
    """Which of several graphs this is."""
    if session.parsed.count < 2:
        return ""
    keys = keys_of(session.graph, session.position + 1)
    if "graph" not in keys:
        return ", ".join(f"{name} = {value}" for name, value in keys.items())
    is_named = keys["name"] and session.graph.reading.format != "family"
    return f"Graph {keys['graph']}" + (f" ({keys['name']})" if is_named else "")


def _features(session: Session) -> list[str]:
    """What decides which controls and views apply."""
    graph, reading = session.graph, session.graph.reading
    is_plain = not reading.directed and not session.inputs["truncate"] and session.parsed.count < 2
    found = {
        "table": reading.format in ("csv", "xlsx", "edgelist", "geojson"),
        "weights": graph.attributes is not None,
        "directions": reading.directed or session.parsed.count > 1,
        "gaps": not (is_plain and graph.is_weakly_connected()),
        "many": session.parsed.count > 1 and not session.parsed.is_endless,
        "endless": session.parsed.is_endless,
        "class": reading.format == "family" and "graph" in dict(reading.parameters),
    }
    return [feature for feature, is_there in found.items() if is_there]


def sketch(graph: BaseGraph) -> dict[str, Any] | None:
    """As much of a `Picture` as a small drawing needs."""
    if len(graph.vertices) > _SKETCHED_VERTICES:
        return None
    return {"names": graph.vertices, "links": _links(graph.expand()), "points": _points(graph)}


def _rules(text: str) -> str | None:
    from pycore.families.language.parser import parse_family

    return parse_family(normalised(text)).as_rules()


def _links(graph: Graph) -> list[tuple[list[int], list[int]]]:
    """For each vertex: the heads of its one-way arcs, and its later two-way neighbours."""
    links = []
    for tail, heads in enumerate(map(set, graph.successors)):
        mutual = heads.intersection(graph.predecessors[tail])
        links.append((sorted(heads - mutual), sorted(filter(tail.__lt__, mutual))))
    return links


def _network(graph: Graph) -> dict[str, Any]:
    """The two ends of each link in one list, with the one-way links first."""
    links = list(enumerate(_links(graph)))
    one_way, two_way = (
        [end for tail, heads in links for head in heads[kind] for end in (tail, head)]
        for kind in (0, 1)
    )
    return {"names": graph.vertices, "ends": one_way + two_way, "arrows": len(one_way) // 2}


def _points(graph: BaseGraph) -> list[float] | None:
    """x and y of each vertex, with y downward."""
    points = given_points(graph)
    return [value for x, y in points for value in (x, -y)] if points else None


def planar(session: Session) -> list[float]:
    """`points` for a drawing without crossings."""
    import networkx

    from pycore.families.drawings import without_crossings

    graph = networkx.Graph(dict(enumerate(session.graph.expand().successors)))
    if not networkx.is_planar(graph):
        raise InputError("This graph is not planar, so it cannot be drawn without crossings.")
    is_polyhedron = 3 < len(graph) <= _TUTTE_VERTICES and networkx.node_connectivity(graph) > 2
    if is_polyhedron:
        place = without_crossings(graph)
    else:
        embedding = networkx.check_planarity(graph)[1]
        place = networkx.combinatorial_embedding_to_pos(embedding).__getitem__
    return [value for x, y in map(place, graph) for value in (x, -y)]
