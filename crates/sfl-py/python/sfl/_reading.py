"""What is learnt about the field while another library's polynomial is read."""

import operator
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from typing import Any

from ._errors import InvalidError, InvalidTypeError
from ._native import decimal


@dataclass
class Reading:
    """Filled in by the readers. `keys` are the job keys of the field that the object lies over."""

    drops_precision: bool = False
    prime: int | None = None
    """That of p-adic coefficients, or of a prime ideal."""
    modulus: int | None = None
    """That of coefficients that are residues."""
    keys: dict[str, str] = field(default_factory=dict)
    extension: dict[str, str] = field(default_factory=dict)
    """The defining polynomial of each generator, from the bottom up."""
    names_field: bool = False
    """Whether `keys` count even beside a prime given as a number, as for p-adics and series."""
    global_generator: str | None = None
    """One that occurs in the text, of a Sage number field or finite field."""
    cap: int = 0
    """The precision of the object's ring."""
    e: int = 1
    """Its ramification index: the object counts digits in its own uniformizer."""
    most_digits: int | None = None
    least_valuation: int = 0
    variables: set[str] = field(default_factory=set)
    """Those of the cypari2 objects."""
    rings: list[Any] = field(default_factory=list)
    """The Sage rings that have been described."""
    variable: str | None = None
    """That of a Sage or cypari2 polynomial whose coefficients may hold a generator."""
    own_field: Any = None
    """The `LocalField` of the coefficients that are our own `Number`s."""

    def note_prime(self, prime: Any) -> None:
        if self.prime not in (None, int(prime)):
            raise InvalidError(f"the input is both {self.prime}-adic and {prime}-adic")
        self.prime = int(prime)

    def note_modulus(self, modulus: Any) -> None:
        """0 is no modulus."""
        if int(modulus) and self.modulus not in (None, int(modulus)):
            raise InvalidError(f"the input has residues mod {self.modulus} and mod {modulus}")
        self.modulus = int(modulus) or self.modulus

    def note_field(self, field: Any) -> None:
        self.own_field = field if self.own_field is None else self.own_field._joined(field)

    def note_key(self, key: str, text: str) -> None:
        _note(self.keys, key, text)

    def note_extension(self, name: str, polynomial: str) -> None:
        _note(self.extension, name, polynomial)

    def inexact(self, centre: str, uniformizer: str, valuation: int, precision: int) -> str:
        """The text of a coefficient that is known to an absolute precision."""
        self.note_digits(valuation, precision)
        return centre if self.drops_precision else f"{centre} + O({uniformizer}^{precision})"

    def note_digits(self, valuation: int, precision: int) -> None:
        self.least_valuation = min(self.least_valuation, valuation)
        self.most_digits = max(precision, self.most_digits or 0)

    def precision(self, e: int) -> int | None:
        """Enough digits, in a field of ramification index e, for all that the object determines.

        None if it does not say.
        """
        digits = self.cap
        if self.most_digits is not None:
            digits = max(1, digits, self.most_digits - self.least_valuation)
        return -(-digits * e // self.e) or None


def _note(known: dict[str, str], key: str, text: str) -> None:
    if known.setdefault(key, text) != text:
        raise InvalidError(f"the input lies over two fields, given by {known[key]} and by {text}")


def sum_text(terms: Iterable[tuple[int, str]], name: str) -> str:
    """The sum of coefficient * name^exponent over the pairs (exponent, coefficient)."""

    def term(exponent: int, coefficient: str) -> str:
        if exponent == 0:
            return coefficient
        power = name if abs(exponent) == 1 else f"{name}^{abs(exponent)}"
        if coefficient == "1" and exponent > 0:
            return power
        return f"({coefficient}){'*' if exponent > 0 else '/'}{power}"

    return " + ".join(term(*pair) for pair in terms if pair[1] != "0") or "0"


def unused(name: str, taken: Container[str]) -> str:
    """The name, with as many `_` after it as make it new."""
    while name in taken:
        name += "_"
    return name


def number_text(number: Any) -> str:
    """An integer or a fraction of any library."""
    try:
        numerator = operator.index(getattr(number, "numerator", number))
        denominator = operator.index(getattr(number, "denominator", 1))
    except TypeError:
        raise not_exact(number) from None
    return decimal(numerator) + ("" if denominator == 1 else f"/{decimal(denominator)}")


def not_exact(value: Any) -> InvalidTypeError:
    """The error for an object that no reader takes."""
    return InvalidTypeError(
        f"cannot read a {type(value).__name__} exactly; give text, ints or Fractions, a list of "
        "them, or a SymPy, python-flint, Sage or cypari2 polynomial"
    )
