"""From rules and their parameters' values to a graph. Each index is worked out as a column."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import chain, compress, cycle, repeat
from typing import Any, NamedTuple

from pycore import limits
from pycore.clock import paced
from pycore.errors import InputError, LimitError
from pycore.families.rules.parts import Index, Line, Rules, Term, name_of
from pycore.families.rules.placement import Layer, placed
from pycore.families.syntax.arithmetic import Variables
from pycore.families.syntax.ranges import Range
from pycore.graphs.graph import Graph, Reading, look_up
from pycore.graphs.names import listed

_SMALLER = "Choose smaller numbers."
_Kind = tuple[str, int]
_Keys = list[Any]
"""A term's index for each tuple; a tuple of them unless there is just one."""


class _Expanded(NamedTuple):
    line: Line
    keys: list[_Keys]
    """For each term."""


def expand(rules: Rules, known: Variables) -> Graph:
    """The vertices are in the order of their letters, and then of their indices."""
    return _Expansion(rules, known).graph()


class _Expansion:
    def __init__(self, rules: Rules, known: Variables) -> None:
        self.rules, self.known = rules, known
        self.tuples = self.ends = 0
        self.has_wrapped = False
        self.rounds: dict[_Kind, tuple[int, int]] = {}
        """Which index of a kind wraps round, and its modulus."""
        self.past: dict[int, set[Any]] = {}
        """By each term's offset, its keys with an index past its variable's range."""

    def graph(self) -> Graph:
        lines = list(map(self.expanded, self.rules.lines))
        found: dict[_Kind, set[Any]] = {}
        for line, columns in lines[: self.rules.vertex_lines or None]:
            for term, keys in zip(line.terms, columns, strict=True):
                found.setdefault(term.kind, set()).update(keys)
        size = sum(map(len, found.values()))
        limits.enforce(size, limits.MAX_FAMILY_VERTICES, "vertices for a family", _SMALLER)
        if not size:
            offset = self.rules.lines[0].terms[0].offset
            raise InputError.at(
                self.rules.text, offset, "These rules make no vertex. Check the ranges."
            )
        names: list[Hashable] = []
        numbers: dict[_Kind, dict[Any, int]] = {}
        for (letter, count), own in sorted(found.items()):
            keys = sorted(own)
            numbers[letter, count] = dict(zip(keys, range(len(names), size), strict=False))
            names += (
                [f"{letter}{k}" for k in keys] if count == 1 else map(name_of, repeat(letter), keys)
            )
        is_directed = any(link.is_arc for line in self.rules.lines for link in line.links)
        notes = [self.rules.note_if_wrapped] * self.has_wrapped + self.slips(lines)
        reading = Reading("family", is_directed, tuple(filter(None, notes)))
        graph = Graph(names, self.successors(lines, numbers, size), reading)
        layers = [Layer(kind[1], numbers[kind], self.rounds.get(kind)) for kind in found]
        graph.positions = placed(graph, layers)
        return graph

    def expanded(self, line: Line) -> _Expanded:
        variables: dict[str, Any] = dict(self.known)
        for term in line.terms:
            if not term.indices and term.letter in variables:
                message = f"{term.letter} is a parameter. Give the vertex another name."
                raise InputError.at(self.rules.text, term.offset, message)
        count = 1
        for loop in line.loops:
            count = self.add_loop(variables, count, loop)
        self.tuples += count
        whole = dict(variables)
        if line.condition:
            holds = _column(line.condition.value(variables), count)
            kept = list(compress(range(count), holds))
            count = len(kept)
            variables |= {x.name: list(look_up(variables[x.name], kept)) for x in line.loops}
        self.ends += count * len(line.terms)
        limits.enforce(self.ends, limits.MAX_FAMILY_ARCS, "ends of links in these rules", _SMALLER)
        columns: dict[str, _Keys] = {}
        keys = []
        for term in line.terms:
            likeness = str([term.letter, *(index.number.parts for index in term.indices)])
            if likeness not in columns:
                columns[likeness] = self.keys(term, variables, count)
            keys.append(columns[likeness])
            if line.links and not self.rules.vertex_lines:
                self.past[term.offset] = _past_the_range(term, line, whole, keys[-1])
        return _Expanded(line, keys)

    def add_loop(self, variables: dict[str, Any], count: int, loop: Range) -> int:
        """Repeat each of `count` tuples for each value of `loop`. Gives their new number."""
        needed = [name for name in loop.variables if isinstance(variables[name], list)]
        rows = zip(*(variables[name] for name in needed), strict=True) if needed else [()]
        settings = (variables | dict(zip(needed, row, strict=True)) for row in paced(rows))
        ranges, lengths, total = [], [], self.tuples
        for known in settings:
            own = [span.values(known) for span in loop.spans]
            ranges += own
            lengths.append(sum(max(0, -((x.start - x.stop) // x.step)) for x in own))
            total += lengths[-1] * (1 if needed else count)
            if total > limits.MAX_RULE_TUPLES:
                message = f"Rules may run through {limits.MAX_RULE_TUPLES:,} tuples of indices. "
                raise LimitError.at(self.rules.text, loop.offset, message + _SMALLER)
        for name, column in variables.items():
            if isinstance(column, list):
                longer: list[int] = []
                for value, times in paced(zip(column, cycle(lengths), strict=False)):
                    longer += [value] * times
                variables[name] = longer
        variables[loop.name] = list(chain.from_iterable(ranges)) * (1 if needed else count)
        return len(variables[loop.name])

    def keys(self, term: Term, variables: Variables, count: int) -> _Keys:
        columns = []
        for place, index in enumerate(term.indices):
            column = _column(index.number.value(variables), count)
            if index.modulus and count:
                column = self.wrapped(column, index, variables)
                if isinstance(modulus := index.modulus.value(variables), int):
                    self.rounds.setdefault(term.kind, (place, modulus))
            columns.append(column)
        if len(columns) == 1:
            return columns[0]
        return list(zip(*columns, strict=True)) if columns else [()] * count

    def wrapped(self, column: list[int], index: Index, variables: Variables) -> list[int]:
        assert index.modulus
        moduli, first = _column(index.modulus.value(variables), len(column)), index.first
        if min(moduli) < 1:
            raise index.modulus.error("A modulus must be above 0.")
        if min(column) >= first and max(column) < first + min(moduli):
            return column
        self.has_wrapped = True
        return [(x - first) % modulus + first for x, modulus in zip(column, moduli, strict=True)]

    def successors(
        self, lines: list[_Expanded], numbers: dict[_Kind, dict[Any, int]], size: int
    ) -> list[list[int]]:
        """The links come tuple by tuple, as a loop would make them."""
        stray = size
        heads: list[dict[int, None]] = [{} for _ in range(size + 1)]
        for line, columns in lines:
            ends = []
            for term, keys in zip(line.terms, columns, strict=True):
                own = numbers.get(term.kind, {})
                ends.append(list(map(own.get, keys, repeat(stray))))
                if self.rules.vertex_lines and not self.rules.drops_strays and stray in ends[-1]:
                    name = _named(term.kind, keys[ends[-1].index(stray)])
                    message = (
                        f"{name} is not in V. Add it there, or add “no wrap” to drop its links."
                    )
                    raise InputError.at(self.rules.text, term.offset, message)
            each = (
                zip(ends[t], ends[h], repeat(is_arc), strict=False) for t, h, is_arc in line.links
            )
            for tail, head, is_arc in paced(chain.from_iterable(zip(*each, strict=True))):
                if tail != head and stray not in (tail, head):
                    heads[tail][head] = None
                    if not is_arc:
                        heads[head][tail] = None
        return list(map(list, heads[:size]))

    def slips(self, lines: list[_Expanded]) -> list[str]:
        """The note on vertices that no index within its range makes."""
        suspects = {
            (t.kind, key)
            for x in lines
            for t in x.line.terms
            for key in self.past.get(t.offset, ())
        }
        for line, columns in lines if suspects else ():
            for term, keys in zip(line.terms, columns, strict=True):
                suspects -= {(term.kind, k) for k in set(keys) - self.past.get(term.offset, set())}
        if not suspects:
            return []
        names = listed([_named(*suspect) for suspect in sorted(suspects)])
        return [
            f"Only an index past the end of its range makes {names}. If that is not meant, "
            "shorten the range, or let it wrap round with “mod”."
        ]


def _column(value: Any, count: int) -> list[int]:
    return value if isinstance(value, list) else [value] * count


def _named(kind: _Kind, key: Any) -> str:
    return name_of(kind[0], (key,) if kind[1] == 1 else key)


def _past_the_range(term: Term, line: Line, variables: Variables, keys: _Keys) -> set[Any]:
    """Keys with an index i + c outside the range of i, if that is like 1..n or 0..n-1.

    One like 1..n-1 or 1..n-k has left room on purpose.
    """
    found = set()
    for place, index in enumerate(term.indices):
        form = index.number.linear() or {}
        loops = [loop for loop in line.loops if loop.name in form]
        if index.modulus or len(loops) != 1 or len(form) < 2 or form[loops[0].name] != 1:
            continue
        span, column = loops[0].plain_span, variables[loops[0].name]
        length = span and span.length.linear()
        if keys and length and min(length.values()) > 0:
            inside = range(min(column), max(column) + 1)
            found |= {k for k in keys if (k if len(term.indices) == 1 else k[place]) not in inside}
    return found
