"""A parsed text: steps in postfix order, and the ranges of its variables. Nothing is evaluated."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple

from pycore import limits
from pycore.errors import InputError, LimitError
from pycore.families.family import Family, Size
from pycore.graphs.cotree import DIRECTED_JOIN, JOIN, CoTree
from pycore.graphs.graph import BaseGraph, Graph, Parameters

LARGEST_NUMBER = 10**30
_SMALLER = "Choose smaller numbers."


class Arithmetic(NamedTuple):
    """A number, as numbers, variables and operators in postfix order."""

    offset: int
    parts: list[int | float | str]


class Call(NamedTuple):
    """One step. Its graph arguments, given as None, are the results of the steps before it."""

    offset: int
    family: Family
    arguments: list[Arithmetic | list[Arithmetic] | None]


class Range(NamedTuple):
    """A variable's values: from the first to the second in steps of the third, or as listed."""

    name: str
    numbers: list[Arithmetic]
    is_listed: bool


def _divide(above: int, below: int) -> int:
    if above % below:
        raise ValueError(f"{above} / {below} is no whole number. To round down, use //")
    return above // below


def _raise(base: int, exponent: int) -> int:
    if exponent < 0:
        raise ValueError("an exponent must be 0 or more")
    return int(base ** min(exponent, LARGEST_NUMBER.bit_length() + exponent % 2))


_OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "//": operator.floordiv,
    "%": operator.mod,
    "^": _raise,
}


@dataclass
class Program:
    """What a text asks for."""

    text: str
    calls: list[Call]
    ranges: list[Range]
    notes: list[str]

    def members(self) -> list[Parameters]:
        """The values of the variables for each graph; one empty entry if there is no range."""
        found: list[Parameters] = [()]
        for variable in self.ranges:
            longer = ((*m, (variable.name, x)) for m in found for x in self._values(variable, m))
            found = list(islice(longer, limits.MAX_RANGE + 1))
            if len(found) > limits.MAX_RANGE:
                message = f"A range may have {limits.MAX_RANGE:,} graphs. {_SMALLER}"
                raise LimitError.at(self.text, variable.numbers[0].offset, message)
        if not found:
            message = "This range is empty. Write its lower end first."
            raise InputError.at(self.text, self.ranges[-1].numbers[0].offset, message)
        return found

    def _values(self, variable: Range, known: Parameters) -> Iterator[int]:
        numbers = [int(self._number(number, known)) for number in variable.numbers]
        if variable.is_listed:
            return iter(numbers)
        first, last, step = [*numbers, 1][:3]
        if step < 1:
            raise InputError.at(self.text, variable.numbers[2].offset, "The step must be above 0.")
        return iter(range(first, last + 1, step))

    def _number(self, number: Arithmetic, known: Parameters) -> int | float:
        stack: list[Any] = []
        variables = dict(known)
        try:
            for part in number.parts:
                if isinstance(part, str) and part in _OPERATORS:
                    right = stack.pop()
                    stack.append(
                        max(
                            -LARGEST_NUMBER,
                            min(_OPERATORS[part](stack.pop(), right), LARGEST_NUMBER),
                        )
                    )
                else:
                    stack.append(variables[part] if isinstance(part, str) else part)
        except (ValueError, ZeroDivisionError) as error:
            reason = "this divides by 0" if isinstance(error, ZeroDivisionError) else error
            raise InputError.at(self.text, number.offset, f"No number: {reason}.") from None
        result: int | float = stack.pop()
        return result

    def build(self, member: Parameters, *, undirected: bool = False) -> BaseGraph:
        """One graph. Every size is checked before anything is built."""
        numbers = [self._arguments(call, member) for call in self.calls]
        self._run(numbers, self._checked_size)
        title = self._run(numbers, _title)
        notes = list(self.notes)

        def built(call: Call, arguments: list[Any]) -> BaseGraph:
            graph = call.family.build(*arguments)
            # Without a count, the members of a range share one note.
            count = "" if member else f", {len(graph.vertices)} in all"
            notes.append(call.family.note.format(count=count))
            return graph

        graph: BaseGraph = self._run(numbers, built)
        if undirected and graph.reading.directed:
            graph = _both_ways(graph)
        warnings = (*filter(None, dict.fromkeys(notes)), *graph.reading.warnings)
        graph.reading = replace(graph.reading, warnings=warnings, name=title, parameters=member)
        return graph

    def _arguments(self, call: Call, member: Parameters) -> list[Any]:
        found: list[Any] = []
        names = [name for name in call.family.parameters if name != "…"]
        for place, argument in enumerate(call.arguments):
            name = names[min(place, len(names) - 1)]
            if isinstance(argument, Arithmetic):
                found.append(value := self._number(argument, member))
                if isinstance(value, int) and value < (0 if name == "seed" else 1):
                    message = f"Write {call.family.usage}: {name} must be a whole number above 0."
                    raise InputError.at(self.text, argument.offset, message)
            else:
                found.append(argument and [self._number(number, member) for number in argument])
        return found

    def _run(self, numbers: list[list[Any]], step: Callable[[Call, list[Any]], Any]) -> Any:
        """Apply `step` to each call, with its results for the graph arguments filled in."""
        stack: list[Any] = []
        for call, arguments in zip(self.calls, numbers, strict=True):
            filled = [stack.pop() if value is None else value for value in reversed(arguments)]
            try:
                stack.append(step(call, filled[::-1]))
            except LimitError as error:
                raise LimitError.at(self.text, call.offset, error.message) from None
            except ValueError as error:
                message = f"Write {call.family.usage}: " + str(error) + "."
                raise InputError.at(self.text, call.offset, message) from None
        return stack.pop()

    @staticmethod
    def _checked_size(call: Call, arguments: list[Any]) -> Size:
        size = Size(*call.family.size(*arguments))
        limits.enforce(size.vertices, limits.MAX_FAMILY_VERTICES, "vertices for a family", _SMALLER)
        limits.enforce(size.arcs, limits.MAX_FAMILY_ARCS, "arcs for a family", _SMALLER)
        return size


def _title(call: Call, arguments: list[Any]) -> str:
    listed = ", ".join(map(str, arguments))
    return f"{call.family.name}({listed})" if arguments else call.family.name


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
