"""Telling Sage's rings apart by the names of their classes, so that Sage is never imported."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from typing import Any


class Kind(Enum):
    RATIONALS = auto()
    PADIC = auto()
    SERIES = auto()
    LAZY_SERIES = auto()
    POLYNOMIALS = auto()
    MULTIVARIATE = auto()
    FRACTIONS = auto()
    RESIDUES = auto()
    FINITE_FIELD = auto()
    NUMBER_FIELD = auto()
    QUOTIENT = auto()
    """K[w]/(h), as a ring or as an extension of a function field."""
    ORDER = auto()
    OTHER = auto()


# The first that fits counts: a prime field is both a ring of residues and a finite field.
_KINDS = {
    "IntegerRing_class": Kind.RATIONALS,
    "RationalField": Kind.RATIONALS,
    "pAdicGeneric": Kind.PADIC,
    "LaurentSeriesRing": Kind.SERIES,
    "MPowerSeriesRing_generic": Kind.OTHER,
    "PowerSeriesRing_generic": Kind.SERIES,
    "LazySeriesRing": Kind.LAZY_SERIES,
    "PolynomialRing_generic": Kind.POLYNOMIALS,
    "PolynomialRing_general": Kind.POLYNOMIALS,  # its name in older versions
    "MPolynomialRing_base": Kind.MULTIVARIATE,
    "FractionField_generic": Kind.FRACTIONS,
    "RationalFunctionField": Kind.FRACTIONS,
    "IntegerModRing_generic": Kind.RESIDUES,
    "FiniteField": Kind.FINITE_FIELD,
    "NumberField_generic": Kind.NUMBER_FIELD,
    "FunctionField_polymod": Kind.QUOTIENT,
    "PolynomialQuotientRing_generic": Kind.QUOTIENT,
    "Order": Kind.ORDER,
    "FunctionFieldOrder_base": Kind.ORDER,
}


def kind_of(ring: Any) -> Kind:
    """What the ring is."""
    ring_class: type = type(ring)
    return _kind_of_class(ring_class)


@cache
def _kind_of_class(ring_class: type) -> Kind:
    names = {base.__name__ for base in ring_class.__mro__}
    return next((kind for name, kind in _KINDS.items() if name in names), Kind.OTHER)


def is_parent(value: Any) -> bool:
    """Whether this is a ring or another of Sage's sets, and not a member of one."""
    return any(base.__name__ == "Parent" for base in type(value).__mro__)


def tower(ring: Any) -> Iterator[Any]:
    """The ring, its base ring, and so on down."""
    while ring is not None:
        yield ring
        base = ring.base_ring()
        if base is ring and hasattr(ring, "constant_base_field"):
            base = ring.constant_base_field()
        ring = None if base is ring else base


def tracks_precision(ring: Any) -> bool:
    """Whether each element has an O(…) of its own."""
    if kind_of(ring) is Kind.PADIC:
        return not (ring.is_fixed_mod() or ring.is_floating_point())
    return kind_of(ring) is Kind.SERIES
