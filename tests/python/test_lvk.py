"""LALSuite's two functions, against calls that tests/reference/make_lalsuite_calls.py recorded."""

import json
from pathlib import Path

import numpy as np
import pytest

import precessa
from precessa import lvk

pytestmark = pytest.mark.filterwarnings("error")

REFERENCE = Path(__file__).resolve().parents[1] / "reference"
CALLS = json.loads((REFERENCE / "lalsuite_calls.json").read_text())
SUN = 1.988409870698051e30
BINARY = CALLS[0][1]


@pytest.mark.parametrize("name, binary, options, expected", CALLS)
def test_keys_and_values(name, binary, options, expected):
    found = getattr(lvk, name)(*binary, **options)
    assert found == pytest.approx(expected, abs=2e-6)  # LALSuite is good to about 3e-7
    assert [type(found[key]) for key in expected] == list(map(type, expected.values()))


@pytest.mark.parametrize("first", range(0, len(CALLS), 3))
def test_arrays(first):
    names, binaries, options, results = zip(*CALLS[first : first + 3], strict=True)
    found = getattr(lvk, names[0])(*np.transpose(binaries), **options[0])
    for key, values in found.items():
        expected = np.array([result[key] for result in results], dtype=float)
        np.testing.assert_allclose(np.array(values, dtype=float), expected, atol=2e-6)


def test_accelerated_gives_the_tilts_of_a_late_transition():
    table = np.genfromtxt(REFERENCE / "tilts_at_infinity_lvk.csv", delimiter=",", names=True)
    m1 = SUN * table["total_mass"] / (1 + table["q"])
    rest = (table[name] for name in ("chi1", "chi2", "theta1", "theta2", "deltaphi", "f_ref"))
    found = lvk.calc_tilts_at_infty_hybrid_evolve(m1, m1 * table["q"], *rest, accelerated=True)
    for hole in "12":
        expected = table[f"cos_theta{hole}_expected"]
        np.testing.assert_allclose(np.cos(found[f"tilt{hole}_inf"]), expected, atol=1e-5, rtol=0)
    assert found["f_transition"] is None

    hybrid, quick = (
        lvk.calc_tilts_at_infty_hybrid_evolve(*BINARY, Lf=5, accelerated=x) for x in (False, True)
    )
    assert quick["tilt1_sep_avg"] == pytest.approx(hybrid["tilt1_sep_avg"], abs=1e-3)


def test_the_hybrid_is_the_programs():
    table = np.genfromtxt(REFERENCE / "lvk_hybrid.csv", delimiter=",", names=True, max_rows=16)
    m1 = SUN * table["total_mass"] / (1 + table["q"])
    rest = (table[name] for name in ("chi1", "chi2", "theta1", "theta2", "deltaphi", "f_ref"))
    found = lvk.calc_tilts_at_infty_hybrid_evolve(m1, m1 * table["q"], *rest)
    native = precessa.evolve(
        table, to=np.inf, method="hybrid", model="lvk", stars_as_black_holes=True
    )
    np.testing.assert_allclose(np.cos(found["tilt2_inf"]), np.cos(native["theta2"]), atol=1e-6)
    np.testing.assert_allclose(np.cos(found["tilt2_inf"]), np.cos(table["tilt2_inf"]), atol=2e-4)


@pytest.mark.parametrize("name", lvk.__all__)
def test_failures_and_misuse(name):
    function, bad = getattr(lvk, name), [*BINARY[:2], 1.5, *BINARY[3:]]
    with pytest.warns(precessa.FailedRowsWarning, match="chi1"):
        assert function(*bad)["tilt1_inf"] is None
        assert np.isnan(function(*bad, failure_mode="NAN")["tilt1_inf"])
        with pytest.raises(RuntimeError):
            function(*bad, failure_mode="Error")
    with pytest.raises(ValueError, match="kg"):
        function(50, 25, *BINARY[2:])
    with pytest.raises(ValueError, match="kg"):
        function(50 * SUN, 25, *BINARY[2:])
    with pytest.raises(TypeError, match="'LF'"):
        function(*BINARY, LF=30)


def test_a_warning_names_the_index_in_the_call():
    m1, m2, chi1, *rest, fref = BINARY
    with pytest.warns(precessa.FailedRowsWarning, match="index 2") as caught:
        found = lvk.calc_tilts_at_infty_hybrid_evolve(
            m1, m2, [chi1, chi1, 1.5], *rest, [1e-3, fref, fref]
        )
    assert len(caught) == 1
    assert np.isnan(found["tilt1_inf"]).tolist() == [False, False, True]
    assert np.isnan(found["f_transition"][:2]).tolist() == [True, False]


def test_doubtful_input_is_not_taken_in_silence():
    m1, m2, chi1, *rest, fref = BINARY
    with pytest.warns(precessa.InputWarning, match="too high"):
        lvk.prec_avg_tilt_comp(36 * SUN, 29 * SUN, chi1, *rest, 500)
    with pytest.warns(precessa.FailedRowsWarning):
        assert lvk.prec_avg_tilt_comp(*BINARY, Lf=-5)["tilt1_sep_min"] is None
    with pytest.warns(precessa.FailedRowsWarning, match="index 1"):
        found = lvk.prec_avg_tilt_comp(m1, m2, np.ma.array([chi1, chi1], mask=[0, 1]), *rest, fref)
    assert np.isnan(found["tilt1_inf"]).tolist() == [False, True]
