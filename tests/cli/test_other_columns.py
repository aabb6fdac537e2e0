"""What a table holds beside its binaries: weights, tides, and columns that are not used."""

import json
import re

import numpy as np
import pytest
from advice import evolver, line_with, offered
from three_binaries import (
    AT_INFINITY,
    CHIEFF,
    D1,
    D2,
    F_REF,
    M1,
    M2,
    MASSES,
    ONE,
    OWN,
    POSTERIOR,
    SOURCE_MASSES,
    SPINS,
    THETA1,
    THETA2,
    A,
    Z,
    cartesian,
    check,
    csv,
    write_hdf5,
)

AT_20 = {"f_ref": F_REF}
WEIGHTS = A([0.02, 0.9, 0.08])


@pytest.fixture
def evolve(precessa):
    return evolver(precessa)


def test_attributes_are_offered_with_their_values(precessa, tmp_path):
    columns = {name: x[:1] for name, x in (SOURCE_MASSES | SPINS).items()}
    path = write_hdf5(tmp_path / "in.h5", {"t": columns}, f_ref=20.0, redshift=Z[0])
    options = offered(precessa("evolve", path, "--to", "inf", status=2).stderr)
    result = precessa("evolve", path, "--to", "inf", *options)
    check(result, {name: x[:1] for name, x in AT_INFINITY.items()})


def mean_theta1(result):
    return float(re.search(r"theta1 +([\d.]+) +[\d.]+\n", result.stderr)[1])


@pytest.mark.parametrize(
    "name, values",
    [
        ("weights", WEIGHTS),
        ("mixture_weight", 7 * WEIGHTS),
        ("log_weights", np.log(WEIGHTS)),
        ("log_weights", np.log(WEIGHTS) - 912345),
        ("logwt", np.log(WEIGHTS) + 4e6),
    ],
)
@pytest.mark.parametrize("is_piped", [False, True])
def test_weights(precessa, tmp_path, name, values, is_piped):
    text = csv(POSTERIOR | {name: values})
    (tmp_path / "in.csv").write_text(text)
    result = precessa("evolve", "-" if is_piped else "in.csv", "--to", "inf", stdin=text)
    check(result, AT_INFINITY | {name: values})
    np.testing.assert_allclose(result.numbers("weight") / result.numbers("weight").sum(), WEIGHTS)
    assert mean_theta1(result) == pytest.approx(2.181643, abs=1e-4)


def test_a_look_ahead_in_a_pipe_loses_no_row(precessa):
    rows = 40_000
    table = {name: np.full(rows, x[0]) for name, x in OWN.items()}
    text = csv(table | {"r": 100, "log_weight": np.arange(rows) / 100})
    weight = precessa("describe", "-", "--columns", "chieff", stdin=text).numbers("weight")
    np.testing.assert_allclose(np.log(weight), (np.arange(rows) - rows + 1) / 100, atol=1e-9)


@pytest.mark.parametrize(
    "name, values, column, expected",
    [
        ("rate_weight", WEIGHTS, "weight", WEIGHTS),
        ("rate_w", WEIGHTS, "weight", WEIGHTS),
        ("merger_rate", WEIGHTS, "weight", WEIGHTS),
        ("lnWeightRate", np.log(WEIGHTS), "weight", WEIGHTS),
        ("ecc_20Hz", [0.2, 0.05, 0.3], "e_initial", [0.2, 0.05, 0.3]),
        ("redshift", Z, "total_mass", (D1 + D2) * (1 + Z)),
        ("z", Z, "total_mass", (D1 + D2) * (1 + Z)),
    ],
)
def test_what_is_not_used_is_named_with_its_option(evolve, name, values, column, expected):
    table = MASSES | SPINS | {"f_ref": F_REF / 2, name: values}
    warning = line_with("warning", evolve(table, to=100).stderr)
    assert f"the column {name} is not used" in warning
    result = evolve(table, *offered(warning), to=100)
    check(result, {column: expected})
    assert "warning" not in result.stderr


def test_attributes_that_are_not_used_are_named(precessa, tmp_path):
    attributes = {"units": "cgs", "eccentricity": 0.2, "redshift": 0.5, "weight": 3.0}
    path = write_hdf5(tmp_path / "in.h5", {"t": POSTERIOR}, **attributes)
    notes = precessa("evolve", path, "--to", "inf", "--quiet").stderr
    for name in attributes:
        assert f"warning: the attribute {name} = " in notes


@pytest.mark.parametrize(
    "extra, name",
    [
        ({"chi_eff": -CHIEFF}, "chi_eff"),
        ({"theta1": THETA2}, "theta1"),
        ({"fref": 50 * ONE}, "f_ref"),
    ],
)
def test_redundant_columns_are_checked(evolve, extra, name):
    assert f"first in row 1: {name} is" in evolve(POSTERIOR | extra).stderr
    assert "warning" not in evolve(POSTERIOR | {"chi_eff": CHIEFF, "theta1": THETA1}).stderr


