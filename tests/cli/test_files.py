"""Plain CSV and our own HDF5, in and out, and what a failed run leaves behind."""

import csv
import io
import resource
import signal
import subprocess
import time

import h5py
import numpy as np
import pytest

HEADER = "q,chi1,chi2,theta1,theta2,deltaphi,r"
ROW = "0.5,0.6,0.7,1,2,3,100"


def test_csv_and_hdf5_hold_the_same_bits(precessa, tmp_path):
    rows = 70_001  # more than two chunks
    precessa("generate", "-n", rows, "-o", "in.h5")
    precessa("generate", "-n", rows, "-o", "in.csv")
    precessa("evolve", "in.h5", "--to", 10, "-o", "a.csv", "--threads", 1)
    precessa("evolve", "in.csv", "--to", 10, "-o", "b.h5", "--threads", 2)
    text = np.genfromtxt(tmp_path / "a.csv", delimiter=",", names=True)
    with h5py.File(tmp_path / "b.h5") as file:
        assert tuple(file) == text.dtype.names
        assert file["q"].shape == (rows,)
        for name in set(file) - {"status"}:
            np.testing.assert_array_equal(file[name][:], text[name])


def test_hdf5_records_how_it_was_made(precessa, example, tmp_path):
    precessa("evolve", example, "--to", "inf", "--seed", 2**64 - 1, "-o", "out.h5")
    with h5py.File(tmp_path / "out.h5") as file:
        assert file.attrs["precessa_format_version"] == 1
        assert file.attrs["seed"] == 2**64 - 1
        assert "--to inf" in file.attrs["options"]
        assert file.attrs["precessa_version"] in precessa("--version").stdout
        assert [file[name].attrs["units"] for name in ("theta1", "r")] == ["rad", "M"]
        assert file["status"][2] == h5py.check_enum_dtype(file["status"].dtype)["equal_mass_limit"]


def test_format_version_1_still_opens_whole(precessa, root):
    result = precessa("describe", root / "tests/reference/format_version_1.h5")
    assert result.text("name") == ["first", "zweites, ü"]
    assert result.text("id") == ["18446744073709551615", "2"]
    assert result.text("status_input") == ["ok", "equal_mass_limit"]
    assert result.text("theta1_initial") == ["1", "0.25"]
    assert result.text("r") == ["inf", "inf"]


def test_a_later_format_version_is_refused(precessa, tmp_path):
    precessa("generate", "-n", 1, "-o", "in.h5")
    with h5py.File(tmp_path / "in.h5", "r+") as file:
        file.attrs["precessa_format_version"] = 99
    assert "format version 99" in precessa("describe", "in.h5", status=2).stderr


def test_carried_columns_lose_nothing(precessa, tmp_path):
    columns = {
        "text": ['a "b", c', "two\nlines", "ü"],
        "code": ["007", "1", "2"],
        "seed": ["18446744073709551615", "0", "1"],
        "signed": ["-9223372036854775807", "9007199254740993", "1"],
        "late": ["1", "2", "2.5"],
        "a/b": ["1", "2", "3"],
    }
    table = io.StringIO()
    csv.writer(table).writerows(
        [HEADER.split(",") + list(columns)]
        + [ROW.split(",") + list(cells) for cells in zip(*columns.values(), strict=True)]
    )
    precessa("evolve", "-", "--to", 10, "-o", "out.h5", stdin=table.getvalue())
    with h5py.File(tmp_path / "out.h5") as file:
        assert [file[name].dtype.kind for name in ("code", "seed", "signed", "late")] == list(
            "Ouif"
        )
    direct = precessa("evolve", "-", "--to", 10, stdin=table.getvalue())
    for result in direct, precessa("describe", "out.h5"):
        assert {name: result.text(name) for name in columns} == columns


def test_an_output_is_an_input(precessa, example):
    first = precessa("evolve", example, "--to", 100, "--columns", "theta1_min")
    second = precessa("evolve", "-", "--to", 10, stdin=first.stdout)
    assert second.text("theta1_initial") == first.text("theta1")
    assert second.text("theta1_initial_initial") == first.text("theta1_initial")
    assert second.text("theta1_min_initial") == first.text("theta1_min")
    direct = precessa("evolve", example, "--to", 10)
    np.testing.assert_allclose(second.numbers("kappa"), direct.numbers("kappa"), rtol=1e-13)


