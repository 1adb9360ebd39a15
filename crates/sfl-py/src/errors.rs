//! Errors as the classes of `sfl._errors`.

use pyo3::intern;
use pyo3::prelude::*;
use sfl::Error;

pub(crate) fn exception<'py>(py: Python<'py>, error: &Error) -> PyResult<Bound<'py, PyAny>> {
    let arguments = (error.kind().name(), error.to_string(), error.position());
    py.import("sfl._errors")?.call_method1(intern!(py, "of_kind"), arguments)
}

pub(crate) fn raised<T>(py: Python<'_>, outcome: sfl::Result<T>) -> PyResult<T> {
    outcome.map_err(|error| exception(py, &error).map_or_else(|other| other, PyErr::from_value))
}
