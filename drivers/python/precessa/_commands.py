"""The program's commands as functions."""

from __future__ import annotations  # so that help() shows the short names of types

import os
from collections.abc import Iterable
from typing import Any

from numpy.typing import ArrayLike

from precessa import _engine
from precessa._native import call
from precessa._signatures import with_options
from precessa._tables import Table
from precessa._thread import drive

__all__ = [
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

Names = str | Iterable[str] | None
Where = ArrayLike | Iterable[float | str]


@with_options
def evolve(
    binaries: Any = None,
    *,
    to: Where,
    method: str | None = None,
    columns: Names = None,
    seed: int | None = 0,
    **keywords: Any,
) -> Table:
    """Evolves binaries to another separation, as `precessa evolve` does.

    binaries: a dict of arrays, a DataFrame, a structured array or a path, with the columns q,
        chi1, chi2, theta1, theta2, deltaphi and r. They broadcast against one another, and may
        have astropy's units.
    to: a separation in M, inf, a frequency ("20Hz"), a length ("0.01pc"), a Quantity or
        "column:NAME". A list gives a row for each binary and stop.
    columns: quantities to add, or "all"; `precessa.columns()` lists them.
    seed: the seed of the random precession phases; None takes a fresh one. A draw depends only on
        the seed and the row's number, so calls in a loop need None, or `first_row=`.
    keywords: columns, as in q=0.8, and the options below.

    Failed rows get NaN and a cause in the column status, and give one FailedRowsWarning.
    """
    options = {"to": to, "method": method, "columns": columns, "seed": seed}
    return call("evolve", binaries, options | keywords)


@with_options
def describe(
    binaries: Any = None, *, columns: Names = None, seed: int | None = 0, **keywords: Any
) -> Table:
    """Computes quantities of binaries without evolving them. The arguments are as in `evolve`."""
    return call("describe", binaries, {"columns": columns, "seed": seed} | keywords)


@with_options
def cycle(
    binaries: Any = None, *, columns: Names = None, seed: int | None = 0, **keywords: Any
) -> Table:
    """Each binary's precession as a time series, with `steps=` in each of `periods=`.

    The binary's angles only select the cycle: the time starts where deltachi is least.
    """
    return call("cycle", binaries, {"columns": columns, "seed": seed} | keywords)


@with_options
def posterior(samples: Any = None, *, seed: int | None = 0, **keywords: Any) -> Table:
    """Adds the spin and remnant columns of the LVK's catalogues to posterior samples.

    samples: a dict of arrays, a DataFrame, one analysis of PESummary's `samples_dict`, or a path.
        If they lack the reference frequency, give it as in from_="20Hz".
    keywords: columns, as in redshift=0.1, and the options below.

    The new columns have PESummary's names. One of the input that has such a name gets `_input`.
    """
    return call("posterior", samples, {"seed": seed} | keywords)


@with_options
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
    return call("merge", binaries, {"method": method, "seed": seed} | keywords)


@with_options
def generate(n: int | float, *, seed: int | None = 0, **options: Any) -> Table:
    """Draws `n` binaries; by default the benchmark population of Gerosa et al. 2023.

    `set={"chi1": "beta:2:5", "r": 1000}` changes what is drawn.
    """
    return call("generate", None, {"n": n, "seed": seed} | options)


@with_options
def read(path: str | os.PathLike[str], *, seed: int | None = 0, **options: Any) -> Table:
    """Reads a table, posterior or population file into precessa's columns and units.

    The options are those with which the program reads, such as `table=`, `set=` and `from_=`.
    """
    return call("read", os.fspath(path), {"seed": seed} | options)


def columns() -> dict[str, tuple[str, str]]:
    """The unit and the meaning of each column of the state, and of each quantity."""
    return {name: (unit, meaning) for name, unit, meaning in _engine.columns}


def info() -> dict[str, str]:
    """The version, back end, SIMD width and threads."""
    return drive(lambda: dict(_engine.build_facts()))
