"""File systems that have no locks, or that ranks may not write to together."""

import errno
import fcntl
import filecmp
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from cluster import HISTOGRAMS, SLOW, finish, interrupt, names_in, start, start_each, wait_for


@pytest.fixture(scope="module")
def odd_system(tmp_path_factory):
    """Variables that preload odd_system.c."""
    if sys.platform != "linux":
        pytest.skip("preloading needs Linux")
    library = tmp_path_factory.mktemp("preload") / "odd_system.so"
    source = Path(__file__).with_name("odd_system.c")
    subprocess.run(
        [os.environ.get("CC", "cc"), "-shared", "-fPIC", source, "-o", library], check=True
    )
    return {**os.environ, "LD_PRELOAD": str(library), "ASAN_OPTIONS": "verify_asan_link_order=0"}


@pytest.fixture(autouse=True)
def population(precessa):
    precessa("generate", "-n", 20_001, "-o", "in.h5")


@pytest.mark.parametrize("error", [errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOSYS, 524])
@pytest.mark.parametrize("options", [[], ["--resume"], HISTOGRAMS], ids=["rows", "resume", "bins"])
def test_no_locks_are_needed(precessa, tmp_path, odd_system, error, options):
    command = ["describe", "in.h5", *options, "-o"]
    precessa(*command, "locked.h5")
    precessa(*command, "out.h5", env={**odd_system, "FLOCK_ERRNO": str(error)})
    assert filecmp.cmp(tmp_path / "locked.h5", tmp_path / "out.h5", shallow=False)


def test_a_file_that_is_being_written_is_not_read(precessa, tmp_path):
    with open(tmp_path / "in.h5", "r+b") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert "cannot read in.h5" in precessa("describe", "in.h5", status=2).stderr


@pytest.mark.parametrize("output", ["out.h5", "out.csv"])
def test_without_locks_a_run_whose_rows_were_replaced_gives_no_output(
    program, tmp_path, odd_system, output
):
    no_locks = {**odd_system, "FLOCK_ERRNO": str(errno.ENOLCK)}
    checkpoint = tmp_path / f"{output}.unfinished/checkpoint"
    first = start(program, tmp_path, *SLOW, "-o", output, "--resume", env=no_locks)
    try:
        wait_for(checkpoint.exists, first)
        first.send_signal(signal.SIGSTOP)
        os.waitpid(first.pid, os.WUNTRACED)
        checkpoint.unlink()  # as if the second run had come before it
        interrupt(program, tmp_path, *SLOW, "--seed", 1, output=output, env=no_locks)
    finally:
        first.send_signal(signal.SIGCONT)
    # The second is for a run that was stopped in the middle of saving a checkpoint.
    assert re.search("cannot go on|cannot write .*checkpoint", finish(first, 2)[1])
    assert not (tmp_path / output).exists()


def test_rank_0_writes_alone_unless_sharing_is_safe(program, precessa, tmp_path, odd_system):
    apart = {**odd_system, "MOUNT_PER_PROCESS": "1"}
    command = ["evolve", "in.h5", "--to", "100,30,20,15,10"]
    precessa(*command, "-o", "whole.h5")
    for environment in (os.environ, apart):
        job = start(program, tmp_path, *command, "-o", "out.h5", ranks=3, env=environment)
        assert ("rank 0 writes all rows" in finish(job)[1]) == (environment is apart)
        assert filecmp.cmp(tmp_path / "whole.h5", tmp_path / "out.h5", shallow=False)


def test_a_run_resumes_with_another_way_of_writing(program, precessa, tmp_path, odd_system):
    precessa(*SLOW, "-o", "whole.h5", status=3)  # some rows miss the tolerance
    interrupt(program, tmp_path, *SLOW)
    apart = {**odd_system, "MOUNT_PER_PROCESS": "1"}
    job = start(program, tmp_path, *SLOW, "-o", "out.h5", "--resume", ranks=2, env=apart)
    _, report = finish(job, 3)
    assert "resuming after" in report
    assert "rank 0 writes all rows" in report
    assert filecmp.cmp(tmp_path / "whole.h5", tmp_path / "out.h5", shallow=False)


def test_ranks_may_have_copies_of_the_input_but_no_other_bytes(program, precessa, tmp_path):
    def run(status):
        command = [program, "describe", "in.h5", "-o", tmp_path / "out.h5"]
        elsewhere = ["sh", "-c", 'cd other && exec "$@"', "sh", *command]
        return finish(start_each(program, tmp_path, command, elsewhere), status)[1]

    (tmp_path / "other").mkdir()
    precessa("generate", "-n", 20_001, "--seed", 1, "-o", "other/in.h5")
    assert "rank 1: this rank has 'checksum of the input" in run(2)
    assert names_in(tmp_path) == ["in.h5", "other"]

    shutil.copyfile(tmp_path / "in.h5", tmp_path / "other/in.h5")
    run(0)
    precessa("describe", "in.h5", "-o", "whole.h5")
    assert filecmp.cmp(tmp_path / "whole.h5", tmp_path / "out.h5", shallow=False)
