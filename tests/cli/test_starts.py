"""Starts from a distance, an eccentric frequency, or an orbital frequency in units of M."""

import json

import h5py
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.spatial.transform import Rotation
from three_binaries import (
    AT_20_HZ,
    D1,
    D2,
    DISTANCE,
    M1,
    M2,
    MASSES,
    ONE,
    OWN,
    POSTERIOR,
    S1,
    S2,
    SOURCE_MASSES,
    SPINS,
    A,
    Q,
    Z,
    cartesian,
    check,
    csv,
)

E = A([0.2, 0.05, 0.3])
AXES = [10.420339, 7.867270, 25.954182]  # by gwfrequency_to_a of `precession` 2.1.2
OMEGA = A([0.016, 0.02, 0.012])
LEAN = Rotation.from_rotvec([0, 0.2, 0]).as_matrix()


@pytest.mark.parametrize(
    "distance", [{"luminosity_distance": DISTANCE}, {"d_L [Gpc]": DISTANCE / 1e3}]
)
def test_redshift_from_distance(precessa, tmp_path, distance):
    text = csv(SOURCE_MASSES | AT_20_HZ | distance)
    result = precessa("evolve", "-", "--to", "inf", stdin=text)
    check(result, tolerance=3e-6)
    check(result, {"redshift": Z}, 2e-8)
    assert "Planck15_LAL (flat, H0 = 67.9 km/s/Mpc, Omega_m = 0.3065)" in result.stderr
    precessa("evolve", "-", "--to", "inf", "-o", "out.h5", stdin=text)
    with h5py.File(tmp_path / "out.h5") as file:
        assert file.attrs["cosmology"].startswith("Planck15_LAL")


def redshifts(precessa, column, distances, cosmology):
    table = {name: x[0] for name, x in (SOURCE_MASSES | SPINS).items()}
    text = csv(table | {"r": 100, column: distances})
    return precessa("describe", "-", "--cosmology", cosmology, stdin=text).numbers("redshift")


@pytest.mark.parametrize(
    "cosmology, distances",
    [
        ("Planck15", [44.595101903, 2918.3418931, 26039.182179, 230421.89738]),
        ("Planck18", [44.647106132, 2919.6249522, 26016.015956, 230088.82025]),
    ],
)
def test_cosmologies_against_astropy(precessa, cosmology, distances):
    found = redshifts(precessa, "luminosity_distance", distances, cosmology)
    np.testing.assert_allclose(found, [0.01, 0.5, 3, 20], rtol=1e-9)


def test_redshifts_against_quadrature(precessa):
    random = np.random.default_rng(1)
    z = np.append(10 ** random.uniform(-6, 3, 40), 0)
    for hubble, matter in (70, 0.3), (50, 1), (100, 0.05):

        def slope(x, matter=matter):
            return np.exp(x) / np.sqrt(matter * np.exp(3 * x) + 1 - matter)

        comoving = A([quad(slope, 0, np.log1p(x), epsabs=0, epsrel=1e-13)[0] for x in z])
        comoving *= 299792.458 / hubble
        for name, distances in ("comoving_distance", comoving), ("d_L", (1 + z) * comoving):
            found = redshifts(precessa, name, distances, f"{hubble}:{matter}")
            np.testing.assert_allclose(found, z, rtol=1e-10)


def test_distances_that_give_no_redshift(precessa):
    table = SOURCE_MASSES | AT_20_HZ
    bad = precessa(
        "describe", "-", stdin=csv(table | {"comoving_distance": [-1, 1e5, 1]}), status=3
    )
    assert bad.text("status") == ["bad_total_mass", "bad_total_mass", "ok"]
    bare = csv({"m1_source": M1, "m2_source": M2, "f_ref": 20, "distance": DISTANCE} | SPINS)
    assert "--units luminosity_distance=" in precessa("describe", "-", stdin=bare, status=2).stderr
    idle = precessa("describe", "-", "--cosmology", "Planck18", stdin=csv(POSTERIOR))
    assert "--cosmology has no effect" in idle.stderr
    assert "H0:OMEGA_M" in precessa("describe", "-", "--cosmology", "0.7:0.3", status=2).stderr


