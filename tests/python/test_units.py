"""astropy's units are converted or refused, never dropped."""

import pickle

import numpy as np
import pytest

import precessa
from precessa import compat, lvk
from precessa.compat import eccentricity

u = pytest.importorskip("astropy.units")
tables = pytest.importorskip("astropy.table")
masked = pytest.importorskip("astropy.utils.masked")

SPINS = dict(chi1=0.6, chi2=0.4, theta1=1.0, theta2=2.0, deltaphi=0.5)
BINARY = dict(q=2 / 3, **SPINS, total_mass=50)


def assert_close(result, expected, names=("r", "theta1", "theta2", "deltaphi", "q")):
    for name in names:
        np.testing.assert_allclose(result[name], expected[name], rtol=1e-9)


@pytest.mark.parametrize("unit", ["Rsun", "AU", "m", "cm", "kpc", "Mpc", "lyr"])
def test_a_length(unit):
    result = precessa.describe(**BINARY, r=(50 * u.Rsun).to(unit))
    assert result["r"] == pytest.approx(471141.95, rel=1e-7)


@pytest.mark.parametrize("unit", ["mHz", "Hz", "MHz", "uHz", "1/yr"])
@pytest.mark.parametrize("mass", ["Msun", "kg", "g"])
def test_a_frequency_and_masses(unit, mass):
    m1, m2 = ([30, 20] * u.Msun).to(mass)
    result = precessa.describe(**SPINS, m1=m1, m2=m2, f_ref=(20 * u.mHz).to(unit))
    assert result["r"] == pytest.approx(1613.485, rel=1e-6)


def test_angles_in_every_container():
    plain = {name: [value] * 2 for name, value in (BINARY | {"r": 100}).items()}
    given = plain | {"theta1": [2, 2] * u.deg, "chi1": [60, 60] * u.percent}
    for binaries in [
        given,
        tables.Table(given),
        tables.QTable(given),
        tables.Table(given, masked=True),
        tables.Table(given)[0],
        given | {"theta1": [2 * u.deg, 120 * u.arcmin]},
    ]:
        result = precessa.describe(binaries)
        np.testing.assert_allclose(result["theta1"], 0.0349066, rtol=1e-6)
        np.testing.assert_allclose(result["chi1"], 0.6)


def test_masks_survive_a_conversion():
    for theta1 in [
        tables.MaskedColumn([60, 60], unit="arcmin", mask=[0, 1]),
        masked.Masked([60, 60] * u.arcmin, mask=[0, 1]),
    ]:
        with pytest.warns(precessa.FailedRowsWarning):
            result = precessa.describe(BINARY, theta1=theta1, r=100)
        assert result["status"].tolist() == ["ok", "bad_theta1"]


def test_columns_of_other_codes_and_of_ones_own():
    binaries = dict(mass_1=30 * u.Msun, mass_2=(20 * u.Msun).to(u.g), a_1=0.6, a_2=0.4)
    binaries |= dict(tilt_1=(1 * u.rad).to(u.hourangle), tilt_2=2, phi_12=0.5)
    binaries |= dict(nu=0.02 * u.kHz, age=3 * u.Gyr, weight=2 / u.yr)
    result = precessa.describe(binaries, map={"f_ref": "nu"})
    assert_close(result, precessa.describe(BINARY, f_ref=20))
    assert (result["age"], result["weight"]) == (3, 2)


