"""What a release offered keeps working. Add to these lists, and never change or remove an entry."""

import inspect
import io
import json
import sys

import pytest

import pycore
from pycore.cli import main

QUESTION = "unreachable='strict' reverse=False time_limit=60.0 require=() forbid=() costs=None"
READING = "format=None undirected=False"
FUNCTIONS = {
    "solve": (
        "graph",
        f"{QUESTION} at_most=None count=False membership=False trace=False engine='auto' "
        "progress=None",
    ),
    "minimum_sets": ("graph", f"{QUESTION} engine='auto'"),
    "solve_many": ("graphs executor", "ahead=16 on_error=None"),
    "check": ("graph landmarks", "unreachable='strict' reverse=False"),
    "separate": ("graph landmarks first second", "unreachable='strict' reverse=False"),
    "distance_table": ("graph landmarks", "reverse=False"),
    "parse": ("text", READING),
    "read": ("source", READING),
    "parse_all": ("text", f"{READING} on_error=None"),
    "read_all": ("source", f"{READING} on_error=None"),
    "to_text": ("graph format", "landmarks=()"),
    "write": ("graph path", "format=None landmarks=()"),
    "recognise": ("graph", ""),
    "reduce_hitting_set": ("sets", "printed=False"),
}
RESULT_KEYS = (
    "vertices arcs dimension lower_bound upper_bound optimal resolving_set method unreachable "
    "reverse warnings format directed name constrained stopped"
)
GRAPH = "arc_count distances expand index is_strongly_connected numbers to_networkx"
MEMBERS = {
    "BaseGraph": GRAPH,
    "Graph": f"{GRAPH} arcs is_symmetric predecessors reversed weak_components",
    "CoTree": f"{GRAPH} bundles children leaves spans",
    "Reading": "format directed warnings name warned",
    "Result": (
        f"{RESULT_KEYS} cost cost_lower_bound at_most decision count count_lower_bound membership"
        " trace to_dict"
    ),
    "Progress": "lower_bound upper_bound resolving_set seconds",
    "Check": "resolves pair unreached",
    "DistanceTable": "landmarks rows to_csv",
    "Separation": "landmark pair distances",
    "Recognition": "cotree forbidden",
    "ForbiddenSubgraph": "vertices description",
    "TraceNode": "node operator left right sets to_dict",
    "TraceSet": "type landmarks one_vertex two_vertex double_remover reason",
    "Reduction": "solve to_hitting_set to_resolving_set elements_for",
    "HittingSetSolution": "result hitting_set optimal to_dict",
    **dict.fromkeys(
        ["PycoreError", "InputError", "LimitError", "InfeasibleError", "TimeLimitError"], "args"
    ),
    "limits": (
        "MAX_BYTES MAX_VERTICES MAX_ARCS MAX_NESTING MAX_GENERAL_VERTICES MAX_FAMILY_VERTICES "
        "MAX_FAMILY_ARCS MAX_TABLE_CELLS MAX_COST_DIGITS DEFAULT_TIME_LIMIT"
    ),
}
FLAGS = {
    "solve": (
        "text format undirected unreachable reverse time-limit engine at-most require forbid "
        "cost costs count membership list trace distances csv pair summary jobs dask json"
    ),
    "check": "text set format undirected unreachable reverse distances csv pair json",
    "cotree": "text format undirected json",
    "reduce": "text solve printed time-limit to output json",
    "convert": (
        "text format undirected landmarks solve graph unreachable reverse time-limit to output"
    ),
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_functions_keep_their_parameters(name):
    positional, keywords = (words.split() for words in FUNCTIONS[name])
    parameters = inspect.signature(getattr(pycore, name)).parameters
    assert list(parameters)[: len(positional)] == positional
    assert {f"{p.name}={p.default!r}" for p in parameters.values()} >= set(keywords)


@pytest.mark.parametrize("name", MEMBERS)
def test_classes_keep_their_members(name):
    owner = getattr(pycore, name)
    assert {*dir(owner), *getattr(owner, "__dataclass_fields__", ())} >= set(MEMBERS[name].split())


def test_formats_keep_their_names():
    read = (
        "cotree edgelist dashed csv tsv adjlist matrix dot graphml gml pajek mtx dimacs json "
        "literal family graph6 sparse6 digraph6"
    )
    assert set(pycore.FORMATS) >= set(read.split())
    assert set(pycore.OUTPUT_FORMATS) >= {
        "edgelist",
        "cotree",
        "dot",
        "graphml",
        "graph6",
        "digraph6",
        "json",
    }


@pytest.mark.parametrize("command", FLAGS)
def test_commands_keep_their_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    words = capsys.readouterr().out.replace(",", " ").split()
    assert {f"--{flag}" for flag in FLAGS[command].split()} <= set(words)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("1 2\n2 3\n3 1", "", {"format": "edgelist", "directed": True, "arcs": 3, "dimension": 1}),
        ("x\ny\nz -> w", "--unreachable covered", {"vertices": 4, "dimension": 3}),
        ("C6", "--format edgelist", {"vertices": 1, "dimension": 0}),
        ("3 2\n1 2\n2 3", "--format edgelist", {"vertices": 3, "arcs": 3}),
        ("P4 × P5", "", {"format": "cotree", "vertices": 2}),
        ("from,to,weight\nx,y,2\ny,z,5", "", {"format": "csv", "directed": True, "dimension": 1}),
        ("wheel(6)", "--count --at-most 2", {"vertices": 6, "count": "5", "decision": True}),
        ("star(3)", "--cost 1=0.5,2=0.25", {"vertices": 4, "cost": 0.75, "dimension": None}),
        ("grid(2, 3)", "--require 0_0,1_0", {"resolving_set": ["0_0", "1_0"], "constrained": True}),
    ],
)
def test_answers_keep_their_keys_and_meaning(text, options, expected, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert main(["solve", "-", "--json", *options.split()]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed.keys() >= set(RESULT_KEYS.split())
    assert printed.items() >= expected.items()


@pytest.mark.parametrize(
    ("exported", "vertices", "arcs"),
    [
        ('# landmarks: a\na -> "b c"\na -- d\n"K5"\n', ["a", "b c", "d", "K5"], 3),
        ('"Bw"\n"011"\n"petersen"\n', ["Bw", "011", "petersen"], 0),
        ('"Bw"\n', ["Bw"], 0),
        ("# landmarks: K1\nK1 * (P2 + C4)\n", ["K1", "P2", "C4"], 4),
    ],
)
def test_exported_text_opens_as_it_was(exported, vertices, arcs):
    graph = pycore.parse(exported)
    assert (graph.vertices, graph.arc_count) == (vertices, arcs)
