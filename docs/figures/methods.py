"""Draws methods.png: errors against their cost, and that of the hybrid against its switch.

Run it from the root of the project, with NumPy and Matplotlib, after a build. It takes a minute.
"""

import resource
import subprocess
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
BINARIES = 128
TOLERANCES = [1e-5, 1e-6, 1e-7, 1e-8]
ACCELERATED_TOLERANCES = [1e-3, 1e-5]
SWITCHES: list[float] = [10, 30, 100, 300, 1000, 3000]


def run(arguments: str, text: str = "") -> str:
    command = f"build/bin/precessa {arguments} --threads 1 --quiet"
    return subprocess.check_output(command.split(), input=text, text=True)


HEADER, *ROWS = run(f"generate -n {BINARIES}").splitlines(keepends=True)


def evolve(options: str, copies: int = 1) -> tuple[Numbers, float]:
    """The cosines of the tilts, and the CPU time a binary in milliseconds."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    output = run(f"evolve - {options}", HEADER + "".join(ROWS * copies))
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    if seconds < 0.3:
        return evolve(options, 4 * copies)
    rows = np.genfromtxt(output.splitlines()[: BINARIES + 1], delimiter=",", names=True)
    return np.cos([rows["theta1"], rows["theta2"]]), 1e3 * seconds / (BINARIES * copies)


def measure(runs: list[str], best: str) -> tuple[Numbers, Numbers]:
    """The costs, and for each the median, the 90th percentile and the largest of the errors."""
    truth, _ = evolve(best)
    found = [evolve(options) for options in runs]
    errors = np.array([np.abs(cosines - truth).max(axis=0) for cosines, _ in found])
    costs, levels = np.array([cost for _, cost in found]), np.percentile(errors, [50, 90, 100], 1)
    for options, cost, level in zip(runs, costs, levels.T, strict=True):
        print(f"{options:60}{cost:8.3f} ms", *(f"{error:9.1e}" for error in level))
    return costs, levels


def draw(panel: Axes, x: Numbers, levels: Numbers, colour: str, name: str) -> None:
    panel.loglog(x, levels[0], "o-", color=colour, markersize=4, label=name)
    panel.fill_between(x, levels[0], levels[2], color=colour, alpha=0.15, linewidth=0)


inwards, outwards = "--from 1000 --to 10 --method orbit", "--from 10 --to inf --method"
orbit = measure([f"{inwards} --tolerance {x}" for x in TOLERANCES], f"{inwards} --tolerance 1e-10")
converged = f"{outwards} hybrid --switch 10000"
hybrid = measure([f"{outwards} hybrid --switch {r}" for r in SWITCHES], converged)
accelerated = measure(
    [f"{outwards} accelerated --tolerance {x}" for x in ACCELERATED_TOLERANCES], converged
)

figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.6), layout="constrained")
draw(left, *hybrid, "#b2182b", "hybrid, r = 10 to infinity, by --switch")
draw(left, *accelerated, "#1b7837", "accelerated, the same, by --tolerance")
draw(left, *orbit, "#2166ac", "orbit, r = 1000 to 10, by --tolerance")
for (costs, levels), labels, shift in [
    (orbit, TOLERANCES, (-30, -6)),
    (hybrid, SWITCHES, (4, 3)),
    (accelerated, ACCELERATED_TOLERANCES, (-32, -4)),
]:
    for cost, error, label in zip(costs, levels[0], labels, strict=True):
        left.annotate(f"{label:g}", (cost, error), shift, textcoords="offset points", fontsize=8)
left.set(xlabel="CPU time a binary (ms)", ylabel="error of the tilts' cosines")
left.margins(x=0.1)
figure.legend(loc="outside upper center", ncols=3, fontsize=8)
draw(right, np.array(SWITCHES), hybrid[1], "#b2182b", "hybrid")
right.set(xlabel="--switch (M)", ylabel="error of the cosines at infinity")
figure.savefig(Path(__file__).with_suffix(".png"), dpi=100)
