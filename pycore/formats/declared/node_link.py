"""Node-link JSON, as NetworkX, D3, Cytoscape and graphology write it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, filterfalse
from typing import Any

from pycore.clock import paced
from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.json_text import json_name, json_values
from pycore.formats.scanning.lines import is_whole
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import listed, shown

_START = re.compile(r"(?>(?:\s++|//[^\n]*+)*)[\[{]")
_KEYS = re.compile(
    r'"(?:nodes|links|edges|elements)"\s*:\s*[\[{]|[{,]\s*"(?:source|from)"\s*:\s*[^\s\[]'
)
_TAILS, _HEADS = ("source", "from"), ("target", "to")
_NO_ATTRIBUTES = {*_TAILS, *_HEADS, "id", "key"}


def claim(sample: Sample) -> Claim | None:
    """Brackets, and somewhere a key that holds nodes or links."""
    return marked_if(_START.match(sample.head) and _KEYS.search(sample.text))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Each graph: one object, a list of them, or one a line."""
    for value, offset in json_values(text):
        if isinstance(value, dict) and isinstance(value.get("graphs"), list):
            value = value["graphs"]
        if isinstance(value, list) and not all(map(_holds_graph, value)):
            value = {"elements": value}
        for data in value if isinstance(value, list) else [value]:
            try:
                yield _graph(data, options.builder("json"))
            except InputError as error:
                raise type(error).at(text, offset, error.message) from None


def _holds_graph(data: Any) -> bool:
    return isinstance(data, dict) and not data.keys().isdisjoint(("nodes", "links", "edges"))


def _fields(item: Any) -> Any:
    """An item's own keys, with those that Cytoscape and graphology wrap up."""
    inner = _pick(item, "data", "attributes") if isinstance(item, dict) else None
    return {**inner, **item} if isinstance(inner, dict) else item


def _pick(item: dict[str, Any], *keys: str) -> Any:
    for key in keys:
        if key in item:
            return item[key]
    return None


def _is_node(element: Any) -> bool:
    fields = _fields(element)
    return isinstance(fields, dict) and "id" in fields and fields.keys().isdisjoint(_TAILS + _HEADS)


def _nodes_and_links(outer: Any) -> tuple[dict[str, Any], list[Any], list[Any]]:
    if not isinstance(outer, dict):
        raise InputError('Expected an object with "nodes" and "links".')
    if isinstance(elements := outer.get("elements"), list):
        return outer, list(filter(_is_node, elements)), list(filterfalse(_is_node, elements))
    data: Any = next(filter(_holds_graph, (outer, elements, outer.get("graph"))), {})
    nodes, links = _pick(data, "nodes", "vertices") or [], _pick(data, "links", "edges")
    if isinstance(data.get("adjacency"), list):
        raise InputError("This is adjacency JSON. Save it with networkx.node_link_data instead.")
    if isinstance(nodes, dict):
        nodes = list(nodes)
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise InputError('Expected the lists "nodes" and "links" (or "edges") in this object.')
    return data, nodes, links


def _graph(outer: Any, builder: GraphBuilder) -> Graph:
    data, nodes, links = _nodes_and_links(outer)
    options = outer.get("options")
    stated = data.get("directed", outer.get("directed"))
    if isinstance(options, dict) and options.get("type") in ("directed", "undirected"):
        stated = options["type"] == "directed"
    builder.directed = stated not in (False, "0", "false")
    builder.direction_is_assumed = stated is None
    has_ids = _add_nodes(builder, nodes)
    declared = len(builder.index)
    links = list(map(_fields, paced(links)))
    ends = [_ends(link, place) for place, link in enumerate(paced(links), 1)]
    by_position = _go_by_position(builder, set(chain.from_iterable(ends)), has_ids)
    for link, names in zip(links, ends, strict=True):
        tail, head = map(int if by_position else builder.vertex, names)
        if isinstance(link, dict):
            both_ways = link.get("undirected") or link.get("directed") is False
            values = {
                k: x for k, x in link.items() if isinstance(x, str) and k not in _NO_ATTRIBUTES
            }
        else:
            both_ways, third = False, link[2] if len(link) > 2 else None
            values = {"weight": third} if isinstance(third, str) else {}
        builder.link(tail, head, builder.directed and not both_ways, values)
    if nodes and len(builder.index) > declared:
        builder.warn(f"Added {listed(list(builder.index)[declared:])}, which only links mention.")
    return builder.build()


def _ends(link: Any, place: int) -> tuple[str, str]:
    tail = head = None
    if isinstance(link, dict):
        tail, head = _end_name(_pick(link, *_TAILS)), _end_name(_pick(link, *_HEADS))
    elif isinstance(link, list) and len(link) > 1:
        tail, head = _end_name(link[0]), _end_name(link[1])
    if tail is None or head is None:
        raise InputError(f'Link {place} of this graph needs a "source" and a "target".')
    return tail, head


def _end_name(end: Any) -> str | None:
    return json_name(end.get("id") if isinstance(end, dict) else end)


def _go_by_position(builder: GraphBuilder, ends: set[str], has_ids: bool) -> bool:
    """D3 and NetworkX 1 give the places of the nodes. Names win wherever they all fit."""
    are_places = all(is_whole(end) and int(end) < len(builder.index) for end in ends)
    if not are_places or ends <= builder.index.keys():
        return False
    if has_ids and not ends.isdisjoint(builder.index):
        builder.warn(
            "Some links name no node's id, so all were read as places in the list of nodes."
        )
    return True


def _add_nodes(builder: GraphBuilder, nodes: list[Any]) -> bool:
    """Add the nodes, and return whether they have ids."""
    has_ids = False
    for place, node in enumerate(map(_fields, paced(nodes))):
        given = node
        if isinstance(node, dict):
            has_ids |= "id" in node or "key" in node
            given = _pick(node, "id", "key", "name", "label")
        name = str(place) if given is None else json_name(given)
        if name is None:
            raise InputError(f"The id of node {place + 1} must be a string or a number.")
        if builder.vertex(name) < place:
            raise InputError(f"The id {shown(name)} is used twice. Give each node its own.")
        if isinstance(node, dict):
            _place(builder, place, node)
    return has_ids


def _place(builder: GraphBuilder, vertex: int, node: dict[str, Any]) -> None:
    point = _pick(node, "position", "pos") or node
    if isinstance(point, list) and len(point) > 1:
        builder.place(vertex, point[0], point[1])
    elif isinstance(point, dict) and "x" in point:
        builder.place(vertex, point["x"], point.get("y"), y_down=True)
