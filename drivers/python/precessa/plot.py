"""Pictures of populations and of single binaries. Each function returns a matplotlib figure.

A binary is a dict of numbers, keywords, or any table with one row.
"""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from precessa import _commands
from precessa._formulas import Array, evaluate, unmasked
from precessa._tables import Table, named_arrays
from precessa._warnings import warn

try:
    from matplotlib import pyplot as plt
    from matplotlib.colors import ListedColormap, Normalize
    from matplotlib.patches import Patch
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("precessa.plot needs matplotlib: pip install matplotlib") from error

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["cycle", "envelope", "phase_space", "spin_discs", "tilts"]

_METHOD_OPTIONS = (
    *("method", "model", "switch", "tolerance", "steps"),
    *("flux_order", "precession_order", "periastron"),
)
_HOLE_COLOURS = {1: "#0072b2", 2: "#d55e00"}
_MORPHOLOGY_COLOURS = {"L0": "#a9d3ee", "Lpi": "#f5b99b", "C+": "#b9e2c8", "C-": "#eee3a4"}
_PI_TICKS = {
    -np.pi: r"$-\pi$",
    -np.pi / 2: r"$-\pi/2$",
    0: "0",
    np.pi / 2: r"$\pi/2$",
    np.pi: r"$\pi$",
}


def _angle_axis(axis: Any, label: str, lowest: float = 0) -> None:
    ticks = {at: text for at, text in _PI_TICKS.items() if at >= lowest}
    axis.set_ticks(list(ticks), list(ticks.values()))
    axis.set_label_text(label)


def _state_in(table: Table, suffix: str = "") -> dict[str, float]:
    """Of a result with one good row. `suffix` is that of the columns that can change."""
    if table["q"].size != 1:
        raise ValueError(f"this draws one binary, but there are {table['q'].size}")
    if np.isnan(table["chieff"]).any():
        raise ValueError(f"the binary has the status {table['status'].item()}")
    changing = ("theta1", "theta2", "deltaphi", *(("r",) if "r" in table else ("a", "e")))
    holes = {name: table[name].item() for name in ("q", "chi1", "chi2")}
    return holes | {name: table[name + suffix].item() for name in changing}


def _title(state: Mapping[str, float], *more: str) -> str:
    symbols = {"q": "q", "chi1": r"\chi_1", "chi2": r"\chi_2", "chieff": r"\chi_{\rm eff}"}
    names = [name for name in ("q", "chi1", "chi2", *more) if name in state]
    rounded = {name: float(f"{state[name]:.3g}") for name in names}  # so that 1000 is not 1e+03
    return ",  ".join(f"${symbols.get(name, name)} = {rounded[name]:g}$" for name in names)


def tilts(evolved: Mapping[str, Any], *, bins: int = 40, weights: Any = None) -> "Figure":
    """The density of the tilts before and after, from a result of `precessa.evolve`.

    Failed rows are left out. `weights` defaults to the column weight, if there is one.
    """
    if "theta1_initial" not in evolved:
        raise ValueError("tilts() takes a result of precessa.evolve")
    weights = evolved.get("weight") if weights is None else weights
    weights = None if weights is None else np.asarray(weights, dtype=np.float64)
    done = np.isfinite(evolved["theta1"])
    if weights is not None and not (np.isfinite(weights) & (weights >= 0))[done].all():
        raise ValueError("a row that has a result has a weight that is negative or not finite")
    if not done.any():
        raise ValueError("no row has a result")
    edges = np.linspace(-1, 1, bins + 1)
    densities = [
        np.histogram2d(
            np.cos(evolved[f"theta1{suffix}"][done]),
            np.cos(evolved[f"theta2{suffix}"][done]),
            [edges, edges],
            density=True,
            weights=None if weights is None else weights[done],
        )[0]
        for suffix in ("_initial", "")
    ]
    figure, panels = plt.subplots(1, 2, figsize=(8, 3.7), sharey=True, layout="constrained")
    scale = Normalize(0, np.max(densities))
    for panel, density, title in zip(panels, densities, ("before", "after"), strict=True):
        mesh = panel.pcolormesh(edges, edges, density.T, norm=scale, cmap="Blues")
        panel.set(xlabel=r"$\cos\theta_1$", title=title, aspect="equal")
    panels[0].set_ylabel(r"$\cos\theta_2$")
    figure.colorbar(mesh, ax=panels, label="probability density")
    return figure


