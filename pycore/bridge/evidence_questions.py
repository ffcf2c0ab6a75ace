"""The page's questions about a set, or a partition, that need not be the answer."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from pycore.bridge.picture import is_drawn
from pycore.bridge.sensor_questions import radius_verdict
from pycore.bridge.session import Session
from pycore.graphs.names import Edge, listed
from pycore.solving.resolving import Check, Confusion, check, check_numbers, subject_of
from pycore.variants.partition import Partition

_ROWS_A_PAGE = 12
_COLUMNS_A_PAGE = 16


class _Attempt(NamedTuple):
    """Its `columns` are landmarks or parts. The functions are called only for what is shown."""

    columns: list[Hashable]
    verdict: Check
    to_subject: Callable[[int], Sequence[int]]
    to_vertices: Callable[[], Sequence[Sequence[int]]]
    groups: Callable[[], list[list[Hashable]]]
    """Those that stay confused, and what is not reached as groups of one."""


def sent(subjects: Iterable[Hashable]) -> list[list[Hashable]]:
    """Each vertex or edge as the list of its ends."""
    return [list(subject) if isinstance(subject, Edge) else [subject] for subject in subjects]


def _of_landmarks(session: Session, landmarks: list[str]) -> _Attempt:
    sight, names = session.sight, session.present(landmarks)
    graph, setting, definition = sight.graph, sight.setting, sight.definition
    numbers = graph.numbers(names, "landmark")
    if has_budget := session.options["budget"]:
        verdict = radius_verdict(session, numbers)
    elif setting.conditions:
        verdict = check(graph, names, **session.definition_options)
    else:
        verdict = check_numbers(graph, numbers, setting.bare)

    def groups() -> list[list[Hashable]]:
        if has_budget:
            return []
        if definition:
            items = definition.confusion(numbers)
            return [[subject_of(graph, item) for item in group] for group in items]
        found = Confusion(graph, numbers, setting.rule, setting.reverse)
        numbered = found.groups + [[vertex] for vertex in found.unreached]
        return [[graph.vertices[vertex] for vertex in group] for group in numbered]

    return _Attempt(
        [graph.vertices[number] for number in numbers],
        verdict,
        lambda subject: list(map(sight.to_subject(subject).__getitem__, numbers)),
        lambda: [graph.distances(number, setting.reverse) for number in numbers],
        groups,
    )


def _of_parts(session: Session, definition: Partition, given: list[list[str]]) -> _Attempt:
    """A vertex that none of them has is in the first."""
    graph = session.sight.graph
    places = {name: place for place, part in enumerate(given) for name in part}
    parts: list[list[int]] = [[] for _ in given or [[]]]
    for number, name in enumerate(graph.vertices):
        parts[places.get(str(name), 0)].append(number)
    seen, named = definition.distances(parts), [[graph.vertices[v] for v in x] for x in parts]
    return _Attempt(
        [f"part {place + 1}" for place in range(len(parts))],
        check(graph, named, **session.definition_options),
        lambda subject: [row[subject] for row in seen],
        lambda: seen,
        lambda: [[graph.vertices[v] for v in group] for group in definition.groups(parts)],
    )


def evidence(
    session: Session,
    landmarks: list[str],
    page: int,
    column_page: int,
    search: str,
    parts: list[list[str]] | None = None,
) -> dict[str, Any]:
    """The verdict, and one page of the distances; all of them for a drawn graph."""
    sight, subjects, wanted = session.sight, session.sight.subjects, search.strip().casefold()
    if isinstance(sight.definition, Partition):
        attempt = _of_parts(session, sight.definition, parts or [])
    else:
        attempt = _of_landmarks(session, landmarks)
    found = [place for place, x in enumerate(subjects) if wanted in str(x).casefold()]
    if wanted:
        found.sort(key=lambda place: len(str(subjects[place])))
    pages = max(1, -(-len(found) // _ROWS_A_PAGE))
    column_pages = max(1, -(-len(attempt.columns) // _COLUMNS_A_PAGE))
    page, column_page = min(page, pages - 1), min(column_page, column_pages - 1)
    columns = slice(column_page * _COLUMNS_A_PAGE, (column_page + 1) * _COLUMNS_A_PAGE)
    drawn = is_drawn(sight.graph)
    groups = list(map(sent, attempt.groups())) if drawn and not attempt.verdict else []
    return {
        "landmarks": attempt.columns,
        "resolves": attempt.verdict.resolves,
        "verdict": str(attempt.verdict),
        "groups": [group for group in groups if len(group) > 1],
        "unreached": [group[0] for group in groups if len(group) == 1],
        "distances": list(map(sight.shown, attempt.to_vertices())) if drawn else None,
        "columns": attempt.columns[columns],
        "rows": [
            [*sent([subjects[subject]]), sight.shown(attempt.to_subject(subject)[columns])]
            for subject in found[page * _ROWS_A_PAGE :][:_ROWS_A_PAGE]
        ],
        "page": [page, pages],
        "columnPage": [column_page, column_pages],
    }


def pair(session: Session, landmarks: list[str], first: str, second: str) -> str:
    """A sentence on which landmark tells two vertices apart."""
    found = session.sight.separation(session.present(landmarks), first, second)
    return str(found or f"No landmark tells these apart: {listed([first, second])}.")
