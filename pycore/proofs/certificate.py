"""A proof as a self-contained file, in the stored format that `docs/proofs.md` describes."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

from pycore.bits import members
from pycore.clock import check_time
from pycore.errors import InputError, LimitError, TimeLimitError
from pycore.graphs.amounts import plain_bounds
from pycore.graphs.graph import Graph
from pycore.messages import mention
from pycore.proofs import verify as checker
from pycore.proofs.lemmas import Lemma
from pycore.proofs.proving import Proving
from pycore.solving.question import Question
from pycore.solving.result import Result
from pycore.solving.wording import definition_name

_TOO_LARGE = "The checker's size limit was reached."
_BYTES_AN_ARC = 16
_RESERVE = 10
"""One part in so many of the checker's limit is left for what it cannot tell in advance."""


@dataclass(frozen=True)
class Certificate:
    """`data` is the file's JSON. With costs, the bounds are on the cost."""

    data: dict[str, Any]
    lower_bound: float
    upper_bound: float
    warnings: tuple[str, ...] = ()
    """On how the graph was read and measured."""

    @property
    def is_tight(self) -> bool:
        """Whether it proves that its set is a best one."""
        return self.lower_bound == self.upper_bound

    def to_json(self) -> str:
        """The text of the file."""
        return json.dumps(self.data, separators=(",", ":")) + "\n"

    def __str__(self) -> str:
        steps = len(self.data["proof"]["steps"])
        size = f"The proof has {steps:,} step{'s' if steps > 1 else ''}."
        costs = dict(zip(self.data["vertices"], self.data["question"]["costs"] or (), strict=False))
        cost = sum(costs.get(name, 1) for name in self.data["resolving_set"])
        claim = _claim(self.data, self.data["lower_bound"], cost)
        return " ".join(filter(None, [claim, size, self.data.get("note")]))


@dataclass(frozen=True)
class Verdict:
    """True if a certificate is valid. It then proves these bounds, which need not be equal."""

    valid: bool
    message: str
    lower_bound: float | None = None
    upper_bound: float | None = None

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self.message


def verdict_on(certificate: Certificate | str | bytes) -> Verdict:
    """What the checker says."""
    text = certificate.to_json() if isinstance(certificate, Certificate) else certificate
    try:
        data, lower, upper = checker.verify(
            text if isinstance(text, str) else text.decode("utf-8-sig", "replace"), check_time
        )
        claim, unit = _claim(data, lower, upper), checker.unit(data["question"], "cost")
    except checker.Refusal as refusal:
        return Verdict(False, f"The certificate is not valid. {refusal}")
    graph = f"{len(data['vertices']):,} vertices and {len(data['arcs']):,} arcs"
    message = f"The certificate is valid, for its graph of {graph}. {claim}"
    return Verdict(True, message, *plain_bounds(lower * unit, upper * unit))


def _claim(data: dict[str, Any], lower: int, upper: int) -> str:
    asked = data["question"]
    limit = asked["truncate"] and checker.digits(asked["truncate"] * checker.unit(asked, "length"))
    least, most = (checker.digits(x * checker.unit(asked, "cost")) for x in (lower, upper))
    slack = (x and checker.digits(x * checker.unit(asked, "length")) for x in checker.slack(data))
    name = definition_name(asked["variant"], asked["times"], limit, bool(asked["lengths"]), *slack)
    changes = {
        "least cost": asked["costs"],
        "under constraints": asked["require"] or asked["forbid"],
        "reversed": asked["reverse"],
        f"rule {asked['unreachable']}": asked["unreachable"] != "strict",
    }
    title = ", ".join([name, *(words for words, applies in changes.items() if applies)])
    return f"{title}: {most if lower == upper else f'between {least} and {most}'}."


def refuse_if_too_large(result: Result) -> None:
    """Raise an error if the checker could not even check the set."""
    if result.variant not in checker.VARIANTS:
        raise InputError(f"The checker does not know the variant {result.variant}.")
    most = checker.MOST_WORK // (result.vertices + result.arcs or 1)
    if result.lower_bound > most or _BYTES_AN_ARC * result.arcs > checker.MOST_BYTES:
        raise LimitError(
            "The graph is too large for a certificate: the checker searches all of it from each "
            f"landmark, and stops at {checker.MOST_WORK:,} steps. Use "
            + mention("check")
            + " for the set."
        )
    if result.upper_bound > most:
        raise _refusal(result.optimal)


