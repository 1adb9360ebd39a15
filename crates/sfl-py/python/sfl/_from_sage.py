"""Sage's objects, read from their coefficients: what Sage prints may hide a precision."""

import math
from fractions import Fraction
from typing import Any

from ._errors import InvalidError, InvalidTypeError
from ._reading import Reading, not_exact, number_text, sum_text, unused
from ._sage_rings import Kind, is_parent, kind_of, tower

_INEXACT = (Kind.PADIC, Kind.SERIES, Kind.LAZY_SERIES)
_EXTENSIONS = (Kind.NUMBER_FIELD, Kind.QUOTIENT)


def sage_text(value: Any, reading: Reading) -> str:
    """A polynomial or a constant. An extension stands for its defining polynomial."""
    if is_parent(value):
        return _extension_text(value, reading)
    ring = value.parent()
    match kind_of(ring):
        case Kind.RATIONALS:
            return _rational(value)
        case Kind.PADIC:
            return _padic(value, reading)
        case Kind.SERIES:
            return _series(value, reading)
        case Kind.POLYNOMIALS:
            return _polynomial(value, reading)
        case Kind.MULTIVARIATE:
            return _multivariate(value, reading)
        case Kind.FRACTIONS:
            above = sage_text(value.numerator(), reading)
            below = sage_text(value.denominator(), reading)
            return above if below == "1" else f"({above})/({below})"
        case Kind.RESIDUES:
            reading.note_modulus(ring.characteristic())
            return _rational(value.lift())
        case Kind.FINITE_FIELD:
            return _finite_field_element(value, reading)
        case Kind.NUMBER_FIELD:
            _describe_extension(ring, reading)
            return _in_generator(value.list(), ring, reading)
        case Kind.QUOTIENT if _is_exact(ring):
            _describe_extension(ring, reading)
            return _in_generator(value.list(), ring, reading)
        case Kind.ORDER:
            field = ring.number_field() if hasattr(ring, "number_field") else ring.function_field()
            return sage_text(field(value), reading)
    if not hasattr(ring, "characteristic"):
        raise not_exact(value)
    if not _is_exact(ring):
        raise InvalidTypeError(
            f"cannot read the precision of an element of {ring}; convert it to a polynomial over "
            "a p-adic ring, or over a ring of power or Laurent series"
        )
    # The rest, such as symbolic expressions, print all that they hold.
    reading.note_modulus(ring.characteristic())
    return str(value)


def is_ideal(value: Any) -> bool:
    """Whether this is an ideal of Z or of a number field."""
    return type(value).__module__.startswith("sage.") and hasattr(value, "is_principal")


def read_prime_ideal(ideal: Any, reading: Reading) -> None:
    """Notes the number field and the prime."""
    if ideal.is_zero() or not ideal.is_prime():
        raise InvalidError(f"{ideal} is not a non-zero prime ideal; factor it and give one")
    if kind_of(ideal.ring()) is Kind.RATIONALS:
        reading.note_prime(ideal.gen())
        return
    if not hasattr(ideal, "number_field"):
        raise InvalidTypeError("an ideal must be one of ZZ or of a number field")
    _describe_extension(ideal.number_field(), reading)
    reading.note_prime(ideal.smallest_integer())
    # The ideal is (p, α), so α is a unit at the other primes above p.
    if generator := ideal.gens_two()[1]:
        reading.note_key("at", sage_text(generator, reading))


def _rational(value: Any) -> str:
    return number_text(Fraction(int(value.numerator()), int(value.denominator())))


def _is_new(ring: Any, reading: Reading) -> bool:
    if any(ring is seen for seen in reading.rings):
        return False
    reading.rings.append(ring)
    return True


def _name(ring: Any) -> str:
    return str(ring.variable_names()[0])


def _polynomial(poly: Any, reading: Reading) -> str:
    ring, coefficients = poly.parent(), poly.list()
    if not coefficients:
        return sage_text(ring.base_ring().zero(), reading)
    base = ring.base_ring()
    # Such a ring leaves cancelled leading terms in the list.
    while kind_of(base) is Kind.PADIC and base.is_fixed_mod() and len(coefficients) > 1:
        if coefficients[-1] != 0:
            break
        coefficients = coefficients[:-1]
    if kind_of(base) is Kind.ORDER and hasattr(base, "function_field"):
        base = base.function_field()
    # Sage lets the variable hide a generator of the same name.
    name, taken = _name(ring), {_name(level) for level in tower(base) if _has_generator(level)}
    name = unused(name, taken)
    text = sum_text(enumerate(sage_text(c, reading) for c in coefficients), name)
    # The outermost polynomial is read last.
    reading.variable = name if taken else None
    return text


def _has_generator(ring: Any) -> bool:
    if kind_of(ring) is Kind.PADIC:
        return ring.base_ring() is not ring
    return kind_of(ring) not in (Kind.RATIONALS, Kind.RESIDUES, Kind.OTHER)


def _multivariate(poly: Any, reading: Reading) -> str:
    names = poly.parent().variable_names()
    terms = (
        f"({sage_text(c, reading)})"
        + "".join(f"*{name}^{k}" for name, k in zip(names, exponents, strict=True) if k)
        for exponents, c in poly.dict().items()
    )
    return " + ".join(terms) or "0"


