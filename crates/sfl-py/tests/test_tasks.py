"""Partial answers, congruences, verification and comparing fields."""

import dataclasses
import functools
import pickle
from fractions import Fraction

import pytest

import sfl


def test_a_partial_answer_lists_what_is_undecided():
    poly = "(x^2 + O(3^4))*(x - 1)"
    with pytest.raises(sfl.PrecisionError):
        sfl.factor(poly, 3)
    [found] = sfl.factor_many([poly], 3, partial=True)
    assert found == sfl.factor(poly, 3, partial=True) != dataclasses.replace(found, undecided=())
    assert ([g.degree for g in found], [g.degree for g in found.undecided]) == ([1], [2])
    assert sfl.factor("x", 3).undecided == sfl.roots("x", 3).undecided == ()


@pytest.mark.parametrize(
    "keys",
    [{}, dict(place="t + 1"), dict(place="1/t"), dict(eisenstein="b^2 - 3"), dict(unramified=3)],
)
def test_a_factor_with_its_precision_gains_no_digits(keys):
    [found] = sfl.factor("z^2 + 1", 3, 4, **keys)
    assert sfl.factor(found.poly, 3, 9, **keys)[0].precision == 9
    assert list(sfl.factor(found.poly_with_precision, 3, 9, **keys)) == [found]
    assert sfl.factor(found.poly_with_precision.coefficients, 3, 9, **keys)[0].precision == 4


@pytest.mark.parametrize("key", ["extension", "eisenstein", "unramified"])
def test_digits_that_do_not_decide_a_field_are_never_advised(key):
    [found] = sfl.factor("x^2 - 3*2^19", 2)
    assert not sfl.identify(found.poly, 2)[0].is_isomorphic(sfl.identify("x^2 - 3*2^19", 2)[0])
    with pytest.raises(sfl.ParseError, match="exact") as raised:
        sfl.factor("y^2 + 1", 2, **{key: found.poly_with_precision})
    assert "524288" not in str(raised.value)


def test_a_key_of_another_task_is_an_unknown_keyword():
    with pytest.raises(TypeError, match="'basis'"):
        sfl.factor("x", 2, basis=False)


def test_a_congruence_has_all_its_solutions():
    found = sfl.congruence([-16, 0, 0, 0, 1], 2, 9)
    members = {x for x in range(2**9) for each in found if (x - each.root) % 2**each.precision == 0}
    assert members == {x for x in range(2**9) if (x**4 - 16) % 2**9 == 0}
    assert found.count == len(members) > 0
    assert sfl.congruence("x^2", 3, 20_000).count == 3**10_000


@pytest.mark.parametrize("task", [sfl.factor, sfl.roots])
@pytest.mark.parametrize("keys", [{}, dict(place="t"), dict(eisenstein="b^2 - 5")])
def test_our_answers_are_verified(task, keys):
    poly = "3*(x^2 + 1)^2*(x^2 + 2)"
    answer = task(poly, 5, 7, **keys)
    assert sfl.verify(poly, 5, answer=answer, **keys)
    assert not sfl.verify(poly, 5, answer=list(answer)[1:], **keys)


def test_verify_says_what_is_wrong():
    assert sfl.verify([-17, 0, 1], 2, 5, answer=[([9, 1], 1), ("x + 23", 1)])
    assert sfl.verify([-17, 0, 1], 2, 5, answer=[9, 23])
    verdict = sfl.verify([-17, 0, 1], 2, 5, answer=["x + 7", "x + 23"])
    assert (verdict.verified, len(verdict.faults)) == (False, 1)
    for answer in (None, [("x", "y")], [1.5]):
        with pytest.raises(sfl.InvalidTypeError):
            sfl.verify("x", 2, answer=answer)


@pytest.mark.parametrize("stored", [False, True])
def test_isomorphism_and_embedding(stored):
    def field(poly, position=0, **keys):
        found = sfl.identify(poly, 2, **keys)[position]
        return pickle.loads(pickle.dumps(found)) if stored else found

    gaussian, eighth = field([1, 0, 1]), field("(x^4 + 1)*(x - 1)", 1)
    assert gaussian.is_isomorphic(field("x^2 - 7"))
    assert not gaussian.is_isomorphic(field("x^2 - 3"))
    assert gaussian.embeds_in(eighth, timeout=60)
    assert not eighth.embeds_in(gaussian)
    assert not field("x^2 - 3").embeds_in(eighth)
    keys = dict(extension="i^2 + 1")
    assert field("x^2 - i", **keys).is_isomorphic(field("x^2 - 2", **keys))
    with pytest.raises(sfl.InvalidError):
        gaussian.is_isomorphic(field("x^2 + t*x + t", place="t"))
    with pytest.raises(sfl.InvalidTypeError):
        gaussian.embeds_in("x^4 + 1")


