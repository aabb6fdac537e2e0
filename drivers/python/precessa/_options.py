"""Keywords are the program's options: `--flux-order 2` is `flux_order=2`, `--from` is `from_`."""

import difflib
import functools
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from precessa import _engine, _units

_FOR_FILES = ("table", "encoding")


@functools.cache
def options_of(command: str, has_arrays: bool) -> dict[str, tuple[int, _engine.Option]]:
    """By their keywords, with their places."""
    options = _engine.Run(command, {} if has_arrays else None).options()
    return {option.keyword: (place, option) for place, option in enumerate(options)}


def _text_of_quantity(value: object) -> str:
    number, unit = _units.for_engine(*_units.split_unit("a value", value))
    if unit not in _units.ENGINE_UNITS:
        raise ValueError(f"{value} is no length, frequency or pure number")
    return "inf" if number == np.inf and unit in _units.LENGTHS else f"{float(number)!r}{unit}"


def _text_of(value: Any) -> str:
    if type(value) in (str, int, float):
        return str(value)
    if _units.unit_of(value) is not None:
        return ",".join(map(_text_of, value)) if np.ndim(value) else _text_of_quantity(value)
    if hasattr(value, "is_equivalent"):  # a unit of astropy's
        if not (name := _units.engine_name(value)):
            raise ValueError(f"the unit '{value}' is unknown here: multiply the column by it")
        return name
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str | bytes | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Iterable):
        return ",".join(map(_text_of, value))
    return str(value)


def _texts_for_many(value: object) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{name}={_text_of(item)}" for name, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_text_of(item) for item in value]
    return [_text_of(value)]


def _texts_for(option: _engine.Option, value: object) -> list[str]:
    if not option.value:
        if value not in (True, False):
            raise ValueError(f"it must be True or False, not {value!r}")
        return [""] if value else []
    if isinstance(value, np.ndarray) and value.ndim > 1:
        raise ValueError("it takes one value or a list, not a matrix")
    if option.is_repeatable or isinstance(value, Mapping):
        return _texts_for_many(value)
    return [_text_of(value)]


def with_units_apart(given: Mapping[str, Any], columns: Iterable[str]) -> dict[str, Any]:
    """`given`, with the units of the Quantities in set= moved to units=.

    `columns` are those that have a unit of their own.
    """
    values, stated = given.get("set"), given.get("units")
    if values is None and stated is None:
        return dict(given)
    found = dict.fromkeys(columns, "")
    options = dict(given)
    if isinstance(values, Mapping):
        options["set"] = dict(values)
        for name, value in values.items():
            if _units.unit_of(value) is None:
                continue
            if np.ndim(value):
                raise ValueError(f"set['{name}'] takes one value: give an array as {name}=")
            options["set"][name], found[name] = _units.for_engine(*_units.split_unit(name, value))
    texts = _texts_for_many(stated) if stated is not None else []
    for name in (text.partition("=")[0] for text in texts):
        if name in found:
            raise ValueError(f"{name} has a unit of its own: drop units['{name}']")
    if added := [f"{name}={unit}" for name, unit in found.items() if unit]:
        options["units"] = texts + added
    return options


def apply(
    run: _engine.Run,
    options: Mapping[str, tuple[int, _engine.Option]],
    given: Mapping[str, object],
    columns: Iterable[str] = (),
) -> None:
    """Sets the options that are not None. `columns` are other keywords that a slip may mean."""
    for name, value in given.items():
        if name not in options:
            if name in _FOR_FILES and value is None:
                continue
            if name in _FOR_FILES and options.keys() >= {"from_"}:
                raise TypeError(f"{name}= is for a path, not for arrays")
            near = difflib.get_close_matches(name, [*options, *columns], n=1, cutoff=0.75)
            known = ", ".join(name for name in options if name.islower())
            raise TypeError(
                f"unknown keyword '{name}'; did you mean '{near[0]}'?"
                if near
                else f"unknown keyword '{name}'; the options are {known}. "
                "Columns of your own go in a dict, as the first argument"
            )
        if value is None:
            continue
        place, option = options[name]
        if option.value == "ANGLE":
            value = _units.in_unit(name, value, "rad", "")
        try:
            for text in _texts_for(option, value):
                run.set(place, os.fsencode(text))
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
