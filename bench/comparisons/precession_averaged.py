"""The precession-averaged inspiral, from angles to angles."""

import functools
import math
import random

import precession

from timing import Binary, Comparison, file_seconds, kernel_seconds, paper_population, peer_seconds

PEER_BINARIES = 50


def peer_inspiral(binary: Binary, r_final: float) -> object:
    return precession.inspiral_precav(**{**binary, "r": [binary["r"], r_final]})


def peer_to_10(turn: int) -> float:
    inspiral = functools.partial(peer_inspiral, r_final=10)
    return peer_seconds(inspiral, paper_population(PEER_BINARIES, turn))


def peer_to_infinity(turn: int) -> float:
    dice = random.Random(turn)
    binaries = [{**b, "r": dice.uniform(10, 50)} for b in paper_population(PEER_BINARIES, turn)]
    return peer_seconds(functools.partial(peer_inspiral, r_final=math.inf), binaries)


COMPARISONS = [
    Comparison(name, "precession", ours, theirs)
    for name, ours, theirs in [
        ("exact kernel", lambda: kernel_seconds("exact"), peer_to_10),
        (
            "exact kernel, to infinity",
            lambda: kernel_seconds("exact_to_infinity"),
            peer_to_infinity,
        ),
        ("exact, HDF5 to HDF5", lambda: file_seconds(2_000_000, "--to", 10), peer_to_10),
        ("rk45 kernel", lambda: kernel_seconds("rk45"), peer_to_10),
        (
            "rk45, HDF5 to HDF5",
            lambda: file_seconds(500_000, "--to", 10, "--method", "rk45"),
            peer_to_10,
        ),
    ]
]
