"""Fields, numbers and residues as objects."""

import copy
import math
import operator
import pickle
import random
from fractions import Fraction

import pytest

import sfl

FIELDS = [
    dict(prime=5),
    dict(prime=3, unramified=2),
    dict(prime=2, unramified="u^2 + u + 1", eisenstein="q^3 - 2*u"),
    dict(prime=5, extension="i^2 + 1", at="i - 2"),
    dict(prime=2, extension=["i^2 + 1", "s^2 - 6"]),
    dict(prime=3, place="t"),
    dict(prime=2, place="1/t", unramified=2),
    dict(prime=3, place="t^2 + 1", extension="w^2 - t^2 - 1"),
]
OPERATORS = [operator.add, operator.sub, operator.mul, operator.truediv]


def stored(value):
    data = pickle.dumps(value)
    assert b"sfl._" not in data
    return pickle.loads(data)


@pytest.mark.parametrize(
    ("keys", "ring"),
    [
        (dict(prime=2), "Qp(2, 80)"),
        (dict(prime=5, unramified="u^2 + 4*u + 2"), "Qq(ZZ(25), 80, names='u')"),
        (dict(prime=5, eisenstein="q^3 - 5"), "Qp(5, 80).extension(polygen(ZZ)**3 - 5, names='q')"),
    ],
)
def test_arithmetic_agrees_with_sage(sage, keys, ring):
    field, ring, source = sfl.LocalField(**keys), eval(ring, dict(vars(sage))), random.Random(1)

    def same(ours, theirs):
        assert (ours.to_sage(ring), ours.precision()) == (theirs, theirs.precision_absolute())
        assert field(theirs) == ours

    def draw():
        unit = 1 + ring.uniformizer() * sum(
            source.randrange(10**9) * ring.gen() ** i for i in range(3)
        )
        return (unit * source.choice([1, -1, 3]) << source.randint(-3, 3)).add_bigoh(
            source.randint(9, 20)
        )

    for _ in range(10):
        a, b = draw(), draw()
        x, y = field(a), field(b)
        for operation in OPERATORS:
            same(operation(x, y), operation(a, b))
            same(operation(7, x), operation(7, a))
            same(operation(x, Fraction(2, 5)), operation(a, sage.QQ((2, 5))))
        same(x**-7, a**-7)
        same(-x.unit_part(), -a.unit_part())
        assert (x.valuation(), x.relative_precision()) == (a.valuation(), a.precision_relative())
        assert (x * x).sqrt().to_sage(ring) in (a, -a)
        assert (x**7).nth_root(7) == x
        assert x.log().to_sage(ring) == a.log(p_branch=0)
        assert x.teichmuller().to_sage(ring) == ring.teichmuller(a.unit_part())
        same((x * field.prime**6).exp(), (a * field.prime**6).exp())
        if field.degree > 1:
            base = ring.base_ring()
            assert (x.norm().to_sage(base), x.trace().to_sage(base)) == (a.norm(), a.trace())
            assert x.norm().field == sfl.LocalField(field.prime)


@pytest.mark.parametrize("keys", FIELDS)
def test_every_task_takes_a_field(keys):
    field, poly = sfl.LocalField(**keys), "(y^2 + y + 1)*(y - 1/7)"
    tasks = [sfl.factor, sfl.roots, sfl.congruence, sfl.decompose, sfl.identify]
    for task in tasks:
        own = "y^3 - y + 1" if task is sfl.decompose else poly
        assert task(own, precision=5, field=field) == task(own, precision=5, **keys)
    answer = sfl.factor(poly, field, 5)
    assert sfl.factor_many([poly, [1, 1]], precision=5, field=stored(field))[0] == answer
    assert sfl.verify(poly, answer=answer, field=field)
    assert sfl.lift("y + 1", approximation="y + 1", field=field).degree == 1
    assert str(sfl.explain(poly, field=field)) == str(sfl.explain(poly, **keys))
    found = stored(sfl.identify("y + 1", field=field)[0])
    assert found.is_isomorphic(found)