def test_a_frequency_beside_another_separation_is_not_used(precessa):
    table = OWN | {"total_mass": D1 + D2, "r": 1000 * ONE}
    options = ["describe", "-", "--columns", "time_to_merger"]
    result = precessa(*options, stdin=csv(table | AT_20))
    assert "a frequency that is not that of its r" in result.stderr
    assert result.text("time_to_merger") == precessa(*options, stdin=csv(table)).text(
        "time_to_merger"
    )


@pytest.mark.parametrize("names", [("lambda_1", "lambda_2"), ("lambda1", "Lambda2")])
def test_tides_arrive_under_one_name(precessa, names):
    tides = dict(zip(names, ([0, 0, 0], [300, 0, 500]), strict=True))
    result = precessa("describe", "-", stdin=csv(POSTERIOR | tides | {"dQuadMon2": [4, 0, 5]}))
    check(result, {"lambda_1": 0, "lambda_2": [300, 0, 500], "quadrupole_2": [5, 1, 6]})


def test_tides_of_neither_body_get_a_warning(evolve):
    assert "there are neutron stars" in evolve(POSTERIOR | {"lambdat": [0, 0, 300]}).stderr
    assert "warning" not in evolve(POSTERIOR | {"lambdat": 0 * ONE}).stderr


def test_a_second_weight_is_named(evolve):
    result = evolve(POSTERIOR | {"weight": WEIGHTS, "mixture_weight": ONE})
    check(result, {"weight": WEIGHTS})
    assert "--map weight=mixture_weight" in result.stderr


def test_a_single_value_beside_the_columns_is_offered(precessa, tmp_path):
    columns = {name: list(x) for name, x in (MASSES | SPINS).items()}
    (tmp_path / "in.json").write_text(json.dumps({"samples": columns, "f_ref": 16}))
    write_hdf5(tmp_path / "in.h5", {"t": columns | {"f_ref": 16.0}})
    for name in "in.json", "in.h5":
        assert "--set f_ref=16" in precessa("describe", name, status=2).stderr


@pytest.mark.parametrize("shift", [0, 5000])
def test_decimal_logarithms_of_weights(evolve, shift):
    table = POSTERIOR | {"log10_importance_weight": np.log10(WEIGHTS) + shift}
    weights = evolve(table, *offered(line_with("not used", evolve(table).stderr))).numbers("weight")
    np.testing.assert_allclose(weights / weights.sum(), WEIGHTS)


def test_natural_logarithms_of_eccentricities(evolve):
    table = POSTERIOR | {"ln_ecc_20Hz": np.log(WEIGHTS / 4)}
    options = offered(line_with("not used", evolve(table).stderr))
    np.testing.assert_allclose(evolve(table, *options, to=100).numbers("e_initial"), WEIGHTS / 4)


def test_a_frequency_beside_a_separation_is_named(evolve):
    table = POSTERIOR | {"r": 100 * ONE}
    check(evolve(table, *offered(line_with("warning", evolve(table).stderr))))


@pytest.mark.parametrize("name", ["redshift", "z"])
def test_a_redshift_beside_a_length_is_named(evolve, name):
    table = {"m1": D1, "m2": D2, name: Z, "r": 1e5 * ONE} | SPINS
    options = offered(line_with("warning", evolve(table, to="1Rsun").stderr))
    result = evolve(table, *options, to="1Rsun")
    np.testing.assert_allclose(result.numbers("r"), 471141.95 / (M1 + M2))
    assert "warning" not in result.stderr


def test_an_eccentricity_of_zero_needs_no_warning(evolve):
    assert "warning" not in evolve(OWN | {"a": 1e3 * ONE, "e": 0 * ONE}, "--from", 100).stderr


def test_an_orbital_frequency_is_named(evolve):
    assert "twice" in evolve(MASSES | SPINS | {"f_orb": F_REF / 2}, status=2).stderr


def test_a_velocity_beside_components_is_named(evolve):
    table = MASSES | cartesian("chi{}{}") | AT_20 | {"vx": ONE, "vy": ONE, "vz": ONE}
    assert "normal_x" in line_with("vx", evolve(table).stderr)


@pytest.mark.parametrize("name", ["a_initial", "r_initial", "status"])
def test_no_name_of_a_users_column_silences_a_warning(precessa, name):
    def warnings(table):
        return precessa("describe", "-", stdin=csv(table | {name: ONE})).stderr

    assert "contradict" in warnings(POSTERIOR | {"mass_ratio": 0.1 * ONE})
    said = warnings(OWN | {"r": 100 * ONE, "imf_weight": ONE, "ecc_10hz": 0.2 * ONE})
    assert "imf_weight is not used" in said and "ecc_10hz is not used" in said
