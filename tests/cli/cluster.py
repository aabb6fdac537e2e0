"""What the tests of ranks and of resuming share."""

import functools
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

SANITIZED = bool(os.environ.get("PRECESSA_SANITIZED"))
HISTOGRAMS = ["--histogram", "cos_theta1:-1:1:20", "--histogram", "q:0:1:5,chieff:-0.5:0.5:7"]
# Slow rows make a run that is long enough to kill, with small files.
SLOW = ["evolve", "in.h5", "--to", "100,10", "--method", "rk45", "--steps", 40, "--threads", 1]


@functools.cache
def mpi_of(program):
    """Debian's suffix for the program's MPI, or None."""
    facts = subprocess.run([program, "info"], capture_output=True, text=True, check=True).stdout
    return "openmpi" if "Open MPI" in facts else "mpich" if "MPICH" in facts else None


def launcher(program):
    """The words that start ranks on this machine, up to their number."""
    mpi = mpi_of(program)
    mpiexec = mpi and (shutil.which(f"mpiexec.{mpi}") or shutil.which("mpiexec"))
    if not mpiexec:
        pytest.skip("this build has neither Open MPI nor MPICH")
    if mpi == "mpich":
        words = [mpiexec, "-launcher", "fork", "-hosts", "127.0.0.1"]
        words += ["-iface", "lo0" if sys.platform == "darwin" else "lo"]
        return [*words, "-genv", "UCX_TLS", "self,sm"]
    words = [mpiexec, "--quiet", "--oversubscribe", "--bind-to", "none"]
    words += ["--mca", "pml", "ob1", "--mca", "btl", "self,vader"]
    words += ["--mca", "oob_tcp_if_include", "lo", "--mca", "odls_base_sigkill_timeout", "0"]
    return words + (["--allow-run-as-root"] if os.geteuid() == 0 else [])


def start(program, folder, *arguments, ranks=1, **options):
    return start_each(program, folder, *[[program, *arguments]] * ranks, **options)


def start_each(program, folder, *commands, env=os.environ, **options):
    """One rank for each command. One alone needs no launcher."""
    words = commands[0]
    if len(commands) > 1:
        words = launcher(program) + [w for c in commands for w in (":", "-n", 1, *c)][1:]
        env = without_leak_check(env)
    return subprocess.Popen(
        list(map(str, words)),
        env=env,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def without_leak_check(env):
    """MPI frees little."""
    return {**env, "ASAN_OPTIONS": env.get("ASAN_OPTIONS", "") + ":detect_leaks=0"}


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


def interrupt(program, folder, *arguments, output="out.h5", **options):
    """Leaves an unfinished run with a checkpoint."""
    process = start(program, folder, *arguments, "-o", output, "--resume", **options)
    wait_for((folder / f"{output}.unfinished/checkpoint").exists, process)
    process.kill()
    finish(process, -signal.SIGKILL)


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())