@pytest.mark.parametrize("keys", FIELDS)
def test_objects_survive_pickling(keys):
    field = sfl.LocalField(**keys)
    exact = sum(field.generators.values(), field(1)) / field.uniformizer**2
    ball = exact.with_precision(9)
    residue = ball.unit_part().residue()
    for value in (field, exact, ball, field(0, -3), residue):
        for again in (stored(value), copy.deepcopy(value)):
            assert (again, hash(again), repr(again)) == (value, hash(value), repr(value))
    assert stored(ball) - exact == field(0, 9)
    assert eval(repr(field), vars(sfl)) == field
    assert field(repr(ball)) == field(ball.to_series()) == ball
    assert field.representative(stored(residue)).residue() == residue == ball.digits()[0]


@pytest.mark.parametrize("keys", FIELDS)
def test_a_root_is_a_number(keys):
    field = sfl.LocalField(**keys)
    value = sum(field.generators.values(), field(7)) / field.uniformizer
    for answer in (sfl.roots([-value, 1], precision=6), sfl.roots(f"z - ({value})", **keys)):
        [root] = stored(answer)
        assert root.number == value.with_precision(root.precision) == field(root)
    [found] = sfl.factor([field.uniformizer.with_precision(8), 1], precision=20)
    assert found.poly.numbers == (field(field.uniformizer, 8), 1)


def test_numbers_keep_their_precision_in_a_task():
    field = sfl.LocalField(5, eisenstein="b^2 - 5")
    assert [root.precision for root in sfl.roots([field(1, 50), 0, 1])] == [50, 50]
    lower = [sfl.LocalField(5)(1, 3), 0, 1]
    assert [root.precision for root in sfl.roots(lower, field=field)] == [6, 6]
    for arguments in (dict(prime=7), dict(prime=5), dict(prime=5, eisenstein="b^2 - 10")):
        with pytest.raises(sfl.InvalidError, match="does not lie in"):
            sfl.roots([field(1, 9), 0, 1], **arguments)
    with pytest.raises(sfl.InvalidError, match="does not lie in"):
        sfl.lift("x^2 + 1", 13, approximation=[sfl.LocalField(5)(5, 1), 1])


@pytest.mark.parametrize("keys", FIELDS)
def test_numbers_count_in_a_field_that_is_built_on_theirs(keys):
    field = sfl.LocalField(**keys)
    above = sfl.factor([-field.uniformizer, *[0] * 6, 1])[0].field()
    ball = field.uniformizer.with_precision(3)
    assert above(ball).precision() == 21
    for poly in ([-ball, 1], [-ball, above(1)]):
        assert sfl.roots(poly, precision=30, field=above)[0].number == above(ball)
    assert sfl.roots([-ball, above(1)])[0].number == above(ball)


def test_a_factor_gives_a_new_base():
    [found] = stored(sfl.factor("x^3 - 2", 2))
    cubic = found.field("r")
    assert (cubic.e, cubic.f, list(cubic.generators)) == (3, 1, ["r"])
    linear, quadratic = sfl.factor("x^3 - 2", field=cubic)
    splitting = stored(quadratic.field("s"))
    roots = [root.number for root in sfl.roots("x^3 - 2", field=splitting)]
    assert (splitting.degree, len(roots)) == (6, 3)
    assert all(2 in root**3 for root in roots)
    assert sum(0 in root + linear.poly.numbers[0] for root in roots) == 1
    assert splitting(sfl.LocalField(2)(1, 4)).precision() == 12


@pytest.mark.parametrize(
    ("poly", "digits"), [("x^2 - 3*2^19", 20), ("x^2 - 6", 2), ("x^2 - 32", 3)]
)
def test_digits_that_do_not_prove_a_field_are_refused(poly, digits):
    with pytest.raises(sfl.PrecisionError, match="higher precision"):
        sfl.factor(poly, 2, digits)[0].field()
    assert sfl.factor(poly, 2, 60)[0].field().e == 2


