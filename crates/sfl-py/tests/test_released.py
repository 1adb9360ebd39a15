"""What release 0.1.0 promised. Add to this file; never change what it asserts."""

import dataclasses
import inspect
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import sfl
import sfl.dask

FIELD = "unramified eisenstein place timeout limits"
# The parameters that may be positional, in order, and those that need their keyword.
FUNCTIONS = {
    sfl.factor: ("poly prime precision", FIELD),
    sfl.factor_many: ("polys prime precision", f"{FIELD} jobs"),
    sfl.roots: ("poly prime precision", FIELD),
    sfl.lift: ("poly prime precision", f"{FIELD} approximation"),
    sfl.decompose: ("poly prime precision", f"{FIELD} element basis"),
    sfl.dask.batch: ("path prime precision", f"{FIELD} task chunk_size"),
    sfl.dask.factor_many: ("polys prime precision", f"{FIELD} chunk_size"),
    sfl.Limits: (
        "",
        "max_degree max_size_bits max_expression_bits max_nesting max_prime_bits max_field_degree",
    ),
}
ANSWERS = {
    sfl.Factor: "poly multiplicity precision degree e f depth width index exponent",
    sfl.Factorization: "factors content index",
    sfl.Root: "root multiplicity precision",
    sfl.Roots: "roots",
    sfl.PrimeIdeal: "e f generator valuation",
    sfl.Decomposition: "primes index discriminant_valuation basis",
}
ERRORS = {
    sfl.Error: ("internal", [Exception]),
    sfl.ParseError: ("parse", [sfl.Error, ValueError]),
    sfl.InvalidError: ("invalid", [sfl.Error, ValueError]),
    sfl.InvalidTypeError: ("invalid", [sfl.InvalidError, TypeError]),
    sfl.LimitError: ("limit", [sfl.Error]),
    sfl.PrecisionError: ("precision", [sfl.Error, ArithmeticError]),
    sfl.TimeoutError: ("timeout", [sfl.Error, TimeoutError]),
    sfl.InternalError: ("internal", [sfl.Error]),
}


def stored_values():
    """What the files in `released` hold, as the classes of commit 00859b2 pickled it."""
    return [
        sfl.factor("x^4 - 2*x^2 + 12*x - 7", 5, 10),
        sfl.factor("(3*x - 1)^2*(x^2 + 1)/6", 3, 50),
        sfl.factor("x^2 + a*x/t + 1", 2, 4, unramified="a^2 + a + 1", place="t"),
        sfl.factor("x^2 + x + b", 2, 6, eisenstein="b^2 + 2"),
        sfl.roots("4*x^2 - 1", 2, 2),
        sfl.lift("x^2 + 1", 5, 3, approximation="x + 2"),
        sfl.decompose("x^2 - 5", 2, element=0, basis=True),
        sfl.Limits(max_degree=7),
        sfl.factor_many(["x + 1.5"], 5)[0],
    ]


def described(value):
    """The type and every released attribute, down to the coordinates."""
    if isinstance(value, tuple | list):
        return [described(item) for item in value]
    attributes = {
        sfl.Polynomial: "coefficients",
        sfl.Element: "numerator denominator",
        sfl.ParseError: "kind position",
        **ANSWERS,
    }.get(type(value))
    if attributes is None:
        return type(value), value
    text = str(value) if isinstance(value, str) else None
    return type(value), text, [described(getattr(value, name)) for name in attributes.split()]


@pytest.mark.parametrize("protocol", [0, 2, 5])
def test_released_pickles_open_whole(protocol):
    path = Path(__file__).parent / "released" / f"protocol-{protocol}.pickle"
    stored, fresh = pickle.loads(path.read_bytes()), stored_values()
    assert described(stored) == described(fresh)
    assert stored[:-1] == fresh[:-1]
    assert set(stored[:-1]) == set(fresh[:-1])
    assert described(pickle.loads(pickle.dumps(stored, protocol))) == described(fresh)
    assert "x + 6731023" in repr(stored)


def test_a_star_import_gives_the_names_and_hides_no_built_in():
    classes = {*ANSWERS, *ERRORS, sfl.Element, sfl.Polynomial, sfl.Limits} - {sfl.TimeoutError}
    names = {"factor", "factor_many", "roots", "lift", "decompose", *(c.__name__ for c in classes)}
    assert names <= set(sfl.__all__)
    assert "TimeoutError" not in sfl.__all__
    assert {"batch", "factor_many"} <= set(sfl.dask.__all__)
    assert sfl.__version__.count(".") == 2


@pytest.mark.parametrize("function", FUNCTIONS)
def test_signatures(function):
    positional, keywords = (names.split() for names in FUNCTIONS[function])
    signature = inspect.signature(function)
    by_name = {name: name for name in positional + keywords}
    assert signature.bind(**by_name).arguments == by_name
    assert signature.bind(*positional, **{name: name for name in keywords}).arguments == by_name
    required = {name for name, p in signature.parameters.items() if p.default is p.empty}
    assert required <= {"poly", "polys", "path", "prime", "approximation"}


def test_defaults():
    assert sfl.factor("x + 1", 5)[0].precision == sfl.roots("x + 1", 5)[0].precision == 20
    assert sfl.factor_many(["x + 1"], 5)[0][0].precision == 20
    assert sfl.lift("x + 1", 5, approximation="x + 1").precision == 20
    above = sfl.decompose("x^2 + 1", 3)
    assert (above.basis, above.primes[0].valuation) == (None, None)
    assert isinstance(above.primes[0].generator, sfl.Polynomial)


@pytest.mark.parametrize("answer", ANSWERS)
def test_answers_are_frozen_dataclasses(answer):
    names = ANSWERS[answer].split()
    assert answer.__match_args__ == tuple(names)
    made = answer(*names)
    assert made == answer(**{name: name for name in names})
    assert [getattr(made, name) for name in names] == names
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(made, names[0], 0)


@pytest.mark.parametrize(
    "read",
    [
        lambda answer: vars(answer)["content"],
        lambda answer: dataclasses.asdict(answer)["content"],
        lambda answer: dataclasses.replace(answer, index=3).content,
        lambda answer: pickle.loads(pickle.dumps(answer)).content,
    ],
)
def test_a_fresh_answer_works_with_the_standard_tools(read):
    assert read(sfl.factor([3, 0, 3], 5)) == 3


def test_polynomials_and_elements_are_strings():
    element = sfl.Element("a", (0, 1), (1,))
    poly = sfl.Polynomial("1/2*x + a", (element, Fraction(1, 2)))
    assert (poly, poly.coefficients[0], element.numerator) == ("1/2*x + a", "a", (0, 1))


@pytest.mark.parametrize("error", ERRORS)
def test_errors(error):
    kind, bases = ERRORS[error]
    assert (error.kind, error("why").message, error("why").position) == (kind, "why", None)
    assert all(issubclass(error, base) for base in bases)
