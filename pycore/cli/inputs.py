"""From the command's arguments to graphs, vertex names and costs."""

from __future__ import annotations

import csv
import io
import os
import sys
from argparse import Namespace
from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, Any

from pycore.errors import InputError
from pycore.formats.reading import OnError, Source, outcomes_of, text_of
from pycore.formats.scanning.claims import ReadOptions, Sample
from pycore.graphs.amounts import Amount
from pycore.graphs.graph import BaseGraph
from pycore.options import Group, options_in
from pycore.solving.conditions import meeting
from pycore.variants.by_name import checked_setting, need_plain_covering

if TYPE_CHECKING:
    from concurrent.futures import Executor


def source(options: Namespace) -> Source:
    """The input as a path or a stream. The name of a family stands for itself."""
    if options.file == "-":
        return sys.stdin.buffer
    if options.text or (not os.path.exists(options.file) and _is_family(options.file)):
        return io.BytesIO(os.fsencode(options.file))
    return str(options.file)


def _is_family(text: str) -> bool:
    """Or meant as one, so that it gets the parser's message and not "no such file"."""
    from pycore.formats.typed import family_text

    return family_text.claim(Sample(text, ReadOptions())) is not None


def entries(options: Namespace) -> Iterator[BaseGraph | InputError]:
    """The graphs of the input, with an error in the place of each bad line or member."""
    return outcomes_of(source(options), time_limit=options.time_limit, **_given(options, "reading"))


def kept(
    stream: Iterator[BaseGraph | InputError],
    options: Namespace,
    executor: Executor | None = None,
    ahead: int = 1,
) -> Iterator[BaseGraph | InputError]:
    """What `--where` leaves of `stream`."""
    if not getattr(options, "where", None):
        return stream
    asked = {**definition(options), "time_limit": options.time_limit}
    return meeting(stream, options.where, asked, executor, ahead)


def _given(options: Namespace, group: Group) -> dict[str, Any]:
    return {option.name: getattr(options, option.name) for option in options_in(group)}


def graphs(options: Namespace, on_error: OnError = None) -> Iterator[BaseGraph]:
    """The graphs of the input."""
    for entry in kept(entries(options), options):
        if isinstance(entry, BaseGraph):
            yield entry
        elif on_error:
            on_error(entry)
        else:
            raise entry


def definition(options: Namespace) -> dict[str, Any]:
    """The keywords that choose the definition."""
    return _given(options, "definition")


def check_flags(options: Namespace) -> None:
    """Check the definition, and that it has what the other flags ask for."""
    setting = checked_setting(**definition(options))
    asked = [x for x in ("distances", "csv", "sites", "solve") if getattr(options, x, None)]
    if asked and setting.variant == "partition":
        raise InputError(f"--{asked[0]} is about landmarks, and a partition has none. Drop it.")
    if getattr(options, "list", None) is not None:
        need_plain_covering(setting, "A list of all minimum sets")


def solution(arguments: list[str], graph: BaseGraph, options: Namespace) -> Any:
    """What `check` takes: landmarks; or a part for each argument; or weights such as a=1/2."""
    if options.variant == "partition":
        return [names([argument], graph) for argument in arguments]
    found = names(arguments, graph)
    if not options.fractional:
        return found
    items = (f"{x}=1" if x in graph.index or "=" not in str(x) else str(x) for x in found)
    return dict(item.rsplit("=", 1) for item in items)


def names(arguments: list[str], graph: BaseGraph) -> list[Hashable]:
    """Each argument is the name of a vertex, or else a list with commas or spaces."""
    found: list[Hashable] = []
    for argument in arguments:
        if argument in graph.index:
            found.append(argument)
            continue
        for item in next(csv.reader([argument.replace("\n", ",")], skipinitialspace=True)):
            found += [item] if item in graph.index else item.split()
    return found


def constraints(options: Namespace, graph: BaseGraph) -> dict[str, Any]:
    """The keywords that say which sets are allowed, and what they cost."""
    named = {key: names(getattr(options, key), graph) for key in ("require", "forbid")}
    sites = _candidates(options.candidates, graph) if options.candidates else None
    return {**named, "candidates": sites, "costs": _costs(options, graph), "budget": options.budget}


def _candidates(path: str, graph: BaseGraph) -> list[Hashable]:
    from pycore.formats.sites import parse_sites

    try:
        return parse_sites(text_of(path)[0], graph)
    except InputError as error:
        raise InputError(f"In {path}: {error}") from None


def _costs(options: Namespace, graph: BaseGraph) -> dict[Hashable, Amount]:
    """Those of `--costs`, then those of `--cost`."""
    found: dict[Hashable, Amount] = {}
    if options.costs:
        from pycore.formats.tables.costs import parse_costs

        try:
            found = parse_costs(text_of(options.costs)[0])
        except InputError as error:
            raise InputError(f"In {options.costs}: {error}") from None
    for argument in options.cost:
        for item in (
            [argument] if argument.rpartition("=")[0] in graph.index else argument.split(",")
        ):
            name, equals, number = item.rpartition("=")
            if not equals:
                raise InputError(f"Write --cost as VERTEX=NUMBER, not {item!r}.")
            found[name if name in graph.index else name.strip()] = number
    return found
