"""Real files of other codes, and the results that they publish."""

import re

import numpy as np
import pandas as pd
import pytest


def test_published_tilts_at_infinity(precessa, samples):
    result = precessa("evolve", samples / "gwtc_published_tilts_at_infinity.csv", "--to", "inf")
    assert len(result.rows) == 20
    for hole in "12":
        published = result.numbers(f"cos_tilt_{hole}_infinity_only_prec_avg")
        assert np.abs(np.cos(result.numbers(f"theta{hole}")) - published).max() < 1e-6


def test_lalsuites_own_tests(precessa, samples):
    text = pd.read_csv(samples / "lalsuite_tilts_expected.csv", dtype=str, index_col="set")
    table = text[text.index.str.startswith("prec_avg")].map(float)
    eta = table.m1_kg * table.m2_kg / (table.m1_kg + table.m2_kg) ** 2
    # Two expected averages are off by 8e-12 and 7e-11, as (1 - E/K)/m is at small m. These are the
    # time averages between the same rows' expected bounds, in 50-digit arithmetic.
    table = table.replace(
        {0.0466255781848872: 0.046625578184529253, 0.0358938856537473: 0.03589388565118753}
    )
    table["r_final"] = (table.L_final / eta) ** 2
    options = ["--frequency-model", "lalsuite", "--to", "column:r_final", "--columns"]
    options.append("theta1_min,theta1_max,theta2_min,theta2_max,elliptic_m")
    result = precessa("evolve", "-", *options, stdin=table.to_csv(index=False))

    # The time average of sn², with which each cosine swings from one bound to the other.
    swing = np.sin(np.linspace(0, np.pi, 1000, endpoint=False))[:, None] ** 2
    dwell = 1 / np.sqrt(1 - result.numbers("elliptic_m") * swing)
    mean_swing = (swing * dwell).sum(axis=0) / dwell.sum(axis=0)
    compared = 0
    for hole, heavier in (1, result.numbers("q") <= 1), (2, result.numbers("q") > 1):
        ours = {end: result.numbers(f"theta{hole}_{end}") for end in ("min", "max")}
        low, high = (np.sin(ours[end] / 2) ** 2 for end in ("min", "max"))
        share = np.where(heavier, 1 - mean_swing, mean_swing)
        ours["avg"] = 2 * np.arcsin(np.sqrt(low + (high - low) * share))
        ours["inf"] = result.numbers(f"theta{hole}")
        for kind, values in ours.items():
            expected = table[f"tilt{hole}_{kind}"].to_numpy()
            given = ~np.isnan(expected)
            within = np.abs(values - expected) <= table.rtol.to_numpy() * expected
            assert within[given].all(), (hole, kind, values[given & ~within])
            compared += given.sum()
    assert len(table) == 38 and compared > 120


@pytest.mark.parametrize(
    "name, code, missing, rows",
    [
        ("bilby_GW150914_result.json", "bilby", "", 310),
        ("rapster_mergers.txt", "Rapster", "", 22),
        ("pycbc_GW151226.hdf", "PyCBC", "r", 8600),
        ("GW170608_GWTC-1.hdf5", "GWTC-1", "deltaphi r", 6448),
        ("cosmic_bbh_fixed.h5", "COSMIC", "theta1 theta2 deltaphi", 173),
        (
            "compas_v02_BSE_Double_Compact_Objects.csv",
            "COMPAS",
            "chi1 chi2 theta1 theta2 deltaphi",
            1,
        ),
    ],
)
def test_a_sample_evolves_with_the_options_that_it_asks_for(
    precessa, samples, name, code, missing, rows
):
    command = ["evolve", samples / name, "--to", "inf"]
    if missing:
        message = precessa(*command, status=2).stderr
        assert re.findall(r"(?:give|,) (\w+) \(", message) == missing.split()
        command += re.search(r"for example: (.*) \(", message)[1].split()
    result = precessa(*command)
    assert f": {code} (" in result.stderr and "contradict" not in result.stderr
    assert len(result.rows) == rows


@pytest.mark.parametrize("name", ["compas_v03_output.h5.gz", "cosmic_table_layout.h5"])
def test_a_sample_without_black_hole_binaries_says_so(precessa, samples, name):
    message = precessa("evolve", samples / name, "--to", "inf", status=2).stderr
    assert "holds no black-hole binary" in message and "are not two black holes" in message
