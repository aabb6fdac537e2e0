"""astropy's units, which NumPy would drop in silence. astropy is used only if the caller has."""

import functools
import inspect
import re
import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from precessa._formulas import are_numbers

Function = TypeVar("Function", bound=Callable[..., Any])

# What the engine reads as it is. Any other unit becomes the first here of its kind.
LENGTHS = ("pc", "Mpc", "AU", "solRad", "km")
ENGINE_UNITS = ("", "rad", "deg", "solMass", "kg", "Hz", "mHz", *LENGTHS, "s", "h", "d", "yr")
_ANGLE = re.compile(r"(?!cos).*(theta|phi|tilt)|alpha|args")
_ARGUMENT_UNITS = {"M_msun": "solMass", "fGW": "Hz", "fgw": "Hz"}
_converting: set[object] = set()


def _astropy() -> Any:
    return sys.modules.get("astropy.units")


def unit_of(values: Any) -> Any:
    """The unit of a Quantity or of a table's column, or None."""
    if hasattr(values, "units") and type(values).__module__.startswith(("pint", "unyt")):
        raise ValueError("of the packages for units, only astropy is understood: pass numbers")
    units, unit = _astropy(), getattr(values, "unit", None)
    return unit if units and isinstance(unit, units.UnitBase | units.FunctionUnitBase) else None


def _joined(values: Any) -> Any:
    """One Quantity, if `values` is a list or an array of them."""
    kind = getattr(getattr(values, "dtype", None), "kind", None)
    if not isinstance(values, list | tuple) and (kind != "O" or np.ndim(values) == 0):
        return values
    items = [item if np.isscalar(item) else _joined(item) for item in values]
    if all(np.isscalar(item) or unit_of(item) is None for item in items):
        return values
    return _astropy().Quantity(items)


def split_unit(name: str, values: Any) -> tuple[Any, Any]:
    """The bare numbers, still masked where they were, and their unit or None."""
    units = _astropy()
    try:
        values = _joined(values) if units else values
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} mixes units that do not fit each other: {error}") from None
    unit = unit_of(values)
    numbers = values if unit is None else values.value
    if units and hasattr(numbers, "unmasked"):  # astropy's own kind of mask
        numbers = np.ma.array(numbers.unmasked, mask=numbers.mask)
    return numbers, unit


def _converted(numbers: Any, unit: Any, to: str) -> Any:
    result = unit.to(to, np.asarray(numbers, dtype=np.float64))
    return np.ma.array(result, mask=numbers.mask) if np.ma.is_masked(numbers) else result


def engine_name(unit: Any) -> str | None:
    """What the engine calls this very unit, if it knows it."""
    return next((name for name in ENGINE_UNITS if unit == _astropy().Unit(name)), None)


def for_engine(numbers: Any, unit: Any) -> tuple[Any, str]:
    """The numbers in a unit that the engine knows, and its name. If there is none they stay, and
    the engine refuses the unit by its name."""
    if (name := engine_name(unit)) is not None:
        return numbers, name
    for name in ENGINE_UNITS:
        if unit.is_equivalent(name):
            return _converted(numbers, unit, name), name
    return numbers, str(unit)


def in_unit(name: str, values: Any, *targets: str) -> Any:
    """Bare numbers: as they are if they have no unit, and else in the first target that fits."""
    numbers, unit = split_unit(name, values)
    if unit is None:
        return numbers
    for target in targets:
        if unit.is_equivalent(target):
            return _converted(numbers, unit, target)
    wanted = f"be converted to {targets[0]}" if targets[0] else "be used: give a pure number"
    raise ValueError(f"{name} is in {str(unit) or 'no unit'}, which cannot {wanted}")


def _are_plain(*arguments: Any) -> bool:
    """Numbers and lists of them, which a script's loop should not pay to have searched."""
    for given in arguments:  # twice as quick as all()
        if type(given) is not float and not are_numbers(given if type(given) is list else [given]):
            return False
    return True


def accepting_quantities(function: Function, module: str, **units: str) -> Function:
    """`function`, with each Quantity among its arguments turned into the numbers that it expects.

    `units` has those of some arguments. Others are angles, if so named, or pure numbers.
    """
    units = _ARGUMENT_UNITS | units

    def bare(name: str, values: Any) -> Any:
        if name in units:
            return in_unit(name, values, units[name])
        return in_unit(name, values, *(("rad", "") if _ANGLE.match(name) else ("",)))

    @functools.cache
    def names() -> list[str]:
        return list(inspect.signature(function).parameters)

    @functools.wraps(function)
    def converting(*args: Any, **kwargs: Any) -> Any:
        loaded = sys.modules
        may_have_units = "astropy.units" in loaded or "pint" in loaded or "unyt" in loaded
        if may_have_units and not _are_plain(*args, *kwargs.values()):
            places = names()[: names().index("args")] if "args" in names() else names()
            args = tuple(map(bare, places + ["args"] * len(args), args))
            kwargs = {name: bare(name, values) for name, values in kwargs.items()}
        return function(*args, **kwargs)

    converting.__module__ = module  # where pickle will look for it
    _converting.add(converting)
    return cast(Function, converting)


def accept_quantities(namespace: dict[str, Any], **units: str) -> None:
    """Does so to each function in the `__all__` of the module with these globals."""
    for name in namespace["__all__"]:
        function = namespace[name]
        if inspect.isfunction(function) and function not in _converting:
            namespace[name] = accepting_quantities(function, namespace["__name__"], **units)
