"""`solve --summary`: how many graphs have each value, with a least and a greatest one."""

from __future__ import annotations

from argparse import Namespace
from collections import Counter
from fractions import Fraction
from typing import Any

from pycore.cli import report
from pycore.formats.writing import text_in
from pycore.graphs.graph import BaseGraph
from pycore.graphs.names import counted
from pycore.solving import wording
from pycore.solving.conditions import UNDECIDED
from pycore.solving.result import Result
from pycore.tabulation.table import keys_of

_DIFFERENT_WARNINGS = 20
_SPELLED_VERTICES = 30
"""An example of up to this size is written out."""


class Summary:
    """It takes constant memory, unless many graphs are undecided."""

    def __init__(self, options: Namespace) -> None:
        self.options = options
        self.proven: Counter[float | Fraction] = Counter()
        self.unproven: Counter[tuple[float | Fraction, ...]] = Counter()
        self.decisions: Counter[bool | None] = Counter()
        self.warnings: Counter[str] = Counter()
        self.examples: dict[float | Fraction, dict[str, Any]] = {}
        self.undecided: list[str] = []

    def add(self, result: Result, number: int, graph: BaseGraph) -> None:
        """Count one graph."""
        if UNDECIDED in result.warnings:
            self.undecided.append(report.label(keys_of(graph, number)))
            return
        self.decisions[result.decision] += 1
        lower, upper = wording.bounds(result)
        if not result.optimal:
            self.unproven[lower, upper] += 1
        else:
            self.proven[upper] += 1
            if upper not in self.examples:
                self.examples[upper] = _example(result, number, graph)
        for warning in result.warnings:
            if warning in self.warnings or len(self.warnings) < _DIFFERENT_WARNINGS:
                self.warnings[warning] += 1

    def show(self, failures: int, without_a_set: int) -> None:
        """Print it."""
        dimensions = {str(value): self.proven[value] for value in sorted(self.proven)}
        bounds = {f"{low}..{high}": self.unproven[low, high] for low, high in sorted(self.unproven)}
        answers, total = dict[str, int](), self.decisions.total()
        if self.options.at_most is not None:
            words = {True: "yes", False: "no", None: "undecided"}
            answers = {word: self.decisions[decision] for decision, word in words.items()}
        if without_a_set:
            answers["infeasible"] = without_a_set
        ends = {"least": min, "greatest": max} if self.examples else {}
        extremes = {word: self.examples[end(self.examples)] for word, end in ends.items()}
        if self.options.json:
            data = {"graphs": total, "dimensions": dimensions, "unproven": bounds}
            open_ones = {"where_undecided": self.undecided} if self.options.where else {}
            # Graphs without a set have always been among the errors.
            errors = failures + without_a_set
            report.print_json({**data, "errors": errors, **answers, **extremes, **open_ones})
        else:
            rows = {"dimension": "graphs", **dimensions, **bounds, **answers, "total": total}
            for label, number in ({**rows, "errors": failures} if failures else rows).items():
                print(f"{label:>9}  {number:>9}")
            for word, example in extremes.items():
                title = word.title() + " proven" * bool(bounds)
                which = ", ".join(filter(None, (example["graph"], example["graph6"])))
                print(f"{title}: {example['dimension']}, as for {which}")
            if self.undecided:
                print(f"Not counted, as the condition is undecided: {'; '.join(self.undecided)}")
        report.warn(f"{counted(times, 'graph')}: " + note for note, times in self.warnings.items())


def _example(result: Result, number: int, graph: BaseGraph) -> dict[str, Any]:
    format = "digraph6" if result.directed else "graph6"
    is_spelled = result.vertices <= _SPELLED_VERTICES
    return {
        "dimension": result.dimension
        if result.weights is None
        else str(result.fractional_dimension),
        "graph": result.name if result.format == "family" else report.label(keys_of(graph, number)),
        "graph6": text_in(graph, format).strip() if is_spelled else None,
    }
