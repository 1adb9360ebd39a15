"""Other libraries' polynomials and numbers as the text that sfl reads.

Those libraries are recognized by their objects, and never imported.
"""

import operator
from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._errors import InvalidError, InvalidTypeError
from ._native import decimal


def text_of(value: Any, characteristic: int = 0) -> str:
    """A polynomial or a constant, for a field of the given characteristic."""
    library = type(value).__module__.partition(".")[0]
    if isinstance(value, str):
        # A lone surrogate cannot be passed on; its replacement gets a parse error.
        return value.encode(errors="replace").decode()
    if library == "sympy":
        return _sympy_text(value, characteristic)
    if library == "flint":
        return _flint_text(value, characteristic)
    if library == "cypari2":
        return str(value)
    if callable(getattr(value, "parent", None)):
        return _sage_text(value, characteristic)
    if isinstance(value, Iterable) and not isinstance(value, Mapping | Set | bytes | bytearray):
        return _list_text(value, characteristic)
    return _number_text(value)


def _list_text(coefficients: Iterable[Any], characteristic: int) -> str:
    def entry(coefficient: Any) -> str:
        if type(coefficient) is int:
            return decimal(coefficient)
        is_list = isinstance(coefficient, list | tuple)
        if is_list or "," in (text := text_of(coefficient, characteristic)) or not text.strip():
            raise InvalidTypeError("each entry of a list must be one coefficient")
        return text

    return f"[{', '.join(map(entry, coefficients))}]"


def _number_text(number: Any) -> str:
    try:
        numerator = operator.index(getattr(number, "numerator", number))
        denominator = operator.index(getattr(number, "denominator", 1))
    except TypeError:
        raise _not_exact(number) from None
    return decimal(numerator) + ("" if denominator == 1 else f"/{decimal(denominator)}")


def _not_exact(value: Any) -> InvalidTypeError:
    return InvalidTypeError(
        f"cannot read a {type(value).__name__} exactly; give text, ints or Fractions, a list of "
        "them, or an exact SymPy, python-flint or Sage polynomial"
    )


def _check_characteristic(found: Any, wanted: int) -> None:
    """Refuses residues: read as integers, they would get digits that they do not determine."""
    if int(found) not in (0, wanted):
        raise InvalidError(
            f"the coefficients are residues mod {found}, and the field has characteristic "
            f"{wanted}; lift them to integers"
        )


def _sympy_text(value: Any, characteristic: int) -> str:
    if getattr(value, "is_Poly", False):
        _check_characteristic(value.domain.characteristic(), characteristic)
        value = value.as_expr()
    elif hasattr(value, "ring"):
        _check_characteristic(value.ring.domain.characteristic(), characteristic)
        value = value.as_expr()
    if getattr(value, "is_Rational", False):
        return _number_text(value)
    if getattr(value, "is_Symbol", False) and value.name.isidentifier():
        return str(value.name)
    for test, sign in (("is_Add", "+"), ("is_Mul", "*"), ("is_Pow", "^")):
        if getattr(value, test, False):
            return sign.join(f"({_sympy_text(part, characteristic)})" for part in value.args)
    raise _not_exact(value)


def _flint_text(value: Any, characteristic: int) -> str:
    name = type(value).__name__
    if name in ("fmpz", "fmpq"):
        return _number_text(value)
    if name in ("fmpz_poly", "fmpq_poly"):
        return _list_text(value.coeffs(), characteristic)
    if name in ("nmod_poly", "fmpz_mod_poly"):
        _check_characteristic(value.modulus(), characteristic)
        return _list_text(map(int, value.coeffs()), characteristic)
    if name in ("nmod_mpoly", "fmpz_mod_mpoly"):
        _check_characteristic(value.context().modulus(), characteristic)
    elif name not in ("fmpz_mpoly", "fmpq_mpoly"):
        raise _not_exact(value)
    return str(value)


def _sage_text(value: Any, characteristic: int) -> str:
    ring = value.parent()
    if not hasattr(ring, "characteristic"):
        raise _not_exact(value)
    _check_characteristic(ring.characteristic(), characteristic)
    return str(value)
