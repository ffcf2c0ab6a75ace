"""Texts that are not read: what each looks like, and the nearest way forward."""

from __future__ import annotations

import re
from typing import NamedTuple

from pycore.errors import InputError
from pycore.formats.scanning.claims import Fit, Sample
from pycore.graphs.names import shown
from pycore.messages import advice

_ATOM = r"(?:Cl|Br|[BCNOPSFI]|[cnos]|\[[\w@+-]{1,12}\])"
_PASTE_EDGES = "Paste the edges or the matrix alone, such as print(G.edges) gives."
_GAP = r"(?>\s*)"


class _Kind(NamedTuple):
    name: str
    pattern: str
    """Matches at the start of the line that gives it away."""
    advice: str
    fit: Fit = Fit.MARKED
    """Less than that where a format of ours could be meant."""


_KINDS = (
    _Kind(
        "Mermaid",
        r"\A(?:(?:graph|flowchart)[ \t]+(?:T[DB]|BT|LR|RL)\b|flowchart$|stateDiagram)",
        "Keep only the links, written a -> b or a -- b, without the labels in brackets.",
    ),
    _Kind(
        "TGF with labels",
        r"\A(?=(?>(?:\d+[ \t]+[^\n]*[^\W\d][^\n]*\n\s*)+)#[ \t]*\n\s*\d+[ \t]+\d+)",
        "Remove the lines above the #, or export the graph as GraphML.",
    ),
    _Kind(
        "UCINET's DL",
        rf"(?i:\Adl\b[\s,]+(?:n[rcm]?{_GAP}[=\d]|format\b))",
        "Keep only the matrix or the pairs after “data:”, or export the graph for Pajek.",
    ),
    _Kind("LEDA", r"^LEDA\.GRAPH\b", "Keep only the edges' first two columns, or export GML."),
    _Kind("Tulip's TLP", r"\A\(tlp\b", "Export the graph as GML."),
    _Kind(
        "a molfile",
        r"^(?:[ \d]{6,}V[23]000|M  END)[ \t]*$",
        advice("Keep only the first two columns of the bond block, and use", undirected=True),
    ),
    _Kind(
        "LGL",
        r"\A# \S+\n(?=(?>(?:\s*[^\s#]+(?:[ \t]+[\d.]+)?[ \t]*\n)+)\s*# \S+\n\s*[^\s#]+[ \t]*$)",
        "Export the graph as NCOL, which is an edge list.",
        Fit.SHAPED,
    ),
    _Kind(
        "plantri's ASCII code", r"\A\d+ [a-z]+(?:,[a-z]+){2,}$", "Run plantri with -g, for graph6."
    ),
    _Kind(
        "igraph's printout",
        r"^(?:IGRAPH \w|\+ \d+/\d+ edges)",
        'Save the graph with write_graph(g, "g.graphml", "graphml").',
    ),
    _Kind(
        "TikZ",
        r"^[ \t]*\\(?:begin\{tikzpicture|node\b|draw\b)",
        "Keep only the links, written a -- b or a -> b.",
    ),
    _Kind("a web page", r"(?i:\A<(?:!doctype html|html))", "Download the raw file instead."),
    _Kind(
        "program code",
        r"^[ \t]*(?:import [\w.]+ as |from [\w.]+ import |library\(|def \w+\(|for \w.* in .*:$"
        r"|(?:int|bool|double|const|let|var)\b.*=|[\w.]*add_?[eE]dge\w*!?\("
        r"|\w+[ \t]*(?:<-[ \t]*[\w.:]{3,}\(|=[ \t]*(?:di)?graph\(\w)|graph_from_\w+\()",
        _PASTE_EDGES,
    ),
    _Kind(
        "SMILES",
        rf"\A{_ATOM}(?=[^\n]*[CcNO])(?>(?:{_ATOM}|[-=#()/\\1-9]){{2,}})(?:[ \t][^\n]*)?$",
        "Paste the bonds as edges: RDKit's GetAdjacencyMatrix gives a matrix that is read.",
        Fit.PLAIN,
    ),
    _Kind("program code", r"^[ \t]*[\w.]+(?:\(|[ \t]*:?=[^>])", _PASTE_EDGES, Fit.PLAIN),
    _Kind(
        "a sentence",
        r"(?i:^(?=(?:[^\W\d][\w'’]*[ ,]+){2})[^\n]*\b(?:the|of|is|are|what|with|and)\b)",
        "Write the graph as edges such as a -- b, one a line, or name a family such as petersen.",
        Fit.PLAIN,
    ),
)


def refusal_of(sample: Sample) -> tuple[InputError, Fit]:
    """The best reason to refuse the text, and its weight. There always is one."""
    if not sample.lines:
        return no_graph_error(), Fit.MARKED
    for kind in sorted(_KINDS, key=lambda kind: kind.fit, reverse=True):
        if match := re.search(kind.pattern, sample.head, re.MULTILINE):
            line = sample.head[match.start() :].partition("\n")[0].strip()
            message = f"This looks like {kind.name}, which is not read: {shown(line)}."
            return sample.error(line, f"{message} " + kind.advice), kind.fit
    message = advice(
        f"No format accounts for this text, which starts with {shown(sample.lines[0])}. Write "
        "edges such as a -- b, one a line. To read it as those all the same, use",
        format="edgelist",
    )
    return sample.error(sample.lines[0], message), Fit.NEAR


def no_graph_error() -> InputError:
    """The refusal of a text with nothing in it."""
    return InputError("There is no graph here. Write edges such as a -> b, one a line.", 1)
