"""Number fields as objects, and all that they share with function fields."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from numbers import Rational
from typing import Any, Generic, SupportsIndex, cast

from . import _global_sage, _latex, _native
from ._arithmetic import fraction_of, integer_of
from ._errors import InvalidError, InvalidTypeError, LimitError
from ._global_elements import GlobalElement, Scalar
from ._global_ideals import Ideal, Order, Prime
from ._global_members import Shown, Valued
from ._native import GlobalElement as NativeElement
from ._numbers import _word
from ._options import Limits, count_of, seconds_of
from ._reading import Reading
from ._settings import checked_limits
from ._text import text_of


def exact_text(value: object, reading: Reading) -> str:
    """`text_of`, for what may hold no p-adic number and no series."""
    text = text_of(value, reading)
    if reading.prime or reading.own_field or reading.most_digits is not None:
        raise InvalidError("a global field takes exact coefficients, and no p-adics or series")
    return text


def text_over_q(poly: object) -> str:
    """The polynomial of a number field."""
    if isinstance(poly, NumberField):
        return poly.polynomial
    text = exact_text(poly, reading := Reading())
    if reading.modulus or reading.extension:
        raise InvalidError(
            "the polynomial must be over Q; of a relative field give the absolute one, and over a "
            "finite field use FunctionField or curve"
        )
    return text


def listed(values: object) -> list[Any]:
    """The members of a collection, or else the one value."""
    is_many = isinstance(values, Iterable) and not isinstance(values, str)
    is_element = hasattr(values, "parent") or hasattr(values, "poldegree")
    return list(values) if is_many and not is_element else [values]  # type: ignore[call-overload]


class GlobalField(Shown, Generic[Scalar]):
    """What a `NumberField` and a `FunctionField` share. Call one to make a `GlobalElement`."""

    _native: _native.GlobalField
    _bounds: tuple[float | None, Limits | None]

    def _scalar(self, native: NativeElement) -> Scalar:
        raise NotImplementedError

    def _element(self, native: NativeElement) -> GlobalElement:
        return GlobalElement._of(self, native)

    def _rational(self, number: Fraction) -> NativeElement:
        above, below = map(self._native.integer, number.as_integer_ratio())
        return above if number.denominator == 1 else above.binary("/", below)

    def _check_own(self, field: "GlobalField[Any]") -> None:
        if field != self:
            raise InvalidError(f"an object of {field!r} does not belong to {self!r}")

    @property
    def characteristic(self) -> int:
        """0, or the prime."""
        return 0

    @property
    def polynomial(self) -> str:
        """The defining polynomial, made primitive."""
        return self._native.text()

    @property
    def variable(self) -> str:
        """The name of its root."""
        return self._native.variable()

    @property
    def degree(self) -> int:
        """Over Q or F_q(t)."""
        return self._native.degree()

    @property
    def generator(self) -> GlobalElement:
        """The root of the polynomial."""
        return self(self.variable)

    def __call__(self, value: object) -> GlobalElement:
        """The element for text, a number, a list of coordinates, or another library's object."""
        if isinstance(value, GlobalElement):
            self._check_own(value._field)
            is_own = value._field is self
            return value if is_own else self._element(self._native.adopt(value._native))
        if isinstance(value, Rational):
            return self._element(self._rational(fraction_of(value)))
        if isinstance(value, list | tuple):
            total, generator = self(0), self.generator
            for coordinate in reversed(value):
                total = total * generator + self(coordinate)
            return total
        if parts := _global_sage.coordinates(value):
            coordinates, modulus = parts
            self._check_relation(modulus)
            return self(coordinates)
        text = exact_text(value, reading := Reading())
        if reading.modulus not in (None, self.characteristic):
            raise InvalidError(f"residues mod {reading.modulus} do not lie in {self!r}")
        constants = reading.keys.get("unramified") if reading.global_generator else None
        for relation in filter(None, [constants, *reading.extension.values()]):
            self._check_relation(relation)
        return self._element(self._native.parse(text))

    def _check_relation(self, relation: object) -> None:
        if self(relation):
            raise InvalidError(f"the value lies in a field with another polynomial than {self!r}")

    def primes_above(self, prime: object) -> tuple[Prime[Scalar], ...]:
        """Those above a prime number or an irreducible polynomial in t, by rising f and then e."""
        natives = self._native.primes_above(self(prime)._native)
        return tuple(Prime._at(self, native) for native in natives)

    def ideal(self, *generators: object) -> Ideal[Scalar]:
        """The fractional ideal that these generate: elements, ideals, Sage's ideals, or one list.

        It factors one integer or polynomial, and never needs the discriminant.
        """
        match generators:
            case [list() | tuple() as many]:
                generators = tuple(many)
            case [Ideal() as ideal]:
                self._check_own(ideal._field)
                return ideal
        elements: list[object] = []
        for each in generators:
            if isinstance(each, Ideal):
                elements += each._generators()
            else:
                elements += _global_sage.generators(each) if _global_sage.is_ideal(each) else [each]
        return Ideal._of(self, self._native.ideal([self(each)._native for each in elements]))

    def chinese_remainder(
        self, conditions: Iterable[tuple[Valued[Scalar], object, SupportsIndex]]
    ) -> GlobalElement:
        """An element that is ≡ a mod P^k for each (P, a, k), and integral at the other primes."""
        natives = []
        for prime, element, exponent in conditions:
            if not isinstance(prime, Valued):
                raise InvalidTypeError("each condition is an sfl.Prime, an element and an exponent")
            if integer_of("an exponent", exponent) < 0:
                raise InvalidError("an exponent must be at least 0")
            natives.append((prime._prime, self(element)._native, _word("an exponent", exponent)))
        return self._element(self._native.chinese_remainder(natives))

    def maximal_order(self, primes: object = None) -> Order[Scalar]:
        """The maximal order as far as the discriminant is factored, or that at `primes` only."""
        if primes is None:
            return self._maximal_order
        below = tuple(map(self, listed(primes)))
        order = Order._of(self, self._native.order_maximal_at([each._native for each in below]))
        order._primes = below
        return order

    @cached_property
    def _maximal_order(self) -> Order[Scalar]:
        return Order._of(self, self._native.maximal_order())

    def _proved_order(self) -> Order[Scalar]:
        if unfactored := self._maximal_order.unfactored:
            digits = len(_native.decimal(max(unfactored)))
            raise LimitError(
                f"a factor of the discriminant with {digits} digits is not split, so no order is "
                "proved maximal; raise effort, give known_primes, or take maximal_order() with its "
                "unfactored"
            )
        return self._maximal_order

    @property
    def discriminant(self) -> Scalar:
        """That of the maximal order. A `LimitError` says that no order is proved to be it."""
        return self._proved_order().discriminant

    @property
    def index(self) -> Scalar:
        """That of the order of the polynomial in the maximal order. See `discriminant`."""
        return self._proved_order().index

    @property
    def basis(self) -> tuple[GlobalElement, ...]:
        """The integral basis, in Hermite form. See `discriminant`."""
        return self._proved_order().basis

    @property
    def ramified(self) -> dict[Scalar, tuple[Prime[Scalar], ...]]:
        """The primes above each finite one that ramifies. See `discriminant`."""
        return self._proved_order().ramified

    # Pickles name the methods `_stored_…`.

    def _stored_prime(self, address: tuple[str, int]) -> Prime[Scalar]:
        below, position = address
        return Prime._at(self, self._native.primes_above(self(below)._native)[position])

    def _stored_ideal(self, factors: list[tuple[tuple[str, int], int]]) -> Ideal[Scalar]:
        product = Ideal._of(self, self._native.unit_ideal())
        for address, exponent in factors:
            product *= self._stored_prime(address) ** exponent
        return product

    def __eq__(self, other: object) -> bool:
        """Whether the polynomials are the same, up to a constant and the name of the root."""
        return isinstance(other, GlobalField) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return self._native.hash()

    def _quotient_latex(self, base: str) -> str:
        variable, polynomial = map(_latex.formula, (self.variable, self.polynomial))
        return rf"{base}[{variable}]/\left({polynomial}\right)"


