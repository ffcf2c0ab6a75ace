"""Edges written `a-b`, any number a line."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import COMMENT_STARTS, has_repeats, lines_of
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown
from pycore.messages import advice

_DASHED = re.compile(r"\w+(?:[-–—]\w+)+")
_DASH = re.compile("[-–—]")


def is_dashed(word: str) -> bool:
    """Whether `word` could be `a-b`, an edge."""
    return _DASHED.fullmatch(word) is not None


def _words(line: str) -> Iterable[str]:
    for word in re.findall(r"[^\s,;{}]+", line):
        if word.startswith(COMMENT_STARTS):
            return
        yield word


def claim(sample: Sample) -> Claim | None:
    """Two dashed words on each line are more likely two names, unless they join up as edges."""
    lines = [list(_words(line)) for line in sample.lines]
    words = [word for line in lines for word in line]
    if not words or not all(map(is_dashed, words)):
        return None
    paths = [_DASH.split(word) for word in words]
    join_up = not has_repeats(words) and not {path[0] for path in paths}.isdisjoint(
        path[-1] for path in paths
    )
    if join_up:
        return Claim(Fit.CHECKED)
    if all(len(line) == 2 for line in lines):
        return Claim(
            Fit.POSSIBLE, [advice("a-b was read as a name. If it is an edge, use", format="dashed")]
        )
    return Claim(
        Fit.SHAPED, [advice("a-b was read as an edge. If it is a name, use", format="edgelist")]
    )


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """A word with several dashes is a path."""
    builder = options.builder("dashed")
    builder.names_are_typed = True
    for number, line in enumerate(lines_of(text), 1):
        for word in _words(line):
            if options.guessed and not is_dashed(word):
                message = f"{shown(word)} is no edge like those above. Write it as a-b."
                raise InputError(message, number, line.find(word) + 1)
            path = [builder.vertex(name) for name in _DASH.split(word) if name]
            for tail, head in pairwise(path):
                builder.link(tail, head, directed=False)
    if builder.index:
        yield builder.build()
