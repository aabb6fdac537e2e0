"""Other parametrisations and units, --set, --map and --units, and frequencies."""

import math

import h5py
import numpy as np
import pytest

M1, M2, Z = 36.0, 24.0, 0.25
CHIRP = (M1 * M2) ** 0.6 / (M1 + M2) ** 0.2
MASSES = {"q": M2 / M1, "total_mass": M1 + M2}
SPINS = {"chi1": 0.8, "chi2": 0.6, "theta1": 1.0, "theta2": 2.0, "deltaphi": 0.5}
SIZES = {"chi1": 0.8, "chi2": 0.6}
GM_SUN, C = 1.3271244e20, 299792458.0


def table(**columns):
    return ",".join(columns) + "\n" + ",".join(map(str, columns.values())) + "\n"


@pytest.fixture
def describe(precessa):
    def run(columns, *options, status=0):
        return precessa("describe", "-", *options, stdin=table(**columns), status=status)

    return run


def assert_state(result, expected):
    for name, value in expected.items():
        assert result.numbers(name)[0] == pytest.approx(value, rel=1e-13), name
    assert "warning" not in result.stderr


@pytest.mark.parametrize(
    "masses",
    [
        {"m1": M1, "m2": M2},
        {"Mass 1": M1, "Mass 2": M2},
        {"mass_1": M1, "mass_ratio": M2 / M1},
        {"mass_2": M2, "inverted_mass_ratio": M1 / M2},
        {"chirp_mass": CHIRP, "mass_ratio": M2 / M1},
        {"mc": CHIRP, "eta": M1 * M2 / (M1 + M2) ** 2},
        {"chirp_mass": CHIRP, "total_mass": M1 + M2},
        {"chirp_mass": CHIRP, "m1": M1},
        {"chirp_mass": CHIRP, "m2": M2},
        {"total_mass": M1 + M2, "m1": M1},
        {"total_mass": M1 + M2, "m2": M2},
        {"mass_1_source": M1 / (1 + Z), "mass_2_source": M2 / (1 + Z), "redshift": Z},
        {"m1_kg": M1 * 1.988409870698051e30, "m2 [Msun]": M2},
    ],
    ids=" ".join,
)
def test_masses(describe, masses):
    assert_state(describe(masses | SPINS, "--from", "20Hz"), MASSES)


def cartesian(hole, size, tilt, azimuth):
    across = size * math.sin(tilt)
    parts = across * math.cos(azimuth), across * math.sin(azimuth), size * math.cos(tilt)
    return {f"spin_{hole}{axis}": part for axis, part in zip("xyz", parts, strict=True)}


DEGREES = {name: math.degrees(SPINS[name]) for name in ("theta1", "theta2", "deltaphi")}


@pytest.mark.parametrize(
    "spins, options",
    [
        (cartesian(1, 0.8, 1, 3) | cartesian(2, 0.6, 2, 3.5), []),
        (SIZES | {"cos_tilt_1": math.cos(1), "costilt2": math.cos(2), "phi_12": 0.5}, []),
        (SIZES | {"tilt1": 1, "tilt2": 2, "phi1": 6, "phi2": 6.5 - 2 * math.pi}, []),
        (SIZES | DEGREES, [word for name in DEGREES for word in ("--units", f"{name}=deg")]),
        (SIZES | {f"{name} (deg)": value for name, value in DEGREES.items()}, []),
        (SIZES | {"t": -1, "theta2": 2, "deltaphi": 0.5 + math.pi}, ["--map", "theta1_signed=t"]),
        (SPINS | {"theta2": 0.1, "chi1": 0}, ["--set", "theta2=2", "--set", "chi1=0.8"]),
        (SPINS | {"theta2": 0.1}, ["--set", f"cos_theta2={math.cos(2)}"]),
    ],
    ids=["xyz", "cosines", "azimuths", "--units", "in the name", "signed", "--set", "--set cosine"],
)
def test_spins(describe, spins, options):
    assert_state(describe(MASSES | spins | {"r": 100}, *options), SPINS)


