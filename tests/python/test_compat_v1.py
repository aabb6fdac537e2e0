"""The drop-in for `precession` 1.0.3, which no current Python can run: its results are recorded."""

import json
import random
from pathlib import Path

import numpy as np
import pytest
from astropy import units
from numpy.testing import assert_allclose
from scipy.integrate import quad

import precessa
import precessa.compat.v1 as p
from precessa import FailedRowsWarning

pytestmark = pytest.mark.filterwarnings("error")

CALLS = json.loads((Path(__file__).parents[1] / "reference/precession_v1_calls.json").read_text())
ANGLES = (1, 2, 0.5)


def spins(q, chi1, chi2):
    return (q, *p.get_fixed(q, chi1, chi2)[3:])


P, EQUAL = spins(0.5, 0.8, 0.6), spins(1, 0.7, 0.4)
AT_EQUAL = (0.1917945900356276, 2.603297916715507, *EQUAL, 100)
BOTH = pytest.mark.parametrize("P", [P, EQUAL], ids=["unequal", "equal"])


def population(count, q=None):
    """The angles, (q, S1, S2) and r, with deltaphi in [0, pi]."""
    dice = np.random.default_rng(count)
    angles = (*np.arccos(dice.uniform(-1, 1, (2, count))), dice.uniform(0, np.pi, count))
    q = dice.uniform(0.05, 0.98, count) if q is None else np.full(count, q)
    return angles, spins(q, *dice.uniform(0.05, 1, (2, count))), 10 ** dice.uniform(0.1, 3, count)


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call["function"])
def test_a_recorded_call(call):
    result = getattr(p, call["function"])(*call["args"], **call["kwargs"])
    assert np.shape(result) == np.shape(call["expected"])
    assert_allclose(result, call["expected"], call["rtol"], call["atol"])
    if np.ndim(result) == 0 and call["function"] != "evolve_J_backwards":
        assert isinstance(result, float)


def test_more_of_what_it_returned():
    close, deep = spins(0.8, 1, 1), spins(0.8, 0.6, 0.9)
    for result, expected, tolerance in [
        (p.phase_xi(0.11948509458728708, *close, 1.2), (1, -0.7581568, -0.2178214), 1e-7),
        (p.phase_xi(0.17922764188093063, *close, 1.2), (2, -0.309327, -0.098186), 2e-5),
        (p.phase_xi(0.2987127364682177, *close, 1.2), (3, -0.584495, 0.011639), 2e-5),
        (
            p.phase_xi(3.2651244303, 0.908144971, 0, 0.094319288, 167.16268),
            (1, 0.08237, 0.08237),
            1e-5,
        ),
        (p.xi_allowed(AT_EQUAL[1], *EQUAL, 100, True), (0.180614, 0.206596, 0.275, 0.103298), 1e-6),
        (p.dSdt(0.5683999677746703, *AT_EQUAL) * 1e7, 5.285898050536476, 1e-9),
        (p.t_of_S(-0.5, 0.5, 0.218, 0.218, *AT_EQUAL), 1629967.638354, 1e-3),
        (p.Omegaz(0.218342776583587, *AT_EQUAL) * 1e6, 8.961753171501159, 1e-9),
        (p.evolve_J_backwards(*AT_EQUAL[:2], 100, *EQUAL), 0.21834278, 1e-8),
        (p.evolve_J_infinity(AT_EQUAL[0], 0.2183427, [10], *EQUAL), [0.90790995], 1e-7),
        (p.J_lim(0.5, 0.4, 0.1, 3), (1e-20, 0.8849001794597505), 1e-15),
        (p.finalspin(*ANGLES, *P, which="BR09"), 0.8052, 5e-5),
        (
            p.orbit_angles(*ANGLES, [100, 10, 1], *deep),
            [(1, 1.48562999, 1.01156236), (2, 1.60758572, 1.99106865), (0.5, 0.5851213, 0.4020793)],
            1e-6,
        ),
    ]:
        assert_allclose(result, expected, rtol=0, atol=tolerance)


def test_a_seeded_kick_repeats_whatever_came_before():
    np.random.seed(1)
    p.finalkick(*ANGLES, *P, maxkick=True)
    p.evolve_angles(*ANGLES, [100, 10], *P)
    p.hybrid(0.2, 0.17, [100, 10], *P, 20)
    assert p.finalkick(*ANGLES, *P, kms=True) == pytest.approx(1335.9733, abs=1e-4)


