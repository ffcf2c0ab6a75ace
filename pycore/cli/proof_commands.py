"""`metricdim prove` and `metricdim verify`."""

from __future__ import annotations

import sys
from argparse import Namespace
from itertools import islice

from pycore import prove, verify
from pycore.cli import inputs, report
from pycore.cli.commands import emit
from pycore.errors import InputError
from pycore.solving import wording


def run_prove(options: Namespace) -> int:
    """Write the certificate of one graph."""
    graphs = list(islice(inputs.graphs(options), 2))
    if len(graphs) > 1:
        raise InputError("A certificate is for one graph. Pick one with convert --graph N.")
    question = {**inputs.definition(options), **inputs.constraints(options, graphs[0])}
    certificate = prove(graphs[0], time_limit=options.time_limit, **question)
    emit([certificate.to_json()], options)
    print(certificate, file=sys.stderr if options.output in (None, "-") else sys.stdout)
    report.warn([wording.reading_of(graphs[0]), *certificate.warnings])
    return report.ANSWER


def run_verify(options: Namespace) -> int:
    """Check a certificate."""
    from pycore.proofs.verify import MOST_BYTES

    try:
        with sys.stdin.buffer if options.file == "-" else open(options.file, "rb") as file:
            verdict = verify(file.read(MOST_BYTES + 1), time_limit=options.time_limit)
    except OSError as error:
        raise InputError(f"Cannot open {options.file}: {error.strerror}. Check the path.") from None
    if options.json:
        report.print_json(vars(verdict))
    else:
        print(verdict)
    return report.ANSWER if verdict else report.NO
