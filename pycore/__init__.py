"""The metric dimension of graphs and digraphs.

>>> import pycore
>>> pycore.solve(pycore.parse("a -- b -- c -- d -- a")).dimension
2
"""

from pycore.cograph.forbidden import ForbiddenSubgraph, Recognition, recognise
from pycore.cograph.trace import TraceNode, TraceSet
from pycore.errors import InfeasibleError, InputError, LimitError, PycoreError, TimeLimitError
from pycore.figures.draw import draw
from pycore.formats.reading import FORMATS, parse, parse_all, read, read_all
from pycore.formats.writing import OUTPUT_FORMATS, to_text, write
from pycore.graphs.cotree import CoTree
from pycore.graphs.graph import BaseGraph, Graph, Reading
from pycore.graphs.names import Edge
from pycore.proofs.prove import prove, to_model, verify, why
from pycore.reduction import HittingSetSolution, Reduction, reduce_hitting_set
from pycore.solving.batch import solve_many
from pycore.solving.evidence import DistanceTable, Separation, distance_table, separate
from pycore.solving.resolving import Check, check
from pycore.solving.result import Placement, Progress, Result
from pycore.solving.solve import minimum_sets, solve
from pycore.tabulation.table import Table, table
from pycore.theorems.theorem import Theorem, theorem
from pycore.variants.by_name import ALL_VARIANTS, VARIANTS

__version__ = "0.3.0"

__all__ = [
    "ALL_VARIANTS",
    "FORMATS",
    "OUTPUT_FORMATS",
    "VARIANTS",
    "BaseGraph",
    "Check",
    "CoTree",
    "DistanceTable",
    "Edge",
    "ForbiddenSubgraph",
    "Graph",
    "HittingSetSolution",
    "InfeasibleError",
    "InputError",
    "LimitError",
    "Placement",
    "Progress",
    "PycoreError",
    "Reading",
    "Recognition",
    "Reduction",
    "Result",
    "Separation",
    "Table",
    "Theorem",
    "TimeLimitError",
    "TraceNode",
    "TraceSet",
    "check",
    "distance_table",
    "draw",
    "minimum_sets",
    "parse",
    "parse_all",
    "prove",
    "read",
    "read_all",
    "recognise",
    "reduce_hitting_set",
    "separate",
    "solve",
    "solve_many",
    "table",
    "theorem",
    "to_model",
    "to_text",
    "verify",
    "why",
    "write",
]
