from random import Random

import pytest
from reference import EXAMPLE_1, random_cograph

import pycore


def test_printing_round_trips():
    random = Random(8)
    for _ in range(200):
        text, graph = random_cograph(random, random.randint(2, 15))
        again = pycore.parse(str(pycore.parse(text)))
        assert set(again.expand().arcs()) == set(graph.edges)
        assert again.vertices == list(graph)
    assert str(pycore.parse(EXAMPLE_1)) == EXAMPLE_1


def test_symbols_quotes_and_comments():
    tree = pycore.parse("# a title\n((\"a b\" × é) ≫ 'c+')  # why\n ∪ C'1")
    assert tree.vertices == ["a b", "é", "c+", "C'1"]
    assert str(tree) == '(("a b" * é) >> "c+") + C\'1'


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("(a + b", 1, 1, "never closed"),
        ("a * (b + (c * d)", 1, 5, "never closed"),
        ("a + b)", 1, 6, "closes no bracket"),
        ("a + b\n  * c", 2, 3, "parentheses"),
        ('a +\n(b * "a")', 2, 6, "repeated"),
        ("a + + b", 1, 5, "missing"),
        ("a + b c", 1, 7, "operator is missing"),
        ("a *", 1, 4, "ends where"),
        ("(a * b) > c", 1, 9, ">>"),
        ('a + "b', 1, 5, "quote"),
        ("a + ()", 1, 6, "missing"),
    ],
)
def test_errors_say_where_and_what(text, line, column, words):
    with pytest.raises(pycore.InputError) as caught:
        pycore.parse(text)
    assert (caught.value.line, caught.value.column) == (line, column)
    assert words in caught.value.message
