"""Tells the format from the text alone, and notes any other reading that is plausible."""

from __future__ import annotations

import re
from itertools import islice

from pycore.cograph.expression import BARE_NAME
from pycore.errors import InputError
from pycore.formats import graph6, matrix_market
from pycore.formats.lines import COMMENT_STARTS, NUMBER, find_delimiter, head_rows, lines_of
from pycore.names import QUOTED

_HEAD = 1 << 16
_NAME = rf"(?:{QUOTED}|{BARE_NAME})"
_GAP = r"(?>(?:\s++|\#[^\n]*+)*)"
_COTREE = re.compile(
    rf"(?>(?:\(|\s++|\#[^\n]*+)*){_NAME}(?>(?:\)|\s++|\#[^\n]*+)*)(?:[+*∪×≫]|>>)"
    rf"|{_GAP}(?>(?:\({_GAP})+)(?:{_NAME}{_GAP}(?>(?:\){_GAP})*))?\Z"
)
_WORD = rf"(?:{QUOTED}|\w[\w.']*+)"
_ARROW_LINE = re.compile(rf"\s*+(?:{_WORD}(?>(?:\s*+(?:--|<?->)\s*+{_WORD})+)|{QUOTED})\s*+")
_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE|!--|(?:\w+:)?graph(?:ml)?\s|graphml>|gexf)")

Detected = tuple[str, list[str]]


def is_graph6(head: str, *, complete: bool) -> bool:
    """Whether most of the first lines are graph6, sparse6 or digraph6."""
    content = (line for line in lines_of(head) if line.strip() and not line.startswith("#"))
    lines = list(islice(content, 40))
    wrong = [
        line.strip()
        for line in lines
        if not graph6.is_valid(line, cut_short=not complete and not line.endswith("\n"))
    ]
    if any(re.search(r"\s|--|->", line) for line in wrong):
        return 2 * len(wrong) < len(lines)
    # Punctuation like this is rare in names: a damaged graph should not become a lone vertex.
    damaged = all(re.fullmatch(r"[:&;]?[?-~]+", line) and "[" not in line[:1] for line in wrong)
    strange = any(re.search(r"^[:&]|[?@`~^|\\]", line) for line in wrong)
    return bool(lines) and (2 * len(wrong) <= len(lines) or (damaged and strange))


def detect(text: str) -> Detected:
    """The name of the format, and warnings about the choice."""
    head = text[:_HEAD]
    if _XML.match(head):
        return "graphml", []
    if matrix_market.START.match(head):
        return "mtx", []
    if is_graph6(head, complete=len(text) <= _HEAD):
        wordlike = len(words := head.split()) < 5 and all(map(str.isalpha, words))
        return "graph6", ["Read as graph6. If these are names, use --format edgelist."] * wordlike
    if found := _detect_by_keywords(text, head):
        return found
    if _is_arrow_list(text):
        return "edgelist", []
    if _COTREE.match(text) and not _has_signed_names(head):
        note = "+ and * were read as operators. If they are part of names, use --format edgelist."
        return "cotree", [note] * bool(re.match(r"\s*\w+[+*][ \t]", head))
    return _detect_columns(text, head)


def _is_arrow_list(text: str) -> bool:
    """Whether the first lines are edges with arrows, or quoted names, and nothing else."""
    lines = list(islice((line for line in lines_of(text) if line.strip()[:1] not in "#"), 30))
    return bool(lines) and all(map(_ARROW_LINE.fullmatch, lines))


def _has_signed_names(head: str) -> bool:
    """`Na+ Cl-` on one line and `K+ Cl-` on the next are edges, and so is `a +1`."""
    rows = [row.cells for row in head_rows(head, " ")]
    pairs = all(len(cells) >= 2 and "(" not in cells[0] for cells in rows)
    lone_operator = any(re.fullmatch(r"[+*∪×≫]|>>", cell) for cells in rows for cell in cells)
    has_arrow = bool(rows) and re.search(r"->|--|,", re.sub(QUOTED, "", " ".join(rows[0])))
    unbroken = any(re.search(r"(?:[+*∪×≫]|>>)$", cells[-1]) for cells in rows[:1])
    return not lone_operator and (bool(has_arrow) or (len(rows) > 1 and pairs and not unbroken))


def _detect_by_keywords(text: str, head: str) -> Detected | None:
    from pycore.formats import dimacs, dot, families, gml, literal, node_link, pajek

    for name, pattern in (("dot", dot.START), ("gml", gml.START), ("dimacs", dimacs.START)):
        if pattern.match(text):
            return name, []
    if pajek.START.search(head):
        return "pajek", []
    if re.match(r"\s*[\[{]", head) and node_link.KEYS.search(text):
        return "json", []
    if literal.START.match(text):
        return "literal", []
    if families.is_family(text):
        return "family", []
    return None


