"""Exact answers over Q and number fields."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from . import _latex, _native, _to_pari, _to_sage
from ._answers import times
from ._errors import InvalidError
from ._expression import evaluate, names_in, parse
from ._record import Listing, Typeset

Exact = int | Fraction | str
"""A rational number, or else the text of an element of a number field."""


def _fraction(digits: str) -> Fraction:
    return Fraction(_native.integer(digits))


def _exact(text: str) -> Exact:
    if names_in(terms := parse(text)):
        return text
    value: Fraction = evaluate(terms, {}, _fraction)
    return value.numerator if value.denominator == 1 else value


@dataclass(frozen=True, repr=False)
class GlobalFactor(Typeset):
    """An irreducible factor: over Q primitive and with a positive lead, otherwise monic."""

    poly: str
    multiplicity: int
    degree: int

    @property
    def coefficients(self) -> tuple[int, ...]:
        """Those of a factor over Z, from the constant term up."""
        terms, found = parse(self.poly), [0] * (self.degree + 1)
        images = dict.fromkeys(names_in(terms), 1)
        for term in terms:
            value = evaluate([term], images, _fraction)
            if len(images) > 1 or value.denominator != 1:
                raise InvalidError("the factor is not over Z; take to_sage or to_pari")
            found[sum(power.exponent for power in term.powers if power.base in [*images])] = int(
                value
            )
        return tuple(found)

    def _cells(self) -> list[str]:
        return [_latex.formula(self.poly), *times(self.multiplicity)]

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], GlobalFactor._cells))


@dataclass(frozen=True, repr=False)
class GlobalFactorization(Typeset, Listing[GlobalFactor]):
    """The input is `content` times the factors. Iterating and indexing give those."""

    factors: tuple[GlobalFactor, ...]
    content: Exact

    def _completed(self, outcome: _native.Outcome) -> Self:
        vars(self)["content"] = _exact(str(self.content))
        return self

    def to_sage(self, ring: Any) -> Any:
        """Sage's `Factorization` in a polynomial ring, whose generators are found by name."""
        unit = ring(_to_sage.by_name(self.content, _to_sage.coefficients_of(ring)))
        rows = [(_to_sage.by_name(g.poly, ring, ring.gen()), g.multiplicity) for g in self]
        return _to_sage.factorization(rows, unit)

    def to_pari(self) -> Any:
        """The matrix of `factor`. Generators are variables, as after `lift`."""
        return _to_pari.matrix([(_to_pari.by_name(g.poly), g.multiplicity) for g in self])

    def _latex_(self) -> str:
        rows = _latex.rows(self.factors, GlobalFactor._cells)
        if not rows or self.content != 1:
            rows.insert(0, rf"{_latex.formula(self.content)} & \quad \text{{content}}")
        return _latex.table(rows)


@dataclass(frozen=True, repr=False)
class GlobalRoot(Typeset):
    """An exact root."""

    root: Exact
    multiplicity: int

    def _cells(self) -> list[str]:
        return [_latex.formula(self.root), *times(self.multiplicity)]

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], GlobalRoot._cells))


@dataclass(frozen=True, repr=False)
class GlobalRoots(Typeset, Listing[GlobalRoot]):
    """The roots in Q or in the number field. Iterating and indexing give them."""

    roots: tuple[GlobalRoot, ...]

    def _completed(self, outcome: _native.Outcome) -> Self:
        for found in self:
            vars(found)["root"] = _exact(str(found.root))
        return self

    def to_sage(self, ring: Any) -> list[tuple[Any, int]]:
        """Each root with its multiplicity, in a Sage field whose generators are found by name."""
        return [(_to_sage.by_name(found.root, ring), found.multiplicity) for found in self]

    def to_pari(self) -> Any:
        """The column of the distinct roots. Generators are variables, as after `lift`."""
        return _to_pari.column(_to_pari.by_name(found.root) for found in self)

    def _latex_(self) -> str:
        return _latex.table(_latex.rows(self.roots, GlobalRoot._cells) or [r"\text{no roots}"])
