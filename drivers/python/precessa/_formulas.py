"""The core's functions of one binary (engine/formulas), applied to arrays."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from precessa import _engine
from precessa._warnings import warn

Array = NDArray[np.float64]
Values = Any  # numbers, or anything of which NumPy makes an array


def unmasked(values: Values) -> Values:
    """NaN in place of what is masked."""
    if isinstance(values, np.ma.MaskedArray):
        return np.ma.filled(values.astype(np.float64), np.nan)
    return values


def evaluate(name: str, *arguments: Values, quiet: bool = False) -> Array:
    """The results along the first axis; the others are the arguments', and at least one.

    Unless `quiet`, it warns of results that are NaN though their arguments are not.
    """
    formula = _engine.formulas[name]
    shape = np.broadcast(*arguments).shape or (1,)
    inputs = np.empty((len(arguments), *shape))
    for i, argument in enumerate(arguments):
        if argument is None:
            raise TypeError("an argument that this function needs is missing or None")
        inputs[i] = unmasked(argument)
    outputs = np.empty((formula.outputs, *shape))
    cases = inputs[0].size
    undefined = formula.evaluate(
        inputs.reshape(len(arguments), cases), outputs.reshape(formula.outputs, cases)
    )
    if undefined and not quiet:
        warn(
            f"NaN in {undefined} of {cases} results: no binary with q <= 1 and r > 1 has those "
            "arguments, or the quantity is undefined for it"
        )
    return outputs


def value(name: str, *arguments: Values, index: int = 0, quiet: bool = False) -> Array:
    """One result of `evaluate`."""
    result: Array = evaluate(name, *arguments, quiet=quiet)[index]
    return result
