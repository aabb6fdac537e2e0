"""What the comparisons share: the same binaries for both sides, and ways to time ours."""

import csv
import functools
import io
import json
import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

BIN = Path(__file__).resolve().parents[1] / "build/bin"
Binary = dict[str, float]


@dataclass(frozen=True)
class Comparison:
    """Both callables give seconds a binary; `theirs` is told which round this is."""

    name: str
    peer: str  # a package, or another run of ours
    ours: Callable[[], float]
    theirs: Callable[[int], float]


def precessa(*arguments: object) -> str:
    command = [str(BIN / "precessa"), *map(str, arguments)]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def paper_population(count: int, seed: int) -> list[Binary]:
    rows = csv.DictReader(io.StringIO(precessa("generate", "-n", count, "--seed", seed, "--quiet")))
    return [{name: float(cell) for name, cell in row.items()} for row in rows]


def peer_seconds(call: Callable[[Binary], object], binaries: list[Binary]) -> float:
    """CPU time a binary, after one call that warms the peer up."""
    call(binaries[0])
    start = time.process_time()
    for binary in binaries:
        call(binary)
    return (time.process_time() - start) / len(binaries)


def kernel_seconds(workload: str) -> float:
    """CPU time a binary of a workload of precessa_bench, on one thread."""
    facts = dict(line.split()[:2] for line in precessa("info").splitlines())
    return benchmark_seconds(f"{workload}/{facts['SIMD']}")


def benchmark_seconds(name: str) -> float:
    """The same for a benchmark whose name says all but the threads."""
    output = subprocess.run(
        [
            BIN / "precessa_bench",
            f"--benchmark_filter=^{name}/",
            "--benchmark_format=json",
        ],
        env={**os.environ, "OMP_NUM_THREADS": "1"},
        capture_output=True,
        check=True,
    ).stdout
    (result,) = json.loads(output)["benchmarks"]
    return float(result["cpu_time"] / result["real_time"] / result["items_per_second"])


@functools.cache
def scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="precessa-bench-")


@functools.cache
def population_file(rows: int, extension: str, *options: str) -> Path:
    """The paper's population, on the disk before any clock starts."""
    path = Path(tempfile.mkdtemp(dir=scratch().name), f"population.{extension}")
    precessa("generate", "-n", rows, *options, "-o", path, "--quiet")
    os.sync()
    return path


def program_seconds(command: str, source: Path, *options: str) -> float:
    """CPU time of the whole program, file to file, on one thread."""
    result = source.with_stem("result")
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    precessa(command, source, *options, "-o", result, "--threads", 1, "--quiet")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    result.unlink()
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def file_seconds(rows: int, *options: object, extension: str = "h5", threads: int = 1) -> float:
    """Wall time a binary of a whole `precessa evolve` on the paper's population, file to file."""
    source = population_file(rows, extension)
    result = source.with_stem("result")
    start = time.perf_counter()
    precessa("evolve", source, "-o", result, "--threads", threads, "--quiet", *options)
    seconds = time.perf_counter() - start
    result.unlink()
    return seconds / rows
