"""What the circular and the eccentric inspirals share.

A start has a value for each binary. A grid has a row of separations, or of semi-major axes, for
each binary, and so has everything in a track.
"""

import math
import operator
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from precessa import _engine, _native
from precessa._formulas import Array, Values, are_numbers, evaluate, unmasked, value
from precessa._warnings import warn
from precessa.compat._arrays import floats
from precessa.compat._conversions import angles_to_Lframe, conserved_to_angles, vectors_to_angles

Track = dict[str, Array]
Orders = Collection[float]

FLUX_ORDERS = (0, 1, 1.5, 2, 2.5, 3, 3.5)
VECTORS = ("Lh", "S1h", "S2h")
_ANGLES = ("theta1", "theta2", "deltaphi")
_AVERAGED = (*_ANGLES, "deltachi", "kappa", "chieff", "u")
_ROOTS = ("deltachiminus", "deltachiplus", "deltachi3")
_INSPIRAL = _engine.formulas["inspiral"]
_IS_FAILURE = np.array([is_failure for _, is_failure, _ in _engine.statuses])
_ODEINT_OPTIONS = {
    *("rtol", "atol", "h0", "hmax", "hmin", "mxstep", "mxhnil", "mxordn", "mxords", "tcrit"),
    *("full_output", "printmessg", "ixpr", "Dfun", "col_deriv", "ml", "mu"),
}


class Start(NamedTuple):
    q: Array
    chi1: Array
    chi2: Array
    theta1: Array
    theta2: Array
    deltaphi: Array


class Equations(NamedTuple):
    """The orders that the orbit-averaged equations keep, and the error that is allowed."""

    precession: Orders = (0, 0.5)
    flux: Orders = FLUX_ORDERS
    tolerance: float = 1e-8

    def terms(self) -> tuple[int, bool]:
        if 0 not in self.precession or 0 not in self.flux:
            raise ValueError("PNorderpre and PNorderrad must include 0, the leading order")
        return sum(1 << int(2 * n) for n in FLUX_ORDERS if n in self.flux), 0.5 in self.precession


def tolerance_in(odeint_kwargs: Mapping[str, Any]) -> float:
    """The other options of SciPy's odeint tune a stepper that is not used here."""
    if unknown := odeint_kwargs.keys() - _ODEINT_OPTIONS:
        raise TypeError(f"unknown keyword '{min(unknown)}'")
    given = [np.min(odeint_kwargs[k]) for k in ("rtol", "atol") if odeint_kwargs.get(k) is not None]
    return float(max(given)) if given else Equations().tolerance


def grid_of(stops: Values) -> Array:
    grid = np.array(stops, dtype=np.float64, ndmin=2)
    if grid.ndim > 2:
        raise ValueError("give one row of separations, or one for each binary")
    if grid.shape[1] > 2:
        before, after = grid[:, :-1], grid[:, 1:]
        if ((before < after).any(axis=1) & (before > after).any(axis=1)).any():
            raise ValueError("the separations of each binary must be monotonic")
    return grid


def per_binary(grid: Array, *values: Values) -> tuple[Array, Array]:
    """The grid and the values, with as many binaries in each."""
    if any(item is None for item in values):
        raise TypeError("give q, chi1 and chi2")
    (count,) = np.broadcast(grid[:, 0], *values).shape
    columns = np.empty((len(values), count))
    for i, item in enumerate(values):
        columns[i] = unmasked(item)
    return grid if len(grid) == count else np.repeat(grid, count, axis=0), columns


def angles_in(given: Mapping[str, Values], r: Array) -> Iterable[Values]:
    """The starting angles from an inspiral's arguments, whose form has been checked."""
    if given["theta1"] is not None:
        return given["theta1"], given["theta2"], given["deltaphi"]
    if given.get("Lh") is not None:
        return vectors_to_angles(*(given[name] for name in VECTORS))
    kappa, chieff, q, chi1, chi2 = (given[k] for k in ("kappa", "chieff", "q", "chi1", "chi2"))
    if given.get("deltachi") is None:
        # A hybrid may follow the cycle from this very place, which a kernel would draw.
        is_hybrid = "rswitch" in given or "aswitch" in given
        return evaluate("binary_from", kappa, r, chieff, q, chi1, chi2, bulk=not is_hybrid)[3:6]
    sign = given.get("cyclesign", 1)
    return conserved_to_angles(given["deltachi"], kappa, r, chieff, q, chi1, chi2, sign)


