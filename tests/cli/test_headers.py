"""Headers that state units or number the columns, and formats that are only named."""

import gzip

import h5py
import numpy as np
import pytest

NAMES = ["q", "chi1", "chi2", "theta1", "theta2", "deltaphi", "total_mass", "a", "e"]
ROWS = [
    [2 / 3, 0.7, 0.5, 1.0, 2.0, 1.1, 60.0, 20.0, 0.3],
    [0.4, 0.35, 0.85, 2.3, 0.6, 2.3831853071795863, 70.0, 35.0, 0.5],
    [0.75, 0.55, 0.3, 0.5, 1.4, 2.4, 21.0, 8.0, 0.1],
]
A_INITIAL = [157047.3, 235571.0, 179482.6]  # by astropy's constants

# The entry of the column a, as PyYAML lays it out or as a person might.
ENTRIES = {
    "one line": "- {name: a, unit: solRad, datatype: float64}",
    "wrapped": "- {name: a, description: 'the orbit''s size, unit: AU, {so}',\n    unit: solRad}",
    "quoted": '- {"name": "\\x61", description: "a \\" b, unit: AU", unit: \'solRad\'}',
    "nested": "- {name: a, meta: {name: b, unit: AU, x: [1, 2]}, unit: solRad, format: it's}",
    "block": "- name: a\n  unit: solRad\n  meta: !!omap\n  - {unit: AU}\n  - name: b\n    unit: pc",
    "block with prose": "-\n  name: a\n  description: 'one\n\n    unit: AU'\n  unit: solRad",
}


def yaml(entry=ENTRIES["one line"], indent=""):
    lines = [f"- {{name: {name}, datatype: float64}}" for name in NAMES]
    lines[6:8] = ["- {name: total_mass, unit: solMass, datatype: float64}", *entry.split("\n")]
    meta = ["meta: !!omap", "- __serialized_columns__:", "    a:", "      unit: {unit: kg}"]
    return ["datatype:", *(indent + line for line in lines), *meta, "schema: astropy-2.0"]


def ecsv(lines, separator=" ", names=NAMES):
    header = [f"# {line}" for line in ["%ECSV 1.0", "---", *lines]]
    return "\n".join(header + [separator.join(map(str, row)) for row in [names, *ROWS]]) + "\n"


@pytest.fixture
def evolve(precessa, tmp_path):
    def run(contents, *options, status=0):
        (tmp_path / "in").write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return precessa("evolve", "in", "--to", 100, *options, status=status)

    return run


ECSV = {
    **{name: ecsv(yaml(entry)) for name, entry in ENTRIES.items()},
    "indented": ecsv(yaml(ENTRIES["block"], "  ")),
    "commas": ecsv(["delimiter: ','", *yaml()], ","),
    "pasted": f"```ecsv\n{ecsv(yaml())}```\n",
    "CRLF": ecsv(yaml()).replace("\n", "\r\n"),
    "CR": ecsv(yaml()).replace("\n", "\r"),
    "packed": gzip.compress(ecsv(yaml()).encode()),
}


@pytest.mark.parametrize("layout", ECSV)
def test_ecsv_gives_its_units(evolve, layout):
    assert evolve(ECSV[layout]).numbers("a_initial") == pytest.approx(A_INITIAL, abs=0.05)


@pytest.mark.parametrize(
    "text, cause",
    [
        (ecsv(yaml("- {name: a, unit: solRad")), "damaged at column 8"),
        (ecsv(yaml("- {name: sep, unit: solRad}")), "no column 'a'"),
        (ecsv(yaml("- {name: a}\n- {name: b}")), "has 10 columns"),
        (ecsv(["columns: none"]), "no list below 'datatype:'"),
    ],
)
def test_ecsv_whose_units_could_be_missed_is_refused(evolve, text, cause):
    (line,) = evolve(text, status=2).stderr.splitlines()
    assert cause in line


@pytest.mark.parametrize("path", ["binaries", "run/__astropy_table__"])
@pytest.mark.parametrize("is_attribute", [False, True])
def test_astropys_hdf5_header_gives_units_and_is_no_table(precessa, tmp_path, path, is_attribute):
    with h5py.File(tmp_path / "in.h5", "w") as file:
        file[path] = np.rec.fromrecords(ROWS, names=NAMES)
        lines = np.array(yaml(ENTRIES["block with prose"]), "S")
        if is_attribute:
            file[path].attrs["__table_column_meta__"] = lines
        else:
            file[path + ".__table_column_meta__"] = lines
    result = precessa("evolve", "in.h5", "--to", 100)
    assert result.numbers("a_initial") == pytest.approx(A_INITIAL, abs=0.05)


