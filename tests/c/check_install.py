"""check_install.py PREFIX PROGRAM: the C library that is installed there, as its users meet it."""

import csv
import io
import math
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "docs/examples/nbody"
PREFIX, PROGRAM = (Path(argument).resolve() for argument in sys.argv[1:])
HEADER = re.sub(r"/\*.*?\*/", "", (PREFIX / "include/precessa.h").read_text(), flags=re.DOTALL)
C = "cc -std=c99 -pedantic -Wall -Wextra -Werror"
FORTRAN = "gfortran -std=f2008 -Wall -Wextra -Werror -fcheck=all -ffpe-trap=invalid,zero,overflow"


def shell(command, stdin=None, statuses=(0,)):
    done = subprocess.run(command, shell=True, input=stdin, capture_output=True, text=True)
    assert done.returncode in statuses, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def run_c(source):
    return shell(f"{C} {source} $(pkg-config --cflags --libs precessa_c) && ./a.out")


def run_fortran(source):
    module = "$(pkg-config --variable=fortran_module precessa_c)"
    return shell(f"{FORTRAN} {module} {source} $(pkg-config --libs precessa_c) && ./a.out")


def program(arguments, *rows):
    lines = [rows[0].keys(), *(row.values() for row in rows)]
    table = "".join(",".join(map(str, line)) + "\n" for line in lines)
    return list(csv.DictReader(io.StringIO(shell(f"{PROGRAM} {arguments}", table, (0, 3)))))


def check_lines(output, expected, tolerance):
    """Each expected line is a label and numbers."""
    for line, (label, *numbers) in zip(output.splitlines(), expected, strict=True):
        assert line.split()[0] == label, (line, label)
        for found, number in zip(map(float, line.split()[1:]), map(float, numbers), strict=True):
            assert math.isclose(found, number, rel_tol=tolerance, abs_tol=tolerance), (
                line,
                numbers,
            )


def check_library():
    (library,) = PREFIX.glob("lib*/**/libprecessa_c.so")
    exported = {line.split()[-1] for line in shell(f"nm -D --defined-only {library}").splitlines()}
    assert exported == set(re.findall(r"(precessa_\w+)\(", HEADER)), exported
    needed = re.findall(r"NEEDED +(\w+)", shell(f"objdump -p {library}"))
    assert set(needed) <= {"libc", "libm", "ld"}, needed


def check_module():
    """Its constants, and the places of its types' members, are those of the header."""
    c = [f'printf("%d\\n", {name});' for name in re.findall(r"PRECESSA_\w{2,}", HEADER)]
    fortran = [f'print "(i0)", {name}' for name in re.findall(r"PRECESSA_\w{2,}", HEADER)]
    variables = []
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", HEADER, re.DOTALL):
        variables.append(f"type({name}), target :: a_{name}")
        for member in re.findall(r"(\w+)(?:\[\d+\])?[,;]", body):
            size = f"sizeof((({name}*)0)->{member})"
            c.append(f'printf("%zu %zu\\n", offsetof({name}, {member}), {size});')
            fortran.append(
                f'print "(i0, 1x, i0)", transfer(c_loc(a_{name}%{member}), 0_c_intptr_t) &\n'
                f"  - transfer(c_loc(a_{name}), 0_c_intptr_t), c_sizeof(a_{name}%{member})"
            )
    assert len(c) > 40
    Path("layout.c").write_text(
        "\n".join(["#include <precessa.h>", "#include <stdio.h>", "int main(void) {", *c, "}\n"])
    )
    uses = ["use iso_c_binding", "use precessa", "implicit none"]
    Path("layout.f90").write_text("\n".join([*uses, *variables, *fortran, "end\n"]))
    assert run_c("layout.c") == run_fortran("layout.f90")


def check_examples():
    """They start at the apoapsis, 0.1 AU out, at 200 km/s."""
    e = 1 - 0.1 * 200**2 / (887.1278674 * 50)
    vectors = {"normal_": (-0.8, 0, 0.6), "chi1": (0.3, -0.4, 0.5), "chi2": (-0.6, 0.1, 0.2)}
    pair = {name + x: v[i] for name, v in vectors.items() for i, x in enumerate("xyz")}
    pair |= {"m1": 30, "m2": 20, "a": 0.1 / (1 + e), "e": e}
    (row,) = program("merge - --seed 7 --units a=AU", pair)
    expected = [
        ["mass", 50 * float(row["remnant_mass"])],
        ["spin", *(row[f"remnant_spin_{x}"] for x in "xyz")],
        ["kick", *(row[f"remnant_velocity_{x}"] for x in "xyz")],
    ]
    shell(f"cmake -S {EXAMPLES} -B host -DCMAKE_PREFIX_PATH={PREFIX} && cmake --build host")
    outputs = [run_c(EXAMPLES / "kick.c"), run_fortran(EXAMPLES / "kick.f90")]
    for output in [*outputs, shell("host/kick_c"), shell("host/kick_fortran")]:
        check_lines(output, expected, 1e-6)
    page = (ROOT / "docs/tutorials/own-code.md").read_text()
    assert outputs[0] in page and (EXAMPLES / "kick.c").read_text() in page


def check_inspirals():
    spins = dict(q=0.5, chi1=0.8, chi2=0.6, theta1=1, theta2=2, deltaphi=0.5, total_mass=40)
    starts = [spins | {"r": 60} | change for change in ({}, {"q": 2}, {"chi1": 2})]
    expected = []
    for method in ("exact", "rk45", "orbit", "hybrid --switch 30", "accelerated"):
        a, b, bad = program(f"evolve - --seed 3 --to 10 --columns t --method {method}", *starts)
        expected.append([bad["status"], a["theta1"], b["theta1"], a["t"], b["t"]])
    for arguments, rows, names in [
        ("describe - --columns all", starts[:2], "status chip_averaged remnant_kick tau"),
        ("evolve - --to 20Hz", [spins | {"a": 60, "e": 0.4}], "status theta1 a e"),
        (
            "evolve - --to 5Hz --method hybrid --model lvk",
            [spins | {"f_ref": 20}],
            "status theta1 r",
        ),
    ]:
        row = program(f"{arguments} --seed 3", *rows)[-1]
        expected.append([row[name] for name in names.split()])
    expected.append([shell(f"{PROGRAM} --version").split()[-1]])
    check_lines(run_fortran(ROOT / "tests/c/inspirals.f90"), expected, 1e-9)


os.environ["PKG_CONFIG_PATH"] = str(next(PREFIX.glob("lib*/**/pkgconfig")))
with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    for check in (check_library, check_module, check_examples, check_inspirals):
        check()
print("the C library and the Fortran module agree with each other and with the program")
