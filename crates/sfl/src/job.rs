//! A job: what to compute, from inputs that are still text.

use std::collections::BTreeMap;
use std::fmt::Display;

use padic_core::internals::parse_for_precision;
use sfl_lift::{Error, FieldOptions, LocalField, Options, Polynomial, Result};

use crate::guard::{with_stack_for, without_panic};
use crate::inputs::ParsedJob;
use crate::keys::{Given, Key, POLY, PRECISION, PRIME, Slot};
use crate::outcome::Outcome;
use crate::task::{describe, foreign_key};
use crate::tasks::{Answer, Task};
use crate::{fields, hints};

pub(crate) const DEFAULT_PRECISION: u64 = 20;

/// A task and its inputs. Nothing is read or checked until it is [run](Self::run).
///
/// ```
/// use sfl::{Answer, FieldOptions, Job, Task};
///
/// let job = Job::new(Task::Lift, "x^2 + x + t", 2)
///     .with_field(FieldOptions::new().with_place("t"))
///     .with_approximation("x")
///     .with_precision(5);
/// let Answer::Lift(factor) = job.run()? else { unreachable!() };
/// assert_eq!(factor.poly().to_string(), "x + t^4 + t^2 + t");
/// # Ok::<(), sfl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    pub(crate) task: Task,
    pub(crate) poly: String,
    pub(crate) prime: String,
    /// `None` if the job leaves it to the default.
    pub(crate) precision: Option<u64>,
    pub(crate) field: FieldOptions,
    /// The keys that belong to some tasks only. A switch is here if it differs from its default.
    pub(crate) own: BTreeMap<&'static str, Given>,
}

impl Job {
    /// A job over Q_p at precision 20. `poly` is anything that [`LocalField::parse`] reads, and
    /// `prime` is a number, an integer expression such as `"2^61 - 1"`, or a list such as `"2, 3, 5"`,
    /// whose answer is [`Answer::AtPrimes`].
    pub fn new(task: Task, poly: impl Into<String>, prime: impl Display) -> Self {
        Self {
            task,
            poly: poly.into(),
            prime: prime.to_string(),
            precision: None,
            field: FieldOptions::new(),
            own: BTreeMap::new(),
        }
    }

    /// Sets the absolute precision, in powers of π. A decomposition is exact whatever it is.
    #[must_use]
    pub fn with_precision(self, precision: u64) -> Self {
        Self { precision: Some(precision), ..self }
    }

    /// Works over another field than Q_p.
    #[must_use]
    pub fn with_field(self, field: FieldOptions) -> Self {
        Self { field, ..self }
    }

    /// Reads the inputs and computes the answer.
    ///
    /// # Errors
    /// Those of the parser and of the task; `Invalid` for an input that the task does not take; and
    /// `Internal` in place of a panic.
    pub fn run(&self) -> Result<Answer> {
        self.run_with(&Options::new())
    }

    /// [`run`](Self::run) under the given limits, cancellation and progress callback.
    pub fn run_with(&self, options: &Options) -> Result<Answer> {
        run(self, None, options).map(Outcome::into_answer)
    }

    /// The job's field. The process keeps the last few that were asked for, so jobs over one field
    /// share its set-up. The variable of the job's polynomial may decide the
    /// [names](FieldOptions::for_polynomial) of the generators.
    ///
    /// # Errors
    /// Those of [`local_extensions::base_field`], and `Parse` for a prime that is no integer.
    pub fn local_field(&self, options: &Options) -> Result<LocalField> {
        without_panic(|| {
            fields::get(&self.prime, &self.field.clone().for_polynomial(&self.poly), options)
                .map_err(|e| hints::for_prime_power(e, &self.prime, self.task, options.limits()))
        })
    }

