"""`precessa posterior` and its pieces, against PESummary and LALSuite."""

import numpy as np
import pytest
from inspirals import assert_close, reference, table

GIVEN = ["mass_1", "mass_2", "a_1", "a_2", "tilt_1", "tilt_2", "phi_12", "reference_frequency"]
SAMPLE = dict(zip(GIVEN, [36, 24, 0.7, 0.5, 1, 2, 1.1, 20], strict=True))
NSBH = SAMPLE | dict(
    mass_1=7, mass_2=1.5, a_2=0.05, lambda_1=0, lambda_2=400, reference_frequency=50
)
ANGLES = ["theta1", "theta2", "deltaphi"]


@pytest.fixture
def run(precessa):
    def run(command, columns, *options, status=0):
        return precessa(command, "-", *options, stdin=table(**columns), status=status)

    return run


def assert_close_where_known(found, expected, **tolerance):
    assert not np.isnan(found).any()
    known = ~np.isnan(expected)
    assert_close(found[known], expected[known], **tolerance)


def test_forward_columns_are_pesummarys(precessa, root):
    rows = reference(root, "pesummary_forward.csv")
    # Those that start where dt/dv is negative have no way back to infinity.
    result = precessa("posterior", root / "tests/reference/pesummary_forward.csv", status=3)
    assert "flux_reversed" in result.text("status")

    def check(name, convert=lambda x: x, **tolerance):
        found, expected = result.numbers(name), rows[f"{name}_expected"]
        assert_close_where_known(convert(found), convert(expected), **tolerance)

    check("tilt_1_evolved", np.cos, absolute=1e-3)
    check("tilt_2_evolved", np.cos, absolute=1e-3)
    sines = np.sin(result.numbers("tilt_1_evolved")) * np.sin(result.numbers("tilt_2_evolved"))
    phi_12 = result.numbers("phi_12_evolved")
    assert np.all((phi_12 >= 0) & (phi_12 <= 2 * np.pi))
    turn = np.angle(np.exp(1j * (phi_12 - rows["phi_12_evolved_expected"])))
    assert np.nanmax(abs(turn * sines)) < 3e-3
    check("final_spin", absolute=2e-5)
    check("final_spin_non_evolved", absolute=2e-7)
    for name, tolerance in [
        ("final_mass", 5e-6),
        ("final_mass_source", 5e-6),
        ("peak_luminosity", 1e-4),
        ("radiated_energy", 1e-4),
    ]:
        check(name, relative=tolerance)
        check(f"{name}_non_evolved", relative=1e-8)
    check("chi_p_2spin", absolute=1e-12)


def test_a_binary_that_stops_early_gets_a_note(run, root):
    rows = reference(root, "pesummary_forward.csv")
    end = run("evolve", {name: rows[name] for name in GIVEN}, "--to=isco", "--model=pesummary")
    stopped = np.array(end.text("status")) == "stopped_early"
    short = abs(rows["v_end"] - 6**-0.5) > 0.01
    short &= np.maximum(rows["a_1"], rows["a_2"]) > 1e-3  # PESummary leaves the others alone
    assert short.sum() > 5
    assert stopped[short].all()
    assert not stopped[abs(rows["v_end"] - 6**-0.5) < 1e-4].any()


def test_where_it_stops_early_does_not_depend_on_the_steps_or_the_target(run):
    binary = SAMPLE | dict(a_1=0.95, a_2=0.9, tilt_1=2.7, tilt_2=2.5)
    options = ["--model=pesummary", "--columns=t"]
    rough = run("evolve", binary, "--to=isco,75Hz", *options)
    fine = run("evolve", binary, "--to=80Hz", "--tolerance=1e-11", *options)
    assert rough.text("status") == ["stopped_early"] * 2
    for name in [*ANGLES, "t"]:
        assert_close(rough.numbers(name), fine.numbers(name)[0], relative=1e-7)


@pytest.mark.parametrize("exact, near", [({"a_1": 0}, {"a_1": 1e-9}), ({"a_2": 0}, {"a_2": 1e-9})])
def test_a_zero_spin_gives_the_limit(run, exact, near):
    at, beside = (run("posterior", SAMPLE | change) for change in (exact, near))
    for name in ["tilt_1_evolved", "tilt_2_evolved", "phi_12_evolved", "final_spin", "final_mass"]:
        assert_close(at.numbers(name), beside.numbers(name), absolute=1e-6)


