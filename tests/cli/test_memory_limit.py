"""Under `ulimit -v`, a run either works or says that memory ran out."""

import gzip
import json
import resource
import subprocess
import sys

import h5py
import numpy as np
import pytest
from cluster import SANITIZED, names_in

pytestmark = pytest.mark.skipif(
    SANITIZED or sys.platform != "linux", reason="needs Linux's limit, and no sanitizer"
)

BINARY = dict(q=0.5, chi1=0.6, chi2=0.4, theta1=1, theta2=2, deltaphi=0.5, r=100)
HEADER, ROW = ",".join(BINARY), ",".join(map(str, BINARY.values()))


def run_within(megabytes, program, *arguments, folder=None):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    words = [program, *map(str, arguments)]
    return subprocess.run(words, cwd=folder, preexec_fn=limit, capture_output=True, text=True)


@pytest.fixture(scope="module")
def least(program):
    """The megabytes in which the program can start two threads."""
    low, high = 0, 1024
    while high - low > 2:
        middle = (low + high) // 2
        works = run_within(middle, program, "generate", "-n", 1, "--threads", 2).returncode == 0
        low, high = (low, middle) if works else (middle, high)
    if high == 1024:
        pytest.skip("this build claims a vast address space, as those for a GPU do")
    return high


def wide_hdf5(path):
    with h5py.File(path, "w") as file:
        for name, value in {**BINARY, **{f"c{i}": 1 for i in range(1000)}}.items():
            file[name] = np.full(20, value)


def text(contents):
    return lambda path: path.write_bytes(gzip.compress(contents().encode(), 1))


INPUTS = {
    "JSON": text(lambda: json.dumps({name: [x] * 50_000 for name, x in BINARY.items()})),
    "JSON that unpacks to much": text(lambda: '{"q":[' + "[]," * 2_000_000),
    "JSON Lines": text(lambda: 2 * (json.dumps({**BINARY, "name": "x" * 900_000}) + "\n")),
    "a long line": text(lambda: f"{HEADER},name\n{ROW},{'x' * 12_000_000}\n"),
    "many columns": text(
        lambda: HEADER + "".join(f",c{i}" for i in range(1000)) + f"\n{ROW}{',1' * 1000}\n"
    ),
    "HDF5": wide_hdf5,
}


@pytest.mark.parametrize("kind", INPUTS)
def test_one_line_names_the_file_and_the_lack_of_memory(program, least, tmp_path, kind):
    INPUTS[kind](tmp_path / "big")
    for more in (2, 7, 13, 20, 28):
        arguments = ["evolve", "big", "--to", 10, "--threads", 2, "--quiet", "-o", "out.h5"]
        done = run_within(least + more, program, *arguments, folder=tmp_path)
        if done.returncode == 0 and more > 2:
            break
        assert done.returncode == 2, done.stderr
        (line,) = done.stderr.splitlines()
        assert "not enough memory for big" in line
        assert names_in(tmp_path) == ["big"]


def test_threads_that_cannot_start(program, least):
    done = run_within(least + 20, program, "generate", "-n", 1, "--threads", 1000)
    assert done.returncode == 2
    assert "1000 threads" in done.stderr
