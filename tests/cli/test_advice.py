"""Common first mistakes get a message that leads on."""

import pytest


def test_a_part_of_a_name_gets_the_names_that_have_it(precessa):
    said = precessa("describe", "-n", 1, "--columns", "chip", status=2).stderr
    assert "'chip_averaged'" in said and "kappa" not in said


@pytest.mark.parametrize("command", [["posterior", "-"], ["evolve", "-", "--to", "20Hz"]])
def test_the_advice_on_a_missing_mass_works(precessa, command):
    binary = "q,chi1,chi2,theta1,theta2,deltaphi,r\n0.5,0.3,0.4,1,2,3,30\n"
    said = precessa(*command, stdin=binary, status=2).stderr
    assert said.count("deltaphi") == 1 and "\x1f" not in said
    assert len(precessa(*command, *said.split()[-2:], stdin=binary).rows) == 1
