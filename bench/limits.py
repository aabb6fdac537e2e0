"""How far each AVX2 kernel is from the limit of a Zen 3 core. It needs valgrind, and a build."""

import argparse
import json
import os
import re
import subprocess
from collections import Counter
from pathlib import Path

from timing import BIN, benchmark_seconds, scratch

PROGRAM = BIN / "precessa_bench"
KERNELS = (
    *("exact", "exact_to_infinity", "rk45", "orbit", "accelerated_lvk", "pesummary"),
    *("chip_averaged", "describe_all"),
)
KINDS = {"multiplications": "vmul|vfn?madd|vfn?msub", "divisions": "vdiv", "roots": "vsqrt"}
# The cycles for which one instruction holds its unit. The last two share the divider.
CYCLES = {"multiplications": 0.5, "divisions": 4.6, "roots": 9}
WORKLOAD = "std::_Function_handler<void (precessa::bench::Batch const&*"


def kinds_by_address() -> dict[int, str]:
    listing = subprocess.check_output(["objdump", "-d", "--no-show-raw-insn", PROGRAM], text=True)
    return {
        int(address, 16): kind
        for kind, pattern in KINDS.items()
        for address in re.findall(rf"^ *(\w+):\t(?:{pattern})", listing, re.M)
    }


def instructions(kernel: str, kinds: dict[int, str]) -> dict[str, float]:
    """For one binary, from one run of the workload under callgrind."""
    profile = Path(scratch().name, "profile")
    output = subprocess.check_output(
        [
            *("valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={profile}"),
            *("--dump-instr=yes", "--dump-line=no", "--compress-pos=no", "--compress-strings=no"),
            *(f"--toggle-collect={WORKLOAD}", str(PROGRAM), f"--benchmark_filter=^{kernel}/avx2/"),
            *("--benchmark_min_time=1e-9", "--benchmark_format=json"),
        ],
        env={**os.environ, "OMP_NUM_THREADS": "1"},
    )
    (run,) = json.loads(output)["benchmarks"]
    rows = run["items_per_second"] * run["real_time"] * 1e-3 * run["iterations"]

    counts: Counter[str] = Counter()
    ours = False
    lines = iter(profile.read_text().splitlines())
    for line in lines:
        if line.startswith("ob="):
            ours = line.endswith(PROGRAM.name)
        elif line.startswith("calls="):
            next(lines)  # the callee's count, which has lines of its own
        elif line.startswith("0x"):
            address, count = line.split()
            counts["all"] += int(count)
            if ours and (kind := kinds.get(int(address, 16))):
                counts[kind] += int(count)
    return {kind: counts[kind] / rows for kind in ("all", *KINDS)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ghz", type=float, help="the core's clock, which turns times into cycles")
    parser.add_argument("kernels", nargs="*", default=KERNELS, help="workloads of precessa_bench")
    arguments = parser.parse_args()
    kinds = kinds_by_address()
    titles = ("instructions", *KINDS, "floor", "cycles", "floor / cycles")
    print(f"{'for one binary':20}", *(f"{title:>15}" for title in titles))
    for kernel in arguments.kernels:
        counts = instructions(kernel, kinds)
        busy = {kind: counts[kind] * CYCLES[kind] for kind in KINDS}
        floor = max(busy["multiplications"], busy["divisions"] + busy["roots"])
        cycles = 1e9 * arguments.ghz * min(benchmark_seconds(f"{kernel}/avx2") for _ in range(5))
        figures = (f"{figure:15.4g}" for figure in (*counts.values(), floor, cycles))
        print(f"{kernel:20}", *figures, f"{floor / cycles:15.0%}", flush=True)


if __name__ == "__main__":
    main()
