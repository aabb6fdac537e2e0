"""Fixtures for the tests that run the program as a user does."""

import csv
import io
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


class Result:
    def __init__(self, done):
        self.status, self.stdout, self.stderr = done.returncode, done.stdout, done.stderr

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.stdout)))

    def text(self, name):
        return [row[name] for row in self.rows]

    def numbers(self, name):
        return np.array([float(cell) for cell in self.text(name)])


@pytest.fixture(scope="session")
def program():
    return os.environ.get("PRECESSA_PROGRAM", str(ROOT / "build/bin/precessa"))


@pytest.fixture
def precessa(program, tmp_path):
    """Runs the program in a scratch folder, and checks its exit status."""

    def run(*arguments, status=0, stdin="", env=None, **options):
        done = subprocess.run(
            [program, *map(str, arguments)],
            input=stdin.encode(),
            capture_output=True,
            cwd=tmp_path,
            env={**os.environ, **(env or {})},
            timeout=600,
            check=False,
            **options,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert done.returncode == status, done.stderr
        return Result(done)

    return run


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def example():
    return ROOT / "docs/examples/binaries.csv"


@pytest.fixture(scope="session")
def samples():
    """Real files of other codes, which we do not distribute."""
    folder = os.environ.get("PRECESSA_SAMPLES")
    if not folder or not Path(folder).is_dir():
        pytest.skip("PRECESSA_SAMPLES does not name a folder of sample files")
    return Path(folder).resolve()
