"""Number fields, their elements and their ideals, against PARI and Sage."""

import math
import os
import pickle
import random
import signal
import threading
from fractions import Fraction

import pytest

import sfl

POLYS = ["x^2 + 5", "x^3 - x^2 - 2*x - 8", "x^4 - 10*x^2 + 1", "x^6 + 108", "x^5 - 50*x + 375"]
# Its discriminant has two prime factors of 50 digits.
HARD = "x^2 - (10^49 + 9)*(10^50 + 151)"


def elements(field, count):
    draw = random.Random(field.polynomial).randint
    return [
        field([Fraction(draw(1, 9), draw(1, 4)) for _ in range(field.degree)]) for _ in range(count)
    ]


@pytest.mark.parametrize("poly", POLYS)
def test_invariants_and_elements_are_paris(pari, poly):
    L, nf = sfl.NumberField(pari(poly)), pari.nfinit(poly)
    assert (L.discriminant, L.index, list(L.signature)) == (nf[2], nf[3], list(nf[1]))
    assert list(L.ramified) == list(pari.factor(abs(nf[2]))[0])
    columns = [pari.nfalgtobasis(nf, str(each)) for each in L.basis]
    assert pari.mathnf(pari.matconcat(columns)) == pari.matid(L.degree)
    a, b = elements(L, 2)
    A, B = (pari.Mod(str(each), poly) for each in (a, b))
    ours, theirs = (1 - a) ** 3 / b + Fraction(1, 2) * b**-2, (1 - A) ** 3 / B + B**-2 / 2
    assert ours == L(theirs) == L(ours.coordinates)
    assert (str(ours.norm), str(ours.trace)) == (str(theirs.norm()), str(theirs.trace()))
    assert pari(ours.minimal_polynomial()) == theirs.minpoly() / theirs.minpoly().pollead()


@pytest.mark.parametrize("poly", POLYS)
def test_ideals_are_paris(pari, poly):
    L, nf = sfl.NumberField(poly), pari.nfinit(poly)

    def hermite(ideal):
        return pari.idealhnf(nf, *(pari(str(each)) for each in ideal.two_generators))

    a, b = elements(L, 2)
    first, second = L.ideal(360, a), L.ideal(b)
    A, B = pari.idealadd(nf, 360, str(a)), pari.idealhnf(nf, str(b))
    assert hermite(first * second) == pari.idealmul(nf, A, B)
    assert hermite(first / second**2) == pari.idealdiv(nf, A, pari.idealpow(nf, B, 2))
    assert hermite(first + second) == pari.idealadd(nf, A, B)
    assert hermite(first & second) == pari.idealintersect(nf, A, B)
    assert str(second.norm) == str(pari.idealnorm(nf, B))
    assert math.prod(P**n for P, n in second.factors.items()) == second == L.ideal(second.basis)
    assert first & second <= first < first / 2 and a in first and b / 2 not in second


def test_rational_results_are_ints_and_fractions():
    L = sfl.NumberField("x^2 + 5")
    ideal = L.ideal(2, "x + 1")
    assert (L.discriminant, ideal * ideal, (ideal / 3).norm) == (-20, L.ideal(2), Fraction(2, 9))
    assert {type(n) for n in (L.discriminant, ideal.norm, L.generator.norm, L.index)} == {int}
    assert {L.generator**2 / 2: "found"}[Fraction(-5, 2)] == "found" and int(L("x^2")) == -5
    assert ideal + 0 == ideal == 1 / ideal.inverse() and ideal.is_prime()
    assert sfl.NumberField("3*x - 2").generator == Fraction(2, 3)


def test_primes_have_valuations_and_residues():
    L = sfl.NumberField("x^3 - x^2 - 2*x - 8")
    P, Q, R = L.primes_above(2)
    assert (P.below, P.e, P.f) == (2, 1, 1) and L.ideal(2) == P * Q * R
    assert {L.ideal(2, P.generator): 1}[P] == 1
    assert (P.valuation_of(P.uniformizer / 8), P.valuation_of(0)) == (-2, math.inf)
    found = L.chinese_remainder([(P, "x", 9), (Q, 1, 7), (R, 0, 0)])
    assert found - L.generator in P**9 and found - 1 in Q**7
    [inert] = L.primes_above(3)
    residue = inert.residue_of("x + 1")
    assert residue**26 == 1 and inert.lift(residue) - L("x + 1") in inert


def test_objects_pickle_and_show(notebook):
    L = sfl.NumberField("2*w^3 - 15/2", timeout=60)
    P, ideal = L.primes_above(7)[0], L.ideal("(w + 3)/5")
    for value in (L, L("1/w"), P, ideal, L.ideal(1), L.maximal_order(), L.maximal_order([2, 3])):
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy), repr(copy)) == (value, hash(value), repr(value))
        assert type(copy) is type(value) and "text/latex" in notebook(value)
    assert L._latex_() == r"\mathbb{Q}[w]/\left(4 w^{3} - 15\right)"
    assert "**1000000000000" in repr(P**10**12)


