"""Function fields, their places and their divisors, against Sage."""

import doctest
import pickle
from pathlib import Path

import pytest

import sfl


def test_an_elliptic_curve_has_its_group():
    F = sfl.FunctionField("y^2 - x^3 - x - 1", 5)
    [zero], points = F.places_at_infinity, F.places(1)
    assert (F.genus, F.constants, len(points), F.divisor_at_infinity) == (1, 1, 9, 2 * zero)
    assert [(n * zero).dimension for n in range(-1, 4)] == [0, 1, 1, 2, 3]
    assert sorted(zero.valuation_of(f) for f in (3 * zero).riemann_roch()) == [-3, -2, 0]
    assert [P for P in points if (P - zero).is_principal()] == [zero]
    assert all((9 * (P - zero)).is_principal() for P in points)
    assert F.divisor("x") == sum(F.places_above("x")) - 2 * zero
    assert F.places_above("1/x") == (zero,) and F.divisor() < zero <= 2 * zero
    assert F.generator.norm == -F("x^3 + x + 1") and F(4) == -1


def test_ideals_are_the_finite_part_of_divisors():
    F = sfl.FunctionField("x^2 - t^2*(t + a)", 3, unramified=2)
    assert (F.genus, F.index, F.degree) == (0, F.coordinate, 2)
    assert sfl.curve(F).index == "t"
    function = F("x/(t + 1)")
    finite = {P.ideal: n for P, n in F.divisor(function).terms.items() if not P.is_infinite()}
    assert F.ideal(function).factors == finite
    assert F.divisor(F.ideal(function)).degree == 1
    assert F.ideal(function).norm == F("t^2*(t + a)/(t + 1)^2")


def test_objects_pickle_and_show(notebook):
    F = sfl.FunctionField("w^3 + s^3*w + a*s", 2, unramified=2, coordinate="s")
    P, Q = F.places(1)[0], F.places_at_infinity[0]
    for value in (F, F("a/w"), P, Q, 3 * P - Q, F.divisor(), P.ideal**-2, F.maximal_order()):
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy), repr(copy)) == (value, hash(value), repr(value))
        assert type(copy) is type(value) and "text/latex" in notebook(value)
    assert eval(repr(F), vars(sfl)) == F


@pytest.mark.parametrize("q", [2, 5, 9])
def test_curves_are_sages(sage, q):
    k = sage.GF(q, "c")
    K = sage.FunctionField(k, "u")
    u, Y = K.gen(), K["v"].gen()
    S = K.extension(Y**3 + u**3 * Y + k.gen() * u, "v")
    F, v = sfl.FunctionField(S), S.gen()
    assert F.genus == S.genus() and sfl.FunctionField(F.to_sage()) == F
    assert {P.to_sage(S) for P in F.places(1)} == set(S.places(1))
    function = (v + k.gen()) / u
    assert (1 / F(function)).to_sage(S) == 1 / function
    assert F.divisor(function) == F.divisor(function.divisor())
    assert F.ideal(S.maximal_order().ideal(v, u)).to_sage(S) == S.maximal_order().ideal(v, u)
    divisor = 7 * F.places(1)[0] - F.places(1)[1] + F.divisor(S.places_infinite()[0])
    basis = divisor.riemann_roch()
    assert len(basis) == divisor.dimension == divisor.to_sage(S).dimension()
    assert all(F.divisor(f) >= -divisor for f in basis)


def test_bad_input_is_refused():
    F, G = sfl.FunctionField("x^2 - t", 3), sfl.FunctionField("x^2 - t", 5)
    for call in (
        lambda: sfl.FunctionField("x^2 - t"),
        lambda: sfl.FunctionField("x^2 - t", 6),
        lambda: sfl.FunctionField("x^2 - t^2", 3),
        lambda: sfl.FunctionField("x^2 - t", 3, coordinate="t + 1"),
        lambda: F.places(1)[0] + G.places(1)[0],
        lambda: F.places(0),
        lambda: F.places_above("t^2"),
        lambda: F.places_at_infinity[0].ideal,
        lambda: F.divisor(0),
        lambda: F.divisor({1: 1}),
        lambda: F.generator / 3,
    ):
        with pytest.raises(sfl.InvalidError):
            call()
    with pytest.raises(sfl.TimeoutError):
        sfl.FunctionField("x^2 - t", 97, timeout=0.5).places(3)


def test_the_task_gives_a_record(notebook):
    found = sfl.curve("y^2 - x^3 - a", 5, unramified=2, basis=True, divisor_at_infinity=2)
    assert (found.genus, found.constants, found.index, found.dimension) == (1, 1, "1", 4)
    assert found.basis == ("1", "y") and len(found.riemann_roch) == 4 and "a^2" in found.unramified
    assert pickle.loads(pickle.dumps(found)) == found and "text/latex" in notebook(found)
    assert sfl.curve("x^2 + t^2", 3) == sfl.CurveAnswer(0, 2, "t")


def test_the_manuals_examples_are_right():
    page = Path(__file__).parents[3] / "docs" / "python-global.md"
    texts = [page.read_text("utf-8"), sfl.NumberField.__doc__, sfl.FunctionField.__doc__]
    text = "\n\n".join(texts).replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, dict(vars(sfl)), "", str(page), 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted and not results.failed
