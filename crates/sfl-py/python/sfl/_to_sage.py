"""Answers as elements of Sage's rings."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from importlib import import_module
from typing import Any

from ._errors import InvalidError, InvalidTypeError
from ._expression import Sum, evaluate, names_in, parse
from ._origin import Field
from ._sage_rings import Kind, kind_of, tower, tracks_precision

Images = dict[str, Any]
"""The element of a Sage ring that each generator stands for."""


def constant(value: str | int | Fraction, field: Field, precision: int | None, ring: Any) -> Any:
    """`value` + O(π^precision) in `ring`."""
    if not hasattr(ring, "base_ring"):
        raise InvalidTypeError("to_sage takes a Sage ring")
    try:
        if kind_of(ring) is Kind.SERIES:
            return _series(value, field, precision, ring)
        # An integral value may be written with denominators.
        has_fractions = kind_of(ring) is Kind.PADIC and not ring.is_fixed_mod()
        wide = ring.fraction_field() if has_fractions else ring
        images = _images(field, wide)
        element = ring(value_in(value, images, wide))
        if precision is None or not tracks_precision(ring):
            return element
        uniformizer = value_in(field.uniformizer, images, wide)
        return element.add_bigoh(precision * uniformizer.valuation())
    except InvalidError:
        raise
    except (TypeError, ValueError, ArithmeticError, NotImplementedError) as error:
        raise InvalidError(f"the value is not in {ring}: {error}") from error


def value_in(value: str | int | Fraction, images: Images, ring: Any) -> Any:
    """The exact value, or the centre of a ball."""
    if isinstance(value, str):
        return _evaluate(parse(value), images, ring)
    return ring(value.numerator) if value.denominator == 1 else ring(_rational(value))


def _rational(value: str | int | Fraction) -> Any:
    """Sage reads long digits quickly, and Python refuses them."""
    rationals = import_module("sage.rings.rational_field").QQ
    if isinstance(value, str):
        return rationals(value).numerator()
    return rationals((value.numerator, value.denominator))


def _evaluate(terms: Sum, images: Images, ring: Any) -> Any:
    constants = {"0": ring.zero(), "1": ring.one()}
    return evaluate(terms, images, lambda n: constants[n] if n in constants else ring(_rational(n)))


def by_name(value: str | int | Fraction, ring: Any, variable: Any = None) -> Any:
    """An exact value, in the ring's generators. `variable` stands for one name that is none."""
    if not hasattr(ring, "base_ring"):
        raise InvalidTypeError("to_sage takes a Sage ring")
    levels = [level for level in tower(ring) if kind_of(level) is Kind.NUMBER_FIELD]
    images = {level.variable_names()[0]: ring(level.gen()) for level in levels}
    free = names_in(parse(value)) - images.keys() if isinstance(value, str) else set()
    if len(free) > (variable is not None):
        raise InvalidError(f"{ring} lacks a generator for one of {', '.join(sorted(free))}")
    return value_in(value, images | dict.fromkeys(free, variable), ring)


def factorization(rows: list[tuple[Any, int]], unit: Any = None) -> Any:
    """Sage's `Factorization`. Factors that agree in their known digits stay apart."""
    make = import_module("sage.structure.factorization").Factorization
    return make(rows, unit=unit, sort=False, simplify=False)


def coefficients_of(ring: Any) -> Any:
    """The base of a ring of polynomials."""
    if kind_of(ring) is not Kind.POLYNOMIALS:
        raise InvalidTypeError("to_sage takes a Sage polynomial ring in one variable, as K[x]")
    return ring.base_ring()


@lru_cache(maxsize=16)
def _images(field: Field, ring: Any) -> Images:
    """The generators in a p-adic or exact ring."""
    is_padic = kind_of(ring) is Kind.PADIC
    if is_padic and (field.place or ring.prime() != field.prime):
        raise _foreign(field, ring)
    if ring.characteristic() != (field.prime if field.place else 0):
        raise _foreign(field, ring)
    known = {field.place[0]: _transcendental(field.place[0], ring)} if field.place else {}
    for images in _embeddings(field.generators, known, ring):
        if not is_padic or field.at is None or value_in(field.at, images, ring).valuation() > 0:
            return images
    raise _foreign(field, ring)


def _foreign(field: Field, ring: Any) -> InvalidError:
    steps = "".join(f", {polynomial} = 0" for _, _, polynomial in field.generators)
    start = f"F_{field.prime}({field.place[0]})" if field.place else f"Q_{field.prime}"
    return InvalidError(f"the answer lies over {start}{steps}; {ring} does not hold that field")


