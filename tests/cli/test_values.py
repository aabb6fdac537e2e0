"""What the numbers of a table say, whatever its names are, and the files that need that."""

import json
import os
import subprocess

import h5py
import numpy as np
import pandas as pd
import pytest
from advice import evolver, line_with, offered
from three_binaries import (
    AT_20_HZ,
    CHI1,
    CHI2,
    D1,
    D2,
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
    THETA1,
    THETA2,
    TILTS,
    Q,
    Z,
    cartesian,
    check,
    csv,
    write_hdf5,
)

CHIRP = (M1 * M2) ** 0.6 / (M1 + M2) ** 0.2
SET_SPINS = [w for name, v in SPINS.items() for w in ("--set", f"{name}={v[0]}")]


@pytest.fixture
def evolve(precessa):
    return evolver(precessa)


def records(columns):
    return pd.DataFrame(columns).to_records(index=False)


@pytest.mark.parametrize(
    "code",
    [
        {"S1_mass": M1, "S2_mass": M2, "orbital_period": 1.3 * ONE, "eccentricity": 0.3 * ONE},
        {"Mass(1)": M1, "Mass(2)": M2, "SemiMajorAxis@DCO": 0.1 * ONE, "Eccentricity@DCO": 0 * ONE},
        {"mass_1": M1, "mass_2": M2, "kstar_1": 14, "kstar_2": 14, "sep": 20, "ecc": 0.1},
    ],
)
@pytest.mark.parametrize("extra", [{"chirp_mass": CHIRP}, {"total_mass": M1 + M2}])
def test_all_masses_of_a_population_are_the_sources(evolve, code, extra):
    check(evolve(code | extra | {"redshift": Z}, *SET_SPINS, to="20Hz"), {"total_mass": D1 + D2})
    shifted = evolve(code | extra, *SET_SPINS, "--set", "redshift=1", to="20Hz")
    check(shifted, {"total_mass": 2 * (M1 + M2)})


@pytest.mark.parametrize("name, values", [("chirp_mass", CHIRP), ("total_mass", M1 + M2)])
def test_the_two_frames_are_checked_against_each_other(evolve, name, values):
    table = SOURCE_MASSES | AT_20_HZ | {"redshift": Z}
    warning = line_with("contradict", evolve(table | {name: values}).stderr)
    assert name in warning
    assert "mass_1_source, mass_2_source, redshift" in warning
    assert "warning" not in evolve(table | {name: values * (1 + Z)}).stderr


def test_seobnr_starts_at_its_lowest_frequency_wherever_it_is_named(precessa, evolve, tmp_path):
    expected = {"theta1": evolve(MASSES | AT_20_HZ, "--from", "11Hz").numbers("theta1")}
    named = POSTERIOR | {"minimum_frequency": 11.0, "waveform_approximant": "SEOBNRv4PHM"}
    check(evolve(named), expected)
    check(evolve(named | {"waveform_approximant": "IMRPhenomXPHM"}))
    check(evolve(POSTERIOR | {"f_ref": 20, "flow": 11, "lal_approximant": 52.0}), expected)
    mixed = named | {"waveform_approximant": ["IMRPhenomXPHM", "SEOBNRv4P", "SEOBNRv4P"]}
    assert "at different frequencies" in evolve(mixed).stderr

    settings = {"f_low": [11.0], "f_ref": [20.0], "approximant": [b"SEOBNRv4PHM"]}
    tables = {"A/posterior_samples": records(POSTERIOR), "A/meta_data/meta_data": settings}
    check(precessa("evolve", write_hdf5(tmp_path / "p.h5", tables), "--to", "inf"), expected)

    path = "lalinference/lalinference_mcmc/posterior_samples"
    with h5py.File(write_hdf5(tmp_path / "l.h5", {path: records(POSTERIOR)}), "a") as file:
        file[path].attrs.update({"LAL_APPROXIMANT": 52, "flow": 11.0, "f_ref": 20.0})
    check(precessa("evolve", "l.h5", "--to", "inf"), expected)


def test_eccentricfd_has_its_eccentricity_at_the_lowest_frequency(precessa, tmp_path):
    columns = dict.fromkeys([*TILTS, "phi_12"], (0.0,))
    columns |= {"mass_1": [15.0], "mass_2": [12.0], "eccentricity": [0.1]}
    settings = {"reference_frequency": 50, "minimum_frequency": 10}
    settings["waveform_approximant"] = "EccentricFD"
    result = {"posterior": {"__dataframe__": True, "content": columns}}
    result["meta_data"] = {"likelihood": {"waveform_arguments": settings}}
    (tmp_path / "r.json").write_text(json.dumps(result))
    check(precessa("evolve", "r.json", "--to", "10Hz"), {"e": [0.1]})


