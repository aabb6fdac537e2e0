"""The manual's links, and its fenced commands and Python, which must print what the page shows.

Indented commands are not run, as they need a cluster, a compiler or other data.
"""

import importlib.util
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
TUTORIALS = sorted(p for p in ROOT.glob("docs/tutorials/*") if p.suffix in (".md", ".ipynb"))
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *TUTORIALS]
HAS_PACKAGE = importlib.util.find_spec("precessa") is not None  # not in the sanitizers' build


def markdown(page):
    """A notebook's code and what it printed become fenced blocks."""
    if page.suffix != ".ipynb":
        return page.read_text()
    parts = []
    for cell in json.loads(page.read_text())["cells"]:
        source = "".join(cell["source"])
        parts.append(f"```python\n{source}\n```" if cell["cell_type"] == "code" else source)
        printed = [output["text"] for output in cell.get("outputs", []) if "text" in output]
        parts += [f"```text\n{''.join(lines)}```" for lines in printed]
    return "\n\n".join(parts)


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", markdown(page), re.DOTALL | re.MULTILINE)


def script(page):
    """One program that runs the page's blocks in order, and the lines that it should print."""
    statements, shown, was_run = [], [], False
    for language, code in blocks(page):
        if not HAS_PACKAGE and re.search(r"^(import|from) precessa", code, re.MULTILINE):
            break
        if language == "sh":
            commands = code.replace("./run test\n", "").replace("./run", "precessa")
            shell = ["bash", "-euo", "pipefail", "-c", commands]
            statements.append(f"import subprocess; subprocess.run({shell!r}, check=True)")
        elif language == "python":
            statements.append(code)
        elif language == "text" and was_run:
            shown += code.splitlines()
        was_run = language in ("sh", "python")
    return "\n".join(statements), shown


def anchors(page):
    headings = re.findall(r"^#+ (.*)", markdown(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


def name_of(page):
    return str(page.relative_to(ROOT))


@pytest.mark.parametrize("page", [p for p in PAGES if script(p)[0]], ids=name_of)
def test_the_examples_of_a_page_run(program, page, tmp_path):
    source, shown = script(page)
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    path = os.pathsep.join([str(Path(program).parent), os.environ["PATH"]])
    done = subprocess.run(
        [sys.executable, "-u", "-c", source],
        cwd=tmp_path,
        env=os.environ | {"PATH": path, "MPLBACKEND": "Agg"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert done.returncode == 0, done.stdout
    for line in shown:
        assert line in done.stdout
    if HAS_PACKAGE and page in TUTORIALS and page.suffix == ".md":
        assert (tmp_path / f"{page.stem}.png").is_file()


@pytest.mark.parametrize("page", [*PAGES, ROOT / "tests/reference/README.md"], ids=name_of)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https:)([\w./-]*)#?([\w-]*)\)", markdown(page)):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    listed = re.findall(
        r"\((docs/[\w/-]+\.\w+)\)", markdown(PAGES[0]).partition("## The manual")[2]
    )
    assert set(map(name_of, PAGES[1:])) <= set(listed)


def test_every_reference_table_has_its_origin():
    folder = ROOT / "tests/reference"
    named = re.findall(r"`([\w.]+)/?`", (folder / "README.md").read_text())
    assert {path.name for path in folder.iterdir()} - {"README.md", "__pycache__"} <= set(named)
