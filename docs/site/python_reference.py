"""The Python package's reference.

It is taken from the imported package, whose functions get their options from the engine.
"""

import importlib
import inspect
import re
import textwrap
from typing import Any

from markup import code, page, prose, sentence

_PACKAGE = """Every public name of the package, as `help()` gives it. [Python](../python.md) shows
how to use them, and [Columns and statuses](columns.md) has the results' units."""

_DROP_IN = """Every function of [the drop-in](../drop-in.md) for the package `precession`. They take
that package's arguments, with G = c = M = 1 and angles in radians."""


def _signature(name: str, function: Any) -> str:
    signature = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    text = f"{name}{signature.replace(parameters=bare, return_annotation=signature.empty)}"
    return textwrap.fill(text, 88, subsequent_indent="    ", break_on_hyphens=False)


def _description(name: str, docstring: str) -> str:
    """Lines of the form `argument: meaning` become a list of definitions."""
    text = inspect.cleandoc(docstring)
    text = re.sub(r"^(Options:\n)", "", text, flags=re.MULTILINE)
    summary, *rest = re.split(r"\n\n|\n(?=[a-z]\w*: )", text)
    blocks = [sentence(name, summary)]
    for block in rest:
        if match := re.fullmatch(r"([a-z]\w*): (.*)", block, re.DOTALL):
            blocks.append(f"`{match[1]}`\n:   {prose(' '.join(match[2].split()))}")
        else:
            blocks.append(prose(block))
    return "\n\n".join(blocks)


def _place_in_source(value: Any) -> tuple[str, int]:
    inner = inspect.unwrap(value)
    return inner.__module__, inner.__code__.co_firstlineno if inspect.isfunction(inner) else 0


def _module(path: str) -> list[str]:
    module = importlib.import_module(path)
    about = inspect.cleandoc(module.__doc__ or "")
    blocks = [f"## {path}", sentence(path, about)]
    members = {name: getattr(module, name) for name in module.__all__}
    for name, value in list(members.items()):
        if not callable(value):  # a constant, which the module's docstring must describe
            sentence(f"{path}.{name}", about if f"`{name}`" in about else "")
            del members[name]
    for name in sorted(members, key=lambda name: _place_in_source(members[name])):
        value = members[name]
        form = f"class {path}.{name}" if inspect.isclass(value) else _signature(name, value)
        blocks += [
            f"### `{name}`",
            code("python", form),
            _description(f"{path}.{name}", value.__doc__ or ""),
        ]
    return blocks


def pages() -> dict[str, str]:
    def blocks(*modules: str) -> list[str]:
        return [block for module in modules for block in _module(f"precessa{module}")]

    drop_in = blocks(".compat", ".compat.eccentricity", ".compat.v1")
    return {
        "python.md": page("Python", _PACKAGE, *blocks("", ".plot", ".lvk")),
        "drop-in.md": page("Python: the drop-in", _DROP_IN, *drop_in),
    }
