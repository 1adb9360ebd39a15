//! The numbers of a local field.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use finite_rings::Watch;
use padic_core::compute_with;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyInt;

use crate::bounds::Bounds;
use crate::fields::Field;
use crate::integers;
use crate::residues::Residue;

#[pyclass(frozen)]
pub(crate) struct Number {
    /// Shared, because a worker may outlive the call.
    pub(crate) value: Arc<sfl::Number>,
    bounds: Bounds,
}

impl Number {
    pub(crate) fn new(value: sfl::Number, bounds: Bounds) -> Self {
        Self { value: Arc::new(value), bounds }
    }

    pub(crate) fn computed(
        py: Python<'_>,
        bounds: Bounds,
        work: impl Fn() -> sfl::Result<sfl::Number> + Send + Sync + 'static,
    ) -> PyResult<Self> {
        Ok(Self::new(bounds.compute(py, work)?, bounds))
    }

    fn read<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl Fn(&sfl::Number) -> sfl::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let value = self.value.clone();
        self.bounds.compute(py, move || work(&value))
    }

    fn map(
        &self,
        py: Python<'_>,
        work: impl Fn(&sfl::Number) -> sfl::Result<sfl::Number> + Send + Sync + 'static,
    ) -> PyResult<Self> {
        Ok(Self::new(self.read(py, work)?, self.bounds))
    }
}

#[pymethods]
impl Number {
    /// The result of Rust's method of this name.
    fn unary(&self, py: Python<'_>, name: &str) -> PyResult<Self> {
        let method: fn(&sfl::Number) -> sfl::Result<sfl::Number> = match name {
            "neg" => |x| Ok(-x),
            "to_exact" => |x| Ok(x.to_exact()),
            "unit_part" => sfl::Number::unit_part,
            "teichmuller" => sfl::Number::teichmuller,
            "sqrt" => sfl::Number::sqrt,
            "log" => sfl::Number::log,
            "exp" => sfl::Number::exp,
            "norm" => sfl::Number::norm,
            "trace" => sfl::Number::trace,
            _ => return Err(PyKeyError::new_err(name.to_owned())),
        };
        self.map(py, method)
    }

    fn binary(&self, py: Python<'_>, sign: char, other: &Self) -> PyResult<Self> {
        let method = match sign {
            '+' => sfl::Number::try_add,
            '-' => sfl::Number::try_sub,
            '*' => sfl::Number::try_mul,
            '/' => sfl::Number::try_div,
            _ => return Err(PyKeyError::new_err(sign)),
        };
        let other = other.value.clone();
        self.map(py, move |x| method(x, &other))
    }

    fn pow(&self, exponent: &Bound<'_, PyInt>) -> PyResult<Self> {
        let n = integers::from_python(exponent)?;
        self.map(exponent.py(), move |x| x.pow(n.clone()))
    }

    fn nth_root(&self, py: Python<'_>, n: u64) -> PyResult<Self> {
        self.map(py, move |x| x.nth_root(n))
    }

    fn frobenius(&self, py: Python<'_>, k: i64) -> PyResult<Self> {
        self.map(py, move |x| x.frobenius(k))
    }

    fn with_precision(&self, py: Python<'_>, precision: i64) -> PyResult<Self> {
        self.map(py, move |x| x.with_precision(precision))
    }

    fn field(&self) -> Field {
        Field { field: self.value.field().clone(), bounds: self.bounds }
    }

    fn valuation(&self, py: Python<'_>) -> PyResult<Option<i64>> {
        self.read(py, |x| Ok(x.valuation()))
    }

    fn precision(&self) -> Option<i64> {
        self.value.precision()
    }

    fn relative_precision(&self) -> Option<u64> {
        self.value.relative_precision()
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn residue(&self, py: Python<'_>) -> PyResult<Residue> {
        self.read(py, sfl::Number::residue).map(Residue)
    }

    fn digits(&self, py: Python<'_>) -> PyResult<Vec<Residue>> {
        Ok(self.read(py, sfl::Number::digits)?.into_iter().map(Residue).collect())
    }

    /// The numerator and the denominator of the centre, if that is rational.
    fn fraction<'py>(&self, py: Python<'py>) -> PyResult<Option<[Bound<'py, PyAny>; 2]>> {
        let Some((above, below)) = self.read(py, |x| Ok(x.to_fraction()))? else { return Ok(None) };
        Ok(Some([integers::to_python(py, &above)?, integers::to_python(py, &below)?]))
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.read(py, |x| Ok(x.to_string()))
    }

    fn series(&self, py: Python<'_>) -> PyResult<String> {
        let value = self.value.clone();
        self.bounds.run(py, move |options| series(options, || Ok(value.to_series())))
    }

    fn contains(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let other = other.value.clone();
        self.read(py, move |x| Ok(x.contains(&other)))
    }

    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let other = other.value.clone();
        self.read(py, move |x| Ok(*x == *other))
    }

    fn hash(&self, py: Python<'_>) -> PyResult<u64> {
        self.read(py, |x| Ok(hash_of(x)))
    }
}

/// `to_series` falls back on the usual form when it is stopped, so this asks whether it was.
pub(crate) fn series(
    options: &sfl::Options,
    to_series: impl FnOnce() -> sfl::Result<String>,
) -> sfl::Result<String> {
    let text = compute_with(options, to_series)?;
    options.checkpoint().map(|()| text)
}

pub(crate) fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
