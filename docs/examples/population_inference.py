"""Recovers the tilts at infinity of a made-up population: python population_inference.py FOLDER

It writes injections.hdf and population_inference.png there. docs/population-inference.md explains.
"""

import sys
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from matplotlib import pyplot as plt
from matplotlib.figure import Figure
from numpy.random import Generator
from scipy.special import ndtr, ndtri

import precessa

Array = Any
Table = dict[str, Array]

TRUTH = (0.35, 1.0)  # sigma of each hole
SIGMAS = np.geomspace(0.25, 0.55, 40), np.geomspace(0.55, 1.5, 40)
NOISE = 0.15  # of a measured cosine
REFERENCE = "20Hz"

# The analysis


def model(cosine: Array, sigma: Array) -> Array:
    """The density of a tilt's cosine at infinity: a normal about 1, cut to [-1, 1]."""
    area = np.sqrt(2 * np.pi) * sigma * (ndtr(2 / sigma) - 0.5)
    return np.exp(-0.5 * ((1 - cosine) / sigma) ** 2) / area


def injection_weights(injections: Table) -> Array:
    """The mixture weight over the draw density in the cosines, both as they were at the start."""
    weights = injections["weights"]
    for hole in (1, 2):
        density_in_theta = np.exp(injections[f"lnpdraw_spin{hole}_polar_angle"])
        weights = weights * np.sin(injections[f"theta{hole}_initial"]) / density_in_theta
    return weights


def summed_model(rows: Table, weights: Array) -> Array:
    """The sum over the last axis of the weights times the model, for each pair of sigmas."""
    first, second = (
        model(np.cos(rows[f"theta{hole}"])[..., None, :], sigmas[:, None])
        for hole, sigmas in enumerate(SIGMAS, 1)
    )
    return (first * weights) @ np.swapaxes(second, -1, -2)


def inferred(posteriors: Table, injections: Table, weights: Array) -> Array:
    """The probability of each pair of sigmas, for a prior that is flat in their logarithms."""
    # The samples' prior is isotropic at the start, so its density is a constant and drops out.
    evidences = summed_model(posteriors, 1)
    detectable = summed_model(injections, weights)
    log_likelihood = np.log(evidences / detectable).sum(axis=0)
    probability = np.exp(log_likelihood - log_likelihood.max())
    return probability / probability.sum()


def at_infinity(binaries: Table | Path) -> Table:
    return precessa.evolve(binaries, from_=REFERENCE, to="inf")


# The made-up data


def cut_normal(dice: Generator, mean: Array, sigma: float, shape: Any) -> Array:
    """Draws between -1 and 1."""
    low, high = ndtr((-1 - mean) / sigma), ndtr((1 - mean) / sigma)
    return mean + sigma * ndtri(dice.uniform(low, high, shape))


def holes(dice: Generator, count: int) -> Table:
    """Taken as known, and the same for the population and the injections. Masses are redshifted."""
    ranges = {"total_mass": (30, 90), "q": (0.7, 0.95), "chi1": (0.5, 0.9), "chi2": (0.5, 0.9)}
    return {name: dice.uniform(low, high, count) for name, (low, high) in ranges.items()}


def observe(dice: Generator, binaries: Table) -> tuple[Array, Array]:
    """The measured cosines, and a false-alarm rate that favours aligned spins; below 1 is found."""
    measured = dice.normal(np.cos([binaries["theta1"], binaries["theta2"]]), NOISE)
    return measured, np.exp(dice.logistic(2 - 2 * measured.sum(axis=0)))


def made_up_posteriors(dice: Generator, events: int, samples: int) -> Table:
    """In PESummary's names, with a row of samples for each event."""
    count = 10 * events
    born = holes(dice, count)
    for hole, sigma in enumerate(TRUTH, 1):
        born[f"theta{hole}"] = np.arccos(cut_normal(dice, 1, sigma, count))
    in_band = precessa.evolve(born, deltaphi=0, r=np.inf, to=REFERENCE)
    measured, far = observe(dice, in_band)
    found, shape = np.flatnonzero(far < 1)[:events, None], (events, samples)
    mass_1 = (born["total_mass"] / (1 + born["q"]))[found]
    return {
        "mass_1": mass_1,
        "mass_2": mass_1 * born["q"][found],
        "a_1": born["chi1"][found],
        "a_2": born["chi2"][found],
        "tilt_1": np.arccos(cut_normal(dice, measured[0][found], NOISE, shape)),
        "tilt_2": np.arccos(cut_normal(dice, measured[1][found], NOISE, shape)),
        "phi_12": dice.uniform(0, 2 * np.pi, shape),
    }


