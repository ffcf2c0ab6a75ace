"""A parsed text: steps in postfix order, and the ranges of its variables. Nothing is evaluated."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple

from pycore import limits
from pycore.errors import InputError, LimitError
from pycore.families.family import Family, Size
from pycore.families.rules.expansion import expand
from pycore.families.rules.parts import Rules
from pycore.families.syntax.arithmetic import Arithmetic, Variables
from pycore.families.syntax.ranges import Range, Span, values_of
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, CoTree
from pycore.graphs.graph import BaseGraph, Graph, Parameters
from pycore.messages import mention

_SMALLER = "Choose smaller numbers."
BY_RULES = Family(
    "rules(rules)", "", "", lambda graph: (len(graph.vertices), graph.arc_count), copy
)
"""Its argument is the graph itself, since only that tells its size. Rules have their own limits."""

Argument = Arithmetic | list[Span] | Rules | Callable[[Variables], object] | None
"""None is a graph, which the steps before give."""


class Call(NamedTuple):
    """One step."""

    offset: int
    family: Family
    arguments: list[Argument]
    pick: Arithmetic | None = None
    """Of a class, the one member that is meant, from 1."""

    @property
    def is_stream(self) -> bool:
        """Whether it stands for many graphs."""
        return bool(self.family.members and not self.pick)


class Member(NamedTuple):
    """One graph of a text."""

    expression: int
    known: Parameters
    position: int | None = None
    """In its class."""


@dataclass
class Program:
    """What a text asks for."""

    text: str
    expressions: list[list[Call]]
    ranges: list[Range]
    notes: list[str]
    end: int = 0
    """Where the expressions end, and the ranges begin."""
    doubt: InputError | None = None
    """Why the text is refused unless the user says that it is a family."""

    @property
    def open_range(self) -> Range | None:
        """The first that has no end."""
        return next((own for own in self.ranges if not own.spans[-1].last), None)

    @property
    def has_rules(self) -> bool:
        """Whether any of it is given by rules."""
        return any(call.family is BY_RULES for calls in self.expressions for call in calls)

    def ended(self, first: int, last: int) -> Program:
        """With these ends for its open range."""

        def closed(own: Range) -> Range:
            start = own.spans[0].first
            ends = (start._replace(parts=[value]) for value in (first, last))
            return own._replace(spans=[own.spans[0]._replace(first=next(ends), last=next(ends))])

        ranges = [closed(own) if own is self.open_range else own for own in self.ranges]
        return replace(self, ranges=ranges)

    def members(self) -> list[Member]:
        """Every graph that the text stands for."""
        if endless := self.open_range:
            message = "This range has no end. Give it one, or use " + mention("theorem") + "."
            raise InputError.at(self.text, endless.offset, message)
        settings: list[Parameters] = [()]
        for own in self.ranges:
            longer = ((*x, (own.name, v)) for x in settings for v in values_of(own.spans, dict(x)))
            settings = self._limited(longer, own.spans[0].first.offset)
        if not settings:
            raise (
                self.ranges[-1]
                .spans[0]
                .first.error("This range is empty. Write its lower end first.")
            )
        places = range(len(self.expressions))
        singles = (Member(place, known) for place in places for known in settings)
        return self._limited((x for single in singles for x in self._class_of(single)), 0)

    def _limited(self, items: Iterator[Any], offset: int) -> list[Any]:
        found = list(islice(items, limits.MAX_RANGE + 1))
        if len(found) > limits.MAX_RANGE:
            message = f"A range may have {limits.MAX_RANGE:,} graphs. {_SMALLER}"
            raise LimitError.at(self.text, offset, message)
        return found

    def _class_of(self, member: Member) -> Iterator[Member]:
        calls = self.expressions[member.expression]
        end = next((end for end, call in enumerate(calls, 1) if call.is_stream), 0)
        if not end:
            return iter([member])

        def counted(call: Call, arguments: list[Any]) -> Any:
            if call.is_stream and call.family.members:
                return call.family.members(*arguments)
            return _built(call, arguments, dict(member.known), 0)

        values = [self._values(call, dict(member.known)) for call in calls[:end]]
        self._run(calls[:end], values, _checked_size)
        count = self._run(calls[:end], values, counted)
        return (member._replace(position=position) for position in range(count))

    def parameters(self, member: Member) -> Parameters:
        """What tells a member from the others, unless its name alone does."""
        varying = [x for x, own in zip(member.known, self.ranges, strict=True) if not own.is_fixed]
        if member.position is not None:
            varying.append(("graph", member.position + 1))
        if varying and len(self.expressions) > 1:
            varying.insert(0, ("family", member.expression + 1))
        return tuple(varying)

    def build(self, member: Member, *, undirected: bool = False) -> BaseGraph:
        """One graph. Every size is checked before anything is built."""
        calls, known = self.expressions[member.expression], dict(member.known)
        values = [self._values(call, known) for call in calls]
        self._run(calls, values, _checked_size)
        parameters, notes = self.parameters(member), list(self.notes)
        position = member.position or 0

        def titled(call: Call, arguments: list[Any]) -> str:
            if call.family is BY_RULES:
                return f"rules({', '.join(f'{name} = {value}' for name, value in member.known)})"
            listed = ", ".join(filter(None, map(str, arguments)))
            number = call.pick.value(known) if call.pick else position + 1
            title = f"{call.family.name}({listed})" if arguments else call.family.name
            return f"{title}[{number}]" if call.family.members else title

        def built(call: Call, arguments: list[Any]) -> BaseGraph:
            graph = _built(call, arguments, known, position)
            # Without a count, the members of a range share one note.
            count = "" if parameters else f", {len(graph.vertices)} in all"
            notes.extend([call.family.note.format(count=count), *graph.reading.warnings])
            return graph

        graph: BaseGraph = self._run(calls, values, built)
        if undirected and graph.reading.directed:
            graph = _both_ways(graph)
        graph.reading = replace(
            graph.reading,
            warnings=tuple(filter(None, dict.fromkeys(notes))),
            name=self._run(calls, values, titled),
            parameters=parameters,
        )
        return graph

    def _values(self, call: Call, known: Variables) -> list[Any]:
        found: list[Any] = []
        names = [name for name in call.family.parameters if name != "…"]
        for place, argument in enumerate(call.arguments):
            name = names[min(place, len(names) - 1)]
            if isinstance(argument, Arithmetic):
                found.append(value := argument.value(known))
                if isinstance(value, int) and value < (0 if name == "seed" else 1):
                    usage = call.family.usage
                    raise argument.error(f"Write {usage}: {name} must be a whole number above 0.")
            elif isinstance(argument, Rules):
                found.append(expand(argument, known))
            elif isinstance(argument, list):
                found.append(self._limited(values_of(argument, known), call.offset))
            else:
                found.append(argument and argument(known))
        return found

    def _run(
        self, calls: list[Call], values: list[list[Any]], step: Callable[[Call, list[Any]], Any]
    ) -> Any:
        """Apply `step` to each call, with its results for the graph arguments filled in."""
        stack: list[Any] = []
        for call, arguments in zip(calls, values, strict=True):
            filled = [stack.pop() if value is None else value for value in reversed(arguments)]
            try:
                stack.append(step(call, filled[::-1]))
            except LimitError as error:
                raise LimitError.at(self.text, call.offset, error.message) from None
            except ValueError as error:
                reason = error.message.rstrip(".") if isinstance(error, InputError) else str(error)
                message = f"Write {call.family.usage}: " + reason + "."
                raise InputError.at(self.text, call.offset, message) from None
        return stack.pop()

    def as_rules(self) -> str | None:
        """The same text with a named family's rules in its place, if it is one that has them."""
        (call, *others), *more = self.expressions
        if others or more or not call.family.rules or any(x.name == "i" for x in self.ranges):
            return None
        texts, ranges = written_arguments(call, _in_brackets), self.text[self.end :].lstrip(",;) ")
        return f"{call.family.rules(*texts)}\n{ranges.strip()}".strip() + "\n" if texts else None