def _detect_columns(text: str, head: str) -> Detected:
    from pycore.formats import adjlist, edgelist, table

    if table.find_header(head):
        return "csv", []
    rows = head_rows(head, " ")
    bare = [re.sub(r"\s[#{].*", "", re.sub(QUOTED, "q", row.text[:2000])) for row in rows]
    delimiter = find_delimiter(head)
    arrows = sum(bool(re.search(edgelist.ARROW, line)) for line in bare)
    if any(re.search("->|<-|[→←↔]", line) for line in bare) and (
        delimiter == " " or 2 * arrows > len(bare)
    ):
        return "edgelist", []
    is_matrix, notes = _weigh_matrix(text, head, delimiter)
    if is_matrix:
        return "matrix", notes
    if adjlist.has_labels(head):
        note = (
            "A colon was read as ending a vertex. If it is part of a name, use --format edgelist."
        )
        return "adjlist", [note] * (not re.search(r":\s", head))
    if arrows and (delimiter == " " or arrows == len(bare)):
        return "edgelist", []
    words = [re.findall(r"[^\s,;]+", line) for line in bare]
    if any(words) and all(edgelist.is_dashed(word) for line in words for word in line):
        if any(len(line) != 2 for line in words):
            return "dashed", ["a-b was read as an edge. If it is a name, use --format edgelist."]
        notes.append("a-b was read as a name. If it is an edge, use --format dashed.")
    if re.match(r"\s*(?:%\s*(?:a?sym|bip)\b|#\s*(?:un)?directed graph)", head, re.IGNORECASE):
        return "edgelist", []
    return _weigh_rows(head, delimiter, notes)


def _weigh_matrix(text: str, head: str, delimiter: str) -> tuple[bool, list[str]]:
    from pycore.formats.matrix import weigh_text

    rows = head_rows(text, delimiter, 5)
    if not rows or re.match(r"\s*%\s*(?:a?sym|bip)\b", head):
        return False, []
    last = rows[-1].cells
    width = len(last[0]) if len(last) == 1 else max(len(row.cells) for row in rows)
    content = (
        line
        for line in lines_of(text)
        if line.strip(" \t\n,;") and not line.startswith(COMMENT_STARTS)
    )
    if sum(1 for _ in islice(content, 2 * width + 6)) > 2 * width + 5:
        return False, []
    try:
        return weigh_text(text)
    except InputError:
        return False, []


def _weigh_rows(head: str, delimiter: str, notes: list[str]) -> Detected:
    """Edge list, table without a known header, or adjacency list without colons."""
    from pycore.formats.table import unnamed_header_rows

    if delimiter == " ":
        head = re.sub(r"[ \t](?:\{['\"}]|#|%|//).*", "", head)
    rows = [list(filter(None, row.cells)) for row in head_rows(head, delimiter, 200)]
    cells = [cell for row in rows for cell in row]
    if delimiter in ",;" and all(len(cell.split()) == 2 for cell in cells):
        if len(rows) == 1 and len(cells) > 2:
            return "edgelist", notes
        if len(rows) == 1:
            notes.append("Read as one edge. If these are two, use --format edgelist.")
    if unnamed_header_rows(rows):
        return "csv", notes
    if _is_ragged(rows):
        note = "Each line was read as a vertex and its neighbours. If the columns after the second"
        option = "edgelist" if delimiter == " " else "csv"
        return "adjlist", [f"{note} are weights or labels, use --format {option}."]
    spaced_names = any(
        " " in cell and not all(map(NUMBER.fullmatch, cell.split())) for cell in cells
    )
    if delimiter not in " \t" or (delimiter == "\t" and (spaced_names or '"' in head)):
        return "csv", notes
    return "edgelist", notes + _count_line_note(rows)


def _is_ragged(rows: list[list[str]]) -> bool:
    """Rows of several lengths, each of another vertex, with names in all columns."""
    lengths = {len(row) for row in rows}
    if len(lengths) < 2 or max(lengths) < 3 or len({row[0] for row in rows}) < len(rows):
        return False
    further = [cell for row in rows for cell in row[2:]]
    if all(cell.isdigit() for row in rows for cell in row[:2]):
        return all(map(str.isdigit, further))
    return not any(map(NUMBER.fullmatch, further))


def _count_line_note(rows: list[list[str]]) -> list[str]:
    """Programming contests put "vertices edges" on the first line."""
    if len(rows) < 3 or not all(c.isdecimal() and len(c) < 10 for row in rows for c in row[:2]):
        return []
    first = list(map(int, rows[0][:2]))
    largest = max(int(cell) for row in rows[1:] for cell in row[:2])
    edges_fit = first[1:] in ([], [len(rows) - 1]) or (len(rows) == 200 and first[1] > 199)
    if edges_fit and (largest <= first[0] if len(rows) == 200 else first[0] - largest in (0, 1)):
        return ["The first line was read as part of the graph. If it only gives counts, remove it."]
    return []
