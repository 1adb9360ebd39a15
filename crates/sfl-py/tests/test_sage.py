"""Real Sage objects, in and out."""

import math
import pickle
import random

import pytest

import sfl

X = "polygen(ZZ)"
PADIC_RINGS = [
    "Qp(5, 12)",
    "Zp(2, 30, show_prec=False)",
    "Qp(5, 12, print_mode='digits')",
    "ZpCA(5, 12)",
    "ZpFM(5, 12)",
    "QpFP(5, 12)",
    "Qq(ZZ(25), 12, names='u')",
    "ZqCA(ZZ(8), 30, names='b')",
    "ZqFM(ZZ(25), 12, names='t')",
    "QqFP(ZZ(25), 12, names='a')",
    f"Qp(5, 12).extension({X}**3 - 5*{X} - 10, names='pi')",
    f"ZpCA(3, 12).extension({X}**2 - 3, names='a')",
    f"ZpFM(3, 12).extension({X}**2 - 3, names='b')",
    f"Qp(5, 12).extension({X}**2 - QQ(5)/3, names='v')",
    "(U := Qq(ZZ(9), 12, names='w')).extension(polygen(U)**2 - 3*U.gen(), names='q')",
    f"Qq(ZZ(9), 12, names='w').extension({X}**2 - 3, names='x')",
]
SERIES_RINGS = [
    "LaurentSeriesRing(GF(3), 't')",
    "PowerSeriesRing(GF(5), 'T')",
    "LaurentSeriesRing(GF(ZZ(9), 'z'), 's')",
]


def ring_of(sage, text):
    return eval(text, dict(vars(sage)))


def generators(ring):
    """Of the ring and of those below it."""
    found, level = [ring.gen()], ring
    while level.base_ring() is not level:
        level = level.base_ring()
        found.append(ring(level.gen()))
    return found


@pytest.mark.parametrize("text", PADIC_RINGS + SERIES_RINGS)
def test_factors_come_back_in_the_ring_with_true_digits(sage, text):
    ring, source = ring_of(sage, text), random.Random(text)
    pi, y = ring.gen() if text in SERIES_RINGS else ring.uniformizer(), ring["y"].gen()

    def integer():
        terms = (source.randrange(99) * g**k for g in generators(ring) for k in range(4))
        return sum(terms, ring(0))

    # Coprime mod π, the last Eisenstein; all the generators occur.
    true = [y + 1 + pi * integer(), y**2 + pi * integer() * y + pi + pi**2 * integer()]
    answer = sfl.factor(true[0] * true[1])
    assert [(found.e, found.f) for found in answer] == [(1, 1), (2, 1)]
    for found, expected in zip(answer, true, strict=True):
        assert found.precision >= 12
        assert found.poly.to_sage(y.parent()) == expected
        assert y.parent()(pickle.loads(pickle.dumps(found.poly))) == expected
    few = sfl.factor(true[0] * true[1], precision=4)[1].poly.to_sage(y.parent())
    assert all((a - b).valuation() >= 4 for a, b in zip(few.list(), true[1].list(), strict=True))
    if "FM" not in text and "FP" not in text:
        assert [c.precision_absolute() for c in few.list()[:2]] == [4, 4]


@pytest.mark.parametrize("text", [t for t in PADIC_RINGS if "FM" not in t and "FP" not in t])
def test_a_coefficient_that_is_only_an_o_limits_the_digits(sage, text):
    ring = ring_of(sage, text)
    f = ring["y"]([ring(0).add_bigoh(2), ring(1), ring(1)])
    assert [found.precision for found in sfl.factor(f)] == [2, 2]
    assert [found.precision for found in sfl.roots(f.list(), ring.prime(), 10)] == [2, 2]


