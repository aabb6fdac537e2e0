"""What the tests of ranks and of resuming share."""

import os
import shutil
import subprocess
import time

import pytest

SANITIZED = bool(os.environ.get("PRECESSA_SANITIZED"))
HISTOGRAMS = ["--histogram", "cos_theta1:-1:1:20", "--histogram", "q:0:1:5,chieff:-0.5:0.5:7"]


def launcher(program, ranks, binding=("--oversubscribe", "--bind-to", "none")):
    """The words that start `ranks` ranks on this machine. One rank needs none."""
    if ranks == 1:
        return []
    facts = subprocess.run([program, "info"], capture_output=True, text=True, check=True).stdout
    if "Open MPI" not in facts or not shutil.which("mpirun"):
        pytest.skip("this build has no Open MPI")
    words = ["mpirun", "--quiet", "-np", str(ranks), *binding]
    words += ["--mca", "pml", "ob1", "--mca", "btl", "self,vader"]
    words += ["--mca", "oob_tcp_if_include", "lo", "--mca", "odls_base_sigkill_timeout", "0"]
    words += ["-x", "ASAN_OPTIONS=detect_leaks=0"]  # Open MPI frees little
    return words + (["--allow-run-as-root"] if os.geteuid() == 0 else [])


def start(program, folder, *arguments, ranks=1, **options):
    return subprocess.Popen(
        [*launcher(program, ranks), program, *map(str, arguments)],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def finish(process, status=0):
    """Standard output and standard error."""
    try:
        streams = process.communicate(timeout=300)
    finally:
        process.terminate()
    assert process.returncode == status, streams[1]
    return streams


def wait_for(condition, process):
    while not condition():
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.002)


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())
