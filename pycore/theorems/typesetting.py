"""A theorem as a LaTeX document."""

from __future__ import annotations

import re

from pycore.tabulation.latex import latex_text
from pycore.theorems.statement import FAMILY, worded
from pycore.theorems.theorem import Theorem

_SIGNS = {
    "≡": r"\equiv",
    "≥": r"\ge",
    "≤": r"\le",
    "−": "-",
    "…": r"\dots",
    "⟨": r"\{",
    "⟩": r"\}",
    ", ": r",\allowbreak ",
}
_PREAMBLE = r"""\documentclass{article}
\usepackage{amsmath, amsthm}
\newtheorem*{theorem}{Theorem}
\begin{document}
\sloppy"""


def _name(prefix: str, index: str, suffix: str) -> str:
    """u_{3}; or (3, 1) if the name starts with no letter."""

    def word(part: str) -> str:
        is_mathematics = part == index or re.fullmatch(r"-?\d+|[A-Za-z]'*", part)
        return part if is_mathematics else rf"\text{{{latex_text(part)}}}"

    letter, rest = re.split(r"(?=[-\d_]|$)", prefix, maxsplit=1)
    parts = [word(part) for part in (*rest.split("_"), index, *suffix.split("_")) if part]
    if letter:
        return word(letter) + (f"_{{{','.join(parts)}}}" if parts else "")
    return f"({','.join(parts)})" if len(parts) > 1 else parts[0]


def as_latex(found: Theorem) -> str:
    """What is not proven stands as plain text."""

    def typeset(text: str) -> str:
        def mathematics(match: re.Match[str]) -> str:
            formula = re.sub(r"\(mod (\d+)\)", r"\\pmod{\1}", match[0])
            return re.sub("|".join(_SIGNS), lambda sign: _SIGNS[sign[0]], formula)

        family = rf"\texttt{{{latex_text(found.family)}}}"
        return re.sub(r"\$.*?\$", mathematics, text).replace(FAMILY, family)

    statement, sets, proof = worded(found, _name)
    claim = "\n\n".join(map(typeset, [statement.removeprefix("Theorem. "), *sets]))
    proof = typeset(proof.removeprefix("Proof. "))
    if found.proven:
        claim = f"\\begin{{theorem}}\n{claim}\n\\end{{theorem}}"
        proof = f"\\begin{{proof}}\n{proof}\n\\end{{proof}}"
    return "\n".join([_PREAMBLE, claim, "", proof, r"\end{document}", ""])
