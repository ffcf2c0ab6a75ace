"""nauty's graph6, sparse6 and digraph6: one graph a line."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache

from pycore import limits
from pycore.builder import GraphBuilder
from pycore.errors import InputError
from pycore.graph import Graph, Reading

_HEADER = re.compile(r"\s*(?:>>(?:graph|sparse|digraph)6<<)?")
_INVALID = re.compile(r"[^?-~]")
_SET_BITS = {chr(63 + v): tuple(b for b in range(6) if v >> 5 - b & 1) for v in range(64)}
_BIT_COUNTS = bytes((value - 63).bit_count() for value in range(256))
_BINARY = {63 + value: f"{value:06b}" for value in range(64)}
_NAME_LENGTH = 60


def read_lines(lines: Iterable[str], undirected: bool) -> Iterator[Graph | InputError]:
    """The graph of each line, or its error, so that one bad line loses no other."""
    for number, line in enumerate(lines, 1):
        start = _start(line)
        code = line[start:].rstrip()
        if code and code[0] != "#":
            try:
                yield _decode(code, undirected)
            except InputError as error:
                yield type(error)(error.message, number, start + (error.column or 1))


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
    mark = code[0] if code[0] in ":&+" else ""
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
            f"line has {len(data)}. Copy the whole line, or use --format edgelist for a name.",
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


def _ones(data: str) -> list[int]:
    return [
        6 * place + bit
        for place, sextet in enumerate(data)
        if sextet != "?"
        for bit in _SET_BITS[sextet]
    ]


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
    bits, current = data.translate(_BINARY), 0
    for start in range(0, len(bits) - width, width + 1):
        current += bits[start] == "1"
        other = int(bits[start + 1 : start + 1 + width] or "0", 2)
        if other >= size or current >= size:
            if "0" in bits[start + 2 * (width + 1) :]:
                raise InputError(f"The line names a vertex past its {size}. Copy it again.")
            break
        if other > current:
            current = other
        else:
            builder.link(other, current, directed=False)


def encode(graph: Graph, directed: bool) -> str:
    """One line of digraph6 if `directed`, else of graph6."""
    size = len(graph.vertices)
    length = -(-(size * size if directed else size * (size - 1) // 2) // 6)
    limits.enforce(length, limits.MAX_BYTES, "bytes", "Write an edge list instead.")
    data = bytearray(b"?" * length)
    for tail, heads in enumerate(graph.successors):
        for head in heads:
            if directed or head < tail:
                position = head + (tail * size if directed else tail * (tail - 1) // 2)
                data[position // 6] += 32 >> position % 6
    prefix, width = ("", 1) if size < 63 else ("~", 3)
    digits = "".join(chr(63 + (size >> 6 * place & 63)) for place in reversed(range(width)))
    return "&" * directed + prefix + digits + data.decode() + "\n"
