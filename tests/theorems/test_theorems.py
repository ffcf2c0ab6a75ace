"""Theorems against published values, plain solves, and breadth-first search."""

import json
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from theorems.test_lemma import resolves

import pycore
from pycore.cli import main
from pycore.clock import Clock
from pycore.theorems.attempt import Attempt

ACENES = (
    "a_{2i-1} -- a_{2i} -- a_{2i+1}, b_{2i-1} -- b_{2i} -- b_{2i+1} for i in 1..n\n"
    "a_i -- b_i for i in 1..2n+1 if i % 2 = 1\n"
)
# The family, the question, the first n, the values by residue, and the exceptions. Those of the
# circulants are in Borchert and Gosselin (2014), and those of GP(n, 3) in arXiv:2508.12224.
KNOWN = [
    ("prism(n)", {}, 3, [3, 2], {}),
    ("prism(n)", {"variant": "edge"}, 3, [3], {}),
    ("prism(n)", {"variant": "mixed"}, 3, [3, 4], {}),
    ("prism(n)", {"variant": "local"}, 3, [1, 2], {}),
    ("antiprism(n)", {}, 3, [3], {}),
    ("antiprism(n)", {"variant": "edge"}, 3, [4, 5], {}),
    ("GP(n,2)", {}, 5, [3], {}),
    ("GP(n,2)", {"variant": "edge"}, 5, [3], dict.fromkeys([5, 6, 7, 9], 4)),
    ("GP(n,2)", {"variant": "local"}, 5, [2, 3, 2, 2], dict.fromkeys([9, 13, 17, 21, 25], 2)),
    ("GP(n,2)", {"times": 2}, 5, [4, 5], dict.fromkeys([5, 7, 9, 11, 13, 15, 19], 4)),
    ("GP(n,3)", {}, 7, [4, 3, 4, 4, 4, 4], {9: 3, 10: 3, 11: 3, 15: 3, 20: 5}),
    ("C_n(1,2)", {}, 5, [3, 4, 3, 3], {}),
    ("C_n^3", {}, 7, [4, 5, 4, 4, 4, 4], {7: 6}),
    ("C_n(1..4)", {}, 9, [6, 6, 5, 5, 4, 5, 5, 6], {9: 8, 11: 4, 19: 4}),
]


def member(text, n):
    return pycore.parse(f"{text}\nn = {n}")


def assert_large_sets_resolve(found, text, options):
    for n in range(1001, 1001 + found.step):
        landmarks = found.resolving_set(n)
        assert len(set(landmarks)) == found.dimension(n)
        graph = member(text, n).to_networkx()
        assert resolves(graph, landmarks, options.get("variant"), options.get("times", 1))


@pytest.mark.parametrize(("text", "options", "start", "values", "exceptions"), KNOWN)
def test_known_rings(text, options, start, values, exceptions):
    found = pycore.theorem(f"{text} for n >= {start}", time_limit=None, **options)
    data = found.to_dict()
    assert (data["values"], data["exceptions"]) == (
        values,
        {str(n): x for n, x in exceptions.items()},
    )
    assert found.dimension(10**12) == values[10**12 % len(values)]
    assert_large_sets_resolve(found, text, options)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("C_{n+2}", {"times": 3}),
        ("sunlet(n)", {"variant": "mixed"}),
        ("K3 □ C_{2n+1}", {}),
        ("torus(n, 4)", {"variant": "local"}),
        ("direct(C_n, K3)", {"variant": "local"}),
        ("comb(C_n, P3)", {"variant": "edge"}),
        (r"E = \{a_i a_{i+1}, a_i b_i, b_i c_i, b_{i+1} c_i : 1 \le i \le n\} mod n", {}),
        ("u_i -- u_{i+1} for i mod 2n\nu_i -- u_{i+3} for i mod 2n if i % 2 = 0", {}),
        ("ladder(n)", {"variant": "mixed"}),
        ("P_n □ C4", {}),
        ("grid(3, n)", {"variant": "edge"}),
        ("P_n^2", {"variant": "local", "times": 2}),
        ("corona(P_n, K1)", {}),
        (ACENES, {"variant": "edge"}),
        ("s -- u_1, s -- v_1, t -- u_n\nu_i -- u_{i+1} -- v_i -- u_i for i in 1..n-1", {}),
        (r"V = \{v_i : 1 \le i \le n\}, E = \{v_i v_{i+1}, v_i v_{i+3} : i \in [n]\} no wrap", {}),
    ],
)
def test_against_plain_solves_well_past_the_threshold(text, options):
    found = pycore.theorem(f"{text}\nfor n >= 3", time_limit=None, **options)
    last = max(found.solved)
    for n in (*range(3, last, 3), *range(last, last + 4), 2 * last, 2 * last + 1):
        graph = member(text, n)
        assert found.dimension(n) == pycore.solve(graph, time_limit=None, **options).dimension
        assert len(found.resolving_set(n)) == found.dimension(n)
        assert pycore.check(graph, found.resolving_set(n), **options)
    assert_large_sets_resolve(found, text, options)


