"""The layouts of JSON: pandas', JSON Lines, and a single object."""

import gzip
import io
import json

import h5py
import numpy as np
import pandas as pd
import pytest

WRITERS = {
    orient: lambda frame, orient=orient: frame.to_json(orient=orient)
    for orient in ("columns", "index", "split", "table", "records")
}
WRITERS["lines"] = lambda frame: frame.to_json(orient="records", lines=True)
BINARY = dict(q=0.5, chi1=0.6, chi2=0.4, theta1=1, theta2=2, deltaphi=0.5, r=100)


def binaries(rows):
    random = np.random.default_rng(rows)
    frame = pd.DataFrame({name: random.uniform(0.1, 0.9, rows).round(6) for name in BINARY})
    return frame.assign(r=1000 + np.arange(rows), name=[f'b, "{i}"' for i in range(rows)])


@pytest.fixture
def evolve(precessa, tmp_path):
    def run(contents, *options, status=0):
        (tmp_path / "in").write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return precessa("evolve", "in", "--to", 10, *options, status=status)

    return run


# With 8 rows the table is square. With 12, the label "10" would sort before "2".
@pytest.mark.parametrize("rows", [1, 8, 12])
@pytest.mark.parametrize("layout", WRITERS)
def test_pandas_layouts_give_what_csv_does(evolve, layout, rows):
    frame = binaries(rows)
    assert evolve(WRITERS[layout](frame)).stdout == evolve(frame.to_csv(index=False)).stdout


@pytest.mark.parametrize("labels", [[7, 3, 5], ["GW3", "q", "007"]])
@pytest.mark.parametrize("layout", ["columns", "index", "split", "table"])
def test_labels_of_rows_are_kept_in_the_files_order(evolve, layout, labels):
    result = evolve(WRITERS[layout](binaries(3).set_axis(labels)))
    assert result.text("index") == list(map(str, labels))
    assert result.text("r_initial") == ["1000", "1001", "1002"]


def test_cells_are_matched_by_their_labels(evolve):
    columns = binaries(3).to_dict()
    expected = evolve(json.dumps(columns)).stdout
    columns["r"] = dict(reversed(columns["r"].items()))
    assert evolve(json.dumps(columns)).stdout == expected
    assert evolve(json.dumps({"version": 2, "run": columns})).stdout == expected


@pytest.mark.parametrize("layout", ["columns", "index", "lines"])
def test_more_rows_than_a_table_may_have_columns(precessa, tmp_path, layout):
    frame = binaries(17000).assign(name="x" * 200 if layout == "lines" else "x")  # two buffers
    (tmp_path / "in").write_text(WRITERS[layout](frame))
    result = pd.read_csv(io.StringIO(precessa("describe", "in", "--columns", "chieff").stdout))
    assert result[list(BINARY)].equals(frame[list(BINARY)])


def test_pi_as_pandas_rounds_it(evolve):
    assert evolve(pd.DataFrame([{**BINARY, "theta1": np.pi}]).to_json()).text("status") == ["ok"]


SIMULATION = {**BINARY, "axis": [0.25, 0, "-1"], "bound": "<1e-4", "tags": ["a", "b"]}
SIMULATION["centre"] = {"shift": [1, 2, 3], "boost": [4, 5, 6]}  # which looks like a table


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(SIMULATION, indent=1),
        json.dumps({"metadata": SIMULATION}),
        json.dumps({"BBH:1": SIMULATION, "BBH:2": SIMULATION}),
        json.dumps([SIMULATION]),
        2 * (json.dumps(SIMULATION) + "\n"),
    ],
    ids=["alone", "within", "catalogue", "list", "lines"],
)
def test_an_object_is_a_row_and_its_vectors_are_columns(evolve, text):
    row = evolve(text).rows[0]
    assert [row[f"axis_{axis}"] for axis in "xyz"] == ["0.25", "0", "-1"]
    assert (row["bound"], row["tags"]) == ("<1e-4", '["a","b"]')
    assert row["theta1"] == evolve(pd.DataFrame([BINARY]).to_csv()).rows[0]["theta1"]


def test_settings_beside_a_table_are_no_row(evolve):
    text = json.dumps({"q": 1, "r": 5, "f_ref": 20, "data": binaries(2).to_dict("list")})
    assert evolve(text).text("r_initial") == ["1000", "1001"]


def line(**changes):
    return json.dumps({**BINARY, **changes})


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\n \n"])
def test_json_lines_in_any_order_and_with_gaps(evolve, end):
    lines = [line(), json.dumps(dict(id=2, **BINARY)), line(), line(id=4, q=float("nan"))]
    result = evolve(gzip.compress(end.join(lines).encode()), status=3)
    assert result.text("id") == ["", "2", "", "4"]
    assert [status == "ok" for status in result.text("status")] == [True, True, True, False]


def test_piped_json_lines_keep_their_integers(precessa, tmp_path):
    text = line(id=2**63 + 1) + "\n" + line(id=3)
    precessa("evolve", "-", "--to", 10, "-o", "out.h5", stdin=text)
    with h5py.File(tmp_path / "out.h5") as file:
        assert file["id"][:].tolist() == [2**63 + 1, 3]


REFUSED = {
    "line 3 is truncated": f"{line()}\n{line()}\n{line()[:-9]}",
    "line 1001: 'weight' is new": 1000 * f"{line()}\n" + line(weight=2),
    "with comments or ``` around it": f"// A run\n{line()}",
    "line 2: 'q' is there twice": f'{line()}\n{{"q": 1, {line()[1:]}',
    "line 1001: 'axis' is not three": 1000 * f"{line(axis=[1, 2, 3])}\n" + line(axis=4),
    "line 3: not a JSON object": f"{line()}\n{line()}\n[1]",
    "two columns named 'q'": f'{{"q": 1, {line()[1:]}',
    "column 2: its names differ": '{"q": {"0": 1, "1": 1}, "r": {"0": 20, "2": 20}}',
    "its index has 1": '{"columns": ["q"], "index": [0], "data": [[1], [1]]}',
    "'q' is a list of 2, but 'r' is not": '{"q": [1, 1], "r": [20]}',
    "no names of columns": "[[0.5, 20], [0.5, 30]]",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refused_in_one_line(evolve, cause):
    assert cause in evolve(REFUSED[cause], status=2).stderr.splitlines()[-1]
