//! `roots`: the roots in the field.

use std::any::Any;

use sfl_lift::{Options, Partial, Root, roots_partial_with, roots_with};

use super::Answer;
use crate::global::{self, GLOBAL, Over};
use crate::inputs::inputs;
use crate::keys::{POLY, PRECISION};
use crate::outcome::{Listing, Outcome, Report};
use crate::partial::{PARTIAL, suggest_partial, undecided_lines};
use crate::phrases::{counted, heading, modulus};
use crate::record::{Constant, List, Members, Record};
use crate::series::SERIES;
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find the roots in the field",
    examples: "  sfl roots -p 2 -n 20 'x^2 + 7'
  sfl roots --global --extension 'w^2 + 3' 'x^3 - 1'
  sfl roots -p '2^61 - 1' -n 2 '[-2, 0, 1]'",
    pace: Pace::Bounded,
};

inputs! {
    poly: Over<'a> = POLY,
    precision: u64 = PRECISION,
    partial: bool = PARTIAL,
    _series: bool = SERIES,
    _global: bool = GLOBAL,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    let Inputs { poly, precision, partial, .. } = inputs;
    let poly = match poly {
        Over::Local(poly) => poly,
        Over::Global(poly) => return global::roots(&poly, options),
    };
    let in_part = || roots_partial_with(poly, precision, options);
    if partial {
        return in_part().map(Answer::PartialRoots);
    }
    roots_with(poly, precision, options).map(Answer::Roots).map_err(suggest_partial(in_part))
}

impl Record for Vec<Root> {
    fn name(&self) -> &'static str {
        "Roots"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("roots", List(self))
    }
}

impl Record for Root {
    fn name(&self) -> &'static str {
        "Root"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("root", Constant(self.root(), Some(self.precision())))?;
        to.put("multiplicity", self.multiplicity())?;
        to.put("precision", self.precision())
    }

    fn source(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Report for Vec<Root> {
    const LISTING: Option<fn(&Self) -> Listing<'_>> = Some(|roots| Listing::Roots(roots));

    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let field = outcome.base();
        let what = format!("{} in {field}", counted(self.len(), "root"));
        let (heading, common) = heading(what, field, self.iter().map(Root::precision));
        let mut lines = vec![heading];
        lines.extend(self.first().map(|_| String::new()));
        for root in self {
            let mut line = format!("  {}", outcome.root_text(root.root(), root.precision()));
            if common.is_none() {
                line += &format!("   {}", modulus(field, root.precision()));
            }
            if root.multiplicity() > 1 {
                line += &format!("   (multiplicity {})", root.multiplicity());
            }
            lines.push(line);
        }
        lines
    }
}

impl Report for Partial<Vec<Root>> {
    const LISTING: Option<fn(&Self) -> Listing<'_>> = Some(|found| Listing::Roots(found.decided()));

    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        [self.decided().lines(outcome), undecided_lines(self.undecided(), "have roots")].concat()
    }
}
