"""Spin precession of black-hole binaries, for millions at a time.

Units are G = c = M = 1, and angles are in radians. `evolve`, `describe`, `posterior`, `merge`,
`cycle` and `generate` are the commands of the program, with its options and its results. `read` is
its reader. `precessa.compat` stands in for the package `precession`, `precessa.lvk` for LALSuite's
tilts at infinity, and `precessa.plot` draws. `__version__` is the version, as a string.
"""

from precessa import _commands
from precessa._commands import *  # noqa: F403
from precessa._engine import version as __version__
from precessa._tables import Note, Table
from precessa._warnings import FailedRowsWarning, InputWarning

__all__ = ["FailedRowsWarning", "InputWarning", "Note", "Table", "__version__"]
__all__ += _commands.__all__
