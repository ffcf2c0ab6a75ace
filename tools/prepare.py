"""`python3 -m tools.prepare [REQUIREMENTS …]`: everything that the tests need."""

import sys
from pathlib import Path

from tools import environment
from tools.chromium import ensure_chromium

if __name__ == "__main__":
    environment.require_prerequisites()
    for requirements in (
        environment.ROOT / "tools/requirements-test.txt",
        *map(Path, sys.argv[1:]),
    ):
        environment.install_python_packages(requirements)
    environment.install_project()
    environment.install_node_packages()
    ensure_chromium()
