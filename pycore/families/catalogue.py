"""Every family and operation, and the ways in which people spell them."""

from __future__ import annotations

import re
import unicodedata

from pycore.families.constructors import (
    algebraic,
    alterations,
    boards,
    cayley,
    classes,
    classic,
    lattices,
    named,
    operations,
    random_graphs,
)
from pycore.families.family import Family

SECTIONS = {
    "Families": (
        *classic.FAMILIES,
        *lattices.FAMILIES,
        *boards.FAMILIES,
        *algebraic.FAMILIES,
        *cayley.FAMILIES,
    ),
    "Named graphs": named.FAMILIES,
    "Random graphs": random_graphs.FAMILIES,
    "Whole classes": classes.FAMILIES,
    "Operations": (*operations.FAMILIES, *alterations.FAMILIES),
}
FAMILIES = {family.name: family for section in SECTIONS.values() for family in section}
_LIKENESS = 0.75


def key_of(name: str) -> str:
    """A name without case, accents, punctuation, or "graph" at its end.

    >>> key_of("Möbius–Kantor graph"), key_of("line_graph")
    ('mobiuskantor', 'line')
    """
    letters = re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", name).lower())
    return letters.removesuffix("graph") if letters[-7:] not in ("digraph", "cograph") else letters


_BY_KEY = {key_of(name): f for f in FAMILIES.values() for name in (f.name, *f.aliases)}


def family_called(name: str) -> Family | None:
    """The family with this name or alias, however it is spelled."""
    return _BY_KEY.get(key_of(name))


def family_like(name: str) -> Family | None:
    """The family whose name this one is a near miss of."""
    from difflib import get_close_matches

    near = get_close_matches(key_of(name), _BY_KEY, 1, _LIKENESS)
    return _BY_KEY[near[0]] if near else None


def listing() -> list[dict[str, str]]:
    """Each entry as text, for the command and the page."""
    return [
        {"section": section, "usage": f.usage, "example": f.example, "summary": f.summary}
        for section, families in SECTIONS.items()
        for f in families
    ]
