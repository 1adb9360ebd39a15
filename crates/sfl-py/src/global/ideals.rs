//! The fractional ideals of a global field.

use global_fields::Ideal;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;

use super::class;
use super::elements::GlobalElement;
use super::primes::GlobalPrime;
use crate::numbers::hash_of;

class!(GlobalIdeal, Ideal);

#[pymethods]
impl GlobalIdeal {
    fn binary(&self, py: Python<'_>, sign: char, other: &Self) -> PyResult<Self> {
        let method = match sign {
            '+' => Ideal::sum,
            '&' => Ideal::intersection,
            '*' => Ideal::mul,
            '/' => Ideal::div,
            _ => return Err(PyKeyError::new_err(sign)),
        };
        let other = other.0.value.clone();
        self.0.map(py, move |ideal, _| method(ideal, &other))
    }

    fn pow(&self, py: Python<'_>, exponent: i64) -> PyResult<Self> {
        self.0.map(py, move |ideal, _| ideal.pow(exponent))
    }

    fn factors(&self) -> Vec<(GlobalPrime, i64)> {
        self.0.value.factors().map(|(prime, n)| (self.0.object(prime.clone()), n)).collect()
    }

    fn is_integral(&self) -> bool {
        self.0.value.is_integral()
    }

    fn contains(&self, py: Python<'_>, element: &GlobalElement) -> PyResult<bool> {
        let element = element.0.value.clone();
        self.0.read(py, move |ideal, options| ideal.contains(&element, options))
    }

    fn norm(&self, py: Python<'_>) -> PyResult<GlobalElement> {
        self.0.map(py, |ideal, options| ideal.field().element(&ideal.norm(options)?, options))
    }

    fn two_generators(&self, py: Python<'_>) -> PyResult<Vec<GlobalElement>> {
        self.0.list(py, |ideal, options| {
            let (scalar, element) = ideal.two_generators(options)?;
            Ok(vec![ideal.field().element(&scalar, options)?, element])
        })
    }

    fn basis(&self, py: Python<'_>) -> PyResult<Vec<GlobalElement>> {
        self.0.list(py, Ideal::basis)
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.value == other.0.value
    }

    fn hash(&self) -> u64 {
        hash_of(&self.0.value)
    }
}