def test_frobenius_and_embeddings(sage):
    small, large = (sfl.LocalField(3, unramified=degree) for degree in (2, 4))
    ring, x = sage.Qq(sage.ZZ(81), 9, names="a"), large("a^3 + 5*a + 1", 9)
    assert x.frobenius().to_sage(ring) == x.to_sage(ring).frobenius()
    assert x.frobenius(-1).frobenius() == x != x.frobenius(2)
    a = small("a", 9)
    assert (large(a * a), large(a).frobenius(2)) == (large(a) ** 2, large(a))
    with pytest.raises(sfl.InvalidError):
        small(x)


def test_equality_and_hashes_fit_those_of_ints():
    field = sfl.LocalField(5, unramified=2)
    assert {field(2), 2, field("1/3"), Fraction(1, 3)} == {2, Fraction(1, 3)}
    assert field(2) == sfl.LocalField(5)(2) != field(2, 9)
    assert field(1, 1) == field(6, 1) != 1
    assert (6 in field(1, 1), field(1, 1) in field(1, 2), 2 in field(1, 1)) == (True, False, False)
    assert (field(0).valuation(), field(0, 3).valuation()) == (math.inf, None)
    assert (bool(field(25, 2)), int(field(-1, 2)), field("a").to_fraction()) == (False, 24, None)
    z = field("a").residue()
    assert {z**24, 1} == {1}
    assert (z**6 == 2, z / z - 1, z * z**-1, z.degree) == (True, 0, 1, 2)
    assert z.minimal_polynomial() == "x^2 + 4*x + 2"


def test_bad_input_is_refused():
    field, other = sfl.LocalField(5), sfl.LocalField(7)
    for error, call in [
        (sfl.InvalidError, lambda: sfl.LocalField(6)),
        (sfl.InvalidTypeError, lambda: sfl.LocalField(None)),
        (sfl.InvalidError, lambda: field(1) + other(1)),
        (sfl.InvalidError, lambda: field(1) / 0),
        (sfl.InvalidError, lambda: field(2, 5).sqrt()),
        (sfl.InvalidError, lambda: field(2).log()),
        (sfl.InvalidError, lambda: field("1/5").residue()),
        (sfl.InvalidError, lambda: field(5).residue() ** -1),
        (sfl.InvalidError, lambda: field.representative(other(1).residue())),
        (sfl.InvalidError, lambda: sfl.factor("x", 5, field=field)),
        (sfl.InvalidError, lambda: sfl.factor("x", field=field, unramified=2)),
        (sfl.InvalidError, lambda: sfl.factor("x^2 - 5", 5)[0].field("2")),
        (sfl.InvalidTypeError, lambda: sfl.factor("x", field=5)),
        (sfl.InvalidTypeError, lambda: field(0.5)),
        (sfl.InvalidTypeError, lambda: field(2) ** 0.5),
        (TypeError, lambda: field(2) + 0.5),
        (sfl.ParseError, lambda: field("a + 1")),
        (sfl.PrecisionError, lambda: field(1) / field(0, 3)),
        (sfl.LimitError, lambda: field(2) ** 10**30),
        (sfl.LimitError, lambda: field(2, 10**30)),
        (sfl.LimitError, lambda: sfl.LocalField(5, limits=sfl.Limits(max_size_bits=99))(2, 999)),
        (sfl.TimeoutError, lambda: sfl.LocalField(5, timeout=0.05)(5, 10**6).exp()),
    ]:
        with pytest.raises(error):
            call()


def test_a_long_operation_moves_to_another_thread():
    x = sfl.LocalField(5)(5, 10**4)
    assert x.exp().log() == x


def test_objects_show_as_latex(notebook):
    field = sfl.LocalField(5, extension="i^2 + 1", at="i - 2")
    assert r"\mathbb{Q}_{5}(i),\quad i^{2} + 1 = 0" in notebook(field)["text/latex"]
    assert r"2 + O\left(5^{3}\right)" in notebook(field(2, 3))["text/latex"]
    residue = sfl.LocalField(2, unramified=2)("a").residue()
    assert "z_{0}" in notebook(residue)["text/latex"]
