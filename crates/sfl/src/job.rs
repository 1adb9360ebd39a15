//! A job: what to compute, from inputs that are still text.

use std::fmt::{self, Display};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::str::FromStr;
use std::thread;
use std::time::{Duration, Instant};

use finite_rings::Watch;
use padic_core::internals::parse_for_precision;
use padic_core::parse_integer;
use sfl_lift::{
    Error, ErrorKind, FieldOptions, Lift, Limits, LocalField, Options, Polynomial, Result,
    factor_with, roots_with,
};

use crate::answer::{Answer, DecompositionAnswer};

pub(crate) const DEFAULT_PRECISION: u64 = 20;

/// Well above what the parser takes for a level of nesting, even unoptimized.
const STACK_PER_LEVEL: usize = 16 << 10;

/// What is wanted of a polynomial. It reads and prints as the `task` of a job file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Task {
    /// The irreducible factors.
    #[default]
    Factor,
    /// The roots in the field.
    Roots,
    /// One factor, from an [approximation](Job::with_approximation).
    Lift,
    /// The prime ideals above π in the global field that the polynomial defines.
    Decompose,
}

impl Task {
    const ALL: [Self; 4] = [Self::Factor, Self::Roots, Self::Lift, Self::Decompose];

    fn name(self) -> &'static str {
        match self {
            Self::Factor => "factor",
            Self::Roots => "roots",
            Self::Lift => "lift",
            Self::Decompose => "decompose",
        }
    }
}

impl Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Task {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = |task: &Self| task.name().eq_ignore_ascii_case(text.trim());
        Self::ALL.into_iter().find(named).ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            Error::invalid(format!("unknown task \"{text:.40}\"; the tasks are {names}"))
        })
    }
}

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
    pub(crate) precision: u64,
    pub(crate) field: FieldOptions,
    pub(crate) approximation: Option<String>,
    pub(crate) element: Option<String>,
    pub(crate) basis: bool,
}

impl Job {
    /// A job over Q_p at precision 20. `poly` is anything that [`LocalField::parse`] reads, and
    /// `prime` is a number or an integer expression such as `"2^61 - 1"`.
    pub fn new(task: Task, poly: impl Into<String>, prime: impl Display) -> Self {
        Self {
            task,
            poly: poly.into(),
            prime: prime.to_string(),
            precision: DEFAULT_PRECISION,
            field: FieldOptions::new(),
            approximation: None,
            element: None,
            basis: false,
        }
    }

    /// Sets the absolute precision, in powers of π. A decomposition is exact whatever it is.
    #[must_use]
    pub fn with_precision(self, precision: u64) -> Self {
        Self { precision, ..self }
    }

    /// Works over another field than Q_p.
    #[must_use]
    pub fn with_field(self, field: FieldOptions) -> Self {
        Self { field, ..self }
    }

    /// For [`Task::Lift`]: a monic irreducible polynomial, strictly closer to one factor of its
    /// degree than to any other.
    #[must_use]
    pub fn with_approximation(self, approximation: impl Into<String>) -> Self {
        Self { approximation: Some(approximation.into()), ..self }
    }

    /// For [`Task::Decompose`]: a polynomial whose valuation at each prime is wanted.
    #[must_use]
    pub fn with_element(self, element: impl Into<String>) -> Self {
        Self { element: Some(element.into()), ..self }
    }

    /// For [`Task::Decompose`]: whether a π-integral basis is wanted.
    #[must_use]
    pub fn with_basis(self, basis: bool) -> Self {
        Self { basis, ..self }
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
        without_panic(|| Ok(self.parse(options)?.run(options)?.0))
    }

    /// Sets up the field and expands the polynomials, on a larger stack if they may need one.
    pub(crate) fn parse(&self, options: &Options) -> Result<ParsedJob> {
        self.check_inputs()?;
        options.checkpoint()?;
        let (usual, allowed) = (Limits::default().max_nesting, options.limits().max_nesting);
        if allowed <= usual {
            return self.parse_here(options);
        }
        // The debug form holds every text of the job, those of the field included.
        let levels = format!("{self:?}").matches(['(', '[', '{', '^']).count().min(allowed);
        if levels <= usual {
            return self.parse_here(options);
        }
        thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(levels.saturating_mul(STACK_PER_LEVEL));
            let parser =
                builder.spawn_scoped(scope, || self.parse_here(options)).map_err(|_| {
                    let message =
                        format!("no memory for {levels} levels of nesting; lower max_nesting");
                    Error::new(ErrorKind::Limit, message)
                })?;
            parser.join().unwrap_or_else(|panic| resume_unwind(panic))
        })
    }

    fn check_inputs(&self) -> Result<()> {
        let inputs = [
            ("approximation", self.approximation.is_some(), Task::Lift),
            ("element", self.element.is_some(), Task::Decompose),
            ("basis", self.basis, Task::Decompose),
        ];
        match inputs.into_iter().find(|&(_, given, task)| given && task != self.task) {
            Some((key, _, task)) => Err(Error::invalid(format!(
                "{key} belongs to the task {task}, not to {}; remove it or set the task",
                self.task
            ))),
            None => Ok(()),
        }
    }

    fn parse_here(&self, options: &Options) -> Result<ParsedJob> {
        let limits = options.limits();
        let prime = parse_integer(&self.prime, limits).map_err(|e| e.in_context("prime"))?;
        let start = Instant::now();
        let field = LocalField::new_with(prime, &self.field, options)?;
        let set_up = start.elapsed();
        let precision = if self.task == Task::Decompose { 1 } else { self.precision };
        let poly = parse_for_precision(&field, &self.poly, precision, limits)?;
        let parse = |key, text: &Option<String>| {
            let parse = |text| field.parse_with(text, limits).map_err(|e| e.in_context(key));
            text.as_deref().map(parse).transpose()
        };
        Ok(ParsedJob {
            task: self.task,
            poly,
            precision: self.precision,
            approximation: parse("approximation", &self.approximation)?,
            element: parse("element", &self.element)?,
            basis: self.basis,
            set_up,
        })
    }
}

/// A job whose texts have been read.
pub(crate) struct ParsedJob {
    task: Task,
    pub(crate) poly: Polynomial,
    pub(crate) precision: u64,
    approximation: Option<Polynomial>,
    element: Option<Polynomial>,
    basis: bool,
    /// The time that constructing the field took.
    set_up: Duration,
}

impl ParsedJob {
    /// The answer, and the time that it and the field's set-up took.
    pub(crate) fn run(&self, options: &Options) -> Result<(Answer, Duration)> {
        let (poly, precision, start) = (&self.poly, self.precision, Instant::now());
        let answer = match self.task {
            Task::Factor => Answer::Factor(factor_with(poly, precision, options)?),
            Task::Roots => Answer::Roots(roots_with(poly, precision, options)?),
            Task::Lift => {
                let approximation = self.approximation.as_ref().ok_or_else(|| {
                    Error::invalid("the task lift needs an approximation to the factor")
                })?;
                let mut lift = Lift::new_with(poly, approximation, options)?;
                Answer::Lift(lift.to_precision_with(precision, options)?)
            }
            Task::Decompose => Answer::Decompose(DecompositionAnswer::new(
                poly,
                self.element.as_ref(),
                self.basis,
                options,
            )?),
        };
        Ok((answer, self.set_up + start.elapsed()))
    }
}

/// Turns a panic into an error. Jobs share no state, so the next one is unharmed.
pub(crate) fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        let message = format!("a bug in sfl; please report it with this job: {cause}");
        Err(Error::new(ErrorKind::Internal, message))
    })
}
