"""The pictures show what the engine computes."""

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot as plt

import precessa
import precessa.compat
from precessa import plot

pytestmark = pytest.mark.filterwarnings("error")

BINARY = dict(q=0.8, chi1=0.8, chi2=0.6, theta1=1.0, theta2=2.0, deltaphi=0.5, r=20.0)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def test_tilts_are_densities_with_the_first_hole_along_x():
    evolved = precessa.evolve(BINARY, deltaphi=np.linspace(0, 3, 500), to=10)
    before, after = (
        panel.collections[0].get_array() for panel in plot.tilts(evolved, bins=4).axes[:2]
    )
    assert before[1, 3] == pytest.approx(4) and after.mean() == pytest.approx(1 / 4)


def test_the_envelope_holds_the_tilts_of_an_orbit_averaged_inspiral():
    binary = BINARY | dict(r=200)
    low, high = plot.envelope(binary, to=100, points=50).axes[0].lines[:2]
    tilt = precessa.evolve(binary, to=low.get_xdata(), method="orbit")["theta1"]
    assert np.all((tilt > low.get_ydata() - 0.01) & (tilt < high.get_ydata() + 0.01))


def test_an_envelope_follows_the_method():
    """Near up-down the precession average fails, so the two ranges differ."""
    binary = BINARY | dict(chi1=0.9, chi2=0.7, theta1=0.02, theta2=np.pi - 0.02, r=500)
    lows = {
        method: plot.envelope(binary, method=method, points=5).axes[0].lines[0].get_ydata()[-1]
        for method in ("exact", "orbit")
    }
    followed = precessa.evolve(binary, to=10, method="orbit", columns=["theta1_min"])
    assert lows["orbit"] == pytest.approx(followed["theta1_min"][0], abs=1e-3)
    assert lows["exact"] - lows["orbit"] > 0.05


def test_an_envelope_ends_at_a_frequency():
    binary = BINARY | dict(r=200, total_mass=20)
    end = plot.envelope(binary, to="20Hz", points=5).axes[0].lines[0].get_xdata()[-1]
    assert end == precessa.evolve(binary, to="20Hz")["r"][0]


def test_a_cycle_spans_its_periods_and_tilts():
    line = plot.cycle(**BINARY, periods=3).axes[0].lines[0]
    known = precessa.describe(BINARY, columns=["tau", "theta1_min"])
    assert line.get_xdata()[-1] == pytest.approx(3 * known["tau"][0])
    assert line.get_ydata().min() == pytest.approx(known["theta1_min"][0])


@pytest.mark.parametrize("q", [0.8, 1, 1.25])
def test_the_phase_space_marks_the_resonances(q):
    upper = plot.phase_space(BINARY, q=q, points=41).axes[0].lines[1].get_ydata()[0]
    known = precessa.describe(BINARY, q=q, columns=["theta1_kappa_plus", "theta2_kappa_plus"])
    tilts = {f"theta{hole}": known[f"theta{hole}_kappa_plus"] for hole in (1, 2)}
    there = precessa.describe(BINARY | tilts, q=q, deltaphi=0, columns="deltachi")
    assert upper == pytest.approx(there["deltachi"][0])


def test_what_cannot_be_drawn_is_refused():
    with pytest.raises(ValueError, match="one binary"):
        plot.cycle(BINARY, q=[0.5, 0.6])
    with pytest.raises(ValueError, match="single point"):
        plot.phase_space(BINARY, chi2=0)
    with pytest.raises(ValueError, match="a result of"):
        plot.tilts(BINARY)
    with pytest.raises(ValueError, match="weight"):
        plot.tilts(precessa.evolve(BINARY, weight=[1, np.nan], to=10))
    with pytest.raises(ValueError, match="one place"):
        plot.envelope(BINARY, to=[15, 10])


def test_the_gallery_draws_every_picture_of_its_page(script, root, tmp_path):
    script((root / "docs/examples/gallery.py").read_text(), tmp_path)
    drawn = sorted(path.name for path in tmp_path.glob("*.png"))
    assert drawn == sorted(path.name for path in (root / "docs/gallery").glob("*.png"))
    assert all(f"gallery/{name}" in (root / "docs/gallery.md").read_text() for name in drawn)


def test_an_envelope_follows_the_frequency_model_and_goes_out_to_infinity():
    def end(binary, **keywords):
        return plot.envelope(binary, points=5, **keywords).axes[0].lines[0].get_xdata()[-1]

    binary, options = (
        BINARY | dict(r=200, total_mass=30),
        dict(to="20Hz", frequency_model="newtonian"),
    )
    assert end(binary, **options) == precessa.evolve(binary, **options)["r"][0]
    assert end(BINARY | dict(r=1e10), to=np.inf) > 1e10


