"""The Python package. Its first line is to be read beside "exact kernel"."""

import importlib
import sys
import time
from typing import Any

from comparisons.precession_averaged import peer_to_10
from timing import BIN, Comparison, paper_population, peer_seconds


def package(name: str) -> Any:
    sys.path.append(str(BIN.with_name("python")))
    return importlib.import_module(name)


def a_million() -> float:
    precessa = package("precessa")
    binaries = precessa.generate(1_000_000, threads=1)
    start = time.process_time()
    evolved = precessa.evolve(binaries, to=10)
    return (time.process_time() - start) / len(evolved["status"])


def one_at_a_time() -> float:
    inspiral = package("precessa.compat").inspiral_precav
    return peer_seconds(lambda b: inspiral(**{**b, "r": [b["r"], 10]}), paper_population(2000, 0))


COMPARISONS = [
    Comparison("Python, a million in one call", "precession", a_million, peer_to_10),
    Comparison("Python drop-in, one in each call", "precession", one_at_a_time, peer_to_10),
]
