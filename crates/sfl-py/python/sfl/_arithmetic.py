"""What numbers and residues share: their operators, and how they show."""

import operator
from fractions import Fraction
from numbers import Rational
from typing import Any, Literal, Self, SupportsIndex

from . import _latex
from ._errors import InvalidTypeError

Sign = Literal["+", "-", "*", "/"]


def fraction_of(value: Any) -> Fraction:
    """A `Rational` of any library. In Sage its parts are methods."""
    parts = value.numerator, value.denominator
    return Fraction(*(int(part() if callable(part) else part) for part in parts))


def integer_of(name: str, value: Any) -> int:
    """`value` as an int."""
    try:
        return operator.index(value)
    except TypeError:
        raise InvalidTypeError(f"{name} must be an integer, not a {type(value).__name__}") from None


class Arithmetic:
    """An immutable element of a field. The other operand is of its class, or rational."""

    __slots__ = ()

    def _combined(self, sign: Sign, other: Self) -> Self:
        raise NotImplementedError

    def _beside(self, number: Fraction) -> Self:
        """The number in the same field."""
        raise NotImplementedError

    def _power(self, exponent: int) -> Self:
        raise NotImplementedError

    def _operate(self, sign: Sign, other: object, is_reflected: bool = False) -> Self:
        if not isinstance(other, type(self)):
            if not isinstance(other, Rational):
                return NotImplemented  # type: ignore[no-any-return]
            other = self._beside(fraction_of(other))
        return other._combined(sign, self) if is_reflected else self._combined(sign, other)

    def __add__(self, other: Self | int | Fraction) -> Self:
        return self._operate("+", other)

    def __radd__(self, other: int | Fraction) -> Self:
        return self._operate("+", other, True)

    def __sub__(self, other: Self | int | Fraction) -> Self:
        return self._operate("-", other)

    def __rsub__(self, other: int | Fraction) -> Self:
        return self._operate("-", other, True)

    def __mul__(self, other: Self | int | Fraction) -> Self:
        return self._operate("*", other)

    def __rmul__(self, other: int | Fraction) -> Self:
        return self._operate("*", other, True)

    def __truediv__(self, other: Self | int | Fraction) -> Self:
        return self._operate("/", other)

    def __rtruediv__(self, other: int | Fraction) -> Self:
        return self._operate("/", other, True)

    def __pow__(self, exponent: SupportsIndex) -> Self:
        return self._power(integer_of("an exponent", exponent))

    def __neg__(self) -> Self:
        return 0 - self

    def __pos__(self) -> Self:
        return self

    def inverse(self) -> Self:
        """1 over this, which must not be 0 or a ball around it."""
        return 1 / self

    def _latex_(self) -> str:
        """Sage's hook for `latex(self)`."""
        return _latex.formula(repr(self))

    def _repr_latex_(self) -> str | None:
        return _latex.displayed(self._latex_)
