//! `factor`: the irreducible factors.

use std::any::Any;

use sfl_lift::{
    Factor, Factorization, Invariants, Options, Partial, factor_partial_with, factor_with,
};

use super::Answer;
use crate::global::{self, GLOBAL, Over};
use crate::inputs::inputs;
use crate::keys::{POLY, PRECISION};
use crate::outcome::{Listing, Outcome, Report};
use crate::partial::{PARTIAL, suggest_partial, undecided_lines};
use crate::phrases::{counted, heading, modulus, okutsu_invariants, operand};
use crate::record::{Constant, List, Members, Record, Reduced};
use crate::series::SERIES;
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find the irreducible factors, with slope, e, f, depth and width",
    examples: "  sfl factor -p 5 -n 10 'x^4 - 2*x^2 + 12*x - 7'
  sfl factor --global 'x^8 - 16'
  sfl factor -p 2 --unramified 'a^2 + a + 1' --eisenstein 'b^2 + 2' 'x^6 + 8'
  sfl factor -p 5 --extension 'i^2 + 1' --at 'i + 2' 'x^4 - i'
  sfl factor -p 3 --place t --format gp 'x^2 - 1 - t'
  sfl factor -p 5 --json 'x^2 - 25 + O(5^10)'",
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
        Over::Global(poly) => return global::factor(&poly, options),
    };
    let in_part = || factor_partial_with(poly, precision, options);
    if partial {
        return in_part().map(Answer::PartialFactor);
    }
    factor_with(poly, precision, options).map(Answer::Factor).map_err(suggest_partial(in_part))
}

impl Record for Factorization {
    fn name(&self) -> &'static str {
        "Factorization"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put_if_some("index", self.index())?;
        to.put("content", Constant(self.content(), None))?;
        to.put("factors", List(self.factors()))
    }
}

impl Record for Factor {
    fn name(&self) -> &'static str {
        "Factor"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        let invariants = self.invariants();
        to.put("poly", Reduced(self.poly(), self.precision()))?;
        to.put("multiplicity", self.multiplicity())?;
        to.put("precision", self.precision())?;
        to.put("degree", self.degree())?;
        to.put("slope", self.slope())?;
        to.put("e", self.e())?;
        to.put("f", self.f())?;
        to.put("depth", invariants.map(Invariants::depth))?;
        to.put("width", invariants.map(Invariants::width))?;
        to.put("index", invariants.map(Invariants::index))?;
        to.put("exponent", invariants.map(Invariants::exponent))
    }

    fn source(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Report for Factorization {
    const LISTING: Option<fn(&Self) -> Listing<'_>> = Some(listing);

    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let field = outcome.base();
        let factors = self.factors();
        let what = format!("{} over {field}", counted(factors.len(), "irreducible factor"));
        let (heading, common) = heading(what, field, factors.iter().map(Factor::precision));
        let mut lines = vec![heading];
        for factor in factors {
            lines.push(String::new());
            lines.extend(factor_lines(
                factor,
                outcome,
                common.is_none().then(|| factor.precision()),
            ));
        }
        let content = (*self.content() != field.polynomial([1])).then(|| self.content());
        let totals: Vec<_> = (content.map(|content| format!("content {content}")).into_iter())
            .chain(self.index().map(|index| format!("index {index}")))
            .collect();
        if !totals.is_empty() {
            lines.extend([String::new(), totals.join(", ")]);
        }
        lines
    }
}

impl Report for Partial<Factorization> {
    const LISTING: Option<fn(&Self) -> Listing<'_>> = Some(|found| listing(found.decided()));

    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        [self.decided().lines(outcome), undecided_lines(self.undecided(), "split")].concat()
    }
}

fn listing(found: &Factorization) -> Listing<'_> {
    Listing::Factors(found.factors(), Some(found.content()))
}

/// A factor and its invariants, with its precision if the heading has not named that.
pub(super) fn factor_lines(
    factor: &Factor,
    outcome: &Outcome,
    own_precision: Option<u64>,
) -> [String; 2] {
    let poly = outcome.factor_text(factor.poly(), factor.precision());
    let poly = match factor.multiplicity() {
        1 => poly,
        multiplicity => format!("{}^{multiplicity}", operand(poly)),
    };
    let mut facts = vec![format!("e = {}, f = {}", factor.e(), factor.f())];
    facts.extend(factor.slope().map(|slope| format!("slope {slope}")));
    facts.push(factor.invariants().map_or("not monic".into(), okutsu_invariants));
    facts.extend(own_precision.map(|precision| modulus(factor.poly().field(), precision)));
    [format!("  {poly}"), format!("      {}", facts.join(", "))]
}