@pytest.mark.parametrize("q", [None, 1])
def test_the_angles_come_back_and_lie_within_every_range(q):
    angles, P, r = population(2000, q)
    xi, J, place = p.from_the_angles(*angles, *P, r)
    assert_allclose(p.parametric_angles(place, J, xi, *P, r)[:3], angles, atol=1e-6)
    S = np.linalg.norm(p.Jframe_projection(xi, place, J, *P, r)[4], axis=-1)
    for value, (low, high) in [
        (S, p.Sb_limits(xi, J, *P, r)),
        (S, p.St_limits(J, *P, r)),
        (J, p.J_allowed(xi, *P, r)),
        (J, p.J_lim(*P, r)),
        (xi, p.xi_allowed(J, *P, r)),
        (xi, (p.xi_minus(S, J, *P, r), p.xi_plus(S, J, *P, r))),
    ]:
        assert np.all((value >= low - 1e-10) & (value <= high + 1e-10))


def test_the_ends_of_each_range_are_binaries_too():
    angles, P, r = population(500)
    xi, J, _ = p.from_the_angles(*angles, *P, r)
    resonant = [(xi, end) for end in p.J_allowed(xi, *P, r)]
    resonant += [(end, J) for end in p.xi_allowed(J, *P, r)]
    for constants in resonant:
        assert_allclose(*p.Sb_limits(*constants, *P, r), atol=1e-5)
    for S in p.Sb_limits(xi, J, *P, r):
        assert_allclose(np.sin(p.parametric_angles(S, J, xi, *P, r)[2]), 0, atol=1e-12)
    for end in p.J_lim(*P, r):
        assert np.isfinite([*p.St_limits(end, *P, r), *p.xi_allowed(end, *P, r)]).all()
    xi, kappa = p.from_the_angles_inf(*angles[:2], *P)
    for end in p.xiinf_allowed(kappa, *P):
        assert_allclose(np.sin(p.thetas_inf(end, kappa, *P)).min(axis=0), 0, atol=1e-5)


def test_the_morphology_changes_where_phase_xi_says():
    dice = np.random.default_rng(0)
    P, r = spins(*dice.uniform([0.1, 0.7, 0.7], 1, (200, 3)).T), dice.uniform(1.1, 3, 200)
    low, high = p.J_lim(*P, r)
    J = low + (high - low) * dice.uniform(0.1, 1, 200) ** 2
    count, *changes = p.phase_xi(J, *P, r)
    edges = np.insert(p.xi_allowed(J, *P, r), 1, changes, axis=0)
    for i in range(len(J)):
        parts = [edges[k : k + 2, i] for k in range(3) if edges[k, i] < edges[k + 1, i]]
        xi = np.array([part @ [[0.999, 0.001], [0.001, 0.999]] for part in parts])
        kinds = p.find_morphology(xi, J[i], *np.array(P)[:, i], r[i])
        assert np.all(kinds[:, 0] == kinds[:, 1]) and len(np.unique(kinds)) == count[i]
    assert set(count) == {1, 2, 3}


@BOTH
def test_times_and_angles_are_the_integrals_of_their_rates(P):
    xi, J, _ = p.from_the_angles(*ANGLES, *P, 20)
    cycle = (xi, J, *P, 20)
    low, high = (-1, 1) if P[0] == 1 else p.Sb_limits(*cycle)

    def integral(function):  # the sine removes the poles at both ends
        def integrand(x):
            S = low + (high - low) * np.sin(x) ** 2
            return function(S) * p.dtdS(S, *cycle) * (high - low) * np.sin(2 * x)

        return quad(integrand, 0, np.pi / 2)[0]

    half = integral(lambda S: 1)
    assert p.t_of_S(low, high, low, high, *cycle, 7, -1) == pytest.approx(7 - half, rel=1e-9)
    assert p.precession_period(*cycle) == pytest.approx(2 * abs(half), rel=1e-9)
    turned = integral(lambda S: p.Omegaz(S, *cycle))
    assert p.alphaz(*cycle) == pytest.approx(2 * abs(turned), rel=1e-9)

    random.seed(3)
    S, share = p.samplingS(*cycle), random.Random(3).random()
    assert p.t_of_S(low, S, low, high, *cycle) == pytest.approx(share * half, rel=1e-9)


