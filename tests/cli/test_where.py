"""--where against a mask on the rows of the same run without it."""

import filecmp
import re

import h5py
import numpy as np
import pytest
from cluster import SLOW, finish, interrupt, start

STATE = "q,chi1,chi2,theta1,theta2,deltaphi,r"
BINARY = "0.5,0.6,0.4,1,2,0.5,100"


def table(name, *cells):
    return f"{STATE},{name}\n" + "".join(f"{BINARY},{cell}\n" for cell in cells)


@pytest.fixture
def population(precessa, tmp_path):
    precessa("generate", "-n", 5_003, "-o", "in.h5")
    with h5py.File(tmp_path / "in.h5", "r+") as file:
        file["weight"] = np.random.default_rng(0).uniform(0, 2, 5_003)


def test_kept_rows_have_the_bits_of_the_whole(precessa, tmp_path, population):
    run = ["evolve", "in.h5", "--to", "100,9", "--samples", 2]
    where = ["--where", "q<0.5", "--where", "chip_rms >= 0.3", "--where", "status!=below_r10"]
    precessa(*run, "--columns", "chip_rms", "-o", "all.h5")
    report = precessa(*run, *where, "-o", "some.h5").stderr
    text = precessa(*run, *where)
    with h5py.File(tmp_path / "all.h5") as whole, h5py.File(tmp_path / "some.h5") as some:
        kept = (whole["q"][:] < 0.5) & (whole["chip_rms"][:] >= 0.3) & (whole["r"][:] == 100)
        assert list(some) == list(whole) and 0 < kept.sum() < kept.size / 2
        for name in whole:
            np.testing.assert_array_equal(some[name], whole[name][:][kept], strict=True)
        np.testing.assert_array_equal(text.numbers("deltaphi"), some["deltaphi"])
        assert f"kept {kept.sum()} of {kept.size} rows and left out {(~kept).sum()}\n" in report
        weights = whole["weight"][:]
        assert f"sums to {weights[kept].sum():.6g} of {weights.sum():.6g}" in report
        mean = float(re.search(r"theta1 +(\S+)", report)[1])
        assert mean == pytest.approx(np.average(some["theta1"], weights=some["weight"]), rel=1e-4)


@pytest.mark.parametrize("condition", ["delay_time_years<13.8e9", "status!=longer_than_universe"])
def test_binaries_that_never_merge_are_left_out(precessa, condition):
    wide = "name,m1,m2,chi1,chi2,theta1,theta2,deltaphi,a [AU],e\n"
    wide += "close,30,20,0.6,0.4,1.0,2.0,0.5,0.1,0\nwide,30,20,0.6,0.4,1.0,2.0,0.5,5,0\n"
    run = ["evolve", "-", "--to", "20Hz", "--where", condition]
    assert precessa(*run, stdin=wide).text("name") == ["close"]
    assert precessa(*run, "--histogram", "q:0:1:1", stdin=wide).text("count") == ["1"]


def test_histograms_keep_their_stops(precessa, population):
    run = ["evolve", "in.h5", "--to", "1000,10"]
    rows = precessa(*run)
    bins = precessa(*run, "--where", "theta2>2", "--histogram", "theta1:0:pi:4")
    theta1, theta2, weight = (rows.numbers(name) for name in ("theta1", "theta2", "weight"))
    weight *= theta2 > 2
    expected = [np.histogram(theta1[i::2], 4, (0, np.pi), weights=weight[i::2])[0] for i in (0, 1)]
    np.testing.assert_allclose(bins.numbers("weight"), np.concatenate(expected), rtol=1e-12)