def test_aligned_spins(describe):
    result = describe(MASSES | {"chi_1": 0.3, "chi_2": -0.4, "r": 100})
    assert_state(result, {"chi1": 0.3, "chi2": 0.4, "theta1": 0, "theta2": math.pi, "deltaphi": 0})


def test_the_masses_say_which_hole_is_which(describe):
    result = describe({"m1": M2, "m2": M1, "mass_ratio": M2 / M1, "r": 100} | SPINS)
    assert_state(result, {"q": M1 / M2} | SPINS)


@pytest.mark.parametrize(
    "unit, meters",
    [("Rsun", 6.957e8), ("AU", 149597870700), ("pc", 3.085677581491367e16), ("km", 1e3)],
)
def test_lengths(describe, unit, meters):
    result = describe({"m1": M1, "m2": M2, "r": 2000} | SPINS, "--units", f"r={unit}")
    assert_state(result, {"r": 2000 * meters * C**2 / (GM_SUN * (M1 + M2)), "r_input": 2000})


def test_a_period_gives_keplers_axis(precessa):
    values = {"m1_source": M1, "m2_source": M2, "redshift": 3, "period": 2, "e": 0.5}
    sets = [word for name, value in values.items() for word in ("--set", f"{name}={value}")]
    result = precessa("generate", "-n", 1, *sets, "--units", "period=days")
    meters = (GM_SUN * (M1 + M2) * (2 * 86400 / (2 * math.pi)) ** 2) ** (1 / 3)
    assert_state(result, {"a": meters * C**2 / (GM_SUN * (M1 + M2)), "total_mass": 4 * (M1 + M2)})


@pytest.mark.parametrize(
    "columns, options, advice",
    [
        ({"m1": M1, "m2": M2, "a": 10, "e": 0} | SPINS, [], "--units a=UNIT"),
        ({"m1": M1, "m2": M2, "porb": 10, "e": 0} | SPINS, [], "--units period=UNIT"),
        ({"m1": M1, "m2": M2, "a_AU": 1} | SPINS, [], "--set e=0"),
        ({"m1": M1, "m2": M2, "redshift": 1, "a_AU": 1, "e": 0} | SPINS, [], "m1_source"),
        ({"m1_source": M1, "m2_source": M2, "f_ref": 20} | SPINS, [], "--set redshift="),
        ({"q": 0.5, "f_ref": 20} | SPINS, [], "--set total_mass="),
        (MASSES | SIZES, [], "theta2=isotropic --set deltaphi=isotropic --from 20Hz"),
        (MASSES | SPINS | {"r [furlong]": 1}, [], "'furlong'"),
        (MASSES | SPINS, ["--from", 100, "--set", "f_ref=20"], "drop one"),
        (MASSES | SPINS, ["--from", 100, "--set", "e=0.5"], "no effect"),
        (MASSES | SPINS, ["--from", 100, "--map", "chi1=size"], "no column 'size'"),
        (MASSES | SPINS, ["--from", 100, "--units", "theta1=AU"], "rad, deg"),
        (MASSES | SPINS, ["--from", 100, "--units", "tilt=deg"], "no quantity"),
        (MASSES | SPINS, ["--from", 100, "--set", "chi1=uniform:0:2"], "between 0 and 1"),
        (MASSES | SPINS, ["--set", "chi_1=0.5"], "did you mean 'chi1'"),
        (MASSES | SPINS, ["--set", "chi1=isotropic"], "no angle"),
        (MASSES | SPINS, ["--set", "chi1=beta:0:1"], "shapes"),
        (MASSES | SPINS, ["--set", "chi1=normal:0:1"], "uniform:LOW:HIGH"),
    ],
)
def test_nothing_is_invented(describe, columns, options, advice):
    assert advice in describe(columns, *options, status=2).stderr


@pytest.mark.parametrize(
    "extra, name",
    [
        ({"m1": M2, "m2": M1}, "q"),
        ({"m1": 3, "m2": 2}, "total_mass"),
        ({"cos_theta1": 0}, "theta1"),
    ],
)
def test_contradictions_get_a_warning(describe, extra, name):
    result = describe(MASSES | SPINS | {"r": 100} | extra)
    assert f"contradict each other, first in row 1: {name} is" in result.stderr
    assert result.numbers(name)[0] == (MASSES | SPINS)[name]


