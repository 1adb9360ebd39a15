"""The numbers of a local field."""

import math
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any, Self, SupportsIndex

from . import _native, _to_pari, _to_sage
from ._arithmetic import Arithmetic, Sign, fraction_of, integer_of
from ._errors import InvalidError, InvalidTypeError, LimitError
from ._native import Number as NativeNumber
from ._options import count_of
from ._residues import Residue

if TYPE_CHECKING:
    from ._fields import LocalField


def _word(name: str, value: SupportsIndex) -> int:
    if abs(word := integer_of(name, value)) > 2**60:
        raise LimitError(f"{name} is past the limit of 2^60")
    return word


class Number(Arithmetic):
    """An element of a `LocalField`: exact, or a ball c + O(π^N). Calling the field makes one.

    Exact operands give an exact result, and balls the smallest ball that holds all results. `==`
    compares balls as sets, so a ball never equals an int; `in` compares across precisions.
    """

    __slots__ = ("_field", "_native")
    _field: "LocalField"
    _native: NativeNumber

    def __init__(self, field: "LocalField", value: object, precision: SupportsIndex | None = None):
        """The same as `field(value, precision)`."""
        if not isinstance(getattr(field, "_native", None), _native.Field):
            raise InvalidTypeError("field must be an sfl.LocalField")
        self._field, self._native = field, field(value, precision)._native

    @classmethod
    def _of(cls, field: "LocalField", native: NativeNumber) -> Self:
        number = object.__new__(cls)
        number._field, number._native = field, native
        return number

    def _like(self, native: NativeNumber) -> Self:
        return self._of(self._field, native)

    def _combined(self, sign: Sign, other: Self) -> Self:
        field = self._field._joined(other._field)
        return self._of(field, field(self)._native.binary(sign, field(other)._native))

    def _beside(self, number: Fraction) -> Self:
        return self._like(self._field._rational(number))

    def _power(self, exponent: int) -> Self:
        return self._like(self._native.pow(exponent))

    @property
    def field(self) -> "LocalField":
        """The field that it lies in."""
        return self._field

    def is_exact(self) -> bool:
        """Whether it has no O(π^N)."""
        return self._native.precision() is None

    def is_zero(self) -> bool:
        """Whether it is exactly 0."""
        return self._native.is_zero()

    def valuation(self) -> int | float | None:
        """With v(π) = 1. It is `math.inf` for 0, and None for O(π^N), which leaves it open."""
        return math.inf if self.is_zero() else self._native.valuation()

    def precision(self) -> int | None:
        """The N of its O(π^N), or None if it is exact."""
        return self._native.precision()

    def relative_precision(self) -> int | None:
        """How many digits are known from the first that is not zero, or None if it is exact."""
        return self._native.relative_precision()

    def with_precision(self, precision: SupportsIndex) -> Self:
        """This plus O(π^precision). To pad a ball with zeros, go through `to_exact`."""
        return self._like(self._native.with_precision(_word("precision", precision)))

    def to_exact(self) -> Self:
        """The centre of the ball."""
        return self._like(self._native.unary("to_exact"))

    def to_fraction(self) -> Fraction | None:
        """The centre, or None if a generator occurs in it."""
        parts = self._native.fraction()
        return None if parts is None else Fraction(*parts)

    def unit_part(self) -> Self:
        """This over the power of π that has its valuation."""
        return self._like(self._native.unary("unit_part"))

    def residue(self) -> Residue:
        """The image in the residue field. `LocalField.representative` goes back."""
        return Residue._of(self._native.residue())

    def digits(self) -> tuple[Residue, ...]:
        """The known digits d_0, d_1, … of the ball π^v·(d_0 + d_1·π + …)."""
        return tuple(map(Residue._of, self._native.digits()))

    def to_series(self) -> str:
        """The expansion in `digits`, as GP prints it."""
        return self._native.series()

    def sqrt(self) -> Self:
        """A square root. Like the methods that follow, it needs a ball."""
        return self._like(self._native.unary("sqrt"))

    def nth_root(self, n: SupportsIndex) -> Self:
        """An n-th root, if every member of the ball has one."""
        return self._like(self._native.nth_root(count_of("n", n)))

    def teichmuller(self) -> Self:
        """The root of unity of order prime to p that has the residue of the unit part."""
        return self._like(self._native.unary("teichmuller"))

    def log(self) -> Self:
        """The logarithm with log p = 0."""
        return self._like(self._native.unary("log"))

    def exp(self) -> Self:
        """The exponential, where its series converges."""
        return self._like(self._native.unary("exp"))

    def frobenius(self, k: SupportsIndex = 1) -> Self:
        """The image under the k-th power of the automorphism that is x ↦ x^p on residues.

        That fixes the place and the Eisenstein generator. No digit is lost.
        """
        return self._like(self._native.frobenius(_word("k", k)))

    def norm(self) -> Self:
        """The norm down to Q_p, or to F_p((t))."""
        return self._below(self._native.unary("norm"))

    def trace(self) -> Self:
        """The trace down to Q_p, or to F_p((t))."""
        return self._below(self._native.unary("trace"))

    def _below(self, native: NativeNumber) -> Self:
        return self._of(self._field._like(native.field()), native)

    def to_sage(self, ring: Any) -> Any:
        """The number in a Sage ring, with its precision. See `Polynomial.to_sage`."""
        return _to_sage.constant(repr(self), self._field._described, self.precision(), ring)

    def to_pari(self) -> Any:
        """The number in cypari2. See `Polynomial.to_pari`."""
        return _to_pari.Target(self._field._described).constant(repr(self), self.precision())

    def __contains__(self, other: object) -> bool:
        """Whether every member of `other` is one of this."""
        if isinstance(other, Number):
            field = self._field._joined(other._field)
            return field(self)._native.contains(field(other)._native)
        return self._native.contains(self._field(other)._native)

    def __neg__(self) -> Self:
        return self._like(self._native.unary("neg"))

    def __bool__(self) -> bool:
        """Whether it cannot be 0."""
        return self._native.valuation() is not None

    def __int__(self) -> int:
        """The centre."""
        if (centre := self.to_fraction()) is None or centre.denominator != 1:
            raise InvalidError("the centre of the number is no integer")
        return centre.numerator

    def _rational(self) -> Fraction | None:
        return self.to_fraction() if self.is_exact() else None

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Number):
            if self._field == other._field:
                return self._native.equals(other._native)
            rational = self._rational()
            return rational is not None and rational == other._rational()
        if isinstance(other, Rational):
            return self._rational() == fraction_of(other)
        return NotImplemented

    def __hash__(self) -> int:
        rational = self._rational()
        return self._native.hash() if rational is None else hash(rational)

    def __repr__(self) -> str:
        return self._native.text()

    def __reduce__(self) -> tuple[Any, ...]:
        return Number, (self._field, repr(self.to_exact()), self.precision())
