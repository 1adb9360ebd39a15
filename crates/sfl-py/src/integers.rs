//! Integers of any size, passed as bytes: Python's own decimal conversion is quadratic and capped.

use finite_rings::internals::NearestRounding;
use padic_core::parse_integer;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use sfl::{Integer, Limits, Natural};

use crate::objects::{item, name, raised};

pub(crate) fn to_python<'py>(py: Python<'py>, n: &Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(word) = i64::try_from(n) {
        return Ok(word.into_pyobject(py)?.into_any());
    }
    let bytes: Vec<u8> = n.unsigned_abs_ref().limbs().flat_map(u64::to_le_bytes).collect();
    let arguments = (PyBytes::new(py, &bytes), name(py, "little")?);
    let magnitude = item(py, "from_bytes")?.call1(arguments)?;
    if *n < 0 { magnitude.neg() } else { Ok(magnitude) }
}

pub(crate) fn from_python(n: &Bound<'_, PyInt>) -> PyResult<Integer> {
    if let Ok(word) = n.extract::<i64>() {
        return Ok(word.into());
    }
    let limb_count = n.call_method0("bit_length")?.extract::<usize>()?.div_ceil(64);
    let bytes = n.abs()?.call_method1("to_bytes", (8 * limb_count, "little"))?;
    let (limbs, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
    let limbs = limbs.iter().copied().map(u64::from_le_bytes).collect();
    Ok(Integer::from_sign_and_abs(n.gt(0)?, Natural::from_owned_limbs_asc(limbs)))
}

/// `str(n)`.
#[pyfunction]
pub(crate) fn decimal(n: &Bound<'_, PyInt>) -> PyResult<String> {
    let (integer, _nearest) = (from_python(n)?, NearestRounding::enter());
    Ok(match i64::try_from(&integer) {
        Ok(word) => word.to_string(),
        Err(_) => n.py().detach(|| integer.to_string()),
    })
}

/// The value of a prime that is written as an expression.
#[pyfunction]
pub(crate) fn integer<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    let value = parse_integer(text, &Limits::default()).map_err(|error| error.in_context("prime"));
    to_python(py, &raised(py, value)?)
}
