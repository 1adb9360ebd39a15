"""The tasks."""

from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex, Unpack, cast, overload

from ._answers import Factor, Factorization, Roots, Solutions
from ._claims import claims_text
from ._divisors import Divisor, Slopes
from ._errors import Error, InvalidError, InvalidTypeError
from ._extensions import Identification, identified
from ._global_factors import GlobalFactorization, GlobalRoots
from ._ideals import Decomposition, decomposed
from ._modular import ModularSolutions
from ._options import Options, showing_options
from ._reports import Explanation, Verdict
from ._running import check_collection, read, run, run_many
from ._settings import Centre, Settings
from ._several import AtPrimes, Primes, also_at_primes

# Python reserves the name of this key.
_GLOBAL = {"global": True}


@overload
def factor(  # type: ignore[overload-overlap]
    poly: object,
    prime: Primes,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    **options: Unpack[Options],
) -> AtPrimes[Factorization]: ...
@overload
def factor(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    global_: Literal[False] = False,
    **options: Unpack[Options],
) -> Factorization: ...
@overload
def factor(
    poly: object, *, global_: Literal[True], **options: Unpack[Options]
) -> GlobalFactorization: ...
@showing_options
def factor(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    global_: bool = False,
    **options: Unpack[Options],
) -> Any:
    """The irreducible factors of `poly` over a local field, each right to `precision` digits.

    `poly` is text, a list of ints or Fractions from the constant term up, or a SymPy,
    python-flint, Sage or cypari2 polynomial; a Sage number field stands for the one that defines
    it. `prime` is an integer, text such as "2^61 - 1", or a prime ideal of a Sage number field;
    `precision` is 20 by default. For a polynomial over p-adics or series, leave both out: they and
    the field come from the object.

    The field is Q_p unless you give

    - `unramified`: a monic polynomial that is irreducible mod p, or a degree;
    - `eisenstein`: an Eisenstein polynomial, whose root is then the uniformizer;
    - `place`: a monic irreducible polynomial in t, or "1/t", for that completion of F_q(t);
    - `extension`: any squarefree polynomial, or a list of them for a tower. If it has several
      primes, `at` is an element that lies in just one of them.

    A `LocalField`, as `field` or as `prime`, stands for the prime and all of those. A list of
    primes gives an `AtPrimes`.

    With `global_` and no prime, the answer is exact: over Q, or over the number field of
    `extension` or of the coefficients.

    With `partial`, what inexact input does not decide is listed as `undecided` and is no error.
    `timeout` is in seconds. Bad input raises an `sfl.Error`.

    >>> [found.poly for found in factor("x^2 + 1", 5, 3)]
    ['x + 57', 'x + 68']
    """
    if global_:
        return run("factor", poly, prime, precision, options, partial=partial, **_GLOBAL)
    return run("factor", poly, prime, precision, options, partial=partial)


@overload
def factor_many(  # type: ignore[overload-overlap]
    polys: Iterable[object],
    prime: Primes,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    jobs: int | None = None,
    **options: Unpack[Options],
) -> list[AtPrimes[Factorization] | Error]: ...
@overload
def factor_many(
    polys: Iterable[object],
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    jobs: int | None = None,
    **options: Unpack[Options],
) -> list[Factorization | Error]: ...
@overload
def factor_many(
    polys: Iterable[object],
    *,
    global_: Literal[True],
    jobs: int | None = None,
    **options: Unpack[Options],
) -> list[GlobalFactorization | Error]: ...
@showing_options
def factor_many(
    polys: Iterable[object],
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    global_: bool = False,
    jobs: int | None = None,
    **options: Unpack[Options],
) -> list[Any]:
    """`factor` on each polynomial, in order, on one thread for each core, or at most `jobs`.

    A polynomial that fails has its exception in its place, and `timeout` is for each.

    >>> factor_many(["x^2 + 2", "0"], 5)[1].kind
    'invalid'
    """
    check_collection(polys)
    settings = Settings.of("factor", options, prime=prime, precision=precision, partial=partial)
    return run_many(polys, settings.with_keys(**_GLOBAL) if global_ else settings, jobs)


@overload
def roots(  # type: ignore[overload-overlap]
    poly: object,
    prime: Primes,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    **options: Unpack[Options],
) -> AtPrimes[Roots]: ...
@overload
def roots(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    global_: Literal[False] = False,
    **options: Unpack[Options],
) -> Roots: ...
@overload
def roots(poly: object, *, global_: Literal[True], **options: Unpack[Options]) -> GlobalRoots: ...
@showing_options
def roots(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    global_: bool = False,
    **options: Unpack[Options],
) -> Any:
    """The roots of `poly` in the field, to absolute `precision`. The arguments are `factor`'s.

    >>> [found.root for found in roots([1, 0, 1], 5, 3)]
    [57, 68]
    """
    if global_:
        return run("roots", poly, prime, precision, options, partial=partial, **_GLOBAL)
    return run("roots", poly, prime, precision, options, partial=partial)


@also_at_primes
@showing_options
def slopes(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    **options: Unpack[Options],
) -> Slopes:
    """One factor of `poly` for each side of its Newton polygon. The arguments are `factor`'s.

    It needs only the polygon to be decided, and never costs more than `factor`.

    >>> [(str(side.slope), side.poly) for side in slopes("x^3 + 7*x^2 + 5", 5, 2)]
    [('0', 'x + 2'), ('1/2', 'x^2 + 5*x + 15')]
    """
    return cast(Slopes, run("slopes", poly, prime, precision, options))