def test_a_bad_cell_is_quoted_under_its_own_name(describe):
    result = describe({"mass_1": -30, "mass_2": -20, "r": 100} | SPINS, status=3)
    assert result.text("status") == ["bad_q"]
    assert "row 1, column mass_1 is '-30'" in result.stderr


@pytest.mark.parametrize("model", ["lvk", "paper", "newtonian"])
def test_frequency_there_and_back(describe, model):
    options = ["--from", "20Hz", "--frequency-model", model, "--add-frequency"]
    result = describe(MASSES | SPINS, *options)
    assert_state(result, {"f_ref": 20, "f_gw": 20} | SPINS)
    assert result.text("frequency_model") == [model]


@pytest.mark.parametrize(
    "options, recorded",
    [(["--frequency-model", "newtonian"], "newtonian"), (["--frequency-orders", "0"], "lvk:0")],
)
def test_the_model_holds_for_the_target_and_is_recorded(precessa, tmp_path, options, recorded):
    binary = table(**MASSES, **SPINS, r=1000)
    precessa("evolve", "-", "--to", "20Hz", *options, "-o", "out.h5", stdin=binary)
    with h5py.File(tmp_path / "out.h5") as file:
        newtonian = (math.pi * 60 * GM_SUN / C**3 * 20) ** (-2 / 3)
        assert file["r"][0] == pytest.approx(newtonian, rel=1e-14)
        assert file.attrs["frequency_model"] == recorded


@pytest.mark.parametrize("simd", ["", "scalar"])
def test_draws_follow_their_distributions(precessa, simd):
    cumulative = {
        "q=powerlaw:2:0:1": lambda x: x**3,
        "chi1=beta:2:3": lambda x: 6 * x**2 - 8 * x**3 + 3 * x**4,
        "chi2=beta:0.5:0.5": lambda x: 2 / np.pi * np.arcsin(np.sqrt(x)),
        "theta1=isotropic": lambda x: np.sin(x / 2) ** 2,
        "deltaphi=isotropic": lambda x: (x + np.pi) / (2 * np.pi),
        "a=loguniform:10:1000": lambda x: np.log(x / 10) / np.log(100),
        "e=thermal": lambda x: x**2,
    }
    rows = 10_000
    sets = [word for text in cumulative for word in ("--set", text)]
    result = precessa("generate", "-n", rows, *sets, env={"PRECESSA_SIMD": simd})
    for text, share_below in cumulative.items():
        shares = share_below(np.sort(result.numbers(text.split("=")[0])))
        assert np.abs(shares - np.arange(rows) / rows).max() < 2 / math.sqrt(rows), text


@pytest.mark.parametrize(
    "sets, later",
    [
        ([], ["--to", 10]),
        (["--set", "chi1=beta:2:5", "--map", "chi2=chi1"], ["--to", "100,inf"]),
        (["--set", "m1=uniform:20:40", "--set", "m2=10"], ["--from", "5Hz", "--to", "20Hz"]),
    ],
)
def test_drawing_on_the_fly_is_generate_then_evolve(precessa, sets, later):
    precessa("generate", "-n", 1500, "--seed", 7, *sets, "-o", "in.h5")
    stored = precessa("evolve", "in.h5", "--seed", 7, *later)
    assert precessa("evolve", "-n", 1500, "--seed", 7, *sets, *later).stdout == stored.stdout


