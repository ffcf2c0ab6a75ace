"""nauty's graph6, sparse6 and digraph6: one graph a line."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import islice

from pycore import limits
from pycore.clock import check_time, paced
from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import has_repeats, lines_of
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph, Reading
from pycore.graphs.names import shown
from pycore.messages import advice, option

_HEADER = re.compile(r"\s*(?:>>(?:graph|sparse|digraph)6<<)?")
_INVALID = re.compile(r"[^?-~]")
_SET_BITS = {chr(63 + v): tuple(b for b in range(6) if v >> 5 - b & 1) for v in range(64)}
_BIT_COUNTS = bytes((value - 63).bit_count() for value in range(256))
_BINARY = {63 + value: f"{value:06b}" for value in range(64)}
_NAME_LENGTH = 60
_IN_QUOTES = re.compile(r"""['"]([:&>?-~][6<>?-~]*+)['"]""")
_QUOTED_LINE = re.compile(
    r"(?>(?:\w++\s*+=\s*+)?)(?>(?:(?:Di)?Graph\(|[\w.]*graph6\w*+\(|\[)?)"
    rf"(?>(?:[br]?{_IN_QUOTES.pattern}[,\s]*+)+)[])]?[,;]?"
)
_WORDS_NOTE = advice("Read as graph6. If these are names, use", format="edgelist")
_NAMES_NOTE = advice("What is in quotes was read as a name. If it is a graph, use", format="graph6")
_LINES_JUDGED = 40
_LINES_BEYOND_DOUBT = 5
_RECORDS_AT_ONCE = 6 << 10


def claim(sample: Sample) -> Claim | None:
    """Lines of the right characters and length, perhaps in the quotes that Python prints."""
    lines = sample.lines
    if fills(sample.head, is_whole=sample.is_whole):
        is_wordlike = len(lines) < _LINES_BEYOND_DOUBT and all(map(str.isalpha, lines))
        if is_wordlike and not all(map(is_valid, lines)):
            return Claim(Fit.PLAIN)
        return Claim(Fit.MARKED, [_WORDS_NOTE] if is_wordlike else [])
    codes = [code for line in lines for code, _ in _unquoted(line)]
    if codes and all(map(_QUOTED_LINE.fullmatch, lines)) and all(map(is_valid, codes)):
        if not any(re.fullmatch(r'"[^"]*"', line) for line in lines):
            is_wordlike = len(codes) > 1 and all(map(str.isalpha, codes))
            return Claim(Fit.POSSIBLE, [_NAMES_NOTE]) if is_wordlike else Claim(Fit.MARKED)
        return Claim(Fit.POSSIBLE, [_NAMES_NOTE])  # Exported edge lists spell lone vertices so.
    return _claim_column(sample)


def _claim_column(sample: Sample) -> Claim | None:
    """A table of results, with the graph in one column and a number in another."""
    if len(sample.lines) < 2 or not re.search(r"[A-Z:&][?-~]{2}", sample.lines[-1]):
        return None
    rows = [row.cells for row in sample.rows[-_LINES_JUDGED:]]
    columns = list(zip(*rows[len(rows) > 2 :], strict=False))
    for place, column in enumerate(columns):
        are_graphs = all(len(cell) > 2 and is_valid(cell) for cell in column)
        if are_graphs and not has_repeats(column) and any(cells[0].isdigit() for cells in columns):
            message = advice(
                f"Column {place + 1} looks like graph6, as in {shown(column[0])}. Give that column "
                "alone. If it holds names of vertices, use",
                format="csv",
            )
            return sample.refusal(Fit.CHECKED, column[0], message)
    return None


def fills(head: str, *, is_whole: bool) -> bool:
    """Whether most of the first lines are graph6, sparse6 or digraph6."""
    content = (line for line in lines_of(head) if line.strip() and not line.startswith("#"))
    lines = list(islice(content, _LINES_JUDGED))
    wrong = [
        line.strip()
        for line in lines
        if not is_valid(line, cut_short=not is_whole and not line.endswith("\n"))
    ]
    if any(re.search(r"\s|--|->", line) for line in wrong):
        return 2 * len(wrong) < len(lines)
    # Punctuation like this is rare in names: a damaged graph should get graph6's own error.
    damaged = all(re.fullmatch(r"[:&;]?[?-~]+", line) and "[" not in line[:1] for line in wrong)
    strange = any(re.search(r"^[:&]|[?@`~^|\\]", line) for line in wrong)
    return bool(lines) and (2 * len(wrong) <= len(lines) or (damaged and strange))


def _unquoted(line: str) -> list[tuple[str, int]]:
    """The codes that a line holds in quotes, each with its offset."""
    found = []
    for match in _IN_QUOTES.finditer(line):
        code = re.sub(r"(?<!\\)((?:\\\\)*)\\n$", r"\1", match[1])
        found.append((code if is_valid(code) else code.replace("\\\\", "\\"), match.start(1)))
    return found


def read(text: str, options: ReadOptions) -> Iterator[Graph | InputError]:
    """The graph of each line, or its error."""
    return read_lines(lines_of(text), options.undirected)


def read_lines(lines: Iterable[str], undirected: bool) -> Iterator[Graph | InputError]:
    """The graph of each line, or its error, so that one bad line loses no other."""
    for number, line in enumerate(lines, 1):
        is_quoted = ("'" in line or '"' in line) and _QUOTED_LINE.fullmatch(line.strip())
        for entry, offset in _unquoted(line) if is_quoted else [(line, 0)]:
            start = _start(entry)
            code = entry[start:].rstrip()
            if code and code[0] != "#":
                try:
                    yield _decode(code, undirected)
                except InputError as error:
                    yield type(error)(error.message, number, offset + start + (error.column or 1))


