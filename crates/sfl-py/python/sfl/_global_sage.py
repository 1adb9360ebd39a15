"""Sage's number fields and function fields, with their elements, ideals and divisors."""

from collections.abc import Iterable
from importlib import import_module
from typing import Any

from ._errors import InvalidError, InvalidTypeError
from ._sage_rings import Kind, is_parent, kind_of
from ._text import library_of
from ._to_sage import value_in

_EXTENSIONS = (Kind.NUMBER_FIELD, Kind.QUOTIENT)


def _sage(module: str, name: str) -> Any:
    return getattr(import_module(f"sage.rings.{module}"), name)


def _modulus(field: Any) -> Any:
    is_number_field = kind_of(field) is Kind.NUMBER_FIELD
    return field.relative_polynomial() if is_number_field else field.polynomial()


def coordinates(value: Any) -> tuple[list[Any], list[Any]] | None:
    """Those of an element of an extension or of its order, and the coefficients that define it."""
    if library_of(value) != "sage":
        return None
    if is_parent(value) or not hasattr(value, "parent"):
        raise InvalidTypeError(f"{value} is no element")
    field = value.parent()
    if kind_of(field) is Kind.ORDER:
        field = field.number_field() if hasattr(field, "number_field") else field.function_field()
    if kind_of(field) not in _EXTENSIONS or not hasattr(field, "maximal_order"):
        return None
    return field(value).list(), _modulus(field).list()


def is_ideal(value: Any) -> bool:
    """Whether this is an ideal of a number field or of a function field."""
    return library_of(value) == "sage" and hasattr(value, "gens") and not is_parent(value)


def generators(ideal: Any) -> list[Any]:
    """Those of an ideal of the maximal order."""
    if "Infinite" in type(ideal).__name__:
        raise InvalidError("an ideal at infinity is none of the maximal order; give its divisor")
    return list(ideal.gens())


def terms(divisor: Any) -> list[tuple[tuple[bool, list[Any]], int]] | None:
    """Of each place, whether it is infinite and its generators, with its multiplicity."""
    if hasattr(divisor, "prime_ideal"):
        divisor = divisor.divisor()
    if not hasattr(divisor, "basis_function_space"):
        return None
    return [
        ((place.is_infinite_place(), list(place.prime_ideal().gens())), int(multiplicity))
        for place, multiplicity in divisor.list()
    ]


def coordinate_of(poly: Any) -> str | None:
    """The name of t in a function field or in a polynomial that defines one."""
    if library_of(poly) != "sage":
        return None
    ring = _modulus(poly).parent() if hasattr(poly, "genus") else poly.parent()
    if kind_of(ring) is Kind.MULTIVARIATE:
        return "t" if "t" in ring.variable_names() else str(ring.variable_names()[0])
    if kind_of(ring.base_ring()) in (Kind.FRACTIONS, Kind.POLYNOMIALS):
        return str(ring.base_ring().variable_name())
    return None


def _polynomial(text: str, variable: str, base: Any, images: dict[str, Any]) -> Any:
    ring = base[variable]
    return ring(value_in(text, images | {variable: ring.gen()}, ring))


def number_field(field: Any, name: str) -> Any:
    """That of a `NumberField`."""
    poly = _polynomial(field.polynomial, field.variable, _sage("rational_field", "QQ"), {})
    return _sage("number_field.number_field", "NumberField")(poly, name, check=False)


def function_field(field: Any) -> Any:
    """That of a `FunctionField`."""
    finite_field, p = _sage("finite_rings.finite_field_constructor", "GF"), field.characteristic
    constants, images = finite_field(p), {}
    for name, _, text in field._base.generators:
        modulus = _polynomial(text, name, constants, {})
        constants = finite_field((p, modulus.degree()), name, modulus=modulus)
        images[name] = constants.gen()
    base = _sage("function_field.constructor", "FunctionField")(constants, field._coordinate)
    images = {name: base(image) for name, image in images.items()} | {field._coordinate: base.gen()}
    # Sage finds the places only of a monic polynomial.
    poly = _polynomial(field.polynomial, field.variable, base, images).monic()
    return base.extension(poly, field.variable)


class Target:
    """A Sage field whose generators satisfy the equations of ours."""

    def __init__(self, own: Any, field: Any) -> None:
        self.field = field = own.to_sage() if field is None else field
        if kind_of(field) not in _EXTENSIONS or not hasattr(field, "maximal_order"):
            raise InvalidTypeError("expected a Sage number field or function field")
        foreign = InvalidError(f"{field} does not have the polynomial of {own!r}")
        if field.characteristic() != own.characteristic:
            raise foreign
        self.images, relations = {own.variable: field.gen()}, [own.polynomial]
        if own.characteristic:
            self.images[own._coordinate] = field(field.base_field().gen())
            for name, _, text in own._base.generators:
                self.images[name] = field(field.constant_base_field().gen())
                relations.append(text)
        if any(value_in(text, self.images, field) for text in relations):
            raise foreign

    def element(self, element: object) -> Any:
        return self.field(value_in(repr(element), self.images, self.field))

    def ideal(self, generators: Iterable[object], is_infinite: bool = False) -> Any:
        field, images = self.field, list(map(self.element, generators))
        if not field.characteristic():
            return field.ideal(images)
        return (field.maximal_order_infinite() if is_infinite else field.maximal_order()).ideal(
            images
        )
