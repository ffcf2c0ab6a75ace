"""Parses graphs as people write them: `K_{3,3}`, `P4 □ P5`, `GP(2n + 1, 2) for n in 3..9`."""

from __future__ import annotations

import re

from pycore import limits
from pycore.errors import InputError, LimitError
from pycore.families.catalogue import FAMILIES
from pycore.families.language.calls import NAME, TIMES, CallParser
from pycore.families.language.program import BY_RULES, Argument, Call, Program
from pycore.families.rules.links import is_at_links, read_links
from pycore.families.rules.set_builder import SET_LABEL, read_sets
from pycore.families.syntax.ranges import Range, name_ahead, read_ranges
from pycore.messages import advice, mention

_INFIX = {
    rf"□|☐|\\square\b|\\Box\b|{TIMES}": "cartesian",
    r"⊠|\\boxtimes\b": "strong",
    r"⊗|\\otimes\b": "direct",
    r"⊙|\\odot\b": "corona",
    r"▷|⊳|\\(?:triangleright|rhd)\b": "comb",
    r"∪|\\cup\b": "union",
    r"∨|\\vee\b|\+": "join",
}
_AMBIGUOUS = {
    r"\*": "cartesian(g, h), strong(g, h), direct(g, h) or join(g, h)",
    r"∘|\\circ\b": "lexicographic(g, h) or corona(g, h)",
}
_TIMES_NOTE = "{} was read as the Cartesian product. For the direct product, write direct(g, h)."
_PLUS_NOTE = "+ was read as the join. For graphs side by side, write union(g, h)."
_NAMING = r"(?:[Ll]et\s+)?(?![VEA]\b)[A-ZΓ](?:_\w|_\{\w+\}|\(\w\))?\s*(?::?=|≅)"
_ASKING = r"(?:\\?dim|\\beta|β)\s*\("
_OTHER_DIMENSION = r"(?:\\?dim|\\beta|β)_|[a-z]dim\s*\("
_COPIES = r"(?:\d+|[a-wyz])(?=[KCPQW][\d_({]|\\overline)|\d+\s*(?:\\cdot|·)|\d+(?=\()"


def parse_family(text: str) -> Program:
    """The program for `text`. Raises `InputError` at the first thing that makes no sense."""
    if len(text) > limits.MAX_FAMILY_CHARACTERS:
        raise LimitError(
            f"A family may take {limits.MAX_FAMILY_CHARACTERS:,} characters. Shorten it."
        )
    return _Parser(text).program()


