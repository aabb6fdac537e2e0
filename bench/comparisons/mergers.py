"""One merger at a time."""

from timing import Comparison, benchmark_seconds

COMPARISONS = [
    Comparison(
        "one merger, through the C interface",
        "the scalar core, from C++",
        lambda: benchmark_seconds("merger_from_c"),
        lambda _: benchmark_seconds("merger_from_cpp"),
    )
]
