"""The reference for C++ and C.

Doxygen finds the public names. Their declarations and comments are then taken from the headers as
they stand, since those comments are plain text and not Doxygen's markup.
"""

import re
import subprocess
import tempfile
import textwrap
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from markup import code, page, prose, sentence

_DOXYFILE = """
INPUT = core/precessa kernels/precessa c/include/precessa.h
RECURSIVE = YES
EXCLUDE_PATTERNS = */precessa/detail/* */precessa/kernels/detail/*
EXTRACT_ALL = YES
MACRO_EXPANSION = YES
EXPAND_ONLY_PREDEF = YES
PREDEFINED = KOKKOS_INLINE_FUNCTION= KOKKOS_FORCEINLINE_FUNCTION=
GENERATE_HTML = NO
GENERATE_LATEX = NO
GENERATE_XML = YES
XML_PROGRAMLISTING = NO
QUIET = YES
WARN_IF_DOC_ERROR = NO
"""

# Classes whose comments say that only these members are their interface.
_INTERFACES = {"Description": {"Description", "add_notes"}}

_CORE = """Every public name of the headers for one binary, in the namespace `precessa`.
[Embedding](../embedding.md) shows how to use them.
They also run inside a GPU's kernel, apart from helpers for names and options.

Unless a description names a unit, G = c = M = 1, where M is the total mass, and angles are in
radians. `Real` is `double`, or a SIMD pack with a binary in each lane. "The paper", and the number
of an equation, refer to [Gerosa et al. 2023](https://arxiv.org/abs/2304.04801)."""

_KERNELS = """Every public name of the headers for Kokkos Views of many binaries, in the namespace
`precessa::kernels`. The types and units are those of [the headers for one binary](cpp.md)."""

_C = """Every public name of the library for C. [Mergers](../mergers.md) shows how to use them,
and has [the calls of the Fortran module](../mergers.md#the-fortran-module)."""


@dataclass(frozen=True, order=True)
class Name:
    line: int  # from 0
    name: str
    kind: str  # as Doxygen calls it
    owner: str = ""  # the struct or class, for a member


def _public_names(root: Path) -> dict[str, set[Name]]:
    """By their header."""
    with tempfile.TemporaryDirectory() as folder:
        settings = f'{_DOXYFILE}OUTPUT_DIRECTORY = "{folder}"'
        subprocess.run(["doxygen", "-"], input=settings, text=True, cwd=root, check=True)
        trees = [ElementTree.parse(path) for path in Path(folder).glob("xml/*.xml")]
    found: dict[str, set[Name]] = defaultdict(set)

    def add(element: ElementTree.Element, name: str, owner: str = "") -> None:
        kind, place = element.attrib["kind"], next(iter(element.findall("location"))).attrib
        if element.get("prot") == "public" and kind not in ("define", "friend"):
            found[place["file"]].add(Name(int(place["line"]) - 1, name, kind, owner))

    for compound in (compound for tree in trees for compound in tree.findall("compounddef")):
        scopes = compound.findtext("compoundname", "").split("::")
        if (
            "detail" in scopes
            or compound.get("prot") == "private"
            or _INTERFACES.keys() & scopes[:-1]
        ):
            continue
        owner = ""
        if compound.get("kind") in ("struct", "class"):
            owner = "::".join(scope for scope in scopes if scope not in ("precessa", "kernels"))
            add(compound, owner)
        for member in compound.iter("memberdef"):
            name = member.findtext("name", "")
            if name in _INTERFACES.get(owner, {name}):
                add(member, name, owner)
    return found


