"""From the user's arrays to the engine's columns, and from its chunks back to arrays."""

import math
import numbers
import sys
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from precessa import _engine, _units
from precessa._formulas import unmasked

Column = NDArray[Any]

INPUT_ROW = "input_row"  # the entry of a result that brings its index to pandas
_LONGEST_FIXED_TEXT = 128  # every row of a column of NumPy's strings takes the longest one's room


class Note(str):
    """A line of `Table.notes`.

    severity: "remark" or "warning".
    code: what it is about, such as "unused_column" or "contradiction".
    remedies: for each way that it offers, the keywords to add to the call.
    """

    severity: str
    code: str
    remedies: list[dict[str, Any]]

    @classmethod
    def _of(
        cls,
        text: str,
        is_warning: bool,
        is_indented: bool,
        code: str,
        remedies: list[list[tuple[str, str, str]]],
    ) -> "Note":
        note = cls("  " * is_indented + "warning: " * is_warning + text)
        note.severity, note.code = "warning" if is_warning else "remark", code
        note.remedies = [{} for _ in remedies]
        for keywords, flags in zip(note.remedies, remedies, strict=True):
            for keyword, name, value in flags:
                entries = keywords.get(keyword, {}) | {name: value}
                keywords[keyword] = entries if name else value or True
        return note


class Table(dict[str, Column]):
    """A result: a dict of NumPy arrays, by the names of the columns.

    notes: the lines in which the program says how it read the input, each a `Note`.
    references: the papers behind the methods and fits that were used, as `--cite` prints them.
    seed: the seed of the random draws.
    index: the row of the input that each row came from: by the labels of a DataFrame, and after
        `where=` on other arrays by the position.
    """

    notes: tuple[Note, ...] = ()
    references: tuple[str, ...] = ()
    seed: int = 0
    index: Any = None


def named_arrays(binaries: Any) -> dict[str, Any]:
    """The columns of a mapping, a data frame, or a structured array or table."""
    if hasattr(binaries, "colnames") and hasattr(binaries, "table"):
        binaries = binaries.table[[binaries.index]]  # a row of astropy's, whose table has the units
    names = getattr(getattr(binaries, "dtype", None), "names", None)
    if names is None and hasattr(binaries, "keys"):
        names = list(binaries.keys())
    if names is None:
        raise TypeError(
            "binaries must be a dict of arrays, a DataFrame, a structured array or a path, not "
            f"{type(binaries).__name__}; or give keywords, as in q=0.8, chi1=[0.1, 0.2]"
        )
    columns = {str(name): binaries[name] for name in names}
    if len(columns) < len(names):
        raise ValueError("two columns have the same name: rename one")
    return columns


def _is_plain(value: Any) -> bool:
    return isinstance(value, float) or (type(value) is int and abs(value) < 2**53)


def _as_array(values: Any) -> Column:
    """A missing float becomes NaN. Other types with gaps become objects, so none is rounded."""
    if np.ma.is_masked(values):
        if values.dtype.kind == "f":
            return np.asarray(unmasked(values))
        objects: Column = values.data.astype(object)
        objects[values.mask] = None
        return objects
    if getattr(values, "hasnans", False) and values.dtype.kind in "iub":  # pandas's nullable types
        return np.asarray(values, dtype=object)
    array = np.asarray(values)
    if array.dtype.kind == "O" and all(isinstance(cell, numbers.Real) for cell in array.flat):
        return np.array(array.tolist())
    return array


def _text_of(cell: object) -> str:
    encoded = cell if isinstance(cell, bytes) else str(cell).encode(errors="backslashreplace")
    return encoded.decode(errors="backslashreplace")


def _cells(array: Column) -> Column | list[str]:
    """Contiguous 64-bit numbers, with no copy if they are that already; or else text."""
    wide = {"f": np.float64, "i": np.int64, "b": np.int64, "u": np.uint64}.get(array.dtype.kind)
    if wide is not None:
        return np.require(array, wide, ["C", "A"]).reshape(-1)
    return list(map(_text_of, array.flat))


def _without_units(
    columns: Mapping[str, Any], referred: Collection[str]
) -> tuple[dict[str, Any], dict[str, str]]:
    """Bare numbers, and the units of those that the engine may use. Others are not converted."""
    bare, units = {}, {}
    for name, values in columns.items():
        is_rate = "weight" in name.lower()  # which may have any unit
        if name in _engine.pure_numbers and not is_rate:
            bare[name] = _units.in_unit(name, values, "")
            continue
        bare[name], unit = _units.split_unit(name, values)
        if unit is not None and not is_rate and (name in referred or _engine.is_known_name(name)):
            bare[name], units[name] = _units.for_engine(bare[name], unit)
    return bare, units


