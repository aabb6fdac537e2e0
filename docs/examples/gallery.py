"""Draws the gallery: python gallery.py FOLDER

The first seven pictures are the physics figures of Gerosa et al. 2023 (arXiv:2304.04801).
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib import pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import precessa
import precessa.compat as precession
import precessa.plot

DELTACHI, KAPPA_TILDE = r"$\delta\chi$", r"$\tilde\kappa$"
RESONANCES = [(r"$\kappa_-$", "tab:red"), (r"$\kappa_+$", "tab:blue")]


def panels(rows: int, columns: int, width: float, height: float) -> tuple[Figure, list[Axes]]:
    figure = plt.figure(figsize=(width, height), layout="constrained")
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(rows * columns)]


def total_spin() -> Figure:
    figure, (panel,) = panels(1, 1, 5.6, 4)
    q, r, chieff = np.linspace(0.01, 1, 100), 10, 0.3
    cycles = (precession.kapparescaling(0.5, r, chieff, q, 0.9, 0.9), r, chieff, q, 0.9, 0.9)
    deltachi = precession.deltachirescaling(np.linspace(0, 1, 50)[:, None], *cycles)
    spin = precession.eval_S(deltachi=deltachi, kappa=cycles[0], r=r, chieff=chieff, q=q)
    colours = plt.cm.ScalarMappable(cmap="viridis")
    colours.set_clim(0, 1)
    for i, colour in enumerate(colours.to_rgba(q)):
        panel.plot(deltachi[:, i], spin[:, i], color=colour, linewidth=1)
    panel.plot(deltachi[[0, -1]].T, spin[[0, -1]].T, "k:", deltachi[:, -1], spin[:, -1], "k")
    panel.plot(deltachi[[0, -1]][:, [0, -1]], spin[[0, -1]][:, [0, -1]], "ko", markerfacecolor="w")
    panel.set(xlabel=DELTACHI, ylabel="$S/M^2$")
    figure.colorbar(colours, ax=panel, label="$q$")
    return figure


def polynomials() -> Figure:
    figure, (left, right) = panels(1, 2, 9, 3.6)
    r, chieff = 15, 0.5
    deltachi, kappa = np.linspace(-0.6, 1.6, 800), np.linspace(0.22, 0.57, 800)
    for q, colour in [(0.4, "C0"), (0.7, "C1"), (1, "C2")]:
        binary, u = (chieff, q, 0.9, 0.9), precession.eval_u(r, q)
        middle = precession.kapparescaling(0.5, r, *binary)
        cubic = np.polyval(precession.deltachicubic_coefficients(middle, u, *binary), deltachi)
        quintic = np.polyval(precession.kappadiscriminant_coefficients(u, *binary), kappa)
        for panel, x, y, (low, high) in [
            (left, deltachi, cubic, precession.deltachilimits_plusminus(middle, r, *binary)),
            (right, kappa, quintic, precession.kapparesonances(r, *binary)),
        ]:
            panel.plot(x, y, color=colour, label=f"$q={q}$")
            panel.fill_between(x, y, where=(x > low) & (x < high), color=colour, alpha=0.3)
            panel.axhline(0, color="k", linewidth=0.5)
        right.axvline(middle[0], color=colour, linestyle="--", linewidth=0.8)
    left.set(xlabel=DELTACHI, ylabel=r"$\Sigma/\bar\sigma$", ylim=(-0.06, 0.06))
    right.set(xlabel=r"$\kappa/M^2$", ylabel=r"$\Delta/\bar\delta$")
    right.set_yscale("symlog", linthresh=1e-7)
    left.legend()
    return figure


def oscillations() -> Figure:
    figure, rows = panels(3, 1, 6, 5.4)
    r, binary = 10, (-0.1, 0.8, 0.5, 0.9)
    t = np.linspace(0, 3e4, 600)
    for i, (panel, tilde) in enumerate(zip(rows, [0.3, 0.5, 0.7], strict=True)):
        cycle = (precession.kapparescaling(tilde, r, *binary), r, *binary)
        panel.plot(t, precession.deltachioft(t, *cycle), color=f"C{i}", label="exact")
        for style, label, argument in [
            (":", "$m=0$", t / precession.eval_tau(*cycle, return_psiperiod=True)),
            ("--", "sine, exact period", np.pi * t / precession.eval_tau(*cycle)),
        ]:
            deltachi = precession.deltachirescaling(np.sin(argument) ** 2, *cycle)
            panel.plot(t, deltachi, style, color=f"C{i}", linewidth=1, label=label)
        panel.set(ylabel=DELTACHI, xlim=(0, t[-1]), title=f"{KAPPA_TILDE} = {tilde}")
    rows[-1].set_xlabel("$t/M$")
    figure.legend(*rows[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def rectangles() -> Figure:
    figure, pair = panels(1, 2, 8.4, 4.9)
    r = 10
    for panel, holes in zip(pair, [(0.6, 0.9, 0.7), (0.8, 0.3, 0.9)], strict=True):
        theta1, theta2 = np.pi * np.array([[0, 0, 1, 1, 0], [0, 1, 1, 0, 0]])
        x, _, y = precession.angles_to_conserved(theta1, theta2, 0, r, *holes)
        panel.plot(x, y, "ko-", markerfacecolor="w", markersize=17, zorder=3)
        for i, name in enumerate(["UU", "UD", "DD", "DU"]):
            panel.text(x[i], y[i], name, ha="center", va="center", size=8)
        panel.plot(
            y[0] * np.array([1, 1, -1, -1, 1]), y[0] * np.array([1, -1, -1, 1, 1]), ":", color="0.5"
        )
        chieff = y[0] * np.linspace(-1, 1, 400)
        for tilde, (label, colour) in enumerate(RESONANCES):
            kappa = precession.kapparescaling(tilde, r, chieff, *holes)
            deltachi = precession.deltachirescaling(0.5, kappa, r, chieff, *holes)
            panel.plot(deltachi, chieff, "--", color=colour, label=label)
        kappa = precession.kapparescaling(0.5, r, chieff, *holes)
        minus, plus = precession.deltachilimits_plusminus(kappa, r, chieff, *holes)
        panel.fill_betweenx(chieff, minus, plus, color="0.85", label=f"{KAPPA_TILDE} = 0.5")
        title = r"$q={}$, $\chi_1={}$, $\chi_2={}$".format(*holes)
        panel.set(xlabel=DELTACHI, ylabel=r"$\chi_{\rm eff}$", aspect="equal", title=title)
    figure.legend(*pair[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def moments() -> Figure:
    figure, (panel,) = panels(1, 1, 5, 3.4)
    m = 1 - np.linspace(0, 1, 300) ** 4
    panel.plot(m, precession.deltachitildeav(m), label=r"$\langle\delta\tilde\chi\rangle$")
    panel.plot(m, precession.deltachitildeav2(m), "--", label=r"$\langle\delta\tilde\chi^2\rangle$")
    panel.set_xlabel("$m$")
    panel.legend()
    return figure


def inspirals() -> Figure:
    figure, (left, right) = panels(1, 2, 9, 3.6)
    r, tilde = np.geomspace(1e4, 10, 200), np.linspace(0, 1, 26)[1:-1, None]
    start = {"q": 0.9, "chi1": 0.8, "chi2": 1, "chieff": -0.2, "kappa_tilde": tilde, "r": r[0]}
    track = precessa.evolve(start, to=r, columns=["kappa_tilde", "kappa_minus", "kappa_plus"])
    for panel, name in [(left, "kappa"), (right, "kappa_tilde")]:
        panel.plot(r, track[name][:, 0].T, color="0.5", linewidth=0.7)
        panel.set(xscale="log", xlim=(r[0], r[-1]), xlabel="$r/M$")
    for edge, (label, colour) in enumerate(RESONANCES):
        left.plot(
            r, track[["kappa_minus", "kappa_plus"][edge]][0, 0], "--", color=colour, label=label
        )
        right.axhline(edge, linestyle="--", color=colour)
    left.set_ylabel(r"$\kappa/M^2$")
    right.set_ylabel(KAPPA_TILDE)
    left.legend()
    return figure


def chip_estimators() -> Figure:
    figure, (panel,) = panels(1, 1, 5.6, 3.8)
    found = precessa.describe(precessa.generate(200_000), r=10, columns="chip_averaged,chip_rms")
    rms, difference = found["chip_rms"], found["chip_rms"] - found["chip_averaged"]
    bins = np.floor(rms / 0.05)
    filled = [i for i in np.unique(bins) if np.sum(bins == i) >= 20]
    centres = 0.05 * (np.array(filled) + 0.5)
    for label, colour, values in [
        ("relative", "tab:blue", difference / rms),
        ("absolute", "tab:red", difference),
    ]:
        low, median, high = np.transpose(
            [np.percentile(values[bins == i], [5, 50, 95]) for i in filled]
        )
        panel.fill_between(centres, low, high, color=colour, alpha=0.25, linewidth=0)
        panel.plot(centres, median, "--", color=colour, label=label)
    panel.set(yscale="log", xlabel=r"$\sqrt{\langle\chi_p^2\rangle}$")
    panel.set_ylabel(r"difference from $\langle\chi_p\rangle$")
    panel.legend()
    return figure


def tilts() -> Figure:
    dice = np.random.default_rng(0)
    theta1, theta2 = np.arccos(dice.uniform([0.6, -1], [1, 0.2], (100_000, 2))).T
    binaries = dict(q=0.8, chi1=0.9, chi2=0.9, theta1=theta1, theta2=theta2, deltaphi=0, r=np.inf)
    return precessa.plot.tilts(precessa.evolve(binaries, to=10))


def spin_discs() -> Figure:
    dice, count = np.random.default_rng(0), 200_000
    samples = dict(
        mass_1=36,
        mass_2=dice.uniform(24, 33, count),
        a_1=dice.beta(9, 4, count),
        a_2=dice.beta(5, 3, count),
        tilt_1=np.arccos(2 * dice.beta(12, 9, count) - 1),
        tilt_2=np.arccos(2 * dice.beta(8, 6, count) - 1),
        phi_12=dice.vonmises(0, 4, count),
    )
    return precessa.plot.spin_discs(precessa.evolve(samples, from_="20Hz", to="inf"))


def main(folder: Path) -> None:
    binary = dict(q=0.8, chi1=0.8, chi2=0.9, theta1=1.0, theta2=1.7, deltaphi=1.0, r=20)
    drawings = [total_spin, polynomials, oscillations, rectangles, moments, inspirals]
    figures = {draw.__name__: draw() for draw in [*drawings, chip_estimators, tilts, spin_discs]}
    figures["envelope"] = precessa.plot.envelope(binary | {"r": 1e6})
    figures["cycle"] = precessa.plot.cycle(binary)
    figures["phase_space"] = precessa.plot.phase_space(binary)
    folder.mkdir(parents=True, exist_ok=True)
    for name, figure in figures.items():
        figure.savefig(folder / f"{name}.png", dpi=80)


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "gallery"))
