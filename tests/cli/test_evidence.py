"""Names and units with two meanings, and the evidence that decides between them."""

import numpy as np
import pytest
from advice import evolver, line_with, offered
from three_binaries import (
    AT_20_HZ,
    AT_INFINITY,
    CHI1,
    CHI2,
    CHIEFF,
    D1,
    D2,
    DISTANCE,
    F_REF,
    M1,
    M2,
    MASSES,
    ONE,
    OWN,
    PHI1,
    PHI2,
    PHI12,
    POSTERIOR,
    S1,
    S2,
    SIZES,
    SOURCE_MASSES,
    SPINS,
    THETA1,
    THETA2,
    TILTS,
    A,
    Q,
    Z,
    cartesian,
    check,
    csv,
    write_hdf5,
)

AT_20 = {"f_ref": F_REF}
COS_12 = (S1 * S2).sum(0) / CHI1 / CHI2
KILOGRAMS = 1.988409870698051e30


@pytest.fixture
def evolve(precessa):
    return evolver(precessa)


UNDERSTOOD = {
    "chi_1 is a size beside theta_1": MASSES
    | {"chi_1": CHI1, "chi_2": CHI2, "theta_1": THETA1, "theta_2": THETA2, "phi_12": PHI12},
    "and beside cos_t_1": MASSES
    | {"chi_1": CHI1, "chi_2": CHI2, "cos_t_1": np.cos(THETA1), "cos_t_2": np.cos(THETA2)}
    | {"phi_12": PHI12},
    "IAS": {"m1": D1, "m2": D2, "d_luminosity": DISTANCE, "z": Z} | cartesian("s{}{}"),
    "cogwheel": {"mchirp": (D1 * D2) ** 0.6 / (D1 + D2) ** 0.2, "lnq": np.log(Q)}
    | {name + "_n" * (name[-1] != "z"): x for name, x in cartesian("s{}{}").items()},
    "masses decide q": {"mass1": D1, "mass2": D2, "q": Q} | cartesian("spin{}{}"),
    "or its inverse": {"mass1": D1, "mass2": D2, "q": 1 / Q} | cartesian("spin{}{}"),
    "q says which it is": {"q [m1/m2]": 1 / Q, "total_mass": D1 + D2} | SPINS,
    "cos_theta_12": MASSES | TILTS | {"cos_theta_12": COS_12},
    "theta12": MASSES | TILTS | {"theta12": np.arccos(COS_12)},
    "sizes with z components": MASSES
    | {"a_1": CHI1, "a_2": CHI2, "spin_1z": S1[2], "spin_2z": S2[2], "phi_12": PHI12},
    "tilts with z components": MASSES
    | {"tilt_1": THETA1, "tilt_2": THETA2, "spin_1z": S1[2], "spin_2z": S2[2], "phi_12": PHI12},
    "a rate R is no separation": MASSES | SPINS | {"R": 50 * ONE},
    "no eccentricity": MASSES | SPINS | {"eccentricity": 0 * ONE},
}


@pytest.mark.parametrize("name", UNDERSTOOD)
def test_understood(evolve, name):
    result = evolve(UNDERSTOOD[name] | AT_20)
    check(result)
    assert "warning" not in result.stderr and "PyCBC" not in result.stderr


def test_the_sign_of_deltaphi_is_known_where_it_can_be(precessa):
    alone = precessa("describe", "-", stdin=csv(MASSES | TILTS | AT_20 | {"cos_theta_12": COS_12}))
    assert "sign of deltaphi is unknown" in alone.stderr
    azimuths = {"phi_1": PHI2, "phi_2": PHI1, "cos_theta_12": COS_12}
    both = precessa("describe", "-", stdin=csv(MASSES | TILTS | AT_20 | azimuths))
    check(both, {"deltaphi": -PHI12})
    assert "sign" not in both.stderr and "warning" not in both.stderr


def test_an_angle_between_the_spins_that_the_tilts_rule_out(evolve):
    result = evolve(MASSES | TILTS | AT_20 | {"cos_theta_12": [COS_12[0], 1, COS_12[2]]}, status=3)
    assert result.text("status") == ["ok", "bad_deltaphi", "ok"]


@pytest.mark.parametrize("spins", ["spin{}{}", "s{}{}"])
@pytest.mark.parametrize("q, meaning", [(Q, "q=q"), (1 / Q, "inverse_q=q")])
def test_q_beside_components_is_asked_about(evolve, spins, q, meaning):
    table = {"q": q, "total_mass": D1 + D2} | cartesian(spins) | AT_20
    assert "--map q=q, or else --map inverse_q=q" in evolve(table, status=2).stderr
    check(evolve(table, "--map", meaning))


