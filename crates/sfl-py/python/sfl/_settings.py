"""All that a call says besides its polynomials, checked and as the native module reads it."""

import numbers
import operator
from dataclasses import dataclass, fields, replace
from typing import Any, Self

from . import _native
from ._errors import InvalidError, InvalidTypeError, LimitError
from ._from_sage import is_ideal, read_prime_ideal
from ._reading import Reading
from ._text import text_of

DEFAULT_PRECISION = 20


def count_of(name: str, value: Any) -> int:
    """`value` as a positive machine integer."""
    try:
        count = operator.index(value)
    except TypeError:
        raise InvalidTypeError(f"{name} must be an integer, not a {type(value).__name__}") from None
    if count < 1:
        raise InvalidError(f"{name} must be at least 1")
    if count >= 2**64:
        raise LimitError(f"{name} is past the limit of 2^64")
    return count


def seconds_of(timeout: Any) -> float | None:
    """`timeout` as a positive float."""
    if timeout is not None and not (isinstance(timeout, numbers.Real) and float(timeout) > 0):
        raise InvalidError("timeout must be a positive number of seconds")
    return None if timeout is None else float(timeout)


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds past which a job gets a `LimitError`, as the command's flags of these names.

    None is the default.
    """

    max_degree: int | None = None
    max_size_bits: int | None = None
    max_expression_bits: int | None = None
    max_nesting: int | None = None
    max_prime_bits: int | None = None
    max_field_degree: int | None = None

    def __post_init__(self) -> None:
        for field in fields(self):
            if (value := getattr(self, field.name)) is not None:
                count_of(field.name, value)


class MissingPrime(Exception):
    """Neither the call nor the polynomial names a prime."""


@dataclass(frozen=True)
class Settings:
    """The keys of a job other than `poly`, with its time and size limits."""

    task: str
    prime: str | None
    precision: int | None
    unramified: str | None
    eisenstein: str | None
    place: str | None
    extension: tuple[str, ...]
    at: str | None
    timeout: float | None
    limits: Limits | None
    partial: bool
    approximation: str | None
    element: str | None
    basis: bool
    generators: bool
    answer: str | None = None
    column: str | None = None
    seen_prime: int | None = None
    """The prime of the p-adic objects among the arguments."""
    seen_modulus: int | None = None
    """The modulus of the residues among them."""
    ideal_field: tuple[tuple[str, str], ...] = ()
    """The generators of the number field, if the prime was an ideal of one."""

    @classmethod
    def of(
        cls,
        task: str,
        prime: Any,
        precision: Any,
        unramified: Any,
        eisenstein: Any,
        place: Any,
        extension: Any,
        at: Any,
        timeout: Any,
        limits: Any,
        partial: Any = False,
        approximation: Any = None,
        element: Any = None,
        basis: Any = False,
        generators: Any = True,
    ) -> Self:
        """From the arguments of a call."""
        if not isinstance(limits, Limits | None):
            raise InvalidTypeError("limits must be an sfl.Limits")
        seen, ideal = Reading(), Reading()

        def text(value: Any, drops_precision: bool = False) -> str | None:
            if value is None:
                return None
            reading = Reading(drops_precision, seen.prime, seen.modulus)
            read = text_of(value, reading)
            seen.prime, seen.modulus = reading.prime, reading.modulus
            return read

        if is_ideal(prime):
            read_prime_ideal(prime, ideal)
            prime = ideal.prime
        if ideal.extension:
            if any(key is not None for key in (unramified, eisenstein, place, extension, at)):
                raise InvalidError("a prime ideal names the whole field; give no other key of it")
            extension, at = list(ideal.extension.values()), ideal.keys.get("at")
        return cls(
            task=task,
            prime=text(prime),
            precision=None if precision is None else count_of("precision", precision),
            unramified=text(unramified),
            eisenstein=text(eisenstein),
            place=text(place),
            extension=tuple(text(step) or "" for step in _steps(extension)),
            at=text(at),
            timeout=seconds_of(timeout),
            limits=limits,
            partial=bool(partial),
            # Any member of its ball serves as well.
            approximation=text(approximation, drops_precision=True),
            element=text(element),
            basis=bool(basis),
            generators=bool(generators),
            seen_prime=seen.prime,
            seen_modulus=seen.modulus,
            ideal_field=tuple(ideal.extension.items()),
        )

    def reading(self) -> Reading:
        """A start for reading the polynomial, which must fit the other arguments."""
        extension = dict(self.ideal_field)
        return Reading(prime=self.seen_prime, modulus=self.seen_modulus, extension=extension)

    def completed(self, reading: Reading) -> Self:
        """With what the call leaves out taken from the polynomial that was read."""
        settings = self._with_field_of(reading)
        if self.prime is None:
            if (prime := reading.prime or reading.modulus) is None:
                raise MissingPrime
            precision = self.precision or reading.precision()
            settings = replace(settings, prime=_native.decimal(prime), precision=precision)
        settings.check(reading)
        return replace(settings, precision=settings.precision or DEFAULT_PRECISION)

    def _with_field_of(self, reading: Reading) -> Self:
        if self.ideal_field and len(reading.extension) > len(self.ideal_field):
            raise InvalidError("the prime must be an ideal of the polynomial's own number field")
        if self.extension:
            return self
        if not (reading.names_field or self.prime is None or self.at is not None):
            if reading.global_generator and self.unramified is self.eisenstein is None:
                raise InvalidError(
                    f"the coefficients hold the generator {reading.global_generator}; over a "
                    "number field give a prime ideal, as K.primes_above(p)[0], and over a finite "
                    "field leave the prime out"
                )
            return self
        # Series over Q are no sign of a function field.
        place = reading.keys.get("place") if reading.modulus else None
        is_tower = self.unramified is not None or self.eisenstein is not None
        return replace(
            self,
            unramified=self.unramified or reading.keys.get("unramified"),
            eisenstein=self.eisenstein or reading.keys.get("eisenstein"),
            place=self.place or place,
            extension=() if is_tower else tuple(reading.extension.values()),
        )

    def check(self, reading: Reading) -> None:
        """Refuses coefficients from another field: they would get digits that they do not have."""
        if reading.modulus and not (self.place is not None and self._has_prime(reading.modulus)):
            wanted = 0 if self.place is None else self.prime
            raise InvalidError(
                f"the coefficients are residues mod {reading.modulus}, and the field has "
                f"characteristic {wanted}; lift them to integers, or name a function field by place"
            )
        if reading.prime and not (self.place is None and self._has_prime(reading.prime)):
            raise InvalidError(
                f"the coefficients are {reading.prime}-adic, and the field is not; leave out the "
                "prime and the place"
            )

    def _has_prime(self, prime: int) -> bool:
        if self.prime is None:
            return False
        return self.prime == _native.decimal(prime) or _native.integer(self.prime) == prime


def _steps(extension: Any) -> list[Any]:
    """A list of numbers is one polynomial, and any other list is a tower."""
    if extension is None:
        return []
    if not isinstance(extension, list | tuple):
        return [extension]
    if extension and all(isinstance(entry, numbers.Rational) for entry in extension):
        return [extension]
    return list(extension)
