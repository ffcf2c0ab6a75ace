"""Co-tree text, such as `(a * b) >> c`. The parser is in `expression.py`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import head_rows
from pycore.formats.typed.cotree_parser import BARE_NAME, parse_cotree
from pycore.graphs.cotree import CoTree
from pycore.graphs.names import QUOTED
from pycore.messages import advice

_OPERATOR = r"(?:[+*∪×≫]|>>)"
_BETWEEN = r"(?>(?:[\s()]++|\#[^\n]*+)*)"
_PLAIN_NAME = rf"(?:{QUOTED}|\w[\w.']*+)"
_CLEAN = re.compile(rf"{_BETWEEN}(?>(?:{_PLAIN_NAME}{_BETWEEN}{_OPERATOR}{_BETWEEN})+)")
_CLEAN_END = re.compile(rf"(?>{_PLAIN_NAME}?){_BETWEEN}>?")
_NAME = rf"(?:{QUOTED}|{BARE_NAME})"
_GAP = r"(?>(?:\s++|\#[^\n]*+)*)"
_START = (
    rf"(?>(?:\(|\s++|\#[^\n]*+)*){_NAME}(?>(?:\)|\s++|\#[^\n]*+)*){_OPERATOR}"
    rf"|{_GAP}(?>(?:\({_GAP})+)(?:{_NAME}{_GAP}(?>(?:\){_GAP})*))?\Z"
)
_SIGNS_NOTE = advice(
    "+ and * were read as operators. If they are part of names, use", format="edgelist"
)


def claim(sample: Sample) -> Claim | None:
    """Names and operators in turn; or a start like that, for the parser to find the mistake."""
    head = sample.head
    notes = [_SIGNS_NOTE] if re.match(r"\w+[+*][ \t]", head) else []
    if (clean := _CLEAN.match(head)) and _CLEAN_END.fullmatch(head, clean.end()):
        return Claim(Fit.MARKED, notes)
    if re.match(_START, sample.opening) and not _has_signed_names(head):
        # Only a deep co-tree fills the whole head with opening parentheses.
        return Claim(Fit.SHAPED if head.strip("( \n") else Fit.MARKED, notes)
    return None


def _has_signed_names(head: str) -> bool:
    """`Na+ Cl-` on one line and `K+ Cl-` on the next are edges, and so is `a +1`."""
    rows = [row.cells for row in head_rows(head, " ")]
    if not rows or any(re.fullmatch(_OPERATOR, cell) for cells in rows for cell in cells):
        return False
    if re.search(r"->|--|,", re.sub(QUOTED, "", " ".join(rows[0]))):
        return True
    are_pairs = all(len(cells) >= 2 and "(" not in cells[0] for cells in rows)
    return len(rows) > 1 and are_pairs and not re.search(_OPERATOR + "$", rows[0][-1])


def read(text: str, options: ReadOptions) -> Iterator[CoTree]:
    """The one co-tree."""
    yield parse_cotree(text, undirected=options.undirected)
