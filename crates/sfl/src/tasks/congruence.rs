//! `congruence`: all solutions of f ≡ 0 mod π^N, or modulo any integer.

use std::any::Any;
use std::fmt::Display;
use std::time::Duration;

use global_rings::internals::text::read_congruence;
use malachite::base::num::arithmetic::traits::DivisibleBy;
use padic_core::internals::reading::written_precision;
use sfl_lift::{
    Error, GlobalPolynomial, IntegerModulus, ModularSolutions, Options, Polynomial, ResidueClass,
    Solutions, congruence_modulo_with, congruence_with,
};

use super::Answer;
use crate::guard::with_stack_for;
use crate::inputs::{Form, Input, ParsedJob, inputs};
use crate::job::Job;
use crate::keys::{Given, Key, Kind, POLY, PRECISION, PRIME, UNRAMIFIED};
use crate::outcome::{Outcome, Report};
use crate::phrases::modulus;
use crate::primes::AtPrimes;
use crate::record::{Constant, List, Members, Record};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find all solutions of f = 0 mod p^N as residue classes, or modulo any integer",
    examples: "  sfl congruence -p 2 -n 12 'x^2 - 1'
  sfl congruence -p 3 -n 7 --place t 'x^2'
  sfl congruence --modulus 360 'x^2 - 1'
  sfl congruence 'x^3 = 8 (mod 10^20 * 91)'",
    pace: Pace::Bounded,
};

/// An answer lists its solutions modulo an integer if there are at most this many.
const MOST_LISTED: usize = 1000;

const MODULUS: Key = Key::new(
    "modulus",
    Kind::Text,
    "Solve modulo this integer, in place of a prime; write it as a product if it is hard to factor",
)
.with_placeholder("M")
.in_place_of(PRIME);

impl Job {
    /// Solves a congruence modulo an integer or a product such as `"10^100 * 91"`, for a job whose prime
    /// is `""`. Its answer is [`Answer::CongruenceModulo`].
    #[must_use]
    pub fn with_modulus(self, modulus: impl Display) -> Self {
        self.with(MODULUS, Given::Text(modulus.to_string()))
    }
}

inputs! {
    congruence: Congruence<'a> = POLY,
    _prime: Option<&'a str> = PRIME,
    _exponent: u64 = PRECISION.with_help("Solve modulo this power of the uniformizer"),
    _modulus: Option<&'a str> = MODULUS,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> sfl_lift::Result<Answer> {
    match inputs.congruence {
        Congruence::Local(f, n) => congruence_with(f, n, options).map(Answer::Congruence),
        Congruence::Modular(f, m) => {
            congruence_modulo_with(&f, &m, options).map(Answer::CongruenceModulo)
        }
    }
}

/// The polynomial and its modulus. Each key bears on the others, so this reads them all.
enum Congruence<'a> {
    Local(&'a Polynomial, u64),
    Modular(GlobalPolynomial, IntegerModulus),
}

impl<'a> Input<'a> for Congruence<'a> {
    const FORM: Form = Form::PolyOverField;

    fn read(job: &'a ParsedJob, _: &Key) -> sfl_lift::Result<Self> {
        match (job.job.has(&PRIME) || job.poly_if_read().is_some(), job.job.has(&MODULUS)) {
            (true, true) => Err(Error::invalid("give a prime or a modulus, not both")),
            (true, false) => Self::local(job),
            (false, _) => Self::modular(job),
        }
    }
}

impl<'a> Congruence<'a> {
    /// The modulus is the job's, or else the last one in its text. It must divide those in the text.
    fn modular(job: &ParsedJob) -> sfl_lift::Result<Self> {
        let (text, limits) = (&job.job.poly, job.options.limits());
        let given = Option::<&str>::read(job, &MODULUS)?
            .map(|m| with_stack_for(|| m, limits, || IntegerModulus::parse(m, limits)))
            .transpose()
            .map_err(|error| error.in_context(MODULUS.name))?;
        if job.job.has(&UNRAMIFIED) {
            return Err(Error::invalid("a congruence over another field than Q needs a prime"));
        }
        let (f, written) = with_stack_for(|| text, limits, || read_congruence(text, limits))?;
        let m = given.or_else(|| Some(IntegerModulus::new(written.last()?.value.clone())));
        let m = m.ok_or_else(|| Error::invalid("the congruence needs a prime or a modulus"))?;
        if let Some(other) = written.iter().find(|other| !(&other.value).divisible_by(m.value())) {
            let [written, asked] = [&other.value, m.value()].map(ToString::to_string);
            return Err(Error::invalid(format!(
                "the congruence is written mod {written:.40}, which does not determine it mod {asked:.40}"
            )));
        }
        if job.job.has(&PRECISION) {
            job.warn("the precision is not used, since there is a modulus".into());
        }
        Ok(Self::Modular(f, m.with_factors(written.into_iter().flat_map(|one| one.factors))))
    }

    /// The N of the modulus π^N is the job's precision, or else the N of a `(mod π^N)` in its text.
    fn local(job: &'a ParsedJob) -> sfl_lift::Result<Self> {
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
            Some(written) if !job.job.has(&PRECISION) => job.precision.set(written),
            Some(written) if written < asked => {
                return Err(Error::invalid(conflict(written) + "; leave one of them out"));
            }
            Some(written) if written > asked => job.warn(conflict(written)),
            _ => {}
        }
        Ok(Self::Local(poly, job.precision.get()))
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

/// The usual answer at each prime power.
fn at_primes(found: &ModularSolutions) -> AtPrimes {
    let outcomes = found.at_primes().map(|(field, precision, solutions)| Outcome {
        answer: Answer::Congruence(solutions.clone()),
        field: Some(field.clone()),
        precision,
        time: Duration::ZERO,
        has_series: false,
    });
    AtPrimes { outcomes: outcomes.collect() }
}

impl Record for ModularSolutions {
    fn name(&self) -> &'static str {
        "ModularSolutions"
    }

    fn members<M: Members>(&self, to: &mut M) -> Result<(), M::Error> {
        to.put("modulus", self.modulus().clone())?;
        to.put("count", self.count())?;
        to.put_if_some("solutions", self.list(MOST_LISTED).map(List))?;
        to.put("exponents", List(self.at_primes().map(|(_, exponent, _)| exponent)))?;
        to.put("answers", at_primes(self).list())
    }
}

impl Report for ModularSolutions {
    fn lines(&self, outcome: &Outcome) -> Vec<String> {
        let (count, m) = (self.count(), self.modulus());
        let (heading, rest) = match self.list(MOST_LISTED) {
            Some(all) if all.is_empty() => {
                let mut parts = at_primes(self);
                parts.outcomes.retain(|part| {
                    matches!(part.answer(), Answer::Congruence(found) if found.classes().is_empty())
                });
                (format!("no solutions mod {m}:"), parts.lines(outcome))
            }
            Some(all) => {
                let noun = if count == 1u32 { "solution" } else { "solutions" };
                (format!("{count} {noun} mod {m}:"), all.iter().map(|x| format!("  {x}")).collect())
            }
            None => (
                format!("{count} solutions mod {m}, one for each choice of these:"),
                at_primes(self).lines(outcome),
            ),
        };
        [heading, String::new()].into_iter().chain(rest).collect()
    }
}
