from fractions import Fraction

import flint
import pytest
import sympy

import sfl

x, y, a, t = sympy.symbols("x y a t")
HUGE = 7**6000


@pytest.mark.parametrize(
    "poly",
    [
        [Fraction(-1, 2), 0, 3],
        ("-1/2", 0, "2 + 1"),
        [sympy.Rational(-1, 2), flint.fmpz(0), flint.fmpq(3)],
        3 * x**2 - sympy.Rational(1, 2),
        (x - 1) * (x + 1) * 3 + sympy.Rational(5, 2),
        sympy.Poly(3 * x**2 - sympy.Rational(1, 2)),
        sympy.QQ[x](3 * x**2 - sympy.Rational(1, 2)),
        flint.fmpq_poly([-1, 0, 6], 2),
    ],
)
def test_spellings_of_one_polynomial(poly):
    assert sfl.factor(poly, 5) == sfl.factor("3*x^2 - 1/2", 5)


@pytest.mark.parametrize("make", [lambda: x - HUGE, lambda: flint.fmpz_poly([-HUGE, 1])])
def test_huge_coefficients(make):
    assert sfl.roots(make(), 11, 6000)[0].root == HUGE


def test_variables_and_generators_go_by_name():
    assert sfl.factor(y**2 + 2, 5)[0].poly == "y^2 + 2"
    ours = sfl.factor(x**2 + a * x / t + 1, 2, unramified=a**2 + a + 1, place=t)
    assert ours == sfl.factor("x^2 + a*x/t + 1", 2, unramified="a^2 + a + 1", place="t")
    u, v = flint.nmod_mpoly_ctx.get(("x", "t"), modulus=3).gens()
    assert sfl.factor(u**2 - v - 1, 3, place="t") == sfl.factor("x^2 - t - 1", 3, place="t")


@pytest.mark.parametrize("poly", [flint.nmod_poly([1, 0, 1], 5), sympy.Poly(x**2 + 1, modulus=5)])
def test_residues_are_taken_in_their_characteristic_only(poly):
    assert [found.poly for found in sfl.factor(poly, 5, place="t")] == ["x + 2", "x + 3"]
    for prime, place in ((5, None), (7, "t")):
        with pytest.raises(sfl.InvalidError, match="residues mod 5"):
            sfl.factor(poly, prime, place=place)


@pytest.mark.parametrize(
    "poly",
    [
        [1.0, 1],
        [[1, 2], 1],
        ["1, 2", 1],
        ["", 1],
        {0: 1, 2: 1},
        {1, 2},
        b"x + 1",
        None,
        x + 0.5,
        x + sympy.pi,
        sympy.I + 1,
        flint.arb_poly([1, 1]),
    ],
)
def test_inexact_and_unordered_objects_are_refused(poly):
    with pytest.raises(sfl.InvalidTypeError):
        sfl.factor(poly, 5)


def test_lists_of_ints_get_the_answers_and_limits_of_their_text():
    for coefficients in ([3, 0, -(2**70), 0, 0], (2**63, -(2**63), 1), [7], [True, 1]):
        text = str([int(c) for c in coefficients])
        assert sfl.factor(coefficients, 3) == sfl.factor(text, 3)
        assert sfl.factor(coefficients, 3, place="t") == sfl.factor(text, 3, place="t")
    for limit in (dict(max_degree=1), dict(max_expression_bits=999), dict(max_size_bits=99)):
        with pytest.raises(sfl.LimitError, match=next(iter(limit))):
            sfl.factor([2**1000, 0, 1], 5, limits=sfl.Limits(**limit))
    assert [found.kind for found in sfl.factor_many([[], [0, 0]], 5)] == ["invalid"] * 2


def test_equal_arguments_of_different_types_are_not_confused():
    assert sfl.factor([1, 1], 5, 3)[0].precision == 3
    with pytest.raises(sfl.InvalidTypeError):
        sfl.factor([1, 1], 5, 3.0)


def test_a_generator_may_yield_one_list_again_and_again():
    def changing(coefficients):
        for constant in (1, 2):
            coefficients[0] = constant
            yield coefficients

    assert [len(found) for found in sfl.factor_many(changing([0, 0, 1]), 5)] == [2, 1]


def test_sage_polynomials(sage):
    z = sage.QQ["z"].gen()
    assert sfl.factor(3 * z**2 - sage.QQ(1) / 2, sage.ZZ(5), sage.ZZ(9)) == sfl.factor(
        "3*z^2 - 1/2", 5, 9
    )
    assert sage.QQ["z"](sfl.factor(z**2 + 1, 5, 3)[0].poly) == z + 57
    inexact = sfl.roots(sage.Zp(5, 7, "capped-abs")["z"]([1, 0, 1]), 5)
    assert [(found.root, found.precision) for found in inexact] == [(32318, 7), (45807, 7)]
    ring = sage.GF(3)["t"]["x"]
    over_t = ring([-ring.base_ring().gen() - 1, 0, 1])
    assert sfl.factor(over_t, 3, place="t") == sfl.factor("x^2 - t - 1", 3, place="t")
    with pytest.raises(sfl.InvalidError, match="residues mod 3"):
        sfl.factor(over_t, 3)
    assert sfl.factor(sage.pari("x^2 + 1"), 5) == sfl.factor("x^2 + 1", 5)