def _shared_index(columns: Collection[Any], shape: tuple[int, ...]) -> Any:
    """That of the pandas Series among `columns`, which must agree on one."""
    pandas = sys.modules.get("pandas")
    indices = [c.index for c in columns if pandas and isinstance(c, pandas.Series)]
    indices = [index for index in indices if shape == (len(index),)]
    if not all(indices[0].equals(index) for index in indices):
        raise ValueError(
            "the Series have different indices: align them with .reindex(), or pass .to_numpy() "
            "to match them by position"
        )
    return indices[0] if indices else None


class Input:
    """Columns, broadcast against one another and flattened.

    `referred` has the names that options point to, and `is_selected` says if there is a `where=`.
    """

    units: dict[str, str]
    shape: tuple[int, ...]
    index: Any
    arrays: dict[str, Column]
    cells: dict[str | None, Any]  # None numbers the rows, which the engine may repeat or drop

    def __init__(
        self, columns: Mapping[str, Any], referred: Collection[str], is_selected: bool
    ) -> None:
        if not columns:
            raise TypeError("give binaries: a table or a path, or keywords such as q=0.8")
        self.is_selected = is_selected
        if not is_selected and all(map(_is_plain, columns.values())):
            # One binary, for which NumPy's checks would cost more than the inspiral.
            self.units, self.shape, self.index, self.arrays = {}, (1,), None, {}
            self.cells = {
                k: v if isinstance(v, float) else np.array([v]) for k, v in columns.items()
            }
            return
        bare, self.units = _without_units(columns, referred)
        arrays = {name: _as_array(values) for name, values in bare.items()}
        try:
            self.shape = np.broadcast_shapes(*{array.shape for array in arrays.values()}) or (1,)
        except ValueError:
            shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.size != 1)
            raise ValueError(f"the columns' shapes do not broadcast: {shapes}") from None
        self.index = _shared_index(columns.values(), self.shape)
        if _shared_index([columns.get(INPUT_ROW)], self.shape) is not None:
            del arrays[INPUT_ROW]  # of an earlier result
        self.arrays = {
            name: a if a.shape == self.shape else np.broadcast_to(a, self.shape)
            for name, a in arrays.items()
        }
        self.cells = {name: _cells(array) for name, array in self.arrays.items()}
        if is_selected or self.index is not None:
            self.cells[None] = np.arange(math.prod(self.shape), dtype=np.int64)

    def _as_given(self, name: str, column: Column, origins: Column | None) -> Column:
        """Carried booleans, dates and objects get their type back."""
        given, cells = self.arrays.get(name), self.cells.get(name)
        if given is None or given.size == 0:
            return column
        if given.dtype == bool and column.dtype == np.int64:
            return column.astype(bool)
        if isinstance(cells, list) and column.dtype.kind in "OU":
            if origins is not None:
                is_carried = [cells[row] for row in origins.tolist()] == column.tolist()
                return given.reshape(-1)[origins] if is_carried else column
            repeats = column.size // given.size
            if column.size == repeats * given.size > 0 and cells == column[::repeats].tolist():
                return np.repeat(given, repeats)
        return column

    def _shaped(self, column: Column) -> Column:
        """A column of the result, in the input's shape, with a last axis for stops and samples."""
        size = math.prod(self.shape)
        if self.is_selected:
            return column
        if len(self.shape) == 1 or (column.size != size and (size == 0 or column.size % size)):
            return column
        return column.reshape(self.shape if column.size == size else (*self.shape, -1))

    def restore(self, table: Table, origins: Column | None) -> None:
        """Gives a result the types, the shape and the index of the input."""
        for name, column in table.items() if self.arrays else ():
            table[name] = self._shaped(self._as_given(name, column, origins))
        if origins is None:
            return
        table.index = origins if self.index is None else self.index[origins]
        if self.index is None or self._needs_no_index(origins):
            return
        # A DataFrame made from a dict takes the index of any Series in it.
        name = INPUT_ROW
        while name in table:
            name += "_"
        table[name] = sys.modules["pandas"].Series(origins, index=table.index, copy=True)

    def _needs_no_index(self, origins: Column) -> bool:
        """Whether the rows are just counted, and all are there."""
        counted = np.arange(len(self.index))
        return (
            not self.is_selected
            and self.index.dtype.kind == "i"
            and np.array_equal(self.index, counted)
            and np.array_equal(origins, counted.repeat(origins.size // max(1, counted.size)))
        )


def _column_of(cells: Column | list[str] | tuple[Column, list[str]]) -> Column:
    """Words and short texts become NumPy's own strings, no wider than the longest."""
    if isinstance(cells, tuple):
        codes, words = cells
        return np.array(words).take(codes)
    if not isinstance(cells, list):
        return cells
    texts = np.array(cells, dtype=object)
    return texts.astype(str) if max(map(len, cells), default=0) <= _LONGEST_FIXED_TEXT else texts


def table_of(columns: dict[Any, Any], source: Input | None = None) -> Table:
    """From the result of the engine."""
    origins = columns.pop(None, None)
    table = Table({k: v if type(v) is np.ndarray else _column_of(v) for k, v in columns.items()})
    if source:
        source.restore(table, origins)
    return table