def _refusal(is_best_set: bool) -> LimitError | TimeLimitError:
    """A set that is too large to check is the graph's fault only if there is no smaller one."""
    if is_best_set:
        return LimitError("The graph is too large for a certificate. Use a smaller one.")
    return TimeLimitError(
        "Time ran out before a set was found that is small enough to check. Raise the time limit."
    )


def certificate_of(
    graph: Graph, question: Question, proving: Proving, is_best_set: bool
) -> Certificate:
    """The file for what `proving` has reached; for less, if the checker would refuse its size."""
    note = proving.stopped
    while True:
        data = _data(graph, question, proving)
        if _fits(data):
            break
        if not proving.parts and not proving.twins:
            raise _refusal(is_best_set)
        note = _TOO_LARGE
        proving.give_up_half()
    if not proving.is_tight:
        data["note"] = f"{note} This file proves only the bounds."
    cost = question.terms.cost_of(proving.landmarks)
    lower, upper = question.bounds(proving.bound, cost)
    return Certificate(data, lower, upper, tuple(graph.reading.warnings))


def _fits(data: dict[str, Any]) -> bool:
    try:
        checker.Question(data).spend(checker.MOST_WORK // _RESERVE)
    except checker.Refusal:
        return False
    return len(json.dumps(data)) <= checker.MOST_BYTES


def _names(vertices: list[Hashable]) -> list[str]:
    names = list(map(str, vertices))
    return names if len(set(names)) == len(names) else [f"{i}: {x}" for i, x in enumerate(names)]


def _data(graph: Graph, question: Question, proving: Proving) -> dict[str, Any]:
    setting, terms, names = question.setting, question.terms, _names(graph.vertices)
    arcs = [[tail, head] for tail, heads in enumerate(graph.successors) for head in heads]

    def named(numbers: Iterable[int]) -> list[str]:
        return [names[number] for number in sorted(numbers)]

    slack = {name: getattr(setting, name) // graph.unit for name in ("tolerance", "within")}
    return {
        "certificate": 2 if slack["within"] else 1,
        "lower_bound": proving.bound,
        "resolving_set": named(proving.landmarks),
        "question": {
            "variant": setting.variant,
            "times": setting.times,
            "unreachable": setting.rule,
            "reverse": setting.reverse,
            "truncate": setting.truncate and setting.truncate // graph.unit,
            "lengths": graph.lengths and [graph.lengths[tail][head] for tail, head in arcs],
            "length_unit": list(graph.unit.as_integer_ratio()),
            "require": named(terms.required),
            "forbid": named(terms.forbidden),
            "costs": terms.costs and list(terms.costs),
            "cost_unit": list(question.cost_unit.as_integer_ratio()),
            **(slack if slack["within"] else {}),
        },
        "vertices": names,
        "arcs": arcs,
        "proof": _Writer(proving).proof(),
    }


class _Writer:
    """Numbers the rows, symmetries and steps that are used."""

    def __init__(self, proving: Proving) -> None:
        self._proving = proving
        used = proving.derivation.used_by(proving.conclusion())
        self._steps = {old: new for new, old in enumerate(used)}
        self._rows: dict[int, int] = {}
        self._symmetries: dict[int, int] = {}

    def proof(self) -> dict[str, Any]:
        derivation, definition = self._proving.derivation, self._proving.definition
        steps = [self._step(derivation.lemmas[number]) for number in self._steps]
        return {
            "rows": [definition.name_of(derivation.flaws[row]) for row in self._rows],
            "symmetries": [derivation.symmetries[number] for number in self._symmetries],
            "steps": steps,
        }

    def _step(self, lemma: Lemma) -> dict[str, Any]:
        premises = [self._steps[premise] for premise in lemma.premises]
        step: dict[str, Any] = {"rule": lemma.rule}
        if lemma.row is not None:
            step["row"] = self._rows.setdefault(lemma.row, len(self._rows))
        if lemma.symmetry is not None:
            step["symmetry"] = self._symmetries.setdefault(lemma.symmetry, len(self._symmetries))
        step |= {
            key: members(bits) for key in ("given", "without") if (bits := getattr(lemma, key))
        }
        if lemma.rule == "sum":
            step["parts"] = premises
        elif lemma.rule == "cases":
            step["cases"] = list(map(list, zip(lemma.groups, premises, strict=True)))
        elif premises:
            step["step"] = premises[0]
        if lemma.rule == "twins":
            step["vertices"] = lemma.groups[0]
        return step
