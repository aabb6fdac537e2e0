"""Warnings, which point at the user's own line."""

import sys
import types
import warnings


class FailedRowsWarning(RuntimeWarning):
    """Some binaries have no result; the others do."""


class InputWarning(UserWarning):
    """The input was used, but something in it is doubtful."""


def warn(message: str, category: type[Warning] = FailedRowsWarning) -> None:
    level = 1
    frame: types.FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "precessa":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
