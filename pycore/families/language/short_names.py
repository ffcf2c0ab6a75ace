"""The letters that papers use for families: K5, K_{3,3}, C_10(1, 2), W6, J(5, 2)."""

from __future__ import annotations

from pycore.families.catalogue import FAMILIES
from pycore.families.family import Family, at_least

LETTERS = "KCPQWSHJ"
_RIM_WHEEL = FAMILIES["wheel"]._replace(
    usage="W(n)",
    size=at_least(3, 1, 2),
    build=lambda n: FAMILIES["wheel"].build(n + 1),
    note="W_n has n rim vertices and a hub here{count}. wheel(n) has n in all.",
)
_STAR = FAMILIES["star"]._replace(note="S_n has n leaves and a centre here{count}.")
_BY_COUNT = {
    "K": (FAMILIES["complete"], FAMILIES["complete_bipartite"], FAMILIES["complete_multipartite"]),
    "C": (FAMILIES["cycle"], FAMILIES["circulant"]),
    "P": (
        FAMILIES["path"],
        FAMILIES["generalized_petersen"]._replace(
            note="P(n, k) is the generalized Petersen graph."
        ),
    ),
    "Q": (FAMILIES["hypercube"],),
    "W": (_RIM_WHEEL,),
    "S": (_STAR, FAMILIES["sierpinski"]._replace(note="S(n, k) is the Sierpiński graph.")),
    "H": (FAMILIES["hamming"],),
    "J": (FAMILIES["johnson"],),
}
OF_A_GRAPH = {"L": "line_graph", "S": "subdivision", "T": "total_graph", "M": "middle_graph"}
EQUAL_PARTS = FAMILIES["complete_multipartite"]._replace(
    usage="complete_equipartite(m, n)",
    size=lambda m, n: (m * n, m * (m - 1) * n * n),
    build=lambda m, n: FAMILIES["complete_multipartite"].build(*[n] * m),
    note="K_{{m×n}} has m parts of n vertices here. The bipartite graph is K_{{m,n}}.",
)
WITH_NUMBERS = {"cube": "hypercube", "petersen": "generalized_petersen"}
"""What a single graph's name means when numbers come with it."""


def short_family(letter: str, count: int) -> Family:
    """What a letter stands for when it has this many arguments."""
    choices = _BY_COUNT[letter.upper()]
    return choices[max(0, min(count, len(choices)) - 1)]
