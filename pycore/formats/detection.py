"""Asks every format how well it accounts for a text, and takes the best. None is a fallback."""

from __future__ import annotations

from pycore.clock import check_time
from pycore.formats.registry import NAMES, format_named
from pycore.formats.scanning.claims import Claim, Fit, Sample


def detect(sample: Sample) -> tuple[str, Claim]:
    """The best format, and its claim with every doubt about the choice. Else raises a refusal."""
    claims: dict[str, Claim] = {}
    for name in NAMES:
        check_time()
        if claim := format_named(name).claim(sample):
            claims[name] = claim
            if claim.fit is Fit.MARKED:
                break
    chosen, best = None, Claim(Fit.POSSIBLE)
    for name, claim in claims.items():
        if claim.fit > best.fit:
            chosen, best = name, claim
    if chosen is None or best.fit is not Fit.MARKED:
        from pycore.formats import foreign

        refusal, fit = foreign.refusal_of(sample)
        if chosen is None or fit > best.fit:
            raise refusal
    possible = (claim for claim in claims.values() if claim.fit is Fit.POSSIBLE)
    doubts = [note for claim in possible if chosen in claim.rivals for note in claim.notes]
    if best.refusal:
        raise best.refusal
    return chosen, best._replace(notes=[*best.notes, *doubts])
