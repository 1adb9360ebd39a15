//! Polynomials and constants as the classes of `sfl._values`.

use padic_core::GeneratorKind;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyTuple, PyType};
use pyo3::{IntoPyObjectExt, intern};
use sfl::{Element, Integer, LocalField, Polynomial};

use crate::integers;
use crate::objects::{self, Object, class, set, tuple};

/// Makes the values of one answer.
pub(crate) struct Values<'py> {
    pub(crate) py: Python<'py>,
    /// An `sfl._origin.Field`.
    field: Bound<'py, PyAny>,
}

impl<'py> Values<'py> {
    pub(crate) fn over(py: Python<'py>, field: &LocalField) -> PyResult<Self> {
        let generators = tuple(py, field.generators(), |generator| {
            let key = match generator.kind() {
                GeneratorKind::Unramified => "unramified",
                GeneratorKind::Eisenstein => "eisenstein",
                _ => "extension",
            };
            (generator.name(), key, generator.polynomial().to_string()).into_bound_py_any(py)
        })?;
        let place = field.place().map(|place| {
            let infinite = || format!("1/{}", place.variable());
            (
                place.variable().to_owned(),
                place.polynomial().map_or_else(infinite, Polynomial::to_string),
            )
        });
        let prime = integers::to_python(py, &Integer::from(field.prime()))?;
        let at = field.at().map(|at| at.to_string());
        let field = (prime, field.uniformizer().to_string(), generators, place, at);
        Ok(Self { py, field: field.into_bound_py_any(py)? })
    }

    /// An `sfl._origin.Origin`.
    pub(crate) fn origin(&self, precision: Option<i64>) -> Object<'py> {
        (&self.field, precision).into_bound_py_any(self.py)
    }

    /// `precision` is that of each coefficient but the leading one.
    pub(crate) fn polynomial(&self, poly: &Polynomial, precision: Option<u64>) -> Object<'py> {
        let py = self.py;
        let integers = poly.field().is_q_p() && poly.is_exact() && poly.denominator().is_one();
        let coefficients = if integers {
            tuple(py, poly.numerator(), |n| integer(py, n))?
        } else {
            let degrees = if poly.is_zero() { 0..0 } else { 0..poly.degree() + 1 };
            tuple(py, degrees, |i| {
                self.constant(&poly.coefficient(i), precision.filter(|_| i < poly.degree()))
            })?
        };
        let object = objects::text(class!(py, Polynomial), &poly.to_string())?;
        object.setattr(intern!(py, "coefficients"), coefficients)?;
        object.setattr(intern!(py, "_origin"), self.origin(precision.map(signed))?)?;
        Ok(object)
    }

    /// An `int` or a `Fraction` for an exact constant over Q_p, and an `Element` for any other.
    pub(crate) fn constant(&self, value: &Polynomial, precision: Option<u64>) -> Object<'py> {
        let py = self.py;
        let (numerator, denominator) = value.coefficient_fraction(0);
        if value.field().is_q_p() && value.is_exact() {
            return match denominator.is_one() {
                true => integer(py, &numerator),
                false => fraction(py, integer(py, &numerator)?, integer(py, &denominator)?),
            };
        }
        let object = objects::text(class!(py, Element), &value.to_string())?;
        set!(objects::attributes(&object)?, {
            numerator: coordinates(py, &numerator)?,
            denominator: coordinates(py, &denominator)?,
            _origin: self.origin(value.coefficient_precision(0).or(precision.map(signed)))?,
        });
        Ok(object)
    }
}

pub(crate) fn fraction<'py>(
    py: Python<'py>,
    numerator: impl IntoPyObject<'py>,
    denominator: impl IntoPyObject<'py>,
) -> Object<'py> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    FRACTION.import(py, "fractions", "Fraction")?.call1((numerator, denominator))
}

pub(crate) fn signed(precision: u64) -> i64 {
    i64::try_from(precision).unwrap_or(i64::MAX)
}

/// An element of Z.
fn integer<'py>(py: Python<'py>, element: &Element) -> Object<'py> {
    match element.coordinates() {
        [] => 0.into_bound_py_any(py),
        [n, ..] => integers::to_python(py, n),
    }
}

fn coordinates<'py>(py: Python<'py>, element: &Element) -> PyResult<Bound<'py, PyTuple>> {
    tuple(py, element.coordinates(), |n| integers::to_python(py, n))
}
