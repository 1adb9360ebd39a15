"""Handing polynomials to the native module."""

import numbers
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import Error, InvalidTypeError
from ._reading import Reading
from ._settings import Limits, MissingPrime, Settings, count_of
from ._text import text_of

_KEPT_JOBS = 64
_NO_PRIME = (
    "give a prime: an integer, text such as '2^61 - 1', or a Sage prime ideal; only a polynomial "
    "over p-adics or series names its own"
)

_job = lru_cache(maxsize=_KEPT_JOBS)(_native.Job)


@lru_cache(maxsize=_KEPT_JOBS, typed=True)
def _plain_job(*arguments: Any) -> _native.Job:
    """The job for text and lists of ints. Other objects may be equal and mean different things."""
    if not all(isinstance(a, numbers.Integral | str | float | Limits | None) for a in arguments):
        raise TypeError
    settings = Settings.of(*arguments)
    return _job(settings.completed(settings.reading()))


def _prepare(poly: Any, settings: Settings, reading: Reading) -> tuple[_native.Job, str]:
    text = text_of(poly, reading)
    return _job(settings.completed(reading)), text


def run_one(poly: Any, arguments: tuple[Any, ...]) -> Any:
    """The answer for one polynomial and the `arguments` of `Settings.of`; its `Error` is raised."""
    # A small job takes microseconds, so a repeated call does not read its arguments again.
    try:
        job = _plain_job(*arguments)
    except (TypeError, MissingPrime):
        pass
    else:
        if (answer := job.run(poly)) is not None:
            return answer
    return run_read(poly, Settings.of(*arguments))


def run_read(poly: Any, settings: Settings, reading: Reading | None = None) -> Any:
    """`run_one` for arguments that have been read."""
    try:
        job, text = _prepare(poly, settings, reading or settings.reading())
    except MissingPrime:
        raise InvalidTypeError(_NO_PRIME) from None
    return job.run(text)


def run_many(polys: Iterable[Any], settings: Settings, jobs: int | None) -> list[Any]:
    """For each polynomial its answer or its `Error`."""

    def prepare(poly: Any) -> tuple[_native.Job, str] | Error:
        try:
            return _prepare(poly, settings, settings.reading())
        except Error as error:
            return error
        except MissingPrime:
            raise InvalidTypeError(_NO_PRIME) from None

    threads = None if jobs is None else count_of("jobs", jobs)
    plain = None if settings.prime is None else _job(settings.completed(settings.reading()))
    return _native.run_many(polys, plain, prepare, threads)


def check_collection(polys: Any) -> None:
    """Refuses one polynomial in place of many, whose parts would each get an answer."""
    is_one = isinstance(polys, str | bytes) or hasattr(polys, "degree")
    if is_one or not hasattr(polys, "__iter__") or _is_pari_polynomial(polys):
        raise InvalidTypeError("expected a collection of polynomials; for one, call factor")


def _is_pari_polynomial(value: Any) -> bool:
    return hasattr(value, "poldegree") and value.type() == "t_POL"
