"""One text with one set of options, and what has been worked out about it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from pycore.clock import Clock
from pycore.cover.small import SMALL_SIZE
from pycore.errors import InputError
from pycore.formats.reading import parse_all
from pycore.graphs.amounts import Amount
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import listed
from pycore.reduction import Reduction, reduce_hitting_set
from pycore.solving.evidence import Sight
from pycore.solving.question import ask
from pycore.solving.result import Progress, Result
from pycore.solving.solving import Solving
from pycore.variants.catalogue import checked_setting

_MOST_GRAPHS = 20_000


class Missing(Exception):
    """HiGHS has to be loaded before this request can be answered."""


@dataclass
class Parsed:
    """The graphs of a text."""

    key: tuple[object, ...]
    graphs: list[BaseGraph]
    warnings: list[str]
    reduction: Reduction | None = None


def reading_options(inputs: dict[str, Any]) -> dict[str, Any]:
    """The keyword arguments for `pycore.parse` that differ from its defaults."""
    options = {name: inputs[name] for name in ("format", "undirected", "header")}
    options["columns"] = inputs["columns"].strip()
    return {name: value for name, value in options.items() if value and value != "auto"}


def _parse(key: tuple[object, ...], text: str, inputs: dict[str, Any]) -> Parsed:
    if inputs["mode"] == "sets":
        reduction = reduce_hitting_set(text, printed=inputs["printed"])
        return Parsed(key, [reduction.graph], [], reduction)
    errors: list[InputError] = []
    reading = reading_options(inputs)
    graphs = list(islice(parse_all(text, **reading, on_error=errors.append), _MOST_GRAPHS + 1))
    if not graphs:
        raise errors[0] if errors else InputError("There is no graph here.", 1)
    warnings = [f"Skipped {error}" for error in errors[:3]]
    if len(errors) > 3:
        warnings.append(f"Skipped {len(errors)} bad lines in all.")
    if len(graphs) > _MOST_GRAPHS:
        warnings.append(f"The page lists {_MOST_GRAPHS:,} graphs. The command reads them all.")
    return Parsed(key, graphs[:_MOST_GRAPHS], warnings)


class Session:
    """The graph that the page shows, its question, and its answer once there is one."""

    def __init__(self, parsed: Parsed, text: str, inputs: dict[str, Any]) -> None:
        self.parsed, self.text, self.inputs = parsed, text, inputs
        self.position = min(int(inputs["graph"]), len(parsed.graphs) - 1)
        self.graph = parsed.graphs[self.position]
        self.warnings = list(parsed.warnings)
        self.emit: Callable[[dict[str, Any]], object] = lambda event: None
        self.wants_highs = False
        self.result: Result | None = None
        self.listing: Iterator[list[Hashable]] | None = None
        self.listed: list[list[Hashable]] = []

    @classmethod
    def reusing(cls, previous: Session | None, text: str, inputs: dict[str, Any]) -> Session:
        """`previous` if nothing changed; else a new session, which parses only if it must."""
        key = (text, inputs["mode"], inputs["printed"], reading_options(inputs))
        if previous is None or previous.parsed.key != key:
            return cls(_parse(key, text, inputs), text, inputs)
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
            from pycore.formats.costs import parse_costs

            try:
                costs = parse_costs(inputs["costs"])
            except InputError as error:
                raise InputError(f"In the costs, {error}") from None
        named = [*inputs["require"], *inputs["forbid"], *costs]
        if absent := [name for name in named if name not in self.graph.index]:
            self.warnings.append(
                f"Not in this graph, so their constraints are idle: {listed(absent)}."
            )
        return {
            **self.definition_options,
            "require": self.present(inputs["require"]),
            "forbid": self.present(inputs["forbid"]),
            "costs": {name: cost for name, cost in costs.items() if name in self.graph.index},
        }

    @property
    def definition_options(self) -> dict[str, Any]:
        """Those of `options` that choose the definition."""
        inputs = self.inputs
        return {
            "variant": inputs["variant"],
            "unreachable": inputs["rule"],
            "reverse": inputs["reverse"],
            "times": inputs["times"],
            "truncate": inputs["truncate"].strip() or None,
            "lengths": inputs["lengths"] and (inputs["lengthName"].strip() or True),
        }

    @cached_property
    def sight(self) -> Sight:
        """What landmarks see."""
        return Sight(self.graph, checked_setting(**self.definition_options))

    @cached_property
    def solving(self) -> Solving:
        """The question and its answer so far."""
        constraints = {name: self.options[name] for name in ("require", "forbid", "costs")}
        question = ask(self.graph, self.sight.setting, **constraints)
        return Solving(self.sight.graph, question, Clock(None))

    def solve(self, seconds: float, progress: Callable[[Progress], object] | None = None) -> Result:
        """The result, after going on for `seconds` unless it is proven."""
        solving = self.solving
        solving.clock.restart(seconds)
        if self.wants_highs and not solving.method.tree and len(self.graph.vertices) > SMALL_SIZE:
            raise Missing
        if self.result is None or not self.result.optimal:
            self.result = solving.run(progress=progress)
        return self.result
