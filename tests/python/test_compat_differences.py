"""Where `precession` is wrong or fails, the drop-in gives the right value (docs/drop-in.md)."""

import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import precessa
import precessa.compat as p
from precessa.compat import eccentricity as ecc

pytestmark = pytest.mark.filterwarnings("error")

ANGLES, HOLES = (1, 2, 0.5), (0.5, 0.8, 0.6)
B = dict(theta1=1, theta2=2, deltaphi=0.5, q=0.5, chi1=0.8, chi2=0.6)
DELTACHI, KAPPA, CHIEFF = p.angles_to_conserved(*ANGLES, 10, *HOLES)
UP_UP = dict(theta1=0, theta2=0)


def cycle(r=10, **changes):
    b = B | changes
    _, kappa, chieff = p.angles_to_conserved(**b, r=r)
    return kappa, r, chieff, b["q"], b["chi1"], b["chi2"]


def final(name, r=(1000, 10), inspiral=p.inspiral_precav, **changes):
    return inspiral(**B | changes, r=r)[name][0, -1]


ROOTS = p.deltachiroots(KAPPA, p.eval_u(10, 0.5), CHIEFF, *HOLES)
RIGHT = [
    (lambda: p.deltachilimits_definition(*HOLES), [-0.733333333, 0.733333333]),
    (lambda: p.deltachilimits(q=0.5, chi1=0.8, chi2=0.6)[1], 0.733333333),
    (lambda: [*p.deltachitildeav2([0, 1]), *p.deltachitildeav(1)], [0.375, 1, 1]),
    (lambda: p.vectors_to_angles([0, 0, 1], [1, 0, 1], [-1, 0, 1])[2], np.pi),
    (lambda: p.eval_alpha(*cycle(1e14)), 7.67945),
    (lambda: final("kappa", (np.inf, 10), q=1) / final("kappa", (np.inf, 10), q=1 - 1e-9), 1),
    (lambda: final("kappa", chi2=0), 0.28205672),
    (lambda: final("theta1", chi2=0), 1),
    (lambda: final("kappa", **UP_UP), 0.54906469),
    (lambda: final("theta2", (20, 10), p.inspiral_orbav, chi2=0), 2),
    (lambda: final("theta1", (20, 10), p.inspiral_orbav, **UP_UP), 0),
    (lambda: p.eval_tau(*cycle(**UP_UP)), 5606.45883),
    (lambda: p.eval_chip(**B | dict(chi2=0), r=10), 0.6731767878),
    (lambda: p.eval_chip(**B | UP_UP, r=10, which="rms"), 0),
    (lambda: p.kapparesonances(10, 0.2, 0.001, 0.8, 0.6), [101.190023, 101.191182]),
    (lambda: p.kapparesonances(1e6, 0.2, 0.999, 0.8, 0.6), [0.0999697, 0.1002809]),
    (lambda: p.kapparesonances(10, 0.2, 0.5, 0.8, 0), [0.2232825646] * 2),
    (lambda: p.anglesresonances(np.inf, 0.2, *HOLES)[4], np.pi),
    (lambda: p.eval_chip_rms(*cycle(np.inf)), 0.7174023492),
    (lambda: p.eval_chip_averaged(*cycle(np.inf)), 0.6962166022),
    (lambda: p.angles_to_Jframe(0, 0, 0, 10, *HOLES)[..., :2], [0] * 6),
    (lambda: p.remnantkick(*ANGLES, 0.5, 0, 0, kms=True), 156.707819),
    (lambda: p.remnantkick(*ANGLES, 0.5, 0.8, 0, kms=True, maxphase=True), 2053.658450),
    (lambda: p.remnantspin(0.2, 0.2, 0, *HOLES), 0.8941648867),
    (lambda: p.widenutation_condition(10, 0.9, 0.9, 0.1)[1:], [0.1266264449, 0.1664356663]),
    (
        lambda: p.eval_costheta12(None, None, None, DELTACHI, KAPPA, CHIEFF, *HOLES, r=10),
        0.44663492,
    ),
    (lambda: p.eval_delta_omega(*cycle(), precomputedroots=ROOTS), 1.450953e-4),
    (lambda: p.eval_delta_theta(*cycle(), precomputedroots=ROOTS), 0.0762927825),
    (lambda: p.eval_q(1, 1), 1),
    (lambda: ecc.eval_tau(KAPPA, 15.625, 0.6, CHIEFF, *HOLES), 13220.8375),
    (lambda: ecc.inspiral_orbav(**B, a=[100, 50], e=0.7, PNorderrad=[0])["e"][0, 1], 0.476593),
    (lambda: ecc.inspiral_precav(**B, a=[1e6, 10], e=0.01)["e"][0, 1] * 1e10, 1.21175),
    (lambda: ecc.inspiral_precav(**B, a=[10, 1e6], e=0.6)["e"][0, 1], 0.9999952321),
    (lambda: ecc.inspiral_precav(**B, a=[100, 50, 10], e=0)["e"], [0, 0, 0]),
]


