"""LaTeX for notebooks. What is too long to read is cut in the middle."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from ._expression import Power, Sum, parse
from ._native import decimal

_SHOWN_DIGITS = 60
_SHOWN_TERMS = 24
_SHOWN_ROWS = 40
_GREEK = {
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
    *("lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega"),
}

T = TypeVar("T")


def formula(value: str | int | Fraction) -> str:
    """A number, or a text that sfl printed. Any other text raises a `ValueError`."""
    if not isinstance(value, str):
        below = "" if value.denominator == 1 else f"/{decimal(value.denominator)}"
        value = decimal(value.numerator) + below
    return _sum(parse(value))


def power(value: str, exponent: int) -> str:
    """`formula` to a power."""
    return formula(value) if exponent == 1 else _power(Power(parse(value), exponent, False, False))


def label(text: str) -> str:
    """A family's label, in which TeX treats no character specially."""
    if not text.replace(".", "").isalnum():
        raise ValueError(f"{text!r} is no label")
    return text


def rows(items: Sequence[T], cells: Callable[[T], Sequence[str]]) -> list[str]:
    """A row of a `table` for each item."""
    return _cut(items, _SHOWN_ROWS, lambda item: r" & \quad ".join(cells(item)), r"\vdots")


def table(lines: Sequence[str]) -> str:
    """The rows, aligned on the left."""
    columns = "l" * max(line.count("&") + 1 for line in lines)
    return rf"\begin{{array}}{{{columns}}} " + r" \\ ".join(lines) + r" \end{array}"


def displayed(latex: Callable[[], str]) -> str | None:
    """The value of `_repr_latex_`. None makes the notebook show the plain text."""
    try:
        return rf"$\displaystyle {latex()}$"
    except (ValueError, RecursionError):
        return None


def _cut(items: Sequence[T], most: int, show: Callable[[T], str], gap: str) -> list[str]:
    if len(items) <= most:
        return [show(item) for item in items]
    return [*map(show, items[: most // 2]), gap, *map(show, items[-most // 2 :])]


def _sum(terms: Sum) -> str:
    signed = _cut(
        terms,
        _SHOWN_TERMS,
        lambda term: ("- " if term.negative else "+ ") + _product(term.powers),
        r"+ \cdots",
    )
    return " ".join(signed).removeprefix("+ ")


def _product(powers: list[Power]) -> str:
    shown = ""
    for position, factor in enumerate(powers):
        if factor.divides:
            above = _unbracketed(powers[0]) if position == 1 else shown
            shown = rf"\frac{{{above}}}{{{_unbracketed(factor)}}}"
        else:
            following = _power(factor)
            shown += (r" \cdot " if following[0].isdigit() else " ") * bool(shown) + following
    return shown


def _unbracketed(factor: Power) -> str:
    if isinstance(factor.base, str) or factor.exponent != 1 or factor.in_big_o:
        return _power(factor)
    return _sum(factor.base)


def _power(factor: Power) -> str:
    base = factor.base
    if isinstance(base, str):
        shown = _digits(base) if base.isdigit() else _name(base)
    elif not factor.in_big_o and _is_atom(base):
        shown = _sum(base)
    else:
        shown = "O" * factor.in_big_o + rf"\left({_sum(base)}\right)"
    return shown if factor.exponent == 1 else f"{shown}^{{{factor.exponent}}}"


def _is_atom(terms: Sum) -> bool:
    (negative, (first, *others)), *rest = terms
    return isinstance(first.base, str) and first.exponent == 1 and not (negative or others or rest)


def _digits(digits: str) -> str:
    half = _SHOWN_DIGITS // 2
    return digits if len(digits) <= _SHOWN_DIGITS else rf"{digits[:half]}\ldots {digits[-half:]}"


def _name(name: str) -> str:
    """Of the characters that TeX treats specially, an identifier can hold only `_`."""
    word = name.rstrip("0123456789")
    index = f"_{{{name[len(word) :]}}}" if word != name else ""
    if word in _GREEK:
        return f"\\{word}{index}"
    if len(word) == 1 and word != "_":
        return word + index
    return r"\mathit{" + name.replace("_", r"\_") + "}"
