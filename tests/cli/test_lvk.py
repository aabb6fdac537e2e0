"""`--model lvk` against LALSuite."""

import csv

import numpy as np
import pytest
from inspirals import BINARY, SPINS, assert_close, directions, evolver, population, reference, table

SOLAR_MASS_IN_KG = 1.988409870698051e30
LVK = ("--model", "lvk")


@pytest.fixture
def hybrid(precessa):
    return evolver(precessa, "hybrid")


@pytest.fixture
def orbit(precessa):
    return evolver(precessa, "orbit")


def test_tilts_at_infinity_of_posterior_like_binaries(hybrid, root):
    rows = reference(root, "lvk_hybrid.csv")
    result = hybrid({name: rows[name] for name in [*SPINS, "total_mass", "f_ref"]}, "inf", *LVK)
    assert_close(directions(result)[:2], np.cos([rows["tilt1_inf"], rows["tilt2_inf"]]), 2e-6)
    assert "f_ref" not in result.rows[0]
    assert_close(result.numbers("f_ref_initial"), rows["f_ref"])


def test_lalsuite_s_own_regression_values(hybrid, samples):
    with open(samples / "lalsuite_tilts_expected.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["set"] == "hybrid_v2"]

    def column(name):
        return np.array([float(row[name]) for row in rows])

    given = dict(
        zip(SPINS[1:], map(column, ["chi1", "chi2", "tilt1", "tilt2", "phi12"]), strict=True)
    )
    m1, m2 = column("m1_kg"), column("m2_kg")
    given |= {"q": m2 / m1, "total_mass": (m1 + m2) / SOLAR_MASS_IN_KG, "f_ref": column("f_ref_hz")}
    expected = np.cos([column("tilt1_inf"), column("tilt2_inf")])
    assert_close(directions(hybrid(given, "inf", *LVK))[:2], expected, 2e-6)


def test_the_four_variables_agree_with_the_vectors(orbit):
    given = population(8, 1) | {"total_mass": 40, "f_ref": 20}
    angles, vectors = (orbit(given, "2Hz", *LVK, *more) for more in ([], ["--vectors"]))
    assert_close(directions(angles), directions(vectors), 2e-6)


def test_an_output_starts_again_from_its_separation(orbit):
    given = population(8, 2) | {"total_mass": 40, "f_ref": 20}
    there = orbit(given, 100, *LVK, "--tolerance", 1e-10)
    assert_close(directions(orbit(there.stdout, "20Hz", *LVK)), directions(given), 2e-6)


def test_inwards_from_infinity_and_back(hybrid):
    given = population(8, 3) | {"r": np.inf}
    back = hybrid(hybrid(given, 30, *LVK, "--tolerance", 1e-9).stdout, "inf", *LVK)
    assert_close(directions(back)[:2], directions(given)[:2], 1e-5)


def test_either_hole_may_be_the_heavier_and_a_zero_spin_keeps_both_tilts(hybrid):
    given = dict(q=[0.5, 2, 0.5], chi1=[0.8, 0.6, 0.8], chi2=[0.6, 0.8, 0], deltaphi=[0.5, -0.5, 0])
    given |= dict(theta1=[1, 2, 1], theta2=[2, 1, 2], total_mass=60, f_ref=20)
    result = hybrid(given, "inf", *LVK)
    theta1, theta2 = result.numbers("theta1"), result.numbers("theta2")
    assert_close([theta1[0], theta2[0]], [theta2[1], theta1[1]], 1e-9)
    assert (theta1[2], theta2[2]) == (1, 2)


def test_what_the_model_cannot_do_is_named(hybrid):
    result = hybrid(BINARY | {"r": [8, 20, 0.5]}, "inf", *LVK, status=3)
    assert result.text("status") == ["no_frequency", "ok", "bad_r"]
    assert "circular" in hybrid(BINARY | {"a": 50, "e": 0.1}, 20, *LVK, status=2).stderr


def test_the_time_does_not_depend_on_the_other_rows(hybrid):
    alone, with_a_near_one = (
        hybrid(BINARY | {"r": r}, 2e4, *LVK, "--switch", 200, "--columns", "t")
        for r in ([1e4], [1e4, 100])
    )
    assert alone.rows[0] == with_a_near_one.rows[0]


def test_a_start_that_is_given_twice_must_agree(precessa, hybrid):
    given = BINARY | {"total_mass": 60, "f_ref": 20}
    direct = hybrid(given, "inf", *LVK).text("theta1")
    described = precessa("describe", "-", stdin=table(**given)).stdout
    assert hybrid(described, "inf", *LVK).text("theta1") == direct
    assert "--map f_ref=f_ref" in hybrid(given | {"r": 50}, "inf", *LVK, status=2).stderr
    assert hybrid(given | {"r": 50}, "inf", *LVK, "--map", "f_ref=f_ref").text("theta1") == direct


def test_pesummary_names_are_only_for_the_lvk_s_tilts(hybrid):
    given, names = BINARY | {"total_mass": 60, "f_ref": 20}, "--pesummary-names"
    result = hybrid(given, "inf", *LVK, names)
    assert result.text("tilt_1_infinity") == result.text("theta1")
    assert "--model lvk" in hybrid(given, "inf", names, status=2).stderr
