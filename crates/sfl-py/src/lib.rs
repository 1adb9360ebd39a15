//! `sfl._native`: runs the jobs of the `sfl` crate for the Python package in `python/sfl`.
#![cfg(feature = "python")]

mod answers;
mod bounds;
mod extensions;
mod fields;
mod global;
mod input;
mod integers;
mod job;
mod many;
mod numbers;
mod objects;
mod pari;
mod pool;
mod primes;
mod residues;
mod settings;
mod values;

use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use sfl::internals::{ALL_KEYS, FIELD_KEYS};

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    let forms = ALL_KEYS.map(|key| (key.name, settings::form_of(key.kind)));
    module.add("FORMS", forms.into_py_dict(module.py())?)?;
    module.add("FIELD_KEYS", FIELD_KEYS.map(|key| key.name))?;
    module.add_class::<job::Job>()?;
    module.add_class::<answers::Outcome>()?;
    module.add_class::<extensions::Extension>()?;
    module.add_class::<fields::Field>()?;
    module.add_class::<numbers::Number>()?;
    module.add_class::<primes::Primes>()?;
    module.add_class::<residues::Residue>()?;
    global::add_classes(module)?;
    module.add_function(wrap_pyfunction!(settings::needs_prime, module)?)?;
    module.add_function(wrap_pyfunction!(many::run_many, module)?)?;
    module.add_function(wrap_pyfunction!(integers::decimal, module)?)?;
    module.add_function(wrap_pyfunction!(integers::integer, module)?)
}
