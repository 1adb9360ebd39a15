//! Any answer as the package's dataclasses: a record becomes an instance of the class of its name.
//!
//! Constructors would take longer than a small job does, so the attributes are written directly.

use finite_rings::internals::NearestRounding;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyType};
use sfl::internals::{self, Fraction, Members, Record, Value, Visitor};
use sfl::{Integer, Polynomial};

use crate::extensions::Extension;
use crate::objects::{Object, attributes, class, item, name, tuple};
use crate::values::Values;
use crate::{integers, pari};

/// An answer in Rust's form.
#[pyclass(frozen)]
pub(crate) struct Outcome(internals::Outcome);

#[pymethods]
impl Outcome {
    /// Puts the members into a dictionary.
    fn fill(&self, attributes: Bound<'_, PyAny>) -> PyResult<()> {
        let _nearest = NearestRounding::enter();
        let values = &mut Values::new(attributes.py());
        self.0.members(&mut Attributes { values, dict: attributes })
    }

    /// `None` where the package must build it.
    fn pari_matrix(&self) -> Option<String> {
        let _nearest = NearestRounding::enter();
        pari::matrix(self.0.answer())
    }

    fn picture(&self, py: Python<'_>) -> Option<String> {
        py.detach(|| self.0.picture())
    }

    fn text(&self, py: Python<'_>) -> String {
        py.detach(|| {
            let _nearest = NearestRounding::enter();
            self.0.text()
        })
    }
}

/// What a call returns. An `sfl._record.Lazy` fills itself in when it is first read.
pub(crate) fn to_python(py: Python<'_>, outcome: internals::Outcome) -> Object<'_> {
    if let Some(outcomes) = outcome.at_primes() {
        let pairs = tuple(py, outcomes, |each| {
            let prime = each.field().map(|field| integers::to_python(py, &field.prime().into()));
            (prime.transpose()?, to_python(py, each.clone())?).into_bound_py_any(py)
        })?;
        return item(py, "at_primes")?.call1((pairs,));
    }
    let class = class(py, outcome.name())?;
    let (record, outcome) = (item(py, "new_record")?.call1((class,))?, Outcome(outcome));
    if class.cast::<PyType>()?.is_subclass(item(py, "Lazy")?)? {
        item(py, "hide")?.call1((&record, outcome))?;
        return Ok(record);
    }
    outcome.fill(attributes(&record)?)?;
    record.call_method1(name(py, "_completed")?.cast::<PyString>()?, (outcome,))
}

/// The `__dict__` of a record that is being made.
struct Attributes<'a, 'py> {
    values: &'a mut Values<'py>,
    dict: Bound<'py, PyAny>,
}

impl Members for Attributes<'_, '_> {
    type Error = PyErr;

    fn put(&mut self, key: &'static str, value: impl Value) -> PyResult<()> {
        self.dict.set_item(name(self.values.py, key)?, value.visit(self.values)?)
    }

    fn absent(&mut self, key: &'static str) -> PyResult<()> {
        self.put(key, None::<bool>)
    }
}

impl<'py> Visitor for Values<'py> {
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn null(&mut self) -> Object<'py> {
        Ok(self.py.None().into_bound(self.py))
    }

    fn infinity(&mut self) -> Object<'py> {
        f64::INFINITY.into_bound_py_any(self.py)
    }

    fn truth(&mut self, value: bool) -> Object<'py> {
        value.into_bound_py_any(self.py)
    }

    fn integer(&mut self, value: i64) -> Object<'py> {
        value.into_bound_py_any(self.py)
    }

    fn count(&mut self, value: u64) -> Object<'py> {
        value.into_bound_py_any(self.py)
    }

    fn long_integer(&mut self, value: &Integer) -> Object<'py> {
        integers::to_python(self.py, value)
    }

    fn fraction(&mut self, value: Fraction) -> Object<'py> {
        item(self.py, "small_fraction")?.call1((value.numerator(), value.denominator()))
    }

    fn text(&mut self, value: &str) -> Object<'py> {
        value.into_bound_py_any(self.py)
    }

    fn polynomial(&mut self, value: &Polynomial, precision: Option<u64>) -> Object<'py> {
        self.over(value.field())?.polynomial(value, precision)
    }

    fn constant(&mut self, value: &Polynomial, precision: Option<u64>) -> Object<'py> {
        self.over(value.field())?.constant(value, precision)
    }

    fn list(&mut self, items: impl Iterator<Item: Value>) -> Object<'py> {
        tuple(self.py, items, |each| each.visit(self))
    }

    /// Beside its members, a record holds the Rust object that its methods compute with, or else
    /// its field: a number over Q_p has no room for that.
    fn record(&mut self, value: &impl Record) -> Object<'py> {
        let py = self.py;
        let record = item(py, "new_record")?.call1((class(py, value.name())?,))?;
        value.members(&mut Attributes { values: self, dict: attributes(&record)? })?;
        let hide = item(py, "hide")?;
        match value.source().and_then(|source| source.downcast_ref::<sfl::Extension>()) {
            Some(field) => hide.call1((&record, Extension(field.clone())))?,
            None => hide.call1((&record, self.latest_field()))?,
        };
        Ok(record)
    }

    fn data(&mut self, value: &serde_json::Value) -> Object<'py> {
        item(self.py, "of_json")?.call1((value.to_string(),))
    }
}
