"""A stand-in for the package `precession` 1.0.3: `import precessa.compat.v1 as precession`.

G = c = M = 1 and q = m2/m1 <= 1. S1 and S2 are angular momenta, which `get_fixed` gives, and xi is
the effective spin. `M` is the total mass, 1. Scripts may set `CPUs` and `storedir`, to no effect.
The manual's page on the drop-in lists where the results differ.
"""

from typing import NoReturn

from precessa import compat as _version2
from precessa._units import accept_quantities as _accept_quantities
from precessa.compat.v1._binaries import (
    J_allowed,
    J_lim,
    Sso_limits,
    St_limits,
    build_angles,
    cutoff,
    from_the_angles,
    from_the_angles_inf,
    ftor,
    get_fixed,
    get_L,
    kappainf_allowed,
    kappainf_lim,
    phase_xi,
    resonant_finder,
    rtof,
    thetas_inf,
    updown,
    xi_allowed,
    xi_lim,
    xi_minus,
    xi_plus,
    xiinf_allowed,
)
from precessa.compat.v1._cycles import (
    Jframe_projection,
    Omegaz,
    Sb_limits,
    alphaz,
    dSdt,
    dtdS,
    find_morphology,
    get_varphi,
    parametric_angles,
    precession_period,
    samplingS,
    t_of_S,
)
from precessa.compat.v1._inspirals import (
    evolve_angles,
    evolve_J,
    evolve_J_backwards,
    evolve_J_infinity,
    hybrid,
    orbit_angles,
    orbit_averaged,
    orbit_vectors,
)
from precessa.compat.v1._remnants import finalkick, finalmass, finalspin

__all__ = [
    "CPUs",
    "J_allowed",
    "J_lim",
    "Jframe_projection",
    "M",
    "Omegaz",
    "Sb_limits",
    "Sso_limits",
    "St_limits",
    "alphaz",
    "build_angles",
    "cutoff",
    "dSdt",
    "dtdS",
    "empty_temp",
    "evolve_J",
    "evolve_J_backwards",
    "evolve_J_infinity",
    "evolve_angles",
    "finalkick",
    "finalmass",
    "finalspin",
    "find_morphology",
    "from_the_angles",
    "from_the_angles_inf",
    "ftor",
    "get_L",
    "get_fixed",
    "get_varphi",
    "hybrid",
    "kappainf_allowed",
    "kappainf_lim",
    "make_temp",
    "orbit_angles",
    "orbit_averaged",
    "orbit_vectors",
    "parametric_angles",
    "phase_xi",
    "precession_period",
    "resonant_finder",
    "rtof",
    "samplingS",
    "storedir",
    "t_of_S",
    "thetas_inf",
    "updown",
    "xi_allowed",
    "xi_lim",
    "xi_minus",
    "xi_plus",
    "xiinf_allowed",
]

M = 1.0
# Scripts set these two, to no effect. Some put files of their own in `storedir`, so it must exist.
CPUs = 0
storedir = "."


def make_temp() -> None:
    """Does nothing, as no result is kept in a file."""


def empty_temp() -> None:
    """Does nothing, as no result is kept in a file."""


_accept_quantities(globals(), f="Hz", deltaPhi="rad")

_INSTEAD = {
    name: advice
    for names, advice in {
        "Jofr Jofr_checkpoint": "evolve_J",
        "Jofr_infinity Jofr_infinity_checkpoint": "evolve_J_infinity",
        "kappa_backwards kappa_backwards_checkpoint": "evolve_J_backwards",
        "evolve_angles_single": "evolve_angles",
        "orbit_averaged_single": "orbit_averaged",
        "orbit_angles_single": "orbit_angles",
        "orbit_vectors_single orbav_integrator": "orbit_vectors",
        "hybrid_single": "hybrid",
        "orbav_eqs": "precessa.compat.rhs_orbav",
        "dkappadu dJdr dJdL": "precessa.compat.rhs_precav, which gives d kappa/du",
        "aligned_configurations xi_at_Jlim": "from_the_angles, with tilts of 0 and pi",
        "xi_contour": "xi_minus and xi_plus, between which xi is linear in cos(varphi)",
        "xi_minus_comp dxidS_minus": "xi_minus",
        "xi_plus_comp dxidS_plus": "xi_plus",
        "St_limits_comp": "St_limits",
        "Sb_limits_comp": "Sb_limits",
        "region_selection": "find_morphology",
        "phase_checker": "phase_xi",
        "OmegazdtdS": "Omegaz(...) * abs(dtdS(...))",
        "S_of_t": "precessa.compat.deltachioft, or precessa.cycle",
        "alpha_of_S": "precessa.compat.eval_phiL, or alphaz for a whole period",
        "Ssines_comp S3sines_comp": "precessa.compat.precession_average",
        "test why": "the examples in precessa's manual",
    }.items()
    for name in names.split()
}


def __getattr__(name: str) -> NoReturn:
    missing = f"module {__name__!r} has no attribute {name!r}"
    if name in _INSTEAD:
        raise AttributeError(f"{missing}: use {_INSTEAD[name]}")
    if name in _version2.__all__:
        raise AttributeError(f"{missing}, which is from version 2: use precessa.compat.{name}")
    raise AttributeError(missing)
