from typing import Any

import numpy as np
from numpy.typing import NDArray

# Numbers, text, or codes with the words that they stand for.
_Cells = NDArray[np.generic] | list[str] | tuple[NDArray[np.uint8], list[str]]
# Its text, whether it is a warning and is indented, its code, its column, and its remedies.
_Note = tuple[str, bool, bool, str, str, list[list[tuple[str, str, str]]]]
_Array = NDArray[np.float64]

version: str
takes_any_thread: bool  # for a call on one row
commands: list[str]
columns: list[tuple[str, str, str]]  # name, unit, meaning
statuses: list[tuple[str, bool, str]]  # name, whether it is a failure, meaning
parameters: list[str]  # all that a table may say of a binary
pure_numbers: list[str]  # those of them that have no unit
starts: list[str]  # those that say where a binary starts
morphologies: list[str]
formulas: dict[str, Formula]

class Formula:
    outputs: int
    def evaluate(self, inputs: NDArray[np.float64], outputs: NDArray[np.float64]) -> int: ...

class Option:
    keyword: str
    help: str
    value: str  # what the help calls it; empty for a flag
    is_repeatable: bool

class Inspirals:
    # Each array has a number for each binary and stop.
    def __init__(
        self,
        method: str,
        targets: _Array,
        stops: int = 1,
        phase: _Array | None = None,
        switch: _Array | None = None,
        tolerance: float | None = None,
        terms: tuple[int, bool] | None = None,
        vectors: bool = False,
    ) -> None: ...

class Run:
    # The column None only travels with its rows.
    def __init__(
        self, command: str, columns: dict[str | None, Any] | None, units: dict[str, str] = ...
    ) -> None: ...
    @staticmethod
    def of_batch(
        binaries: dict[str, _Array], quantities: list[str], inspirals: Inspirals | None
    ) -> Run: ...
    def options(self) -> list[Option]: ...
    def set(self, place: int, text: bytes, /) -> None: ...
    def result(self) -> dict[Any, _Cells]: ...
    def interrupt(self) -> None: ...
    def failures(self) -> int: ...
    def first_failures(self) -> list[str]: ...
    def notes(self) -> list[_Note]: ...
    def references(self) -> list[str]: ...

def start(threads: int | None) -> int: ...
def is_known_name(name: str, /) -> bool: ...
def build_facts() -> list[tuple[str, str]]: ...
