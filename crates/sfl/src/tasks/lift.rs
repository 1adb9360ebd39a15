//! `lift`: the one factor that an approximation singles out.

use sfl_lift::{Error, Factor, Lift, Options, Polynomial};

use super::Answer;
use super::factor::factor_lines;
use crate::inputs::inputs;
use crate::job::Job;
use crate::keys::{Given, Key, Kind, POLY, PRECISION};
use crate::outcome::{Listing, Outcome, Report};
use crate::phrases::{modulus, operand};
use crate::record::{Members, Record};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Lift the one factor that an approximation singles out",
    examples: "  sfl lift -p 5 -n 50 --approximation 'x + 2' 'x^2 + 1'",
    pace: Pace::Bounded,
};

const APPROXIMATION: Key = Key::new(
    "approximation",
    Kind::Polynomial,
    "A monic irreducible polynomial, closer to one factor of its degree than to any other",
);

inputs! {
    poly: &'a Polynomial = POLY,
    precision: u64 = PRECISION,
    approximation: Polynomial = APPROXIMATION,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    let Inputs { poly, precision, approximation } = inputs;
    if approximation.degree() == 0 {
        return Err(root_for_factor(&approximation, poly.variable()));
    }
    let mut lift = Lift::new_with(poly, &approximation, options)?;
    lift.to_precision_with(precision, options).map(Answer::Lift)
}

/// Those who know Hensel's lemma for roots give a number as the approximation.
fn root_for_factor(given: &Polynomial, x: &str) -> Error {
    let root = given.to_string();
    let factor = match root.strip_prefix('-') {
        _ if given.is_zero() => x.into(),
        Some(size) if !size.contains(' ') => format!("{x} + {size}"),
        None if !root.contains(' ') => format!("{x} - {root}"),
        _ => format!("{x} - {}", operand(&root)),
    };
    Error::invalid(format!(
        "the approximation is to a factor, not to a root; for the root near {root}, write {factor}"
    ))
}

impl Job {
    /// For the task `lift`: a monic irreducible polynomial, strictly closer to one factor of its
    /// degree than to any other.
    #[must_use]
    pub fn with_approximation(self, approximation: impl Into<String>) -> Self {
        self.with(APPROXIMATION, Given::Text(approximation.into()))
    }
}

/// The answer has the shape of a factorization, with one factor.
struct Lifted<'a>(&'a Factor);

impl Record for Lifted<'_> {
    fn name(&self) -> &'static str {
        "Lift"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("factors", [self.0])
    }
}

impl Report for Factor {
    const LISTING: Option<fn(&Self) -> Listing<'_>> =
        Some(|factor| Listing::Factors(std::slice::from_ref(factor), None));

    fn whole(&self) -> impl Record {
        Lifted(self)
    }

    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let field = outcome.base();
        let heading = format!("The factor over {field}, {}:", modulus(field, self.precision()));
        [[heading, String::new()], factor_lines(self, None)].concat()
    }
}
