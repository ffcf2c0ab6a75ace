"""GML. Labels name the vertices if that keeps them apart; else ids do."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from pycore import limits
from pycore.clock import paced
from pycore.errors import InputError, LimitError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.graphs.builder import GraphBuilder
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown

_START = re.compile(
    r'(?>(?:\s++|#[^\n]*+|(?!graph\s*\[)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*)graph\s*+\['
    r"\s*+(?:[]#]|\w++[\s\"]|[a-z]\w*+\[\s|\Z)",
    re.IGNORECASE,
)
_TOKEN = re.compile(r'#.*|"[^"]*+"|[][]|[^\s"\][]++|"')


@dataclass(slots=True)
class _Block:
    key: str
    offset: int
    values: dict[str, str] = field(default_factory=dict)
    parts: list[_Block] = field(default_factory=list)


def claim(sample: Sample) -> Claim | None:
    """The list that holds a graph."""
    return marked_if(_START.match(sample.opening))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Each graph of the file."""
    stack = [_Block("", 0)]
    key = None
    for match in paced(_TOKEN.finditer(text)):
        token = match[0]
        if token[0] == "#":
            continue
        if token == '"':
            raise InputError.at(text, match.start(), "This quote is never closed. Close it.")
        if key is None and token == "]" and len(stack) > 1:
            block = stack.pop()
            if len(stack) == 1 and block.key == "graph":
                yield _graph(text, block, options)
            elif (len(stack) == 2 and block.key in ("node", "edge")) or block.key == "graphics":
                stack[-1].parts.append(block)
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = match
        elif key is None or token == "]":
            message = f"Expected a {'value' if key else 'key'} here, not {shown(token)}."
            raise InputError.at(text, match.start(), message + " GML pairs each key with a value.")
        elif token == "[":
            if len(stack) > limits.MAX_NESTING:
                raise LimitError.at(text, match.start(), limits.too_deep("Lists"))
            stack.append(_Block(key[0].lower(), key.start()))
            key = None
        else:
            stack[-1].values[key[0].lower()] = token.strip('"')
            key = None
    if len(stack) > 1 or key:
        offset = key.start() if key else stack[-1].offset
        raise InputError.at(text, offset, 'The text ends inside this entry. Add its value or "]".')


def _graph(text: str, block: _Block, options: ReadOptions) -> Graph:
    from html import unescape

    def value(part: _Block, key: str) -> str:
        if key not in part.values:
            raise InputError.at(text, part.offset, f"This {part.key} has no {key}. Add one.")
        return part.values[key]

    builder = options.builder("gml")
    builder.directed = block.values.get("directed", "0").lower() not in ("0", "false")
    builder.name = block.values.get("name") or block.values.get("label")
    labels: list[Hashable] = []
    for node in (part for part in block.parts if part.key == "node"):
        identifier = value(node, "id")
        if builder.vertex(identifier) < len(labels):
            message = f"The id {shown(identifier)} is used twice. Give each node its own."
            raise InputError.at(text, node.offset, message)
        label = node.values.get("label") or node.values.get("name") or identifier
        labels.append(re.sub(r"&#?\w{1,10};", lambda entity: unescape(entity[0]), label))
        _place(builder, len(labels) - 1, node)
    for edge in (part for part in block.parts if part.key == "edge"):
        ends = value(edge, "source"), value(edge, "target")
        for end in ends:
            if end not in builder.index:
                message = f"This edge uses {shown(end)}, which is no node's id. Add that node."
                raise InputError.at(text, edge.offset, message)
        values = {key: x for key, x in edge.values.items() if key not in ("source", "target", "id")}
        builder.link_names(*ends, builder.directed, values)
    return builder.build_labelled(labels)


def _place(builder: GraphBuilder, vertex: int, node: _Block) -> None:
    for x, y in (("longitude", "latitude"), ("x", "y")):
        if x in node.values:
            builder.place(vertex, node.values[x], node.values.get(y))
    for graphics in node.parts:
        builder.place(vertex, graphics.values.get("x"), graphics.values.get("y"), y_down=True)
