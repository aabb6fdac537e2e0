"""PESummary and bilby open what `precessa posterior` writes. .ci/platforms/pesummary runs this."""

import os
import subprocess
import sys
from pathlib import Path

import bilby
import numpy as np
import pandas as pd
import pytest
from pesummary.io import read

LABELS = ["C01:IMRPhenomXPHM", "C01:SEOBNRv4PHM"]
COMBINE = """--webdir web --samples a.dat b.dat --gw --config c.ini c.ini --psd H1:psd.dat
    --approximant IMRPhenomXPHM SEOBNRv4PHM --f_ref 20 20 --f_low 20 11 --prior_file b.dat b.dat"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Has `in.h5`, which PESummary has made of two made-up analyses."""
    folder = tmp_path_factory.mktemp("pesummary")
    uniform = np.random.default_rng(1).uniform
    ranges = dict(mass_1=(40, 45), mass_2=(25, 35), a_1=(0, 0.6), a_2=(0, 0.6), phi_12=(0, 6))
    ranges |= dict.fromkeys(["tilt_1", "tilt_2", "phi_jl", "theta_jn", "phase", "psi"], (0.1, 2))
    ranges |= dict(luminosity_distance=(500, 1500), log_likelihood=(45, 55))
    for name, rows in ("a", 12), ("b", 9):
        frame = pd.DataFrame({key: uniform(*ends, rows) for key, ends in ranges.items()})
        frame.to_csv(folder / f"{name}.dat", sep="\t", index=False)
    (folder / "c.ini").write_text("[engine]\nfref = 20\n[other]\nnote = made up\n")
    np.savetxt(folder / "psd.dat", [[f, 1e-46] for f in range(20, 100)])
    combine = [Path(sys.executable).with_name("summarycombine"), *COMBINE.split()]
    forwards = ["--evolve_spins_forwards", "--labels", *LABELS]
    subprocess.run([*combine, *forwards], cwd=folder, check=True, capture_output=True)
    (folder / "web/samples/posterior_samples.h5").rename(folder / "in.h5")
    return folder


def posterior(folder, *arguments):
    subprocess.run(
        [os.environ["PRECESSA_PROGRAM"], "posterior", *arguments], cwd=folder, check=True
    )


def test_pesummary_opens_the_copy_with_all_else_intact(folder):
    posterior(folder, "in.h5", "-o", "copy.h5")
    old, new = (read(str(folder / name)) for name in ("in.h5", "copy.h5"))
    assert type(new) is type(old) and new.labels == old.labels == LABELS
    assert (new.config, new.approximant) == (old.config, old.approximant)
    np.testing.assert_equal(new.extra_kwargs, old.extra_kwargs)
    for label in LABELS:
        np.testing.assert_array_equal(new.psd[label]["H1"], old.psd[label]["H1"])
        np.testing.assert_equal(*(dict(one.priors["samples"][label]) for one in (old, new)))
        theirs, ours = old.samples_dict[label], new.samples_dict[label]
        for name in theirs:
            kept = f"{name}_input" if f"{name}_input" in ours else name
            np.testing.assert_array_equal(ours[kept], theirs[name])
        assert np.isfinite(ours["tilt_1_infinity"]).all() and not ours["precessa_status"].any()
        # PESummary has evolved the second analysis from its f_low.
        np.testing.assert_allclose(ours["final_spin"], ours["final_spin_input"], atol=2e-5)
        np.testing.assert_allclose(ours["final_mass"], ours["final_mass_input"], rtol=5e-6)


def test_pesummary_and_bilby_open_the_text(folder):
    posterior(folder, "in.h5", "-o", "out.dat")
    path = str(folder / "out_C01_IMRPhenomXPHM.dat")
    frame = pd.read_csv(path, sep=" ", float_precision="round_trip")
    opened = read(path)
    for name in "mass_1", "tilt_1_infinity", "final_spin", "precessa_kick":
        np.testing.assert_array_equal(opened.samples_dict[name], frame[name])
    # bilby has no reader of text but pandas, and takes the table as a posterior.
    result = bilby.gw.result.CBCResult(posterior=frame, search_parameter_keys=["mass_1"])
    median = result.get_one_dimensional_median_and_error_bar("final_spin").median
    assert median == pytest.approx(frame["final_spin"].median())
    combine = [Path(sys.executable).with_name("summarycombine"), "--webdir", "again", "--gw"]
    subprocess.run([*combine, "--samples", path, "--labels", "a"], cwd=folder, check=True)
    again = read(str(folder / "again/samples/posterior_samples.h5")).samples_dict["a"]
    np.testing.assert_array_equal(again["tilt_1_infinity"], frame["tilt_1_infinity"])


def test_python_takes_their_objects(folder):
    import precessa

    posterior(folder, "in.h5", "--table", LABELS[0], "-o", "one.dat")
    expected = read(str(folder / "one.dat")).samples_dict["tilt_1_infinity"]
    analysis = read(str(folder / "in.h5")).samples_dict[LABELS[0]]
    for samples in analysis, bilby.gw.result.CBCResult(posterior=analysis.to_pandas()).posterior:
        result = precessa.posterior(samples, from_="20Hz")
        np.testing.assert_array_equal(result["tilt_1_infinity"], expected)
