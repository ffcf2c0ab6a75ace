"""What the page shows before Python has loaded: its opening answer, and the examples' sketches."""

from __future__ import annotations

import json
import subprocess
from typing import Any

from pycore.bridge import Bridge
from pycore.bridge.controls import catalogue
from pycore.bridge.parsed import parsed_from
from pycore.bridge.picture import sketch
from tools.environment import WEB

_SECONDS = 10


_MEMBER_SKETCHED = 3


def _requests() -> Any:
    command = ["node", "build/opening.js", json.dumps(catalogue())]
    return json.loads(subprocess.check_output(command, cwd=WEB))


def example_sketches() -> dict[str, Any]:
    """By title. Of many graphs, an early one stands for all."""
    examples = _requests()["examples"].items()
    graphs = {title: parsed_from(**x).graph_near(_MEMBER_SKETCHED)[1] for title, x in examples}
    return {title: sketch(graph) for title, graph in graphs.items()}


def opening_result() -> dict[str, Any]:
    """What the worker would reply, with the `inputs` and the `text` that it is for."""
    opening: dict[str, Any] = _requests()["opening"]
    bridge = Bridge(lambda event: None)

    def ask(question: str, **arguments: object) -> Any:
        request = {"question": question, "inputs": opening["inputs"], "arguments": arguments}
        return json.loads(bridge.handle(json.dumps(request), opening["text"]))["value"]

    solved = ask("solve", seconds=_SECONDS)
    landmarks = solved["answer"]["result"]["resolving_set"]
    evidence = ask("evidence", landmarks=landmarks, page=0, column_page=0, search="")
    return {**opening, **solved, "evidence": evidence, "details": ask("details", seconds=_SECONDS)}
