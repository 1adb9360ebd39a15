"""The orders and the fractional ideals of number fields and function fields."""

from functools import cached_property
from numbers import Rational
from typing import TYPE_CHECKING, Any, Literal, Self, SupportsIndex

from . import _global_sage, _native
from ._global_elements import GlobalElement, Scalar
from ._global_members import Member, Valued, bracketed
from ._numbers import _word

if TYPE_CHECKING:
    from ._global_fields import GlobalField


class Order(Member[_native.GlobalOrder, Scalar]):
    """The order of a field's polynomial, made maximal at all primes or at some."""

    _primes: tuple[GlobalElement, ...] | None = None

    @cached_property
    def discriminant(self) -> Scalar:
        """That of the field, if the order is maximal."""
        return self._field._scalar(self._native.discriminant())

    @property
    def index(self) -> Scalar:
        """That of the order of the polynomial in this one."""
        return self._field._scalar(self._native.index())

    @cached_property
    def basis(self) -> tuple[GlobalElement, ...]:
        """Over Z or F_q[t], in Hermite form."""
        return tuple(map(self._field._element, self._native.basis()))

    @property
    def ramified(self) -> "dict[Scalar, tuple[Prime[Scalar], ...]]":
        """The primes above each one that ramifies, of those at which it is proved maximal."""
        above: dict[Scalar, tuple[Prime[Scalar], ...]] = {}
        for native in self._native.ramified():
            prime = Prime._at(self._field, native)
            above[prime.below] = (*above.get(prime.below, ()), prime)
        return above

    @property
    def unfactored(self) -> tuple[int, ...]:
        """The composites at whose primes it is not proved maximal."""
        return self._native.unfactored()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Order):
            return NotImplemented
        # Each is maximal or unchanged at every prime, so the index tells them apart.
        return self._field == other._field and bool(self.index == other.index)

    def __hash__(self) -> int:
        return hash((self._field, self.index))

    def __repr__(self) -> str:
        primes = "" if self._primes is None else list(self._primes)
        return f"{self._field!r}.maximal_order({primes})"

    def _latex_(self) -> str:
        return rf"\left\langle {', '.join(each._latex_() for each in self.basis)}\right\rangle"

    def __reduce__(self) -> tuple[Any, ...]:
        return self._field.maximal_order, (self._primes,)


class Ideal(Member[_native.GlobalIdeal, Scalar]):
    """A non-zero fractional ideal of the maximal order, kept as a product of primes.

    It has `*`, `/`, `**`, `+`, `&` for the intersection, `<=` for inclusion, and `in`. Beside an
    operator, an element or a rational number stands for the ideal that it generates.
    """

    @property
    def factors(self) -> "dict[Prime[Scalar], int]":
        """The exponent of each of its primes."""
        return {Prime._at(self._field, prime): n for prime, n in self._native.factors()}

    @cached_property
    def norm(self) -> Scalar:
        """Positive, or monic."""
        return self._field._scalar(self._native.norm())

    @property
    def two_generators(self) -> tuple[Scalar, GlobalElement]:
        """The generator of its part in Q or F_q(t), and an element that generates it with that."""
        first, second = self._generators()
        return self._field._scalar(first._native), second

    @cached_property
    def basis(self) -> tuple[GlobalElement, ...]:
        """Over Z or F_q[t], in Hermite form. This alone needs the maximal order."""
        self._field._proved_order()
        return tuple(map(self._field._element, self._native.basis()))

    def _generators(self) -> tuple[GlobalElement, ...]:
        return self._two_elements

    @cached_property
    def _two_elements(self) -> tuple[GlobalElement, ...]:
        return tuple(map(self._field._element, self._native.two_generators()))

    def is_integral(self) -> bool:
        """Whether it lies in the maximal order."""
        return self._native.is_integral()

    def is_prime(self) -> bool:
        """Whether it is a prime ideal, which is then the one key of `factors`."""
        return [n for _, n in self._native.factors()] == [1]

    def inverse(self) -> "Ideal[Scalar]":
        """The same as `self ** -1`."""
        return self**-1

    def to_sage(self, field: Any = None) -> Any:
        """The ideal of a Sage field with the same polynomial, by default `self.field`'s."""
        return _global_sage.Target(self._field, field).ideal(self._generators())

    def _operate(self, sign: Literal["+", "&", "*", "/"], other: object) -> "Ideal[Scalar]":
        if not isinstance(other, Ideal | GlobalElement | Rational):
            return NotImplemented  # type: ignore[no-any-return]
        return Ideal._of(self._field, self._native.binary(sign, self._field.ideal(other)._native))

    def __mul__(self, other: object) -> "Ideal[Scalar]":
        return self._operate("*", other)

    def __truediv__(self, other: object) -> "Ideal[Scalar]":
        return self._operate("/", other)

    def __rtruediv__(self, other: object) -> "Ideal[Scalar]":
        return self.inverse()._operate("*", other)

    def __add__(self, other: object) -> "Ideal[Scalar]":
        is_zero = isinstance(other, GlobalElement | Rational) and not self._field(other)
        return self if is_zero else self._operate("+", other)

    def __and__(self, other: object) -> "Ideal[Scalar]":
        return self._operate("&", other)

    __rmul__, __radd__, __rand__ = __mul__, __add__, __and__

    def __pow__(self, exponent: SupportsIndex) -> "Ideal[Scalar]":
        return Ideal._of(self._field, self._native.pow(_word("the exponent", exponent)))

    def __contains__(self, element: object) -> bool:
        return self._native.contains(self._field(element)._native)

    def __le__(self, other: "Ideal[Scalar]") -> bool:
        return (self / other).is_integral() if isinstance(other, Ideal) else NotImplemented

    def __lt__(self, other: "Ideal[Scalar]") -> bool:
        return self <= other and self != other

    def __eq__(self, other: object) -> bool:
        return self._native.equals(other._native) if isinstance(other, Ideal) else NotImplemented

    def __hash__(self) -> int:
        return self._native.hash()

    def __repr__(self) -> str:
        """Its factors, since the generators of a high power are too long to compute."""
        powers = (f"{prime!r}" + f"**{n}" * (n != 1) for prime, n in self.factors.items())
        return " * ".join(powers) or "Ideal(1)"

    def _latex_(self) -> str:
        powers = (prime._latex_() + f"^{{{n}}}" * (n != 1) for prime, n in self.factors.items())
        return " ".join(powers) or "(1)"

    def __reduce__(self) -> tuple[Any, ...]:
        factors = [(prime._address(), n) for prime, n in self.factors.items()]
        return self._field._stored_ideal, (factors,)


class Prime(Valued[Scalar], Ideal[Scalar]):
    """A prime `Ideal`, with its valuation and its residues."""

    @classmethod
    def _at(cls, field: "GlobalField[Scalar]", native: _native.GlobalPrime) -> Self:
        prime = cls._of(field, native.ideal())
        prime._prime = native
        return prime

    def __repr__(self) -> str:
        return f"Prime{self._generators()}"

    def _latex_(self) -> str:
        return bracketed(self._generators())

    def __reduce__(self) -> tuple[Any, ...]:
        return self._field._stored_prime, (self._address(),)
