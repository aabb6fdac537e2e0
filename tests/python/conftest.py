"""The package comes from PYTHONPATH or the environment, and the program from PRECESSA_PROGRAM."""

import csv
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
os.environ["MPLBACKEND"] = "Agg"


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def program():
    """Runs the program, and gives the text of its columns."""

    def run(*arguments):
        path = os.environ.get("PRECESSA_PROGRAM", ROOT / "build/bin/precessa")
        done = subprocess.run([path, *map(str, arguments)], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        rows = list(csv.DictReader(io.StringIO(done.stdout)))
        return {name: [row[name] for row in rows] for name in rows[0]} if rows else {}

    return run


@pytest.fixture
def script(tmp_path):
    """Runs Python source in a process of its own, with two threads, and gives what it printed."""

    def run(source, *arguments):
        (tmp_path / "script.py").write_text(source)
        done = subprocess.run(
            [sys.executable, "script.py", *map(str, arguments)],
            capture_output=True,
            text=True,
            cwd=tmp_path,
            env={**os.environ, "OMP_NUM_THREADS": "2"},
            timeout=300,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
