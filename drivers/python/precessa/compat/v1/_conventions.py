"""Version 1's shapes and variables."""

import numpy as np

from precessa import _engine
from precessa._formulas import Array, Values, evaluate

_NUMBERS = frozenset({float, int, bool, np.float64})


def call(name: str, *arguments: Values) -> Array:
    """As `evaluate`, but single numbers give single numbers."""
    if _NUMBERS.issuperset(map(type, arguments)):  # scripts loop over these, so skip broadcasting
        formula = _engine.formulas[name]
        outputs = np.empty((formula.outputs, 1))
        if not formula.evaluate(np.array(arguments, dtype=np.float64)[:, None], outputs):
            return outputs[:, 0]
    found = evaluate(name, *arguments)
    return found.reshape(len(found), *np.broadcast(*arguments).shape)


def pair(name: str, *arguments: Values) -> tuple[Values, Values]:
    first, second = call(name, *arguments)
    return first, second


def holes(q: Values, S1: Values, S2: Values) -> Array:
    """q, chi1 and chi2."""
    return call("v1_holes", q, S1, S2)


def needs_unequal_masses(q: Values, what: str) -> None:
    if np.any(np.equal(q, 1)):
        raise AssertionError(f"{what} is not defined for q = 1")
