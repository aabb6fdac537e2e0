"""One call of the engine: from the caller's arguments to a table, with its notes and warnings."""

import operator
import os
import re
import secrets
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from precessa import _engine, _options
from precessa._tables import Input, Note, Table, named_arrays, table_of
from precessa._thread import drive, drive_briefly
from precessa._warnings import FailedRowsWarning, InputWarning, warn

_COLUMN_KEYWORDS = {*(name for name, _, _ in _engine.columns), *_engine.parameters}
_RESULTS = _COLUMN_KEYWORDS - {*_engine.parameters, "semi_latus_rectum"}
_MOST_THREADS = 4096


def _report(run: _engine.Run, warnings: list[str]) -> None:
    """One warning for all that is doubtful in a run."""
    count = run.failures()
    if count or warnings:
        rows = "1 row" if count == 1 else f"{count} rows"
        heading = f"{rows} failed:" if count else "doubtful input:"
        message = "\n  ".join([heading, *run.first_failures(), *warnings])
        warn(message, FailedRowsWarning if count else InputWarning)


def run_batch(
    binaries: Mapping[str, Any],
    quantities: Iterable[str],
    inspirals: _engine.Inspirals | None,
    warns: bool = True,
) -> Table:
    """For the drop-ins, whose binaries are in our columns already."""
    columns = {name: np.ascontiguousarray(cells, np.float64) for name, cells in binaries.items()}
    run = _engine.Run.of_batch(columns, list(quantities), inspirals)
    table = table_of(drive(run.result, None, run.interrupt))
    if warns:
        _report(run, [])
    return table


def _input_of(binaries: Any, keywords: dict[str, Any]) -> Input | None:
    """Takes the columns out of `keywords`. For a path, it puts the options for that in."""
    ends = f"{keywords.get('to')} {keywords.get('from_')}"
    referred = re.findall(r"column:(\w+)", ends) if "column:" in ends else []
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
        idle = [name for name in given if name in _RESULTS and name not in referred]
        if idle and not keywords.get("where"):
            raise ValueError(f"{idle[0]}= would have no effect: it is a result, for columns=")
        referred += [name for name in columns if "column:" in ends and f"column:{name}" in ends]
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


def _is_brief(command: str, source: Input | None, keywords: Mapping[str, Any]) -> bool:
    """Whether a call makes one row, by no slow method."""
    given = {name for name, value in keywords.items() if value is not None}
    to = keywords.get("to", 0)
    return (
        command in ("evolve", "describe", "merge")
        and source is not None
        and source.shape == (1,)
        and given <= {"to", "columns", "seed", "first_row", "from_"}
        and isinstance(to, int | float | str)
        and "," not in str(to)
    )


def call(command: str, binaries: Any, keywords: dict[str, Any]) -> Table:
    threads = keywords.pop("threads", None)
    if threads is not None and not 1 <= operator.index(threads) <= _MOST_THREADS:
        raise ValueError(f"threads must be from 1 to {_MOST_THREADS}")
    if getattr(keywords.get("where"), "dtype", None) in (bool,):
        raise TypeError('where= takes conditions such as "q<0.5": apply a mask to the result')
    if keywords["seed"] is None:
        keywords["seed"] = secrets.randbits(63)
    # A start that is given beside a table overrides the table's, which may be of another kind.
    has_from = keywords.get("from_") is not None
    starts = {name: name for name in _engine.starts if name in keywords and not has_from}
    source = None if command == "generate" else _input_of(binaries, keywords)
    run = _engine.Run(command, source.cells, source.units) if source else _engine.Run(command, None)
    options = _options.options_of(command, source is not None)
    keywords = _options.with_units_apart(keywords, source.units if source else ())
    if source and binaries is not None and starts:
        _options.apply(run, options, {"map": starts})
    _options.apply(run, options, keywords, _COLUMN_KEYWORDS if source else ())
    if threads is None and _is_brief(command, source, keywords):
        table = table_of(drive_briefly(run.result), source)
    else:
        table = table_of(drive(run.result, threads, run.interrupt), source)
    warnings = []
    for text, is_warning, is_indented, code, column, remedies in run.notes():
        # Only the engine knows that a name such as `a_1` stands for a pure number.
        if source and code == "unused_unit":
            raise ValueError(f"{column} has a unit, but must be a pure number")
        table.notes += (Note._of(text, is_warning, is_indented, code, remedies),)
        warnings += [text] if is_warning else []
    table.seed = keywords["seed"]
    table.references = tuple(run.references())
    _report(run, warnings)
    return table
