"""Damaged input may be read or refused, but only with one of pycore's own errors."""

import re
from pathlib import Path
from random import Random

import pytest
from formats.samples import EVERY, said

import pycore
from pycore.formats.tables.costs import parse_costs
from pycore.formats.writing import text_in

LOST_REMEDY = re.compile(r"[Uu]se (?:format|columns|undirected|header|lengths)=")
PIECES = [
    *"\n\n\t ,;:\"'\\#%*+-<>()[]{}=&~?0129.é²٣“\0\x1c\u2028",
    *(
        "->",
        "--",
        ">>",
        "/*",
        "subgraph",
        "null",
        "1e999",
        "\\ud800",
        "*Matrix\n",
        "*Vertices 3 2\n",
    ),
]
EXTRA = [
    "{0:[1,2]}",
    "Graph[{1->2}]",
    "0 1 0\n1 0 1\n0 1 0\n",
    "C1 = {a, b}\n",
    '{"C": [1]}',
    "a 2",
    "corona(K_{2,3} x C4, line_graph(W5))",
    "circulant(2n + 1, [1, k]) for n in 3..5 step 2, k in 1..n",
    "u_i -- u[i+1], hub -> x_{i,j} for i mod n, j in 1..2 if not gcd(i, j) > 1 or i < n/2\nn = 4",
    "V = \\{v_i : 1 \\le i \\le n\\}, E = \\{v_i v_{i+1} : i = 1, \\ldots, n\\} mod n, 3 ≤ n ≤ 4",
    "\\overline{2K_3} - v, Cay(D_3, {r^-1, s})^2, comb(trees(4)[2], P2, 1) - 0_0",
    "Cay(Z_2 x Z_3, {(1, 1)}) □ orientations(P3)",
    "3x4 grid □ C_7(1, 2)",
    "V = {1, 2, 3}, E = \\{12, 23\\}",
    "3 2\n2\n1 3\n2\n",
    "3 2\n1 2\n2 3\n-1 -1\n",
    "Graph 1, order 2.\n0 : 1;\n1 : 0;\n",
    "[JUNCTIONS]\na\nb\n[PIPES]\np a b 1\n",
    '<gexf><graph><node id="a"/><edge source="a" target="b"/></graph></gexf>',
]


def damaged(random, text):
    for _ in range(random.choice([1, 1, 2, 5])):
        start = random.randrange(len(text) + 1)
        end = start + random.choice([0, 0, 1, 3, 20, 500])
        text = (
            text[:start]
            + random.choice([random.choice(PIECES), "", text[start:end] * 2])
            + text[end:]
        )
    return text


@pytest.mark.parametrize("sample", [*EVERY.values(), *EXTRA], ids=[*EVERY, *EXTRA])
def test_only_own_errors(sample):
    random, outcomes = Random(sample), set()
    for _ in range(400):
        text = damaged(random, sample)
        for format in (None, random.choice(pycore.FORMATS)):
            try:
                for graph in pycore.parse_all(text, format=format):
                    assert len(set(graph.vertices)) == len(graph.vertices), text
                    assert graph.reading.directed or graph.expand().is_symmetric()
                    text_in(graph, "edgelist").encode()
                    assert not LOST_REMEDY.search(said(*graph.reading.warnings))
                outcomes.add("read")
            except pycore.InputError as error:
                assert error.line or isinstance(error, pycore.LimitError), text
                assert not LOST_REMEDY.search(said(str(error)))
                outcomes.add("refused")
        for reader in (pycore.reduce_hitting_set, parse_costs):
            try:
                reader(text)
            except pycore.InputError:
                outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_no_pattern_has_a_possessive_group():
    """Python before 3.11.5, such as Debian 12's, matches those wrongly. Atomic groups work."""
    for source in Path(pycore.__file__).parent.rglob("*.py"):
        assert not re.search(
            r"(?<!\\)\)(?:[*+?]|\{[\d,]+\})\+", source.read_text(encoding="utf-8")
        ), source
