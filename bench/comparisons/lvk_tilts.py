"""The LVK's tilts at infinity, of posterior-like binaries that start at 20 Hz."""

import functools
import random

import lal
from lalsimulation.tilts_at_infinity import calc_tilts_at_infty_hybrid_evolve

from timing import (
    Binary,
    Comparison,
    paper_population,
    peer_seconds,
    population_file,
    program_seconds,
)

F_REF = 20
HEAVY = ("--set=total_mass=60", "--set=q=uniform:0.25:0.95")


def posterior_like(count: int, seed: int) -> list[Binary]:
    dice = random.Random(seed)
    binaries = paper_population(count, seed)
    for binary in binaries:
        del binary["r"]
        binary["total_mass"] = dice.uniform(20, 100)
    return binaries


def peer_tilts(b: Binary, prec_only: bool) -> object:
    m1 = b["total_mass"] * lal.MSUN_SI / (1 + b["q"])
    spins = [b[name] for name in ("chi1", "chi2", "theta1", "theta2", "deltaphi")]
    return calc_tilts_at_infty_hybrid_evolve(
        m1, b["q"] * m1, *spins, F_REF, prec_only=prec_only, version="v2"
    )


def peer(prec_only: bool, turn: int) -> float:
    tilts = functools.partial(peer_tilts, prec_only=prec_only)
    return peer_seconds(tilts, posterior_like(12, turn))


def heavy_posterior(count: int, seed: int) -> list[Binary]:
    dice = random.Random(seed)
    binaries = posterior_like(count, seed)
    return [binary | {"q": dice.uniform(0.25, 0.95), "total_mass": 60} for binary in binaries]


def ours(
    rows: int, *options: str, draws: tuple[str, ...] = ("--set=total_mass=uniform:20:100",)
) -> float:
    places = ["--from", f"{F_REF}Hz", "--to", "inf"]
    return program_seconds("evolve", population_file(rows, "h5", *draws), *places, *options) / rows


COMPARISONS = [
    Comparison(
        "LVK hybrid, HDF5 to HDF5",
        "LALSuite",
        lambda: ours(2000, "--method", "hybrid", "--model", "lvk"),
        functools.partial(peer, False),
    ),
    Comparison(
        "LVK accelerated, HDF5 to HDF5",
        "LALSuite",
        lambda: ours(
            100_000,
            "--method",
            "accelerated",
            "--model",
            "lvk",
            draws=HEAVY,
        ),
        lambda turn: peer_seconds(
            functools.partial(peer_tilts, prec_only=False), heavy_posterior(12, turn)
        ),
    ),
    Comparison(
        "LVK prec_only, HDF5 to HDF5",
        "LALSuite",
        lambda: ours(1_000_000),
        functools.partial(peer, True),
    ),
]
