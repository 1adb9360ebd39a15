"""Polynomials and constants in answers: their text, with what the text stands for."""

from contextlib import suppress
from fractions import Fraction
from typing import Any, Self

from . import _latex, _to_sage
from ._errors import InvalidError, InvalidTypeError
from ._expression import parse
from ._origin import Field, Origin
from ._reading import number_text, sum_text
from ._sage_rings import Kind, kind_of


class _Printed(str):
    _origin: Origin | None = None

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
