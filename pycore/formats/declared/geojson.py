"""GeoJSON (RFC 7946). Each line is an edge, between the ends that it names or else touches."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import Any, NamedTuple

from pycore.clock import paced
from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.json_text import json_name, json_values
from pycore.formats.scanning.lines import Row
from pycore.formats.tables.headers import named_ends
from pycore.graphs.attributes import length_attributes
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph, Point
from pycore.graphs.names import counted, listed, shown
from pycore.messages import advice, mention

_MARK = re.compile(r'"type"\s*:\s*"(?:FeatureCollection|Feature"[^\n]*"geometry)"')
_POINT_NAMES = ("vertex", "name", "id", "osmid", "node")
_FORWARD, _BACKWARD = ("true", "yes", "1"), ("-1", "reverse")
_EARTH_METRES = 6_371_008.8


class Feature(NamedTuple):
    """`parts` has the points of each line, or a point by itself."""

    number: int
    kind: str
    parts: list[list[Point]]
    values: dict[str, str]

    @property
    def name(self) -> str | None:
        """That of a point."""
        lowered = {key.lower(): value for key, value in self.values.items()}
        return next((lowered[key] for key in _POINT_NAMES if key in lowered), None)


def claim(sample: Sample) -> Claim | None:
    """A collection of features, or one feature a line."""
    return marked_if(sample.head.startswith(("{", "//")) and _MARK.search(sample.text))


def features_of(text: str) -> tuple[list[Feature], bool]:
    """All of them, and whether the file leaves its coordinates as longitude and latitude."""
    found: list[Feature] = []
    is_on_the_globe = True
    for value, offset in json_values(text):
        try:
            is_on_the_globe &= bool(re.search("CRS84|4326", str(value.get("crs") or "CRS84")))
            for data in paced([value] if value["type"] == "Feature" else value["features"]):
                found.append(_feature(len(found) + 1, data))
        except (AttributeError, LookupError, TypeError, ValueError):
            message = f"Feature {len(found) + 1} is no GeoJSON. Export the layer again."
            raise InputError.at(text, offset, message) from None
    points = (point for feature in found for part in feature.parts for point in part)
    return found, is_on_the_globe and all(abs(x) <= 180 and abs(y) <= 90 for x, y in points)


def _feature(number: int, data: dict[str, Any]) -> Feature:
    geometry = data.get("geometry") or {"type": "none"}
    kind, given = geometry["type"], geometry.get("coordinates", [])
    parts = {"Point": [[given]], "LineString": [given], "MultiLineString": given}.get(kind, [])
    points = [[(float(x), float(y)) for x, y, *_ in part] for part in parts if part]
    if not all(map(math.isfinite, chain.from_iterable(chain.from_iterable(points)))):
        raise ValueError
    properties = {"id": data.get("id"), **(data.get("properties") or {})}
    texts = {k: str(x).lower() if type(x) is bool else json_name(x) for k, x in properties.items()}
    return Feature(
        number, kind, points, {key: text for key, text in texts.items() if text and text != "NaN"}
    )


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """The network of the lines. Points only lend it their names."""
    features, is_on_the_globe = features_of(text)
    builder = options.builder("geojson")
    builder.may_list_both_ways = builder.names_are_typed = True
    lines = [x for x in features if x.kind.endswith("LineString") or x.kind == "none"]
    keys = _end_keys(lines, options)
    lines = [line for line in lines if line.parts or (keys and keys[0] in line.values)]
    if not lines:
        raise InputError("This GeoJSON has no lines. Export the layer of the pipes or roads.", 1)
    if others := len(features) - len(lines) - sum(x.kind == "Point" for x in features):
        builder.warn(f"Passed over {counted(others, 'feature')} that are no lines or points.")
    if not keys:
        lines = [
            line._replace(parts=[part], values=_share(line))
            for line in lines
            for part in line.parts
        ]
        _note_touching(lines, builder)
    if not any(length_attributes(line.values) for line in lines):
        unit = "metres" if is_on_the_globe else "the map's unit"
        builder.attributes.notes["length"] = (
            f"The lengths were measured along the lines, in {unit}."
        )
        for line in paced([line for line in lines if line.parts]):
            line.values["length"] = f"{_length(line, is_on_the_globe):.3f}"
    names = _point_names(features)
    for line in paced(lines):
        _link(line, keys, names, builder)
    yield builder.build()


def _end_keys(lines: list[Feature], options: ReadOptions) -> tuple[str, str] | None:
    keys = list(dict.fromkeys(key for line in lines for key in line.values))
    if options.columns:
        if not set(options.columns) <= set(keys):
            message = f" two of the lines' properties: {listed(keys)}."
            raise InputError("Give " + mention("columns") + message, 1)
        return options.columns
    if {"u", "v"} <= set(keys):
        return "u", "v"
    body = [Row(1, "", list(line.values.values())) for line in lines[:1]]
    ends = named_ends(Row(1, "", keys), body) if keys else None
    return (keys[ends[0]], keys[ends[1]]) if ends else None


def _share(line: Feature) -> dict[str, str]:
    """The values of one part of a feature. The length of them all is none of them."""
    whole = length_attributes(line.values) if len(line.parts) > 1 else []
    return {key: text for key, text in line.values.items() if key not in whole}


def _point_names(features: list[Feature]) -> dict[Point, str]:
    """Unless two points share a name."""
    names = {x.parts[0][0]: x.name for x in features if x.kind == "Point" and x.name}
    return names if len(set(names.values())) == len(names) else {}


def _note_touching(lines: list[Feature], builder: GraphBuilder) -> None:
    note = "No properties name the lines' ends, so lines meet where their end points are equal."
    builder.warn(advice(note + " If two properties do, name them as in", columns="from,to"))
    ends = {line.parts[0][place] for line in lines for place in (0, -1)}
    if touching := ends.intersection(point for line in lines for point in line.parts[0][1:-1]):
        where = counted(len(touching), "place")
        builder.warn(f"In {where} a line ends on another, unjoined. Split the lines there.")


def _link(
    line: Feature, keys: tuple[str, str] | None, names: dict[Point, str], builder: GraphBuilder
) -> None:
    points = [line.parts[0][0], line.parts[-1][-1]] if line.parts else []
    if keys and (missing := [key for key in keys if key not in line.values]):
        raise InputError(f"Feature {line.number} has no {shown(missing[0])}. Add that end.", 1)
    ends = [line.values[key] for key in keys or ()] or [
        names.get((x, y)) or f"{x!r}_{y!r}" for x, y in points
    ]
    numbers = list(map(builder.vertex, ends))
    for number, point in zip(numbers, points, strict=False):
        builder.place(number, *point)
    way = line.values.get("oneway", "").lower()
    if is_one_way := way in _FORWARD + _BACKWARD:
        builder.warn("Lines whose property oneway says so were read as one-way arcs.")
    tail, head = numbers[::-1] if way in _BACKWARD else numbers
    values = {key: text for key, text in line.values.items() if key not in (keys or ())}
    builder.link(tail, head, is_one_way, values)


def _length(line: Feature, is_on_the_globe: bool) -> float:
    distance = _great_circle if is_on_the_globe else math.dist
    return sum(distance(*step) for part in line.parts for step in pairwise(part))


def _great_circle(one: Point, other: Point) -> float:
    east, north, east2, north2 = map(math.radians, (*one, *other))
    across = math.cos(north) * math.cos(north2) * math.sin((east2 - east) / 2) ** 2
    haversine = math.sin((north2 - north) / 2) ** 2 + across
    return 2 * _EARTH_METRES * math.asin(min(1, math.sqrt(haversine)))
