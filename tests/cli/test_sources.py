"""PyCBC, LVK injections, supernovae and cluster codes, in files that are written here."""

import h5py
import numpy as np
import pandas as pd
import pytest
from scipy.stats import kstest
from three_binaries import (
    AT_INFINITY,
    CHI1,
    CHI2,
    CHIEFF,
    D1,
    D2,
    DISTANCE,
    M1,
    M2,
    ONE,
    PHI1,
    PHI2,
    S1,
    S2,
    SIZES,
    THETA1,
    THETA2,
    A,
    Q,
    Z,
    cartesian,
    check,
    csv,
    write_hdf5,
)

SPHERICAL = {"spin1_a": CHI1, "spin1_polar": THETA1, "spin1_azimuthal": PHI1}
SPHERICAL |= {"spin2_a": CHI2, "spin2_polar": THETA2, "spin2_azimuthal": PHI2}
CHIRP = {"mchirp": (D1 * D2) ** 0.6 / (D1 + D2) ** 0.2, "q": 1 / Q}
WEIGHTS = A([0.02, 0.9, 0.08])
AU_IN_M = 149597870700 / 1476.6250380501249 / (M1 + M2)


@pytest.fixture
def pycbc(precessa, tmp_path):
    def run(samples, *options, status=0, remapped=(), **attributes):
        attributes = {"filetype": "posterior_file", "f_ref": 20.0, "f_lower": 18.0} | attributes
        if remapped:
            attributes["remapped_params"] = A(remapped, h5py.string_dtype())
        attributes = {name: x for name, x in attributes.items() if x is not None}
        path = write_hdf5(tmp_path / "in.hdf", {"samples": samples}, **attributes)
        return precessa("evolve", path, "--to", "inf", *options, status=status)

    return run


@pytest.mark.parametrize("options", [[], ["--from", "20Hz"]])
def test_pycbc_remapped(pycbc, options):
    pairs = [("srcmass1", "mass1"), ("srcmass2", "mass2"), ("redshift(distance)", "redshift")]
    samples = {"mass1": M1, "mass2": M2, "redshift": Z, "distance": DISTANCE} | SPHERICAL
    result = pycbc(samples, *options, remapped=pairs)
    check(result)
    assert "warning" not in result.stderr


def test_pycbc_remapped_from_a_formula(pycbc):
    pairs = [(f"srcmass{i} * (1 + redshift)", f"mass{i}") for i in (1, 2)]
    samples = {"mass1": D1, "mass2": D2, "redshift": Z} | SPHERICAL
    message = pycbc(samples, remapped=pairs, status=2).stderr
    assert "--map m1=mass1 --map m2=mass2, or else --map m1_source=mass1" in message
    check(pycbc(samples, "--map", "m1=mass1", "--map", "m2=mass2", remapped=pairs))


@pytest.mark.parametrize(
    "samples, attributes",
    [
        ({"mass1": D1, "mass2": D2, "redshift": Z} | SPHERICAL, {}),
        (CHIRP | cartesian("spin{}{}"), {}),
        (CHIRP | SPHERICAL, {"f_ref": 0.0, "f_lower": 20.0}),
        (CHIRP | SPHERICAL, {"f_ref": None, "f_lower": 20.0}),
        (CHIRP | SPHERICAL, {"f_ref": 50.0, "f_lower": 20.0, "approximant": "SEOBNRv4PHM"}),
    ],
)
def test_pycbc_by_its_attributes(pycbc, samples, attributes):
    result = pycbc(samples, **attributes)
    check(result)
    assert "PyCBC" in result.stderr and "warning" not in result.stderr


def test_a_group_called_samples_is_no_evidence(pycbc):
    result = pycbc(CHIRP | cartesian("spin{}{}"), "--from", "20Hz", filetype=None, status=2)
    assert "--map inverse_q=q" in result.stderr


def test_pycbc_has_its_own_cosmology(pycbc):
    result = pycbc({"srcmass1": M1, "srcmass2": M2, "distance": DISTANCE} | SPHERICAL)
    check(result, {"redshift": [0.449408, 0.799294, 0.119763]})


def test_pycbc_static_parameters(pycbc):
    result = pycbc(
        {"srcmass1": M1, "spin1z": [0.7, -0.3, 0.1]}, srcmass2=8.0, spin2z=-0.2, redshift=0.5
    )
    check(result, {"total_mass": 1.5 * (M1 + 8), "chi1": [0.7, 0.3, 0.1], "chi2": 0.2})
    check(result, {"theta1_initial": [0, np.pi, 0], "theta2_initial": np.pi})


