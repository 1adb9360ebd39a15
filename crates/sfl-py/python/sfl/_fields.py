"""Local fields as objects."""

import itertools
from fractions import Fraction
from functools import lru_cache
from typing import Any, Self, SupportsIndex, Unpack

from . import _latex, _native
from ._errors import InvalidError, InvalidTypeError
from ._native import Field as NativeField
from ._native import Number as NativeNumber
from ._numbers import Number
from ._options import FieldOptions, Limits, seconds_of
from ._origin import Field
from ._reading import unused
from ._residues import Residue
from ._settings import KEPT_JOBS, Settings, checked_limits
from ._text import text_of

# A field that an answer describes has been set up before, perhaps under raised limits.
_ANY_SIZE = Limits(max_prime_bits=2**32, max_field_degree=2**32)


@lru_cache(maxsize=KEPT_JOBS)
def _set_up(described: Field) -> NativeField:
    return _native.Job("factor", None, _ANY_SIZE, **_keys_of(described)).field("")


def _keys_of(described: Field) -> dict[str, Any]:
    """The keys of a job over the field, under which each generator keeps its name."""
    keys: dict[str, Any] = {"prime": _native.decimal(described.prime)}
    for _, key, polynomial in described.generators:
        keys[key] = (*keys.get(key, ()), polynomial) if key == "extension" else polynomial
    if described.place:
        keys["place"] = described.place[1]
    if described.at:
        keys["at"] = described.at
    usual = (name for name in "xyz" if name not in described.names)
    return keys | {"variable": next(usual, unused("x", described.names))}


