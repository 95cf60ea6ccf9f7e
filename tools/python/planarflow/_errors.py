import inspect
import warnings
from collections.abc import Iterable

from planarflow._registry import respelled


class Error(Exception):
    """Its message gives the place, the cause and the remedy.

    `fault` is bad_input, bad_usage, too_large, unbounded, not_applicable or failed_check.
    """

    def __init__(self, message: str, fault: str = "bad_usage") -> None:
        super().__init__(message)
        self.fault = fault


class DataWarning(UserWarning):
    """Something doubtful in the data or the question, and what was done about it."""


def library_error(message: str, fault: str) -> Error:
    return Error(respelled(message), fault)


def warn(sentences: Iterable[str]) -> None:
    """Warns at the first line outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for sentence in sentences:
        warnings.warn(respelled(sentence), DataWarning, stacklevel=level)
