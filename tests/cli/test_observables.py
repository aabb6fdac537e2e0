"""Times and rates at a frequency, and the notes on rows that are not quite what was asked for."""

import numpy as np
import pytest
from inspirals import assert_close, population, table

SPINS = dict(chi1=0.6, chi2=0.4, theta1=1.0, theta2=2.0, deltaphi=0.5)
ONE = dict(m1=30, m2=20, **SPINS)
MODELS = ["lvk", "lalsuite", "paper", "newtonian"]
# G M_sun/c³ in s, and the lengths in units of G M_sun/c², by astropy's constants.
SOLAR_SECONDS, AU, PARSEC = 4.925490947641267e-6, 1.0131066915778644e8, 2.0896825544594503e13
YEAR = 365.25 * 86400


def speed(frequency, mass=50):
    return (np.pi * SOLAR_SECONDS * mass * frequency) ** (1 / 3)


def chirp_time(v, q=2 / 3):
    return 5 / 256 * (1 + q) ** 2 / q / v**8


@pytest.fixture
def run(precessa):
    def run(command, columns, *options, status=0):
        text = columns if isinstance(columns, str) else table(**columns)
        return precessa(command, "-", *options, stdin=text, status=status)

    return run


@pytest.mark.parametrize("model", MODELS)
def test_times_at_a_frequency_are_chirp_times(run, model):
    start = ["--from", "10Hz", "--frequency-model", model]
    columns = ["--columns", "time_to_merger,time_to_merger_years,delay_time_years"]
    for method in ["exact", "rk45"]:
        end = run(
            "evolve", ONE, *start, "--to", "20Hz", *columns, "--columns=t", "--method", method
        )
        assert_close(end.numbers("time_to_merger"), 5473.3565, relative=1e-8)
        assert_close(end.numbers("t"), chirp_time(speed(10)) - 5473.3565, relative=1e-8)
    years = 50 * SOLAR_SECONDS / YEAR
    assert_close(end.numbers("time_to_merger_years"), 5473.3565 * years, relative=1e-8)
    assert_close(end.numbers("delay_time_years"), chirp_time(speed(10)) * years, relative=1e-12)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("method", ["orbit", "hybrid", "accelerated"])
def test_followed_times_are_those_of_spin_taylor(run, model, method):
    options = ["--from=10Hz", "--to=20Hz", "--columns=t", "--method", method]
    t = run("evolve", ONE, *options, "--frequency-model", model).numbers("t")
    assert_close(t, 29769.0989, relative=3e-3)


@pytest.mark.parametrize("method", ["orbit", "hybrid", "accelerated"])
@pytest.mark.parametrize("ends", [("10Hz", "30Hz"), ("20Hz", "20.1Hz"), ("20Hz", "0.05Hz")])
def test_a_time_between_frequencies_hardly_depends_on_the_model(run, method, ends):
    binaries = population(40, seed=3) | {"total_mass": 65}
    options = ["--from", ends[0], "--to", ends[1], "--columns=t", "--method", method]
    times = [run("evolve", binaries, *options, "--frequency-model", m).numbers("t") for m in MODELS]
    assert_close(times[:3], [times[3]] * 3, relative=0.01)


@pytest.mark.parametrize("method", ["hybrid", "accelerated"])
def test_the_lvk_model_keeps_its_clock_far_out(run, method):
    options = ["--from=0.01Hz", "--to=0.02Hz", "--columns=t", "--model=lvk", "--method", method]
    expected = chirp_time(speed(0.01)) - chirp_time(speed(0.02))
    assert_close(run("evolve", ONE, *options).numbers("t"), expected, relative=1e-12)


@pytest.mark.parametrize("model", ["lvk", "paper"])
def test_rates_at_a_frequency_are_those_of_keplers_orbit(run, model):
    timed = "tau,cycle_time,omega_L,precession_frequency,nutation_frequency,updown_omega_squared"
    timed += ",precession_frequency_variation"
    binaries = population(30, seed=4) | {"total_mass": 50}
    start = ["--from=20Hz", "--frequency-model", model]
    found = run("describe", binaries, *start, "--columns", timed)
    kepler = run("describe", binaries, "--from", speed(20) ** -2, "--columns", timed)
    for name in timed.split(","):
        assert_close(found.numbers(name), kepler.numbers(name), relative=1e-9)
    cycle = run("cycle", binaries, *start, "--steps=1")
    assert_close(cycle.numbers("t")[1::2], kepler.numbers("tau"), relative=1e-9)


