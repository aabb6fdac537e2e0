"""Text as people save it, and the limits on what is read."""

import gzip

import h5py
import pytest

LINES = [
    "q,chi1,chi2,theta1,theta2,deltaphi,r,name,weight",
    "0.5,0.6,0.7,1.25,2.5,-3.0,1000.5,größe,0.25",
    "0.75,0.1,0.9,0.5,0.125,1.5,200,b,1.5",
]
CLEAN = "\n".join(LINES) + "\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def each_cell(change):
    return "".join(",".join(map(change, line.split(","))) + "\n" for line in LINES)


SAME = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian, unmarked": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip in two members": gzip.compress(CLEAN[:60].encode()) + gzip.compress(CLEAN[60:].encode()),
    "Excel's Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line break": CLEAN.rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": "  " + CLEAN.replace(",", "   "),
    "numpy.savetxt": "# " + CLEAN.replace(",", " "),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "sep line": "sep=;\n" + GERMAN,
    "quoted decimal commas": each_cell(lambda cell: '"' + cell.replace(".", ",") + '"'),
    "quotes": each_cell(lambda cell: f'"{cell}"'),
    "padding": each_cell(lambda cell: f"  {cell} "),
    "padded quotes": each_cell(lambda cell: f' "{cell}"'),
    "letter case": CLEAN.replace("q,chi1,chi2,theta1", "Q,CHI1,Chi2,Theta1"),
    "comments": '# q and r, "of a run\n' + "\n# it's 5\" wide\n".join(LINES) + "\n#end",
    "blank rows": "\n" + "\n\n,,,,,,,,\n  \n".join(LINES) + "\n\n",
    "title": "Binaries, with q and r\nrun 3,,,,,,,,\n\n" + CLEAN,
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "Fortran": CLEAN.replace("1000.5", "1.0005D+03"),
    "minus sign": CLEAN.replace("-", "\u2212"),
}


@pytest.fixture
def evolve(precessa, tmp_path):
    def run(contents, *options, status=0):
        (tmp_path / "in.txt").write_bytes(
            contents.encode() if isinstance(contents, str) else contents
        )
        return precessa("evolve", "in.txt", "--to", 10, *options, status=status)

    return run


@pytest.mark.parametrize("form", SAME)
def test_same_as_clean(evolve, form):
    assert evolve(SAME[form]).stdout == evolve(CLEAN).stdout


def test_a_code_page_is_asked_for(evolve):
    legacy = CLEAN.encode("cp1252")
    message = evolve(legacy, status=2).stderr
    assert "line 2" in message and "--encoding" in message
    assert evolve(legacy, "--encoding", "windows-1252").stdout == evolve(CLEAN).stdout


def test_a_mark_that_may_part_thousands_is_not_guessed(evolve):
    message = evolve(GERMAN.replace(";200;", ";1.000;"), status=2).stderr
    assert "line 3" in message and "'1.000'" in message
    result = evolve(CLEAN.replace(",", ";").replace(";200;", ";1,000;"), status=3)
    assert result.text("status") == ["ok", "bad_r"] and "'1,000'" in result.stderr


def test_an_empty_cell_fails_its_row_only(evolve):
    assert evolve(CLEAN.replace("0.6", ""), status=3).text("status") == ["bad_chi1", "ok"]


def test_a_spreadsheets_error_is_no_comment_but_a_disabled_row_is(evolve):
    result = evolve(CLEAN.replace("\n0.5,", "\n#N/A,"), status=3)
    assert result.text("status") == ["bad_q", "ok"]
    assert evolve(CLEAN.replace("\n0.5,", "\n#0.5,")).text("name") == ["b"]


def test_a_name_may_start_like_a_comment(evolve):
    table = "".join(
        f"{name},{line}\n" for name, line in zip(["id", "#1", "#2"], LINES, strict=True)
    )
    assert evolve(table).text("id") == ["#1", "#2"]


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "+cmd", "-2+3"])
def test_a_formula_stays_text(evolve, precessa, tmp_path, text):
    first = evolve(CLEAN.replace(",b,", f",{text},").replace("0.25", "-0.25"), "--quiet")
    assert first.text("name")[1] == "'" + text
    assert first.text("weight")[0] == "-0.25"
    precessa("describe", "-", "-o", "out.h5", "--quiet", stdin=first.stdout)
    with h5py.File(tmp_path / "out.h5") as file:
        assert file["name"][1].decode() == text


def zeros_after(start):
    return gzip.compress(start) + gzip.compress(bytes(1 << 24)) * 40


REFUSED = {
    "longer than 16 MB": lambda: "q," + "x" * (24 << 20),
    "over 16384 columns": lambda: ",".join(f"c{i}" for i in range(20000)) + "\n",
    "nested more than 64": lambda: '{"a":' + "[" * 100_000,
    "has over 16384 columns": lambda: "{" + ",".join(f'"{i}":1' for i in range(20000)) + "}",
    "unpacks to over": lambda: zeros_after(b"\x89HDF\r\n\x1a\n"),
    "gzip data end early": lambda: gzip.compress(CLEAN.encode())[:-12],
    "corrupt": lambda: gzip.compress(CLEAN.encode())[:-8] + bytes(8),
    "truncated or is not JSON": lambda: '{"posterior": {"q": [0.5, 0.',
    "not valid UTF-16": lambda: CLEAN.encode("utf-16")[:-1],
    "no line of column names": lambda: "1 2 3\n4 5 6\n",
    "pickle": lambda: b"\x80\x04\x95" + bytes(20),
    "spreadsheet": lambda: b"PK\x03\x04" + bytes(20),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refused_in_one_line(evolve, cause):
    (line,) = evolve(REFUSED[cause](), status=2).stderr.splitlines()
    assert "in.txt" in line and cause in line