NO_TILTS = MASSES | {"phi_12": PHI12} | AT_20
ADVISED = {
    "components": MASSES | cartesian("BH{}_spin_{}") | AT_20,
    "components of A and B": MASSES
    | {n.replace("1", "A").replace("2", "B"): x for n, x in cartesian("chi{}{}").items()}
    | AT_20,
    "chi_1 beside an unknown tilt": NO_TILTS
    | {"chi_1": CHI1, "chi_2": CHI2, "misalignment_1": THETA1, "misalignment_2": THETA2},
    "chi_1 beside bilby's tilt": NO_TILTS
    | {"chi_1": CHI1, "chi_2": CHI2, "tilt_1": THETA1, "tilt_2": THETA2},
    "words": {"primary_mass": D1, "secondary_mass": D2, "Spin(1)": CHI1, "Spin(2)": CHI2}
    | {"cosTiltPrimary": np.cos(THETA1), "cosTiltSecondary": np.cos(THETA2)}
    | {"azimuth_1": PHI1, "azimuth_2": PHI2, "freq_ref": F_REF},
    "bodies 0 and 1": {"Mass_0": D1, "Mass_1": D2, "Xspin_0": CHI1, "Xspin_1": CHI2}
    | {"theta1": THETA1, "theta2": THETA2, "deltaphi": PHI12}
    | AT_20,
    "M": OWN | {"M": D1 + D2} | AT_20,
    "z": SOURCE_MASSES | AT_20_HZ | {"z": Z, "Z": 0.002 * ONE},
    "z_merger": SOURCE_MASSES | AT_20_HZ | {"z": 3 * ONE, "z_merger": Z},
    "f_lower": MASSES | SPINS | {"f_lower": F_REF},
}


@pytest.mark.parametrize("name", ADVISED)
def test_the_advice_takes_what_the_table_holds(evolve, name):
    advice = offered(evolve(ADVISED[name], status=2).stderr)
    assert set(advice[::2]) == {"--map"}
    check(evolve(ADVISED[name], *advice))


def test_z_components_alone_are_offered_as_aligned_spins(evolve):
    table = MASSES | {"spin_1z": [0.7, -0.35, -0.55], "spin_2z": [0.5, 0.85, -0.3]} | AT_20
    advice = offered(evolve(table, status=2).stderr)
    assert advice == ["--map", "chi1_aligned=spin_1z", "--map", "chi2_aligned=spin_2z"]
    expected = {"chieff": [0.62, -0.007143, -0.442857], "theta1": [0, np.pi, np.pi]}
    check(evolve(table, *advice), expected | {"theta2": [0, 0, np.pi]})


@pytest.mark.parametrize("energy", ["E_rad", "e_rad", "E", "E [rad]", "e_min"])
def test_an_energy_is_no_eccentricity(evolve, energy):
    table = OWN | {"a": 1000 * ONE, energy: [0.05, 0.04, 0.06]}
    result = evolve(table | {"ecc": [0.3, 0.5, 0.1]}, to=100)
    check(result, {"e": [0.009284, 0.021765, 0.002658]})
    assert "warning" not in result.stderr
    assert "does not give e " in evolve(table, to=100, status=2).stderr


def test_a_table_in_capitals_keeps_its_e(evolve):
    table = OWN | {"a": 1000 * ONE, "e": [0.3, 0.5, 0.1]}
    result = evolve({name.upper(): x for name, x in table.items()}, to=100)
    check(result, {"e": [0.009284, 0.021765, 0.002658]})


def test_kilograms_are_suspected(evolve):
    table = POSTERIOR | {"mass_1": D1 * KILOGRAMS, "mass_2": D2 * KILOGRAMS}
    advice = offered(line_with("in kg", evolve(table, status=3).stderr))
    assert advice == ["--units", "mass_1=kg", "--units", "mass_2=kg"]
    check(evolve(table, *advice))
    check(evolve(table, *advice[:2]))
    check(evolve(table | {"mass_2": D2}, *advice[:2]))


def test_degrees_are_suspected(evolve):
    table = MASSES | AT_20 | SIZES | {n: np.degrees(SPINS[n]) for n in SPINS if n not in SIZES}
    check(evolve(table, *offered(line_with("in deg", evolve(table, status=3).stderr))))


@pytest.mark.parametrize(
    "unit, hertz", [("nHz", 1e-9), ("uHz", 1e-6), ("mHz", 1e-3), ("kHz", 1e3), ("MHz", 1e6)]
)
def test_prefixes_of_the_hertz(evolve, unit, hertz):
    check(evolve(MASSES | SPINS | {f"f_ref [{unit}]": F_REF / hertz}))