def test_l_turns_as_fast_as_in_spin_taylor(run):
    found = run("describe", ONE, "--from=20Hz", "--columns=omega_L,theta_L")
    assert_close(found.numbers("omega_L") * np.sin(found.numbers("theta_L")), 1.72e-4, 8e-6)


def test_the_frequency_of_a_target_outlives_the_run(run):
    evolved = run("evolve", ONE, "--from=1000", "--to=100,20Hz").stdout
    times = run("describe", evolved, "--columns=time_to_merger").numbers("time_to_merger")
    assert_close(times, [chirp_time(0.1), chirp_time(speed(20))], relative=1e-12)


def test_after_a_frequency_a_separation_stands_for_its_own(run):
    heavy = ONE | {"m1": 90, "m2": 60}  # at r = 11.9, where 1/v² is 7.7
    end = run("evolve", heavy, "--from=20Hz", "--to=11,30,9", "--columns=t", "--add-frequency")
    left = np.nan_to_num(chirp_time(speed(end.numbers("f_gw"), 150)))
    assert_close(end.numbers("t"), chirp_time(speed(20, 150)) - left, relative=1e-9)
    assert list(np.sign(end.numbers("t"))) == [1, -1, 1]


@pytest.mark.parametrize("model", ["lvk", "lalsuite"])
def test_a_frequency_that_the_model_lacks_gets_a_note(run, model):
    binaries = population(300, seed=5, least_q=0.02) | {"total_mass": 50, "r": 100}
    end = run("evolve", binaries, "--to=10", "--add-frequency", "--frequency-model", model)
    lacks = np.isnan(end.numbers("f_gw"))
    assert 0 < lacks.sum() < len(lacks)
    assert end.text("status") == list(np.where(lacks, "frequency_undefined", "ok"))


@pytest.mark.parametrize("model", MODELS)
def test_a_frequency_past_the_isco_gets_a_note(run, model):
    options = ["--frequency-model", model]
    assert run("describe", ONE, "--from=100Hz", *options).text("status") == ["past_isco"]
    statuses = run("evolve", ONE, "--from=20Hz", "--to=87Hz,88Hz", *options).text("status")
    assert statuses[0] in ("ok", "below_r10")
    assert statuses[1] == "past_isco"


def test_an_inspiral_longer_than_the_universes_age_gets_a_note(precessa):
    text = table(**ONE, **{"a [AU]": [0.1, 0.189, 0.19, 5]}, e=0)
    end = precessa("evolve", "-", "--to=20Hz", "--columns=delay_time_years", stdin=text)
    assert_close(end.numbers("delay_time_years")[[0, 3]], [1.0705e9, 6.6904e15], relative=1e-4)
    assert end.text("status") == ["ok"] * 2 + ["longer_than_universe"] * 2
    assert precessa("merge", "-", stdin=text).text("status") == end.text("status")
    early = precessa("evolve", "-", "--to=5Hz", "--columns=remnant_kick", stdin=text)
    assert early.text("status") == ["far_from_merger"] * 2 + ["longer_than_universe"] * 2
    assert set(precessa("evolve", "-", "--to=inf", stdin=text).text("status")) == {"ok"}


def test_the_delay_is_that_of_the_source_frame(run):
    binary = dict(m1_source=30, m2_source=20, redshift=1, **SPINS, e=0) | {"a [AU]": 0.15}
    end = run("evolve", binary, "--to=20Hz", "--columns=delay_time_years")
    assert_close(end.numbers("delay_time_years"), 1.0705e9 * 1.5**4, relative=1e-4)


@pytest.mark.parametrize("to", ["20Hz", "1200km"])
def test_a_binary_that_is_past_its_target_gets_a_note(run, to):
    binaries = dict(m1=[30, 6], m2=[20, 4], **SPINS, r=[1000, 30])
    assert run("evolve", binaries, "--to", to).text("status") == ["ok", "past_target"]


