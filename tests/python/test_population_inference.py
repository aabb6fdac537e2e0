"""The worked example of docs/population-inference.md."""

import runpy
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib import pyplot as plt

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module")
def example(root):
    return SimpleNamespace(**runpy.run_path(str(root / "docs/examples/population_inference.py")))


@pytest.fixture(scope="module")
def run(example, tmp_path_factory):
    """The example's results, and its injections at infinity."""
    folder = tmp_path_factory.mktemp("population")
    return example.analyses(folder), example.at_infinity(folder / "injections.hdf")


def test_weights_at_infinity_need_no_jacobian(example, run):
    """The density 3 (1 + c1)² (1 - c2)/16 has the area 1 and the means 1/2 and -1/3."""
    rows = run[1]
    cosines = np.cos([rows["theta1"], rows["theta2"]])
    density = 3 * (1 + cosines[0]) ** 2 * (1 - cosines[1]) / 16

    def errors_off(weights):
        terms = np.array([np.ones_like(density), *cosines]) * density * weights
        return np.abs(terms.mean(1) - [1, 1 / 2, -1 / 3]) / terms.std(1) * np.sqrt(len(density))

    assert errors_off(example.injection_weights(rows)).max() < 3
    with_the_new_sines = rows | {f"theta{hole}_initial": rows[f"theta{hole}"] for hole in (1, 2)}
    assert errors_off(example.injection_weights(with_the_new_sines))[0] > 6
    assert errors_off(4 / np.prod(1 + cosines / 2, axis=0))[0] > 6  # the draw density, at infinity


def test_only_the_right_analysis_recovers_the_model(example, run):
    def credibility_of_truth(probability):
        """The probability in the smallest region that holds it."""
        nearest = (
            np.abs(s - t).argmin() for s, t in zip(example.SIGMAS, example.TRUTH, strict=True)
        )
        return probability[probability > probability[tuple(nearest)]].sum()

    right, *wrong = run[0].values()
    assert credibility_of_truth(right) < 0.99
    assert all(credibility_of_truth(probability) > 0.9999 for probability in wrong)
    for hole in (1, 2):
        low, median, high = example.interval(right, hole)
        assert high - low < 0.25 * median


def test_the_picture_has_each_analysis_and_the_truth(example, run):
    figure = example.picture(run[0])
    labels = [text.get_text() for text in figure.axes[0].get_legend().get_texts()]
    assert labels == [*run[0], "truth"]
    plt.close(figure)