@pytest.mark.parametrize("command", [["posterior"], ["merge"], ["evolve", "--to", "inf"]])
def test_a_light_body_gets_a_warning_whose_advice_works(precessa, command):
    table = csv(AT_20_HZ | {"mass_1": [1.48, 8, 30], "mass_2": [1.27, 1.35, 20]})
    line = line_with("3 solar masses", precessa(*command, "-", stdin=table).stderr)
    assert line.startswith("warning: 2 of the rows 1 to 3")
    assert "warning" not in precessa(*command, "-", *offered(line), stdin=table).stderr


@pytest.mark.parametrize("name", ["lambda_tilde", "lambdasym"])
def test_a_joint_deformability_is_named(evolve, name):
    assert f"warning: the column {name} says" in evolve(POSTERIOR | {name: 400}).stderr


def test_a_value_that_misses_its_range_by_rounding_is_the_edge(precessa, evolve):
    spins = cartesian("spin{}{}") | {"f_ref": 20, "mchirp": 30}
    check(evolve(spins | {"eta": [0.25000004, 0.25, 0.250000001]}), {"q": ONE})
    assert set(evolve(spins | {"eta": 0.2501}, status=3).text("status")) != {"ok"}
    check(evolve(POSTERIOR | {"lambda_1": -1e-13, "lambda_2": 0}))
    assert evolve(POSTERIOR | {"lambda_1": -1e-6}, status=3).text("status")[0] == "bad_lambda_1"
    sizes = OWN | {"r": 100, "chi1": [1.0000001, 1, 1.00001]}
    assert evolve(sizes, status=3).text("status") == ["ok", "ok", "bad_chi1"]


def test_sevn_starts_from_the_orbit_of_the_holes(evolve):
    table = {"Mass_0": M1, "Mass_1": M2, "Semimajor": [20, 35, 9.6], "Eccentricity": 0.3}
    result = evolve(table | {"a": 900, "e": 0.2}, *SET_SPINS, to=100)
    np.testing.assert_allclose(result.numbers("a_initial")[:2], [157047.3, 235571.0], rtol=1e-6)
    check(result, {"e_initial": 0.3 * ONE})


def test_a_second_orbit_is_named(evolve):
    table = {"m1": M1, "m2": M2, **SPINS, "a [Rsun]": 900, "e": 0.2, "semimajor_now": 20}
    assert "--map a=semimajor_now" in line_with("warning", evolve(table, to=100).stderr)


def test_lvc_nr_is_one_binary_in_the_attributes(precessa, tmp_path):
    turn = np.array([[np.cos(0.25), 0, np.sin(0.25)], [0, 1, 0], [-np.sin(0.25), 0, np.cos(0.25)]])
    binary = cartesian("spin{}{}", turn @ S1[:, 0], turn @ S2[:, 0])
    binary |= {f"LNhat{axis}": x for axis, x in zip("xyz", turn[:, 2], strict=True)}
    binary |= {"type": "NRinjection", "mass1": 0.6, "mass2": 0.4, "Omega": 0.015}
    write_hdf5(tmp_path / "nr.h5", {"NRtimes": np.arange(5.0), "amp": {"X": ONE}}, **binary)
    expected = {"theta1": [0.906848], "theta2": [2.184132], "chieff": [0.143698]}
    check(precessa("evolve", "nr.h5", "--to", "inf"), expected, 1e-5)


def test_spins_that_equal_their_z_components_are_aligned(evolve):
    table = {"m1": D1, "m2": D2, "a1": CHI1, "a2": CHI2, "a1z": CHI1, "a2z": -CHI2, "f_ref": 20}
    check(evolve(table), {"chieff": (CHI1 - Q * CHI2) / (1 + Q)})
    assert "deltaphi" in evolve(table | {"a1z": CHI1 / 2, "a2z": CHI2 / 2}, status=2).stderr


def test_an_aligned_run_of_rit(precessa):
    lines = ["system-type = Aligned", "relaxed-mass1 = 0.4", "relaxed-mass2 = 0.6"]
    lines += ["relaxed-chi1z = 0.5", "relaxed-chi2z = -0.3", "freq-start-22 = 0.0075"]
    result = precessa("describe", "-", stdin="\n".join(lines) + "\n")
    check(result, {"theta1": [0], "theta2": [np.pi], "chieff": [0.02]})


MCFACTS = {"orb_ecc": 0, "mass_1": M1, "mass_2": M2, "spin_1": CHI1, "spin_2": CHI2, "gen_1": 1}
MCFACTS |= {"spin_angle_1": THETA1, "spin_angle_2": THETA2, "bin_orb_ang_mom": 1}
MCFACTS |= {"bin_sep": 0.06, "bin_ecc": 0.3}