@pytest.mark.parametrize("ends", [("30", "inf"), ("30", "1000"), ("20Hz", "10Hz")])
def test_a_run_that_is_meant_to_go_outwards_is_ok(run, ends):
    assert run("evolve", ONE, "--from", ends[0], "--to", ends[1]).text("status") == ["ok"]


@pytest.mark.parametrize(
    "place, a",
    [
        ("10nHz", 346.028075),
        ("0.01uHz", 346.028075),
        ("1e-11kHz", 346.028075),
        ("0.01pc", 0.01 * PARSEC / 1e9),
        ("2000 AU", 2000 * AU / 1e9),
        ("300M", 300),
        ("30yr", (30 * YEAR / (2 * np.pi * SOLAR_SECONDS * 1e9)) ** (2 / 3)),
    ],
)
def test_a_start_or_target_in_any_unit(run, place, a):
    massive = dict(m1=6e8, m2=4e8, **SPINS)
    end = run("evolve", massive | {"a [pc]": 1, "e": 0}, "--to", place)
    assert_close(end.numbers("a"), a, relative=1e-8)
    start = run("describe", massive, "--from", place, "--frequency-model=paper")
    assert_close(start.numbers("r" if "r" in start.rows[0] else "a"), a, relative=1e-8)


@pytest.mark.parametrize(
    "column, option, value, same",
    [
        ("stop [Rsun]", "stop [Rsun]", 0.01, "0.01Rsun"),
        ("r_AU", "r_AU", 1e-5, "1e-5AU"),
        ("stop (Hz)", "stop (Hz)", 20, "20Hz"),
        ("f_ref_initial", "f_ref_initial", 20, "20Hz"),
        ("stop", "stop:mHz", 2e4, "20Hz"),
    ],
)
def test_each_row_may_have_its_own_target_in_any_unit(run, column, option, value, same):
    binaries = ONE | {"r": 1000, column: [value, 2 * value]}
    found = run("evolve", binaries, "--to", f"column:{option}").numbers("r")
    assert_close(found[0], run("evolve", binaries, "--to", same).numbers("r")[0], relative=1e-12)
    assert abs(found[1] / found[0] - 1) > 0.1


def test_a_targets_column_in_a_wrong_unit_is_refused(run):
    binary = ONE | {"r": 1000, "stop [deg]": 20, "end [AU]": 1, "f": 0}
    assert "is in deg" in run("evolve", binary, "--to=column:stop [deg]", status=2).stderr
    assert "not in Hz" in run("evolve", binary, "--to=column:end [AU]:Hz", status=2).stderr
    assert run("evolve", binary, "--to=column:f:Hz", status=3).text("status") == ["bad_frequency"]


def test_columns_of_the_start_do_not_pass_for_those_of_the_end(run):
    masses = dict(mass_1=30, mass_2=20, a_1=0.6, a_2=0.4)
    start = dict(tilt_1=1, tilt_2=2, phi_12=0.5, chi_p=0.5049, reference_frequency=20)
    (row,) = run("evolve", masses | start, "--to=40Hz").rows
    assert all(name not in row and float(row[f"{name}_initial"]) == start[name] for name in start)
    assert set(masses) <= set(row)
    (row,) = run("evolve", ONE | {"a [AU]": 0.1, "e": 0}, "--to=100").rows
    assert "a [AU]" not in row
    assert row["a [AU]_initial"] == "0.1"


def test_runs_in_a_chain_draw_their_own_phases(run):
    binaries = table(**population(2000, seed=6), r=1e4)
    phases = []
    for to in [1000, 100, 10]:
        evolved = run("evolve", binaries, "--to", to, "--columns=cycle_phase")
        assert run("evolve", binaries, "--to", to, "--columns=cycle_phase").stdout == evolved.stdout
        binaries = evolved.stdout
        phases.append(evolved.numbers("cycle_phase"))
    assert_close(np.corrcoef(phases), np.eye(3), absolute=0.08)
