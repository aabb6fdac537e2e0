"""Eccentric orbits, by every method."""

import numpy as np
import pytest
from inspirals import (
    BINARY,
    SPINS,
    assert_close,
    directions,
    evolver,
    final_directions,
    population,
    reference,
    table,
)

METHODS = ["exact", "rk45", "orbit", "hybrid"]
SOLAR_MASS_IN_SECONDS = 4.925490947641267e-6


@pytest.fixture
def orbit(precessa):
    return evolver(precessa, "orbit")


@pytest.fixture
def exact(precessa):
    return evolver(precessa, "exact")


@pytest.mark.parametrize("follows_periastron", [False, True])
def test_orbit_meets_the_vector_equations(orbit, root, follows_periastron):
    """The table is SciPy's DOP853 at 3e-13 on the published equations for l, n1, n2, P and e²."""
    rows = reference(root, "eccentric.csv")
    rows = {
        k: cells[np.isfinite(rows["periastron"]) == follows_periastron] for k, cells in rows.items()
    }
    options = ["--periastron", rows["periastron"][0]] if follows_periastron else []
    given = {name: rows[name] for name in [*SPINS, "a", "e", "a_final"]}
    result = orbit(given, "column:a_final", "--tolerance", 1e-10, "--columns", "t", *options)
    assert_close(directions(result), final_directions(rows), 1e-9)
    assert_close(result.numbers("e"), rows["e_final"], 1e-10)
    assert_close(result.numbers("t"), rows["t_final"], relative=1e-10)


def test_order_0_is_peters(orbit, exact):
    e = np.array([1e-12, 1e-3, 0.3, 0.9, 0.9999, 1 - 1e-9])
    given = population(6, 1) | {"a": 80 / ((1 - e) * (1 + e)), "e": e}
    followed = orbit(given, 30, "--flux-order", 0, "--columns", "t")
    closed_form = exact(given, 30, "--columns", "t")
    for name in ("e", "semi_latus_rectum", "t"):
        assert_close(followed.numbers(name), closed_form.numbers(name), relative=1e-9)


def test_the_precession_average_is_the_circular_one_at_p(exact):
    given = population(8, 2)
    eccentric = exact(given | {"a": 1e4, "e": 0.75}, 20)
    end = eccentric.numbers("semi_latus_rectum")
    circular = exact(given | {"r": 4375, "end": end}, "column:end")
    assert eccentric.text("theta1") == circular.text("theta1")
    assert eccentric.text("e_initial") == ["0.75"] * 8 and "r" not in eccentric.rows[0]


@pytest.mark.parametrize("method", METHODS)
def test_e_0_gives_the_circular_result(precessa, method):
    evolve, given = evolver(precessa, method), population(6, 3, least_q=0.7)
    mixed = evolve(given | {"a": 1100, "e": [0, 0.9] * 3}, 20, "--columns", "t,tau")
    circular = evolve(given | {"r": 1100}, 20, "--columns", "t,tau")
    for name in ("theta1", "deltaphi", "kappa", "t", "tau"):
        assert mixed.text(name)[::2] == circular.text(name)[::2]
    assert list(mixed.numbers("e") > 0) == [False, True] * 3


def test_times_and_frequencies_are_rescaled_and_the_rest_is_not(precessa):
    eccentric, circular = (
        precessa("describe", "-", "--columns", "all", stdin=table(**BINARY, **place)).rows[0]
        for place in ({"a": 16, "e": 0.5}, {"r": 12})
    )
    frequencies = ["omega_L", "precession_frequency", "nutation_frequency"]
    powers = dict.fromkeys([*frequencies, "precession_frequency_variation"], 3)
    powers |= {"tau": -3, "cycle_time": -3, "updown_omega_squared": 6}
    for name in circular.keys() - {"r"}:
        if name in powers:
            scaled = float(circular[name]) * 0.75 ** (powers[name] / 2)
            assert_close(float(eccentric[name]), scaled, relative=1e-14)
        else:
            assert eccentric[name] == circular[name], name


def test_tau_is_the_period_of_the_orbit_averaged_equations(precessa, orbit):
    given = BINARY | {"a": 1e6, "e": 0.8}
    tau = precessa("describe", "-", "--columns", "tau", stdin=table(**given)).numbers("tau")[0]
    one_unit = orbit(given, 1e6 - 1, "--columns", "t").numbers("t")[0]
    later = orbit(given, repr(float(1e6 - tau / one_unit)))
    assert_close(directions(later)[:, 0], directions(given), 1e-4)


@pytest.mark.parametrize("method", ["exact", "rk45", "hybrid"])
def test_infinity_is_a_parabola_that_can_be_read_back(precessa, method):
    evolve = evolver(precessa, method)
    far = evolve(BINARY | {"a": 2000, "e": 0.6}, "inf")
    limit = 1280 * 0.6 ** (-12 / 19) * (425 / (304 + 121 * 0.36)) ** (870 / 2299)
    assert (far.text("a"), far.text("e"), far.text("status")) == (
        ["inf"],
        ["1"],
        ["parabolic_limit"],
    )
    assert_close(far.numbers("semi_latus_rectum"), limit, relative=1e-14)
    back = evolve(far.stdout, 2000)
    assert_close(back.numbers("e"), 0.6, 1e-14)
    assert_close(back.numbers("kappa"), evolve(BINARY | {"r": 1280}, 1280).numbers("kappa"), 1e-8)


