"""The core tests on other versions than the pinned ones.

`python3 -m tools.versions lowest` takes the lowest that pyproject.toml allows. `newest` takes the
newest, and is meant to be run by the newest Python.
"""

from __future__ import annotations

import subprocess
import sys
import tomllib

from tools.environment import CACHE, PYTHON, ROOT, VENV, digest, run

_NOT_CORE = ("tests/e2e", "tests/test_docs.py", "tests/test_installation.py")


def requirements(which: str) -> list[str]:
    """Each dependency and extra, and the tests' own pytest."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [line for lines in project["optional-dependencies"].values() for line in lines]
    tools = (ROOT / "tools/requirements-test.txt").read_text(encoding="utf-8").split()
    sign = {"lowest": "==", "newest": ">="}[which]
    own = [line.replace(">=", sign) for line in project["dependencies"] + extras]
    return own + [line for line in tools if line.startswith("pytest")]


def main(which: str, *arguments: str) -> int:
    """Make an environment of its own if need be, and run the tests in it."""
    stamp = digest(ROOT / "pyproject.toml", ROOT / "tools/requirements-test.txt")
    folder = CACHE / f"{which}-{sys.implementation.cache_tag}-{stamp}"
    python, installed = folder / PYTHON.relative_to(VENV), folder / "installed"
    if not installed.exists():
        run("make an environment", sys.executable, "-m", "venv", "--clear", folder)
        run(f"install the {which} versions", python, "-m", "pip", "install", *requirements(which))
        run("install pycore", python, "-m", "pip", "install", "--no-deps", "-e", ROOT)
        installed.touch()
    ignored = [f"--ignore={path}" for path in _NOT_CORE]
    command = [str(python), "-m", "pytest", "-q", "-n", "auto", *ignored, *arguments]
    return subprocess.run(command, cwd=ROOT).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
