import re
import shutil
import subprocess
from itertools import product, takewhile
from random import Random

import highspy
import networkx as nx
import pysat
import pytest
from proofs.test_certificates import feasible_cases
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

import pycore
from pycore import limits
from pycore.rows import codes

READS_2022 = not pysat.__version__.startswith("1.8")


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


@pytest.mark.parametrize("times", [2, 3])
def test_needs_that_add_up_share_no_vertex(times):
    graphs = [nx.path_graph(4), *(nx.random_labeled_tree(7, seed=seed) for seed in range(40))]
    graphs += (nx.connected_watts_strogatz_graph(8, 2, 0.4, seed=seed) for seed in range(40))
    checked = 0
    for graph in graphs:
        try:
            lines = pycore.why(graph, times=times).lines
        except pycore.InfeasibleError:
            continue
        for place, line in enumerate(lines):
            if "add up" in line.text:
                below = takewhile(lambda x, line=line: x.depth > line.depth, lines[place + 1 :])
                helpers = [v for x in below if x.depth == line.depth + 1 for v in x.vertices]
                assert len(helpers) == len(set(helpers)), graph.edges
                checked += 1
    assert checked > 3


def test_a_weaker_bound_is_never_the_reason(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PROOF_STEPS", 50)
    reason = pycore.why(nx.gnp_random_graph(30, 0.4, 1))
    assert (reason.kind, reason.lines) == ("unfinished", [])
    assert "weaker bound" in reason.summary


def opb_optimum(text):
    def total(terms, values):
        return sum(int(c) * values[int(x) - 1] for c, x in re.findall(r"(\S+) x(\d+)", terms))

    objective, *rows = (line for line in text.splitlines() if not line.startswith("*"))
    header = r"\* #variable= (\d+) #constraint= (\d+) #equal= 0 intsize= (\d+)\n"
    size, count, bits = map(int, re.match(header, text).groups())
    sums = (sum(map(int, re.findall(r"(?<![x\d])\d+", line))) for line in [objective, *rows])
    assert (count, bits) == (len(rows), max(sums).bit_length())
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
        found = [round(highs.getObjectiveValue())]
        for format in ("wcnf", "wcnf2022") if READS_2022 else ("wcnf",):
            with RC2(WCNF(from_string=pycore.to_model(graph, format, **options))) as rc2:
                rc2.compute()
                found.append(rc2.cost)
        assert {*found, opb_optimum(pycore.to_model(graph, "opb2024", **options))} == {expected}


def test_names_stay_inside_comments():
    text = pycore.to_model(nx.path_graph(["a\nEnd", "b", "c"]), "lp")
    assert text.splitlines().count("End") == 1
    assert '\\ "a\\nEnd", "c"\n' in text


def test_the_wcnf_of_2022_has_no_header_and_marks_hard_clauses():
    lines = pycore.to_model(pycore.parse("P2"), "wcnf2022").splitlines()
    assert [line for line in lines if line[0] != "c"] == ["1 -1 0", "1 -2 0", "h 1 2 0"]


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs GLPK")
@pytest.mark.parametrize(("text", "variant", "size"), [("K1", "metric", 0), ("C5", "local", 2)])
def test_glpk_solves_the_model(tmp_path, text, variant, size):
    (tmp_path / "model.lp").write_text(pycore.to_model(pycore.parse(text), "lp", variant=variant))
    subprocess.run(["glpsol", "--lp", "model.lp", "-o", "answer"], cwd=tmp_path, check=True)
    assert f"cost = {size} " in (tmp_path / "answer").read_text()


def test_huge_weights_come_with_their_remedy():
    with pytest.warns(UserWarning, match="Round the costs"):
        assert "Round the costs" in pycore.to_model(pycore.parse("C5"), "opb", costs={"0": 1 / 3})
    assert "Round" not in pycore.to_model(pycore.parse("C5"), "opb", costs={"0": 0.333})


@pytest.mark.parametrize(("variant", "rows"), [("local", 11), ("metric", 66), ("strong", 1)])
def test_only_a_model_with_too_many_rows_is_refused_for_that(monkeypatch, variant, rows):
    monkeypatch.setattr(codes, "_FILL_BITS", 0)
    monkeypatch.setattr(limits, "MAX_MODEL_ROWS", rows)
    assert "Minimize" in pycore.to_model(pycore.parse("P12"), "lp", variant=variant)
    monkeypatch.setattr(limits, "MAX_MODEL_ROWS", rows - 1)
    with pytest.raises(pycore.LimitError, match="rows"):
        pycore.to_model(pycore.parse("P12"), "lp", variant=variant)


@pytest.mark.skipif(not shutil.which("clasp"), reason="needs clasp")
@pytest.mark.parametrize("format", ["opb", "wcnf"])
def test_clasp_solves_the_model(format):
    model = pycore.to_model(pycore.parse("petersen"), format)
    done = subprocess.run(["clasp"], input=model, capture_output=True, text=True)
    assert re.findall(r"^o (\d+)", done.stdout, re.MULTILINE)[-1] == "3"
