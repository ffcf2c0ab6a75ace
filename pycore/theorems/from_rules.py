"""Reads a ring or a strip off its rules. No member is looked at.

The loop that grows with n is cut into cells: its variable becomes L·t + r, for the position t and
each r below L. Every index and condition must then come out as a plain sum in t and n.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from pycore.clock import check_time
from pycore.families.rules.parts import Index, Line, Rules, Term, name_of
from pycore.families.syntax.arithmetic import Arithmetic, Linear, constant_of
from pycore.families.syntax.ranges import Range
from pycore.graphs.names import shown
from pycore.theorems.structure import ALL_ROUND, Bound, NoTheorem, Orbit, Run, Structure, closed

_MOST_CASES = 5_000
"""Values of a line's other indices, times its residues."""
_Known = dict[str, Linear]


class _Case(NamedTuple):
    """A line with all its variables bound. `span` is that of t, if the line grows."""

    line: Line
    known: _Known
    span: tuple[Bound, Bound] | None


class _Kind(NamedTuple):
    """How the vertices of one letter move along: which index does, and by how much a position."""

    place: int
    factor: int


def _form(number: Arithmetic, known: _Known) -> Linear:
    form = number.linear(known)
    if form is None:
        raise NoTheorem(
            f"{shown(number.source)} is no plain multiple of n or the index plus a constant"
        )
    return form


def structure_of_rules(rules: Rules, known: _Known) -> Structure:
    """`known` gives each parameter in terms of "n". Raises `NoTheorem`."""
    if any(link.is_arc for line in rules.lines for link in line.links):
        raise NoTheorem("it is directed")
    return _Reader(rules, known).structure()


