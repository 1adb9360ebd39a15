"""Factors that need not be irreducible: the answers of `slopes` and of Hensel's lemma."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _latex, _to_pari
from ._answers import Digits
from ._record import Listing, OverField, Typeset
from ._values import Polynomial


@dataclass(frozen=True, repr=False)
class Divisor(Digits):
    """A true factor, reduced mod π^precision.

    `slope` is the valuation of its roots. It is None if they differ in that, or may be 0.
    """

    poly: Polynomial
    slope: Fraction | None
    degree: int
    precision: int

    def _cells(self) -> list[str]:
        return self._row(self.slope)


@dataclass(frozen=True, repr=False)
class Slopes(Typeset, OverField, Listing[Divisor]):
    """For each slope, the product of the factors that have it. Iterating and indexing give them."""

    factors: tuple[Divisor, ...]

    def to_sage(self, ring: Any) -> list[Any]:
        """The factors in a Sage polynomial ring."""
        return [factor.to_sage(ring) for factor in self]

    def to_pari(self) -> Any:
        """The column of the factors."""
        return _to_pari.column(factor.to_pari() for factor in self)

    def _latex_(self) -> str:
        return _latex.table(_latex.rows(self.factors, Divisor._cells) or [r"\text{no slopes}"])
