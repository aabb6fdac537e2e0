"""From the plain text of comments and help texts to Markdown."""

import logging
import re
from collections.abc import Iterable, Sequence

_log = logging.getLogger("mkdocs.hooks")


def prose(text: str) -> str:
    """Only backticks and indented examples keep a meaning. Options and headers become code."""

    def plain(part: str) -> str:
        return re.sub(r"([\\*_\[\]|$#])", r"\\\1", part).replace("<", "&lt;")

    def paragraph(lines: str) -> str:
        if lines.startswith("    "):
            return lines
        lines = re.sub(r"(?<=[^\n])\n(?=- )", "\n\n", lines)
        parts = re.split(r"(`[^`]+`|(?<![\w-])--[a-z][a-z-]*|<precessa/[\w/.]+>)", lines)
        return "".join(f"`{x.strip('`')}`" if i % 2 else plain(x) for i, x in enumerate(parts))

    return "\n\n".join(map(paragraph, text.split("\n\n")))


def sentence(name: str, text: str) -> str:
    """The description of a public name. A warning fails the build if there is none."""
    if len(text.split()) < 2:
        _log.warning("the public name %s needs a sentence that describes it", name)
    return prose(text)


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [heads, ["---"] * len(heads), *rows])


def code(language: str, text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text.rstrip()}\n{fence}"


def page(title: str, *blocks: str) -> str:
    return "\n\n".join([f"# {title}", *filter(None, blocks)]) + "\n"