class _Reader:
    def __init__(self, rules: Rules, known: _Known) -> None:
        self.rules = rules
        terms = [term for line in rules.lines for term in line.terms]
        moduli = (x.modulus.linear(known) for term in terms for x in term.indices if x.modulus)
        size = next((form for form in moduli if form and "n" in form), None)
        self.is_ring = size is not None
        self.cells = (
            {x: y // math.gcd(*size.values()) for x, y in size.items()} if size else {"n": 1}
        )
        self.cases = [list(self.cases_of(line, known)) for line in rules.lines]
        self.kinds: dict[tuple[str, int], _Kind] = {}
        self.firsts: dict[tuple[str, int], int] = {}
        self.orbits: dict[Orbit, int] = {}
        self.homes: dict[int, Bound] = {}
        """Where a strip's vertices without a moving index are."""

    def cases_of(self, line: Line, known: _Known) -> Iterator[_Case]:
        cases = [_Case(line, known, None)]
        for loop in line.loops:
            longer: list[_Case] = []
            for case in cases:
                for own in self.bound(case, loop):
                    longer.append(own)
                    if len(longer) > _MOST_CASES:
                        raise NoTheorem(
                            f"a line has more than {_MOST_CASES:,} cases at each position"
                        )
            cases = longer
        for case in cases:
            check_time()
            holds = constant_of(line.condition.linear(case.known)) if line.condition else 1
            if line.condition and holds is None:
                source = shown(line.condition.source)
                raise NoTheorem(f"the condition {source} may change with n or along the family")
            if holds:
                yield case

    def bound(self, case: _Case, loop: Range) -> Iterator[_Case]:
        if all(constant_of(case.known[name]) is not None for name in loop.variables):
            values = {name: constant_of(form) for name, form in case.known.items()}
            for value in (value for span in loop.spans for value in span.values(values)):
                yield case._replace(known={**case.known, loop.name: {"": value}})
            return
        span = loop.plain_span
        if case.span or not span:
            raise NoTheorem(f"{loop.name} must be its line's only index that grows, in steps of 1")
        first, length = constant_of(_form(span.first, case.known)), _form(span.length, case.known)
        width = length.get("n", 0) // self.cells["n"]
        is_whole = length == {name: width * factor for name, factor in self.cells.items()}
        if first is None or width < 1 or (self.is_ring and not is_whole):
            what = (
                "run once round the ring"
                if self.is_ring
                else "start at a constant, and grow with n"
            )
            raise NoTheorem(f"the range of {loop.name} does not {what}")
        for residue in range(width):
            last = (length.get("", 0) - 1 - residue) // width
            known = {**case.known, loop.name: {"t": width, "": first + residue}}
            yield _Case(case.line, known, ALL_ROUND if self.is_ring else ((0, 0), (1, last)))

    def forms(self, term: Term, known: _Known) -> list[Linear]:
        """Its indices. Only a ring's own modulus is left to be applied."""

        def form_of(index: Index) -> Linear:
            form = _form(index.number, known)
            if not index.modulus:
                return form
            modulus = _form(index.modulus, known)
            if (fixed := constant_of(modulus)) and (value := constant_of(form)) is not None:
                return {"": (value - index.first) % fixed + index.first}
            if modulus != {name: form.get("t", 0) * x for name, x in self.cells.items()}:
                raise NoTheorem(
                    f"the index {shown(index.number.source)} does not go once round the ring"
                )
            if self.firsts.setdefault(term.kind, index.first) != index.first:
                raise NoTheorem(f"the indices of {term.letter} start at both 0 and 1")
            return form

        return list(map(form_of, term.indices))

    def learn(self, term: Term, case: _Case) -> None:
        forms = self.forms(term, case.known)
        moving = [(x, place) for place, form in enumerate(forms) for x in form if x]
        name = shown(term.letter or "the number")
        if (case.span or self.is_ring) and [x for x, _ in moving] != ["t"]:
            raise NoTheorem(f"{name} does not move along with the one index that grows")
        for variable, place in moving:
            kind = _Kind(place, forms[place][variable])
            if kind.factor < 1 or self.kinds.setdefault(term.kind, kind) != kind:
                raise NoTheorem(f"the vertices {name} do not all advance at one rate")

    def site(self, term: Term, case: _Case) -> tuple[int, Bound | None]:
        """The orbit, and the position; in a line that grows, that for t = 0."""
        forms = self.forms(term, case.known)
        numbers = [form.get("", 0) for form in forms]
        if term.kind not in self.kinds:
            return self.number(Orbit(name_of(term.letter, tuple(numbers)))), None
        place, factor = self.kinds[term.kind]
        first = self.firsts.setdefault(term.kind, numbers[place] if self.is_ring else 0)
        position, residue = divmod(numbers[place] - first, factor)
        if self.is_ring and position and not term.indices[place].modulus:
            raise NoTheorem(f"an index of {term.letter} does not wrap round as the others do")
        prefix = term.letter + "".join(f"{number}_" for number in numbers[:place])
        suffix = "".join(f"_{number}" for number in numbers[place + 1 :])
        orbit = Orbit(prefix, factor, first + residue, suffix)
        return self.number(orbit), (int("n" in forms[place]), position)

    def number(self, orbit: Orbit) -> int:
        return self.orbits.setdefault(orbit, len(self.orbits))

    def find_homes(self, cases: list[_Case]) -> None:
        """Each goes where a neighbour is."""
        sites = (
            ([self.site(t, x) for t in x.line.terms], x.line.links) for x in cases if not x.span
        )
        pairs = [(own[link.tail], own[link.head]) for own, links in sites for link in links]
        known = -1
        while known < len(self.homes):
            check_time()
            known = len(self.homes)
            for (orbit, at), (other, near) in (*pairs, *(pair[::-1] for pair in pairs)):
                if not at and (home := near or self.homes.get(other)):
                    self.homes.setdefault(orbit, home)

    def runs(self, case: _Case) -> Iterator[Run]:
        sites = []
        for orbit, at in (self.site(term, case) for term in case.line.terms):
            if not (home := at or self.homes.get(orbit)):
                raise NoTheorem("it is not connected")
            sites.append((orbit, home))
        lone = ((place, place) for place in range(len(sites)))
        for tail, head in (*lone, *(link[:2] for link in case.line.links)):
            (a, here), (b, there) = sites[tail], sites[head]
            if here[0] != there[0]:
                raise NoTheorem("a link joins its two ends. For a ring, write “for i mod n”")
            start, end = case.span or (here, here)
            if case.span and not self.is_ring:
                start, end = (start[0], start[1] + here[1]), (end[0], end[1] + here[1])
            yield Run(a, b, there[1] - here[1], start, end)

    def structure(self) -> Structure:
        every = [case for cases in self.cases for case in cases]
        for case in every:
            for term in case.line.terms:
                self.learn(term, case)
        if not any(case.span for case in every):
            raise NoTheorem("it does not grow with n")
        self.find_homes(every)
        runs = [closed(run for case in cases for run in self.runs(case)) for cases in self.cases]
        kept = closed(run for own in runs for run in own)
        if self.rules.vertex_lines:
            listed = [run for own in runs[: self.rules.vertex_lines] for run in own]
            starting = {run for first in listed for x in kept if (run := first.followed_by(x))}
            kept = closed(run for x in starting for last in listed if (run := x.followed_by(last)))
        return Structure(
            tuple(self.orbits), kept, self.is_ring, self.cells["n"], self.cells.get("", 0)
        )
