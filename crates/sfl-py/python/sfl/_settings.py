"""All that a call says besides its polynomials, checked and as the native module reads it."""

import numbers
import operator
from dataclasses import dataclass, fields
from typing import Any

from ._errors import InvalidError, InvalidTypeError, LimitError
from ._text import text_of

_TASKS = ("factor", "roots", "lift", "decompose")


def count_of(name: str, value: Any) -> int:
    """`value` as a positive machine integer."""
    try:
        count = operator.index(value)
    except TypeError:
        raise InvalidTypeError(f"{name} must be an integer, not a {type(value).__name__}") from None
    if count < 1:
        raise InvalidError(f"{name} must be at least 1")
    if count >= 2**64:
        raise LimitError(f"{name} is past the limit of 2^64")
    return count


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds past which a job gets a `LimitError`, as the command's flags of these names.

    None is the default.
    """

    max_degree: int | None = None
    max_size_bits: int | None = None
    max_expression_bits: int | None = None
    max_nesting: int | None = None
    max_prime_bits: int | None = None
    max_field_degree: int | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            if (value := getattr(self, field.name)) is not None:
                count_of(field.name, value)


class Settings:
    """The keys of a job other than `poly`, with its time and size limits."""

    def __init__(
        self,
        task: str,
        prime: Any,
        precision: Any,
        unramified: Any,
        eisenstein: Any,
        place: Any,
        timeout: Any,
        limits: Limits | None,
        *,
        approximation: Any = None,
        element: Any = None,
        basis: bool = False,
    ) -> None:
        if not isinstance(limits, Limits | None):
            raise InvalidTypeError("limits must be an sfl.Limits")
        if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
            raise InvalidError("timeout must be a positive number of seconds")
        if task not in _TASKS:
            raise InvalidError(f"unknown task {task!r}; the tasks are {', '.join(_TASKS)}")
        self.task = task
        self.prime = None if prime is None else text_of(prime)
        self.precision = count_of("precision", precision)
        self.timeout = None if timeout is None else float(timeout)
        self.limits = limits
        self.basis = bool(basis)
        # A prime given as an expression is not evaluated here, so residues are refused with it.
        is_number = place is not None and hasattr(prime, "__index__")
        self.characteristic = operator.index(prime) if is_number else 0
        self.unramified = self._optional_text(unramified)
        self.eisenstein = self._optional_text(eisenstein)
        self.place = self._optional_text(place)
        self.approximation = self._optional_text(approximation)
        self.element = self._optional_text(element)

    def text(self, poly: Any) -> str:
        """A polynomial over the field."""
        return text_of(poly, self.characteristic)

    def _optional_text(self, poly: Any) -> str | None:
        return None if poly is None else self.text(poly)
