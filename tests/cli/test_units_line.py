"""A line of units beside the names of a text table, and units within the names."""

import numpy as np
import pytest

NAMES = ["m1", "m2", "chi1", "chi2", "theta1", "theta2", "deltaphi", "a", "e"]
UNITS = ["Msun", "Msun", "", "", "deg", "deg", "deg", "AU", ""]
ROW = ["30", "20", "0.6", "0.4", "1", "2", "3", "0.1", "0"]
A_INITIAL = 202621.338  # by astropy's constants


def table(*lines, separator=","):
    return "".join(separator.join(line) + "\n" for line in lines)


def commented(cells, mark="# "):
    return [mark + cells[0], *cells[1:]]


def filled(nothing):
    return [unit or nothing for unit in UNITS]


BRACKETED = [f"[{unit}]" for unit in UNITS]
DASHES = ["---"] * len(NAMES)
LAYOUTS = {
    "below": table(NAMES, UNITS, ROW),
    "above": table(UNITS, NAMES, ROW),
    "in a comment below": table(NAMES, commented(UNITS), ROW),
    "in a comment above": table(commented(UNITS), NAMES, ROW),
    "below commented names": table(commented(NAMES), UNITS, ROW),
    "both commented": table(commented(NAMES), commented(BRACKETED), ROW, separator=" "),
    "with a label": table(NAMES, commented(filled("-"), "# units: "), ROW, separator=" "),
    "ones": table(NAMES, filled("1"), ROW, separator="\t"),
    "pint": table(NAMES, ["solar_mass", *filled("dimensionless")[1:]], ROW),
    "decimal commas": table(NAMES, UNITS, ROW, separator=";").replace(".", ","),
    "above a rule": table(NAMES, filled("-"), DASHES, ROW, separator=" "),
}
WITHIN = {
    form: [
        form.format(name, unit) if unit else name for name, unit in zip(NAMES, UNITS, strict=True)
    ]
    for form in ("{}({})", "{}/{}")
}
LAYOUTS |= {form: table(names, ROW) for form, names in WITHIN.items()}
LAYOUTS["Markdown"] = table(
    *(["", *line, ""] for line in (WITHIN["{}({})"], DASHES, ROW)), separator="|"
)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_units_are_used(precessa, layout):
    result = precessa("evolve", "-", "--to", 100, stdin=LAYOUTS[layout])
    np.testing.assert_allclose(result.numbers("a_initial"), [A_INITIAL])
    np.testing.assert_allclose(result.numbers("theta2_initial"), [np.radians(2)])
    assert "warning" not in result.stderr


def test_an_unknown_unit_is_refused(precessa):
    text = table(NAMES, [*UNITS[:4], "turns", *UNITS[5:]], ROW)
    assert "'turns'" in precessa("evolve", "-", "--to", 100, stdin=text, status=2).stderr


def test_rows_keep_their_line_numbers(precessa):
    text = table(NAMES, UNITS, ROW, ROW[:3])
    assert "line 4" in precessa("evolve", "-", "--to", 100, stdin=text, status=2).stderr


OURS = ["q", "chi1", "chi2", "theta1", "theta2", "deltaphi", "r", "label"]
ONES = ["1"] * 6 + ["inf", "m"]


@pytest.mark.parametrize(
    ("lines", "options"),
    [
        ([["1"] * 7 + ["m"]], ["--from", "inf"]),
        ([["#", "the", "tilts", "are", "not", "deg", "but", "radians"], ONES], []),
    ],
)
def test_rows_and_prose_are_no_units(precessa, lines, options):
    result = precessa("evolve", "-", "--to", 10, *options, stdin=table(OURS, *lines, separator=" "))
    assert result.text("label") == ["m"] and result.numbers("theta2_initial") == [1]
