"""Function fields over finite fields, with their places and divisors."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Self, SupportsIndex, cast

from . import _global_sage, _latex, _native
from ._errors import InvalidError, InvalidTypeError, ParseError
from ._global_elements import GlobalElement
from ._global_fields import GlobalField, exact_text
from ._global_ideals import Ideal, Prime
from ._global_members import Member, Valued, bracketed
from ._numbers import _word
from ._options import Limits, count_of, seconds_of
from ._origin import Field
from ._reading import Reading
from ._settings import Settings, checked_limits
from ._text import library_of, text_of


def read_curve(poly: object, prime: object, unramified: object) -> tuple[str, str, object]:
    """The polynomial, the prime and `unramified`, with what `poly` says of the last two."""
    if isinstance(poly, FunctionField) and prime is None and unramified is None:
        return poly.polynomial, _native.decimal(poly.characteristic), poly.unramified
    text = exact_text(poly, reading := Reading())
    if reading.extension:
        raise InvalidError("the polynomial must be over F_q(t), and not over an extension of it")
    if prime is None and not reading.modulus:
        raise InvalidTypeError("give the characteristic, or a polynomial over a finite field")
    p = text_of(reading.modulus if prime is None else prime, Reading())
    if reading.modulus and _native.integer(p) != reading.modulus:
        raise InvalidError(f"the coefficients are residues mod {reading.modulus}, and not mod {p}")
    if unramified is not None and "unramified" in reading.keys:
        raise InvalidError("the polynomial names its finite field; leave out unramified")
    return text, p, reading.keys.get("unramified", unramified)


class FunctionField(GlobalField[GlobalElement]):
    """F_q(t)[x]/(poly), for an irreducible `poly` in t and x, or in x and y.

    `prime` and `unramified` give F_q as they do for `factor`, and `coordinate` is the name of t, if
    it is another. A Sage polynomial or function field says all three itself. `timeout` and `limits`
    hold for setting it up and for each operation.

    >>> F = FunctionField("y^2 - x^3 - x", 5)
    >>> [O] = F.places_at_infinity
    >>> F.genus, len(F.places(1)), (3 * O).dimension
    (1, 4, 3)
    """

    _coordinate: str

    def __init__(
        self,
        poly: object,
        prime: object = None,
        *,
        unramified: object = None,
        coordinate: str | None = None,
        timeout: float | None = None,
        limits: Limits | None = None,
    ) -> None:
        self._bounds = timeout, limits = seconds_of(timeout), checked_limits(limits)
        text, prime, unramified = read_curve(poly, prime, unramified)
        if isinstance(poly, FunctionField):
            coordinate = coordinate or poly._coordinate
        coordinate = coordinate or _global_sage.coordinate_of(poly)
        if coordinate is not None and not str.isidentifier(str(coordinate)):
            raise InvalidError("coordinate must be the name of a variable")
        failures = []
        for name in [str(coordinate)] if coordinate else ["t", "x"]:
            keys = {"unramified": unramified, "place": name, "timeout": timeout, "limits": limits}
            try:
                base = Settings.of("factor", keys, prime=prime).job().field(text)
                self._native = _native.GlobalField(text, base, None, timeout, limits)
            except ParseError as error:
                failures.append(error)
            else:
                self._base, self._coordinate = Field(*base.described()), name
                return
        raise failures[0]

    def _scalar(self, native: _native.GlobalElement) -> GlobalElement:
        return self._element(native)

    @property
    def characteristic(self) -> int:
        """The prime."""
        return self._base.prime

    @property
    def unramified(self) -> str | None:
        """The polynomial of F_q over F_p, unless they are the same."""
        return next((polynomial for _, _, polynomial in self._base.generators), None)

    @property
    def coordinate(self) -> GlobalElement:
        """t."""
        return self(self._coordinate)

    @cached_property
    def genus(self) -> int:
        """Over the full constant field."""
        return self._native.genus()

    @property
    def constants(self) -> int:
        """The degree of the full constant field over F_q."""
        return self._native.constant_degree()

    @property
    def places_at_infinity(self) -> "tuple[Place, ...]":
        """The poles of t."""
        return tuple(Place._at(self, native) for native in self._native.places_at_infinity())

    def places_above(self, prime: object) -> "tuple[Place, ...]":
        """Those above an irreducible polynomial in t, or above 1/t."""
        if self(prime) * self.coordinate == 1:
            return self.places_at_infinity
        return tuple(Place._at(self, each._prime) for each in self.primes_above(prime))

    def places(self, degree: SupportsIndex = 1) -> "tuple[Place, ...]":
        """All those of this degree over F_q."""
        natives = self._native.places(count_of("degree", degree))
        return tuple(Place._at(self, native) for native in natives)

    @property
    def divisor_at_infinity(self) -> "CurveDivisor":
        """The divisor of the poles of t."""
        return CurveDivisor._of(self, self._native.divisor_at_infinity())

    def divisor(self, of: object = None) -> "CurveDivisor":
        """That of a function, an `Ideal`, a dict of places, or a Sage divisor or place; else 0."""
        if isinstance(of, Ideal):
            of = of.factors
        elif isinstance(of, CurveDivisor):
            of = of.terms
        elif library_of(of) == "sage" and (terms := _global_sage.terms(of)) is not None:
            of = {self._place_of(*place): multiplicity for place, multiplicity in terms}
        if of is not None and not isinstance(of, Mapping):
            return CurveDivisor._of(self, self._native.principal_divisor(self(of)._native))
        if not all(isinstance(place, Valued) for place in of or {}):
            raise InvalidTypeError("each key must be an sfl.Place")
        natives = [(place._prime, _word("a multiplicity", n)) for place, n in (of or {}).items()]
        return CurveDivisor._of(self, self._native.divisor(natives))

    def _place_of(self, is_infinite: bool, generators: list[Any]) -> Valued[GlobalElement]:
        """The one common zero, among the places at infinity or among the others."""
        elements = list(map(self, generators))
        if not is_infinite:
            return next(iter(self.ideal(elements).factors))
        places = self.places_at_infinity
        return next(P for P in places if all(P.valuation_of(each) > 0 for each in elements))

    def to_sage(self) -> Any:
        """Sage's function field, with the same names."""
        return _global_sage.function_field(self)

    def _stored_place(self, address: tuple[str | None, int]) -> "Place":
        below, position = address
        return (self.places_at_infinity if below is None else self.places_above(below))[position]

    def _keys(self) -> dict[str, Any]:
        coordinate = None if self._coordinate == "t" else self._coordinate
        keys = {"unramified": self.unramified, "coordinate": coordinate}
        return {name: key for name, key in keys.items() if key}

    def __repr__(self) -> str:
        keys = "".join(f", {name}={key!r}" for name, key in self._keys().items())
        return f"FunctionField({self.polynomial!r}, {_native.decimal(self.characteristic)}{keys})"

    def _latex_(self) -> str:
        names = "".join(f"({_latex.formula(name)})" for name in reversed(self._base.names))
        shown = self._quotient_latex(
            rf"\mathbb{{F}}_{{{_latex.formula(self.characteristic)}}}{names}"
        )
        return shown + (rf",\quad {_latex.formula(self.unramified)} = 0" if self.unramified else "")

    def __getstate__(self) -> dict[str, Any]:
        timeout, limits = self._bounds
        own = {"poly": self.polynomial, "prime": self.characteristic, **self._keys()}
        return own | {"timeout": timeout, "limits": limits}

    def __setstate__(self, state: dict[str, Any]) -> None:
        FunctionField.__init__(self, **state)


