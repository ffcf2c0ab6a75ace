"""Finds a Chromium for the browser tests and benchmarks."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys

from tools.environment import PYTHON

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
_ADVICE = "Chromium is needed: install it (apt install chromium), or set CHROMIUM to its path."
QUIET_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def find_chromium() -> str | None:
    """The path in CHROMIUM, else one from PATH. None leaves the choice to Playwright."""
    if setting := os.environ.get("CHROMIUM"):
        return shutil.which(setting) or sys.exit(f"CHROMIUM is {setting}, which is no program.")
    return next(filter(None, map(shutil.which, _NAMES)), None)


def ensure_chromium() -> None:
    """Have Playwright download its own Chromium if there is no other."""
    if not find_chromium():
        print("No Chromium on PATH; asking Playwright for one …", flush=True)
        command = [str(PYTHON), "-m", "playwright", "install", "--only-shell", "chromium"]
        if subprocess.run(command, capture_output=True).returncode:
            sys.exit(_ADVICE)