def _disc_columns(table: Mapping[str, Any]) -> tuple[list[str], tuple[str, str]]:
    """The names of the two sizes, the two tilts and the two at infinity; and the discs' titles."""
    if "theta1_initial" in table and "theta1" in table:
        if np.isfinite(table.get("r", table.get("a", 0))).any():
            raise ValueError("spin_discs() needs a result of precessa.evolve with to='inf'")
        names = ["chi1", "chi2", "theta1_initial", "theta2_initial", "theta1", "theta2"]
        return names, ("at the start", "at infinity")
    names, ours = ["a_1", "a_2", "tilt_1", "tilt_2"], ["chi1", "chi2", "theta1", "theta2"]
    if "tilt_1" not in table and all(name in table for name in ours):
        names = ours  # precessa.posterior keeps the names of its input
    if missing := [name for name in names if name not in table]:
        raise ValueError(
            f"there is no column {missing[0]}: spin_discs() takes PESummary's names, or a result "
            "of precessa.evolve with to='inf'"
        )
    for suffix, remark in [("", ""), ("_only_prec_avg", ", by the precession average")]:
        far = [f"tilt_{hole}_infinity{suffix}" for hole in (1, 2)]
        if all(name in table for name in far):
            return names + far, ("at the reference frequency", f"at infinity{remark}")
    raise ValueError("there are no tilts at infinity: precessa.posterior(samples) adds them")


def _disc_weights(table: Mapping[str, Any]) -> Any:
    for name in ("weight", "weights", "log_weight", "log_weights"):
        if name in table:
            column = np.asarray(unmasked(table[name]), dtype=float)
            return np.exp(column - np.nanmax(column)) if name.startswith("log") else column
    return 1


def _disc_samples(table: Mapping[str, Any], names: list[str], weights: Any) -> list[Array]:
    """The columns and the weights, which sum to 1, of the rows that have every value."""
    given = [*(table[name] for name in names), _disc_weights(table) if weights is None else weights]
    rows = np.array(np.broadcast_arrays(*map(unmasked, given)), dtype=float).reshape(len(given), -1)
    whole = ~np.isnan(rows[:-1]).any(axis=0)
    *columns, shares = rows[:, whole]
    if not whole.any():
        raise ValueError("no row has all its spins and tilts")
    for name, column in zip(names, columns, strict=True):
        top, words = (1, "1") if name in names[:2] else (np.float32(np.pi), "pi, in radians")
        if np.any((column < 0) | (column > top)):
            raise ValueError(f"{name} must be from 0 to {words}")
    if not (np.all(shares >= 0) and 0 < shares.sum() < np.inf):
        raise ValueError("the weights must be finite, not negative, and not all 0")
    if not whole.all():
        warn(f"{np.sum(~whole)} of {whole.size} rows lack a spin or a tilt, and are left out")
    return [*columns, shares / shares.sum()]


