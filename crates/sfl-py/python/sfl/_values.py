"""Polynomials and constants in answers: their text, with what the text stands for."""

from contextlib import suppress
from fractions import Fraction
from numbers import Number, Rational
from typing import Any, NoReturn, Self

from . import _latex, _to_sage
from ._errors import InvalidError, InvalidTypeError
from ._expression import parse
from ._origin import Field, Origin
from ._reading import number_text, sum_text
from ._sage_rings import Kind, kind_of

_NO_ARITHMETIC = (
    "sfl.Element and sfl.Polynomial do no arithmetic; compute with to_sage(ring), or take "
    "str(value) for the text"
)


def _plain(operand: object) -> str:
    if isinstance(operand, _Printed) or not isinstance(operand, str):
        raise InvalidTypeError(_NO_ARITHMETIC)
    return operand


class _Printed(str):
    """Text beside a plain string. Beside a number or its own kind, it must not act as text."""

    _origin: Origin | None = None

    def __add__(self, other: str) -> str:
        return str(self) + _plain(other) if isinstance(other, str | Number) else NotImplemented

    def __radd__(self, other: str) -> str:
        return _plain(other) + str(self) if isinstance(other, str | Number) else NotImplemented

    def __mul__(self, other: object) -> NoReturn:
        raise InvalidTypeError(_NO_ARITHMETIC)

    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        """A number is equal to the constant that has its digits."""
        if isinstance(other, str) or not isinstance(other, Rational):
            return str.__eq__(self, other)
        # In Sage these are methods.
        parts: tuple[Any, Any] = other.numerator, other.denominator
        above, below = (int(part() if callable(part) else part) for part in parts)
        field = self._origin and Field(*self._origin[0])
        if field and field.place and below % field.prime:
            above, below = above * pow(below, -1, field.prime) % field.prime, 1
        return str(self) == number_text(Fraction(above, below))

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    def _latex_(self) -> str:
        """Sage's hook for `latex(self)`."""
        return _latex.formula(self)

    def _repr_latex_(self) -> str | None:
        return _latex.displayed(self._latex_)

    def _located(self) -> tuple[Field, int | None]:
        if self._origin is None:
            raise InvalidError(
                "this value does not know its field: it was made by hand or stored by sfl 0.1; "
                "compute it again"
            )
        return Field(*self._origin[0]), self._origin[1]

    def _state(self) -> dict[str, Origin] | None:
        return self._origin and {"_origin": self._origin}


class Element(_Printed):
    """A constant over a field other than Q_p, or an inexact one: its text, with its coordinates.

    In `numerator` and `denominator`, the coefficient of a^i * s^j stands at j*d + i, where d is
    the degree of `unramified` (1 without it) and s is b, t, or 1/t at the infinite place. With
    more generators, the power of the first runs fastest and that of t slowest.
    """

    numerator: tuple[int, ...]
    denominator: tuple[int, ...]

    def __new__(cls, text: str, numerator: tuple[int, ...], denominator: tuple[int, ...]) -> Self:
        element = super().__new__(cls, text)
        element.numerator, element.denominator = numerator, denominator
        return element

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (str(self), self.numerator, self.denominator), self._state()

    def to_sage(self, ring: Any) -> Any:
        """The constant in a Sage ring, with its precision. See `Polynomial.to_sage`."""
        if not hasattr(ring, "base_ring"):
            raise InvalidTypeError("to_sage takes a Sage ring")
        return _to_sage.constant(self, *self._located(), ring)


Constant = int | Fraction | Element


class Polynomial(_Printed):
    """A polynomial's text, which GP and Sage read, with its coefficients from the constant up."""

    coefficients: tuple[Constant, ...]

    def __new__(cls, text: str, coefficients: tuple[Constant, ...]) -> Self:
        poly = super().__new__(cls, text)
        poly.coefficients = coefficients
        return poly

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial, (str(self), self.coefficients), self._state()

    def to_sage(self, ring: Any) -> Any:
        """The polynomial in a Sage polynomial ring in one variable.

        Over p-adics and series, each coefficient of a factor but the leading one has its O(π^N).
        The variable of a ring of series stands for π. Exact, fixed-modulus and floating-point
        rings get the digits alone. A generator goes to the ring's own if that has the same
        defining polynomial, and else to a root of it.

        A ring that does not hold the field raises an `InvalidError`.
        """
        if kind_of(ring) is not Kind.POLYNOMIALS:
            raise InvalidTypeError("to_sage takes a Sage polynomial ring in one variable, as K[x]")
        (field, precision), base = self._located(), ring.base_ring()

        def convert(degree: int, coefficient: Constant) -> Any:
            if isinstance(coefficient, Element):
                return coefficient.to_sage(base)
            is_leading = degree + 1 == len(self.coefficients)
            return _to_sage.constant(coefficient, field, None if is_leading else precision, base)

        return ring([convert(*pair) for pair in enumerate(self.coefficients)])

    def _with_big_o(self) -> "Polynomial":
        """For a factor: the form in which the precision shows."""
        field, precision = self._located()
        is_bare = field.uniformizer.isidentifier() or field.uniformizer.isdigit()
        big_o = f"O({field.uniformizer if is_bare else f'({field.uniformizer})'}^{precision})"
        variable = str(parse(self)[0].powers[-1].base)

        def inexact(value: Constant) -> Element:
            if not isinstance(value, Element):
                value = Element(number_text(value), (value.numerator,) * bool(value), (1,))
            text = big_o if value == "0" else f"{value} + {big_o}"
            element = Element(text, value.numerator, value.denominator)
            element._origin = self._origin
            return element

        *lower, lead = self.coefficients
        coefficients = (*map(inexact, lower), lead)
        texts = [c if isinstance(c, str) else number_text(c) for c in coefficients]
        poly = Polynomial(sum_text(reversed([*enumerate(texts)]), variable), coefficients)
        poly._origin = self._origin
        return poly

    def _polynomial_(self, ring: Any) -> Any:
        """Sage's hook for `ring(self)`; its parser refuses subclasses of `str`."""
        if kind_of(ring.base_ring()) in (Kind.PADIC, Kind.SERIES):
            with suppress(InvalidError):
                return self.to_sage(ring)
        return ring(str(self))
