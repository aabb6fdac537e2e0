"""A precession cycle, given by (kappa, r, chieff, q, chi1, chi2).

Roots cost about a microsecond here, so `precomputedroots` is read only where the roots themselves
are the answer, or all that it needs.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from precessa import _engine
from precessa._formulas import Array, Values, evaluate, value
from precessa._warnings import warn
from precessa.compat._arrays import chosen_form, floats, inverseaffine
from precessa.compat._conversions import eval_r


def binary_on(
    kappa: Values, r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """q, chi1, chi2, the angles and r of a binary on that cycle, as the formulas take it."""
    return evaluate("binary_from", kappa, r, chieff, q, chi1, chi2)


def deltachicubic_coefficients(
    kappa: Values, u: Values, chieff: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """The cubic in deltachi that gives its squared rate, highest power first."""
    return evaluate("deltachi_cubic", kappa, eval_r(u=u, q=q), chieff, q, chi1, chi2)[::-1]


def deltachicubic_rescaled_coefficients(
    kappa: Values,
    u: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedcoefficients: Values = None,
) -> Array:
    """The cubic of the precession cycle in (1 - q) deltachi, which stays a cubic at q = 1."""
    cubic = precomputedcoefficients
    if cubic is None:
        cubic = deltachicubic_coefficients(kappa, u, chieff, q, chi1, chi2)
    scale = 1 - floats(q)
    return np.stack(np.broadcast_arrays(floats(u), cubic[1], scale * cubic[2], scale**2 * cubic[3]))


def _roots(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values,
) -> Array:
    if precomputedroots is None:
        return evaluate("roots", *binary_on(kappa, r, chieff, q, chi1, chi2))
    if len(precomputedroots) != 3:
        raise ValueError("precomputedroots must hold deltachi-, deltachi+ and deltachi3")
    return floats(precomputedroots)


def deltachiroots(
    kappa: Values,
    u: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    full_output: bool = True,
    precomputedroots: Values = None,
) -> Array:
    """deltachi-, deltachi+ and deltachi3; without `full_output` the last is NaN."""
    r = eval_r(u=u, q=q) if precomputedroots is None else None
    roots = _roots(kappa, r, chieff, q, chi1, chi2, precomputedroots)
    if not full_output and precomputedroots is None:
        roots[2] = np.nan
    return roots


def deltachilimits_plusminus(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """The turning points deltachi- and deltachi+."""
    minus, plus, _ = _roots(kappa, r, chieff, q, chi1, chi2, precomputedroots)
    return np.stack([floats(minus), floats(plus)])


def deltachirescaling(
    deltachitilde: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """deltachi from deltachi-tilde, which is 0 at deltachi- and 1 at deltachi+."""
    limits = deltachilimits_plusminus(kappa, r, chieff, q, chi1, chi2, precomputedroots)
    return inverseaffine(deltachitilde, *limits)


def deltachiresonance(
    kappa: Values = None,
    r: Values = None,
    u: Values = None,
    chieff: Values = None,
    q: Values = None,
    chi1: Values = None,
    chi2: Values = None,
) -> Array:
    """deltachi at a resonant kappa, where the turning points meet; give r or u."""
    if chosen_form(locals(), "r", "u") == 1:
        r = eval_r(u=u, q=q)
    return deltachirescaling(0.5, kappa, r, chieff, q, chi1, chi2)


def elliptic_parameter(
    kappa: Values,
    u: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """The parameter m of the Jacobi function that deltachi follows."""
    return value("elliptic_parameter", *binary_on(kappa, eval_r(u=u, q=q), chieff, q, chi1, chi2))


def deltachitildeav(m: Values, tol: float = 1e-07) -> Array:
    """The time average of deltachi-tilde. No m needs `tol`."""
    return value("moments", m, index=0)


def deltachitildeav2(m: Values, tol: float = 1e-07) -> Array:
    """The time average of its square. No m needs `tol`."""
    return value("moments", m, index=1)


def ddchidt_prefactor(r: Values, chieff: Values, q: Values) -> Array:
    """The factor A of the rate of deltachi."""
    return value("deltachi_rate_prefactor", r, chieff, q)


def dchidt2_RHS(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
    donotnormalize: bool = False,
) -> Array:
    """The squared rate of deltachi; over A squared if `donotnormalize`."""
    roots = _roots(kappa, r, chieff, q, chi1, chi2, precomputedroots)
    cubic = value("cubic_by_roots", deltachi, q, *roots)
    return cubic if donotnormalize else cubic * ddchidt_prefactor(r, chieff, q) ** 2


def eval_tau(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
    return_psiperiod: bool = False,
    donotnormalize: bool = False,
) -> Array:
    """The period of deltachi, or that over 2 K(m); times A if `donotnormalize`."""
    binary = binary_on(kappa, r, chieff, q, chi1, chi2)
    period = value("period_over_2k" if return_psiperiod else "period", *binary)
    return period * ddchidt_prefactor(r, chieff, q) if donotnormalize else period


def deltachioft(
    t: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """deltachi at the time t after deltachi-."""
    binary = binary_on(kappa, r, chieff, q, chi1, chi2)
    return value("deltachi_at_phase", *binary, floats(t) / value("period", *binary))


def tofdeltachi(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    cyclesign: Values = 1,
    precomputedroots: Values = None,
) -> Array:
    """The time from deltachi- to deltachi, with the sign of `cyclesign`."""
    binary = binary_on(kappa, r, chieff, q, chi1, chi2)
    return floats(np.sign(cyclesign) * value("time_at", *binary, deltachi))


def deltachisampling(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    N: int = 1,
    precomputedroots: Values = None,
) -> Array:
    """deltachi at N random times: a row for each binary, with axes of length 1 dropped."""
    binary = binary_on(kappa, r, chieff, q, chi1, chi2)
    phases = np.random.random((N, *binary.shape[1:]))
    return np.squeeze(np.moveaxis(value("deltachi_at_phase", *binary, phases), 0, -1))


def intertial_ingredients(
    kappa: Values, r: Values, chieff: Values, q: Values, chi1: Values, chi2: Values
) -> Array:
    """The coefficients C0, C+, C-, R+ and R- of Omega_L."""
    return evaluate("omega_l_terms", kappa, r, chieff, q, chi1, chi2)


def eval_OmegaL(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
) -> Array:
    """The rate at which L turns about J."""
    return value("omega_l", *binary_on(kappa, r, chieff, q, chi1, chi2), deltachi)


def eval_phiL(
    deltachi: Values,
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    cyclesign: Values = 1,
    precomputedroots: Values = None,
) -> Array:
    """The angle that L turns about J from deltachi- to deltachi, with the sign of `cyclesign`."""
    binary = binary_on(kappa, r, chieff, q, chi1, chi2)
    return floats(np.sign(cyclesign) * value("phi_l", *binary, deltachi))


def eval_alpha(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    precomputedroots: Values = None,
) -> Array:
    """The angle that L turns about J in one period."""
    return value("alpha", *binary_on(kappa, r, chieff, q, chi1, chi2))


def morphology(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    simpler: bool = False,
    precomputedroots: Values = None,
) -> NDArray[np.str_]:
    """One of L0, Lpi, C+, C- and undefined; with `simpler`, C for both C+ and C-."""
    codes = value("morphology", *binary_on(kappa, r, chieff, q, chi1, chi2))
    names = [name.rstrip("+-") if simpler else name for name in _engine.morphologies]
    return np.asarray(
        np.take(names, np.nan_to_num(codes, nan=names.index("undefined")).astype(int))
    )


def check_average(method: str = "quadrature", Nsamples: float = 10000.0) -> None:
    if method not in ("quadrature", "montecarlo") or not Nsamples >= 1:
        raise ValueError("method must be 'quadrature' or 'montecarlo', and Nsamples at least 1")


def _mean_over_cycle(binary: Array, function: Callable[[Array], Values]) -> float:
    """The midpoint rule in time, which converges geometrically on a smooth periodic function."""
    tolerance, mean, change = 1e-10, np.nan, np.inf
    # On nested grids the means of a step function can be equal; on coprime ones they cannot.
    for nodes in 2 ** np.arange(5, 19) - 1:
        phases = (np.arange(nodes) + 0.5) / (2 * nodes)
        values = function(value("deltachi_at_phase", *binary, phases))
        before, mean = mean, float(np.mean(values))
        # At a kink one change can vanish by chance, so the one before counts too.
        error, change = max(abs(mean - before), change / 4), abs(mean - before)
        if np.isnan(mean) or error <= tolerance * np.mean(np.abs(values)):
            return mean
    warn(f"a precession average is only good to about {error:.0e}", RuntimeWarning)
    return mean


def precession_average(
    kappa: Values,
    r: Values,
    chieff: Values,
    q: Values,
    chi1: Values,
    chi2: Values,
    func: Callable[..., Values],
    *args: Any,
    method: str = "quadrature",
    Nsamples: float = 10000.0,
) -> Array:
    """The time average of func(deltachi, *args), where `args` have a value for each binary."""
    check_average(method, Nsamples)
    binaries = binary_on(kappa, r, chieff, q, chi1, chi2)
    shape = binaries.shape[1:]
    arguments = [np.broadcast_to(argument, shape) for argument in args]
    averages = np.empty(shape)
    for index in np.ndindex(shape):
        binary = np.moveaxis(binaries, 0, -1)[index]
        function = _on_arrays(func, [argument[index] for argument in arguments])
        if method == "quadrature":
            averages[index] = _mean_over_cycle(binary, function)
        else:
            phases = np.random.random(int(Nsamples))
            averages[index] = np.mean(function(value("deltachi_at_phase", *binary, phases)))
    return averages


def _on_arrays(func: Callable[..., Values], args: list[Any]) -> Callable[[Array], Values]:
    def function(deltachi: Array) -> Values:
        try:
            values = func(deltachi, *args)
            if np.shape(values) == deltachi.shape:
                return values
        except (TypeError, ValueError):
            pass
        return [func(one, *args) for one in deltachi]  # as `precession` calls it

    return function
