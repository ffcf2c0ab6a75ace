"""Graphs as papers write them: `V = {1, 2, 3}, E = {{1, 2}, {2, 3}}`, `ab, bc`, `v_1v_2`, LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.clock import paced
from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import has_repeats
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown
from pycore.messages import advice

_DECORATION = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?|q?quad|(?:begin|end)\{\w+\*?\}|[][(),;:! \\])|\\(?=[{}])|[$&]"
    r"|\\text\{[a-z ]*\}|^[ \t]*[#%].*|\\emptyset|\\varnothing|∅",
    re.MULTILINE,
)
_LABEL = re.compile(
    r"\b(?:(?P<short>[VEA])(?:\(\w+\)|_\w)?\s*+(?::?=|:(?=\s*+\{))"
    r"|(?P<long>(?i:vertices|nodes|edges|arcs))\s*+(?::?=|:))"
)
_TWO_LABELLED_LINES = re.compile(r"\A(\s*+V):(.*+\s++E):(.*?[-–(\[{].*+\s*+)\Z")
"""Elsewhere, `V:` and `E:` start the neighbours of two vertices."""
_BOTH_IN_A_PAIR = re.compile(
    r"\s*+(?:\w\s*+=\s*+)?\(\s*+(\{[\w\s,']*+\})\s*+,\s*+(\{.*\})\s*+\)[\s.]*+", re.S
)
_PREAMBLE = re.compile(
    r"(?>(?:[\s,.;:]++|\w\s*+=\s*+\(V,\s*+[EA]\)|[Ll]et\b|with\b|where\b|and\b)*)"
)
_NAME = r"(?>(?:_\{[\w,]++\}|[\w'′])+)"
_JOIN = r"<->|->|--|→|\\to\b|\\rightarrow\b|\\sim\b|[-–—~∼]"
_ITEM = re.compile(
    rf"(?>(?:e_?\{{?\d++\}}?\s*+=\s*+)?)(?:(?P<bracket>[{{(\[])\s*+(?P<a>{_NAME})\s*+,"
    rf"\s*+(?P<b>{_NAME})\s*+[}})\]]"
    rf"|(?P<tail>{_NAME})\s*+(?P<join>{_JOIN})\s*+(?P<head>{_NAME})|(?P<word>{_NAME}))"
)
_PAIR_LINE = re.compile(rf"^[ \t]*+(?P<a>{_NAME})[ \t,]++(?P<b>{_NAME})[ \t]*+$", re.MULTILINE)
_SEPARATORS = re.compile(r"[\s,;]*+")
_ONE_VERTEX = r"[^\W\d_](?>(?:_?\d++|_\{[\w,]++\}|_[^\W\d_])?)['′]*+"
_TWO_VERTICES = re.compile(rf"({_ONE_VERTEX})({_ONE_VERTEX})|(\d)(\d)")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SPLIT = advice(
    " was read as an edge between two vertices. If it is a name, use", format="edgelist"
)


def claim(sample: Sample) -> Claim | None:
    """Labelled sets that are no literal of a programming language, or words that are edges."""
    head = _undecorated(sample.head)
    labels = [(found["short"] or found["long"]).lower() for found in _LABEL.finditer(head)]
    has_vertices = any(label[0] in "vn" for label in labels)
    first = _LABEL.search(head)
    if first and _PREAMBLE.fullmatch(head, 0, first.start()):
        is_literal = re.match(r"\s*+\w++\s*+=\s*+(?:\[|[\w.]++\(|\{\s*+[{(\d'\"])", sample.head)
        is_juxtaposed = re.match(r"\s*+\{\s*+\d\d\s*+,", head[first.end() :])
        if has_vertices or is_juxtaposed or (not is_literal and labels != ["a"]):
            return Claim(Fit.CHECKED)
    if _BOTH_IN_A_PAIR.fullmatch(head):
        return Claim(Fit.CHECKED)
    return _claim_bare(head) if sample.is_whole and not labels else None


def _claim_bare(text: str) -> Claim | None:
    lines = [words for line in text.splitlines() if (words := re.findall(r"[^\s,;]+", line))]
    if re.fullmatch(
        rf"(?>(?:[\s,;{{}}]*+{_NAME}\s*+(?:[~∼]|\\sim\b)\s*+{_NAME})+)[\s,;}}]*+", text
    ):
        return Claim(Fit.SHAPED)
    words = [word.strip("{}.") if "_{" not in word else word for line in lines for word in line]
    ends = [_two_vertices(word) for word in words if word]
    names = [name for pair in ends for name in pair or ()]
    if len(ends) < 2 or None in ends or has_repeats(words) or not has_repeats(names):
        return None
    if len(set(names)) < 3 or any(pair and pair[0] == pair[1] for pair in ends):
        return None
    widths, is_a_set = {len(line) for line in lines}, text.lstrip().startswith("{")
    are_digits = names[0].isdigit()
    if is_a_set or widths == {1} or (len(lines) == 1 and len(ends) > 2 + are_digits):
        return Claim(Fit.CHECKED, [shown(words[0]) + _SPLIT])
    if len(lines) == 1:
        return Claim(
            Fit.POSSIBLE, [advice(f"If {shown(words[0])} is an edge, use", format="paper")]
        )
    return Claim(Fit.SHAPED, [shown(words[0]) + _SPLIT]) if max(widths) > 3 else None


def _undecorated(text: str) -> str:
    """`text` with LaTeX's markup blanked out, so that every position stays where it was."""
    text = _TWO_LABELLED_LINES.sub(r"\1=\2=\3", text)
    return _DECORATION.sub(lambda found: " " * len(found[0]), text).translate(_SUBSCRIPTS)


