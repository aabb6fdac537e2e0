"""The columns of `describe`, binaries in the paper's variables, and `cycle`."""

import re
import subprocess

import h5py
import numpy as np
import pytest

STATE = "q,chi1,chi2,theta1,theta2,deltaphi,r"
B = f"{STATE}\n0.5,0.8,0.6,1,2,0.5,10\n"


@pytest.fixture(params=["scalar", "avx2", "avx512", "neon"])
def simd(request, program):
    env = {"PRECESSA_SIMD": request.param}
    if subprocess.run([program, "info"], env=env, capture_output=True, check=False).returncode:
        pytest.skip(f"no {request.param} here")
    return env


def beside(precessa, root, table, env):
    """Our column and the table's, for each quantity that the table has."""
    path = root / "tests/reference" / table
    result = precessa("describe", path, "--columns", "all", "--kick-phase", "max", env=env)
    assert result.text("morphology") == result.text("morphology_input")
    names = [name for name in result.rows[0] if f"{name}_input" in result.rows[0]]
    assert len(names) > 20
    names.remove("morphology")
    return {name: (result.numbers(name), result.numbers(f"{name}_input")) for name in names}


def test_hard_binaries_agree_with_the_paper_in_120_digits(precessa, root, simd):
    pairs = beside(precessa, root, "quantities_exact.csv", simd)
    frequency = abs(pairs["precession_frequency"][1])
    # omega_L passes through 0 with chi_p, and is ill conditioned where L passes by J.
    floors = {"omega_L": frequency, "precession_frequency_variation": frequency, "phi_L": 1}
    for name, (ours, exact) in pairs.items():
        error = abs(ours - exact) / (abs(exact) + floors.get(name, 1e-300))
        assert error.max() < 1e-11, name


def test_ordinary_binaries_agree_with_the_package_precession(precessa, root, simd):
    # It finds the resonances from the quintic, and averages to a relative 1.5e-8.
    for name, (ours, theirs) in beside(precessa, root, "quantities_precession.csv", simd).items():
        loose = "_kappa_" in name or name in ("chip_averaged", "precession_amplitude")
        np.testing.assert_allclose(ours, theirs, rtol=1e-7 if loose else 1e-9, err_msg=name)


def test_a_column_depends_on_neither_other_columns_nor_other_rows(precessa, root, simd):
    head, *rows = (root / "tests/reference/quantities_exact.csv").read_text().splitlines()

    def describe(lines, columns):
        table = "\n".join([head, *lines])
        options = "--columns", columns, "--kick-phase", "max"
        return precessa("describe", "-", *options, stdin=table, env=simd)

    whole, shuffled = describe(rows, "all"), describe(rows[::-5], "all")
    assert shuffled.rows == whole.rows[::-5]
    for name in "phi_L", "chip_averaged", "kappa_tilde", "remnant_kick":
        assert describe(rows, name).text(name) == whole.text(name)


def test_the_manual_has_the_current_table(precessa, root):
    table = "".join(re.findall(r"^\|.*\n", (root / "docs/quantities.md").read_text(), re.MULTILINE))
    assert table == precessa("columns", "--markdown").stdout


@pytest.mark.parametrize(
    ("fit", "spin"),
    [
        ("12", 0.8229364018),
        ("33", 0.8238206077),
        ("34", 0.8239959664),
        ("12corr", 0.8199742252),
        ("33corr", 0.8208563526),
        ("34corr", 0.8210535790),
    ],
)
def test_spin_fits(precessa, fit, spin):
    options = "--columns", "remnant_spin", "--spin-fit", "HBR16_" + fit
    assert precessa("describe", "-", *options, stdin=B).numbers("remnant_spin") == pytest.approx(
        spin, abs=1e-10
    )


def test_kick_phases_are_uniform_and_follow_the_seed(precessa):
    table = B + B.splitlines(keepends=True)[1] * 3999

    def kicks(*options):
        result = precessa("describe", "-", "--columns", "remnant_kick_z", *options, stdin=table)
        return result.numbers("remnant_kick_z")

    phases = np.sort(np.arccos(kicks() / kicks("--kick-phase", "max")))
    assert abs(phases / np.pi - np.linspace(0, 1, len(phases))).max() < 0.03
    assert (kicks() == kicks("--seed", 0)).all()
    assert (kicks() != kicks("--seed", 1)).all()
    assert (kicks("--kick-terms", "none") == 0).all()
    parts = kicks("--kick-terms", "superkick,cross") + kicks("--kick-terms", "hangup")
    np.testing.assert_allclose(parts, kicks(), rtol=1e-13)


@pytest.mark.parametrize(
    "options", [("--spin-fit", "x"), ("--kick-terms", "none,cross"), ("--kick-phase", "3")]
)
def test_bad_remnant_options_are_named(precessa, options):
    assert options[0] in precessa("describe", "-", *options, stdin=B, status=2).stderr


def test_notes_concern_only_what_was_asked_for(precessa):
    table = B + "0.5,0.8,0.6,1,2,0.5,1000\n1,0.8,0.6,1,2,0.5,inf\n"

    def statuses(column):
        return precessa("describe", "-", "--columns", column, stdin=table).text("status")

    assert statuses("theta12") == ["ok"] * 3
    assert statuses("remnant_mass") == ["ok", "far_from_merger", "far_from_merger"]
    assert statuses("chip_rms") == ["ok", "ok", "equal_mass_limit"]


def test_morphology_survives_hdf5_and_a_failed_row(precessa, tmp_path):
    table = B + "0.5,7,0.6,1,2,0.5,10\n"
    precessa("describe", "-", "--columns", "morphology", "-o", "a.h5", stdin=table, status=3)
    with h5py.File(tmp_path / "a.h5") as file:
        assert len(file["morphology"]) == 2
    assert precessa("describe", "a.h5", status=3).text("morphology") == ["L0", "undefined"]


