"""What release 0.2.0 promised. Add to this file; never change what it asserts."""

import inspect
import pickle
from pathlib import Path
from types import SimpleNamespace

import pytest

import sfl
import sfl.dask

SHARED = dict.fromkeys(
    ["unramified", "eisenstein", "place", "extension", "at", "timeout", "limits"]
)
REQUIRED = inspect.Parameter.empty
# The keywords of each function besides the shared ones, with their defaults.
KEYWORDS = {
    sfl.factor: dict(partial=False),
    sfl.factor_many: dict(partial=False, jobs=None),
    sfl.roots: dict(partial=False),
    sfl.lift: dict(approximation=REQUIRED),
    sfl.congruence: {},
    sfl.decompose: dict(element=None, basis=False, generators=True),
    sfl.identify: {},
    sfl.explain: {},
    sfl.verify: dict(answer=REQUIRED),
    sfl.dask.batch: dict(
        task="factor", partial=False, generators=True, column=None, chunk_size=1000
    ),
    sfl.dask.factor_many: dict(partial=False, chunk_size=1000),
}
CHOICES = "uniformizer unramified"
ATTRIBUTES = {
    sfl.Factor: f"poly multiplicity precision degree e f depth width index exponent {CHOICES} "
    "poly_with_precision",
    sfl.Undecided: "poly degree precision",
    sfl.Factorization: f"factors content index undecided {CHOICES}",
    sfl.Root: "root multiplicity precision",
    sfl.Roots: f"roots undecided {CHOICES}",
    sfl.ResidueClass: "root precision",
    sfl.Solutions: f"classes count {CHOICES}",
    sfl.PrimeIdeal: "e f generator valuation",
    sfl.Decomposition: f"primes index discriminant_valuation basis {CHOICES}",
    sfl.Extension: "degree e f discriminant_exponent ramification_polygon swan_slopes "
    "inseparability automorphisms unramified eisenstein family canonical factor multiplicity "
    "precision",
    sfl.Identification: f"fields {CHOICES}",
    sfl.Explanation: f"poly trees {CHOICES}",
    sfl.Verdict: "verified",
    sfl.Polynomial: "coefficients _origin",
    sfl.Element: "numerator denominator _origin",
}
ERRORS = "Error Parse Invalid InvalidType Limit Precision Timeout Internal"
GAUSSIAN = dict(extension="i^2 + 1", at="i - 2")


def stored_answers():
    """What the files `format-2-*` hold first, as commit cf2ce4e pickled it."""
    inexact = "(x^2 + O(3^4))*(x - 1)"
    return [
        sfl.factor("(3*x - 1)^2*(x^2 + 1)/6", 3, 50),
        sfl.factor("x^2 + a*x/t + 1", 2, 4, unramified=2, place="t"),
        sfl.factor("x^2 - i - 2", 5, 6, **GAUSSIAN),
        sfl.factor(inexact, 3, partial=True),
        sfl.roots("4*x^2 - 1", 2, 2),
        sfl.roots("x^2 + x + b", 2, 6, eisenstein="b^2 + 2"),
        sfl.roots(inexact, 3, partial=True),
        sfl.lift("x^2 + 1", 3, 3, approximation="x + a + 1", unramified=2),
        sfl.congruence("x^2 - 1", 2, 12),
        sfl.congruence("x^2", 3, 90, place="1/t"),
        sfl.decompose("x^2 - 5", 2, element=0, basis=True),
        sfl.decompose("x^2 + t", 2, place="t", generators=False),
        sfl.identify("(x^2 + 1)*(x^4 + 1)^2", 2),
        sfl.identify("(x^2 - i - 2)*(x^2 - 2)", 5, **GAUSSIAN),
        sfl.identify("(x^2 - t)*(x^2 + t*x + t)", 2, place="t"),
        sfl.identify([-2, 0, 1], 2, unramified=2, eisenstein="b^3 - 2"),
        sfl.explain("(x^2 + 2*x + 4)^2 + 32", 2),
        sfl.verify("x^2 - 17", 2, 5, answer=["x + 9", "x + 23"]),
        sfl.verify("x^2 - 17", 2, 5, answer=["x + 7", "x + 23"]),
        sfl.Limits(max_degree=7),
    ]


def stored_errors():
    """What they hold second."""
    names = (name.removesuffix("Error") + "Error" for name in ERRORS.split())
    return [*(getattr(sfl, name)("why") for name in names), sfl.factor_many(["x + 1.5"], 5)[0]]


def assert_same(old, new):
    """In type and in every released attribute, apart from wording and pictures."""
    assert type(old) is type(new)
    if isinstance(old, tuple | list):
        for pair in zip(old, new, strict=True):
            assert_same(*pair)
    elif isinstance(old, SimpleNamespace):
        for name, value in vars(old).items():
            assert_same(value, getattr(new, name))
    elif isinstance(old, str) or type(old) not in ATTRIBUTES:
        assert old == new
    for name in ATTRIBUTES.get(type(old), "").split():
        assert_same(getattr(old, name), getattr(new, name))


@pytest.fixture(params=[0, 2, 5])
def stored(request):
    path = Path(__file__).parent / "released" / f"format-2-protocol-{request.param}.pickle"
    return pickle.loads(path.read_bytes())


def test_answers_open_whole(stored):
    answers, fresh = stored[0], stored_answers()
    assert_same(answers, fresh)
    assert_same(pickle.loads(pickle.dumps(answers)), fresh)
    assert repr(answers).count("Factor(") == 8
    for old, new in zip(answers, fresh, strict=True):
        if not isinstance(old, sfl.Explanation | sfl.Verdict):
            assert (old, hash(old)) == (new, hash(new))
    *_, steps, right, wrong, _ = answers
    assert "slope -1/2" in str(steps)
    assert "<svg" in steps.svg
    assert (bool(right), right.faults, bool(wrong), len(wrong.faults)) == (True, (), False, 1)


def test_stored_fields_can_be_compared(stored):
    pairs = zip(stored[0], stored_answers(), strict=True)
    identified = [pair for pair in pairs if isinstance(pair[0], sfl.Identification)]
    assert len(identified) == 4
    for old, new in identified:
        same = [[first.is_isomorphic(second) for second in new] for first in old]
        assert same == [[first.is_isomorphic(second) for second in new] for first in new]
        assert all(row[position] for position, row in enumerate(same))


def test_errors_open_whole(stored):
    for old, new in zip(stored[1], stored_errors(), strict=True):
        assert (type(old), old.kind, old.position) == (type(new), new.kind, new.position)
    assert stored[1][0].message == "why"


@pytest.mark.parametrize("function", KEYWORDS)
def test_keywords_and_their_defaults(function):
    parameters = inspect.signature(function).parameters.values()
    keywords = {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY}
    assert (SHARED | KEYWORDS[function]).items() <= keywords.items()
    required = {name: "x" for name, default in keywords.items() if default is REQUIRED}
    with pytest.raises(TypeError, match="unexpected keyword argument 'plaice'"):
        function(["x"], 5, **required, plaice="t")
