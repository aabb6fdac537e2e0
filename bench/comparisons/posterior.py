"""A posterior's tilts at infinity: from a frequency, and from file to file."""

import functools
import math

import precession

from timing import Binary, Comparison, file_seconds, paper_population, peer_seconds

TOTAL_MASS, FREQUENCY = 60, 20
OPTIONS = ["--set", f"total_mass={TOTAL_MASS}", "--from", f"{FREQUENCY}Hz", "--to", "inf"]


def peer_tilts(binary: Binary) -> object:
    spins = {name: value for name, value in binary.items() if name != "r"}
    (r,) = precession.gwfrequency_to_pnseparation(**spins, fGW=FREQUENCY, M_msun=TOTAL_MASS)
    return precession.inspiral_precav(**spins, r=[r, math.inf])


COMPARISONS = [
    Comparison(
        f"posterior, {name} to {name}",
        "precession",
        functools.partial(
            file_seconds, 500_000, *OPTIONS, "--frequency-model", "paper", extension=extension
        ),
        lambda turn: peer_seconds(peer_tilts, paper_population(30, turn)),
    )
    for name, extension in [("HDF5", "h5"), ("CSV", "csv")]
]
