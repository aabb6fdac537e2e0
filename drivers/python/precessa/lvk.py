"""The LVK's tilts at infinity, by the names and arguments of LALSuite's `tilts_at_infinity`.

Masses are in kg and in the detector frame, and frequencies in Hz. Arguments may be arrays, which
broadcast. The methods are those of Johnson-McDaniel, Kulkarni & Gupta 2022 (arXiv:2107.11902).
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from precessa import _commands, _engine, _units
from precessa._formulas import Array, Values, evaluate, unmasked, value
from precessa._tables import Table
from precessa._warnings import InputWarning, warn

__all__ = ["calc_tilts_at_infty_hybrid_evolve", "prec_avg_tilt_comp"]

_SOLAR_MASS_IN_KG = 1.988409870698051e30
# For a binary whose failure has been reported already.
_STAND_IN = dict(q=0.5, chi1=0, chi2=0, theta1=0, theta2=0, deltaphi=0, r=np.inf)
# They tune LALSuite's solver. Ours is exact.
_SOLVER_OPTIONS = {
    *("du", "du_fallback", "method", "method_fallback", "use_fallback", "use_solve_ivp"),
    *("ode_atol_base", "ode_atol_inplane_spin_scaling", "ode_atol_floor", "ode_rtol"),
    *("ode_atol_fallback", "ode_rtol_fallback", "solve_ivp_lsoda_min_step", "odefun_degree"),
    *("use_mpmath_fallback", "mpmath_dps", "ode_tol_mpmath", "polyroots_maxsteps", "version"),
    *("polyroots_extraprec", "imag_tol", "root_tol", "root_tol_raise_err", "lin_tol"),
    "lin_tol_fallback",
}


def _binaries(m1: Values, m2: Values, *rest: Values) -> dict[str, Array]:
    m1, m2, chi1, chi2, tilt1, tilt2, phi12, fref, _ = np.broadcast_arrays(
        *map(unmasked, (m1, m2, *rest))
    )
    if any(np.any((mass > 0) & (mass < 1e20)) for mass in (m1, m2)):
        raise ValueError(f"masses are in kg: multiply solar masses by {_SOLAR_MASS_IN_KG}")
    return {
        "q": m2 / m1,
        "chi1": chi1,
        "chi2": chi2,
        "theta1": tilt1,
        "theta2": tilt2,
        "deltaphi": np.fmod(phi12, 2 * np.pi),
        "total_mass": (m1 + m2) / _SOLAR_MASS_IN_KG,
        "f_ref": fref,
    }


def _evolved(binaries: dict[str, Array], **options: Any) -> Table:
    """The callers return no status, so a note that puts the result in doubt becomes a warning."""
    end = _commands.evolve(binaries, stars_as_black_holes=True, **options)
    if count := np.count_nonzero(end["status"] == "high_frequency"):
        (meaning,) = (text for name, _, text in _engine.statuses if name == "high_frequency")
        warn(f"in {count} of {end['status'].size} binaries, {meaning}", InputWarning)
    return end


def _mean_tilts(end: Table) -> tuple[Array, Array]:
    """The angles of the averaged cosines."""
    first, second, _ = evaluate("mean_tilts", *(end[name] for name in _STAND_IN), quiet=True)
    return first, second


def _averaged(binaries: dict[str, Array], Lf: Values, **options: Any) -> dict[str, Array]:
    if Lf is None:
        end = _evolved(binaries, to=np.inf, **options)
        return {"tilt1_inf": end["theta1"], "tilt2_inf": end["theta2"]}
    bounds = [(hole, bound) for hole in (1, 2) for bound in ("min", "max")]
    end = _evolved(
        binaries | {"r_final": value("separation", Lf, binaries["q"])},
        to="column:r_final",
        columns=[f"theta{hole}_{bound}" for hole, bound in bounds],
        **options,
    )
    tilts = {f"tilt{hole}_sep_{bound}": end[f"theta{hole}_{bound}"] for hole, bound in bounds}
    return tilts | dict(zip(("tilt1_sep_avg", "tilt2_sep_avg"), _mean_tilts(end), strict=True))


def _from_infinity(far: Mapping[str, Array], Lf: Values) -> dict[str, Array]:
    if Lf is None:
        return {"tilt1_inf": far["theta1"], "tilt2_inf": far["theta2"]}
    lost = np.isnan(far["theta1"])
    found = _averaged({k: np.where(lost, spare, far[k]) for k, spare in _STAND_IN.items()}, Lf)
    return {name: np.where(lost, np.nan, values) for name, values in found.items()}


def _check(options: dict[str, Any], failure_mode: str) -> None:
    if unknown := options.keys() - _SOLVER_OPTIONS:
        raise TypeError(f"unknown keyword '{min(unknown)}'")
    if failure_mode not in ("None", "NAN", "Error"):
        raise ValueError("failure_mode must be 'None', 'NAN' or 'Error'")


def _returned(tilts: dict[str, Array], is_scalar: bool, failure_mode: str) -> dict[str, Any]:
    failed = any(np.isnan(values).any() for values in tilts.values())
    if failed and failure_mode == "Error":
        raise RuntimeError("the evolution failed; the warning before this has the cause")
    if not is_scalar:
        return tilts
    return {k: None if failed and failure_mode == "None" else v.item() for k, v in tilts.items()}


def prec_avg_tilt_comp(
    m1: Values,
    m2: Values,
    chi1: Values,
    chi2: Values,
    tilt1: Values,
    tilt2: Values,
    phi12: Values,
    fref: Values,
    Lf: Values = None,
    *,
    LPNorder: float = 2,
    LPNspins: bool = True,
    failure_mode: str = "None",
    **kwargs: Any,
) -> dict[str, Any]:
    """The precession-averaged tilts at infinity: `tilt1_inf` and `tilt2_inf`.

    With `Lf`, an orbital angular momentum in units of the total mass squared, they are
    `tilt1_sep_min`, `tilt1_sep_max`, `tilt1_sep_avg` and the same for hole 2. `LPNorder` and
    `LPNspins` choose the terms of L at `fref`. In arrays, a failed binary has NaN.
    """
    _check(kwargs, failure_mode)
    if LPNorder not in (0, 1, 1.5, 2):
        raise ValueError("LPNorder must be 0, 1, 1.5 or 2")
    binaries = _binaries(m1, m2, chi1, chi2, tilt1, tilt2, phi12, fref, Lf)
    orders = [kept for kept in (0, 1, 1.5, 2) if kept <= LPNorder]
    model = "lalsuite" if LPNspins else "lvk"
    tilts = _averaged(binaries, Lf, frequency_model=model, frequency_orders=orders)
    return _returned(tilts, np.ndim(binaries["q"]) == 0, failure_mode)


def calc_tilts_at_infty_hybrid_evolve(
    m1: Values,
    m2: Values,
    chi1: Values,
    chi2: Values,
    tilt1: Values,
    tilt2: Values,
    phi12: Values,
    fref: Values,
    approx: str = "SpinTaylorT5",
    spinO: int = 6,
    lscorr: int = 1,
    verbose: bool = False,
    prec_only: bool = False,
    version: str = "v1",
    failure_mode: str = "None",
    *,
    Lf: Values = None,
    accelerated: bool = False,
    **kwargs: Any,
) -> dict[str, Any]:
    """The tilts at infinity, orbit-averaged from `fref` down to the speed 0.06 - 0.05 q².

    It adds `tilt1_transition`, `tilt2_transition`, `phi12_transition` and `f_transition`. They are
    None with `prec_only`, and None or NaN for a binary that starts at a lower speed. Both versions
    are one integration here, as "v2" is in LALSuite.

    With `accelerated` there is no transition. The tilts are those that a much later one would give,
    to 1e-5 in their cosines, and come some fifty times sooner.
    """
    _check(kwargs, failure_mode)
    if (approx, spinO, lscorr) != ("SpinTaylorT5", 6, 1) or version not in ("v1", "v2"):
        raise ValueError("only approx='SpinTaylorT5', spinO=6, lscorr=1 and version v1 or v2 exist")
    binaries = _binaries(m1, m2, chi1, chi2, tilt1, tilt2, phi12, fref, Lf)
    is_scalar = np.ndim(binaries["q"]) == 0
    names = ("tilt1_transition", "tilt2_transition", "phi12_transition", "f_transition")
    if prec_only and accelerated:
        raise ValueError("choose either prec_only or accelerated")
    if prec_only:
        return _returned(_averaged(binaries, Lf), is_scalar, failure_mode) | dict.fromkeys(names)
    if accelerated:
        far = _evolved(binaries, to=np.inf, method="accelerated", model="lvk")
        return _returned(_from_infinity(far, Lf), is_scalar, failure_mode) | dict.fromkeys(names)

    frequency, r = evaluate("lvk_transition", binaries["q"], binaries["total_mass"], quiet=True)
    # The first stop is the transition, on its near side whatever the rounding.
    rows = _commands.evolve(
        binaries | {"r_near": r * (1 - 1e-14)},
        to="column:r_near,inf",
        method="hybrid",
        model="lvk",
        stars_as_black_holes=True,
    )
    there, last = (
        {k: rows[k].reshape(-1, 2)[:, stop].reshape(r.shape) for k in _STAND_IN} for stop in (0, 1)
    )
    result = _returned(_from_infinity(last, Lf), is_scalar, failure_mode)

    crosses = binaries["f_ref"] > frequency
    transition = there["theta1"], there["theta2"], there["deltaphi"] % (2 * np.pi), frequency
    for name, values in zip(names, np.where(crosses, transition, np.nan), strict=True):
        result[name] = (None if np.isnan(values[0]) else values.item()) if is_scalar else values
    return result


_units.accept_quantities(globals(), m1="kg", m2="kg", fref="Hz")
