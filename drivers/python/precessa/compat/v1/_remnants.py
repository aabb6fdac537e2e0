"""The remnant, from the spins near r = 10. Either hole may be the heavier."""

import numpy as np

from precessa._formulas import Values
from precessa.compat._estimators import _SPIN_FITS
from precessa.compat.v1._conventions import call

_ZETA = np.radians(145)  # between the kicks in the plane from the masses and from the spins


def _merging(*angles_and_spins: Values) -> tuple[Values, ...]:
    q, chi1, chi2, theta1, theta2, deltaphi, _ = call("v1_heavier_first", *angles_and_spins)
    return theta1, theta2, deltaphi, q, chi1, chi2


def finalmass(
    theta1: Values, theta2: Values, deltaPhi: Values, q: Values, S1: Values, S2: Values
) -> Values:
    """The mass, in units of the binary's (Barausse, Morozova & Rezzolla 2012)."""
    return call("remnant_mass", *_merging(theta1, theta2, deltaPhi, q, S1, S2))[0]


def finalspin(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    q: Values,
    S1: Values,
    S2: Values,
    which: str = "HBR16_34corr",
) -> Values:
    """The dimensionless spin (Hofmann, Barausse & Rezzolla 2016, or Barausse & Rezzolla 2009)."""
    if which != "BR09" and which not in _SPIN_FITS:
        raise ValueError(f"which must be one of BR09, {', '.join(_SPIN_FITS)}")
    binary = _merging(theta1, theta2, deltaphi, q, S1, S2)
    if which == "BR09":
        return call("remnant_spin_br09", *binary)[0]
    return call("remnant_spin", *binary, *_SPIN_FITS[which])[0]


def finalkick(
    theta1: Values,
    theta2: Values,
    deltaPhi: Values,
    q: Values,
    S1: Values,
    S2: Values,
    maxkick: bool = False,
    kms: bool = False,
    more: bool = False,
) -> Values:
    """The recoil in units of c, or in km/s; the phase at merger is drawn unless `maxkick`.

    With `more`, the kicks in the plane from the masses and from the spins follow, then x, y and z.
    """
    binary = _merging(theta1, theta2, deltaPhi, q, S1, S2)
    phase = 0 if maxkick else np.random.uniform(0, 2 * np.pi, np.shape(binary[0]))
    speed, x, y, z = call("remnant_kick", *binary, phase, True, True, True, kms)
    if not more:
        return speed
    from_spins = y / np.sin(_ZETA)
    return speed, x - from_spins * np.cos(_ZETA), from_spins, x, y, z
