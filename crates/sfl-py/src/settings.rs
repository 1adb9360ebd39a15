//! All that a call says besides its polynomials, read from `sfl._settings.Settings`.

use std::time::{Duration, Instant};

use pyo3::prelude::*;
use sfl::{Batch, FieldOptions, Job, Limits, Options, Task};

use crate::errors::raised;

#[derive(FromPyObject)]
pub(crate) struct Settings {
    #[pyo3(from_py_with = task)]
    pub(crate) task: Task,
    pub(crate) prime: Option<String>,
    precision: u64,
    pub(crate) unramified: Option<String>,
    pub(crate) eisenstein: Option<String>,
    pub(crate) place: Option<String>,
    pub(crate) extension: Vec<String>,
    pub(crate) at: Option<String>,
    partial: bool,
    approximation: Option<String>,
    element: Option<String>,
    basis: bool,
    generators: bool,
    answer: Option<String>,
    column: Option<String>,
    #[pyo3(from_py_with = timeout)]
    pub(crate) timeout: Option<Duration>,
    #[pyo3(from_py_with = limits)]
    pub(crate) limits: Limits,
}

impl Settings {
    pub(crate) fn job(&self, poly: &str) -> Job {
        let job = Job::new(self.task, poly, self.prime.as_deref().unwrap_or_default())
            .with_precision(self.precision)
            .with_field(self.field())
            .with_partial(self.partial)
            .with_basis(self.basis)
            .with_generators(self.generators);
        let job = self.approximation.iter().fold(job, Job::with_approximation);
        let job = self.element.iter().fold(job, Job::with_element);
        self.answer.iter().fold(job, Job::with_answer)
    }

    /// The settings as the defaults of a job file.
    pub(crate) fn batch(&self) -> Batch {
        let batch = Batch::new()
            .with_task(self.task)
            .with_precision(self.precision)
            .with_field(self.field())
            .with_partial(self.partial)
            .with_generators(self.generators)
            .with_options(self.options());
        let batch = self.prime.iter().fold(batch, Batch::with_prime);
        let batch = self.column.iter().fold(batch, Batch::with_column);
        self.timeout.into_iter().fold(batch, Batch::with_timeout)
    }

    pub(crate) fn options(&self) -> Options {
        Options::new().with_limits(self.limits)
    }

    fn field(&self) -> FieldOptions {
        let field = self.unramified.iter().fold(FieldOptions::new(), FieldOptions::with_unramified);
        let field = self.eisenstein.iter().fold(field, FieldOptions::with_eisenstein);
        let field = self.extension.iter().fold(field, FieldOptions::with_extension);
        let field = self.at.iter().fold(field, FieldOptions::with_at);
        self.place.iter().fold(field, FieldOptions::with_place)
    }
}

/// The options for work that starts now.
pub(crate) fn starting_now(options: Options, timeout: Option<Duration>) -> Options {
    let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    deadline.into_iter().fold(options, Options::with_deadline)
}

fn task(name: &Bound<'_, PyAny>) -> PyResult<Task> {
    raised(name.py(), name.extract::<&str>()?.parse())
}

/// A time too long to represent is no limit.
pub(crate) fn timeout(seconds: &Bound<'_, PyAny>) -> PyResult<Option<Duration>> {
    Ok(seconds
        .extract::<Option<f64>>()?
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()))
}

/// Reads an `sfl.Limits`, in which `None` is the default.
fn limits(given: &Bound<'_, PyAny>) -> PyResult<Limits> {
    let mut limits = Limits::default();
    if given.is_none() {
        return Ok(limits);
    }
    macro_rules! read {
        ($($name:ident),*) => {$(
            if let Some(value) = given.getattr(stringify!($name))?.extract()? {
                limits.$name = value;
            }
        )*};
    }
    read!(max_degree, max_size_bits, max_expression_bits);
    read!(max_nesting, max_prime_bits, max_field_degree);
    Ok(limits)
}
