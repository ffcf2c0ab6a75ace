import re
from itertools import product
from random import Random

import highspy
import networkx as nx
import pytest
from proofs.test_certificates import feasible_cases
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import pycore
from pycore import limits


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("P5", "trivial", "With no landmark"),
        ("C7", "path", "Only a path"),
        ("petersen", "vectors", "2^2 = 4"),
        ("K_{3,4}", "twins", "are twins"),
        ("subdivision(S4)", "legs", "has 4 legs"),
        ("((a * b) >> ((c * d) + e)) * (f + g)", "merge", "No landmark so far"),
        (
            "; ".join(f"hub -- {x}1 -- {x}2 -- {x}3 -- {x}4 -- {x}5 -- {x}1" for x in "abc"),
            "pairs",
            "add up",
        ),
        ("Q3", "cases", "A symmetry"),
        ("random_graph(30, 0.4, 1)", "too long", "steps"),
    ],
)
def test_the_shortest_argument_is_given(text, kind, words):
    reason = pycore.why(pycore.parse(text))
    assert (reason.kind, words in str(reason)) == (kind, True), reason


def test_each_line_names_exactly_the_resolvers_of_its_pair():
    checked = 0
    for seed in range(30):
        graph = nx.connected_watts_strogatz_graph(11, 4, 0.5, seed=seed)
        far = dict(nx.all_pairs_shortest_path_length(graph))
        for line in pycore.why(graph, forbid=[0]).lines:
            if line.pair and "twins" not in line.text:
                resolvers = {w for w in graph if far[w][line.pair[0]] != far[w][line.pair[1]]}
                assert (
                    resolvers > set(line.vertices)
                    if "left" in line.text
                    else resolvers == set(line.vertices)
                )
                checked += 1
    assert checked > 100


def test_a_weaker_bound_is_never_the_reason(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PROOF_STEPS", 50)
    reason = pycore.why(nx.gnp_random_graph(30, 0.4, 1))
    assert (reason.kind, reason.lines) == ("unfinished", [])
    assert "weaker bound" in reason.summary


def opb_optimum(text):
    def total(terms, values):
        return sum(int(c) * values[int(x) - 1] for c, x in re.findall(r"(\S+) x(\d+)", terms))

    objective, *rows = (line for line in text.splitlines() if not line.startswith("*"))
    size, count = map(int, re.findall(r"\d+", text.splitlines()[0]))
    assert count == len(rows)
    return min(
        total(objective, values)
        for values in product([0, 1], repeat=size)
        if all(total(row, values) >= int(row.split()[-2]) for row in rows)
    )


@pytest.mark.parametrize("variant", pycore.VARIANTS)
def test_other_solvers_agree_on_the_models(tmp_path, variant):
    for graph, options in feasible_cases(Random(variant), variant, 12, 8):
        expected = pycore.prove(graph, **options).data["lower_bound"]
        (tmp_path / "model.lp").write_text(pycore.to_model(graph, "lp", **options))
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        assert highs.readModel(str(tmp_path / "model.lp")) == highspy.HighsStatus.kOk
        highs.run()
        with RC2(WCNF(from_string=pycore.to_model(graph, "wcnf", **options))) as rc2:
            rc2.compute()
            found = round(highs.getObjectiveValue()), rc2.cost
        assert {*found, opb_optimum(pycore.to_model(graph, "opb", **options))} == {expected}


def test_names_stay_inside_comments():
    text = pycore.to_model(nx.path_graph(["a\nEnd", "b", "c"]), "lp")
    assert text.splitlines().count("End") == 1
    assert '\\ "a\\nEnd", "c"\n' in text
