//! All that a call says besides its polynomials, and answering a polynomial under that.

use std::time::{Duration, Instant};

use finite_rings::internals::NearestRounding;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sfl::internals::{self, ALL_KEYS, Description, Given, Kind, Outcome, Pace};
use sfl::{Batch, ErrorKind, FieldOptions, Job, Limits, LocalField, Options, Polynomial};

use crate::bounds::Bounds;
use crate::fields::Field;
use crate::input::{self, Input};
use crate::objects::raised;

/// The largest fields over which a job may count as small.
const SMALL_FIELD_DEGREE: usize = 4;
const SMALL_PRIME_BITS: u64 = 128;
/// Room for the digits of such a prime.
const SHORT_PRIME_TEXT: usize = 40;

pub(crate) struct Settings {
    task: &'static Description,
    /// Its polynomial is the empty list.
    job: Job,
    /// In place of the one that the job's keys name.
    field: Option<LocalField>,
    pub(crate) bounds: Bounds,
    /// Whether the job has one prime or a few. Without any, it may have to factor an integer.
    has_few_primes: bool,
}

impl Settings {
    /// Each of `keys` has the form that [`form_of`] names for it. Beside those of jobs,
    /// there are `field`, and `variable` for a name that no generator may take.
    pub(crate) fn new(
        task: &'static Description,
        keys: Option<&Bound<'_, PyDict>>,
        bounds: Bounds,
    ) -> PyResult<Self> {
        let given = |name| keys.map_or(Ok(None), |keys| keys.get_item(name));
        let mut job = Job::new(task.task, "[]", "");
        if let Some(name) = given("variable")?.filter(|_| task.is_local) {
            job = job.with_field(FieldOptions::new().with_variable(name.extract::<String>()?));
        }
        let field = match given("field")?.filter(|_| task.is_local) {
            Some(field) => Some(field.cast::<Field>()?.get().field.clone()),
            None => None,
        };
        for key in &ALL_KEYS {
            let Some(value) = given(key.name)? else { continue };
            let value = match key.kind {
                Kind::Switch { .. } => Given::Truth(value.extract()?),
                Kind::Count => Given::Count(value.extract()?),
                Kind::Text | Kind::Polynomial | Kind::Document => Given::Text(value.extract()?),
                Kind::Polynomials => Given::Texts(value.extract()?),
            };
            key.set(&mut job, value);
        }
        let length = given("prime")?.map_or(Ok(0), |text| text.len())?;
        let has_few_primes = (1..=SHORT_PRIME_TEXT).contains(&length);
        Ok(Self { task, job, field, bounds, has_few_primes })
    }

    /// The field over which `poly` is read.
    pub(crate) fn field(&self, poly: &str, options: &Options) -> sfl::Result<LocalField> {
        self.field.clone().map_or_else(|| self.job(poly.into()).local_field(options), Ok)
    }

    pub(crate) fn parse(&self, poly: &str, options: &Options) -> sfl::Result<Polynomial> {
        self.job.parse_over(&self.field(poly, options)?, poly, options)
    }

    pub(crate) fn job(&self, poly: String) -> Job {
        let mut job = self.job.clone();
        internals::key("poly").expect("jobs have that key").set(&mut job, Given::Text(poly));
        job
    }

    /// The settings as the defaults of a job file.
    pub(crate) fn batch(&self, column: Option<String>) -> Batch {
        let batch = internals::batch_with_defaults(self.job.clone()).with_options(self.options());
        let batch = column.into_iter().fold(batch, Batch::with_column);
        self.bounds.timeout.into_iter().fold(batch, Batch::with_timeout)
    }

    pub(crate) fn options(&self) -> Options {
        self.bounds.options()
    }

    /// The time limit starts now.
    pub(crate) fn answer(&self, input: &Input, options: Options) -> sfl::Result<Outcome> {
        let options = &starting_now(options, self.bounds.timeout);
        if let Input::Integers(coefficients) = input
            && self.task.is_local
        {
            match self.field.clone().map_or_else(|| self.job.local_field(options), Ok) {
                Ok(field) => {
                    let poly = input::polynomial(&field, coefficients, options)?;
                    return internals::run(&self.job, Some(&poly), options);
                }
                // The job may have several primes, or none. If not, it gives this error again.
                Err(error) if matches!(error.kind(), ErrorKind::Parse | ErrorKind::Invalid) => {}
                Err(error) => return Err(error),
            }
        }
        let text = input.to_text();
        let poly = self.field.as_ref().map(|_| self.parse(&text, options)).transpose()?;
        internals::run(&self.job(text), poly.as_ref(), options)
    }

    /// Runs the job on this thread if it is small: over too soon for Ctrl-C to matter, and perhaps
    /// sooner than another thread would wake. The limits tell, mostly before any work.
    pub(crate) fn answer_if_small(&self, input: &Input) -> Option<sfl::Result<Outcome>> {
        // The limits on a field only show while it is set up.
        let is_large = |field: &LocalField| {
            (field.e() * field.f()).max(field.unramified_degree()) > SMALL_FIELD_DEGREE
                || field.prime().limb_count() > SMALL_PRIME_BITS / 64
        };
        if self.task.about.pace == Pace::Unbounded
            || !self.has_few_primes
            || self.field.as_ref().is_some_and(is_large)
        {
            return None;
        }
        let (mut small, _nearest) = (self.bounds.limits, NearestRounding::enter());
        small.max_degree = small.max_degree.min(100);
        small.max_size_bits = small.max_size_bits.min(1 << 17);
        small.max_expression_bits = small.max_expression_bits.min(1 << 18);
        small.max_nesting = small.max_nesting.min(16);
        small.max_prime_bits = small.max_prime_bits.min(SMALL_PRIME_BITS);
        small.max_field_degree = small.max_field_degree.min(SMALL_FIELD_DEGREE);
        Some(self.answer(input, Options::new().with_limits(small).with_one_thread(true)))
            .filter(|outcome| !outcome.as_ref().is_err_and(|e| e.kind() == ErrorKind::Limit))
    }
}

/// What `sfl._settings` makes of an argument for a key of this kind.
pub(crate) fn form_of(kind: Kind) -> &'static str {
    match kind {
        Kind::Switch { .. } => "switch",
        Kind::Count => "count",
        Kind::Text | Kind::Polynomial | Kind::Document => "text",
        Kind::Polynomials => "texts",
    }
}

pub(crate) fn task(name: &Bound<'_, PyAny>) -> PyResult<&'static Description> {
    raised(name.py(), name.extract::<&str>()?.parse()).map(internals::describe)
}

/// Whether the task requires a prime, and none of the `given` keys stands in for that.
#[pyfunction]
pub(crate) fn needs_prime(name: &Bound<'_, PyAny>, given: Vec<String>) -> PyResult<bool> {
    let mut keys = task(name)?.all_keys();
    Ok(keys.clone().any(|key| key.name == "prime" && key.is_required)
        && !keys.any(|key| key.replaces == Some("prime") && given.iter().any(|it| it == key.name)))
}

/// The options for work that starts now.
pub(crate) fn starting_now(options: Options, timeout: Option<Duration>) -> Options {
    let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    deadline.into_iter().fold(options, Options::with_deadline)
}

/// A time too long to represent is no limit.
pub(crate) fn timeout(seconds: &Bound<'_, PyAny>) -> PyResult<Option<Duration>> {
    Ok(seconds
        .extract::<Option<f64>>()?
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()))
}

/// Reads an `sfl.Limits`, in which `None` is the default.
pub(crate) fn limits(given: &Bound<'_, PyAny>) -> PyResult<Limits> {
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