def _plain(name: str) -> str:
    """v_1 and v_{1} are v1."""
    return re.sub(r"_\{(.*?)\}|_(?=\d)", lambda found: (found[1] or "").replace(",", "_"), name)


def _two_vertices(word: str) -> tuple[str, str] | None:
    match = _TWO_VERTICES.fullmatch(word)
    return match and (_plain(match[1] or match[3]), _plain(match[2] or match[4]))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Sets and words are edges. Ordered pairs are arcs, as is all of a set called A or arcs."""
    reader = _Reader(_undecorated(text), options)
    sections = sorted(reader.sections(), key=lambda section: section[0] != "v")
    for kind, start, end in sections:
        if kind != "v" and (rows := reader.rows_of_pairs(start, end)):
            for row in paced(rows):
                reader.add_link(row, are_arcs=kind == "a")
            continue
        for item in reader.items(start, end, kind):
            if kind == "v":
                reader.add_vertex(item)
            else:
                reader.add_link(item, are_arcs=kind == "a")
    if reader.builder.index:
        yield reader.builder.build()


class _Reader:
    def __init__(self, text: str, options: ReadOptions) -> None:
        # Quotes round a name, as Python has them, would pass for primes.
        self.text = re.sub(r"""(?<![\w'])['"](\w++)['"]""", r" \1 ", text)
        self.builder = options.builder("paper")
        self.declared: set[str] = set()

    def sections(self) -> Iterator[tuple[str, int, int]]:
        """For each set, "v", "e" or "a", and where it starts and ends."""
        text = self.text
        if both := _BOTH_IN_A_PAIR.fullmatch(text):
            yield from (("v", *both.span(1)), ("e", *both.span(2)))
            return
        labels = list(_LABEL.finditer(text))
        if not labels:
            yield "e", 0, len(text)
        elif not _PREAMBLE.fullmatch(text, 0, labels[0].start()):
            raise InputError("Expected V = {…} or E = {…} first. Remove what comes before.", 1)
        seen = set()
        for label, following in zip(labels, [*labels[1:], None], strict=False):
            kind = (label["short"] or label["long"])[0].lower().replace("n", "v")
            if kind in seen:
                raise InputError.at(text, label.start(), "A second graph starts here. Give one.")
            seen.add(kind)
            yield kind, label.end(), following.start() if following else len(text)

    def rows_of_pairs(self, start: int, end: int) -> list[re.Match[str]]:
        """The lines, if each has two words that are vertices rather than edges, as in `1 2`."""
        rows = list(_PAIR_LINE.finditer(self.text, start, end))
        if _PAIR_LINE.sub("", self.text[start:end]).strip():
            return []
        words = [_plain(word) for row in rows for word in row.group("a", "b")]
        if self.declared:
            return rows if self.declared.issuperset(words) else []
        return rows if has_repeats(words) or not all(map(_two_vertices, words)) else []

    def items(self, start: int, end: int, kind: str) -> Iterator[re.Match[str]]:
        text = self.text
        body = text[start:end].rstrip(" \t\n,.;").removesuffix(" and").rstrip(" \t\n,.;")
        end = start + len(body)
        start = end - len(body.lstrip())
        is_one_link = kind != "v" and re.match(
            rf".\s*+{_NAME}\s*+,\s*+{_NAME}\s*+[]}})]\s*+,", body.lstrip()
        )
        if text[start : start + 1] + body[-1:] in ("{}", "[]") and not is_one_link:
            start, end = start + 1, end - 1
        for _ in paced(range(end - start)):
            gap = _SEPARATORS.match(text, start, end)
            start = gap.end() if gap else start
            if start == end:
                return
            item = _ITEM.match(text, start, end)
            if not item:
                raise self.unreadable(start)
            yield item
            start = item.end()

    def unreadable(self, offset: int) -> InputError:
        if re.match(r"\.\.|…|\\[lc]?dots|[:|]|\\mid", self.text[offset : offset + 10]):
            message = "Dots are not expanded. List every member, or write a rule."
        else:
            message = f"{shown(self.text[offset])} cannot stand here. Check the braces and commas."
        return InputError.at(self.text, offset, message)

    def add_vertex(self, item: re.Match[str]) -> None:
        if not item["word"]:
            raise InputError.at(self.text, item.start(), "Expected the name of a vertex here.")
        self.declared.add(_plain(item["word"]))
        self.builder.vertex(_plain(item["word"]))

    def add_link(self, item: re.Match[str], *, are_arcs: bool) -> None:
        directed, parts = are_arcs, item.groupdict()
        if parts.get("word"):
            ends = self.split(item)
        elif parts.get("join"):
            ends = _plain(item["tail"]), _plain(item["head"])
            directed |= item["join"] in ("->", "→", "\\to", "\\rightarrow")
        else:
            ends, directed = (_plain(item["a"]), _plain(item["b"])), parts.get("bracket") != "{"
            self.builder.direction_is_assumed |= directed and not are_arcs
        for name in ends:
            if self.declared and name not in self.declared:
                message = f"{shown(name)} is not among the vertices. Add it, or correct this edge."
                raise InputError.at(self.text, item.start(), message)
        self.builder.link_names(*ends, directed)

    def split(self, item: re.Match[str]) -> tuple[str, str]:
        """The two vertices in a word such as v1v2."""
        word = _plain(item["word"])
        cuts = [(word[:place], word[place:]) for place in range(1, min(len(word), 100))]
        known = [ends for ends in cuts if self.declared.issuperset(ends)]
        found = known[0] if len(known) == 1 else None if known else _two_vertices(item["word"])
        if not found:
            message = f"{shown(word)} is not plainly two vertices. Write the edge as {{a, b}}."
            raise InputError.at(self.text, item.start(), message)
        return found
