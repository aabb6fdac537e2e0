"""clang-tidy on the given files, or on all that build/ compiles.

A file that passed is skipped until it, a header that it includes, its flags or the checks change.
"""

import functools
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
PASSED = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "precessa/clang-tidy")
TIDY = ["clang-tidy", "--quiet", "--extra-arg=-Wno-unknown-warning-option"]
GCC_ONLY = ("-mmove-max", "-mstore-max", "-fsched")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


@functools.cache
def digest(path: str) -> bytes:
    return hashlib.sha256((BUILD / path).read_bytes()).digest()


def passes(entry: dict[str, str], version: str) -> bool:
    flags = shlex.split(entry["command"])[1:]
    target = flags[flags.index("-o") + 1]
    header, *included = output_of("ninja", "-C", BUILD, "-t", "deps", target).strip().splitlines()
    if not included:
        sys.exit(f"build it first: {header}")
    key = hashlib.sha256((version + entry["command"].replace(str(ROOT), "")).encode())
    for path in ["../.clang-tidy", *included]:
        key.update(digest(path.strip()))
    stamp = PASSED / key.hexdigest()
    if stamp.exists():
        return True
    flags = [flag for flag in flags if flag != entry["file"] and not flag.startswith(GCC_ONLY)]
    done = subprocess.run(
        [*TIDY, entry["file"], "--", *flags], cwd=BUILD, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        print(done.stdout or done.stderr, flush=True)
        return False
    stamp.touch()
    return True


def main() -> int:
    wanted = [Path(name).resolve() for name in sys.argv[1:]] or [ROOT]
    entries = [
        entry
        for entry in json.loads((BUILD / "compile_commands.json").read_text())
        if any(Path(entry["file"]).is_relative_to(path) for path in wanted)
        # The three builds of a kernel share their source, and that for AVX2 covers the most of it.
        and not ("precessa_lanes_" in entry["command"] and "lanes_avx2" not in entry["command"])
    ]
    PASSED.mkdir(parents=True, exist_ok=True)
    check = functools.partial(passes, version=output_of("clang-tidy", "--version"))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(check, entries))
    print(f"clang-tidy: {sum(results)} of {len(results)} files are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
