"""Prints the registers and spills of the kernels in a CUDA build folder; fails on a heavy spill."""

import re
import subprocess
import sys
from pathlib import Path

MOST_SPILLED_BYTES = 2048
ENTRY = re.compile(
    r"Function properties for (\S*RowPerThread\S*)\n"
    r"\s*(\d+) bytes stack frame, (\d+) bytes spill stores.*\n"
    r".*Used (\d+) registers"
)


def body_of(symbol: str) -> str:
    name = subprocess.run(["c++filt", symbol], stdout=subprocess.PIPE, text=True, check=True).stdout
    body = name.partition("RowPerThread<")[2].partition(">, Kokkos::RangePolicy")[0]
    return re.sub(r"\w+::", "", body).replace(" >", ">").strip()


def main() -> int:
    kernels = {
        body_of(symbol): (int(registers), int(spilled), int(stack))
        for report in Path(sys.argv[1]).rglob("*.ptxas")
        for symbol, stack, spilled, registers in ENTRY.findall(report.read_text())
    }
    print(f"{'kernel':40}{'registers':>10}{'spilled bytes':>15}{'stack bytes':>13}")
    for name, (registers, spilled, stack) in sorted(kernels.items()):
        print(f"{name:40}{registers:10}{spilled:15}{stack:13}")
    worst = max(spilled for _, spilled, _ in kernels.values())
    return 0 if worst <= MOST_SPILLED_BYTES else 1


if __name__ == "__main__":
    sys.exit(main())
