"""Looks for a simple rule in a family's proven values. Nothing says that the rule goes on."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from pycore.graphs.amounts import plain_number

_LONGEST_PERIOD = 12
_LEAST_PERIODS = 3
_LEAST_CONFIRMATIONS = 6
"""Values that the rule predicts, beyond those that it was fitted to."""


class StraightLine(NamedTuple):
    """slope · n + offset"""

    slope: Fraction
    offset: Fraction


class _Fit(NamedTuple):
    confirmations: int
    values: list[int]
    """Of the parameter, where the rule holds."""
    lines: dict[int, StraightLine]
    """For each residue."""
    modulus: int


def observed_rule(name: str, proven: Mapping[int, int | Fraction]) -> str | None:
    """A rule that is linear on each residue class, from some value on, if enough values show it.

    >>> observed_rule("n", {n: 4 if n % 4 == 1 else 3 for n in range(6, 41)})
    '3, or 4 if n ≡ 1 (mod 4), for 6 ≤ n ≤ 40'
    >>> observed_rule("n", {n: (2 * n + 2) // 5 for n in range(7, 31)})
    '⌊(2n + 2)/5⌋, for 7 ≤ n ≤ 30'
    """
    run = _longest_run(sorted(proven))
    fits = [fit for period in range(1, _LONGEST_PERIOD + 1) if (fit := _fit(run, proven, period))]
    if not fits:
        return None
    best = max(fits, key=lambda fit: fit.confirmations)
    step = run[1] - run[0]
    where = f"for {best.values[0]} ≤ {name} ≤ {best.values[-1]}"
    formula = _rounded(name, best, proven) or _by_cases(name, best)
    return f"{formula}, {where}" + (f" in steps of {step}" if step > 1 else "")


def _longest_run(values: list[int]) -> list[int]:
    """Of values in even steps, since a gap could hide an exception."""
    step = min((later - earlier for earlier, later in pairwise(values)), default=1)
    runs: list[list[int]] = [[]]
    for value in values:
        if runs[-1] and value != runs[-1][-1] + step:
            runs.append([])
        runs[-1].append(value)
    return max(runs, key=len)


def _fit(run: list[int], proven: Mapping[int, int | Fraction], period: int) -> _Fit | None:
    if len(run) < _LEAST_PERIODS * period:
        return None
    modulus, lines = period * (run[1] - run[0]), {}
    for last in run[-period:]:
        slope = Fraction(proven[last] - proven[last - modulus], modulus)
        lines[last % modulus] = StraightLine(slope, proven[last] - slope * last)
    start = len(run)
    while start and _at(lines[run[start - 1] % modulus], run[start - 1]) == proven[run[start - 1]]:
        start -= 1
    held = run[start:]
    confirmations = len(held) - period - len({line.slope for line in lines.values()} - {0})
    is_supported = len(held) >= max(_LEAST_PERIODS * period, len(run) / 2)
    has_many_slopes = len({line.slope for line in lines.values()}) > 1
    if has_many_slopes and len(held) < (_LEAST_PERIODS + 1) * period:
        return None
    is_enough = is_supported and confirmations >= _LEAST_CONFIRMATIONS
    return _Fit(confirmations, held, lines, modulus) if is_enough else None


def _at(line: StraightLine, value: int) -> Fraction:
    return line.slope * value + line.offset


def _rounded(name: str, fit: _Fit, proven: Mapping[int, int | Fraction]) -> str | None:
    """The rule as one line rounded down, if it is that."""
    slopes = {line.slope for line in fit.lines.values()}
    line = max(fit.lines.values())
    if len(slopes) > 1 or len(set(fit.lines.values())) == 1 or not line.slope:
        return None
    is_right = all(math.floor(_at(line, value)) == proven[value] for value in fit.values)
    return f"⌊{written_line(name, line)}⌋" if is_right else None


def _by_cases(name: str, fit: _Fit) -> str:
    residues: dict[StraightLine, list[int]] = {}
    for residue, line in sorted(fit.lines.items()):
        residues.setdefault(line, []).append(residue)
    usual, *others = sorted(residues, key=lambda line: (-len(residues[line]), line))
    classes = {line: " or ".join(map(str, residues[line])) for line in others}
    cases = (
        f"{written_line(name, line)} if {name} ≡ {classes[line]} (mod {fit.modulus})"
        for line in others
    )
    return ", or ".join([written_line(name, usual), *cases])


def written_line(name: str, line: StraightLine) -> str:
    """As in (2n + 1)/5."""
    below = math.lcm(line.slope.denominator, line.offset.denominator)
    factor, constant = int(line.slope * below), int(line.offset * below)
    if not factor:
        return str(plain_number(line.offset))
    text = {1: "", -1: "−"}.get(factor, str(factor)) + name
    if constant:
        text += f" {'+' if constant > 0 else '−'} {abs(constant)}"
    if below == 1:
        return text
    return f"({text})/{below}" if constant else f"{text}/{below}"
