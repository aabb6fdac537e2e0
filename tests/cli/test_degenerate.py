"""The methods against one another, where the precession degenerates. `orbit` is the judge."""

import numpy as np
import pytest
from three_binaries import csv

PI = np.pi
AVERAGED = ["exact", "rk45"]
NAMES = ["q", "chi1", "chi2", "theta1", "theta2", "deltaphi", "r"]


def table(*columns):
    return csv(dict(zip(NAMES, np.broadcast_arrays(*map(np.atleast_1d, columns)), strict=True)))


def spin_directions(result):
    spins = np.array([result.numbers(f"remnant_spin_{axis}") for axis in "xyz"])
    return spins / np.maximum(1e-300, np.linalg.norm(spins, axis=0))


def is_ok(result):
    return np.array(result.text("status")) == "ok"


@pytest.mark.parametrize("method", AVERAGED)
def test_the_remnant_of_aligned_spins_points_the_right_way(precessa, method):
    rng = np.random.default_rng(1)
    q, chi1 = rng.uniform(0.03, 0.3, 1500), rng.uniform(0.5, 1, 1500)
    q[:4], chi1[:4] = [0.1, 0.1, 0.1, 0.05], [0.88, 0.89, 0.9, 1]
    chi2 = rng.choice([0, 0.5], 1500)
    binaries = table(q, chi1, chi2, PI, rng.choice([0, PI], 1500), 0, 300)
    ours = precessa("merge", "-", "--method", method, stdin=binaries)
    followed = precessa("merge", "-", "--method", "orbit", stdin=binaries)
    np.testing.assert_allclose(spin_directions(ours), spin_directions(followed), atol=1e-6)
    assert (ours.numbers("remnant_spin_z")[:4] < 0).all()


def test_a_j_that_nearly_vanishes_is_right_or_noted(precessa):
    rng = np.random.default_rng(2)
    q, r = rng.uniform(0.12, 0.3, 600), rng.uniform(12, 40, 600)
    chi1 = np.minimum(1, q * np.sqrt(rng.uniform(8, 14, 600)))
    binaries = [q, chi1, rng.uniform(0, 0.4, 600), PI - 10 ** rng.uniform(-4, -2, 600)]
    binaries += [rng.uniform(0, PI, 600), rng.uniform(-PI, PI, 600), r]
    first = [0.1735, 0.549, 0.32, 3.1413, 1.5786, 2.14, 26.5]
    second = [0.26175, 0.8325, 0.1628, 3.14146, 1.0393, -0.187, 29.3]
    binaries = table(*np.column_stack([first, second, np.array(binaries)]))
    ours = precessa("merge", "-", stdin=binaries)
    followed = precessa("merge", "-", "--method", "orbit", stdin=binaries)
    assert ours.text("status")[:2] == ["transitional_precession"] * 2
    cosines = (spin_directions(ours) * spin_directions(followed)).sum(axis=0)
    counts = is_ok(ours) & (ours.numbers("remnant_spin") * followed.numbers("remnant_spin") > 0)
    assert counts.sum() > 200
    assert cosines[counts].min() > np.cos(0.35)


@pytest.mark.parametrize("method", [*AVERAGED, "orbit", "hybrid", "accelerated"])
@pytest.mark.parametrize("simd", ["", "scalar"])
def test_opposite_spins_of_equal_masses_stay(precessa, method, simd):
    tilt, chi = np.array([PI / 2, PI / 2, 0, 1, 2.5]), [0.7, 0.55, 0.95, 0.5, 0.1]
    binaries = table(1, chi, chi, tilt, PI - tilt, PI, [1e4, 100, 1000, 100, 3000])
    env = {"PRECESSA_SIMD": simd} if simd else {}
    end = precessa("evolve", "-", "--to", 10, "--method", method, stdin=binaries, env=env)
    np.testing.assert_allclose(end.numbers("theta1"), tilt, atol=1e-5)
    np.testing.assert_allclose(end.numbers("theta2"), PI - tilt, atol=1e-5)
    assert is_ok(end).all()


@pytest.mark.parametrize("method", AVERAGED)
def test_spins_that_nearly_cancel_get_a_note(precessa, method):
    binaries = table([1, 1, 0.99999, 1], 0.7, 0.7, 1.5708, 1.5708, [3.14159, 3.14, PI, 2], 1000)
    end = precessa("evolve", "-", "--to", 10, "--method", method, stdin=binaries)
    assert end.text("status") == ["slow_precession"] * 3 + ["ok"]


