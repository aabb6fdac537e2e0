"""The functions of eccentric binaries that are more than a circular one at r = a (1 - e²)."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from precessa._formulas import Array, Values, evaluate, value
from precessa.compat import _conversions, _legs
from precessa.compat._arrays import chosen_form, floats
from precessa.compat._conversions import ANGLES, eval_r, eval_u
from precessa.compat._estimators import frequency_orders
from precessa.compat._inspirals import (
    AVERAGED_STARTS,
    HOLES,
    HYBRID_STARTS,
    ORBIT_STARTS,
    Names,
    method_named,
    squeezed_vectors,
)
from precessa.compat._legs import FLUX_ORDERS, VECTORS, Equations, Orders, Track


def eval_a(
    L: Values = None, u: Values = None, uc: Values = None, e: Values = None, q: Values = None
) -> Array:
    """The semi-major axis, from (L, e, q), (u, e, q) or (uc, q); uc is u of a circular orbit."""
    if chosen_form(locals(), "L q", "u q", "uc q") == 2:
        return eval_r(u=uc, q=q)
    return eval_r(L, u, q) / value("ellipse", 1, e)


def eval_e(
    L: Values = None, u: Values = None, uc: Values = None, a: Values = None, q: Values = None
) -> Array:
    """The eccentricity, from (L, a, q), (u, a, q) or (u, uc, q)."""
    if chosen_form(locals(), "L a q", "u a q", "u uc q") < 2:
        return value("eccentricity", a, eval_r(L, u, q))
    e = value("eccentricity", eval_r(u=uc, q=q), eval_r(u=u, q=q))
    return e.reshape(np.broadcast(u, uc, q).shape)[()]


def implicit(u: Values, uc: Values) -> Array:
    """A function of u and uc that is constant along Peters' inspiral."""
    return value("peters_constant", u, uc).reshape(np.broadcast(u, uc).shape)[()]


def vectors_to_conserved(
    Lvec: Values,
    S1vec: Values,
    S2vec: Values,
    a: Values,
    e: Values,
    q: Values,
    full_output: bool = False,
) -> Array:
    """deltachi, kappa and chieff. The length of L fixes a (1 - e²), so `a` and `e` are not read."""
    return _conversions.vectors_to_conserved(Lvec, S1vec, S2vec, q, full_output)


def omega_to_a(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    omega: Values,
    e: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    PNorder: Orders = (0, 1, 1.5, 2),
) -> Array:
    """The semi-major axis at a mean azimuthal frequency."""
    return value(
        "axis_at_frequency",
        theta1,
        theta2,
        deltaphi,
        omega,
        e,
        q,
        chi1,
        chi2,
        *frequency_orders(PNorder),
    )


def a_to_omega(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    a: Values,
    e: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    PNorder: Orders = (0, 1, 1.5, 2),
) -> Array:
    """The mean azimuthal frequency; the inverse of `omega_to_a` only to 2PN."""
    return value(
        "orbital_frequency",
        theta1,
        theta2,
        deltaphi,
        a,
        e,
        q,
        chi1,
        chi2,
        *frequency_orders(PNorder),
    )


def gwfrequency_maxharmonic(e: Values, method: str = "W03") -> Array:
    """The harmonic with most power, by the fit of Wen 2003 ("W03") or Hamers 2021 ("H21")."""
    if method not in ("W03", "H21"):
        raise ValueError("method must be W03 or H21")
    return value("peak_harmonics", e, index=int(method == "H21")).reshape(np.shape(e))[()]


def a_to_gwfrequency(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    a: Values,
    e: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    M_msun: Values,
    harmonic: Values = 2,
    PNorder: Orders = (0, 1, 1.5, 2),
) -> Array:
    """The frequency of a harmonic in Hz, for a total mass in solar masses."""
    omega = a_to_omega(theta1, theta2, deltaphi, a, e, q, chi1, chi2, PNorder)
    return floats(harmonic) / 2 * omega * value("hertz", M_msun)


def gwfrequency_to_a(
    theta1: Values,
    theta2: Values,
    deltaphi: Values,
    fgw: Values,
    e: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    M_msun: Values,
    harmonic: Values = 2,
    PNorder: Orders = (0, 1, 1.5, 2),
) -> Array:
    """The semi-major axis at which a harmonic has this frequency in Hz."""
    omega = 2 / floats(harmonic) * floats(fgw) / value("hertz", M_msun)
    return omega_to_a(theta1, theta2, deltaphi, omega, e, q, chi1, chi2, PNorder)


def _start(given: dict[str, Values], forms: Iterable[str]) -> tuple[Array, Array, _legs.Start]:
    chosen_form(given, *forms)
    form = chosen_form(given, "a e", "uc e", "uc u")
    q = floats(given["q"])
    a = (
        _legs.grid_of(given["a"])
        if form == 0
        else eval_r(u=_legs.grid_of(given["uc"]), q=q[:, None])
    )
    e = eval_e(u=given["u"], a=a[:, 0], q=q) if form == 2 else given["e"]
    a, (e,) = _legs.per_binary(a, e)
    a, start = _legs.start_in(given, a, value("ellipse", a[:, 0], e))
    return a, np.broadcast_to(e, len(a)), start


def _axes(a: Array, start: _legs.Start) -> Track:
    return {"a": a, "uc": eval_u(a, start.q[:, None])}


