"""Sentences that carry their remedies as data, so that each front can word them in its terms."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, Self


class Remedy(NamedTuple):
    """An option to set, or one of the `_FUNCTIONS` to turn to."""

    name: str
    value: object = None
    """None leaves it to the user."""
    is_named_alone: bool = True
    """The sentence says what to do with it, as in "Drop …"."""
    choices: Sequence[str] = ()


_FUNCTIONS = {
    "check": "pycore.check",
    "families": "The manual",
    "reduce": "pycore.reduce_hitting_set",
    "table": "pycore.table",
    "theorem": "pycore.theorem",
}


def in_python(remedy: Remedy) -> str:
    """As the library words it."""
    alone = _FUNCTIONS.get(remedy.name, remedy.name)
    return alone if remedy.is_named_alone else f"{remedy.name}={remedy.value!r}"


def on_the_command_line(remedy: Remedy) -> str:
    """As the command words it."""
    if remedy.name in _FUNCTIONS:
        return f"metricdim {remedy.name}"
    flag, value = "--" + remedy.name.replace("_", "-"), remedy.value
    if remedy.is_named_alone or value is True:
        return flag
    return f"{flag} {repr(value) if ' ' in str(value) else value}"


class Message(str):
    """As a string it has the library's words. `+` keeps the remedies, and an f-string does not."""

    parts: tuple[str | Remedy, ...]

    def __new__(cls, *parts: str | Remedy) -> Self:
        flat = tuple(own for part in parts for own in parts_of(part))
        message = super().__new__(cls, _joined(flat, in_python))
        message.parts = flat
        return message

    def __add__(self, other: str) -> str:
        return Message(self, other)

    def __radd__(self, other: str) -> str:
        return Message(other, self)

    def __str__(self) -> Self:
        return self


def parts_of(text: str | Remedy) -> tuple[str | Remedy, ...]:
    """The plain words and the remedies, in order."""
    return text.parts if isinstance(text, Message) else (text,)


def worded(text: str, words: Callable[[Remedy], str]) -> str:
    """`text` with its remedies in these words.

    >>> note = "Use " + option("largest_component") + "."
    >>> print(note, worded(note, on_the_command_line))
    Use largest_component=True. Use --largest-component.
    """
    return _joined(parts_of(text), words)


def _joined(parts: Sequence[str | Remedy], words: Callable[[Remedy], str]) -> str:
    return "".join(part if isinstance(part, str) else words(part) for part in parts)


def option(name: str, value: object = True) -> str:
    """An option with the value that it should get."""
    return Message(Remedy(name, value, is_named_alone=False))


def mention(name: str, value: object = None, choices: Sequence[str] = ()) -> str:
    """An option or a function by its name alone. The page's button sets any `value`."""
    return Message(Remedy(name, value, choices=choices))


def advice(words: str, **setting: object) -> str:
    """A sentence that ends with one option, as in `advice("Use", header=True)`."""
    ((name, value),) = setting.items()
    return Message(words, " ", option(name, value), ".")
