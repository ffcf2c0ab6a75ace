"""What holds for the scene of every family's example, and of the sample networks."""

import json
import re
import subprocess
from itertools import combinations
from pathlib import Path

import numpy
import pytest

import pycore
from pycore.bridge.picture import _links, _points, is_drawn
from pycore.families.catalogue import listing

ROOT = Path(__file__).parents[2]
NETWORKS = [ROOT.parent / f"shared/networks/{x}.gz" for x in ("Net3.inp", "ca-netscience.mtx")]
FURTHER = ["GP(12,2)", "GP(20,2)", "GP(30,4)", "Q4", "Q5", "K8", "circulant(20,1,2,3)", "fan(12)"]
MOST_LINKS = 600


@pytest.fixture(scope="module")
def scenes():
    texts = [family["example"] for family in listing()] + FURTHER
    graphs = {text: list(pycore.parse_all(text))[-1] for text in texts}
    graphs |= {path.name: pycore.read(path) for path in NETWORKS if path.exists()}
    drawn = {name: graph.expand() for name, graph in graphs.items() if is_drawn(graph)}
    pictures = [
        {
            "names": x.vertices,
            "links": _links(x),
            "points": _points(x),
            "roles": None,
            "cotree": None,
        }
        for x in drawn.values()
    ]
    output = subprocess.check_output(
        ["node", ROOT / "web/test/scenes.js"], input=json.dumps(pictures).encode()
    )
    assert len(drawn) > 80
    return dict(zip(drawn, json.loads(output), strict=True))


def touches(scene):
    shapes, t = numpy.array(scene["shapes"]), numpy.linspace(0, 1, 300)[:, None]
    for tail, head, bulge in scene["links"]:
        start, step = shapes[tail, :2], shapes[head, :2] - shapes[tail, :2]
        normal = numpy.array([-step[1], step[0]]) / numpy.hypot(*step)
        curve = start + t * step + 4 * t * (1 - t) * bulge * normal
        others = numpy.delete(shapes, [tail, head], axis=0)
        across, down = (abs(curve[:, axis, None] - others[:, axis]) for axis in (0, 1))
        yield ((across < others[:, 2] / 2) & (down < 15)).any()


def test_every_edge_is_clear_of_other_vertices(scenes):
    followed = {name: x for name, x in scenes.items() if len(x["links"]) <= MOST_LINKS}
    assert {name: count for name, x in followed.items() if (count := sum(touches(x)))} == {}


def test_strokes_and_landmarks_keep_a_least_size_on_a_phone(scenes):
    for name, scene in scenes.items():
        on_screen = {part: factor * scene["zoom"] for part, factor in scene["growth"].items()}
        assert 1.3 * on_screen["stroke"] > 1, name
        assert 30 * on_screen["landmark" if scene["isSolid"] else "vertex"] > 10, name
        assert 14 * on_screen["label"] > 9 or not scene["hasLabels"], name


def test_a_papers_names_are_apart_within_a_column(scenes):
    for name, scene in scenes.items():
        assert scene["page"]["width"] <= 8.41 * 96 / 2.54, name
        for a, b in combinations(scene["names"], 2):
            is_beside = abs(a["x"] - b["x"]) >= (a["width"] + b["width"]) / 2
            assert is_beside or abs(a["y"] - b["y"]) >= a["height"], name
        for text, centimetres in zip(scene["tikz"], (17, 8.4), strict=True):
            across = [float(x) for x in re.findall(r" at \((-?[\d.]+),", text)]
            assert max(across) - min(across) <= centimetres, name
    assert len(scenes["GP(12,2)"]["names"]) == 24
    assert "{$u_{10}$}" in scenes["GP(12,2)"]["tikz"][1]
