"""Parses the arguments of a Cayley graph: `Z_3 x Z_4, {(1, 0), (0, 1)}` or `D_5, {r, r^2 s}`."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice

from pycore import limits
from pycore.families.constructors.cayley import Element, Generators, Group
from pycore.families.syntax.arithmetic import Arithmetic, Variables
from pycore.families.syntax.ranges import OPENS_A_LIST, read_list, values_of
from pycore.families.syntax.scanner import Scanner

_TIMES = r"x|×|⊕|\\(?:times|oplus)\b"
_MOST_FACTORS = 64
"""More than any group within the limits has, unless they are trivial."""


def read_group(scanner: Scanner) -> Callable[[Variables], Group]:
    """D_n, or a product of powers of Z_n."""
    if scanner.take(r"D_?"):
        sides = scanner.braced_number()
        return lambda known: Group((sides.value(known),), is_dihedral=True)
    factors: list[tuple[Arithmetic, Arithmetic]] = []
    while not factors or scanner.take(_TIMES):
        scanner.need(r"[Zℤ]_?", "a group, such as Z_12, Z_3 x Z_4 or D_5,")
        order = scanner.braced_number()
        factors.append(
            (order, scanner.braced_number() if scanner.take(r"\^") else scanner.constant(1))
        )

    def group(known: Variables) -> Group:
        orders: list[int] = []
        for order, power in factors:
            if not 0 < power.value(known) <= _MOST_FACTORS:
                raise power.error(f"This power must be from 1 to {_MOST_FACTORS}.")
            orders += [order.value(known)] * power.value(known)
        return Group(tuple(orders))

    return group


def read_generators(scanner: Scanner, are_words: bool) -> Callable[[Variables], Generators]:
    """Residues, tuples of them, or words in r and s."""
    if not are_words and not scanner.peek(rf"(?:{OPENS_A_LIST})\s*(?:±|\\pm)?\s*\([^()]*,"):
        spans = read_list(scanner)
        return lambda known: _written(
            [[(x,)] for x in islice(values_of(spans, known), limits.MAX_FAMILY_ARCS)], False
        )
    scanner.need(OPENS_A_LIST, "a set of generators")
    words: list[list[list[Arithmetic]]] = []
    while not words or scanner.take(","):
        words.append(_word(scanner) if are_words else [_tuple(scanner)])
    scanner.need(r"[\])]|\\?\}", "a comma or the end of the set")
    return lambda known: _written(
        [[tuple(x.value(known) for x in element) for element in word] for word in words], are_words
    )


def _tuple(scanner: Scanner) -> list[Arithmetic]:
    scanner.need(r"(?:±|\\pm)?\s*\(", '"("')
    numbers = [scanner.number()]
    while scanner.take(","):
        numbers.append(scanner.number())
    scanner.need(r"\)", 'a comma or ")"')
    return numbers


def _word(scanner: Scanner) -> list[list[Arithmetic]]:
    """Papers also call the rotation a, and the reflection b."""
    letters, zero = list[list[Arithmetic]](), scanner.constant(0)
    while not letters or scanner.peek("[rsab]"):
        is_rotation = scanner.need("[rsab]", "r or s") in "ra"
        if scanner.take(r"\^(?=-)"):
            power = scanner.number()
        else:
            power = scanner.braced_number() if scanner.take(r"\^") else scanner.constant(1)
        letters.append([power, zero] if is_rotation else [zero, power])
    return letters


def _written(words: list[list[Element]], are_words: bool) -> Generators:
    def spelled(element: Element) -> str:
        if are_words:
            return f"s^{{{element[1]}}}" if element[1] else f"r^{{{element[0]}}}"
        return str(element if len(element) > 1 else element[0])

    return Generators(words, "{" + ", ".join("".join(map(spelled, x)) for x in words) + "}")
