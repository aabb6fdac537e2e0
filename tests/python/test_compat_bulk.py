"""The drop-ins' quick paths, for many binaries and for one, give what the plain one does."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import precessa.compat as p
import precessa.compat.v1 as v1
from precessa import _formulas
from precessa._formulas import KERNELS, evaluate

COUNT = _formulas.FEWEST_IN_BULK
dice = np.random.default_rng(0)


def column(low, high, *odd):
    """A tenth of it are edge cases and impossible values."""
    chosen = dice.random(COUNT) < 0.1 * bool(odd)
    return np.where(chosen, dice.choice([*odd, np.nan], COUNT), dice.uniform(low, high, COUNT))


HOLES = column(0.05, 1, 1, 2, 1e-3, 0), column(0.05, 1, 0, 1, 2), column(0.05, 1, 0, 1, -1)
ANGLES = column(0, np.pi, 0, np.pi, 60), column(0, np.pi, 0, np.pi), column(-3, 3, 0, np.pi)
R = column(5, 1000, np.inf, 1e6, 0.5)
_, KAPPA, CHIEFF = evaluate("conserved", *ANGLES, R, *HOLES, quiet=True) + column(0, 0, 0, 0, 0.3)
SPINS = HOLES[0], *evaluate("spins", *HOLES, quiet=True)
(J,) = evaluate("total_momentum_from_kappa", KAPPA, R, HOLES[0], quiet=True)
STOP = column(5, 1000, np.inf, 0.5), column(0, 1)
ARGUMENTS = {
    "inspiral": [(*HOLES, *ANGLES, R, e, *STOP) for e in (0, column(0, 0.8, 0, 1))],
    "binary_from": [(KAPPA, R, CHIEFF, *HOLES)],
    "v1_binary": [(CHIEFF, J * column(1, 1, -1), *SPINS, R)],
    "resonant_kappas": [(R, CHIEFF, *HOLES)],
    "resonant_angles": [(R, CHIEFF, *HOLES)],
}


def with_warnings(function, *args, **kwargs):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        np.random.seed(1)
        return function(*args, **kwargs), [str(warning.message) for warning in caught]


@pytest.mark.parametrize("name", sorted(KERNELS))
def test_a_kernel_gives_what_its_formula_does(name):
    for arguments in ARGUMENTS.get(name, [(*HOLES, *ANGLES, R)]):
        found, said = with_warnings(evaluate, name, *arguments)
        expected, expected_said = with_warnings(evaluate, name, *arguments, bulk=False)
        assert said == expected_said and said
        taken = ~np.isnan(KERNELS[name](np.array(np.broadcast_arrays(*arguments)))).any(axis=0)
        assert taken.mean() > 0.3
        if "binary" in name:  # any place on the cycle will do
            found, expected = (evaluate("roots", *b, quiet=True)[:2] for b in (found, expected))
        if name == "resonant_angles":  # chieff fixes a tilt of 0 or pi to half its digits only
            found, expected = np.cos(found), np.cos(expected)
        if name == "inspiral":  # only the status of a failure is read
            found[-1, taken] = expected[-1, taken]
        assert_allclose(found, expected, rtol=1e-9, atol=1e-11)


def test_many_inspirals_draw_what_few_do(monkeypatch):
    start = dict(kappa=np.linspace(0.17, 0.2, COUNT), chieff=0.2, q=0.5, chi1=0.8, chi2=0.6)
    calls = [
        lambda: p.inspiral_precav(**start, r=[100, 50, 10]),
        lambda: p.inspiral_hybrid(**start, r=[100, 1e4], rswitch=101, rtol=1e-4),
    ]
    found = [with_warnings(call) for call in calls]
    monkeypatch.setattr(_formulas, "FEWEST_IN_BULK", np.inf)
    for (track, said), (expected, _) in zip(found, map(with_warnings, calls), strict=True):
        assert not said and list(track) == list(expected)
        for name in track:
            assert_allclose(track[name], expected[name], rtol=1e-9, atol=1e-9)


def test_no_binaries():
    assert p.eval_tau([], 20, 0.2, 0.5, 0.8, 0.6).shape == v1.get_L([], 0.5).shape == (0,)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"r": (10, 20.0, np.inf)},
        {"r": np.geomspace(1e4, 10, 5), "requested_outputs": ["r", "kappa", "none"]},
        {"r": [100, 10, 0.5]},
        {"r": [100, np.nan]},
        {"r": [100]},
        {"q": 1, "chi2": 0, "deltaphi": -9},
        {"theta1": 60},
        {"chi1": np.nan},
    ],
    ids=str,
)
def test_single_numbers_give_what_arrays_of_one_do(change):
    given = dict(theta1=1, theta2=2, deltaphi=0.5, r=[1e3, 10], q=0.5, chi1=0.8, chi2=0.6) | change
    found, said = with_warnings(p.inspiral_precav, **given)
    expected, expected_said = with_warnings(p.inspiral_precav, **given | {"q": [given["q"]]})
    assert said == expected_said and list(found) == list(expected)
    for name in found:
        assert_array_equal(found[name], expected[name], strict=True)


@pytest.mark.parametrize("change", [{"q": 2}, {"r": [100, 10, 50]}, {"theta1": 4, "enforce": True}])
def test_single_numbers_are_checked_too(change):
    given = dict(theta1=1, theta2=2, deltaphi=0.5, r=[1e3, 10], q=0.5, chi1=0.8, chi2=0.6)
    with pytest.raises(ValueError):
        p.inspiral_precav(**given | change)