@pytest.mark.parametrize("text", PADIC_RINGS)
def test_the_last_digit_of_a_coefficient_is_read_right(sage, text):
    ring, source = ring_of(sage, text), random.Random(text)
    for valuation in range(-3 * ring.is_field(), 5):
        number = sage.QQ(ring.prime()) ** valuation * source.randrange(10**30)
        [found] = sfl.factor(ring["y"]([ring(number), 1]))
        error = found.poly.to_sage(ring["y"]).monic()[0] - ring(number)
        assert error == 0 or error.valuation() >= found.precision


@pytest.mark.parametrize("text", SERIES_RINGS)
def test_series_keep_their_o(sage, text):
    ring = ring_of(sage, text)
    f = ring["y"]([ring(-1), ring(0).add_bigoh(2), ring(1)])
    assert [found.precision for found in sfl.factor(f)] == [2, 2]


def test_the_field_may_still_be_named_by_the_call(sage):
    ring = sage.Qq(sage.ZZ(25), 10, names="a")
    f = ring["x"]([1, ring(0).add_bigoh(2), 1])
    assert sfl.factor(f, 5, 10, unramified="a^2 + 4*a + 2") == sfl.factor(f, 5, 10)
    assert sfl.factor(f, 5, 10)[0].precision == 2
    g = sage.Qp(5, 10)["x"]([-5, 0, 1])
    assert [found.precision for found in sfl.roots(g, eisenstein="b^2 - 5", precision=7)] == [7, 7]


@pytest.mark.parametrize("kind", ["ZpFM", "QpFP", "ZpLC"])
@pytest.mark.filterwarnings("ignore:.*experimental")
def test_rings_that_print_no_precision_have_one(sage, kind):
    f = getattr(sage, kind)(5, 7)["x"]([1, 0, 1])
    found = sfl.roots(f, 5, 30)
    assert [(each.root, each.precision) for each in found] == [(32318, 7), (45807, 7)]


def test_endless_digits_are_cut_at_the_default_precision(sage):
    ring = sage.ZpER(5, 7)
    assert [each.root for each in sfl.roots(ring["x"]([ring(1), 0, 1]))] == [32318, 45807]


def test_the_precision_comes_from_the_object_only_with_its_prime(sage):
    f = sage.Qp(5, 50)["x"]([1, 0, 1])
    assert [sfl.factor(f)[0].precision, sfl.factor(f, 5)[0].precision] == [50, 20]
    assert sfl.factor(sage.Qp(5, 20)["x"]([5**30, 1]))[0].poly.coefficients == (5**30, 1)


def test_answers_use_the_names_of_the_object(sage):
    ring = sage.Qq(sage.ZZ(25), 2, names="u")
    z = ring["z"].gen()
    assert sfl.factor(z + ring.gen())[0].poly == "z + u"
    assert sfl.factor(ring["u"].gen() + ring["u"]([ring.gen()]))[0].poly == "u_ + u"
    ring = sage.Qq(sage.ZZ(25), 2, names="x")
    assert len(sfl.factor(ring["z"](ring.gen()))) == 0


def test_many_polynomials_over_many_fields(sage):
    rings = [sage.Qp(5, 9), sage.Qp(3, 8), sage.Qq(sage.ZZ(9), 7, names="u")]
    results = sfl.factor_many(ring["x"]([1, 0, 1]) for ring in rings)
    assert [(len(found), found[0].precision) for found in results] == [(2, 9), (1, 8), (2, 7)]
    with pytest.raises(sfl.InvalidTypeError, match="give a prime"):
        sfl.factor_many([sage.ZZ["x"].gen()])


def test_a_padic_approximation_serves(sage):
    x = sage.Qp(5, 3)["x"].gen()
    assert sfl.lift(x**2 + 1, approximation=x + 2).poly == "x + 57"


