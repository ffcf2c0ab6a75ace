"""Lists of places: those where a landmark may go, and those that were chosen."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Hashable
from pathlib import Path

from pycore.errors import InputError
from pycore.formats.declared.geojson import features_of
from pycore.formats.scanning.decoding import normalised
from pycore.formats.scanning.lines import delimited_rows, find_delimiter, lines_of
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import inert, shown

SITE_FORMATS = ("csv", "geojson")
_NAME_HEADER = re.compile(r"(?:vertex|node|name|id|label|site|junction|bus)", re.IGNORECASE)


def parse_sites(text: str, graph: BaseGraph) -> list[Hashable]:
    """Reads a list of names, a table with a header, or named GeoJSON points."""
    text = normalised(text)
    if text.lstrip().startswith("{") and '"Feature' in text:
        named = [(1, feature.name or "") for feature in features_of(text)[0]]
    else:
        named = _listed(text, graph)
    if not named:
        raise InputError("There are no sites here. Write one vertex on each line.", 1)
    found: list[Hashable] = []
    for line, name in named:
        found.append(name if name in graph.index else name.removeprefix("'"))
        if found[-1] not in graph.index:
            advice = "Correct it; or, in a table, head the column of names “vertex”."
            raise InputError(f"{shown(name)} is no vertex of the graph. {advice}", line)
    return found


def _listed(text: str, graph: BaseGraph) -> list[tuple[int, str]]:
    lines = [
        (number, line.strip()) for number, line in enumerate(lines_of(text), 1) if line.strip()
    ]
    if all(line in graph.index for _, line in lines):
        return lines
    rows = list(delimited_rows(text, find_delimiter(text)))
    for place, cell in enumerate(rows[0].cells if rows else ()):
        if _NAME_HEADER.match(cell) and cell not in graph.index:
            return [(row.number, "".join(row.cells[place : place + 1])) for row in rows[1:]]
    if len(rows) > 1 and (wide := next((row for row in rows if any(row.cells[1:])), None)):
        raise wide.error(1, "Write one vertex on each line, or head the column of names “vertex”.")
    return [(row.number, cell) for row in rows for cell in row.cells if cell]


def sites_format(path: str) -> str:
    """The one of `SITE_FORMATS` that the ending of `path` stands for."""
    suffix = Path(path).suffix.lower()
    if suffix not in (".csv", ".geojson", ".json"):
        raise InputError(
            f"{shown(path)} gives no format for the sites. End it in .csv or .geojson."
        )
    return "csv" if suffix == ".csv" else "geojson"


def sites_text(graph: BaseGraph, landmarks: list[Hashable], format: str) -> tuple[str, list[str]]:
    """The landmarks with their coordinates, and what the user should know about those."""
    sites = [(name, graph.positions.get(graph.index[name])) for name in landmarks]
    notes = []
    if unplaced := sum(point is None for _, point in sites):
        notes.append(
            f"The input gives no coordinates for {unplaced:,} of the {len(sites):,} sites."
        )
    if format == "csv":
        output = io.StringIO()
        rows = ([inert(name), *(point or ("", ""))] for name, point in sites)
        csv.writer(output, lineterminator="\n").writerows([["vertex", "x", "y"], *rows])
        return output.getvalue(), notes
    if any(abs(x) > 180 or abs(y) > 90 for x, y in graph.positions.values()):
        notes.append("The sites are in the input's own coordinates. Give the layer that system.")
    features = [
        {
            "type": "Feature",
            "properties": {"vertex": str(name)},
            "geometry": point and {"type": "Point", "coordinates": point},
        }
        for name, point in sites
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}) + "\n", notes