class _Parser(CallParser):
    doubt: InputError | None = None

    def program(self) -> Program:
        if self.peek(_OTHER_DIMENSION):
            raise self.error("Give the graph alone, and choose with " + mention("variant") + ".")
        expressions = [self.statement()]
        while self.goes_on_with_a_graph():
            expressions.append(self.statement())
        end, needed, self.used = self.at, self.used, {}
        ranges = self.parameters()
        self.need(r"[.;]?\s*(?>(?:[\s$]++|#[^\n]*+|\\[])])*)\Z", "an operator, “for”, or the end")
        for name, offset in needed.items():
            if all(own.name != name for own in ranges):
                raise self.error(
                    f"{name} has no value. Add a range, such as: for {name} in 3..10", offset
                )
        return Program(self.original, expressions, ranges, self.notes, end, self.doubt)

    def statement(self) -> list[Call]:
        """An expression, perhaps as `G = …` or `dim(…)`."""
        self.calls = []
        self.take(_NAMING)
        if self.take(_ASKING):
            with self.nested():
                self.expression()
            self.need(r"\)", '")"')
        else:
            self.expression()
        if len(streams := [call for call in self.calls if call.is_stream]) > 1:
            message = "Only one class can vary. Pick a member of this one, as in trees(5)[2]."
            raise self.error(message, streams[1].offset)
        return self.calls

    def goes_on_with_a_graph(self) -> bool:
        before = self.at
        if self.take(r",(?!\s*(?:for|where|with)\b)") and not name_ahead(self):
            return True
        self.at = before
        return False

    def parameters(self) -> list[Range]:
        ranges: list[Range] = []
        while True:
            before = self.at
            is_announced = self.take(r"[,;.]?[\s$]*(?:for(?:\s+all)?|where|with)\b")
            self.take(r"[,;.]|and\b" if not is_announced else "(?!)")
            if not is_announced and not name_ahead(self):
                self.at = before
                return ranges
            for own in read_ranges(self):
                earlier = {known.name for known in ranges}
                if own.name in earlier:
                    raise self.error(
                        f"{own.name} has a range already. Use another letter.", own.offset
                    )
                for unknown in sorted(own.variables - earlier):
                    message = f"{unknown} has no value yet. Give its range first."
                    raise self.error(message, self.used.get(unknown, own.offset))
                ranges.append(own)

    def expression(self) -> None:
        if self.peek(SET_LABEL) or is_at_links(self):
            offset = self.offset
            rules = read_sets(self) if self.peek(SET_LABEL) else read_links(self)
            self.calls.append(Call(offset, BY_RULES, [rules]))
            return
        self.term()
        chained = None
        while True:
            offset = self.offset
            for pattern, choices in _AMBIGUOUS.items():
                if sign := self.take(pattern):
                    message = f"{sign} means different things in different books. Write {choices}."
                    raise self.error(message, offset)
            sign, name = next(((s, n) for p, n in _INFIX.items() if (s := self.take(p))), ("", ""))
            if not sign:
                return
            if chained not in (None, name):
                raise self.error("Two different operations need parentheses. Add them.", offset)
            self.note_operator(sign, offset)
            self.term()
            self.apply(offset, name, None, None)
            chained = name

    def note_operator(self, sign: str, offset: int) -> None:
        if re.fullmatch(TIMES, sign):
            self.notes.append(_TIMES_NOTE.format(sign))
        elif sign == "+":
            self.notes.append(_PLUS_NOTE)
            words = "+ means different things in different books. Write join(g, h) or union(g, h)."
            self.doubt = self.error(
                advice(f"{words} To read it as the join, use", format="family"), offset
            )

    def apply(self, offset: int, name: str, *arguments: Argument) -> None:
        family = FAMILIES[name]
        self.calls.append(Call(offset, family, self.counted(family, list(arguments), offset)))

    def term(self) -> None:
        """A power, less or plus any vertices and edges."""
        self.power()
        while True:
            offset = self.offset
            if self.take(r"\+(?=\s*e\b)"):
                name = "add_edge"
            elif self.take(r"[-–](?=\s*[ev]\b)|\\setminus\b") or self.take(
                rf"(?:(?<=[)}}])[ ]*|[ ]+)[-–][ ]*(?![KCPQW]_?\d)(?={NAME})", glued=True
            ):
                name = "without"
            else:
                return
            self.apply(offset, name, None, self.names())

    def power(self) -> None:
        offset = self.offset
        if self.peek(_COPIES):
            with self.nested():
                times = self.single_number() if self.peek(r"\d") else self.formula(self.letter)
                self.take(r"\\cdot|·")
                self.power()
            self.apply(offset, "copies", times, None)
            return
        if self.take(r"\\(?:overline|bar)\b|co-"):
            with self.nested():
                if not self.group("{", "}"):
                    self.primary()
            self.apply(offset, "complement", None)
        else:
            self.primary()
        while self.take(r"\^", glued=True):
            if self.take(r"c\b|\{c\}"):
                self.apply(offset, "complement", None)
            else:
                self.apply(offset, "power", None, self.braced_number())

    def letter(self) -> list[int | float | str]:
        """A variable that stands right before a graph."""
        self.used.setdefault(self.text[self.offset], self.offset)
        return [self.need("[a-z]", "a variable")]

    def primary(self) -> None:
        if not self.group("(", ")"):
            self.call()

    def group(self, opening: str, closing: str) -> bool:
        if not self.take(re.escape(opening)):
            return False
        with self.nested():
            self.expression()
        self.need(re.escape(closing), f'"{closing}"')
        return True