@pytest.mark.parametrize("compute, right", RIGHT)
def test_right_values(compute, right):
    np.testing.assert_allclose(np.ravel(compute()).astype(float), right, rtol=3e-6, atol=1e-15)


def test_words():
    assert p.morphology(*cycle(np.inf)) == ["C+"]
    assert p.morphology(*cycle(chi2=0)) == ["undefined"]
    assert list(p.widenutation_condition([10, 100], 0.9, 0.9, 0.1)[0]) == ["wide2", "nowide"]


def test_tolerances_are_honoured():
    def cosine(**tolerance):
        return np.cos(p.inspiral_orbav(**B, r=[200, 10], **tolerance)["theta1"][0, 1])

    best = cosine(rtol=1e-11)
    assert abs(cosine() - best) < 1e-8 and 1e-8 < abs(cosine(rtol=1e-2, atol=1e-2) - best) < 1e-2


def test_a_zero_spin_has_a_unit_vector_at_its_tilt():
    track = p.inspiral_orbav(**B | dict(chi2=0), r=[20, 15, 10])
    angles = p.vectors_to_angles(track["Lh"], track["S1h"], track["S2h"])
    np.testing.assert_allclose(angles, [track[k][0] for k in list(B)[:3]], atol=1e-7)


def test_the_hybrid_goes_either_way_in_one_call():
    r = [[2000, 100, 20, 10], [10, 20, 100, np.inf]]
    track = p.inspiral_hybrid(**B, r=r, rswitch=30)
    far = p.inspiral_precav(**B, r=r[0][:2])["kappa"][0]
    near = p.inspiral_orbav(**B, r=r[1][:2])["theta1"][0]
    np.testing.assert_allclose(track["kappa"][0, :2], far, rtol=1e-13)
    np.testing.assert_allclose(track["theta1"][1, :2], near, atol=1e-7)
    np.testing.assert_allclose(np.ptp(track["chieff"], axis=1), 0, atol=1e-8)


def test_e_does_not_jump_at_the_switch():
    e = ecc.inspiral_hybrid(**B, a=[20, 29.999, 30.001, 40], aswitch=30, e=0.3)["e"][0]
    assert 0 < e[2] - e[1] < 1e-4


def test_the_eccentric_rates_integrate_to_the_eccentric_inspiral():
    holes = (0.5, None, None, None, 0.8, 0.6, None, None)
    vectors = p.normalize_nested(p.angles_to_Jframe(*ANGLES, 10, *HOLES)[:, 0])
    (track,) = ecc.integrator_orbav(*vectors, 0.25, [30, 28, 25], 0.36, *HOLES)
    solution = solve_ivp(
        lambda a, y: ecc.rhs_orbav(y, a, *holes),
        (30, 25),
        track[0],
        "DOP853",
        rtol=1e-10,
        atol=1e-11,
    )
    np.testing.assert_allclose(track[-1], solution.y[:, -1], rtol=1e-7, atol=1e-7)
    rates = ecc.rhs_orbav(track[0], 30, *holes)
    y = (30 * 0.64) ** -0.5
    assert rates[9] / rates[11] == pytest.approx(3 * 0.8**3 * y**5 / (1 + 3 * y**2))


