"""JSON in, JSON out, for the page's worker. This is internal to the page, and no public API."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from pycore.bridge import questions
from pycore.bridge.session import Missing, Session
from pycore.errors import InputError, PycoreError
from pycore.exact.highs import CoverModel, CoverOutcome, register_backend
from pycore.formats.reading import text_of

_QUESTIONS: dict[str, Callable[..., object]] = {
    "solve": questions.solve,
    "details": questions.details,
    "other_set": questions.other_set,
    "evidence": questions.evidence,
    "pair": questions.pair,
    "step": questions.step,
    "export": questions.export,
}


class Bridge:
    """Each request carries all its inputs, so a new worker can answer it. Sessions only cache."""

    def __init__(self, emit: Callable[[str], object]) -> None:
        self._emit = emit
        self._session: Session | None = None
        self._highs_is_settled = False

    def handle(self, request_json: str, text: str) -> str:
        """The reply: {"value": …}, {"error": …}, or {"needs": a library to load first}."""
        request = json.loads(request_json)
        try:
            self._session = session = Session.reusing(self._session, text, request["inputs"])
            session.emit = lambda event: self._emit(json.dumps(event))
            session.wants_highs = not self._highs_is_settled
            reply = {"value": _QUESTIONS[request["question"]](session, **request["arguments"])}
        except PycoreError as error:
            reply = _refusal(error)
        except Missing:
            reply = {"needs": "highs"}
        except ModuleNotFoundError as error:
            if error.name != "networkx":
                raise
            reply = {"needs": "networkx"}
        return json.dumps(reply)

    def decode(self, path: str) -> str:
        """The reply for a dropped file: its text, decoded as the command would."""
        try:
            text, warnings = text_of(path)
        except InputError as error:
            return json.dumps(_refusal(error))
        return json.dumps({"value": {"text": text, "warnings": warnings}})

    def use_highs(self, solve: Callable[[str, Callable[[float], None]], str] | None) -> None:
        """Take HiGHS from JavaScript, or go on without it."""
        self._highs_is_settled = True
        if solve:

            def backend(model: CoverModel, on_bound: Callable[[float], None]) -> CoverOutcome:
                return CoverOutcome(**json.loads(solve(json.dumps(model._asdict()), on_bound)))

            register_backend(backend)


def _refusal(error: PycoreError) -> dict[str, Any]:
    place = {key: getattr(error, key, None) for key in ("line", "column")}
    return {"error": {"message": str(error), **place}}
