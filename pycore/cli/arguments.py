"""The command's arguments and help."""

from __future__ import annotations

import math
from argparse import (
    ArgumentParser,
    ArgumentTypeError,
    Namespace,
    RawDescriptionHelpFormatter,
    _ActionsContainer,
)
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from pycore import OUTPUT_FORMATS, __version__, limits
from pycore.cli import commands, proof_commands, table_command
from pycore.cli.draw_command import run_draw
from pycore.cli.solve_command import run_solve
from pycore.cli.theorem_command import run_theorem
from pycore.cover.terms import ENGINES
from pycore.messages import Remedy, on_the_command_line
from pycore.options import Group, options_in
from pycore.proofs.prove import MODEL_FORMATS
from pycore.tabulation.columns import VARIED
from pycore.tabulation.table_text import TABLE_FORMATS

_OVERVIEW = """examples:
  metricdim solve graph.dot
  metricdim solve -e '((a * b) >> ((c * d) + e)) * (f + g)'
  metricdim table 'GP(n, 2) for n in 5..20'
  metricdim theorem 'GP(n, 2) for n >= 5'
  geng -c 8 | metricdim solve - --summary

exit status: 0 an answer (bounds are one), 1 a "no", 2 bad input,
             3 time ran out before there was an answer"""


def _number(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not value >= 0:
        raise ArgumentTypeError(f"expected a number that is 0 or more, not {text!r}")
    return value


def _exact(text: str) -> Decimal:
    """A number with the digits that were typed; a float would round them."""
    _number(text)
    return Decimal(text)


def _positive(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 10**18:
        raise ArgumentTypeError(f"expected a whole number above 0, not {text!r}")
    return int(text)


_KINDS: dict[str, dict[str, Any]] = {
    "flag": {"action": "store_true"},
    "count": {"type": _positive, "default": 1, "metavar": "K"},
    "amount": {"type": _exact, "metavar": "X"},
    "text": {"metavar": "TEXT"},
    "choice": {"metavar": "NAME"},
    "names": {"action": "append", "default": [], "metavar": "A,B"},
    "sites": {"metavar": "PATH"},
    "costs": {"metavar": "PATH"},
    "attribute": {"nargs": "?", "const": True, "metavar": "NAME"},
}


def build_parser() -> ArgumentParser:
    """The parser for all subcommands. Each sets `run`."""
    parser = ArgumentParser(
        prog="metricdim",
        description="The metric dimension of graphs and digraphs.",
        epilog=_OVERVIEW,
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"metricdim {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, run: Callable[[Namespace], int], summary: str, *uses: str
    ) -> ArgumentParser:
        sub = subparsers.add_parser(
            name,
            help=summary,
            description=summary[0].upper() + summary[1:] + ".",
            epilog="examples:\n" + "\n".join(f"  metricdim {name} {use}" for use in uses),
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        sub.set_defaults(run=run)
        sub.add_argument("file", metavar="FILE", help="a path, - for standard input, or a family")
        sub.add_argument(
            "-e", "--text", action="store_true", help="FILE is the input itself, not a path"
        )
        return sub

    solve = command(
        "solve",
        run_solve,
        "find a minimum resolving set",
        "graph.graphml --json",
        "-e 'a -> b -> c' --unreachable infinite",
        "'grid(4,6)' --require 1_1 --forbid 0_0,0_5 --count",
        "'hypercube(7)' --at-most 5",
        "petersen --variant edge --times 2",
        "pipes.inp --lengths --tolerance 100 --budget 10 --sites sensors.csv",
        "'connected_graphs(6)' --where 'edge < metric' --summary",
        "graphs.g6 --summary --jobs 4",
    )
    _add_options(solve, "reading", "definition", "constraints", "stream")
    _add_solving(solve)
    table = command(
        "table",
        table_command.run_table,
        "tabulate a range, or a file of many graphs",
        "'GP(n, 2) for n in 5..20' --variant metric,edge",
        "'C_n, n = 5..12' --times 1..3 --count",
        "graphs.g6 --to latex --jobs 4",
    )
    _add_options(table, "reading", "definition", "stream", varied=VARIED)
    table.add_argument("--count", action="store_true", help="add the number of minimum sets")
    _add_time_limit(table)
    table.add_argument("--to", choices=TABLE_FORMATS, default="text", help="default: text")
    _add_workers(table)
    theorem = command(
        "theorem",
        run_theorem,
        "prove the dimension of a ring or a strip for every n",
        "'GP(n,3) for n >= 7'",
        "'P_n □ C4 for n >= 2' --variant edge -o theorem.tex",
    )
    _add_options(theorem, "definition", only=("variant", "times"))
    _add_time_limit(theorem)
    theorem.add_argument("--to", choices=("text", "latex"), help="default: by PATH, else text")
    _add_workers(theorem)
    families = subparsers.add_parser("families", help="list the graphs that can be named")
    families.set_defaults(run=table_command.run_families)
    check = command(
        "check",
        commands.run_check,
        "check a set, and name a pair that it leaves unresolved",
        "graph.txt a c e",
        "petersen --set 0,2,8 --distances",
    )
    check.add_argument("landmarks", nargs="*", metavar="VERTEX", help="the set")
    _add_names(check, "--set", "the set, as an option")
    _add_options(check, "reading", "definition")
    _add_time_limit(check)
    _add_evidence(check)
    prove = command(
        "prove",
        proof_commands.run_prove,
        "write a certificate that anyone can check",
        "petersen -o petersen.json",
    )
    _add_options(prove, "reading", "definition", "constraints")
    _add_time_limit(prove)
    verify = subparsers.add_parser("verify", help="check a certificate: exit 0 if valid, else 1")
    verify.add_argument("file", metavar="FILE", help="a path, or - for standard input")
    _add_time_limit(verify, math.inf)  # The checker limits its own steps, alike on every machine.
    verify.set_defaults(run=proof_commands.run_verify)
    cotree = command(
        "cotree",
        commands.run_cotree,
        "print the co-tree, or a forbidden induced subgraph",
        "-e 'a -> b -> c; a -> c'",
    )
    _add_options(cotree, "reading")
    _add_time_limit(cotree)
    reduce = command(
        "reduce",
        commands.run_reduce,
        "turn Hitting Set (one set a line, or JSON) into a DAG",
        "sets.txt > dag.txt",
        "sets.txt --solve",
    )
    reduce.add_argument("--solve", action="store_true", help="print both solutions, not the DAG")
    reduce.add_argument("--printed", action="store_true", help="the paper's faulty construction")
    _add_time_limit(reduce)
    convert = command(
        "convert",
        commands.run_convert,
        "write a graph in another format",
        "network.gml --to dot --solve",
        "petersen -o petersen.graphml --landmarks 0,2,8",
        "petersen --variant edge -o model.lp",
    )
    _add_options(convert, "reading", "definition", "constraints", "stream")
    _add_names(convert, "--landmarks", "vertices to mark")
    convert.add_argument("--solve", action="store_true", help="mark a minimum resolving set")
    draw = command(
        "draw",
        run_draw,
        "draw a graph with its landmarks, or a co-tree",
        "'GP(12,2)' -o figure.pdf",
        "pipes.inp --lengths --tolerance 100 --budget 5 -o sensors.png",
    )
    _add_options(draw, "reading", "definition", "constraints")
    _add_names(draw, "--landmarks", "mark these, and solve nothing")
    draw.add_argument(
        "--view", choices=("graph", "cotree"), help="default: as the input is written"
    )
    draw.add_argument("-o", "--output", metavar="PATH", required=True, help=".svg, .pdf or .png")
    for sub in (convert, draw):
        sub.add_argument("--graph", type=_positive, metavar="N", help="only the Nth graph of FILE")
        _add_time_limit(sub)
    for sub, formats in ((reduce, OUTPUT_FORMATS), (convert, (*OUTPUT_FORMATS, *MODEL_FORMATS))):
        sub.add_argument("--to", choices=formats, help="default: by PATH, else edgelist")
    for sub in (reduce, convert, prove, theorem):
        sub.add_argument("-o", "--output", metavar="PATH", help="default: standard output")
    for sub in (solve, check, cotree, reduce, families, verify, theorem):
        sub.add_argument("--json", action="store_true", help="one JSON object a line")
    return parser


def _add_names(parser: _ActionsContainer, flag: str, meaning: str) -> None:
    parser.add_argument(flag, action="append", default=[], metavar="A,B", help=meaning)


def _add_options(
    parser: ArgumentParser, *groups: Group, varied: tuple[str, ...] = (), only: tuple[str, ...] = ()
) -> None:
    for name in groups:
        group = parser.add_argument_group(name)
        for option in (x for x in options_in(name) if x.name in only or not only):
            words = " ".join([option.hint, *(f"{choice}," for choice in option.choices)])
            settings = {**_KINDS[option.kind], "help": words.strip(" ,")}
            if option.name in varied:
                settings = {
                    "default": settings.get("default"),
                    "metavar": "VALUES",
                    "help": f"{words} 1..3 or 1,2,4 gives a column each.",
                }
            if option.choices:  # The library checks the value, and takes aliases too.
                settings["default"] = next(iter(option.choices))
            group.add_argument(on_the_command_line(Remedy(option.name)), **settings)
        if name == "constraints":
            group.add_argument(
                "--cost",
                action="append",
                default=[],
                metavar="A=2.5",
                help="the cost of one vertex",
            )


def _add_time_limit(parser: ArgumentParser, default: float = limits.DEFAULT_TIME_LIMIT) -> None:
    parser.add_argument(
        "--time-limit",
        type=_number,
        default=default,
        metavar="S",
        help="seconds for each graph (default %(default)g; inf for no limit)",
    )


def _add_evidence(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("evidence")
    group.add_argument("--distances", action="store_true", help="distances from the landmarks")
    group.add_argument("--csv", action="store_true", help="print only those distances, as CSV")
    group.add_argument(
        "--pair", nargs=2, metavar=("U", "V"), help="the landmark that tells them apart"
    )


def _add_solving(parser: ArgumentParser) -> None:
    _add_time_limit(parser)
    parser.add_argument("--engine", choices=ENGINES, default="auto", help="force a method")
    group = parser.add_argument_group("questions")
    group.add_argument("--at-most", type=_exact, metavar="K", help="are K landmarks enough?")
    group.add_argument("--why", action="store_true", help="why no smaller set works")
    group.add_argument("--count", action="store_true", help="count the minimum sets")
    group.add_argument("--membership", action="store_true", help="in every, some or no minimum set")
    group.add_argument(
        "--list", nargs="?", type=_positive, const=0, metavar="N", help="list N, or all, of them"
    )
    group.add_argument("--trace", action="store_true", help="Merge at each node of the co-tree")
    group.add_argument("--sites", metavar="PATH", help="write the set as .csv or .geojson")
    _add_evidence(parser)
    group = parser.add_argument_group("many graphs, and many cores")
    group.add_argument("--summary", action="store_true", help="only the count for each dimension")
    _add_workers(group)


def _add_workers(group: _ActionsContainer) -> None:
    group.add_argument("--jobs", type=_positive, default=1, metavar="N", help="use N processes")
    group.add_argument("--dask", metavar="ADDRESS", help="use this Dask scheduler")
