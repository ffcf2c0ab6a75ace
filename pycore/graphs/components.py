"""Strong components, and the largest as a graph of its own."""

from __future__ import annotations

from collections.abc import Iterator

from pycore.clock import paced
from pycore.graphs.attributes import LinkAttributes
from pycore.graphs.graph import BaseGraph, Graph


def strong_components(graph: Graph) -> Iterator[list[int]]:
    """By Kosaraju's two searches. NetworkX would need a copy of the graph, ten times its size."""
    order = _finishing_order(graph)[::-1] if graph.reading.directed else range(len(graph.vertices))
    seen, predecessors = bytearray(len(graph.vertices)), graph.predecessors
    for start in paced(order):
        if not seen[start]:
            seen[start], component = 1, [start]
            for vertex in component:
                for tail in predecessors[vertex]:
                    if not seen[tail]:
                        seen[tail] = 1
                        component.append(tail)
            yield component


def _finishing_order(graph: Graph) -> list[int]:
    seen, order = bytearray(len(graph.vertices)), []
    path = [(-1, iter(range(len(seen))))]
    while path:
        for head in path[-1][1]:
            if not seen[head]:
                seen[head] = 1
                path.append((head, iter(graph.successors[head])))
                break
        else:
            order.append(path.pop()[0])
    return order[:-1]


def main_component(graph: Graph) -> list[int]:
    """The largest strong component; of equal ones, that with the first vertex."""
    return sorted(max(strong_components(graph), key=lambda c: (len(c), -min(c)), default=[]))


def largest_component_of(graph: BaseGraph) -> BaseGraph:
    """The largest part in which every vertex reaches every other, with a note on what is left."""
    if graph.is_strongly_connected():
        return graph
    whole = graph.expand()
    kept = main_component(whole)
    number = {old: new for new, old in enumerate(kept)}
    kind = "strongly connected component" if whole.reading.directed else "component"
    note = f"Only the largest {kind} is used: {len(kept):,} of {len(whole.vertices):,} vertices."
    successors = [
        [number[head] for head in whole.successors[old] if head in number] for old in kept
    ]
    part = Graph([whole.vertices[old] for old in kept], successors, whole.reading.warned(note))
    part.positions = {number[old]: at for old, at in whole.positions.items() if old in number}
    part.attributes = graph.attributes and _within(graph.attributes, number, part)
    return part


def _within(attributes: LinkAttributes, number: dict[int, int], part: Graph) -> LinkAttributes:
    kept, columns = LinkAttributes(), attributes.columns.items()
    links = zip(attributes.tails, attributes.heads, attributes.two_way, strict=True)
    for entry, (tail, head, two_way) in enumerate(links):
        if tail in number and head in number:
            values = {name: column[entry] for name, column in columns if entry in column}
            kept.add(number[tail], number[head], bool(two_way), values)
    if attributes.bare:
        tail, head = attributes.bare
        is_kept = tail in number and head in number
        kept.bare = (number[tail], number[head]) if is_kept else _bare_arc(kept, part)
    kept.notes = attributes.notes
    return kept


def _bare_arc(attributes: LinkAttributes, graph: Graph) -> tuple[int, int] | None:
    links = list(zip(attributes.tails, attributes.heads, attributes.two_way, strict=True))
    known = {(u, v) for u, v, _ in links} | {(v, u) for u, v, two_way in links if two_way}
    arcs = ((tail, head) for tail, heads in enumerate(graph.successors) for head in heads)
    return next((arc for arc in arcs if arc not in known), None)
