"""`check`, for partitions, weights, multisets and side conditions."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from pycore.errors import InputError
from pycore.graphs.amounts import exact
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown
from pycore.rows.definition import Definition, Setting
from pycore.solving.resolving import Check, check_numbers, verdict_of
from pycore.uncovered.side_conditions import breach_of
from pycore.uncovered.weighting import lacking
from pycore.variants.by_name import define
from pycore.variants.partition import Partition

_BREACHES = {
    "connected": "No path of landmarks joins {} and {}.",
    "independent": "An arc joins the landmarks {} and {}.",
    "dominating": "No landmark has an arc to {}.",
}


def check_further(graph: Graph, given: Iterable[Any], setting: Setting) -> Check:
    """For a prepared graph."""
    definition = define(graph, setting)
    if isinstance(definition, Partition):
        if groups := definition.groups(numbered_parts(graph, given)):
            return verdict_of(definition, tuple(groups[0][:2]))
        return Check(True, reason="The partition resolves the graph.")
    if setting.fractional:
        return _check_weights(definition, given)
    landmarks = graph.numbers(given, "landmark")
    verdict = check_numbers(graph, landmarks, setting.bare)
    if verdict and (breach := breach_of(definition.graph, landmarks, setting.conditions)):
        names = [graph.vertices[vertex] for vertex in breach.vertices]
        reason = _BREACHES[breach.condition].format(*map(shown, names))
        if names[1:]:
            return Check(False, (names[0], names[1]), None, reason)
        return Check(False, None, names[0], reason)
    return verdict


def numbered_parts(graph: Graph, parts: Iterable[Any]) -> list[list[int]]:
    """Raises `InputError` unless each vertex is in just one."""
    given = list(parts)
    if not all(isinstance(part, list | set | frozenset | tuple | range) for part in given):
        raise InputError("Give a partition as a list of its parts, each a list of vertices.")
    numbered = [graph.numbers(part, "listed") for part in given]
    uses = Counter(vertex for part in numbered for vertex in part)
    for number, vertex in enumerate(graph.vertices):
        if uses[number] != 1:
            where = "in several parts" if uses[number] else "in no part"
            raise InputError(f"{shown(vertex)} is {where}. Put each vertex into just one.")
    return list(filter(None, numbered))


def _weight(vertex: Hashable, given: object) -> Fraction:
    weight = exact(given)
    if isinstance(given, str) and re.fullmatch(r"[0-9]{1,2000}/[1-9][0-9]{0,2000}", given):
        weight = Fraction(given)
    if weight is None or not 0 <= weight <= 1:
        raise InputError(f"Give {shown(vertex)} a weight from 0 to 1, such as 0.5 or 1/3.")
    return weight


def _check_weights(definition: Definition, given: Iterable[Any]) -> Check:
    """A plain list has the weight 1 on each of its vertices."""
    graph = definition.graph
    numbers = graph.numbers(given, "weighted")
    named = given if isinstance(given, Mapping) else {graph.vertices[v]: 1 for v in numbers}
    weights = {graph.index[vertex]: _weight(vertex, x) for vertex, x in named.items()}
    names = definition.named_rows()
    for row, lack in lacking(names, weights, definition.demand, definition.size).items():
        verb, rest = definition.task(names[row])
        reason = f"The vertices that {verb} {rest} weigh only {definition.demand - lack}."
        return replace(verdict_of(definition, names[row]), reason=reason)
    return Check(
        True, reason=f"The weights resolve the graph, and add up to {sum(weights.values())}."
    )
