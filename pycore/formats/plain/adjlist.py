"""Adjacency lists: a vertex, then its out-neighbours, as `a: b c` or `a b c`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, pairwise

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import (
    ARROW,
    Row,
    delimited_rows,
    find_delimiter,
    has_repeats,
    is_id_like,
    is_weight,
    lines_of,
)
from pycore.formats.scanning.suspects import NOTHING
from pycore.formats.scanning.vetting import quoted_names, vet, vet_names
from pycore.graphs.graph import Graph
from pycore.graphs.names import OPENING_QUOTES, QUOTED, shown, unquote
from pycore.messages import advice

LABEL = re.compile(rf"""\s*+({QUOTED}|[^:"#%\n]{{1,200}}+)\s*+:""")
_NEIGHBOURHOOD = re.compile(r"^[ \t]*+(?:N\+?|Γ|[Aa]dj)[(\[](\w++)[)\]] *+=(?= *+[{\[∅])", re.M)
_COUNTS = re.compile(r"\s*(\d+)(?:\s+(\d+))?\s*")
_WORD = re.compile(rf"""{QUOTED}|(?:#|%|//).*|[^\s,;"\[\]{{}}]+|\"""")


def claim(sample: Sample) -> Claim | None:
    """Colons are telling. Without them, each row must start with another vertex."""
    if _NEIGHBOURHOOD.match(sample.head):
        return Claim(Fit.MARKED)
    if has_labels(sample.head):
        note = advice(
            "A colon was read as ending a vertex. If it is part of a name, use", format="edgelist"
        )
        is_spaced = re.search(r":\s", sample.head)
        return Claim(Fit.CHECKED) if is_spaced else Claim(Fit.SHAPED, [note])
    if not any(len(row.cells) > 2 for row in sample.rows) or re.search(
        ARROW, "".join(sample.lines[:1])
    ):
        return None
    if any(re.search(r"\s\{['\"}]", line) for line in sample.lines):
        return None
    rows = _without_counts(
        [names for row in sample.rows if (names := _names(row, sample.delimiter))]
    )
    heads = [row[0] for row in rows]
    if has_repeats(heads) or any(map(has_repeats, rows)):
        return None
    further = [name for row in rows for name in row[2:]]
    are_numbered = all(name.isdigit() for row in rows for name in row[:2])
    if not all(name.isdigit() if are_numbered else not is_weight(name) for name in further):
        return None
    arcs = {(row[0], name) for row in rows for name in row[1:]}
    named = [head for _, head in arcs]
    if arcs and all((head, tail) in arcs for tail, head in arcs):
        return Claim(Fit.CHECKED)
    if len(set(map(len, rows))) == 1:
        note = advice("If each line is a vertex and its neighbours, use", format="adjlist")
        is_possible = further and not any(" " in name for name in named)
        return Claim(Fit.POSSIBLE, [note]) if is_possible else None
    are_listed = 2 * sum(name in heads for name in named) >= len(named)
    if are_listed or sample.delimiter != " " or all(map(is_id_like, named)):
        other = "edgelist" if sample.delimiter == " " else "csv"
        note = "Each line was read as a vertex and its neighbours. If the columns after the second"
        return Claim(Fit.SHAPED, [advice(f"{note} are weights or labels, use", format=other)])
    return None


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """With a colon after each vertex, or as the rows of a table. Each list is one graph."""
    text = _NEIGHBOURHOOD.sub(lambda found: f"{found[1]}:".rjust(len(found[0])), text)
    rows = list(_labelled_rows(text, options) if has_labels(text) else _plain_rows(text))
    for block in _separate_lists(rows, options):
        if options.guessed:
            _refuse_properties(block, text)
        builder = options.builder("adjlist")
        builder.names_are_typed = builder.direction_is_assumed = True
        listed = {row[0] for row in block}
        for name, *neighbours in block:
            tail = builder.vertex(name)
            is_a_word = len(neighbours) == 1 and neighbours[0] not in listed
            if options.guessed and is_a_word and NOTHING.fullmatch(neighbours[0]):
                builder.warn(f"{shown(neighbours[0])} was read as no neighbours.")
                continue
            for neighbour in neighbours:
                builder.link(tail, builder.vertex(neighbour), directed=True)
        if options.guessed:
            vet(builder, text, quoted := quoted_names(text), are_links=True)
            vet_names(builder, text, quoted)
            if _could_be_named_links(block):
                builder.warn(
                    advice("If each line is a link's name and its ends, use", columns="2,3")
                )
        yield builder.build()


def _could_be_named_links(rows: list[list[str]]) -> bool:
    """As in `e1: a b`."""
    named = {name for row in rows for name in row[1:]}
    return len(rows) > 1 and all(len(row) == 3 and row[0] not in named for row in rows)


def _without_counts(rows: list[list[str]]) -> list[list[str]]:
    """`rows` without a first one that gives their number, and perhaps that of the links."""
    links = sum(len(row) - 1 for row in rows[1:])
    size = str(len(rows) - 1)
    is_counts = rows[:1] in ([[size]], [[size, str(links)]], [[size, str(links // 2)]])
    # A vertex of that name may come first, but then the others are one fewer than it says.
    is_vertex = any(size in row[1:] for row in rows) and all(row[0] != size for row in rows[1:])
    return rows[1:] if is_counts and len(rows) > 2 and not is_vertex else rows


def _separate_lists(rows: list[list[str]], options: ReadOptions) -> list[list[list[str]]]:
    """Split where the first vertex comes again, if each part has a row for all its vertices."""
    if options.guessed:
        rows = _without_counts(rows)
    starts = [place for place, row in enumerate(rows) if row[0] == rows[0][0]]
    blocks = [rows[start:end] for start, end in pairwise([*starts, len(rows)])]
    for block in blocks if len(blocks) > 1 else ():
        if not {row[0] for row in block}.issuperset(chain.from_iterable(block)):
            return [rows]
    return blocks


def _refuse_properties(rows: list[list[str]], text: str) -> None:
    """Lines such as "Girth: 3" below the lists of numbered vertices."""
    named = {name for row in rows for name in row[1:]}
    for name, *_ in rows if rows[0][0].isdigit() else ():
        if not is_id_like(name) and name not in named:
            message = f"{shown(name)} looks like a property, not a vertex. Remove such lines."
            raise InputError.at(
                text, text.find(name), advice(message + " Else use", format="adjlist")
            )


def has_labels(text: str) -> bool:
    """Whether the first lines start like `a:`, and the colon is not part of a name."""
    lines = [line for line in lines_of(text[:20_000]) if names_in(line[:200], 0)][:20]
    labels = [(line, label) for line in lines if (label := LABEL.match(line))]
    if (
        not labels
        or not (LABEL.match(lines[0]) or _COUNTS.fullmatch(lines[0]))
        or 2 * len(labels) <= len(lines)
    ):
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
        if word[0] in OPENING_QUOTES and re.fullmatch(QUOTED, word):
            names.append(unquote(word))
        elif not word.startswith(("#", "%", "//")):
            names.append(word)
    return names


def _labelled_rows(text: str, options: ReadOptions) -> Iterator[list[str]]:
    rows = []
    for number, line in enumerate(lines_of(text), 1):
        if label := LABEL.match(line) if not line.lstrip().startswith("//") else None:
            name = label[1].strip()
            quoted = name[:1] in OPENING_QUOTES and re.fullmatch(QUOTED, name)
            rows.append((unquote(name) if quoted else name, number, line, label.end()))
        elif not rows and options.guessed and (counts := _COUNTS.fullmatch(line)):
            rows.append((counts[1], number, counts[2] or "", 0))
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
    return filter(
        None, (_names(row, delimiter, row.number) for row in delimited_rows(text, delimiter))
    )


def _names(row: Row, delimiter: str, line: int = 0) -> list[str]:
    return names_in(row.text, line) if delimiter == " " else list(filter(None, row.cells))