class NumberField(GlobalField[int | Fraction]):
    """Q[x]/(poly), for any irreducible `poly` that `factor` reads, or a Sage number field.

    Integers are searched for prime factors of up to about `effort` digits, 20 by default, and for
    the `known_primes`. `timeout` and `limits` hold for setting it up and for each operation.

    >>> L = NumberField("x^2 + 5")
    >>> I = L.ideal(2, "x + 1")
    >>> L.discriminant, I * I == L.ideal(2), (I / L.ideal(3)).norm
    (-20, True, Fraction(2, 9))
    """

    def __init__(
        self,
        poly: object,
        *,
        effort: SupportsIndex | None = None,
        known_primes: object = None,
        timeout: float | None = None,
        limits: Limits | None = None,
    ) -> None:
        self._bounds = seconds_of(timeout), checked_limits(limits)
        self._effort = None if effort is None else count_of("effort", effort)
        self._native = _native.GlobalField(text_over_q(poly), None, self._effort, *self._bounds)
        known = [] if known_primes is None else listed(known_primes)
        self._known_primes = [self.primes_above(each)[0].below for each in known]

    def _scalar(self, native: NativeElement) -> int | Fraction:
        above, below = cast(list[int], native.fraction())
        return above if below == 1 else Fraction(above, below)

    @cached_property
    def signature(self) -> tuple[int, int]:
        """The number of real embeddings, and that of pairs of complex ones."""
        return self._native.signature()

    def to_sage(self, name: str | None = None) -> Any:
        """Sage's number field, whose generator has this name or else the `variable`'s."""
        return _global_sage.number_field(self, name or self.variable)

    def __repr__(self) -> str:
        return f"NumberField({self.polynomial!r})"

    def _latex_(self) -> str:
        return self._quotient_latex(r"\mathbb{Q}")

    def __getstate__(self) -> dict[str, Any]:
        timeout, limits = self._bounds
        own = {"effort": self._effort, "known_primes": self._known_primes}
        return {"poly": self.polynomial, "timeout": timeout, "limits": limits, **own}

    def __setstate__(self, state: dict[str, Any]) -> None:
        NumberField.__init__(self, **state)
