"""The helpers of `precession` that hold no physics."""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from precessa._formulas import Array, Values, evaluate, unmasked, value


def floats(values: Values) -> Array:
    return np.atleast_1d(np.asarray(unmasked(values), dtype=np.float64))


def components(*vectors: Values) -> list[Array]:
    """x, y and z of each array of vectors."""
    return [part for vector in vectors for part in np.moveaxis(np.atleast_2d(vector), -1, 0)]


def as_vectors(parts: Array) -> Array:
    """The inverse of `components`, stacked."""
    return np.moveaxis(parts.reshape(len(parts) // 3, 3, *parts.shape[1:]), 1, -1)


def chosen_form(arguments: dict[str, Any], *forms: str) -> int:
    """Which of `forms`, lists of names, has just the arguments that are not None."""
    named = {name for form in forms for name in form.split()}
    given = {name for name in named if arguments[name] is not None}
    for index, form in enumerate(forms):
        if given == set(form.split()):
            return index
    raise TypeError("give " + " or ".join(f"({', '.join(form.split())})" for form in forms))


def arccos(cosine: Array) -> Array:
    """A cosine that only rounding has put beyond 1 counts as 1."""
    return floats(np.arccos(np.where(np.abs(cosine) < 1 + 1e-12, np.clip(cosine, -1, 1), cosine)))


def roots_vec(p: Values) -> NDArray[Any]:
    """The roots of each row of coefficients, highest first. Leading zeros give leading NaN."""
    p = np.atleast_2d(floats(p))
    degree = p.shape[1] - 1
    roots = np.full((len(p), degree), np.nan, dtype=complex)
    zeros = np.cumprod(p == 0, axis=1).sum(axis=1)
    for missing in np.unique(zeros[zeros < degree]):
        rows = p[zeros == missing, missing:]
        companions = np.tile(np.eye(degree - missing, k=-1), (len(rows), 1, 1))
        companions[:, 0] = -rows[:, 1:] / rows[:, :1]
        roots[zeros == missing, missing:] = np.linalg.eigvals(companions)
    return roots if roots.imag.any() else roots.real


def wraproots(coefficientfunction: Callable[..., Array], *args: Any, **kwargs: Any) -> Array:
    """The sorted roots of the polynomials that the function gives; NaN for complex ones."""
    roots = np.sort_complex(roots_vec(coefficientfunction(*args, **kwargs).T))
    return np.where(roots.imag == 0, roots.real, np.nan)


def dot_nested(x: Values, y: Values) -> Array:
    """The scalar product of each pair of rows."""
    return floats(np.multiply(x, y).sum(axis=-1))


def norm_nested(x: Values) -> Array:
    """The length of each row."""
    return np.sqrt(dot_nested(x, x))


def scalar_nested(k: Values, x: Values) -> Array:
    """Each row times its own factor."""
    return floats(floats(k)[..., None] * x)


def normalize_nested(x: Values) -> Array:
    """Each row over its length."""
    return floats(x / norm_nested(x)[..., None])


def rotate_nested(vec: Values, align_zaxis: Values, align_xzplane: Values) -> Array:
    """Each vector in the frame with z along `align_zaxis`, and x towards `align_xzplane`."""
    return np.moveaxis(evaluate("turned", *components(vec, align_zaxis, align_xzplane)), 0, -1)


def sample_unitsphere(N: int = 1) -> Array:
    """N isotropic unit vectors, as rows."""
    return normalize_nested(np.random.standard_normal((3, N)).T)


def isotropic_angles(N: int = 1) -> Array:
    """theta1, theta2 and deltaphi of N pairs of isotropic spins."""
    draws = np.random.uniform(-1, 1, (3, N))
    return np.vstack([np.arccos(draws[:2]), np.pi * draws[2]])


def tiler(thing: Values, shaper: Values) -> NDArray[Any]:
    """`thing` once for each element of `shaper`, with axes of length 1 dropped."""
    if np.ndim(thing) > 1 or np.ndim(shaper) > 1:
        raise ValueError("tiler takes numbers and one-dimensional arrays")
    return np.squeeze(np.repeat(np.reshape(thing, (1, -1)), np.size(shaper), axis=0))


def affine(vec: Values, low: Values, up: Values) -> Array:
    """Maps [low, up] onto [0, 1]."""
    return (floats(vec) - floats(low)) / (floats(up) - floats(low))


def inverseaffine(rescaled: Values, low: Values, up: Values) -> Array:
    """Maps [0, 1] onto [low, up]."""
    return floats(low) + floats(rescaled) * (floats(up) - floats(low))


def ellippi(n: Values, phi: Values, m: Values) -> Array:
    """The incomplete elliptic integral of the third kind, for phi from 0 to pi/2."""
    return value("elliptic_pi", n, phi, m).reshape(np.broadcast(n, phi, m).shape)[()]


def ismonotonic(vec: Values, which: str) -> bool:
    """Whether each element is "<", "<=", ">" or ">=" the next."""
    orders = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
    if which not in orders:
        raise ValueError(f"which must be one of {', '.join(orders)}")
    return bool(np.all(orders[which](floats(vec)[:-1], floats(vec)[1:])))
