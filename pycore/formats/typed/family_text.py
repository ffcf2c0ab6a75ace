"""A named family, an operation on such, or a range, in the language of `pycore.families`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import combinations

from pycore import limits
from pycore.errors import InputError, TimeLimitError
from pycore.families.catalogue import family_called, family_like
from pycore.families.language.parser import parse_family
from pycore.families.language.program import Member, Program
from pycore.formats.declared import graph6
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import has_repeats
from pycore.formats.typed.cotree_parser import parse_cotree
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import QUOTED, shown
from pycore.messages import advice

_MOST_LINES, _MOST_WORDS = 3, 4
_WORD = re.compile(r"[^\W_]+(?:_[^\W_]+)*")
_LABEL = re.compile(r"[A-Za-z]\d+")
_LOOP = re.compile(
    r"\bfor\s+(?:all\s+)?(?:\d\s*[<≤]|[A-Za-z](?>(?:\s*,\s*[A-Za-z])*)"
    r"(?:\s+(?:mod|in|from)\s+\S|\s*[=∈>≥]))|(?:_\{|\[)[ij]\s*[-+]\s*\d"
)
_SET_RULE = (
    r"\b[EA](?:_\w|\([^=]{0,30}\))?[\s&]*=",
    r"(?:[_^]\{?\d?[a-z]|[ᵢⱼ])(?![a-z]{2}|[a-z]\b)",
    r"[:|]|\\(?:mid|colon)\b",
    r"[<≤=∈]|\\(?:le|in)",
)
"""A set of edges, an index that is a letter, "such that", and a range."""
_EDGE_FORMATS = ("edgelist", "csv", "dashed")
_COTREE_NOTE = advice(
    "This was read as a co-tree, in which each name is one vertex. If the names are graphs, use",
    format="family",
)
_FIRST_NAME = re.compile(r"[\s($]*+(?>(?:\w++\.)?)([^\W\d][\w–-]*+(?>(?: [^\W\d]{3,})*))")


def claim(sample: Sample) -> Claim | None:
    """What parses is one. What does not is refused only if it can hardly be anything else."""
    if len(sample.text) > limits.MAX_FAMILY_CHARACTERS or not sample.lines:
        return None
    if _are_rules("\n".join(sample.lines)):
        return Claim(Fit.MARKED)
    if len(sample.lines) > _MOST_LINES:
        return None
    line = " ".join(sample.lines)
    if re.search(r"--|->|<-|[\"']", line.partition("#")[0]) or graph6.is_valid(line):
        return None
    if (leaves := _cotree_leaves(sample.text)) is not None and len(leaves) > 1:
        are_graphs = all(map(is_family, leaves)) or is_family(sample.text)
        return Claim(Fit.POSSIBLE, [_COTREE_NOTE], rivals=["cotree"]) if are_graphs else None
    try:
        program = parse_family(sample.text)
    except InputError as error:
        if _is_an_attempt(line, len(sample.lines)):
            return Claim(Fit.MARKED if _are_all_graphs(line) else Fit.CHECKED, refusal=error)
        return _claim_short(line, error) if len(sample.lines) == 1 else None
    if program.has_rules:  # Without a loop, they are a plain list of edges.
        return None
    if len(program.expressions) > 1 and _could_be_edges(sample.lines):
        notes = [advice("If these are graphs, and no vertices, use", format="family")]
        return (
            Claim(Fit.POSSIBLE, notes, rivals=_EDGE_FORMATS)
            if ", " in line and "-" not in line
            else None
        )
    return Claim(Fit.MARKED, refusal=program.doubt)


def _are_rules(text: str) -> bool:
    """Links with a loop or a shifted index, or the marks of `_SET_RULE` in their order."""
    if re.match(r"[<\[{/*]|(?:strict\s+)?(?:di)?graph\b", text):
        return False
    text, at = re.sub(rf"(?<!\w)(?:{QUOTED})|#.*", "", text), 0
    if re.search(r"--|->|<-|[→~]", text) and _LOOP.search(text):
        return True
    for mark in _SET_RULE:
        found = re.compile(mark).search(text, at)
        if not found:
            return False
        at = found.end()
    return True


def _could_be_edges(lines: list[str]) -> bool:
    """Whether a list of graphs is as likely `P1,P2`, rows of a table, or `P1 - a, P2 - a`."""
    is_plain = all(re.fullmatch(r"[\w\s,-]+", line) for line in lines)
    is_a_pair = re.fullmatch(r"[A-Za-z]\d+,\s*[A-Za-z]\d+", lines[0])
    return is_plain and bool(
        len(lines) > 1 or is_a_pair or re.search(r"-\s*(?![ev]\b)\w", lines[0])
    )


def _claim_short(line: str, error: InputError) -> Claim | None:
    """A few words that hold a graph's name are about that graph, and no edge that ends at it."""
    words = _WORD.findall(line)
    if len(words) > _MOST_WORDS or has_repeats([word for word in words if not word.isdigit()]):
        return None
    if all(map(_LABEL.fullmatch, words)):  # As in P1 P2.
        return None
    runs = (" ".join(words[start:end]) for start, end in combinations(range(len(words) + 1), 2))
    in_words = " ".join(word for word in words if len(word) > 1 and not word.isdigit())
    name = in_words if family_called(in_words) else next(filter(is_family, runs), None)
    if name is None:
        return None
    message = error.message + f" If {shown(name)} is a vertex, write each edge as a -- b."
    return Claim(Fit.CHECKED, refusal=InputError(message, error.line, error.column))


def _cotree_leaves(text: str) -> list[str] | None:
    try:
        return list(map(str, parse_cotree(text).vertices))
    except InputError:
        return None


def _is_an_attempt(line: str, lines: int) -> bool:
    if re.search(r"\bfor [a-z] ?(?:in|=|from) ?\w+ ?(?:\.\.|to)|□", line):
        return True
    first = _FIRST_NAME.match(line)
    if not first or lines > 1:
        return False
    name, rest = first[1], line[first.end() :]
    if re.fullmatch(r"\((?>[\d\s.,]*)\)", rest):
        return True
    if is_family(name) or re.fullmatch(r"[KCPQW](?:_\w*)?|GP", name):
        return (
            bool(re.match(r"[({]|\s*x\b", rest)) or _are_all_graphs(line) or name[-1:] + rest == "_"
        )
    is_alone = " " not in name or name.lower().endswith(" graph")
    return (
        is_alone and bool(re.match(r"\((?![\[{])|$| \d+$", rest)) and family_like(name) is not None
    )


def _are_all_graphs(line: str) -> bool:
    """Whether operators join nothing but the names of graphs."""
    parts = re.split(r"[+*×∪∘]", line)
    return len(parts) > 1 and all(
        is_family(part.strip("( ")) or is_family(part.strip("() ")) for part in parts
    )


def is_family(text: str) -> bool:
    """Whether `text` names a graph."""
    try:
        return not parse_family(text).has_rules
    except InputError:
        return False


def read(text: str, options: ReadOptions) -> Iterator[BaseGraph | InputError]:
    """The graph, or each member of the range. One that is invalid loses no other."""
    program = parse_family(text)
    for member in program.members():
        yield member_of(program, member, options.undirected)


def member_of(program: Program, member: Member, undirected: bool) -> BaseGraph | InputError:
    """One graph; or, in a range, the reason why there is none."""
    try:
        return program.build(member, undirected=undirected)
    except (InputError, TimeLimitError) as error:
        if not (parameters := program.parameters(member)):
            raise
        reason = (
            error if isinstance(error, InputError) else InputError("Building took too long.", 1)
        )
        reason.parameters = dict(parameters)
        return reason
