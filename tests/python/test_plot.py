"""The pictures show what the engine computes."""

import numpy as np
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
