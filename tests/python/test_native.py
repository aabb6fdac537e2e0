"""The native interface: the program's results, from whatever a user holds."""

import re
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import precessa

BINARY = dict(q=0.5, chi1=0.8, chi2=0.6, theta1=1.0, theta2=2.0, deltaphi=0.5, r=100.0)


def assert_same(table, other):
    assert list(table) == list(other)
    for name, column in table.items():
        np.testing.assert_array_equal(column, np.array(other[name]).astype(column.dtype), name)


@pytest.fixture(scope="module")
def population():
    return precessa.generate(1500, seed=3)


def test_generate_and_read_equal_the_program(program, population, tmp_path):
    assert_same(population, program("generate", "-n", 1500, "--seed", 3))
    for name in ("binaries.csv", "binaries.h5"):
        program("generate", "-n", 1500, "--seed", 3, "-o", tmp_path / name)
        assert_same(precessa.read(tmp_path / name), population)
    drawn = precessa.generate(5, set={"chi1": "beta:2:5", "r": 300})
    assert_same(drawn, program("generate", "-n", 5, "--set", "chi1=beta:2:5", "--set", "r=300"))


@pytest.mark.parametrize(
    "command, keywords, options",
    [
        ("evolve", dict(to=10, seed=7), "--to 10 --seed 7"),
        ("evolve", dict(to=[1e3, np.inf], samples=2), "--to 1e3,inf --samples 2"),
        ("evolve", dict(to=10, from_=500, columns="all"), "--to 10 --from 500 --columns all"),
        (
            "evolve",
            dict(to=20, method="rk45", tolerance=1e-6),
            "--to 20 --method rk45 --tolerance 1e-6",
        ),
        (
            "evolve",
            dict(to=20, method="hybrid", switch=30, flux_order=2),
            "--to 20 --method hybrid --switch 30 --flux-order 2",
        ),
        (
            "evolve",
            dict(to="20Hz", set={"total_mass": 60}, frequency_model="paper"),
            "--to 20Hz --set total_mass=60 --frequency-model paper",
        ),
        ("describe", dict(columns=["tau", "morphology"]), "--columns tau,morphology"),
        ("cycle", dict(steps=2, vectors=True), "--steps 2 --vectors"),
    ],
)
def test_results_equal_the_programs_bit_for_bit(program, tmp_path, command, keywords, options):
    path = tmp_path / "binaries.csv"
    program("generate", "-n", 400, "-o", path)
    expected = program(command, path, *options.split())
    assert_same(getattr(precessa, command)(precessa.generate(400), **keywords), expected)
    assert_same(getattr(precessa, command)(path, **keywords), expected)


def test_every_kind_of_table_gives_the_same(population):
    expected = precessa.evolve(population, to=10)
    frame = pd.DataFrame(population)
    for table in [
        frame,
        frame.to_records(index=False),
        frame.astype(object),
        frame.astype("Float64"),
        {name: list(column) for name, column in population.items()},
        {name: column.astype(">f8") for name, column in population.items()},
        {name: column[::-1].copy()[::-1] for name, column in population.items()},
    ]:
        assert_same(precessa.evolve(table, to=10), expected)
    assert_same(precessa.evolve(**population, to=10), expected)


def test_narrow_types_are_widened():
    narrow = BINARY | dict(q=np.float32(0.5), theta1=np.int8(1), theta2=np.uint16(2), r=100)
    assert_same(precessa.evolve(narrow, to=10), precessa.evolve(BINARY, to=10))


def test_columns_broadcast_and_keep_their_shape():
    q, chi1 = np.linspace(0.2, 1, 3)[:, None], np.linspace(0, 1, 4)
    grid = precessa.evolve(BINARY, q=q, chi1=chi1, to=[50, 10])
    flat = precessa.evolve(BINARY, q=np.repeat(q, 4), chi1=np.tile(chi1, 3), to=[50, 10])
    assert {column.shape for column in grid.values()} == {(3, 4, 2)}
    assert_same({name: column.ravel() for name, column in grid.items()}, flat)
    assert precessa.evolve(BINARY, q=[], to=10)["theta1"].shape == (0,)
    assert list(precessa.evolve(BINARY, stop=[20, 30], to="column:stop")["r"]) == [20, 30]


def test_unchanged_columns_are_shared_and_protected(population):
    before = {name: column.copy() for name, column in population.items()}
    evolved = precessa.evolve(population, to=10)
    assert np.shares_memory(evolved["q"], population["q"])
    assert np.shares_memory(evolved["theta1_initial"], population["theta1"])
    assert not evolved["q"].flags.writeable and population["q"].flags.writeable
    assert_same(population, before)


def test_other_columns_are_carried():
    own = {
        "id": np.array([2**63 + 1, 5], dtype=np.uint64),
        "name": np.array(["GW150914", "né"]),
        "seen": np.array(["2015-09-14", "2019-05-21"], dtype="datetime64[D]"),
    }
    evolved = precessa.evolve(BINARY | own, to=10)
    assert_same({name: evolved[name] for name in own}, own)
    assert evolved["seen"].dtype == own["seen"].dtype
    assert list(precessa.evolve(BINARY | own, to=[20, 10])["name"][1:3]) == ["GW150914", "né"]


