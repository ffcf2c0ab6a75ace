"""Adjacency lists: a vertex, then its out-neighbours, as `a: b c` or `a b c`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.builder import GraphBuilder
from pycore.errors import InputError
from pycore.formats.lines import delimited_rows, find_delimiter, lines_of
from pycore.graph import Graph
from pycore.names import OPENING_QUOTES, QUOTED, unquote

LABEL = re.compile(rf"""\s*+({QUOTED}|[^:"#%\n]{{1,200}}+)\s*+:""")
_WORD = re.compile(rf"""{QUOTED}|(?:#|%|//).*|[^\s,;"\[\]{{}}]+|\"""")


def read_adjacency_list(text: str, undirected: bool) -> Iterator[Graph]:
    """With a colon after each vertex, or as the rows of a table."""
    builder = GraphBuilder("adjlist", undirected=undirected)
    for name, *neighbours in _labelled_rows(text) if has_labels(text) else _plain_rows(text):
        tail = builder.vertex(name)
        for neighbour in neighbours:
            builder.link(tail, builder.vertex(neighbour), directed=True)
    yield builder.build()


def has_labels(text: str) -> bool:
    """Whether the first lines start like `a:`, and the colon is not part of a name."""
    lines = [line for line in lines_of(text[:20_000]) if names_in(line[:200], 0)][:20]
    labels = [(line, label) for line in lines if (label := LABEL.match(line))]
    if not labels or not LABEL.match(lines[0]) or 2 * len(labels) <= len(lines):
        return False
    return all(
        ":" not in re.sub(QUOTED, "", line[label.end() :]).split("#")[0]
        and not re.search(r"[{\t;]|->|--|,\S", re.sub(QUOTED, "", label[1].strip()))
        and (len(label[1].split()) == 1 or not line[label.end() : label.end() + 1].strip())
        for line, label in labels
    )


def names_in(text: str, line: int, offset: int = 0) -> list[str]:
    """The names in a list with any commas, brackets and a final comment. Line 0 never fails."""
    names = []
    for match in _WORD.finditer(text):
        word = match[0]
        if word == '"' and line:
            raise InputError("This quote is never closed. Close it.", line, offset + match.end())
        if re.fullmatch(QUOTED, word):
            names.append(unquote(word))
        elif not word.startswith(("#", "%", "//")):
            names.append(word)
    return names


def _labelled_rows(text: str) -> Iterator[list[str]]:
    rows = []
    for number, line in enumerate(lines_of(text), 1):
        if label := LABEL.match(line) if not line.lstrip().startswith("//") else None:
            name = label[1].strip()
            quoted = name[:1] in OPENING_QUOTES and re.fullmatch(QUOTED, name)
            rows.append((unquote(name) if quoted else name, number, line, label.end()))
        elif len(names := names_in(line, number)) > 1:
            raise InputError("This line has no colon. Write it as vertex: neighbours.", number)
        elif names:
            rows.append((names[0], number, "", 0))
    spaced = {name for name, *_ in rows if " " in name}
    for name, number, line, start in rows:
        rest = line[start:]
        items = [item.strip() for item in re.split("[,;\t]", rest)]
        # Where commas or tabs separate, a name may have spaces.
        if not re.search(r"""["'“#%\[{]""", rest) and (len(items) > 1 or items[0] in spaced):
            by_item = [item for item in items if item]
            if len(by_item) > 1 or spaced.intersection(by_item):
                yield [name, *by_item]
                continue
        yield [name, *names_in(rest, number, start)]


def _plain_rows(text: str) -> Iterator[list[str]]:
    delimiter = find_delimiter(text)
    for row in delimited_rows(text, delimiter):
        names = (
            names_in(row.text, row.number) if delimiter == " " else list(filter(None, row.cells))
        )
        if names:
            yield names
