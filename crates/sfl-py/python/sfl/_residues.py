"""The elements of residue fields."""

from fractions import Fraction
from typing import Any, Self

from ._arithmetic import Arithmetic, Sign
from ._errors import InvalidError, InvalidTypeError
from ._native import Residue as NativeResidue


class Residue(Arithmetic):
    """An element of the residue field of a `LocalField` or of a `PrimeIdeal`.

    That is a tower over F_p whose generators z0, z1, … are roots of the `moduli`. An element of
    F_p equals its least non-negative integer, which `int` gives.
    """

    __slots__ = ("_native",)
    _native: NativeResidue

    def __init__(self) -> None:
        raise InvalidTypeError("take a Residue from Number.residue or PrimeIdeal.residue_of")

    @classmethod
    def _of(cls, native: NativeResidue) -> Self:
        residue = object.__new__(cls)
        residue._native = native
        return residue

    @property
    def prime(self) -> int:
        """The characteristic of its field."""
        return self._native.prime()

    @property
    def degree(self) -> int:
        """The degree of its field over F_p."""
        return self._native.degree()

    @property
    def moduli(self) -> tuple[str, ...]:
        """The defining polynomials of its field, from the bottom up."""
        return tuple(self._native.moduli())

    def minimal_polynomial(self) -> str:
        """Over F_p. Unlike the text of the residue, it does not depend on the tower."""
        return self._native.minimal_polynomial()

    def _combined(self, sign: Sign, other: Self) -> Self:
        return self._of(self._native.binary(sign, other._native))

    def _beside(self, number: Fraction) -> Self:
        above, below = map(self._native.beside, number.as_integer_ratio())
        return self._of(above.binary("/", below))

    def _power(self, exponent: int) -> Self:
        return self._of(self._native.pow(exponent))

    def __int__(self) -> int:
        if (integer := self._native.integer()) is None:
            raise InvalidError(f"{self} does not lie in F_{self.prime}")
        return integer

    def __bool__(self) -> bool:
        return self._native.integer() != 0

    def __eq__(self, other: object) -> bool:
        integer = self._native.integer()
        if not isinstance(other, Residue):
            return integer is not None and bool(integer == other)
        if integer is None:
            return self._native.equals(other._native)
        return integer == other._native.integer() and self.prime == other.prime

    def __hash__(self) -> int:
        integer = self._native.integer()
        return self._native.hash() if integer is None else hash(integer)

    def __repr__(self) -> str:
        return self._native.text()

    def __getstate__(self) -> tuple[Any, ...]:
        return self.prime, self.moduli, repr(self)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._native = NativeResidue(*state)