@pytest.mark.parametrize(
    ("text", "options", "value"),
    [
        ("corona(C_n, K2)", {}, "n"),
        ("strong(C_n, K2)", {}, "n"),
        ("corona(C_n, P4)", {}, "2n"),
        ("corona(C_n, K3)", {"times": 2}, "3n"),
        ("lexicographic(C_{n+1}, P3)", {}, "n + 1"),
        ("corona(C_n, K2)", {"variant": "edge"}, "n"),
    ],
)
def test_values_that_grow(text, options, value):
    found = pycore.theorem(f"{text}\nfor n >= 3", **options)
    assert found.to_dict()["values"] == [value]
    for n in range(3, 60, 7):
        graph, landmarks = member(text, n), found.resolving_set(n)
        assert len(landmarks) == found.dimension(n) == pycore.solve(graph, **options).dimension
        assert pycore.check(graph, landmarks, **options)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("i -- i+1 for i mod n\ni -- i+2 for i mod n if n < 5000", {}, "may change"),
        ("i -- i+1 for i mod n\ni -- i+2 for i mod n if i != 5000", {}, "may change"),
        ("i -- i+1 for i mod n\ni -- i+2 for i mod n if i % 2 = 0", {}, "may change"),
        ("i -- i+1, i -- i+1+n//5000 for i mod n", {}, "no plain multiple"),
        ("i -- i+1 for i mod n\n0 -- 5000", {}, "does not move"),
        ("i -- i+1 for i in 1..n\n1 -- 5000", {}, "past the limit"),
        ("i -- i+1 for i mod n\ni -- i+2 for i in 0..n-3", {}, "once round"),
        ("i -- i+1 for i in 1..n-1\nu -- 1, u -- n+0", {}, "two ends"),
        ("i -- 2i for i mod n", {}, "once round"),
        ("helm(n)", {}, "does not move"),
        ("C_n □ C_n", {}, "two directions"),
        ("lexicographic(K2, C_n)", {}, "far positions"),
        ("K_n", {}, "not known to be"),
        ("complement(C_n)", {}, "does not keep"),
        ("GP(2n+1, n)", {}, "does not move"),
        ("directed_cycle(n)", {}, "directed"),
        ("C_n(2, 4)", {}, "not connected"),
        ("corona(P_n, K2)", {}, "grows with n"),
        ("ladder(n)", {"times": 2}, "strip"),
        ("C_n", {"variant": "strong"}, "covers only"),
    ],
)
def test_what_is_outside_the_method_is_refused(text, options, words):
    with pytest.raises(pycore.InputError, match=f"{words}.*pycore.table"):
        pycore.theorem(f"{text}\nfor n >= 5", **options)


def test_members_without_a_graph_or_a_set_are_exceptions():
    found = pycore.theorem("C_n for n >= 3", times=4)
    assert found.to_dict()["exceptions"]["3"] == "no set"
    with pytest.raises(pycore.InfeasibleError):
        found.dimension(3)
    assert "no such graph for n = 1, 2" in str(pycore.theorem("prism(n), n >= 1"))


def test_a_stopped_run_is_no_theorem_and_can_go_on():
    attempt = Attempt("GP(n,2) for n >= 5", Clock(None), variant="local")

    def stop(so_far):
        if len(so_far.solved) == 20:
            raise KeyboardInterrupt

    found = attempt.run(stop)
    assert not found.proven and "heorem" not in str(found) + found.to_latex().split("{document}")[1]
    assert "it is at most 3 if n ≡ 1 (mod 4), and 2 otherwise" in str(found)
    assert (found.dimension(9), found.dimension(1001), len(found.resolving_set(1001))) == (
        2,
        None,
        3,
    )
    assert attempt.run().dimension(1001) == 3


def test_an_executor_gives_the_same_statement():
    with ThreadPoolExecutor(2) as executor:
        shared = pycore.theorem("sunlet(n), n >= 3", executor=executor)
    assert (
        shared.to_dict()["statement"] == pycore.theorem("sunlet(n), n >= 3").to_dict()["statement"]
    )


def test_the_command_and_its_offer_under_a_table(capsys):
    assert main(["table", "prism(n) for n in 3..6", "--variant", "strong,edge"]) == 0
    assert "metricdim theorem 'prism(n) for n >= 3' --variant edge" in capsys.readouterr().err
    assert main(["theorem", "prism(n) for n >= 3", "--json", "--jobs", "2"]) == 0
    assert json.loads(capsys.readouterr().out)["values"] == [3, 2]
    assert main(["theorem", "GP(n,5) for n >= 11", "--time-limit", "0"]) == 3
    assert main(["solve", "prism(n) for n >= 3"]) == 2
    assert "metricdim theorem" in capsys.readouterr().err


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdfLaTeX")
@pytest.mark.parametrize(
    "text",
    [
        "K3 □ C_{2n}, n >= 2",
        "corona(C_n, K2), n >= 3",
        "# 100% $\nα'_i -- α'_{i+1} -- rim_{2,i} for i in 1..n\nstart -- α'_1\nn >= 2",
    ],
)
def test_the_latex_compiles(text, tmp_path):
    (tmp_path / "theorem.tex").write_text(pycore.theorem(text).to_latex(), encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "theorem.tex"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0
