//! Polynomials and constants as the classes of `sfl._values`.

use padic_core::GeneratorKind;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use sfl::{Element, Integer, LocalField, Polynomial};

use crate::integers;
use crate::objects::{Object, attributes, item, name, tuple};

/// Makes the values of one answer.
pub(crate) struct Values<'py> {
    pub(crate) py: Python<'py>,
    /// The field of the value before, which the next one most likely shares.
    latest: Option<Field<'py>>,
}

impl<'py> Values<'py> {
    pub(crate) fn new(py: Python<'py>) -> Self {
        Self { py, latest: None }
    }

    pub(crate) fn over(&mut self, field: &LocalField) -> PyResult<&Field<'py>> {
        let kept = self.latest.take().filter(|latest| latest.field == *field);
        Ok(self.latest.insert(kept.map_or_else(|| Field::new(self.py, field), Ok)?))
    }

    pub(crate) fn latest_field(&self) -> Option<&Bound<'py, PyAny>> {
        self.latest.as_ref().map(|latest| &latest.described)
    }
}

pub(crate) struct Field<'py> {
    field: LocalField,
    /// An `sfl._origin.Field`.
    pub(crate) described: Bound<'py, PyAny>,
}

impl<'py> Field<'py> {
    fn new(py: Python<'py>, field: &LocalField) -> PyResult<Self> {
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
        let described = (prime, field.uniformizer().to_string(), generators, place, at);
        Ok(Self { field: field.clone(), described: described.into_bound_py_any(py)? })
    }

    /// `precision` is that of each coefficient but the leading one.
    pub(crate) fn polynomial(&self, poly: &Polynomial, precision: Option<u64>) -> Object<'py> {
        let py = self.described.py();
        let integers = self.field.is_q_p() && poly.is_exact() && poly.denominator().is_one();
        let coefficients = if integers {
            tuple(py, poly.numerator(), |n| integer(py, n))?
        } else {
            let degrees = if poly.is_zero() { 0..0 } else { 0..poly.degree() + 1 };
            tuple(py, degrees, |i| {
                self.constant(&poly.coefficient(i), precision.filter(|_| i < poly.degree()))
            })?
        };
        self.printed("Polynomial", poly, precision.map(signed), [("coefficients", coefficients)])
    }

    /// An `int` or a `Fraction` for an exact constant over Q_p, and an `Element` for any other.
    pub(crate) fn constant(&self, value: &Polynomial, precision: Option<u64>) -> Object<'py> {
        let py = self.described.py();
        let (above, below) = value.coefficient_fraction(0);
        if self.field.is_q_p() && value.is_exact() {
            return match below.is_one() {
                true => integer(py, &above),
                false => item(py, "Fraction")?.call1((integer(py, &above)?, integer(py, &below)?)),
            };
        }
        let coordinates =
            |of: &Element| tuple(py, of.coordinates(), |n| integers::to_python(py, n));
        let parts = [("numerator", coordinates(&above)?), ("denominator", coordinates(&below)?)];
        let precision = value.coefficient_precision(0).or(precision.map(signed));
        self.printed("Element", value, precision, parts)
    }

    /// The text of `value` as an instance of `class`, with these attributes and its `_origin`.
    fn printed<const N: usize>(
        &self,
        class: &'static str,
        value: &Polynomial,
        precision: Option<i64>,
        parts: [(&'static str, Bound<'py, PyAny>); N],
    ) -> Object<'py> {
        let py = self.described.py();
        let object = item(py, "new_text")?.call1((item(py, class)?, value.to_string()))?;
        let dict = attributes(&object)?;
        for (key, part) in parts {
            dict.set_item(name(py, key)?, part)?;
        }
        dict.set_item(name(py, "_origin")?, (&self.described, precision))?;
        Ok(object)
    }
}

fn signed(precision: u64) -> i64 {
    i64::try_from(precision).unwrap_or(i64::MAX)
}

/// An element of Z.
fn integer<'py>(py: Python<'py>, element: &Element) -> Object<'py> {
    match element.coordinates() {
        [] => 0.into_bound_py_any(py),
        [n, ..] => integers::to_python(py, n),
    }
}
