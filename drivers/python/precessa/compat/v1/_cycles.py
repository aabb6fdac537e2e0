"""A precession cycle, given by xi and J. For q = 1, cos varphi takes the place of S."""

import math
import random
from typing import NamedTuple

import numpy as np

from precessa import _engine
from precessa._formulas import Array, Values
from precessa._warnings import warn
from precessa.compat._arrays import as_vectors
from precessa.compat.v1._conventions import call, holes, needs_unequal_masses, pair

_MORPHOLOGIES = {"L0": -1.0, "C+": 0.0, "C-": 0.0, "Lpi": 1.0, "undefined": np.nan}


class _Place(NamedTuple):
    theta1: Array
    theta2: Array
    deltaphi: Array
    theta12: Array
    varphi: Array
    time: Array
    rate: Array
    deltachi: Array


def _place(S: Values, *cycle: Values) -> _Place:
    return _Place(*call("v1_place", S, *cycle))


def Sb_limits(
    xi: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values
) -> tuple[Values, Values]:
    """The smallest and the largest S of the cycle; for q = 1, its constant S twice."""
    return pair("v1_spin_limits", xi, J, q, S1, S2, r)


def parametric_angles(
    S: Values, J: Values, xi: Values, q: Values, S1: Values, S2: Values, r: Values
) -> tuple[Values, ...]:
    """theta1, theta2, deltaphi in [0, pi], and theta12."""
    return _place(S, xi, J, q, S1, S2, r)[:4]


def Jframe_projection(
    xi: Values, S: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values
) -> tuple[Array, ...]:
    """The vectors J, L, S1, S2 and S, with J along z and L in the x-z plane."""
    angles = _place(S, xi, J, q, S1, S2, r)[:3]
    Lvec, S1vec, S2vec = as_vectors(call("j_frame", *holes(q, S1, S2), *angles, r))
    Jvec = np.zeros_like(Lvec)
    Jvec[..., 2] = (Lvec + S1vec + S2vec)[..., 2]
    return Jvec, Lvec, S1vec, S2vec, S1vec + S2vec


def get_varphi(
    xi: Values, S: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values, sign: Values = 1
) -> Values:
    """The angle about S from L to S1, in [0, pi], times `sign`."""
    needs_unequal_masses(q, "varphi as a function of S")
    return _place(S, xi, J, q, S1, S2, r).varphi * sign


def find_morphology(xi: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values) -> Values:
    """-1 if deltaphi librates about 0, 0 if it circulates, and 1 if it librates about pi."""
    (codes,) = call("morphology", *call("v1_binary", xi, J, q, S1, S2, r))
    undefined = _engine.morphologies.index("undefined")
    if np.any(codes == undefined):
        warn("a binary with a zero spin or with aligned spins has no morphology, and gets NaN")
    kinds = [_MORPHOLOGIES[name] for name in _engine.morphologies]
    return np.take(kinds, np.nan_to_num(codes, nan=undefined).astype(int))


def precession_period(
    xi: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values
) -> Values:
    """The period of S."""
    return call("period", *call("v1_binary", xi, J, q, S1, S2, r))[0]


def alphaz(xi: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values) -> Values:
    """The angle that L turns about J in one period."""
    return call("alpha", *call("v1_binary", xi, J, q, S1, S2, r))[0]


def Omegaz(
    S: Values, xi: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values
) -> Values:
    """The rate at which L turns about J. For q = 1 it is constant, and S is not read."""
    deltachi = _place(np.where(np.equal(q, 1), 0, S), xi, J, q, S1, S2, r).deltachi
    return call("omega_l", *call("v1_binary", xi, J, q, S1, S2, r), deltachi)[0]


def dSdt(
    S: Values,
    xi: Values,
    J: Values,
    q: Values,
    S1: Values,
    S2: Values,
    r: Values,
    sign: Values = 1.0,
) -> Values:
    """The rate of S where deltaphi has this sign: for 1, S falls, or cos varphi rises."""
    return _place(S, xi, J, q, S1, S2, r).rate * sign


def dtdS(
    S: Values,
    xi: Values,
    J: Values,
    q: Values,
    S1: Values,
    S2: Values,
    r: Values,
    sign: Values = 1.0,
) -> Values:
    """1 over `dSdt`, which is infinite at the ends of the cycle."""
    with np.errstate(divide="ignore"):
        return 1 / dSdt(S, xi, J, q, S1, S2, r, sign)


def t_of_S(
    S_initial: Values,
    S_final: Values,
    Sb_min: Values,
    Sb_max: Values,
    xi: Values,
    J: Values,
    q: Values,
    S1: Values,
    S2: Values,
    r: Values,
    t_initial: Values = 0,
    sign: Values = 1.0,
) -> Values:
    """`t_initial` plus the integral of `dtdS`."""
    low, high = np.where(np.equal(q, 1), -1, Sb_min), np.where(np.equal(q, 1), 1, Sb_max)
    if any(np.any((low > S) | (high < S)) for S in (S_initial, S_final)):
        raise AssertionError("S must be from Sb_min to Sb_max; for q = 1, from -1 to 1")
    start, end = (_place(S, xi, J, q, S1, S2, r).time for S in (S_initial, S_final))
    return t_initial + (end - start) * sign


def samplingS(xi: Values, J: Values, q: Values, S1: Values, S2: Values, r: Values) -> Values:
    """S at a random time."""
    cycle = (xi, J, q, S1, S2, r)
    return call("v1_coordinate_at", draws(np.broadcast(*cycle).shape), *cycle)[0]


def draws(shape: tuple[int, ...]) -> Array:
    """From Python's generator, so that NumPy's serves the kicks alone, as in version 1."""
    return np.reshape([random.random() for _ in range(math.prod(shape))], shape)
