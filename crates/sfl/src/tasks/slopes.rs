//! `slopes`: one factor for each side of the Newton polygon.

use std::any::Any;

use sfl_lift::{Divisor, Options, Polynomial, slopes_with};

use super::Answer;
use crate::inputs::inputs;
use crate::keys::{POLY, PRECISION};
use crate::outcome::{Outcome, Report};
use crate::phrases::{counted, heading, modulus};
use crate::record::{List, Members, Record, Reduced};
use crate::series::SERIES;
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find one factor for each slope of the Newton polygon",
    examples: "  sfl slopes -p 5 'x^3 + 7*x^2 + 5*x + 625'
  sfl slopes -p 5 '(x - 3)^2*(x^2 - 5) + O(5^8)'",
    pace: Pace::Bounded,
};

inputs! {
    poly: &'a Polynomial = POLY,
    precision: u64 = PRECISION,
    _series: bool = SERIES,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    slopes_with(inputs.poly, inputs.precision, options).map(Answer::Slopes)
}

impl Record for Vec<Divisor> {
    fn name(&self) -> &'static str {
        "Slopes"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("factors", List(self))
    }
}

impl Record for Divisor {
    fn name(&self) -> &'static str {
        "Divisor"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("poly", Reduced(self.poly(), self.precision()))?;
        to.put("slope", self.slope())?;
        to.put("degree", self.degree())?;
        to.put("precision", self.precision())
    }

    fn source(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Report for Vec<Divisor> {
    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let field = outcome.base();
        let what = format!("{} over {field}", counted(self.len(), "slope"));
        let (heading, common) = heading(what, field, self.iter().map(Divisor::precision));
        let mut lines = vec![heading];
        for side in self {
            let slope = side
                .slope()
                .map_or("roots that are or may be 0".into(), |slope| format!("slope {slope}"));
            let mut facts = format!("      {slope}, degree {}", side.degree());
            if common.is_none() {
                facts += &format!(", {}", modulus(field, side.precision()));
            }
            let poly = outcome.factor_text(side.poly(), side.precision());
            lines.extend([String::new(), format!("  {poly}"), facts]);
        }
        lines
    }
}
