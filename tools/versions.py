"""`python3 -m tools.lowest`: the core tests, on the lowest versions that pyproject.toml allows."""

from __future__ import annotations

import subprocess
import sys
import tomllib

from tools.environment import CACHE, PYTHON, ROOT, VENV, digest, run

_NOT_CORE = ("tests/e2e", "tests/test_docs.py", "tests/test_installation.py")


def lowest_requirements() -> list[str]:
    """Each dependency and extra, pinned to its lower bound, and the tests' own pytest."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [line for lines in project["optional-dependencies"].values() for line in lines]
    tools = (ROOT / "tools/requirements-test.txt").read_text(encoding="utf-8").split()
    pinned = [line.replace(">=", "==") for line in project["dependencies"] + extras]
    return pinned + [line for line in tools if line.startswith("pytest")]


def main() -> int:
    """Make an environment of its own if need be, and run the tests in it."""
    folder = (
        CACHE / f"lowest-{digest(ROOT / 'pyproject.toml', ROOT / 'tools/requirements-test.txt')}"
    )
    python, stamp = folder / PYTHON.relative_to(VENV), folder / "installed"
    if not stamp.exists():
        run("make an environment", sys.executable, "-m", "venv", "--clear", folder)
        run("install the lowest versions", python, "-m", "pip", "install", *lowest_requirements())
        run("install pycore", python, "-m", "pip", "install", "--no-deps", "-e", ROOT)
        stamp.touch()
    ignored = [f"--ignore={path}" for path in _NOT_CORE]
    return subprocess.run([python, "-m", "pytest", "-q", *ignored], cwd=ROOT).returncode


if __name__ == "__main__":
    sys.exit(main())
