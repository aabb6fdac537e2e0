"""Adds to the site what is not a Markdown file in docs/, and keeps the repository's links alive."""

import os
import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files, InclusionLevel
from nbconvert import MarkdownExporter

import header_reference
import markup
import program_reference
import python_reference

ROOT = Path(__file__).resolve().parents[2]
DOCS = ROOT / "docs"
KATEX = Path(os.environ.get("PRECESSA_KATEX", "/usr/share/javascript/katex"))

_PAGES_OUTSIDE = {ROOT / "README.md": "index.md", ROOT / "CONTRIBUTING.md": "contributing.md"}
_SPECIALISED = ("cpp.md", "kernels.md", "drop-in.md")  # they come late in a search
_PICTURES = (".png", ".svg")
_LANGUAGES = {".txt": "cmake", ".slurm": "sh", ".cff": "yaml", ".h": "c", ".csv": "text"}


def _place_of(path: Path) -> str:
    """In the site. A file that is no page or picture gets a page that shows it."""
    if path in _PAGES_OUTSIDE:
        return _PAGES_OUTSIDE[path]
    if path.is_relative_to(DOCS) and path.suffix in (".md", ".ipynb", *_PICTURES):
        return re.sub(r"\.ipynb$", ".md", path.relative_to(DOCS).as_posix())
    return "source/" + path.relative_to(ROOT).as_posix().lstrip(".") + ".md"


def _relinked(text: str, source: Path, linked: set[Path]) -> str:
    """Links that lead nowhere stay as they are, for MkDocs to report."""

    def moved(link: re.Match[str]) -> str:
        target = (source.parent / link[0]).resolve()
        if not target.exists() or not target.is_relative_to(ROOT):
            return link[0]
        linked.add(target)
        return posixpath.relpath(_place_of(target), posixpath.dirname(_place_of(source)) or ".")

    return re.sub(r"(?<=\]\()[\w./-]+(?=[#)])", moved, text)


def _listing(path: Path) -> str:
    """A file's text, or the names in a folder and the text of those that are small."""

    def shown(file: Path) -> str:
        language = _LANGUAGES.get(file.suffix, file.suffix[1:] or "text")
        return markup.code(language, file.read_text(errors="replace"))

    blocks = [shown(path)] if path.is_file() else []
    for file in sorted(file for file in path.glob("*") if file.is_file()):
        is_small_text = file.stat().st_size < 20_000 and b"\0" not in file.read_bytes()
        blocks += [f"## `{file.name}`", shown(file) if is_small_text else ""]
    title = f"`{path.relative_to(ROOT).as_posix()}`"
    return "---\nsearch: {exclude: true}\n---\n" + markup.page(title, *blocks)


def _notebook(path: Path) -> tuple[str, dict[str, bytes]]:
    """As Markdown with its stored outputs, and its pictures by their names."""
    text, resources = MarkdownExporter().from_filename(str(path), {"unique_key": path.stem})
    note = (
        f'\n\nThis page is a notebook, which you can <a href="{path.name}" download>download</a>.'
    )
    return text + note, resources["outputs"]


def _katex() -> list[Path]:
    if not (KATEX / "katex.min.js").exists():
        raise PluginError(
            f"KaTeX is not in {KATEX}: install it, or set PRECESSA_KATEX to its folder"
        )
    return [KATEX / "katex.min.js", KATEX / "katex.min.css", *KATEX.glob("fonts/*.woff2")]


def on_files(files: Files, config: MkDocsConfig) -> Files:
    def add(place: str, content: str | bytes, is_in_nav: bool = True) -> None:
        level = InclusionLevel.UNDEFINED if is_in_nav else InclusionLevel.NOT_IN_NAV
        files.append(File.generated(config, place, content=content, inclusion=level))

    sources = {path: path.read_text() for path in _PAGES_OUTSIDE}
    for file in files.documentation_pages():
        sources[DOCS / file.src_uri] = file.content_string
        files.remove(file)
    for path in DOCS.rglob("[!.]*/*.ipynb"):
        sources[path], pictures = _notebook(path)
        for name, picture in pictures.items():
            add(posixpath.join(posixpath.dirname(_place_of(path)), name), picture)

    linked: set[Path] = set()
    for path, text in sources.items():
        add(_place_of(path), _relinked(text, path, linked))
    for path in linked:
        if _place_of(path).startswith("source/"):
            add(_place_of(path), _listing(path), is_in_nav=False)

    program = os.environ.get("PRECESSA_PROGRAM", str(ROOT / "build/bin/precessa"))
    pages = program_reference.pages(program) | python_reference.pages()
    for name, text in (pages | header_reference.pages(ROOT)).items():
        boost = 0.3 if name in _SPECIALISED else 1
        add(f"reference/{name}", f"---\nsearch: {{boost: {boost}}}\n---\n{text}")
    for path in _katex():
        add(f"katex/{path.relative_to(KATEX).as_posix()}", path.read_bytes())
    return files
