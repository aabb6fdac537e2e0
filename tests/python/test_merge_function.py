"""`precessa.merge`."""

import numpy as np
import pytest

import precessa


def test_a_merger_in_the_frame_of_keywords():
    spins = {f"chi{hole}{axis}": 0.0 for hole in "12" for axis in "xyz"}
    remnants = precessa.merge(q=[1, 0.5], r=1e4, normal_x=0, normal_y=-3, normal_z=4, **spins)
    spin = [remnants[f"remnant_spin_{axis}"][0] for axis in "xyz"]
    kick = [remnants[f"remnant_velocity_{axis}"][1] for axis in "xyz"]
    assert spin == pytest.approx(0.68646 * np.array([0, -0.6, 0.8]), abs=1e-12)
    assert np.linalg.norm(kick) == pytest.approx(12000 * (2 / 9) ** 2 / 3 * (1 - 0.93 * 2 / 9))
    assert np.dot(kick, [0, -3, 4]) == pytest.approx(0, abs=1e-10)