class Header:
    def __init__(self, path: Path) -> None:
        self.text = path.read_text()
        self.lines = self.text.splitlines()
        self.is_c = path.suffix == ".h"

    def start_of(self, name: Name) -> int:
        """Its first line, with the template's parameters."""
        line = name.line
        while re.fullmatch(r"\s*(template <|class )[^/;{]*", self.lines[line - 1]):
            line -= 1
        return line

    def comment_on(self, name: Name) -> str:
        above = "\n".join(self.lines[: self.start_of(name)]) + "\n"
        above = re.sub(r"#ifdef __NVCC__\n.*\n#endif\n\Z", "", above)
        if self.is_c:
            comment = "/*" + above.rpartition("\n/*")[2] if above.endswith("*/\n") else ""
            return _uncommented(comment)
        lines = above.splitlines()
        first = len(lines)
        while lines[first - 1].lstrip().startswith("///"):
            first -= 1
        return _uncommented("\n".join(lines[first:]))

    def introduction(self) -> str:
        match = re.match(r"(//.*\n)+|/\*(?s:.*?)\*/", self.text)
        return _uncommented(match[0]) if match else ""

    def declaration(self, name: Name) -> str:
        """Without a body, but an enumeration or a struct of C is whole."""
        rest = "\n".join(self.lines[self.start_of(name) :])
        if name.kind == "enum" or (self.is_c and name.kind == "struct"):
            whole = re.split(r"(?<=\})( \w+)?;", rest, maxsplit=1)
            text = re.sub(r"(?s)\n#define.*\n", " /* see Columns and statuses */ ", whole[0])
            return textwrap.dedent(f"{text}{whole[1] or ''};")
        depth = 0
        for end, letter in enumerate(rest):
            depth += (letter == "(") - (letter == ")")
            ends_head = name.kind != "variable" and (
                letter == "{" or (name.kind == "function" and rest.startswith(": ", end))
            )
            if depth == 0 and (letter == ";" or ends_head):
                break
        text = re.sub(r"KOKKOS_\w+_FUNCTION ", "", textwrap.dedent(rest[:end])).rstrip()
        if name.kind == "function":  # its arguments were lined up behind that macro
            text = re.sub(r"\n {5,}", "\n    ", text)
        return re.sub(r"(?s)= \{\s*PRECESSA_DETAIL.*|= \{\n#define.*", "= {...}", text) + ";"

    def with_fields(self, name: Name, fields: list[Name]) -> str:
        head = self.declaration(name)
        if self.is_c or name.kind not in ("struct", "class"):
            return head
        if not fields:
            return head[:-1] + (" {...};" if name.kind == "class" else " {};")
        lines = []
        for field in {field.line: field for field in fields}.values():
            comment = self.comment_on(field).splitlines()
            lines += [f"// {line}" for line in comment]
            lines.append(re.sub("///<", "//", self.lines[field.line].strip()))
        return "\n".join([head[:-1] + " {", *(f"  {line}" for line in lines), "};"])


def _uncommented(comment: str) -> str:
    return re.sub(r"(?m)^ *(///?|/\*|\*/|\*) ?| \*/$", "", comment).strip()


def _entries(header: Header, names: list[Name]) -> list[str]:
    types = {name.name for name in names if name.kind in ("struct", "class")}
    groups: dict[str, list[Name]] = defaultdict(list)  # overloads go together
    for name in names:
        is_field = name.owner and name.kind == "variable"
        repeats_type = name.kind in ("function", "typedef") and name.name in types
        is_ceremony = (
            re.search(r"^~|^operator=$", name.name) or "= delete" in header.lines[name.line]
        )
        if name.owner and repeats_type and not is_ceremony:
            groups[name.owner].append(name)  # a constructor, which the class's comment may cover
        elif not (is_field or repeats_type or is_ceremony):
            groups["::".join(filter(None, [name.owner, name.name]))].append(name)

    blocks = []
    for title, group in groups.items():
        if title.startswith("@"):  # an enumeration without a name
            title = ", ".join(re.findall(r"PRECESSA_\w+", header.declaration(group[0])))
        blocks.append(f"### `{title}`")
        for name in group:
            fields = [n for n in names if n.owner == name.name and n.kind == "variable"]
            form = header.with_fields(name, fields)
            comment = header.comment_on(name)
            blocks.append(code("c" if header.is_c else "cpp", form))
            blocks.append(sentence(title, comment) if name is group[0] else prose(comment))
    return blocks


def pages(root: Path) -> dict[str, str]:
    found = _public_names(root)

    def blocks(folder: str) -> list[str]:
        result = []
        paths = [path for path in found if path.startswith(folder)]
        for path in sorted(paths, key=lambda path: (path.count("/"), path)):
            header = Header(root / path)
            result += [f"## {path.removeprefix(folder)}", sentence(path, header.introduction())]
            result += _entries(header, sorted(found[path]))
        if not result:
            raise RuntimeError(f"Doxygen found no names in {folder}")
        return result

    return {
        "cpp.md": page("C++: one binary", _CORE, *blocks("core/")),
        "kernels.md": page("C++: many binaries", _KERNELS, *blocks("kernels/")),
        "c.md": page("C and Fortran", _C, *blocks("c/include/")),
    }
