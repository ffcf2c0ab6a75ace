"""The answer to the page's opening example, so that it shows before Python has loaded."""

from __future__ import annotations

import json
import subprocess
from typing import Any

from pycore.bridge import Bridge
from pycore.bridge.controls import catalogue
from tools.environment import WEB

_SECONDS = 10


def opening_result() -> dict[str, Any]:
    """What the worker would reply, with the `inputs` and the `text` that it is for."""
    opening: dict[str, Any] = json.loads(
        subprocess.check_output(["node", "build/opening.js", json.dumps(catalogue())], cwd=WEB)
    )
    bridge = Bridge(lambda event: None)

    def ask(question: str, **arguments: object) -> Any:
        request = {"question": question, "inputs": opening["inputs"], "arguments": arguments}
        return json.loads(bridge.handle(json.dumps(request), opening["text"]))["value"]

    solved = ask("solve", seconds=_SECONDS)
    landmarks = solved["answer"]["result"]["resolving_set"]
    evidence = ask("evidence", landmarks=landmarks, page=0, column_page=0, search="")
    return {**opening, **solved, "evidence": evidence, "details": ask("details", seconds=_SECONDS)}
