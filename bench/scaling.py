"""Measures the figures of docs/scaling.md. The machine should be otherwise idle."""

import argparse
import os
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

from timing import BIN, population_file, precessa, scratch

HISTOGRAM = ["--histogram", "cos_theta1:-1:1:50,cos_theta2:-1:1:50"]


class Cost(NamedTuple):
    seconds: float
    peak_megabytes: float


def cost(*arguments: object, ranks: int = 1) -> Cost:
    """Of a whole `precessa evolve`, launcher included, with one thread a rank."""
    output = Path(scratch().name, "result.h5")
    launcher = ["mpirun", "-np", ranks, "--mca", "pml", "ob1", "--mca", "btl", "self,vader"]
    launcher += ["--mca", "oob_tcp_if_include", "lo"]
    launcher += ["--allow-run-as-root"] if os.geteuid() == 0 else []
    command = [BIN / "precessa", "evolve", *arguments, "--to", 10, "--threads", 1, "--quiet"]
    words = [str(word) for word in (launcher if ranks > 1 else []) + command + ["-o", output]]
    start = time.perf_counter()
    with subprocess.Popen(words) as process:
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0:
        raise SystemExit(f"this failed: {' '.join(words)}")
    output.unlink()
    return Cost(seconds, usage.ru_maxrss / 1024)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run scaling", description=__doc__)
    parser.add_argument("--ranks", type=int, default=2, help="to compare with one (default 2)")
    parser.add_argument("--rows", type=float, default=1e8, help="of the longest run (default 1e8)")
    parser.add_argument("--rounds", type=int, default=2, help="the best is shown (default 2)")
    options = parser.parse_args()
    rows, stored_rows = int(options.rows), int(options.rows / 5)
    source = population_file(stored_rows, "h5")

    print(precessa("info"))
    print(f"| Run | 1 rank | {options.ranks} ranks | Ratio | Peak memory of 1 rank |")
    print("|---|---|---|---|---|")
    workloads: dict[str, list[object]] = {
        "1 binary": ["-n", 1],
        f"{rows // 100:.0e} drawn binaries to a histogram": ["-n", rows // 100, *HISTOGRAM],
        f"{rows:.0e} drawn binaries to a histogram": ["-n", rows, *HISTOGRAM],
        f"{stored_rows:.0e} binaries, HDF5 to HDF5": [source],
    }
    for name, arguments in workloads.items():
        turns = [
            (cost(*arguments), cost(*arguments, ranks=options.ranks)) for _ in range(options.rounds)
        ]
        one, many = (min(side) for side in zip(*turns, strict=True))
        print(
            f"| {name} | {one.seconds:.2f} s | {many.seconds:.2f} s |"
            f" {one.seconds / many.seconds:.2f} | {one.peak_megabytes:.0f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    main()