@pytest.mark.parametrize("start", [{"a": 20, "e": 0.3}, {"a": 1e6, "e": 0.9999}])
def test_hybrid_has_no_jump_in_e_at_the_switch(precessa, start):
    result = evolver(precessa, "hybrid")(BINARY | start, "29.9999999,30.0000001", "--switch", 30)
    assert_close(*result.numbers("e"), 1e-8)
    assert_close(*result.numbers("kappa"), 1e-8)


def test_e_that_reaches_0_going_outwards_is_held(orbit):
    result = orbit(BINARY | {"a": 20, "e": 1e-6}, 100)
    assert (result.text("e"), result.text("status")) == (["0"], ["held_circular"])
    circular = orbit(BINARY | {"r": 20}, 100, "--flux-order", 3)
    assert_close(directions(result), directions(circular), 1e-5)


@pytest.mark.parametrize(
    "harmonic, number",
    [
        ("2", lambda e: 2),
        ("3", lambda e: 3),
        ("wen", lambda e: 2 * (1 + e) ** 1.1954 / (1 - e**2) ** 1.5),
        (
            "hamers",
            lambda e: (
                2 * np.polyval([1.68506, -4.9271, 5.57372, -1.01678, 1], e) / (1 - e**2) ** 1.5
            ),
        ),
    ],
)
def test_a_target_as_the_frequency_of_a_harmonic(exact, harmonic, number):
    given = BINARY | {"a": 1e6, "e": [0.5, 0.99, 0.999], "total_mass": 20}
    result = exact(given, "0.1Hz", "--harmonic", harmonic)
    a, e, eta = result.numbers("a"), result.numbers("e"), 2 / 9
    omega = a**-1.5 * (1 + (eta - 3 + (9 - eta) * e**2) / (2 * a * (1 - e**2)))  # to 1PN
    frequency = number(e) * omega / (2 * np.pi * 20 * SOLAR_MASS_IN_SECONDS)
    assert_close(frequency, 0.1, relative=3e-4)


def test_a_frequency_that_is_never_reached_fails_its_row(exact):
    given = BINARY | {"a": 1e4, "e": [0.1, 0.999], "total_mass": 20}
    assert exact(given, "0.1Hz", "--harmonic", "wen", status=3).text("status") == [
        "ok",
        "frequency_missed",
    ]


def test_time_to_merger_of_the_hulse_taylor_pulsar(precessa):
    mass, period = 2.828, 0.322997 * 86400
    a = (period / (2 * np.pi * mass * SOLAR_MASS_IN_SECONDS)) ** (2 / 3)
    given = table(**BINARY | {"q": 1.390 / 1.438}, a=a, e=0.617134, total_mass=mass)
    result = precessa("describe", "-", "--columns", "time_to_merger_years", stdin=given)
    assert_close(result.numbers("time_to_merger_years"), 3.01e8, relative=3e-3)


@pytest.mark.parametrize("method", METHODS)
def test_bad_orbits_are_named(precessa, method):
    given = BINARY | {
        "a": [50, 50, 50, -1, 50, np.inf, 50],
        "e": [-0.1, 1, np.nan, 0.1, 0.999, 0.5, 0.1],
    }
    result = evolver(precessa, method)(given, 20, status=3)
    assert result.text("status") == ["bad_e"] * 3 + ["bad_a"] * 3 + ["ok"]
    assert np.isnan(result.numbers("e")[:6]).all()


def test_eccentric_orbits_have_no_tilts_at_infinity(exact):
    refused = exact(BINARY | {"a": 100, "e": 0.5}, "inf", "--pesummary-names", status=2)
    assert "eccentric" in refused.stderr


def test_an_eccentric_table_follows_and_records_one_frequency_model(exact):
    given = BINARY | {"a": 1e4, "e": [0, 1e-9], "total_mass": 60}
    result = exact(given, "10Hz")
    circular = exact(BINARY | {"r": 1e4, "total_mass": 60}, "10Hz", "--frequency-model", "paper")
    assert result.text("frequency_model") == ["paper", "paper"]
    assert_close(result.numbers("a"), circular.numbers("r")[0], relative=1e-12)
    for model in "newtonian", "lvk":
        assert "paper" in exact(given, "10Hz", "--frequency-model", model, status=2).stderr
    assert "circular" in exact(given, 100, "--add-frequency", status=2).stderr


@pytest.mark.parametrize("e", [0, 0.6])
def test_a_target_frequency_is_checked_as_for_circular_orbits(exact, e):
    result = exact(
        BINARY | {"a": 1000, "e": e, "total_mass": [60, 300, 4000, -60]}, "20Hz", status=3
    )
    assert result.text("status") == ["ok", "high_frequency", "bad_frequency", "bad_total_mass"]
    assert np.isnan(result.numbers("theta1")).tolist() == [False, False, True, True]


@pytest.mark.parametrize("method", METHODS)
def test_a_trace_of_eccentricity_at_a_10_gets_no_note(precessa, method):
    result = evolver(precessa, method)(BINARY | {"a": 12, "e": [1e-6, 0.3]}, 10)
    assert result.text("status") == ["ok", "below_r10"]
