"""Inspirals of circular binaries.

`r` or `u` holds the start and then the stops: one row, or a row for each binary. Results have a
row for each binary.
"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from precessa._formulas import Array, Values, evaluate
from precessa.compat import _legs
from precessa.compat._arrays import chosen_form, floats
from precessa.compat._conversions import ANGLES, eval_r, eval_S
from precessa.compat._cycles import binary_on
from precessa.compat._legs import FLUX_ORDERS, VECTORS, Equations, Orders, Track

Names = Iterable[str] | None
Inspiral = Callable[..., Track]
HOLES = "q chi1 chi2"
AVERAGED_STARTS = (f"{ANGLES} {HOLES}", f"kappa chieff {HOLES}")
ORBIT_STARTS = (f"{ANGLES} {HOLES}", f"deltachi kappa chieff {HOLES}", f"Lh S1h S2h {HOLES}")
HYBRID_STARTS = (*AVERAGED_STARTS, ORBIT_STARTS[1])


def _start(given: dict[str, Values], forms: Iterable[str]) -> tuple[Array, _legs.Start]:
    chosen_form(given, *forms)
    if chosen_form(given, "r", "u") == 0:
        r = _legs.grid_of(given["r"])
    else:
        r = eval_r(u=_legs.grid_of(given["u"]), q=floats(given["q"])[:, None])
    return _legs.start_in(given, r, r[:, 0])


def rhs_precav(
    kappa: Values, u: Values, chieff: Values, q: Values, chi1: Values, chi2: Values
) -> float:
    """d kappa/du of one binary, which is the time average of S squared."""
    binary = binary_on(kappa, eval_r(u=u, q=q), chieff, q, chi1, chi2)
    theta1, theta2, deltaphi = evaluate("mean_angles", *binary)
    return float(eval_S(theta1, theta2, deltaphi, q=q, chi1=chi1, chi2=chi2).item() ** 2)


def integrator_precav(
    kappainitial: Values,
    u: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    **odeint_kwargs: Any,
) -> Array:
    """kappa at each u."""
    found = inspiral_precav(
        kappa=kappainitial, u=u, chieff=chieff, q=q, chi1=chi1, chi2=chi2, **odeint_kwargs
    )["kappa"]
    return found if found.shape[1] > 1 else found[:, 0]


def inspiral_precav(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    kappa: Values = None,
    r: Values = None,
    u: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    requested_outputs: Names = None,
    enforce: bool = False,
    **odeint_kwargs: Any,
) -> Track:
    """The precession-averaged inspiral, from the angles or from kappa and chieff.

    The solution is exact, so it meets any tolerance. The phase of the precession is drawn at each
    stop. An impossible start gives NaN and a warning, or with `enforce` an exception.
    """
    if kappa is chieff is u is None and not odeint_kwargs:
        binary = (q, chi1, chi2, theta1, theta2, deltaphi)
        stops = r.tolist() if type(r) is np.ndarray and r.size < 100 else r
        if _legs.is_plain(binary, stops):
            track = _legs.one_precession_averaged(binary, stops, enforce)
            return _legs.chosen(track, requested_outputs)
    r, start = _start(locals(), AVERAGED_STARTS)
    _legs.tolerance_in(odeint_kwargs)
    track = _legs.precession_averaged(start, r, 0, enforce)
    track |= {"r": r, "chieff": track["chieff"][:, 0]}
    names = f"{ANGLES} deltachi kappa r u deltachiminus deltachiplus deltachi3 chieff {HOLES}"
    return _legs.outputs(track, start, names, requested_outputs)


def rhs_orbav(
    allvars: Values,
    v: Values,
    q: Values,
    m1: Values,
    m2: Values,
    eta: Values,
    chi1: Values,
    chi2: Values,
    S1: Values,
    S2: Values,
    PNorderpre: Orders = (0, 0.5),
    PNorderrad: Orders = FLUX_ORDERS,
) -> Array:
    """The derivatives in v of one binary's three unit vectors and its time."""
    terms = Equations(PNorderpre, PNorderrad).terms()
    return evaluate("circular_slopes", *allvars[:9], v, q, chi1, chi2, *terms)[:, 0]