def inspiral_precav(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    deltachi: Values = None,
    kappa: Values = None,
    a: Values = None,
    e: Values = None,
    u: Values = None,
    uc: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    requested_outputs: Names = None,
    enforce: bool = False,
    **odeint_kwargs: Any,
) -> Track:
    """The precession-averaged inspiral along Peters' relation.

    `a` or `uc` holds the start and the stops, and `e` or `u` is that of the start. The rest is as
    for circular orbits.
    """
    a, e, start = _start(locals(), (*AVERAGED_STARTS, ORBIT_STARTS[1]))
    _legs.tolerance_in(odeint_kwargs)
    track = _legs.precession_averaged(start, a, e[:, None], enforce) | _axes(a, start)
    track["chieff"] = track["chieff"][:, 0]
    names = f"{ANGLES} deltachi kappa a e uc u deltachiminus deltachiplus deltachi3 chieff {HOLES}"
    return _legs.outputs(track, start, names, requested_outputs)


def rhs_orbav(
    allvars: Values,
    a: Values,
    q: Values,
    m1: Values,
    m2: Values,
    eta: Values,
    chi1: Values,
    chi2: Values,
    S1: Values,
    S2: Values,
    PNorderpre: Orders = (0, 0.5),
    PNorderrad: Orders = FLUX_ORDERS[:-1],
) -> Array:
    """The derivatives in a of one binary's three unit vectors, periastron, e² and time."""
    terms = Equations(PNorderpre, PNorderrad).terms()
    return evaluate("eccentric_slopes", *allvars[:9], a, allvars[10], q, chi1, chi2, *terms)[:, 0]


def integrator_orbav(
    Lhinitial: Values,
    S1hinitial: Values,
    S2hinitial: Values,
    delta_lambda: Values,
    a: Values,
    e: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    PNorderpre: Orders = (0, 0.5),
    PNorderrad: Orders = FLUX_ORDERS[:-1],
    **odeint_kwargs: Any,
) -> list[Array]:
    """The variables of `rhs_orbav` at each a, for each binary. Here `e` is the square of e."""
    track = inspiral_orbav(
        Lh=Lhinitial,
        S1h=S1hinitial,
        S2h=S2hinitial,
        delta_lambda=delta_lambda,
        a=a,
        e=np.sqrt(e),
        q=q,
        chi1=chi1,
        chi2=chi2,
        PNorderpre=PNorderpre,
        PNorderrad=PNorderrad,
        **odeint_kwargs,
    )
    vectors = [track[name].reshape(*track["t"].shape, 3) for name in VECTORS]
    return list(np.dstack([*vectors, track["delta_lambda"], track["e"] ** 2, track["t"]]))


def _periastron(track: Track, equations: Equations) -> Array:
    """The periastron's advance since the start, summed over the stretches between the stops."""
    states = [track[name][:, :-1] for name in f"{HOLES} {ANGLES} a e".split()]
    stops = np.where(np.isnan(track["theta1"]), np.nan, track["a"])[:, 1:]
    steps = value("periastron_advance", *states, stops, *equations.terms())
    return np.pad(np.cumsum(steps, axis=1), [(0, 0), (1, 0)])


def inspiral_orbav(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    Lh: Values = None,
    S1h: Values = None,
    S2h: Values = None,
    delta_lambda: Values = 0,
    deltachi: Values = None,
    kappa: Values = None,
    a: Values = None,
    e: Values = None,
    uc: Values = None,
    u: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    cyclesign: Values = 1,
    PNorderpre: Orders = (0, 0.5),
    PNorderrad: Orders = FLUX_ORDERS,
    requested_outputs: Names = None,
    **odeint_kwargs: Any,
) -> Track:
    """The orbit-averaged inspiral, also averaged over the advance of the periastron.

    `delta_lambda` only sets the zero of that advance. Vectors are in the frame of those given, or
    else in the L frame of the start.
    """
    a, e, start = _start(locals(), ORBIT_STARTS)
    equations = Equations(PNorderpre, PNorderrad, _legs.tolerance_in(odeint_kwargs))
    with_vectors = _legs.wants_vectors(requested_outputs)
    track = _legs.orbit_averaged(start, a, e, equations, with_vectors) | _axes(a, start)
    if with_vectors:
        first = _legs.unit_vectors(*start[3:]) if Lh is None else _legs.given_vectors(Lh, S1h, S2h)
        track |= _legs.turned_to(track, first)
    if requested_outputs is None or "delta_lambda" in requested_outputs:
        track["delta_lambda"] = floats(delta_lambda)[:, None] + _periastron(track, equations)
    names = f"t {ANGLES} Lh S1h S2h delta_lambda deltachi kappa a e uc u chieff {HOLES} cyclesign"
    return _legs.outputs(track | squeezed_vectors(track), start, names, requested_outputs)


def inspiral_hybrid(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    deltachi: Values = None,
    kappa: Values = None,
    a: Values = None,
    aswitch: Values = None,
    e: Values = None,
    uc: Values = None,
    ucswitch: Values = None,
    u: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    requested_outputs: Names = None,
    **odeint_kwargs: Any,
) -> Track:
    """Precession-averaged at and above the switch and orbit-averaged below, in either direction."""
    given = dict(locals())
    if chosen_form(given, "a aswitch", "uc ucswitch") == 1:
        aswitch = eval_r(u=ucswitch, q=q)
    a, e, start = _start(given, HYBRID_STARTS)
    track = _legs.hybrid(start, a, e, aswitch, _legs.tolerance_in(odeint_kwargs)) | _axes(a, start)
    names = f"{ANGLES} deltachi kappa a e uc u chieff {HOLES}"
    return _legs.outputs(track, start, names, requested_outputs)


def inspiral(*args: Any, which: str | None = None, **kwargs: Any) -> Track:
    """The inspiral that `which` names: "precav", "orbav" or "hybrid"."""
    return method_named(which, inspiral_precav, inspiral_orbav, inspiral_hybrid)(*args, **kwargs)
