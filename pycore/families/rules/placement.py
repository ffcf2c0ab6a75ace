"""Draws a rule over `mod n` as concentric rings, and one over a range as rows."""

from __future__ import annotations

import cmath
import math
from statistics import fmean
from typing import Any, NamedTuple

from pycore.clock import check_time
from pycore.graphs.graph import Graph, Point

_WIDEST_GAP, _NARROWEST_GAP, _ALL_RINGS = 0.45, 0.2, 0.7
"""Between rings, and from the outermost to the innermost, where the outermost has radius 1."""
_GAP_IN_STEPS = 0.5
_HUB_RING = 0.12
_SAMPLE = 24
"""So many vertices of a track decide how far it is turned or shifted."""


class Layer(NamedTuple):
    """The vertices of one letter."""

    indices: int
    numbers: dict[Any, int]
    """By their index, or their tuple of them."""
    round: tuple[int, int] | None
    """Which index wraps round, and its modulus."""


_Track = dict[int, float]
"""The vertices of one ring or row, each with its place along that."""


def placed(graph: Graph, layers: list[Layer]) -> dict[int, Point]:
    """Each track is moved so that it lines up with its neighbours in the earlier ones."""
    is_round = any(layer.round for layer in layers)
    tracks = [track for layer in layers for track in _tracks(layer, is_round)]
    hubs = [track for track in tracks if len(track) == 1]
    tracks = [track for track in tracks if len(track) > 1]
    if not tracks:
        return {}
    loners = [vertex for track in hubs for vertex in track]
    return (_in_rings if is_round else _in_rows)(graph, tracks, loners)


def _tracks(layer: Layer, is_round: bool) -> list[_Track]:
    """The places round a ring are in turns."""
    check_time()
    along, modulus = layer.round or (layer.indices - 1, 0)
    tracks: dict[Any, _Track] = {}
    if layer.indices == 1:
        tracks[()] = {vertex: key for key, vertex in layer.numbers.items()}
    for key, vertex in layer.numbers.items() if layer.indices != 1 else ():
        tracks.setdefault(key[:along] + key[along + 1 :], {})[vertex] = key[along] if key else 0
    if not is_round:
        return list(tracks.values())
    lengths = [modulus or max(x.values()) - min(x.values()) + 1 for x in tracks.values()]
    return [
        {vertex: place / length for vertex, place in track.items()}
        for track, length in zip(tracks.values(), lengths, strict=True)
    ]


def _neighbours(graph: Graph, vertex: int) -> set[int]:
    return {*graph.successors[vertex], *graph.predecessors[vertex]}


def _offsets(graph: Graph, track: _Track, known: _Track) -> list[float]:
    sample = list(track)[:: 1 + len(track) // _SAMPLE]
    return [known[u] - track[v] for v in sample for u in _neighbours(graph, v) if u in known]


def _in_rings(graph: Graph, tracks: list[_Track], hubs: list[int]) -> dict[int, Point]:
    def depth(track: _Track) -> int:
        """Leaves go outside, and what touches a hub inside."""
        near = _neighbours(graph, next(iter(track)))
        return 2 if near.intersection(hubs) else int(len(near) > 1)

    step = 2 * math.pi / max(map(len, tracks))
    gap = min(
        _WIDEST_GAP, _NARROWEST_GAP + _GAP_IN_STEPS * step, _ALL_RINGS / max(1, len(tracks) - 1)
    )
    turns: _Track = {}
    radius, points = 1.0, dict[int, Point]()
    for ring, track in enumerate(sorted(tracks, key=depth)):
        check_time()
        pull = sum(cmath.rect(1, 2 * math.pi * x) for x in _offsets(graph, track, turns))
        turn = cmath.phase(pull) if abs(pull) > _HUB_RING else 0
        radius *= max(math.cos(turn), 1 / 2)  # Between two outer vertices, their edge is nearer.
        own = radius * (1 - ring * gap)
        turns |= {vertex: place + turn / (2 * math.pi) for vertex, place in track.items()}
        for vertex in track:
            angle = 2 * math.pi * turns[vertex]
            points[vertex] = own * math.sin(angle), own * math.cos(angle)
    for place, hub in enumerate(hubs):
        point = cmath.rect(_HUB_RING * (len(hubs) > 1), 2 * math.pi * place / len(hubs))
        points[hub] = point.real, point.imag
    return points


def _in_rows(graph: Graph, tracks: list[_Track], loners: list[int]) -> dict[int, Point]:
    longest, across = max(map(len, tracks)), _Track()
    points: dict[int, Point] = {}
    for row, track in enumerate(tracks):
        check_time()
        extent = max(track.values()) - min(track.values()) + 1
        stretch = max(1, round(longest / extent))
        track = {vertex: place * stretch for vertex, place in track.items()}
        shift = round(2 * fmean(_offsets(graph, track, across) or [0])) / 2
        across |= {vertex: place + shift for vertex, place in track.items()}
        points |= {vertex: (across[vertex], -row) for vertex in track}
    for height, loner in enumerate(loners, 1):
        near = [across[other] for other in _neighbours(graph, loner) if other in across]
        points[loner] = fmean(near or [0]), height + len(near) / 4
    return points
