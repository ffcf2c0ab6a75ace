"""The page's questions about every member of a family."""

from __future__ import annotations

from time import monotonic
from typing import Any

from pycore.bridge.session import Missing, Session
from pycore.clock import Clock
from pycore.theorems.theorem import Theorem

_SECONDS_BETWEEN_REPORTS = 0.2


def offer(session: Session) -> str | None:
    """A table's text with its range left open, if that may give a theorem."""
    from pycore.theorems.endless import opened

    return opened(session.text, **session.definition_options)


def theorem(session: Session, seconds: float) -> dict[str, Any]:
    """The `Theorem` of `web/src/state/types.js`. It goes on from where it has got to."""
    from pycore.theorems.attempt import Attempt

    if session.wants_highs:
        raise Missing
    attempts, question = session.parsed.attempts, repr(session.definition_options)
    if question not in attempts:
        attempts[question] = Attempt(session.text, Clock(seconds), **session.definition_options)
    reported = monotonic()

    def progress(so_far: Theorem) -> None:
        nonlocal reported
        if monotonic() > reported + _SECONDS_BETWEEN_REPORTS:
            session.emit(_sent(so_far))
            reported = monotonic()

    attempts[question].clock.restart(seconds)
    return _sent(attempts[question].run(progress))


def _sent(found: Theorem) -> dict[str, Any]:
    return {"data": found.to_dict(), "latex": found.to_latex(), "remaining": found.remaining}
