"""One text with one set of options, and what has been worked out about it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pycore.bridge.controls import keywords
from pycore.bridge.parsed import Parsed, parsed_from
from pycore.clock import Clock
from pycore.cover.exact.exhaustive import SMALL_SIZE
from pycore.errors import InputError
from pycore.graphs.amounts import Amount
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import listed
from pycore.options import options_in
from pycore.proofs.prove import arguing_about
from pycore.solving.evidence import Sight
from pycore.solving.question import ask
from pycore.solving.result import Progress, Result
from pycore.solving.solve import solving_of
from pycore.solving.solving import Solving
from pycore.variants.by_name import checked_setting

if TYPE_CHECKING:
    from pycore.proofs.reasons import Arguing


class Missing(Exception):
    """HiGHS has to be loaded before this request can be answered."""


def _key(text: str, inputs: dict[str, Any]) -> tuple[object, ...]:
    return text, inputs["mode"], inputs["printed"], keywords(inputs, "reading")


class Session:
    """The graph that the page shows, its question, and its answer once there is one."""

    def __init__(self, parsed: Parsed, text: str, inputs: dict[str, Any]) -> None:
        self.parsed, self.text, self.inputs = parsed, text, inputs
        self.position, self.graph = parsed.graph_near(int(inputs["graph"]))
        self.warnings = list(parsed.warnings)
        self.emit: Callable[[dict[str, Any]], object] = lambda event: None
        self.wants_highs = False
        self.result: Result | None = None
        self.listing: Iterator[list[Hashable]] | None = None
        self._arguing: tuple[Result, Arguing] | None = None
        self.listed: list[list[Hashable]] = []

    @classmethod
    def reusing(cls, previous: Session | None, text: str, inputs: dict[str, Any]) -> Session:
        """`previous` if nothing changed; else a new session, which parses only if it must."""
        if previous is None or _key(previous.text, previous.inputs) != _key(text, inputs):
            return cls(parsed_from(text, inputs), text, inputs)
        return previous if previous.inputs == inputs else cls(previous.parsed, text, inputs)

    def present(self, names: list[str]) -> list[Hashable]:
        """Those of `names` that are vertices; a choice may outlive its vertex while typing."""
        return [name for name in names if name in self.graph.index]

    @cached_property
    def options(self) -> dict[str, Any]:
        """The keyword arguments that `pycore.solve` would get."""
        inputs = self.inputs
        costs: dict[Hashable, Amount] = {}
        if inputs["costs"].strip():
            from pycore.formats.tables.costs import parse_costs

            try:
                costs = parse_costs(inputs["costs"])
            except InputError as error:
                raise InputError(f"In the costs, {error}") from None
        named = [*inputs["require"], *inputs["forbid"], *inputs["candidates"], *costs]
        if absent := [name for name in named if name not in self.graph.index]:
            self.warnings.append(
                f"Not in this graph, so their constraints are idle: {listed(absent)}."
            )
        return {
            **self.definition_options,
            "require": self.present(inputs["require"]),
            "forbid": self.present(inputs["forbid"]),
            "candidates": self.present(inputs["candidates"]) or None,
            "budget": inputs["budget"].strip() or None,
            "costs": {name: cost for name, cost in costs.items() if name in self.graph.index},
        }

    @property
    def definition_options(self) -> dict[str, Any]:
        """Those of `options` that choose the definition."""
        return keywords(self.inputs, "definition")

    @cached_property
    def sight(self) -> Sight:
        """What landmarks see."""
        return Sight(self.graph, checked_setting(**self.definition_options))

    @cached_property
    def solving(self) -> Solving:
        """The question and its answer so far."""
        constraints = {x.name: self.options[x.name] for x in options_in("constraints")}
        question = ask(self.graph, self.sight.setting, **constraints)
        return solving_of(self.sight.graph, question, Clock(None))

    def lacks_solvers_for(self, graph: BaseGraph) -> bool:
        """Whether HiGHS is still to be loaded, and could be of use."""
        return self.wants_highs and (len(graph.vertices) > SMALL_SIZE or self.inputs["fractional"])

    def solve(self, seconds: float, progress: Callable[[Progress], object] | None = None) -> Result:
        """The result, after going on for `seconds` unless it is proven."""
        solving = self.solving
        solving.clock.restart(seconds)
        if self.lacks_solvers_for(self.graph) and solving.uses_solvers:
            raise Missing
        if self.result is None or not self.result.is_complete:
            self.result = solving.run(progress=progress)
        return self.result

    def arguing(self, seconds: float) -> Arguing:
        """The proof of the latest result, with `seconds` more for it."""
        result = self.result or self.solve(seconds)
        if self._arguing is None or self._arguing[0] is not result:
            self._arguing = result, arguing_about(self.solving, result)
        self.solving.clock.restart(seconds)
        return self._arguing[1]
