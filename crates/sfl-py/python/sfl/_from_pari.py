"""cypari2's objects, read from their components: what PARI prints may hide a modulus."""

from functools import cache
from typing import Any

from ._errors import InvalidTypeError
from ._native import decimal
from ._reading import Reading, sum_text, unused
from ._to_pari import pari


def pari_text(value: Any, reading: Reading) -> str:
    """A polynomial, a constant, or a vector of coefficients."""
    reading.variables.update(map(str, value.variables()))
    text = _text(value, reading)
    if value.type() == "t_POL" and (reading.extension or "unramified" in reading.keys):
        reading.variable = str(value.variable())
    return text


def pari_integers(value: Any) -> list[int] | None:
    """The coefficients, if this is a polynomial in x over Z: the quick way in."""
    if value.type() != "t_POL" or value.variable() != _x():
        return None
    entries = list(value.Vecrev())
    return [*map(int, entries)] if all(c.type() == "t_INT" for c in entries) else None


@cache
def _x() -> Any:
    return pari()("'x")


def _text(value: Any, reading: Reading) -> str:
    match value.type():
        case "t_INT":
            return decimal(int(value))
        case "t_FRAC" | "t_RFRAC":
            above, below = (_text(value.component(i), reading) for i in (1, 2))
            return f"({above})/({below})"
        case "t_INTMOD":
            reading.note_modulus(value.mod())
            return decimal(int(value.lift()))
        case "t_PADIC":
            return _padic(value, reading)
        case "t_POL":
            return _polynomial(value, str(value.variable()), reading)
        case "t_SER":
            return _series(value, reading)
        case "t_FFELT":
            return _finite_field_element(value, reading)
        case "t_POLMOD":
            return _algebraic(value, reading)
        case "t_VEC" | "t_COL":
            if any(entry.type() in ("t_VEC", "t_COL") for entry in value):
                raise InvalidTypeError("each entry of a vector must be one coefficient")
            return f"[{', '.join(_text(entry, reading) for entry in value)}]"
        case "t_STR" | "t_REAL":
            # The parser reads the one, and says what to write for the other.
            return str(value)
    raise InvalidTypeError(f"cannot read a PARI object of type {value.type()}; give a polynomial")


def _polynomial(poly: Any, name: str, reading: Reading) -> str:
    return sum_text(enumerate(_text(c, reading) for c in poly.Vecrev()), name)


def _padic(number: Any, reading: Reading) -> str:
    prime = number.padicprime()
    reading.note_prime(prime)
    reading.names_field = True
    valuation, precision = int(number.valuation(prime)), int(number.padicprec(prime))
    centre = _text(number.lift(), reading)
    return reading.inexact(centre, decimal(int(prime)), valuation, precision)


def _series(series: Any, reading: Reading) -> str:
    variable = series.variable()
    name, precision = str(variable), int(series.serprec(variable))
    coefficients = [_text(c, reading) for c in series.Vec()]
    valuation = precision - len(coefficients)
    reading.note_key("place", name)
    reading.names_field = True
    centre = sum_text(enumerate(coefficients, valuation), name)
    return reading.inexact(centre, name, valuation, precision)


def _finite_field_element(value: Any, reading: Reading) -> str:
    modulus = value.getattr("mod")
    reading.note_modulus(value.getattr("p"))
    # PARI lets the generator share its name with a variable, and calls it x by default.
    name = unused(str(modulus.variable()), {"x", *reading.variables})
    if modulus.poldegree() > 1:
        reading.note_key("unramified", _polynomial(modulus, name, reading))
        reading.names_field = True
    return _polynomial(value.getattr("pol"), name, reading)


def _algebraic(value: Any, reading: Reading) -> str:
    residue = _text(value.component(2), reading)
    modulus = value.mod()
    name = str(modulus.variable())
    defining = _polynomial(modulus, name, reading)
    if reading.modulus is None:
        reading.note_extension(name, defining)
    else:
        reading.note_key("unramified", defining)
    reading.names_field = True
    return residue
