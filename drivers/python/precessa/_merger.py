"""The command `precessa merge` as a function."""

from typing import Any

from precessa._engine import Command
from precessa._native import _run
from precessa._signatures import with_options
from precessa._tables import Table


@with_options(Command.merge)
def merge(
    binaries: Any = None, *, method: str | None = None, seed: int | None = 0, **keywords: Any
) -> Table:
    """Each binary's remnant, with its spin and its kick as vectors, as `precessa merge` gives it.

    The vectors are in the frame of the columns chi1x to chi2z, where L starts along normal_x,
    normal_y and normal_z, or else along z. With angles alone, L starts along z, and spin 1 at
    y = 0, x >= 0.

    The arguments are those of `evolve`. The kick's direction is drawn from the seed and the row's
    number, so calls in a loop need `first_row=`, or `seed=None`.
    """
    return _run(Command.merge, binaries, {"method": method, "seed": seed} | keywords)
