"""The answer of `decompose`."""

import math
from dataclasses import dataclass

from . import _latex
from ._origin import Field
from ._record import OverField, Typeset
from ._values import Polynomial


def _valuation(value: int | float) -> str:
    return r"\infty" if value == math.inf else str(value)


@dataclass(frozen=True, repr=False)
class PrimeIdeal(Typeset):
    """The ideal (π, generator). The generator is None with `generators=False`.

    `valuation` is that of `element`, onto Z: an int, `math.inf`, or None without an element.
    """

    e: int
    f: int
    generator: Polynomial | None
    valuation: int | float | None

    def _cells(self) -> list[str]:
        cells = [rf"e = {self.e},\ f = {self.f}"]
        if self.generator is not None:
            origin = self.generator._origin
            uniformizer = _latex.formula(Field(*origin[0]).uniformizer if origin else "pi")
            cells.insert(0, rf"\left({uniformizer},\ {_latex.formula(self.generator)}\right)")
        if self.valuation is not None:
            cells.append(rf"\text{{valuation }} {_valuation(self.valuation)}")
        return cells

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], PrimeIdeal._cells))


@dataclass(frozen=True, repr=False)
class Decomposition(Typeset, OverField):
    """The primes above π.

    `discriminant_valuation` is the field's, and `math.inf` for an inseparable polynomial. `basis`
    is a triangular π-integral basis by rising degree, if one was asked for.
    """

    primes: tuple[PrimeIdeal, ...]
    index: int
    discriminant_valuation: int | float
    basis: tuple[Polynomial, ...] | None

    def _latex_(self) -> str:
        rows = _latex.rows(self.primes, PrimeIdeal._cells)
        discriminant = _valuation(self.discriminant_valuation)
        rows.append(rf"\text{{index {self.index}, discriminant valuation }} {discriminant}")
        if self.basis is not None:
            rows += [r"\text{integral basis:}", *_latex.rows(self.basis, _indented)]
        return _latex.table(rows)


def _indented(poly: Polynomial) -> list[str]:
    return [rf"\quad {_latex.formula(poly)}"]
