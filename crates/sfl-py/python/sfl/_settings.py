"""All that a call says besides its polynomials, checked and as the native module reads it."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple, Self

from . import _native
from ._errors import InvalidError, InvalidTypeError
from ._from_sage import extension_steps, is_ideal, read_prime_ideal
from ._options import Limits, check_names, count_of, seconds_of
from ._reading import Reading
from ._text import text_of

KEPT_JOBS = 64
_NAMING_KEYS = ("prime", *_native.FIELD_KEYS)
_NO_PRIME = (
    "give a prime: an integer, text such as '2^61 - 1', or a Sage prime ideal; or give a field. "
    "Only a polynomial over p-adics or series names its own"
)

_job = lru_cache(maxsize=KEPT_JOBS)(_native.Job)


class MissingPrime(Exception):
    """The cause of the error when neither the call nor the polynomial names a prime."""


class Centre(NamedTuple):
    """An argument that is read without its O(…), since any member of its ball serves as well."""

    ball: object


@dataclass(frozen=True)
class Settings:
    """A job without its polynomial, with its time and size limits."""

    task: str
    keys: dict[str, Any]
    """The job keys that were given: texts, tuples of texts, counts and truth values."""
    timeout: float | None
    limits: Limits | None
    seen: Reading = field(default_factory=Reading)
    """The prime of the p-adic objects among the arguments, and the modulus of the residues."""
    ideal_field: dict[str, str] = field(default_factory=dict)
    """The generators of the number field, if the prime was an ideal of one."""

    @classmethod
    def of(cls, task: str, options: Mapping[str, Any], **own: Any) -> Self:
        """From the `Options` of a call and its other arguments, which are keys of its task."""
        check_names(options)
        given = {name: value for name, value in {**own, **options}.items() if value is not None}
        timeout, limits = seconds_of(given.pop("timeout", None)), given.pop("limits", None)
        limits, own_keys, ideal = checked_limits(limits), _keys_of_field(given), Reading()
        if is_ideal(given.get("prime")):
            read_prime_ideal(given["prime"], ideal)
            given["prime"] = ideal.prime
        if ideal.extension:
            if not given.keys().isdisjoint(_native.FIELD_KEYS):
                raise InvalidError("a prime ideal names the whole field; give no other key of it")
            given |= {"extension": list(ideal.extension.values()), **ideal.keys}
        if "extension" in given:
            given["extension"] = _steps(given["extension"])
        seen = Reading()
        keys = {name: _key_value(name, value, seen) for name, value in given.items()}
        return cls(task, keys | own_keys, timeout, limits, seen, ideal.extension)

    @classmethod
    def stored(cls, task: str, keys: Mapping[str, Any]) -> Self:
        """From the `keys` that an answer has kept of its job."""
        held = {name: tuple(key) if isinstance(key, list) else key for name, key in keys.items()}
        return cls(task, {}, None, None).with_keys(**held)

    def with_keys(self, **keys: Any) -> Self:
        """With these keys too, unless they are None."""
        given = {name: value for name, value in keys.items() if value is not None}
        return replace(self, keys=self.keys | given)

    def field_keys(self) -> dict[str, Any]:
        """Those of the keys that name the field."""
        names = (*_NAMING_KEYS, "variable", "field")
        return {name: self.keys[name] for name in names if name in self.keys}

    def job(self) -> _native.Job:
        keys = self.keys
        if "field" in keys:
            keys = keys | {"field": keys["field"]._native}
        return _job(self.task, self.timeout, self.limits, **keys)

    def reading(self) -> Reading:
        """A start for reading the polynomial, which must fit the other arguments."""
        seen, extension = self.seen, dict(self.ideal_field)
        return Reading(
            False, seen.prime, seen.modulus, extension=extension, own_field=seen.own_field
        )

    def completed(self, reading: Reading, poly: str = "") -> Self:
        """With what the call leaves out taken from the polynomial that was read as `poly`."""
        settings = self._with_field_of(reading)
        # Text alone may not tell the variable from a generator named x or y.
        if "field" not in settings.keys and reading.variable != settings.keys.get("place"):
            settings = settings.with_keys(variable=reading.variable)
        lacks_prime = "prime" not in self.keys
        if "prime" not in settings.keys:
            if prime := reading.prime or reading.modulus:
                settings = settings.with_keys(prime=_native.decimal(prime))
            elif _native.needs_prime(self.task, [name for name, key in self.keys.items() if key]):
                raise InvalidTypeError(_NO_PRIME) from MissingPrime()
        settings.check(reading, poly)
        if lacks_prime and "precision" not in self.keys and reading.precision(1):
            may_ramify = settings.keys.get("eisenstein") or settings.keys.get("extension")
            e = settings.job().field(poly).e() if may_ramify else 1
            settings = settings.with_keys(precision=reading.precision(e))
        return settings

    def _with_field_of(self, reading: Reading) -> Self:
        keys = self.keys
        if reading.own_field is not None and keys.keys().isdisjoint(_NAMING_KEYS):
            return self.with_keys(**reading.own_field._keys())
        if "field" in keys:
            return self
        if self.ideal_field and len(reading.extension) > len(self.ideal_field):
            raise InvalidError("the prime must be an ideal of the polynomial's own number field")
        if keys.get("extension"):
            return self
        is_tower = "unramified" in keys or "eisenstein" in keys
        if not (reading.names_field or "prime" not in keys or "at" in keys):
            if reading.global_generator and not is_tower:
                raise InvalidError(
                    f"the coefficients hold the generator {reading.global_generator}; over a "
                    "number field give a prime ideal, as K.primes_above(p)[0], and over a finite "
                    "field leave the prime out"
                )
            return self
        found: dict[str, Any] = {name: text for name, text in reading.keys.items() if name != "at"}
        # Series over Q are no sign of a function field.
        if not reading.modulus:
            found.pop("place", None)
        # A tower stands for the object's steps. In characteristic p, `unramified` lies below them.
        is_replaced = "eisenstein" in keys if reading.modulus else is_tower
        found["extension"] = () if is_replaced else tuple(reading.extension.values())
        return replace(self, keys=found | {name: keys[name] for name in keys if keys[name] != ()})

    def check(self, reading: Reading, poly: str = "") -> None:
        """Refuses coefficients from another field: they would get digits that they do not have."""
        if reading.own_field is not None:
            reading.own_field._like(self.job().field(poly))._check_above(reading.own_field)
        has_place = "place" in self.keys
        if reading.modulus and not (has_place and self._has_prime(reading.modulus)):
            wanted = self.keys.get("prime") if has_place else 0
            raise InvalidError(
                f"the coefficients are residues mod {reading.modulus}, and the field has "
                f"characteristic {wanted}; lift them to integers, or name a function field by place"
            )
        if reading.prime and (has_place or not self._has_prime(reading.prime)):
            raise InvalidError(
                f"the coefficients are {reading.prime}-adic, and the field is not; leave out the "
                "prime and the place"
            )

    def _has_prime(self, prime: int) -> bool:
        own = self.keys.get("prime")
        return own is not None and (own == _native.decimal(prime) or _native.integer(own) == prime)


def checked_limits(limits: object) -> Limits | None:
    """The argument `limits`."""
    if not isinstance(limits, Limits | None):
        raise InvalidTypeError("limits must be an sfl.Limits")
    return limits


def _keys_of_field(given: dict[str, Any]) -> dict[str, Any]:
    """Takes a `LocalField` out of the arguments, as `field` or in the place of the prime."""

    def is_field(value: object) -> bool:
        return isinstance(getattr(value, "_native", None), _native.Field)

    name = "prime" if "field" not in given and is_field(given.get("prime")) else "field"
    if name not in given:
        return {}
    if not is_field(field := given.pop(name)):
        raise InvalidTypeError("field must be an sfl.LocalField")
    if not given.keys().isdisjoint(_NAMING_KEYS):
        raise InvalidError("a LocalField names the whole field; give no prime or other key of it")
    keys: dict[str, Any] = field._keys()
    return keys


def _key_value(name: str, value: Any, seen: Reading) -> Any:
    """An argument in the form that its key takes."""

    def text(value: Any) -> str:
        reading = Reading(isinstance(value, Centre), seen.prime, seen.modulus)
        reading.own_field = seen.own_field
        read = text_of(value.ball if reading.drops_precision else value, reading)
        seen.prime, seen.modulus = reading.prime, reading.modulus
        seen.own_field = reading.own_field
        return read

    match _native.FORMS[name]:
        case "switch":
            return bool(value)
        case "count":
            return count_of(name, value)
        case "texts":
            return tuple(map(text, value))
    return text(value)


def _steps(extension: Any) -> list[Any]:
    """A list of numbers is one polynomial; any other list is a tower, as a Sage field may be."""
    if not isinstance(extension, list | tuple):
        return extension_steps(extension) or [extension]
    if extension and all(isinstance(entry, numbers.Rational) for entry in extension):
        return [extension]
    return list(extension)
