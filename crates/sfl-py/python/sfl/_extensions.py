"""The answer of `identify`."""

import dataclasses
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from . import _latex, _native
from ._errors import InvalidError, InvalidTypeError
from ._options import seconds_of
from ._record import Listing, OverField, Typeset
from ._settings import Settings
from ._several import each_answer
from ._values import Polynomial

# What the pickles of release 0.2 hold between the polynomial and the position, without names.
_UNNAMED_KEYS = ("prime", "unramified", "eisenstein", "place", "extension", "at")


@dataclass(frozen=True, repr=False)
class Extension(Typeset):
    """The field that an irreducible factor defines; `factor` is that, mod π^precision.

    `unramified` and `eisenstein` give it as a tower, and are None for a trivial step. `family` and
    `canonical` exist over Q_p only. What has no meaning for an inseparable factor is None.

    `==` compares the attributes; `is_isomorphic` compares the fields. A pickle of release 0.2 has
    None for `residual_polynomials`, `rams` and `artin_slopes`, so `==` leaves those out.
    """

    degree: int
    e: int
    f: int
    discriminant_exponent: int | None
    ramification_polygon: tuple[tuple[int, int], ...] | None
    residual_polynomials: tuple[str, ...] | None = dataclasses.field(
        default=None, kw_only=True, compare=False
    )
    rams: tuple[Fraction, ...] | None = dataclasses.field(default=None, kw_only=True, compare=False)
    swan_slopes: tuple[Fraction, ...] | None
    artin_slopes: tuple[Fraction, ...] | None = dataclasses.field(
        default=None, kw_only=True, compare=False
    )
    inseparability: tuple[int, ...] | None
    automorphisms: int
    unramified: str | None
    eisenstein: str | None
    family: str | None
    canonical: Polynomial | None
    factor: Polynomial
    multiplicity: int
    precision: int

    def is_isomorphic(self, other: "Extension", *, timeout: float | None = None) -> bool:
        """Whether the two fields are isomorphic over their common base."""
        return self._field().is_isomorphic(_checked(other)._field(), seconds_of(timeout))

    def embeds_in(self, other: "Extension", *, timeout: float | None = None) -> bool:
        """Whether `other` has a subfield that is isomorphic to this one over their common base."""
        return self._field().embeds_in(_checked(other)._field(), seconds_of(timeout))

    def _field(self) -> "_native.Extension":
        """A pickle holds the job in place of the native field, which is then identified again."""
        if not hasattr(self, "_hidden"):
            source: tuple[Any, ...] | None = vars(self).get("_source")
            if source is None:
                raise InvalidTypeError("only a field that sfl.identify gave can be compared")
            poly, *stored, position = source
            keys = stored[0] if len(stored) == 1 else dict(zip(_UNNAMED_KEYS, stored, strict=True))
            again = identified(poly, Settings.stored("identify", keys))
            if position >= len(again):
                raise InvalidError("the stored field is damaged")
            object.__setattr__(self, "_hidden", again[position]._hidden)
        field: _native.Extension = self._hidden
        return field

    def _latex_(self) -> str:
        polygon = self.ramification_polygon
        facts = {
            "factor": _latex.formula(self.factor),
            "family": self.family and rf"\text{{{_latex.label(self.family)}}}",
            "degree": rf"{self.degree},\ e = {self.e},\ f = {self.f}",
            "discriminant exponent": self.discriminant_exponent,
            "ramification polygon": polygon and r"\ ".join(f"({i}, {v})" for i, v in polygon),
            "Swan slopes": _listed(self.swan_slopes),
            "Artin slopes": _listed(self.artin_slopes),
            "indices of inseparability": _listed(self.inseparability),
            "automorphisms": self.automorphisms,
            "unramified": self.unramified and _latex.formula(self.unramified),
            "Eisenstein": self.eisenstein and _latex.formula(self.eisenstein),
            "canonical": self.canonical and _latex.formula(self.canonical),
        }
        known = [(name, fact) for name, fact in facts.items() if fact is not None]
        return _latex.table([rf"\text{{{name}}} & \quad {fact}" for name, fact in known])


def _checked(other: object) -> Extension:
    if not isinstance(other, Extension):
        raise InvalidTypeError("expected one field of an answer of sfl.identify, as answer[0]")
    return other


def _listed(numbers: tuple[int | Fraction, ...] | None) -> str | None:
    return None if numbers is None else rf"\left[{', '.join(map(_latex.formula, numbers))}\right]"


@dataclass(frozen=True, repr=False)
class Identification(Typeset, OverField, Listing[Extension]):
    """A field for each distinct irreducible factor. Iterating and indexing give them.

    `svg` is a picture of the ramification polygons.
    """

    fields: tuple[Extension, ...]
    svg: str = dataclasses.field(repr=False, compare=False)

    def _completed(self, outcome: _native.Outcome) -> Self:
        vars(self).update(svg=outcome.picture())
        return self

    def _latex_(self) -> str:
        rows = _latex.rows(self.fields, lambda field: [field._latex_() + r" \\"])
        return _latex.table(rows or [r"\text{no fields}"])


def identified(poly: str, settings: Settings) -> Identification:
    """Runs the job, and leaves with each field what a pickle needs to find it again."""
    answer: Identification = settings.job().run(poly)
    for fields, own in each_answer(answer, settings):
        for position, field in enumerate(fields):
            vars(field)["_source"] = (poly, own.keys, position)
    return answer