@pytest.mark.parametrize(
    ("poly", "arguments", "message"),
    [
        ("ZpFM(5)['x']([1, 0, 1])", dict(prime=7), "5-adic"),
        ("Qp(5)['x']([1, 0, 1])", dict(place="t"), "5-adic"),
        ("[Qp(5)(1), Qp(7)(1)]", {}, "both 5-adic and 7-adic"),
        ("GF(7)['x']([1, 0, 1])", dict(prime=5), "residues mod 7"),
        ("GF(7)['x']([1, 0, 1])", {}, "residues mod 7"),
        ("Zmod(25)['x']([1, 0, 1])", dict(prime=5, place="t"), "residues mod 25"),
        ("LaurentSeriesRing(GF(3), 't')['x']([1, 1])", dict(prime=5), "residues mod 3"),
        ("QQ['x']([1, 0, 1])", {}, "give a prime"),
        ("polygen(K := QuadraticField(-1, 'i')) + K.gen()", dict(prime=5), "prime ideal"),
        ("LaurentPolynomialRing(ZpFM(5), 'x').gen()", dict(prime=5), "cannot read the precision"),
        ("LazyLaurentSeriesRing(GF(3), 't').gen()", {}, "cannot read the precision"),
    ],
)
def test_objects_that_do_not_fit_the_call_are_refused(sage, poly, arguments, message):
    with pytest.raises(sfl.InvalidError, match=message):
        sfl.factor(ring_of(sage, poly), **arguments)


def test_a_prime_may_be_an_expression(sage):
    assert len(sfl.factor(sage.Qp(2**13 - 1, 5)["x"]([-1, 0, 1]), "2^13 - 1")) == 2


def test_polynomials_in_several_variables(sage):
    x, a, _ = sage.Qp(2, 9)["x, a, unused"].gens()
    [found] = sfl.factor(x**2 + a + 2, unramified="a^2 + a + 1", precision=3)
    assert found.poly == "x^2 + a + 2"


def test_an_extension_of_a_function_field(sage):
    base = sage.FunctionField(sage.GF(3), "t")
    field = base.extension(base["Y"].gen() ** 2 - base.gen(), "w")
    x, w = field["x"].gen(), field.gen()
    answer = sfl.factor(x**2 - (1 + w) ** 2, 3, place="t", extension="w^2 - t")
    assert [found.poly.to_sage(x.parent()) for found in answer] == [x + 1 + w, x - 1 - w]


@pytest.mark.parametrize("kind", ["field", "order", "quotient"])
def test_an_extension_of_a_function_field_is_the_base(sage, kind):
    base = sage.FunctionField(sage.GF(3), "t")
    t, y = base.gen(), base["Y"].gen()
    field = base.extension(y**2 - t, "w")
    rings = dict(field=field, order=field.equation_order(), quotient=y.parent().quo(y**2 - t, "w"))
    ring = rings[kind]
    expected = sfl.factor("x^2 - t", 3, place="t", extension="w^2 - t")
    assert len(expected) == 2
    for prime in (3, None):
        assert sfl.factor(ring["x"]([ring(-t), ring(0), ring(1)]), prime, place="t") == expected


def test_a_tower_over_a_function_field_keeps_every_step(sage):
    base = sage.FunctionField(sage.GF(sage.ZZ(9), "z"), "t")
    middle = base.extension(base["Y"].gen() ** 2 - base.gen(), "w")
    field = middle.extension(middle["Y"].gen() ** 2 - middle.gen(), "v")
    f = field["x"].gen() ** 4 - base.gen()
    for keys in ({}, dict(unramified="z^2 + 2*z + 2")):
        answer = sfl.factor(f, 3, place="t", **keys)
        assert len(answer) == 4
        assert math.prod(found.poly.to_sage(f.parent()) for found in answer) == f
    assert [prime.e for prime in sfl.decompose(middle, place="t").primes] == [2]


def test_a_field_stands_for_its_defining_polynomial(sage):
    field = ring_of(sage, f"NumberField({X}**3 - {X}**2 - 2*{X} - 8, 'theta')")
    above = sfl.decompose(field, 2, element=field.gen() + 1)
    assert above == sfl.decompose("theta^3 - theta^2 - 2*theta - 8", 2, element="theta + 1")
    top = ring_of(sage, f"QuadraticField(-1, 'i').extension({X}**2 - 2, 'j')")
    assert sfl.factor("x^4 + 1", 2, extension=top) == sfl.factor(
        "x^4 + 1", 2, extension=["i^2 + 1", "j^2 - 2"]
    )
    # 2 is a square in F_9, which is the residue field of Q(i) at 3.
    for prime in (3, top.base_field().ideal(3)):
        assert len(sfl.decompose(top, prime).primes) == 2