@pytest.mark.parametrize(
    "given", ["kappa", "kappa_tilde", "kappa,deltachi", "kappa_tilde,deltachi"]
)
def test_binaries_in_the_papers_variables(precessa, given, simd):
    population = precessa("generate", "-n", 200).stdout
    columns = "--columns", "kappa_tilde,deltachi"
    first = precessa("describe", "-", *columns, stdin=population)
    names = f"q,chi1,chi2,r,chieff,{given}".split(",")
    table = "\n".join([",".join(names), *(",".join(row[n] for n in names) for row in first.rows)])
    second = precessa("describe", "-", *columns, stdin=table, env=simd)
    for name in names + (["theta1", "theta2"] if "deltachi" in given else []):
        np.testing.assert_allclose(second.numbers(name), first.numbers(name), atol=1e-10)
    assert 70 < (second.numbers("deltaphi") > 0).sum() < 130
    ends = [precessa("evolve", "-", "--to", 10, stdin=text) for text in (population, table)]
    np.testing.assert_allclose(ends[0].numbers("kappa"), ends[1].numbers("kappa"), atol=1e-11)


def test_values_out_of_range_fail_their_own_row(precessa):
    rows = {
        "ok": "0.5,0.2,0.27,0.4",
        "bad_q": "-1,0.2,0.27,0.4",
        "bad_chieff": "0.5,0.9,0.27,0.4",
        "bad_kappa": "0.5,0.2,0.3,0.4",
        "bad_deltachi": "0.5,0.2,0.27,0.1",
    }
    table = "chi1,chi2,r,q,chieff,kappa,deltachi\n"
    table += "".join(f"0.8,0.6,10,{row}\n" for row in rows.values())
    for command in ["describe"], ["evolve", "--to", 10]:
        result = precessa(command[0], "-", *command[1:], stdin=table, status=3)
        assert result.text("status") == list(rows)
        assert "row 3, column chieff is '0.9'" in result.stderr
        assert np.isnan(result.numbers("theta1")[1:]).all()
    table = "q,chi1,chi2,r,chieff,kappa_tilde\n0.5,0.8,0.6,10,0.2,1.1\n0.5,0.8,0.6,10,0.2,x\n"
    assert (
        precessa("describe", "-", stdin=table, status=3).text("status") == ["bad_kappa_tilde"] * 2
    )
    table = "q,chi1,chi2,r,chieff\n0.5,0.8,0.6,10,0.2\n"
    assert "chieff with kappa" in precessa("describe", "-", stdin=table, status=2).stderr


def test_a_time_series(precessa):
    series = precessa("cycle", "-", "--steps", 2000, "--periods", 2, "--vectors", stdin=B)
    t, azimuth, omega = (series.numbers(name) for name in ("t", "azimuth_L", "omega_L"))
    np.testing.assert_allclose(t, np.linspace(0, 2 * 6769.068796, 4001))
    np.testing.assert_allclose(series.numbers("deltachi")[::1000][:2], [0.32371925, 0.60351093])
    assert azimuth[-1] == pytest.approx(2 * 17.89814122)
    np.testing.assert_allclose(np.gradient(azimuth, t), omega, rtol=1e-5)
    np.testing.assert_allclose(
        np.unwrap(np.arctan2(series.numbers("L_y"), series.numbers("L_x"))), azimuth, atol=1e-12
    )


def test_time_series_of_several_and_degenerate_binaries(precessa):
    rows = [
        "2,0.6,0.8,2,1,-0.5,10",
        "0.5,0.8,0.6,0,0,1,10",
        "0.5,0.8,0,1,2,1,10",
        "0.5,0.8,0.6,1,7,1,10",
    ]
    result = precessa("cycle", "-", "--steps", 4, stdin=B + "\n".join(rows), status=3)
    theta1, theta2, deltaphi = (result.numbers(n).reshape(5, 5) for n in STATE.split(",")[3:6])
    assert (result.numbers("binary") == np.repeat(range(5), 5)).all()
    assert (theta1[0] == theta2[1]).all()
    assert (deltaphi[0] == -deltaphi[1]).all()
    np.testing.assert_allclose(theta1[2:4].T, [[0, 1]] * 5)
    np.testing.assert_allclose(theta2[2:4].T, [[0, 2]] * 5)
    assert result.text("status") == ["ok"] * 20 + ["bad_theta2"] * 5
    assert "row 5, column theta2" in result.stderr


def test_eccentricity_only_slows_a_time_series(precessa):
    table = "q,chi1,chi2,theta1,theta2,deltaphi,a,e\n0.5,0.8,0.6,1,2,0.5,15.625,0.6\n"
    eccentric, circular = (precessa("cycle", "-", "--steps", 8, stdin=text) for text in (table, B))
    assert eccentric.numbers("t")[-1] == pytest.approx(13220.8375)
    for name, factor in ("theta1", 1), ("azimuth_L", 1), ("omega_L", 0.8**3):
        np.testing.assert_allclose(eccentric.numbers(name), factor * circular.numbers(name))


def test_the_phase_of_a_binary_without_angles_follows_the_seed(precessa):
    table = "q,chi1,chi2,r,chieff,kappa_tilde\n0.8,0.5,0.9,10,-0.1,0.3\n"
    runs = [precessa("describe", "-", "--seed", seed, stdin=table) for seed in (1, 1, 2)]
    assert runs[0].text("theta1") == runs[1].text("theta1") != runs[2].text("theta1")
