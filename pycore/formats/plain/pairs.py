"""Several pairs on a line: `1,2 2,3`, `1 2 / 2 3`, or just `1 2 2 3`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import COMMENT_STARTS, has_repeats, is_id_like, lines_of
from pycore.graphs.graph import Graph
from pycore.messages import option

_NAME = r"\w[\w.']*+"
_SPACED = rf"{_NAME} {_NAME}"
_GROUPED_LINE = re.compile(
    rf"{_SPACED}(?>(?:(?:\s*+[,;/|]\s*+|\s\s++){_SPACED})*)[,;]?"
    rf"|{_NAME},{_NAME}(?>(?:[\s;/|]++{_NAME},{_NAME})*);?"
    rf"|{_NAME}, {_NAME}(?>(?:\s*+[;/|]\s*+{_NAME}, {_NAME})*);?"
)
_FLAT_LINE = re.compile(rf"{_NAME}(?>(?:[\s,]++{_NAME}){{3,}})")
_FLAT_NOTE = "The names were read two at a time. For a path, write a -> b -> c."


def _pairs(line: str) -> list[tuple[str, str]]:
    names = re.findall(_NAME, line)
    return list(zip(names[::2], names[1::2], strict=False))


def are_grouped(sample: Sample) -> bool:
    """Whether punctuation groups the names in pairs, which are edges rather than two-word names."""
    if not all(map(_GROUPED_LINE.fullmatch, sample.lines)):
        return False
    lines = [_pairs(line) for line in sample.lines]
    pairs = [pair for line in lines for pair in line]
    if len(pairs) == len(lines):
        return False
    are_short = all(is_id_like(name) for pair in pairs for name in pair)
    if len(lines) > 1 and all(len(line) == 2 for line in lines):
        return are_short and not has_repeats(pairs) and not any("  " in x for x in sample.lines)
    join_up = not {tail for tail, _ in pairs}.isdisjoint(head for _, head in pairs)
    return are_short or (not has_repeats(pairs) and (join_up or len(pairs) > 2 > len(lines)))


def claim(sample: Sample) -> Claim | None:
    """Pairs that are grouped; or one line of names that join up when taken two at a time."""
    if are_grouped(sample):
        return Claim(Fit.SHAPED)
    if sample.lines and all(re.fullmatch(r"\d+,\d+\s+\d+,\d+", line) for line in sample.lines):
        message = (
            "Each line could be two edges, or one between two names with commas. For two, use "
            + option("format", "pairs")
            + '. For one, put quotes round the names: "0,0" "0,1".'
        )
        return sample.refusal(Fit.SHAPED, sample.lines[0], message)
    if len(sample.lines) == 1 and _FLAT_LINE.fullmatch(sample.lines[0]):
        names, pairs = re.findall(_NAME, sample.lines[0]), _pairs(sample.lines[0])
        is_simple = not has_repeats(pairs) and all(tail != head for tail, head in pairs)
        if len(names) % 2 == 0 and is_simple and 2 < len(set(names)) < len(names):
            return Claim(Fit.PLAIN, [_FLAT_NOTE]) if all(map(is_id_like, names)) else None
    return None


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """The names on each line, two at a time."""
    builder = options.builder("pairs")
    builder.names_are_typed = True
    for number, line in enumerate(map(str.strip, lines_of(text)), 1):
        if line.startswith(COMMENT_STARTS):
            continue
        if odd := re.search(r"[^\w\s.',;/|]", line):
            raise InputError(
                "This is neither a name nor a separator. Remove it.", number, odd.end()
            )
        if len(re.findall(_NAME, line)) % 2:
            raise InputError("The last name has no partner. Add one.", number, len(line))
        builder.link_plain_pairs(_pairs(line))
    if builder.index:
        yield builder.build()