@pytest.mark.parametrize("poly", ["x^3 - x^2 - 2*x - 8", "3*x^4 - 2/5*x + 7"])
def test_sage_objects_go_in_and_out(sage, poly):
    K = sage.NumberField(sage.QQ["x"](poly), "b")
    L, b = sfl.NumberField(K), K.gen()
    assert L.to_sage().polynomial().monic().list() == K.polynomial().monic().list()
    assert L.discriminant == K.discriminant()
    assert (1 / L(b + 3)).to_sage(K) == 1 / (b + 3)
    assert sfl.NumberField(poly)(b**2) == L.generator**2
    ideal = K.ideal(30, b + 3) / 7
    assert (L.ideal(ideal) ** 2).to_sage(K) == ideal**2
    assert {P.to_sage(K): n for P, n in L.ideal(ideal).factors.items()} == dict(ideal.factor())
    assert sfl.ideal(K, ideal).norm == sfl.ideal(L, L.ideal(ideal)).norm == L.ideal(ideal).norm
    other = sage.NumberField(sage.QQ["x"]("x^3 - 2"), "b")
    for call in (lambda: L(other.gen()), lambda: L.generator.to_sage(other)):
        with pytest.raises(sfl.InvalidError, match="polynomial"):
            call()
    with pytest.raises(sfl.InvalidError, match="over Q"):
        sfl.NumberField(K.extension(K["y"]("y^2 - 11"), "c"))


def test_bad_input_is_refused(pari):
    L, M = (
        sfl.NumberField("x^2 + 5", limits=sfl.Limits(max_size_bits=10**5)),
        sfl.NumberField("x^2 + 1"),
    )
    for call in (
        lambda: sfl.NumberField("x^2 - 1"),
        lambda: sfl.NumberField(pari("x^2 + 1 + O(3^5)")),
        lambda: L.generator + M.generator,
        lambda: L.ideal(2) * M.ideal(2),
        lambda: L(pari("Mod(x, x^2 + 1)")),
        lambda: L(pari("Mod(1, 3)")),
        lambda: L(0.5),
        lambda: 1 / L(0),
        lambda: L.ideal(0),
        lambda: L.ideal(),
        lambda: L.primes_above(6),
        lambda: L.primes_above(0),
        lambda: L.chinese_remainder([(L.ideal(6), 1, 1)]),
        sfl.Ideal,
    ):
        with pytest.raises(sfl.InvalidError):
            call()
    for call in (lambda: L("x + 1") ** 10**15, lambda: (L.ideal(2) ** 10**15).norm):
        with pytest.raises(sfl.LimitError):
            call()


def test_an_unproved_discriminant_is_never_given_as_the_fields():
    L = sfl.NumberField(HARD, effort=1)
    with pytest.raises(sfl.LimitError, match="not split"):
        _ = L.discriminant
    assert L.maximal_order().unfactored == sfl.field(HARD, effort=1).unfactored != ()
    assert L.ideal(6).norm == 36
    told = pickle.loads(pickle.dumps(sfl.NumberField(HARD, effort=1, known_primes=[10**49 + 9])))
    assert told.discriminant == 4 * (10**49 + 9) * (10**50 + 151)


def test_long_work_stops():
    with pytest.raises(sfl.TimeoutError):
        sfl.NumberField(HARD, effort=50, timeout=0.5).maximal_order()
    with pytest.raises(sfl.TimeoutError):
        sfl.field(HARD, effort=50, timeout=0.1)
    L = sfl.NumberField(HARD, effort=50, timeout=60)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        L.maximal_order()
    assert L.ideal(3).norm == 9


def test_the_tasks_give_records(notebook):
    found = sfl.field([-180, 0, 1], basis=True)
    ramified = (sfl.RamifiedPrime(5, ((2, 1),)),)
    assert found == sfl.FieldAnswer(5, 12, (2, 0), ramified, ("1", "1/12*x + 1/2"))
    assert [sfl.field("x^2 - 180", at).index for at in (3, [2], [2, 3], "2,3")] == [3, 4, 12, 12]
    ideal = sfl.ideal("x^2 + 1", "(2 + x)/(6 - 3*x)", basis=True)
    assert ideal.norm == Fraction(1, 9) and len(ideal.basis) == 2
    assert [(P.prime, P.f, P.exponent) for P in ideal.primes] == [(3, 2, -1), (5, 1, -1), (5, 1, 1)]
    for answer in (found, ideal):
        assert pickle.loads(pickle.dumps(answer)) == answer and "text/latex" in notebook(answer)
