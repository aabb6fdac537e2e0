"""Times precessa beside its peers, taking turns in one run, and prints the ratios."""

import argparse
import importlib
import statistics
import warnings
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from timing import Comparison, precessa


def comparisons() -> list[Comparison]:
    """Each module in comparisons/ has a list of them."""
    files = sorted(Path(__file__).with_name("comparisons").glob("*.py"))
    modules = [importlib.import_module(f"comparisons.{file.stem}") for file in files]
    return [comparison for module in modules for comparison in module.COMPARISONS]


def with_version(peer: str) -> str:
    try:
        return f"{peer} {version(peer)}"
    except PackageNotFoundError:
        return peer


def as_time(seconds: float) -> str:
    unit, size = ("s", 1.0) if seconds >= 1 else ("ms", 1e-3) if seconds >= 1e-3 else ("us", 1e-6)
    return f"{seconds / size:9.3g} {unit:2}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the comparisons with one in their name")
    parser.add_argument("--rounds", type=int, default=3, help="turns for each side (default 3)")
    arguments = parser.parse_args()
    chosen = [c for c in comparisons() if any(word in c.name for word in arguments.words or [""])]
    if not chosen:
        parser.error("no such comparison among: " + "; ".join(c.name for c in comparisons()))

    warnings.simplefilter("ignore")  # the peers warn on ordinary binaries
    print(precessa("info"))
    print(f"{'median time a binary':36}{'precessa':>12}{'peer':>12}{'ratio':>11}")
    for comparison in chosen:
        turns = [(comparison.ours(), comparison.theirs(turn)) for turn in range(arguments.rounds)]
        ours, theirs = (statistics.median(side) for side in zip(*turns, strict=True))
        ratio = theirs / ours
        print(
            f"{comparison.name:36}{as_time(ours)}{as_time(theirs)}"
            f"{ratio:10,.{0 if ratio > 100 else 2}f}x  {with_version(comparison.peer)}",
            flush=True,
        )


if __name__ == "__main__":
    main()
