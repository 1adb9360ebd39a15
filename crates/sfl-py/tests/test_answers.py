import doctest
import importlib
import inspect
import itertools
import json
import math
import operator
import pickle
import re
from fractions import Fraction
from pathlib import Path

import pytest

import sfl

JOBS = [
    dict(task="factor", poly="x^4 - 2*x^2 + 12*x - 7", prime=5, precision=10),
    dict(task="factor", poly="(y^2 + 2*y + 4)^2 + 32", prime=2),
    dict(task="factor", poly="(3*x - 1)^2*(x^2 + 1)/6", prime=3, precision=50),
    dict(task="factor", poly="(1 + O(5^9))*x^2 - 25 + O(5^10)", prime=5),
    dict(task="factor", poly="x^3 - a", prime=2, unramified="a^2 + a + 1"),
    dict(task="factor", poly="x^2 + x + b", prime=2, eisenstein="b^2 + 2"),
    dict(task="factor", poly="x^49 - t*x^7 - t", prime=7, place="t"),
    dict(task="factor", poly="x^2 - t^2 - 1", prime=3, place="1/t"),
    dict(task="roots", poly="(4*x^2 - 1)*(x - 3)^2", prime=2),
    dict(task="roots", poly="x^2 + 1", prime=3, place="t^2 + 1"),
    dict(task="roots", poly="x^2 + 1", prime="2^61 - 1"),
    dict(task="decompose", poly="x^3 - x^2 - 2*x - 8", prime=2, element="x + 1", basis=True),
    dict(task="decompose", poly="x^2 - t^3", prime=5, place="t", basis=True),
    dict(task="decompose", poly="x^3 - x^2 - 2*x - 8", prime=2, generators=False),
    dict(task="decompose", poly="x^2 - 2 + O(2^9)", prime=2),
    dict(task="factor", poly="(x^2 + O(3^4))*(x - 1)", prime=3, partial=True),
    dict(task="factor", poly="x^2 + 1", prime=5, partial=True),
    dict(task="roots", poly="(x^2 + O(3^4))*(x - 1)", prime=3, partial=True),
    dict(task="congruence", poly="x^2 - 1", prime=2, precision=12),
    dict(task="congruence", poly="x^2", prime=3, precision=90, place="t"),
    dict(task="explain", poly="(x^2 + 2*x + 4)^2 + 32", prime=2),
    dict(task="explain", poly="x^3 - 9 + O(3^9)", prime=3),
    dict(task="verify", poly="x^2 - 17", prime=2, precision=5, answer="(x + 7)*(x + 25)"),
    dict(task="identify", poly="(x^4 - 5)*(x^6 + 2*x + 2)*(x - 1)", prime=2),
    dict(task="identify", poly="(x^2 - t)*(x^2 + t*x + t)", prime=2, place="t"),
    dict(task="factor", poly="x^4 + 1", prime=7, unramified=2),
    dict(task="factor", poly="x^4 - t", prime=3, unramified="t^2 + 2*t + 2"),
    dict(task="roots", poly="y^2 - x^2*(1 + x)", prime=5, place="x"),
    dict(task="factor", poly="x^2 - i - 2", prime=5, extension="i^2 + 1", at="i - 2"),
    dict(task="roots", poly="x^2 + 6", prime=2, extension=["i^2 + 1", "s^2 - 6"]),
    dict(task="congruence", poly="x^2 - 1", modulus=360),
    dict(task="congruence", poly="x^2", modulus="6^20"),
    dict(task="slopes", poly="x*(x^3 + 7*x^2 + 5*x + 625)", prime=5),
    dict(task="factor", poly=[1, 0, 1], prime=[2, 3, 5]),
    dict(task="roots", poly="x^2 - a", prime="3, 7", unramified=2),
    dict(task="decompose", poly="x^2 + 5", prime=[2, 3]),
    dict(task="identify", poly="x^4 + 2", prime=[2, 3]),
    dict(task="explain", poly="x^4 + 2", prime=[2, 3]),
]


def run(job):
    job = dict(job)
    return getattr(sfl, job.pop("task"))(**job)


def assert_agrees(ours, printed):
    if isinstance(printed, dict):
        for key, value in printed.items():
            assert_agrees(getattr(ours, key), value)
    elif isinstance(printed, list):
        for item, value in zip(ours, printed, strict=True):
            assert_agrees(item, value)
    else:
        assert (str(ours) if isinstance(printed, str) else ours) == printed


@pytest.mark.parametrize("job", JOBS)
def test_attributes_are_the_keys_of_the_command(job, command):
    [line] = command("-", text=json.dumps(job))
    assert_agrees(run(job), json.loads(line))


@pytest.mark.parametrize("job", JOBS)
def test_answers_survive_pickling(job):
    answer = run(job)
    stored = pickle.dumps(answer)
    assert pickle.loads(stored) == answer
    assert b"sfl._" not in stored
    assert hash(pickle.loads(stored)) == hash(answer)


def test_coefficients_survive_pickling():
    poly = sfl.factor("x + a*t + 1", 2, unramified="a^2 + a + 1", place="t")[0].poly
    constant, lead = pickle.loads(pickle.dumps(poly)).coefficients
    assert (constant, constant.numerator, constant.denominator) == ("a*t + 1", (1, 0, 0, 1), (1,))
    assert isinstance(lead, sfl.Element)


