"""Conversions, and the ranges of the variables."""

from typing import Any

import numpy as np

from precessa._formulas import Values
from precessa._warnings import warn
from precessa.compat._arrays import components
from precessa.compat.v1._conventions import call, holes, needs_unequal_masses, pair

_SOLAR_MASS_IN_SECONDS = 6.67e-8 * 2e33 / 2.99e10**3  # version 1's, which is 1.3% high
_CUTOFFS_IN_HZ = {"ground": 10.0, "space": 1e-5}
_SMALLEST_J = 1e-20


def get_fixed(q: Values, chi1: Values, chi2: Values) -> tuple[Values, ...]:
    """M, m1, m2, S1 and S2."""
    m1, m2, _ = call("masses", q)
    return 1.0, m1, m2, call("spins", q, chi1, 0)[0], call("spins", q, 0, chi2)[1]


def get_L(r: Values, q: Values) -> Values:
    """The Newtonian orbital angular momentum."""
    return call("orbital_momentum", r, q)[0]


def ftor(f: Values, M_msun: Values) -> Values:
    """The Newtonian separation at a wave frequency in Hz, with version 1's constants."""
    return (np.pi * _SOLAR_MASS_IN_SECONDS * np.multiply(f, M_msun)) ** (-2 / 3)


def rtof(r: Values, M_msun: Values) -> Values:
    """The inverse of `ftor`."""
    return (ftor(1, M_msun) / r) ** 1.5


def cutoff(detector: str, M_msun: Values) -> tuple[Values, float]:
    """The separation and the frequency at which a "ground" or "space" detector's band begins."""
    if detector not in _CUTOFFS_IN_HZ:
        raise AssertionError("detector must be 'ground' or 'space'; ftor takes any frequency")
    return ftor(_CUTOFFS_IN_HZ[detector], M_msun), _CUTOFFS_IN_HZ[detector]


def from_the_angles(
    theta1: Values, theta2: Values, deltaphi: Values, q: Values, S1: Values, S2: Values, r: Values
) -> tuple[Values, ...]:
    """xi, J and S; for q = 1, cos varphi in place of S."""
    return tuple(call("v1_constants", theta1, theta2, deltaphi, *holes(q, S1, S2), r))


def from_the_angles_inf(
    theta1_inf: Values, theta2_inf: Values, q: Values, S1: Values, S2: Values
) -> tuple[Values, Values]:
    """xi and kappa_inf, from the tilts at infinity."""
    needs_unequal_masses(q, "a tilt at infinity")
    _, kappa, xi = call("conserved", theta1_inf, theta2_inf, 0, np.inf, *holes(q, S1, S2))
    return xi, kappa


def thetas_inf(
    xi: Values, kappa_inf: Values, q: Values, S1: Values, S2: Values
) -> tuple[Values, Values]:
    """The tilts at infinity."""
    needs_unequal_masses(q, "a tilt at infinity")
    theta1, theta2 = call("v1_binary_at_infinity", xi, kappa_inf, q, S1, S2)[3:5]
    return theta1, theta2


def build_angles(Lvec: Values, S1vec: Values, S2vec: Values) -> tuple[Values, ...]:
    """theta1, theta2, deltaphi and theta12 of three vectors; NaN where one of them is zero."""
    if any(np.shape(vector) != (3,) for vector in (Lvec, S1vec, S2vec)):
        raise ValueError("give three vectors of three components each")
    angles = call("angles_of", *components(Lvec, S1vec, S2vec))[:, 0]
    no_l, no_s1, no_s2 = (not np.any(vector) for vector in (Lvec, S1vec, S2vec))
    undefined = [no_l or no_s1, no_l or no_s2, no_l or no_s1 or no_s2, no_s1 or no_s2]
    if any(undefined):
        warn("a zero vector has no direction, so its angles are NaN")
    return tuple(np.where(undefined, np.nan, [*angles, call("theta12", *angles)[0]]))


