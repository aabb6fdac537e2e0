"""Keywords are the program's options: `--flux-order 2` is `flux_order=2`, `--from` is `from_`."""

import difflib
import keyword
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from precessa import _engine, _units

# The values that messages give as examples after an option.
_NUMBER = r"\d[\d.e]*\d|\d"
_WORD = r"\d\w*Hz|column:\w+|inf|exact|rk45|orbit|hybrid|accelerated|lvk"
_FOR_FILES = ("table", "encoding")


def keyword_of(flag: str) -> str:
    name = flag.rpartition(",")[2].lstrip("-").replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


def in_python_terms(message: str) -> str:
    """A message of the program, with the options in it spelt as keywords."""

    def pairs(match: re.Match[str]) -> str:
        items = re.findall(r"--\w+ ([^\s=]+)=([^\s,;]*[^\s,;.:])", match[0])
        return f"{match[1]}={dict(items)}"

    message = re.sub(
        r"--(set|map|units) \S+=\S*[^\s,;.:)](?: --\1 \S+=\S*[^\s,;.:)])*", pairs, message
    )
    message = re.sub(r"--(set|map|units) (\w+)", r"\1['\2']", message)
    message = re.sub(
        rf"(?<![\w-])(--[a-z][a-z-]*)(?: (?:({_NUMBER})|({_WORD}))\b)?",
        lambda m: f"{keyword_of(m[1])}={repr(m[3]) if m[3] else m[2] or ''}",
        message,
    )
    return message.replace("`precessa columns`", "precessa.columns()")


def help_of(option: _engine.Option) -> str:
    """The program's line of help, for the keyword."""
    text = in_python_terms(option.help).replace("May be repeated", "May be a list")
    if "=" not in option.value:
        return text
    name, _, value = option.value.lower().partition("=")
    text = re.sub(rf"\b(\w+)=({_NUMBER})\b", r"{'\1': \2}", text)
    return f"A dict from {name} to {value}. " + re.sub(r"\b(\w+)=(\w+)", r"{'\1': '\2'}", text)


def _text_of_quantity(value: object) -> str:
    number, unit = _units.for_engine(*_units.parted("a value", value))
    if unit not in _units.ENGINE_UNITS:
        raise _engine.Error(f"{value} is no length, frequency or pure number")
    return "inf" if number == np.inf and unit in _units.LENGTHS else f"{float(number)!r}{unit}"


def _text_of(value: Any) -> str:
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
    if option.is_flag:
        if value not in (True, False):
            raise ValueError(f"{keyword_of(option.name)} must be True or False, not {value!r}")
        return [""] if value else []
    if isinstance(value, np.ndarray) and value.ndim > 1:
        raise ValueError(f"{keyword_of(option.name)} takes one value or a list, not a matrix")
    if option.is_repeatable or isinstance(value, Mapping):
        return _texts_for_many(value)
    return [_text_of(value)]


def with_units_apart(given: Mapping[str, Any], columns: Iterable[str]) -> dict[str, Any]:
    """`given`, with the units of the Quantities in set= moved to units=.

    `columns` are those that have a unit of their own.
    """
    values, stated = given.get("set"), given.get("units")
    found = dict.fromkeys(columns, "")
    options = dict(given)
    if isinstance(values, Mapping):
        options["set"] = dict(values)
        for name, value in values.items():
            if _units.unit_of(value) is None:
                continue
            if np.ndim(value):
                raise ValueError(f"set['{name}'] takes one value: give an array as {name}=")
            options["set"][name], found[name] = _units.for_engine(*_units.parted(name, value))
    texts = _texts_for_many(stated) if stated is not None else []
    for name in (text.partition("=")[0] for text in texts):
        if name in found:
            raise ValueError(f"{name} has a unit of its own: drop units['{name}']")
    if added := [f"{name}={unit}" for name, unit in found.items() if unit]:
        options["units"] = texts + added
    return options


def options_of(run: _engine.Run) -> dict[str, _engine.Option]:
    return {keyword_of(option.name): option for option in run.options()}


def apply(run: _engine.Run, given: Mapping[str, object], columns: Iterable[str] = ()) -> None:
    """Sets the options that are not None. `columns` are other keywords that a slip may mean."""
    options = options_of(run)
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
        try:
            if options[name].value == "ANGLE":
                value = _units.in_unit(name, value, "rad", "")
            for text in [] if value is None else _texts_for(options[name], value):
                options[name].set(os.fsencode(text))
        except _engine.Error as error:
            raise ValueError(f"{name}: {in_python_terms(str(error))}") from None
