"""Options, messages and the report."""

import contextlib
import os
import pty
import re
import subprocess

import numpy as np
import pytest


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("evolv", "evolve"),
        ("evolve missing.csv --to 10", "missing.csv: No such file"),
        ("evolve EXAMPLE", "--to is required"),
        ("evolve EXAMPLE --to ten", "'ten' is not a separation"),
        ("evolve EXAMPLE --to 0.5", "above 1"),
        ("evolve EXAMPLE --to 20Hz", "total_mass"),
        ("evolve EXAMPLE --to column:end", "no column 'end'"),
        ("evolve EXAMPLE --to 10 --columns theta1_mim", "did you mean 'theta1_min'"),
        ("evolve EXAMPLE --to 10 --steps 4", "rk45"),
        ("evolve EXAMPLE --to 10 --method rk45 --tolerance 0", "not a positive number"),
        ("evolve EXAMPLE --to 10 --weights w", "no column 'w'"),
        ("evolve EXAMPLE --to 10 -o out.xls", ".csv or .h5"),
        ("evolve EXAMPLE --to 10 -o nowhere/out.csv", "nowhere/out.csv: No such file"),
        ("generate -n 1.5", "not a whole number"),
        ("generate -n 1 --threads 0", "--threads"),
    ],
)
def test_misuse_names_its_cause(precessa, example, arguments, cause):
    result = precessa(*[example if w == "EXAMPLE" else w for w in arguments.split()], status=2)
    assert cause in result.stderr
    assert result.stdout == ""


def test_a_list_of_stops_equals_separate_runs(precessa, example):
    stops = ["1e4", "inf", "10"]
    listed = precessa("evolve", example, "--to", ",".join(stops))
    assert listed.text("binary") == [str(i) for i in range(8) for _ in stops]
    for i, stop in enumerate(stops):
        alone = precessa("evolve", example, "--to", stop)
        assert listed.text("name")[i::3] == alone.text("name")
        assert listed.text("r")[i::3] == alone.text("r")
        np.testing.assert_allclose(
            listed.numbers("kappa")[i::3], alone.numbers("kappa"), rtol=1e-13
        )


def test_samples_are_uniform_in_time(precessa):
    """Against dt = d deltachi / |sin theta1 sin theta2 sin deltaphi|, summed over the samples."""
    count = 50_000  # more than a chunk
    table = "q,chi1,chi2,theta1,theta2,deltaphi,r\n0.8,0.9,0.9,0.3,2.8,1,50\n"
    options = ["--to", 20, "--samples", count, "--columns", "deltachi"]
    result = precessa("evolve", "-", *options, stdin=table)
    columns = np.genfromtxt(result.stdout.splitlines(), delimiter=",", names=True)
    assert list(columns["sample"]) == list(range(count))
    assert np.ptp(columns["kappa"]) < 1e-14
    assert abs(np.mean(columns["deltaphi"] > 0) - 0.5) < 0.01
    columns.sort(order="deltachi")
    speed = abs(np.sin(columns["theta1"]) * np.sin(columns["theta2"]) * np.sin(columns["deltaphi"]))
    elapsed = np.cumsum(np.diff(columns["deltachi"]) * 2 / (speed[1:] + speed[:-1]))
    distance = np.abs(elapsed / elapsed[-1] - np.linspace(0, 1, count - 1)).max()
    assert distance < 1.95 / np.sqrt(count)  # Kolmogorov's test, at one in a thousand


def test_the_seed_sets_the_phase_and_nothing_else(precessa, example):
    first, again, other = (precessa("evolve", example, "--to", 10, "--seed", s) for s in (1, 1, 2))
    assert first.stdout == again.stdout
    assert first.text("theta1")[0] != other.text("theta1")[0]
    np.testing.assert_allclose(first.numbers("kappa"), other.numbers("kappa"), rtol=1e-13)


def test_from_replaces_r(precessa, example):
    result = precessa("evolve", example, "--from", "inf", "--to", 10)
    assert set(result.text("r_initial")) == {"inf"}


def test_generate_draws_the_papers_population(precessa):
    count = 20_000
    drawn = np.genfromtxt(precessa("generate", "-n", count).stdout.splitlines(), delimiter=",")[
        1:
    ].T
    q, chi1, chi2, theta1, theta2, deltaphi, r = drawn
    shares = np.array(
        [(x - 0.1) / 0.9 for x in (q, chi1, chi2)]
        + [(1 + x) / 2 for x in (np.cos(theta1), np.cos(theta2), deltaphi / np.pi)]
        + [(np.log10(r) - 1) / 5]
    )
    assert np.abs(np.sort(shares) - np.linspace(0, 1, count)).max() < 1.95 / np.sqrt(count)
    assert np.abs(np.corrcoef(shares) - np.eye(7)).max() < 4 / np.sqrt(count)


def test_the_summary_is_weighted_over_all_chunks(precessa):
    count = 40_000
    header, *rows = precessa("generate", "-n", count).stdout.splitlines()
    weights = np.arange(count) ** 2
    table = f"{header},weight\n" + "".join(f"{r},{w}\n" for r, w in zip(rows, weights, strict=True))
    result = precessa("evolve", "-", "--to", 10, stdin=table)
    assert sum(map(int, re.findall(r"(?:ok|slow_precession) +(\d+)", result.stderr))) == count
    values = result.numbers("chieff")
    mean = np.average(values, weights=weights)
    spread = np.sqrt(np.average((values - mean) ** 2, weights=weights))
    printed = re.search(r"chieff +(\S+) +(\S+)", result.stderr).groups()
    np.testing.assert_allclose(np.array(printed, float), [mean, spread], rtol=1e-4)


def test_quiet_says_nothing(precessa, example):
    assert precessa("evolve", example, "--to", 10, "--quiet").stderr == ""


def test_a_terminal_gets_a_progress_bar(program):
    screen, terminal = pty.openpty()
    shown = b""
    command = [program, "generate", "-n", "1e9"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal) as process:
        os.close(terminal)
        with contextlib.suppress(OSError):
            while not re.search(rb"rows/s.*left", shown):
                shown += os.read(screen, 1000)
        process.terminate()
    os.close(screen)
    assert re.search(rb"\[#* *\] +\d+%.*rows/s, .* left", shown)


def test_columns_and_info(precessa):
    assert re.search(r"kappa +M\^2 +asymptotic", precessa("columns").stdout)
    facts = precessa("info", env={"OMP_NUM_THREADS": "3", "PRECESSA_SIMD": "scalar"}).stdout
    assert re.search(r"SIMD +scalar", facts) and re.search(r"threads +3", facts)
    assert "only: scalar" in precessa("info", env={"PRECESSA_SIMD": "mmx"}, status=2).stderr
