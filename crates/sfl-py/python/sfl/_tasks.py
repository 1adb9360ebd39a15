"""The tasks."""

from collections.abc import Iterable
from dataclasses import replace
from typing import SupportsIndex, cast

from ._answers import Factor, Factorization, Roots, Solutions
from ._claims import claims_text
from ._errors import Error
from ._extensions import Identification
from ._ideals import Decomposition
from ._reports import Explanation, Verdict
from ._running import check_collection, run_many, run_one, run_read
from ._settings import Limits, Settings


def factor(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
    partial: bool = False,
) -> Factorization:
    """The irreducible factors of `poly` over a local field, each right to `precision` digits.

    `poly` is text, a list of ints or Fractions from the constant term up, or a SymPy,
    python-flint, Sage or cypari2 polynomial. `prime` is an integer, text such as "2^61 - 1", or
    a prime ideal of a Sage number field; `precision` is 20 by default. For a polynomial over
    p-adics or series, leave both out: they and the field come from the object.

    The field is Q_p unless you give

    - `unramified`: a monic polynomial that is irreducible mod p, or a degree;
    - `eisenstein`: an Eisenstein polynomial, whose root is then the uniformizer;
    - `place`: a monic irreducible polynomial in t, or "1/t", for that completion of F_q(t);
    - `extension`: any squarefree polynomial, or a list of them for a tower. If it has several
      primes, `at` is an element that lies in just one of them.

    With `partial`, what inexact input does not decide is listed as `undecided` and is no error.
    `timeout` is in seconds. Bad input raises an `sfl.Error`.

    >>> [found.poly for found in factor("x^2 + 1", 5, 3)]
    ['x + 57', 'x + 68']
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("factor", prime, precision, *field, timeout, limits)
    found: Factorization = run_one(poly, (*call, True) if partial else call)
    return found


def factor_many(
    polys: Iterable[object],
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
    partial: bool = False,
    jobs: int | None = None,
) -> list[Factorization | Error]:
    """`factor` on each polynomial, in order, on `jobs` threads or one for each core.

    A polynomial that fails has its exception in its place, and `timeout` is for each.

    >>> factor_many(["x^2 + 2", "0"], 5)[1].kind
    'invalid'
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("factor", prime, precision, *field, timeout, limits)
    check_collection(polys)
    return run_many(polys, Settings.of(*call, partial=partial), jobs)


def roots(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
    partial: bool = False,
) -> Roots:
    """The roots of `poly` in the field, to absolute `precision`. The arguments are `factor`'s.

    >>> [found.root for found in roots([1, 0, 1], 5, 3)]
    [57, 68]
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("roots", prime, precision, *field, timeout, limits)
    return cast(Roots, run_one(poly, (*call, partial)))


def lift(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    approximation: object,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Factor:
    """The one factor of `poly` that `approximation` singles out; no other is lifted.

    `approximation` is monic and irreducible, and strictly closer to one factor of its degree than
    to any other. The other arguments are `factor`'s.

    >>> lift("x^2 + 1", 5, 3, approximation="x + 2").poly
    'x + 57'
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("lift", prime, precision, *field, timeout, limits)
    return cast(Factor, run_read(poly, Settings.of(*call, approximation=approximation)))


def congruence(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Solutions:
    """All the integral solutions of `poly` ≡ 0 mod π^precision. The arguments are `factor`'s.

    >>> found = congruence("x^2 - 1", 2, 12)
    >>> found.count, [(each.root, each.precision) for each in found]
    (4, [(1, 11), (2047, 11)])
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("congruence", prime, precision, *field, timeout, limits)
    return cast(Solutions, run_one(poly, call))


def decompose(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    element: object = None,
    basis: bool = False,
    generators: bool = True,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Decomposition:
    """The prime ideals above the uniformizer in the global field that `poly` defines.

    Each gets the valuation of `element`, and `basis` asks for an integral basis. At a high degree,
    `generators=False` saves most of the time. The answer is exact whatever `precision` is. The
    other arguments are `factor`'s.

    >>> decompose("x^2 - 5", 2, basis=True).basis
    ('1', '1/2*x + 1/2')
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("decompose", prime, precision, *field, timeout, limits)
    settings = Settings.of(*call, element=element, basis=basis, generators=generators)
    return cast(Decomposition, run_read(poly, settings))


def identify(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Identification:
    """The field that each distinct irreducible factor of `poly` defines.

    `precision` is only that of the factors shown. The arguments are `factor`'s.

    >>> [found] = identify("x^4 + 1", 2)
    >>> found.family, found.canonical
    ('2.1.4.8b', 'x^4 + 2*x^2 + 4*x + 2')
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("identify", prime, precision, *field, timeout, limits)
    return cast(Identification, run_one(poly, call))


def explain(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Explanation:
    """The steps of Montes' algorithm on `poly`. The arguments are `factor`'s.

    >>> explain("x^3 + 25", 5).trees[0].steps[0].sides[0].slope
    '-2/3'
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("explain", prime, precision, *field, timeout, limits)
    return cast(Explanation, run_one(poly, call))


def verify(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    answer: object,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    extension: object = None,
    at: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Verdict:
    """Whether `answer` has the factors or the roots of the exact `poly`, in every digit.

    `answer` is one of ours, text as `sfl --json`, GP, Sage or Magma print it, a Sage or cypari2
    factorization, or a list of polynomials, of roots, or of pairs with their multiplicities. What
    carries no precision is checked to `precision`. The other arguments are `factor`'s.

    >>> verify("x^2 - 17", 2, 5, answer=["x + 7", "x + 25"]).verified
    False
    """
    field = (unramified, eisenstein, place, extension, at)
    call = ("verify", prime, precision, *field, timeout, limits)
    settings = Settings.of(*call)
    reading = settings.reading()
    settings = replace(settings, answer=claims_text(answer, reading))
    return cast(Verdict, run_read(poly, settings, reading))