def test_spins_that_are_not_evolved_do_not_stop_early(run):
    result = run("posterior", SAMPLE | dict(a_1=0, a_2=0, reference_frequency=125))
    assert result.text("status") == ["high_frequency"]


@pytest.mark.parametrize("method", ["accelerated", "hybrid"])
def test_tilts_at_infinity_are_those_of_evolve(run, method):
    result = run("posterior", SAMPLE, "--method", method)
    for options in [[], ["--method", method, "--model=lvk"]]:
        (row,) = run("evolve", SAMPLE, "--to=inf", "--pesummary-names", *options).rows
        names = [name for name in row if "_infinity" in name]
        assert len(names) == 8
        assert {name: result.rows[0][name] for name in names} == {name: row[name] for name in names}
    assert result.text("status") == ["ok"]


def test_the_input_is_kept_as_it_was(precessa):
    head = "name,q,mass1,mass2,spin1_a,spin2_a,spin1_polar,spin2_polar,deltaphi,F_REF,final_spin"
    cells = "007,0.50,40,20,0.7,0.5,1,2,1.1,20,0.123"
    head = head.replace("spin1_polar,spin2_polar", "theta1,theta2").replace("spin1_a", "chi1")
    head = head.replace("spin2_a", "chi2").replace("mass1,mass2", "m1,m2")
    lines = precessa("posterior", "-", stdin=f"{head}\n{cells}\n").stdout.splitlines()
    assert lines[0].startswith(f"{head}_input,tilt_1_infinity_only_prec_avg,")
    assert lines[1].startswith(f"{cells},")
    assert "final_spin" in lines[0].split(",")
    assert "final_mass_source" not in lines[0]


def test_what_an_option_replaces_is_written_too(run):
    (row,) = run("posterior", SAMPLE, "--from=10Hz", "--set=chi1=0.1").rows
    names = ["reference_frequency", "a_1", "reference_frequency_input", "a_1_input"]
    assert [float(row[name]) for name in names] == [10, 0.1, 20, 0.7]
    assert "a_2_input" not in row
    (row,) = run("posterior", SAMPLE, "--set=m1=48").rows
    assert (float(row["mass_ratio"]), float(row["total_mass"])) == (0.5, 72)


def test_the_fits_are_columns_too(run):
    fits = [
        f"{what}_{who}" for what in ("remnant_mass", "peak_luminosity") for who in ("uib", "hl")
    ]
    fits += ["remnant_spin_uib", "remnant_spin_hl", "remnant_spin"]
    result = run("describe", SAMPLE, "--columns", ",".join(fits), "--spin-fit=HBR16_33corr")
    values = np.array([result.numbers(name)[0] for name in fits])
    means = run("posterior", SAMPLE)
    assert_close(means.numbers("final_mass_non_evolved"), 60 * values[:2].mean(), relative=1e-14)
    assert_close(means.numbers("peak_luminosity_non_evolved"), values[2:4].mean(), relative=1e-14)
    assert_close(means.numbers("final_spin_non_evolved"), values[4:].mean(), relative=1e-14)


@pytest.mark.parametrize("by", ["lambda", "quadrupole"])
@pytest.mark.parametrize("exchanged", [False, True])
def test_neutron_stars_follow_lalsuite(run, root, by, exchanged):
    rows = reference(root, "lalsuite_neutron_stars.csv")
    stars = {name: rows[name] for name in [*GIVEN, "lambda_1", "lambda_2", "final_frequency"]}
    if by == "quadrupole":
        stars |= {f"quadrupole_{n}": rows[f"quadrupole_{n}_expected"] for n in (1, 2)}
    if exchanged:
        other = str.maketrans("12", "21")
        stars = {
            name if name == "phi_12" else name.translate(other): x for name, x in stars.items()
        }
        stars["phi_12"] = -stars["phi_12"]
    end = run("evolve", stars, "--to=column:final_frequency:Hz", "--model=pesummary")
    first, second = ("theta2", "theta1") if exchanged else ("theta1", "theta2")
    assert_close(np.cos(end.numbers(first)), rows["cos_tilt_1_expected"], absolute=2e-6)
    assert_close(np.cos(end.numbers(second)), rows["cos_tilt_2_expected"], absolute=2e-6)
    assert_close(np.cos(end.numbers("deltaphi")), rows["cos_phi_12_expected"], absolute=1e-5)


