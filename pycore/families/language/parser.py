"""Parses graphs as people write them: `K_{3,3}`, `P4 □ P5`, `GP(2n + 1, 2) for n in 3..9`."""

from __future__ import annotations

import re

from pycore import limits
from pycore.errors import InputError, LimitError
from pycore.families.catalogue import FAMILIES, family_called, family_like
from pycore.families.family import Family
from pycore.families.language.program import Arithmetic, Call, Program, Range
from pycore.families.language.scanner import VARIABLE, Scanner
from pycore.families.language.short_names import LETTERS, short_family
from pycore.graphs.names import shown
from pycore.messages import mention

_Arguments = list[Arithmetic | list[Arithmetic] | None]

_PREFIX = r"(?:nx|networkx|graphs)\.|[Tt]he\s"
_WORD = r"[^\W\d_]+(?:_2d\b|_2d_)?"
_SHORT = rf"[{LETTERS}](?=[\d_({{]|{VARIABLE})|[kcpq](?=_?\d)|[KCPQW](?= \d)"
_TIMES = r"x(?![a-z])|×|\\times\b"
_INFIX = {
    rf"□|☐|\\square\b|\\Box\b|{_TIMES}": "cartesian",
    r"⊠|\\boxtimes\b": "strong",
    r"⊗|\\otimes\b": "direct",
    r"⊙|\\odot\b": "corona",
    r"∪|\\cup\b": "union",
    r"∨|\\vee\b": "join",
}
_AMBIGUOUS = {
    "+": "join(g, h) or union(g, h)",
    "*": "cartesian(g, h), strong(g, h), direct(g, h) or join(g, h)",
    "∘": "lexicographic(g, h) or corona(g, h)",
}
_TIMES_NOTE = "{} was read as the Cartesian product. For the direct product, write direct(g, h)."
_MOST_WORDS = 4


def parse_family(text: str) -> Program:
    """The program for `text`. Raises `InputError` at the first thing that makes no sense."""
    if len(text) > limits.MAX_FAMILY_CHARACTERS:
        raise LimitError(
            f"A family may take {limits.MAX_FAMILY_CHARACTERS:,} characters. Shorten it."
        )
    return _Parser(text).program()


