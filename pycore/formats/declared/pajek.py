"""Pajek networks, and the networks in a Pajek project."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator

from pycore.errors import InputError
from pycore.formats.scanning.claims import Claim, ReadOptions, Sample, marked_if
from pycore.formats.scanning.lines import NUMBER, Row, is_zero, spaced_rows
from pycore.graphs.graph import Graph
from pycore.graphs.names import shown

_START = re.compile(r"^[ \t]*\*(?:vertices[ \t]+\d|network\b|(?:arcs|edges)[ \t]*$)", re.I | re.M)
_LINK_SECTIONS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def claim(sample: Sample) -> Claim | None:
    """A line that opens a section."""
    return marked_if(_START.search(sample.head))


def read(text: str, options: ReadOptions) -> Iterator[Graph]:
    """Each network. All its sections of arcs and edges are joined."""
    network: _Network | None = None
    section, name = "", None
    for row in spaced_rows(text, ("%", "#")):
        word = row.cells[0].lower()
        if not word.startswith("*") or not row.text.lstrip().startswith("*"):
            if network and (section == "*vertices" or section in _LINK_SECTIONS):
                network.read(section, row)
        elif word == "*network":
            section, name = word, " ".join(row.cells[1:]) or None
        elif word in _OTHER_OBJECTS or section in _OTHER_OBJECTS:
            section = _OTHER_OBJECTS[0]
        elif word == "*vertices":
            if network:
                yield network.finish()
            section, network = word, _Network(row, name, options)
        elif word in _LINK_SECTIONS and network:
            network.end_section()
            section = word
        elif word in _LINK_SECTIONS:
            raise row.error(0, "The vertex count is missing. Put a line *Vertices N before this.")
        else:
            message = f"{shown(row.cells[0])} is no section that can be read."
            raise row.error(0, message + " Use *Vertices, *Arcs, *Edges, their lists, or *Matrix.")
    if network:
        yield network.finish()


class _Network:
    def __init__(self, header: Row, name: str | None, options: ReadOptions) -> None:
        self.builder = options.builder("pajek")
        self.builder.name = name
        self.size = header.integer(1, "the number of vertices")
        self.first_mode = header.integer(2, "the first mode's size") if header.cells[2:] else 0
        if self.first_mode > self.size:
            raise header.error(2, "The first mode is larger than the whole network. Correct it.")
        self.builder.numbered_vertices(self.size, 1)
        self.labels: list[Hashable] = list(self.builder.index)
        self.by_label: dict[str, int] = {}
        self.matrix_rows = self.last_line = 0

    def vertex(self, row: Row, place: int) -> int:
        cell = row.cells[place] if place < len(row.cells) else "0"
        if not cell.isdigit() and cell in self.by_label:
            return self.by_label[cell]
        return row.vertex(place, self.size)

    def read(self, section: str, row: Row) -> None:
        self.last_line = row.number
        if section == "*matrix":
            self.read_matrix_row(row)
            return
        first, directed = self.vertex(row, 0), section.startswith("*arcs")
        if section == "*vertices":
            if row.cells[1:]:
                self.labels[first] = row.cells[1]
                self.by_label[row.cells[1]] = first
            if row.cells[3:]:
                self.builder.place(first, row.cells[2], row.cells[3], y_down=True)
        elif section.endswith("list"):
            for place in range(1, len(row.cells)):
                self.builder.link(first, self.vertex(row, place), directed)
        else:
            has_weight = row.cells[2:] and NUMBER.fullmatch(row.cells[2])
            weight = row.cells[2] if has_weight else "1"  # Pajek's default.
            self.builder.link(first, self.vertex(row, 1), directed, {"weight": weight})

    def read_matrix_row(self, row: Row) -> None:
        width = self.size - self.first_mode
        if self.matrix_rows >= (self.first_mode or self.size):
            raise row.error(0, "The matrix has more rows than vertices. Remove this one.")
        if len(row.cells) < width:
            raise row.error(width, f"This row of the matrix needs {width} entries. Add the rest.")
        if len(row.cells) > width:
            self.builder.warn(f"Entries after the first {width} of a matrix row were ignored.")
        for place, cell in enumerate(row.cells[:width]):
            if not NUMBER.fullmatch(cell):
                raise row.error(place, f"{shown(cell)} is no number. Write 0 or 1.")
            if not is_zero(cell):
                ends = self.matrix_rows, self.first_mode + place
                self.builder.link(*ends, not self.first_mode, {"weight": cell})
        self.matrix_rows += 1

    def end_section(self) -> None:
        if 0 < self.matrix_rows < (self.first_mode or self.size):
            raise InputError("The matrix ends here, too early. Add the other rows.", self.last_line)
        self.matrix_rows = 0

    def finish(self) -> Graph:
        self.end_section()
        return self.builder.build_labelled(self.labels)
