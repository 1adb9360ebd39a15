"""Questions to the primes of a decomposition."""

import math
import pickle
import random

import pytest

import sfl

POLYS = [("x^3 - x^2 - 2*x - 8", 2), ("x^6 + 3*x^4 + 18*x + 54", 3), ("7*x^4 - 2*x + 12", 2)]


@pytest.mark.parametrize(("poly", "prime"), POLYS)
@pytest.mark.parametrize("generators", [True, False])
def test_primes_agree_with_sage(sage, poly, prime, generators):
    ring, source = sage.QQ["x"], random.Random(prime)
    field = sage.NumberField(ring(poly), "r")
    ours = pickle.loads(pickle.dumps(sfl.decompose(poly, prime, generators=generators)))
    theirs = ours.to_sage(field)
    assert set(theirs) == set(field.factor(prime))
    for _ in range(10):
        g, h = (ring([source.randint(1, 9) * prime**i for i in (2, 0, 1)]) for _ in "gh")
        value = g(field.gen()) / h(field.gen())
        valuations = tuple(value.valuation(ideal) for ideal, _ in theirs)
        assert ours.valuations_of(g / h) == valuations
        for found, (ideal, _), valuation in zip(ours.primes, theirs, valuations, strict=True):
            assert found.valuation_of(g / h) == valuation
            if valuation >= 0:
                lifted = found.lift_residue(found.residue_of(g / h))
                assert (lifted.to_sage(ring)(field.gen()) - value).valuation(ideal) > 0
        wanted = [(found, g + i, 3 + i) for i, found in enumerate(ours.primes)]
        solution = ours.chinese_remainder(wanted).to_sage(ring)
        for (ideal, _), (_, target, exponent) in zip(theirs, wanted, strict=True):
            assert (solution - target)(field.gen()).valuation(ideal) >= exponent


def test_a_quotient_has_a_residue_where_both_parts_vanish():
    [prime] = sfl.decompose("y^5 - 6*t", field=sfl.LocalField(7, place="t")).primes
    assert [prime.residue_of(f"3*y^{k}/(y^{k} + t^2)") for k in range(1, 10)] == [3] * 9
    assert (prime.residue_of("t/y^5"), prime.valuation_of(prime.uniformizer())) == (6, 1)
    assert (prime.valuation_of(0), prime.valuation_of([0, 1])) == (math.inf, 1)


def test_bad_questions_are_refused():
    above, other = sfl.decompose("x^2 + 1", 5), sfl.decompose("x^2 + 6", 5)
    prime = above.primes[0]
    for call in [
        lambda: prime.valuation_of("1/(x^2 + 1)"),
        lambda: prime.valuation_of("a + 2"),
        lambda: prime.residue_of("1/5"),
        lambda: prime.valuation_of(sfl.LocalField(7)(5)),
        lambda: prime.lift_residue(1),
        lambda: above.chinese_remainder([(other.primes[0], 1, 1)]),
        lambda: above.chinese_remainder([(prime, 1, 1), (prime, 2, 1)]),
        lambda: above.chinese_remainder([(prime, 1, -1)]),
        lambda: sfl.PrimeIdeal(1, 1, None, None).valuation_of("x"),
    ]:
        with pytest.raises(sfl.InvalidError):
            call()