def test_pesummary_names(precessa):
    binary = table(q=2, **SPINS, r=100, chi_p_infinity_only_prec_avg=7)
    options = ["--pesummary-names", "--columns", "chip_heuristic"]
    result = precessa("evolve", "-", "--to", "inf", *options, stdin=binary)
    theta2, chieff, chip = (result.numbers(n)[0] for n in ("theta2", "chieff", "chip_heuristic"))
    expected = {
        "tilt_2": theta2,
        "spin_2z": 0.6 * math.cos(theta2),
        "chi_eff": chieff,
        "chi_p": chip,
    }
    assert_state(result, {f"{name}_infinity_only_prec_avg": x for name, x in expected.items()})
    assert result.text("chi_p_infinity_only_prec_avg_input") == ["7"]
    assert "--to inf" in precessa("evolve", "-n", 1, "--to", 10, *options, status=2).stderr


@pytest.mark.parametrize("mass", [-1, 0, "nan", "inf"])
@pytest.mark.parametrize(
    "command",
    [
        "evolve - --to 20Hz",
        "describe - --add-frequency",
        "describe - --columns time_to_merger_years",
    ],
)
def test_a_bad_mass_is_named_where_it_is_needed(precessa, command, mass):
    binary = table(q=0.5, **SPINS, r=100, total_mass=mass)
    result = precessa(*command.split(), stdin=binary, status=3)
    assert result.text("status") == ["bad_total_mass"]
    assert "column total_mass" in result.stderr
    assert precessa("evolve", "-", "--to", 10, stdin=binary).text("status") == ["ok"]


def test_outdated_results_do_not_keep_their_names(precessa):
    binary = table(q=0.5, **SPINS, r=100, total_mass=60)
    first = precessa("describe", "-", "--add-frequency", "--columns", "tau", stdin=binary)
    for command, suffix in [
        ("evolve - --to 20", "_initial"),
        ("describe - --from 20", "_input"),
        ("evolve - --from 50 --to 20", "_input"),
        ("describe - --set chi1=0.1", "_input"),
        ("describe - --set total_mass=30", "_input"),
        ("describe -", ""),
    ]:
        second = precessa(*command.split(), stdin=first.stdout)
        for name in "f_gw", "tau":
            assert second.text(name + suffix) == first.text(name)
            assert not suffix or name not in second.rows[0]


def test_current_results_keep_their_names_beside_a_state_replaced_earlier(precessa):
    binary = table(q=0.5, **SPINS, r=100)
    first = precessa("describe", "-", "--from", 20, "--columns", "tau", stdin=binary)
    assert first.text("r_input") == ["100"]
    assert precessa("describe", "-", stdin=first.stdout).text("tau") == first.text("tau")


@pytest.mark.parametrize("place", ["--to", "--from"])
def test_frequencies_beyond_the_model_are_named(precessa, place):
    masses = "\n".join(f"0.5,0.8,0.6,1,2,0.5,100,{mass}" for mass in (60, 1000, 4000))
    binaries = f"q,chi1,chi2,theta1,theta2,deltaphi,r,total_mass\n{masses}\n"
    command = (
        ["evolve", "-", "--to", "20Hz"] if place == "--to" else ["describe", "-", place, "20Hz"]
    )
    result = precessa(*command, stdin=binaries, status=3)
    assert result.text("status") == ["ok", "high_frequency", "bad_frequency"]


def test_nothing_that_was_given_is_dropped_in_silence(precessa):
    beside_r = precessa("evolve", "-", "--to", 10, stdin=table(q=0.5, **SPINS, r=100, e=0.9))
    assert "e is not used" in beside_r.stderr
    twice = precessa("generate", "-n", 1, "--set", "q=0.5", "--set", "q=0.6", status=2)
    assert "given twice" in twice.stderr
    assert "--set chi1" in precessa("generate", "-n", 1, "--map", "chi2=chi1", status=2).stderr


@pytest.mark.parametrize(
    "masses, option",
    [
        ({"mass_1": 1, "mass_2": M2, "total_mass": M2 + 1, "mass_ratio": M2}, f"m1={M1}"),
        ({"m1": M1, "m2": 1, "total_mass": M1 + 1, "q": 1 / M1}, f"m2={M2}"),
        (
            {"m1_source": 1, "m2_source": M2 / (1 + Z), "redshift": Z, "total_mass": 25.25},
            f"m1_source={M1 / (1 + Z)}",
        ),
    ],
)
def test_setting_one_mass_renews_the_total_and_the_ratio(describe, masses, option):
    assert_state(describe(masses | SPINS | {"f_ref": 20}, "--set", option), MASSES)


