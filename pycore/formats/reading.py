"""The one way in for every graph, from text, bytes, a stream or a path."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import BinaryIO

from pycore import limits
from pycore.cograph.expression import parse_cotree
from pycore.errors import InputError
from pycore.formats import decoding, graph6
from pycore.formats.detection import detect, is_graph6
from pycore.formats.lines import lines_of
from pycore.graph import BaseGraph
from pycore.names import shown

_READERS = {
    "edgelist": "edgelist.read_edge_list",
    "dashed": "edgelist.read_dashed",
    "csv": "table.read_table",
    "adjlist": "adjlist.read_adjacency_list",
    "matrix": "matrix.read_matrix",
    "dot": "dot.read_dot",
    "graphml": "graphml.read_graphml",
    "gml": "gml.read_gml",
    "pajek": "pajek.read_pajek",
    "mtx": "matrix_market.read_matrix_market",
    "dimacs": "dimacs.read_dimacs",
    "json": "node_link.read_node_link",
    "literal": "literal.read_literal",
    "family": "families.read_family",
}
_ALIASES = {"sparse6": "graph6", "digraph6": "graph6", "tsv": "csv", "auto": None}
FORMATS = ("cotree", *_READERS, "graph6", "sparse6", "digraph6", "tsv")

Source = str | os.PathLike[str] | BinaryIO
OnError = Callable[[InputError], object] | None


def parse(text: str | bytes, *, format: str | None = None, undirected: bool = False) -> BaseGraph:
    """The graph in `text`, in any of `FORMATS`; the first, with a warning, if there are several.

    >>> graph = parse("a -> b -- c")
    >>> graph, graph.reading.format
    (<Graph: 3 vertices, 3 arcs>, 'edgelist')
    """
    return _first(parse_all(text, format=format, undirected=undirected))


def read(source: Source, *, format: str | None = None, undirected: bool = False) -> BaseGraph:
    """`parse` for a path or a binary file, which may be compressed with gzip."""
    return _first(read_all(source, format=format, undirected=undirected))


def parse_all(
    text: str | bytes,
    *,
    format: str | None = None,
    undirected: bool = False,
    on_error: OnError = None,
) -> Iterator[BaseGraph]:
    """Every graph in `text`. A bad graph6 line goes to `on_error`, if given, and is skipped."""
    if isinstance(text, bytes):
        return read_all(io.BytesIO(text), format=format, undirected=undirected, on_error=on_error)
    if not isinstance(text, str):
        raise InputError(f"Expected text, got {type(text).__name__}. For a path, use pycore.read.")
    return _graphs(decoding.normalised(text), _known(format), undirected, (), on_error)


def read_all(
    source: Source, *, format: str | None = None, undirected: bool = False, on_error: OnError = None
) -> Iterator[BaseGraph]:
    """`parse_all` for a path or a binary file. Lines of graph6 stream in constant memory."""
    format = _known(format)
    with _opened(source) as file:
        stream = decoding.unpacked(file)
        encoding = decoding.marked_encoding(stream.head) or "utf-8"
        head = stream.head.decode(encoding, "replace").replace("\r", "\n")
        if len(stream.head) == decoding.HEAD_BYTES and (
            format == "graph6" or (format is None and is_graph6(head, complete=False))
        ):
            lines = _bounded(io.TextIOWrapper(io.BufferedReader(stream), encoding, "replace"))
            yield from _sifted(graph6.read_lines(lines, undirected), on_error)
        else:
            text, warnings = decoding.read_text(stream)
            yield from _graphs(text, format, undirected, warnings, on_error)


def text_of(source: Source) -> tuple[str, tuple[str, ...]]:
    """The decoded text of a path or a binary file, and any warning about its encoding."""
    with _opened(source) as file:
        return decoding.read_text(decoding.unpacked(file))


@contextmanager
def _opened(source: Source) -> Iterator[BinaryIO]:
    if not isinstance(source, str | os.PathLike):
        if not hasattr(source, "read") or isinstance(source, io.TextIOBase):
            raise InputError("Expected a path, or a file opened in binary mode.")
        yield source
        return
    try:
        file = open(source, "rb")  # noqa: SIM115
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(
            f"Cannot open {os.fspath(source)[:300]}: {reason}. Check the path."
        ) from None
    with file:
        yield file


def _bounded(text: io.TextIOBase) -> Iterator[str]:
    while line := text.readline(limits.MAX_BYTES + 1):
        limits.enforce(len(line), limits.MAX_BYTES, "bytes in one line")
        yield line


def _known(format: str | None) -> str | None:
    if format is not None and format not in FORMATS and format not in _ALIASES:
        raise InputError(f"Unknown format {shown(format)}. Choose from {', '.join(FORMATS)}.")
    return _ALIASES.get(format or "auto", format)


def _sifted(items: Iterable[BaseGraph | InputError], on_error: OnError) -> Iterator[BaseGraph]:
    for item in items:
        if not isinstance(item, InputError):
            yield item
        elif on_error:
            on_error(item)
        else:
            raise item


def _graphs(
    text: str, format: str | None, undirected: bool, warnings: tuple[str, ...], on_error: OnError
) -> Iterator[BaseGraph]:
    if format is None:
        format, notes = detect(text)
        warnings += tuple(notes)
    graphs: Iterable[BaseGraph]
    if format == "cotree":
        graphs = [parse_cotree(text, undirected=undirected)]
    elif format == "graph6":
        graphs = _sifted(graph6.read_lines(lines_of(text), undirected), on_error)
    elif format == "edgelist" and text.lstrip().startswith(("[[", "[(", "{{")):
        from pycore.formats.literal import read_literal

        graphs = read_literal(text, undirected, rows_are="edges")
    else:
        module, function = _READERS[format].split(".")
        graphs = getattr(import_module(f"pycore.formats.{module}"), function)(text, undirected)
    found = format == "graph6" and bool(text.strip()) and on_error is not None
    for graph in graphs:
        if not graph.vertices and format in ("edgelist", "dashed", "csv", "adjlist", "literal"):
            continue
        found = True
        if warnings:
            graph.reading = graph.reading.warned(*warnings)
        yield graph
    if not found:
        raise InputError("There is no graph here. Write edges such as a -> b, one a line.", 1)


def _first(graphs: Iterator[BaseGraph]) -> BaseGraph:
    graph = next(graphs, None)
    if graph is None:
        raise InputError("There is no graph here. Check the file.", 1)
    if next(graphs, None):
        warning = "Only the first of several graphs was read. parse_all and read_all give all."
        graph.reading = graph.reading.warned(warning)
    return graph