@BOTH
def test_drawn_angles_keep_xi_and_J_and_take_both_signs(P):
    random.seed(0)
    r = np.geomspace(1e4, 10, 40)
    xi, J, _ = p.from_the_angles(*ANGLES, *P, r[0])
    kappa, J = p.evolve_J_backwards(xi, J, r[0], *P), p.evolve_J(xi, J, r, *P)
    assert_allclose(p.evolve_J_infinity(xi, kappa, r, *P), J, rtol=1e-10)
    for angles, rtol in [
        (p.evolve_angles(*ANGLES, r, *P), 1e-10),
        (p.hybrid(xi, kappa, r, *P, r[30]), np.where(r >= r[30], 1e-10, 0.02)),
    ]:
        found = p.from_the_angles(*angles, *P, r)
        assert np.allclose(found[0], xi, rtol=1e-7) and np.allclose(found[1], J, rtol, 0)
        assert angles[2].min() < 0 < angles[2].max()
    below = [angle[30:] for angle in angles]
    assert_allclose(p.orbit_angles(*np.array(below)[:, 0], r[30:], *P), below, atol=1e-6)


def test_lists_give_a_list_of_what_each_binary_gives():
    r = [50, 20, 10]
    rows = [(*ANGLES, *P), (2, 1, -3, *EQUAL)]

    def arguments(theta1, theta2, deltaphi, *P):
        xi, J, S = p.from_the_angles(theta1, theta2, deltaphi, *P, r[0])
        vectors = np.concatenate(p.Jframe_projection(xi, S, J, *P, r[0])[1:4], axis=-1).T
        return {
            p.orbit_angles: (theta1, theta2, deltaphi, r, *P),
            p.orbit_averaged: (J, xi, S, r, *P),
            p.orbit_vectors: (*vectors, r, P[0], True),
            p.evolve_J: (xi, J, r, *P),
            p.evolve_J_backwards: (xi, J, r[0], *P),
        }

    for chosen in (rows, rows[:1]):
        for function, given in arguments(*zip(*chosen, strict=True)).items():
            together = function(*given)
            alone = [function(*arguments(*row)[function]) for row in chosen]
            if isinstance(together, tuple):
                assert all(isinstance(result, list) for result in together)
                together = list(zip(*together, strict=True))
            assert isinstance(together, list)
            assert_allclose(together, alone, rtol=1e-12, atol=1e-12)