def Sso_limits(S1: Values, S2: Values) -> tuple[Values, Values]:
    """The range of S, whatever J is."""
    return np.abs(np.subtract(S1, S2)), np.add(S1, S2)


def St_limits(
    J: Values, q: Values, S1: Values, S2: Values, r: Values, verbose: bool = False
) -> tuple[Values, Values]:
    """The range of S at this J, whatever xi is."""
    return pair("v1_spin_range", J, q, S1, S2, r)


def J_lim(
    q: Values, S1: Values, S2: Values, r: Values, verbose: bool = False
) -> tuple[Values, Values]:
    """The range of J, whatever xi is; 1e-20 stands for 0."""
    low, high = call("v1_momentum_range", q, S1, S2, r)
    return np.maximum(low, _SMALLEST_J), high


def J_allowed(xi: Values, q: Values, S1: Values, S2: Values, r: Values) -> tuple[Values, Values]:
    """The range of J at this xi, whose ends are the resonances."""
    high, _, _, _, low, _, _, _ = resonant_finder(xi, q, S1, S2, r, more=True)
    return low, high


def xi_lim(q: Values, S1: Values, S2: Values) -> tuple[Values, Values]:
    """The range of xi, whatever J is."""
    return pair("chieff_range", *holes(q, S1, S2))


def xi_allowed(
    J: Values,
    q: Values,
    S1: Values,
    S2: Values,
    r: Values,
    more: bool = False,
    verbose: bool = False,
) -> tuple[Values, ...]:
    """The range of xi at this J; with `more`, also S at both ends."""
    ends = pair("v1_xi_range", J, q, S1, S2, r)
    if not more:
        return ends
    return *ends, *(call("v1_spin_limits", xi, J, q, S1, S2, r).mean(axis=0) for xi in ends)


def xi_minus(S: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values) -> Values:
    """The smallest xi at these S and J."""
    return call("v1_potentials", S, J, q, S1, S2, r)[0]


def xi_plus(S: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values) -> Values:
    """The largest xi at these S and J."""
    return call("v1_potentials", S, J, q, S1, S2, r)[1]


def phase_xi(J: Values, q: Values, S1: Values, S2: Values, r: Values) -> tuple[Values, ...]:
    """How many morphologies occur at this J, and the two xi of change; if one, the range of xi."""
    return tuple(call("v1_transitions", J, q, S1, S2, r))


def kappainf_lim(S1: Values, S2: Values) -> tuple[Values, Values]:
    """The range of kappa_inf, whatever xi is."""
    return -np.add(S1, S2), np.add(S1, S2)


def kappainf_allowed(xi: Values, q: Values, S1: Values, S2: Values) -> tuple[Values, Values]:
    """The range of kappa_inf at this xi."""
    return pair("resonant_kappas", np.inf, xi, *holes(q, S1, S2))


def xiinf_allowed(kappa_inf: Values, q: Values, S1: Values, S2: Values) -> tuple[Values, Values]:
    """The range of xi at this kappa_inf."""
    return pair("v1_xi_range_at_infinity", kappa_inf, q, S1, S2)


def resonant_finder(
    xi: Values, q: Values, S1: Values, S2: Values, r: Values, more: bool = False
) -> tuple[Values, ...]:
    """theta1 and theta2 at deltaphi = 0, then at pi; with `more`, J and S precede each pair."""
    binary = holes(q, S1, S2)
    both = call("resonant_angles", r, xi, *binary)
    found: list[Any] = []
    for angles in (both[3:], both[:3]):
        if more:
            found += [*call("total_momentum", *angles, r, *binary)]
            found += [*call("total_spin", *angles, *binary)]
        found += [*angles[:2]]
    return tuple(found)


def updown(q: float, S1: float, S2: float) -> tuple[Values, Values]:
    """The larger and the smaller separation between which up-down is unstable; None for q = 1."""
    return (None, None) if q == 1 else pair("updown_instability", *holes(q, S1, S2))[::-1]
