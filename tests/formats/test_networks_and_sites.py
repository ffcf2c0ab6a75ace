"""MATPOWER, TNTP and GeoJSON, and lists of sites."""

import json

import pytest

import pycore
from pycore.cli import main
from pycore.formats.sites import parse_sites, sites_text

CASE = """function mpc = tiny
mpc.bus = [ % number, type
  1 3; 2 1
  7 1;
  9 1;
];
mpc.branch = [
  1, 2, 0.1, 0.5, 0, 0, 0, 0, 0, 0, 1;
  2  7  0.1  0.25 0  0  0  0  0  0  1;
  7  9  0.1  0.5  0  0  0  0  0  0  0];
"""
ROADS = """<NUMBER OF NODES> 3
<NUMBER OF LINKS> 3
<END OF METADATA>
~ init term capacity length time ;
1 2 900 4 1 ;
2 3 900 0.5 1 ;
3 2 900 6 1;
"""


def layer(*lines, points=()):
    shapes = [("LineString", *line) for line in lines] + [("Point", *point) for point in points]
    features = [
        {"type": "Feature", "properties": values, "geometry": {"type": kind, "coordinates": place}}
        for kind, place, values in shapes
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def distances(text, source, lengths=True, **options):
    table = pycore.distance_table(pycore.parse(text, **options), [source], lengths=lengths)
    return {name: distance for name, (distance,) in table.rows.items()}


def test_a_case_has_its_buses_and_the_branches_in_service():
    assert distances(CASE, "1", "x") == {"1": 0, "2": 0.5, "7": 0.75, "9": None}
    assert "1 branch with status 0" in pycore.parse(CASE).reading.warnings[0]


def test_links_of_tntp_are_one_way():
    assert distances(ROADS, "1") == {"1": 0, "2": 4, "3": 4.5}
    assert distances(ROADS, "3") == {"1": None, "2": 6, "3": 0}


def test_hard_spaces_and_ends_written_two_ways():
    assert distances(ROADS.replace(" ", "\xa0"), "1") == distances(ROADS, "1")
    text = layer(([[0, 0], [1, 1]], {"u": 1, "v": 2}), ([[1, 1], [2, 0]], {"u": 2.0, "v": 3}))
    assert "2 and 2.0 were read as two" in " ".join(pycore.parse(text).reading.warnings)


def test_lines_end_where_their_properties_say():
    text = layer(
        ([[0, 0], [1, 1]], {"u": 1, "v": 2, "length": 3, "oneway": False}),
        ([[5, 5], [2, 0]], {"u": 2, "v": 3, "length": 4, "oneway": True}),
    )
    assert distances(text, "1") == {"1": 0, "2": 3, "3": 7}
    assert distances(text, "3") == {"1": None, "2": None, "3": 0}
    renamed = text.replace('"u"', '"p"').replace('"v"', '"q"')
    assert distances(renamed, "1", columns="p,q") == distances(text, "1")


def test_other_lines_meet_at_equal_points_and_are_measured():
    named = [([300, 0], {"name": "tank"})]
    lines = ([[300, 0], [303, 4], [303, 9]], None), ([[303, 9], [304, 9]], {})
    text = layer(*lines, ([[303, 4], [310, 4]], {}), points=named)
    assert list(distances(text, "tank").values()) == [0, 10, 11, None, None]
    notes = " ".join(pycore.parse(text).reading.warnings)
    assert "end points are equal" in notes
    assert "In 1 place a line ends on another" in notes
    degree = distances(layer(([[10, 50], [10, 51]], {})), "10.0_50.0")["10.0_51.0"]
    assert degree == pytest.approx(111_195, abs=1)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CASE.replace("2  7", "2  8"), "line 9.*Bus 8"),
        (CASE.replace("0];", "0"), "ends inside"),
        (CASE.replace("0.25 0 ", "0.25 ...\n 0"), "does not fit"),
        (CASE.partition("mpc.branch")[0], "no mpc.branch"),
        (ROADS.replace("3 2 900 6 1;", ""), "announces 3 links"),
        ("<NUMBER OF ZONES> 2\nOrigin 1\n2 : 5.0;", "trips"),
        (layer(points=[([0, 0], {})]), "no lines"),
        (layer(([[0, 0], [1]], {})), "Feature 1"),
        (layer(([[0, 0], [1, 1]], {"u": 1, "v": 2}), ([[0, 0], [1, 2]], {"u": 1})), "2 has no v"),
    ],
)
def test_faults_are_named(text, words):
    with pytest.raises(pycore.InputError, match=words):
        pycore.parse(text)


def test_sites_come_back_as_they_were_written():
    graph = pycore.parse(layer(([[1, 2], [3, 4]], {"from": "=a", "to": 'b, "c"'})))
    assert sites_text(graph, ["=a"], "csv") == ("vertex,x,y\n'=a,1.0,2.0\n", [])
    for format in ("csv", "geojson"):
        assert parse_sites(sites_text(graph, graph.vertices, format)[0], graph) == graph.vertices


@pytest.mark.parametrize(
    "text", ["1\n5\n", "1, 5", "1 5", "x;Node ID\r\n7;1\r\n8;5", "\ufeffid\n1\n5"]
)
def test_lists_of_sites(text):
    assert parse_sites(text, pycore.parse("petersen")) == ["1", "5"]


@pytest.mark.parametrize("text", ["", "1\n55", "1,2\n3,4"])
def test_doubtful_lists_are_refused(text):
    with pytest.raises(pycore.InputError):
        parse_sites(text, pycore.parse("petersen"))


def test_the_command_keeps_to_the_candidates_and_writes_the_sites(tmp_path, capsys):
    (allowed := tmp_path / "allowed.txt").write_text("2\n3\n4\n")
    sites = tmp_path / "sites.geojson"
    asked = ["--candidates", str(allowed), "--budget", "2", "--sites", str(sites)]
    assert main(["solve", "P7", *asked]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert [line.split() for line in lines[2:5]] == [
        ["Landmarks", "Radius"],
        ["1", "4"],
        ["2", "0"],
    ]
    chosen = [x["properties"]["vertex"] for x in json.loads(sites.read_text())["features"]]
    assert len(set(chosen) & {"2", "3", "4"}) == 2
