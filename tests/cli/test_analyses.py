"""`precessa posterior` on files of several analyses, and its closing medians."""

import filecmp
import os
import re

import h5py
import numpy as np
import pytest
from cluster import SANITIZED, finish, names_in, start
from inspirals import table

LABELS = ["C01:XPHM", "C01:Other"]


def samples(rows, seed=0, **changes):
    uniform = np.random.default_rng(seed).uniform
    ranges = dict(mass_1=(40, 50), mass_2=(25, 35), a_1=(0, 0.5), a_2=(0, 0.5), redshift=(0, 1))
    ranges |= dict(tilt_1=(0, 2), tilt_2=(0, 2), phi_12=(0, 6), final_spin=(0, 1))
    return {name: uniform(*ends, rows) for name, ends in ranges.items()} | changes


def records(columns):
    return np.rec.fromarrays(list(columns.values()), names=list(columns))


@pytest.fixture
def pesummary(tmp_path):
    with h5py.File(tmp_path / "in.h5", "w") as file:
        file["version/pesummary"] = file["history/creator"] = [b"made up"]
        for label, rows, frequency in zip(LABELS, (45, 30), (20, 15), strict=True):
            file[f"{label}/posterior_samples"] = records(samples(rows, rows))
            file[f"{label}/meta_data/meta_data/f_ref"] = [frequency]
            file[f"{label}/psds/H1"] = np.ones((5, 2))
    return tmp_path / "in.h5"


def test_a_copy_has_every_analysis_extended_and_loses_nothing(precessa, pesummary, tmp_path):
    before = pesummary.read_bytes()
    report = precessa("posterior", "in.h5", "-o", "out.h5").stderr
    assert pesummary.read_bytes() == before
    assert "the input's own final_spin is kept" in report and report.count("median") == 2
    with h5py.File(pesummary) as old, h5py.File(tmp_path / "out.h5") as new:
        for label in LABELS:
            alone = precessa("posterior", "in.h5", "--table", label)
            given, found = (file[f"{label}/posterior_samples"] for file in (old, new))
            assert set(found.dtype.names) == set(alone.rows[0]) - {"status"} | {"precessa_status"}
            for name in found.dtype.names[:-1]:
                np.testing.assert_array_equal(found[name], alone.numbers(name))
            np.testing.assert_array_equal(found["final_spin_input"], given["final_spin"])
            words = found.attrs["precessa_status_names"].split(",")
            assert [words[int(code)] for code in found["precessa_status"]] == alone.text("status")
            np.testing.assert_array_equal(new[f"{label}/psds/H1"], 1)

    precessa("posterior", "out.h5", "--table", LABELS[0], "--method=hybrid", "-o", "again.h5")
    with h5py.File(tmp_path / "out.h5") as old, h5py.File(tmp_path / "again.h5") as new:
        given, found = (file[f"{LABELS[0]}/posterior_samples"][:] for file in (old, new))
        np.testing.assert_array_equal(found["tilt_1_infinity_input"], given["tilt_1_infinity"])
        np.testing.assert_array_equal(found["final_spin_input"], given["final_spin_input"])
        np.testing.assert_array_equal(found["final_spin_input_input"], given["final_spin"])
        np.testing.assert_array_equal(*(f[f"{LABELS[1]}/posterior_samples"] for f in (old, new)))


@pytest.mark.parametrize(
    ("ending", "options"), [(".dat", []), (".csv.gz", ["--resume"]), (".h5", ["--plain"])]
)
def test_other_outputs_get_a_file_for_each(precessa, pesummary, tmp_path, ending, options):
    precessa("posterior", "in.h5", "-o", "out" + ending, *options)
    assert names_in(tmp_path) == ["in.h5", "out_C01_Other" + ending, "out_C01_XPHM" + ending]
    written = precessa("describe", "out_C01_Other" + ending, "--from=15Hz")
    alone = precessa("posterior", "in.h5", "--table=C01:Other")
    assert written.text("final_mass") == alone.text("final_mass")


