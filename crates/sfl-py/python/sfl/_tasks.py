"""The tasks."""

from collections.abc import Iterable
from typing import SupportsIndex, cast

from ._answers import Decomposition, Factor, Factorization, Roots
from ._errors import Error
from ._running import check_collection, run_many, run_one
from ._settings import Limits, Settings


def factor(
    poly: object,
    prime: SupportsIndex | str,
    precision: SupportsIndex = 20,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Factorization:
    """The irreducible factors of `poly` over a local field, each right to `precision` digits.

    `poly` is text, a list of ints or Fractions from the constant term up, or a SymPy,
    python-flint or Sage polynomial. The field is Q_p unless you give

    - `unramified`: a monic polynomial in a, irreducible mod p;
    - `eisenstein`: an Eisenstein polynomial in b, which is then the uniformizer;
    - `place`: a monic irreducible polynomial in t, or "1/t", for that completion of F_q(t).

    `timeout` is in seconds. Bad input raises an `sfl.Error`.

    >>> [found.poly for found in factor("x^2 + 1", 5, 3)]
    ['x + 57', 'x + 68']
    """
    settings = Settings("factor", prime, precision, unramified, eisenstein, place, timeout, limits)
    return cast(Factorization, run_one(poly, settings))


def factor_many(
    polys: Iterable[object],
    prime: SupportsIndex | str,
    precision: SupportsIndex = 20,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
    jobs: int | None = None,
) -> list[Factorization | Error]:
    """`factor` on each polynomial, in order, on `jobs` threads or one for each core.

    A polynomial that fails has its exception in its place, and `timeout` is for each.

    >>> factor_many(["x^2 + 2", "0"], 5)[1].kind
    'invalid'
    """
    check_collection(polys)
    settings = Settings("factor", prime, precision, unramified, eisenstein, place, timeout, limits)
    return run_many(polys, settings, jobs)


def roots(
    poly: object,
    prime: SupportsIndex | str,
    precision: SupportsIndex = 20,
    *,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Roots:
    """The roots of `poly` in the field, to absolute `precision`. The arguments are `factor`'s.

    >>> [found.root for found in roots([1, 0, 1], 5, 3)]
    [57, 68]
    """
    settings = Settings("roots", prime, precision, unramified, eisenstein, place, timeout, limits)
    return cast(Roots, run_one(poly, settings))


def lift(
    poly: object,
    prime: SupportsIndex | str,
    precision: SupportsIndex = 20,
    *,
    approximation: object,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Factor:
    """The one factor of `poly` that `approximation` singles out; no other is lifted.

    `approximation` is monic and irreducible, and strictly closer to one factor of its degree than
    to any other. The other arguments are `factor`'s.

    >>> lift("x^2 + 1", 5, 3, approximation="x + 2").poly
    'x + 57'
    """
    shared = (unramified, eisenstein, place, timeout, limits)
    settings = Settings("lift", prime, precision, *shared, approximation=approximation)
    return cast(Factor, run_one(poly, settings))


def decompose(
    poly: object,
    prime: SupportsIndex | str,
    precision: SupportsIndex = 20,
    *,
    element: object = None,
    basis: bool = False,
    unramified: object = None,
    eisenstein: object = None,
    place: object = None,
    timeout: float | None = None,
    limits: Limits | None = None,
) -> Decomposition:
    """The prime ideals above the uniformizer in the global field that `poly` defines.

    Each gets the valuation of `element`, and `basis` asks for an integral basis. The answer is
    exact whatever `precision` is. The other arguments are `factor`'s.

    >>> decompose("x^2 - 5", 2, basis=True).basis
    ('1', '1/2*x + 1/2')
    """
    shared = (unramified, eisenstein, place, timeout, limits)
    settings = Settings("decompose", prime, precision, *shared, element=element, basis=basis)
    return cast(Decomposition, run_one(poly, settings))
