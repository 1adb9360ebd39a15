//! `factor` and `roots` over Q or a number field, for the jobs that ask.

use std::any::Any;

use global_rings::internals::GlobalRing;
use padic_core::internals::number_field_texts;
use rational_factor::{
    Factor, Factorization, GlobalField, GlobalPolynomial, Root, adjoin_root_with, factor_with,
    roots_with,
};
use sfl_lift::{Error, Options, Polynomial, Result};

use crate::guard::with_stack_for;
use crate::inputs::{Form, Input, ParsedJob};
use crate::job::Job;
use crate::keys::{Given, Key, Kind, PRIME};
use crate::outcome::{Outcome, Report};
use crate::partial::PARTIAL;
use crate::phrases::{counted, operand};
use crate::record::{Expression, List, Members, Record};
use crate::series::SERIES;
use crate::tasks::Answer;

pub(crate) const GLOBAL: Key = Key::new(
    "global",
    Kind::Switch { default: false },
    "Work exactly over Q, or over the number field of the extension, with no prime",
)
.in_place_of(PRIME);

impl Job {
    /// For the tasks `factor` and `roots`: whether to work over Q, or over the number field of the
    /// extension. The prime must then be empty.
    ///
    /// ```
    /// use sfl::{Answer, Job, Task};
    ///
    /// let answer = Job::new(Task::Factor, "x^4 + 4", "").with_global(true).run()?;
    /// assert!(matches!(answer, Answer::GlobalFactor(found) if found.factors().len() == 2));
    /// # Ok::<(), sfl::Error>(())
    /// ```
    #[must_use]
    pub fn with_global(self, global: bool) -> Self {
        self.with(GLOBAL, Given::Truth(global))
    }
}

/// The polynomial of a task that takes [`GLOBAL`].
pub(crate) enum Over<'a> {
    Local(&'a Polynomial),
    Global(GlobalPolynomial),
}

impl<'a> Input<'a> for Over<'a> {
    const FORM: Form = Form::PolyOverField;

    fn read(parsed: &'a ParsedJob, _: &Key) -> Result<Self> {
        let (job, options) = (parsed.job, parsed.options);
        if !job.has(&GLOBAL) {
            return parsed.poly().map(Self::Local);
        }
        if let Some(key) = [PRIME, PARTIAL, SERIES].iter().find(|key| job.has(key)) {
            return Err(Error::invalid(format!(
                "global does not go with {}; remove one",
                key.name
            )));
        }
        if parsed.poly_if_read().is_some() {
            return Err(Error::invalid("global takes no polynomial over a local field"));
        }
        parse(&number_field(job, options)?, &job.poly, options).map(Self::Global)
    }
}

fn parse(field: &GlobalField, text: &str, options: &Options) -> Result<GlobalPolynomial> {
    with_stack_for(|| text, options.limits(), || field.parse_with(text, options.limits()))
}

/// The field of the job's `extension`, with the names that it has at a prime.
fn number_field(job: &Job, options: &Options) -> Result<GlobalField> {
    let described = job.field.clone().for_polynomial(&job.poly);
    let (steps, variable) = number_field_texts(&described).ok_or_else(|| {
        Error::invalid("with global, only extension describes the field; remove its other keys")
    })?;
    let rationals = GlobalRing { variable: variable.into(), ..GlobalRing::integers() };
    let adjoin = |field: GlobalField, text: &String| {
        let (numerator, denominator, written) = parse(&field, text, options)?.into_parts();
        let numbered = (2..).map(|number| format!("w{number}"));
        let mut names = [written, "w".into()].into_iter().chain(numbered);
        let taken = field.ring().generator_names();
        let name = names.find(|name| name != variable && !taken.contains(&name.as_str()));
        let step = GlobalPolynomial::new(&field, numerator, denominator, name.as_deref());
        adjoin_root_with(&step, options)
    };
    let field = steps.iter().try_fold(GlobalField::of_ring(rationals.into()), adjoin);
    field.map_err(|error| error.in_context("extension"))
}

pub(crate) fn factor(f: &GlobalPolynomial, options: &Options) -> Result<Answer> {
    factor_with(f, options).map(Answer::GlobalFactor)
}

pub(crate) fn roots(f: &GlobalPolynomial, options: &Options) -> Result<Answer> {
    let roots = roots_with(f, options)?;
    Ok(Answer::GlobalRoots(GlobalRoots { field: f.field().clone(), roots }))
}

/// The roots of a polynomial in Q or a number field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GlobalRoots {
    field: GlobalField,
    roots: Vec<Root>,
}

impl GlobalRoots {
    /// The field.
    pub fn field(&self) -> &GlobalField {
        &self.field
    }

    /// The distinct roots.
    pub fn roots(&self) -> &[Root] {
        &self.roots
    }
}

impl Record for Factorization {
    fn name(&self) -> &'static str {
        "GlobalFactorization"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("content", Expression(self.content()))?;
        to.put("factors", List(self.factors()))
    }
}

impl Record for Factor {
    fn name(&self) -> &'static str {
        "GlobalFactor"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("poly", Expression(self.poly()))?;
        to.put("multiplicity", self.multiplicity())?;
        to.put("degree", self.degree())
    }

    fn source(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Record for GlobalRoots {
    fn name(&self) -> &'static str {
        "GlobalRoots"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("roots", List(self.roots()))
    }
}

impl Record for Root {
    fn name(&self) -> &'static str {
        "GlobalRoot"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("root", Expression(self.root()))?;
        to.put("multiplicity", self.multiplicity())
    }

    fn source(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Report for Factorization {
    fn lines(&self, _: &Outcome) -> Vec<String> {
        let (factors, content) = (self.factors(), self.content());
        let count = counted(factors.len(), "irreducible factor");
        let mut lines = vec![format!("{count} over {}", content.field())];
        lines.extend(factors.first().map(|_| String::new()));
        lines.extend(factors.iter().map(|factor| match factor.multiplicity() {
            1 => format!("  {}", factor.poly()),
            multiplicity => format!("  {}^{multiplicity}", operand(factor.poly())),
        }));
        if !content.numerator()[0].is_one() || !content.denominator().is_one() {
            lines.extend([String::new(), format!("content {content}")]);
        }
        lines
    }
}

impl Report for GlobalRoots {
    fn lines(&self, _: &Outcome) -> Vec<String> {
        let mut lines = vec![format!("{} in {}", counted(self.roots.len(), "root"), self.field)];
        lines.extend(self.roots.first().map(|_| String::new()));
        lines.extend(self.roots.iter().map(|root| match root.multiplicity() {
            1 => format!("  {}", root.root()),
            multiplicity => format!("  {}   (multiplicity {multiplicity})", root.root()),
        }));
        lines
    }
}