def _transcendental(name: str, ring: Any) -> Any:
    kinds = (Kind.POLYNOMIALS, Kind.MULTIVARIATE, Kind.FRACTIONS)
    found = [g for level in tower(ring) if kind_of(level) in kinds for g in level.gens()]
    if not found:
        raise InvalidError(f"{ring} has no variable to stand for {name}")
    return ring(min(found, key=lambda generator: str(generator) != name))


def _embeddings(
    generators: tuple[tuple[str, str, str], ...], known: Images, ring: Any
) -> Iterator[Images]:
    """Each way to send the generators to roots of their polynomials."""
    if not generators:
        yield known
        return
    (name, _, text), *above = generators
    polynomials = ring["unknown"]
    defining = _evaluate(parse(text), {**known, name: polynomials.gen()}, polynomials)
    for root in _roots(polynomials(defining), name):
        yield from _embeddings(tuple(above), {**known, name: root}, ring)


def _roots(poly: Any, name: str) -> Iterator[Any]:
    """The ring's own generators come first, and of those the one of this name."""
    ring = poly.base_ring()
    levels = [level for level in tower(ring) if kind_of(level) is not Kind.RATIONALS]
    levels.sort(key=lambda level: level.variable_names()[0] != name)
    yield from (root for level in levels if poly(root := ring(level.gen())) == 0)
    if poly.degree() == 1:
        yield ring(-poly[0])
    elif kind_of(ring) in (Kind.PADIC, Kind.FINITE_FIELD, Kind.RESIDUES, Kind.NUMBER_FIELD):
        yield from poly.roots(multiplicities=False)


def _series(value: str | int | Fraction, field: Field, precision: int | None, ring: Any) -> Any:
    """A series in π. Poles and cancellation cost digits, so this tries until there are enough."""
    if field.place is None or ring.characteristic() != field.prime:
        raise _foreign(field, ring)
    laurent = ring.fraction_field()
    digits = max(precision or 0, 0) + 2
    while True:
        try:
            series = laurent(value_in(value, _series_images(field, laurent, digits), laurent))
        except ZeroDivisionError:
            series = laurent.zero().add_bigoh(-digits)
        if precision is not None and series.precision_absolute() >= precision:
            return ring(series.add_bigoh(precision))
        is_exact = series.precision_absolute() == laurent.zero().precision_absolute()
        if precision is None and (is_exact or series.precision_relative() >= ring.default_prec()):
            return ring(series)
        digits *= 2
        # Sage divides exact series to the ring's default precision only.
        laurent = _with_default_precision(laurent, digits)


def _with_default_precision(laurent: Any, digits: int) -> Any:
    make = import_module("sage.rings.laurent_series_ring").LaurentSeriesRing
    return make(laurent.base_ring(), laurent.variable_name(), default_prec=digits)


@lru_cache(maxsize=16)
def _series_images(field: Field, laurent: Any, digits: int) -> Images:
    """The generators as series in π, which is the ring's variable."""
    assert field.place is not None
    (variable, place), constants, pi = field.place, laurent.base_ring(), laurent.gen()
    if any(key == "extension" for _, key, _ in field.generators):
        raise InvalidError(
            "over an extension of a function field, give a ring over that function field; for "
            "series, name the field by unramified and eisenstein"
        )
    unramified = tuple(step for step in field.generators if step[1] == "unramified")
    eisenstein = [step for step in field.generators if step[1] == "eisenstein"]
    # The unknown is t, or 1/t at the infinite place.
    is_infinite = place == f"1/{variable}"

    def in_unknown(text: str, known: Images, coefficients: Any) -> Any:
        polynomials = coefficients["unknown"]
        t = ~polynomials.gen() if is_infinite else polynomials.gen()
        value = _evaluate(parse(text), {**known, variable: t}, polynomials)
        return polynomials(value.numerator() if is_infinite else value)

    for known in _embeddings(unramified, {}, constants):
        for residue in _roots(in_unknown(place, known, constants), ""):
            known = {name: laurent(image) for name, image in known.items()}
            if eisenstein:
                known[eisenstein[0][0]] = pi
                equation = in_unknown(eisenstein[0][2], known, laurent)
            else:
                equation = in_unknown(place, known, laurent) - pi
            root = _simple_root(equation, laurent(residue), digits)
            return {**known, variable: ~root if is_infinite else root}
    raise _foreign(field, laurent)


def _simple_root(equation: Any, root: Any, digits: int) -> Any:
    """Newton's method from a simple root mod π."""
    if equation.degree() == 1 and equation[1] ** 2 == 1:
        return -equation[0] * equation[1]
    derivative, root = equation.derivative(), root.add_bigoh(digits)
    for _ in range(digits.bit_length()):
        root -= equation(root) / derivative(root).add_bigoh(digits)
    return root.add_bigoh(digits)
