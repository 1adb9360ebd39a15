//! The elements of residue fields.

use padic_core::{FieldElement, FiniteField};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use sfl::{Error, Integer, Limits};

use crate::bounds::Bounds;
use crate::integers;
use crate::numbers::hash_of;
use crate::objects::{Object, raised};

#[pyclass(frozen)]
pub(crate) struct Residue(pub(crate) FieldElement);

#[pymethods]
impl Residue {
    /// The element `text` of the tower over F_p that has these defining polynomials.
    #[new]
    fn new(prime: &Bound<'_, PyInt>, moduli: Vec<String>, text: String) -> PyResult<Self> {
        let p = integers::from_python(prime)?;
        unbounded().compute(prime.py(), move || {
            let step =
                |below: FiniteField, modulus: &String| below.extension(&below.parse(modulus)?);
            let field = moduli.iter().try_fold(FiniteField::prime(p.clone())?, step)?;
            field.parse_element(&text).map(Self)
        })
    }

    fn prime<'py>(&self, py: Python<'py>) -> Object<'py> {
        integers::to_python(py, &self.0.field().characteristic().into())
    }

    fn degree(&self) -> usize {
        self.0.field().degree()
    }

    /// The defining polynomials of its field, from the bottom up.
    fn moduli(&self) -> Vec<String> {
        let downwards = std::iter::successors(Some(self.0.field().clone()), |k| Some(k.base()));
        let mut moduli: Vec<_> = downwards.map_while(|k| Some(k.modulus()?.to_string())).collect();
        moduli.reverse();
        moduli
    }

    fn minimal_polynomial(&self, py: Python<'_>) -> PyResult<String> {
        let element = self.0.clone();
        unbounded().compute(py, move || Ok(element.minimal_polynomial().to_string()))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn integer<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.0.to_integer().map(|n| integers::to_python(py, &n)).transpose()
    }

    /// The image of n in the same field.
    fn beside(&self, n: &Bound<'_, PyInt>) -> PyResult<Self> {
        Ok(Self(self.0.field().element(integers::from_python(n)?)))
    }

    fn binary(&self, py: Python<'_>, sign: char, other: &Self) -> PyResult<Self> {
        let method = match sign {
            '+' => FieldElement::try_add,
            '-' => FieldElement::try_sub,
            '*' => FieldElement::try_mul,
            '/' => FieldElement::try_div,
            _ => return Err(PyKeyError::new_err(sign)),
        };
        raised(py, method(&self.0, &other.0)).map(Self)
    }

    fn pow(&self, exponent: &Bound<'_, PyInt>) -> PyResult<Self> {
        let (n, element): (Integer, _) = (integers::from_python(exponent)?, self.0.clone());
        unbounded().compute(exponent.py(), move || {
            let base = if n < 0 { element.inverse() } else { Some(element.clone()) };
            let base = base.ok_or_else(|| Error::invalid("0 has no inverse"))?;
            Ok(Self(base.pow(n.unsigned_abs_ref().clone())))
        })
    }

    fn equals(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn hash(&self) -> u64 {
        hash_of(&self.0)
    }
}

/// A residue field exists only where a larger computation has passed the limits.
fn unbounded() -> Bounds {
    Bounds { timeout: None, limits: Limits::default() }
}
