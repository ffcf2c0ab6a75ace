"""The shortest honest argument that no smaller set works."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from pycore import limits
from pycore.errors import LimitError
from pycore.graphs.amounts import in_digits
from pycore.graphs.graph import Graph
from pycore.graphs.names import Edge, counted
from pycore.markup import summary
from pycore.proofs import classics
from pycore.proofs.certificate import Certificate, certificate_of, refuse_if_too_large
from pycore.proofs.narration import Line, Narrator
from pycore.proofs.proving import Proving
from pycore.solving.result import Result
from pycore.solving.solving import Solving
from pycore.variants.by_name import define

_MOST_LINES = 250
_EXPANDED_ARCS = 1_000_000
"""A co-tree with more arcs is explained by Merge alone."""


@dataclass(frozen=True)
class Reason:
    """`lines` prove the whole answer. If there are none, `summary` says why."""

    kind: str
    """"trivial", "twins", "path", "vectors", "legs", "merge", "pairs", "cases", "weights", or with
    no lines, "too long" or "unfinished"."""
    summary: str
    lines: list[Line]

    def __str__(self) -> str:
        return "\n".join([self.summary, *("  " * (x.depth + 1) + x.text for x in self.lines)])

    def _repr_html_(self) -> str:
        return summary(self.summary, ["  " * line.depth + line.text for line in self.lines])

    def to_dict(self) -> dict[str, Any]:
        """For JSON, with vertices as strings. Each of a `pair` is the list of its ends."""

        def entry(line: Line) -> dict[str, Any]:
            pair = [list(map(str, x if isinstance(x, Edge) else [x])) for x in line.pair]
            return {**vars(line), "pair": pair, "vertices": list(map(str, line.vertices))}

        return {"kind": self.kind, "summary": self.summary, "lines": list(map(entry, self.lines))}


class Arguing:
    """The reason and the certificate for a result. Both stop with the clock, and can resume."""

    def __init__(self, solving: Solving, result: Result) -> None:
        self._solving, self._result, self._question = solving, result, solving.question

    @cached_property
    def _graph(self) -> Graph:
        return self._solving.method.graph.expand()

    @cached_property
    def _proving(self) -> Proving:
        definition = define(self._graph, self._question.setting)
        definition.enforce_limit()
        landmarks = self._graph.numbers(self._result.resolving_set, "landmark")
        return Proving(definition, self._question.terms, landmarks)

    def certificate(self) -> Certificate:
        """Raises `LimitError` if the graph is too large for the checker."""
        self._question.need_plain_covering("A certificate")
        refuse_if_too_large(self._result)
        self._proving.run(self._solving.clock)
        return certificate_of(self._graph, self._question, self._proving, self._result.optimal)

    def reason(self) -> Reason:
        """A textbook argument if one gives the whole answer, and else cases."""
        result = self._result
        if not result.optimal:
            return Reason("unfinished", "It is not known whether a smaller set works.", [])
        if not result.resolving_set:
            return Reason("trivial", "No set is smaller than the empty one.", [])
        if result.weights is not None:
            from pycore.proofs.duals import dual_lines

            claim = f"Why no weights add up to less than {result.fractional_dimension}:"
            return Reason("weights", claim, list(dual_lines(self._solving)))
        kind, lines = next(
            ((k, x) for k, found in self._classics() if (x := list(found))), ("", [])
        )
        if not lines:
            try:
                return self._by_cases()
            except LimitError as error:
                return Reason("unfinished", "No argument was worked out. " + str(error), [])
        if len(lines) > _MOST_LINES:
            return _too_long(f"It is the argument by {kind}, in {len(lines) - 1:,} steps.")
        return Reason(kind, self._claim, lines)

    @property
    def _claim(self) -> str:
        result = self._result
        if result.cost is not None:
            cost = self._question.terms.cost_of(self._proving.landmarks)
            return f"Why no set costs less than {self._in_digits(cost)}:"
        return f"Why it takes {counted(result.upper_bound, 'landmark')}:"

    def _in_digits(self, cost: int) -> str:
        return in_digits(cost * self._question.cost_unit)

    def _classics(self) -> Iterator[tuple[str, Iterator[Line]]]:
        """The shortest first."""
        setting, result, tree = self._question.setting, self._result, self._solving.method.tree
        if not self._question.terms.is_plain:
            return
        if not setting.is_classic:
            yield "merge", classics.counted_additions(self._solving.trace or [])
            return
        dimension = result.upper_bound
        if dimension == 1:
            what = "are all alike" if result.vertices > 1 else "are not reached"
            yield "trivial", iter([Line(f"With no landmark, the vertices {what}.")])
        if not tree or result.arcs <= _EXPANDED_ARCS:
            graph = self._graph.reversed() if setting.reverse else self._graph
            if is_connected := graph.is_strongly_connected():
                yield "path", classics.only_a_path(graph, dimension)
                yield "vectors", classics.too_few_vectors(graph, dimension)
            if result.vertices <= limits.MAX_GENERAL_VERTICES:
                yield "twins", self._twins()
            if is_connected:
                yield "legs", classics.legs(graph, dimension)
        if tree:
            yield "merge", classics.merge_additions(self._solving.trace or [])

    def _twins(self) -> Iterator[Line]:
        groups = self._proving.definition.twins()
        if sum(len(group) - 1 for group in groups) == self._result.upper_bound:
            yield from map(Narrator(self._proving, self._question).twins_line, groups)

    def _by_cases(self) -> Reason:
        proving = self._proving
        proving.run(self._solving.clock)
        steps = len(proving.derivation.used_by(proving.conclusion()))
        if not proving.is_tight:
            text = (
                f"The argument by cases is long, and was not finished. {proving.stopped} Its "
                f"{counted(steps, 'step')} so far give only the weaker bound "
                f"{self._in_digits(proving.bound)}."
            )
            return Reason("unfinished", text, [])
        lines = list(islice(Narrator(proving, self._question).lines(), _MOST_LINES + 1))
        if len(lines) > _MOST_LINES:
            return _too_long(f"It is a proof by cases in {steps:,} steps.")
        used = (s for part in proving.parts for s in proving.derivation.used_by(part))
        has_cases = any(proving.derivation.lemmas[step].rule == "cases" for step in used)
        return Reason("cases" if has_cases else "pairs", self._claim, lines)


def _too_long(size: str) -> Reason:
    return Reason("too long", f"The argument is too long to read. {size}", [])
