"""agree.py DIR DIR: whether two runs of every_kernel.sh differ by no more than their rounding."""

import csv
import math
import sys
from pathlib import Path

LIMIT = 1e-10


def distance(a: str, b: str) -> float:
    """Relative for large numbers, and absolute for small ones."""
    if a == b:
        return 0
    try:
        x, y = float(a), float(b)
    except ValueError:
        return math.inf
    return abs(x - y) / max(1, abs(x)) if math.isfinite(x) and math.isfinite(y) else math.inf


def agree(first: Path, second: Path) -> bool:
    ours, theirs = (list(csv.DictReader(path.read_text().splitlines())) for path in (first, second))
    if not ours or len(ours) != len(theirs) or list(ours[0]) != list(theirs[0]):
        print(f"{first.stem}: the tables are empty, or differ in shape")
        return False
    # Rows that failed would agree without a kernel's work.
    if statuses := {row.get("status", "ok") for row in ours + theirs} - {"ok", "stopped_early"}:
        print(f"{first.stem}: rows have the status {', '.join(sorted(statuses))}")
        return False
    worst, column = max(
        (distance(a[name], b[name]), name) for a, b in zip(ours, theirs, strict=True) for name in a
    )
    print(f"{first.stem:10} {len(ours):3} rows differ by {worst:.1e} ({column}); limit {LIMIT:.0e}")
    return worst <= LIMIT


def main() -> int:
    first, second = map(Path, sys.argv[1:])
    results = [agree(path, second / path.name) for path in sorted(first.glob("*.csv"))]
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
