"""The tasks `field`, `ideal` and `curve`, and their answers."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self, SupportsIndex

from . import _global_sage, _latex, _native
from ._curves import read_curve
from ._errors import InvalidError
from ._global_fields import NumberField, listed, text_over_q
from ._global_ideals import Ideal
from ._options import Limits
from ._record import Record, Typeset
from ._settings import Settings


def _facts(**facts: str | int | Fraction | None) -> str:
    """A table of invariants."""
    return _latex.table(
        [
            rf"\text{{{name}}} & {_latex.formula(value)}"
            for name, value in facts.items()
            if value is not None
        ]
    )


@dataclass(frozen=True, repr=False)
class RamifiedPrime(Record):
    """A prime number that ramifies, with (e, f) for each of the `primes` above it."""

    prime: int
    primes: tuple[tuple[int, int], ...]


@dataclass(frozen=True, repr=False)
class FieldAnswer(Typeset):
    """The invariants of an order. It is proved maximal only away from what is `unfactored`."""

    discriminant: int
    index: int
    signature: tuple[int, int]
    ramified: tuple[RamifiedPrime, ...]
    basis: tuple[str, ...] | None = None
    unfactored: tuple[int, ...] = ()

    def _completed(self, outcome: _native.Outcome) -> Self:
        vars(self).update(unfactored=self.unfactored or ())
        return self

    def _latex_(self) -> str:
        unfactored = max(self.unfactored, default=None)
        return _facts(discriminant=self.discriminant, index=self.index, unfactored=unfactored)


@dataclass(frozen=True, repr=False)
class IdealFactor(Record):
    """The prime ideal (`prime`, `generator`), with its exponent."""

    prime: int
    e: int
    f: int
    exponent: int
    generator: str


@dataclass(frozen=True, repr=False)
class IdealAnswer(Typeset):
    """A fractional ideal as a product of `primes`. `basis` is over Z, in Hermite form."""

    norm: int | Fraction
    primes: tuple[IdealFactor, ...]
    two_generators: tuple[str, str]
    basis: tuple[str, ...] | None = None

    def _completed(self, outcome: _native.Outcome) -> Self:
        above, _, below = str(self.norm).partition("/")
        norm = Fraction(_native.integer(above), _native.integer(below or "1"))
        vars(self).update(norm=norm if below else norm.numerator)
        return self

    def _latex_(self) -> str:
        powers = (
            rf"\left({_latex.formula(each.prime)}, {_latex.formula(each.generator)}\right)"
            + f"^{{{each.exponent}}}" * (each.exponent != 1)
            for each in self.primes
        )
        return " ".join(powers) or "(1)"


@dataclass(frozen=True, repr=False)
class CurveAnswer(Typeset):
    """The invariants of a curve. `constants` is the degree of its constant field over F_q.

    `unramified` is the polynomial of F_q, if only its degree was given.
    """

    genus: int
    constants: int
    index: str
    basis: tuple[str, ...] | None = None
    dimension: int | None = None
    riemann_roch: tuple[str, ...] | None = None
    unramified: str | None = None

    def _latex_(self) -> str:
        return _facts(
            genus=self.genus, constants=self.constants, index=self.index, dimension=self.dimension
        )


def _run(task: str, text: str, timeout: float | None, limits: Limits | None, **keys: Any) -> Any:
    return Settings.of(task, {"timeout": timeout, "limits": limits}, **keys).job().run(text)


def _number_texts(values: object) -> list[str] | None:
    return None if values is None else [text_over_q(each) for each in listed(values)]


def field(
    poly: object,
    prime: object = None,
    *,
    basis: bool = False,
    effort: SupportsIndex | None = None,
    known_primes: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> FieldAnswer:
    """The discriminant, the ramification and, with `basis`, the integral basis of a number field.

    With `prime`, one or a list, the order is made maximal at those only. The other arguments are
    those of `NumberField`.

    >>> found = field("x^3 - x^2 - 2*x - 8")
    >>> found.discriminant, found.index, found.signature
    (-503, 2, (1, 1))
    """
    if (primes := _number_texts(prime)) == []:
        raise InvalidError("the list of primes is empty")
    keys = {"basis": basis, "effort": effort, "known_primes": _number_texts(known_primes)}
    at = None if primes is None else ", ".join(primes)
    found: FieldAnswer = _run("field", text_over_q(poly), timeout, limits, prime=at, **keys)
    return found


def ideal(
    poly: object,
    ideal: object,
    *,
    basis: bool = False,
    effort: SupportsIndex | None = None,
    known_primes: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> IdealAnswer:
    """The primes, the norm and two generators of a fractional ideal of a number field.

    `ideal` is a generator, a list of them, an `Ideal` or one of Sage's. `basis` asks for a
    Z-basis. The other arguments are those of `NumberField`.

    >>> found = ideal("x^2 + 5", [6, "x + 1"])
    >>> found.norm, [(each.prime, each.exponent) for each in found.primes]
    (6, [(2, 1), (3, 1)])
    """
    text = text_over_q(poly)
    if isinstance(ideal, Ideal):
        ideal = ideal._generators()
    generators = _global_sage.generators(ideal) if _global_sage.is_ideal(ideal) else listed(ideal)
    if not all(isinstance(each, str | int | Fraction) for each in generators):
        # Such an object may lie in another field, which only the field can tell.
        own = NumberField(text, timeout=timeout, limits=limits)
        generators = [repr(own(each)) for each in generators]
    keys = {"basis": basis, "effort": effort, "known_primes": _number_texts(known_primes)}
    found: IdealAnswer = _run("ideal", text, timeout, limits, ideal=generators, **keys)
    return found


def curve(
    poly: object,
    prime: object = None,
    *,
    unramified: object = None,
    basis: bool = False,
    divisor_at_infinity: SupportsIndex | None = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> CurveAnswer:
    """The genus and the constant field of a curve over F_q, in t and x or in x and y.

    `basis` asks for the integral basis over F_q[t], and `divisor_at_infinity` for the Riemann–Roch
    space of that multiple of the poles of t. The other arguments are those of `FunctionField`.

    >>> curve("x^3 + t^3*x + t", 2).genus
    3
    """
    text, prime, unramified = read_curve(poly, prime, unramified)
    keys = {"unramified": unramified, "basis": basis, "divisor_at_infinity": divisor_at_infinity}
    found: CurveAnswer = _run("curve", text, timeout, limits, prime=prime, **keys)
    return found
