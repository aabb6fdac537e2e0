"""The program from file to file, beside itself and beside a library that only moves tables."""

import time
from collections.abc import Callable
from pathlib import Path

import pyarrow.csv

from timing import Comparison, file_seconds, population_file, precessa, scratch

CSV_ROWS, HDF5_ROWS, REPEATS = 1_000_000, 2_000_000, 50


def wall_seconds(call: Callable[[], object], repeats: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        call()
    return (time.perf_counter() - start) / repeats


def pyarrow_seconds(_turn: int) -> float:
    """To read our input, and to write our output from memory, on two threads."""
    source, result = population_file(CSV_ROWS, "csv"), Path(scratch().name, "arrow.csv")
    precessa("evolve", source, "--to", 10, "-o", result, "--quiet")
    pyarrow.set_cpu_count(2)
    table = pyarrow.csv.read_csv(result)
    result.unlink()
    seconds = wall_seconds(lambda: pyarrow.csv.read_csv(source))
    seconds += wall_seconds(lambda: pyarrow.csv.write_csv(table, result))
    result.unlink()
    return seconds / CSV_ROWS


def ten_rows() -> float:
    source = population_file(10, "csv")
    return wall_seconds(lambda: precessa("evolve", source, "--to", 10, "--quiet"), REPEATS)


def to_10(rows: int, extension: str, threads: int) -> Callable[..., float]:
    return lambda *_: file_seconds(rows, "--to", 10, extension=extension, threads=threads)


COMPARISONS = [
    Comparison(
        "files: HDF5, two threads",
        "one thread",
        to_10(HDF5_ROWS, "h5", 2),
        to_10(HDF5_ROWS, "h5", 1),
    ),
    Comparison(
        "files: CSV, two threads",
        "one thread",
        to_10(CSV_ROWS, "csv", 2),
        to_10(CSV_ROWS, "csv", 1),
    ),
    Comparison("files: CSV, two threads", "pyarrow", to_10(CSV_ROWS, "csv", 2), pyarrow_seconds),
    Comparison(
        "files: ten times the rows",
        "a tenth of them",
        to_10(5 * HDF5_ROWS, "h5", 1),
        to_10(HDF5_ROWS // 2, "h5", 1),
    ),
    Comparison(
        "files: ten rows, whole process",
        "precessa info",
        ten_rows,
        lambda _: wall_seconds(lambda: precessa("info"), REPEATS),
    ),
]