def test_chains_are_filled_in_turn(precessa, tmp_path):
    with h5py.File(tmp_path / "in.h5", "w") as file:
        for chain, rows in enumerate((7, 5)):
            file[f"run/mcmc_chains/chain_{chain}"] = records(samples(rows, chain))
    precessa("posterior", "in.h5", "--from=20Hz", "-o", "out.h5")
    with h5py.File(tmp_path / "out.h5") as file:
        found = np.concatenate([chain["final_mass"] for chain in file["run/mcmc_chains"].values()])
    expected = precessa("posterior", "in.h5", "--from=20Hz").numbers("final_mass")
    np.testing.assert_array_equal(found, expected)


def test_an_analysis_that_cannot_be_done_is_named_and_left_as_it_was(precessa, pesummary, tmp_path):
    with h5py.File(pesummary, "r+") as file:
        del file["C01:Other/meta_data"]
    report = precessa("posterior", "in.h5", "-o", "out.h5", "--quiet", status=3).stderr
    assert "the analysis C01:Other was not done" in report and "--from" in report
    with h5py.File(tmp_path / "out.h5") as file:
        assert "final_mass" in file["C01:XPHM/posterior_samples"].dtype.names
        assert file["C01:Other/posterior_samples"].dtype.names == tuple(samples(1))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "holds 2 analyses: add -o FILE"),
        (["-o", "in.h5"], "is the input"),
        (["-o", "out.h5", "--where", "a_1<0.3"], "takes no --where: drop it, or add --plain"),
        (["-o", "out.h5", "--resume"], "takes no --resume"),
        (["-o", "out.h5", "--table", "C02"], "has no table 'C02'"),
        (["-o", "missing/out.h5"], "cannot write missing/out.h5"),
    ],
)
def test_refusals_leave_no_file(precessa, pesummary, tmp_path, options, cause):
    assert cause in precessa("posterior", "in.h5", *options, status=2).stderr
    assert names_in(tmp_path) == ["in.h5"]


def test_ranks_give_the_same_copy_and_medians(program, precessa, pesummary, tmp_path):
    one = precessa("posterior", "in.h5", "-o", "1.h5", "--threads=2").stderr
    _, three = finish(start(program, tmp_path, "posterior", "in.h5", "-o", "3.h5", ranks=3))
    assert filecmp.cmp(tmp_path / "1.h5", tmp_path / "3.h5", shallow=False)
    assert "on 3 ranks" in three
    assert re.findall(r"^  .*", one, re.MULTILINE) == re.findall(r"^  .*", three, re.MULTILINE)


@pytest.mark.parametrize("scale", [0.01, 1, 1e3, 1e7])
@pytest.mark.parametrize("is_weighted", [False, True])
def test_medians_are_exact_to_the_digits_printed(precessa, scale, is_weighted):
    columns = samples(200, reference_frequency=20 / scale)
    columns |= {name: columns[name] * scale for name in ("mass_1", "mass_2")}
    weights = np.random.default_rng(1).exponential(size=200) ** 4 if is_weighted else None
    columns |= {"weights": weights} if is_weighted else {}
    result = precessa("posterior", "-", stdin=table(**columns))
    heading, _, lines = result.stderr.partition("median")[2].partition("\n")
    assert ("weighted by weight" in heading) == is_weighted
    assert len(lines.splitlines()) == 10
    for name, *printed in map(str.split, lines.splitlines()):
        exact = np.quantile(
            result.numbers(name), [0.5, 0.05, 0.95], weights=weights, method="inverted_cdf"
        )
        rounded = [float(f"{x:.4f}" if abs(x) < 1 else f"{x:.3e}") for x in exact]
        assert list(map(float, printed)) == rounded, name


@pytest.mark.skipif(SANITIZED, reason="the sanitizer holds on to freed memory")
def test_memory_does_not_grow_with_the_samples(program, tmp_path):
    def peak(rows):
        aligned = samples(rows, tilt_1=np.zeros(rows), tilt_2=np.zeros(rows))  # which are quick
        with h5py.File(tmp_path / "in.h5", "w") as file:
            file["run/posterior_samples"] = records(aligned)
        run = ["posterior", "in.h5", "--from=60Hz", "--threads=1", "-o", "out.h5"]
        with start(program, tmp_path, *run) as process:
            _, status, usage = os.wait4(process.pid, 0)
        assert status == 0
        return usage.ru_maxrss

    assert peak(120_000) < 1.1 * peak(20_000)
