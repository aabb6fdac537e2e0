"""`--method accelerated`, against inspirals that follow every cycle."""

import numpy as np
import pytest
from inspirals import BINARY, SPINS, assert_close, directions, evolver, population, reference
from scipy.stats import ks_2samp

MODELS = pytest.mark.parametrize("model", ["paper", "lvk"])


@pytest.fixture
def accelerated(precessa):
    return evolver(precessa, "accelerated")


@pytest.fixture
def hybrid(precessa):
    return evolver(precessa, "hybrid")


def tilts(result):
    return directions(result)[:2]


def converged(root, model):
    rows = reference(root, f"tilts_at_infinity_{model}.csv")
    start = ["r"] if model == "paper" else ["total_mass", "f_ref"]
    expected = np.array([rows["cos_theta1_expected"], rows["cos_theta2_expected"]])
    return {name: rows[name] for name in SPINS + start}, expected


@MODELS
def test_the_error_is_within_each_tolerance(accelerated, root, model):
    given, expected = converged(root, model)
    assert_close(tilts(accelerated(given, "inf", "--model", model)), expected, 1e-5)
    loose = accelerated(given, "inf", "--model", model, "--tolerance", 1e-3)
    assert 1e-6 < np.abs(tilts(loose) - expected).max() < 1e-3


@MODELS
def test_fresh_binaries_agree_with_a_late_switch(accelerated, hybrid, model):
    given = population(16, 21, least_q=0.5) | {"r": np.linspace(11, 30, 16)}
    given["q"] *= 0.8
    late = hybrid(given, "inf", "--model", model, "--switch", 1e4)
    assert_close(tilts(accelerated(given, "inf", "--model", model)), tilts(late), 1e-5)


def test_two_windows_that_agree_by_chance_do_not_pass(accelerated, hybrid):
    given = population(1200, 28) | {"r": np.linspace(13, 30, 1200)}
    given["q"] = 1 - np.geomspace(1e-6, 3e-5, 1200)
    tight = accelerated(given, "inf", "--model", "lvk", "--tolerance", 1e-6)
    assert_close(tilts(accelerated(given, "inf", "--model", "lvk")), tilts(tight), 1e-5)

    given = dict(q=0.99998393, chi1=0.76249025, chi2=0.65205117, r=21.19494292)
    given |= dict(theta1=1.18144107, theta2=2.02685518, deltaphi=1.5372572)
    late = hybrid(given, "inf", "--model", "lvk", "--switch", 1e5)
    assert_close(tilts(accelerated(given, "inf", "--model", "lvk")), tilts(late), 1e-5)


def test_binaries_that_left_up_down_are_taken_back_to_it(accelerated, hybrid):
    given = population(16, 22, least_q=0.7) | {"r": np.inf, "chi1": 0.9, "chi2": 0.8}
    given |= {"theta1": np.geomspace(1e-3, 0.1, 16), "theta2": np.pi - np.geomspace(0.1, 1e-3, 16)}
    given["q"] *= 0.8
    near = hybrid(given, 12, "--switch", 5000, "--tolerance", 1e-8)
    assert np.median(near.numbers("theta1")) > 0.3
    assert_close(tilts(accelerated(near.stdout, "inf")), tilts(given), 1e-5)


@MODELS
@pytest.mark.parametrize("r", [12, 3000, 1e7])
def test_the_way_back_out_returns_the_starting_tilts(accelerated, model, r):
    given = population(40, 23) | {"r": np.inf}
    there = accelerated(given, r, "--model", model)
    assert_close(tilts(accelerated(there.stdout, "inf", "--model", model)), tilts(given), 2e-5)


def test_a_hybrid_takes_the_arrivals_back_too(accelerated, hybrid):
    given = population(8, 24, least_q=0.5) | {"r": np.inf}
    given["q"] *= 0.8
    back = hybrid(accelerated(given, 12).stdout, "inf", "--switch", 1e4)
    assert_close(tilts(back), tilts(given), 1e-5)


def test_the_arrivals_have_the_distribution_of_the_hybrid(precessa, accelerated, hybrid):
    given, samples = BINARY | {"q": 0.8, "r": np.inf}, ("--samples", 1500)
    expected = hybrid(given, 10, *samples, "--switch", 300, "--seed", 1)

    def least_chance(found):
        return min(ks_2samp(found.numbers(k), expected.numbers(k)).pvalue for k in SPINS[3:])

    assert least_chance(accelerated(given, 10, *samples)) > 0.01
    assert least_chance(evolver(precessa, "exact")(given, 10, *samples)) < 1e-4


@MODELS
def test_between_near_separations_it_is_the_orbit_method(precessa, accelerated, model):
    given = population(11, 25) | {"r": 40}
    options = ["100,12", "--model", model, "--tolerance", 1e-6, "--columns", "t"]
    found, expected = accelerated(given, *options), evolver(precessa, "orbit")(given, *options)
    assert_close(directions(found), directions(expected), 1e-10)
    assert_close(found.numbers("t"), expected.numbers("t"), relative=1e-12)


