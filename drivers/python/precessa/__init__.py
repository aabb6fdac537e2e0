"""Spin precession of black-hole binaries, for millions at a time.

Units are G = c = M = 1, and angles are in radians. `evolve`, `describe`, `posterior`, `merge`,
`cycle` and `generate` are the commands of the program, with its options and its results. `read` is
its reader. `precessa.compat` stands in for the package `precession`, `precessa.lvk` for LALSuite's
tilts at infinity, and `precessa.plot` draws. `__version__` is the version, as a string.
"""

from precessa._engine import version as __version__
from precessa._merger import merge
from precessa._native import columns, cycle, describe, evolve, generate, info, posterior, read
from precessa._tables import Table
from precessa._warnings import FailedRowsWarning, InputWarning

__all__ = [
    "FailedRowsWarning",
    "InputWarning",
    "Table",
    "__version__",
    "columns",
    "cycle",
    "describe",
    "evolve",
    "generate",
    "info",
    "merge",
    "posterior",
    "read",
]
