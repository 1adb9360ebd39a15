//! `congruence`: all solutions of f ≡ 0 mod π^N.

use std::any::Any;

use padic_core::internals::reading::written_precision;
use sfl_lift::{Error, Options, Polynomial, ResidueClass, Solutions, congruence_with};

use super::Answer;
use crate::inputs::{Form, Input, ParsedJob, inputs};
use crate::keys::{Key, POLY, PRECISION};
use crate::outcome::{Outcome, Report};
use crate::phrases::modulus;
use crate::record::{Constant, List, Members, Record};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find all solutions of f = 0 mod p^N, as residue classes",
    examples: "  sfl congruence -p 2 -n 12 'x^2 - 1'
  sfl congruence -p 3 -n 7 --place t 'x^2'",
    pace: Pace::Bounded,
};

inputs! {
    poly: &'a Polynomial = POLY,
    exponent: Exponent = PRECISION.with_help("Solve modulo this power of the uniformizer"),
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    congruence_with(inputs.poly, inputs.exponent.0, options).map(Answer::Congruence)
}

/// The N of the modulus π^N: the job's precision, or else the N of a `(mod π^N)` in its text.
struct Exponent(u64);

impl Input<'_> for Exponent {
    const FORM: Form = Form::Count;

    fn read(job: &ParsedJob, key: &Key) -> sfl_lift::Result<Self> {
        let (poly, asked) = (job.poly()?, job.precision.get());
        // A written modulus makes the polynomial inexact.
        let written = match poly.is_exact() {
            true => None,
            false => job.parse(&POLY, |k, text, limits| Ok(written_precision(k, text, limits)))?,
        };
        let conflict = |written: u64| {
            let (written, asked) = (modulus(poly.field(), written), modulus(poly.field(), asked));
            format!("the congruence is written {written}, and the precision asks for it {asked}")
        };
        match written {
            Some(written) if !job.job.has(key) => job.precision.set(written),
            Some(written) if written < asked => {
                return Err(Error::invalid(conflict(written) + "; leave one of them out"));
            }
            Some(written) if written > asked => job.warn(conflict(written)),
            _ => {}
        }
        Ok(Self(job.precision.get()))
    }
}

impl Record for Solutions {
    fn name(&self) -> &'static str {
        "Solutions"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("classes", List(self.classes()))?;
        to.put("count", self.count())
    }
}

impl Record for ResidueClass {
    fn name(&self) -> &'static str {
        "ResidueClass"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("root", Constant(self.root(), Some(self.precision())))?;
        to.put("precision", self.precision())
    }

    fn source(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Report for Solutions {
    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let field = outcome.base();
        let place = format!("{} in {field}", modulus(field, outcome.precision));
        let heading = match (self.count(), self.classes().len()) {
            (_, 0) => return vec![format!("no solutions {place}")],
            (count, _) if count == 1u32 => format!("1 solution {place}:"),
            (count, classes) if count == classes => format!("{count} solutions {place}:"),
            (count, 1) => format!("{count} solutions {place}, in 1 class:"),
            (count, classes) => format!("{count} solutions {place}, in {classes} classes:"),
        };
        let line = |class: &ResidueClass| match class.precision() {
            0 => "  every integer of the field".into(),
            digits => format!("  {}   {}", class.root(), modulus(field, digits)),
        };
        [heading, String::new()].into_iter().chain(self.classes().iter().map(line)).collect()
    }
}
