"""Reads a ring or a strip off a family's text: its rules, and what is then done to them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from itertools import product

from pycore.clock import check_time, paced
from pycore.families.catalogue import FAMILIES
from pycore.families.constructors.alterations import vertex_called
from pycore.families.language.program import Call, Member, Program, written_arguments
from pycore.families.rules.links import read_links
from pycore.families.rules.parts import Rules
from pycore.families.syntax.arithmetic import Arithmetic, Linear, constant_of
from pycore.families.syntax.scanner import Scanner
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown
from pycore.theorems.from_rules import structure_of_rules
from pycore.theorems.structure import NoTheorem, Run, Structure, closed

MOST_ORBITS, MOST_REACH = 100, 30
_PRODUCTS: dict[str, Callable[[bool, bool], bool]] = {
    "cartesian": lambda are_equal, are_adjacent: are_equal,
    "strong": lambda are_equal, are_adjacent: are_equal or are_adjacent,
    "direct": lambda are_equal, are_adjacent: are_adjacent,
    "lexicographic": lambda are_equal, are_adjacent: True,
}
"""Which two vertices of the fixed factor are joined across a link of the growing one."""
_FACTORS = {"grid": "path", "torus": "cycle"}
_Operand = Structure | Graph


def structure_of(program: Program, variable: str) -> Structure:
    """Raises `NoTheorem` with the reason."""
    if len(program.expressions) > 1 or any(call.is_stream for call in program.expressions[0]):
        raise NoTheorem("it has several graphs for each value")
    known: dict[str, Linear] = {}
    for own in program.ranges:
        form = {"n": 1} if own.name == variable else own.spans[0].first.linear(known)
        if form is None or not (own.is_fixed or own.name == variable):
            raise NoTheorem(f"{own.name} must have one value, or follow {variable} linearly")
        known[own.name] = form
    found = _Derivation(program, known).operand(program.expressions[0])
    if not isinstance(found, Structure):
        raise NoTheorem(f"it does not grow with {variable}")
    return found


def _within_limits(orbits: int, reach: int) -> None:
    if orbits > MOST_ORBITS or reach > MOST_REACH:
        limit = (
            f"{MOST_ORBITS} vertices a position, and {MOST_REACH} positions for a link or an end"
        )
        raise NoTheorem(f"it is past the limit of {limit}")


class _Derivation:
    def __init__(self, program: Program, known: dict[str, Linear]) -> None:
        self.program, self.known = program, known
        values = ((name, constant_of(form)) for name, form in known.items())
        self.constants = {name: value for name, value in values if value is not None}

    def operand(self, calls: list[Call]) -> _Operand:
        stack: list[tuple[list[Call], _Operand]] = []
        for call in calls:
            inner = [stack.pop() for argument in call.arguments if argument is None][::-1]
            own, operands = [*(x for steps, _ in inner for x in steps), call], [x for _, x in inner]
            if any(isinstance(operand, Structure) for operand in operands):
                found: _Operand = self.operation(call, operands)
            else:
                found = self.fixed(own) or self.growing(call)
            if isinstance(found, Structure):
                _within_limits(
                    len(found.orbits), max(found.reach, 0 if found.is_ring else found.margin)
                )
            stack.append((own, found))
        return stack[0][1]

    def fixed(self, calls: list[Call]) -> Graph | None:
        ranges = [own for own in self.program.ranges if own.name in self.constants]
        part = replace(self.program, expressions=[calls], ranges=ranges)
        try:
            graph = part.build(Member(0, tuple(self.constants.items()))).expand()
        except KeyError:  # It has asked for a variable that is no constant.
            return None
        if graph.reading.directed:
            raise NoTheorem("it is directed")
        return graph

    def growing(self, call: Call) -> _Operand:
        family, first = call.family, call.arguments[0]
        if isinstance(first, Rules):
            return structure_of_rules(first, self.known)
        if family.name in _FACTORS:
            factor = FAMILIES[_FACTORS[family.name]]
            factors = [self.operand([Call(call.offset, factor, [x])]) for x in call.arguments]
            return reduce(lambda g, h: _product("cartesian", g, h), factors)
        texts = written_arguments(call, self.in_n) if family.rules else None
        if not family.rules or not texts:
            raise NoTheorem(f"{family.usage} is not known to be a ring or a strip")
        return structure_of_rules(read_links(Scanner(family.rules(*texts))), {"n": {"n": 1}})

    def in_n(self, number: Arithmetic) -> str:
        form = number.linear(self.known)
        if form is None:
            raise NoTheorem(f"{shown(number.source)} does not grow linearly")
        return f"(({form.get('n', 0)})*n+({form.get('', 0)}))"

    def operation(self, call: Call, operands: list[_Operand]) -> _Operand:
        name, g, h, last = call.family.name, operands[0], operands[-1], call.arguments[-1]
        if name in _PRODUCTS:
            return reduce(lambda one, other: _product(name, one, other), operands)
        if isinstance(g, Structure) and name == "power" and isinstance(last, Arithmetic):
            if (exponent := constant_of(last.linear(self.known))) and exponent > 0:
                return _power(g, exponent)
        elif isinstance(g, Structure) and isinstance(h, Graph) and name == "corona":
            everyone = list(range(1, len(h.vertices) + 1))
            cone = [everyone, *([0, *(v + 1 for v in heads)] for heads in h.successors)]
            return _spread(g, [("", ""), *(("", f"_{v}") for v in h.vertices)], cone, [(0, 0)])
        elif isinstance(g, Structure) and isinstance(h, Graph) and callable(last):
            root = vertex_called(h, str(last({}))) or 0
            return _spread(g, [("", f"_{v}") for v in h.vertices], h.successors, [(root, root)])
        raise NoTheorem(f"{call.family.usage} does not keep a ring or a strip one here")


def _product(name: str, g: _Operand, h: _Operand) -> _Operand:
    if isinstance(g, Graph) and isinstance(h, Graph):
        return FAMILIES[name].build(g, h).expand()
    if isinstance(g, Structure) and isinstance(h, Graph):
        growing, fixed, names = g, h, [("", f"_{vertex}") for vertex in h.vertices]
    elif isinstance(g, Graph) and isinstance(h, Structure) and name != "lexicographic":
        growing, fixed, names = h, g, [(f"{vertex}_", "") for vertex in g.vertices]
    else:
        raise NoTheorem("its product grows in two directions, or joins far positions")
    _within_limits(len(names), 0)
    pairs = product(range(len(names)), repeat=2)
    across = [(u, v) for u, v in pairs if _PRODUCTS[name](u == v, v in fixed.successors[u])]
    return _spread(growing, names, [] if name == "direct" else fixed.successors, across)


def _spread(
    g: Structure,
    names: list[tuple[str, str]],
    inside: list[list[int]],
    across: list[tuple[int, int]],
) -> Structure:
    """A copy of a fixed graph at each vertex, with these pairs joined `across` each link."""
    size = len(names)
    _within_limits(size * len(g.orbits), 0)
    within = [(u, u) for u in range(size)] + [(u, v) for u, near in enumerate(inside) for v in near]
    orbits = (
        orbit._replace(prefix=before + orbit.prefix, suffix=orbit.suffix + after)
        for orbit in g.orbits
        for before, after in names
    )
    runs = (
        run._replace(tail=run.tail * size + u, head=run.head * size + v)
        for run in paced(g.runs)
        for u, v in (across if run.is_link else within)
    )
    return replace(g, orbits=tuple(orbits), runs=closed(runs))


def _power(g: Structure, exponent: int) -> Structure:
    _within_limits(0, max(1, g.reach) * exponent)
    walks: frozenset[Run] = g.runs
    for _ in range(exponent - 1):
        check_time()
        walks = closed(x for walk in paced(walks) for run in g.runs if (x := walk.followed_by(run)))
    return replace(g, runs=walks)
