//! A local field as an object.

use local_extensions::field_of_with;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use sfl::{Error, ErrorKind, Job, LocalField, Task};

use crate::bounds::Bounds;
use crate::integers;
use crate::numbers::{Number, series};
use crate::objects::Object;
use crate::residues::Residue;
use crate::values::Values;

#[pyclass(frozen)]
pub(crate) struct Field {
    pub(crate) field: LocalField,
    pub(crate) bounds: Bounds,
}

#[pymethods]
impl Field {
    /// An `sfl._origin.Field`.
    fn described<'py>(&self, py: Python<'py>) -> Object<'py> {
        Ok(Values::new(py).over(&self.field)?.described.clone())
    }

    /// The same field, for arithmetic under other limits.
    fn bounded(&self, timeout: &Bound<'_, PyAny>, limits: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self { field: self.field.clone(), bounds: Bounds::read(timeout, limits)? })
    }

    fn e(&self) -> usize {
        self.field.e()
    }

    fn f(&self) -> usize {
        self.field.f()
    }

    fn text(&self) -> String {
        self.field.to_string()
    }

    fn equals(&self, other: &Self) -> bool {
        self.field == other.field
    }

    fn integer(&self, n: &Bound<'_, PyInt>) -> PyResult<Number> {
        Ok(Number::new(self.field.integer(integers::from_python(n)?), self.bounds))
    }

    fn number(&self, py: Python<'_>, text: String) -> PyResult<Number> {
        let (field, limits) = (self.field.clone(), self.bounds.limits);
        Number::computed(py, self.bounds, move || {
            // The job's reader makes room for the nesting that the limits allow.
            let options = sfl::Options::new().with_limits(limits);
            let read = reader().parse_over(&field, &text, &options)?;
            if read.degree() > 0 {
                let name = read.variable();
                let message = format!("expected a number, but {name} is no generator of {field}");
                return Err(Error::new(ErrorKind::Parse, message));
            }
            Ok(read.coefficients()?.pop().unwrap_or_else(|| field.integer(0)))
        })
    }

    fn representative(&self, py: Python<'_>, residue: &Residue) -> PyResult<Number> {
        let (field, residue) = (self.field.clone(), residue.0.clone());
        Number::computed(py, self.bounds, move || field.representative(&residue))
    }

    fn embed(&self, py: Python<'_>, number: &Number) -> PyResult<Number> {
        let (field, number) = (self.field.clone(), number.value.clone());
        Number::computed(py, self.bounds, move || field.embed(&number))
    }

    fn series(&self, py: Python<'_>, poly: String) -> PyResult<String> {
        let field = self.field.clone();
        self.bounds.run(py, move |options| {
            let poly = reader().parse_over(&field, &poly, options)?;
            series(options, || poly.to_series())
        })
    }

    /// The field of the factor that has these digits. They are factored again, so that a factor
    /// from a pickle serves as well as a new one.
    fn of_factor(&self, py: Python<'_>, poly: String, digits: u64, name: String) -> PyResult<Self> {
        let base = self.field.clone();
        let field = self.bounds.run(py, move |options| {
            let poly = reader().parse_over(&base, &poly, options)?;
            let again = local_extensions::sfl_lift::factor_with(&poly, digits, options)?;
            match again.factors() {
                [factor] if factor.multiplicity() == 1 && factor.precision() <= digits => {
                    field_of_with(factor, &name, options)
                }
                _ => Err(Error::new(
                    ErrorKind::Precision,
                    format!(
                        "{digits} digits of the factor do not determine its field; factor to a \
                         higher precision"
                    ),
                )),
            }
        })?;
        Ok(Self { field, bounds: self.bounds })
    }
}

/// A job that reads texts, and asks for no digits.
fn reader() -> Job {
    Job::new(Task::Decompose, "", "")
}
