//! `lift`: the one factor that an approximation singles out.

use sfl_lift::{Divisor, Error, Factor, Lift, Options, Polynomial, hensel_factor_with};

use super::Answer;
use super::factor::factor_lines;
use crate::inputs::inputs;
use crate::job::Job;
use crate::keys::{Given, Key, Kind, POLY, PRECISION};
use crate::outcome::{Listing, Outcome, Report};
use crate::phrases::{modulus, operand};
use crate::record::{Members, Record};
use crate::series::SERIES;
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Lift the one factor that an approximation singles out",
    examples: "  sfl lift -p 5 -n 50 --approximation 'x + 2' 'x^2 + 1'
  sfl lift -p 5 --hensel --approximation '(x - 1)^2' 'x^3 - 3*x + 7'",
    pace: Pace::Bounded,
};

const APPROXIMATION: Key = Key::new(
    "approximation",
    Kind::Polynomial,
    "A monic irreducible polynomial, closer to one factor of its degree than to any other",
);

const HENSEL: Key = Key::new(
    "hensel",
    Kind::Switch { default: false },
    "Take as the approximation any monic factor mod the uniformizer that is prime to its cofactor",
);

inputs! {
    poly: &'a Polynomial = POLY,
    precision: u64 = PRECISION,
    approximation: Polynomial = APPROXIMATION,
    hensel: bool = HENSEL,
    _series: bool = SERIES,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    let Inputs { poly, precision, approximation, hensel, .. } = inputs;
    if approximation.degree() == 0 {
        return Err(root_for_factor(&approximation, poly.variable()));
    }
    if hensel {
        return hensel_factor_with(poly, &approximation, precision, options)
            .map(Answer::HenselLift);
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

    /// For the task `lift`: whether the approximation is any monic factor mod π that is prime to its
    /// cofactor. The answer is then [`Answer::HenselLift`].
    #[must_use]
    pub fn with_hensel(self, hensel: bool) -> Self {
        self.with(HENSEL, Given::Truth(hensel))
    }
}

/// The answer has the shape of a factorization, with one factor.
struct Lifted<'a, F>(&'a F);

impl<F: Record> Record for Lifted<'_, F> {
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
        [heading(outcome, self.precision()), factor_lines(self, outcome, None)].concat()
    }
}

impl Report for Divisor {
    fn whole(&self) -> impl Record {
        Lifted(self)
    }

    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let poly = format!("  {}", outcome.factor_text(self.poly(), self.precision()));
        heading(outcome, self.precision()).into_iter().chain([poly]).collect()
    }
}

fn heading(outcome: &Outcome, precision: u64) -> [String; 2] {
    let field = outcome.base();
    [format!("The factor over {field}, {}:", modulus(field, precision)), String::new()]
}
