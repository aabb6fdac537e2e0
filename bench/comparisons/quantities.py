"""The quantities of binaries where they are."""

import precession

from timing import Binary, Comparison, kernel_seconds, paper_population, peer_seconds

PEER_BINARIES = 20


def peer_chip_averaged(turn: int) -> float:
    def chip(binary: Binary) -> object:
        return precession.eval_chip(**binary, which="averaged")

    return peer_seconds(chip, paper_population(PEER_BINARIES, turn))


def peer_inspiral(turn: int) -> float:
    """The yardstick for all columns together, some of which the package does not have."""

    def inspiral(binary: Binary) -> object:
        return precession.inspiral_precav(**{**binary, "r": [binary["r"], 10]})

    return peer_seconds(inspiral, paper_population(PEER_BINARIES, turn))


COMPARISONS = [
    Comparison(
        "chip_averaged", "precession", lambda: kernel_seconds("chip_averaged"), peer_chip_averaged
    ),
    Comparison(
        "all quantities, beside one inspiral",
        "precession",
        lambda: kernel_seconds("describe_all"),
        peer_inspiral,
    ),
]
