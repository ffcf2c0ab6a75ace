"""Node-link JSON, as NetworkX, D3, Cytoscape and graphology write it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pycore.builder import IGNORED_WEIGHTS, GraphBuilder
from pycore.errors import InputError
from pycore.formats.json_text import json_name, json_values
from pycore.graph import Graph
from pycore.names import listed, shown

KEYS = re.compile(
    r'"(?:nodes|links|edges|elements)"\s*:\s*[\[{]|\{\s*"(?:source|from)"\s*:\s*[^\s\[]'
)


def read_node_link(text: str, undirected: bool) -> Iterator[Graph]:
    """Each graph: one object, a list of them, or one a line."""
    for value, offset in json_values(text):
        if isinstance(value, dict) and isinstance(value.get("graphs"), list):
            value = value["graphs"]
        if isinstance(value, list) and not all(map(_holds_graph, value)):
            value = {"edges": value}
        for data in value if isinstance(value, list) else [value]:
            try:
                yield _graph(data, undirected)
            except InputError as error:
                raise type(error).at(text, offset, error.message) from None


def _holds_graph(data: Any) -> bool:
    return isinstance(data, dict) and not data.keys().isdisjoint(("nodes", "links", "edges"))


def _fields(item: Any) -> Any:
    """Cytoscape wraps each node and edge in "data"."""
    wrapped = isinstance(item, dict) and item.keys().isdisjoint(("id", "source"))
    return item.get("data", item) if wrapped else item


def _pick(item: dict[str, Any], *keys: str) -> Any:
    return next((item[key] for key in keys if key in item), None)


def _graph(outer: Any, undirected: bool) -> Graph:
    if not isinstance(outer, dict):
        raise InputError('Expected an object with "nodes" and "links".')
    data: Any = next(filter(_holds_graph, (outer, outer.get("elements"), outer.get("graph"))), {})
    nodes, links = _pick(data, "nodes", "vertices") or [], _pick(data, "links", "edges")
    if isinstance(data.get("adjacency"), list):
        raise InputError("This is adjacency JSON. Save it with networkx.node_link_data instead.")
    if isinstance(nodes, dict):
        nodes = list(nodes)
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise InputError('Expected the lists "nodes" and "links" (or "edges") in this object.')
    builder = GraphBuilder("json", undirected=undirected)
    options = outer.get("options")
    stated = data.get("directed", outer.get("directed"))
    if isinstance(options, dict) and options.get("type") in ("directed", "undirected"):
        stated = options["type"] == "directed"
    builder.directed = stated not in (False, "0", "false")
    if stated is None and not undirected:
        builder.warn('There is no "directed", so links are directed. Else use --undirected.')
    by_position = _add_nodes(builder, nodes)
    declared = len(builder.index)
    for place, link in enumerate(map(_fields, links), 1):
        if isinstance(link, dict):
            ends = [_pick(link, "source", "from"), _pick(link, "target", "to")]
            weighted = "weight" in link or "value" in link
        else:
            ends = link[:2] if isinstance(link, list) else []
            weighted = len(ends) == 2 and len(link) > 2
        names = [json_name(end.get("id") if isinstance(end, dict) else end) for end in ends]
        if len(names) < 2 or None in names:
            raise InputError(f'Link {place} of this graph needs a "source" and a "target".')
        tail, head = (
            by_position[name] if name in by_position else builder.vertex(name) for name in names
        )
        both_ways = isinstance(link, dict) and (
            link.get("undirected") or link.get("directed") is False
        )
        builder.link(tail, head, builder.directed and not both_ways)
        if weighted:
            builder.warn(IGNORED_WEIGHTS)
    if nodes and len(builder.index) > declared:
        builder.warn(f"Added {listed(list(builder.index)[declared:])}, which only links mention.")
    return builder.build()


def _add_nodes(builder: GraphBuilder, nodes: list[Any]) -> dict[str | None, int]:
    """Add the nodes. If they have no ids, links may give their positions, which are returned."""
    has_ids = False
    for place, node in enumerate(map(_fields, nodes)):
        given = node
        if isinstance(node, dict):
            has_ids |= "id" in node or "key" in node
            given = _pick(node, "id", "key", "name", "label")
        name = str(place) if given is None else json_name(given)
        if name is None:
            raise InputError(f"The id of node {place + 1} must be a string or a number.")
        if builder.vertex(name) < place:
            raise InputError(f"The id {shown(name)} is used twice. Give each node its own.")
    positions = [str(place) for place in range(len(nodes))]
    if has_ids or not builder.index.keys().isdisjoint(positions):
        return {}
    return {position: place for place, position in enumerate(positions)}
