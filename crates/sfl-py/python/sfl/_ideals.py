"""The answer of `decompose`."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, SupportsIndex

from . import _latex, _native, _to_sage
from ._arithmetic import integer_of
from ._errors import InvalidError, InvalidTypeError
from ._options import Limits, count_of
from ._origin import Field
from ._record import OverField, Typeset
from ._residues import Residue
from ._sage_rings import Kind, kind_of
from ._settings import Settings
from ._several import each_answer
from ._text import text_of
from ._values import Polynomial

Source = tuple[str, tuple[tuple[str, Any], ...], float | None, Limits | None]
"""The polynomial, the keys of its field, and the time and size limits."""

# They keep what they have lifted, which may be long.
_KEPT_DECOMPOSITIONS = 16


def _settings(source: Source) -> Settings:
    return Settings("decompose", dict(source[1]), *source[2:])


@lru_cache(maxsize=_KEPT_DECOMPOSITIONS)
def _native_primes(source: Source) -> _native.Primes:
    return _settings(source).job().primes(source[0])


class _Questioned(Typeset):
    """It keeps its job, from which the native primes are found at the first question."""

    def _job(self) -> Source:
        source: Source | None = vars(self).get("_source")
        if source is None:
            raise InvalidError(
                "this was made by hand or stored by an earlier release; call decompose again"
            )
        return source

    def _primes(self) -> _native.Primes:
        if not isinstance(getattr(self, "_hidden", None), _native.Primes):
            object.__setattr__(self, "_hidden", _native_primes(self._job()))
        primes: _native.Primes = self._hidden
        return primes

    def _text(self, element: object) -> str:
        settings = _settings(self._job())
        text = text_of(element, reading := settings.reading())
        settings.check(reading, self._job()[0])
        return text


def _or_infinity(valuation: int | None) -> int | float:
    return math.inf if valuation is None else valuation


def _valuation(value: int | float) -> str:
    return r"\infty" if value == math.inf else str(value)


@dataclass(frozen=True, repr=False)
class PrimeIdeal(_Questioned):
    """The ideal (π, generator). The generator is None with `generators=False`.

    `valuation` is that of `element`, onto Z: an int, `math.inf`, or None without an element.
    """

    e: int
    f: int
    generator: Polynomial | None
    valuation: int | float | None

    def valuation_of(self, element: object) -> int | float:
        """The valuation, onto Z, of a polynomial or of a quotient such as "1/(x + 1)"."""
        return _or_infinity(self._primes().valuation(self._position(), self._text(element)))

    def residue_of(self, element: object) -> Residue:
        """The image in the residue field of an element that has no pole at this prime."""
        return Residue._of(self._primes().residue(self._position(), self._text(element)))

    def lift_residue(self, residue: Residue) -> Polynomial:
        """An element with this residue that is integral at all the primes above π."""
        if not isinstance(residue, Residue):
            raise InvalidTypeError("expected an sfl.Residue")
        return self._primes().lift(self._position(), residue._native)

    def uniformizer(self) -> Polynomial:
        """An element of valuation 1 here, and of valuation 0 at the other primes above π."""
        return self._primes().uniformizer(self._position())

    def _position(self) -> int:
        position: int = vars(self)["_place"]
        return position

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
class Decomposition(_Questioned, OverField):
    """The primes above π.

    `discriminant_valuation` is the field's, and `math.inf` for an inseparable polynomial. `basis`
    is a triangular π-integral basis by rising degree, if one was asked for.
    """

    primes: tuple[PrimeIdeal, ...]
    index: int
    discriminant_valuation: int | float
    basis: tuple[Polynomial, ...] | None

    def valuations_of(self, element: object) -> tuple[int | float, ...]:
        """`PrimeIdeal.valuation_of` at each prime."""
        return tuple(map(_or_infinity, self._primes().valuations(self._text(element))))

    def chinese_remainder(
        self, conditions: Iterable[tuple[PrimeIdeal, object, SupportsIndex]]
    ) -> Polynomial:
        """An α with v_P(α − a) ≥ k for each condition (P, a, k), integral at the other primes."""

        def read(condition: Any) -> tuple[int, str, int]:
            if not (isinstance(condition, tuple | list) and len(condition) == 3):
                raise InvalidTypeError("a condition is a prime, an element and an exponent")
            prime, element, exponent = condition
            if not isinstance(prime, PrimeIdeal) or prime._job()[:2] != self._job()[:2]:
                raise InvalidError("each condition needs a prime of this decomposition")
            exponent = integer_of("an exponent", exponent) and count_of("an exponent", exponent)
            return prime._position(), self._text(element), exponent

        return self._primes().chinese_remainder([*map(read, conditions)])

    def to_sage(self, field: Any) -> Any:
        """The factorization of p in the Sage number field that the polynomial over Q defines."""
        poly = self._job()[0]
        if kind_of(field) is not Kind.NUMBER_FIELD or not field.is_absolute():
            raise InvalidTypeError("to_sage takes an absolute Sage number field")
        base = Field(*_settings(self._job()).job().field(poly).described())
        ring, root = field.polynomial_ring(), field.gen()
        if base.names or self._primes().polynomial().to_sage(ring).monic() != root.minpoly():
            raise InvalidError(f"the polynomial does not define {field} over Q")

        def ideal(prime: PrimeIdeal) -> Any:
            generator = prime.generator or prime.uniformizer()
            # Sage would read a denominator that is prime to p as a pole elsewhere.
            element = generator.to_sage(ring)(root)
            scale = element.minpoly().denominator().prime_to_m_part(base.prime)
            return field.ideal(base.prime, element * scale)

        return _to_sage.factorization([(ideal(prime), prime.e) for prime in self.primes])

    def _latex_(self) -> str:
        rows = _latex.rows(self.primes, PrimeIdeal._cells)
        discriminant = _valuation(self.discriminant_valuation)
        rows.append(rf"\text{{index {self.index}, discriminant valuation }} {discriminant}")
        if self.basis is not None:
            rows += [r"\text{integral basis:}", *_latex.rows(self.basis, _indented)]
        return _latex.table(rows)


def decomposed(poly: str, settings: Settings) -> Decomposition:
    """Runs the job, and leaves with the answer and its primes what later questions need."""
    answer: Decomposition = settings.job().run(poly)
    for above, own in each_answer(answer, settings):
        source = (poly, tuple(own.field_keys().items()), own.timeout, own.limits)
        vars(above)["_source"] = source
        for position, prime in enumerate(above.primes):
            vars(prime).update(_source=source, _place=position)
    return answer


def _indented(poly: Polynomial) -> list[str]:
    return [rf"\quad {_latex.formula(poly)}"]
