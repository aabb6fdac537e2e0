"""The program against tests/reference/precession_averaged.csv."""

import csv

import numpy as np
import pytest

PLAIN = ["paper_population", "to_infinity", "from_infinity"]
INPUTS = ["q", "chi1", "chi2", "theta1", "theta2", "deltaphi", "r", "r_final"]
BOUNDS = "theta1_min,theta1_max,theta2_min,theta2_max"


@pytest.fixture(scope="module")
def table(root):
    with open(root / "tests/reference/precession_averaged.csv") as file:
        rows = list(csv.DictReader(file))
    columns = {name: np.array([float(row[name]) for row in rows]) for name in list(rows[0])[1:]}
    columns["plain"] = np.isin([row["case"] for row in rows], PLAIN)
    lines = [INPUTS] + [[row[name] for name in INPUTS] for row in rows]
    columns["input"] = "".join(",".join(line) + "\n" for line in lines)
    return columns


@pytest.fixture(params=["", "scalar"], ids=["widest", "scalar"])
def evolve(request, precessa, table):
    def run(*options):
        arguments = ["evolve", "-", "--to", "column:r_final", *options]
        return precessa(*arguments, stdin=table["input"], env={"PRECESSA_SIMD": request.param})

    return run


def assert_within(got, expected, tolerance):
    np.testing.assert_array_less(np.abs(got - expected), tolerance)


def test_exact(evolve, table):
    result = evolve("--columns", BOUNDS)
    plain = table["plain"]
    assert_within(result.numbers("chieff"), table["chieff"], 2e-15)
    assert_within(result.numbers("kappa"), table["kappa_final"], np.where(plain, 1e-13, 1e-11))
    for hole in "12":
        low, high = (np.cos(result.numbers(f"theta{hole}_{end}")) for end in ("max", "min"))
        assert_within(low, table[f"costheta{hole}_min"], np.where(plain, 1e-13, 1e-10))
        assert_within(high, table[f"costheta{hole}_max"], np.where(plain, 1e-13, 1e-10))
        drawn = np.cos(result.numbers(f"theta{hole}"))
        assert np.all((low <= drawn) & (drawn <= high))


def test_rk45(evolve, table):
    result = evolve("--method", "rk45")
    assert_within(result.numbers("kappa"), table["kappa_final"], 1e-8)


def test_invariant(precessa, table):
    result = precessa("describe", "-", "--columns", "invariant", stdin=table["input"])
    np.testing.assert_allclose(
        result.numbers("invariant"), table["invariant"], rtol=0, atol=1e-13, equal_nan=True
    )