def test_a_target_in_our_unit_or_in_millihertz(precessa):
    binary = table(**MASSES, **SPINS, r=1e6, **{"stop [M]": 20})

    def reached(place):
        return precessa("evolve", "-", "--to", place, stdin=binary).numbers("r")[0]

    assert reached("column:stop [M]") == 20
    assert reached("500mHz") == reached("0.5 Hz") == reached("5e-1hz")


def test_a_frequency_model_is_neither_changed_nor_ignored_in_silence(precessa):
    binary = table(**MASSES, **SPINS, r=1000)
    paper = ["--frequency-model", "paper", "--quiet"]
    made = precessa("evolve", "-", "--to", "20Hz", *paper, stdin=binary)
    again = ["describe", "-", "--add-frequency"]
    assert "made with the frequency model paper" in precessa(*again, stdin=made.stdout).stderr
    assert made.stderr == precessa(*again, *paper, stdin=made.stdout).stderr == ""
    assert "no effect" in precessa("evolve", "-", "--to", 10, *paper, stdin=binary).stderr
    drawn = precessa("evolve", "-n", 1, "--set", "total_mass=60", "--to", "20Hz", *paper)
    assert drawn.stderr == ""


def test_the_time_of_an_earlier_inspiral_is_outdated_but_not_a_users_own(precessa):
    binary = table(q=0.5, **SPINS, r=1000)
    first = precessa("evolve", "-", "--to", 100, "--columns", "t", stdin=binary)
    second = precessa("evolve", "-", "--to", 10, stdin=first.stdout)
    assert second.text("t_initial") == first.text("t") and "t" not in second.rows[0]
    own = precessa("evolve", "-", "--to", 10, stdin=table(q=0.5, **SPINS, r=1000, t=7))
    assert own.text("t") == ["7"]


@pytest.mark.parametrize("names", [("theta2", "deltaphi"), ("tilt_2", "phi_12")])
@pytest.mark.parametrize(
    "angles",
    [(float(np.float32(math.pi)), 6.2831855), (3.141592654, 6.2832), (3.141593, 6.283185308)],
)
def test_pi_that_was_rounded_up_is_pi(describe, names, angles):
    given = {"q": 0.5, **SIZES, "theta1": 1, "r": 100} | dict(zip(names, angles, strict=True))
    if "tilt_2" in given:
        given["a_2"] = given.pop("chi2")
    result = describe(given)
    assert (result.numbers("theta2")[0], result.numbers("deltaphi")[0]) == (math.pi, 2 * math.pi)
    assert "warning" not in result.stderr
    assert describe(given | {names[0]: 3.141595}, status=3).text("status") == ["bad_theta2"]


def test_pi_by_name(precessa):
    drawn = precessa("generate", "-n", 99, "--set", "theta1=pi", "--set", "deltaphi=uniform:-pi:0")
    assert set(drawn.numbers("theta1")) == {math.pi}
    assert -math.pi < drawn.numbers("deltaphi").min() < -3


def test_a_unit_in_a_name_is_reported_once(describe):
    notes = describe({"m1": M1, "m2": M2, **SPINS, "a [Rsun]": 5, "e": 0}).stderr
    assert notes.count("[Rsun]") == 1


def test_weights_in_any_letter_case(precessa):
    binary = table(q=0.5, **SPINS, r=100, Weight=5)
    result = precessa("describe", "-", "--histogram", "theta1:0:pi:1", stdin=binary)
    assert result.numbers("weight").tolist() == [5]


def test_a_matrix_beside_the_columns_is_not_dropped_in_silence(precessa, tmp_path):
    with h5py.File(tmp_path / "in.h5", "w") as file:
        for name, value in (SPINS | {"q": 0.5, "r": 100, "velocity": [1, 2, 3]}).items():
            file[name] = [value]
    assert "one dimension: velocity" in precessa("describe", "in.h5", "--quiet").stderr
