"""Formulas in postfix order, worked out for one value of each variable or for whole columns."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import repeat
from typing import Any, NamedTuple, NoReturn

from pycore.clock import check_time, paced
from pycore.errors import InputError, LimitError

LARGEST_NUMBER = 10**30
Parts = list[int | float | str]
Variables = Mapping[str, Any]
"""For each name a number, or a list of them. All lists are equally long."""
Linear = dict[str, int]
"""The factor of each variable, and under "" the constant. None of them is 0."""


class Undefined:
    """In place of a value. It spreads, except where `and` or `or` is settled by its other side."""

    def __init__(self, reason: str) -> None:
        self.reason = reason

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError

    __bool__ = __eq__ = __ne__ = __abs__ = _refuse


def _bounded(number: Any) -> Any:
    if LARGEST_NUMBER < max(abs(number), getattr(number, "denominator", 1)) < math.inf:
        raise OverflowError
    return number


def _divide(above: Any, below: Any) -> Any:
    if math.inf in (abs(above), abs(below)):
        return above / below
    return _bounded(Fraction(above) / below) if above % below else above // below


def _raise(base: Any, exponent: Any) -> Any:
    if exponent < 0 or exponent % 1:
        raise ValueError
    return _bounded(base ** min(exponent, LARGEST_NUMBER.bit_length() + exponent % 2))


UNARY: dict[str, Callable[..., Any]] = {
    "not": operator.not_,
    "abs": abs,
    "floor": math.floor,
    "ceil": math.ceil,
}
BINARY: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "//": operator.floordiv,
    "%": operator.mod,
    "^": _raise,
    "gcd": math.gcd,
    "min": min,
    "max": max,
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "and": operator.and_,
    "or": operator.or_,
}
_FUNCTIONS = UNARY | BINARY
_SETTLED_BY = {"and": False, "or": True}


class Arithmetic(NamedTuple):
    """A number or a condition, which stands as `source` at `offset` of `text`."""

    text: str
    offset: int
    source: str
    parts: Parts

    def error(self, message: str, kind: type[InputError] = InputError) -> InputError:
        """An error at this place."""
        return kind.at(self.text, self.offset, message)

    def then(self, *parts: int | float | str) -> Arithmetic:
        """This with further steps, as in `then(1, "-")`."""
        return self._replace(parts=[*self.parts, *parts])

    @property
    def variables(self) -> list[str]:
        """Their names, each once."""
        names = (part for part in self.parts if isinstance(part, str) and part not in _FUNCTIONS)
        return list(dict.fromkeys(names))

    def attempt(self, variables: Variables) -> Any:
        """The value, or a list of them, which may be `Undefined`."""
        stack: list[Any] = []
        for part in self.parts:
            if isinstance(part, str) and part in _FUNCTIONS:
                count = 1 if part in UNARY else 2
                try:
                    stack[-count:] = [_applied(part, stack[-count:])]
                except OverflowError:
                    message = "This number is past the limit of 10^30. Choose smaller ones."
                    raise self.error(message, LimitError) from None
            else:
                stack.append(variables[part] if isinstance(part, str) else part)
        return stack.pop()

    def value(self, variables: Variables) -> Any:
        """The same, but each must be defined, and no fraction."""
        found = self.attempt(variables)
        column = found if isinstance(found, list) else [found]
        if {*map(type, column)} <= {int, bool, float}:
            return found
        for value in column:
            if isinstance(value, Undefined):
                raise self.error(f"No number: {value.reason}.")
            if value % 1:
                raise self.error(f"{value} is no whole number. To round down, use //.")
        return list(map(int, found)) if isinstance(found, list) else int(found)

    def linear(self, known: Mapping[str, Linear] | None = None) -> Linear | None:
        """The formula as a sum of multiples of its variables, if it is plainly one.

        >>> Arithmetic("", 0, "2(n - 1)", [2, "n", 1, "-", "*"]).linear()
        {'n': 2, '': -2}
        """
        stack: list[Linear] = []
        for part in self.parts:
            if not isinstance(part, str):
                stack.append({"": int(part)} if part else {})
            elif part not in _FUNCTIONS:
                stack.append((known or {}).get(part, {part: 1}))
            else:
                count = 1 if part in UNARY else 2
                if (form := _combined(part, stack[-count:])) is None:
                    return None
                stack[-count:] = [{name: factor for name, factor in form.items() if factor}]
        return stack.pop()


def constant_of(form: Linear | None) -> int | None:
    """The number that a form without variables is."""
    return form.get("", 0) if form is not None and form.keys() <= {""} else None


def _combined(name: str, forms: list[Linear]) -> Linear | None:
    constants = list(map(constant_of, forms))
    if None not in constants:
        try:
            value = _carefully(name, constants)
        except OverflowError:
            return None
        return {"": int(value)} if isinstance(value, int) else None
    divisor = constants[-1]
    if name in ("%", "//") and divisor and not any(x and y % divisor for x, y in forms[0].items()):
        whole = {key: factor // divisor for key, factor in forms[0].items()}
        return whole if name == "//" else {"": forms[0].get("", 0) % divisor}
    if name in ("+", "-"):
        first, second = forms
        return {key: BINARY[name](first.get(key, 0), second.get(key, 0)) for key in first | second}
    for form, factor in zip(forms, reversed(constants), strict=True):
        if name == "*" and factor is not None:
            return {key: factor * own for key, own in form.items()}
    return None


def _applied(name: str, operands: list[Any]) -> Any:
    if not any(isinstance(operand, list) for operand in operands):
        return _carefully(name, operands)
    check_time()
    columns = [operand if isinstance(operand, list) else repeat(operand) for operand in operands]
    try:
        found = list(map(_FUNCTIONS[name], *columns))
        if name == "*" and found:
            _bounded(max(map(abs, found)))
        return found
    except (ArithmeticError, TypeError, ValueError):
        return [_carefully(name, list(row)) for row in paced(zip(*columns, strict=False))]


def _carefully(name: str, operands: list[Any]) -> Any:
    if name in _SETTLED_BY and any(operand is _SETTLED_BY[name] for operand in operands):
        return _SETTLED_BY[name]
    for operand in operands:
        if isinstance(operand, Undefined):
            return operand
    try:
        return _bounded(_FUNCTIONS[name](*operands))
    except ZeroDivisionError:
        return Undefined("this divides by 0")
    except (TypeError, ValueError):
        what = "exponents of 0 or more" if name == "^" else "numbers"
        return Undefined(f"{name} takes whole {what} only")
