"""Whole answers in Sage and in cypari2."""

import pickle
import random

import pytest

import sfl


@pytest.mark.parametrize("prime", [2, 5, 2**70 + 25])
def test_factors_and_roots_are_those_of_pari(pari, prime):
    # PARI's last digits can be wrong, so it computes more.
    source, cut = random.Random(1), pari(f"v -> apply(c -> c + O({prime}^9), v)")
    for variable in "x" * 10 + "yz":
        poly = pari.Polrev([*(source.randint(-99, 99) for _ in range(6)), 1], variable)
        poly *= pari.Polrev([3, 1], variable) ** 2
        answer, theirs = sfl.factor(poly, prime, 9), poly.factorpadic(prime, 40)
        ours = answer.to_pari()
        assert sorted(map(str, ours.mattranspose())) == sorted(
            f"[{cut(g)}, {m}]~" for g, m in theirs.mattranspose()
        )
        assert str(pickle.loads(pickle.dumps(answer)).to_pari()) == str(ours)
        roots = sfl.roots(poly, prime, 9).to_pari()
        assert sorted(map(str, roots)) == sorted(map(str, cut(poly.polrootspadic(prime, 40))))
        assert roots.type() == "t_COL"


@pytest.mark.parametrize("poly", ["7", "x", "3*x - 1", "(9*x^2 + 1)/5"])
def test_both_ways_to_pari_agree(pari, poly):
    answer = sfl.factor(poly, 3, 4)
    first = answer.to_pari()
    assert list(first.matsize()) == [len(answer), 2]
    assert (str(first), first.type()) == (str(answer.to_pari()), "t_MAT")


@pytest.mark.parametrize(
    ("keys", "is_ball"),
    [
        (dict(unramified=2), True),
        (dict(eisenstein="theta^3 - 3"), True),
        (dict(unramified="y^2 + 1", eisenstein="b^2 - 3*y"), True),
        (dict(place="t", unramified=2), True),
        (dict(place="t + 1"), False),
        (dict(extension="w^2 - 27"), False),
    ],
)
def test_other_fields_go_to_pari_and_back(pari, keys, is_ball):
    field = sfl.LocalField(3, **keys)
    unit = sum(field.generators.values(), field(0)) * field.uniformizer + 1
    answer = sfl.roots([-unit, 0, 1], precision=7)
    for root, theirs in zip(answer, answer.to_pari(), strict=True):
        assert field(theirs) == (root.number if is_ball else root.number.to_exact())
    factors = sfl.factor([-unit, 0, 1], precision=7).to_pari()
    assert [str(g.variable()) for g in factors[0]] == ["x", "x"]
    if is_ball:
        assert factors.factorback() == pari("x^2") - unit.to_pari()


@pytest.mark.parametrize("ring", ["Qp(5, 9)", "Qq(ZZ(25), 9, names='u')", "GF(5)[['t']]"])
def test_whole_answers_go_to_sage(sage, ring):
    base = eval(ring, dict(vars(sage))).fraction_field()
    x = base["x"].gen()
    poly = 3 * (x**2 + 1) * (x**2 - 2) * (x - base.gen() - 1)
    answer = sfl.factor(poly, precision=6).to_sage(x.parent())
    assert (answer.prod(), answer.unit()) == (poly, 3)
    roots = sfl.roots(poly, precision=6).to_sage(base)
    assert len(roots) == sum(g.degree() == 1 for g, _ in answer) >= 3
    assert all((poly(root), root.precision_absolute(), m) == (0, 6, 1) for root, m in roots)


def test_factors_with_the_same_digits_stay_apart(sage):
    ring = sage.Qp(2, 9)["x"]
    assert [m for _, m in sfl.factor("(x - 1)*(x - 1025)", 2, 3).to_sage(ring)] == [1, 1]


def test_classes_become_balls(sage, pari):
    answer = sfl.congruence("x^2 - 1", 2, 12)
    assert [ball.precision_absolute() for ball in answer.to_sage(sage.Zp(2))] == [11, 11]
    assert str(answer.to_pari()) == str(pari("[1 + O(2^11), -1 + O(2^11)]~"))


@pytest.mark.parametrize("task", [sfl.factor, sfl.roots])
def test_a_partial_answer_is_not_converted(pari, task):
    with pytest.raises(sfl.InvalidError, match="partial"):
        task("(x^2 + O(3^4))*(x - 1)", 3, partial=True).to_pari()


def test_a_generator_named_x_or_y_is_not_the_variable(sage, pari):
    for name in "xy":
        base = sage.Qq(sage.ZZ(27), 5, names=name)
        t, generator = base["t"].gen(), base.gen()
        assert sfl.roots(t + generator**2).to_sage(base) == [(-(generator**2), 1)]
        assert len(sfl.factor(t.parent()(generator**2))) == 0
    [root] = sfl.roots(pari("x + Mod(y^2, y^3 - 2)"), 2, 5)
    assert root.number == root.number.field("-y^2", 5)