class _Parser(Scanner):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.calls: list[Call] = []
        self.notes: list[str] = []

    def program(self) -> Program:
        self.expression()
        needed, self.used = self.used, {}
        ranges: list[Range] = []
        while self.take(r"(?:,\s*)?for\b" + (r"|,|and\b" if ranges else "")):
            ranges.append(self.variable({variable.name for variable in ranges}))
        self.need(r"\.?\s*(?>(?:#[^\n]*+\s*+)*)\Z", "an operator, “for”, or the end")
        for name, offset in needed.items():
            if all(variable.name != name for variable in ranges):
                raise self.error(
                    f"{name} has no value. Add a range, such as: for {name} in 3..10", offset
                )
        return Program(self.original, self.calls, ranges, self.notes)

    def variable(self, earlier: set[str]) -> Range:
        offset, name = self.offset, self.need(VARIABLE, "a variable, which is one letter but x")
        if name in earlier:
            raise self.error(f"{name} has a range already. Use another letter.", offset)
        self.need(r"in\b|=|from\b|∈", "“in”")
        if is_listed := bool(self.peek(r"[\[{]")):
            numbers = self.number_list()
        else:
            numbers = [self.number()]
            self.need(r"\.\.\.?|…|to\b", "“..” between the ends of the range")
            numbers.append(self.number())
            if self.take(r"(?:step|by)\b"):
                numbers.append(self.number())
        for unknown in self.used.keys() - earlier:
            raise self.error(
                f"{unknown} has no value yet. Give its range first.", self.used[unknown]
            )
        return Range(name, numbers, is_listed)

    def expression(self) -> None:
        self.term()
        chained = None
        while True:
            offset = self.offset
            if sign := self.take(r"[+*∘]"):
                message = (
                    f"{sign} means different things in different books. Write {_AMBIGUOUS[sign]}."
                )
                raise self.error(message, offset)
            sign, name = next(((s, n) for p, n in _INFIX.items() if (s := self.take(p))), ("", ""))
            if not sign:
                return
            if chained not in (None, name):
                raise self.error("Two different operations need parentheses. Add them.", offset)
            if re.fullmatch(_TIMES, sign):
                self.notes.append(_TIMES_NOTE.format(sign))
            self.term()
            self.calls.append(Call(offset, FAMILIES[name], [None, None]))
            chained = name

    def term(self) -> None:
        self.take(_PREFIX)
        offset = self.offset
        if self.take(r"\("):
            with self.nested():
                self.expression()
            self.need(r"\)", '")"')
            return
        leading = self.extents() if self.peek(r"\d") else []
        self.take(r"-|dimensional\b" if leading else "(?!)")
        if family := self.name():
            arguments: _Arguments = [*leading] if leading else self.arguments(family)
            if family.name == "cube" and (arguments or self.peek(r"\(\s*\w")):
                family = FAMILIES["hypercube"]
                arguments = arguments or self.arguments(family)
        elif not leading and (letter := self.take(_SHORT)):
            family, arguments = self.short_name(letter)
        else:
            raise self.unknown()
        self.calls.append(Call(offset, family, self.counted(family, arguments, offset)))

    def name(self) -> Family | None:
        """The family that the longest run of words names."""
        start, found, end = self.offset, None, self.at
        for _ in range(_MOST_WORDS):
            if not self.take(rf"[-–_]?{_WORD}"):
                break
            if family := family_called(self.text[start : self.at]):
                found, end = family, self.at
        self.at = end
        return found

    def unknown(self) -> InputError:
        words = self.peek(r"[^\W\d][\w –-]*")
        if not words:
            return self.expected("the name of a graph")
        name = re.sub(r"[\d_ ]+$| for .*", "", words[0]) or words[0]
        like = family_like(name)
        advice = f"Did you mean {like.usage}?" if like else mention("families") + " lists them all."
        return self.error(f"{shown(name)} is no known family. " + advice)

    def extents(self) -> list[Arithmetic]:
        """Numbers as in `4x5 grid` and `grid 4 5`."""
        numbers = [self.single_number()]
        while self.take(
            rf"(?:{_TIMES}|by\b|,)?\s*(?=\d)" if not self.depth else rf"(?:{_TIMES})\s*(?=\d)"
        ):
            numbers.append(self.single_number())
        return numbers

    def arguments(self, family: Family) -> _Arguments:
        if self.peek(r"_?[({]") and (family.parameters or self.peek(r"\(\s*\)")):
            return self.bracketed(family.parameters)
        if not family.parameters or family.parameters[0] == "g":
            return []
        self.take(r"(?:on|with|of order)\b|_")
        numbers = self.extents() if self.peek(rf"\d|{VARIABLE}") else []
        if self.peek(r"(?:vertices|nodes)\b") and family.name not in (
            "path",
            "cycle",
            "complete",
            "wheel",
        ):
            raise self.error(
                f"The number does not count vertices in {family.usage}: {family.summary}."
            )
        self.take(r"(?:vertices|nodes)\b")
        return list(numbers)

    def bracketed(self, parameters: list[str]) -> _Arguments:
        closer = r"\)" if self.need(r"_?[({]", "a bracket")[-1] == "(" else r"\}"
        names = [name for name in parameters if name != "…"] or ["n"]
        arguments: _Arguments = []
        with self.nested():
            while not self.take(closer):
                if arguments:
                    self.need(rf"[,;]|{_TIMES}", f"a comma or {shown(closer[-1])}")
                arguments.append(self.argument(names[min(len(arguments), len(names) - 1)], names))
        return arguments

    def argument(self, name: str, names: list[str]) -> Arithmetic | list[Arithmetic] | None:
        self.take(rf"{name}\s*=")
        if name in ("g", "h"):
            self.expression()
            return None
        if name == "steps":
            return self.number_list() if self.peek(r"[\[{(]") else self.numbers()
        return self.probability() if name == "p" and "seed" in names else self.number()

    def numbers(self) -> list[Arithmetic]:
        numbers = [self.number()]
        while self.take(","):
            numbers.append(self.number())
        return numbers

    def number_list(self) -> list[Arithmetic]:
        closer = {"[": "]", "{": "}", "(": ")"}[self.need(r"[\[{(]", "a list")]
        numbers = self.numbers()
        self.need(re.escape(closer), f'a comma or "{closer}"')
        return numbers

    def short_name(self, letter: str) -> tuple[Family, _Arguments]:
        arguments: _Arguments
        if bracket := self.peek(r"_?[({]", glued=True):
            kinds = {"L": ["g"], "C": ["n", "steps"]}.get(letter, ["n"])
            arguments = self.bracketed(kinds)
            if letter == "K" and bracket[0] == "(" and len(arguments) == 2:
                self.notes.append("K(m, n) is complete bipartite here. The other is kneser(n, k).")
        else:
            self.take("_", glued=True)
            digits = self.peek("[2-5][2-5]\\b")
            arguments = [self.single_number()]
            while letter in "Kk" and not self.depth and self.take(r",(?=\d)", glued=True):
                arguments.append(self.single_number())
            if letter in "Kk" and digits and len(arguments) == 1:
                first, second = digits[0][0], digits[0][1]
                self.notes.append(
                    f"K{digits[0]} has {digits[0]} vertices. The bipartite graph is "
                    f"K{first},{second}."
                )
        if letter in "Cc" and len(arguments) == 1 and self.peek(r"\(", glued=True):
            arguments.append(self.number_list())
        return short_family(letter, len(arguments)), arguments

    def counted(self, family: Family, arguments: _Arguments, offset: int) -> _Arguments:
        """`arguments`, with a seed of 0 if that is left out, if they are of the right kinds."""
        names = [name for name in family.parameters if name != "…"]
        if names[len(arguments) :] == ["seed"]:
            arguments = [*arguments, Arithmetic(offset, [0])]
        has_more = "…" in family.parameters and len(arguments) > len(names)
        if len(arguments) != len(names) and not has_more:
            message = f"it takes {len(names)} of these, not {len(arguments)}"
            raise self.error(
                f"Write {family.usage}: {message}. For example, {family.example}.", offset
            )
        for name, argument in zip(names, arguments, strict=False):
            is_chance = name == "p" and "seed" in names
            is_number = isinstance(argument, Arithmetic) and not isinstance(
                argument.parts[0], float
            )
            if is_number and (name in ("g", "h", "steps") or is_chance):
                raise self.error(f"Write {family.usage}, for example {family.example}.", offset)
        return arguments
