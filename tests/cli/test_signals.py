"""Signals, closed pipes and failures of the system end the command, with a truthful status."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path
from time import sleep

import pytest

import pycore
from pycore.cli import main

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="looks for workers in /proc")
COMMAND = [sys.executable, "-m", "pycore"]
PATIENCE = 60
"""Seconds before a test gives up. The work that it interrupts would never end."""


def start(*arguments, **streams):
    return subprocess.Popen(
        [*COMMAND, *arguments],
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
    )


def workers_of(process):
    found = []
    for status in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, session, *_ = status.read_text().rpartition(")")[2].split()
            is_worker = b"spawn_main" in (status.parent / "cmdline").read_bytes()
        except OSError:
            continue
        found += [status] * (is_worker and int(session) == process.pid and state != "Z")
    return found


def wait_until(condition):
    for _ in range(PATIENCE * 20):
        if condition():
            return True
        sleep(0.05)
    return False


@pytest.mark.parametrize("command", [["table"], ["solve", "--summary"]], ids=" ".join)
@pytest.mark.parametrize(
    ("signals", "status"),
    [([signal.SIGINT], 130), ([signal.SIGINT] * 2, 130), ([signal.SIGTERM], -signal.SIGTERM)],
)
def test_a_signal_ends_the_workers_too(command, signals, status):
    with start(*command, "Q_n for n in 10..11", "--jobs", "2", "--time-limit", "inf") as process:
        assert wait_until(lambda: len(workers_of(process)) == 2)
        for number in signals:
            (os.killpg if number == signal.SIGINT else os.kill)(process.pid, number)
        _, errors = process.communicate(timeout=PATIENCE)
    assert process.returncode == status
    assert b"KeyboardInterrupt" not in errors
    assert wait_until(lambda: not workers_of(process))


@pytest.mark.parametrize(
    ("arguments", "status"),
    [("check C5 0", 1), ("check C5 0 1", 0), ("solve C5 --at-most 1", 1), ("solve K40 --list", 0)],
)
def test_a_closed_pipe_changes_no_status(arguments, status):
    reading, writing = os.pipe()
    os.close(reading)
    with start(*arguments.split(), stdout=writing) as process:
        os.close(writing)
        _, errors = process.communicate(timeout=PATIENCE)
    assert (process.returncode, b"Traceback" in errors) == (status, False)


def test_a_thread_that_cannot_start_is_no_no(monkeypatch, capsys):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert main(["solve", "heawood", "--engine", "ilp"]) == 2
    assert "refused a new thread" in capsys.readouterr().err


def test_python_does_not_wait_for_a_cancelled_run():
    script = (
        "import threading; from pycore.cover.solvers.background import start_in_background;"
        "start_in_background(threading.Event().wait)"
    )
    assert subprocess.run([sys.executable, "-c", script], timeout=PATIENCE).returncode == 0


@pytest.mark.parametrize(
    ("workers", "version", "words"), [(0, pycore.__version__, "no workers"), (1, "9", "needs 9")]
)
def test_a_cluster_that_cannot_work_is_reported(workers, version, words, monkeypatch, capsys):
    from distributed import LocalCluster

    monkeypatch.setattr("pycore.cli.cluster.__version__", version)
    monkeypatch.setattr("pycore.cli.cluster._LEAST_PATIENCE", 0)
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "processes": False}
    with LocalCluster(n_workers=workers, protocol="tcp", **settings) as cluster:
        arguments = ["C_n for n in 3..9", "--time-limit", "1", "--dask", cluster.scheduler_address]
        assert main(["table", *arguments]) == 2
    assert words in capsys.readouterr().err
