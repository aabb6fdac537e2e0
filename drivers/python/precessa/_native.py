"""The program's commands as functions."""

from __future__ import annotations  # so that help() shows the short names of types

import operator
import os
import re
import secrets
import threading
import time
from collections.abc import Iterable, Mapping
from typing import Any

from numpy.typing import ArrayLike

from precessa import _engine, _options
from precessa._engine import Command
from precessa._signatures import with_options
from precessa._tables import ORIGIN, Gatherer, Input, Table, named_arrays
from precessa._thread import drive
from precessa._warnings import FailedRowsWarning, InputWarning, warn

Names = str | Iterable[str] | None
Where = ArrayLike | Iterable[float | str]

_COLUMN_KEYWORDS = {*(name for name, _, _ in _engine.columns()), *_engine.parameters, "weight"}
_STARTS = ("r", "a", "period", "f_ref", "omega_ref")
_FIRST_CHUNK_ROWS = 256
_CHUNK_ROWS_A_THREAD = 32768  # so that the loop below costs little, and the cache still helps
_CHUNK_SECONDS = 0.1  # so that an interrupted run soon gives its cores back
_MOST_THREADS = 4096


def _gather(run: _engine.Run, source: Input | None, abandoned: threading.Event) -> Table:
    try:
        size = run.start()
        most = _CHUNK_ROWS_A_THREAD * int(dict(_engine.build_facts())["threads"])
        gatherers: dict[str, Gatherer] = {}
        rows = _FIRST_CHUNK_ROWS
        while not (abandoned.is_set() or run.has_ended()):
            began = time.perf_counter()
            for name, cells in run.read(rows).items():
                if name not in gatherers:
                    gatherers[name] = Gatherer(size, source)
                gatherers[name].add(cells)
            if time.perf_counter() - began < _CHUNK_SECONDS:
                rows = min(4 * rows, most)
    finally:
        run.close()
    table = Table({name: gatherer.finish() for name, gatherer in gatherers.items()})
    if source:
        source.restore(table)
    return table


def _report(run: _engine.Run, table: Table, of_arrays: bool) -> None:
    table.notes = tuple(map(_options.in_python_terms, run.notes()))
    doubts = [note.partition("warning: ")[2] for note in table.notes if "warning: " in note]
    count = run.failures()
    if not count and not doubts:
        return
    rows = "1 row" if count == 1 else f"{count} rows"
    heading = f"{rows} failed:" if count else "doubtful input:"
    message = "\n  ".join([heading, *map(_options.in_python_terms, run.first_failures()), *doubts])
    if of_arrays:
        message = re.sub(r"the input, row (\d+)", lambda m: f"index {int(m[1]) - 1}", message)
    warn(message, FailedRowsWarning if count else InputWarning)


def _input_of(binaries: Any, keywords: dict[str, Any]) -> Input | None:
    """Takes the columns out of `keywords`. For a path, it puts the options for that in."""
    ends = f"{keywords.get('to')} {keywords.get('from_')}"
    referred = re.findall(r"column:(\w+)", ends)
    names = [name for name in keywords if name in _COLUMN_KEYWORDS or name in referred]
    given = {name: keywords.pop(name) for name in names}
    if not isinstance(binaries, str | bytes | os.PathLike):
        if isinstance(mapped := keywords.get("map") or [], Mapping):
            referred += mapped.values()
        else:
            referred += [
                t.partition("=")[2] for t in ([mapped] if isinstance(mapped, str) else mapped)
            ]
        columns = given if binaries is None else named_arrays(binaries) | given
        referred += [name for name in columns if f"column:{name}" in ends]
        return Input(columns, referred, is_selected=bool(keywords.get("where")))
    if given:
        raise TypeError(
            f"{names[0]}= cannot be added to a file: use set={{'{names[0]}': ...}}, "
            "or pass precessa.read(path)"
        )
    if os.fsdecode(binaries) != "-":
        os.stat(binaries)  # for the usual FileNotFoundError
    keywords["INPUT"] = binaries
    return None