@pytest.mark.parametrize(
    "text", ["QQ", "ZZ['x']", "Qp(5)", "GF(5)", "QuadraticField(2).maximal_order()"]
)
def test_other_rings_are_no_polynomials(sage, text):
    ring = ring_of(sage, text)
    for call in (lambda: sfl.factor(ring, 5), lambda: sfl.factor("x", 5, extension=ring)):
        with pytest.raises(sfl.InvalidTypeError, match="no polynomial"):
            call()


def test_sages_numbers_do_not_repeat_our_text(sage):
    root, two = sfl.roots("x - 1", 5, unramified=2)[0].root, sage.ZZ(2)
    for operation in (lambda: two * root, lambda: root * two, lambda: two + root):
        with pytest.raises(TypeError):
            operation()
    assert root.number.to_exact() == sage.ZZ(1)


def test_rational_function_fields(sage):
    field = sage.FunctionField(sage.GF(sage.ZZ(4), "z"), "r")
    r, z, y = field.gen(), field.constant_base_field().gen(), field["y"].gen()
    answer = sfl.factor((y + z / (r + 1)) * (y + r), precision=3, place="r")
    assert [found.poly.to_sage(y.parent()) for found in answer] == [
        y + r,
        y + z * (1 + r + r**2),
    ]


@pytest.mark.parametrize(
    "field",
    [
        "QuadraticField(-1, 'i')",
        f"NumberField({X}**3 - {X}**2 - 2*{X} - 8, 'theta')",
        f"NumberField(2*{X}**2 - 3, 't')",
        f"QuadraticField(-1, 'i').extension({X}**2 - 3, 'j')",
    ],
)
@pytest.mark.parametrize("p", [2, 3, 5])
def test_a_number_field_with_a_prime_ideal(sage, field, p):
    field = ring_of(sage, field)
    x = field["x"].gen()
    for prime in field.primes_above(p):
        pi = field.uniformizer(prime)
        f = (x**2 + x + pi) * (x**2 - pi * (1 + 2 * p * field.gen()))
        answer = sfl.factor(f, prime, 6)
        assert [found.e for found in answer] == [1, 1, 2]
        product = math.prod(found.poly.to_sage(x.parent()) for found in answer)
        assert all(c.valuation(prime) >= 6 for c in (product - f).coefficients())


def test_ideals_that_name_no_field_are_refused(sage):
    field, other = sage.QuadraticField(-1, "i"), sage.QuadraticField(2, "s")
    assert sfl.factor("x^2 + 1", sage.ZZ.ideal(5)) == sfl.factor("x^2 + 1", 5)
    with pytest.raises(sfl.InvalidError, match="not a non-zero prime"):
        sfl.factor("x", field.ideal(5))
    with pytest.raises(sfl.InvalidError, match="own number field"):
        sfl.factor(other["x"].gen(), field.ideal(3))
    with pytest.raises(sfl.InvalidError, match="whole field"):
        sfl.factor("x", field.ideal(3), unramified=2)


