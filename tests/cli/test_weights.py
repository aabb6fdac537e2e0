"""Weights are used, said to be, and shared among a binary's samples."""

import math

import h5py
import numpy as np
import pytest

STATE = "q,chi1,chi2,theta1,theta2,deltaphi,r"
BINARY = "0.5,0.6,0.4,1,2,0.5,100"
POSTERIOR = """mass_1,mass_2,a_1,a_2,tilt_1,tilt_2,phi_12,reference_frequency,weight
30,20,0.6,0.4,1.0,2.0,0.5,20,3
"""
ONE_BIN = ["--histogram", "theta1:0:3.2:1"]


def test_more_samples_do_not_raise_a_rate(precessa, tmp_path):
    run = ["evolve", "-", "--to", 10, "--samples", 4]
    rows = precessa(*run, stdin=POSTERIOR)
    assert rows.text("weight") == ["0.75"] * 4
    assert "weight is divided by 4" in rows.stderr and "weight sums to 3\n" in rows.stderr
    bins = precessa(*run, *ONE_BIN, stdin=POSTERIOR)
    assert (bins.text("weight"), bins.text("count")) == (["3"], ["4"])
    assert "histogram of theta1, weighted by weight" in bins.stderr
    precessa(*run, "-o", "rows.h5", stdin=POSTERIOR)
    precessa(*run, *ONE_BIN, "-o", "bins.h5", stdin=POSTERIOR)
    with h5py.File(tmp_path / "rows.h5") as table, h5py.File(tmp_path / "bins.h5") as histogram:
        assert table["weight"][:].tolist() == [0.75] * 4
        assert histogram.attrs["weights"] == "weight"


def test_each_stop_has_the_whole_weight(precessa):
    bins = precessa("evolve", "-", "--to", "100,10", "--samples", 4, *ONE_BIN, stdin=POSTERIOR)
    assert bins.text("weight") == ["3", "3"]


@pytest.mark.parametrize(
    ("name", "shared"),
    [
        ("Weight", 0.5),
        ("weights", 0.5),
        ("mixture_weight", 0.5),
        ("rate", 0.5),
        ("log_weights", 4 - math.log(8)),
        ("logwt", 4 - math.log(8)),
        ("log10_weight", 4 - math.log10(8)),
    ],
)
def test_other_columns_of_weights_are_shared_too(precessa, name, shared):
    cells = f"{STATE},weight,{name}\n{BINARY},8,4\n"
    if name == "Weight":
        cells = f"{STATE},Weight\n{BINARY},4\n"
    chosen = ["--weights", name] if name == "rate" else []
    result = precessa("evolve", "-", "--to", 10, "--samples", 8, *chosen, stdin=cells)
    np.testing.assert_allclose(result.numbers(name), shared, rtol=1e-15)
    assert precessa("evolve", "-", "--to", 10, *chosen, stdin=cells).text(name) == ["4"]


def test_a_factor_of_a_weight_is_left_with_a_warning(precessa):
    cells = f"{STATE},imf_weight\n{BINARY},4\n"
    result = precessa("evolve", "-", "--to", 10, "--samples", 2, "--quiet", stdin=cells)
    assert result.text("imf_weight") == ["4", "4"]
    assert "each of the 2 samples has the whole of the column imf_weight" in result.stderr


def test_bad_weights_get_a_warning_even_when_quiet(precessa):
    cells = f"{STATE},w\n" + "".join(f"{BINARY},{w}\n" for w in (1, 0, -1, "nan", "inf", "x", ""))
    result = precessa("describe", "-", "--weights", "w", "--quiet", stdin=cells)
    assert "warning: in 5 rows, the column w is negative, infinite or not a number" in result.stderr
    assert len(result.rows) == 7


def test_the_summary_counts_undefined_values_in_good_rows(precessa):
    cells = f"{STATE}\n{BINARY}\n0.5,0,0.4,1,2,0.5,100\n-{BINARY}\n"
    result = precessa("describe", "-", "--columns", "invariant", stdin=cells, status=3)
    assert np.isnan(result.numbers("invariant")).tolist() == [False, True, True]
    assert "invariant is NaN in 1 row that did not fail" in result.stderr