@pytest.mark.parametrize(
    "options",
    [
        ["--to=inf"],
        ["--to=100", "--method=rk45"],
        ["--to=100", "--method=orbit"],
        ["--to=100", "--method=accelerated"],
        ["--to=inf", "--method=hybrid", "--model=lvk"],
        ["--to=inf", "--method=accelerated", "--model=lvk"],
    ],
)
def test_a_spinning_star_never_gets_a_black_holes_tilts(run, options):
    stars = NSBH | dict(a_2=[0.05, 0, 0.05, 0.05], lambda_2=[400, 400, 0, -1])
    end = run("evolve", stars, *options, status=3)
    assert end.text("status") == ["spinning_star", "ok", "ok", "bad_lambda_2"]
    assert list(np.isnan(end.numbers("theta1"))) == [True, False, False, True]
    holes = run("evolve", stars, *options, "--stars-as-black-holes")
    assert holes.text("status") == ["ok"] * 4
    assert holes.text("kappa")[2] == end.text("kappa")[2]


def test_every_method_that_follows_a_star_agrees(run):
    ends = [
        run("evolve", NSBH, "--to=200Hz", "--model=lvk", "--method", method).numbers("theta2")
        for method in ("orbit", "hybrid", "accelerated")
    ]
    assert_close(ends[1:], [ends[0]] * 2, absolute=1e-5)
    hole = run("evolve", NSBH | {"lambda_2": 0}, "--to=200Hz", "--model=lvk", "--method=orbit")
    assert abs(hole.numbers("theta2") - ends[0]) > 1e-3


def test_quantities_of_black_holes_are_not_given_for_a_star(run):
    averaged = run("describe", NSBH, "--columns=chip_averaged,chip_heuristic", status=3)
    assert averaged.text("status") == ["spinning_star"]
    assert np.isnan(averaged.numbers("chip_averaged"))
    assert averaged.numbers("chip_heuristic") > 0
    kick = run("describe", NSBH, "--columns=remnant_kick")
    assert kick.text("status") == ["no_fit_for_star"]
    assert np.isnan(kick.numbers("remnant_kick"))
    assert set(run("cycle", NSBH, status=3).text("status")) == {"spinning_star"}


def test_the_remnant_of_a_star_and_a_hole_is_lalsuites(run, root):
    rows = reference(root, "nsbh_remnants.csv")
    stars = {name: rows[name] for name in ("mass_1", "mass_2", "lambda_2")}
    stars |= dict(a_1=abs(rows["spin_1z"]), tilt_1=np.where(rows["spin_1z"] < 0, np.pi, 0))
    result = run("posterior", SAMPLE | stars | dict(a_2=0, reference_frequency=100))
    assert_close(result.numbers("final_mass"), rows["final_mass_expected"], relative=1e-13)
    assert_close(result.numbers("final_spin"), rows["final_spin_expected"], absolute=1e-13)
    assert np.isnan(result.numbers("peak_luminosity")).all()
    assert "ok" not in result.text("status")


def test_two_stars_have_no_remnant(run):
    result = run("posterior", NSBH | dict(mass_1=1.6, a_1=0, a_2=0, lambda_1=300))
    assert np.isnan(result.numbers("final_mass"))
    assert result.text("status") != ["ok"]


def test_what_the_catalogues_columns_cannot_be_is_refused(run):
    refused = run("posterior", SAMPLE, "--frequency-model=paper", status=2)
    assert "drop --frequency-model" in refused.stderr
    assert "circular" in run("posterior", SAMPLE | {"eccentricity": 0.1}, status=2).stderr


def test_a_heavier_second_hole_keeps_its_label_with_a_warning(run):
    exchanged = dict(mass_1=24, mass_2=36, a_1=0.5, a_2=0.7, tilt_1=2, tilt_2=1, phi_12=-1.1)
    usual, other = run("posterior", SAMPLE), run("posterior", SAMPLE | exchanged)
    assert "heavier" not in usual.stderr and "warning: hole 2 is the heavier" in other.stderr
    assert_close(other.numbers("tilt_2_infinity"), usual.numbers("tilt_1_infinity"), absolute=1e-5)
