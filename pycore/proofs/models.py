"""The covering problem as LP, OPB or WCNF, for other people's solvers.

Variable x1 is the first vertex. Comments name each variable's vertex, and each row's pair, in
JSON's quotes, so that no name can end a comment.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from typing import NamedTuple

from pycore import limits
from pycore.bits import members
from pycore.clock import paced
from pycore.graphs.graph import Graph
from pycore.solving.question import Question
from pycore.variants.by_name import define

_TERMS_A_LINE = 10
_LARGEST_SAFE_WEIGHT = 2**31 - 1


class _Row(NamedTuple):
    label: str
    variables: list[int]
    demand: int


class _Model(NamedTuple):
    remarks: list[str]
    costs: list[int]
    rows: list[_Row]
    forbidden: list[int]


def _model(graph: Graph, question: Question) -> _Model:
    definition, terms = define(graph, question.setting), question.terms
    named = definition.named_rows()
    entries = sum(map(int.bit_count, named)) * definition.demand
    limits.enforce(entries, limits.MAX_MODEL_ENTRIES, "entries in the model")
    names = [json.dumps(str(vertex)) for vertex in graph.vertices]
    rows: dict[int, _Row] = {}
    for row, flaw in paced(named.items()):
        items = ("--".join(names[v] for v in item) for item in definition.subjects(flaw))
        label = ", ".join([*items, *(f"difference {gap}" for gap in flaw[2:])])
        rows[row] = _Row(label, [v + 1 for v in members(row)], definition.demand)
    required = [_Row(f"{names[v]} is required", [v + 1], 1) for v in sorted(terms.required)]
    if names and not rows and not required:  # GLPK refuses a model without constraints.
        rows[0] = _Row("nothing is asked", [1], 0)
    remarks = [
        f"variant {question.setting.variant}; the objective is in units of {question.cost_unit}",
        *notes_on(question),
        *(f"x{number} is {name}" for number, name in enumerate(names, 1)),
    ]
    costs = list(terms.costs or [1] * len(names))
    return _Model(
        remarks, costs, [*rows.values(), *required], sorted(v + 1 for v in terms.forbidden)
    )


def notes_on(question: Question) -> list[str]:
    """What may keep another solver from taking the model."""
    if (total := sum(question.terms.costs or ())) < _LARGEST_SAFE_WEIGHT:
        return []
    return [
        f"As whole numbers the costs add up to {total:,}, and solvers such as SCIP and clasp "
        "refuse or round weights that large. Round the costs to fewer digits, or scale them to "
        "small whole numbers (1 and 3 for a third and 1)."
    ]


def _wrapped(terms: list[str], link: str) -> str:
    """Readers of LP limit the length of a line."""
    lines = (
        link.join(terms[at : at + _TERMS_A_LINE]) for at in range(0, len(terms), _TERMS_A_LINE)
    )
    return f"\n {link}".join(lines)


def _lp(model: _Model) -> Iterator[str]:
    yield from (f"\\ {remark}" for remark in model.remarks)
    objective = [f"{cost} x{number}" for number, cost in enumerate(model.costs, 1)]
    yield f"Minimize\n cost: {_wrapped(objective, ' + ')}\nSubject To"
    for number, (label, variables, demand) in enumerate(model.rows, 1):
        terms = [f"x{variable}" for variable in variables] or ["0 x1"]
        yield f"\\ {label}\n r{number}: {_wrapped(terms, ' + ')} >= {demand}"
    yield from (f" forbid{variable}: x{variable} = 0" for variable in model.forbidden)
    yield f"Binary\n {_wrapped([term.split()[1] for term in objective], ' ')}\nEnd"


def _opb(model: _Model, *, has_sizes: bool) -> Iterator[str]:
    """Since 2024 the competition's header has two more numbers, which clasp refuses."""
    largest = max([sum(model.costs), *(len(row.variables) + row.demand for row in model.rows)])
    sizes = f" #equal= 0 intsize= {largest.bit_length()}" if has_sizes else ""
    rows = len(model.rows) + len(model.forbidden)
    yield f"* #variable= {len(model.costs)} #constraint= {rows}{sizes}"
    yield from (f"* {remark}" for remark in model.remarks)
    yield f"min: {' '.join(f'+{cost} x{number}' for number, cost in enumerate(model.costs, 1))} ;"
    for label, variables, demand in model.rows:
        yield f"* {label}\n{' '.join(f'+1 x{v}' for v in variables) or '+0 x1'} >= {demand} ;"
    yield from (f"-1 x{variable} >= 0 ;" for variable in model.forbidden)


def _at_least(row: _Row, fresh: Iterator[int]) -> Iterator[list[int]]:
    """Clauses for a row. Past a demand of 1, `reached[j]` implies more than j of those so far."""
    if not row.demand:
        return
    if row.demand == 1 or len(row.variables) < row.demand:
        yield row.variables if row.demand == 1 else []
        return
    reached: list[int] = []
    for variable in row.variables:
        before, reached = reached, [next(fresh) for _ in range(min(len(reached) + 1, row.demand))]
        for level, counter in enumerate(reached):
            yield [-counter, *before[level : level + 1], variable]
            if level:
                yield [-counter, *before[level - 1 : level + 1]]
    yield reached[-1:]


def _wcnf(model: _Model, *, has_header: bool) -> Iterator[str]:
    """Since 2022 the MaxSAT Evaluation has no header, and marks hard clauses with h."""
    hard, fresh = sum(model.costs) + 1 if has_header else "h", count(len(model.costs) + 1)
    lines = [f"{cost} -{number} 0" for number, cost in enumerate(model.costs, 1)]
    lines += (f"{hard} -{variable} 0" for variable in model.forbidden)
    for row in paced(model.rows):
        lines.append(f"c {row.label}")
        lines += (" ".join(map(str, [hard, *clause, 0])) for clause in paced(_at_least(row, fresh)))
    yield from (f"c {remark}" for remark in model.remarks)
    if has_header:
        yield f"p wcnf {next(fresh) - 1} {len(lines) - len(model.rows)} {hard}"
    yield from lines


_WRITERS: dict[str, Callable[[_Model], Iterator[str]]] = {
    "lp": _lp,
    "opb": partial(_opb, has_sizes=False),
    "opb2024": partial(_opb, has_sizes=True),
    "wcnf": partial(_wcnf, has_header=True),
    "wcnf2022": partial(_wcnf, has_header=False),
}


def model_text(graph: Graph, question: Question, format: str) -> str:
    """The whole problem, with one row for each different set of vertices."""
    return "\n".join(paced(_WRITERS[format](_model(graph, question)))) + "\n"