def test_a_cell_that_astropy_masked_fails_its_row(precessa, tmp_path):
    rows = [
        (*row[:7], 1000.0, 0.0, is_masked)
        for row, is_masked in zip(ROWS, [False, True, False], strict=True)
    ]
    with h5py.File(tmp_path / "in.h5", "w") as file:
        file["binaries"] = np.rec.fromrecords(rows, names=[*NAMES, "chi2.mask"])
    result = precessa("evolve", "in.h5", "--to", 100, status=3)
    assert result.text("status") == ["ok", "bad_chi2", "ok"]


def test_lines_of_keys_and_values_are_one_row(evolve):
    keys = "".join(
        f"{name:12}= {value}\n" for name, value in zip(NAMES, [*ROWS[0][:7], 1000, 0], strict=True)
    )
    more = 'axis = 0.5, 0, -1  # a comment\nnames = a, b, c\nempty = ""\nq = 0.6666666666666666\n'
    (row,) = evolve("# A run\n" + keys + "#\n" * 3000 + more).rows
    assert [row[name] for name in ("chi1", "axis_z", "names", "empty")] == [
        "0.7",
        "-1",
        "a, b, c",
        "",
    ]
    assert "two columns named 'q'" in evolve(keys + "q = 1\n", status=2).stderr
    table = "".join(
        ",".join(map(str, row)) + "\n" for row in [NAMES, *[[*ROWS[0][:7], 1000, 0]] * 2]
    )
    assert len(evolve(keys + table).rows) == 2


NUMBERED = (
    "#1:q #2:chi1 #3.chi2 #4:theta1 $5:theta2 #6:deltaphi#7:total_mass[MSUN] #8:a[RSUN] #9:e "
    "#10:kick speed[km/s] #11:v[1] #12-13:extra"
)


@pytest.mark.parametrize("above", ["", "# t=0.1 [code units]; all else is in code units\n"])
@pytest.mark.parametrize("separator", [" ", "\t", ","])
def test_cmcs_numbered_header(evolve, precessa, tmp_path, above, separator):
    note = "#NOTE: a note of 13 words is as long as a row is"
    rows = [separator.join(map(str, [*row, 150, 1, 2, 3])) for row in ROWS]
    header = NUMBERED.replace(" #", separator + "#")
    evolve(above + "\n".join([header, note, rows[0], header, *rows[1:]]), "-o", "out.h5")
    with h5py.File(tmp_path / "out.h5") as file:
        assert file["a_initial"][:] == pytest.approx(A_INITIAL, abs=0.05)
        assert file["kick speed"].attrs["units"] == "km/s"
        assert [file[name][0] for name in ("v[1]", "extra_0", "extra_1")] == [1, 2, 3]
    assert "CMC header" in precessa("inspect", "in").stdout


@pytest.mark.parametrize("header", [NUMBERED + "\n#NOTE: none", "# A run\n# " + " ".join(NAMES)])
def test_a_commented_header_may_have_no_rows(evolve, header):
    result = evolve(header + "\n")
    assert result.rows == [] and "chi1" in result.stdout


def test_a_commented_header_below_other_comments(evolve):
    rows = "".join(" ".join(f"{x:.18e}" for x in [*row[:7], 1000, 0]) + "\n" for row in ROWS)
    text = "# Initial seed: 1 of a run with nine words\n# " + " ".join(NAMES) + "\n" + rows
    assert list(evolve(text).numbers("chi2")) == [0.5, 0.85, 0.3]


LIGO_LW = b"<?xml version='1.0'?>\n<!DOCTYPE LIGO_LW SYSTEM 'ligolw_dtd.txt'>\n<LIGO_LW>\n"


@pytest.mark.parametrize(
    "start, name",
    [
        (b"SIMPLE  =                    T / conforms", "FITS"),
        (b"ARROW1\0\0\xff\xff\xff\xff", "Feather (Arrow)"),
        (b"PAR1\x15\x04", "Parquet"),
        (LIGO_LW, "LIGO_LW XML"),
        (b"\xef\xbb\xbf<LIGO_LW>", "LIGO_LW XML"),
    ],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_other_formats_are_named_with_a_conversion(evolve, start, name, pack):
    (line,) = evolve(pack(start), status=2).stderr.splitlines()
    assert f"in is {name}; convert it with: " in line
