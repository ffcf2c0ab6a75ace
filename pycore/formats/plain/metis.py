"""METIS: the numbers of vertices and edges, then one line of neighbours for each vertex."""

from __future__ import annotations

from collections.abc import Iterator

from pycore import limits
from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, Fit, ReadOptions, Sample
from pycore.formats.scanning.lines import Row, is_whole, lines_of
from pycore.graphs.graph import Graph
from pycore.graphs.names import counted
from pycore.messages import advice


def claim(sample: Sample) -> Claim | None:
    """The counts must match, and each edge must be listed at both its ends."""
    header = sample.lines[0].split() if sample.lines else []
    if not 2 <= len(header) <= 4 or not all(map(is_whole, header)):
        return None
    if not 1 < int(header[0]) <= sample.text.count("\n") or not int(header[1]):
        return None
    try:
        graphs = list(read(sample.text, sample.options))
    except InputError:
        return None
    notes = []
    if all(len(line.split()) == 2 for line in sample.lines):
        notes.append(advice("Read as METIS. If each line is an edge, use", format="counted"))
    return Claim(Fit.CHECKED, notes, graphs=graphs)


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Vertices are numbered from 1. Their sizes and weights are passed over."""
    rows = (
        Row(number, line, line.split())
        for number, line in enumerate(lines_of(text), 1)
        if not line.lstrip().startswith("%")
    )
    header = next((row for row in rows if row.cells), None)
    if header is None:
        return
    size = header.integer(0, "the number of vertices")
    edges = header.integer(1, "the number of edges")
    limits.enforce(size, limits.MAX_VERTICES, "vertices")
    limits.enforce(2 * edges, limits.MAX_ARCS, "arcs")
    skipped, step = _line_format(header)
    lists = _vertex_rows(header, rows, size, size * skipped + 2 * edges * step)
    heads = [
        [row.vertex(place, size) for place in range(skipped, len(row.cells), step)] for row in lists
    ]
    if (listed := sum(map(len, heads))) != 2 * edges:
        message = f"{counted(edges, 'edge')} make {2 * edges} neighbours, but {listed} are listed."
        raise header.error(1, message + " Correct the count.")
    builder = options.builder("metis")
    builder.numbered_vertices(size, 1)
    neighbours = list(map(set, heads))
    for tail, row in enumerate(lists):
        for place, head in zip(range(skipped, len(row.cells), step), heads[tail], strict=True):
            if tail not in neighbours[head] or tail == head:
                message = f"Vertex {head + 1} does not list {tail + 1} in return, on another line."
                raise row.error(place, message + " METIS has each edge at both its ends.")
            if tail < head:
                weight = "".join(row.cells[place + 1 : place + step])
                builder.link(tail, head, False, {"weight": weight} if weight else None)
    yield builder.build()


def _line_format(header: Row) -> tuple[int, int]:
    """How many numbers come before the neighbours, and how many each neighbour takes."""
    flags = header.cells[2].zfill(3) if len(header.cells) > 2 else "000"
    if len(flags) > 3 or flags.strip("01"):
        raise header.error(2, "The third number has up to three digits, each 0 or 1. Correct it.")
    has_sizes, has_vertex_weights, has_edge_weights = map(int, flags)
    weights = header.integer(3, "the number of vertex weights") if len(header.cells) > 3 else 1
    return has_sizes + has_vertex_weights * weights, 1 + has_edge_weights


def _vertex_rows(header: Row, rows: Iterator[Row], size: int, numbers: int) -> list[Row]:
    """An empty line is a vertex without neighbours, unless the others are enough."""
    leading: list[Row] = []
    filled: list[Row] = []
    for row in rows:
        if len(leading) < size:
            leading.append(row)
        if row.cells:
            filled.append(row)
            numbers -= len(row.cells)
            if len(filled) > size or numbers < 0:
                raise row.error(0, "This is more than the first line announces. Correct that.")
    if len(filled) == size:
        return filled
    if len(leading) < size or (filled and filled[-1].number > leading[-1].number):
        message = f"Expected one line for each of {counted(size, 'vertex', 'vertices')}."
        raise header.error(0, message + " Is the file cut short?")
    return leading
