"""`why`, `prove` and `to_model`. They take the keywords of `solve` that state the question."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

from pycore import limits
from pycore.clock import Clock, limited_to
from pycore.errors import InputError
from pycore.graphs.names import shown
from pycore.solving.question import Question
from pycore.solving.resolving import prepared
from pycore.solving.result import Result
from pycore.solving.solve import solving_for
from pycore.solving.solving import Solving

if TYPE_CHECKING:
    from pycore.proofs.certificate import Certificate, Verdict
    from pycore.proofs.reasons import Arguing, Reason

MODEL_FORMATS = ("lp", "opb", "opb2024", "wcnf", "wcnf2022")


def arguing_about(solving: Solving, result: Result) -> Arguing:
    """This loads the prover, which most runs never need."""
    from pycore.proofs.reasons import Arguing

    return Arguing(solving, result)


def need_an_argument(question: Question) -> None:
    """Refuse a question whose answer comes without one."""
    if not question.setting.fractional:
        question.need_plain_covering("An argument or a certificate")


def _arguing(graph: object, seconds: float | None, options: dict[str, Any]) -> Arguing:
    """Solving gets half of the time at most, so that a proof of some bound has the rest."""
    whole = Clock(seconds)
    solving = solving_for(graph, seconds and seconds / 2, **options)
    need_an_argument(solving.question)
    result = solving.run()
    solving.clock.restart(0 if result.stopped == "interrupt" else whole.remaining())
    return arguing_about(solving, result)


def why(
    graph: object, *, time_limit: float | None = limits.DEFAULT_TIME_LIMIT, **options: Any
) -> Reason:
    """The shortest argument that no smaller set works.

    >>> import pycore
    >>> why(pycore.parse("petersen")).kind
    'vectors'
    """
    return _arguing(graph, time_limit, options).reason()


def prove(
    graph: object, *, time_limit: float | None = limits.DEFAULT_TIME_LIMIT, **options: Any
) -> Certificate:
    """A best set with a proof, which `verify` checks. At a limit, it has the bounds reached.

    >>> import pycore
    >>> verify(prove(pycore.parse("petersen")).to_json()).lower_bound
    3
    """
    return _arguing(graph, time_limit, options).certificate()


def verify(certificate: Certificate | str | bytes, *, time_limit: float | None = None) -> Verdict:
    """Check a certificate, or the text of its file, without any of the solver's code."""
    from pycore.proofs.certificate import verdict_on

    with limited_to(time_limit, "the certificate was checked"):
        return verdict_on(certificate)


def model_with_notes(
    graph: object, format: str, time_limit: float | None = None, **options: Any
) -> tuple[str, list[str]]:
    """`to_model`, and what its user should know."""
    from pycore.proofs.models import model_text, notes_on

    if format not in MODEL_FORMATS:
        choices = ", ".join(MODEL_FORMATS)
        raise InputError(f"Unknown model format {shown(format)}. Choose from {choices}.")
    solving = solving_for(graph, time_limit, **options)
    question = solving.question
    question.need_plain_covering("A model")
    with solving.clock.running():
        text = model_text(prepared(solving.graph, question.setting).expand(), question, format)
    return text, notes_on(question)


def to_model(graph: object, format: str, **options: Any) -> str:
    """The covering problem in one of `MODEL_FORMATS`. Past `time_limit`, `TimeLimitError`."""
    text, notes = model_with_notes(graph, format, **options)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return text
