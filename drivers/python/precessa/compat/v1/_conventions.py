"""Version 1's shapes and variables."""

import numpy as np

from precessa._formulas import KERNELS, Array, Values, are_numbers, evaluate


def call(name: str, *arguments: Values) -> Array:
    """As `evaluate`, but single numbers give single numbers."""
    found = evaluate(name, *arguments)
    return found[:, 0] if are_numbers(arguments) or not np.broadcast(*arguments).ndim else found


def pair(name: str, *arguments: Values) -> tuple[Values, Values]:
    first, second = call(name, *arguments)
    return first, second


def holes(q: Values, S1: Values, S2: Values) -> Array:
    """q, chi1 and chi2."""
    return call("v1_holes", q, S1, S2)


def needs_unequal_masses(q: Values, what: str) -> None:
    if np.any(np.equal(q, 1)):
        raise AssertionError(f"{what} is not defined for q = 1")


def _many_binaries(constants: Array) -> Array:
    xi, J, q, S1, S2, r = constants
    (kappa,) = evaluate("kappa_from_total_momentum", np.where(J < 0, np.nan, J), r, q, quiet=True)
    binary = evaluate("v1_holes", q, S1, S2, quiet=True)
    return KERNELS["binary_from"](np.array([kappa, r, xi, *binary]))


KERNELS["v1_binary"] = _many_binaries