def test_pycbc_nested_samples(pycbc):
    evidence = -912345.0
    samples = CHIRP | SPHERICAL | {"logwt": evidence + np.log(WEIGHTS)}
    nested = {"filetype": "dynesty_file", "log_evidence": evidence}
    check(pycbc(samples, **nested), AT_INFINITY | {"weight": WEIGHTS})
    check(pycbc(samples, "--histogram", "theta1:0:3:3", **nested), {"weight": [0.1, 0, 0.9]})
    drawn = pycbc(samples, log_evidence=evidence)
    assert "weight" not in drawn.rows[0] and "--map log_weight=logwt" in drawn.stderr


SOURCE = {"mass1_source": M1, "mass2_source": M2} | cartesian("spin{}{}")
O3 = SOURCE | {"redshift": Z, "sampling_pdf": A([3e-5, 7e-6, 2e-3]), "mixture_weight": ONE}
O4 = SOURCE | {"q": Q, "z": Z, "lnpdraw_mass1_source": -ONE, "weights": A([0.9, 1.0, 1.3])}
O4_ANGLES = {"mass1_detector": D1, "mass2_detector": D2, "eccentricity": 0 * ONE} | {
    f"{prefix}spin{hole}_{name}": x
    for prefix in ("", "lnpdraw_")
    for hole, spin in ((1, (CHI1, THETA1, PHI1)), (2, (CHI2, THETA2, PHI2)))
    for name, x in zip(("magnitude", "polar_angle", "azimuthal_angle"), spin, strict=True)
}


@pytest.mark.parametrize(
    "name, columns",
    [
        ("injections", O3),
        ("injections", O3 | {"mass1": D1, "mass2": D2}),
        ("events", O4),
        ("events", O4 | O4_ANGLES),
    ],
)
def test_injections(precessa, tmp_path, name, columns):
    table = pd.DataFrame(columns).to_records(index=False) if name == "events" else columns
    kept = {"total_generated": 2**53 + 1, "analysis_time_s": 2.5e7 + 0.5}
    write_hdf5(tmp_path / "in.h5", {name: table}, **kept, searches=A([b"a", b"b"]), seed=5)
    assert "--from 20Hz" in precessa("evolve", "in.h5", "--to", "inf", status=2).stderr
    result = precessa("evolve", "in.h5", "--from", "20Hz", "--to", "inf")
    check(result, AT_INFINITY | {"q": Q})
    assert "LVK injections" in result.stderr and "warning" not in result.stderr

    precessa("evolve", "in.h5", "--from", "20Hz", "--to", 100, "-o", "first.h5")
    precessa("evolve", "first.h5", "--to", "inf", "-o", "second.h5")
    with h5py.File(tmp_path / "second.h5") as file:
        assert {key: file.attrs[key] for key in kept} == kept
        for column in columns:
            if any(word in column for word in ("pdf", "lnpdraw", "weight")):
                assert np.array_equal(file[column], columns[column])


# theta, phi and psi of stars 1 and 2, in degrees. Star 2 explodes first in the second binary.
EULER = A(
    [
        [[20, 140, 35], [15, 250, -60]],
        [[12, -75, 110], [40, 30, 160]],
        [[5, 10, -130], [65, 95, 20]],
    ],
    float,
)
TIMES = [(4.5, 6.0), (5.5, 4.2), (7.0, 9.0)]
KEPT = ["--map", "theta1=delta_theta_total", "--map", "theta2=delta_theta_total"]
KEPT += ["--set", "deltaphi=0"]
REALIGNED = [w for n in ("theta1", "theta2", "deltaphi") for w in ("--map", f"{n}={n}_realigned")]


def cosmic(path, euler=EULER, without=()):
    history, kicks = [], []
    for n, times in enumerate(TIMES):
        number, kinds = 10**6 * n, [7, 7]
        for star in np.argsort(times):
            history.append([*kinds, 15 + star, number])
            kinds[star] = 14
            history.append([*kinds, 2, number])
        kicks += [[star + 1.0, *euler[n, star], times[star], float(number)] for star in (0, 1)]
    bpp = pd.DataFrame(history, columns=["kstar_1", "kstar_2", "evol_type", "bin_num"])
    bpp = bpp.assign(mass_1=30.0, mass_2=20.0, sep=20.0, ecc=0.3, bhspin_1=0.5, bhspin_2=0.4)
    names = ["star", "theta_euler", "phi_euler", "psi_euler", "tphys", "bin_num"]
    for key, frame in (
        ("bpp", bpp.assign(lambda_1=0.5, theta_1=1.0)),
        ("kick_info", pd.DataFrame(kicks, columns=names)),
    ):
        frame.drop(columns=list(without), errors="ignore").to_hdf(path, key=key)
    return path