def test_averages_of_any_function():
    mean = p.deltachirescaling(
        p.deltachitildeav(p.elliptic_parameter(KAPPA, p.eval_u(10, 0.5), CHIEFF, *HOLES)), *cycle()
    )
    assert p.precession_average(*cycle(), lambda x, k: k * math.fsum([x]), 2) == pytest.approx(
        2 * mean
    )
    np.random.seed(0)
    assert p.precession_average(*cycle(), np.abs, method="montecarlo") == pytest.approx(
        mean, rel=0.01
    )


def test_averages_of_functions_of_one_number_and_of_steps():
    series = precessa.cycle(
        q=0.5, chi1=0.8, chi2=0.6, r=10, chieff=CHIEFF, kappa=KAPPA, steps=200_000
    )
    deltachi = series["deltachi"][:-1]
    found = p.precession_average(*cycle(), lambda x: np.sum(x**2))
    assert found == pytest.approx(np.mean(deltachi**2), rel=1e-9)
    for threshold in np.quantile(deltachi, [0.1, 0.38, 0.69]):
        with pytest.warns(RuntimeWarning, match="only good to"):
            share = p.precession_average(*cycle(), lambda x, t: x > t, threshold)
        assert share == pytest.approx(np.mean(deltachi > threshold), abs=2e-5)


def test_impossible_input_is_never_silent():
    with pytest.raises(ValueError, match="chieff is outside"):
        p.kapparesonances(10, 0.9, *HOLES)
    with pytest.warns(precessa.FailedRowsWarning, match="1 of 2 results"):
        assert list(np.isnan(p.eval_tau([KAPPA[0], 5], 10, CHIEFF, *HOLES))) == [False, True]
    with pytest.warns(precessa.FailedRowsWarning, match="chi1 must be"):
        assert np.isnan(final("theta1", chi1=2))
    with pytest.raises(ValueError, match="chi1 must be"):
        p.inspiral_precav(**B | dict(chi1=2), r=[100, 10], enforce=True)
    with pytest.raises(ValueError, match="monotonic"):
        final("kappa", r=[10, 100, 50])
    with pytest.raises(TypeError, match="give"):
        p.inspiral_precav(**B, kappa=0.1, r=[100, 10])
    with pytest.raises(TypeError, match="rtoll"):
        p.inspiral_precav(**B, r=[100, 10], rtoll=1e-3)


@pytest.mark.parametrize("deltaphi", [5, 5 + 2 * np.pi])
def test_an_azimuth_beyond_pi_starts_with_the_right_cycle_sign(deltaphi):
    found = p.inspiral_orbav(**B | dict(deltaphi=deltaphi), r=[30, 29.9999999])
    assert found["cyclesign"].tolist() == [[-1, -1]]
    assert found["deltaphi"][0, 0] == pytest.approx(5 - 2 * np.pi)


def test_impossible_input_warns_and_no_input_gives_no_output():
    with pytest.warns(precessa.FailedRowsWarning):
        assert np.isnan(p.kapparesonances(-5, 0.2, *HOLES)).all()
    with pytest.warns(precessa.FailedRowsWarning):
        assert np.isnan(p.eval_r(u=-0.5, q=0.5))
    assert np.isnan(p.eval_m1(np.ma.array([0.5, 0.5], mask=[0, 1]))).tolist() == [False, True]
    assert p.inspiral_orbav(**B | dict(q=[]), r=[30, 20])["theta1"].shape == (0, 2)
