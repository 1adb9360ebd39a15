"""The text that sfl prints, as a tree, for LaTeX, Sage and PARI. It never goes to `eval`."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple


class Power(NamedTuple):
    """`base` is digits, a name or a sum in brackets. `divides` says that it follows a `/`."""

    base: "str | Sum"
    exponent: int
    divides: bool
    in_big_o: bool


class Term(NamedTuple):
    negative: bool
    powers: list[Power]


Sum = list[Term]

_TOKEN = re.compile(r"[0-9]+|\w+|\S")


def parse(text: str) -> Sum:
    """Raises a `ValueError` for text that sfl would not print."""
    tokens = ["", *reversed(_TOKEN.findall(text))]
    terms = _sum(tokens)
    _expect(tokens, "")
    return terms


def names_in(terms: Sum) -> set[str]:
    """The variable and the generators that occur."""
    bases = [power.base for term in terms for power in term.powers]
    names = {base for base in bases if isinstance(base, str) and not base.isdigit()}
    return names.union(*(names_in(base) for base in bases if not isinstance(base, str)))


def evaluate(terms: Sum, images: Mapping[str, Any], integer: Callable[[str], Any]) -> Any:
    """The centre of the ball, in the ring in which `integer` reads digits: O(…) counts as 0."""
    total, one = integer("0"), integer("1")
    for negative, powers in terms:
        if any(power.in_big_o for power in powers):
            continue
        product = one
        for base, exponent, divides, _ in powers:
            if isinstance(base, str):
                factor = integer(base) if base.isdigit() else images[base]
            else:
                factor = evaluate(base, images, integer)
            factor = factor if exponent == 1 else factor**exponent
            product = product / factor if divides else product * factor
        total = total - product if negative else total + product
    return total


def _take(tokens: list[str], token: str) -> bool:
    return tokens[-1] == token and tokens.pop() == token


def _expect(tokens: list[str], token: str) -> None:
    if not _take(tokens, token):
        raise ValueError(f"unexpected {tokens[-1]!r}")


def _sum(tokens: list[str]) -> Sum:
    terms: Sum = []
    while (negative := _take(tokens, "-")) or not terms or _take(tokens, "+"):
        powers = [_power(tokens, False)]
        while tokens[-1] in ("*", "/"):
            powers.append(_power(tokens, tokens.pop() == "/"))
        terms.append(Term(negative, powers))
    return terms


def _power(tokens: list[str], divides: bool) -> Power:
    base: str | Sum
    in_big_o = tokens[-2:] == ["(", "O"] and _take(tokens, "O")
    if _take(tokens, "("):
        base = _sum(tokens)
        _expect(tokens, ")")
    elif tokens[-1].isidentifier() or (tokens[-1].isascii() and tokens[-1].isdigit()):
        base = tokens.pop()
    else:
        raise ValueError(f"unexpected {tokens[-1]!r}")
    exponent = 1
    if _take(tokens, "^"):
        exponent = (-1 if _take(tokens, "-") else 1) * int(tokens.pop())
    return Power(base, exponent, divides, in_big_o)
