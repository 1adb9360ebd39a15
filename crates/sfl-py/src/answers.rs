//! Answers and errors as the classes of `sfl._answers` and `sfl._errors`.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;
use pyo3::{IntoPyObjectExt, intern};
use sfl::{Answer, Element, Error, Factor, Invariants, Polynomial, PrimeAnswer, Root};

use crate::integers;

type Object<'py> = PyResult<Bound<'py, PyAny>>;

pub(crate) fn answer<'py>(py: Python<'py>, answer: &Answer) -> Object<'py> {
    match answer {
        Answer::Factor(found) => {
            let factors = tuple(py, found.factors(), factor)?;
            make(py, "Factorization", (factors, constant(py, found.content())?, found.index()))
        }
        Answer::Roots(roots) => make(py, "Roots", (tuple(py, roots, root)?,)),
        Answer::Lift(lifted) => factor(py, lifted),
        Answer::Decompose(above) => {
            let primes = tuple(py, above.primes(), prime)?;
            let discriminant = or_infinity(py, above.discriminant_valuation())?;
            let basis = above.basis().map(|basis| tuple(py, basis, polynomial)).transpose()?;
            make(py, "Decomposition", (primes, above.index(), discriminant, basis))
        }
        _ => unreachable!("the package starts no other task"),
    }
}

pub(crate) fn exception<'py>(py: Python<'py>, error: &Error) -> Object<'py> {
    let arguments = (error.kind().name(), error.to_string(), error.position());
    py.import("sfl._errors")?.call_method1(intern!(py, "of_kind"), arguments)
}

fn make<'py>(py: Python<'py>, class: &str, fields: impl PyCallArgs<'py>) -> Object<'py> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module = MODULE.get_or_try_init(py, || py.import("sfl._answers").map(Bound::unbind))?;
    module.bind(py).getattr(class)?.call1(fields)
}

fn tuple<'py, T>(
    py: Python<'py>,
    items: &[T],
    convert: impl Fn(Python<'py>, &T) -> Object<'py>,
) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, items.iter().map(|item| convert(py, item)).collect::<PyResult<Vec<_>>>()?)
}

fn or_infinity<'py>(py: Python<'py>, value: Option<impl IntoPyObject<'py>>) -> Object<'py> {
    value.map_or_else(|| f64::INFINITY.into_bound_py_any(py), |value| value.into_bound_py_any(py))
}

fn factor<'py>(py: Python<'py>, factor: &Factor) -> Object<'py> {
    let invariants = factor.invariants();
    let fields = (
        polynomial(py, factor.poly())?,
        factor.multiplicity(),
        factor.precision(),
        factor.degree(),
        factor.e(),
        factor.f(),
        invariants.map(Invariants::depth),
        invariants.map(|invariants| PyTuple::new(py, invariants.width())).transpose()?,
        invariants.map(Invariants::index),
        invariants.map(Invariants::exponent),
    );
    make(py, "Factor", fields)
}

fn root<'py>(py: Python<'py>, root: &Root) -> Object<'py> {
    make(py, "Root", (constant(py, root.root())?, root.multiplicity(), root.precision()))
}

fn prime<'py>(py: Python<'py>, prime: &PrimeAnswer) -> Object<'py> {
    let valuation = prime.valuation().map(|valuation| or_infinity(py, valuation)).transpose()?;
    make(py, "PrimeIdeal", (prime.e(), prime.f(), polynomial(py, prime.generator())?, valuation))
}

fn polynomial<'py>(py: Python<'py>, poly: &Polynomial) -> Object<'py> {
    let coefficients = match poly.integer_coefficients().filter(|_| poly.field().is_q_p()) {
        Some(integers) => tuple(py, &integers, integers::to_python)?,
        None => {
            let coefficients: Vec<_> =
                (0..poly.numerator().len()).map(|i| poly.coefficient(i)).collect();
            tuple(py, &coefficients, constant)?
        }
    };
    make(py, "Polynomial", (poly.to_string(), coefficients))
}

/// An `int` or a `Fraction` for an exact constant over Q_p, and an `Element` for any other.
fn constant<'py>(py: Python<'py>, value: &Polynomial) -> Object<'py> {
    let (numerator, denominator) =
        (&value.numerator().first().cloned().unwrap_or_default(), value.denominator());
    let rational = value.field().is_q_p() && value.is_exact();
    match (numerator.to_integer(), denominator.to_integer()) {
        (Some(n), Some(d)) if rational && d == 1 => integers::to_python(py, &n),
        (Some(n), Some(d)) if rational => {
            make(py, "Fraction", (integers::to_python(py, &n)?, integers::to_python(py, &d)?))
        }
        _ => {
            let coordinates = |of: &Element| tuple(py, of.coordinates(), integers::to_python);
            let fields = (value.to_string(), coordinates(numerator)?, coordinates(denominator)?);
            make(py, "Element", fields)
        }
    }
}
