"""--histogram against NumPy on the rows of the same run."""

import math
import os

import h5py
import numpy as np
import pytest
from cluster import HISTOGRAMS, SANITIZED, names_in, start

STATE = "q,chi1,chi2,theta1,theta2,deltaphi,r"


def test_weighted_histograms_of_each_stop(precessa, tmp_path):
    precessa("generate", "-n", 20_000, "-o", "in.h5")
    with h5py.File(tmp_path / "in.h5", "r+") as file:
        file["w"] = 10 ** np.random.default_rng(0).uniform(-3, 3, 20_000)
    run = ["evolve", "in.h5", "--to", "1000,10", "--weights", "w"]
    precessa(*run, "-o", "rows.h5")
    precessa(*run, *HISTOGRAMS, "-o", "bins.h5")
    text = precessa(*run, *HISTOGRAMS)
    with h5py.File(tmp_path / "rows.h5") as table, h5py.File(tmp_path / "bins.h5") as bins:
        line, plane = bins["cos_theta1"], bins["q,chieff"]
        np.testing.assert_array_equal(line["x_edges"], np.linspace(-1, 1, 21))
        for stop in (0, 1):
            rows = {name: table[name][stop::2] for name in ("q", "chieff", "theta1", "w")}
            index = np.digitize(np.cos(rows["theta1"]), line["x_edges"]) - 1
            for name, terms in [("weight", rows["w"]), ("weight_squared", rows["w"] ** 2)]:
                exact = [math.fsum(terms[index == i]) for i in range(20)]
                np.testing.assert_allclose(line[name][stop], exact, rtol=4e-16)
            edges = [plane["x_edges"], plane["y_edges"]]
            counts = np.histogram2d(rows["q"], rows["chieff"], edges)[0]
            np.testing.assert_array_equal(plane["count"][stop], counts)
        assert plane.attrs["rows_outside"] == np.sum(np.abs(table["chieff"][:]) > 0.5) > 0
        in_order = np.concatenate([line["weight"][:].ravel(), plane["weight"][:].ravel()])
        np.testing.assert_array_equal(text.numbers("weight"), in_order)


def test_edges_and_rows_that_cannot_count(precessa):
    edges = np.linspace(0.1, 0.7, 7)
    rows = [(x, 0.5, 1) for x in [*edges, *np.nextafter(edges, 0), "inf"]]
    rows += [("nan", 0.5, 1), (0.3, 2, 1), (0.3, 0.5, -1), (0.3, 0.5, "nan")]
    table = "".join(f"0.5,{chi1},0.5,1,1,1,100,{x},{weight}\n" for x, chi1, weight in rows)
    result = precessa(
        "describe", "-", "--histogram", "x:0.1:0.7:6", stdin=f"{STATE},x,weight\n{table}", status=3
    )
    assert result.text("count") == ["2", "2", "2", "2", "2", "3"]
    assert "2 rows outside its range, 4 with no value or weight" in result.stderr


@pytest.mark.parametrize(
    ("histogram", "cause"),
    [
        ("q", "COLUMN:LOW:HIGH:BINS"),
        ("q:1:0:5", "LOW must be below HIGH"),
        ("q:0:inf:5", "not a finite number"),
        ("q:0:1:0", "whole number"),
        ("mass:0:1:5", "no column 'mass'"),
        ("status:0:1:5", "words"),
        ("q:0:1:5000,r:0:1:5000", "bins"),
        ("q:0:1:5,r:0:1:5,chi1:0:1:5", "at most two axes"),
    ],
)
def test_bad_histograms(precessa, example, tmp_path, histogram, cause):
    result = precessa("describe", example, "--histogram", histogram, "-o", "out.h5", status=2)
    assert cause in result.stderr
    assert names_in(tmp_path) == []


def test_an_unwritable_output_stops_the_run_before_the_work(precessa):
    arguments = ["-n", "1e15", "--histogram", "q:0:1:3", "-o", "missing/out.h5"]
    assert "cannot write missing/out.h5" in precessa("generate", *arguments, status=2).stderr


@pytest.mark.skipif(SANITIZED, reason="the sanitizer holds on to freed memory")
def test_memory_does_not_grow_with_the_rows(program, tmp_path):
    def peak(rows):
        arguments = ["-n", rows, "--to", 10, "--histogram", "q:0:1:3", "-o", "out.h5", "--resume"]
        with start(program, tmp_path, "evolve", *arguments) as process:
            _, status, usage = os.wait4(process.pid, 0)
        assert status == 0
        return usage.ru_maxrss

    assert peak("5e6") < 1.1 * peak("1e6")
