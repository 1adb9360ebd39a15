//! All that a call says besides its polynomials, read from `sfl._settings.Settings`.

use std::time::{Duration, Instant};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sfl::{Answer, Batch, CancelToken, ErrorKind, FieldOptions, Job, Limits, Options, Task};

#[derive(FromPyObject)]
pub(crate) struct Settings {
    #[pyo3(from_py_with = task)]
    task: Task,
    prime: Option<String>,
    precision: u64,
    unramified: Option<String>,
    eisenstein: Option<String>,
    place: Option<String>,
    approximation: Option<String>,
    element: Option<String>,
    basis: bool,
    #[pyo3(from_py_with = timeout)]
    timeout: Option<Duration>,
    #[pyo3(from_py_with = limits)]
    pub(crate) limits: Limits,
}

impl Settings {
    pub(crate) fn options(&self, token: &CancelToken) -> Options {
        Options::new().with_limits(self.limits).with_cancel_token(token.clone())
    }

    /// Runs the job on this thread if it is small: over too soon for Ctrl-C to matter, and perhaps
    /// sooner than another thread would wake. The limits tell, mostly before any work.
    pub(crate) fn run_if_small(&self, poly: &str) -> Option<sfl::Result<Answer>> {
        let mut small = self.limits;
        small.max_degree = small.max_degree.min(100);
        small.max_size_bits = small.max_size_bits.min(1 << 17);
        small.max_expression_bits = small.max_expression_bits.min(1 << 18);
        small.max_nesting = small.max_nesting.min(16);
        small.max_prime_bits = small.max_prime_bits.min(128);
        small.max_field_degree = small.max_field_degree.min(4);
        Some(self.run(poly, Options::new().with_limits(small).with_one_thread(true)))
            .filter(|outcome| !outcome.as_ref().is_err_and(|e| e.kind() == ErrorKind::Limit))
    }

    /// Runs the job on `poly`. Its time limit starts now.
    pub(crate) fn run(&self, poly: &str, options: Options) -> sfl::Result<Answer> {
        let job = Job::new(self.task, poly, self.prime.as_deref().unwrap_or_default())
            .with_precision(self.precision)
            .with_field(self.field())
            .with_basis(self.basis);
        let job = self.approximation.iter().fold(job, Job::with_approximation);
        let job = self.element.iter().fold(job, Job::with_element);
        let deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        job.run_with(&deadline.into_iter().fold(options, Options::with_deadline))
    }

    /// The settings as the defaults of a job file.
    pub(crate) fn batch(&self) -> Batch {
        let batch = Batch::new().with_task(self.task).with_precision(self.precision);
        let batch = self.prime.iter().fold(batch.with_field(self.field()), Batch::with_prime);
        self.timeout.into_iter().fold(batch, Batch::with_timeout)
    }

    fn field(&self) -> FieldOptions {
        let field = self.unramified.iter().fold(FieldOptions::new(), FieldOptions::with_unramified);
        let field = self.eisenstein.iter().fold(field, FieldOptions::with_eisenstein);
        self.place.iter().fold(field, FieldOptions::with_place)
    }
}

fn task(name: &Bound<'_, PyAny>) -> PyResult<Task> {
    name.extract::<&str>()?.parse().map_err(|error| PyValueError::new_err(format!("{error}")))
}

/// A time too long to represent is no limit.
fn timeout(seconds: &Bound<'_, PyAny>) -> PyResult<Option<Duration>> {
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
