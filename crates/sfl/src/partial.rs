//! What the tasks share that can answer part of an inexact polynomial.

use sfl_lift::{Error, ErrorKind, Partial, Undecided};

use crate::job::Job;
use crate::keys::{Given, Key, Kind};
use crate::phrases::{counted, modulus};
use crate::record::{List, Members, Record, Reduced};
use crate::tasks::Answer;

pub(crate) const PARTIAL: Key = Key::new(
    "partial",
    Kind::Switch { default: false },
    "Answer what inexact input decides, and list the undecided factors",
);

impl Job {
    /// For the tasks `factor` and `roots`: whether to answer what inexact input decides and list the
    /// rest, in place of the error `Precision`. The answer is then [`Answer::PartialFactor`] or
    /// [`Answer::PartialRoots`].
    #[must_use]
    pub fn with_partial(self, partial: bool) -> Self {
        self.with(PARTIAL, Given::Truth(partial))
    }
}

impl Answer {
    /// What is left undecided, if the job asked for a [partial](crate::Job::with_partial) answer.
    pub fn undecided(&self) -> Option<&[Undecided]> {
        match self {
            Self::PartialFactor(found) => Some(found.undecided()),
            Self::PartialRoots(found) => Some(found.undecided()),
            _ => None,
        }
    }
}

/// Adds to the refusal of inexact input a pointer to the partial answer, if `in_part` finds one.
pub(crate) fn suggest_partial<T>(
    in_part: impl FnOnce() -> sfl_lift::Result<T>,
) -> impl FnOnce(Error) -> Error {
    move |error| match error.kind() {
        ErrorKind::Precision if in_part().is_ok() => Error::new(
            error.kind(),
            format!("{error}, or set partial (--partial) to get what is decided"),
        ),
        _ => error,
    }
}

impl<T: Record> Record for Partial<T> {
    fn name(&self) -> &'static str {
        self.decided().name()
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        self.decided().members(to)?;
        to.put("undecided", List(self.undecided()))
    }
}

impl Record for Undecided {
    fn name(&self) -> &'static str {
        "Undecided"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("poly", Reduced(self.poly(), self.precision()))?;
        to.put("degree", self.degree())?;
        to.put("precision", self.precision())
    }
}

/// The factors that may do `what`, depending on digits that the input lacks.
pub(crate) fn undecided_lines(factors: &[Undecided], what: &str) -> Vec<String> {
    if factors.is_empty() {
        return Vec::new();
    }
    let heading = format!("{}, which may {what}:", counted(factors.len(), "undecided factor"));
    let line = |g: &Undecided| match g.precision() {
        0 => format!("  one of degree {}, of which no digit is known", g.degree()),
        digits => format!("  {}   {}", g.poly(), modulus(g.poly().field(), digits)),
    };
    [String::new(), heading, String::new()].into_iter().chain(factors.iter().map(line)).collect()
}
