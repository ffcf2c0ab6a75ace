"""Drawing by hand changes the text, and the text then reads as what was drawn."""

from random import Random

import networkx as nx
import pytest

import pycore
from pycore.bridge.editing import edit

INPUTS = {"mode": "graph", "format": "auto", "header": False, "columns": "", "graph": 0}
INPUTS |= {"undirected": False, "largestComponent": False}
NAMES = ["a", "b", "1", "2", "3", "cube", "K5", "CF", "New York", "#", "x", "source", "graph"]


@pytest.mark.parametrize("start", ["", "C4", "(a * b) >> x", "a b\nb x", "# note\na -- b -> 1; 2"])
@pytest.mark.slow
def test_random_edits_against_networkx(start):
    random = Random(start)
    for _ in range(12):
        text = start
        model = pycore.parse(text).to_networkx().to_directed() if text else nx.DiGraph()
        for _ in range(15):
            unused = random.choice([name for name in NAMES if name not in model] or ["last"])
            action = random.choice(["add", "add", "delete", "rename", "edge", "arc", "arc"])
            first, second = random.sample(list(model), 2) if len(model) > 1 else (unused, "")
            if action == "add" or not second:
                model.add_node(first := unused)
                action = "add"
            elif action == "delete":
                model.remove_node(first)
            elif action == "rename":
                model = nx.relabel_nodes(model, {first: (second := unused)})
            elif model.has_edge(first, second):
                model.remove_edges_from([(first, second), (second, first)])
            else:
                model.add_edges_from([(first, second), (second, first)][: 1 + (action == "edge")])
            text = edit(text, INPUTS, [action, first, second])["text"]
            read = pycore.parse(text).to_networkx().to_directed()
            assert (set(read), set(read.edges)) == (set(model), set(model.edges)), text


def test_other_lines_stay_as_typed():
    edited = edit("# doors\na -- b -- c  # ground floor\nc -- d\n", INPUTS, ["delete", "d", ""])
    assert edited == {"text": "# doors\na -- b -- c  # ground floor\n", "notice": ""}
    assert "named family" in edit("P2", INPUTS, ["add", "z", ""])["notice"]
