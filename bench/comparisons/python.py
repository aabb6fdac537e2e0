"""The Python package."""

import time
from typing import Any

import numpy as np

import precessa
from comparisons.precession_averaged import peer_to_10
from precessa.compat import inspiral_precav as inspiral
from timing import Comparison, kernel_seconds, paper_population, peer_seconds


def a_million() -> float:
    binaries = precessa.generate(1_000_000, threads=1)
    start = time.process_time()
    evolved = precessa.evolve(binaries, to=10)
    return (time.process_time() - start) / len(evolved["status"])


def one_at_a_time() -> float:
    def to_10(binary: dict[str, Any]) -> object:
        arguments: dict[str, Any] = binary | {"r": [binary["r"], 10]}
        return inspiral(**arguments)

    return peer_seconds(to_10, paper_population(2000, 0))


def one_natively() -> float:
    return peer_seconds(lambda binary: precessa.evolve(binary, to=10), paper_population(2000, 0))


def all_at_once() -> float:
    binaries = precessa.generate(200_000, threads=1)
    stops = np.stack(np.broadcast_arrays(binaries["r"], 10), axis=1)
    arguments: dict[str, Any] = {**binaries, "r": stops}
    start = time.process_time()
    evolved = inspiral(**arguments)
    return (time.process_time() - start) / len(evolved["q"])


COMPARISONS = [
    Comparison(
        "Python, a million in one call",
        "the bare kernel",
        a_million,
        lambda _: kernel_seconds("exact"),
    ),
    Comparison("Python, one in each call", "precession", one_natively, peer_to_10),
    Comparison("Python drop-in, one in each call", "precession", one_at_a_time, peer_to_10),
    Comparison("Python drop-in, arrays", "precession", all_at_once, peer_to_10),
]
