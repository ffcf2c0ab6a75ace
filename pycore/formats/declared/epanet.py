"""EPANET's input files. Pipes, pumps and valves are edges, whatever their status."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.lines import Row, lines_of
from pycore.graphs.amounts import exact
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown

_START = re.compile(r"(?>(?:\s++|;[^\n]*+)*)\[([A-Za-z]+)\]")
_FIELD = re.compile(r'"([^"]*)"|(;.*)|([^\s;]+)')
_NODES = ("junction", "reservoir", "tank")
_LINKS = ("pipe", "pump", "valve")
_PASSED_OVER = (
    *("title", "emitter", "leakage", "curve", "pattern", "energy", "statu", "control", "rule"),
    *("demand", "quality", "reaction", "source", "mixing", "option", "time", "report", "roughne"),
    *("vertice", "label", "backdrop", "tag"),
)
"""The other sections of EPANET 2.3, as `_stem` gives them."""
_PIPE_COLUMNS = ("length", "diameter", "roughness")


def claim(sample: Sample) -> Claim | None:
    """The first section's name, which may be any of them."""
    first = _START.match(sample.opening)
    return marked_if(first and _stem(first[1]) in (*_NODES, *_LINKS, "coordinate", *_PASSED_OVER))


def _stem(section: str) -> str:
    """Old files have the singular."""
    return section.strip().lower().rstrip("s")


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """The network, with the map's coordinates and the pipes' lengths."""
    sections = _sections(text)
    builder = options.builder("epanet")
    for section in _NODES:
        for row in sections[section]:
            builder.vertex(row.cells[0])
    pipes = [row.cells[3] for row in sections["pipe"] if row.cells[3:]]
    shortest = min((text for text in pipes if (exact(text) or 0) > 0), key=float, default="")
    if sections["pump"] or sections["valve"]:
        note = f"Pumps and valves have no length, and got that of the shortest pipe: {shortest}."
        builder.attributes.notes["length"] = note
    for kind in _LINKS:
        for row in sections[kind]:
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
    for row in sections["coordinate"]:
        if len(row.cells) > 2 and row.cells[0] in builder.index:
            builder.place(builder.index[row.cells[0]], row.cells[1], row.cells[2])
    for name in sorted(sections.keys() - {*_NODES, *_LINKS, "coordinate"}):
        for row in sections[name]:
            names_ends = len(row.cells) > 2 and builder.index.keys() >= set(row.cells[1:3])
            if names_ends or not builder.has_links:
                message = f"This row is in a section {shown(name)} that EPANET does not have."
                raise row.error(0, message + " If it holds pipes, call it [PIPES].")
            builder.doubt(name, row.number, f"The unknown section {shown(name)} was passed over.")
    if builder.index:
        yield builder.build()


def _sections(text: str) -> dict[str, list[Row]]:
    """The rows of each section that may matter. They come in any order."""
    sections: dict[str, list[Row]] = defaultdict(list)
    current = "title"
    for number, line in enumerate(lines_of(text), 1):
        if line.lstrip().startswith("["):
            current = _stem(line.lstrip()[1:].partition("]")[0])
            if current == "end":
                break
            if current == "conduit":
                message = "This is a SWMM file, which is not read. Paste the conduits' two nodes."
                raise Row(number, line, []).error(0, message)
        elif current not in _PASSED_OVER:
            fields = _FIELD.findall(line)
            if cells := [quoted or word for quoted, comment, word in fields if not comment]:
                sections[current].append(Row(number, line, cells))
    return sections
