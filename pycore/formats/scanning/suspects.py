"""Names that a guessed reading took for vertices, but that are more likely something else."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import filterfalse

from pycore.formats.scanning.lines import NUMBER, REMARK, is_id_like
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.names import shown
from pycore.messages import advice

Objection = tuple[str, str]
"""The word to point at, and the message, in which a zero character stands for the line."""

NOTHING = re.compile(r"n/?a|#n/a|nan|none|null|nil|[-–—∅?]", re.IGNORECASE)
"""What people and programs write where there is no vertex."""
_DOTS = re.compile(r"\.{2,}|[…⋮⋯]")
_SUM = re.compile(r"(?:grand )?total[e]?:?|sum(?:me|a|ma)?:?|somme:?|gesamt:?", re.IGNORECASE)
_RULE = re.compile(r"[-=_+]{3,}")
_TITLE = re.compile(r"(?:di)?graph|case|test|instance|example|vertices|nodes|edges|arcs", re.I)
_TWO_NAMES = re.compile(r"\(?(\w+)\s*[-–—, ]\s*(\w+)\)?")
_WITH_A_WEIGHT = re.compile(r"(.{1,200}?)\s?[ (:=/\[]\s?\d+(?:\.\d+)?[)\]]?")
_FRACTION = re.compile(r"[-+−]?\d*+[.,]0*+[1-9]\d*+")
_LEAST_ROWS = 3
_AS_TRIPLES = "Write one link a line, as a b 3."


def objections(builder: GraphBuilder, names: list[str]) -> Iterator[Objection]:
    """What speaks against `names`, which are some of the builder's vertices."""
    force = advice("If it is a vertex, use", format=builder.format)
    punctuated = [name for name in names if not name.isalnum()]
    for name in filter(_DOTS.fullmatch, punctuated):
        yield name, "Dots are not expanded.\0 List every link, or name a family."
    if not builder.direction_is_assumed:
        return  # Whoever writes an arrow means its ends.
    for name in filter(_RULE.fullmatch, punctuated):
        yield name, "This looks like a rule in a printed table.\0 Remove the line. " + force
    for name in filter(REMARK.search, punctuated):
        yield name, f"{shown(name)} seems to end in a remark.\0 Give that its own line. " + force
    for name in filter(_SUM.fullmatch, names[-2:]):
        if _has_the_last_row_to_itself(builder, name):
            yield name, f"{shown(name)} looks like a row of sums.\0 Remove the row. " + force
    words = list(filterfalse(str.isdigit, names))
    if words and len(words) < len(names) and all(map(_TITLE.fullmatch, words)):
        remedy = "Remove such lines, and give one graph. " + force
        yield words[0], f"{shown(words[0])} looks like a title.\0 " + remedy
    if not punctuated or not builder.has_links:
        return
    if _are_links_with_weights(builder, punctuated):
        name = next(filter(_TWO_NAMES.fullmatch, punctuated))
        yield name, f"{shown(name)} looks like a link, with a weight.\0 {_AS_TRIPLES} " + force
    if weighted := _heads_with_weights(builder, punctuated):
        name = weighted[0]
        yield name, f"{shown(name)} looks like a vertex and a weight.\0 {_AS_TRIPLES} " + force
    if lists := _lists_of_neighbours(builder, punctuated):
        remedy = "Write each vertex's neighbours as a: b c. " + force
        yield lists[0], f"{shown(lists[0])} looks like several vertices.\0 " + remedy
    fractions = list(filter(_FRACTION.fullmatch, punctuated)) if _is_a_matching(builder) else []
    if len(fractions) >= _LEAST_ROWS:
        yield fractions[0], "These rows look like points or measurements.\0 Give links. " + force


def doubts(builder: GraphBuilder, names: list[str]) -> Iterator[str]:
    """Notes on `names`, where a refusal would turn away too many real graphs."""
    if name := next(filter(NOTHING.fullmatch, names), None):
        yield f"{shown(name)} was read as a vertex. If it means that there is none, remove it."
    if names and _is_a_matching(builder) and not all(map(is_id_like, names)):
        yield "No two links share a vertex. If the rows describe vertices, give the links instead."


def _has_the_last_row_to_itself(builder: GraphBuilder, name: str) -> bool:
    """Whether only a number may come after this vertex, and nothing else is linked with it."""
    number = builder.index[name]
    later = list(map(str, builder.index))[number + 1 :]
    heads = set(builder.successors[number])
    tails = {tail for tail, its_heads in enumerate(builder.successors) if number in its_heads}
    is_late = number > 1 and len(later) <= 1 and all(map(NUMBER.fullmatch, later))
    return is_late and tails <= heads and len(heads) == len(later)


def _are_links_with_weights(builder: GraphBuilder, punctuated: list[str]) -> bool:
    """As in `a-b 3`: each link joins a number with two names, and those join up."""
    pairs = {name: pair for name in punctuated if (pair := _TWO_NAMES.fullmatch(name))}
    if {pair[1] for pair in pairs.values()}.isdisjoint(pair[2] for pair in pairs.values()):
        return False
    is_pair = [name in pairs for name in builder.index]
    others = (str(name) for name in builder.index if name not in pairs)
    links = ((tail, head) for tail, heads in enumerate(builder.successors) for head in heads)
    return all(map(NUMBER.fullmatch, others)) and all(is_pair[u] != is_pair[v] for u, v in links)


def _heads_with_weights(builder: GraphBuilder, punctuated: list[str]) -> list[str]:
    """Dead ends like `b(3)`, if they end half of the links, and some `b` is a vertex elsewhere."""
    index, successors = builder.index, builder.successors
    stems = {index[x]: found[1] for x in punctuated if (found := _WITH_A_WEIGHT.fullmatch(x))}
    if not any(stem in index for stem in stems.values()):
        return []
    links = [(u, v) for u, heads in enumerate(successors) if u not in stems for v in heads]
    weighted = [v for u, v in links if v in stems and index.get(stems[v]) != u]
    is_typical = 2 * len(weighted) >= len(links) and not _lead_on(builder, stems)
    return [name for name in punctuated if index[name] in stems] if is_typical else []


def _lists_of_neighbours(builder: GraphBuilder, punctuated: list[str]) -> list[str]:
    """Names like `b,c` whose parts are all vertices, if every name with parts is a dead end."""
    index = builder.index
    lists = {name: parts for name in punctuated if len(parts := re.split(r"[,;|\s]+", name)) > 1}
    if _lead_on(builder, map(index.__getitem__, lists)):
        return []
    return [name for name, parts in lists.items() if all(part in index for part in parts)]


def _lead_on(builder: GraphBuilder, vertices: Iterable[int]) -> bool:
    """Whether any of `vertices` is no dead end."""
    way_back = 1 if builder.undirected else 0
    return any(len(set(builder.successors[vertex])) > way_back for vertex in vertices)


def _is_a_matching(builder: GraphBuilder) -> bool:
    links = sum(map(len, builder.successors)) // (2 if builder.undirected else 1)
    return builder.direction_is_assumed and len(builder.index) == 2 * links >= 2 * _LEAST_ROWS