def start_in(given: Mapping[str, Values], grid: Array, r: Array) -> tuple[Array, Start]:
    grid, columns = per_binary(grid, given["q"], given["chi1"], given["chi2"], *angles_in(given, r))
    if (columns[0] > 1).any():
        raise ValueError("q must be at most 1; precessa.evolve takes either order")
    np.fmod(columns[-1], 2 * np.pi, out=columns[-1])  # deltaphi may have made whole turns
    return grid, Start(*columns)


def outputs(track: Track, start: Start, names: str, requested: Iterable[str] | None) -> Track:
    everything = {**track, "q": start.q, "chi1": start.chi1, "chi2": start.chi2}
    return chosen(
        {name: everything[name] for name in names.split() if name in everything}, requested
    )


def chosen(track: Track, requested: Iterable[str] | None) -> Track:
    if requested is None:
        return track
    wanted = {requested} if isinstance(requested, str) else set(requested)
    return {name: values for name, values in track.items() if name in wanted}


def _report_failures(found: Array, enforce: bool) -> None:
    """Of the formula "inspiral", with a row for each binary."""
    if (failed := np.isnan(found[0])).any():
        codes = found[-1][failed & ~np.isnan(found[-1])].astype(int)
        causes = [_engine.statuses[code][2] for code in np.unique(codes) if _IS_FAILURE[code]]
        cause = "; ".join(causes) or "their start is NaN, or no binary has it"
        message = f"{failed.any(axis=1).sum()} of {len(failed)} inspirals failed: {cause}"
        if enforce:
            raise ValueError(message)
        warn(message)


def precession_averaged(start: Start, a: Array, e: Values, enforce: bool) -> Track:
    """At every stop, the first too, the phase of the precession is drawn."""
    binary = [column[:, None] for column in start]
    found = evaluate("inspiral", *binary, a[:, :1], e, a, np.random.random(a.shape), quiet=True)
    _report_failures(found, enforce)
    return dict(zip((*_AVERAGED, *_ROOTS, "e"), found, strict=False))


def is_plain(binary: tuple[Values, ...], r: Values) -> bool:
    """Whether the members of a Start are single numbers, and they and `r` need no more checks."""
    return (
        are_numbers(binary)
        and binary[0] <= 1
        and abs(binary[-1]) < 2 * math.pi
        and math.isfinite(sum(binary))
        and type(r) in (list, tuple)
        and len(r) > 1
        and are_numbers(r)
        and (all(map(operator.ge, r, r[1:])) or all(map(operator.le, r, r[1:])))
    )


def one_precession_averaged(binary: tuple[float, ...], r: Values, enforce: bool) -> Track:
    """The whole result for a circular binary that `is_plain`, in the fewest calls of NumPy."""
    inputs = np.empty((10, 1, len(r)))
    inputs.T[:] = (*binary, r[0], 0, 0, 0)
    inputs[8, 0], inputs[9, 0] = r, np.random.random(len(r))
    found = np.empty((_INSPIRAL.outputs, 1, len(r)))
    if _INSPIRAL.evaluate(inputs[:, 0], found[:, 0]):
        _report_failures(found, enforce)
    return {
        "theta1": found[0],
        "theta2": found[1],
        "deltaphi": found[2],
        "deltachi": found[3],
        "kappa": found[4],
        "r": inputs[8],
        "u": found[6],
        "deltachiminus": found[7],
        "deltachiplus": found[8],
        "deltachi3": found[9],
        "chieff": found[5, :, 0],
        "q": inputs[0, :, 0],
        "chi1": inputs[1, :, 0],
        "chi2": inputs[2, :, 0],
    }


def _rotation(old: Array, new: Array) -> Array:
    """The matrices M for which old @ M is nearest to new, for rows of vectors (Kabsch 1976)."""
    overlap = np.swapaxes(old, -1, -2) @ new
    left, _, right = np.linalg.svd(np.nan_to_num(overlap))
    left[..., -1] *= np.linalg.det(left @ right)[..., None]
    return floats(left @ right)


def unit_vectors(theta1: Array, theta2: Array, deltaphi: Array) -> Array:
    """Along L, S1 and S2 in the L frame, as the rows of a matrix for each binary."""
    vectors = np.moveaxis(angles_to_Lframe(theta1, theta2, deltaphi, 1, 1, 1, 1), 0, -2)
    return floats(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))


