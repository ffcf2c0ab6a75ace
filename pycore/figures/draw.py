"""`draw`."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from importlib.util import find_spec
from typing import Any

from pycore import limits
from pycore.clock import limited_to
from pycore.cograph.forbidden import recognise
from pycore.errors import InputError
from pycore.graphs.cotree import CoTree
from pycore.graphs.interop import as_view
from pycore.solving.result import Result


def need_matplotlib() -> None:
    """Refuse with the way to install it."""
    if not find_spec("matplotlib"):
        raise InputError('Drawing needs Matplotlib. In the checkout, run pip install ".[plot]".')


def draw(
    graph: object,
    landmarks: Iterable[Hashable] | Result = (),
    ax: Any = None,
    *,
    cotree: bool | None = None,
    time_limit: float | None = limits.DEFAULT_TIME_LIMIT,
) -> Any:
    """Draw a graph with its `landmarks` as squares, and return the Matplotlib axes.

    A result also shows its parts, by colour and shape, or its weights, by size.
    A co-tree is drawn as a tree, and any other graph as a graph, unless `cotree` says otherwise.
    Without `ax`, this makes a figure as wide as a paper's column.
    """
    need_matplotlib()
    from pycore.figures.coordinates import of_cotree, of_graph
    from pycore.figures.painting import Marks, paint

    source = as_view(graph)
    result = landmarks if isinstance(landmarks, Result) else None
    given = landmarks.resolving_set if isinstance(landmarks, Result) else landmarks
    chosen = [source.vertices[number] for number in source.numbers(given, "landmark")]
    weights = result.weights if result and result.weights else dict.fromkeys(chosen, Fraction(1))
    marks = Marks(weights, (result and result.partition) or [])
    with limited_to(time_limit, "the graph was drawn"):
        if isinstance(source, CoTree) if cotree is None else cotree:
            found = recognise(source, time_limit=time_limit)
            if found.cotree is None:
                raise InputError(f"This is no co-graph, so it has no co-tree. {found.forbidden}")
            return paint(of_cotree(found.cotree), marks, ax)
        return paint(of_graph(source), marks, ax)
