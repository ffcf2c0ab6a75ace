"""What docs/architecture.md promises about the layout, and about adding things."""

import json
import re
from collections import Counter
from inspect import signature
from pathlib import Path

import networkx as nx
import pytest

import pycore
from pycore.bits import mask_of
from pycore.bridge import Bridge
from pycore.bridge.controls import catalogue
from pycore.cli import main
from pycore.options import options_in
from pycore.rows.definition import Definition
from pycore.variants.by_name import DEFINITIONS

SOURCES = [path for path in Path(pycore.__file__).parent.rglob("*.py") if path.stem != "__init__"]


def ask(text, question="solve", **arguments):
    inputs = {"mode": "graph", "printed": False, "graph": 0, "lengthName": ""}
    inputs |= {option["key"]: option["default"] for option in catalogue()["options"]}
    inputs |= arguments.pop("inputs", {})
    bridge = Bridge(lambda event: None)
    bridge.use_highs(None)
    request = {"question": question, "inputs": inputs, "arguments": arguments or {"seconds": 9}}
    return json.loads(bridge.handle(json.dumps(request), text))


def test_folders_are_small_and_no_name_means_two_things():
    assert max(Counter(path.parent for path in SOURCES).values()) <= 17
    assert max(Counter(path.name for path in SOURCES).values()) == 1


class VertexCover(Definition):
    """Neither the twin rule nor any bound on codes holds for it."""

    name = "toy"
    title = set_title = "Vertex cover"
    meaning = "that touch every edge"

    def all_flaws(self):
        return ((u, v) for u, heads in enumerate(self.graph.successors) for v in heads if u < v)

    def row(self, flaw):
        return mask_of(flaw)


@pytest.mark.parametrize("engine", ["auto", "search", "ilp", "maxsat"])
def test_a_new_variant_needs_only_its_rows(engine, monkeypatch, capsys):
    monkeypatch.setitem(DEFINITIONS, "toy", VertexCover)
    graphs = [nx.gnp_random_graph(size, 0.2, seed=size) for size in range(5, 30, 4)]
    for graph in [*graphs, nx.star_graph(15), nx.complete_bipartite_graph(4, 12)]:
        _, independent = nx.max_weight_clique(nx.complement(graph), None)
        result = pycore.solve(graph, variant="toy", engine=engine)
        assert result.dimension == len(graph) - independent
        assert pycore.check(graph, result.resolving_set, variant="toy")
    assert main(["solve", "C7", "--variant", "toy", "--why"]) == 0
    assert "Vertex cover: 4" in capsys.readouterr().out
    assert catalogue()["options"][0]["choices"]["toy"] == "Vertex cover"
    assert ask("C7", inputs={"variant": "toy"})["value"]["answer"]["upper"] == 4


@pytest.mark.parametrize(
    ("function", "groups"),
    [
        (pycore.parse, ["reading"]),
        (pycore.read_all, ["reading"]),
        (pycore.check, ["definition"]),
        (pycore.solve, ["definition", "constraints"]),
    ],
)
def test_each_option_is_a_keyword(function, groups):
    names = {option.name for group in groups for option in options_in(group)}
    assert names <= signature(function).parameters.keys()


def test_only_the_command_spells_flags():
    for path in SOURCES:
        if path.parent.name != "cli" and path.stem != "messages":
            code = re.sub(r'(?s)""".*?"""|# .*?\n', "", path.read_text(encoding="utf-8"))
            assert not re.search(r"(?<![\w-])--[a-z]{3}|metricdim ", code), path


@pytest.mark.parametrize(
    ("text", "inputs", "library", "command", "action"),
    [
        ("a-b", {}, "format='edgelist'", "--format edgelist", {"patch": {"format": "edgelist"}}),
        (
            "a -- b",
            {"lengths": True},
            "drop lengths",
            "drop --lengths",
            {"patch": {"lengths": False}},
        ),
        (
            "a -> b",
            {"variant": "edge"},
            "undirected=True",
            "--undirected",
            {"patch": {"undirected": True}},
        ),
        ("P2", {"times": 3}, "Lower times", "Lower --times", {"patch": {"times": 2}}),
        ("tesseract(4)", {}, "The manual lists", "metricdim families lists", {"opens": "help"}),
        (
            "id,x,y\n1,0,0\n2,0,5\n3,5,5",
            {},
            "with columns",
            "with --columns",
            {"choices": ["id", "x", "y"]},
        ),
    ],
)
def test_each_front_words_a_remedy_its_own_way(text, inputs, library, command, action, capsys):
    try:
        said = " ".join(pycore.solve(pycore.parse(text), **inputs).warnings)
    except pycore.PycoreError as error:
        said = str(error)
    assert library in said
    flags = [f"--{name}" + ("" if value is True else f"={value}") for name, value in inputs.items()]
    main(["solve", "-e", text, *flags])
    assert command in capsys.readouterr().err
    reply = ask(text, inputs=inputs)
    problem = reply.get("error") or reply["value"].get("problem")
    parts = problem["parts"] if problem else reply["value"]["answer"]["notes"][0]
    assert any(isinstance(part, dict) and part.items() >= action.items() for part in parts)
    assert not re.search(r"--[a-z]|metricdim|\w='", str([p for p in parts if isinstance(p, str)]))
