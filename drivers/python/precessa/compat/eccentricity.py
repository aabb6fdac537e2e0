"""A stand-in for `precession.eccentricity`, whose functions take `a` and `e` in place of `r`.

The spins precess as on a circular orbit at r = a (1 - e²), but more slowly by (1 - e²)^(3/2).
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any

from precessa import compat as _circular
from precessa._formulas import Array, Values, evaluate
from precessa._units import accept_quantities as _accept_quantities
from precessa.compat import (
    affine,
    angleresonances_endpoint,
    chiefflimits,
    chip_terms,
    deltachicubic_coefficients,
    deltachicubic_rescaled_coefficients,
    deltachilimits_definition,
    deltachilimits_rectangle,
    deltachiroots,
    deltachitildeav,
    deltachitildeav2,
    dot_nested,
    ellippi,
    elliptic_parameter,
    eval_chi1,
    eval_chi2,
    eval_chieff,
    eval_chip_generalized,
    eval_chip_heuristic,
    eval_costheta1,
    eval_costheta2,
    eval_cyclesign,
    eval_deltachi,
    eval_deltachiinf,
    eval_eta,
    eval_m1,
    eval_m2,
    eval_q,
    eval_S1,
    eval_S2,
    eval_theta1,
    eval_theta2,
    integrator_precav,
    inverseaffine,
    ismonotonic,
    isotropic_angles,
    kappadiscriminant_coefficients,
    norm_nested,
    normalize_nested,
    rhs_precav,
    roots_vec,
    rotate_nested,
    rupdown,
    sample_unitsphere,
    scalar_nested,
    tiler,
    updown_endpoint,
    vectors_to_angles,
    vectors_to_Jframe,
    vectors_to_Lframe,
    widenutation_separation,
    wraproots,
)
from precessa.compat._eccentric import (
    a_to_gwfrequency,
    a_to_omega,
    eval_a,
    eval_e,
    gwfrequency_maxharmonic,
    gwfrequency_to_a,
    implicit,
    inspiral,
    inspiral_hybrid,
    inspiral_orbav,
    inspiral_precav,
    integrator_orbav,
    omega_to_a,
    rhs_orbav,
    vectors_to_conserved,
)

_Function = Callable[..., Any]


def _with_ellipse(func: _Function, call: Callable[[dict[str, Any], Any, Any], Any]) -> _Function:
    """`func` with a and e in place of r. `call(arguments, r, slowness)` gives the result."""
    old = inspect.signature(func)
    signature = old.replace(
        parameters=[
            parameter.replace(name=name)
            for parameter in old.parameters.values()
            for name in (("a", "e") if parameter.name == "r" else (parameter.name,))
        ]
    )

    @functools.wraps(func)
    def wrapper(*args: Any, **kwargs: Any) -> Any:
        arguments = signature.bind(*args, **kwargs).arguments
        a, e = arguments.pop("a", None), arguments.pop("e", None)
        if (a is None) != (e is None):
            raise TypeError("give both a and e")
        return call(arguments, *((None, None) if a is None else evaluate("ellipse", a, e)))

    wrapper.__signature__ = signature  # type: ignore[attr-defined]
    wrapper.__doc__ = f"{func.__doc__ or ''}\n\nHere r is a (1 - e²)."
    wrapper.__module__ = __name__
    return wrapper


def _called(func: _Function, arguments: dict[str, Any], r: Values) -> Any:
    bound = inspect.BoundArguments(_signature(func), arguments | {"r": r})
    return func(*bound.args, **bound.kwargs)


_signature = functools.cache(inspect.signature)


def eccentricize(func: _Function) -> _Function:
    """The same function with `a` and `e` in place of its argument `r`."""
    return _with_ellipse(func, lambda arguments, r, _: _called(func, arguments, r))


def _slowed(func: _Function, power: int) -> _Function:
    """The same for a function whose result has this power of time."""

    def call(arguments: dict[str, Any], r: Array, slowness: Array) -> Any:
        result = _called(func, arguments, r)
        return result if arguments.get("donotnormalize") else result * slowness**power

    return _with_ellipse(func, call)


def _deltachi_at_time(arguments: dict[str, Any], r: Array, slowness: Array) -> Any:
    return _called(_circular.deltachioft, arguments | {"t": arguments["t"] / slowness}, r)


def _omega_terms(arguments: dict[str, Any], r: Array, slowness: Array) -> Any:
    terms = _called(_circular.intertial_ingredients, arguments, r)
    terms[0] /= slowness
    return terms


deltachioft = _with_ellipse(_circular.deltachioft, _deltachi_at_time)
intertial_ingredients = _with_ellipse(_circular.intertial_ingredients, _omega_terms)
angles_to_Jframe = eccentricize(_circular.angles_to_Jframe)
angles_to_Lframe = eccentricize(_circular.angles_to_Lframe)
angles_to_conserved = eccentricize(_circular.angles_to_conserved)
anglesresonances = eccentricize(_circular.anglesresonances)
conserved_to_Jframe = eccentricize(_circular.conserved_to_Jframe)
conserved_to_Lframe = eccentricize(_circular.conserved_to_Lframe)
conserved_to_angles = eccentricize(_circular.conserved_to_angles)
dchidt2_RHS = _slowed(_circular.dchidt2_RHS, -2)
ddchidt_prefactor = _slowed(_circular.ddchidt_prefactor, -1)
deltachilimits = eccentricize(_circular.deltachilimits)
deltachilimits_plusminus = eccentricize(_circular.deltachilimits_plusminus)
deltachirescaling = eccentricize(_circular.deltachirescaling)
deltachiresonance = eccentricize(_circular.deltachiresonance)
deltachisampling = eccentricize(_circular.deltachisampling)
eval_J = eccentricize(_circular.eval_J)
eval_L = eccentricize(_circular.eval_L)
eval_OmegaL = _slowed(_circular.eval_OmegaL, -1)
eval_S = eccentricize(_circular.eval_S)
eval_alpha = eccentricize(_circular.eval_alpha)
eval_bracket_omega = _slowed(_circular.eval_bracket_omega, -1)
eval_bracket_theta = eccentricize(_circular.eval_bracket_theta)
eval_chip = eccentricize(_circular.eval_chip)
eval_chip_averaged = eccentricize(_circular.eval_chip_averaged)
eval_chip_rms = eccentricize(_circular.eval_chip_rms)
eval_cosdeltaphi = eccentricize(_circular.eval_cosdeltaphi)
eval_costheta12 = eccentricize(_circular.eval_costheta12)
eval_costhetaL = eccentricize(_circular.eval_costhetaL)
eval_delta_omega = _slowed(_circular.eval_delta_omega, -1)
eval_delta_theta = eccentricize(_circular.eval_delta_theta)
eval_deltaphi = eccentricize(_circular.eval_deltaphi)
eval_kappa = eccentricize(_circular.eval_kappa)
eval_nutation_freq = _slowed(_circular.eval_nutation_freq, -1)
eval_phiL = eccentricize(_circular.eval_phiL)
eval_tau = _slowed(_circular.eval_tau, 1)
eval_theta12 = eccentricize(_circular.eval_theta12)
eval_thetaL = eccentricize(_circular.eval_thetaL)
eval_u = eccentricize(_circular.eval_u)
eval_v = eccentricize(_circular.eval_v)
kappalimits = eccentricize(_circular.kappalimits)
kappalimits_geometrical = eccentricize(_circular.kappalimits_geometrical)
kapparescaling = eccentricize(_circular.kapparescaling)
kapparesonances = eccentricize(_circular.kapparesonances)
morphology = eccentricize(_circular.morphology)
omegasq_aligned = _slowed(_circular.omegasq_aligned, -2)
precession_average = eccentricize(_circular.precession_average)
tofdeltachi = _slowed(_circular.tofdeltachi, 1)
widenutation_condition = eccentricize(_circular.widenutation_condition)

__all__ = [
    "a_to_gwfrequency",
    "a_to_omega",
    "affine",
    "angleresonances_endpoint",
    "angles_to_Jframe",
    "angles_to_Lframe",
    "angles_to_conserved",
    "anglesresonances",
    "chiefflimits",
    "chip_terms",
    "conserved_to_Jframe",
    "conserved_to_Lframe",
    "conserved_to_angles",
    "dchidt2_RHS",
    "ddchidt_prefactor",
    "deltachicubic_coefficients",
    "deltachicubic_rescaled_coefficients",
    "deltachilimits",
    "deltachilimits_definition",
    "deltachilimits_plusminus",
    "deltachilimits_rectangle",
    "deltachioft",
    "deltachirescaling",
    "deltachiresonance",
    "deltachiroots",
    "deltachisampling",
    "deltachitildeav",
    "deltachitildeav2",
    "dot_nested",
    "eccentricize",
    "ellippi",
    "elliptic_parameter",
    "eval_J",
    "eval_L",
    "eval_OmegaL",
    "eval_S",
    "eval_S1",
    "eval_S2",
    "eval_a",
    "eval_alpha",
    "eval_bracket_omega",
    "eval_bracket_theta",
    "eval_chi1",
    "eval_chi2",
    "eval_chieff",
    "eval_chip",
    "eval_chip_averaged",
    "eval_chip_generalized",
    "eval_chip_heuristic",
    "eval_chip_rms",
    "eval_cosdeltaphi",
    "eval_costheta1",
    "eval_costheta12",
    "eval_costheta2",
    "eval_costhetaL",
    "eval_cyclesign",
    "eval_delta_omega",
    "eval_delta_theta",
    "eval_deltachi",
    "eval_deltachiinf",
    "eval_deltaphi",
    "eval_e",
    "eval_eta",
    "eval_kappa",
    "eval_m1",
    "eval_m2",
    "eval_nutation_freq",
    "eval_phiL",
    "eval_q",
    "eval_tau",
    "eval_theta1",
    "eval_theta12",
    "eval_theta2",
    "eval_thetaL",
    "eval_u",
    "eval_v",
    "gwfrequency_maxharmonic",
    "gwfrequency_to_a",
    "implicit",
    "inspiral",
    "inspiral_hybrid",
    "inspiral_orbav",
    "inspiral_precav",
    "integrator_orbav",
    "integrator_precav",
    "intertial_ingredients",
    "inverseaffine",
    "ismonotonic",
    "isotropic_angles",
    "kappadiscriminant_coefficients",
    "kappalimits",
    "kappalimits_geometrical",
    "kapparescaling",
    "kapparesonances",
    "morphology",
    "norm_nested",
    "normalize_nested",
    "omega_to_a",
    "omegasq_aligned",
    "precession_average",
    "rhs_orbav",
    "rhs_precav",
    "roots_vec",
    "rotate_nested",
    "rupdown",
    "sample_unitsphere",
    "scalar_nested",
    "tiler",
    "tofdeltachi",
    "updown_endpoint",
    "vectors_to_Jframe",
    "vectors_to_Lframe",
    "vectors_to_angles",
    "vectors_to_conserved",
    "widenutation_condition",
    "widenutation_separation",
    "wraproots",
]

_accept_quantities(globals())
