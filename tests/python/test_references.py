"""A result names the papers behind it."""

import os
import subprocess

import precessa


def test_the_references_are_those_of_the_program(root):
    program = os.environ.get("PRECESSA_PROGRAM", root / "build/bin/precessa")
    command = [program, "merge", "-n", "2", "--cite", "--quiet"]
    said = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    references = precessa.merge(precessa.generate(2)).references
    assert list(references) == [line.strip() for line in said.splitlines()[1:]]
    assert any("kick" in line for line in references)
