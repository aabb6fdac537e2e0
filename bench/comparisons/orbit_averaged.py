"""The orbit-averaged inspiral from r = 1000 to 10, from angles to angles."""

import functools
import math

import precession

from timing import Binary, Comparison, file_seconds, kernel_seconds, paper_population, peer_seconds

POPULATION = 1000


def cycles(binary: Binary) -> float:
    """In proportion to the nutation cycles, which set the cost on both sides."""
    q = binary["q"]
    return (1 + q) / q * ((1 - q) * math.sqrt(1000) + 1.5 * (binary["chi1"] + q * binary["chi2"]))


def peer_inspiral(binary: Binary) -> object:
    return precession.inspiral_orbav(**{**binary, "r": [binary["r"], 10]})


@functools.cache
def peer_to_10(turn: int) -> float:
    """The peer takes half a minute a binary, so a round times the one of most typical cost."""
    binaries = paper_population(POPULATION, turn)
    mean = sum(map(cycles, binaries)) / POPULATION
    typical = min(binaries, key=lambda binary: abs(cycles(binary) - mean))
    # The first binary, which also warms the peer up, costs next to nothing.
    return 2 * peer_seconds(peer_inspiral, [{**typical, "r": 11}, {**typical, "r": 1000}])


COMPARISONS = [
    Comparison("orbit kernel", "precession", lambda: kernel_seconds("orbit"), peer_to_10),
    Comparison(
        "orbit, HDF5 to HDF5",
        "precession",
        lambda: file_seconds(2000, "--from", 1000, "--to", 10, "--method", "orbit"),
        peer_to_10,
    ),
]
