//! `sfl._native`: runs the jobs of the `sfl` crate for the Python package in `python/sfl`.
#![cfg(feature = "python")]

mod answers;
mod integers;
mod job_file;
mod pool;
mod settings;

use std::num::NonZeroUsize;

use pyo3::prelude::*;
use rayon::prelude::*;
use sfl::JobLine;

use crate::settings::Settings;

/// For each polynomial its answer, or the exception that says why there is none.
#[pyfunction]
fn run<'py>(
    py: Python<'py>,
    polys: Vec<String>,
    settings: Settings,
    jobs: Option<NonZeroUsize>,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let at_once = match &polys[..] {
        [only] => py.detach(|| settings.run_if_small(only)),
        _ => None,
    };
    let outcomes = match at_once {
        Some(outcome) => vec![outcome],
        None => pool::run(py, jobs, move |token| {
            polys.par_iter().map(|poly| settings.run(poly, settings.options(token))).collect()
        })?,
    };
    let convert = |outcome: sfl::Result<sfl::Answer>| {
        py.check_signals()?;
        match outcome {
            Ok(answer) => answers::answer(py, &answer),
            Err(error) => answers::exception(py, &error),
        }
    };
    outcomes.into_iter().map(convert).collect()
}

/// The lines that `sfl batch` prints for jobs from `read_jobs`.
#[pyfunction]
fn answer_lines(
    py: Python<'_>,
    lines: Vec<(u64, Vec<u8>)>,
    settings: Settings,
    jobs: Option<NonZeroUsize>,
) -> PyResult<Vec<String>> {
    let batch = settings.batch();
    pool::run(py, jobs, move |token| {
        let batch = batch.with_options(settings.options(token));
        let answer = |(number, bytes)| batch.answer(&JobLine::new(number, bytes)).into_text();
        lines.into_par_iter().map(answer).collect()
    })
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(run, module)?)?;
    module.add_function(wrap_pyfunction!(answer_lines, module)?)?;
    module.add_function(wrap_pyfunction!(integers::decimal, module)?)?;
    module.add_function(wrap_pyfunction!(job_file::read_jobs, module)?)
}
