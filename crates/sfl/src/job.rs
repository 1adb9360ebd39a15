//! A job: what to compute, from inputs that are still text.

use std::fmt::Display;
use std::time::{Duration, Instant};

use finite_rings::Watch;
use padic_core::internals::{PolynomialInternals, parse_for_precision};
use sfl_lift::{
    Error, FieldOptions, Lift, LocalField, Options, Polynomial, Result, congruence_with,
    factor_partial_with, factor_with, roots_partial_with, roots_with,
};

use crate::answer::{Answer, DecompositionAnswer};
use crate::explain::Explanation;
use crate::guard::{with_stack_for, without_panic};
use crate::identification::Identification;
use crate::task::Task;
use crate::verify::Verdict;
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
    pub(crate) precision: u64,
    pub(crate) field: FieldOptions,
    pub(crate) partial: bool,
    pub(crate) approximation: Option<String>,
    pub(crate) element: Option<String>,
    pub(crate) basis: bool,
    pub(crate) generators: bool,
    pub(crate) answer: Option<String>,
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
            partial: false,
            approximation: None,
            element: None,
            basis: false,
            generators: true,
            answer: None,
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

    /// For [`Task::Factor`] and [`Task::Roots`]: whether to answer what inexact input decides and list
    /// the rest, in place of the error `Precision`. The answer is then [`Answer::PartialFactor`] or
    /// [`Answer::PartialRoots`].
    #[must_use]
    pub fn with_partial(self, partial: bool) -> Self {
        Self { partial, ..self }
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

    /// For [`Task::Decompose`]: whether the primes' generators are wanted, as they are by default.
    /// At a high degree they are most of the work and of the answer.
    #[must_use]
    pub fn with_generators(self, generators: bool) -> Self {
        Self { generators, ..self }
    }

    /// For [`Task::Verify`]: the factors or roots to check, as our JSON answer or as GP, Sage or
    /// Magma print them. Digits that carry no precision are checked to the job's.
    #[must_use]
    pub fn with_answer(self, answer: impl Into<String>) -> Self {
        Self { answer: Some(answer.into()), ..self }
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
        let precision = if self.task.has_digits() { self.precision } else { 1 };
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
        without_panic(|| {
            self.check_inputs()?;
            self.compute(poly, self.parse_operand(poly, options)?.as_ref(), options)
        })
    }

    /// Sets up the field and expands the polynomials.
    pub(crate) fn parse(&self, options: &Options) -> Result<ParsedJob<'_>> {
        self.check_inputs()?;
        options.checkpoint()?;
        let start = Instant::now();
        let field = self.local_field(options)?;
        let set_up = start.elapsed();
        let poly = self.parse_over(&field, &self.poly, options)?;
        let operand = self.parse_operand(&poly, options)?;
        Ok(ParsedJob { job: self, poly, operand, set_up })
    }

    fn check_inputs(&self) -> Result<()> {
        if self.partial && !self.task.may_be_partial() {
            return Err(Error::invalid(format!(
                "partial belongs to the tasks factor and roots, not to {}; remove it or set the task",
                self.task
            )));
        }
        let inputs = [
            ("approximation", self.approximation.is_some(), Task::Lift),
            ("element", self.element.is_some(), Task::Decompose),
            ("basis", self.basis, Task::Decompose),
            ("generators", !self.generators, Task::Decompose),
            ("answer", self.answer.is_some(), Task::Verify),
        ];
        match inputs.into_iter().find(|&(_, given, task)| given && task != self.task) {
            Some((key, _, task)) => Err(Error::invalid(format!(
                "{key} belongs to the task {task}, not to {}; remove it or set the task",
                self.task
            ))),
            None => Ok(()),
        }
    }

    /// The second polynomial that a task may take: the approximation or the element.
    fn parse_operand(&self, poly: &Polynomial, options: &Options) -> Result<Option<Polynomial>> {
        let (key, text) = match (&self.approximation, &self.element) {
            (Some(text), _) => ("approximation", text),
            (_, Some(text)) => ("element", text),
            _ => return Ok(None),
        };
        let parse = || poly.field().parse_with(text, options.limits());
        with_stack_for(|| text, options.limits(), parse).map(Some).map_err(|e| e.in_context(key))
    }

    fn compute(
        &self,
        poly: &Polynomial,
        operand: Option<&Polynomial>,
        options: &Options,
    ) -> Result<Answer> {
        let precision = self.precision;
        let some_factors = || factor_partial_with(poly, precision, options);
        let some_roots = || roots_partial_with(poly, precision, options);
        Ok(match self.task {
            Task::Factor if self.partial => Answer::PartialFactor(some_factors()?),
            Task::Roots if self.partial => Answer::PartialRoots(some_roots()?),
            Task::Factor => Answer::Factor(
                factor_with(poly, precision, options)
                    .map_err(|e| hints::for_undecided(e, some_factors))?,
            ),
            Task::Roots => Answer::Roots(
                roots_with(poly, precision, options)
                    .map_err(|e| hints::for_undecided(e, some_roots))?,
            ),
            Task::Congruence => Answer::Congruence(congruence_with(poly, precision, options)?),
            Task::Lift => {
                let mut lift = Lift::new_with(poly, hints::approximation(poly, operand)?, options)?;
                Answer::Lift(lift.to_precision_with(precision, options)?)
            }
            Task::Decompose => Answer::Decompose(DecompositionAnswer::new(
                poly,
                operand,
                self.basis,
                self.generators,
                options,
            )?),
            Task::Explain => Answer::Explain(Explanation::new(poly, options)?),
            Task::Identify => Answer::Identify(Identification::new(poly, precision, options)?),
            Task::Verify => {
                let missing = || Error::invalid("the task verify needs an answer to check");
                let answer = self.answer.as_deref().ok_or_else(missing)?;
                Answer::Verify(Verdict::new(poly, answer, precision, options)?)
            }
        })
    }
}

/// A job whose texts have been read.
pub(crate) struct ParsedJob<'a> {
    pub(crate) job: &'a Job,
    pub(crate) poly: Polynomial,
    operand: Option<Polynomial>,
    /// The time that getting the field took.
    set_up: Duration,
}

impl ParsedJob<'_> {
    /// What is legal in the job's texts, but often a slip.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let mut warnings = self.poly.doubts(&self.job.poly);
        let (own, operand) = (self.poly.variable(), self.operand.as_ref());
        // An x may stand for any variable, as it does in a list of coefficients.
        let other = operand.filter(|g| g.degree() > 0 && ![own, "x"].contains(&g.variable()));
        warnings.extend(other.map(|g| {
            let key = if self.job.element.is_some() { "element" } else { "approximation" };
            format!("{} in the {key} is read as the variable {own}", g.variable())
        }));
        warnings
    }

    /// The answer, and the time that it and the field's set-up took.
    pub(crate) fn run(&self, options: &Options) -> Result<(Answer, Duration)> {
        let start = Instant::now();
        let answer = self.job.compute(&self.poly, self.operand.as_ref(), options)?;
        Ok((answer, self.set_up + start.elapsed()))
    }
}
