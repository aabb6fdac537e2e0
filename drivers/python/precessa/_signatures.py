"""Gives a function's signature and help the options that the engine declares for its command."""

import inspect
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

from precessa import _engine, _options

Function = TypeVar("Function", bound=Callable[..., Any])

_THREADS = (
    "The number of threads, which only the first call of a process can set "
    "(default: OMP_NUM_THREADS, or all cores)"
)


def _help_of(option: _engine.Option) -> str:
    name, _, value = option.value.lower().partition("=")
    return f"A dict from {name} to {value}. {option.help}" if value else option.help


def declared_options(command: str) -> dict[str, tuple[bool | None, str]]:
    """The default and the help of each keyword. None leaves the choice to the engine."""
    return {
        name: (None if option.value else False, _help_of(option))
        for name, (_, option) in _options.options_of(command, False).items()
        if name.islower()
    } | {"threads": (None, _THREADS)}


def with_options(function: Function) -> Function:
    """For a function that passes its last parameter, **keywords, on to the command of its name."""
    signature = inspect.signature(function)
    *named, keywords = signature.parameters.values()
    text = inspect.cleandoc(function.__doc__ or "")
    lines = []
    for name, (default, meaning) in declared_options(function.__name__).items():
        if name not in signature.parameters:
            named.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default))
        if f"\n{name}: " not in text:
            lines.append(textwrap.fill(f"{name}: {meaning}.", 96, subsequent_indent="    "))
    function.__dict__["__signature__"] = signature.replace(parameters=[*named, keywords])
    function.__doc__ = "\n".join([text, "", "Options:", *lines])
    return function
