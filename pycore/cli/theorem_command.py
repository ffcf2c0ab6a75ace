"""`metricdim theorem`."""

from __future__ import annotations

import json
import os
import shlex
import sys
from argparse import Namespace

from pycore import limits
from pycore.cli import inputs, report
from pycore.cli.commands import emit
from pycore.cli.executors import executor_for
from pycore.clock import Clock
from pycore.formats.reading import text_of
from pycore.theorems.theorem import Theorem


def run_theorem(options: Namespace) -> int:
    """Only a theorem is an answer here."""
    from pycore.theorems.attempt import Attempt

    clock, line = Clock(options.time_limit), report.ProgressLine()
    text, _ = text_of(inputs.source(options))
    attempt = Attempt(text, clock, variant=options.variant, times=options.times)

    def show(so_far: Theorem) -> None:
        total = len(so_far.solved) + (so_far.remaining or 0)
        line.write(f"{len(so_far.solved)} of about {total} members solved; Ctrl-C stops here.")

    with executor_for(options) as (executor, ahead):
        found = attempt.run(show if sys.stderr.isatty() else None, executor, ahead)
    line.clear()
    if options.json:
        notes = list(map(report.said, found.warnings))
        emit([json.dumps({**found.to_dict(), "warnings": notes}), "\n"], options)
    elif options.to == "latex" or (not options.to and str(options.output).endswith(".tex")):
        emit([found.to_latex()], options)
    else:
        emit([str(found).strip(), "\n"], options)
    report.warn([*found.warnings, *["Raise --time-limit."] * (found.stopped == "time limit")])
    if found.stopped == "interrupt":
        return report.INTERRUPTED
    return report.ANSWER if found.proven else report.UNDECIDED


def offers(options: Namespace, columns: list[dict[str, object]]) -> list[str]:
    """The line that asks for the theorem behind a table's first column that may have one."""
    is_file = os.path.isfile(options.file) and not options.text
    if options.file == "-" or options.where:
        return []
    if is_file and os.path.getsize(options.file) > limits.MAX_FAMILY_CHARACTERS:
        return []
    from pycore.theorems.endless import opened

    text = text_of(options.file)[0] if is_file else options.file
    for column in columns:
        if endless := opened(text, **{key: column[key] for key in inputs.definition(options)}):
            usual = {"variant": "metric", "times": 1}
            flags = (f" --{key} {column[key]}" for key in usual if column[key] != usual[key])
            return [f"For every member: metricdim theorem {shlex.quote(endless)}{''.join(flags)}"]
    return []
