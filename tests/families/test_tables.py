"""Ranges, their tables, and the rules observed in them."""

import csv
import io
import json
import os
import shutil
import subprocess
from random import Random

import pytest
from cli.test_command import COMMAND, run

import pycore
from pycore.tabulation import latex
from pycore.tabulation.patterns import observed_rule


@pytest.mark.parametrize(
    ("text", "formula", "rule"),
    [
        ("W_n for n in 7..30", lambda n: (2 * n + 2) // 5, "⌊(2n + 2)/5⌋, for 7 ≤ n ≤ 30"),
        (
            "prism(n) for n in 3..14",
            lambda n: 3 - n % 2,
            "2, or 3 if n ≡ 0 (mod 2), for 3 ≤ n ≤ 14",
        ),
        (
            "C4 □ C_n for n in 3..12",
            lambda n: 4 - n % 2,
            "3, or 4 if n ≡ 0 (mod 2), for 3 ≤ n ≤ 12",
        ),
        ("K_n □ K_n for n in 2..11", lambda n: (4 * n - 2) // 3, "⌊(4n − 2)/3⌋, for 2 ≤ n ≤ 11"),
        ("K_n for n in 2..20 step 2", lambda n: n - 1, "n − 1, for 2 ≤ n ≤ 20 in steps of 2"),
    ],
)
@pytest.mark.slow
def test_published_formulas_and_the_rule_observed(text, formula, rule):
    table = pycore.table(text, time_limit=None)
    assert [row.cells[0].value for row in table.rows] == [formula(r.keys["n"]) for r in table.rows]
    assert table.patterns() == {"metric": rule}


def test_no_rule_is_seen_in_noise_or_in_too_few_values():
    random = Random(1)
    for _ in range(300):
        count = random.randint(12, 40)
        assert observed_rule("n", {n: random.randint(2, 5) for n in range(count)}) is None
        assert observed_rule("n", {n: n + random.randint(0, 3) for n in range(count)}) is None
    assert observed_rule("n", dict.fromkeys(range(5), 3)) is None
    assert observed_rule("n", {n: n * n for n in range(30)}) is None


def test_a_rule_claims_nothing_across_a_gap_or_an_exception():
    assert observed_rule("n", dict.fromkeys({*range(20)} - {4}, 3)) == "3, for 5 ≤ n ≤ 19"
    assert observed_rule("n", {**dict.fromkeys(range(20), 3), 6: 4}) == "3, for 7 ≤ n ≤ 19"


def test_a_rule_keeps_the_fractions_of_costs():
    table = pycore.table("C_n for n in 3..14", costs={"0": 0.5})
    assert table.observations() == [
        "The proven values for metric are 1.5, for 3 ≤ n ≤ 14. That this goes on is not proven."
    ]
    rising = pycore.table("K_n for n in 3..14", costs={"0": 0.5})
    assert rising.patterns() == {"metric": "(2n − 3)/2, for 3 ≤ n ≤ 14"}


@pytest.mark.parametrize("other", ["P_n for n in 3..14", "P_m for m in 3..14", "petersen"])
def test_rows_of_two_families_have_no_rule(other):
    graphs = [*pycore.parse_all("C_n for n in 3..14"), *pycore.parse_all(other)]
    assert pycore.table(graphs).patterns() == {}


def test_two_variables_and_arithmetic():
    graphs = pycore.parse_all("GP(2*n+1, k) for n in 2..3, k in 1..n")
    assert [graph.reading.name[-6:] for graph in graphs] == [
        "(5, 1)",
        "(5, 2)",
        "(7, 1)",
        "(7, 2)",
        "(7, 3)",
    ]


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_invalid_member_keeps_its_place(jobs):
    status, out, err = run("solve", "GP(n, 2) for n in 3..6", "--json", "--jobs", jobs)
    lines = list(map(json.loads, out.splitlines()))
    assert [(line["parameters"]["n"], line["dimension"]) for line in lines] == [
        (3, 2),
        (4, None),
        (5, 3),
        (6, 3),
    ]
    assert (status, "n = 4" in err) == (2, True)


def test_each_kind_of_cell():
    arguments = ["hamming(d, 2) for d in 0..7 step 7", "--variant", "metric,edge", "--to", "csv"]
    status, out, err = run("table", *arguments, "--time-limit", 0)
    assert (status, out.splitlines()[:2]) == (0, ["d,metric,edge", "0,invalid,invalid"])
    assert (out.splitlines()[2].startswith("7,1..127,"), "above 0" in err) == (True, True)
    assert run("table", "K_n for n in 2..2", "--variant", "identifying")[1].split()[-1] == "none"


def test_names_stay_text_in_every_format():
    table = pycore.table('graph "=a|b_\\&" { x -- y } graph { z }')
    assert list(csv.reader(io.StringIO(table.to_text("csv"))))[1] == ["1", "'=a|b_\\&", "1"]
    assert "| 1 | =a\\|b\\_\\\\\\& | 1 |" in table.to_text("markdown")
    assert "1 & =a\\textbar{}b\\_\\textbackslash{}\\& & 1 \\\\" in table.to_text("latex")
    assert table.to_text("latex").splitlines()[1] == "\\toprule"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdfLaTeX")
def test_a_latex_table_compiles_whatever_the_names(tmp_path):
    known = "".join(latex._ESCAPES).replace("\\", "")
    table = pycore.table(f'graph "{known}" {{ x }} graph "Ω éžçÅ 図 я 🙂" {{ z }}').to_text("latex")
    assert table.isascii()
    preamble = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "table.tex").write_text(f"{preamble}\n{table}\\end{{document}}")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "table"]
    assert subprocess.run(command, cwd=tmp_path).returncode == 0


def test_the_listing_has_an_example_for_each():
    _, out, _ = run("families", "--json")
    entries = list(map(json.loads, out.splitlines()))
    assert len(entries) > 70
    text = run("families")[1]
    assert all(entry["usage"] in text and entry["example"] in text for entry in entries)


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress():
    terminal, far_end = os.openpty()
    subprocess.run([*COMMAND, "table", "C_n for n in 3..5"], stderr=far_end, stdout=subprocess.PIPE)
    assert b"3 done" in os.read(terminal, 10_000)
    os.close(terminal)
    os.close(far_end)


def test_a_range_has_one_note_on_its_convention():
    rows = pycore.table("W_n for n in 4..9").rows
    (note,) = {note for row in rows for note in row.warnings}
    assert "n rim vertices" in note
