"""The one way in for every graph, from text, bytes, a stream or a path."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, BinaryIO

from pycore import limits
from pycore.clock import Clock
from pycore.errors import InputError, TimeLimitError
from pycore.formats import containers, registry
from pycore.formats.declared import graph6
from pycore.formats.detection import detect
from pycore.formats.scanning import decoding
from pycore.formats.scanning.claims import ReadOptions, Sample
from pycore.graphs.components import largest_component_of
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import shown

FORMATS = (*registry.NAMES, *registry.ALIASES, "xlsx")

Source = str | os.PathLike[str] | BinaryIO
OnError = Callable[[InputError], object] | None
Columns = str | Sequence[str | int] | None
_Outcomes = Iterator[BaseGraph | InputError]


def parse(
    text: str | bytes,
    *,
    format: str | None = None,
    undirected: bool = False,
    header: bool = False,
    columns: Columns = None,
    largest_component: bool = False,
    time_limit: float | None = None,
) -> BaseGraph:
    """The graph in `text`, in any of `FORMATS`; the first, with a warning, if there are several.

    In a table, `header` says that the first row names the columns, and `columns` picks the two
    ends by name or by number from 1. Past `time_limit`, `TimeLimitError` is raised.

    >>> graph = parse("a -> b -- c")
    >>> graph, graph.reading.format
    (<Graph: 3 vertices, 3 arcs>, 'edgelist')
    """
    options = _options(undirected, header, columns, largest_component)
    return _first(_delivered(_of_text(text, _known(format), options), time_limit, None))


def read(
    source: Source,
    *,
    format: str | None = None,
    undirected: bool = False,
    header: bool = False,
    columns: Columns = None,
    largest_component: bool = False,
    time_limit: float | None = None,
) -> BaseGraph:
    """`parse` for a path or a binary file, which may be compressed, or an Excel workbook."""
    options = _options(undirected, header, columns, largest_component)
    return _first(_delivered(_of_source(source, _known(format), options), time_limit, None))


def parse_all(
    text: str | bytes,
    *,
    format: str | None = None,
    undirected: bool = False,
    header: bool = False,
    columns: Columns = None,
    largest_component: bool = False,
    time_limit: float | None = None,
    on_error: OnError = None,
) -> Iterator[BaseGraph]:
    """Every graph in `text`. A bad graph6 line or member of a range goes to any `on_error`."""
    options = _options(undirected, header, columns, largest_component)
    return _delivered(_of_text(text, _known(format), options), time_limit, on_error)


def read_all(
    source: Source,
    *,
    format: str | None = None,
    undirected: bool = False,
    header: bool = False,
    columns: Columns = None,
    largest_component: bool = False,
    time_limit: float | None = None,
    on_error: OnError = None,
) -> Iterator[BaseGraph]:
    """`parse_all` for a path or a binary file. Lines of graph6 stream in constant memory."""
    options = _options(undirected, header, columns, largest_component)
    yield from _delivered(_of_source(source, _known(format), options), time_limit, on_error)


def outcomes_of(
    source: Source, format: str | None, time_limit: float | None, **options: Any
) -> Iterator[BaseGraph | InputError]:
    """`read_all`, with each error that loses no other graph in the place of its graph."""
    return _timed(_of_source(source, _known(format), _options(**options)), time_limit)


def outcomes_of_text(
    text: str, format: str | None = None, time_limit: float | None = None, **options: Any
) -> _Outcomes:
    """`outcomes_of` for a text."""
    return _timed(_of_text(text, _known(format), _options(**options)), time_limit)


def text_of(source: Source) -> tuple[str, tuple[str, ...]]:
    """The decoded text of a path or a binary file, and any warnings about how it was got."""
    with _opened(source) as file:
        return decoding.read_text(containers.unpacked(file))


def _options(
    undirected: bool = False,
    header: bool = False,
    columns: Columns = None,
    largest_component: bool = False,
) -> ReadOptions:
    if columns is None:
        return ReadOptions(undirected, header, largest_component=largest_component)
    ends = [
        str(end).strip() for end in (columns.split(",") if isinstance(columns, str) else columns)
    ]
    if len(ends) != 2 or ends[0] == ends[1] or not all(ends):
        raise InputError("Give two different columns, by name or by number from 1, such as 2,3.")
    return ReadOptions(undirected, header, (ends[0], ends[1]), largest_component=largest_component)


def _known(format: str | None) -> str | None:
    if format is None or format == "auto":
        return None
    if format not in FORMATS:
        raise InputError(f"Unknown format {shown(format)}. Choose from {', '.join(FORMATS)}.")
    return registry.ALIASES.get(format, format)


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


def _of_text(text: str | bytes, format: str | None, options: ReadOptions) -> _Outcomes:
    if isinstance(text, bytes):
        return _of_source(io.BytesIO(text), format, options)
    if not isinstance(text, str):
        raise InputError(f"Expected text, got {type(text).__name__}. For a path, use pycore.read.")
    return _trimmed(_outcomes(decoding.normalised(text), format, options, ()), options)


def _of_source(source: Source, format: str | None, options: ReadOptions) -> _Outcomes:
    return _trimmed(_whole_graphs(source, format, options), options)


def _trimmed(outcomes: _Outcomes, options: ReadOptions) -> _Outcomes:
    if not options.largest_component:
        return outcomes
    return (x if isinstance(x, InputError) else largest_component_of(x) for x in outcomes)


def _whole_graphs(source: Source, format: str | None, options: ReadOptions) -> _Outcomes:
    with _opened(source) as file:
        stream = containers.unpacked(file)
        encoding = decoding.marked_encoding(stream.head) or "utf-8"
        head = stream.head.decode(encoding, "replace").replace("\r", "\n")
        if stream.is_spreadsheet:
            text, notes = decoding.read_text(stream)
            for graph in _outcomes(text, None if format == "xlsx" else format, options, notes):
                if isinstance(graph, BaseGraph):
                    graph.reading = replace(graph.reading, format="xlsx")
                yield graph
        elif len(stream.head) == decoding.HEAD_BYTES and (
            format == "graph6" or (format is None and graph6.fills(head, is_whole=False))
        ):
            lines = _bounded(io.TextIOWrapper(io.BufferedReader(stream), encoding, "replace"))
            yield from graph6.read_lines(lines, options.undirected)
        else:
            text, notes = decoding.read_text(stream)
            yield from _outcomes(text, format, options, notes)


def _bounded(text: io.TextIOBase) -> Iterator[str]:
    while line := text.readline(limits.MAX_BYTES + 1):
        limits.enforce(len(line), limits.MAX_BYTES, "bytes in one line")
        yield line


def _outcomes(
    text: str, format: str | None, options: ReadOptions, notes: tuple[str, ...]
) -> _Outcomes:
    graphs: Iterable[BaseGraph | InputError] | None = None
    if format == "xlsx":
        raise InputError("This is text, not an Excel workbook. Leave the format to be detected.", 1)
    if format is None:
        options = replace(options, guessed=True)
        format, claim = detect(Sample(text, options))
        graphs, notes = claim.graphs, (*notes, *claim.notes)
    elif options.describe_a_table and format == "edgelist":
        format = "csv"
    if options.describe_a_table and format not in ("csv", "geojson"):
        kind = registry.described(format)
        notes += (f"The header and the columns were not used: this is {kind}, and no table.",)
    is_empty = True
    for graph in graphs or registry.format_named(format).read(text, options):
        is_empty = False
        if notes and isinstance(graph, BaseGraph):
            graph.reading = graph.reading.warned(*notes)
        yield graph
    if is_empty:
        from pycore.formats.foreign import no_graph_error

        raise no_graph_error()


def _timed(outcomes: _Outcomes, time_limit: float | None) -> _Outcomes:
    """`outcomes`, each read within the time limit."""
    while True:
        try:
            with Clock(time_limit).running():
                outcome = next(outcomes, None)
        except TimeLimitError:
            message = "The time limit was reached before the graph was read. Raise it."
            raise TimeLimitError(message) from None
        if outcome is None:
            return
        yield outcome


def _delivered(
    outcomes: _Outcomes, time_limit: float | None, on_error: OnError
) -> Iterator[BaseGraph]:
    for outcome in _timed(outcomes, time_limit):
        if not isinstance(outcome, InputError):
            yield outcome
        elif on_error:
            on_error(outcome)
        else:
            raise outcome


def _first(graphs: Iterator[BaseGraph]) -> BaseGraph:
    graph = next(graphs, None)
    if graph is None:
        raise InputError("There is no graph here. Check the file.", 1)
    if next(graphs, None):
        warning = "Only the first of several graphs was read. parse_all and read_all give all."
        graph.reading = graph.reading.warned(warning)
    return graph
