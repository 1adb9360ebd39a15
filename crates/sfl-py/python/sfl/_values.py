"""Polynomials and constants in answers: their text, with what the text stands for."""

from contextlib import suppress
from fractions import Fraction
from numbers import Number as AnyNumber
from typing import Any, NoReturn, Self

from . import _latex, _to_pari, _to_sage
from ._errors import InvalidError, InvalidTypeError
from ._expression import parse
from ._fields import LocalField
from ._numbers import Number
from ._origin import Field, Origin, located
from ._reading import number_text, sum_text
from ._sage_rings import Kind, kind_of

_NO_ARITHMETIC = (
    "sfl.Element and sfl.Polynomial do no arithmetic; compute with value.number or "
    "to_sage(ring), or take str(value) for the text"
)


def _plain(operand: object) -> str:
    if isinstance(operand, _Printed) or not isinstance(operand, str):
        raise InvalidTypeError(_NO_ARITHMETIC)
    return operand


class _Printed(str):
    """Text beside a plain string. Beside a number or its own kind, it must not act as text."""

    _origin: Origin | None = None

    def __add__(self, other: str) -> str:
        return str(self) + _plain(other) if isinstance(other, str | AnyNumber) else NotImplemented

    def __radd__(self, other: str) -> str:
        return _plain(other) + str(self) if isinstance(other, str | AnyNumber) else NotImplemented

    def __mul__(self, other: object) -> NoReturn:
        raise InvalidTypeError(_NO_ARITHMETIC)

    __rmul__ = __mul__

    def _latex_(self) -> str:
        """Sage's hook for `latex(self)`."""
        return _latex.formula(self)

    def _repr_latex_(self) -> str | None:
        return _latex.displayed(self._latex_)

    def _located(self) -> tuple[Field, int | None]:
        described, precision = self._origin or (None, None)
        return located(described), precision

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
        return _to_sage.constant(self, *self._located(), ring)

    def to_pari(self) -> Any:
        """The constant in cypari2, with its precision. See `Polynomial.to_pari`."""
        field, precision = self._located()
        return _to_pari.Target(field).constant(self, precision)

    @property
    def number(self) -> Number:
        """The constant with its precision, to compute with."""
        field, precision = self._located()
        return LocalField._of(field)(str(self), precision)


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
        base, (field, _) = _to_sage.coefficients_of(ring), self._located()
        return ring([_to_sage.constant(c, field, digits, base) for c, digits in self._balls()])

    def to_pari(self) -> Any:
        """The polynomial in cypari2, with generators as `Mod`s, or by `ffgen` in characteristic p.

        As from `factorpadic`, each coefficient of a factor has its O(π^N), in p-adic coordinates
        or as a series in t. PARI has no such form over an `extension`, and in characteristic p
        only over F_q((t)) itself. There it gets the digits alone.
        """
        field, precision = self._located()
        balls = [(c, precision if digits is None else digits) for c, digits in self._balls()]
        return _to_pari.Target(field, self._variable() or None).polynomial(balls)

    @property
    def numbers(self) -> tuple[Number, ...]:
        """The coefficients with their precisions, to compute with. A task takes such a list."""
        field = LocalField._of(self._located()[0])
        return tuple(field(c, digits) for c, digits in self._balls())

    def to_series(self) -> str:
        """The text with each coefficient that has a precision as its series of digits."""
        field, precision = self._located()
        ball = self if precision is None or len(self.coefficients) < 2 else self._with_big_o()
        return LocalField._of(field)._native.series(ball)

    def _balls(self) -> list[tuple[Constant, int | None]]:
        """Each coefficient with its precision."""
        precision, degree = self._located()[1], len(self.coefficients) - 1
        return [
            (c, c._located()[1] if isinstance(c, Element) else precision if i < degree else None)
            for i, c in enumerate(self.coefficients)
        ]

    def _variable(self) -> str:
        """Empty for a constant."""
        if len(self.coefficients) < 2:
            return ""
        names = self._located()[0].names
        powers = (power for term in parse(self) for power in term.powers if not power.in_big_o)
        bases = (power.base for power in powers if isinstance(power.base, str))
        return next(base for base in bases if base.isidentifier() and base not in names)

    def _with_big_o(self) -> "Polynomial":
        """For a factor: the form in which the precision shows."""
        field, precision = self._located()
        is_bare = field.uniformizer.isidentifier() or field.uniformizer.isdigit()
        big_o = f"O({field.uniformizer if is_bare else f'({field.uniformizer})'}^{precision})"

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
        poly = Polynomial(sum_text(reversed([*enumerate(texts)]), self._variable()), coefficients)
        poly._origin = self._origin
        return poly

    def _polynomial_(self, ring: Any) -> Any:
        """Sage's hook for `ring(self)`; its parser refuses subclasses of `str`."""
        if kind_of(ring.base_ring()) in (Kind.PADIC, Kind.SERIES):
            with suppress(InvalidError):
                return self.to_sage(ring)
        return ring(str(self))
