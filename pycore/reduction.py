"""Hitting Set as the metric dimension of a DAG, and back (Schmitz and Wanke, Section 3).

As printed, u_b reaches the sets through the first element, and so resolves for free every set
that contains it. The repair starts the path of elements with a dummy that is in no set.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from pycore import limits
from pycore.clock import check_time, limited_to, paced
from pycore.errors import InputError
from pycore.formats.plain.hitting_sets import empty_set_error, parse_sets
from pycore.graphs.graph import Graph, Reading
from pycore.graphs.names import distinct_strings, shown
from pycore.solving.resolving import check
from pycore.solving.result import Result
from pycore.solving.solve import solve

Role = Literal["source", "dummy", "element", "set", "copy"]

PRINTED_WARNING = (
    "This is the construction as printed, which is wrong: u_b resolves every set that contains "
    "the first element, so the dimension need not be the minimum hitting set + 3."
)


@dataclass(frozen=True)
class HittingSetSolution:
    """`result` is for the DAG. `hitting_set` comes from its set, and is None if that fails."""

    result: Result
    hitting_set: list[Hashable] | None
    optimal: bool
    """Whether `hitting_set` is proven to be a minimum one."""

    def to_dict(self) -> dict[str, Any]:
        """The keys of `Result.to_dict`, with `hitting_set` and `hitting_set_optimal`."""
        elements = None if self.hitting_set is None else list(map(str, self.hitting_set))
        return {
            **self.result.to_dict(),
            "hitting_set": elements,
            "hitting_set_optimal": self.optimal,
        }


class Reduction:
    """The DAG `graph` for `sets`, with the `roles` of its vertices and the maps both ways."""

    def __init__(self, sets: Mapping[Any, list[Hashable]], printed: bool) -> None:
        self.sets = dict(sets)
        self.printed = printed
        self.elements = _natural_order({x: None for members in sets.values() for x in members})
        size = len(self.elements)
        limits.enforce(2 * (size + 5) * (len(sets) + 1), limits.MAX_ARCS, "arcs")
        dummy = "x0" if "x0" not in self.elements else "dummy"
        # In this order, a clash of names is settled in favour of the fixed gadget.
        named: list[tuple[object, Role]] = [(name, "source") for name in "abc"]
        named += [(dummy, "dummy")] * (not printed)
        named += ((element, "element") for element in self.elements)
        for name in sets:
            named += ((name, "set"), (f"{name}'", "copy"))
        vertices: list[Hashable] = [*distinct_strings([f"u_{name}" for name, _ in named])]
        self.roles = {vertex: role for vertex, (_, role) in zip(vertices, named, strict=True)}
        self._first_set = len(vertices) - 2 * len(sets)
        self.vertex_of = dict(zip(self.elements, vertices[self._first_set - size :], strict=False))
        reading = Reading("reduction", True, (PRINTED_WARNING,) * printed)
        self.graph = Graph(vertices, self._successors(len(vertices)), reading)

    def _successors(self, size: int) -> list[list[int]]:
        first_set = self._first_set
        path = range(3, first_set)
        successors = [list(path), [path[0]], [first_set, first_set + 1]]
        memberships = [set(members) for members in self.sets.values()]
        for vertex in path:
            check_time()
            place = vertex - first_set + len(self.elements)
            heads = [vertex + 1] if vertex + 1 in path else []
            for original, members in zip(range(first_set, size, 2), memberships, strict=True):
                heads.append(original)
                if place < 0 or self.elements[place] not in members:
                    heads.append(original + 1)
            successors.append(heads)
        for original in range(first_set, size, 2):
            following = [original + 2, original + 3] if original + 2 < size else []
            successors += ([original + 1, *following], following)
        return successors

    def _missed(self, elements: Iterable[Hashable]) -> list[Any]:
        chosen = set(elements)
        return [name for name, members in self.sets.items() if chosen.isdisjoint(members)]

    def to_resolving_set(self, hitting_set: Iterable[Hashable]) -> list[Hashable]:
        """The three sources and the vertices of the elements."""
        elements = list(dict.fromkeys(hitting_set))
        if unknown := [element for element in elements if element not in self.vertex_of]:
            raise InputError(f"{shown(unknown[0])} is in no set. Leave it out.")
        if missed := self._missed(elements):
            raise InputError(f"The set {shown(missed[0])} is not hit. Add one of its elements.")
        return self.graph.vertices[:3] + [self.vertex_of[element] for element in elements]

    def to_hitting_set(
        self,
        resolving_set: Iterable[Hashable],
        *,
        time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
    ) -> list[Hashable]:
        """A hitting set that is at least three smaller than a set that resolves the DAG."""
        landmarks = list(resolving_set)
        if not (verdict := check(self.graph, landmarks, time_limit=time_limit)):
            raise InputError(f"This is no resolving set of the DAG. {verdict} Add one of them.")
        if (elements := self.elements_for(landmarks)) is None:
            raise InputError(f"No hitting set corresponds to this set. {PRINTED_WARNING}")
        return elements

    def elements_for(self, landmarks: list[Hashable]) -> list[Hashable] | None:
        """`to_hitting_set` for a set that is known to resolve the DAG; None if that fails."""
        chosen = set(landmarks)
        picked = {element for element, vertex in self.vertex_of.items() if vertex in chosen}
        for members in self.sets.values():
            if picked.isdisjoint(members):
                picked.add(members[0])
        # A set that no chosen element hits has one of its own two vertices chosen, if repaired.
        fits = len(picked) + 3 <= len(chosen)
        return [element for element in self.elements if element in picked] if fits else None

    def solve(self, **options: Any) -> HittingSetSolution:
        """Solve the DAG under "strict", and map the set back. Takes `solve`'s time limit."""
        result = solve(self.graph, **options)
        elements = self.elements_for(result.resolving_set)
        return HittingSetSolution(result, elements, result.optimal and not self.printed)


def reduce_hitting_set(
    sets: str | Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]],
    *,
    printed: bool = False,
    time_limit: float | None = None,
) -> Reduction:
    """The repaired DAG for `sets`: text, named sets, or a list of sets. Or the `printed` one.

    >>> reduce_hitting_set([[1, 2], [2, 3]]).solve().hitting_set
    [2]
    """
    with limited_to(time_limit, "the DAG was built"):
        if isinstance(sets, str):
            sets = parse_sets(sets)
        if not isinstance(sets, Mapping):
            sets = {f"C{position}": members for position, members in enumerate(sets, 1)}
        named = {
            name: _natural_order(dict.fromkeys(members)) for name, members in paced(sets.items())
        }
        if not named:
            raise InputError("There are no sets. Give at least one.")
        for name, members in named.items():
            if not members:
                raise empty_set_error(name)
        return Reduction(named, printed)


def _natural_order(elements: Iterable[Hashable]) -> list[Hashable]:
    """x2 before x10, whatever order the sets came in."""
    return sorted(elements, key=lambda x: re.sub(r"\d+", lambda run: run[0].zfill(20), str(x)))
