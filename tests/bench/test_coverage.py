"""What the owner of another machine can send us."""

import json
import os
import re
import subprocess
from pathlib import Path


def test_the_benchmark_times_each_kernel_of_the_self_test_and_writes_json(tmp_path):
    program = Path(os.environ["PRECESSA_PROGRAM"])
    checked = subprocess.check_output([program, "selftest"], text=True)
    kernels = set(re.findall(r"^(\w+) +\d\S*$", checked.split("rows a")[1], re.M))
    simd = re.search(r"SIMD +(\w+)", subprocess.check_output([program, "info"], text=True))[1]
    options = [f"--benchmark_filter=/{simd}/", "--benchmark_min_time=0", "--benchmark_out=rates"]
    subprocess.check_output([program.with_name("precessa_bench"), *options], cwd=tmp_path)
    report = json.loads((tmp_path / "rates").read_text())
    assert report["context"]["SIMD"].startswith(simd)
    assert len(kernels) > 10
    assert {name for line in report["benchmarks"] for name in line["label"].split()} == kernels
