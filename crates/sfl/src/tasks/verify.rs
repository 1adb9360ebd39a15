//! `verify`: whether an answer, ours or another system's, is right.

use sfl_lift::{Options, Polynomial};

use super::Answer;
use crate::inputs::inputs;
use crate::job::Job;
use crate::keys::{Given, Key, Kind, POLY, PRECISION};
use crate::outcome::{Outcome, Report};
use crate::record::{List, Members, Record};
use crate::task::{About, Pace};
use crate::verify::Verdict;

pub(super) const ABOUT: About = About {
    summary: "Check every digit of an answer from sfl, GP, Sage or Magma",
    examples: "  sfl verify -p 2 -n 5 --answer '(x + 9)*(x + 23)' 'x^2 - 17'
  sfl factor -p 5 --json 'x^2 + 1' | sfl verify -p 5 'x^2 + 1'
  echo 'factorpadic(x^2 + 1, 5, 9)' | gp -q | sfl verify -p 5 'x^2 + 1'

The exit status is 1 if the answer is wrong.",
    pace: Pace::Bounded,
};

const ANSWER: Key = Key::new(
    "answer",
    Kind::Document,
    "The factors or roots, as JSON from sfl or as another system prints them",
);

inputs! {
    poly: &'a Polynomial = POLY,
    precision: u64 = PRECISION
        .with_help("The precision of digits that have no O() and no precision of their own"),
    answer: &'a str = ANSWER,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    Verdict::new(inputs.poly, inputs.answer, inputs.precision, options).map(Answer::Verify)
}

impl Job {
    /// For the task `verify`: the factors or roots to check, as our JSON answer or as GP, Sage or
    /// Magma print them. Digits that carry no precision are checked to the job's.
    #[must_use]
    pub fn with_answer(self, answer: impl Into<String>) -> Self {
        self.with(ANSWER, Given::Text(answer.into()))
    }
}

impl Record for Verdict {
    fn name(&self) -> &'static str {
        "Verdict"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("verified", self.verified())?;
        to.put("faults", List(self.faults()))?;
        to.put("checked", self.checked())?;
        to.put("count", self.count())?;
        to.put("digits", self.digits())?;
        to.put("also_checked", List(self.also_checked()))
    }
}

impl Report for Verdict {
    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let field = outcome.base();
        if self.verified() {
            return vec![format!("The answer is right over {field}. {}", self.summary())];
        }
        let heading = [format!("The answer is wrong over {field}:"), String::new()];
        let faults = self.faults().iter().map(|fault| format!("  {fault}"));
        heading.into_iter().chain(faults).chain([String::new(), self.summary()]).collect()
    }

    fn is_refutation(&self) -> bool {
        !self.verified()
    }
}