@pytest.mark.parametrize("suffix", ["", "::numpy.float64"])
def test_mcfacts_is_not_offered_its_other_orbit(evolve, suffix):
    table = {name + suffix: values for name, values in MCFACTS.items()}
    refusal = evolve(table, "--set", "deltaphi=1", to=100, status=2).stderr
    assert "central hole" in refusal
    assert "orb_ecc" not in refusal
    check(
        evolve(table, "--set", "deltaphi=1", *offered(refusal), to=100), {"theta1_initial": THETA1}
    )


@pytest.mark.parametrize(
    "table, unfit",
    [
        (MASSES | TILTS | {"f_ref": 20, "azimuth": 4}, "=azimuth"),
        ({"mass1": D1, "mass2": D2, "chi_a": 0.3, "xi1": 0.5, "phi_a": 1, "f_ref": 20}, "=chi_a"),
        (MASSES | {"spin_one": 45.0, "spin_two": 31.0, "f_ref": 20}, "=spin_one"),
    ],
)
def test_a_column_is_not_offered_as_what_it_cannot_be(evolve, table, unfit):
    refusal = evolve(table, status=2).stderr
    assert unfit not in refusal
    evolve(table, *offered(refusal))


def test_advice_is_tried_before_it_is_given(evolve):
    masses = {"primary_mass": M1, "secondary_mass": M2}
    for table, options in [
        (OWN | {"total_mass_source": 60, "f_lower": 20}, []),
        (MASSES | SPINS | {"semimajor [AU]": 0.1}, []),
        (masses | SPINS | {"r": 100}, ["--set", "m1=60"]),
        (SPINS | {"mchirp": 30, "total_mass_source": 60, "f_ref": 20}, []),
    ]:
        evolve(table, *options, *offered(evolve(table, *options, status=2).stderr))
    assert "--units a=UNIT" in evolve(MASSES | SPINS | {"sep": 1}, status=2).stderr


def test_sevn_keeps_each_bound_pair_of_holes_once(evolve):
    table = {"ID": [1, 1, 1, 2, 3], "Mass_0": [50, 30, 29, 20, 20], "Mass_1": 10}
    table |= {"RemnantType_0": 6, "RemnantType_1": [0, 6, 6, 6, 5], "Eccentricity": 0}
    table |= {"Semimajor": [20, 20, 20, np.nan, 20]}
    check(evolve(table, *SET_SPINS, to=100), {"total_mass": [40]})
    check(
        evolve(table, *SET_SPINS, "--keep-neutron-stars", to=100, status=3),
        {"total_mass": [40, 30]},
    )


def test_masses_are_not_made_up_beside_unknown_columns(evolve):
    refusal = evolve(SPINS | {"m1rem": M1, "m2rem": M2, "r": 100}, status=2).stderr
    assert "--map m1=COLUMN --map m2=COLUMN" in refusal
    assert "not understood: m1rem, m2rem." in refusal
    table = SPINS | {"RedshiftedMass1": 1e4 * D1, "RedshiftedMass2": 1e4 * D2, "Mass ratio": Q}
    advice = offered(evolve(table, "--from", "0.1mHz", status=2).stderr)
    check(evolve(table, "--from", "0.1mHz", *advice), {"total_mass": [8.7e5, 1.26e6, 2.352e5]})


def test_a_remnants_share_is_no_mass(precessa):
    for name in ("a.csv", "a.h5"):
        precessa("merge", "-", "-o", name, stdin=csv(POSTERIOR))
        refusal = precessa("merge", name, "--map", "m1=remnant_mass", "--set", "m2=15", status=2)
        assert "solar masses" in refusal.stderr


def test_files_that_hold_no_table_say_what_they_are(precessa, tmp_path):
    tables = {"samples/mass1": np.ones((4, 5)), "sampler_info/acceptance": ONE}
    write_hdf5(tmp_path / "chain.hdf", tables, filetype="emcee_file")
    assert "pycbc_inference_extract_samples" in precessa("posterior", "chain.hdf", status=2).stderr
    np.savez(tmp_path / "t.npz", **OWN)
    assert "numpy.load" in precessa("describe", "t.npz", status=2).stderr
    write_hdf5(tmp_path / "two.h5", {"low_posterior": records(OWN), "low_prior": records(OWN)})
    assert "--table low_posterior" in precessa("posterior", "two.h5", status=2).stderr