@pytest.mark.parametrize(
    "columns, options",
    [
        (POSTERIOR | {"eccentricity": E, "mean_anomaly": ONE}, []),
        (POSTERIOR | {"log10_eccentricity": np.log10(E)}, []),
        (MASSES | SPINS | {"e": E}, ["--from", "20Hz"]),
    ],
)
def test_eccentric_posteriors(precessa, columns, options):
    result = precessa("evolve", "-", "--to", 100, *options, stdin=csv(columns, "\t"))
    check(result, {"a_initial": AXES, "e_initial": E, "e": [0.852357, 0.734298, 0.744248]})
    assert "warning" not in result.stderr


def test_an_eccentric_start_is_the_inverse_of_the_target(precessa):
    text = csv(POSTERIOR | {"eccentricity": E})
    result = precessa("evolve", "-", "--to", "20Hz", stdin=text)
    np.testing.assert_allclose(result.numbers("a"), result.numbers("a_initial"), rtol=1e-12)


def test_eccentric_rows_that_are_circular_or_bad(precessa):
    table = POSTERIOR | {"eccentricity": [0, 1.5, 0.3], "reference_frequency": [20, 20, -1]}
    result = precessa("describe", "-", stdin=csv(table), status=3)
    assert result.text("status")[1:] == ["bad_e", "bad_frequency"]
    paper = precessa("describe", "-", "--frequency-model", "paper", stdin=csv(POSTERIOR))
    assert result.numbers("a")[0] == pytest.approx(paper.numbers("r")[0], rel=1e-13)


def test_an_eccentricity_can_be_set_aside_or_belong_to_another_orbit(precessa):
    options = ["evolve", "-", "--to", "inf"]
    check(precessa(*options, "--set", "e=0", stdin=csv(POSTERIOR | {"eccentricity": E})))
    wide = csv(OWN | {"total_mass": D1 + D2, "a": 1e5 * ONE, "e": E})
    result = precessa(*options, "--from", "20Hz", stdin=wide)
    check(result)
    assert "warning: the column e is not used" in result.stderr


def sxs_metadata(mass=1):
    return {
        "simulation_name": "made_up/Lev3",
        "object_types": "BHBH",
        "initial_dimensionless_spin1": [0, 0, 0.1],
        "reference_mass1": 0.6 * mass,
        "reference_mass2": 0.4 * mass,
        "reference_mass_ratio": 1.5,
        "reference_dimensionless_spin1": list(LEAN @ S1[:, 0]),
        "reference_dimensionless_spin2": list(LEAN @ S2[:, 0]),
        "reference_orbital_frequency": list(LEAN[:, 2] * OMEGA[0] / mass),
        "reference_eccentricity": "<1.0e-04",
    }


def sxs_text(metadata):
    return "".join(
        f"{key.replace('_', '-')} = {', '.join(map(str, np.atleast_1d(value)))}\n"
        for key, value in metadata.items()
    )


@pytest.mark.parametrize("write", [json.dumps, sxs_text])
@pytest.mark.parametrize("mass", [1, 2.5])
def test_sxs(precessa, write, mass):
    result = precessa("evolve", "-", "--to", "inf", stdin=write(sxs_metadata(mass)))
    check(result, {"r_initial": [19.372997], "theta1": [0.905171], "theta2": [2.187524]})
    assert "SXS" in result.stderr and "eccentricity is not used" in result.stderr
    assert "warning" not in result.stderr


def rit_metadata(eccentricity):
    return {
        "freq-start-22": OMEGA / np.pi,
        "eccentricity": eccentricity * ONE,
        "relaxed-mass1": M2 / (M1 + M2),
        "relaxed-mass2": M1 / (M1 + M2),
        "relaxed-mass-ratio-1-over-2": Q,
        **cartesian("relaxed-chi{}{}", LEAN @ S2, LEAN @ S1),
        **{f"relaxed-LNhat{axis}": x * ONE for axis, x in zip("xyz", LEAN[:, 2], strict=True)},
    }


@pytest.mark.parametrize("eccentricity", [0, 1e-3, 0.4])
def test_rit(precessa, eccentricity):
    text = csv(rit_metadata(eccentricity))
    result = precessa("evolve", "-", "--to", "inf", stdin=text)
    expected = {
        "r_initial": [19.372997, 17.291190, 22.602528],
        "theta1": [2.187524, 0.542360, 1.144764],
        "theta2": [0.905171, 2.341365, 0.679236],
    }
    check(result, expected | {"q": 1 / Q})
    assert ("warning: the column eccentricity is not used" in result.stderr) == (eccentricity > 0.1)