def test_a_table_may_have_no_rows(precessa, tmp_path):
    precessa("evolve", "-", "--to", 10, "-o", "out.h5", stdin=HEADER + "\n")
    assert precessa("describe", "out.h5").stdout.startswith(HEADER)


def test_a_bad_row_fails_alone(precessa):
    table = f"{HEADER}\n{ROW}\n0.5,1.2,0.7,1,2,3,100\n0.5,0.6,0.7,abc,2,3,100\n{ROW}\n"
    result = precessa("evolve", "-", "--to", 10, "--quiet", stdin=table, status=3)
    assert result.text("status") == ["ok", "bad_chi1", "bad_theta1", "ok"]
    assert list(np.isnan(result.numbers("kappa"))) == [False, True, True, False]
    assert "row 2, column chi1 is '1.2': chi1 must be a number from 0 to 1" in result.stderr
    assert "row 3, column theta1 is 'abc'" in result.stderr


@pytest.mark.parametrize(
    "contents, cause",
    [
        ("", "empty"),
        ("q,chi1,chi2,theta1,theta2,deltaphi\n0.5,0.6,0.7,1,2,3\n", "--from"),
        (f"{HEADER},q\n{ROW},1\n", "'q'"),
        (f"{HEADER}\n" + f"{ROW}\n" * 40_000 + f"{ROW},1,2\n", "line 40002"),
        (f'{HEADER},name\n{ROW},"open\n', "quote"),
    ],
    ids=["empty", "no r", "twice q", "late long row", "open quote"],
)
@pytest.mark.parametrize("output", ["out.csv", "out.h5"])
def test_a_bad_file_is_named_and_harms_nothing(precessa, tmp_path, contents, cause, output):
    (tmp_path / "in.csv").write_text(contents)
    (tmp_path / output).write_text("precious")
    message = precessa("evolve", "in.csv", "--to", 10, "-o", output, "--quiet", status=2).stderr
    assert "in.csv" in message and cause in message
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", output]
    assert (tmp_path / output).read_text() == "precious"


def test_a_truncated_hdf5_file_gets_one_line(precessa, tmp_path):
    precessa("generate", "-n", 1000, "-o", "in.h5")
    (tmp_path / "in.h5").write_bytes((tmp_path / "in.h5").read_bytes()[:20_000])
    (line,) = precessa("evolve", "in.h5", "--to", 10, status=2).stderr.splitlines()
    assert "in.h5" in line and "truncated" in line


def test_the_input_is_never_overwritten(precessa, tmp_path):
    (tmp_path / "in.csv").write_text(f"{HEADER}\n{ROW}\n")
    message = precessa("evolve", "in.csv", "--to", 10, "-o", "./in.csv", status=2).stderr
    assert "is the input" in message


@pytest.mark.parametrize("output", ["out.csv", "out.h5"])
def test_a_full_disk_leaves_nothing(precessa, tmp_path, output):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    result = precessa("generate", "-n", "1e5", "-o", output, status=2, preexec_fn=limit)
    assert result.stderr == f"precessa: cannot write {output}: File too large\n"
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_file(program, tmp_path, stop):
    output = tmp_path / "out.csv"
    output.write_text("precious")
    with subprocess.Popen(
        [program, "generate", "-n", "1e8", "-o", output],
        preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and sum(p.stat().st_size for p in tmp_path.iterdir()) < 1000:
            time.sleep(0.01)
        process.send_signal(stop)
    assert process.returncode == -stop
    assert list(tmp_path.iterdir()) == [output]
    assert output.read_text() == "precious"


def test_an_interrupted_run_leaves_no_copy_of_its_pipe(program, tmp_path):
    with subprocess.Popen(
        [program, "evolve", "-", "--to", "10", "-o", tmp_path / "out.h5"],
        stdin=subprocess.PIPE,
        env={"TMPDIR": str(tmp_path)},
    ) as process:
        process.stdin.write(b"q\n" * 100_000)  # more than a pipe holds, so the copy has begun
        assert list(tmp_path.glob("precessa-*"))
        process.terminate()
        process.wait()
    assert not list(tmp_path.iterdir())