def test_failed_rows_give_one_warning_and_a_status():
    chi1 = np.ma.array([0.5, 1.5, 0.5, 0.5], mask=[0, 0, 1, 0])
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        evolved = precessa.evolve(BINARY, chi1=chi1, to=10)
    (warning,) = seen
    assert warning.category is precessa.FailedRowsWarning and warning.filename == __file__
    assert "2 rows failed" in str(warning.message)
    assert "index 1, column chi1 is '1.5'" in str(warning.message)
    assert list(evolved["status"]) == ["ok", "bad_chi1", "bad_chi1", "ok"]
    assert list(np.isnan(evolved["theta1"])) == [False, True, True, False]


@pytest.mark.parametrize(
    "binaries, keywords, error, advice",
    [
        (BINARY, dict(metod="rk45"), TypeError, "'metod'"),
        (BINARY, dict(tolerence=1e-3), TypeError, "did you mean 'tolerance'"),
        (BINARY, dict(chi_1=0.1), TypeError, "did you mean 'chi1'"),
        (BINARY, dict(method="rk46"), ValueError, "did you mean 'rk45'"),
        (BINARY, dict(tolerance=1e-3), ValueError, "takes no tolerance=: drop it, or add method="),
        (BINARY, dict(columns=["chip_rm"]), ValueError, "did you mean 'chip_rms'"),
        (BINARY, dict(seed=-1), ValueError, "seed: '-1' is not a whole number"),
        (BINARY, dict(to=None), ValueError, "to=10"),
        (BINARY, dict(vectors="False"), ValueError, "True or False"),
        (BINARY, dict(to=np.array([[10], [20]])), ValueError, "not a matrix"),
        (BINARY, dict(set={"chi1": 2}), ValueError, "set={'chi1': '2'}: chi1 must"),
        (BINARY, dict(units={"theta1": "Rsun"}), ValueError, "units['theta1']: 'Rsun'"),
        (
            BINARY | dict(f_ref=5, total_mass=60),
            dict(method="orbit", model="lvk"),
            ValueError,
            "from_='column:r'",
        ),
        (BINARY, dict(threads=0), ValueError, "threads must be"),
        (BINARY, dict(q=[1, 1], r=[9, 9, 9]), ValueError, "q (2,), r (3,)"),
        ({k: v for k, v in BINARY.items() if k != "r"}, {}, ValueError, "from_="),
        (np.zeros((3, 7)), {}, TypeError, "a dict of arrays"),
        (None, {}, TypeError, "give binaries"),
        ("missing.csv", {}, FileNotFoundError, "missing.csv"),
        (__file__, dict(q=0.5), TypeError, "set={'q'"),
    ],
)
def test_misuse_says_what_to_do(binaries, keywords, error, advice):
    with pytest.raises(error, match=re.escape(advice)):
        precessa.evolve(binaries, **{"to": 10, **keywords})


def test_python_threads_get_the_same_results(population):
    with ThreadPoolExecutor(4) as pool:
        results = list(
            pool.map(lambda seed: precessa.evolve(population, to=10, seed=seed), range(8))
        )
    for seed, result in enumerate(results):
        assert_same(result, precessa.evolve(population, to=10, seed=seed))


def test_multiprocessing_after_the_threads_have_started(script):
    script("""
import multiprocessing
import precessa

def work(seed):
    binaries = precessa.generate(3000, seed=seed)
    return precessa.evolve(binaries, to=10, method="hybrid", switch=11)["theta1"].tobytes()

if __name__ == "__main__":
    assert precessa.info()["threads"] == "2"
    expected = [work(0), work(1)]
    for method in ("fork", "spawn"):
        with multiprocessing.get_context(method).Pool(2) as pool:
            assert pool.map(work, [0, 1]) == expected
    assert work(0) == expected[0]
""")


# The timer's thread can only send the signal if the run has released the GIL.
INTERRUPTED = """
import os, signal, threading
import precessa

signal.signal(signal.SIGINT, signal.default_int_handler)
binaries = precessa.generate(1_000_000)
threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    precessa.evolve(binaries, to=10, method="rk45", steps=5000)
except KeyboardInterrupt:
"""


def test_ctrl_c_stops_a_long_run_and_the_next_one_works(script):
    again = "    print(precessa.evolve(precessa.generate(1), to=10)['status'][0])\n"
    assert script(INTERRUPTED + again) == "ok\n"


def test_the_process_ends_cleanly_right_after_ctrl_c(script):
    script(INTERRUPTED + "    pass\n")


def test_the_first_call_may_choose_the_threads(script):
    printed = script("""
import precessa
precessa.generate(1, threads=1)
print(precessa.info()["threads"])
try:
    precessa.generate(1, threads=2)
except ValueError as error:
    print(error)
""")
    assert printed.startswith("1\nthreads=2: this process already runs 1")