def ecsv(columns, **units):
    lines = ["%ECSV 1.0", "---", "datatype:"] + [
        f"- {{name: {name}, {f'unit: {units[name]}, ' if name in units else ''}datatype: float64}}"
        for name in columns
    ]
    return "".join(f"# {line}\n" for line in lines) + csv(columns, " ")


def test_astropys_units(precessa):
    columns = OWN | {"total_mass": M1 + M2, "a": [20.0, 35.0, 8.0], "e": [0.3, 0.5, 0.1]}
    text = ecsv(columns, total_mass="solMass", a="solRad")
    result = precessa("evolve", "-", "--to", 100, stdin=text)
    check(result, {"a_initial": [157047.3, 235571.0, 179482.6]}, 0.05)
    for units, message in (
        ({"a": "solRad", "total_mass": "jupiterMass"}, "'jupiterMass', which is unknown"),
        ({"a": "solRad", "e": "'%'"}, "the unit '%' of the column e is not used"),
    ):
        assert message in precessa("inspect", "-", stdin=ecsv(columns, **units)).stdout


def test_millihertz_in_astropys_hdf5(precessa, tmp_path):
    columns = OWN | {"total_mass": 1000 * (D1 + D2)} | AT_20
    header = ecsv(columns, total_mass="solMass", f_ref="mHz").splitlines()[2 : 3 + len(columns)]
    tables = {
        "binaries": np.rec.fromarrays(list(columns.values()), names=list(columns)),
        "binaries.__table_column_meta__": A([line[2:] for line in header], "S"),
    }
    result = precessa("evolve", write_hdf5(tmp_path / "in.h5", tables), "--to", "inf")
    check(result, AT_INFINITY | {"total_mass": columns["total_mass"]})


def test_the_frame_of_the_masses(evolve):
    table = {"m1": [30], "m2": [20], "r": [100]} | {n: x[:1] for n, x in SPINS.items()}
    plain = evolve(table, to="20Hz")
    assert "taken to be in the detector frame" in plain.stderr
    check(plain, {"r": [19.715]}, 1e-3)
    for given, options in ({"redshift": [1]}, []), ({}, ["--set", "redshift=1"]):
        message = evolve(table | given, *options, to="20Hz", status=2 if options else 0).stderr
        remedy = offered(message[message.index("the source's") :])
        result = evolve(table | given, *options, *remedy, to="20Hz")
        check(result, {"r": [14.1037], "total_mass": [100], "total_mass_source": [50]}, 1e-4)
        assert "times 1 + redshift" in result.stderr and "warning" not in result.stderr


def test_a_ratio_above_one_in_another_codes_names(evolve):
    table = {"mass_ratio": 1 / Q, "total_mass": D1 + D2} | AT_20_HZ
    check(evolve(table, *offered(line_with("warning", evolve(table).stderr))))
    assert "warning" not in evolve(OWN | {"q": 1 / Q, "r": 100 * ONE}).stderr


def test_a_detectors_angle_is_no_tilt(evolve):
    table = MASSES | {"chi_1": S1[2], "chi_2": S2[2], "H1_polarization_angle": ONE} | AT_20
    check(evolve(table), {"chieff": CHIEFF})


@pytest.mark.parametrize(
    "evidence",
    [
        {"spin_1z": S1[2], "spin_2z": S2[2], "phi_12": PHI12},
        cartesian("chi_{}_{}"),
        {"ct1": np.cos(THETA1), "ct2": np.cos(THETA2), "phi_12": PHI12},
    ],
)
def test_chi_1_is_not_aligned_against_other_columns(evolve, evidence):
    table = MASSES | {"chi_1": CHI1, "chi_2": CHI2} | evidence | AT_20
    check(evolve(table, *offered(evolve(table, status=2).stderr)))


def test_chi_p_says_whether_chi_1_is_aligned(evolve):
    table = MASSES | {"chi_1": CHI1, "chi_2": CHI2} | AT_20
    assert "--map chi1=chi_1" in evolve(table | {"chi_p": CHI1 / 2}, status=2).stderr
    aligned = evolve(table | {"chi_p": 0 * ONE, "spin_1z": CHI1})
    assert "aligned spin" in aligned.stderr and not aligned.numbers("theta1").any()


def test_lalinference_logdistance_gives_the_redshift(evolve):
    check(evolve(SOURCE_MASSES | AT_20_HZ | {"logdistance": np.log(DISTANCE)}), tolerance=1e-5)
