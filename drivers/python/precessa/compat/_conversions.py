"""Between masses, angles, conserved quantities and vectors."""

import numpy as np

from precessa._formulas import Array, Values, evaluate, value
from precessa.compat._arrays import arccos, as_vectors, chosen_form, components, floats

ANGLES = "theta1 theta2 deltaphi"


def eval_m1(q: Values) -> Array:
    """The heavier mass, in units of the total."""
    return value("masses", q, index=0)


def eval_m2(q: Values) -> Array:
    """The lighter mass, in units of the total."""
    return value("masses", q, index=1)


def eval_eta(q: Values) -> Array:
    """The symmetric mass ratio."""
    return value("masses", q, index=2)


def eval_q(m1: Values, m2: Values) -> Array:
    """The mass ratio m2/m1, which may not exceed 1."""
    q = floats(m2) / floats(m1)
    if np.any(q > 1):
        raise ValueError("m1 must be the heavier mass")
    return q


def eval_S1(q: Values, chi1: Values) -> Array:
    """The spin angular momentum of the heavier hole."""
    return value("spins", q, chi1, 0, index=0)


def eval_S2(q: Values, chi2: Values) -> Array:
    """The spin angular momentum of the lighter hole."""
    return value("spins", q, 0, chi2, index=1)


def eval_chi1(q: Values, S1: Values) -> Array:
    """The dimensionless spin of the heavier hole."""
    return floats(S1) / eval_S1(q, 1)


def eval_chi2(q: Values, S2: Values) -> Array:
    """The dimensionless spin of the lighter hole."""
    return floats(S2) / eval_S2(q, 1)


def eval_L(r: Values, q: Values) -> Array:
    """The Newtonian orbital angular momentum."""
    return value("orbital_momentum", r, q)


def eval_v(r: Values) -> Array:
    """The Newtonian orbital speed."""
    return value("speed", r)


def eval_u(r: Values, q: Values) -> Array:
    """u = 1/(2L)."""
    return value("u", r, q)


def eval_r(L: Values = None, u: Values = None, q: Values = None) -> Array:
    """The separation, from (L, q) or (u, q)."""
    if chosen_form(locals(), "L q", "u q") == 1:
        with np.errstate(divide="ignore"):
            L = 0.5 / floats(u)
    return value("separation", L, q)


