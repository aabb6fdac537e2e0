"""Runs that are really killed go on to the bytes of an unbroken run."""

import filecmp
import itertools
import random
import re
import resource
import shutil
import signal
import subprocess
import time

import h5py
import pytest
from cluster import HISTOGRAMS, SANITIZED, SLOW, finish, interrupt, names_in, start, wait_for

ROWS = 3_001 if SANITIZED else 20_001


@pytest.fixture(autouse=True)
def population(precessa, tmp_path):
    precessa("generate", "-n", ROWS, "-o", "in.h5")
    with h5py.File(tmp_path / "in.h5", "r+") as file:
        file["weight"] = file["r"][:] ** 3
        file["chi1"][5] = 2  # a failure that only the first part of a run sees


def statistics(report):
    return report[report.index("\n  ok") :]


@pytest.mark.parametrize(
    ("output", "options"),
    [("out.h5", []), ("out.csv", []), ("out.h5", HISTOGRAMS)],
    ids=["HDF5", "CSV", "histograms"],
)
def test_killed_at_random_points(program, precessa, tmp_path, output, options):
    began = time.monotonic()
    unbroken = precessa(*SLOW, *options, "-o", "whole" + output, status=3)
    duration = time.monotonic() - began
    dice = random.Random(output + str(options))
    reports = ""
    for attempt in itertools.count():
        process = start(program, tmp_path, *SLOW, *options, "-o", output, "--resume")
        if attempt == 0:
            wait_for((tmp_path / f"{output}.unfinished/checkpoint").exists, process)
        try:
            process.wait(dice.uniform(0, 0.1 * attempt * duration))
        except subprocess.TimeoutExpired:
            process.send_signal(dice.choice([signal.SIGKILL, signal.SIGTERM]))
        report = process.communicate()[1]
        reports += report
        if (tmp_path / output).exists():  # it is whole, even if the kill came just after
            assert filecmp.cmp(tmp_path / output, tmp_path / ("whole" + output), shallow=False)
        if process.returncode >= 0:
            break
    assert process.returncode == 3, report
    assert re.search(r"resuming after [1-9]", reports)
    assert statistics(report) == statistics(unbroken.stderr)
    assert names_in(tmp_path) == ["in.h5", output, "whole" + output]


@pytest.mark.parametrize("output", ["out.h5", "out.csv"])
def test_full_disk_then_other_ranks(program, precessa, tmp_path, output):
    def fill_disk():
        room = (tmp_path / f"{output}.unfinished/rows").stat().st_size // 2
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    precessa(*SLOW, "-o", "whole" + output, status=3)
    (tmp_path / output).write_text("precious")
    interrupt(program, tmp_path, *SLOW, output=output)
    left = tmp_path / f"{output}.unfinished/whole.{output}.1.partial"
    left.write_text("as a kill in the last stage leaves it")
    full = precessa(*SLOW, "-o", output, "--resume", status=2, preexec_fn=fill_disk)
    assert f"cannot write {output}: File too large" in full.stderr
    assert (tmp_path / output).read_text() == "precious"
    assert not left.exists()
    _, report = finish(start(program, tmp_path, *SLOW, "-o", output, "--resume", ranks=2), 3)
    assert re.search(r"resuming after [1-9]", report)
    assert filecmp.cmp(tmp_path / output, tmp_path / ("whole" + output), shallow=False)


def test_an_unfinished_output_does_not_open(program, precessa, tmp_path):
    interrupt(program, tmp_path, *SLOW)
    assert names_in(tmp_path) == ["in.h5", "out.h5.unfinished"]
    with pytest.raises(OSError, match="signature"):
        h5py.File(tmp_path / "out.h5.unfinished/rows")
    precessa("describe", "out.h5.unfinished/rows", status=2)


def test_any_change_is_refused_and_loses_nothing(program, precessa, tmp_path):
    def refusal(*options):
        return precessa(*SLOW, *options, "-o", "out.h5", "--resume", status=2).stderr

    def refusal_with_changed(name, change):
        original = (tmp_path / name).read_bytes()
        (tmp_path / name).write_bytes(change(original))
        message = refusal()
        (tmp_path / name).write_bytes(original)
        return message

    def flip_a_bit(data):
        middle = len(data) // 2
        return data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :]

    interrupt(program, tmp_path, *SLOW)
    assert "--seed 1" in refusal("--seed", 1)
    assert "checksum of the input" in refusal_with_changed("in.h5", flip_a_bit)
    assert "damaged" in refusal_with_changed("out.h5.unfinished/checkpoint", flip_a_bit)
    assert "cut short" in refusal_with_changed("out.h5.unfinished/rows", lambda data: data[:-1])
    reordered = ["evolve", "--resume", "--steps=40", "-o", "out.h5", "--method", "rk45", "in.h5"]
    assert "resuming after" in precessa(*reordered, "--to", "100,10", status=3).stderr


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("output", ["out.h5", "out.csv"])
def test_kept_rows_that_were_lost_are_noticed(program, precessa, tmp_path, output):
    interrupt(program, tmp_path, *SLOW, output=output)
    folder = tmp_path / f"{output}.unfinished"
    with h5py.File(tmp_path / "in.h5") as file:
        value = file["q"][100].tobytes()
    rows = (folder / "rows").read_bytes()
    assert value in rows
    (folder / "rows").write_bytes(rows.replace(value, bytes(8), 1))
    before = contents(folder)
    refused = precessa(*SLOW, "-o", output, "--resume", status=2)
    assert "does not hold the rows that were written" in refused.stderr
    assert contents(folder) == before


def test_a_run_of_the_first_release_is_refused_and_left_whole(precessa, tmp_path, root):
    folder = tmp_path / "out.h5.unfinished"
    shutil.copytree(root / "tests/reference/checkpoint_format_1", folder)
    before = contents(folder)
    command = ["generate", "-n", "1e12", "--histogram", "q:0:1:3", "-o", "out.h5", "--resume"]
    assert "an earlier release began this run" in precessa(*command, status=2).stderr
    assert contents(folder) == before


def test_two_runs_cannot_share_an_output(program, precessa, tmp_path):
    endless = ["generate", "-n", "1e12", "--histogram", "q:0:1:3", "-o", "out.h5", "--resume"]
    first = start(program, tmp_path, *endless)
    try:
        wait_for((tmp_path / "out.h5.unfinished/checkpoint").exists, first)
        assert "another run is writing out.h5" in precessa(*endless, status=2).stderr
    finally:
        first.kill()
        first.communicate()
    assert (tmp_path / "out.h5.unfinished/checkpoint").exists()


def test_what_cannot_resume_is_refused_and_leaves_nothing(precessa, tmp_path):
    assert "needs an output file" in precessa(*SLOW, "--resume", status=2).stderr
    piped = precessa("describe", "-", "-o", "out.h5", "--resume", status=2)
    assert "cannot read from a pipe" in piped.stderr
    assert names_in(tmp_path) == ["in.h5"]
