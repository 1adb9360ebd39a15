"""The answers. The native module fills in their fields by position."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, Self

_SHOWN_CHARACTERS = 400
_SHOWN_BITS = 1300


class Element(str):
    """A constant over a field other than Q_p, or an inexact one: its text, with its coordinates.

    In `numerator` and `denominator`, the coefficient of a^i * s^j stands at j*d + i, where d is
    the degree of `unramified` (1 without it) and s is b, t, or 1/t at the infinite place.
    """

    numerator: tuple[int, ...]
    denominator: tuple[int, ...]

    def __new__(cls, text: str, numerator: tuple[int, ...], denominator: tuple[int, ...]) -> Self:
        element = super().__new__(cls, text)
        element.numerator, element.denominator = numerator, denominator
        return element

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (str(self), self.numerator, self.denominator)


Constant = int | Fraction | Element


class Polynomial(str):
    """A polynomial's text, which GP and Sage read, with its coefficients from the constant up."""

    coefficients: tuple[Constant, ...]

    def __new__(cls, text: str, coefficients: tuple[Constant, ...]) -> Self:
        poly = super().__new__(cls, text)
        poly.coefficients = coefficients
        return poly

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial, (str(self), self.coefficients)

    def _polynomial_(self, ring: Any) -> Any:
        """Sage's hook for `ring(self)`; its parser refuses subclasses of `str`."""
        return ring(str(self))


def _shown(value: object) -> str:
    """`repr`, short enough to read. Python would refuse that of a very long integer."""
    if isinstance(value, tuple) and value and isinstance(value[0], _Answer):
        return "(\n" + "".join(f"    {item!r},\n" for item in value) + ")"
    if isinstance(value, tuple) and len(value) > 1:
        return f"({', '.join(map(_shown, value))})"
    if isinstance(value, str) and len(value) > _SHOWN_CHARACTERS:
        half = _SHOWN_CHARACTERS // 2
        return repr(f"{value[:half]}…{value[-half:]}")
    if isinstance(value, Fraction):
        return f"Fraction({_shown(value.numerator)}, {_shown(value.denominator)})"
    if isinstance(value, int) and value.bit_length() > _SHOWN_BITS:
        return f"<int of {value.bit_length()} bits>"
    return repr(value)


@dataclass(frozen=True, repr=False)
class _Answer:
    def __repr__(self) -> str:
        shown = (f"{field.name}={_shown(getattr(self, field.name))}" for field in fields(self))
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass(frozen=True, repr=False)
class Factor(_Answer):
    """A true irreducible factor, reduced mod π^precision.

    `e` and `f` are relative to the base field. The last four are None if it is not monic.
    """

    poly: Polynomial
    multiplicity: int
    precision: int
    degree: int
    e: int
    f: int
    depth: int | None
    width: tuple[int, ...] | None
    index: int | None
    exponent: int | None


@dataclass(frozen=True, repr=False)
class Factorization(_Answer):
    """The input is `content` times the factors. Iterating and indexing give the factors.

    `index` is that of the input, if that is monic, integral and squarefree.
    """

    factors: tuple[Factor, ...]
    content: Constant
    index: int | None

    def __len__(self) -> int:
        return len(self.factors)

    def __iter__(self) -> Iterator[Factor]:
        return iter(self.factors)

    def __getitem__(self, position: int) -> Factor:
        return self.factors[position]


@dataclass(frozen=True, repr=False)
class Root(_Answer):
    """A root in the field, right to the absolute `precision`."""

    root: Constant
    multiplicity: int
    precision: int


@dataclass(frozen=True, repr=False)
class Roots(_Answer):
    """The roots in the field. Iterating and indexing give them."""

    roots: tuple[Root, ...]

    def __len__(self) -> int:
        return len(self.roots)

    def __iter__(self) -> Iterator[Root]:
        return iter(self.roots)

    def __getitem__(self, position: int) -> Root:
        return self.roots[position]


@dataclass(frozen=True, repr=False)
class PrimeIdeal(_Answer):
    """The ideal (π, generator).

    `valuation` is that of `element`, onto Z: an int, `math.inf`, or None without an element.
    """

    e: int
    f: int
    generator: Polynomial
    valuation: int | float | None


@dataclass(frozen=True, repr=False)
class Decomposition(_Answer):
    """The primes above π.

    `discriminant_valuation` is the field's, and `math.inf` for an inseparable polynomial. `basis`
    is a triangular π-integral basis by rising degree, if one was asked for.
    """

    primes: tuple[PrimeIdeal, ...]
    index: int
    discriminant_valuation: int | float
    basis: tuple[Polynomial, ...] | None
