"""Results fit NumPy and pandas, help() knows every option, and Ctrl-C ends the work."""

import inspect
import os
import pydoc
import re
import subprocess

import numpy as np
import pandas as pd
import pytest

import precessa
from precessa import compat

BINARY = dict(q=0.5, chi1=0.8, chi2=0.6, theta1=1.0, theta2=2.0, deltaphi=0.5, r=100.0)
PROGRAM_ONLY = {"help", "output", "histogram", "weights", "resume", "quiet", "cite", "plain"}


def frame_with(index):
    return pd.DataFrame(BINARY | {"q": np.linspace(0.2, 0.8, len(index))}, index=index)


@pytest.mark.parametrize(
    "index",
    [[7, 3], ["b", "a"], [5, 5], pd.MultiIndex.from_tuples([(1, "x"), (0, "y")]), [0, 1]],
    ids=str,
)
def test_a_result_carries_the_index(index):
    frame = frame_with(index)
    result = precessa.evolve(frame, to=10)
    assert isinstance(result["theta1"], np.ndarray) and result.index.equals(frame.index)
    assert frame.assign(x=pd.DataFrame(result)["theta1"])["x"].tolist() == list(result["theta1"])
    further = precessa.describe(result)
    assert pd.DataFrame(further).index.equals(frame.index)
    assert sum(name.startswith("input_row") for name in further) <= 1


def test_the_index_follows_stops_and_conditions():
    assert list(pd.DataFrame(precessa.evolve(frame_with([7, 3]), to=[20, 10])).index) == [
        7,
        7,
        3,
        3,
    ]
    frame = frame_with(range(3))
    merged = frame.assign(x=pd.DataFrame(precessa.describe(frame, where="q>0.4"))["q"])
    np.testing.assert_array_equal(merged["x"], [np.nan, 0.5, 0.8])


def test_where_is_a_mask_on_the_whole(program, tmp_path):
    binaries = precessa.generate(3000)
    binaries["day"] = np.arange(3000).astype("datetime64[D]")
    whole = precessa.evolve(binaries, to=[20, 10], columns="chip_rms")
    some = precessa.evolve(binaries, to=[20, 10], where=["binary>1000", "chip_rms<0.5"])
    kept = (whole["binary"] > 1000) & (whole["chip_rms"] < 0.5)
    assert list(some) == list(whole)
    for name, column in whole.items():
        # Text is as wide as its longest cell.
        np.testing.assert_array_equal(some[name], column[kept], strict=column.dtype.kind != "U")
    np.testing.assert_array_equal(some.index, some["binary"])
    assert f"kept {kept.sum()} of 6000 rows" in some.notes[-1]
    with pytest.warns(precessa.InputWarning, match="kept 0 of 1 row"):
        assert precessa.describe(BINARY, where="status!=ok")["q"].shape == (0,)
    with pytest.raises(ValueError, match="no column 'mass'.*status$"):
        precessa.describe(BINARY, where="mass>3")
    with pytest.raises(TypeError, match="apply a mask to the result"):
        precessa.describe(binaries, where=binaries["q"] > 0.5)


def test_the_drop_ins_kick_warns_of_the_lighter_hole_first():
    with pytest.warns(precessa.InputWarning, match="exchange the two holes"):
        compat.remnantkick(2, 1, -0.5, 2, 0.6, 0.8)


def test_posterior_gives_the_programs_columns(program, tmp_path):
    frame = pd.DataFrame(
        dict(
            mass_1=[36.0, 50.0], mass_2=24.0, a_1=0.7, a_2=0.5, tilt_1=1.0, tilt_2=2.0, phi_12=1.1
        ),
        index=[7, 3],
    )
    frame = frame.assign(redshift=1.0, mass_1_source=frame["mass_1"] / 2, mass_2_source=12.0)
    frame.to_csv(tmp_path / "in.csv", index=False)
    expected = program("posterior", tmp_path / "in.csv", "--from=20Hz")
    result = pd.DataFrame(precessa.posterior(frame, from_="20Hz"))
    assert list(result) == [*expected, "input_row"] and list(result.index) == [7, 3]
    assert "final_mass_source" in expected and list(result["status"]) == expected.pop("status")
    for name, cells in expected.items():
        assert list(result[name]) == list(map(float, cells))


