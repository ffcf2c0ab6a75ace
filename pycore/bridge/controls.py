"""From the page's controls to Python's keywords, and from remedies back to the controls."""

from __future__ import annotations

from typing import Any

from pycore.messages import Remedy, parts_of, worded
from pycore.options import Group, Option, described, options_in
from pycore.rows.definition import SIDE_CONDITIONS, Definition
from pycore.variants.by_name import DEFINITIONS

_PLACES: dict[str, tuple[str, dict[str, object]]] = {
    "check": ("“Try”", {"patch": {"tool": "try"}}),
    "families": ("Help", {"opens": "help"}),
    "table": ("a range with two ends", {}),
    "theorem": ("a range without an end", {}),
    "reduce": ("“Hitting Set”", {"patch": {"mode": "sets"}}),
}
_DEFAULTS = {"flag": False, "attribute": False, "count": 1, "names": [], "sites": []}


def catalogue() -> dict[str, Any]:
    """The `CATALOGUE` of `web/src/build-info.d.ts`."""
    from pycore import __version__
    from pycore.families.catalogue import listing

    return {
        "version": __version__,
        "families": listing(),
        "options": [{**vars(x), "key": x.key, "default": _default(x)} for x in described()],
        "variants": {
            name: {
                "meaning": kind.meaning,
                "group": kind.group,
                "evidence": kind.evidence,
                "times": kind.least_times,
                "refuses": _refused_by(kind),
            }
            for name, kind in DEFINITIONS.items()
        },
    }


def _refused_by(kind: type[Definition]) -> list[str]:
    reasons = {
        "lengths": kind.sees_only_arcs,
        "truncate": kind.why_no_range,
        "tolerance": kind.why_no_tolerance,
        "within": kind.why_no_radius,
        "budget": kind.why_no_radius,
        **dict.fromkeys(("times", "rule", "fractional", *SIDE_CONDITIONS), not kind.is_covering),
        **dict.fromkeys(("require", "forbid", "candidates", "costs"), kind.name == "partition"),
    }
    return [key for key, reason in reasons.items() if reason]


def _default(option: Option) -> object:
    return next(iter(option.choices), _DEFAULTS.get(option.kind, ""))


def keywords(inputs: dict[str, Any], group: Group) -> dict[str, Any]:
    """Those of one group that differ from their defaults."""
    found = {}
    for option in options_in(group):
        value = inputs[option.key]
        if option.kind == "attribute":
            value = value and (inputs["lengthName"].strip() or True)
        elif option.kind in ("text", "amount"):
            value = value.strip()
        if value != _default(option):
            found[option.name] = value
    return found


def _action(remedy: Remedy) -> dict[str, Any]:
    if remedy.name in _PLACES:
        return {"label": _PLACES[remedy.name][0], **_PLACES[remedy.name][1]}
    (option,) = (option for option in described() if option.name == remedy.name)
    label, key, value = f"“{option.label}”", option.key, remedy.value
    if value is None:
        return {"label": label, "control": key, "choices": remedy.choices}
    if remedy.is_named_alone or value is True:
        return {"label": label, "patch": {key: value}}
    patch = {key: True, "lengthName": value} if option.kind == "attribute" else {key: value}
    return {"label": f"“{option.label}: {option.choices.get(str(value), value)}”", "patch": patch}


def with_actions(text: str) -> list[str | dict[str, Any]]:
    """The `Sentence` of `web/src/state/types.js`."""
    return [part if isinstance(part, str) else _action(part) for part in parts_of(text)]


def in_page_words(text: str) -> str:
    """For places that have no room for buttons."""
    return worded(text, lambda remedy: _action(remedy)["label"])


def problem_of(error: Exception) -> dict[str, Any]:
    """The `Problem` of `web/src/state/types.js`."""
    place = {key: getattr(error, key, None) for key in ("line", "column")}
    return {"message": in_page_words(str(error)), "parts": with_actions(str(error)), **place}