def turned_to(track: Track, first: Array) -> Track:
    """The vectors of `track` in the frame where they start along the rows of `first`."""
    vectors = np.stack([track[name] for name in VECTORS], axis=-2)
    first = first / np.linalg.norm(first, axis=-1, keepdims=True)
    turned = vectors @ _rotation(vectors[:, 0], first)[:, None]
    return dict(zip(VECTORS, np.moveaxis(turned, -2, 0), strict=True))


def given_vectors(*vectors: Values) -> Array:
    return np.stack(np.broadcast_arrays(*map(np.atleast_2d, vectors)), axis=-2)


def _directions(found: Track, has_zero_spin: bool) -> Track:
    vectors = np.stack(
        [np.stack([found[f"{v}_{axis}"] for axis in "xyz"], -1) for v in ("Lhat", "chi1", "chi2")],
        axis=-2,
    )
    if has_zero_spin:  # its direction follows from the angles
        units = unit_vectors(*(found[name] for name in _ANGLES))
        vectors = units @ _rotation(units, vectors)
    vectors /= np.linalg.norm(vectors, axis=-1, keepdims=True)
    return dict(zip(VECTORS, np.moveaxis(vectors, -2, 0), strict=True))


def _follow(
    start: Start, r: Array, e: Array | None, grid: Array, method: str, **more: Any
) -> Track:
    """From the separations `r` through the stops of `grid`. Circular if `e` is None."""
    binaries = start._asdict() | ({"r": r} if e is None else {"a": r, "e": e})
    inspirals = _engine.Inspirals(method, grid.ravel(), grid.shape[1], **more)
    rows = _native.run_batch(binaries, ["deltachi"], inspirals)
    track = {name: column.reshape(grid.shape) for name, column in rows.items()}
    u = value("u", track.get("semi_latus_rectum", grid), track["q"])
    return track | {"u": u, "cyclesign": np.sign(track["deltaphi"])}


def orbit_averaged(
    start: Start, grid: Array, e: Array | None, equations: Equations, with_vectors: bool
) -> Track:
    """Circular if `e` is None. The vectors are in the J frame of the start."""
    shared = grid[:1, (grid == grid[:1]).all(axis=0)]
    if not np.all((shared > 1) & (shared < np.inf)):
        raise ValueError("the orbit average needs finite separations above 1, in units of M")
    options = dict(tolerance=equations.tolerance, terms=equations.terms(), vectors=with_vectors)
    track = _follow(start, grid[:, 0], e, grid, "orbit", **options)
    if with_vectors:
        track |= _directions(track, not (start.chi1.all() and start.chi2.all()))
    return track


def wants_vectors(requested: Iterable[str] | None) -> bool:
    return requested is None or any(name in requested for name in VECTORS)


def hybrid(start: Start, grid: Array, e: Array | None, switch: Values, tolerance: float) -> Track:
    """Precession-averaged at and above the switch, and orbit-averaged below it."""
    switch = np.broadcast_to(floats(switch), len(grid))[:, None]
    if not np.all((switch > grid.min(1, keepdims=True)) & (switch < grid.max(1, keepdims=True))):
        raise ValueError("the switch must lie between the first and the last separation")
    # A path is handed over at the phase of its first stop, so each gets one for that, at its start.
    stops = np.hstack([grid[:, :1], grid])
    phase = np.empty(stops.shape)
    inwards = grid[:, 0] > grid[:, -1]
    phase[inwards] = np.roll(np.random.random(stops[inwards].shape), 1, axis=1)
    phase[~inwards] = np.random.random(stops[~inwards].shape)
    return hybrid_through(start, e, stops, phase, np.nextafter(switch, 0), tolerance)


def hybrid_through(
    start: Start, e: Array | None, stops: Array, phase: Array, switch: Values, tolerance: float
) -> Track:
    """The first stop is the start, and is left out. Its phase is that at an inward switch."""
    switch = np.broadcast_to(switch, stops.shape).flatten()
    options = dict(phase=phase.ravel(), switch=switch, tolerance=tolerance)
    track = _follow(start, stops[:, 0], e, stops, "hybrid", **options)
    return {name: values[:, 1:] for name, values in track.items()}