@overload
def lift(  # type: ignore[overload-overlap]
    poly: object,
    prime: Primes,
    precision: SupportsIndex | None = None,
    *,
    approximation: object,
    hensel: bool = False,
    **options: Unpack[Options],
) -> AtPrimes[Any]: ...
@overload
def lift(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    approximation: object,
    hensel: Literal[False] = False,
    **options: Unpack[Options],
) -> Factor: ...
@overload
def lift(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    approximation: object,
    hensel: bool,
    **options: Unpack[Options],
) -> Factor | Divisor: ...
@showing_options
def lift(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    approximation: object,
    hensel: bool = False,
    **options: Unpack[Options],
) -> Any:
    """The one factor of `poly` that `approximation` singles out; no other is lifted.

    `approximation` is monic and irreducible, and strictly closer to one factor of its degree than
    to any other. With `hensel` it is any monic factor mod π that is prime to its cofactor, and the
    answer is a `Divisor`. The other arguments are `factor`'s.

    >>> lift("x^2 + 1", 5, 3, approximation="x + 2").poly
    'x + 57'
    """
    centre = None if approximation is None else Centre(approximation)
    return run("lift", poly, prime, precision, options, approximation=centre, hensel=hensel)


@overload
def congruence(  # type: ignore[overload-overlap]
    poly: object,
    prime: Primes,
    precision: SupportsIndex | None = None,
    **options: Unpack[Options],
) -> AtPrimes[Solutions]: ...
@overload
def congruence(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    **options: Unpack[Options],
) -> Solutions: ...
@overload
def congruence(
    poly: object, *, modulus: object, **options: Unpack[Options]
) -> ModularSolutions: ...
@showing_options
def congruence(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    modulus: object = None,
    **options: Unpack[Options],
) -> Any:
    """All the integral solutions of `poly` ≡ 0 mod π^precision. The arguments are `factor`'s.

    With `modulus` in place of the prime, or "(mod 360)" in the text, it solves modulo that integer.
    Give one that is hard to factor as the text of a product.

    >>> congruence("x^2 - 1", modulus=15).solutions
    (1, 4, 11, 14)
    >>> found = congruence("x^2 - 1", 2, 12)
    >>> found.count, [(each.root, each.precision) for each in found]
    (4, [(1, 11), (2047, 11)])
    """
    try:
        return run("congruence", poly, prime, precision, options, modulus=modulus)
    except InvalidError as error:
        # Only the text can tell that it has no modulus, which is then a missing argument.
        if prime is modulus is options.get("field") is None and type(error) is InvalidError:
            raise InvalidTypeError(str(error)) from None
        raise


@also_at_primes
@showing_options
def decompose(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    element: object = None,
    basis: bool = False,
    generators: bool = True,
    **options: Unpack[Options],
) -> Decomposition:
    """The prime ideals above the uniformizer in the global field that `poly` defines.

    Each gets the valuation of `element`, and `basis` asks for an integral basis. At a high degree,
    `generators=False` saves most of the time. The answer is exact whatever `precision` is. The
    other arguments are `factor`'s.

    >>> decompose("x^2 - 5", 2, basis=True).basis
    ('1', '1/2*x + 1/2')
    """
    own = {"element": element, "basis": basis, "generators": bool(generators)}
    settings = Settings.of("decompose", options, prime=prime, precision=precision, **own)
    return decomposed(*read(poly, settings))


@also_at_primes
@showing_options
def identify(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    **options: Unpack[Options],
) -> Identification:
    """The field that each distinct irreducible factor of `poly` defines.

    `precision` is only that of the factors shown. The arguments are `factor`'s.

    >>> [found] = identify("x^4 + 1", 2)
    >>> found.family, found.canonical
    ('2.1.4.8b', 'x^4 + 2*x^2 + 4*x + 2')
    """
    return identified(
        *read(poly, Settings.of("identify", options, prime=prime, precision=precision))
    )


@also_at_primes
@showing_options
def explain(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    **options: Unpack[Options],
) -> Explanation:
    """The steps of Montes' algorithm on `poly`. The arguments are `factor`'s.

    >>> explain("x^3 + 25", 5).trees[0].steps[0].sides[0].slope
    '-2/3'
    """
    return cast(Explanation, run("explain", poly, prime, precision, options))


@also_at_primes
@showing_options
def verify(
    poly: object,
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    answer: object,
    **options: Unpack[Options],
) -> Verdict:
    """Whether `answer` has the factors or the roots of the exact `poly`, in every digit.

    `answer` is one of ours, text as `sfl --json`, GP, Sage or Magma print it, a Sage or cypari2
    factorization, or a list of polynomials, of roots, or of pairs with their multiplicities. What
    carries no precision is checked to `precision`. The other arguments are `factor`'s.

    >>> verify("x^2 - 17", 2, 5, answer=["x + 7", "x + 25"]).verified
    False
    """
    settings = Settings.of("verify", options, prime=prime, precision=precision)
    reading = settings.reading()
    text, settings = read(poly, settings.with_keys(answer=claims_text(answer, reading)), reading)
    return cast(Verdict, settings.job().run(text))