SAMPLES = dict(
    a_1=[0.9, 0.1],
    a_2=[0.6, 0.3],
    tilt_1=[0.1, 2.0],
    tilt_2=[1.5, np.pi],
    tilt_1_infinity_only_prec_avg=[1.5, 1.5],
    tilt_2_infinity_only_prec_avg=[0.0, 0.0],
)


def shown(figure, disc, hole, size, tilt):
    """The value drawn where that spin belongs: on the left for hole 1, with tilt 0 at the top."""
    panel = figure.axes[disc]
    centre, spot = panel.transData.transform([(0, 0), (tilt if hole == 1 else -tilt, size)])
    direction = [np.sin(tilt) * (-1 if hole == 1 else 1), np.cos(tilt)]
    assert (spot - centre) / np.linalg.norm(spot - centre) == pytest.approx(direction, abs=1e-6)
    mesh = panel.collections[hole - 1]
    angles, radii = mesh.get_coordinates()[0, :, 0], mesh.get_coordinates()[:, 0, 1]
    assert np.all(angles * (1 if hole == 1 else -1) >= 0)
    values = mesh.get_array().reshape(len(radii) - 1, -1)
    return values[np.digitize(size, radii) - 1, np.digitize(tilt, np.abs(angles)) - 1]


@pytest.mark.parametrize(
    "weights", [{"weight": [3, 1]}, {"weights": [0.3, 0.1]}, {"log_weight": 4e6 + np.log([3, 1])}]
)
def test_spin_discs_put_each_weight_in_its_pixel(weights):
    figure = plot.spin_discs(SAMPLES | weights, bins=4)
    figure.draw_without_rendering()
    places = [(0, 1, 0.9, 0.1), (0, 1, 0.1, 2), (0, 2, 0.6, 1.5), (0, 2, 0.3, 3), (1, 1, 0.9, 1.5)]
    found = [shown(figure, *place) for place in [*places, (1, 2, 0.3, 0.1), (1, 1, 0.9, 0.1)]]
    assert found == pytest.approx([0.75, 0.25, 0.75, 0.25, 0.75, 0.25, 0])
    assert "precession average" in figure.axes[1].get_title()


def test_spin_discs_prefer_the_tilts_that_follow_the_cycles():
    both = pd.DataFrame(SAMPLES | dict(tilt_1_infinity=3.0, tilt_2_infinity=3.0))
    figure = plot.spin_discs(both, bins=4, weights=[1, 0])
    figure.draw_without_rendering()
    assert shown(figure, 1, 1, 0.9, 3) == 1 and figure.axes[1].get_title() == "at infinity"


def test_spin_discs_draw_the_posterior_of_any_code():
    samples = dict(mass1=[36.0], mass2=[24.0], spin1_a=[0.9], spin2_a=[0.3])
    samples |= dict(spin1_polar=[0.1], spin2_polar=[2.0], spin1_azimuthal=[0], spin2_azimuthal=[1])
    figure = plot.spin_discs(precessa.posterior(samples, from_="20Hz"), bins=4)
    figure.draw_without_rendering()
    assert shown(figure, 0, 1, 0.9, 0.1) == shown(figure, 0, 2, 0.3, 2) == 1


def test_the_usual_prior_fills_both_spin_discs_evenly():
    sizes = dict(chi1="uniform:0:1", chi2="uniform:0:1", r=20)
    evolved = precessa.evolve(precessa.generate(40_000, set=sizes), to="inf")
    for panel in plot.spin_discs(evolved, bins=4).axes[:2]:
        for mesh in panel.collections:
            assert np.asarray(mesh.get_array()) == pytest.approx(1 / 16, rel=0.08)


def test_spin_discs_say_what_they_cannot_draw():
    with pytest.warns(precessa.FailedRowsWarning, match="1 of 2 rows"):
        figure = plot.spin_discs(SAMPLES | {"tilt_1_infinity_only_prec_avg": [1, np.nan]})
    assert figure.axes[0].collections[0].get_array().max() == 1
    for table, words in [
        (SAMPLES | {"tilt_2": [30, 90]}, "tilt_2 must be from 0 to pi"),
        (SAMPLES | {"a_1": [-0.5, 0.5]}, "a_1 must be from 0 to 1"),
        (SAMPLES | {"weight": [1, np.nan]}, "weights"),
        (SAMPLES | {"a_1": np.nan}, "no row"),
        (dict(list(SAMPLES.items())[:5]), "no tilts at infinity"),
        (BINARY, "no tilts at infinity"),
        ({"spin_1z": [0.5]}, "no column a_1"),
        (precessa.evolve(BINARY, to=[100, np.inf]), "to='inf'"),
    ]:
        with pytest.raises(ValueError, match=words):
            plot.spin_discs(table)