@pytest.mark.parametrize(
    ("poly", "prime", "keys", "ring", "ramification"),
    [
        ("3*x^2 + x + 1", 3, {}, "Qp(3, 30)", 1),
        ("x^2 + 1", 5, {}, f"Qp(5, 30).extension({X}**2 - 5, names='s')", 2),
        ("x^2 + 1", 3, dict(unramified="a^2 + 1"), "Qq(ZZ(9), 30, names='u')", 1),
        ("x^2 + 1", 5, dict(extension="i^2 + 1", at="i - 2"), "Qp(5, 30)", 1),
        ("x^2 + 1", 5, dict(extension="i^2 + 1", at="i + 2"), "Qp(5, 30)", 1),
        (
            "x^2 + 1",
            2,
            dict(extension="w^2 + 9/4"),
            f"Zp(2, 30).extension({X}**2 + 2*{X} + 2, names='s')",
            1,
        ),
        ("x^2 + 1", 3, dict(place="t^2 + 1"), "LaurentSeriesRing(GF(ZZ(9), 'z'), 'u')", 1),
        ("x^2 - 2", 7, dict(place="1/t"), "LaurentSeriesRing(GF(7), 'u')", 1),
    ],
)
def test_factors_multiply_back_in_a_ring_with_other_generators(
    sage, poly, prime, keys, ring, ramification
):
    ring = ring_of(sage, ring)["x"]
    found = [g.poly.to_sage(ring) for g in sfl.factor(poly, prime, 9, **keys)]
    assert len(found) == 2
    assert math.prod(found) == ring(sage.ZZ["x"](poly))
    assert {g[0].precision_absolute() for g in found} == {9 * ramification}


@pytest.mark.parametrize(
    ("keys", "uniformizer", "order"),
    [
        (dict(place="t"), "t", 3),
        (dict(place="t + 1"), "(t + 1)", 3),
        (dict(place="1/t"), "(1/t)", 3),
        (dict(place="t^2 + 1"), "(t^2 + 1)", 9),
        (dict(place="t - a", unramified="a^2 + 1"), "(t - a)", 9),
        (dict(place="t", eisenstein="b^2 + t*b - t"), "b", 3),
        (dict(place="t^2 + 1", eisenstein="b^3 - t^2 - 1"), "b", 9),
    ],
)
def test_the_variable_of_a_series_ring_is_the_uniformizer(sage, keys, uniformizer, order):
    ring = sage.LaurentSeriesRing(sage.GF(sage.ZZ(order), "z"), "u")
    roots = sfl.roots(f"{uniformizer}^4*x^2 - 1 - {uniformizer}", 3, 40, **keys)
    u, series = ring.gen(), [found.root.to_sage(ring) for found in roots]
    assert [each.precision_absolute() for each in series] == [40, 40]
    assert all((u**4 * each**2 - 1 - u).valuation() >= 42 for each in series)
    factors = sfl.factor(f"{uniformizer}^4*x^2 - 1 - {uniformizer}", 3, 1, **keys)
    assert factors[0].poly.to_sage(ring["x"])[1] == u**2 != 0


@pytest.mark.parametrize(
    ("keys", "ring"),
    [
        ({}, "Qp(7)['x']"),
        ({}, "GF(5)['x']"),
        ({}, "LaurentSeriesRing(GF(5), 't')['x']"),
        ({}, "Qp(5)"),
        (dict(unramified="a^2 + 2"), "Qp(5)['x']"),
        (dict(eisenstein="b^2 - 5"), f"Qp(5).extension({X}**2 - 10, names='b')['x']"),
        (dict(place="t"), "Qp(5)['x']"),
        (dict(place="t^2 + 2"), "LaurentSeriesRing(GF(5), 't')['x']"),
    ],
)
def test_a_ring_that_does_not_hold_the_field_is_refused(sage, keys, ring):
    with pytest.raises(sfl.InvalidError):
        sfl.factor("x + 1", 5, **keys)[0].poly.to_sage(ring_of(sage, ring))


def test_long_coefficients_pass_the_cap_on_decimal_conversion(sage):
    ring = sage.Qq(sage.ZZ(9), 10_000, names="u")["x"]
    f = ring([1, 0, 1])
    assert math.prod(found.poly.to_sage(ring) for found in sfl.factor(f)) == f


def test_sages_own_factors_are_verified(sage):
    f = sage.ZZ["x"]([-7, 12, -2, 0, 1])
    assert sfl.verify(f, 5, answer=f.factor_padic(5, 10))
    assert not sfl.verify("x^2 + 2", 5, answer=f.parent().one().factor())
    assert not sfl.verify(f + 5**9, 5, answer=f.factor_padic(5, 10))
