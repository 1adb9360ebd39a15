//! The divisors of a curve.

use global_fields::Divisor;
use pyo3::prelude::*;

use super::class;
use super::elements::GlobalElement;
use super::primes::GlobalPrime;
use crate::numbers::hash_of;

class!(GlobalDivisor, Divisor);

#[pymethods]
impl GlobalDivisor {
    fn add(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let other = other.0.value.clone();
        self.0.map(py, move |divisor, _| divisor.add(&other))
    }

    fn times(&self, py: Python<'_>, factor: i64) -> PyResult<Self> {
        self.0.map(py, move |divisor, _| divisor.times(factor))
    }

    fn terms(&self) -> Vec<(GlobalPrime, i64)> {
        self.0.value.terms().map(|(place, n)| (self.0.object(place.clone()), n)).collect()
    }

    fn degree(&self) -> i128 {
        self.0.value.degree()
    }

    fn is_effective(&self) -> bool {
        self.0.value.is_effective()
    }

    fn dimension(&self, py: Python<'_>) -> PyResult<u64> {
        self.0.read(py, |divisor, options| Ok(divisor.riemann_roch(options)?.dimension()))
    }

    fn basis(&self, py: Python<'_>) -> PyResult<Vec<GlobalElement>> {
        self.0.list(py, |divisor, options| divisor.riemann_roch(options)?.basis(options))
    }

    fn equals(&self, other: &Self) -> bool {
        self.0.value == other.0.value
    }

    fn hash(&self) -> u64 {
        hash_of(&self.0.value)
    }
}