def test_an_eccentric_simulation(precessa):
    result = precessa("describe", "-", "--map", "e=eccentricity", stdin=csv(rit_metadata(0.4)))
    sun = 4.925490947641267e-6
    hertz = OMEGA / (np.pi * sun * 10)
    in_hertz = precessa(
        "describe", "-", stdin=csv(OWN | {"total_mass": 10, "f_ref": hertz, "e": 0.4})
    )
    np.testing.assert_allclose(result.numbers("a"), in_hertz.numbers("a"), rtol=1e-12)


def test_a_simulation_with_no_frequency_fails_alone(precessa):
    table = rit_metadata(0) | {"freq-start-22": [0.005, 0, -0.001]}
    result = precessa("describe", "-", stdin=csv(table), status=3)
    assert result.text("status") == ["ok", "bad_frequency", "bad_frequency"]
    assert "column freq-start-22 is '0" in result.stderr


def test_spins_in_any_frame(precessa):
    turns = Rotation.random(3, random_state=2)
    normal = turns.apply([0, 0, 7.0]).T
    table = {"q": Q, "omega_ref": OMEGA} | cartesian(
        "chi{}{}", turns.apply(S1.T).T, turns.apply(S2.T).T
    )
    table |= {f"L_{axis}": x for axis, x in zip("xyz", normal, strict=True)}
    options = [word for axis in "xyz" for word in ("--map", f"normal_{axis}=L_{axis}")]
    assert " ".join(options) in precessa("describe", "-", stdin=csv(table)).stderr
    check(precessa("describe", "-", *options, stdin=csv(table)), SPINS, 1e-14)
    assert "only part" in precessa("describe", "-", *options[:4], stdin=csv(table), status=2).stderr


def test_an_orbital_frequency_is_a_frequency_in_hertz_with_a_mass(precessa):
    omega = np.pi * 20 * (D1 + D2) * 4.925490947641267e-6
    for method in ["--columns", "t"], ["--method", "hybrid", "--model", "lvk", "--columns", "t"]:
        options = ["evolve", "-", "--to", 40, *method]
        ours = precessa(*options, stdin=csv(OWN | {"omega_ref": omega}))
        theirs = precessa(*options, stdin=csv(POSTERIOR))
        for name in "theta1", "r_initial", "t":
            np.testing.assert_allclose(ours.numbers(name), theirs.numbers(name), rtol=1e-7)


GM_SUN, LIGHT, AU = 1.3271244e20, 299792458.0, 149597870700.0
GRAVITATIONAL_RADIUS = GM_SUN * (M1 + M2) / LIGHT**2
AT_TWO_DAYS = (GM_SUN * (M1 + M2) * (86400 / np.pi) ** 2) ** (1 / 3) / GRAVITATIONAL_RADIUS


@pytest.mark.parametrize(
    "start, column, expected",
    [
        ("0.5AU", "r", 0.5 * AU / GRAVITATIONAL_RADIUS),
        ("column:two:AU", "r", 2 * AU / GRAVITATIONAL_RADIUS),
        ("48h", "r", AT_TWO_DAYS),
        ("column:two:d", "r", AT_TWO_DAYS),
        ("48h --set e=0.5", "a", AT_TWO_DAYS),
        ("2e10nHz", "f_ref", 20),
        ("column:two:mHz", "f_ref", 0.002),
    ],
)
def test_from_in_any_unit(precessa, start, column, expected):
    text = csv(SOURCE_MASSES | AT_20_HZ | {"redshift": Z, "two": 2})
    result = precessa("describe", "-", "--from", *start.split(), stdin=text)
    np.testing.assert_allclose(result.numbers(column), expected, rtol=1e-12)


def test_starts_that_cannot_be(precessa):
    for start, cause in ("isco", "can only end"), ("1AU", "--set total_mass"):
        assert cause in precessa("describe", "-", "--from", start, stdin=csv(OWN), status=2).stderr


@pytest.mark.parametrize("kinds", [{"object_types": "BHNS"}, {"object1": "bh", "object2": "ns"}])
def test_a_simulation_with_a_neutron_star(precessa, kinds):
    text = json.dumps(sxs_metadata() | kinds)
    assert "no black-hole binary" in precessa("describe", "-", stdin=text, status=2).stderr
    kept = precessa("describe", "-", "--keep-neutron-stars", stdin=text)
    check(kept, {"is_neutron_star_1": 0, "is_neutron_star_2": 1})
