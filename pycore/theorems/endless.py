"""A family with an open range, and the question that is asked of all its members."""

from __future__ import annotations

from typing import Any

from pycore.errors import InputError, PycoreError
from pycore.families.language.parser import parse_family
from pycore.families.language.program import Program
from pycore.families.syntax.ranges import Range
from pycore.formats.scanning.decoding import normalised
from pycore.graphs.graph import BaseGraph, Graph
from pycore.messages import mention
from pycore.theorems.from_program import structure_of
from pycore.theorems.structure import NoTheorem, Site
from pycore.variants.by_name import checked_setting

_VARIANTS = ("metric", "fault-tolerant", "local", "edge", "mixed")


def refusal(reason: NoTheorem) -> InputError:
    """The error that the user sees."""
    return InputError(
        f"No theorem can be proven for this family, since {reason.message}. For single values, use "
        + mention("table")
        + "."
    )


class EndlessFamily:
    """Raises `NoTheorem` for what is outside the method."""

    def __init__(self, text: str, **definition: Any) -> None:
        setting, self.program = checked_setting(**definition), parse_family(normalised(text))
        self.variant, self.times = setting.variant, setting.times
        self.options: dict[str, Any] = {"variant": self.variant, "times": self.times}
        if self.program.doubt:
            raise self.program.doubt
        own = self.program.open_range
        if not own:
            raise InputError("A theorem needs a range without an end, such as: for n >= 5")
        if own.spans[0].step or own.variables:
            raise NoTheorem("its range has a step, or no fixed start. For odd sizes, write 2n + 1")
        self.variable, self.start = own.name, int(own.spans[0].first.value({}))
        if self.variant not in _VARIANTS or setting != checked_setting(
            **self.options, unreachable=setting.rule, reverse=setting.reverse
        ):
            raise NoTheorem(f"the proof covers only the plain variants {', '.join(_VARIANTS)}")
        self.structure = structure_of(self.program, own.name)
        if not self.structure.is_ring and self.times > 1 and self.variant != "local":
            raise NoTheorem("it is a strip, on which the proof covers one landmark a pair only")

    @property
    def title(self) -> str:
        """The family's own text, on one line."""
        lines = (
            line.partition("#")[0].strip()
            for line in self.program.text[: self.program.end].splitlines()
        )
        fixed = (f"{x.name} = {x.spans[0].first.source}" for x in self.program.ranges if x.is_fixed)
        return ", ".join(["; ".join(filter(None, lines)).rstrip(";"), *fixed])

    def member(self, n: int) -> BaseGraph | PycoreError:
        """As any other command would build it; or why there is no such graph."""
        program = self.program.ended(n, n)
        try:
            return program.build(program.members()[0])
        except InputError as error:
            return error

    def checked_member(self, n: int) -> tuple[Graph, list[Site]]:
        """From the structure. A theorem about some other graph must never come out."""
        (graph, sites), own = self.structure.member(self.structure.cells(n)), self.member(n)
        if isinstance(own, PycoreError) or _links(own.expand()) != _links(graph):
            raise NoTheorem(f"its member {n} is not the ring or strip that its rules describe")
        return graph, sites


def _links(graph: Graph) -> tuple[set[object], set[object]]:
    return {*graph.vertices}, {*graph.arcs()}


def opened(text: str, **definition: Any) -> str | None:
    """The text of a table with its range left open, if that may give a theorem."""
    try:
        program = parse_family(normalised(text))
        if program.open_range or sum(not own.is_fixed for own in program.ranges) != 1:
            return None
        found = _with_open_range(program)
        EndlessFamily(found, **definition)
    except InputError:
        return None
    return found


def _with_open_range(program: Program) -> str:
    def written(own: Range) -> str:
        return f"{own.name} {'=' if own.is_fixed else '>='} {own.spans[0].first.source}"

    head = program.text[: program.end].strip()
    between = "\n" if program.has_rules else " "
    return f"{head}{between}for {', '.join(map(written, program.ranges))}"
