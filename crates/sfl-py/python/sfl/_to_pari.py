"""Answers as cypari2's objects."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from importlib import import_module
from typing import Any

from ._expression import evaluate, names_in, parse
from ._origin import Field


@cache
def pari() -> Any:
    """The running PARI. Making another `Pari` never shrinks its stack."""
    return import_module("cypari2").Pari()


def matrix(rows: Sequence[tuple[Any, int]]) -> Any:
    """Factors with their multiplicities, as `factor` gives them."""
    return pari().matrix(len(rows), 2, [entry for row in rows for entry in row])


def column(entries: Iterable[Any]) -> Any:
    """Roots, as `polrootspadic` gives them."""
    return pari()(list(entries)).Col()


def by_name(value: str | int | Fraction) -> Any:
    """An exact value in characteristic 0, with GP's variable for each name."""
    if not isinstance(value, str):
        return pari()(value.numerator) / value.denominator
    terms = parse(value)
    return evaluate(terms, {name: _variable(name, None) for name in names_in(terms)}, pari())


def _variable(name: str, above: Any) -> Any:
    """GP's variable of this name, unless that is a function or would hide the one `above`."""
    try:
        variable = pari()(f"'{name}")
        if above is None or (variable != above and (variable * above).variable() == above):
            return variable
    except import_module("cypari2").PariError:
        pass
    return pari()("(name, above) -> varlower(name, above)")(f'"{name}"', above or pari()("'x"))


class Target:
    """A field's generators in PARI, below the variable of the polynomials over it."""

    def __init__(self, field: Field, variable: str | None = None) -> None:
        self.field, self.one = field, pari()(1)
        # PARI needs each step's variable above those of its coefficients.
        names = [name for name, key, _ in field.generators if not self._is_constant(key)]
        names = [variable or "", *reversed(names), *(field.place or ())[:1]]
        self.images: dict[str, Any] = {}
        above = None
        for name in filter(None, names):
            above = self.images[name] = _variable(name, above)
        self.variable = self.images.get(variable or "")
        if field.place:
            self.one = self.one.Mod(field.prime)
        for name, key, polynomial in field.generators:
            if self._is_constant(key):
                self.images[name] = _variable(name, None)
                self.images[name] = self._exact(polynomial).ffgen(self.images[name])
                self.one = self.images[name] ** 0
            else:
                self.images[name] = self.images[name].Mod(self._exact(polynomial))

    def _is_constant(self, key: str) -> bool:
        return key == "unramified" and self.field.place is not None

    def _exact(self, value: str | int | Fraction) -> Any:
        if isinstance(value, str):
            return evaluate(parse(value), self.images, lambda digits: pari()(digits) * self.one)
        return pari()(value.numerator) / value.denominator

    def _big_o(self, precision: int) -> Any:
        """O(π^precision), or 0 where the coordinates in PARI's form do not tell a valuation."""
        field = self.field
        steps = {key: self.images[name] for name, key, _ in field.generators}
        if "extension" in steps:
            return 0
        if field.place:
            name, place = field.place
            is_series = place == name and "eisenstein" not in steps
            return pari()("(t, n) -> O(t^n)")(self.images[name], precision) if is_series else 0

        def powers(key: str) -> list[Any]:
            root = steps.get(key)
            return [1] if root is None else [root**i for i in range(root.mod().poldegree())]

        units, ramified = powers("unramified"), powers("eisenstein")
        return sum(
            unit * power * pari()(f"O({pari()(field.prime)}^{-((j - precision) // len(ramified))})")
            for j, power in enumerate(ramified)
            for unit in units
        )

    def constant(self, value: str | int | Fraction, precision: int | None) -> Any:
        """`value` + O(π^precision)."""
        exact = self._exact(value)
        return exact if precision is None else exact + self._big_o(precision)

    def polynomial(self, coefficients: Iterable[tuple[str | int | Fraction, int | None]]) -> Any:
        """From each coefficient with its precision, the constant term first."""
        entries = [self.constant(*pair) for pair in coefficients]
        return pari()(entries).Polrev(self.variable) if self.variable else sum(entries, pari()(0))
