"""Times precessa beside its peers, taking turns in one run, and prints the ratios."""

import argparse
import importlib
import statistics
import warnings
from importlib.metadata import version
from pathlib import Path

from timing import Comparison, precessa


def comparisons() -> list[Comparison]:
    """Each module in comparisons/ has a list of them."""
    files = sorted(Path(__file__).with_name("comparisons").glob("*.py"))
    modules = [importlib.import_module(f"comparisons.{file.stem}") for file in files]
    return [comparison for module in modules for comparison in module.COMPARISONS]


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
    print(f"{'time a binary':36}{'precessa':>14}{'peer':>15}{'ratio':>11}")
    for comparison in chosen:
        turns = [(comparison.ours(), comparison.theirs(turn)) for turn in range(arguments.rounds)]
        ours, theirs = (statistics.mean(side) for side in zip(*turns, strict=True))
        print(
            f"{comparison.name:36}{ours * 1e6:11.3f} us{theirs * 1e3:12.3f} ms"
            f"{theirs / ours:10,.0f}x  {comparison.peer} {version(comparison.peer)}",
            flush=True,
        )


if __name__ == "__main__":
    main()
