//! `sfl._native`: runs the jobs of the `sfl` crate for the Python package in `python/sfl`.
#![cfg(feature = "python")]

mod answers;
mod errors;
mod extensions;
mod input;
mod integers;
mod job;
mod job_file;
mod many;
mod objects;
mod pool;
mod settings;
mod values;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<job::Job>()?;
    module.add_class::<answers::Pending>()?;
    module.add_class::<extensions::Extension>()?;
    module.add_function(wrap_pyfunction!(many::run_many, module)?)?;
    module.add_function(wrap_pyfunction!(integers::decimal, module)?)?;
    module.add_function(wrap_pyfunction!(integers::integer, module)?)
}
