"""JSON in, JSON out, for the page's worker. This is internal to the page, and no public API."""

from __future__ import annotations

import json
from collections.abc import Callable

from pycore.bridge import (
    editing,
    evidence_questions,
    picture,
    proof_questions,
    questions,
    sensor_questions,
    table_questions,
    theorem_questions,
)
from pycore.bridge.controls import problem_of
from pycore.bridge.session import Missing, Session
from pycore.cover.solvers.highs import CoverModel, CoverOutcome, register_backend
from pycore.cover.solvers.maxsat import on_demand
from pycore.errors import PycoreError
from pycore.formats.reading import text_of

_QUESTIONS: dict[str, Callable[..., object]] = {
    "solve": questions.solve,
    "other_direction": questions.other_direction,
    "details": questions.details,
    "other_set": questions.other_set,
    "evidence": evidence_questions.evidence,
    "pair": evidence_questions.pair,
    "step": questions.step,
    "export": questions.export,
    "planar": picture.planar,
    "confused_with": sensor_questions.confused_with,
    "why": proof_questions.why,
    "certificate": proof_questions.certificate,
    "offer": theorem_questions.offer,
    "theorem": theorem_questions.theorem,
    "table_rows": table_questions.rows,
    "sketches": table_questions.sketches,
    "observations": table_questions.observations,
    "table_text": table_questions.text,
}


class Bridge:
    """Each request carries all its inputs, so a new worker can answer it. Sessions only cache."""

    def __init__(self, emit: Callable[[str], object]) -> None:
        self._emit = emit
        self._session: Session | None = None
        self._highs_is_settled = False
        on_demand.add("pysat")

    def handle(self, request_json: str, text: str) -> str:
        """The reply: {"value": …}, {"error": …}, or {"needs": a library to load first}."""
        request = json.loads(request_json)

        def answer() -> object:
            if request["question"] == "edit":  # It also starts from an empty text.
                return editing.edit(text, request["inputs"], **request["arguments"])
            self._session = session = Session.reusing(self._session, text, request["inputs"])
            session.emit = lambda event: self._emit(json.dumps(event))
            session.wants_highs = not self._highs_is_settled
            return _QUESTIONS[request["question"]](session, **request["arguments"])

        return _reply(answer)

    def decode(self, path: str) -> str:
        """The reply for a dropped file: its text as the command would decode it, or a verdict."""

        def answer() -> object:
            text, warnings = text_of(path)
            return proof_questions.opened_certificate(text) or {"text": text, "warnings": warnings}

        return _reply(answer)

    def go_without(self, package: str) -> None:
        """It could not be loaded, so the run that asked for it starts again."""
        on_demand.discard(package)
        self._session = None

    def use_highs(self, solve: Callable[[str, Callable[[float], None]], str] | None) -> None:
        """Take HiGHS from JavaScript, or go on without it."""
        self._highs_is_settled = True
        if solve:

            def backend(model: CoverModel, on_bound: Callable[[float], None]) -> CoverOutcome:
                return CoverOutcome(**json.loads(solve(json.dumps(model._asdict()), on_bound)))

            register_backend(backend)


def _reply(answer: Callable[[], object]) -> str:
    try:
        return json.dumps({"value": answer()})
    except PycoreError as error:
        return json.dumps({"error": problem_of(error)})
    except Missing:
        return json.dumps({"needs": "highs"})
    except ModuleNotFoundError as error:
        return json.dumps(
            {"needs": error.name if error.name in ("networkx", "openpyxl", "pysat") else "rest"}
        )