def spin_discs(samples: Any, *, bins: int = 12, weights: Any = None) -> "Figure":
    """The spins at the reference frequency beside those at infinity, as in the LVK's catalogues.

    Hole 1 has the left half of a disc and hole 2 the right. The radius is the spin's size, and the
    angle from the top its tilt. There are `bins` equal steps in the size and in the tilt's cosine,
    so the pixels are equally likely under the usual prior.

    samples: a result of `precessa.posterior`, any table with PESummary's names and tilts at
        infinity, or a result of `precessa.evolve` with to="inf".
    weights: by default the column weight, weights, log_weight or log_weights, if there is one.
    """
    if isinstance(samples, str | os.PathLike):
        raise TypeError("spin_discs() takes a table, such as precessa.posterior(path)")
    table = named_arrays(samples)
    names, titles = _disc_columns(table)
    *columns, shares = _disc_samples(table, names, weights)
    radii, cosines = np.linspace(0, 1, bins + 1), np.linspace(-1, 1, bins + 1)
    pixels = {
        (disc, hole): np.histogram2d(
            columns[hole - 1],
            np.cos(columns[2 * disc + hole + 1]),
            [radii, cosines],
            weights=shares,
        )[0]
        for disc in (0, 1)
        for hole in (1, 2)
    }
    # A mesh has straight edges, so each pixel is drawn in slices.
    slices = 16
    angles = np.interp(np.arange(bins * slices + 1) / slices, range(bins + 1), np.arccos(cosines))
    figure, panels = plt.subplots(
        1, 2, figsize=(9, 4.3), subplot_kw={"projection": "polar"}, layout="constrained"
    )
    scale = Normalize(0, np.max(list(pixels.values())))
    for (disc, hole), probability in pixels.items():
        side, sliced = 1 if hole == 1 else -1, np.repeat(probability, slices, axis=1)
        mesh = panels[disc].pcolormesh(
            side * angles, radii, sliced, norm=scale, cmap="Blues", rasterized=True
        )
        panels[disc].text(side * np.pi / 4, 1.22, f"hole {hole}", ha="center", va="center")
    degrees, sizes = np.arange(0, 360, 30), [0.2, 0.4, 0.6, 0.8]
    for panel, title in zip(panels, titles, strict=True):
        panel.set(theta_zero_location="N", xlim=(0, 2 * np.pi), ylim=(0, 1), title=title)
        panel.set_thetagrids(degrees, [f"{min(d, 360 - d)}°" for d in degrees])
        panel.set_rgrids(sizes, [f" {size}" for size in sizes], angle=180, size="small")
        panel.grid(color="0.5", alpha=0.4, linewidth=0.5)
        panel.plot([0, 0, np.pi], [1, 0, 1], color="k", linewidth=1.2)
    figure.colorbar(mesh, ax=panels, label="probability in a pixel", shrink=0.8)
    return figure


def envelope(
    binary: Any = None, *, to: float | str = 10, points: int = 400, **keywords: Any
) -> "Figure":
    """The range of each tilt over the precession cycle, from the binary's separation to `to`.

    The keywords are those of `precessa.evolve`, such as method="orbit".
    """
    if np.ndim(to) > 0:
        raise ValueError("to must be one place")
    arrived = _commands.evolve(binary, to=to, **keywords)
    state = _state_in(arrived, "_initial")
    size = "r" if "r" in state else "a"
    ends = [state[size], arrived[size].item()]
    farthest_drawn = max(1e8, 1e4 * min(ends))  # stands for infinity
    ends = [farthest_drawn if np.isinf(end) else end for end in ends]
    stops = np.geomspace(ends[0], ends[1], points)
    bounds = [f"theta{hole}_{bound}" for hole in (1, 2) for bound in ("min", "max")]
    method = {name: keywords[name] for name in _METHOD_OPTIONS if name in keywords}
    track = _commands.evolve(state, to=stops, columns=bounds, **method)
    figure, panel = plt.subplots(figsize=(6.4, 3.8), layout="constrained")
    for hole, colour in _HOLE_COLOURS.items():
        low, high = track[f"theta{hole}_min"], track[f"theta{hole}_max"]
        panel.fill_between(stops, low, high, color=colour, alpha=0.3, label=rf"$\theta_{hole}$")
        panel.plot(stops, low, stops, high, color=colour, linewidth=1)
    panel.set(xscale="log", xlim=(max(ends), min(ends)), ylim=(0, np.pi), title=_title(state))
    panel.set_xlabel(f"${size}/M$")
    _angle_axis(panel.yaxis, "tilt")
    panel.legend()
    return figure


def cycle(binary: Any = None, *, periods: int = 2, steps: int = 200, **keywords: Any) -> "Figure":
    """The tilts, deltaphi and the tilt of L against time, with no radiation reaction.

    The tilts' axis runs from 0 to pi. For a small swing, plot the columns of `precessa.cycle`.
    """
    state = _state_in(_commands.describe(binary, **keywords))
    series = _commands.cycle(state, periods=periods, steps=steps)
    time = series["t"]
    if not np.isfinite(time).all():
        raise ValueError("the period of this binary is infinite")
    figure, panels = plt.subplots(3, figsize=(6.4, 5.6), sharex=True, layout="constrained")
    for hole, colour in _HOLE_COLOURS.items():
        panels[0].plot(time, series[f"theta{hole}"], color=colour, label=rf"$\theta_{hole}$")
    panels[0].set(ylim=(0, np.pi), title=_title(state, "r", "a", "e"))
    _angle_axis(panels[0].yaxis, "tilt")
    panels[0].legend(ncols=2)
    deltaphi = series["deltaphi"]
    wraps = np.flatnonzero(np.abs(np.diff(deltaphi)) > np.pi) + 1
    panels[1].plot(np.insert(time, wraps, np.nan), np.insert(deltaphi, wraps, np.nan), color="k")
    _angle_axis(panels[1].yaxis, r"$\Delta\Phi$", -np.pi)
    panels[2].plot(time, series["theta_L"], color="k")
    panels[2].set(xlabel="$t/M$", ylabel=r"$\theta_L$", xlim=(time[0], time[-1]))
    return figure


