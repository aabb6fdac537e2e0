"""Measures of precession, frequencies, and the remnant."""

from collections.abc import Collection
from typing import Any

import numpy as np

from precessa._formulas import Array, Values, evaluate, value
from precessa._warnings import InputWarning, warn
from precessa.compat._arrays import chosen_form, floats
from precessa.compat._conversions import ANGLES, conserved_to_angles
from precessa.compat._cycles import binary_on, check_average, deltachisampling

Orders = Collection[float]
_SPIN_FITS = {
    f"HBR16_{orders}{suffix}": (index, bool(suffix))
    for index, orders in enumerate(["12", "33", "34"])
    for suffix in ("", "corr")
}


def chip_terms(theta1: Values, theta2: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """The chi_p that each spin alone would give."""
    return evaluate("chip_terms", theta1, theta2, 0, q, chi1, chi2)


def eval_chip_heuristic(
    theta1: Values, theta2: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """chi_p from the larger of the two `chip_terms`."""
    return value("chip_heuristic", theta1, theta2, 0, q, chi1, chi2)


def eval_chip_generalized(
    theta1: Values, theta2: Values, deltaphi: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """chi_p from the vector sum of both spins in the orbital plane."""
    return value("chip_generalized", theta1, theta2, deltaphi, q, chi1, chi2)


def eval_chip_averaged(
    kappa: Values, r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values, **kwargs: Any
) -> Array:
    """The time average of the generalized chi_p, to rounding whichever `method` is named."""
    check_average(**kwargs)
    return value("chip_averaged", *binary_on(kappa, r, chieff, q, chi1, chi2))


def eval_chip_rms(
    kappa: Values, r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """The root mean square of the generalized chi_p."""
    return value("chip_rms", *binary_on(kappa, r, chieff, q, chi1, chi2))


def eval_chip(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    deltachi: Values = None,
    kappa: Values = None,
    r: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    which: str = "averaged",
    **kwargs: Any,
) -> Array:
    """The "heuristic", "generalized", "averaged" or "rms" chi_p.

    Give r, q and the spins, with the angles or with kappa and chieff. deltachi is drawn if it is
    needed and not given.
    """
    form = chosen_form(locals(), ANGLES, "kappa chieff", "deltachi kappa chieff")
    check_average(**kwargs)
    if which in ("averaged", "rms"):
        if form > 0:
            return value(f"chip_{which}", *binary_on(kappa, r, chieff, q, chi1, chi2))
        return value(f"chip_{which}", q, chi1, chi2, theta1, theta2, deltaphi, r)
    if which not in ("heuristic", "generalized"):
        raise ValueError("which must be heuristic, generalized, averaged or rms")
    if form == 1:
        deltachi = deltachisampling(kappa, r, chieff, q, chi1, chi2)
    if form > 0:
        theta1, theta2, deltaphi = conserved_to_angles(deltachi, kappa, r, chieff, q, chi1, chi2)
    return value(f"chip_{which}", theta1, theta2, deltaphi, q, chi1, chi2)


def eval_nutation_freq(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """2 pi over the period."""
    return value("nutation_frequency", *binary_on(kappa, r, chieff, q, chi1, chi2))


def eval_bracket_omega(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """The time average of Omega_L."""
    return value("precession_frequency", *binary_on(kappa, r, chieff, q, chi1, chi2))


def eval_delta_omega(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """Half of Omega_L at deltachi- less that at deltachi+."""
    return value("precession_frequency_variation", *binary_on(kappa, r, chieff, q, chi1, chi2))


def eval_delta_theta(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """Half of theta_L at deltachi- less that at deltachi+."""
    return value("nutation_amplitude", *binary_on(kappa, r, chieff, q, chi1, chi2))


def eval_bracket_theta(
    kappa: Values, r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values, **kwargs: Any
) -> Array:
    """The time average of theta_L, to rounding whichever `method` is named."""
    check_average(**kwargs)
    return value("precession_amplitude", *binary_on(kappa, r, chieff, q, chi1, chi2))


def frequency_orders(PNorder: Orders) -> list[bool]:
    return [order in PNorder for order in (0, 1, 1.5, 2)]


def gwfrequency_to_pnseparation(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    fGW: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    M_msun: Values,
    PNorder: Orders = (0, 1, 1.5, 2),
) -> Array:
    """The separation at a wave frequency in Hz, for a total mass in solar masses."""
    omega = floats(fGW) / value("hertz", M_msun)
    return value(
        "axis_at_frequency",
        theta1,
        theta2,
        deltaphi,
        omega,
        0,
        q,
        chi1,
        chi2,
        *frequency_orders(PNorder),
    )


def pnseparation_to_gwfrequency(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    r: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    M_msun: Values,
    PNorder: Orders = (0, 1, 1.5, 2),
) -> Array:
    """The wave frequency in Hz at a separation; it inverts the opposite conversion only to 2PN."""
    omega = value(
        "orbital_frequency",
        theta1,
        theta2,
        deltaphi,
        r,
        0,
        q,
        chi1,
        chi2,
        *frequency_orders(PNorder),
    )
    return omega * value("hertz", M_msun)


def remnantmass(theta1: Values, theta2: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """The remnant's mass, in units of the binary's (Barausse, Morozova & Rezzolla 2012)."""
    return value("remnant_mass", theta1, theta2, 0, q, chi1, chi2)


def remnantspin(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    which: str = "HBR16_34corr",
) -> Array:
    """The remnant's dimensionless spin (Hofmann, Barausse & Rezzolla 2016)."""
    if which not in _SPIN_FITS:
        raise ValueError(f"which must be one of {', '.join(_SPIN_FITS)}")
    return value("remnant_spin", theta1, theta2, deltaphi, q, chi1, chi2, *_SPIN_FITS[which])


def remnantspindirection(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    r: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
) -> Array:
    """The angle from L to the remnant's spin, which is taken along J."""
    return value("theta_l", theta1, theta2, deltaphi, r, q, chi1, chi2)


def remnantkick(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    kms: bool = False,
    maxphase: bool = False,
    superkick: bool = True,
    hangupkick: bool = True,
    crosskick: bool = True,
    full_output: bool = False,
) -> Array:
    """The recoil in units of c, or in km/s; with `full_output`, rows of its size, x, y and z.

    The phase of the orbit at merger is drawn, unless `maxphase` asks for the largest kick.
    """
    if np.any(floats(q) > 1):
        warn("the fit of the kick is wrong for q > 1: exchange the two holes", InputWarning)
    binary = (theta1, theta2, deltaphi, q, chi1, chi2)
    phase = np.random.uniform(0, 2 * np.pi, np.broadcast(*binary).shape)
    kick = evaluate(
        "remnant_kick", *binary, 0 if maxphase else phase, superkick, hangupkick, crosskick, kms
    )
    return np.moveaxis(kick, 0, -1) if full_output else kick[0]
