"""Parses one family with its arguments: `GP(7, 2)`, `4x5 grid`, `K_{3,3}`, `CycleGraph[5]`."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod

from pycore.errors import InputError
from pycore.families.catalogue import FAMILIES, family_called, family_like
from pycore.families.constructors.alterations import Names
from pycore.families.family import Family
from pycore.families.language.groups import read_generators, read_group
from pycore.families.language.program import Argument, Call
from pycore.families.language.short_names import (
    EQUAL_PARTS,
    LETTERS,
    OF_A_GRAPH,
    WITH_NUMBERS,
    short_family,
)
from pycore.families.syntax.arithmetic import Arithmetic
from pycore.families.syntax.ranges import OPENS_A_LIST, read_list, read_spans
from pycore.families.syntax.scanner import VARIABLE, Scanner
from pycore.graphs.names import shown
from pycore.messages import mention

TIMES = r"x(?![a-z])|×|\\times\b"
NAME = r"(?>(?:_\{[\w,]+\}|[\w'])+)"
"""Of a vertex."""
_PREFIX = r"(?:nx|networkx|graphs)\.|[Tt]he\s"
_WORD = r"[^\W\d_]+(?:_?2[dD](?:Graph)?(?![a-z]))?"
_SHORT = rf"[{LETTERS}](?=[\d_({{]|{VARIABLE})|[kcpq](?=_?\d)|[KCPQW](?= \d)"
_OPERATION = r"[LTM](?=\()|S(?=\(\s*[^\W\d_](?:\w|\())"
_MOST_WORDS = 4
_COUNT_VERTICES = (
    "path",
    "cycle",
    "complete",
    "wheel",
    "empty",
    "graphs",
    "connected_graphs",
    "trees",
)
_CLOSERS = {"(": ")", "{": "}", "[": "]"}
_NO_NUMBERS = ("g", "h", "steps", "group", "generators", "names", "root")


class CallParser(Scanner, ABC):
    """Each method that reads a graph adds its steps to `calls`."""

    calls: list[Call]

    @abstractmethod
    def expression(self) -> None:
        """A graph, as an argument."""

    def call(self) -> None:
        """A name with its arguments before or after it."""
        self.take(_PREFIX)
        offset = self.offset
        leading = self.extents() if self.peek(r"\d") else []
        self.take(r"-|dimensional\b" if leading else "(?!)")
        arguments: list[Argument]
        if family := self.name():
            if family.name in WITH_NUMBERS and (leading or self.peek(r"[(\[]\s*\w")):
                family = FAMILIES[WITH_NUMBERS[family.name]]
            if family.name == "complete" and self.peek(r"\[\s*\{"):
                family = FAMILIES["complete_multipartite"]
            counts_the_centre = family.name == "star" and self.peek(r"\[")  # As Mathematica does.
            arguments = [*leading] if leading else self.arguments(family)
            if counts_the_centre:
                arguments = [x.then(1, "-") for x in arguments if isinstance(x, Arithmetic)]
        elif not leading and (letter := self.take(_OPERATION)):
            family = FAMILIES[OF_A_GRAPH[letter]]
            arguments = self.bracketed(["g"])
        elif not leading and (letter := self.take(_SHORT)):
            family, arguments = self.short_name(letter)
        else:
            raise self.unknown()
        pick = None
        if family.members and self.take(r"\[", glued=True):
            pick = self.number()
            self.need(r"\]", '"]"')
        self.calls.append(Call(offset, family, self.counted(family, arguments, offset), pick))

    def name(self) -> Family | None:
        """The family that the longest run of words names."""
        end, found = self.at, None
        prefixes = ["directed", ""] if self.take(r"digraphs\.") else [""]
        start = self.offset
        for _ in range(_MOST_WORDS):
            if not self.take(rf"[-–_]?{_WORD}"):
                break
            named = (family_called(prefix + self.text[start : self.at]) for prefix in prefixes)
            if family := next(filter(None, named), None):
                found, end = family, self.at
        self.at = end
        return found

    def unknown(self) -> InputError:
        """The error for a name that is none."""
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
        between = rf"(?:{TIMES})" if self.depth else rf"(?:{TIMES}|by\b|,)?"
        while self.take(rf"{between}\s*(?=\d+\b(?!\s*[<≤])|\d+x)"):
            numbers.append(self.single_number())
        return numbers

    def arguments(self, family: Family) -> list[Argument]:
        """In brackets, or as bare numbers."""
        if self.peek(r"_?[({]|\[") and (family.parameters or self.peek(r"\(\s*\)|\[\s*\]")):
            return self.bracketed(family.parameters)
        if not family.parameters or family.parameters[0] in _NO_NUMBERS:
            return []
        self.take(r"(?:on|with|of order)\b|_")
        numbers = self.extents() if self.peek(rf"\d|{VARIABLE}") else []
        if self.peek(r"(?:vertices|nodes)\b") and family.name not in _COUNT_VERTICES:
            raise self.error(
                f"The number does not count vertices in {family.usage}: {family.summary}."
            )
        self.take(r"(?:vertices|nodes)\b")
        return list(numbers)

    def bracketed(self, parameters: list[str]) -> list[Argument]:
        """Sage and Mathematica put a list round numbers of one kind."""
        closers = [_CLOSERS[self.need(r"_?[({]|\[", "a bracket")[-1]]]
        names = [name for name in parameters if name != "…"] or ["n"]
        if names[0] not in _NO_NUMBERS and (inner := self.take(r"[\[{]|Range\[")):
            closers.append(_CLOSERS[inner[-1]])
        arguments: list[Argument] = []
        are_words = bool(self.peek("D"))
        with self.nested():
            while not self.take(re.escape(closers[-1])):
                if arguments:
                    self.need(rf"[,;]|{TIMES}", f"a comma or {shown(closers[-1])}")
                name = names[min(len(arguments), len(names) - 1)]
                self.take(rf"{name}\s*=")
                if name == "generators":
                    arguments.append(read_generators(self, are_words))
                else:
                    is_chance = name == "p" and "seed" in names
                    arguments.append(self.probability() if is_chance else self.argument(name))
        for closer in closers[:-1]:
            self.need(re.escape(closer), shown(closer))
        return arguments

    def argument(self, name: str) -> Argument:
        """One, of the kind that its name says."""
        if name in ("g", "h"):
            self.expression()
            return None
        if name == "steps":
            return read_list(self) if self.peek(OPENS_A_LIST) else read_spans(self, ",")
        if name in ("names", "root"):
            return self.names()
        return read_group(self) if name == "group" else self.number()

    def names(self) -> Argument:
        """One vertex, or two with a space between them."""
        words = [self.need(NAME, "a vertex")]
        if second := self.take(rf"[ ]+(?!(?:for|x|where|with)\b|\w\s*[=≥>]){NAME}", glued=True):
            words.append(second.strip())
        return lambda known: Names(words)

    def short_name(self, letter: str) -> tuple[Family, list[Argument]]:
        """What follows a letter such as K."""
        arguments: list[Argument]
        if bracket := self.peek(r"_?[({]", glued=True):
            has_equal_parts = letter == "K" and self.peek(rf"_?[({{][^,(){{}}]*(?:{TIMES})")
            arguments = self.bracketed(["n", "steps"] if letter == "C" else ["n"])
            if has_equal_parts:
                return EQUAL_PARTS, arguments
            if letter == "K" and bracket[0] == "(" and len(arguments) == 2:
                self.notes.append("K(m, n) is complete bipartite here. The other is kneser(n, k).")
        else:
            self.take("_", glued=True)
            digits = self.peek("[2-5][2-5]\\b")
            arguments = [self.single_number()]
            while letter in "Kk" and not self.depth and self.take(r",(?=\d+\b)", glued=True):
                arguments.append(self.single_number())
            if letter in "Kk" and digits and len(arguments) == 1:
                first, second = digits[0][0], digits[0][1]
                self.notes.append(
                    f"K{digits[0]} has {digits[0]} vertices. The bipartite graph is "
                    f"K{first},{second}."
                )
        if letter in "Cc" and len(arguments) == 1 and self.peek(r"\(", glued=True):
            arguments.append(read_list(self))
        return short_family(letter, len(arguments)), arguments

    def counted(self, family: Family, arguments: list[Argument], offset: int) -> list[Argument]:
        """`arguments`, with a seed or a root that is left out, if they are of the right kinds."""
        names = [name for name in family.parameters if name != "…"]
        if names[len(arguments) :] == ["seed"]:
            arguments = [*arguments, self.constant(0)]
        elif names[len(arguments) :] == ["root"]:
            arguments = [*arguments, lambda known: Names([])]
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
            if is_number and (name in _NO_NUMBERS or is_chance):
                raise self.error(f"Write {family.usage}, for example {family.example}.", offset)
        return arguments