class LocalField:
    """Q_p, a completion of F_q(t), or a finite extension of either. Call it to make a `Number`.

    It takes what names the field of a task, and every task takes it as `field`. `timeout` and
    `limits` hold for setting it up and for each operation on its numbers.

    >>> K = LocalField(5, unramified=2)
    >>> K, K("a + O(5^3)") ** 24
    (LocalField(5, unramified='a^2 + 4*a + 2'), 30*a + 71 + O(5^3))
    """

    __slots__ = ("_bounds", "_described", "_native")
    _bounds: tuple[float | None, Limits | None]
    _described: Field
    _native: NativeField

    def __init__(self, prime: object, **options: Unpack[FieldOptions]) -> None:
        settings = Settings.of("factor", options, prime=prime)
        native = settings.completed(settings.reading()).job().field("")
        self._fill(native, (settings.timeout, settings.limits))

    def _fill(self, native: NativeField, bounds: tuple[float | None, Limits | None]) -> Self:
        self._native, self._bounds = native.bounded(*bounds), bounds
        self._described = Field(*native.described())
        return self

    def _like(self, native: NativeField) -> Self:
        """Another field, under the same limits."""
        return object.__new__(type(self))._fill(native, self._bounds)

    @classmethod
    def _of(cls, described: Field, timeout: object = None, limits: object = None) -> Self:
        bounds = seconds_of(timeout), checked_limits(limits)
        return object.__new__(cls)._fill(_set_up(described), bounds)

    def _keys(self) -> dict[str, Any]:
        return _keys_of(self._described) | {"field": self}

    def _adjoining(self, factor: str, precision: int, name: str | None) -> Self:
        name = unused("w", self._described.names) if name is None else name
        if not isinstance(name, str):
            raise InvalidTypeError("name must be text")
        return self._like(self._native.of_factor(factor, precision, name))

    @property
    def prime(self) -> int:
        """The residue characteristic."""
        return self._described.prime

    @property
    def characteristic(self) -> int:
        """0, or the prime."""
        return self.prime if self._described.place else 0

    @property
    def e(self) -> int:
        """The ramification index over Q_p, or over the completion of F_q(t)."""
        return self._native.e()

    @property
    def f(self) -> int:
        """The residue degree over the same."""
        return self._native.f()

    @property
    def degree(self) -> int:
        """e·f."""
        return self.e * self.f

    @property
    def uniformizer(self) -> Number:
        """π, exactly."""
        return self(self._described.uniformizer)

    @property
    def generators(self) -> dict[str, Number]:
        """Each generator by its name: t if there is one, and then the others from the bottom up."""
        return {name: self(name) for name in self._described.names}

    def __call__(self, value: object, precision: SupportsIndex | None = None) -> Number:
        """`value` + O(π^precision), or without a precision `value` as it is.

        That is text, an int, a Fraction, a number of Sage or cypari2, a root in an answer, or a
        `Number` of this field, of one that it was built on, or of a Conway field inside it.
        """
        if isinstance(value, Number):
            number = value if value._field is self else self._embedded(value)
        elif isinstance(value, int | Fraction):
            number = Number._of(self, self._rational(value))
        elif type(value).__module__ == "sfl" and hasattr(type(value), "number"):
            number = self._embedded(getattr(value, "number"))  # noqa: B009
        else:
            settings = Settings("factor", self._keys(), None, None)
            text = text_of(value, reading := settings.reading())
            settings.check(reading)
            number = Number._of(self, self._native.number(text))
        return number if precision is None else number.with_precision(precision)

    def representative(self, residue: Residue) -> Number:
        """The exact number that stands for a residue: over Q_p, the integer in [0, p)."""
        if not isinstance(residue, Residue):
            raise InvalidTypeError("expected an sfl.Residue")
        return Number._of(self, self._native.representative(residue._native))

    def _rational(self, value: int | Fraction) -> NativeNumber:
        above = self._native.integer(value.numerator)
        if value.denominator == 1:
            return above
        return above.binary("/", self._native.integer(value.denominator))

    def _embedded(self, number: Number) -> Number:
        if self == number._field:
            return Number._of(self, number._native)
        if not self._is_above(number._field):
            return Number._of(self, self._native.embed(number._native))
        centre, precision = self._native.number(repr(number.to_exact())), number.precision()
        if precision is not None:
            centre = centre.with_precision(precision * (self.e // number._field.e))
        return Number._of(self, centre)

    def _is_above(self, other: "LocalField") -> bool:
        """Whether this is `other` with further generators, or with none."""
        own, lower = self._described, other._described
        if (own.prime, own.place) != (lower.prime, lower.place):
            return False
        if own.generators[: len(lower.generators)] != lower.generators:
            return False
        # A reducible step may make `at` 0, which lies in the prime too.
        valuation = None if lower.at is None else self._native.number(lower.at).valuation()
        return valuation is None or valuation > 0

    def _check_above(self, other: "LocalField") -> None:
        if not self._is_above(other):
            raise InvalidError(f"a number of {other!r} does not lie in {self!r}")

    def _joined(self, other: "LocalField") -> "LocalField":
        """The larger of the two."""
        if self is other or self == other or self._is_above(other):
            return self
        other._check_above(self)
        return other

    def __eq__(self, other: object) -> bool:
        """Whether they have the same generators, under the same names, and the same prime."""
        return isinstance(other, LocalField) and self._native.equals(other._native)

    def __hash__(self) -> int:
        return hash((self.prime, self._described.names))

    def __str__(self) -> str:
        return self._native.text()

    def __repr__(self) -> str:
        keys = _keys_of(self._described)
        prime = keys.pop("prime")
        del keys["variable"]
        return f"LocalField({', '.join([prime, *(f'{k}={v!r}' for k, v in keys.items())])})"

    def _latex_(self) -> str:
        """Sage's hook for `latex(self)`."""
        field, prime = self._described, _latex.formula(self.prime)
        ground = rf"\mathbb{{Q}}_{{{prime}}}"
        if field.place:
            variable, place = map(_latex.formula, field.place)
            ground = rf"\mathbb{{F}}_{{{prime}}}({variable})_{{{place}}}"
        names = ", ".join(_latex.formula(name) for name, _, _ in field.generators)
        facts = itertools.chain(
            [f"{ground}({names})" if names else ground],
            (f"{_latex.formula(polynomial)} = 0" for _, _, polynomial in field.generators),
            [rf"v\left({_latex.formula(field.at)}\right) > 0"] if field.at else [],
        )
        return r",\quad ".join(facts)

    def _repr_latex_(self) -> str | None:
        return _latex.displayed(self._latex_)

    def __getstate__(self) -> tuple[Any, ...]:
        return tuple(self._described), self._bounds

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        described, bounds = state
        self._fill(_set_up(Field(*described)), bounds)
