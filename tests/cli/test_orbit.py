"""The orbit-averaged and hybrid methods on circular orbits."""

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


@pytest.fixture
def orbit(precessa):
    return evolver(precessa, "orbit")


@pytest.fixture
def hybrid(precessa):
    return evolver(precessa, "hybrid")


@pytest.fixture
def exact(precessa):
    return evolver(precessa, "exact")


def vector(result, name):
    return np.array([result.numbers(f"{name}_{axis}") for axis in "xyz"])


def against_reference(orbit, root, *options, keep=slice(None), **settings):
    rows = {name: cells[keep] for name, cells in reference(root, "orbit_averaged.csv").items()}
    given = {name: rows[name] for name in [*SPINS, "r", "r_final"]}
    result = orbit(given, "column:r_final", "--columns", "t", *options, **settings)
    assert_close(result.numbers("t"), rows["t_final"], relative=1e-9)
    return np.abs(directions(result) - final_directions(rows)).max()


def test_the_error_is_within_each_tolerance_and_falls_with_it(orbit, root):
    default = against_reference(orbit, root)
    loose, tight = (against_reference(orbit, root, "--tolerance", x) for x in (1e-3, 1e-9))
    assert tight < 1e-9 < default < 1e-6 < loose < 1e-3


def test_the_scalar_code_and_the_vector_equations_meet_the_reference(orbit, root):
    some = slice(None, None, 8)
    assert against_reference(orbit, root, keep=some, env={"PRECESSA_SIMD": "scalar"}) < 1e-6
    assert against_reference(orbit, root, "--vectors", keep=some) < 1e-6


def test_the_tolerance_holds_near_the_up_down_instability(orbit):
    given = population(32, 1, least_q=0.7) | {"r": 300}
    given |= {"theta1": np.geomspace(1e-7, 0.1, 32), "theta2": np.pi - np.geomspace(1e-6, 0.1, 32)}
    found, best = orbit(given, 10), orbit(given, 10, "--tolerance", 1e-9)
    assert np.median(best.numbers("theta1")) > 0.1
    assert_close(directions(found), directions(best), 1e-6)


def test_a_tolerance_below_rounding_is_reported_with_the_best_values(orbit):
    result = orbit(BINARY | {"r": 100}, 10, "--tolerance", 1e-16, status=3)
    assert result.text("status") == ["tolerance_missed"]
    assert_close(directions(result), directions(orbit(BINARY | {"r": 100}, 10)), 1e-6)


def test_chieff_and_the_spin_magnitudes_are_conserved(orbit):
    given = population(24, 2) | {"r": 200}
    weighted = given["chi1"] * np.cos(given["theta1"])
    chieff = (weighted + given["q"] * given["chi2"] * np.cos(given["theta2"])) / (1 + given["q"])
    assert_close(orbit(given, 10).numbers("chieff"), chieff, 1e-13)
    result = orbit(given, 10, "--vectors", "--tolerance", 1e-10)
    assert_close(result.numbers("chieff"), chieff, 1e-10)
    for name, size in [("Lhat", 1), ("chi1", given["chi1"]), ("chi2", given["chi2"])]:
        assert_close(np.linalg.norm(vector(result, name), axis=0), size, 1e-10)


def test_the_vectors_start_in_the_frame_of_j_and_l_circles_it(orbit):
    stops = np.linspace(100, 99, 41)
    result = orbit(BINARY | {"r": 100}, ",".join(map(str, stops)), "--vectors")
    m1, m2, unit = 2 / 3, 1 / 3, vector(result, "Lhat")
    spin = m1**2 * vector(result, "chi1") + m2**2 * vector(result, "chi2")
    j = m1 * m2 * np.sqrt(stops) * unit + spin
    assert_close([*j[:2, 0], unit[1, 0]], 0, 1e-15)
    assert unit[0, 0] > 0.1
    assert_close(j[:2], 0, 2e-3)
    azimuth = np.unwrap(np.arctan2(unit[1], unit[0]))
    assert np.all(np.diff(azimuth) > 0) and azimuth[-1] > 1
    assert_close(np.sum(unit * vector(result, "chi1"), axis=0), 0.8 * directions(result)[0], 1e-7)


def test_there_and_back(orbit):
    given = population(24, 3) | {"r": 200}
    there = orbit(given, 10, "--tolerance", 1e-10, "--columns", "t")
    back = orbit(there.stdout, 200, "--tolerance", 1e-10, "--columns", "t")
    assert_close(directions(back), directions(given), 1e-7)
    assert_close(back.numbers("t"), -there.numbers("t"), relative=1e-11)
    assert_close(directions(orbit(given, "10,200"))[:, 1::2], directions(given), 1e-6)


