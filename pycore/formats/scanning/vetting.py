"""The evidence against a list of pairs that was only guessed to be one.

Almost any text can be split into two names a line, so the result has to look like a graph.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container
from itertools import chain, filterfalse

from pycore.errors import InputError
from pycore.formats.scanning import suspects
from pycore.formats.scanning.lines import is_id_like, is_weight
from pycore.formats.scanning.suspects import Objection
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.names import QUOTED, shown, unquote
from pycore.messages import Message, advice, option, parts_of

_ODD_CHARACTER = re.compile(r"[^\w\n.'-]")
_CODE = re.compile(r"[=\\{}]|:$|:\w++ \w++:|^[!-/:-@\[-`{-~]+$")
_MOST_LABEL_COLUMNS = 2
_NUMBERS_FOR_A_STRAY_WORD = 4
"""With this many numbered vertices for each word, a word that is used once is no vertex."""


def vet(
    builder: GraphBuilder, text: str, quoted: Container[str], *, are_links: bool = False
) -> None:
    """Raise `InputError` at what speaks against the reading. `quoted` names are beyond doubt."""
    names = [name for name in map(str, builder.index) if name not in quoted]
    _refuse(text, _odd_name(builder, names) or _no_links(builder, names))
    if not are_links:
        _refuse(text, _odd_column(builder) or _stray_word(builder, names))


def vet_names(builder: GraphBuilder, text: str, quoted: Container[str] = ()) -> None:
    """Refuse or point out names that are unlikely to be vertices, even where rows are links."""
    names = [name for name in map(str, builder.index) if name not in quoted]
    _refuse(text, next(suspects.objections(builder, names), None))
    for doubt in suspects.doubts(builder, names):
        builder.warn(doubt)


def _refuse(text: str, objection: Objection | None) -> None:
    if objection:
        culprit, reason = objection
        found = re.search(rf"(?<!\w){re.escape(culprit)}(?!\w)", text)
        offset = found.start() if found else 0
        line = text[text.rfind("\n", 0, offset) + 1 : offset + 200].partition("\n")[0].strip()
        where = "" if line == culprit else f" The line is {shown(line)}."
        parts = (x.replace("\0", where) if isinstance(x, str) else x for x in parts_of(reason))
        raise InputError.at(text, offset, Message(*parts))


def quoted_names(text: str) -> set[str]:
    """What stands in quotes anywhere in `text`."""
    return {unquote(found) for found in re.findall(QUOTED, text)} if '"' in text else set()


def _odd_name(builder: GraphBuilder, names: list[str]) -> Objection | None:
    if not _ODD_CHARACTER.search("\n".join(names)):
        return None
    for name in names:
        is_unbalanced = any(name.count(one) != name.count(other) for one, other in ("()", "[]"))
        if is_unbalanced or (_CODE.search(name) and "://" not in name):
            return name, advice(
                f"{shown(name)} does not look like the name of a vertex.\0 If it is one, put "
                "it in quotes or use",
                format=builder.format,
            )
    return None


def _no_links(builder: GraphBuilder, names: list[str]) -> Objection | None:
    if builder.has_links or not names:
        return None
    are_running = names in ([str(n + first) for n in range(len(names))] for first in (0, 1))
    if are_running or all(re.fullmatch(r"[a-z]\d*|[A-Z]", name) for name in names):
        return None
    return names[0], (
        f"{shown(names[0])} is no known graph, and there are no edges here.\0 Write edges such as "
        "a -- b. For a graph of lone vertices, put each name in quotes."
    )


def _odd_column(builder: GraphBuilder) -> Objection | None:
    """Further columns must be weights or labels: neither neighbours, nor the rest of a sentence."""
    attributes = builder.attributes
    columns = list(attributes.columns.values())
    if not columns:
        return None
    links = len(attributes.tails)
    values = [set(column.values()) for column in columns]
    labels = [different for different in values if not all(map(is_weight, different))]
    partial = [column for column in columns if attributes.bare or len(column) < links]
    names_recur = len(builder.index) < 2 * links or attributes.bare
    is_sentence = labels and not names_recur and not all(map(is_id_like, map(str, builder.index)))
    neighbours = [seen for seen in values if len(seen) > 1 and seen <= builder.index.keys()]
    if (
        is_sentence
        or len(labels) > _MOST_LABEL_COLUMNS
        or any(2 * len(seen & builder.index.keys()) > len(seen) for seen in labels)
        or len(partial) > 1
        or (partial and labels)
        or len(neighbours) == len(columns) > 1
        or (links == 1 and len(columns) > 1 and not attributes.bare)
    ):
        entry = next(iter(columns[-1]))
        return str(list(builder.index)[attributes.tails[entry]]), advice(
            "The columns after the second look like neither weights nor labels.\0 If each line "
            "is a vertex and its neighbours, use "
            + option("format", "adjlist")
            + ". Put quotes round names that have "
            "spaces. To read the first two columns all the same, use",
            format=builder.format,
        )
    return None


def _stray_word(builder: GraphBuilder, names: list[str]) -> Objection | None:
    """A title, a total or a remark among numbered vertices."""
    words = [name for name in names if not name.isdigit() and not is_weight(name)]
    if not words or len(words) == len(names):
        return None
    uses = Counter(chain.from_iterable(builder.successors))
    is_rare = len(names) > (_NUMBERS_FOR_A_STRAY_WORD + 1) * len(words)
    are_few = 2 * len(words) < len(names)
    for word in filterfalse(is_id_like, words):
        number = builder.index[word]
        neighbours = len({*builder.successors[number]}) or uses[number]
        is_linked_twice = builder.successors[number] and uses[number] and not builder.undirected
        if (are_few and not neighbours) or (is_rare and neighbours == 1 and not is_linked_twice):
            return word, (
                f"{shown(word)} stands among numbered vertices, and may be a title or a remark.\0 "
                "Remove the line, or put the name in quotes if it is a vertex."
            )
    return None
