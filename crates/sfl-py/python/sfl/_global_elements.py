"""The elements of number fields and function fields."""

from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any, Self, TypeVar

from . import _global_sage
from ._arithmetic import Arithmetic, Sign, fraction_of
from ._errors import InvalidError, InvalidTypeError
from ._native import GlobalElement as NativeElement
from ._numbers import _word

if TYPE_CHECKING:
    from ._global_fields import GlobalField

Scalar = TypeVar("Scalar")
"""A member of the base field: an int or a Fraction over Q, and a `GlobalElement` over F_q(t)."""


class GlobalElement(Arithmetic):
    """An element of a `NumberField` or of a `FunctionField`. Calling the field makes one."""

    __slots__ = ("_field", "_native")
    _field: "GlobalField[Any]"
    _native: NativeElement

    def __init__(self) -> None:
        raise InvalidTypeError("call a NumberField or a FunctionField to make an element")

    @classmethod
    def _of(cls, field: "GlobalField[Any]", native: NativeElement) -> Self:
        element = object.__new__(cls)
        element._field, element._native = field, native
        return element

    def _combined(self, sign: Sign, other: Self) -> Self:
        return self._of(self._field, self._native.binary(sign, other._native))

    def _beside(self, number: Fraction) -> Self:
        return self._of(self._field, self._field._rational(number))

    def _power(self, exponent: int) -> Self:
        return self._of(self._field, self._native.pow(_word("the exponent", exponent)))

    @property
    def field(self) -> "GlobalField[Any]":
        """The field that it lies in."""
        return self._field

    @property
    def norm(self) -> Any:
        """An int or a Fraction; over F_q(t), an element that lies there."""
        return self._field._scalar(self._native.norm())

    @property
    def trace(self) -> Any:
        """Of the same type as the `norm`."""
        return self._field._scalar(self._native.trace())

    @property
    def coordinates(self) -> tuple[Any, ...]:
        """In the basis of the powers of the generator, each of the same type as the `norm`."""
        field, natives = self._field, self._native.coordinates()
        natives += [field._native.integer(0)] * (field.degree - len(natives))
        return tuple(map(field._scalar, natives))

    def minimal_polynomial(self) -> str:
        """Monic, over Q or F_q(t)."""
        return self._native.minimal_polynomial()

    def to_fraction(self) -> Fraction | None:
        """Its value if it lies in Q, its least non-negative integer if in F_p, and else None."""
        parts = self._native.fraction()
        return None if parts is None else Fraction(*parts)

    def to_sage(self, field: Any = None) -> Any:
        """The element of a Sage field with the same polynomial, by default `self.field`'s."""
        return _global_sage.Target(self._field, field).element(self)

    def __bool__(self) -> bool:
        return not self._native.is_zero()

    def __int__(self) -> int:
        if (value := self.to_fraction()) is None or value.denominator != 1:
            raise InvalidError("the element is no integer")
        return value.numerator

    def __eq__(self, other: object) -> bool:
        if isinstance(other, GlobalElement):
            return self._native.equals(other._native)
        if not isinstance(other, Rational):
            return NotImplemented
        number, p = fraction_of(other), self._field.characteristic
        is_defined = not p or number.denominator % p != 0
        return is_defined and self._native.equals(self._field._rational(number))

    def __hash__(self) -> int:
        value = self.to_fraction()
        return self._native.hash() if value is None else hash(value)

    def __repr__(self) -> str:
        return self._native.text()

    def __reduce__(self) -> tuple[Any, ...]:
        return self._field, (repr(self),)
