"""A graph measured by the lengths that its file, or its NetworkX graph, gives the arcs."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from pycore.clock import paced
from pycore.errors import InputError
from pycore.graphs.amounts import HOW_TO_WRITE, common_unit
from pycore.graphs.attributes import LinkAttributes, length_attributes
from pycore.graphs.builder import IGNORED_WEIGHTS
from pycore.graphs.graph import BaseGraph, Graph
from pycore.graphs.names import listed, shown
from pycore.graphs.numerals import read_numbers
from pycore.messages import advice, mention

_DROP = mention("lengths", False) + "."


def measured(graph: BaseGraph, name: str | bool) -> Graph:
    """`graph` with the lengths in the attribute `name`; if that is True, in the likeliest one.

    Lengths become whole multiples of the graph's `unit`. Of parallel arcs the shortest counts.
    """
    plain, attributes = graph.expand(), graph.attributes
    if not plain.arc_count:
        return plain
    if attributes is None:
        raise InputError("The input gives no lengths. Add a third column, or drop " + _DROP)
    chosen, notes = _attribute(attributes, name)
    values = _values(graph, attributes, chosen)
    unit = common_unit(values.values())
    whole = {text: int(value / unit) for text, value in values.items()}
    column = attributes.columns[chosen]
    lengths: list[dict[int, int]] = [{} for _ in plain.vertices]
    for entry, (tail, head) in enumerate(
        paced(zip(attributes.tails, attributes.heads, strict=True))
    ):
        length = whole[column[entry]]
        lengths[tail][head] = min(length, lengths[tail].get(head, length))
        if attributes.two_way[entry]:
            lengths[head][tail] = min(length, lengths[head].get(tail, length))
    directed = plain.reading.directed or any(
        lengths[head][tail] != length
        for tail, row in enumerate(lengths)
        for head, length in row.items()
    )
    kept = (note for note in plain.reading.warnings if note != IGNORED_WEIGHTS)
    reading = replace(plain.reading, directed=directed, warnings=(*kept, *notes))
    result = Graph(plain.vertices, plain.successors, reading)
    result.lengths, result.unit, result.positions = lengths, unit, plain.positions
    return result


def _attribute(attributes: LinkAttributes, wanted: str | bool) -> tuple[str, list[str]]:
    """The attribute to use, and the notes on it."""
    names, notes = list(attributes.columns), []
    if isinstance(wanted, str):
        exactly = [name for name in names if name == wanted]
        found = exactly or [name for name in names if name.lower() == wanted.lower()]
    else:
        found = length_attributes(names) or (
            others if len(others := attributes.measures()) == 1 else []
        )
        if len(found) > 1:
            notes.append(
                advice(f"Measured by {shown(found[0])}. For another, use", lengths=found[1])
            )
    if not found:
        what = f"called {shown(wanted)}" if isinstance(wanted, str) else "that is plainly a length"
        message = (
            f"The links have no attribute {what}. Give "
            + mention("lengths", choices=names)
            + f" one of {listed(names)}."
        )
        raise InputError(message)
    if found[0] in attributes.notes:
        notes.append(attributes.notes[found[0]])
    return found[0], notes


def _values(graph: BaseGraph, attributes: LinkAttributes, name: str) -> dict[str, Fraction]:
    """The number that each text in the column stands for."""

    def error(tail: int, head: int, fault: str) -> InputError:
        ends = (shown(graph.vertices[end]) for end in (tail, head))
        link = (
            "The arc " + " -> ".join(ends)
            if graph.reading.directed
            else "The edge " + " -- ".join(ends)
        )
        return InputError(f"{link} has " + fault)

    missing = f"no {shown(name)}. Give every link one, or drop " + _DROP
    if attributes.bare:
        raise error(*attributes.bare, missing)
    column, values = attributes.columns[name], {}
    numbers = read_numbers(column.values())
    for entry, ends in enumerate(paced(zip(attributes.tails, attributes.heads, strict=True))):
        text = column.get(entry)
        if text is None:
            raise error(*ends, missing)
        if text not in values:
            value = numbers[text]
            if value is None:
                raise error(*ends, f"the length {shown(text)}, which is not usable. {HOW_TO_WRITE}")
            if value <= 0:
                raise error(*ends, f"the length {shown(text)}. Lengths must be above 0.")
            values[text] = value
    return values
