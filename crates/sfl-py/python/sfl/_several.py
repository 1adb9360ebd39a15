"""One task at several primes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, ParamSpec, Protocol, TypeVar, cast, overload

from . import _latex
from ._native import decimal
from ._record import Listing, Typeset
from ._settings import Settings

Answer = TypeVar("Answer")
Arguments = ParamSpec("Arguments")
Primes = list[Any] | tuple[Any, ...] | range


@dataclass(frozen=True, repr=False)
class AtPrimes(Typeset, Listing[Answer]):
    """The answer at each prime of a list, in its order. Iterating and indexing give them.

    Each has its `prime`.
    """

    answers: tuple[Answer, ...]

    def _latex_(self) -> str:
        def cells(answer: Any) -> list[str]:
            if not isinstance(answer, Typeset):
                raise ValueError("the answer has no LaTeX")
            return [f"p = {_latex.formula(vars(answer)['prime'])}", answer._latex_() + r" \\"]

        return _latex.table(_latex.rows(self.answers, cells))


def at_primes(pairs: tuple[tuple[int, Any], ...]) -> AtPrimes[Any]:
    """From each prime with its answer."""
    for prime, answer in pairs:
        vars(answer)["prime"] = prime
    return AtPrimes(tuple(answer for _, answer in pairs))


def each_answer(answer: Any, settings: Settings) -> Iterator[tuple[Any, Settings]]:
    """The answer at each prime, of which there may be just one, with the job that gives it."""
    if isinstance(answer, AtPrimes):
        return ((each, settings.with_keys(prime=decimal(each.prime))) for each in answer)
    return iter([(answer, settings)])


class Task(Protocol[Arguments, Answer]):
    """The type of a function whose answer is an `AtPrimes` if its prime is a list."""

    @overload
    def __call__(
        self, poly: object, prime: Primes, *arguments: Any, **keys: Any
    ) -> AtPrimes[Answer]: ...
    @overload
    def __call__(self, *arguments: Arguments.args, **keys: Arguments.kwargs) -> Answer: ...


def also_at_primes(function: Callable[Arguments, Answer]) -> Task[Arguments, Answer]:
    """Tells type checkers so."""
    return cast(Task[Arguments, Answer], function)
