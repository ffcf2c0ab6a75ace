"""A theorem in words. What stands between two `$` is mathematics, for LaTeX to set."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from itertools import count, groupby
from typing import Any, NamedTuple

from pycore.errors import InfeasibleError
from pycore.graphs.names import counted
from pycore.solving.wording import definition_name
from pycore.tabulation.patterns import StraightLine, written_line
from pycore.theorems.pumping import Lemma
from pycore.theorems.theorem import Landmark, Theorem

FAMILY = "\0"
"""Stands for the user's own text, which may have a `$`."""
Naming = Callable[[str, str, str], str]
"""From what stands before a landmark's index, the index, and what stands after it."""


class Wording(NamedTuple):
    """The three parts."""

    statement: str
    sets: list[str]
    proof: str


def _least_period(values: Mapping[int, Hashable], step: int) -> int:
    return next(
        period
        for period in range(1, step + 1)
        if step % period == 0 and all(values.get(r) == values.get(r % period) for r in range(step))
    )


def _residues(found: Theorem, residues: Iterable[int]) -> str:
    """With the least modulus that describes them; empty for all."""
    own = dict.fromkeys(residues, True)
    period = _least_period(own, found.step)
    listed = ", ".join(str(residue) for residue in sorted(own) if residue < period)
    return f"${found.variable} ≡ {listed} (mod {period})$" if period > 1 else ""


def _value(found: Theorem, landmarks: tuple[Landmark, ...]) -> StraightLine:
    slope, extra = found.cells if landmarks[0].offset is None else (0, 1)
    return StraightLine(Fraction(slope * len(landmarks)), Fraction(extra * len(landmarks)))


def _values(found: Theorem) -> dict[int, StraightLine]:
    return {residue: _value(found, own.landmarks) for residue, own in found.classes.items()}


def _by_cases(found: Theorem) -> str:
    groups: dict[StraightLine, list[int]] = {}
    for residue, line in _values(found).items():
        groups.setdefault(line, []).append(residue)
    lines = sorted(groups, key=lambda line: (len(groups[line]), line))
    cases = [(written_line(found.variable, x), _residues(found, groups[x])) for x in lines]
    words = [
        f"${value}$ if {condition}" if condition else f"${value}$" for value, condition in cases
    ]
    if len(cases) > 1 and len(found.classes) == found.step:
        words[-1] = f"and ${cases[-1][0]}$ otherwise"
    return ", ".join(words)


def _outcome(own: object) -> int | str:
    if isinstance(own, list):
        return len(own)
    return "no set" if isinstance(own, InfeasibleError) else "no graph"


def _exceptions(found: Theorem) -> dict[int, int | str]:
    lines = _values(found)
    usual = {
        n: lines[n % found.step].slope * n + lines[n % found.step].offset for n in found.solved
    }
    return {n: _outcome(own) for n, own in found.solved.items() if _outcome(own) != usual[n]}


