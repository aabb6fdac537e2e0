"""The costly formulas for many binaries at once, through the program's SIMD kernels and threads.

Each function here takes a formula's arguments as rows, and gives its results. A binary that it
leaves NaN goes through the formula itself, which so decides all edge cases and warnings.
"""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from precessa import _engine
from precessa._formulas import KERNELS, Array, value
from precessa._native import run_batch

_HOLES = ("q", "chi1", "chi2")
_ANGLES = ("theta1", "theta2", "deltaphi")
_ROOTS = ("deltachi_minus", "deltachi_plus", "deltachi_3")


def _run(
    table: Mapping[str, Array], names: Sequence[str], inspirals: _engine.Inspirals | None = None
) -> Array:
    """Those columns of the result, with no warning. q > 1 and zero spins are left NaN."""
    rows = run_batch(table, names, inspirals, warns=False)
    found = np.array([rows[name] for name in names], dtype=np.float64)
    found[:, (table["q"] > 1) | (table["chi1"] == 0) | (table["chi2"] == 0)] = np.nan
    return found


def _quantities(names: Sequence[str], binary: Array) -> Array:
    table = dict(zip((*_HOLES, *_ANGLES, "r"), binary, strict=True))
    return _run(table, names)


def _binary_from(constants: Array) -> Array:
    """The binary is anywhere on its cycle, where the formula puts it midway."""
    table = dict(zip(("kappa", "r", "chieff", *_HOLES), constants, strict=True))
    return _run(table, (*_HOLES, *_ANGLES, "r"))


def _resonances(names: Sequence[str], arguments: Array) -> Array:
    """By way of the binary with that chieff whose tilts are equal."""
    r, chieff, q, chi1, chi2 = arguments
    with np.errstate(all="ignore"):
        tilt = np.arccos(chieff / value("chieff_range", q, chi1, chi2, index=1, quiet=True))
    return _quantities(names, np.array([q, chi1, chi2, tilt, tilt, np.ones_like(r), r]))


def _resonant_angles(arguments: Array) -> Array:
    names = [f"theta{hole}_kappa_{end}" for end in ("minus", "plus") for hole in (1, 2)]
    return np.insert(_resonances(names, arguments), [2, 4], [[np.pi], [0.0]], axis=0)


def _inspiral(arguments: Array) -> Array:
    table = dict(zip((*_HOLES, *_ANGLES, "a", "e"), arguments[:-2], strict=True))
    stop, phase = np.ascontiguousarray(arguments[-2:])
    is_circular = not table["e"].any()
    if is_circular:
        table["r"], _ = table.pop("a"), table.pop("e")
    orbit = ("r", "r") if is_circular else ("semi_latus_rectum", "e")
    names = (*_ANGLES, "deltachi", "kappa", "chieff", orbit[0], *_ROOTS, orbit[1], "q")
    found = _run(table, names, _engine.Inspirals("exact", stop, phase=phase))
    found[6] = value("u", found[6], found[-1], quiet=True)
    found[-2 if is_circular else -1 :] = 0  # e, and the status
    return found


KERNELS.update(
    inspiral=_inspiral,
    binary_from=_binary_from,
    resonant_kappas=partial(_resonances, ["kappa_minus", "kappa_plus"]),
    resonant_angles=_resonant_angles,
    roots=partial(_quantities, _ROOTS),
    period=partial(_quantities, ["tau"]),
    elliptic_parameter=partial(_quantities, ["elliptic_m"]),
)
for _name in (
    *("alpha", "chip_averaged", "chip_rms", "nutation_amplitude", "nutation_frequency"),
    *("precession_amplitude", "precession_frequency", "precession_frequency_variation"),
):
    KERNELS[_name] = partial(_quantities, [_name])