def test_a_list_of_stops_gives_what_separate_runs_give(orbit):
    given = population(11, 4) | {"r": 100}
    listed = orbit(given, "100,50,150,10", "--columns", "t")
    assert np.array_equal(listed.numbers("theta1")[::4], given["theta1"])
    for place, stop in [(1, 50), (2, 150), (3, 10)]:
        alone = orbit(given, stop, "--columns", "t")
        assert_close(directions(listed)[:, place::4], directions(alone), 2e-6)
        assert_close(listed.numbers("t")[place::4], alone.numbers("t"), relative=1e-9)


def test_bits_depend_on_neither_neighbours_nor_threads(orbit):
    given = population(70, 5, least_q=0.05) | {"r": np.geomspace(15, 150, 70)}
    together = orbit(given, "30,10", "--threads", 2).text("deltaphi")
    some = {name: cells[::-3] for name, cells in given.items()}
    assert orbit(some, "30,10", "--threads", 1).text("deltaphi")[1::2] == together[::-6]


def test_the_invariant_tends_to_a_constant_as_r_grows(orbit):
    given, drift = population(16, 6, least_q=0.6), []
    for r in (20, 200, 2000):
        result = orbit(given | {"r": r}, f"{r},{r / 2}", "--columns", "invariant")
        drift.append(np.median(np.abs(np.diff(result.numbers("invariant"))[::2])))
    assert drift[2] < drift[1] / 10 < drift[0] / 100 and drift[2] < 1e-4


def test_order_0_is_peters(orbit, exact):
    given = population(8, 7) | {"r": 100}
    peters = 5 / 256 * (1 + given["q"]) ** 2 / given["q"] * (100**4 - 10**4)
    assert_close(
        orbit(given, 10, "--flux-order", 0, "--columns", "t").numbers("t"), peters, 0, 1e-11
    )
    assert_close(exact(given, 10, "--columns", "t").numbers("t"), peters, 0, 1e-14)


@pytest.mark.parametrize("orders, powers", [("1", [2]), ("1.5", [2, 3]), ("0,1.5,2.5", [3, 5])])
def test_orders_of_the_flux(orbit, orders, powers):
    eta = 2 / 9
    terms = {2: -(743 + 924 * eta) / 336, 3: 4 * np.pi, 5: -np.pi * (4159 + 15876 * eta) / 672}
    nodes, weights = np.polynomial.legendre.leggauss(40)
    v = 0.15 + 0.05 * nodes
    time = 0.05 * weights @ (5 / (32 * eta * v**9 * (1 + sum(terms[n] * v**n for n in powers))))
    given = BINARY | {"chi1": 0, "chi2": 0, "r": 100}
    result = orbit(given, 25, "--flux-order", orders, "--columns", "t")
    assert_close(result.numbers("t"), time, relative=1e-11)


def test_spin_orbit_torques_alone_keep_theta12_of_equal_masses_but_not_chieff_of_others(orbit):
    options = ["--precession-order", 0, "--columns", "theta12"]
    result = orbit(BINARY | {"q": [1, 0.5], "r": 50}, "50,10", *options)
    assert_close(*result.numbers("theta12")[:2], 1e-6)
    assert abs(np.diff(result.numbers("chieff")[2:])[0]) > 1e-4


@pytest.mark.parametrize("method", ["orbit", "hybrid"])
def test_zero_and_aligned_spins_keep_their_tilts(precessa, method):
    chi1, chi2 = [0, 0.8, 0, 0.8, 0.8, 0.8], [0.6, 0, 0, 0.6, 0.6, 0.6]
    theta1, theta2 = [1, 1, 1, 0, np.pi, np.pi], [2, 2, 2, 0, np.pi, 0]
    given = BINARY | dict(chi1=chi1, chi2=chi2, theta1=theta1, theta2=theta2, r=1200)
    result = evolver(precessa, method)(given, 10)
    assert result.text("status") == ["ok"] * 6
    assert list(result.numbers("theta1")) == theta1 and list(result.numbers("theta2")) == theta2


def test_small_tilts_keep_their_digits(orbit):
    result = orbit(BINARY | {"theta1": [1e-5, 1e-12], "theta2": [2e-5, 2e-12], "r": 100}, 10)
    assert_close(*(result.numbers("theta2") / [1e-5, 1e-12]), relative=1e-7)


def test_either_hole_may_be_the_heavier(orbit):
    swapped = dict(q=2, chi1=0.6, chi2=0.8, theta1=2, theta2=1, deltaphi=-0.5, r=100)
    cos1, cos2, triple = directions(orbit(swapped, 10))
    assert_close([cos2, cos1, -triple], directions(orbit(BINARY | {"r": 100}, 10)), 1e-9)