def test_its_faults_are_not_repeated(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    p.make_temp()
    found = np.array(p.orbit_angles(1, 2, -0.5, [100, 10], *P))[:, 1]
    assert_allclose(found, [1.1656, 1.5973, 0.2153], atol=1e-4)
    assert_allclose(p.orbit_angles(0, 0, 0, [100, 10], *P)[:2], 0)
    assert_allclose(p.evolve_angles(*ANGLES, [100, 10], *P[:2], 0)[:2], [[1, 1], [2, 2]])
    xi, J, S = p.from_the_angles(*ANGLES, *EQUAL, 100)
    vectors = np.ravel(p.Jframe_projection(xi, S, J, *EQUAL, 100)[1:4])
    final = np.reshape(p.orbit_vectors(*vectors, [100, 10], 1), (3, 3, 2))[..., 1]
    found = np.array(p.orbit_angles(*ANGLES, [100, 10], *EQUAL))[:, 1]
    assert_allclose(found, p.build_angles(*final)[:3], atol=1e-7)
    for fit, options in [(p.finalmass, ()), (p.finalspin, ("BR09",)), (p.finalkick, (True,))]:
        exchanged = fit(2, 1, -0.5, 2, P[2], P[1], *options)
        assert exchanged == pytest.approx(fit(*ANGLES, *P, *options), rel=1e-14)
    assert Path(p.storedir).is_dir() and not list(tmp_path.iterdir())
    p.empty_temp()


@pytest.mark.parametrize("chi", [(0, 0.6), (0.8, 0), (0, 0), (1, 1)])
@pytest.mark.parametrize("q", [1e-3, 0.3, 1])
def test_zero_and_largest_spins(q, chi):
    P = spins(q, *chi)
    for r in (10, 1e6):
        xi, J, S = p.from_the_angles(*ANGLES, *P, r)
        again = p.from_the_angles(*p.parametric_angles(S, J, xi, *P, r)[:3], *P, r)
        assert_allclose(again[:2], (xi, J), atol=1e-12)
    xi, J, S = p.from_the_angles(*ANGLES, *P, 12)
    _, *vectors, _ = p.Jframe_projection(xi, S, J, *P, 12)
    moved = np.reshape(p.orbit_vectors(*np.ravel(vectors), [12, 10], q), (3, 3, 2))
    assert_allclose(moved[..., 0], vectors, atol=1e-12)
    assert_allclose(np.linalg.norm(moved[..., 1], axis=1), [p.get_L(10, q), *P[1:]])


def test_rounding_loses_no_binary_at_an_edge():
    dice = np.random.default_rng(0)
    q = dice.choice([1e-5, 0.01, 0.7, 1 - 1e-6, 1], 3000)
    P = spins(q, *dice.choice([0, 1e-6, 0.3, 0.5, 1], (2, 3000)))
    angles = dice.choice([0, 1e-5, 1, 2, np.pi], (3, 3000))
    r = dice.choice([2, 10, 1e6, 1e10], 3000)
    xi, J, S = p.from_the_angles(*angles, *P, r)
    assert np.isfinite(p.parametric_angles(S, J, xi, *P, r)).all()
    assert np.isfinite(p.xi_allowed(J, *P, r, more=True)).all()


@pytest.mark.parametrize(
    "call",
    [
        "Sb_limits(0.6, 2.41, *P, 100)",
        "Sb_limits(0.2, -2.41, *P, 100)",
        "parametric_angles(0.1, 2.41, 0.2, *P, 100)",
        "J_allowed(0.9, *P, 100)",
        "xi_allowed(5, *P, 100)",
        "xi_plus(0.9, 2.41, *P, 100)",
        "xiinf_allowed(0.9, *P)",
        "thetas_inf(0.2, 0.4, *P)",
        "finalspin(1, 2, 0.5, 0.5, 0.8, 0.6)",
        "finalspin(1, 2, 0.5, 0.5, 0.8, 0.6, 'BR09')",
        "finalmass(1, 2, 0.5, 0.5, 0.8, 0.6)",
        "find_morphology(0, 2.5, 1, 0, 0, 100)",
        "evolve_J(0.2, 5, [100, 10], *P)",
        "evolve_angles(60, 120, 30, [100, 10], *P)",
        "orbit_angles(60, 120, 30, [100, 10], *P)",
        "hybrid(0.2, 0.4, [100, 10], *P, 50)",
        "build_angles([0, 0, 0], [1, 0, 0], [0, 1, 0])[:3]",
    ],
)
def test_what_no_binary_has_gives_nan_and_a_warning(call):
    with pytest.warns(FailedRowsWarning):
        assert np.isnan(eval(call, vars(p) | {"P": P})).all()


@pytest.mark.parametrize(
    ("call", "error"),
    [
        ("thetas_inf(0.1, 0.05, 1, 0.1, 0.1)", AssertionError),
        ("t_of_S(0.2, 0.3, 0.29, 0.39, 0.2, 2.41, *P, 100)", AssertionError),
        ("hybrid(0.2, 0.17, [100, 60], *P, 50)", AssertionError),
        ("orbit_vectors(0, 0, 1, 0.1, 0, 0, 0, 0.01, 0, [100, 10], 0.5)", AssertionError),
        ("cutoff('moon', 60)", AssertionError),
        ("finalspin(1, 2, 0.5, *P, which='newest')", ValueError),
        ("evolve_angles(1, 2, 0.5, [100, 10], 2, 0.01, 0.1)", ValueError),
        ("evolve_J(0.2, 2.41, 100, *P)", ValueError),
    ],
)
def test_misuse_raises(call, error):
    with pytest.raises(error):
        eval(call, vars(p) | {"P": P})


def test_a_name_that_is_left_out_says_what_to_use():
    offered = [name for name in p.__all__ if callable(getattr(p, name))]
    assert len({*offered, *p._INSTEAD} - {"test"}) == 81
    for name, advice in p._INSTEAD.items():
        with pytest.raises(AttributeError, match=": use "):
            getattr(p, name)
        first = advice.replace("(", " ").replace(",", " ").split()[0]
        assert first == "the" or callable(eval(first, vars(p) | {"precessa": precessa}))
    with pytest.raises(AttributeError, match="use precessa.compat.eval_chieff"):
        p.eval_chieff  # noqa: B018


def test_quantities_are_converted():
    assert p.ftor(0.02 * units.kHz, 60 * units.Msun) == pytest.approx(p.ftor(20, 60))
    degrees = np.degrees(ANGLES) * units.deg
    assert p.finalkick(*degrees, *P, True) == pytest.approx(p.finalkick(*ANGLES, *P, True))
