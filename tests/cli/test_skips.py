"""A test that skips is never reported as passed."""

import os
import shutil
import subprocess
import sys

import pytest

RUNS = "def test_runs(): assert 1 + 1 == 2\n"
SKIPS = "def test_skips(): pytest.skip('no GPU')\n"
MARKED = "@pytest.mark.skipif(True, reason='no GPU')\ndef test_marked(): assert False\n"
MODULE = "pytest.skip('no GPU', allow_module_level=True)\n"


@pytest.mark.parametrize(
    ("source", "may_skip", "status"),
    [
        (SKIPS, None, 77),
        (MODULE, None, 77),
        (RUNS + SKIPS, None, 0),
        (RUNS + MARKED, "no MPI|no GPU", 0),
        (RUNS + SKIPS, "no MPI", 1),
        (RUNS + MARKED, "", 1),
        (MODULE, "no MPI", 2),
    ],
)
def test_a_skip_is_shown_or_fails(root, tmp_path, source, may_skip, status):
    shutil.copy(root / "tests/conftest.py", tmp_path)
    (tmp_path / "test_it.py").write_text("import pytest\n" + source)
    env = {name: value for name, value in os.environ.items() if name != "PRECESSA_MAY_SKIP"}
    env["PRECESSA_SKIP_LOG"] = str(tmp_path / "log")
    if may_skip is not None:
        env["PRECESSA_MAY_SKIP"] = may_skip
    done = subprocess.run(
        [sys.executable, "-m", "pytest"], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    assert done.returncode == status, done.stdout
    if status in (0, 77):
        assert (tmp_path / "log").read_text() == "Skipped 1 in test_it.py: no GPU\n"
    else:
        assert "should have run here, but was skipped: no GPU" in done.stdout