def written_arguments(call: Call, written: Callable[[Arithmetic], str]) -> Any:
    """The arguments as `Family.rules` takes them; None if a list has a span that varies."""
    texts: list[object] = []
    for argument in call.arguments:
        if isinstance(argument, Arithmetic):
            texts.append(written(argument))
            continue
        assert isinstance(argument, list)
        steps: list[str] = []
        for span in argument:
            if span.first is span.last:
                steps.append(written(span.first))
            elif span.last and not any(number.variables for number in span if number):
                steps += map(str, islice(span.values({}), limits.MAX_FAMILY_CHARACTERS))
            else:
                return None
        texts.append(steps)
    return texts


def _in_brackets(number: Arithmetic) -> str:
    return number.source if len(number.parts) == 1 else f"({number.source})"


def _built(call: Call, arguments: list[Any], known: Variables, position: int) -> BaseGraph:
    if not call.family.members:
        return call.family.build(*arguments)
    if call.pick:
        position, count = call.pick.value(known) - 1, call.family.members(*arguments)
        if not 0 <= position < count:
            raise ValueError(f"its members are numbered from 1 to {count:,}")
    return call.family.build(*arguments, position)


def _checked_size(call: Call, arguments: list[Any]) -> Size:
    size = Size(*call.family.size(*arguments))
    limits.enforce(size.vertices, limits.MAX_FAMILY_VERTICES, "vertices for a family", _SMALLER)
    limits.enforce(size.arcs, limits.MAX_FAMILY_ARCS, "arcs for a family", _SMALLER)
    return size


def _both_ways(graph: BaseGraph) -> BaseGraph:
    reading = replace(graph.reading, directed=False)
    if isinstance(graph, CoTree):
        operators = graph.operators.replace(bytes([DIRECTED_JOIN]), bytes([JOIN]))
        return CoTree(graph.vertices, operators, reading)
    plain = graph.expand()
    both = zip(plain.successors, plain.predecessors, strict=True)
    result = Graph(
        plain.vertices, [list(dict.fromkeys(heads + tails)) for heads, tails in both], reading
    )
    result.positions = plain.positions
    return result
