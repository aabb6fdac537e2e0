"""The core's functions of one binary (engine/formulas), applied to arrays."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from precessa import _engine
from precessa._warnings import warn

Array = NDArray[np.float64]
Values = Any  # numbers, or anything of which NumPy makes an array

# What stands in for a formula on many cases; compat/_bulk.py has them.
KERNELS: dict[str, Callable[[Array], Array]] = {}
FEWEST_IN_BULK = 5000  # which repay the start of a run
_NUMBERS = frozenset({float, int, bool, np.float64})


def are_numbers(values: Iterable[Values]) -> bool:
    """Whether each is a plain single number."""
    return _NUMBERS.issuperset(map(type, values))


def unmasked(values: Values) -> Values:
    """NaN in place of what is masked."""
    if isinstance(values, np.ma.MaskedArray):
        return np.ma.filled(values.astype(np.float64), np.nan)
    return values


def _one_by_one(formula: _engine.Formula, inputs: Array) -> tuple[Array, int]:
    """The results, and how many cases have NaN there but not in their arguments."""
    outputs = np.empty((formula.outputs, inputs.shape[1]))
    return outputs, formula.evaluate(inputs, outputs)


def _in_bulk(name: str, inputs: Array) -> tuple[Array, int]:
    outputs = KERNELS[name](inputs)
    left = np.isnan(outputs).any(axis=0)
    rest = np.ascontiguousarray(inputs[:, left])
    outputs[:, left], undefined = _one_by_one(_engine.formulas[name], rest)
    return outputs, undefined


def evaluate(name: str, *arguments: Values, quiet: bool = False, bulk: bool = True) -> Array:
    """The results along the first axis; the others are the arguments', and at least one.

    Unless `quiet`, it warns of results that are NaN though their arguments are not. Without `bulk`
    it uses no kernel.
    """
    if are_numbers(arguments):  # scripts loop over these, and broadcasting costs the most
        outputs, undefined = _one_by_one(
            _engine.formulas[name], np.array(arguments, float)[:, None]
        )
    else:
        shape = np.broadcast(*arguments).shape or (1,)
        inputs = np.empty((len(arguments), *shape))
        for i, argument in enumerate(arguments):
            if argument is None:
                raise TypeError("an argument that this function needs is missing or None")
            inputs[i] = unmasked(argument)
        inputs = inputs.reshape(len(arguments), -1)
        if bulk and inputs.shape[1] >= FEWEST_IN_BULK and name in KERNELS:
            outputs, undefined = _in_bulk(name, inputs)
        else:
            outputs, undefined = _one_by_one(_engine.formulas[name], inputs)
        outputs = outputs.reshape(len(outputs), *shape)
    if undefined and not quiet:
        warn(
            f"NaN in {undefined} of {outputs[0].size} results: no binary with q <= 1 and r > 1 has "
            "those arguments, or the quantity is undefined for it"
        )
    return outputs


def value(name: str, *arguments: Values, index: int = 0, quiet: bool = False) -> Array:
    """One result of `evaluate`."""
    result: Array = evaluate(name, *arguments, quiet=quiet)[index]
    return result
