"""Sets up `.venv` and `web/node_modules`. Nothing goes into the system's Python."""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WEB = ROOT / "web"
CACHE = ROOT / ".cache"
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def digest(*paths: Path) -> str:
    """A short hash of the contents of files."""
    state = hashlib.sha256()
    for path in paths:
        state.update(hashlib.sha256(path.read_bytes()).digest())
    return state.hexdigest()[:12]


def run(purpose: str, *command: str | Path, cwd: Path = ROOT) -> str:
    """Run a command quietly. If it fails, show its output and stop."""
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}\nCould not {purpose}; the reason is above.")
    return done.stdout


def require_prerequisites() -> None:
    """Stop with one line if Python, Node or npm will not do."""
    if sys.hexversion < 0x030B0000:
        sys.exit(f"Python 3.11 or later is needed, and this is {sys.version.split()[0]}.")
    if not shutil.which("node") or not shutil.which("npm"):
        sys.exit("Node 20 or later is needed, with npm. Install it from https://nodejs.org.")
    version = run("ask Node for its version", "node", "--version").strip()
    if int(version.lstrip("v").split(".")[0]) < 20:
        sys.exit(f"Node 20 or later is needed, and this is {version}. See https://nodejs.org.")


def install_python_packages(requirements: Path) -> None:
    """Make `.venv` if need be, and install a requirements file into it."""
    stamp = VENV / f"installed-{digest(requirements, ROOT / 'tools/requirements-build.txt')}"
    if stamp.exists() and PYTHON.exists():
        return
    print(f"Installing {requirements.name} into .venv …", flush=True)
    if not PYTHON.exists():
        made = subprocess.run([sys.executable, "-m", "venv", "--clear", VENV], capture_output=True)
        if made.returncode:
            shutil.rmtree(VENV, ignore_errors=True)
            sys.exit(
                "Python's venv module is needed. On Debian or Ubuntu: apt install python3-venv"
            )
    run("install Python packages", PYTHON, "-m", "pip", "install", "-r", requirements)
    stamp.touch()


def install_project() -> None:
    """Make the checkout importable in `.venv`, with its command."""
    stamp = VENV / f"project-{digest(ROOT / 'pyproject.toml')}"
    if not stamp.exists():
        run("install pycore", PYTHON, "-m", "pip", "install", "--no-build-isolation", "-e", ROOT)
        stamp.touch()


def install_node_packages() -> None:
    """Install exactly what the lock file lists."""
    stamp = WEB / "node_modules" / f".installed-{digest(WEB / 'package-lock.json')}"
    if not stamp.exists():
        print("Installing the page's packages into web/node_modules …", flush=True)
        run("install Node packages", shutil.which("npm") or "npm", "ci", "--include=dev", cwd=WEB)
        stamp.touch()
