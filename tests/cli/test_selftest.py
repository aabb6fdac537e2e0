"""`precessa selftest`, on packs and on the one-binary-a-thread code that a GPU runs."""

import re

import pytest


@pytest.mark.parametrize("simd", ["", "scalar"], ids=["widest", "scalar"])
def test_selftest_passes(precessa, simd):
    report = precessa("selftest", env={"PRECESSA_SIMD": simd}).stdout
    errors = [float(error) for error in re.findall(r"(\S+) +\S+  ok\n", report)]
    assert len(errors) >= 10
    assert 0 < max(errors) < 1e-6
    assert report.endswith("All checks passed.\n")