def eval_chieff(theta1: Values, theta2: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """The effective spin."""
    return value("conserved", theta1, theta2, 0, np.inf, q, chi1, chi2, index=2, quiet=True)


def eval_deltachi(theta1: Values, theta2: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """The weighted spin difference."""
    return value("conserved", theta1, theta2, 0, np.inf, q, chi1, chi2, index=0, quiet=True)


def eval_deltachiinf(kappa: Values, chieff: Values, q: Values, chi1: Values, chi2: Values) -> Array:
    """The weighted spin difference at infinite separation."""
    return value("deltachi_at_infinity", kappa, chieff, q)


def eval_costheta1(deltachi: Values, chieff: Values, q: Values, chi1: Values) -> Array:
    """The cosine of the heavier hole's tilt."""
    return value("tilt_cosines", deltachi, chieff, q, chi1, 1, index=0)


def eval_costheta2(deltachi: Values, chieff: Values, q: Values, chi2: Values) -> Array:
    """The cosine of the lighter hole's tilt."""
    return value("tilt_cosines", deltachi, chieff, q, 1, chi2, index=1)


def eval_theta1(deltachi: Values, chieff: Values, q: Values, chi1: Values) -> Array:
    """The heavier hole's tilt."""
    return arccos(eval_costheta1(deltachi, chieff, q, chi1))


def eval_theta2(deltachi: Values, chieff: Values, q: Values, chi2: Values) -> Array:
    """The lighter hole's tilt."""
    return arccos(eval_costheta2(deltachi, chieff, q, chi2))


def eval_costheta12(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    deltachi: Values = None,
    kappa: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    r: Values = None,
) -> Array:
    """The cosine of the angle between the spins, from the three angles or from all the rest."""
    if chosen_form(locals(), ANGLES, "deltachi kappa r chieff q chi1 chi2") == 0:
        return value("theta12", theta1, theta2, deltaphi, index=1)
    return value("cos_theta12", deltachi, kappa, r, chieff, q, chi1, chi2)


def eval_theta12(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    deltachi: Values = None,
    kappa: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    r: Values = None,
) -> Array:
    """The angle between the spins, from the three angles or from all the rest."""
    if chosen_form(locals(), ANGLES, "deltachi kappa r chieff q chi1 chi2") == 0:
        return value("theta12", theta1, theta2, deltaphi)
    return arccos(value("cos_theta12", deltachi, kappa, r, chieff, q, chi1, chi2))


def eval_cosdeltaphi(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
) -> Array:
    """The cosine of the angle between the spins in the orbital plane; drawn at infinity."""
    return np.cos(eval_deltaphi(deltachi, kappa, r, chieff, q, chi1, chi2))


def eval_deltaphi(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    cyclesign: Values = 1,
) -> Array:
    """The angle between the spins in the orbital plane, with the sign of `cyclesign`."""
    return floats(conserved_to_angles(deltachi, kappa, r, chieff, q, chi1, chi2, cyclesign)[2])


def eval_costhetaL(deltachi: Values, kappa: Values, r: Values, chieff: Values, q: Values) -> Array:
    """The cosine of the angle between L and J."""
    return value("cos_theta_l", deltachi, kappa, r, chieff, q)


def eval_thetaL(deltachi: Values, kappa: Values, r: Values, chieff: Values, q: Values) -> Array:
    """The angle between L and J."""
    return arccos(eval_costhetaL(deltachi, kappa, r, chieff, q))


def eval_J(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    kappa: Values = None,
    r: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
) -> Array:
    """The total angular momentum, from the angles, r, q and the spins, or from (kappa, r, q)."""
    if chosen_form(locals(), f"{ANGLES} r q chi1 chi2", "kappa r q") == 0:
        return value("total_momentum", theta1, theta2, deltaphi, r, q, chi1, chi2)
    return value("total_momentum_from_kappa", kappa, r, q)


def eval_kappa(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    J: Values = None,
    r: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
) -> Array:
    """The asymptotic angular momentum, from the angles, r, q and the spins, or from (J, r, q)."""
    if chosen_form(locals(), f"{ANGLES} r q chi1 chi2", "J r q") == 0:
        return value("conserved", theta1, theta2, deltaphi, r, q, chi1, chi2, index=1)
    return value("kappa_from_total_momentum", J, r, q)


def eval_S(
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
) -> Array:
    """The total spin, from the angles, q and the spins, or from (deltachi, kappa, r, chieff, q)."""
    if chosen_form(locals(), f"{ANGLES} q chi1 chi2", "deltachi kappa r chieff q") == 0:
        return value("total_spin", theta1, theta2, deltaphi, q, chi1, chi2)
    return value("total_spin_from_kappa", deltachi, kappa, r, chieff, q)


def eval_cyclesign(
    ddeltachidt: Values = None,
    deltaphi: Values = None,
    Lvec: Values = None,
    S1vec: Values = None,
    S2vec: Values = None,
) -> Array:
    """+1 while deltachi rises and -1 while it falls, from its rate, deltaphi or the vectors."""
    form = chosen_form(locals(), "ddeltachidt", "deltaphi", "Lvec S1vec S2vec")
    if form == 2:
        return np.sign(floats(np.sum(np.cross(Lvec, S1vec) * S2vec, axis=-1)))
    return np.sign(floats(deltaphi if form == 1 else ddeltachidt))


def conserved_to_angles(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    cyclesign: Values = 1,
) -> Array:
    """theta1, theta2 and deltaphi. At infinity the size of deltaphi is drawn."""
    given = (deltachi, kappa, r, chieff, q, chi1, chi2)
    shape = np.broadcast(*given, cyclesign).shape
    phase = np.random.uniform(0, 0.5, shape) if np.isinf(r).any() else np.full(shape, 0.25)
    angles = evaluate("angles_from", *given, phase)
    angles[2] = np.sign(cyclesign) * np.abs(angles[2])
    if (lost := np.isnan(angles[0])).any():  # the tilts need no kappa
        with np.errstate(invalid="ignore"):
            angles[0] = np.where(lost, eval_theta1(deltachi, chieff, q, chi1), angles[0])
            angles[1] = np.where(lost, eval_theta2(deltachi, chieff, q, chi2), angles[1])
    return angles


def angles_to_conserved(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    r: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    full_output: bool = False,
) -> Array:
    """deltachi, kappa and chieff; with `full_output` also cyclesign, which is NaN at infinity."""
    conserved = evaluate("conserved", theta1, theta2, deltaphi, r, q, chi1, chi2)
    if not full_output:
        return conserved
    sign = np.where(np.isinf(r), np.nan, np.sign(deltaphi))
    return np.stack(np.broadcast_arrays(*conserved, sign))


def vectors_to_angles(Lvec: Values, S1vec: Values, S2vec: Values) -> Array:
    """theta1, theta2 and deltaphi."""
    return evaluate("angles_of", *components(Lvec, S1vec, S2vec))


def vectors_to_conserved(
    Lvec: Values, S1vec: Values, S2vec: Values, q: Values, full_output: bool = False
) -> Array:
    """As `angles_to_conserved`, from the three angular momenta."""
    q, chi1, chi2, theta1, theta2, deltaphi, r = evaluate(
        "binary_of", *components(Lvec, S1vec, S2vec), q
    )
    return angles_to_conserved(theta1, theta2, deltaphi, r, q, chi1, chi2, full_output)


def vectors_to_Jframe(Lvec: Values, S1vec: Values, S2vec: Values) -> Array:
    """L, S1 and S2, turned so that J is along z and L in the x-z plane."""
    return as_vectors(evaluate("to_j_frame", *components(Lvec, S1vec, S2vec)))


def vectors_to_Lframe(Lvec: Values, S1vec: Values, S2vec: Values) -> Array:
    """L, S1 and S2, turned so that L is along z and S1 in the x-z plane."""
    return as_vectors(evaluate("to_l_frame", *components(Lvec, S1vec, S2vec)))


def angles_to_Jframe(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    r: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
) -> Array:
    """L, S1 and S2, with J along z and L in the x-z plane."""
    return as_vectors(evaluate("j_frame", q, chi1, chi2, theta1, theta2, deltaphi, r))


def angles_to_Lframe(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    r: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
) -> Array:
    """L, S1 and S2, with L along z and S1 in the x-z plane."""
    return as_vectors(evaluate("l_frame", q, chi1, chi2, theta1, theta2, deltaphi, r))


def conserved_to_Jframe(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    cyclesign: Values = 1,
) -> Array:
    """As `angles_to_Jframe`, from the conserved quantities."""
    theta1, theta2, deltaphi = conserved_to_angles(
        deltachi, kappa, r, chieff, q, chi1, chi2, cyclesign
    )
    return angles_to_Jframe(theta1, theta2, deltaphi, r, q, chi1, chi2)


def conserved_to_Lframe(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    cyclesign: Values = 1,
) -> Array:
    """As `angles_to_Lframe`, from the conserved quantities."""
    theta1, theta2, deltaphi = conserved_to_angles(
        deltachi, kappa, r, chieff, q, chi1, chi2, cyclesign
    )
    return angles_to_Lframe(theta1, theta2, deltaphi, r, q, chi1, chi2)
