//! A job that lacks only its polynomial.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use sfl::{Answer, ErrorKind, LocalField, Options, Task};

use crate::errors::raised;
use crate::input::{self, Input};
use crate::pool::{self, Threads};
use crate::settings::{Settings, starting_now};
use crate::{answers, job_file};

/// An answer, with the field that it lies over.
type Outcome = sfl::Result<(Answer, LocalField)>;

#[pyclass(frozen)]
pub(crate) struct Job {
    pub(crate) settings: Settings,
    for_lists: sfl::Job,
}

#[pymethods]
impl Job {
    #[new]
    fn new(settings: &Bound<'_, PyAny>) -> PyResult<Self> {
        // Extracting would wrap the error of an unknown task in a `TypeError`.
        let settings: Settings = settings
            .extract()
            .map_err(|error: PyErr| error.cause(settings.py()).unwrap_or(error))?;
        Ok(Self { for_lists: settings.job("[]"), settings })
    }

    /// The answer for text or a list of ints, and `None` for any other object.
    fn run<'py>(
        this: &Bound<'py, Self>,
        poly: &Bound<'py, PyAny>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, job) = (this.py(), this.get());
        let Some(input) = Input::plain(poly)? else { return Ok(None) };
        if let Some(outcome) = py.detach(|| job.answer_if_small(&input)) {
            return answers::to_python(py, raised(py, outcome)?, &job.settings, &input).map(Some);
        }
        let shared = Arc::new((this.clone().unbind(), input));
        let work = shared.clone();
        let outcome = pool::run(py, Threads::for_one_job(job.settings.timeout), move |token| {
            let (job, input) = (work.0.get(), &work.1);
            job.answer(input, job.settings.options().with_cancel_token(token.clone()))
        })?;
        answers::to_python(py, raised(py, outcome)?, &job.settings, &shared.1).map(Some)
    }

    fn read_jobs<'py>(
        &self,
        py: Python<'py>,
        path: PathBuf,
    ) -> PyResult<Vec<(u64, Bound<'py, PyBytes>)>> {
        job_file::read(py, &path, &self.settings)
    }

    fn answer_lines(&self, py: Python<'_>, lines: Vec<(u64, Vec<u8>)>) -> PyResult<Vec<String>> {
        job_file::answer(py, lines, &self.settings)
    }
}

impl Job {
    /// The time limit starts now.
    pub(crate) fn answer(&self, input: &Input, options: Options) -> Outcome {
        let options = &starting_now(options, self.settings.timeout);
        match input {
            Input::Text(text) => {
                // The polynomial's variable can decide the names of the generators.
                let job = self.settings.job(text);
                Ok((job.run_with(options)?, job.local_field(options)?))
            }
            Input::Integers(coefficients) => {
                let field = self.for_lists.local_field(options)?;
                let poly = input::polynomial(&field, coefficients, options)?;
                Ok((self.for_lists.run_on(&poly, options)?, field))
            }
        }
    }

    /// Runs the job on this thread if it is small: over too soon for Ctrl-C to matter, and perhaps
    /// sooner than another thread would wake. The limits tell, mostly before any work; they do not
    /// bound the search for a canonical polynomial.
    fn answer_if_small(&self, input: &Input) -> Option<Outcome> {
        if self.settings.task == Task::Identify {
            return None;
        }
        let mut small = self.settings.limits;
        small.max_degree = small.max_degree.min(100);
        small.max_size_bits = small.max_size_bits.min(1 << 17);
        small.max_expression_bits = small.max_expression_bits.min(1 << 18);
        small.max_nesting = small.max_nesting.min(16);
        small.max_prime_bits = small.max_prime_bits.min(128);
        small.max_field_degree = small.max_field_degree.min(4);
        Some(self.answer(input, Options::new().with_limits(small).with_one_thread(true)))
            .filter(|outcome| !outcome.as_ref().is_err_and(|e| e.kind() == ErrorKind::Limit))
    }
}
