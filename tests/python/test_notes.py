"""Notes have structure, and name the options as keywords whatever the columns are called."""

import pickle

import numpy as np
import pandas
import pytest

import precessa
from precessa import _engine

SPINS = dict(chi1=0.8, chi2=0.6, theta1=1.0, theta2=2.0, deltaphi=0.5)
BINARY = SPINS | dict(q=0.5, r=100.0)


@pytest.mark.parametrize("name", ["primary mass", "primary's mass", "--primary mass"])
def test_the_advice_is_python(name):
    table = SPINS | {name: 30.0, "secondary mass": 20.0, "r": 100.0}
    with pytest.raises(ValueError, match="for example: ") as refusal:
        precessa.describe(table)
    advice = str(refusal.value).partition("for example: ")[2].partition(" (")[0]
    assert precessa.describe(table, **eval(f"dict({advice})"))["q"] == 20 / 30


def test_a_note_has_a_severity_a_code_and_remedies():
    table = BINARY | {"imf weight": 2.0}
    with pytest.warns(precessa.InputWarning):
        (note,) = pickle.loads(pickle.dumps(precessa.describe(table))).notes
    assert (note.severity, note.code) == ("warning", "unused_column")
    assert note.remedies == [{"map": {"weight": "imf weight"}}]
    assert precessa.describe(table, **note.remedies[0])["weight"] == 2


def test_a_name_does_not_make_a_remark_a_warning():
    table = BINARY | {"warning: x": 0.3}
    notes = precessa.describe(table, map={"chi1": "warning: x"}).notes
    assert {note.severity for note in notes} == {"remark"}


def test_a_status_names_its_remedy_as_a_keyword():
    with pytest.warns(precessa.FailedRowsWarning, match="stars_as_black_holes=True"):
        precessa.evolve(BINARY, lambda_2=400, to=10)


def test_both_front_ends_have_the_same_commands():
    functions = {name for name in precessa.__all__ if name.islower() and name[0] != "_"}
    assert functions - {"columns", "info", "read"} == set(_engine.commands)


def test_every_listed_column_can_be_asked_for():
    listed = list(precessa.columns())
    assert {"chi1z", "cos_theta2", "f_gw", "final_spin"} <= set(listed)
    names = listed[listed.index("chieff") :]
    end = precessa.evolve(BINARY, total_mass=40, to=15, method="orbit", columns=names)
    assert set(names) <= set(end)
    np.testing.assert_allclose(end["chi1z"], 0.8 * np.cos(end["theta1"]))
    last = precessa.evolve(BINARY, total_mass=40, to=15, method="orbit", add_frequency=True)
    assert end["f_gw"] == last["f_gw"]


def test_each_instant_of_a_cycle_keeps_the_whole_weight():
    assert precessa.cycle(BINARY, weight=3.0, steps=2)["weight"].tolist() == [3.0] * 3


def test_a_result_is_no_keyword():
    with pytest.raises(ValueError, match="cycle_phase= would have no effect"):
        precessa.evolve(SPINS, q=0.5, r=100, to=10, cycle_phase=0.4)
    earlier = precessa.describe(SPINS, q=0.5, r=100, columns="cycle_phase")
    assert precessa.evolve(earlier, to=10)["status"] == "ok"


def test_series_with_other_indices_are_refused():
    frame = pandas.DataFrame(SPINS | {"r": [100.0, 200.0]}, index=[5, 6])
    with pytest.raises(ValueError, match="different indices"):
        precessa.describe(frame, q=pandas.Series([0.3, 0.9], index=[6, 5]))
    aligned = pandas.Series([0.3, 0.9], index=[6, 5]).reindex(frame.index)
    assert list(precessa.describe(frame, q=aligned)["q"]) == [0.9, 0.3]
