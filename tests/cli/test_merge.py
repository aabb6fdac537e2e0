"""`precessa merge`, beside the package `precession` and in each frame that a table can give."""

import numpy as np
import precession
import pytest
from scipy.spatial.transform import Rotation

ROWS = 40


def table(**columns):
    rows = zip(*np.broadcast_arrays(*map(np.atleast_1d, columns.values())), strict=True)
    return "\n".join([",".join(columns), *(",".join(map(str, row)) for row in rows)]) + "\n"


def components(prefix, vectors):
    return {prefix + axis: vectors[:, i] for i, axis in enumerate("xyz")}


def vector(result, name):
    return np.column_stack([result.numbers(f"{name}_{axis}") for axis in "xyz"])


@pytest.fixture
def binaries():
    """Their angles, and their spins with L along z and spin 1 at y = 0."""
    rng = np.random.default_rng(1)
    theta1, theta2 = np.arccos(rng.uniform(-1, 1, (2, ROWS)))
    deltaphi = rng.uniform(-3, 3, ROWS)
    q, chi1, chi2 = rng.uniform(0.45, 1, (3, ROWS))

    def spin(chi, theta, phi):
        return (chi * [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]).T

    angles = dict(theta1=theta1, theta2=theta2, deltaphi=deltaphi, q=q, chi1=chi1, chi2=chi2)
    return angles, spin(chi1, theta1, 0), spin(chi2, theta2, deltaphi)


def test_at_the_plunge_it_agrees_with_precession(precessa, binaries):
    b, spin1, spin2 = binaries
    result = precessa("merge", "-", "--kick-phase", "max", stdin=table(**b, r=10))
    mass = precession.remnantmass(**{k: v for k, v in b.items() if k != "deltaphi"})
    kick = precession.remnantkick(**b, kms=True, maxphase=True, full_output=True).T
    spin, velocity = vector(result, "remnant_spin"), vector(result, "remnant_velocity")
    assert result.numbers("remnant_mass") == pytest.approx(mass, rel=1e-12)
    assert result.numbers("remnant_spin") == pytest.approx(precession.remnantspin(**b), rel=1e-11)
    assert result.numbers("remnant_kick") == pytest.approx(kick[0], rel=1e-11)
    assert velocity[:, 2] == pytest.approx(kick[3], rel=1e-11)
    q = b["q"][:, None]
    j = q * np.sqrt(10) * [0, 0, 1] + spin1 + q**2 * spin2
    size = result.numbers("remnant_spin") / np.linalg.norm(j, axis=1)
    assert spin == pytest.approx(size[:, None] * j, abs=1e-13)


@pytest.mark.parametrize("orbit", [{"r": 300}, {"a": 300, "e": 0.4}], ids=["circle", "ellipse"])
@pytest.mark.parametrize("method", ["exact", "hybrid --switch 30"])
def test_its_sizes_are_those_of_evolve(precessa, binaries, orbit, method):
    text = table(**binaries[0] | {"q": binaries[0]["q"] * 2}, **orbit)
    options = f"- --seed 4 --spin-fit HBR16_12 --kick-terms superkick --method {method}".split()
    merged = precessa("merge", *options, "--plunge", 12, stdin=text)
    names = ["remnant_mass", "remnant_spin", "remnant_kick"]
    columns = ",".join([*names, "t", "time_to_merger"])
    evolved = precessa("evolve", *options, "--to", 12, "--columns", columns, stdin=text)
    for name in names:
        assert merged.numbers(name) == pytest.approx(evolved.numbers(name), rel=1e-11)
    delay = evolved.numbers("t") + evolved.numbers("time_to_merger")
    assert merged.numbers("merger_delay") == pytest.approx(delay, rel=1e-12)


