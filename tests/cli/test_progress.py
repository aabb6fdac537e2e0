"""What a terminal sees of a slow run. Each of these runs would last minutes."""

import os
import pty
import re
import subprocess

import pytest

SLOW = ["--from", "1e4", "--to", "10", "--method", "orbit"]


def shown_until(pattern, command, folder, rows_on_screen=False):
    screen, terminal = pty.openpty()
    shown = b""
    rows = terminal if rows_on_screen else subprocess.DEVNULL
    with subprocess.Popen(command, stdout=rows, stderr=terminal, cwd=folder) as process:
        os.close(terminal)
        try:
            while not re.search(pattern, shown):
                shown += os.read(screen, 1000)
        finally:
            process.kill()
            os.close(screen)
    return shown


@pytest.mark.parametrize("output", [["-o", "slow.h5"], []], ids=["file", "screen"])
def test_an_estimate_comes_before_the_first_chunk_ends(program, tmp_path, output):
    command = [program, "evolve", "-n", "4000", "--set", "q=0.8", *SLOW, *output]
    shown = shown_until(rb"left|rows", command, tmp_path, rows_on_screen=True)
    assert re.search(rb"\[#* *\] +\d+%  [\d.]+ s so far, .* left", shown)


def test_one_long_binary_gives_a_sign_of_life(program, tmp_path):
    command = [program, "evolve", "-n", "1", "--set", "q=0.5", *SLOW[2:], "--from", "1e5"]
    assert b"s so far" in shown_until(rb"so far|row", command, tmp_path)