@pytest.mark.parametrize("without", [(), ("tphys",)], ids=["4.3", "3.5"])
def test_cosmic_euler_angles(precessa, tmp_path, without):
    path = cosmic(tmp_path / "in.h5", without=without)
    advice = precessa("describe", path, status=2).stderr
    assert " ".join(KEPT) in advice and " ".join(REALIGNED) in advice and "isotropic" not in advice
    total = A([27.777708, 42.467811, 69.126535])
    kept = precessa("describe", path, *KEPT)
    check(kept, {"delta_theta_total": total, "theta1": np.radians(total)})
    assert "lambda_1" not in kept.rows[0]

    realigned = precessa("describe", path, *REALIGNED)
    expected = {"theta1": [total[0], 12, total[2]], "theta2": [15, total[1], 65]}
    check(realigned, {name: np.radians(x) for name, x in expected.items()})
    cosines = np.cos(realigned.numbers("deltaphi"))
    np.testing.assert_allclose(cosines, [0.705334, 0.317055, 0.998568], atol=1e-6)


def test_cosmic_with_a_negative_kickflag(precessa, tmp_path):
    path = cosmic(tmp_path / "in.h5", EULER * [1, 1, 0])
    check(precessa("describe", path, *KEPT), {"delta_theta_total": [15, 12, 65]})


def test_cosmic_with_no_order_of_supernovae(precessa, tmp_path):
    path = cosmic(tmp_path / "in.h5", without=("tphys", "evol_type"))
    assert "does not give the order of the supernovae" in precessa("inspect", path).stdout


def compas(path, seeds, supernovae, second_type=14):
    one = np.ones(len(seeds))
    objects = {"SEED": A(seeds, "u8"), "Mass(1)": 30 * one, "Mass(2)": 20 * one}
    objects |= {"Stellar_Type(1)": 14 * one, "Stellar_Type(2)": second_type * one}
    objects |= {"SemiMajorAxis@DCO": 0.1 * one, "Eccentricity@DCO": 0.3 * one}
    names = ["SEED", "Supernova_State", "Time", "SN_Orbit_Inclination_Angle"]
    log = pd.DataFrame(supernovae, columns=names).to_dict("list")
    return write_hdf5(path, {"BSE_Double_Compact_Objects": objects, "BSE_Supernovae": log})


SPIN_SIZES = ["--set", "chi1=0.5", "--set", "chi2=0.5"]


def test_compas_supernovae(precessa, tmp_path):
    log = [(101, 1, 4.5, 0.35), (101, 2, 6.0, 0.25), (102, 1, 5.0, 1.9), (103, 2, 4.2, 0.7)]
    log += [(103, 1, 5.5, 0.2), (104, 1, 7.0, 0.0), (104, 2, 9.0, 1.1)]
    path = compas(tmp_path / "in.h5", [101, 103, 104], log)
    advice = precessa("describe", path, *SPIN_SIZES, status=2).stderr
    assert "--map theta1=total_turn" in advice and "isotropic" not in advice
    result = precessa("describe", path, *SPIN_SIZES, *REALIGNED)
    check(result, {"first_turn": [0.35, 0.7, 0], "last_turn": [0.25, 0.2, 1.1]})
    total = result.numbers("total_turn")
    check(result, {"theta1": [total[0], 0.2, 1.1], "theta2": [0.25, total[1], 1.1]})


def test_compas_draws_the_direction_of_the_last_turn(precessa, tmp_path):
    first, last, seeds = 0.6, 0.4, range(2000)
    log = [(seed, star, star, turn) for seed in seeds for star, turn in ((1, first), (2, last))]
    result = precessa("describe", compas(tmp_path / "in.h5", seeds, log), *SPIN_SIZES, *REALIGNED)
    across = np.cos(first) * np.cos(last) - np.cos(result.numbers("total_turn"))
    assert kstest(np.arccos(across / np.sin(first) / np.sin(last)) / np.pi, "uniform").pvalue > 1e-3


