"""The graphs of the page's text."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import chain
from typing import TYPE_CHECKING, Any

from pycore import limits
from pycore.bridge.controls import keywords
from pycore.errors import InputError
from pycore.formats.reading import outcomes_of_text
from pycore.formats.scanning.decoding import normalised
from pycore.graphs.components import largest_component_of
from pycore.graphs.graph import BaseGraph
from pycore.reduction import Reduction, reduce_hitting_set

if TYPE_CHECKING:
    from pycore.theorems.attempt import Attempt

_MOST_GRAPHS = 20_000
_MEMBERS_TO_OPEN = 1000
_SKIPS_NAMED = 3
_TOO_MANY = f"The page lists {_MOST_GRAPHS:,} graphs. The Python package reads them all."


@dataclass
class Parsed:
    """`count` entries, each a graph or the reason why a member of a range is none."""

    count: int
    entry: Callable[[int], BaseGraph | InputError]
    warnings: list[str] = field(default_factory=list)
    reduction: Reduction | None = None
    is_endless: bool = False
    """The range has no end, and these are its first members."""
    attempts: dict[str, Attempt] = field(default_factory=dict)
    """At a theorem, by the definition. They outlast the opening of another member."""

    def graph_near(self, wanted: int) -> tuple[int, BaseGraph]:
        """The first graph from position `wanted` on, or else the last before it."""
        start = min(wanted, self.count - 1)
        errors = []
        for position in chain(range(start, self.count), reversed(range(start))):
            entry = self.entry(position)
            if isinstance(entry, BaseGraph):
                return position, entry
            errors.append(entry)
        raise errors[0]


def parsed_from(text: str, inputs: dict[str, Any]) -> Parsed:
    """Read `text`. The members of a range or a class are built only when they are asked for."""
    if inputs["mode"] == "sets":
        reduction = reduce_hitting_set(text, printed=inputs["printed"])
        return Parsed(1, lambda _: reduction.graph, reduction=reduction)
    if inputs["format"] in ("auto", "family") and _has_an_open_range(text):
        return _of_range(text, inputs)
    graphs: list[BaseGraph] = []
    errors: list[InputError] = []
    for entry in outcomes_of_text(text, **keywords(inputs, "reading")):
        if entry.parameters if isinstance(entry, InputError) else entry.reading.parameters:
            return _of_range(text, inputs)
        if isinstance(entry, InputError):
            errors.append(entry)
        elif len(graphs) == _MOST_GRAPHS:
            return Parsed(len(graphs), graphs.__getitem__, [*_skipped(errors), _TOO_MANY])
        else:
            graphs.append(entry)
    if not graphs:
        raise errors[0]
    return Parsed(len(graphs), graphs.__getitem__, _skipped(errors))


def _skipped(errors: list[InputError]) -> list[str]:
    warnings = ["Skipped " + str(error) for error in errors[:_SKIPS_NAMED]]
    if len(errors) > _SKIPS_NAMED:
        warnings.append(f"Skipped {len(errors)} bad lines in all.")
    return warnings


def _has_an_open_range(text: str) -> bool:
    if not re.search(
        r"(?<![->])>(?!>)|[≥⩾…]|\\ge|dots|\.\.\.", text[: limits.MAX_FAMILY_CHARACTERS]
    ):
        return False  # This spares most texts the loading of the families.
    from pycore.families.language.parser import parse_family

    try:
        return parse_family(normalised(text)).open_range is not None
    except InputError:
        return False


def _of_range(text: str, inputs: dict[str, Any]) -> Parsed:
    from pycore.families.language.parser import parse_family
    from pycore.formats.typed.family_text import member_of

    program = parse_family(normalised(text))
    if endless := program.open_range:
        first = endless.spans[0].first
        if first.variables:
            raise first.error("A range without an end must start at a number.")
        program = program.ended(first.value({}), first.value({}) + _MEMBERS_TO_OPEN - 1)
    members = program.members()

    def entry(position: int) -> BaseGraph | InputError:
        member = member_of(program, members[position], inputs["undirected"])
        is_trimmed = inputs["largestComponent"]
        return (
            largest_component_of(member) if is_trimmed and isinstance(member, BaseGraph) else member
        )

    return Parsed(len(members), entry, is_endless=bool(endless))
