"""A catalogue's spin and remnant columns, for 60 solar masses at 20 Hz."""

import contextlib
import logging
import math
import os

import lal
import lalsimulation
import numpy as np

from comparisons.lvk_tilts import F_REF, heavy_posterior
from timing import Binary, Comparison, peer_seconds, population_file, program_seconds

ISCO_SPEED = 6**-0.5
REDSHIFTED = ("--set=total_mass_source=48", "--set=redshift=0.25", "--set=q=uniform:0.25:0.95")


def ours(rows: int, command: str, *options: str) -> float:
    source = population_file(rows, "h5", *REDSHIFTED)
    return program_seconds(command, source, "--from", f"{F_REF}Hz", *options) / rows


def pesummary_samples(binaries: list[Binary]) -> dict[str, object]:
    def column(name: str) -> np.ndarray:
        return np.array([binary[name] for binary in binaries])

    heavier = column("total_mass") / (1 + column("q"))
    return {
        "mass_1": heavier,
        "mass_2": heavier * column("q"),
        "a_1": column("chi1"),
        "a_2": column("chi2"),
        "tilt_1": column("theta1"),
        "tilt_2": column("theta2"),
        "phi_12": column("deltaphi") % math.tau,
        "redshift": np.full(len(binaries), 0.25),
    }


def pesummary_columns(binaries: list[Binary]) -> float:
    """CPU time of its own conversion, which gives one kind of tilt at infinity in each call."""
    run = {"f_ref": F_REF, "f_low": F_REF, "approximant": "IMRPhenomXPHM"}
    with open(os.devnull, "w") as nowhere, contextlib.redirect_stderr(nowhere):
        logging.disable(logging.WARNING)
        from pesummary.gw.conversions import convert  # slow, and only this needs it

        start = sum(os.times()[:4])  # it works in child processes
        first = convert(
            pesummary_samples(binaries),
            evolve_spins_forwards="ISCO",
            evolve_spins_backwards="hybrid_orbit_averaged",
            force_non_evolved=True,
            **run,
        )
        second = convert(
            pesummary_samples(binaries),
            evolve_spins_backwards="precession_averaged",
            disable_remnant=True,
            **run,
        )
        seconds = sum(os.times()[:4]) - start
    wanted = {"tilt_1_infinity", "tilt_1_infinity_only_prec_avg", "final_spin"}
    if missing := wanted - {*first, *second}:
        raise RuntimeError(f"PESummary did not compute {missing}")
    return seconds


def pesummary_seconds(turn: int) -> float:
    """Less what a call costs whatever the number of samples."""
    binaries = heavy_posterior(26, turn)
    few = min(pesummary_columns(binaries[:2]) for _ in range(2))
    return (pesummary_columns(binaries) - few) / (len(binaries) - 2)


def lalsimulation_spins(b: Binary) -> object:
    """Its quickest route keeps no time series, and takes the steps that its tolerance allows."""
    m1 = b["total_mass"] * lal.MSUN_SI / (1 + b["q"])
    seconds = b["total_mass"] * lal.MTSUN_SI
    across1, across2 = b["chi1"] * math.sin(b["theta1"]), b["chi2"] * math.sin(b["theta2"])
    return lalsimulation.SimInspiralSpinTaylorPNEvolveOrbitOnlyFinal(
        *(seconds, m1, b["q"] * m1, F_REF, ISCO_SPEED**3 / (math.pi * seconds)),
        *(across1, 0, b["chi1"] * math.cos(b["theta1"])),
        *(across2 * math.cos(b["deltaphi"]), across2 * math.sin(b["deltaphi"])),
        *(b["chi2"] * math.cos(b["theta2"]), 0, 0, 1, 1, 0, 0),
        lambda1=0,
        lambda2=0,
        quadparam1=1,
        quadparam2=1,
        spinO=6,
        tideO=0,
        phaseO=7,
        lscorr=0,
        approx=lalsimulation.SpinTaylorT5,
    )


def lalsimulation_seconds(turn: int) -> float:
    """Of the binaries that reach the ISCO: it raises an error where dt/dv falls to 0 before."""
    lal.ClobberDebugLevel(0)
    arriving = []
    for binary in heavy_posterior(500, turn):
        with contextlib.suppress(RuntimeError):
            lalsimulation_spins(binary)
            arriving.append(binary)
    return peer_seconds(lalsimulation_spins, arriving)


COMPARISONS = [
    Comparison(
        "catalogue columns, HDF5 to HDF5",
        "PESummary",
        lambda: ours(100_000, "posterior"),
        pesummary_seconds,
    ),
    Comparison(
        "catalogue: to the ISCO, HDF5 to HDF5",
        "LALSuite",
        lambda: ours(500_000, "evolve", "--to", "isco", "--model", "pesummary"),
        lalsimulation_seconds,
    ),
]