def test_a_tower_from_identify_is_a_base_field():
    [found] = sfl.identify("x^4 - 5", 2)
    tower = dict(unramified=found.unramified, eisenstein=found.eisenstein)
    assert len(sfl.roots("x^4 - 5", 2, **tower)) == found.automorphisms == 2


def test_the_answer_names_what_sfl_chose():
    assert sfl.factor([1, 1], 3, unramified=2).unramified == "a^2 + 2*a + 2"
    plain = sfl.factor([1, 1], 3)
    assert (plain.unramified, plain.uniformizer) == (None, None)
    answer = sfl.factor([1, 0, 1], 2, extension="i^2 + 1")
    assert pickle.loads(pickle.dumps(answer)).uniformizer == answer.uniformizer is not None
    with pytest.raises(sfl.InvalidError, match="at"):
        sfl.factor("x", 5, extension=[1, 0, 1])


def test_slopes_tell_apart_factors_that_print_alike():
    poly = "(x - 2^34)*(x - 2^35)*(x^2 - 2^77)"
    found = sfl.factor(poly, 2)
    assert sorted(g.slope for g in found) == [34, 35, Fraction(77, 2)]
    assert sorted(side.slope for side in sfl.slopes(poly, 2)) == sorted(g.slope for g in found)
    wrong = dataclasses.replace(found[0], slope=Fraction(33))
    assert wrong == found[0]
    assert sfl.verify(poly, 2, answer=found)
    assert not sfl.verify(poly, 2, answer=[wrong, *found.factors[1:]])


def test_divisors_multiply_to_the_polynomial(sage, notebook):
    ring = sage.Qp(5, 9)["x"]
    poly = ring("(x - 3)^2*(x^2 - 5)*(x - 1)").map_coefficients(lambda c: c.add_bigoh(8))
    sides = sfl.slopes(poly)
    assert sorted((side.slope, side.degree) for side in sides) == [(0, 3), (Fraction(1, 2), 2)]
    assert sage.prod(sides.to_sage(ring)) == poly
    assert r"\text{slope } \frac{1}{2}" in notebook(sides)["text/latex"]
    block = sfl.lift(poly, approximation="(x + 2)^2", hensel=True)
    assert (type(block), block.to_sage(ring)) == (sfl.Divisor, ring("(x - 3)^2"))


def test_a_list_of_primes_gives_the_answer_at_each(notebook):
    poly, primes = [6, 5, 1], [13, 2**70 + 25, 5]
    lift = functools.partial(sfl.lift, approximation="x + 2")
    for task in (sfl.factor, sfl.roots, sfl.slopes, sfl.decompose, sfl.identify, lift):
        found = pickle.loads(pickle.dumps(task(poly, primes, 4)))
        assert list(found) == [task(poly, prime, 4) for prime in primes]
        assert [each.prime for each in found] == primes
        assert "p = 13" in notebook(found)["text/latex"]
        assert "(prime=13, " in repr(found)
    assert sfl.factor_many([poly, "0"], primes)[0] == sfl.factor(poly, tuple(primes))
    first, second = sfl.decompose("x^2 + 1", [2, 5])
    assert (first.valuations_of("x + 3"), sorted(second.valuations_of("x + 3"))) == ((1,), [0, 1])
    [field] = pickle.loads(pickle.dumps(sfl.identify("x^2 + 1", [5, 2])))[1]
    assert field.is_isomorphic(sfl.identify("x^2 - 7", 2)[0])
    for bad in ([], [2, 4], [[2, 3]]):
        with pytest.raises(sfl.InvalidError):
            sfl.factor(poly, bad)


def test_a_congruence_modulo_any_integer(notebook):
    found = sfl.congruence([-8, 0, 0, 1], modulus=2520)
    assert found.solutions == tuple(x for x in range(2520) if (x**3 - 8) % 2520 == 0)
    assert found == sfl.congruence("x^3 = 8 (mod 2520)")
    assert [(each.prime, each[0].number.field.prime) for each in found.answers] == [
        (p, p) for p in (2, 3, 5, 7)
    ]
    many = sfl.congruence("x^2", modulus=6**20)
    assert (many.count, many.solutions, many.exponents) == (6**10, None, (20, 20))
    assert all("count" in notebook(each)["text/latex"] for each in (found, many))
    with pytest.raises(sfl.InvalidTypeError, match="prime"):
        sfl.congruence("x^2")
    with pytest.raises(sfl.InvalidError, match="not both"):
        sfl.congruence([1, 1], 5, modulus=6)


def test_coefficients_as_series_of_digits():
    found = sfl.factor("y^2 + 1", 5, 3)[0]
    assert found.poly.to_series() == "y + (2 + 5 + 2*5^2 + O(5^3))"
    assert found.poly_with_precision.to_series() == found.poly.to_series()


def test_a_record_without_a_class_is_plain_data():
    assert sfl._making.class_of("Unheard") is sfl._making.class_of("Number") is sfl.Data
