import gzip
import json
import os
import signal
import subprocess
import sys

import networkx as nx
import pytest
from reference import EXAMPLE_1

import pycore

COMMAND = [sys.executable, "-m", "pycore"]


def run(*arguments, given=b""):
    given = given.encode() if isinstance(given, str) else given
    done = subprocess.run([*COMMAND, *map(str, arguments)], input=given, capture_output=True)
    assert b"Traceback" not in done.stderr
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_json_has_the_fixed_keys():
    status, out, _ = run("solve", "-", "--json", "--count", given=EXAMPLE_1)
    assert status == 0
    assert (
        json.loads(out).items()
        >= {
            "vertices": 7,
            "arcs": 30,
            "dimension": 4,
            "lower_bound": 4,
            "upper_bound": 4,
            "optimal": True,
            "resolving_set": ["a", "c", "e", "f"],
            "method": "merge",
            "unreachable": "strict",
            "warnings": [],
            "count": "12",
        }.items()
    )


@pytest.mark.parametrize(
    ("arguments", "given", "status", "words"),
    [
        ("solve -", "a b\nb c", 0, "Read as an edge list: directed, 3 vertices, 2 arcs."),
        ("solve - --undirected", "a b\nb c\nc a", 0, "Metric dimension: 2"),
        ("solve - --reverse", "a >> (b + c)", 0, "Metric dimension: 2"),
        ("solve - --unreachable infinite", "(a >> b) + c", 0, "Metric dimension: 1"),
        ("solve - --trace", EXAMPLE_1, 0, "type 12: {c}, 1-vertex d, 2-vertex e, double remover e"),
        ("solve hypercube(7) --time-limit 0", "", 0, "between 1 and 127"),
        ("solve petersen --at-most 3", "", 0, "At most 3: yes"),
        ("solve petersen --at-most 2", "", 1, "At most 2: no"),
        ("solve hypercube(7) --at-most 5 --time-limit 0", "", 3, "undecided"),
        ("solve path(4) --require 1 --forbid 0,3", "", 0, "{1, 2}"),
        ("solve path(4) --cost 0=3,3=2.5 --cost 1=2", "", 0, "Least cost: 2.5"),
        ("solve path(3) --cost 0=1e23,1=1e23,2=1e23 --at-most 1e23", "", 0, ": yes"),
        ("solve path(2) --cost 0=1.00000000000000000001,1=2 --at-most 1.0", "", 1, ": no"),
        ("solve path(2) --cost 0=0.1,1=2 --at-most 0.09999999999999999999", "", 1, ": no"),
        ("solve path(2) --at-most 1e-999999999", "", 1, ": no"),
        ("solve path(2) --at-most inf", "", 2, "at_most"),
        ("solve petersen --variant strong", "", 0, "Strong metric dimension: 8"),
        ("solve petersen --times 3 --json", "", 0, '"variant": "metric", "times": 3'),
        ("solve - --variant identifying --json", "a * b", 1, '"feasible": false'),
        ("solve - --variant identifying --summary", "A_\nBg", 1, "infeasible"),
        ("solve - --lengths --distances", "a -> b 0.1\nb -> c 0.2", 0, "c  0.3"),
        ("solve - --variant edge --pair a-b b--c", "a -- b -- c", 0, "a tells a -- b from b -- c"),
        ("solve - --variant doubly --pair a b", "a -- b -- c", 0, "a and c tell a from b"),
        ("solve - --variant doubly --truncate 2", "a -- b", 2, "differences"),
        ("check - b --variant mixed --json", "a -- b -- c", 1, '"pair": ["a", "c"]'),
        ("check - a --variant mixed --json", "a -- b -- c", 1, '"pair": ["a", ["a", "b"]]'),
        ("solve - --forbid a,b", "a * b * c", 1, "tells a from b"),
        ("solve path(4) --membership --list", "", 0, "In none: {1, 2}"),
        ("solve path(4) --list 5 --json", "", 0, '"sets": [["'),
        ("solve - --csv", "a -> b -> c", 0, "vertex,a\na,0\nb,1\nc,2\n"),
        ("solve - --pair b c", "a -> b -> c", 0, "a tells b from c: 1 against 2."),
        ("check - a c e f", EXAMPLE_1, 0, "resolves"),
        ("check - --set a,c,e", EXAMPLE_1, 1, "f from g"),
        ("check - z", EXAMPLE_1, 2, "z is not in the graph"),
        ("cotree -", "a -> b -> c; a -> c", 0, "a >> b >> c\n"),
        ("cotree - --json", "a -> b -> c", 1, '"vertices": ["a", "b", "c"]'),
        ("reduce - --solve", "x y\ny z", 0, "Minimum hitting set: {y}"),
        ("reduce - --printed", "x y\ny z", 0, "wrong"),
        ("reduce -", "x y\nB = {}", 2, "line 2"),
        ("convert petersen --to graph6", "", 0, "IheA@GUAo\n"),
        ("convert - --to dot --solve", "a -> b", 0, '"a" [landmark=true'),
        ("convert -", "A_\nA?", 2, "--graph"),
        ("convert - --graph 2", "A?\nA_", 0, "0 -- 1"),
        ("solve -", "(a + b", 2, "line 1, column 1"),
        ("solve -", b"PK\x03\x04", 2, "damaged"),
        ("solve no-such-file.txt", "", 2, "Cannot open"),
        ("solve - --format xls", "a b", 2, "Unknown format"),
        ("solve - --header --columns 3,2", "n,p,q\nx,a,b\ny,a,c", 0, "3 vertices, 2 arcs"),
        ("solve - --columns p", "p,q", 2, "two different columns"),
        ("solve --help", "", 0, "examples:"),
    ],
)
def test_status_and_words(arguments, given, status, words):
    found, out, err = run(*arguments.split(), given=given)
    assert found == status
    assert words in out + err
    assert status != 2 or not out


