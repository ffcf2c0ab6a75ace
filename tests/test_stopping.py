"""Every subcommand and public function stops at its time limit and on Ctrl-C.

A counted clock stands in for time. Each call below would look at it far more often than it may.
"""

import inspect
from contextlib import suppress
from functools import partial
from itertools import count

import pytest

import pycore
from pycore import clock
from pycore.cli import main
from pycore.cli.arguments import build_parser

LIMIT, LOOKS_ALLOWED = 30, 150
HARD, LARGE = pycore.parse("Q9"), pycore.parse("C3000")
MANY_SETS = "corona(P20,complement(K3))"
LONG_TEXT = "a b\n" * 10**6
SETS = "".join(f"x{i} x{i + 1} x{i * 7 % 900}\n" for i in range(900))
CERTIFICATE = pycore.prove(pycore.parse("C40"), variant="strong").to_json()

FUNCTIONS = {
    "check": lambda **limit: pycore.check(LARGE, LARGE.vertices[::2], variant="strong", **limit),
    "distance_table": lambda **limit: pycore.distance_table(LARGE, LARGE.vertices, **limit),
    "draw": lambda **limit: pycore.draw(pycore.parse("grid(17, 17)"), **limit),
    "minimum_sets": lambda **limit: list(pycore.minimum_sets(pycore.parse(MANY_SETS), **limit)),
    "parse": lambda **limit: pycore.parse(LONG_TEXT, **limit),
    "parse_all": lambda **limit: list(pycore.parse_all(LONG_TEXT, **limit)),
    "prove": lambda **limit: pycore.prove(HARD, **limit),
    "read": lambda **limit: pycore.read("long.txt", **limit),
    "read_all": lambda **limit: list(pycore.read_all("long.txt", **limit)),
    "recognise": lambda **limit: pycore.recognise(pycore.parse("P40000"), **limit),
    "reduce_hitting_set": lambda **limit: pycore.reduce_hitting_set(SETS, **limit),
    "separate": lambda **limit: pycore.separate(
        pycore.parse("P30000"), ["0"], "1", "2", variant="edge", **limit
    ),
    "solve": lambda **limit: pycore.solve(HARD, count=True, membership=True, **limit),
    "solve_many": lambda **limit: list(pycore.solve_many([HARD], **limit)),
    "table": lambda **limit: pycore.table("Q_n for n in 13..13", **limit),
    "theorem": lambda **limit: pycore.theorem("GP(n,5), n >= 11", **limit),
    "to_model": lambda **limit: pycore.to_model(HARD, "lp", **limit),
    "verify": lambda **limit: pycore.verify(CERTIFICATE, **limit),
    "why": lambda **limit: pycore.why(HARD, **limit),
}
COMMANDS = {
    "check": ["long.txt a", "C3000 0 1 --variant strong"],
    "convert": ["wheel(990) --to lp", "Q9 --solve"],
    "cotree": ["P40000"],
    "draw": ["Q9 -o figure.svg"],
    "prove": ["Q9"],
    "reduce": ["sets.txt --solve"],
    "solve": ["Q9", f"{MANY_SETS} --list", "Q9 --why --count --membership"],
    "table": ["Q9"],
    "theorem": ["GP(n,5),n>=11"],
    "verify": ["certificate.json"],
}
WITHOUT_A_LONG_LOOP = {"to_text", "write", "families"}
"""Their work is one pass over what is in memory already."""


def command(line, time_limit):
    return main([*line.split(), "--time-limit", str(time_limit)])


LINES = [f"{name} {rest}" for name, uses in COMMANDS.items() for rest in uses]
CALLS = {**FUNCTIONS, **{line: partial(command, line) for line in LINES}}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in (
        ("long.txt", LONG_TEXT),
        ("sets.txt", SETS),
        ("certificate.json", CERTIFICATE),
    ):
        (tmp_path / name).write_text(text)


def test_the_table_is_complete():
    functions = {name for name in pycore.__all__ if inspect.isfunction(getattr(pycore, name))}
    (subcommands,) = (action.choices for action in build_parser()._actions if action.choices)
    assert functions - WITHOUT_A_LONG_LOOP == FUNCTIONS.keys()
    assert subcommands.keys() - WITHOUT_A_LONG_LOOP == COMMANDS.keys()


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("stop", ["time limit", "Ctrl-C"])
def test_it_stops(call, stop, monkeypatch):
    looks = count()

    def monotonic():
        now = next(looks)
        assert now < LOOKS_ALLOWED, "it went on"
        if stop == "Ctrl-C" and now == LIMIT:
            raise KeyboardInterrupt
        return now

    monkeypatch.setattr(clock, "monotonic", monotonic)
    with suppress(pycore.TimeLimitError, KeyboardInterrupt):
        CALLS[call](time_limit=LIMIT if stop == "time limit" else 10**9)
    assert LIMIT / 2 <= next(looks) <= LOOKS_ALLOWED
