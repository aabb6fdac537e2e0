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


def test_selftest_times_every_kernel_of_the_library(precessa, root):
    sources = [*root.glob("core/**/*.hpp"), *root.glob("kernels/**/*.hpp")]
    labels = {
        name for path in sources for name in re.findall(r'"precessa::(\w+)"', path.read_text())
    }
    rates = dict(
        re.findall(r"^(\w+) +(\d\S*)$", precessa("selftest").stdout.split("rows a")[1], re.M)
    )
    assert set(rates) == labels - {"evolve"}  # that call only launches others
    assert all(0 < float(rate) < 1e13 for rate in rates.values())