def phase_space(binary: Any = None, *, points: int = 301, **keywords: Any) -> "Figure":
    """All spin directions with the binary's chieff: the cycles, morphologies and resonances."""
    described = _commands.describe(binary, **keywords)
    state = _state_in(described)
    q, chi1, chi2, chieff = state["q"], state["chi1"], state["chi2"], described["chieff"].item()
    holes = (q, chi1, chi2) if q <= 1 else (1 / q, chi2, chi1)
    r = state["r"] if "r" in state else evaluate("ellipse", state["a"], state["e"])[0, 0]
    low, high = evaluate("deltachi_range", chieff, *holes)[:, 0]
    if not high - low > 1e-12:
        raise ValueError("with a zero spin, up-up or down-down, the phase space is a single point")
    edge = 1e-6 * (high - low)  # on the edges a spin is aligned, and has no azimuth
    deltachi, deltaphi = (
        np.linspace(low + edge, high - edge, points),
        np.linspace(-np.pi, np.pi, points),
    )
    theta1, theta2 = np.arccos(evaluate("tilt_cosines", deltachi[:, None], chieff, *holes))
    grid = _commands.describe(
        dict(zip(("q", "chi1", "chi2"), holes, strict=True)),
        theta1=theta1,
        theta2=theta2,
        deltaphi=deltaphi,
        r=r,
        columns=["morphology", "kappa_tilde"],
    )
    own = _commands.describe(state, columns=["deltachi", "kappa_tilde"])

    figure, panel = plt.subplots(figsize=(7.2, 4.2), layout="constrained")
    regions = {name: grid["morphology"] == name for name in _MORPHOLOGY_COLOURS}
    codes = np.select(list(regions.values()), list(range(len(regions))), np.nan)
    colours = ListedColormap(list(_MORPHOLOGY_COLOURS.values()))
    panel.pcolormesh(deltaphi, deltachi, codes, cmap=colours, vmin=-0.5, vmax=3.5, rasterized=True)
    for levels, colour, width in [
        (np.linspace(0.1, 0.9, 9), "0.45", 0.6),
        (own["kappa_tilde"], "k", 1.6),
    ]:
        panel.contour(
            deltaphi, deltachi, grid["kappa_tilde"], levels, colors=colour, linewidths=width
        )
    resonances = evaluate("resonant_angles", r, chieff, *holes).reshape(2, 3)
    minus, plus = evaluate("conserved", *resonances.T, r, *holes)[0]
    marks: dict[str, Any] = {"linestyle": "", "clip_on": False, "zorder": 3}
    panel.plot([-np.pi, np.pi], [minus, minus], "v", color="#a33a00", label=r"$\kappa_-$", **marks)
    panel.plot(0, plus, "^", color="#00507d", label=r"$\kappa_+$", **marks)
    azimuth = np.angle(np.exp(1j * state["deltaphi"])) * (1 if q <= 1 else -1)
    panel.plot(azimuth, own["deltachi"], "ko", label="this binary", **marks)
    patches = [Patch(color=_MORPHOLOGY_COLOURS[k], label=k) for k in regions if regions[k].any()]
    handles = [*patches, *panel.get_legend_handles_labels()[0]]
    panel.legend(handles=handles, loc="center left", bbox_to_anchor=(1.02, 0.5))
    panel.set(
        ylabel=r"$\delta\chi$", title=_title(state | {"chieff": chieff}, "chieff", "r", "a", "e")
    )
    _angle_axis(panel.xaxis, r"$\Delta\Phi$", -np.pi)
    return figure
