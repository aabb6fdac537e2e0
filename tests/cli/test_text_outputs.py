"""Text outputs other than plain CSV."""

import csv
import gzip
import json
import zlib

import numpy as np
import pytest
from cluster import SANITIZED, SLOW, finish, interrupt, start

SEPARATORS = {".csv": ",", ".tsv": "\t", ".dat": " ", ".txt": " "}
TEXTS = ["# 1", "NGC 104", "", " a\tb ", 'a "b"', "two\nlines", "a,b;c|d", "=1 + 1", "é"]


@pytest.mark.parametrize("packing", ["", ".gz"])
@pytest.mark.parametrize("extension", SEPARATORS)
def test_the_same_table_as_csv(precessa, tmp_path, extension, packing):
    with (tmp_path / "in.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(
            [["first name", "q", "chi1", "chi2", "theta1", "theta2", "deltaphi", "r", "last"]]
            + [[text, 0.5, 0.6, 0.4, 1, 2, 0.5, 100, text] for text in TEXTS]
        )
    name = "out" + extension + packing
    expected = precessa("describe", "in.csv", "--columns", "chieff")
    precessa("describe", "in.csv", "--columns", "chieff", "-o", name)
    opener = gzip.open if packing else open
    with opener(tmp_path / name, "rt", newline="", encoding="utf-8") as file:
        assert list(csv.DictReader(file, delimiter=SEPARATORS[extension])) == expected.rows
    again = precessa("describe", name, "--columns", "chieff")
    assert again.text("first name") == again.text("last") == expected.text("last")
    assert len(again.rows) == len(TEXTS)


def test_dat_opens_as_pesummary_opens_it(precessa, root, tmp_path):
    run = ("evolve", root / "docs/examples/posterior.dat", "--from", "20Hz", "--to", "inf")
    expected = precessa(*run)
    precessa(*run, "-o", "out.dat")
    table = np.genfromtxt(tmp_path / "out.dat", names=True)
    for name in ("theta1", "r", "r_initial"):
        assert list(table[name]) == list(expected.numbers(name))


def test_a_packed_file_is_one_stream_that_depends_on_nothing_else(precessa, tmp_path):
    draw = ("generate", "-n", 40000)
    precessa(*draw, "-o", "a.dat")
    precessa(*draw, "-o", "a.dat.gz", "--threads", 1)
    precessa(*draw, "-o", "b.DAT.GZ", "--threads", 3, "--resume")
    packed, plain = (tmp_path / "a.dat.gz").read_bytes(), (tmp_path / "a.dat").read_bytes()
    assert packed == (tmp_path / "b.DAT.GZ").read_bytes()
    assert zlib.decompress(packed, wbits=31) == plain
    assert len(packed) < 0.6 * len(plain)


@pytest.mark.parametrize("name, cause", [("a.h5.gz", "only text"), ("a.gz", ".csv or .h5")])
def test_refused_before_the_work(precessa, tmp_path, name, cause):
    assert cause in precessa("generate", "-n", 1, "-o", name, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_a_packed_output_of_json_lines_on_ranks(program, precessa, tmp_path):
    rows = precessa("generate", "-n", 3001).rows
    (tmp_path / "in.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    run = ["evolve", "in.jsonl", "--to", 10, "-o"]
    precessa(*run, "one.tsv.gz")
    finish(start(program, tmp_path, *run, "two.tsv.gz", ranks=2))
    assert (tmp_path / "one.tsv.gz").read_bytes() == (tmp_path / "two.tsv.gz").read_bytes()


def test_a_packed_output_can_be_resumed(program, precessa, tmp_path):
    precessa("generate", "-n", 3001 if SANITIZED else 10_001, "-o", "in.h5")
    precessa(*SLOW, "-o", "whole.dat.gz", status=3)
    interrupt(program, tmp_path, *SLOW, output="out.dat.gz")
    assert "resuming after" in precessa(*SLOW, "-o", "out.dat.gz", "--resume", status=3).stderr
    assert (tmp_path / "out.dat.gz").read_bytes() == (tmp_path / "whole.dat.gz").read_bytes()
