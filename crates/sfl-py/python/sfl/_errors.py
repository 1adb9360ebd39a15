"""The exceptions, one for each kind of error answer."""

import builtins
from typing import ClassVar


class Error(Exception):
    """Why there is no answer. The message says what to change."""

    kind: ClassVar[str] = "internal"
    """The `kind` of the command's error answer."""
    position: int | None = None
    """For an error in a text, the character at fault, counted from 1."""

    @property
    def message(self) -> str:
        """The same as `str(error)`."""
        return str(self)


class ParseError(Error, ValueError):
    """Text that cannot be read."""

    kind = "parse"


class InvalidError(Error, ValueError):
    """Input that has no answer, such as a composite prime or the zero polynomial."""

    kind = "invalid"


class InvalidTypeError(InvalidError, TypeError):
    """An object that is no exact polynomial or number, such as a float."""


class LimitError(Error):
    """Input past one of the `Limits`."""

    kind = "limit"


class PrecisionError(Error, ArithmeticError):
    """Inexact input that does not decide the answer."""

    kind = "precision"


class TimeoutError(Error, builtins.TimeoutError):
    """The job took longer than its `timeout`."""

    kind = "timeout"


class InternalError(Error):
    """A bug in sfl."""


_CLASSES: dict[str, type[Error]] = {
    error.kind: error
    for error in (ParseError, InvalidError, LimitError, PrecisionError, TimeoutError)
}


def of_kind(kind: str, message: str, position: int | None) -> Error:
    """The exception for an error of the native module."""
    error = _CLASSES.get(kind, InternalError)(message)
    error.position = position
    return error
