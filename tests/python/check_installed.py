"""Checks an installation, from its own interpreter and with OMP_NUM_THREADS=2."""

import importlib.metadata
import re
import subprocess
import sys
from pathlib import Path

import precessa
import precessa.compat.eccentricity

package, program = Path(precessa.__file__).parent, Path(sys.executable).with_name("precessa")
assert package.is_relative_to(sys.prefix), package
assert (package / "py.typed").exists() and (package / "_engine.pyi").exists()
assert importlib.metadata.version("precessa") == precessa.__version__
required = [line for line in importlib.metadata.requires("precessa") if "extra" not in line]
assert len(required) == 1 and required[0].startswith("numpy"), required

facts = precessa.info()
assert facts["threads"] == "2", facts
if re.search(r"\bavx2\b", Path("/proc/cpuinfo").read_text()):
    assert facts["SIMD"].startswith("avx"), facts
told = subprocess.run([program, "info"], capture_output=True, text=True, check=True).stdout
assert facts["SIMD"] in told and re.search(r"threads +2", told), told

subprocess.run([program, "generate", "-n", "5000", "-o", "in.h5", "--quiet"], check=True)
subprocess.run([program, "evolve", "in.h5", "--to", "10", "-o", "out.h5", "--quiet"], check=True)
assert (precessa.evolve("in.h5", to=10)["theta1"] == precessa.read("out.h5")["theta1"]).all()

if "--repaired" in sys.argv:
    # The libraries that every manylinux system has.
    always = r"linux-vdso|ld-linux|lib(c|m|dl|rt|pthread|resolv|z|gcc_s|stdc\+\+)\.so"
    binaries = [*package.glob("*.so"), *package.with_name("precessa.scripts").iterdir()]
    assert len(binaries) == 2, binaries
    for binary in binaries:
        linked = subprocess.run(["ldd", binary], capture_output=True, text=True, check=True).stdout
        foreign = [
            x for x in linked.splitlines() if sys.prefix not in x and not re.search(always, x)
        ]
        assert not foreign, foreign
print("the installation works:", facts)