class CurveDivisor(Member[_native.GlobalDivisor, GlobalElement]):
    """A divisor of a `FunctionField`. It has `+`, `-`, `*` by an integer, and the order `<=`."""

    @property
    def field(self) -> FunctionField:
        """The field that it belongs to."""
        return cast(FunctionField, self._field)

    @property
    def terms(self) -> "dict[Place, int]":
        """The multiplicity of each place in its support."""
        return {Place._at(self.field, place): n for place, n in self._native.terms()}

    @property
    def degree(self) -> int:
        """Over F_q."""
        return self._native.degree()

    @cached_property
    def dimension(self) -> int:
        """That of its Riemann–Roch space over F_q, found without writing down a basis."""
        return self._native.dimension()

    def riemann_roch(self) -> tuple[GlobalElement, ...]:
        """A basis over F_q of the functions f with div(f) + self ≥ 0."""
        return tuple(map(self._field._element, self._native.basis()))

    def is_effective(self) -> bool:
        """Whether no multiplicity is negative."""
        return self._native.is_effective()

    def is_principal(self) -> bool:
        """Whether it is the divisor of a function."""
        return self.degree == 0 and self.dimension > 0

    def to_sage(self, field: Any = None) -> Any:
        """The divisor of a Sage field with the same polynomial, by default `self.field`'s."""
        target = _global_sage.Target(self._field, field)
        terms = (n * place.to_sage(target.field).divisor() for place, n in self.terms.items())
        return sum(terms, target.field.divisor_group().zero())

    def __add__(self, other: "CurveDivisor | int") -> "CurveDivisor":
        if isinstance(other, CurveDivisor):
            return CurveDivisor._of(self._field, self._native.add(other._native))
        # `sum` starts from 0.
        return self if other == 0 else NotImplemented

    def __mul__(self, factor: SupportsIndex) -> "CurveDivisor":
        return CurveDivisor._of(self._field, self._native.times(_word("a multiplicity", factor)))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "CurveDivisor":
        return self * -1

    def __sub__(self, other: "CurveDivisor") -> "CurveDivisor":
        return self + -other if isinstance(other, CurveDivisor) else NotImplemented

    def __le__(self, other: "CurveDivisor") -> bool:
        return (other - self).is_effective() if isinstance(other, CurveDivisor) else NotImplemented

    def __lt__(self, other: "CurveDivisor") -> bool:
        return self <= other and self != other

    def __bool__(self) -> bool:
        return bool(self._native.terms())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CurveDivisor):
            return NotImplemented
        return self._native.equals(other._native)

    def __hash__(self) -> int:
        return self._native.hash()

    def _sum(self, times: str, places: list[str]) -> str:
        terms = (
            ("- " if n < 0 else "+ ") + f"{abs(n)}{times}" * (abs(n) != 1) + place
            for (_, n), place in zip(self._native.terms(), places, strict=True)
        )
        return " ".join(terms).removeprefix("+ ") or "0"

    def __repr__(self) -> str:
        return self._sum("*", [repr(place) for place in self.terms])

    def _latex_(self) -> str:
        return self._sum(" ", [place._latex_() for place in self.terms])

    def __reduce__(self) -> tuple[Any, ...]:
        return self.field.divisor, (self.terms,)


class Place(Valued[GlobalElement], CurveDivisor):
    """A prime `CurveDivisor`, with its valuation and its residues."""

    @classmethod
    def _at(cls, field: FunctionField, native: _native.GlobalPrime) -> Self:
        place = cls._of(field, field._native.divisor([(native, 1)]))
        place._prime = native
        return place

    def is_infinite(self) -> bool:
        """Whether it is a pole of t."""
        return self._prime.is_infinite()

    @property
    def ideal(self) -> Prime[GlobalElement]:
        """The prime ideal of a finite place."""
        return Prime._at(self._field, self._prime)

    def to_sage(self, field: Any = None) -> Any:
        """The place of a Sage field with the same polynomial, by default `self.field`'s."""
        target = _global_sage.Target(self._field, field)
        return target.ideal(self._generators(), self.is_infinite()).place()

    def __repr__(self) -> str:
        return f"Place{self._generators()}"

    def _latex_(self) -> str:
        return bracketed(self._generators())

    def __reduce__(self) -> tuple[Any, ...]:
        return self.field._stored_place, (self._address(),)
