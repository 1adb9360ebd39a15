"""Other libraries' polynomials and numbers as the text that sfl reads.

Those libraries are recognized by their objects, and never imported.
"""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._errors import InvalidTypeError
from ._from_pari import pari_text
from ._from_sage import sage_text
from ._native import Number, decimal
from ._reading import Reading, not_exact, number_text
from ._sage_rings import is_parent


def text_of(value: Any, reading: Reading) -> str:
    """A polynomial or a constant. What it says of its field goes into `reading`."""
    library = library_of(value)
    if isinstance(value, str):
        # A lone surrogate cannot be passed on; its replacement gets a parse error.
        return value.encode(errors="replace").decode()
    if library == "sfl" and isinstance(getattr(value, "_native", None), Number):
        reading.note_field(value.field)
        if (precision := value.precision()) is not None:
            reading.note_digits(min(precision, value.valuation() or 0), precision)
            reading.e = max(reading.e, value.field.e)
        return repr(value.to_exact() if reading.drops_precision else value)
    if library == "sympy":
        return _sympy_text(value, reading)
    if library == "flint":
        return _flint_text(value, reading)
    if library == "cypari2":
        return pari_text(value, reading)
    if callable(getattr(value, "parent", None)) or is_parent(value):
        return sage_text(value, reading)
    if isinstance(value, Iterable) and not isinstance(value, Mapping | Set | bytes | bytearray):
        return _list_text(value, reading)
    return number_text(value)


def library_of(value: Any) -> str:
    """The package that defines the value's class."""
    return type(value).__module__.partition(".")[0]


def _list_text(coefficients: Iterable[Any], reading: Reading) -> str:
    def entry(coefficient: Any) -> str:
        if type(coefficient) is int:
            return decimal(coefficient)
        is_list = isinstance(coefficient, list | tuple)
        if is_list or "," in (text := text_of(coefficient, reading)) or not text.strip():
            raise InvalidTypeError("each entry of a list must be one coefficient")
        return text

    return f"[{', '.join(map(entry, coefficients))}]"


def _sympy_text(value: Any, reading: Reading) -> str:
    if getattr(value, "is_Poly", False):
        reading.note_modulus(value.domain.characteristic())
        value = value.as_expr()
    elif hasattr(value, "ring"):
        reading.note_modulus(value.ring.domain.characteristic())
        value = value.as_expr()
    if getattr(value, "is_Rational", False):
        return number_text(value)
    if getattr(value, "is_Symbol", False) and value.name.isidentifier():
        return str(value.name)
    for test, sign in (("is_Add", "+"), ("is_Mul", "*"), ("is_Pow", "^")):
        if getattr(value, test, False):
            return sign.join(f"({_sympy_text(part, reading)})" for part in value.args)
    raise not_exact(value)


def _flint_text(value: Any, reading: Reading) -> str:
    name = type(value).__name__
    if name in ("fmpz", "fmpq"):
        return number_text(value)
    if name in ("fmpz_poly", "fmpq_poly"):
        return _list_text(value.coeffs(), reading)
    if name in ("nmod_poly", "fmpz_mod_poly"):
        reading.note_modulus(value.modulus())
        return _list_text(map(int, value.coeffs()), reading)
    if name in ("nmod_mpoly", "fmpz_mod_mpoly"):
        reading.note_modulus(value.context().modulus())
    elif name not in ("fmpz_mpoly", "fmpq_mpoly"):
        raise not_exact(value)
    return str(value)
