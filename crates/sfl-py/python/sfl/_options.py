"""The keywords that every task takes, and the checks of plain numbers."""

import inspect
import numbers
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, TypedDict, TypeVar

from ._errors import InvalidError, InvalidTypeError, LimitError

if TYPE_CHECKING:
    from ._fields import LocalField

Function = TypeVar("Function", bound=Callable[..., Any])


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


def seconds_of(timeout: Any) -> float | None:
    """`timeout` as a positive float."""
    if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
        raise InvalidError("timeout must be a positive number of seconds")
    return None if timeout is None else float(timeout)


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


class FieldOptions(TypedDict, total=False):
    """The keys of the field, and the limits. `factor` describes them; None is the default."""

    unramified: object
    eisenstein: object
    place: object
    extension: object
    at: object
    timeout: float | None
    limits: Limits | None


class Options(FieldOptions, total=False):
    """Or a field that is set up already, in place of the prime and of those keys."""

    field: "LocalField | None"


def showing_options(function: Function) -> Function:
    """Makes `help` and `inspect` show each of the `Options` in place of `**options`."""
    signature = inspect.signature(function)
    *own, _ = signature.parameters.values()
    shared = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
        for name, kind in Options.__annotations__.items()
    ]
    vars(function)["__signature__"] = signature.replace(parameters=own + shared)
    return function


def check_names(options: Mapping[str, object]) -> None:
    """Refuses what Python would refuse if the `Options` were written out."""
    for name in options:
        if name not in Options.__annotations__:
            raise TypeError(f"got an unexpected keyword argument {name!r}")