@pytest.mark.parametrize(
    ("condition", "kept"),
    [
        ("x<2", "1"),
        ("x<=2", "1 2.0"),
        ("x > 2", "3 inf"),
        ("x>=2e0", "2.0 3 inf"),
        ("x=2", "2.0"),
        ("x==1,3", "1 3"),
        ("x!=2", "1 3 inf far"),
        ("x=far", "far"),
        ("x<pi", "1 2.0 3"),
    ],
)
def test_relations_and_cells_without_a_value(precessa, condition, kept):
    cells = table("x", 1, 2.0, 3, "inf", "nan", "", "far")
    result = precessa("describe", "-", "--where", condition, stdin=cells)
    assert result.text("x") == kept.split()
    assert f"{2 if '=' in condition and condition[1] in '=!' else 3} had no value" in result.stderr


@pytest.mark.parametrize("output", ["out.csv", "out.h5"])
def test_long_integers_and_names_with_signs(precessa, output):
    cells = table("seed<SN", 2**62, 2**62 + 1, 2**62 + 2)
    precessa("describe", "-", "--where", f"seed<SN={2**62 + 1}", "-o", output, stdin=cells)
    assert precessa("describe", output).text("seed<SN") == [str(2**62 + 1)]


def test_failures_are_reported_though_left_out(precessa):
    cells = f"{STATE}\n{BINARY}\n-{BINARY}\n0.5,0.6,0.4,1,2,0.5,8\n"
    for condition, statuses in [
        ("status=ok", ["ok"]),
        ("status!=failed", ["ok", "below_r10"]),
        ("status=failed,ok", ["ok", "bad_q"]),
    ]:
        result = precessa("evolve", "-", "--to", 20, "--where", condition, stdin=cells, status=3)
        assert result.text("status") == statuses
        assert "1 row failed" in result.stderr


@pytest.mark.parametrize("options", [["-o", "a.h5"], ["-o", "a.h5", "--resume"], ["-o", "a.csv"]])
def test_keeping_nothing_gives_an_empty_table_and_a_warning(precessa, example, tmp_path, options):
    result = precessa("describe", example, "--where", "q>5", "--quiet", *options)
    assert "warning: --where kept 0 of 8 rows" in result.stderr
    if "a.csv" in options:
        assert (tmp_path / "a.csv").read_text().count("\n") == 1
    else:
        with h5py.File(tmp_path / "a.h5") as file:
            assert file["q"].shape == (0,)


@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ("q", "a shell needs the quotes"),
        ("<1", "is not a column, one of"),
        ("q<", "lacks a value"),
        ("q!=nan", "NaN meets no condition"),
        ("r<20Hz", "in the unit of the column"),
        ("q<1,2", "needs one number"),
        ("0.1<q<0.5", "each condition by itself"),
        ("mass>1", "no column 'mass'"),
        ("q=ok", "holds numbers"),
        ("status<3", "holds words"),
        ("status=below_r1", "did you mean 'below_r10'"),
    ],
)
def test_bad_conditions(precessa, example, condition, cause):
    result = precessa("evolve", example, "--to", 10, "--where", condition, status=2)
    assert cause in result.stderr and result.stdout == ""


@pytest.mark.parametrize("extension", ["h5", "csv"])
def test_ranks_threads_and_resuming_give_the_same(program, precessa, tmp_path, extension):
    precessa("generate", "-n", 12_001, "-o", "in.h5")
    run = [*SLOW[:-2], "--tolerance", 1, "--where", "theta1<1", "--where", "binary>=1500"]
    output = f"out.{extension}"

    def check(report):
        assert filecmp.cmp(tmp_path / f"whole.{extension}", tmp_path / output, shallow=False)
        assert report[report.index("\n  ok") :] == whole[whole.index("\n  ok") :]
        (tmp_path / output).unlink()

    whole = precessa(*run, "--threads", 2, "-o", f"whole.{extension}").stderr
    interrupt(program, tmp_path, *run, "--threads", 1, output=output)
    report = finish(start(program, tmp_path, *run, "-o", output, "--resume", ranks=3))[1]
    assert "resuming after" in report
    check(report)
    check(finish(start(program, tmp_path, *run, "-o", output, ranks=2))[1])
