//! A job that lacks only its polynomial, and the ways to run it.

use std::fs::File;
use std::io;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use sfl::JobLine;

use crate::answers;
use crate::bounds::Bounds;
use crate::fields::Field;
use crate::input::Input;
use crate::objects::raised;
use crate::pool::{self, Threads};
use crate::primes::{Above, Primes};
use crate::settings::{self, Settings};

/// Workers share the settings and hold no Python object: dropping one takes a lock of pyo3's.
#[pyclass(frozen)]
pub(crate) struct Job(pub(crate) Arc<Settings>);

#[pymethods]
impl Job {
    #[new]
    #[pyo3(signature = (task, timeout, limits, **keys))]
    fn new(
        task: &Bound<'_, PyAny>,
        timeout: &Bound<'_, PyAny>,
        limits: &Bound<'_, PyAny>,
        keys: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let bounds = Bounds::read(timeout, limits)?;
        Ok(Self(Arc::new(Settings::new(settings::task(task)?, keys, bounds)?)))
    }

    /// The answer for text or a list of ints, and `None` for any other object.
    fn run<'py>(&self, poly: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let py = poly.py();
        let Some(input) = Input::plain(poly)? else { return Ok(None) };
        let outcome = match py.detach(|| self.0.answer_if_small(&input)) {
            Some(outcome) => outcome,
            None => {
                let settings = self.0.clone();
                pool::run(py, Threads::for_one_job(settings.bounds.timeout), move |token| {
                    settings.answer(&input, settings.options().with_cancel_token(token.clone()))
                })?
            }
        };
        answers::to_python(py, raised(py, outcome)?).map(Some)
    }

    /// The field over which `poly` would be read.
    fn field(&self, py: Python<'_>, poly: String) -> PyResult<Field> {
        let (settings, bounds) = (self.0.clone(), self.0.bounds);
        Ok(Field { field: bounds.run(py, move |options| settings.field(&poly, options))?, bounds })
    }

    /// The primes that the task `decompose` lists for `poly`.
    fn primes(&self, py: Python<'_>, poly: String) -> PyResult<Primes> {
        let (settings, bounds) = (self.0.clone(), self.0.bounds);
        let above = bounds.run(py, move |options| {
            let poly = settings.parse(&poly, options)?;
            Ok(Above { decomposition: prime_ideals::decompose_with(&poly, options)?, poly })
        })?;
        Ok(Primes(Arc::new(above), bounds))
    }

    /// The line number and the text of each job in a file, as `sfl batch` reads it.
    fn read_jobs<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
        column: Option<String>,
    ) -> PyResult<Vec<(u64, Bound<'py, PyBytes>)>> {
        let naming_file =
            |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
        let file = File::open(&path).map_err(naming_file)?;
        let convert = |line: io::Result<JobLine>| {
            py.check_signals()?;
            let line = line.map_err(naming_file)?;
            Ok((line.number(), PyBytes::new(py, line.bytes())))
        };
        self.0.batch(column).read(file).map(convert).collect()
    }

    /// The lines that `sfl batch` prints for jobs from `read_jobs`, computed on one thread.
    fn answer_lines(
        &self,
        py: Python<'_>,
        lines: Vec<(u64, Vec<u8>)>,
        column: Option<String>,
    ) -> PyResult<Vec<String>> {
        let (batch, options) = (self.0.batch(column), self.0.options());
        pool::run(py, Threads::Own(NonZeroUsize::new(1)), move |token| {
            let batch = batch.with_options(options.with_cancel_token(token.clone()));
            let answer = |(number, bytes)| batch.answer(&JobLine::new(number, bytes)).into_text();
            lines.into_iter().map(answer).collect()
        })
    }
}
