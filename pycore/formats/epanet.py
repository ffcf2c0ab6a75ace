"""EPANET's input files. Pipes, pumps and valves are edges, whatever their status."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pycore.formats.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.lines import Row, lines_of
from pycore.graphs.amounts import exact
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown

_START = re.compile(
    r"(?>(?:\s++|;[^\n]*+)*)\[(?:TITLE|JUNCTIONS|RESERVOIRS|TANKS|PIPES|OPTIONS)\]", re.IGNORECASE
)
_FIELD = re.compile(r'"([^"]*)"|(;.*)|([^\s;]+)')
_NODES = ("[JUNCTIONS]", "[RESERVOIRS]", "[TANKS]")
_LINKS = {"[PIPES]": "pipe", "[PUMPS]": "pump", "[VALVES]": "valve"}
_PIPE_COLUMNS = ("length", "diameter", "roughness")


def claim(sample: Sample) -> Claim | None:
    """The first section's name."""
    return marked_if(_START.match(sample.opening))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """The network, with the map's coordinates and the pipes' lengths."""
    sections = _sections(text)
    builder = options.builder("epanet")
    for section in _NODES:
        for row in sections[section]:
            builder.vertex(row.cells[0])
    pipes = [row.cells[3] for row in sections["[PIPES]"] if row.cells[3:]]
    shortest = min((text for text in pipes if (exact(text) or 0) > 0), key=float, default="")
    if sections["[PUMPS]"] or sections["[VALVES]"]:
        note = f"Pumps and valves have no length, and got that of the shortest pipe: {shortest}."
        builder.attributes.notes["length"] = note
    for section, kind in _LINKS.items():
        for row in sections[section]:
            if len(row.cells) < 3:
                raise row.error(3, f"A {kind} needs its id and its two nodes. Add them.")
            for place in (1, 2):
                if row.cells[place] not in builder.index:
                    message = f"{shown(row.cells[place])} is no junction, reservoir or tank."
                    raise row.error(place, message + " Add it, or correct the name.")
            values = {"id": row.cells[0], "kind": kind}
            if kind == "pipe":
                values.update(zip(_PIPE_COLUMNS, row.cells[3:], strict=False))
            else:
                values["length"] = shortest
            builder.link_names(row.cells[1], row.cells[2], False, values)
    for row in sections["[COORDINATES]"]:
        if len(row.cells) > 2 and row.cells[0] in builder.index:
            builder.place(builder.index[row.cells[0]], row.cells[1], row.cells[2])
    if builder.index:
        yield builder.build()


def _sections(text: str) -> dict[str, list[Row]]:
    """The rows of the sections that matter here, which may come in any order."""
    sections: dict[str, list[Row]] = {name: [] for name in (*_NODES, *_LINKS, "[COORDINATES]")}
    current = ""
    for number, line in enumerate(lines_of(text), 1):
        if line.lstrip().startswith("["):
            current = line.strip().upper().partition("]")[0] + "]"
            if current == "[END]":
                break
            if current == "[CONDUITS]":
                message = "This is a SWMM file, which is not read. Paste the conduits' two nodes."
                raise Row(number, line, []).error(0, message)
        elif current in sections:
            fields = _FIELD.findall(line)
            if cells := [quoted or word for quoted, comment, word in fields if not comment]:
                sections[current].append(Row(number, line, cells))
    return sections
