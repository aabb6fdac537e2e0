"""--cite names the papers behind a run, and no others."""

import re

import pytest

PAPER, LVK, ECCENTRIC, PETERS = "Gerosa,", "Johnson-McDaniel,", "Fumagalli", "Peters"
REMNANT = {"Barausse,", "Hofmann,", "Gerosa"}
CATALOGUE = {LVK, "Thomas,", "Hofmann,", "Gerosa", "Jimenez-Forteza", "Keitel", "Healy"}
BINARY = "q,chi1,chi2,theta1,theta2,deltaphi,total_mass,{}\n0.5,0.3,0,1,2,3,20,{}\n"


def cited(precessa, tmp_path, command, names="r", values="30"):
    path = tmp_path / "binary.csv"
    path.write_text(BINARY.format(names, values))
    name, *options = command.split()
    said = precessa(name, path, *options, "--cite", "--quiet").stderr
    return {line.split()[0] for line in said.partition("for this run:\n")[2].splitlines()}


@pytest.mark.parametrize(
    ("command", "names", "values", "others"),
    [
        ("evolve --to 10", "r", "30", set()),
        ("evolve --to 10 --method orbit", "r", "30", set()),
        ("evolve --to 10 --columns t", "r", "30", {PETERS}),
        ("evolve --to 20Hz", "r", "300", {LVK}),
        ("evolve --to 20Hz --frequency-model newtonian", "r", "300", set()),
        ("evolve --to inf --method accelerated --model lvk", "f_ref", "20", {LVK}),
        ("evolve --to 20", "a,e", "30,0.1", {ECCENTRIC, PETERS}),
        ("evolve --to 20 --method orbit", "a,e", "30,0.1", {ECCENTRIC, PETERS, "Klein"}),
        ("evolve --to 20Hz --harmonic wen", "a,e", "300,0.1", {ECCENTRIC, PETERS, "Wen"}),
        ("describe", "r,remnant_mass", "10,1", set()),
        ("describe --columns all", "r", "10", REMNANT),
        ("describe --where remnant_kick>0", "r", "10", {"Gerosa"}),
        ("cycle --steps 2", "r", "30", set()),
        ("merge", "r", "30", REMNANT | {PETERS}),
        ("posterior", "f_ref", "20", CATALOGUE),
        ("posterior", "f_ref,lambda_2", "20,300", CATALOGUE | {"Zappa", "Yagi"}),
        ("posterior --stars-as-black-holes", "f_ref,lambda_2", "20,300", CATALOGUE),
    ],
)
def test_a_run_cites_what_it_used(precessa, tmp_path, command, names, values, others):
    assert cited(precessa, tmp_path, command, names, values) == {PAPER} | others


def test_a_redshift_from_a_distance_cites_its_cosmology(precessa):
    binary = "mass_1_source,mass_2_source,a_1,a_2,tilt_1,tilt_2,phi_12,luminosity_distance\n"
    binary += "30,20,0.3,0.4,1,2,3,400\n"
    for options, paper in [([], "Planck 2015"), (["--cosmology", "Planck18"], "Planck 2018")]:
        said = precessa("describe", "-", "--from", "20Hz", *options, "--cite", stdin=binary).stderr
        assert re.findall(r"Planck 20\d\d", said) == [paper]


def test_every_fit_has_a_paper(precessa, tmp_path):
    listed = precessa("columns").stdout.partition("Written by")[0]
    fits = set(re.findall(r"^  ((?:remnant|final|peak|radiated)_\w+)", listed, re.MULTILINE))
    assert len(fits) > 10
    for name in fits - {"remnant_theta"}:  # which is the tilt of J, and no fit
        assert cited(precessa, tmp_path, f"describe --columns {name}") > {PAPER}, name


def test_citing_changes_no_output(precessa):
    plain, citing = (precessa("generate", "-n", 3, *flag) for flag in ([], ["--cite"]))
    assert plain.stdout == citing.stdout
    assert "arXiv" not in plain.stderr and "arXiv:2304.04801" in citing.stderr
