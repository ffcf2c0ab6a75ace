"""The package works outside the checkout, from the wheel and from a git URL."""

import json
import os
import subprocess
import sys
from zipfile import ZipFile

import pytest

from tools.environment import ROOT
from tools.runtime import build_wheel


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_install_and_solve(origin, tmp_path):
    if origin == "wheel":
        package = build_wheel(tmp_path / "wheel")
        assert "pycore/py.typed" in ZipFile(package).namelist()
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("needs a git checkout")
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    programs = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([programs / "pip", "install", "-q", "--no-compile", package], check=True)
    command = [programs / "metricdim", "solve", "heawood", "--json", "--engine", "ilp"]
    assert json.loads(subprocess.check_output(command, cwd=tmp_path))["dimension"] == 5


def test_a_missing_prerequisite_gets_one_line(tmp_path):
    command = [sys.executable, ROOT / "build_site.py", "--out", tmp_path]
    done = subprocess.run(command, env={**os.environ, "PATH": ""}, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "Node 20" in done.stderr


def test_the_build_leaves_a_foreign_folder_alone(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    done = subprocess.run([sys.executable, ROOT / "build_site.py", "--out", tmp_path])
    assert (done.returncode, [path.name for path in tmp_path.iterdir()]) == (1, ["thesis.tex"])
