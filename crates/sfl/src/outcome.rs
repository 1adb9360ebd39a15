//! A finished job, in each of the forms that a front end may ask for.

use std::any::Any;
use std::time::Duration;

use sfl_lift::{Factor, LocalField, Polynomial, Root};

use crate::record::{Expression, Members, Record};
use crate::tasks::Answer;

/// What the answer to a whole job has besides its members.
pub(crate) trait Report: Record + Sized {
    /// If it has a picture, its task has the flag `--svg`.
    const PICTURE: Option<Picture<Self>> = None;

    /// If it lists factors or roots, its task has the flag `--format`.
    const LISTING: Option<fn(&Self) -> Listing<'_>> = None;

    /// The text for people.
    fn lines(&self, outcome: &Outcome) -> Vec<String>;

    /// Its record as a whole answer, which may differ from its record as part of another.
    fn whole(&self) -> impl Record {
        self
    }

    /// Whether it says that what the job claimed is wrong. The command then exits with 1.
    fn is_refutation(&self) -> bool {
        false
    }
}

/// How an answer is drawn.
pub(crate) struct Picture<A> {
    /// Such as `the Newton polygons`.
    pub(crate) shows: &'static str,
    pub(crate) svg: fn(&A) -> String,
}

/// What a script for another system lists.
#[derive(Clone, Copy, Debug)]
pub enum Listing<'a> {
    /// Factors, with the content if they are all of them.
    Factors(&'a [Factor], Option<&'a Polynomial>),
    /// Roots.
    Roots(&'a [Root]),
}

/// An answer, with what its job said or chose. Its record is the job's line of JSON.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(crate) answer: Answer,
    pub(crate) field: Option<LocalField>,
    pub(crate) precision: u64,
    pub(crate) time: Duration,
    /// Whether coefficients are to be written as series of digits.
    pub(crate) has_series: bool,
}

impl Outcome {
    /// The answer.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The answer, owned.
    pub fn into_answer(self) -> Answer {
        self.answer
    }

    /// The outcome at each prime, if the job had a list of them.
    pub fn at_primes(&self) -> Option<&[Self]> {
        match &self.answer {
            Answer::AtPrimes(found) => Some(&found.outcomes),
            _ => None,
        }
    }

    /// The local field that the job worked over, if any.
    pub fn field(&self) -> Option<&LocalField> {
        self.field.as_ref()
    }

    /// The [`field`](Self::field), for an answer that only exists over one.
    pub(crate) fn base(&self) -> &LocalField {
        self.field().expect("the task has read its field")
    }

    /// The time of setting up the field and computing, without parsing and printing.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// The text for people, with its last line end.
    pub fn text(&self) -> String {
        let mut lines = self.answer.lines(self);
        if let Some(chosen) = self.chosen_unramified() {
            lines.extend([String::new(), format!("Here {chosen} = 0.")]);
        }
        lines.join("\n") + "\n"
    }

    /// The SVG document, if the task draws one.
    pub fn picture(&self) -> Option<String> {
        self.answer.picture()
    }

    /// The factors or roots, if the answer consists of such.
    pub fn listing(&self) -> Option<Listing<'_>> {
        self.answer.listing()
    }

    /// Whether the answer says that what the job claimed is wrong.
    pub fn is_refutation(&self) -> bool {
        self.answer.is_refutation()
    }

    /// The polynomial of the unramified step, if the job gave only its degree.
    fn chosen_unramified(&self) -> Option<Polynomial> {
        let generators = self.field().filter(|field| !field.is_q_p())?.generators();
        Some(generators.iter().find(|generator| generator.is_chosen())?.polynomial().clone())
    }
}

impl Record for Outcome {
    fn name(&self) -> &'static str {
        self.answer.name()
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        if let Some(chosen) = self.chosen_unramified() {
            to.put("unramified", Expression(chosen))?;
        }
        if let Some(field) = self.field().filter(|field| field.has_extension()) {
            to.put("uniformizer", Expression(field.uniformizer()))?;
        }
        self.answer.members(to)
    }

    fn source(&self) -> Option<&dyn Any> {
        self.answer.source()
    }
}