@pytest.mark.parametrize("method", ["exact", "orbit"])
def test_the_vectors_are_in_the_frame_of_the_table(precessa, binaries, method):
    b, spin1, spin2 = binaries

    def merged(*options, **columns):
        text = table(**columns, r=40)
        result = precessa("merge", "-", "--method", method, *options, stdin=text)
        return vector(result, "remnant_spin"), vector(result, "remnant_velocity") / 1000

    def check(turn, found):
        for ours, plain in zip(found, merged(**b), strict=True):
            assert ours == pytest.approx(turn.apply(plain), abs=1e-9)

    turn = Rotation.from_rotvec([0, 0, 2.5])
    second = components("chi2", turn.apply(spin2))
    check(turn, merged(q=b["q"], **components("chi1", turn.apply(spin1)), **second))
    renamed = [f"--map=chi1{axis}=s{axis}" for axis in "xyz"]
    check(turn, merged(*renamed, q=b["q"], **components("s", turn.apply(spin1)), **second))

    turn = Rotation.from_rotvec([1.3, -0.4, 0.9])
    vectors = {"normal_": np.array([[0, 0, 1e60]]), "chi1": spin1, "chi2": spin2}
    columns = {
        k: v for name, a in vectors.items() for k, v in components(name, turn.apply(a)).items()
    }
    check(turn, merged(q=b["q"], **columns))
    check(turn, merged("--from", 40, m1=3, m2=3 * b["q"], **columns))
    columns["nz"] = columns.pop("normal_z")
    check(turn, merged("--map", "normal_z=nz", q=b["q"], **columns))


def test_it_goes_on_in_the_frame_of_evolve(precessa, binaries):
    options = ["-", "--to", "10", "--method", "orbit", "--vectors"]
    evolved = precessa("evolve", *options, stdin=table(**binaries[0], r=30))
    spin = vector(precessa("merge", "-", stdin=evolved.stdout), "remnant_spin")
    q = binaries[0]["q"][:, None]
    j = (
        q * np.sqrt(10) * vector(evolved, "Lhat")
        + vector(evolved, "chi1")
        + q**2 * vector(evolved, "chi2")
    )
    assert np.cross(spin, j) == pytest.approx(0, abs=1e-6)


def test_a_bad_row_fails_alone(precessa):
    spins = components("chi1", np.array([[0.1, 0, 0], [0.1, 0, 0], [1, 1, 0]]))
    spins |= components("chi2", np.zeros((1, 3)))
    text = table(q=0.5, a=100, e=0, normal_x=0, normal_y=[1, 0, 1], normal_z=0, **spins)
    result = precessa("merge", "-", stdin=text, status=3)
    assert result.text("status") == ["ok", "bad_orbit_direction", "bad_chi1"]
    assert list(np.isnan(result.numbers("remnant_velocity_x"))) == [False, True, True]


def test_a_direction_of_l_is_never_ignored(precessa, binaries):
    b, spin1, spin2 = binaries
    spins = components("chi1", spin1) | components("chi2", spin2)
    text = table(q=b["q"], r=100, Lhat_x=1, Lhat_y=0, Lhat_z=0, **spins)
    assert "give normal_x to normal_z" in precessa("merge", "-", stdin=text, status=2).stderr
    text = text.replace("Lhat_", "normal_")
    assert "contradict" in precessa("merge", "-", "--set", "theta1=0", stdin=text, status=2).stderr


def test_a_neutron_star_gets_no_black_holes_kick(precessa):
    text = table(q=0.2, chi1=0.5, chi2=0, theta1=1, theta2=0, deltaphi=0, r=50, lambda_2=[0, 400])
    result = precessa("merge", "-", stdin=text)
    assert result.text("status") == ["ok", "no_fit_for_star"]
    assert list(np.isnan(result.numbers("remnant_kick"))) == [False, True]
    assert precessa("merge", "-", "--stars-as-black-holes", stdin=text).text("status") == ["ok"] * 2


def test_the_delay_from_a_frequency_is_that_of_the_frequency(precessa, binaries):
    mass, f_ref = 60, np.resize([5, 20, 60], ROWS)
    result = precessa("merge", "-", stdin=table(**binaries[0], total_mass=mass, f_ref=f_ref))
    q, v = binaries[0]["q"], np.cbrt(np.pi * 4.925490947641267e-6 * mass * f_ref)
    assert result.numbers("merger_delay") == pytest.approx(5 / 256 * (1 + q) ** 2 / q / v**8)


def test_a_missing_azimuth_fails_its_row(precessa):
    angles = dict(theta1=1, theta2=2, deltaphi=0.5, phi1=[1, np.nan])
    result = precessa("merge", "-", stdin=table(q=0.5, chi1=1, chi2=1, r=50, **angles), status=3)
    assert result.text("status") == ["ok", "bad_deltaphi"]
