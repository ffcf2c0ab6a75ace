"""What nauty's showg and listg print: lists, edges (-e), matrices (-a, -A) or dreadnaut (-d)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain, pairwise

from pycore import limits
from pycore.clock import paced
from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.lines import first_number
from pycore.graphs.graph import Graph

_TITLE = re.compile(
    r"^[ \t]*+(?:(?:Di)?[Gg]raph \d++, order (\d{1,18})\."
    r"|(?>(?:![^\n]*+\s++)?)n=(\d{1,18})(?: \$=\d++)?(?: d)? ?g\b)",
    re.MULTILINE,
)
_LIST = re.compile(r"\s*+(\d++)\s*+:([\d\s]*+)[;.]")

_Pairs = list[tuple[str, str]]


def claim(sample: Sample) -> Claim | None:
    """The title of the first graph."""
    return marked_if(_TITLE.match(sample.head))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Each graph. It is directed only if some arc lacks its opposite."""
    if not _TITLE.match(text.lstrip()):
        raise InputError("Expected a title such as “Graph 1, order 6.” Run showg without -q.", 1)
    for title, following in pairwise(chain(_TITLE.finditer(text), [None])):
        assert title is not None
        size = int(title[1] or title[2])
        limits.enforce(size, limits.MAX_VERTICES, "vertices")
        body = text[title.end() : following.start() if following else len(text)]
        pairs = _arcs(body.rstrip().removesuffix("$$"), size)
        first = None if pairs is None else first_number(set(chain(*pairs)), size)
        if pairs is None or first is None:
            message = f"This is not a graph on {size} vertices as showg prints it. Copy all of it."
            raise InputError.at(text, title.start(), message)
        builder = options.builder("showg")
        builder.numbered_vertices(size, 0 if re.match(r"\s*0\s*:", body) else first)
        directed = set(pairs) != {(head, tail) for tail, head in pairs}
        for tail, head in pairs:
            if directed or int(tail) <= int(head):
                builder.link_names(tail, head, directed)
        yield builder.build()


def _arcs(body: str, size: int) -> _Pairs | None:
    if ":" in body:
        lists = _LIST.findall(body)
        if len(lists) != size or _LIST.sub("", body).strip():
            return None
        return [(tail, head) for tail, heads in paced(lists) for head in heads.split()]
    words = body.split()
    bits = "".join(words)
    if len(bits) == size * size and not bits.strip("01"):
        ones = (divmod(one.start(), size) for one in paced(re.finditer("1", bits)))
        return [(str(tail), str(head)) for tail, head in ones]
    if words[:2] != [str(size), str(len(words) // 2 - 1)] or len(words) % 2:
        return None
    pairs = list(zip(words[2::2], words[3::2], strict=True))
    # An undirected graph has each edge once, with its lower end first.
    if all((len(tail), tail) <= (len(head), head) for tail, head in pairs):
        pairs += [(head, tail) for tail, head in pairs if tail != head]
    return pairs
