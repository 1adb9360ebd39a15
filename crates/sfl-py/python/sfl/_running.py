"""Handing polynomials to the native module."""

import numbers
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import Error, InvalidTypeError
from ._fields import LocalField
from ._from_pari import pari_integers
from ._options import Limits, check_names, count_of
from ._reading import Reading
from ._settings import KEPT_JOBS, MissingPrime, Settings
from ._text import library_of, text_of


@lru_cache(maxsize=KEPT_JOBS, typed=True)
def _plain_job(task: str, prime: Any, precision: Any, /, **keys: Any) -> _native.Job:
    """The job for text and lists of ints. Other objects may be equal and mean different things."""
    plain = numbers.Integral | str | float | Limits | LocalField | None
    if not all(isinstance(value, plain) for value in (prime, precision, *keys.values())):
        raise TypeError
    settings = Settings.of(task, {}, prime=prime, precision=precision, **keys)
    return settings.completed(settings.reading()).job()


def run(
    task: str, poly: Any, prime: Any, precision: Any, options: Mapping[str, Any], **own: Any
) -> Any:
    """The answer for one polynomial; its `Error` is raised. `own` has the task's own keys."""
    if options:
        check_names(options)
    # A small job takes microseconds, so a repeated call does not read its arguments again.
    try:
        job = _plain_job(task, prime, precision, **own, **options)
    except TypeError:
        pass
    else:
        if (answer := job.run(poly)) is not None:
            return answer
        integers = library_of(poly) == "cypari2" and pari_integers(poly)
        if integers:
            return job.run(integers)
    text, settings = read(poly, Settings.of(task, options, prime=prime, precision=precision, **own))
    return settings.job().run(text)


def read(poly: Any, settings: Settings, reading: Reading | None = None) -> tuple[str, Settings]:
    """The polynomial's text, and the settings with what it says of its field."""
    reading = reading or settings.reading()
    text = text_of(poly, reading)
    return text, settings.completed(reading, text)


def run_many(polys: Iterable[Any], settings: Settings, jobs: int | None) -> list[Any]:
    """For each polynomial its answer or its `Error`."""

    def prepare(poly: Any) -> tuple[_native.Job, str] | Error:
        try:
            text, completed = read(poly, settings)
            return completed.job(), text
        except Error as error:
            # A missing prime is a fault of the call, and not of one polynomial.
            if isinstance(error.__cause__, MissingPrime):
                raise
            return error

    threads = None if jobs is None else count_of("jobs", jobs)
    plain = settings.completed(settings.reading()).job() if "prime" in settings.keys else None
    return _native.run_many(polys, plain, prepare, threads)


def check_collection(polys: Any) -> None:
    """Refuses one polynomial in place of many, whose parts would each get an answer."""
    is_one = isinstance(polys, str | bytes) or hasattr(polys, "degree")
    if is_one or not hasattr(polys, "__iter__") or _is_pari_polynomial(polys):
        raise InvalidTypeError("expected a collection of polynomials; for one, call factor")


def _is_pari_polynomial(value: Any) -> bool:
    return hasattr(value, "poldegree") and value.type() == "t_POL"
