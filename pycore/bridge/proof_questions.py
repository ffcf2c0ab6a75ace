"""The page's questions about why no smaller set works."""

from __future__ import annotations

import re
from typing import Any

from pycore.bridge.controls import in_page_words
from pycore.bridge.session import Session
from pycore.proofs.prove import verify

_CERTIFICATE_KEY = re.compile(r'"certificate"\s*:\s*\d')


def why(session: Session, seconds: float) -> dict[str, Any]:
    """The `Reason` of `web/src/types.js`."""
    reason = session.arguing(seconds).reason()
    return {**reason.to_dict(), "summary": in_page_words(reason.summary)}


def certificate(session: Session, seconds: float) -> dict[str, str]:
    """The file, and what it proves."""
    made = session.arguing(seconds).certificate()
    return {"text": made.to_json(), "summary": str(made)}


def verdict_if_certificate(text: str) -> dict[str, Any] | None:
    """The checker's verdict, or None for any other text."""
    is_certificate = text.lstrip().startswith("{") and _CERTIFICATE_KEY.search(text)
    return vars(verify(text)) if is_certificate else None