def _members(found: Theorem, members: Iterable[int]) -> str:
    """Runs of successive ones are shortened."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(members), lambda x: x[1] - x[0])]
    parts = (
        f"{run[0]}, …, {run[-1]}" if len(run) > 3 else ", ".join(map(str, run)) for run in runs
    )
    return f"${found.variable} = {', '.join(parts)}$"


def _by_member(found: Theorem, outcomes: dict[int, int | str]) -> str:
    words = {"no set": "no set exists", "no graph": "there is no such graph"}
    return "; ".join(
        f"{words.get(str(value), f'it is ${value}$')} for "
        + _members(found, (n for n, own in outcomes.items() if own == value))
        for value in dict.fromkeys(outcomes.values())
    )


def _unbroken(found: Theorem) -> range:
    """The solved members up to the first that is not."""
    return range(found.start, next(n for n in count(found.start) if n not in found.solved))


def _statement(found: Theorem) -> str:
    name = definition_name(found.variant, found.times, None, False)
    subject = f"the {name[0].lower()}{name[1:]} of {FAMILY}"
    if found.proven:
        exceptions = _by_member(found, _exceptions(found))
        ending = f", except that {exceptions}" if exceptions else ""
        opening = f"Theorem. For ${found.variable} ≥ {found.start}$"
        return f"{opening}, {subject} is {_by_cases(found)}{ending}."
    sentences = [f"Not settled for every ${found.variable}$. Proven so far about {subject}:"]
    if found.classes:
        first = max(own.first for own in found.classes.values())
        sentences.append(f"For ${found.variable} ≥ {first}$, it is at most {_by_cases(found)}.")
    unbroken = _unbroken(found)
    if unbroken and len(found.classes) == found.step:
        exceptions = _by_member(
            found, {n: x for n, x in _exceptions(found).items() if n in unbroken}
        )
        ending = f", except that {exceptions}" if exceptions else ""
        sentences.append(f"For {_members(found, unbroken)} it is exactly that{ending}.")
    elif solved := _by_member(found, {n: _outcome(own) for n, own in found.solved.items()}):
        sentences.append(f"{solved[0].upper()}{solved[1:]}.")
    return " ".join(sentences if len(sentences) > 1 else [*sentences, "nothing yet."])


def _landmark(found: Theorem, landmark: Landmark, naming: Naming) -> str:
    (prefix, factor, residue, suffix), slope, offset = landmark
    line = StraightLine(factor * slope, factor * (offset or Fraction()) + residue)
    if offset is None:
        return naming(prefix, written_line("i", line._replace(slope=Fraction(factor))), suffix)
    return naming(prefix, written_line(found.variable, line) if factor else "", suffix)


def _sets(found: Theorem, naming: Naming) -> list[dict[str, Any]]:
    groups: dict[tuple[Landmark, ...], list[int]] = {}
    for residue, own in found.classes.items():
        groups.setdefault(own.landmarks, []).append(residue)
    sets = []
    for landmarks, residues in groups.items():
        # Every member of these classes from here on is one that its own class vouches for.
        after = max(found.classes[residue].first for residue in residues) - found.step
        first = min(
            n for n in range(after + 1, after + found.step + 1) if n % found.step in residues
        )
        names = [_landmark(found, landmark, naming) for landmark in landmarks]
        sets.append({"modulus": found.step, "residues": residues, "from": first, "set": names})
    return sets


def _set_line(found: Theorem, own: dict[str, Any]) -> str:
    landmarks = found.classes[own["residues"][0]].landmarks
    each = f" : 0 ≤ i < {_cells(found)}" if landmarks[0].offset is None else ""
    conditions = filter(
        None, [_residues(found, own["residues"]), f"${found.variable} ≥ {own['from']}$"]
    )
    kind = "minimum" if found.proven else "resolving"
    return f"A {kind} set for {', '.join(conditions)}: $⟨{', '.join(own['set'])}{each}⟩$."


_GROWTH_PROOF = (
    "Proof. The family is a ring. At each of its positions, some pairs are told apart by vertices "
    "of that position alone, and these pairs need {need}. For ${variable} ≥ {first}$, the set "
    "above has no more, and resolves: pairs far apart are told apart from the position of either, "
    "and all others were checked in the unrolled ring."
)
_PUMPING_PROOF = (
    "Proof. The family is a {shape} with ${cells}$ positions. Its distances were checked to have "
    "the period ${p}$: from position ${onset}$ on, counted from a landmark, each period adds "
    "${q}$, and what is equally far from a landmark differs by at most ${spread}$ in that count. "
    "By the pumping lemma, a set with a gap of more than ${gap}$ positions{folded} resolves a "
    "member with at least ${least}$ positions exactly if it does with ${twice}$ more put in. Each "
    "set above was checked in a member where it has such a gap, and in its stated members before "
    "that, which gives the upper bounds. If $k$ landmarks resolve a member with more than $T$ "
    "positions, they leave a gap, so $k$ resolve the member with ${twice}$ fewer; here $T$ is "
    "{thresholds}. {solved}, which gives the lower bounds and any exceptions."
)


def _cells(found: Theorem) -> str:
    return written_line(found.variable, StraightLine(*map(Fraction, found.cells)))


def _thresholds(found: Theorem, lemma: Lemma) -> dict[int, int]:
    too_few = sorted({len(own.landmarks) - 1 for own in found.classes.values()})
    return {size: lemma.threshold(size) for size in too_few}


def _proof(found: Theorem) -> str:
    unbroken, lemma = _unbroken(found), found.lemma
    rest = len(found.solved) - len(unbroken)
    more = (
        f", and {rest} more up to ${max(found.solved)}$ in the classes that need them,"
        if rest
        else ""
    )
    solved = f"The members {_members(found, unbroken)}{more} were solved exactly"
    if not found.proven:
        left = counted(found.remaining or 0, "member")
        return f"About {left} must still be solved." if found.remaining else ""
    if not lemma:
        (own,) = found.classes.values()
        need = counted(len(own.landmarks), "landmark")
        proof = _GROWTH_PROOF.format(need=need, variable=found.variable, first=own.first)
        return f"{proof} {solved}." if found.solved else proof
    p, q, onset, spread = lemma.period
    is_ring, thresholds = lemma.structure.is_ring, _thresholds(found, lemma).items()
    return _PUMPING_PROOF.format(
        shape="ring" if is_ring else "strip",
        cells=_cells(found),
        p=p,
        q=q,
        onset=onset,
        spread=spread,
        gap=lemma.gap + p,
        folded=", modulo half the ring," if is_ring else "",
        least=lemma.least_cells,
        twice=2 * p,
        thresholds=" and ".join(f"${cells}$ for $k = {size}$" for size, cells in thresholds),
        solved=solved,
    )


def worded(found: Theorem, naming: Naming) -> Wording:
    """With a set's braces as ⟨ and ⟩."""
    lines = [_set_line(found, own) for own in _sets(found, naming)]
    return Wording(_statement(found), lines, _proof(found))


def _plain_name(prefix: str, index: str, suffix: str) -> str:
    is_plain = not index or index.lstrip("-").isdigit() or not (prefix or suffix)
    return prefix + (index if is_plain else f"[{index}]") + suffix


def as_data(found: Theorem) -> dict[str, Any]:
    """For JSON."""

    def plain(text: str) -> str:
        return text.translate(str.maketrans("⟨⟩", "{}", "$")).replace(FAMILY, found.family)

    words, lines, lemma = worded(found, _plain_name), _values(found), found.lemma
    period = _least_period(lines, found.step)
    values = (lines[residue] for residue in range(period if found.proven else 0))
    return {
        **{key: getattr(found, key) for key in ("family", "variable", "start", "variant", "times")},
        "proven": found.proven,
        "stopped": found.stopped,
        "statement": plain(words.statement),
        "period": period if found.proven else None,
        "values": [written_line(found.variable, x) if x.slope else int(x.offset) for x in values],
        "exceptions": {str(n): x for n, x in _exceptions(found).items()} if found.proven else None,
        "sets": _sets(found, _plain_name),
        "set_lines": list(map(plain, words.sets)),
        "proof": plain(words.proof),
        "constants": lemma
        and {
            **dict(zip("pqX", lemma.period, strict=False)),
            "W": str(lemma.period.spread),
            "G": str(lemma.gap),
            "N": lemma.least_cells,
            "T": {str(size): cells for size, cells in _thresholds(found, lemma).items()},
        },
        "solved": {str(n): _outcome(own) for n, own in found.solved.items()},
        "warnings": found.warnings,
    }