def _run(command: Command, binaries: Any, keywords: dict[str, Any]) -> Table:
    threads = keywords.pop("threads", None)
    if threads is not None and not 1 <= operator.index(threads) <= _MOST_THREADS:
        raise ValueError(f"threads must be from 1 to {_MOST_THREADS}")
    if getattr(keywords.get("where"), "dtype", None) in (bool,):
        raise TypeError('where= takes conditions such as "q<0.5": apply a mask to the result')
    if keywords["seed"] is None:
        keywords["seed"] = secrets.randbits(63)
    # A start that is given beside a table overrides the table's, which may be of another kind.
    starts = {name: name for name in _STARTS if name in keywords and keywords.get("from_") is None}
    source = None if command == Command.generate else _input_of(binaries, keywords)
    run = _engine.Run(command, source.cells, source.units) if source else _engine.Run(command, None)
    keywords = _options.with_units_apart(keywords, source.units if source else ())
    if source and binaries is not None:
        _options.apply(run, {"map": starts})
    _options.apply(run, keywords, _COLUMN_KEYWORDS if source else ())
    try:
        table = drive(lambda abandoned: _gather(run, source, abandoned), threads, run.interrupt)
    except _engine.Error as error:
        message = str(error).replace(f", {ORIGIN}", "")
        raise ValueError(_options.in_python_terms(message)) from None
    if source:
        source.check_units_were_used(run.notes())
    table.seed = keywords["seed"]
    table.references = tuple(run.references())
    _report(run, table, of_arrays=source is not None)
    return table


@with_options(Command.evolve)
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
    return _run(Command.evolve, binaries, options | keywords)


@with_options(Command.describe)
def describe(
    binaries: Any = None, *, columns: Names = None, seed: int | None = 0, **keywords: Any
) -> Table:
    """Computes quantities of binaries without evolving them. The arguments are as in `evolve`."""
    return _run(Command.describe, binaries, {"columns": columns, "seed": seed} | keywords)


@with_options(Command.cycle)
def cycle(
    binaries: Any = None, *, columns: Names = None, seed: int | None = 0, **keywords: Any
) -> Table:
    """Each binary's precession as a time series, with `steps=` in each of `periods=`.

    The binary's angles only select the cycle: the time starts where deltachi is least.
    """
    return _run(Command.cycle, binaries, {"columns": columns, "seed": seed} | keywords)


@with_options(Command.posterior)
def posterior(samples: Any = None, *, seed: int | None = 0, **keywords: Any) -> Table:
    """Adds the spin and remnant columns of the LVK's catalogues to posterior samples.

    samples: a dict of arrays, a DataFrame, one analysis of PESummary's `samples_dict`, or a path.
        If they lack the reference frequency, give it as in from_="20Hz".
    keywords: columns, as in redshift=0.1, and the options below.

    The new columns have PESummary's names. One of the input that has such a name gets `_input`.
    """
    return _run(Command.posterior, samples, {"seed": seed} | keywords)


@with_options(Command.generate)
def generate(n: int | float, *, seed: int | None = 0, **options: Any) -> Table:
    """Draws `n` binaries; by default the benchmark population of Gerosa et al. 2023.

    `set={"chi1": "beta:2:5", "r": 1000}` changes what is drawn.
    """
    return _run(Command.generate, None, {"n": n, "seed": seed} | options)


@with_options(Command.read)
def read(path: str | os.PathLike[str], *, seed: int | None = 0, **options: Any) -> Table:
    """Reads a table, posterior or population file into precessa's columns and units.

    The options are those with which the program reads, such as `table=`, `set=` and `from_=`.
    """
    return _run(Command.read, os.fspath(path), {"seed": seed} | options)


def columns() -> dict[str, tuple[str, str]]:
    """The unit and the meaning of each column of the state, and of each quantity."""
    return {name: (unit, meaning) for name, unit, meaning in _engine.columns()}


def info() -> dict[str, str]:
    """The version, back end, SIMD width and threads."""
    return drive(lambda _: dict(_engine.build_facts()))
