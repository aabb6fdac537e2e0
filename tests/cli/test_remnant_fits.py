"""The remnant fits, against LALSuite's own."""

import pytest
from inspirals import SPINS, assert_close, reference, table


@pytest.fixture
def rows(root):
    return reference(root, "lalsuite_remnants.csv")


@pytest.fixture
def describe(precessa, rows):
    binaries = table(**{name: rows[name] for name in SPINS}, r=10)
    return lambda column, *options: precessa(
        "describe", "-", "--columns", column, *options, stdin=binaries
    ).numbers(column)


@pytest.mark.parametrize("fit", ["uib", "hl"])
@pytest.mark.parametrize("quantity", ["remnant_mass", "remnant_spin", "peak_luminosity"])
def test_the_aligned_fits(describe, rows, quantity, fit):
    name = f"{quantity}_{fit}"
    assert_close(describe(name), rows[name], relative=1e-12)


@pytest.mark.parametrize("fit", ["HBR16_12corr", "HBR16_33corr", "HBR16_34corr"])
def test_the_spin_of_hofmann_barausse_and_rezzolla(describe, rows, fit):
    """LALSuite rounds k00 to 5e-6, and the spin holds it times eta² <= 1/16."""
    assert_close(describe("remnant_spin", "--spin-fit", fit), rows[fit], absolute=5e-6 / 16)