def write_injections(dice: Generator, count: int, path: Path) -> None:
    """In the layout of the LVK's fourth run. Each cosine c is drawn with density (1 + c/2)/2."""
    drawn, z = holes(dice, count), dice.uniform(0.1, 0.8, count)
    columns = {"z": z, "weights": np.ones(count)}
    for hole, share in [(1, 1), (2, drawn["q"])]:
        mass = drawn["total_mass"] * share / (1 + drawn["q"])
        cosine = np.sqrt(dice.uniform(1, 9, count)) - 2
        chi, phi = drawn[f"chi{hole}"], dice.uniform(0, 2 * np.pi, count)
        theta = drawn[f"theta{hole}"] = np.arccos(cosine)
        columns |= {
            f"mass{hole}_source": mass / (1 + z),
            f"mass{hole}_detector": mass,
            f"spin{hole}x": chi * np.sin(theta) * np.cos(phi),
            f"spin{hole}y": chi * np.sin(theta) * np.sin(phi),
            f"spin{hole}z": chi * cosine,
            f"spin{hole}_magnitude": chi,
            f"spin{hole}_polar_angle": theta,
            f"spin{hole}_azimuthal_angle": phi,
            f"lnpdraw_spin{hole}_polar_angle": np.log((1 + cosine / 2) / 2 * np.sin(theta)),
        }
    columns["mock_far"] = observe(dice, drawn)[1]
    with h5py.File(path, "w") as file:
        file["events"] = np.rec.fromarrays(columns.values(), [(name, float) for name in columns])
        file.attrs.update(total_generated=count, total_analysis_time=3e7, searches=[b"mock"])


# The two together


def analyses(folder: Path, seed: int = 0) -> dict[str, Array]:
    """The right analysis, then two wrong ones."""
    dice, path = np.random.default_rng(seed), folder / "injections.hdf"
    write_injections(dice, 200_000, path)
    posteriors = at_infinity(made_up_posteriors(dice, events=2000, samples=150))
    injections = at_infinity(path)
    weights = injection_weights(injections)
    found = weights * (injections["mock_far"] < 1)

    def unevolved(rows: Table) -> Table:
        return {f"theta{hole}": rows[f"theta{hole}_initial"] for hole in (1, 2)}

    return {
        "at infinity": inferred(posteriors, injections, found),
        "tilts left at 20 Hz": inferred(unevolved(posteriors), unevolved(injections), found),
        "selection ignored": inferred(posteriors, injections, weights),
    }


def interval(probability: Array, hole: int) -> Array:
    """The 5th, 50th and 95th percentiles of one hole's sigma."""
    marginal = probability.sum(axis=2 - hole)
    return np.interp([0.05, 0.5, 0.95], np.cumsum(marginal) - marginal / 2, SIGMAS[hole - 1])


def summary(probability: Array) -> list[str]:
    return ["{1:.2f} ({0:.2f} to {2:.2f})".format(*interval(probability, hole)) for hole in (1, 2)]


def picture(results: dict[str, Array]) -> Figure:
    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.8), layout="constrained")
    for (name, probability), colour in zip(results.items(), ["C0", "C1", "0.5"], strict=True):
        falling = np.sort(probability, axis=None)[::-1]
        levels = np.interp([0.9, 0.5], np.cumsum(falling), falling)
        left.contour(*SIGMAS, probability.T, levels, colors=colour)
        left.plot([], [], color=colour, label=name)
    left.plot(*TRUTH, "k*", markersize=10, label="truth")
    left.set(xlabel=r"$\sigma_1$", ylabel=r"$\sigma_2$")
    left.legend()
    cosine = np.linspace(-1, 1, 200)
    for hole, colour in [(1, "C0"), (2, "C2")]:
        low, _, high = interval(results["at infinity"], hole)
        curves = model(cosine, np.linspace(low, high)[:, None])
        label = f"hole {hole}, inferred"
        right.fill_between(
            cosine, curves.min(0), curves.max(0), color=colour, alpha=0.4, label=label
        )
        right.plot(cosine, model(cosine, TRUTH[hole - 1]), "k--", linewidth=1)
    right.plot([], [], "k--", linewidth=1, label="truth")
    right.set(xlabel=r"$\cos\theta$ at infinity", ylabel="density", xlim=(-1, 1), ylim=(0, None))
    right.set_xticks([-1, -0.5, 0, 0.5, 1])
    right.legend()
    return figure


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    results = analyses(folder)
    for name, probability in results.items():
        print(f"{name:20}", *summary(probability), sep="  ")
    picture(results).savefig(folder / "population_inference.png", dpi=90)


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "population"))
