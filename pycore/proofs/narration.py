"""A derivation in sentences, as an outline."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from pycore.bits import mask_of, members
from pycore.graphs.amounts import in_digits
from pycore.graphs.names import counted, shown
from pycore.proofs.lemmas import NOTHING, Lemma
from pycore.proofs.proving import Proving
from pycore.solving.question import Question
from pycore.solving.resolving import subject_of

_MOST_NAMES = 12


@dataclass(frozen=True)
class Line:
    """A step of an argument. The lines after it with a greater `depth` belong to it."""

    text: str
    depth: int = 0
    pair: list[Hashable] = field(default_factory=list)
    """The vertices or edges that must be told apart."""
    vertices: list[Hashable] = field(default_factory=list)
    """Those that can do it."""


def in_words(names: Iterable[Hashable], last_link: str = "and") -> str:
    """Such as "2, 5 and 7"."""
    words = list(map(shown, names))
    if len(words) > _MOST_NAMES:
        words[_MOST_NAMES - 1 :] = [f"{len(words) - _MOST_NAMES + 1:,} others"]
    return f" {last_link} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


class _Spot(NamedTuple):
    step: int
    depth: int
    lead: str
    banned: int
    is_further: bool


class Narrator:
    """A shared step is told each time, so the outline can be far longer than the proof."""

    def __init__(self, proving: Proving, question: Question) -> None:
        self._proving, self._question = proving, question
        self._definition, self._lemmas = proving.definition, proving.derivation.lemmas

    def lines(self) -> Iterator[Line]:
        """The whole argument, lazily."""
        proving, terms = self._proving, self._question.terms
        if required := self._named(sorted(terms.required)):
            verb = "is" if len(required) == 1 else "are"
            cost = self._amount(terms.cost_of(terms.required), False)
            yield Line(
                f"{in_words(required)} {verb} required, which takes {cost}.", 0, [], required
            )
        yield from (self.twins_line(group) for group, _ in proving.twins)
        root = proving.derivation.sum_of(proving.parts)
        lead = "With those chosen: " if proving.twins or required else ""
        pending: list[_Spot | Line] = [_Spot(root, 0, lead, mask_of(terms.forbidden), bool(lead))]
        while pending and root != NOTHING:
            spot = pending.pop()
            if isinstance(spot, Line):
                yield spot
            else:
                pending += reversed(list(self._told(spot)))

    def twins_line(self, group: list[int]) -> Line:
        """The twin rule for one group."""
        names = self._named(group)
        text = (
            f"{in_words(names)} are twins: they have the same neighbours, so no other vertex tells "
            f"them apart. At most one is left out, say {shown(names[-1])}. That takes "
            f"{self._amount(self._question.terms.cost_of(group[:-1]), False)}."
        )
        return Line(text, 0, names[-2:], names)

    def _named(self, numbers: Iterable[int]) -> list[Hashable]:
        return [self._definition.graph.vertices[number] for number in numbers]

    def _amount(self, cost: float, is_further: bool) -> str:
        if self._question.terms.costs:
            amount = in_digits(int(cost) * self._question.cost_unit)
            return f"a {'further ' if is_further else ''}cost of {amount}"
        return counted(int(cost), "more landmark" if is_further else "landmark")

    def _upshot(self, lemma: Lemma, spot: _Spot) -> str:
        if lemma.bound == math.inf:
            return "So this cannot be."
        return f"That takes {self._amount(lemma.bound, spot.is_further)}."

    def _told(self, spot: _Spot) -> Iterator[_Spot | Line]:
        lemma, deeper = self._lemmas[spot.step], spot.depth + 1
        if lemma.rule == "sum":
            text = (
                f"No vertex helps with two of the following {len(lemma.premises)} needs, so they "
                f"add up. {self._upshot(lemma, spot)}"
            )
            yield Line(spot.lead + text, spot.depth)
            yield from (spot._replace(step=part, depth=deeper, lead="") for part in lemma.premises)
            return
        yield self._row_line(lemma, spot)
        banned, model = spot.banned, ""
        cases = zip(lemma.groups, lemma.premises, strict=True)
        for is_image, run in groupby(cases, lambda case: self._lemmas[case[1]].rule == "image"):
            found = list(run)
            merged = [(sorted(v for vertices, _ in found for v in vertices), NOTHING)]
            for vertices, step in merged if is_image else found:
                names = self._named(vertices)
                lead = f"{'Else, if' if model else 'If'} {in_words(names, 'or')} is chosen: "
                if is_image:
                    text = f"A symmetry of the graph makes this the case of {model}."
                    yield Line(lead + text, deeper, [], names)
                elif step == NOTHING:
                    yield Line(lead + "That alone costs enough.", deeper, [], names)
                else:
                    yield _Spot(step, deeper, lead, banned, True)
                banned, model = banned | mask_of(vertices), shown(names[0])

    def _row_line(self, lemma: Lemma, spot: _Spot) -> Line:
        assert lemma.row is not None
        definition, derivation = self._definition, self._proving.derivation
        flaw, row = derivation.flaws[lemma.row], derivation.rows[lemma.row]
        able = self._named(members(row & ~spot.banned & ~lemma.given))
        verb, task = definition.task(flaw)
        text = f"only {in_words(able)} can" if able else "no vertex is left to"
        if able and row & spot.banned & ~lemma.given:
            text = f"of the vertices left, {text}"
        if lemma.given:
            text = f"besides {in_words(self._named(members(lemma.given)))}, {text}"
        text = f"{text[0].upper()}{text[1:]} {verb} {task}"
        if definition.demand > 1:
            text += f", and {definition.demand} landmarks must"
        pair = [subject_of(definition.graph, item) for item in definition.subjects(flaw)]
        ending = self._upshot(lemma, spot)
        if lemma.rule == "cases":
            ending = f"{ending[:-1]} in every case:"
        return Line(f"{spot.lead}{text}. {ending}", spot.depth, pair, able)