def _start(line: str) -> int:
    header = _HEADER.match(line)
    return header.end() if header else 0


def is_valid(line: str, *, cut_short: bool = False) -> bool:
    """Whether `line` has a header, or the characters and the length of one of the formats."""
    if line.lstrip().startswith(">>") and _start(line) > line.index(">>"):
        return True
    try:
        mark, size, data = _split(line.strip())
        if mark != ":" and not cut_short:
            _check_length(mark, size, data, 0)
    except InputError:
        return False
    return True


def _split(code: str) -> tuple[str, int, str]:
    mark = code[:1] if code[:1] in ":&+" else ""
    if wrong := _INVALID.search(code, len(mark)):
        what = (
            "Incremental sparse6 is not read" if code[0] == ";" else "This is no graph6 character"
        )
        raise InputError(f"{what}. Correct or remove the line.", 1, wrong.start() + 1)
    body = code[len(mark) :]
    skip, width = (2, 6) if body[:2] == "~~" else (1, 3) if body[:1] == "~" else (0, 1)
    if len(body) < skip + width:
        raise InputError("The line ends inside its vertex count. Copy all of it.", 1, len(code))
    return mark, int(body[skip : skip + width].translate(_BINARY), 2), body[skip + width :]


def _check_length(mark: str, size: int, data: str, start: int) -> None:
    bits = size * size if mark else size * (size - 1) // 2
    expected = -(-bits // 6)
    if len(data) != expected:
        raise InputError(
            f"A graph on {size} vertices takes {expected} characters after its size, and this "
            f"line has {len(data)}. Copy the whole line, or use "
            + option("format", "edgelist")
            + " for a name.",
            1,
            start + min(len(data), expected) + 1,
        )
    if data and (ord(data[-1]) - 63) % (1 << -bits % 6):
        raise InputError(
            "The unused last bits are not 0. Copy the line again.", 1, start + len(data)
        )


@lru_cache(maxsize=1)
def _names(size: int) -> tuple[Hashable, ...]:
    return tuple(map(str, range(size)))


def _ones(data: str) -> Iterator[int]:
    for place, sextet in enumerate(data if len(data) <= _NAME_LENGTH else paced(data)):
        for bit in _SET_BITS[sextet]:
            yield 6 * place + bit


def _decode(code: str, undirected: bool) -> Graph:
    mark, size, data = _split(code)
    limits.enforce(size, limits.MAX_VERTICES, "vertices")
    name = code if len(code) <= _NAME_LENGTH else None
    if mark != ":":
        _check_length(mark, size, data, len(code) - len(data))
        if 12 * len(data) > limits.MAX_ARCS:
            ones = sum(data.encode().translate(_BIT_COUNTS))
            limits.enforce(ones if mark else 2 * ones, limits.MAX_ARCS, "arcs")
    if not mark:
        reading = Reading("graph6", False, (), name)
        return Graph(list(_names(size)), _upper_triangle(size, data), reading)
    builder = GraphBuilder("sparse6" if mark == ":" else "digraph6", undirected=undirected)
    builder.name, builder.directed = name, mark != ":"
    builder.numbered_vertices(size, 0)
    if mark == ":":
        _add_sparse(builder, size, data)
        return builder.build()
    for position in _ones(data):
        row, column = divmod(position, size)
        # The old "+" form of GAP's Digraphs lists the matrix by columns.
        builder.link(*((column, row) if mark == "+" else (row, column)), directed=True)
    return builder.build()


def _upper_triangle(size: int, data: str) -> list[list[int]]:
    neighbours: list[list[int]] = [[] for _ in range(size)]
    column, start = 1, 0
    for position in _ones(data):
        while position >= start + column:
            start += column
            column += 1
        neighbours[column].append(position - start)
        neighbours[position - start].append(column)
    return neighbours


def _add_sparse(builder: GraphBuilder, size: int, data: str) -> None:
    width = max(size - 1, 0).bit_length()
    # Each record is a link, except those that only move on to a later vertex.
    builder.expect_arcs(6 * len(data) // (width + 1) - size - 6)
    records, current = _records(data, width + 1), 0
    for record in records:
        current += record[0] == "1"
        other = int(record[1:] or "0", 2)
        if other >= size or current >= size:
            if any("0" in later for later in islice(records, 1, None)):
                raise InputError(f"The line names a vertex past its {size}. Copy it again.")
            break
        if other > current:
            current = other
        else:
            builder.link(other, current, directed=False)


def _records(data: str, length: int) -> Iterator[str]:
    """The bits of `data`, `length` at a time."""
    step = length * _RECORDS_AT_ONCE // 6
    for start in range(0, len(data), step):
        check_time()
        bits = data[start : start + step].translate(_BINARY)
        yield from (bits[at : at + length] for at in range(0, len(bits) - length + 1, length))


def encode(graph: Graph, directed: bool) -> str:
    """One line of digraph6 if `directed`, else of graph6."""
    size = len(graph.vertices)
    length = -(-(size * size if directed else size * (size - 1) // 2) // 6)
    limits.enforce(length, limits.MAX_BYTES, "bytes", "Write an edge list instead.")
    data = bytearray(b"?" * length)
    for tail, heads in enumerate(paced(graph.successors)):
        for head in heads:
            if directed or head < tail:
                position = head + (tail * size if directed else tail * (tail - 1) // 2)
                data[position // 6] += 32 >> position % 6
    prefix, width = ("", 1) if size < 63 else ("~", 3)
    digits = "".join(chr(63 + (size >> 6 * place & 63)) for place in reversed(range(width)))
    return "&" * directed + prefix + digits + data.decode() + "\n"