def test_values_act_as_text_only_beside_a_plain_string():
    one, two = (found.root for found in sfl.roots("(x - 1)*(x - 2)", 5, unramified=2))
    poly = sfl.factor("x + 1", 5)[0].poly
    for ours, other in itertools.product((one, poly), (two, poly, 2, Fraction(1, 2), 0.5)):
        for operation in (operator.add, operator.iadd, operator.mul, operator.imul):
            for pair in ((ours, other), (other, ours)):
                with pytest.raises(sfl.InvalidTypeError, match="no arithmetic"):
                    operation(*pair)
        for operation in (operator.sub, operator.truediv, operator.mod, operator.pow):
            with pytest.raises(TypeError):
                operation(ours, other)
    assert ("(" + poly + ")*" + two, one + "0", "".join([one, two])) == ("(x + 1)*2", "10", "12")
    assert {one: "found"}["1"] == "found"


def test_a_constant_is_text_and_its_number_is_a_number():
    one = sfl.factor("x - 1", 2, unramified=2).content
    assert (one == "1", hash(one) == hash("1"), one == 1) == (True, True, False)
    assert (one.number == 1, hash(one.number) == hash(1)) == (True, True)


def test_numbers_over_q_p_are_ints_and_fractions():
    assert [root.root for root in sfl.roots("4*x^2 - 1", 2, 2)] == [Fraction(1, 2), Fraction(7, 2)]
    assert sfl.factor("-(x + 2)*2^70/3", 5).content == Fraction(-(2**70), 3)
    basis = sfl.decompose("x^2 - 5", 2, basis=True).basis
    assert basis[1].coefficients == (Fraction(1, 2), Fraction(1, 2))


def test_integers_pass_the_cap_on_decimal_conversion():
    constant, modulus = -(3**20000), 13**10000
    found = sfl.roots([constant, 0, 1], 13, 10000)
    assert {root.root for root in found} == {3**10000, modulus - 3**10000}
    assert "<int of 15850 bits>" in repr(found)
    factors = sfl.factor([constant, 0, 1], 13, 10000)
    assert factors[0].poly.coefficients == (3**10000, 1)
    assert len(repr(factors)) < 1500


def test_infinite_valuations():
    assert sfl.decompose("x^2 + 1", 5, element=0).primes[0].valuation == math.inf
    assert sfl.decompose("x^2 + 1", 5).primes[0].valuation is None
    assert sfl.decompose("x^2 + t", 2, place="t").discriminant_valuation == math.inf


@pytest.mark.parametrize(
    ("call", "error", "kind"),
    [
        (lambda: sfl.factor("x^2 + 1.5", 5), sfl.ParseError, "parse"),
        (lambda: sfl.factor("x + \ud800", 5), sfl.ParseError, "parse"),
        (lambda: sfl.factor("x", 15), sfl.InvalidError, "invalid"),
        (lambda: sfl.factor("x", 5, -1), sfl.InvalidError, "invalid"),
        (lambda: sfl.factor("x", 5, timeout=math.nan), sfl.InvalidError, "invalid"),
        (lambda: sfl.factor("x", None), sfl.InvalidTypeError, "invalid"),
        (lambda: sfl.factor("x", 5, 2.5), sfl.InvalidTypeError, "invalid"),
        (lambda: sfl.factor_many("x + 1", 5), sfl.InvalidTypeError, "invalid"),
        (lambda: sfl.factor_many(["x"], 5, jobs=0), sfl.InvalidError, "invalid"),
        (lambda: sfl.lift("x", 5, approximation=None), sfl.InvalidError, "invalid"),
        (lambda: sfl.factor("x", 5, 2**64), sfl.LimitError, "limit"),
        (lambda: sfl.factor("x^3", 5, limits=sfl.Limits(max_degree=2)), sfl.LimitError, "limit"),
        (lambda: sfl.factor("x^2 + O(3^20)", 3), sfl.PrecisionError, "precision"),
        (lambda: sfl.factor("x^500 + x + 1", 101, 5000, timeout=1e-3), sfl.TimeoutError, "timeout"),
    ],
)
def test_errors_are_typed_and_survive_pickling(call, error, kind):
    with pytest.raises(error) as raised:
        call()
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), copy.kind) == (error, kind)
    assert (copy.message, copy.position) == (str(raised.value), raised.value.position)


def test_a_parse_error_has_its_position():
    assert sfl.factor_many(["x + y"], 5)[0].position == 5


@pytest.mark.parametrize("jobs", [None, 1, 3])
def test_factor_many_keeps_order_and_failures(jobs):
    polys = [[a, 3, 0, 1] for a in range(300)]
    results = sfl.factor_many(iter([[1.5], *polys, "0"]), 3, 7, jobs=jobs)
    assert results[1:-1] == [sfl.factor(poly, 3, 7) for poly in polys]
    assert (type(results[0]), type(results[-1])) == (sfl.InvalidTypeError, sfl.InvalidError)


def test_the_examples_in_the_docs(sage):
    runner, package = doctest.DocTestRunner(), Path(__file__).parents[1]
    preparse = importlib.import_module("sage.repl.preparse").preparse
    for page in (package.parents[1] / "docs" / "python.md", package / "README.md"):
        text = page.read_text("utf-8").replace("```", "")
        text = re.sub("^sage: (.*)", lambda line: ">>> " + preparse(line[1]), text, flags=re.M)
        examples = doctest.DocTestParser().get_doctest(text, dict(vars(sage)), "", str(page), 0)
        runner.run(examples)
    for function in filter(inspect.isfunction, vars(sfl).values()):
        runner.run(doctest.DocTestFinder().find(function)[0])
    assert runner.failures == 0
    assert runner.tries > 10