def test_the_near_stops_of_a_sample_lie_on_one_trajectory(precessa, accelerated):
    given = population(6, 26) | {"r": 1e6}
    result = accelerated(given, "5000,60,20,inf", "--samples", 2, "--columns", "t")
    first = {name: result.numbers(name)[1::4] for name in [*SPINS, "r"]}
    onwards = evolver(precessa, "orbit")(first, 20, "--columns", "t")
    assert_close(directions(result)[:, 2::4], directions(onwards), 1e-5)
    time = result.numbers("t")
    assert_close(time[2::4], time[1::4] + onwards.numbers("t"), relative=1e-12)
    assert len(set(result.text("deltaphi"))) == 6 * 2 * 4
    assert_close(*tilts(result)[:, 3::4].reshape(2, 6, 2).T, 1e-12)


@MODELS
@pytest.mark.parametrize("start, end", [(12, "inf"), (np.inf, 12)])
def test_zero_and_aligned_spins_keep_their_tilts(accelerated, model, start, end):
    chi1, chi2 = [0, 0.8, 0, 0.8, 0.8, 0.8, 0.8], [0.6, 0, 0, 0.6, 0.6, 0.6, 0.6]
    theta1, theta2 = [1, 1, 1, 0, np.pi, np.pi, 0], [2, 2, 2, 0, np.pi, 0, np.pi]
    given = BINARY | dict(chi1=chi1, chi2=chi2, theta1=theta1, theta2=theta2, r=start)
    result = accelerated(given, end, "--model", model)
    assert result.text("status") == ["ok"] * 7
    assert list(result.numbers("theta1")) == theta1 and list(result.numbers("theta2")) == theta2


@MODELS
def test_either_hole_may_be_the_heavier_and_equal_masses_get_a_note(accelerated, model):
    given = dict(q=[0.5, 2, 1], chi1=[0.8, 0.6, 0.8], chi2=[0.6, 0.8, 0.6], r=15)
    given |= dict(theta1=[1, 2, 1], theta2=[2, 1, 2], deltaphi=[0.5, -0.5, 0.5])
    result = accelerated(given, "inf", "--model", model)
    assert_close(tilts(result)[:, 0], tilts(result)[::-1, 1], 1e-10)
    assert result.text("status") == ["ok", "ok", "equal_mass_limit"]


@pytest.mark.parametrize("start, end", [(14, "inf"), (1e5, "2000,30,20")])
def test_bits_depend_on_neither_neighbours_nor_threads(accelerated, start, end):
    given = population(70, 27, least_q=0.05) | {"r": np.full(70, start)}
    others = {name: cells.copy() for name, cells in given.items()}
    others["q"][1::2], others["r"][1::4], others["chi1"][3::8] = 0.97, 500, 0
    one, other = accelerated(given, end, "--threads", 2), accelerated(others, end, "--threads", 1)
    for name in SPINS[3:]:
        assert np.array_equal(*(x.numbers(name).reshape(70, -1)[::2] for x in (one, other)))


def test_a_row_that_misses_the_tolerance_says_so_and_keeps_its_values(accelerated):
    result = accelerated(BINARY | {"r": 12}, "inf", "--tolerance", 1e-17, status=3)
    assert result.text("status") == ["tolerance_missed"]
    assert_close(tilts(result), tilts(accelerated(BINARY | {"r": 12}, "inf")), 1e-5)


def test_bad_rows_say_why_and_the_others_go_on(accelerated):
    given = BINARY | {"r": [12, 0.5, 12, 8, 1e6], "chi1": [2, 0.8, 0.8, 0.8, 0.8]}
    given["end"] = [np.inf, np.inf, np.nan, np.inf, 12]
    result = accelerated(given, "column:end", status=3)
    assert result.text("status") == ["bad_chi1", "bad_r", "bad_target", "below_r10", "ok"]
    assert list(np.isnan(result.numbers("theta1"))) == [True] * 3 + [False] * 2
    assert accelerated(given, "inf", "--model", "lvk", status=3).text("status")[3] == "no_frequency"
    reversed_flux = accelerated(BINARY | {"r": 2}, "inf", "--flux-order", 1, status=3)
    assert reversed_flux.text("status") == ["flux_reversed"]


def test_what_it_cannot_do_is_refused(accelerated):
    assert "--method hybrid" in accelerated(BINARY | {"a": 50, "e": 0.1}, 20, status=2).stderr
    assert "no --switch" in accelerated(BINARY | {"r": 50}, 20, "--switch", 30, status=2).stderr


def test_pesummary_names(accelerated):
    given, names = BINARY | {"total_mass": 60, "f_ref": 20}, "--pesummary-names"
    result = accelerated(given, "inf", "--model", "lvk", names)
    assert result.text("tilt_1_infinity") == result.text("theta1")
    assert "--model lvk" in accelerated(given, "inf", names, status=2).stderr