def test_neutron_stars_on_request(precessa, tmp_path):
    log = [(seed, 1, 1.0, 0.1) for seed in (1, 2, 3)]
    path = compas(tmp_path / "in.h5", [1, 2, 3], log, A([14, 13, 12]))
    plain = precessa("describe", path, *SPIN_SIZES, *REALIGNED)
    assert plain.text("SEED") == ["1"] and "--keep-neutron-stars" in plain.stderr
    assert "is_neutron_star_1" not in plain.rows[0]
    kept = precessa("describe", path, *SPIN_SIZES, *REALIGNED, "--keep-neutron-stars")
    check(kept, {"SEED": [1, 2], "is_neutron_star_1": [0, 0], "is_neutron_star_2": [0, 1]})


@pytest.mark.parametrize("told_by", ["chi_eff", "bin_orb_ang_mom"])
def test_mcfacts(precessa, told_by):
    sense = A([1, 1, -1])  # the third binary turns against the disc
    columns = {"bin_orb_a": 700 * ONE, told_by: sense * (CHIEFF if told_by == "chi_eff" else 1)}
    columns |= {"spin_final": 0.7 * ONE, "spin_angle_final": 0.1 * ONE, "mass_1": M1, "mass_2": M2}
    columns |= {"spin_1": CHI1 * np.sign(S1[2]), "spin_2": CHI2 * np.sign(S2[2])}
    columns |= {"spin_angle_1": THETA1, "spin_angle_2": THETA2}
    text = "# Initial seed: 1\n# " + csv(columns, " ")
    result = precessa(
        "evolve", "-", "--from", 1000, "--to", "inf", "--set", "deltaphi=1", stdin=text
    )
    tilts = {"theta1_initial": [1, 2.3, 2.641593], "theta2_initial": [2, 0.6, 1.741593]}
    check(result, SIZES | tilts | {"chieff": sense * CHIEFF})
    assert "warning" not in result.stderr
    del columns[told_by]
    advice = precessa("inspect", "-", stdin=csv(columns)).stdout
    assert "--map theta1=spin_angle_1 --map theta2=spin_angle_2" in advice
    assert "--set deltaphi=isotropic --from 1000 " in precessa("inspect", "-", stdin=text).stdout


def cmc_text(names, rows):
    header = " ".join(
        f"#{k}{'.' if name == 'r' else ':'}{name}" for k, name in enumerate(names.split(), 1)
    )
    lines = [header, "#NOTE: prose, with commas", *(" ".join(map(str, row)) for row in rows)]
    return "\n".join(lines) + "\n"


TILTS = ["--set", "theta1=1", "--set", "theta2=2", "--set", "deltaphi=1"]


def test_cmc_mergers(precessa):
    names = (
        "type r id1 m1[MSUN] m2[MSUN] spin1 spin2 m_final[MSUN] vkick[km/s] a_final[AU] e_final "
    )
    names += "a_50M[AU] e_50 a_100M[AU] e_100M a_500M[AU] e_500M"
    orbits = [
        ("isolat-binary", "0.09 0.93" + " -100" * 6),
        ("single-single", "0.16 0.97 1e-05 0.19 3e-05 0.37 0.00041 0.81"),
        ("binary-single", "2.2e-06 0.04 1.2e-05 0.19 3e-05 0.37 -100 -100"),
    ]
    rows = [
        (kind, 0.05, n, M1[n], M2[n], CHI1[n], CHI2[n], 50, 150, orbit)
        for n, (kind, orbit) in enumerate(orbits)
    ]
    text = cmc_text(names, rows)
    check(
        precessa("evolve", "-", "--from", 1000, "--to", "inf", *TILTS, stdin=text), SIZES | {"q": Q}
    )
    result = precessa("describe", "-", *TILTS, stdin=text)
    check(result, {"a": A([0.09, 0.16, 3e-5]) * AU_IN_M, "e": [0.93, 0.97, 0.37], "r_input": 0.05})


def test_cmc_escapers(precessa):
    names = "r E m0[MSUN] m1[MSUN] a e bin_startype0 bin_startype1 bhspin1 bhspin2"
    rows = [(0.3, 0.8, M1[n], M2[n], 0.1, 0.5, 14, 14, CHI1[n], CHI2[n]) for n in range(3)]
    rows += [(0.3, 0.8, 0, 0, 0, 0, "na", "na", "na", "na"), (0.3, 0.8, 9, 1, 1, 0, 14, 1, 0, 0)]
    result = precessa("describe", "-", *TILTS, stdin=cmc_text(names, rows))
    check(result, SIZES | {"q": Q, "a": 0.1 * AU_IN_M, "e": 0.5})
    assert "kept 3 of 5" in result.stderr and "warning" not in result.stderr
