"""Ranges, resonances, and the special configurations."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from precessa._formulas import Array, Values, evaluate, value
from precessa.compat._arrays import chosen_form, floats, inverseaffine
from precessa.compat._conversions import eval_r
from precessa.compat._cycles import deltachilimits_plusminus

_ALIGNMENTS = {
    name: (sign1, sign2)
    for first, sign1, mark1 in [("up", 1, "+"), ("down", -1, "-")]
    for second, sign2, mark2 in [("up", 1, "+"), ("down", -1, "-")]
    for name in (first[0] + second[0], f"{first}-{second}", first + second, mark1 + mark2)
}


def chiefflimits(q: Values, chi1: Values, chi2: Values) -> Array:
    """The smallest and the largest effective spin."""
    return evaluate("chieff_range", q, chi1, chi2)


def kappalimits_geometrical(r: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """The range of kappa, whatever chieff is."""
    return evaluate("kappa_range", r, q, chi1, chi2)


def kapparesonances(
    r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values, tol: float = 0.0001
) -> Array:
    """kappa- and kappa+, the two spin-orbit resonances. No case needs `tol`."""
    kappas = evaluate("resonant_kappas", r, chieff, q, chi1, chi2, quiet=True)
    if np.any(np.isnan(kappas[0]) & (np.abs(chieff) > chiefflimits(q, chi1, chi2)[1])):
        raise ValueError("chieff is outside chiefflimits(q, chi1, chi2)")
    if np.any(floats(q) > 1):
        raise ValueError("q must be at most 1")
    if np.isnan(kappas).any():
        return evaluate("resonant_kappas", r, chieff, q, chi1, chi2)  # for its warning
    return kappas


def kapparescaling(
    kappatilde: Values, r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """kappa from kappa-tilde, which is 0 at kappa- and 1 at kappa+."""
    return inverseaffine(kappatilde, *kapparesonances(r, chieff, q, chi1, chi2))


def kappalimits(
    r: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    enforce: bool = False,
    **kwargs: Any,
) -> Array:
    """The range of kappa, for a given chieff or for any. An impossible chieff always raises."""
    if chosen_form(locals(), "r q chi1 chi2", "r chieff q chi1 chi2") == 0:
        return kappalimits_geometrical(r, q, chi1, chi2)
    return kapparesonances(r, chieff, q, chi1, chi2, **kwargs)


def kappadiscriminant_coefficients(
    u: Values, chieff: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """The quintic in kappa whose roots include the resonances, highest power first."""
    return evaluate("kappa_discriminant", eval_r(u=u, q=q), chieff, q, chi1, chi2)[:0:-1]


def anglesresonances(r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """theta1, theta2 and deltaphi at kappa-, then at kappa+."""
    return evaluate("resonant_angles", r, chieff, q, chi1, chi2)


def angleresonances_endpoint(q: Values, chi1: Values, chi2: Values, chieff: Values) -> Array:
    """The limit of `anglesresonances` as r tends to 0."""
    return evaluate("resonant_endpoints", chieff, q, chi1, chi2)


def deltachilimits_definition(q: Values, chi1: Values, chi2: Values) -> Array:
    """The range of deltachi, whatever chieff is."""
    return chiefflimits(q, chi1, chi2)


def deltachilimits_rectangle(chieff: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """The range of deltachi, whatever kappa is."""
    return evaluate("deltachi_range", chieff, q, chi1, chi2)


def deltachilimits(
    kappa: Values = None,
    r: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    precomputedroots: Values = None,
) -> Array:
    """The narrowest range of deltachi that the given arguments fix."""
    form = chosen_form(locals(), "q chi1 chi2", "chieff q chi1 chi2", "kappa r chieff q chi1 chi2")
    if form == 0:
        return deltachilimits_definition(q, chi1, chi2)
    if form == 1:
        return deltachilimits_rectangle(chieff, q, chi1, chi2)
    return deltachilimits_plusminus(kappa, r, chieff, q, chi1, chi2, precomputedroots)


def rupdown(q: Values, chi1: Values, chi2: Values) -> Array:
    """The larger and the smaller separation between which up-down is unstable."""
    return evaluate("updown_instability", q, chi1, chi2)[::-1]


def updown_endpoint(q: Values, chi1: Values, chi2: Values) -> Array:
    """The angles that an up-down binary approaches as r tends to 0."""
    return evaluate("updown_endpoint", q, chi1, chi2)


def omegasq_aligned(r: Values, q: Values, chi1: Values, chi2: Values, which: Values) -> Array:
    """The squared frequency of small oscillations about "uu", "ud", "du" or "dd"."""
    names = np.asarray(which)
    if not set(names.flat) <= _ALIGNMENTS.keys():
        raise ValueError("which must be uu, ud, du or dd")
    signs = np.transpose([_ALIGNMENTS[name] for name in names.flat]).reshape(2, *names.shape)
    return value("omega_squared", r, q, chi1, chi2, *signs)


def widenutation_separation(q: Values, chi1: Values, chi2: Values) -> Array:
    """The separation below which a spin can swing from aligned to anti-aligned."""
    return value("wide_nutation_separation", q, chi1, chi2)


def widenutation_condition(r: Values, q: Values, chi1: Values, chi2: Values) -> NDArray[np.object_]:
    """Which spin can ("wide1", "wide2" or "nowide"), and the kappa and chieff that it needs."""
    hole, kappa, chieff = evaluate("wide_nutation", r, q, chi1, chi2, quiet=True)
    which = np.select([hole == 1, hole == 2], ["wide1", "wide2"], "nowide")
    return np.array([which, kappa, chieff], dtype=object)