    /// Reads `text` as the job reads its own polynomial. One that would pass the limits at the
    /// job's precision is refused before it is expanded.
    ///
    /// # Errors
    /// Those of [`LocalField::parse`].
    pub fn parse_over(
        &self,
        field: &LocalField,
        text: &str,
        options: &Options,
    ) -> Result<Polynomial> {
        let has_digits = describe(self.task).own_key(PRECISION.name).is_some();
        let precision = if has_digits { self.precision() } else { 1 };
        let parse = || parse_for_precision(field, text, precision, options.limits());
        without_panic(|| with_stack_for(|| text, options.limits(), parse))
    }

    /// [`run_with`](Self::run_with) on `poly`, in place of the job's own polynomial and field.
    ///
    /// ```
    /// use sfl::{Answer, Job, Options, Task};
    ///
    /// let (job, options) = (Job::new(Task::Roots, "", 7), Options::new());
    /// let field = job.local_field(&options)?;
    /// for (square, count) in [(2, 2), (3, 0)] {
    ///     let answer = job.run_on(&field.polynomial([-square, 0, 1]), &options)?;
    ///     assert!(matches!(answer, Answer::Roots(roots) if roots.len() == count));
    /// }
    /// # Ok::<(), sfl::Error>(())
    /// ```
    pub fn run_on(&self, poly: &Polynomial, options: &Options) -> Result<Answer> {
        run(self, Some(poly), options).map(Outcome::into_answer)
    }

    pub(crate) fn precision(&self) -> u64 {
        self.precision.unwrap_or(DEFAULT_PRECISION)
    }

    pub(crate) fn with(mut self, key: Key, value: Given) -> Self {
        key.set(&mut self, value);
        self
    }

    pub(crate) fn has(&self, key: &Key) -> bool {
        match key.slot {
            Slot::Poly => !self.poly.is_empty(),
            Slot::Prime => !self.prime.is_empty(),
            Slot::Precision => self.precision.is_some(),
            Slot::Field(_) => self.field != FieldOptions::new(),
            Slot::Own => self.own.contains_key(key.name),
        }
    }

    /// Whether its task requires this key, and it has no other that stands in for that.
    pub(crate) fn needs(&self, name: &str) -> bool {
        let mut keys = describe(self.task).all_keys();
        keys.clone().any(|key| key.name == name && key.is_required)
            && !keys.any(|key| key.replaces == Some(name) && self.has(key))
    }

    /// A job for `task` with these defaults. One that it does not take is meant for other jobs.
    pub(crate) fn as_defaults_for(&self, task: Task) -> Self {
        let (mut job, described) = (Self { task, ..self.clone() }, describe(task));
        if !job.own.is_empty() {
            job.own.retain(|name, _| described.takes(name));
        }
        if !described.takes_field() {
            job.field = FieldOptions::new();
        }
        if !described.is_local && !described.takes(PRIME.name) {
            job.prime.clear();
        }
        job
    }

    /// Refuses what the task would not read. Any task may be given a precision.
    pub(crate) fn check_keys(&self, has_parsed_poly: bool) -> Result<()> {
        let (task, described) = (self.task, describe(self.task));
        let common = [POLY, PRIME].into_iter().filter(|key| self.has(key)).map(|key| key.name);
        if let Some(name) = common.chain(self.own.keys().copied()).find(|k| !described.takes(k)) {
            return Err(foreign_key(name, task));
        }
        if !described.takes_field() && self.field != FieldOptions::new() {
            return Err(Error::invalid(format!("the task {task} takes no keys of a field")));
        }
        if has_parsed_poly && !(described.is_local && described.takes(POLY.name)) {
            let message = format!("the task {task} takes no polynomial over a local field");
            return Err(Error::invalid(message));
        }
        Ok(())
    }
}

/// [`Job::run_with`], or with `poly` [`Job::run_on`], for a front end that shows the outcome.
pub fn run(job: &Job, poly: Option<&Polynomial>, options: &Options) -> Result<Outcome> {
    without_panic(|| ParsedJob::new(job, poly, options).run(|_| {}))
}
