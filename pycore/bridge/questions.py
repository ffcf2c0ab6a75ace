"""The page's questions. The replies are described in `web/src/types.js`."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from pycore.bridge.controls import in_page_words, keywords, problem_of, with_actions
from pycore.bridge.evidence_questions import sent
from pycore.bridge.picture import is_drawn, picture
from pycore.bridge.session import Session
from pycore.errors import InputError, PycoreError, TimeLimitError
from pycore.formats.writing import losses, text_in
from pycore.graphs.builder import ASSUMED_DIRECTION
from pycore.proofs.prove import MODEL_FORMATS, model_with_notes
from pycore.solving import wording
from pycore.solving.result import Result
from pycore.solving.solving import RULE_MATTERS
from pycore.variants.by_name import is_plain_covering

_MODEL_SECONDS = 30

Reply = dict[str, Any]


def solve(session: Session, seconds: float) -> Reply:
    """The picture, with the answer or with why there is none. Slow runs emit both early."""
    drawing = picture(session)
    early = {"picture": drawing}

    def progress(_: object) -> None:
        so_far = session.solving.result()
        left = session.solving.clock.remaining()
        session.emit({**early, "answer": _answer(session, so_far), "secondsLeft": left})
        early.clear()

    try:
        result = session.solve(seconds, progress)
    except PycoreError as error:
        pair = getattr(error, "pair", None)
        return {
            **early,
            "problem": {**problem_of(error), "line": None, "pair": pair and sent(pair)},
        }
    return {**early, "answer": _answer(session, result)}


def _answer(session: Session, result: Result) -> Reply:
    lower, upper = wording.bounds(result)
    reduction = session.parsed.reduction
    is_plain = is_plain_covering(session.sight.setting) and not result.curve
    # The page has a switch for the direction in place of this note.
    notes = [note for note in result.warnings + session.warnings if note != ASSUMED_DIRECTION]
    if reduction or not result.arcs:  # That view has no other rule; and a drawing has just begun.
        notes = [note for note in notes if RULE_MATTERS not in note]
    return {
        "quantity": wording.quantity(result),
        "proof": wording.proof(result),
        "isComplete": result.is_complete,
        "hasSteps": result.method == "merge" and not result.constrained,
        "isPlain": is_plain,
        "hasReason": is_plain or result.weights is not None,
        "lower": float(lower),
        "upper": float(upper),
        "notes": list(map(with_actions, notes)),
        "result": {**result.to_dict(), "warnings": result.warnings + session.warnings},
        "hittingSet": reduction and reduction.elements_for(result.resolving_set),
    }


def other_direction(session: Session, seconds: float) -> float | None:
    """The proven value for the text read the other way, if it is quick to get."""
    inputs = {**session.inputs, "undirected": not session.inputs["undirected"]}
    try:
        result = Session.reusing(None, session.text, inputs).solve(seconds)
    except PycoreError:
        return None
    return float(wording.bounds(result)[1]) if result.optimal else None


def details(session: Session, seconds: float) -> Reply:
    """The count and the membership, with half of the time for each."""
    result = replace(session.solve(seconds), warnings=[], resolving_set=[])
    solving = session.solving
    for add in (solving.add_count, solving.add_membership):
        solving.clock.restart(seconds / 2)
        add(result)
    data = result.to_dict()
    return {key: data[key] for key in ("count", "count_lower_bound", "membership", "warnings")}


def other_set(session: Session, position: int, seconds: float) -> Reply:
    """The minimum set at `position`, where the answer's is at 0; None past the last."""
    answer = session.solve(seconds).resolving_set
    if session.listing is None:
        session.listing, session.listed = session.solving.sets(), [answer]
    try:
        while len(session.listed) <= position and (found := next(session.listing, None)):
            if found != answer:
                session.listed.append(found)
    except TimeLimitError:
        session.listing = None
        raise
    return {"landmarks": session.listed[position] if position < len(session.listed) else None}


def step(session: Session, node: int) -> Reply:
    """Merge at one node of the co-tree, and the landmarks that it has settled on before."""
    trace = session.solving.trace
    if trace is None:
        raise InputError("Only an answer from Merge has its steps.")
    node = min(node, len(trace) - 1)
    finished = trace[:node] if is_drawn(session.graph) else []
    settled: dict[Hashable, None] = {}
    for entry in (entry for below in finished for entry in below.sets if entry.used):
        settled |= dict.fromkeys(entry.added)
        for vertex in getattr(entry, "dropped", ()):
            del settled[vertex]
    confused = [vertex for entry in trace[node].sets if not entry.type for vertex in entry.confused]
    return {**trace[node].to_dict(), "settled": list(settled), "confused": confused}


def export(session: Session, format: str, landmarks: list[str]) -> Reply:
    """The graph or its model, the distances as "csv", the "sites.…", or "python" to solve it."""
    chosen, notes = session.present(landmarks), list[str]()
    if format == "csv":
        text = session.sight.table(chosen).to_csv()
    elif format.startswith("sites."):
        from pycore.formats.sites import sites_format, sites_text

        text, notes = sites_text(session.graph, chosen, sites_format(format))
    elif format == "python":
        text = _python(session)
    elif format in MODEL_FORMATS:
        text, notes = model_with_notes(session.graph, format, _MODEL_SECONDS, **session.options)
    else:
        text, notes = text_in(session.graph, format, chosen), losses(session.graph, format)
    return {"text": text, "note": " ".join(map(in_page_words, notes))}


def _python(session: Session) -> str:
    inputs = session.inputs
    pieces = "".join(f"    {line!r}\n" for line in session.text.splitlines(keepends=True))
    lines = ["import pycore", "", f"text = (\n{pieces})"]
    if session.parsed.reduction:
        lines += (
            f"solution = pycore.reduce_hitting_set(text, printed={inputs['printed']}).solve()",
            "print(solution.hitting_set, solution.result)",
        )
        return "\n".join(lines) + "\n"
    reading = "".join(f", {name}={value!r}" for name, value in keywords(inputs, "reading").items())
    if session.parsed.is_endless:
        asked = "".join(f", {key}={value!r}" for key, value in session.definition_options.items())
        return "\n".join([*lines, f"print(pycore.theorem(text{asked}))", ""])
    if parameters := session.graph.reading.parameters:
        lines += (
            f"members = pycore.parse_all(text{reading}, on_error=print)",
            f"graph = next(g for g in members if g.reading.parameters == {parameters})",
        )
    elif session.parsed.count > 1 or session.parsed.warnings:
        lines.append(
            f"graph = list(pycore.parse_all(text{reading}, on_error=print))[{session.position}]"
        )
    else:
        lines.append(f"graph = pycore.parse(text{reading})")
    options = dict(session.options)
    if any(cost.denominator > 1 for cost in options["costs"].values()):
        lines.insert(0, "from fractions import Fraction\n")
    options["costs"] = {v: c if c.denominator > 1 else int(c) for v, c in options["costs"].items()}
    arguments = "".join(f", {name}={value!r}" for name, value in options.items() if value)
    return "\n".join([*lines, f"result = pycore.solve(graph{arguments})", "print(result)", ""])
