"""Each option of a question, once. The command's flags and the page's controls come from here."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from pycore.formats import registry
from pycore.variants.by_name import DEFINITIONS

Group = Literal["reading", "definition", "constraints", "stream"]
"""For the functions that read; for `check` and `solve`; for `solve`; for many graphs."""

_FORMAT, _MEASURE = "Format, direction and reach", "Lengths, range and redundancy"
_TABLE, _CONSTRAINTS = "Header and columns", "Constraints and costs"
_SENSORS, _SET = "Tolerance and budget", "Side conditions and fractions"
_OF_THE_SET = (
    ("connected", "The landmarks must hang together, whichever way the arcs run."),
    ("independent", "No arc may join two landmarks."),
    ("dominating", "Every other vertex needs an arc from a landmark."),
    ("fractional", "Give each vertex a weight from 0 to 1, of the least total."),
)


@dataclass(frozen=True)
class Option:
    """`name` is Python's keyword, and the flag."""

    name: str
    group: Group
    kind: Literal[
        "flag", "count", "amount", "text", "choice", "names", "sites", "costs", "attribute"
    ]
    label: str
    hint: str
    section: str = ""
    """The fold of the page that has it."""
    example: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """Each value with its label, the default first."""
    stored_as: str = ""
    """Its key in links and drafts, if that is not its name."""
    needs: str = ""
    """The page shows it only for an input with this one of `features` in `bridge/picture.py`."""

    @property
    def key(self) -> str:
        """In the page's document."""
        return self.stored_as or self.name


def described() -> list[Option]:
    """In the order in which the page shows them."""
    variants = {name: kind.title for name, kind in DEFINITIONS.items()}
    formats = {
        "auto": "detect",
        **{name: _bare(registry.described(name)) for name in registry.NAMES},
    }
    rules = {rule: rule for rule in ("strict", "infinite", "covered")}
    return [
        Option("variant", "definition", "choice", "Question", "", choices=variants),
        Option(
            "where",
            "stream",
            "text",
            "Only where",
            "Keep the graphs that meet a condition on the variants, count (of minimum sets), "
            "order, size, diameter, min_degree and max_degree.",
            example="edge < metric and diameter = 2",
            needs="many",
        ),
        Option(
            "unreachable",
            "definition",
            "choice",
            "Unreachable",
            "Strict: a landmark must reach both vertices of a pair. Infinite: “cannot be reached” "
            "is one more distance. Covered: that, and some landmark must reach each vertex.",
            _FORMAT,
            choices=rules,
            stored_as="rule",
            needs="gaps",
        ),
        Option(
            "format",
            "reading",
            "choice",
            "Format",
            "Choose one only if the text is misread.",
            _FORMAT,
            choices=formats,
        ),
        Option(
            "undirected",
            "reading",
            "flag",
            "Undirected",
            "Every arc runs both ways.",
            _FORMAT,
            needs="directions",
        ),
        Option(
            "reverse",
            "definition",
            "flag",
            "Reverse",
            "Measure from vertex to landmark.",
            _FORMAT,
            needs="directions",
        ),
        Option(
            "largest_component",
            "reading",
            "flag",
            "Largest component",
            "Keep only the largest part in which every vertex reaches every other.",
            _FORMAT,
            stored_as="largestComponent",
            needs="gaps",
        ),
        Option(
            "lengths",
            "definition",
            "attribute",
            "Lengths",
            "Measure by the links’ weights.",
            _MEASURE,
            "weight",
            needs="weights",
        ),
        Option(
            "truncate",
            "definition",
            "amount",
            "Range",
            "A landmark sees no farther than this.",
            _MEASURE,
            "no limit",
        ),
        Option(
            "times",
            "definition",
            "count",
            "Times",
            "So many landmarks must tell each pair apart.",
            _MEASURE,
        ),
        Option(
            "tolerance",
            "definition",
            "amount",
            "Tolerance",
            "Readings that differ by at most this are alike.",
            _SENSORS,
            "0",
        ),
        Option(
            "within",
            "definition",
            "amount",
            "Within",
            "It is enough to find a vertex to within this distance.",
            _SENSORS,
            "the tolerance",
        ),
        Option(
            "budget",
            "constraints",
            "amount",
            "Budget",
            "How closely can so many landmarks find a vertex? With costs, this is their total.",
            _SENSORS,
            "none",
        ),
        *(
            Option(name, "definition", "flag", name.title(), hint, _SET)
            for name, hint in _OF_THE_SET
        ),
        Option(
            "header",
            "reading",
            "flag",
            "Header",
            "The first row names the columns.",
            _TABLE,
            needs="table",
        ),
        Option(
            "columns",
            "reading",
            "text",
            "Columns",
            "The two that hold a link’s ends, by name or by number from 1.",
            _TABLE,
            "from,to",
            needs="table",
        ),
        Option(
            "require",
            "constraints",
            "names",
            "Require",
            "These must be landmarks.",
            _CONSTRAINTS,
            "a,b",
        ),
        Option("forbid", "constraints", "names", "Forbid", "These cannot be.", _CONSTRAINTS, "a,b"),
        Option(
            "candidates",
            "constraints",
            "sites",
            "Candidates",
            "Only these, and the required ones, can be landmarks.",
            _CONSTRAINTS,
            "all",
        ),
        Option(
            "costs",
            "constraints",
            "costs",
            "Costs",
            "A vertex and its cost on each line. The others cost 1.",
            _CONSTRAINTS,
            "a 2.5",
        ),
    ]


def options_in(group: Group) -> list[Option]:
    """Those of one group."""
    return [option for option in described() if option.group == group]


def _bare(words: str) -> str:
    return words.removeprefix("a ").removeprefix("an ")
