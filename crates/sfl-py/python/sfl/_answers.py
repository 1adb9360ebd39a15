"""The answers that have digits: factors, roots and the solutions of a congruence."""

import dataclasses
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _latex, _native, _to_pari, _to_sage
from ._errors import InvalidError
from ._fields import LocalField
from ._numbers import Number
from ._options import Limits
from ._origin import Field, located
from ._record import Lazy, Listing, Located, OverField, Typeset, deferring
from ._values import Constant, Element, Polynomial


def _modulus(owner: Typeset, value: Constant | Polynomial, precision: int) -> str:
    """A number over Q_p has no room for its field, so its owner holds it."""
    origin = getattr(value, "_origin", None)
    described = origin[0] if origin else getattr(owner, "_hidden", None)
    uniformizer = Field(*described).uniformizer if described else "pi"
    return rf"\bmod {_latex.power(uniformizer, precision)}"


def _check_decided(undecided: tuple["Undecided", ...]) -> None:
    if undecided:
        raise InvalidError("a partial answer would pass for a whole one; convert its parts")


def times(multiplicity: int) -> list[str]:
    return [rf"\text{{multiplicity }} {multiplicity}"] * (multiplicity > 1)


class Digits(Typeset, OverField):
    """A factor `poly` that is right mod π^precision."""

    poly: Polynomial
    precision: int

    @property
    def poly_with_precision(self) -> Polynomial:
        """`poly` with O(π^precision) in each coefficient but the leading one.

        Pass this on to another call: `poly` alone would count as exact.
        """
        return self.poly._with_big_o()

    def to_sage(self, ring: Any) -> Any:
        """`poly` in a Sage polynomial ring. See `Polynomial.to_sage`."""
        return self.poly.to_sage(ring)

    def to_pari(self) -> Any:
        """`poly` in cypari2. See `Polynomial.to_pari`."""
        return self.poly.to_pari()

    def _row(self, slope: Fraction | None) -> list[str]:
        shown = "" if slope is None else rf"\text{{slope }} {_latex.formula(slope)}"
        return [_latex.formula(self.poly), _modulus(self, self.poly, self.precision), shown]

    def _cells(self) -> list[str]:
        raise NotImplementedError

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], type(self)._cells))


@dataclass(frozen=True, repr=False)
class Factor(Digits):
    """A true irreducible factor, reduced mod π^precision.

    `slope` is the valuation of its roots. It is None for x, where a ball leaves it open, and in a
    pickle from before it existed; `==` leaves it out. `e` and `f` are relative to the base field.
    The last four are None if it is not monic.
    """

    poly: Polynomial
    multiplicity: int
    precision: int
    degree: int
    slope: Fraction | None = dataclasses.field(default=None, kw_only=True, compare=False)
    e: int
    f: int
    depth: int | None
    width: tuple[int, ...] | None
    index: int | None
    exponent: int | None

    def field(
        self, name: str | None = None, *, timeout: float | None = None, limits: Limits | None = None
    ) -> LocalField:
        """The field that a root of the factor generates, as a base to go on factoring over.

        Its new generator `name`, by default w, is a root of `poly` as it is printed. Unless those
        digits prove that the true factor has a root in the same field, this raises a
        `PrecisionError`.
        """
        base = LocalField._of(self.poly._located()[0], timeout, limits)
        return base._adjoining(self.poly, self.precision, name)

    def _cells(self) -> list[str]:
        invariants = rf"e = {self.e},\ f = {self.f}"
        return [*self._row(self.slope), invariants, *times(self.multiplicity)]


class Lift(OverField):
    """The answer of `lift` as the command has it. The call returns its one factor."""

    def _completed(self, outcome: _native.Outcome) -> Digits:
        found: Digits = vars(self).pop("factors")[0]
        vars(found).update(vars(self))
        return found


@dataclass(frozen=True, repr=False)
class Undecided(Typeset):
    """A factor that inexact input determines mod π^precision, but does not prove irreducible."""

    poly: Polynomial
    degree: int
    precision: int

    def _cells(self) -> list[str]:
        modulus = _modulus(self, self.poly, self.precision)
        return [_latex.formula(self.poly), modulus, r"\text{undecided}"]

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], Undecided._cells))