@pytest.mark.parametrize(
    ("given", "plain"),
    [
        (dict(to=20 * u.Hz), dict(to="20Hz")),
        (dict(to=[0.01, 0.02] * u.kHz), dict(to=["10Hz", "20Hz"])),
        (dict(to=[np.inf * u.AU, 100 * u.one, 20 * u.Hz]), dict(to=[np.inf, 100, "20Hz"])),
        (dict(to=10, from_=2e-5 * u.MHz), dict(to=10, from_="20Hz")),
        (dict(to=10, from_=50 * u.Rsun), dict(to=10, r=50, units={"r": "Rsun"})),
        (dict(to=(1 * u.Rsun).to(u.m)), dict(to="1Rsun")),
        (dict(to=10, set={"theta1": 90 * u.deg}), dict(to=10, set={"theta1": np.pi / 2})),
        (dict(to=10, r=50, units={"r": u.Rsun}), dict(to=10, r=50, units={"r": "Rsun"})),
    ],
)
def test_options(given, plain):
    binary = BINARY | {"r": 1e6}
    assert_close(precessa.evolve(binary, **given), precessa.evolve(binary, **plain))


@pytest.mark.parametrize(
    "keywords",
    [
        dict(r=50 * u.kg),
        dict(theta1=1 * u.m),
        dict(chi1=0.5 * u.m),
        dict(total_mass=50 * u.K),
        dict(f_ref=20 * u.rad / u.s),
        dict(theta1=[1 * u.deg, 1 * u.m]),
        dict(to=20 * u.kg),
        dict(to=20 * u.rad),
        dict(to=20 * u.K),
        dict(to="column:stop", stop=20 * u.kg),
        dict(method="rk45", tolerance=1e-6 * u.m),
        dict(set={"chi1": 0.5 * u.m}),
        dict(r=50 * u.AU, units={"r": "Rsun"}),
    ],
    ids=str,
)
def test_a_unit_that_does_not_fit_is_refused(keywords):
    with pytest.raises(ValueError):
        precessa.evolve(BINARY | {"r": 100}, **{"to": 10} | keywords)


def test_a_pure_number_by_another_codes_name_takes_no_unit():
    binary = dict(mass_1=36, mass_2=24, a_1=0.5 * u.m, a_2=0.1, tilt_1=1, tilt_2=1, phi_12=1)
    with pytest.raises(ValueError, match="a_1 has a unit"):
        precessa.describe(binary, from_="20Hz")


def test_a_column_of_targets():
    binaries = BINARY | {"r": 1e4, "my stop": [0.01, 0.02] * u.kHz}
    expected = precessa.evolve(binaries | {"my stop": 0}, to=["10Hz", "20Hz"])
    assert_close(precessa.evolve(binaries, to="column:my stop"), expected, ["r"])


def test_the_drop_ins():
    degrees = np.degrees([1, 2, 0.5]) * u.deg
    holes = (0.5, 0.6, 0.4)
    np.testing.assert_allclose(
        compat.gwfrequency_to_pnseparation(*degrees, 2e4 * u.mHz, *holes, (50 * u.Msun).to(u.kg)),
        compat.gwfrequency_to_pnseparation(1, 2, 0.5, 20, *holes, 50),
    )
    np.testing.assert_allclose(
        eccentricity.angles_to_conserved(*degrees, 100, 0.1, *holes),
        eccentricity.angles_to_conserved(1, 2, 0.5, 100, 0.1, *holes),
    )
    masses = [30, 20] * u.Msun
    assert lvk.prec_avg_tilt_comp(*masses, 0.6, 0.4, *degrees, fref=0.02 * u.kHz) == pytest.approx(
        lvk.prec_avg_tilt_comp(*masses.to_value(u.kg), 0.6, 0.4, 1, 2, 0.5, 20)
    )
    with pytest.raises(ValueError, match="r is in solRad"):
        compat.eval_L(r=[50, 10] * u.Rsun, q=0.5)
    with pytest.raises(ValueError, match="fref is in m"):
        lvk.prec_avg_tilt_comp(*masses, 0.6, 0.4, 1, 2, 0.5, 20 * u.m)
    for function in (
        compat.eval_L,
        eccentricity.eval_L,
        eccentricity.eval_eta,
        lvk.prec_avg_tilt_comp,
    ):
        assert pickle.loads(pickle.dumps(function)) is function