def test_samples_share_the_weight():
    assert precessa.evolve(BINARY, weight=3, to=10, samples=4)["weight"].tolist() == [0.75] * 4


def test_numpy_saves_a_result_without_pickling(tmp_path):
    frame = frame_with(["b", "a"]).assign(r=[100, 8])
    frame.assign(name=["GW150914", "né"]).to_csv(tmp_path / "in.csv", index=False)
    for binaries in frame, tmp_path / "in.csv":
        result = precessa.evolve(binaries, to=20, columns="morphology")
        np.savez(tmp_path / "out.npz", **result)
        with np.load(tmp_path / "out.npz") as saved:
            for name, column in result.items():
                np.testing.assert_array_equal(saved[name], column)
            assert (saved["status"] == "ok").tolist() == [True, False]
            assert saved["status"][1] == "below_r10"


@pytest.mark.parametrize(
    "command",
    [
        name
        for name in precessa.__all__
        if name.islower() and name not in ("__version__", "columns", "info", "read")
    ],
)
def test_every_option_of_the_program_is_a_keyword_with_help(root, command):
    path = os.environ.get("PRECESSA_PROGRAM", root / "build/bin/precessa")
    text = subprocess.run([path, command, "--help"], capture_output=True, text=True).stdout
    flags = set(re.findall(r"^ {1,8}(?:-\w, *)?--([\w-]+)", text, re.MULTILINE)) - PROGRAM_ONLY
    assert {"seed", "where", "threads"} <= flags
    function = getattr(precessa, command)
    parameters = inspect.signature(function).parameters
    keywords = {name for name, p in parameters.items() if p.kind == p.KEYWORD_ONLY}
    expected = {flag.replace("-", "_") + ("_" if flag == "from" else "") for flag in flags}
    assert keywords == expected | {"first_row"}
    for name in keywords:
        assert re.search(rf"^{name}: \S+ \S+", function.__doc__, re.MULTILINE), name
    assert "--" not in function.__doc__


def test_help_gives_its_examples_as_python():
    assert "{'chi1': 0.5}," in precessa.evolve.__doc__


def test_help_is_short_in_types_and_its_defaults_work():
    assert "to: 'Where'" in pydoc.render_doc(precessa.evolve)
    call = inspect.signature(precessa.evolve).bind(BINARY, to=10)
    call.apply_defaults()
    result = precessa.evolve(*call.args, **call.kwargs)
    assert result["theta1"] == precessa.evolve(BINARY, to=10)["theta1"]


# Each call would take an hour or more, as would the next one's wait for it.
@pytest.mark.parametrize(
    "call",
    [
        "precessa.evolve(**one, r=[1e5] * 256, to=10, method='orbit', tolerance=1e-9)",
        "precessa.evolve(**one, r=[1e5] * 256, to=10, method='rk45', steps=10**8)",
        "precessa.compat.inspiral_orbav(**one, r=[[1e5, 10]] * 256)",
    ],
    ids=["orbit", "rk45", "drop-in"],
)
def test_ctrl_c_ends_the_work(script, call):
    printed = script(f"""
import os, signal, threading
import precessa, precessa.compat

signal.signal(signal.SIGINT, signal.default_int_handler)
one = dict(q=0.5, chi1=0.8, chi2=0.6, theta1=1.0, theta2=2.0, deltaphi=0.5)
before = precessa.evolve(**one, r=100, to=10, method="orbit")
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    signal.alarm(60)
    after = precessa.evolve(**one, r=100, to=10, method="orbit")
    print(after["theta1"] == before["theta1"])
""")
    assert printed == "[ True]\n"
