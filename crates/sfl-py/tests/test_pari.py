"""Real cypari2 objects."""

import pytest

import sfl


@pytest.mark.parametrize(
    ("poly", "text", "arguments"),
    [
        ("(1 + O(5^9))*y^2 + O(5^2)*y + 1", None, dict(prime=5, precision=9)),
        ("x^2 - 1/4 + O(2^30)", None, dict(prime=2, precision=32)),
        (
            "(x^2 + O(t^3)*x - 1/t^2)*Mod(1, 3)",
            "x^2 + O(t^3)*x - 1/t^2",
            dict(prime=3, precision=3, place="t"),
        ),
        (
            "x^2 - ffgen(Mod(1, 3)*(z^2 + 1))*(1 + s + O(s^7))",
            "x^2 - z*(1 + s) + O(s^7)",
            dict(prime=3, precision=7, place="s", unramified="z^2 + 1"),
        ),
        (
            "x^2 - Mod(1 + O(3^8) + 3*y, y^2 + 1)",
            "x^2 - 1 - 3*y + O(3^8)",
            dict(prime=3, precision=8, extension="y^2 + 1"),
        ),
    ],
)
def test_the_object_names_its_field(pari, poly, text, arguments):
    assert sfl.factor(pari(poly)) == sfl.factor(text or poly, **arguments)


@pytest.mark.parametrize(
    ("poly", "keys", "digits"),
    [
        ("x^2 - Mod(1 + O(3^5) + y, y^2 - 3)", {}, 10),
        ("x^2 - Mod(1 + O(3^5) + 3*y, y^2 + 1)", {}, 5),
        ("x^2 - 4 + O(3^5)", dict(eisenstein="b^3 - 3"), 15),
        ("x^2 - 4 + O(3^5)", dict(extension="w^4 - 3*w^2 + 18"), 10),
        ("(x^2 - 1 - t + O(t^5))*Mod(1, 3)", dict(eisenstein="b^2 - t"), 10),
    ],
)
def test_the_default_precision_counts_in_the_uniformizer_of_the_field(pari, poly, keys, digits):
    assert [found.precision for found in sfl.factor(pari(poly), **keys)] == [digits, digits]


def test_exact_objects(pari):
    assert sfl.factor(pari("3*z^2 - 1/2"), pari(5)) == sfl.factor("3*z^2 - 1/2", 5)
    assert sfl.factor(pari("[-1/2, 0, 3]"), 5) == sfl.factor("3*x^2 - 1/2", 5)
    assert sfl.roots(pari("x - 7^6000"), 11, 6000)[0].root == 7**6000
    fraction = pari("Mod(1, 3)*(x^2 - 1/(t + 1))")
    assert sfl.factor(fraction, place="t") == sfl.factor("x^2 - 1/(t + 1)", 3, place="t")
    algebraic = sfl.factor(pari("x^2 - Mod(y, y^2 + 1)"), 5, at="y - 2")
    assert algebraic == sfl.factor("x^2 - y", 5, extension="y^2 + 1", at="y - 2")


def test_a_generator_is_not_taken_for_the_variable_of_the_same_name(pari):
    [found] = sfl.factor(pari("x + ffgen(Mod(1, 3)*(x^2 + 1))"), place="t")
    assert found.poly == "x + x_"


@pytest.mark.parametrize(
    ("poly", "message"),
    [
        ("Mod(1, 7)*(x^2 + 1)", "residues mod 7"),
        # PARI prints this one as x^2 + 1.
        ("ffgen(7)^0*(x^2 + 1)", "residues mod 7"),
        ("Mod(1, 5)*(x^2 + 1)", "residues mod 5"),
        ("x^2 + 1 + O(7^9)", "7-adic"),
        ("x + I", "t_COMPLEX"),
        ("[[1, 2], 1]", "one coefficient"),
    ],
)
def test_objects_from_another_field_are_refused(pari, poly, message):
    with pytest.raises(sfl.InvalidError, match=message):
        sfl.factor(pari(poly), 5)


def test_one_polynomial_is_no_collection(pari):
    with pytest.raises(sfl.InvalidTypeError, match="for one, call factor"):
        sfl.factor_many(pari("x^2 + 1"), 5)
    assert [len(found) for found in sfl.factor_many(pari("[x^2 + 1, x^2 + 2]"), 5)] == [2, 1]


def test_paris_own_answers_are_verified(pari):
    f = pari("x^4 - 2*x^2 + 12*x - 7")
    assert sfl.verify(f, 5, answer=f.factorpadic(5, 10))
    assert sfl.verify(f, 5, answer=f.polrootspadic(5, 10))
    assert not sfl.verify("x^2 + 2", 5, answer=pari("matrix(0, 2)"))
    assert not sfl.verify(f + 5**9, 5, answer=f.factorpadic(5, 10))