def integrator_orbav(
    Lhinitial: Values,
    S1hinitial: Values,
    S2hinitial: Values,
    v: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    PNorderpre: Orders = (0, 0.5),
    PNorderrad: Orders = FLUX_ORDERS,
    **odeint_kwargs: Any,
) -> Array:
    """The variables of `rhs_orbav` for each binary and orbital speed."""
    track = inspiral_orbav(
        Lh=Lhinitial,
        S1h=S1hinitial,
        S2h=S2hinitial,
        r=floats(v) ** -2,
        q=q,
        chi1=chi1,
        chi2=chi2,
        PNorderpre=PNorderpre,
        PNorderrad=PNorderrad,
        **odeint_kwargs,
    )
    vectors = [track[name].reshape(*track["t"].shape, 3) for name in VECTORS]
    return np.dstack([*vectors, track["t"]])


def squeezed_vectors(track: Track) -> Track:
    """One binary's vectors have no axis for the binaries."""
    return {name: np.atleast_2d(np.squeeze(track[name])) for name in VECTORS if name in track}


def inspiral_orbav(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    Lh: Values = None,
    S1h: Values = None,
    S2h: Values = None,
    deltachi: Values = None,
    kappa: Values = None,
    r: Values = None,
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
    """The orbit-averaged inspiral, from the angles, unit vectors, or deltachi, kappa and chieff.

    Vectors are in the frame of those given, or else in the J frame of the start. `rtol` or `atol`
    bounds the error of the cosines; the default is 1e-8.
    """
    r, start = _start(locals(), ORBIT_STARTS)
    equations = Equations(PNorderpre, PNorderrad, _legs.tolerance_in(odeint_kwargs))
    with_vectors = _legs.wants_vectors(requested_outputs)
    track = _legs.orbit_averaged(start, r, None, equations, with_vectors) | {"r": r}
    if with_vectors and Lh is not None:
        track |= _legs.turned_to(track, _legs.given_vectors(Lh, S1h, S2h))
    names = f"t {ANGLES} Lh S1h S2h deltachi kappa r u chieff {HOLES} cyclesign"
    return _legs.outputs(track | squeezed_vectors(track), start, names, requested_outputs)


def inspiral_hybrid(
    theta1: Values = None,
    theta2: Values = None,
    deltaphi: Values = None,
    deltachi: Values = None,
    kappa: Values = None,
    r: Values = None,
    rswitch: Values = None,
    u: Values = None,
    uswitch: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
    requested_outputs: Names = None,
    **odeint_kwargs: Any,
) -> Track:
    """Precession-averaged at and above the switch and orbit-averaged below, in either direction."""
    given = dict(locals())
    if chosen_form(given, "r rswitch", "u uswitch") == 1:
        rswitch = eval_r(u=uswitch, q=q)
    r, start = _start(given, HYBRID_STARTS)
    track = _legs.hybrid(start, r, None, rswitch, _legs.tolerance_in(odeint_kwargs)) | {"r": r}
    names = f"{ANGLES} deltachi kappa r u chieff {HOLES}"
    return _legs.outputs(track, start, names, requested_outputs)


def method_named(
    which: str | None, precav: Inspiral, orbav: Inspiral, hybrid: Inspiral
) -> Inspiral:
    methods = {"precav": precav, "orbav": orbav, "hybrid": hybrid}
    for ending in ("", "av", "average", "averaged", "-average", "-averaged"):
        methods |= {f"precession{ending}": precav, f"orbit{ending}": orbav}
    if which not in methods:
        raise ValueError("which must be precav, orbav or hybrid")
    return methods[which]


def inspiral(*args: Any, which: str | None = None, **kwargs: Any) -> Track:
    """The inspiral that `which` names: "precav", "orbav" or "hybrid"."""
    return method_named(which, inspiral_precav, inspiral_orbav, inspiral_hybrid)(*args, **kwargs)
