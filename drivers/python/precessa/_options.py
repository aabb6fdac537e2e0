"""Keywords are the program's options: `--flux-order 2` is `flux_order=2`, `--from` is `from_`."""

import difflib
import keyword
import os
import re
from collections.abc import Iterable, Mapping

import numpy as np

from precessa import _engine

# The values that messages give as examples after an option.
_NUMBER = r"\d[\d.e]*\d|\d"
_WORD = r"\d\w*Hz|column:\w+|inf|exact|rk45|orbit|hybrid|accelerated|lvk"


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


def _text_of(value: object) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str | bytes | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Iterable):
        return ",".join(map(_text_of, value))
    return str(value)


def _texts_for(option: _engine.Option, value: object) -> list[str]:
    if option.is_flag:
        if value not in (True, False):
            raise ValueError(f"{keyword_of(option.name)} must be True or False, not {value!r}")
        return [""] if value else []
    if isinstance(value, np.ndarray) and value.ndim > 1:
        raise ValueError(f"{keyword_of(option.name)} takes one value or a list, not a matrix")
    if isinstance(value, Mapping):
        return [f"{name}={_text_of(item)}" for name, item in value.items()]
    if option.is_repeatable and isinstance(value, Iterable) and not isinstance(value, str):
        return [_text_of(item) for item in value]
    return [_text_of(value)]


def options_of(run: _engine.Run) -> dict[str, _engine.Option]:
    return {keyword_of(option.name): option for option in run.options()}


def apply(run: _engine.Run, given: Mapping[str, object], columns: Iterable[str] = ()) -> None:
    """Sets the options that are not None. `columns` are other keywords that a slip may mean."""
    options = options_of(run)
    for name, value in given.items():
        if name not in options:
            near = difflib.get_close_matches(name, [*options, *columns], n=1, cutoff=0.75)
            known = ", ".join(name for name in options if name.islower())
            raise TypeError(
                f"unknown keyword '{name}'; did you mean '{near[0]}'?"
                if near
                else f"unknown keyword '{name}'; the options are {known}. "
                "Columns of your own go in a dict, as the first argument"
            )
        try:
            for text in [] if value is None else _texts_for(options[name], value):
                options[name].set(os.fsencode(text))
        except _engine.Error as error:
            raise ValueError(f"{name}: {in_python_terms(str(error))}") from None
