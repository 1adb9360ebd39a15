"""Handing polynomials to the native module."""

from collections.abc import Iterable
from typing import Any

from . import _native
from ._errors import Error, InvalidTypeError
from ._settings import Settings, count_of


def run_many(polys: Iterable[Any], settings: Settings, jobs: int | None) -> list[Any]:
    """For each polynomial its answer or its `Error`."""

    def text_or_error(poly: Any) -> str | Error:
        try:
            return settings.text(poly)
        except Error as error:
            return error

    if settings.prime is None:
        raise InvalidTypeError("prime must be an integer, or text such as '2^61 - 1'")
    threads = None if jobs is None else count_of("jobs", jobs)
    inputs = [text_or_error(poly) for poly in polys]
    texts = [text for text in inputs if isinstance(text, str)]
    answers = iter(_native.run(texts, settings, threads))
    return [next(answers) if isinstance(text, str) else text for text in inputs]


def run_one(poly: Any, settings: Settings) -> Any:
    """The answer for one polynomial; its `Error` is raised."""
    [answer] = run_many([poly], settings, None)
    if isinstance(answer, Error):
        raise answer
    return answer


def check_collection(polys: Any) -> None:
    """Refuses one polynomial in place of many, whose parts would each get an answer."""
    if isinstance(polys, str | bytes) or hasattr(polys, "degree") or not hasattr(polys, "__iter__"):
        raise InvalidTypeError("expected a collection of polynomials; for one, call factor")