def test_rows_that_cannot_be_followed_say_why_and_the_others_go_on(orbit):
    given = BINARY | {"r": [1e8, np.inf, 50, 50, 50], "chi1": [0.8, 0.8, 2, 0.8, 0.8]}
    result = orbit(given | {"end": [10, 10, 10, np.nan, 10]}, "column:end", status=3)
    assert result.text("status") == ["too_many_cycles"] * 2 + ["bad_chi1", "bad_target", "ok"]
    assert "--method exact, or the hybrid with a smaller --switch" in result.stderr
    assert list(np.isnan(result.numbers("theta1"))) == [True] * 4 + [False]


def test_a_flux_that_changes_sign_fails_only_that_stop(orbit):
    result = orbit(BINARY | {"r": 20}, "5,2,15", "--flux-order", 1, status=3)
    assert result.text("status") == ["below_r10", "flux_reversed", "ok"]


def test_hybrid_on_one_side_is_that_side_s_method(orbit, hybrid, exact):
    given = population(12, 8) | {"r": [40, 1e5] * 6, "end": [15, 2000, 80, np.inf] * 3}
    found = hybrid(given, "column:end").text("theta1")
    assert found[1::2] == exact(given, "column:end").text("theta1")[1::2]
    near = {name: np.asarray(cells)[::2] for name, cells in given.items()}
    assert found[::2] == orbit(near, "column:end").text("theta1")


def test_hybrid_inwards_has_no_jump_at_the_switch(orbit, hybrid, exact):
    given = population(12, 9) | {"r": np.inf}
    result = hybrid(given, "100.0000001,100,99.9999999,10", "--switch", 100)
    kappa, found = result.numbers("kappa").reshape(-1, 4), directions(result).reshape(3, -1, 4)
    assert_close(kappa[:, :3].T, [exact(given, 100).numbers("kappa")] * 3, 1e-9)
    assert_close(found[..., 1], found[..., 2], 1e-6)
    at_switch = {name: result.numbers(name)[1::4] for name in [*SPINS, "r"]}
    assert_close(found[..., 3], directions(orbit(at_switch, 10)), 2e-6)


def test_hybrid_outwards_has_no_jump_at_the_switch(orbit, hybrid, exact):
    given = population(12, 10) | {"r": 15}
    result = hybrid(given, "1000,1000.000001,inf", "--columns", "t")
    kappa, time = result.numbers("kappa").reshape(-1, 3), result.numbers("t").reshape(-1, 3)
    assert_close(kappa[:, 0], kappa[:, 1], 1e-9)
    assert_close(time[:, 0], time[:, 1], relative=1e-8)
    assert np.all(time[:, 2] == -np.inf)
    in_two_runs = exact(orbit(given, 1000).stdout, "inf")
    assert_close(directions(result)[:2, 2::3], directions(in_two_runs)[:2], 1e-6)


def test_hybrid_draws_a_phase_for_each_sample_and_names_bad_input(hybrid):
    given = BINARY | {"theta2": [2, 4], "r": 1e6}
    result = hybrid(given, 10, "--switch", 50, "--samples", 3, status=3)
    assert len(set(result.text("theta1")[:3])) == 3
    assert result.text("status") == ["ok"] * 3 + ["bad_theta2"] * 3


@pytest.mark.parametrize(
    "options, advice",
    [
        ("--to inf --method orbit", "--method hybrid"),
        ("--to 10 --switch 100", "--method hybrid"),
        ("--to 10 --method hybrid --switch inf", "finite separation"),
        ("--to 10 --method orbit --samples 2", "drop --samples"),
        ("--to 10 --method hybrid --vectors", "--method orbit"),
        ("--to 10 --flux-order 2", "orbit or hybrid"),
        ("--to 10 --method orbit --flux-order 1,2", "must include 0"),
        ("--to 10 --method orbit --steps 4", "--method rk45"),
        ("--to 10 --method orbit --periastron 0", "columns a and e"),
        ("--to 10 --harmonic 3", "needs a frequency"),
        ("--to 20Hz --method orbit --model lvk --frequency-model paper", "own frequencies"),
        ("--to 10 --model lvk", "hybrid or orbit"),
        ("--to 10 --method orbit --model lvk --flux-order 2", "fixed terms"),
    ],
)
def test_options_that_would_be_ignored_are_refused(precessa, options, advice):
    result = precessa("evolve", "-", *options.split(), stdin=table(**BINARY, r=50), status=2)
    assert advice in result.stderr


def test_a_stop_at_the_start_has_its_azimuth_in_range(precessa):
    result = evolver(precessa, "orbit")(BINARY | {"deltaphi": [5, -5, 3], "r": 30}, 30)
    assert_close(result.numbers("deltaphi"), [5 - 2 * np.pi, 2 * np.pi - 5, 3])