def test_aligned_spins_stay_or_get_a_note(precessa):
    rng = np.random.default_rng(3)
    tilts = rng.choice([0, PI], (2, 2000))
    binaries = table(rng.uniform(0.1, 1.5, 2000), *rng.uniform(0, 0.9, (2, 2000)), *tilts, 0, 1e4)
    end = precessa("evolve", "-", "--to", 10, stdin=binaries)
    has_left = abs(end.numbers("theta1") - tilts[0]) + abs(end.numbers("theta2") - tilts[1]) > 1e-6
    assert has_left.sum() > 100
    assert (has_left == (np.array(end.text("status")) == "slow_precession")).all()


def test_near_updown_the_average_is_right_or_noted(precessa):
    rng = np.random.default_rng(4)
    offsets = 10 ** rng.uniform(-2, -0.1, 150) * rng.uniform(0.3, 1, (2, 150))
    spins = rng.uniform(0.5, 1, (2, 150))
    binaries = table(rng.uniform(0.75, 0.85, 150), *spins, offsets[0], PI - offsets[1], 1, 1000)
    command = ["evolve", "-", "--to", 20, "--columns", "theta1_min,theta1_max"]
    ours = precessa(*command, stdin=binaries)
    followed = precessa(*command, "--method", "orbit", "--tolerance", 1e-4, stdin=binaries)
    errors = np.max([abs(ours.numbers(c) - followed.numbers(c)) for c in command[-1].split(",")], 0)
    assert errors.max() > 0.25
    assert is_ok(ours).sum() > 30
    assert errors[is_ok(ours)].max() < 0.15


def test_rk45_does_not_jump_a_narrow_instability(precessa):
    rng = np.random.default_rng(5)
    offsets = 10 ** rng.uniform(-9, -4, (2, 4000))
    small, q = 10 ** rng.uniform(-5, -3, 4000), rng.uniform(0.9, 0.99, 4000)
    q[0], small[0], offsets[:, 0] = 0.97, 1e-4, [2e-6, PI - 3.14159264]
    binaries = table(q, 0.81, small, offsets[0], PI - offsets[1], -2.577, 1e6)
    exact = precessa("evolve", "-", "--to", 10, stdin=binaries)
    stepped = precessa("evolve", "-", "--to", 10, "--method", "rk45", stdin=binaries, status=3)
    is_met = np.array(stepped.text("status")) != "tolerance_missed"
    assert is_met.sum() > 1000
    assert abs(stepped.numbers("kappa") - exact.numbers("kappa"))[is_met].max() < 1e-7


def test_a_root_of_the_flux_is_not_blamed_on_the_target(precessa):
    binary = table(
        0.053157884175140196, 1, 1, 1.9618452182515052, 0.3727469653359155, -2.3673601378533973, 11
    )
    options = ["--model", "pesummary", "--to", 12.5]
    assert precessa("evolve", "-", *options, stdin=binary, status=3).text("status") == [
        "flux_reversed"
    ]


@pytest.mark.parametrize("first", [["merge"], ["evolve", "--to", 100]])
@pytest.mark.parametrize("between", ["a.csv", "a.h5"])
def test_each_run_of_a_chain_draws_anew(precessa, first, between):
    draws = ["--set", "theta1=isotropic", "--set", "chi1=uniform:0:1"]
    precessa("generate", "-n", 3000, "--set", "r=1000", "-o", "start.h5")
    sizes, source = [], "start.h5"
    for step in range(3):
        precessa(first[0], source, *first[1:], *draws, "-o", source := f"{step}{between}")
        sizes.append(precessa("describe", source).numbers("chi1"))
    assert abs(np.corrcoef(sizes) - np.eye(3)).max() < 0.08


def test_a_second_merger_has_its_own_kick(precessa):
    first = precessa("merge", "-n", 3000, "--set", "q=0.9", "--set", "r=10")
    second = precessa("merge", "-", stdin=first.stdout)
    kicks = [one.numbers("remnant_velocity_z") for one in (first, second)]
    assert abs(np.corrcoef(kicks)[0, 1]) < 0.1