@deferring
@dataclass(frozen=True, repr=False)
class Factorization(Lazy, Typeset, OverField, Listing[Factor]):
    """The input is `content` times the factors, and times what `partial` leaves `undecided`.

    Iterating and indexing give the factors. `index` is that of the input, if that is monic,
    integral and squarefree.
    """

    factors: tuple[Factor, ...]
    content: Constant
    index: int | None
    undecided: tuple[Undecided, ...] = dataclasses.field(default=(), kw_only=True)

    def to_sage(self, ring: Any) -> Any:
        """Sage's `Factorization` in a polynomial ring, with the content as its unit."""
        _check_decided(self.undecided)
        rows = [(factor.to_sage(ring), factor.multiplicity) for factor in self]
        content, base = self.content, _to_sage.coefficients_of(ring)
        if isinstance(content, Element):
            return _to_sage.factorization(rows, ring(content.to_sage(base)))
        return _to_sage.factorization(rows, ring(_to_sage.value_in(content, {}, base)))

    def to_pari(self) -> Any:
        """The matrix of factors and multiplicities, without the content, as from `factorpadic`."""
        pending = getattr(self, "_hidden", None)
        if isinstance(pending, _native.Outcome) and (text := pending.pari_matrix()):
            return _to_pari.pari()(text)
        _check_decided(self.undecided)
        return _to_pari.matrix([(factor.to_pari(), factor.multiplicity) for factor in self])

    def _latex_(self) -> str:
        rows = _latex.rows(self.factors, Factor._cells)
        rows += _latex.rows(self.undecided, Undecided._cells)
        if not rows or self.content not in (1, "1"):
            rows.insert(0, rf"{_latex.formula(self.content)} & \quad \text{{content}}")
        return _latex.table(rows)


class _Ball(Located):
    """A `root` that is right to a `precision`."""

    root: Constant
    precision: int

    def _field(self) -> Field:
        if isinstance(self.root, Element):
            return self.root._located()[0]
        return located(getattr(self, "_hidden", None))

    @property
    def number(self) -> Number:
        """`root` + O(π^precision), to compute with."""
        return LocalField._of(self._field())(self.root, self.precision)

    def to_sage(self, ring: Any) -> Any:
        """The same in a Sage ring. See `Polynomial.to_sage`."""
        return _to_sage.constant(self.root, self._field(), self.precision, ring)

    def to_pari(self) -> Any:
        """The same in cypari2. See `Polynomial.to_pari`."""
        return _to_pari.Target(self._field()).constant(self.root, self.precision)


@dataclass(frozen=True, repr=False)
class Root(_Ball):
    """A root in the field, right to the absolute `precision`."""

    root: Constant
    multiplicity: int
    precision: int

    def _cells(self) -> list[str]:
        modulus = _modulus(self, self.root, self.precision)
        return [_latex.formula(self.root), modulus, *times(self.multiplicity)]

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], Root._cells))


@dataclass(frozen=True, repr=False)
class Roots(Typeset, OverField, Listing[Root]):
    """The roots in the field. Iterating and indexing give them.

    With `partial`, the factors in `undecided` may have more.
    """

    roots: tuple[Root, ...]
    undecided: tuple[Undecided, ...] = dataclasses.field(default=(), kw_only=True)

    def to_sage(self, ring: Any) -> list[tuple[Any, int]]:
        """Each root in the Sage ring with its multiplicity, as from Sage's `roots`."""
        _check_decided(self.undecided)
        return [(root.to_sage(ring), root.multiplicity) for root in self]

    def to_pari(self) -> Any:
        """The column of the distinct roots, as from `polrootspadic`."""
        _check_decided(self.undecided)
        return _to_pari.column(root.to_pari() for root in self)

    def _latex_(self) -> str:
        rows = _latex.rows(self.roots, Root._cells) + _latex.rows(self.undecided, Undecided._cells)
        return _latex.table(rows or [r"\text{no roots}"])


@dataclass(frozen=True, repr=False)
class ResidueClass(_Ball):
    """All the integral elements that are `root` mod π^precision."""

    root: Constant
    precision: int

    def _latex_(self) -> str:
        return rf"{_latex.formula(self.root)} {_modulus(self, self.root, self.precision)}"


@dataclass(frozen=True, repr=False)
class Solutions(Typeset, OverField, Listing[ResidueClass]):
    """The solutions of a congruence mod π^N, as classes that are as large as they can be.

    Iterating and indexing give the classes. `count` is the number of solutions mod π^N.
    """

    classes: tuple[ResidueClass, ...]
    count: int

    def to_sage(self, ring: Any) -> list[Any]:
        """Each class as a ball in the Sage ring."""
        return [found.to_sage(ring) for found in self]

    def to_pari(self) -> Any:
        """The column of the classes, as balls."""
        return _to_pari.column(found.to_pari() for found in self)

    def _latex_(self) -> str:
        rows = _latex.rows(self.classes, lambda found: [found._latex_()])
        return _latex.table([*rows, rf"\text{{count }} {_latex.formula(self.count)}"])
