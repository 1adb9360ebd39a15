"""What the orders, ideals, divisors and primes of a global field share."""

import math
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from . import _latex
from ._errors import InvalidTypeError
from ._global_elements import GlobalElement, Scalar
from ._native import GlobalPrime as NativePrime
from ._residues import Residue

if TYPE_CHECKING:
    from ._global_fields import GlobalField

Native = TypeVar("Native")


class Shown:
    """An object that notebooks show as LaTeX."""

    def _latex_(self) -> str:
        """Also Sage's hook for `latex(self)`."""
        raise NotImplementedError

    def _repr_latex_(self) -> str | None:
        return _latex.displayed(self._latex_)


class Member(Shown, Generic[Native, Scalar]):
    """An immutable object that belongs to a field."""

    _field: "GlobalField[Scalar]"
    _native: Native

    def __init__(self) -> None:
        raise InvalidTypeError(f"only the methods of a field make an sfl.{type(self).__name__}")

    @classmethod
    def _of(cls, field: "GlobalField[Scalar]", native: Native) -> Self:
        member = object.__new__(cls)
        member._field, member._native = field, native
        return member

    @property
    def field(self) -> "GlobalField[Scalar]":
        """The field that it belongs to."""
        return self._field


class Valued(Generic[Scalar]):
    """A prime ideal or a place, as a valuation."""

    _field: "GlobalField[Scalar]"
    _prime: NativePrime

    @property
    def below(self) -> Scalar:
        """The prime number, the monic irreducible polynomial in t, or 1/t."""
        return self._field._scalar(self._prime.below())

    @property
    def e(self) -> int:
        """The ramification index."""
        return self._prime.e()

    @property
    def f(self) -> int:
        """The degree of its residue field over that of the prime below."""
        return self._prime.f()

    @property
    def generator(self) -> GlobalElement:
        """An integral element that generates it together with the prime `below`."""
        return self._field._element(self._prime.generator())

    @property
    def uniformizer(self) -> GlobalElement:
        """It has valuation 1 here, and 0 at the other primes above the same one."""
        return self._field._element(self._prime.uniformizer())

    def valuation_of(self, element: object) -> int | float:
        """With 1 for a uniformizer, and `math.inf` for 0."""
        valuation = self._prime.valuation(self._field(element)._native)
        return math.inf if valuation is None else valuation

    def residue_of(self, element: object) -> Residue:
        """The image in the residue field of an element that has no pole here."""
        return Residue._of(self._prime.residue(self._field(element)._native))

    def lift(self, residue: Residue) -> GlobalElement:
        """An element with this residue."""
        if not isinstance(residue, Residue):
            raise InvalidTypeError("expected an sfl.Residue; take one from residue_of")
        return self._field._element(self._prime.lift(residue._native))

    def _generators(self) -> tuple[GlobalElement, ...]:
        return self._field._element(self._prime.below()), self.generator

    def _address(self) -> tuple[Any, ...]:
        """What a pickle finds it by. None stands for 1/t."""
        below = None if self._prime.is_infinite() else self._prime.below().text()
        return below, self._prime.position()


def bracketed(elements: tuple[GlobalElement, ...]) -> str:
    """The LaTeX of a list of generators."""
    return rf"\left({', '.join(element._latex_() for element in elements)}\right)"
