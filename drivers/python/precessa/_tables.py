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
ORIGIN = "_precessa_origin"  # goes through the engine, which may repeat rows or drop them


class Table(dict[str, Column]):
    """A result: a dict of NumPy arrays, by the names of the columns.

    notes: the lines in which the program says how it read the input.
    references: the papers behind the methods and fits that were used, as `--cite` prints them.
    seed: the seed of the random draws.
    index: the row of the input that each row came from: by the labels of a DataFrame, and after
        `where=` on other arrays by the position.
    """

    notes: tuple[str, ...] = ()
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
        bare[name], unit = _units.parted(name, values)
        if unit is not None and not is_rate and (name in referred or _engine.is_known_name(name)):
            bare[name], units[name] = _units.for_engine(bare[name], unit)
    return bare, units


def _shared_index(columns: Collection[Any], shape: tuple[int, ...]) -> Any:
    """That of the pandas Series among `columns`, if they agree on one."""
    pandas = sys.modules.get("pandas")
    indices = [c.index for c in columns if pandas and isinstance(c, pandas.Series)]
    if indices and shape == (len(indices[0]),) and all(map(indices[0].equals, indices)):
        return indices[0]
    return None


class Input:
    """Columns, broadcast against one another and flattened.

    `referred` has the names that options point to, and `is_selected` says if there is a `where=`.
    """

    def __init__(
        self, columns: Mapping[str, Any], referred: Collection[str], is_selected: bool
    ) -> None:
        if not columns:
            raise TypeError("give binaries: a table or a path, or keywords such as q=0.8")
        bare, self.units = _without_units(columns, referred)
        arrays = {name: _as_array(values) for name, values in bare.items()}
        try:
            self.shape = np.broadcast_shapes(*{array.shape for array in arrays.values()}) or (1,)
        except ValueError:
            shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.size != 1)
            raise ValueError(f"the columns' shapes do not broadcast: {shapes}") from None
        self.is_selected = is_selected
        self.index = _shared_index(columns.values(), self.shape)
        if _shared_index([columns.get(INPUT_ROW)], self.shape) is not None:
            del arrays[INPUT_ROW]  # of an earlier result
        if is_selected or self.index is not None:
            arrays[ORIGIN] = np.arange(math.prod(self.shape)).reshape(self.shape)
        self.arrays = {name: np.broadcast_to(a, self.shape) for name, a in arrays.items()}
        self.cells = {name: _cells(array) for name, array in self.arrays.items()}
        self.by_address = {
            (cells.ctypes.data, cells.dtype): cells
            for cells in self.cells.values()
            if isinstance(cells, np.ndarray)
        }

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

    def check_units_were_used(self, notes: list[str]) -> None:
        """Only the engine knows that a name such as `a_1` stands for a pure number."""
        for name, unit in self.units.items():
            if any(f"unit '{unit}' of the column {name} is not used" in note for note in notes):
                raise ValueError(f"{name} has a unit, but must be a pure number")

    def restore(self, table: Table) -> None:
        """Gives a result the types, the shape and the index of the input."""
        origins = table.pop(ORIGIN, None)
        for name, column in table.items():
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


class Gatherer:
    """One column of a result, a chunk at a time. One that is an input column is not copied."""

    def __init__(self, rows: int | None, source: Input | None) -> None:
        self.capacity = rows or 0
        self.lendable = source.by_address if source else {}
        self.values: Column = np.empty(0)
        self.size = 0
        self.is_borrowed = False
        self.words: list[str] | None = None

    def add(self, cells: Column | list[str] | tuple[Column, list[str]]) -> None:
        if isinstance(cells, tuple):
            cells, self.words = cells
        piece = np.array(cells, dtype=object) if isinstance(cells, list) else cells
        end = self.size + piece.size
        if end == self.size > 0:
            return
        if self.size == 0:
            lender = self.lendable.get((piece.ctypes.data, piece.dtype))
            self.is_borrowed = lender is not None
            self.values = np.empty(0, piece.dtype) if lender is None else lender
        elif self.is_borrowed and piece.ctypes.data != self.values[self.size :].ctypes.data:
            self.is_borrowed, self.values = False, self.values[: self.size]
        if not self.is_borrowed:
            if end > self.values.size:
                grown = np.empty(self.capacity if end <= self.capacity else 2 * end, piece.dtype)
                grown[: self.size] = self.values[: self.size]
                self.values = grown
            self.values[self.size : end] = piece
        self.size = end

    def finish(self) -> Column:
        values = self.values[: self.size]
        if self.words is not None:
            return _words_for(values, self.words)
        if self.is_borrowed:
            values.flags.writeable = False
        if values.dtype == object and max(map(len, values), default=0) <= _LONGEST_FIXED_TEXT:
            return values.astype(str)
        return values


def _words_for(codes: Column, words: list[str]) -> Column:
    """NumPy's own strings, no wider than the longest word that occurs."""
    counts = np.bincount(codes, minlength=len(words))
    present = np.array([word if count else "" for word, count in zip(words, counts, strict=True)])
    column: Column = present[codes]
    return column
