"""TNTP, the format of the Transportation Networks collection. Each link is one-way."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.lines import Row, is_whole, lines_of
from pycore.graphs.graph import Graph

_MARK = re.compile(r"^[ \t]*<NUMBER\sOF\s(?:ZONES|NODES|LINKS)>", re.MULTILINE)
_METADATUM = re.compile(r"\s*<([A-Z\s]+)>(.*)")
_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
"""The format fixes their order, and its files' headers are only comments."""


def claim(sample: Sample) -> Claim | None:
    """One of the counts in angle brackets."""
    return marked_if(sample.head.startswith(("<", "~")) and _MARK.search(sample.head))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """The network, with its links' lengths and times."""
    builder = options.builder("tntp")
    stated: dict[str, int] = {}
    links = number = 0
    for number, line in enumerate(lines_of(text), 1):
        if found := _METADATUM.match(line):
            if is_whole(value := found[2].partition("~")[0].strip()):
                stated[" ".join(found[1].split())] = int(value)
            continue
        for part in line.partition("~")[0].split(";"):
            if not (cells := part.split()):
                continue
            row = Row(number, line, cells)
            if cells[0] == "Origin":
                raise row.error(0, "This is TNTP's table of trips. Open the file named …_net.tntp.")
            tail, head = (str(row.integer(place, "a node's number")) for place in (0, 1))
            builder.link_names(tail, head, True, dict(zip(_COLUMNS, cells[2:], strict=False)))
            links += 1
    if (expected := stated.get("NUMBER OF LINKS", links)) != links:
        message = f"The file announces {expected:,} links, and has {links:,}."
        raise InputError(message + " Paste all of it, or correct <NUMBER OF LINKS>.", number)
    if (nodes := stated.get("NUMBER OF NODES", len(builder.index))) != len(builder.index):
        builder.warn(f"The file announces {nodes:,} nodes. Only those on links were read.")
    if (first := stated.get("FIRST THRU NODE", 1)) > 1:
        builder.warn(f"The file bars paths through the zones below {first}. Here they may pass.")
    if builder.index:
        yield builder.build()
