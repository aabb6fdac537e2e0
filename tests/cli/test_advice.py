"""Common first mistakes get a message that leads on."""

import pytest


@pytest.mark.parametrize("part", ["chip", "chi_p"])
def test_a_part_of_a_name_gets_the_names_that_have_it(precessa, part):
    said = precessa("describe", "-n", 1, "--columns", part, status=2).stderr
    assert "'chip_averaged'" in said and "kappa" not in said


@pytest.mark.parametrize("command", [["posterior", "-"], ["evolve", "-", "--to", "20Hz"]])
def test_the_advice_on_a_missing_mass_works(precessa, command):
    binary = "q,chi1,chi2,theta1,theta2,deltaphi,r\n0.5,0.3,0.4,1,2,3,30\n"
    said = precessa(*command, stdin=binary, status=2).stderr
    assert said.count("deltaphi") == 1 and "\x1f" not in said
    assert len(precessa(*command, *said.split()[-2:], stdin=binary).rows) == 1


@pytest.mark.parametrize(
    "parameter, column",
    [("period", "P_orb_days"), ("period", "T_orbit"), ("period", "P_BBH_d"), ("a", "a_BBH_Rsun")],
)
def test_the_advice_starts_from_the_orbit_that_the_table_has(precessa, parameter, column):
    binary = f"m1,m2,chi1,chi2,theta1,theta2,deltaphi,e,{column}\n30,20,0.3,0.4,1,2,3,0.1,5\n"
    said = precessa("evolve", "-", "--to", 10, stdin=binary, status=2).stderr
    assert f"--map {parameter}={column}" in said and "--from" not in said
