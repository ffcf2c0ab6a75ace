"""Certificates: their size, and the time to make and to check them, against solving."""

from __future__ import annotations

import pycore
from benchmarks.harness import best_of_three, heading, row, timed
from tools.environment import ROOT

_FAMILIES = ["petersen", "Q6", "paley(29)", "les_miserables"]
_NETWORKS = ["Net3.inp.gz", "Net6.inp.gz", "power-US-Grid.mtx.gz"]

if __name__ == "__main__":
    paths = (ROOT.parent / "shared/networks" / name for name in _NETWORKS)
    graphs = {text: pycore.parse(text) for text in _FAMILIES}
    graphs |= {path.name.split(".")[0]: pycore.read(path) for path in paths if path.exists()}
    heading("Graph", "Proves", "Steps", "kB", "Prove, s", "÷ solve", "Verify, s", "÷ solve")
    for name, graph in graphs.items():
        solving = best_of_three(pycore.solve, graph)
        proving, certificate = timed(pycore.prove, graph)
        checking, verdict = timed(pycore.verify, text := certificate.to_json())
        if not (verdict and certificate.is_tight):
            raise AssertionError(f"The certificate for {name} is not tight: {verdict}")
        sizes = len(certificate.data["proof"]["steps"]), len(text) / 1000
        row(
            name,
            verdict.lower_bound,
            *sizes,
            proving,
            proving / solving,
            checking,
            checking / solving,
        )