def test_the_reduced_dag_can_be_solved():
    _, dag, _ = run("reduce", "-", given='"a b" u_a\nc')
    assert json.loads(run("solve", "-", "--json", given=dag)[1])["dimension"] == 5


def test_costs_from_a_spreadsheet(tmp_path):
    (tmp_path / "costs.csv").write_text("Vertex;Cost\r\n0;3\r\n3;1,5\r\n", encoding="utf-16")
    _, out, _ = run("solve", "path(4)", "--costs", tmp_path / "costs.csv", "--json")
    assert (
        json.loads(out).items() >= {"cost": 1.5, "resolving_set": ["3"], "dimension": None}.items()
    )


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_census_keeps_its_order_and_survives_a_bad_line(jobs):
    graphs = [g for g in nx.graph_atlas_g() if len(g) == 7 and nx.is_connected(g)] * 14
    lines = [nx.to_graph6_bytes(graph, header=False) for graph in graphs]
    stream = gzip.compress(b"".join([*lines[:2], b"F?\xff oops\n", *lines[2:]]))
    status, out, err = run("solve", "-", "--summary", "--json", "--jobs", jobs, given=stream)
    assert status == 2
    assert "line 3" in err
    assert list(json.loads(out)["dimensions"].values()) == [
        14 * k for k in (1, 275, 488, 77, 11, 1)
    ]
    _, out, _ = run("solve", "-", "--json", "--jobs", jobs, given=b"".join(lines[:1500]))
    assert [json.loads(line)["name"] for line in out.splitlines()] == [
        line.decode().strip() for line in lines[:1500]
    ]


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_shows_bounds_and_ctrl_c_gives_the_best_set():
    terminal, far_end = os.openpty()
    arguments = [*COMMAND, "solve", "hypercube(11)", "--json", "--time-limit", "inf"]
    with subprocess.Popen(
        arguments,
        stdout=subprocess.PIPE,
        stderr=far_end,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(far_end)
        shown = b""
        while shown.count(b"Between") < 3:
            shown += os.read(terminal, 200)
        process.send_signal(signal.SIGINT)
        result = json.loads(process.stdout.read())
    os.close(terminal)
    assert (process.returncode, result["stopped"], result["dimension"]) == (0, "interrupt", None)
    assert pycore.check(pycore.parse("hypercube(11)"), result["resolving_set"])


def test_an_assumed_direction_is_said_before_the_answer():
    done = subprocess.run(
        [*COMMAND, "solve", "-e", "1 2\n2 3\n3 1"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    first, second, *_ = done.stdout.decode().splitlines()
    assert ("--undirected" in first, second.startswith("Metric dimension: 1")) == (True, True)


def test_prove_verify_why_and_models(tmp_path):
    file = tmp_path / "proof.json"
    status, out, _ = run("prove", "petersen", "--variant", "edge", "--cost", "0=0.5", "-o", file)
    assert (status, "least cost: 3.5" in out) == (0, True)
    assert run("verify", file)[0] == 0
    forged = json.loads(file.read_text())
    forged["lower_bound"] += 1
    status, out, _ = run("verify", "-", given=json.dumps(forged))
    assert (status, "gives only the bound 7" in out) == (1, True)
    assert run("verify", tmp_path / "absent.json")[0] == 2
    assert json.loads(run("solve", "C5", "--why", "--json")[1])["why"]["kind"] == "path"
    assert run("convert", "C5", "--forbid", "0", "-o", tmp_path / "model.opb")[0] == 0
    assert "-1 x1 >= 0 ;" in (tmp_path / "model.opb").read_text()


def test_prove_says_which_attribute_it_measured_by(tmp_path):
    (file := tmp_path / "pipes.csv").write_text("from,to,length,cost\na,b,1,2\nb,c,2,1\n")
    assert "Measured by length" in run("prove", str(file), "--lengths")[2]
    assert "ignored" not in run("prove", str(file), "--lengths")[2]
    assert "ignored" in run("prove", str(file))[2]
