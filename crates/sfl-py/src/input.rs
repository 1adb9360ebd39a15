//! A polynomial as Python hands it over.

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};
use sfl::{Error, ErrorKind, Integer, LocalField, Options, Polynomial};

use crate::integers;

pub(crate) enum Input {
    Text(String),
    /// The coefficients, the constant term first.
    Integers(Vec<Integer>),
}

impl Input {
    /// Text, or a list or tuple of ints. `None` for any other object, which the package reads.
    pub(crate) fn plain(poly: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        if let Ok(list) = poly.cast_exact::<PyList>() {
            Self::integers(list.iter())
        } else if let Ok(tuple) = poly.cast_exact::<PyTuple>() {
            Self::integers(tuple.iter())
        } else {
            let text = poly.cast::<PyString>().ok().and_then(|text| text.to_str().ok());
            Ok(text.map(|text| Self::Text(text.into())))
        }
    }

    pub(crate) fn to_text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Integers(coefficients) => {
                let entries: Vec<_> = coefficients.iter().map(Integer::to_string).collect();
                format!("[{}]", entries.join(", "))
            }
        }
    }

    /// Only `int` itself: residues and p-adic numbers also pass for integers.
    fn integers<'py>(
        entries: impl ExactSizeIterator<Item = Bound<'py, PyAny>>,
    ) -> PyResult<Option<Self>> {
        let mut coefficients = Vec::with_capacity(entries.len());
        for entry in entries {
            let Ok(n) = entry.cast_exact::<PyInt>() else { return Ok(None) };
            coefficients.push(integers::from_python(n)?);
        }
        Ok((!coefficients.is_empty()).then_some(Self::Integers(coefficients)))
    }
}

/// The polynomial, under the limit that its text would have.
pub(crate) fn polynomial(
    field: &LocalField,
    coefficients: &[Integer],
    options: &Options,
) -> sfl::Result<Polynomial> {
    let bits: u64 = coefficients.iter().map(|n| 64 * n.unsigned_abs_ref().limb_count()).sum();
    let limit = options.limits().max_expression_bits;
    if bits > limit {
        let message = format!(
            "the coefficients take {bits} bits, past the limit of {limit}; raise \
             max_expression_bits to allow it"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(field.polynomial(coefficients.iter().cloned()))
}
