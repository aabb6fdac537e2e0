import enum

import numpy as np
from numpy.typing import NDArray

# Numbers, text, or codes with the words that they stand for.
_Cells = NDArray[np.generic] | list[str] | tuple[NDArray[np.uint8], list[str]]

version: str
statuses: list[tuple[str, bool, str]]  # name, whether it is a failure, meaning
parameters: list[str]  # all that a table may say of a binary
pure_numbers: list[str]  # those of them that have no unit
morphologies: list[str]
formulas: dict[str, Formula]

class Error(ValueError): ...

class Formula:
    outputs: int
    def evaluate(self, inputs: NDArray[np.float64], outputs: NDArray[np.float64]) -> int: ...

class Option:
    name: str
    help: str
    value: str  # what the help calls it
    is_flag: bool
    is_repeatable: bool
    def set(self, text: bytes, /) -> None: ...

class Command(enum.Enum):
    evolve = 0
    describe = 1
    cycle = 2
    generate = 3
    read = 4
    merge = 5
    posterior = 6

class Run:
    def __init__(
        self,
        command: Command,
        columns: dict[str, NDArray[np.generic] | list[str]] | None,
        units: dict[str, str] = ...,
    ) -> None: ...
    def options(self) -> list[Option]: ...
    def start(self) -> int | None: ...
    def read(self, rows: int, /) -> dict[str, _Cells]: ...
    def has_ended(self) -> bool: ...
    def interrupt(self) -> None: ...
    def close(self) -> None: ...
    def failures(self) -> int: ...
    def first_failures(self) -> list[str]: ...
    def notes(self) -> list[str]: ...
    def references(self) -> list[str]: ...

def start(threads: int | None) -> None: ...
def is_known_name(name: str, /) -> bool: ...
def build_facts() -> list[tuple[str, str]]: ...
def columns() -> list[tuple[str, str, str]]: ...
