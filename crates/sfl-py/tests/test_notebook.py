"""What a notebook shows."""

import pickle
import xml.etree.ElementTree as xml

import pytest
from test_answers import JOBS, run

import sfl


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("x^12 - 3*x + 1", "x^{12} - 3 x + 1"),
        ("-1/2*theta^2 + (a + 1)/t^3", r"- \frac{1}{2} \theta^{2} + \frac{a + 1}{t^{3}}"),
        ("(1 + O(5^-2))*x1", r"\left(1 + O\left(5^{-2}\right)\right) x_{1}"),
        ("_a*my_pi", r"\mathit{\_a} \mathit{my\_pi}"),
        ("input + def", r"\mathit{input} + \mathit{def}"),
    ],
)
def test_polynomials(notebook, text, latex):
    assert notebook(sfl.Polynomial(text, ()))["text/latex"] == rf"$\displaystyle {latex}$"


@pytest.mark.parametrize("text", [r"x$ <b>\href{a}{b}", "x^y", "x +", "", "(" * 5000, "x^"])
def test_other_text_stays_plain(notebook, text):
    assert set(notebook(sfl.Polynomial(text, ()))) == {"text/plain"}


def test_answers_show_their_modulus(notebook):
    roots = sfl.roots("(2*x - 1)^2", 2, 3)
    assert notebook(roots)["text/latex"] == (
        r"$\displaystyle \begin{array}{lll} \frac{1}{2} & \quad \bmod 2^{3} & \quad "
        r"\text{multiplicity } 2 \end{array}$"
    )
    assert r"\bmod 2^{3}" in notebook(pickle.loads(pickle.dumps(roots)))["text/latex"]
    factors = sfl.factor("2*x + 2", 3, 4, place="t^2 + 1")
    assert r"\bmod \left(t^{2} + 1\right)^{4}" in notebook(factors)["text/latex"]
    assert r"2 & \quad \text{content}" in notebook(factors)["text/latex"]


@pytest.mark.parametrize("job", [job for job in JOBS if job["task"] not in ("explain", "verify")])
def test_every_answer_is_typeset(notebook, job):
    latex = notebook(run(job))["text/latex"]
    assert latex.count("{") == latex.count("}") > 0
    assert latex.count(r"\left") == latex.count(r"\right")
    assert not set(latex[1:-1]) & set("$*/")


def test_long_answers_are_cut(notebook):
    assert len(notebook(sfl.factor("x^2 + 1", 5, 20_000))["text/latex"]) < 400
    assert len(notebook(sfl.roots("x^200 - 1", 401, 2))["text/latex"]) < 2000
    assert len(notebook(sfl.factor("(x + 1)^256 + 2", 2, 9999)[0].poly)["text/latex"]) < 2500


def test_explain_shows_the_polygons_and_the_text(notebook):
    steps = sfl.explain("(x^2 + 2*x + 4)^2 + 32", 2)
    page = xml.fromstring(notebook(steps)["text/html"])
    assert [part.tag.rpartition("}")[2] for part in page] == ["svg", "pre"]
    assert page[1].text.strip() == str(steps)
    assert "slope -1/2" in str(steps)
    assert notebook(steps)["image/svg+xml"] == steps.svg
