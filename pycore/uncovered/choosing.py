"""What the puzzles share whose solutions are sets of vertices."""

from __future__ import annotations

from collections.abc import Iterable

from pycore.cover.effort import Effort
from pycore.cover.terms import Terms
from pycore.uncovered.satisfying import Formula, Puzzle


def variables(vertices: Iterable[int]) -> list[int]:
    """Vertex v is chosen if variable v + 1 is true."""
    return [vertex + 1 for vertex in vertices]


class SetPuzzle(Puzzle[list[int]]):
    """With constraints and costs."""

    def __init__(self, size: int, terms: Terms) -> None:
        self.size, self.terms = size, terms
        self.allowed = [vertex for vertex in range(size) if vertex not in terms.forbidden]
        self.dearest = terms.cost_of(self.allowed)

    def cost(self, solution: list[int]) -> int:
        return self.terms.cost_of(solution)

    def can_limit(self, most: int) -> bool:
        """The solver counts, but does not weigh."""
        return self.terms.costs is None or most >= self.dearest


class SetFormula(Formula[list[int]]):
    """If it `counts`, rows may need more than one literal."""

    def __init__(
        self, puzzle: SetPuzzle, most: int | None, effort: Effort, *, counts: bool
    ) -> None:
        from pycore.cover.solvers.oll import MaxSat

        self._size, terms = puzzle.size, puzzle.terms
        everyone = variables(range(puzzle.size))
        costs = {v: terms.cost_of([v - 1]) if most is None else 0 for v in everyone}
        self.solver = solver = MaxSat(costs, effort, needs_several=counts or most is not None)
        solver.prefer([-variable for variable in everyone])
        for variable in variables(terms.required):
            solver.add_row([variable], 1)
        for variable in variables(terms.forbidden):
            solver.add_row([-variable], 1)
        if most is not None and most < puzzle.dearest:
            solver.add_row([-variable for variable in everyone], puzzle.size - most)

    def decode(self, true: set[int]) -> list[int]:
        return [vertex for vertex in range(self._size) if vertex + 1 in true]
