"""The answers that have digits: factors, roots and the solutions of a congruence."""

from dataclasses import dataclass, field

from . import _latex, _native
from ._origin import Field
from ._record import Lazy, Listing, OverField, Typeset, deferring
from ._values import Constant, Polynomial


def _modulus(owner: Typeset, value: Constant | Polynomial, precision: int) -> str:
    """A number over Q_p has no room for its field, so its owner holds it, until that is pickled."""
    origin = getattr(value, "_origin", None)
    described = origin[0] if origin else getattr(owner, "_hidden", None)
    uniformizer = Field(*described).uniformizer if described else "pi"
    return rf"\bmod {_latex.power(uniformizer, precision)}"


def _times(multiplicity: int) -> list[str]:
    return [rf"\text{{multiplicity }} {multiplicity}"] * (multiplicity > 1)


@dataclass(frozen=True, repr=False)
class Factor(Typeset, OverField):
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

    @property
    def poly_with_precision(self) -> Polynomial:
        """`poly` with O(π^precision) in each coefficient but the leading one.

        Pass this on to another call: `poly` alone would count as exact.
        """
        return self.poly._with_big_o()

    def _cells(self) -> list[str]:
        modulus = _modulus(self, self.poly, self.precision)
        invariants = rf"e = {self.e},\ f = {self.f}"
        return [_latex.formula(self.poly), modulus, invariants, *_times(self.multiplicity)]

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], Factor._cells))


class Lift(OverField):
    """The answer of `lift` as the command has it. The call returns its one factor."""

    def _completed(self, outcome: _native.Outcome) -> Factor:
        found: Factor = vars(self).pop("factors")[0]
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
    undecided: tuple[Undecided, ...] = field(default=(), kw_only=True)

    def _latex_(self) -> str:
        rows = _latex.rows(self.factors, Factor._cells)
        rows += _latex.rows(self.undecided, Undecided._cells)
        if not rows or self.content != 1:
            rows.insert(0, rf"{_latex.formula(self.content)} & \quad \text{{content}}")
        return _latex.table(rows)


@dataclass(frozen=True, repr=False)
class Root(Typeset):
    """A root in the field, right to the absolute `precision`."""

    root: Constant
    multiplicity: int
    precision: int

    def _cells(self) -> list[str]:
        modulus = _modulus(self, self.root, self.precision)
        return [_latex.formula(self.root), modulus, *_times(self.multiplicity)]

    def _latex_(self) -> str:
        return _latex.table(_latex.rows([self], Root._cells))


@dataclass(frozen=True, repr=False)
class Roots(Typeset, OverField, Listing[Root]):
    """The roots in the field. Iterating and indexing give them.

    With `partial`, the factors in `undecided` may have more.
    """

    roots: tuple[Root, ...]
    undecided: tuple[Undecided, ...] = field(default=(), kw_only=True)

    def _latex_(self) -> str:
        rows = _latex.rows(self.roots, Root._cells) + _latex.rows(self.undecided, Undecided._cells)
        return _latex.table(rows or [r"\text{no roots}"])


@dataclass(frozen=True, repr=False)
class ResidueClass(Typeset):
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

    def _latex_(self) -> str:
        rows = _latex.rows(self.classes, lambda found: [found._latex_()])
        return _latex.table([*rows, rf"\text{{count }} {_latex.formula(self.count)}"])