def _in_generator(coordinates: list[Any], ring: Any, reading: Reading) -> str:
    if any(coordinates[1:]):
        reading.global_generator = _name(ring)
    return sum_text(enumerate(sage_text(c, reading) for c in coordinates), _name(ring))


def _defining(poly: Any, ring: Any) -> str:
    """The exact polynomial `poly`, in the name of the ring's generator."""
    terms = [(i, sage_text(c, Reading())) for i, c in enumerate(poly.list())]
    return sum_text(reversed(terms), _name(ring))


def _finite_field_element(value: Any, reading: Reading) -> str:
    ring = value.parent()
    if _is_new(ring, reading):
        reading.note_modulus(ring.characteristic())
        reading.note_key("unramified", _defining(ring.modulus(), ring))
    return _in_generator(value.polynomial().list(), ring, reading)


def _is_exact(ring: Any) -> bool:
    return not any(kind_of(level) in _INEXACT for level in tower(ring))


def _modulus(extension: Any) -> Any:
    """The polynomial that defines it over the ring below."""
    if kind_of(extension) is Kind.NUMBER_FIELD:
        return extension.relative_polynomial()
    return extension.modulus() if hasattr(extension, "modulus") else extension.polynomial()


def _describe_extension(ring: Any, reading: Reading) -> None:
    if _is_new(ring, reading):
        sage_text(_modulus(ring).base_ring().zero(), reading)
        reading.note_extension(_name(ring), _defining(_modulus(ring), ring))
        # A number field is named by a prime ideal. These have no other way to be named.
        reading.names_field |= bool(ring.characteristic())


def _extension_text(ring: Any, reading: Reading) -> str:
    if kind_of(ring) not in _EXTENSIONS or not _is_exact(ring):
        raise InvalidTypeError(f"{ring} is no polynomial; give one, or a field that one defines")
    sage_text(_modulus(ring).base_ring().zero(), reading)
    reading.names_field = True
    return _defining(_modulus(ring), ring)


def extension_steps(ring: Any) -> list[str] | None:
    """The defining polynomials from the bottom up, if this is an exact extension."""
    if kind_of(ring) not in _EXTENSIONS or not _is_exact(ring):
        return None
    reading = Reading()
    _describe_extension(ring, reading)
    return list(reading.extension.values())


def _series(series: Any, reading: Reading) -> str:
    ring = series.parent()
    if _is_new(ring, reading) and ring.characteristic():
        sage_text(ring.base_ring().zero(), reading)
        reading.note_key("place", _name(ring))
        reading.names_field = True
        reading.cap = max(reading.cap, int(ring.default_prec()))
    exponents = [int(exponent) for exponent in series.exponents()]
    coefficients = (sage_text(series[exponent], reading) for exponent in exponents)
    centre = sum_text(zip(exponents, coefficients, strict=True), _name(ring))
    if math.isinf(precision := series.precision_absolute()):
        return centre
    return reading.inexact(centre, _name(ring), min([int(precision), *exponents]), int(precision))


def _padic(number: Any, reading: Reading) -> str:
    ring = number.parent()
    if _is_new(ring, reading):
        _describe_padic_ring(ring, reading)
    if math.isinf(number.precision_absolute()):
        if not ring.is_relaxed():
            return "0"
        # Its digits never end.
        number = number.add_bigoh(ring.default_prec())
    precision = int(number.precision_absolute())
    uniformizer = _name(ring) if ring.absolute_e() > 1 else _rational(ring.prime())
    valuation = min(precision, int(number.valuation()))
    if ring.absolute_e() > 1 and (ring.is_capped_relative() or ring.is_floating_point()):
        # Sage holds π^v times a unit. It would multiply them with a rounded defining polynomial,
        # which spoils the last digits.
        unit = _padic_centre(number.unit_part()) if valuation < precision else "0"
        centre = sum_text([(valuation, unit)], uniformizer)
    else:
        centre = _padic_centre(number)
    return reading.inexact(centre, uniformizer, valuation, precision)


def _padic_centre(number: Any) -> str:
    ring = number.parent()
    if kind_of(ring) is Kind.RATIONALS:
        return _rational(number)
    if ring.base_ring() is ring:
        return _rational(number.lift())
    # `polynomial()` would be the public way, but it fails in some of the rings.
    return sum_text(enumerate(map(_padic_centre, number._polynomial_list())), _name(ring))


def _describe_padic_ring(ring: Any, reading: Reading) -> None:
    reading.note_prime(ring.prime())
    reading.names_field = True
    cap = ring.default_prec() if ring.is_relaxed() else ring.precision_cap()
    reading.cap = max(reading.cap, int(cap))
    reading.e = max(reading.e, int(ring.absolute_e()))
    steps = [level for level in tower(ring) if _has_generator(level)][::-1]
    texts = [_defining(step.defining_polynomial(exact=True), step) for step in steps]
    for step, text in zip(steps, texts, strict=True):
        # `unramified` and `eisenstein` take no denominators, and Sage does.
        if any("/" in text for text in texts):
            reading.note_extension(_name(step), text)
        else:
            reading.note_key("eisenstein" if step.relative_e() > 1 else "unramified", text)
