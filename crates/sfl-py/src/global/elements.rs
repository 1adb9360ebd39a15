//! The elements of a global field.

use global_fields::{Element, GlobalPolynomial};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use sfl::Integer;

use super::class;
use crate::integers;
use crate::numbers::hash_of;

class!(GlobalElement, Element);

#[pymethods]
impl GlobalElement {
    fn binary(&self, py: Python<'_>, sign: char, other: &Self) -> PyResult<Self> {
        let method = match sign {
            '+' => Element::add,
            '-' => Element::sub,
            '*' => Element::mul,
            '/' => Element::div,
            _ => return Err(PyKeyError::new_err(sign)),
        };
        let other = other.0.value.clone();
        self.0.map(py, move |a, options| method(a, &other, options))
    }

    fn pow(&self, py: Python<'_>, exponent: i64) -> PyResult<Self> {
        self.0.map(py, move |a, options| a.pow(exponent, options))
    }

    fn norm(&self, py: Python<'_>) -> PyResult<Self> {
        self.0.map(py, |a, options| a.field().element(&a.norm(options)?, options))
    }

    fn trace(&self, py: Python<'_>) -> PyResult<Self> {
        self.0.map(py, |a, options| a.field().element(&a.trace(options)?, options))
    }

    fn minimal_polynomial(&self, py: Python<'_>) -> PyResult<String> {
        self.0.read(py, |a, options| Ok(a.minimal_polynomial(options)?.to_string()))
    }

    /// Those of 1, θ, …, as far as the last that is not 0.
    fn coordinates(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        self.0.list(py, |a, options| {
            let (poly, field) = (a.polynomial(), a.field());
            let coordinates = poly.numerator().iter().map(|above| {
                let below = poly.denominator().clone();
                let scalar = GlobalPolynomial::new(field.base(), vec![above.clone()], below, None);
                field.element(&scalar, options)
            });
            coordinates.collect()
        })
    }

    /// The numerator and the denominator, if it lies in Q or in F_p.
    fn fraction<'py>(&self, py: Python<'py>) -> PyResult<Option<[Bound<'py, PyAny>; 2]>> {
        let poly = self.0.value.polynomial();
        let above = match poly.numerator() {
            [] => Some(Integer::default()),
            [constant] => constant.to_integer(),
            _ => None,
        };
        let Some((above, below)) = above.zip(poly.denominator().to_integer()) else {
            return Ok(None);
        };
        Ok(Some([integers::to_python(py, &above)?, integers::to_python(py, &below)?]))
    }

    fn is_zero(&self) -> bool {
        self.0.value.is_zero()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.0.read(py, |a, _| Ok(a.to_string()))
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.value == other.0.value
    }

    fn hash(&self) -> u64 {
        hash_of(&self.0.value)
    }
}
