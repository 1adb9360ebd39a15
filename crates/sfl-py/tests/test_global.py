"""Exact factors and roots over Q and number fields."""

import pickle
from fractions import Fraction

import pytest

import sfl


def test_factors_over_q(sage, pari, notebook):
    poly = sage.QQ["y"]("-3/4*(y^8 - 16)*(2*y - 1)^2")
    found = pickle.loads(pickle.dumps(sfl.factor(poly, global_=True)))
    assert (found.content, found.to_sage(poly.parent()).prod()) == (Fraction(-3, 4), poly)
    assert sorted(g.coefficients for g in found) == sorted(
        tuple(g.numerator()) for g, _ in poly.factor()
    )
    assert set(map(str, found.to_pari()[0])) == set(map(str, pari(str(poly)).factor()[0]))
    assert "multiplicity" in notebook(found)["text/latex"]
    first, second = sfl.factor_many([[4, 0, 0, 0, 1], "0"], global_=True)
    assert (first, second.kind) == (sfl.factor([4, 0, 0, 0, 1], global_=True), "invalid")
    assert [(r.root, r.multiplicity) for r in sfl.roots(poly, global_=True)] == [(0.5, 2)]


def test_a_number_field_comes_from_the_coefficients(sage, notebook):
    field = sage.NumberField(sage.QQ["x"]("x^4 + 1"), "z")
    poly = field["t"]("z*(t^4 - 4)*(t^2 - z)")
    assert set(sfl.factor(poly, global_=True).to_sage(poly.parent())) == set(poly.factor())
    roots = sfl.roots(poly, global_=True)
    assert set(roots.to_sage(field)) == set(poly.roots())
    assert roots == sfl.roots("(t^4 - 4)*(t^2 - z)", global_=True, extension="z^4 + 1")
    assert "z^{3}" in notebook(roots)["text/latex"]
    with pytest.raises(sfl.InvalidError, match="generator"):
        roots.to_sage(sage.QQ)


@pytest.mark.parametrize("keys", [dict(prime=5), dict(field=sfl.LocalField(5)), dict(place="t")])
def test_global_takes_no_local_field(keys):
    with pytest.raises(sfl.InvalidError, match="global"):
        sfl.factor([1, 0, 1], global_=True, **keys)
