"""Several MPI ranks give the file that one gives, and fail cleanly."""

import filecmp
import os
import re
import signal
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest
from cluster import (
    HISTOGRAMS,
    finish,
    mpi_of,
    names_in,
    start,
    start_each,
    wait_for,
    without_leak_check,
)


@pytest.fixture
def inputs(precessa, tmp_path):
    """Row counts that neither 2 nor 3 divides; weights over 60 decades; two bad rows; text."""
    precessa("generate", "-n", 40_001, "-o", "in.h5")
    with h5py.File(tmp_path / "in.h5", "r+") as file:
        file["weight"] = 10 ** np.random.default_rng(1).uniform(-30, 30, 40_001)
    lines = precessa("generate", "-n", 5_003).stdout.splitlines()
    lines = [lines[0] + ",name"] + [f"{line},n{i}" for i, line in enumerate(lines[1:])]
    for row in (1500, 3500):
        lines[row] = "-" + lines[row]
    (tmp_path / "in.csv").write_text("\n".join(lines) + "\n")


@pytest.mark.parametrize(
    ("arguments", "extension", "status"),
    [
        (["generate", "-n", 2], "h5", 0),
        (["evolve", "in.h5", "--to", "100,30,10"], "h5", 0),
        (["evolve", "in.h5", "--to", "100,10", *HISTOGRAMS], "h5", 0),
        (["evolve", "-n", 50_003, "--to", 10, *HISTOGRAMS], "h5", 0),
        (["evolve", "in.csv", "--to", 10, "--samples", 7], "h5", 3),
        (["describe", "in.csv"], "csv", 3),
    ],
    ids=["fewer rows than ranks", "stops", "weights", "drawn", "text to HDF5", "text to text"],
)
def test_files_and_reports_are_identical(program, tmp_path, inputs, arguments, extension, status):
    reports = []
    for ranks in (1, 2, 3):
        output = f"{ranks}.{extension}"
        _, report = finish(start(program, tmp_path, *arguments, "-o", output, ranks=ranks), status)
        assert filecmp.cmp(tmp_path / f"1.{extension}", tmp_path / output, shallow=False)
        assert ranks == 1 or f"on {ranks} ranks" in report
        reports.append(re.sub(r" rows in .*", "", report))
    assert reports[0] == reports[1] == reports[2]
    assert len(names_in(tmp_path)) == 5


def test_standard_output_keeps_the_order(program, precessa, tmp_path):
    rows, _ = finish(start(program, tmp_path, "generate", "-n", 5000, ranks=3))
    assert rows == precessa("generate", "-n", 5000).stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["in.csv", "--to", "soon"], "soon"),
        (["-", "--to", 10], "cannot read from a pipe"),
        (["broken.csv", "--to", 10, "-o", "out.csv"], "broken.csv, line 1500"),
    ],
)
def test_a_failure_gives_one_message(program, tmp_path, inputs, arguments, cause):
    lines = (tmp_path / "in.csv").read_text().splitlines()
    lines[1499] += ",one too many"  # among the first rows of rank 1
    (tmp_path / "broken.csv").write_text("\n".join(lines))
    before = names_in(tmp_path)
    _, report = finish(start(program, tmp_path, "evolve", *arguments, ranks=3), status=2)
    (message,) = re.findall(r"precessa: .*", report)
    assert cause in message
    assert names_in(tmp_path) == before


def test_a_warning_that_only_another_rank_sees_is_shown(program, tmp_path):
    rows = ["30,15,0.5,0.5,0.5,1,1,1,100"] * 2000
    rows[1500] = "30,15,0.9,0.5,0.5,1,1,1,100"
    header = "mass_1,mass_2,mass_ratio,a_1,a_2,tilt_1,tilt_2,phi_12,r"
    (tmp_path / "in.csv").write_text("\n".join([header, *rows]))
    _, report = finish(start(program, tmp_path, "describe", "in.csv", "-o", "out.csv", ranks=2))
    assert report.count("contradict each other, first in row 1501") == 1


def test_ranks_that_disagree_are_refused(program, tmp_path):
    command = [program, "generate", "-n", "10", "-o", "out.h5"]
    _, report = finish(start_each(program, tmp_path, command, [*command, "--seed", "1"]), 2)
    assert re.search(r"rank 1: .*--seed 1.*but rank 0 has", report)
    assert names_in(tmp_path) == []


def test_a_killed_rank_ends_the_job(program, tmp_path):
    arguments = ["generate", "-n", "1e12", "--histogram", "q:0:1:3", "-o", "out.h5", "--resume"]
    command = [program, *arguments]
    telling = ["sh", "-c", 'echo $$ >&2 && exec "$@"', "sh", *command]
    job = start_each(program, tmp_path, command, telling)
    try:
        wait_for((tmp_path / "out.h5.unfinished/checkpoint").exists, job)
        os.kill(int(next(line for line in job.stderr if line.strip().isdigit())), signal.SIGKILL)
        job.communicate(timeout=60)
    finally:
        job.terminate()
    assert job.returncode != 0
    assert names_in(tmp_path) == ["out.h5.unfinished"]


needs_affinity = pytest.mark.skipif(sys.platform != "linux", reason="only Linux binds threads")


@needs_affinity
@pytest.mark.parametrize("pinned", [{}, {"OMP_PROC_BIND": "spread"}])
def test_ranks_share_the_cpus(program, tmp_path, pinned):
    environment = {**os.environ, "OMP_NUM_THREADS": "4096", **pinned}
    facts, _ = finish(start(program, tmp_path, "info", ranks=2, env=environment))
    (threads,) = re.findall(r"threads +(\d+)", facts)
    assert int(threads) == max(1, len(os.sched_getaffinity(0)) // 2)
    assert re.search(r"ranks +2", facts)


@needs_affinity
def test_the_thread_that_writes_is_not_pinned(program, tmp_path):
    allowed = os.sched_getaffinity(0)
    if len(allowed) < 2:
        pytest.skip("pinning needs two CPUs")
    pinned = {**os.environ, "OMP_PROC_BIND": "close", "OMP_PLACES": "threads"}
    # Nobody empties the pipe, so the first writer lives on.
    job = start(program, tmp_path, "generate", "-n", "1e6", "--threads", 2, env=pinned)
    try:
        job.stdout.read(1000)
        masks = [os.sched_getaffinity(int(t.name)) for t in Path(f"/proc/{job.pid}/task").iterdir()]
    finally:
        job.kill()
        job.communicate()
    assert len(masks) >= 3
    assert allowed in masks


def test_ranks_that_are_not_connected_refuse_only_to_write_tables(program, precessa, example):
    """As under srun --mpi=none, or in a build without MPI."""
    apart = without_leak_check({**os.environ, "SLURM_STEP_NUM_TASKS": "2"})
    for arguments in (["--version"], ["evolve", "--help"], ["info"], ["inspect", example]):
        assert precessa(*arguments, env=apart).stdout == precessa(*arguments).stdout
    refused = precessa("generate", "-n", 5, env=apart, status=2)
    advice = {"openmpi": "--mpi=pmix", "mpich": "--mpi=pmi2", None: "PRECESSA_MPI=off"}
    assert advice[mpi_of(program)] in refused.stderr
    assert refused.stdout == ""


def test_a_process_can_be_told_to_ignore_its_launcher(precessa):
    environment = {"SLURM_STEP_NUM_TASKS": "4", "PRECESSA_MPI": "off"}
    assert len(precessa("generate", "-n", 5, env=environment).rows) == 5
    assert "on or off" in precessa("info", env={"PRECESSA_MPI": "maybe"}, status=2).stderr