def test_numpy_is_the_only_dependency(script):
    script("""
import sys
sys.modules.update(dict.fromkeys(["scipy", "pandas", "matplotlib", "h5py", "precession"]))
import precessa.compat.eccentricity, precessa.lvk
""")


def test_read_warns_of_a_cell_that_is_no_number(tmp_path):
    pd.DataFrame(BINARY | {"chi1": [0.8, "high"]}).to_csv(tmp_path / "in.csv", index=False)
    with pytest.warns(precessa.InputWarning, match="row 2, column chi1 is 'high'"):
        assert np.isnan(precessa.read(tmp_path / "in.csv")["chi1"]).tolist() == [False, True]


def test_a_start_from_a_column_that_is_a_keyword():
    assert precessa.describe(**BINARY, from_="column:r0", r0=[20, 30])["r"].tolist() == [20, 30]


def test_the_parts_of_a_table_get_the_draws_of_the_whole(population):
    options = dict(to=[20, 10], samples=2, columns="remnant_kick", set={"chi1": "beta:2:5"})
    whole = precessa.evolve(population, **options)
    part = precessa.evolve({k: v[700:] for k, v in population.items()}, first_row=700, **options)
    assert_same(part, {name: column[4 * 700 :] for name, column in whole.items()})
    tail = precessa.generate(800, seed=3, first_row=700)
    assert_same(tail, {name: column[700:] for name, column in population.items()})


def test_no_seed_is_a_fresh_one_that_can_be_repeated():
    first, second = (precessa.evolve(BINARY, to=10, seed=None) for _ in range(2))
    assert first["deltaphi"] != second["deltaphi"]
    assert_same(precessa.evolve(BINARY, to=10, seed=first.seed), first)


@pytest.mark.parametrize("stops", [[10], [20, 10]])
def test_carried_columns_keep_their_kind(stops):
    own = {
        "keep": np.array([True, False]),
        "seen": np.array(["2015-09-14", "NaT"], dtype="datetime64[D]"),
        "thing": np.array([None, "\ud800"], dtype=object),
        "masked": np.ma.array([2**62 + 1, 3], mask=[0, 1]),
        "nullable": pd.Series([2**62 + 1, None], dtype="Int64"),
    }
    evolved = {k: v[:: len(stops)] for k, v in precessa.evolve(BINARY | own, to=stops).items()}
    for name in "keep", "seen", "thing":
        np.testing.assert_array_equal(evolved[name], own[name], strict=True)
    assert evolved["masked"].tolist() == [2**62 + 1, None]
    assert evolved["nullable"][0] == 2**62 + 1 and evolved["nullable"][1] is pd.NA


@pytest.mark.parametrize("dtype", [int, object, str])
def test_a_masked_value_of_any_kind_fails_its_row(dtype):
    r = np.ma.array(np.array([100, 200]).astype(dtype), mask=[0, 1])
    with pytest.warns(precessa.FailedRowsWarning):
        assert precessa.describe(BINARY, r=r)["status"].tolist() == ["ok", "bad_r"]


def test_a_start_as_a_keyword_overrides_the_tables():
    spins = {name: value for name, value in BINARY.items() if name != "r"} | {"total_mass": 60}
    at_20_hz = precessa.describe(spins, f_ref=20)
    assert precessa.describe(at_20_hz, f_ref=5)["r"] == precessa.describe(spins, f_ref=5)["r"]
    assert precessa.describe(BINARY, a=50, e=0.5)["semi_latus_rectum"] == 37.5


def test_python_ends_while_a_daemon_calls(script):
    source = """
import threading, time
import precessa

def keep_calling():
    while True:
        precessa.generate(20000)

threading.Thread(target=keep_calling, daemon=True).start()
time.sleep(0.05)
print("done")
"""
    assert [script(source) for _ in range(4)] == ["done\n"] * 4


def test_one_binary_has_the_bits_of_many():
    many = precessa.generate(40)
    whole = precessa.evolve(many, to=10, columns="remnant_kick")
    for row in range(0, 40, 13):
        one = {name: float(column[row]) for name, column in many.items()}
        alone = precessa.evolve(one, to=10, columns="remnant_kick", first_row=row)
        assert {name: alone[name][0] for name in whole} == {n: whole[n][row] for n in whole}


def test_a_fork_while_another_thread_reads(script, program, tmp_path):
    program("generate", "-n", 20000, "-o", tmp_path / "in.h5")
    script(f"""
import os, signal, threading, warnings
import precessa

warnings.simplefilter("ignore", DeprecationWarning)
path, done = {str(tmp_path / "in.h5")!r}, threading.Event()
def keep_reading():
    while not done.is_set():
        precessa.read(path)

threading.Thread(target=keep_reading, daemon=True).start()
for _ in range(30):
    done.wait(0.003)
    if (child := os.fork()) == 0:
        signal.alarm(60)
        os._exit(len(precessa.read(path)["q"]) != 20000)
    assert os.waitpid(child, 0)[1] == 0
done.set()
""")