def test_a_copy_keeps_numbers_and_says_which_recipe_changed(precessa, tmp_path):
    old = POSTERIOR | {"final_mass": [80.0, 120, 22], "final_spin": 0.7}
    recipe = {"final_mass_NR_fits": [b"SEOBNRv4PHM"]}
    tables = {}
    for label, table in {
        "holes": old,
        "stars": old | {"lambda_1": 300.0, "lambda_2": 400.0},
    }.items():
        tables |= {f"{label}/posterior_samples": records(table)}
        tables |= {f"{label}/meta_data/meta_data": recipe}
    run = precessa("posterior", write_hdf5(tmp_path / "in.h5", tables), "-o", "out.h5", status=3)
    assert line_with("was by SEOBNRv4PHM,", run.stderr).startswith("warning: holes: final_mass")
    with h5py.File(tmp_path / "out.h5") as copy:
        assert list(copy["stars/posterior_samples"]["final_mass"]) == [80, 120, 22]
        assert copy["stars/meta_data/meta_data/final_mass_NR_fits"][0] == b"SEOBNRv4PHM"
        assert copy["holes/posterior_samples"]["final_mass"][0] != 80
        assert b"precessa" in copy["holes/meta_data/meta_data/final_mass_NR_fits"][0]
        assert copy["holes/meta_data/meta_data/final_mass_NR_fits_input"][0] == b"SEOBNRv4PHM"


def test_analyses_in_linked_files(precessa, tmp_path):
    with h5py.File(write_hdf5(tmp_path / "in.h5", {"version": {"pesummary": [b"1"]}}), "a") as file:
        for label in "AB":
            write_hdf5(
                tmp_path / f"_{label}.h5", {f"{label}/posterior_samples": records(POSTERIOR)}
            )
            file[label] = h5py.ExternalLink(f"_{label}.h5", label)
    precessa("posterior", "in.h5", "--table", "A", "-o", "out.h5")
    for label in "AB":
        (tmp_path / f"_{label}.h5").unlink()
    check(precessa("evolve", "out.h5", "--table", "B", "--to", "inf"))
    assert "has its B in another file" in precessa("posterior", "in.h5", status=2).stderr


def test_a_posterior_is_told_of_draws_and_of_what_is_outdated(evolve):
    table = POSTERIOR | {"theta_jn": 0.8, "iota": 0.7, "beta": 0.2, "phase": 1}
    result = evolve(table, to="10Hz")
    assert "--method orbit" in line_with("random draw", result.stderr)
    assert {"iota_initial", "beta_initial", "phase_initial", "theta_jn"} <= set(result.rows[0])
    assert "random draw" not in evolve(table).stderr
    assert "beta" in evolve(OWN | {"r": 100, "beta": 1}).rows[0]


def test_a_separation_at_too_high_a_frequency_is_noted_like_that_frequency(evolve):
    table = {"q": 0.28, "total_mass": 43.6, "f_ref": 20} | {n: v[:1] for n, v in SPINS.items()}
    end = evolve(table, "--model", "pesummary", "--add-frequency", to=9.9)
    again = evolve(table, "--model", "pesummary", to=f"{end.numbers('f_gw')[0]}Hz")
    assert end.text("status") == again.text("status") == ["high_frequency"]


def test_the_chosen_weights_are_not_called_unused(evolve):
    assert "not used" not in evolve(OWN | {"r": 100, "rate": 2}, "--weights", "rate").stderr


def test_one_large_packed_chunk(precessa, tmp_path):
    precessa("generate", "-n", 200000, "-o", "plain.h5")
    with (
        h5py.File(tmp_path / "plain.h5") as plain,
        h5py.File(tmp_path / "packed.h5", "w") as packed,
    ):
        for name, column in plain.items():
            packed.create_dataset(name, data=column[:], chunks=(200000,), compression=1)
    outputs = [precessa("describe", n, "--where", "q<0.11") for n in ("plain.h5", "packed.h5")]
    assert outputs[0].stdout == outputs[1].stdout


def test_the_standard_streams(program, example, tmp_path):
    def shell(line):
        environment = os.environ | {"P": program, "IN": str(example)}
        return subprocess.run(
            line, shell=True, cwd=tmp_path, env=environment, check=False
        ).returncode

    assert shell('cp "$IN" a.csv && "$P" evolve - --to 10 -o a.csv <a.csv') == 2
    assert (tmp_path / "a.csv").read_text() == example.read_text()
    assert shell('"$P" evolve a.csv --to 10 -o b.csv 2>&-') == 0
    assert len((tmp_path / "b.csv").read_text().splitlines()) == 9
    if os.path.exists("/dev/full"):
        assert shell('"$P" inspect a.csv >/dev/full') == 2


def test_a_rank_of_pals_does_not_do_the_whole_job(precessa, example):
    env = {"PALS_RANKID": "1", "ASAN_OPTIONS": "detect_leaks=0"}  # MPI has leaks of its own
    result = precessa("describe", example, env=env, status=2)
    assert "several ranks were started" in result.stderr
