//! `ideal`: a fractional ideal of a number field, as a product of primes.

use global_fields::{GlobalPolynomial, Prime};
use sfl_lift::{Integer, Options, Result};

use super::Answer;
use super::decompose::BASIS;
use super::field::{EFFORT, KNOWN_PRIMES, OverQ, entry, integer, polynomials, power, section};
use crate::guard::with_stack_for;
use crate::inputs::inputs;
use crate::keys::{Key, Kind, POLY};
use crate::outcome::{Outcome, Report};
use crate::record::{Expression, List, Members, Record};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Factor a fractional ideal of a number field, without its discriminant",
    examples: "  sfl ideal --ideal 6 --ideal 'x + 1' 'x^2 + 5'
  sfl ideal --basis --ideal '(2 + x)/(2 - x)' 'x^2 + 1'",
    pace: Pace::Unbounded,
};

const IDEAL: Key = Key::new(
    "ideal",
    Kind::Polynomials,
    "A generator of the ideal, which may be a quotient; repeat it for several",
)
.with_placeholder("ELEMENT");

inputs! {
    poly: OverQ = POLY,
    generators: &'a [String] = IDEAL,
    basis: bool = BASIS.with_help("Give a Z-basis in Hermite form, which needs the maximal order"),
    effort: Option<u64> = EFFORT,
    known_primes: Option<&'a [String]> = KNOWN_PRIMES,
}

pub(super) fn run(inputs: Inputs, options: &Options) -> Result<Answer> {
    let Inputs { poly, generators, basis, effort, known_primes } = inputs;
    let field = poly.field(effort, known_primes, options)?;
    let read = |text: &String| {
        with_stack_for(|| text, options.limits(), || field.parse(text, options))
            .map_err(|error| error.in_context(IDEAL.name))
    };
    let ideal = field.ideal(&generators.iter().map(read).collect::<Result<Vec<_>>>()?, options)?;
    let factor = |(prime, exponent): (&Prime, i64)| {
        let generator = prime.generator(options)?.polynomial().clone();
        Ok(IdealFactor {
            prime: integer(&prime.below()),
            e: prime.e(),
            f: prime.f(),
            exponent,
            generator,
        })
    };
    let mut primes = ideal.factors().map(factor).collect::<Result<Vec<_>>>()?;
    primes.sort_by_key(|factor| (factor.prime.clone(), factor.e, factor.f, factor.exponent));
    let (first, second) = ideal.two_generators(options)?;
    Ok(Answer::Ideal(IdealAnswer {
        polynomial: field.polynomial().clone(),
        norm: ideal.norm(options)?,
        primes,
        two_generators: [first, second.polynomial().clone()].into(),
        basis: basis.then(|| ideal.basis(options).map(polynomials)).transpose()?,
    }))
}

/// The answer to [`Task::Ideal`](crate::Task::Ideal).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdealAnswer {
    polynomial: GlobalPolynomial,
    norm: GlobalPolynomial,
    primes: Vec<IdealFactor>,
    two_generators: Box<[GlobalPolynomial; 2]>,
    basis: Option<Vec<GlobalPolynomial>>,
}

/// A prime of an ideal, with its exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IdealFactor {
    prime: Integer,
    e: usize,
    f: usize,
    exponent: i64,
    generator: GlobalPolynomial,
}

impl IdealAnswer {
    /// The norm, a positive rational number.
    pub fn norm(&self) -> &GlobalPolynomial {
        &self.norm
    }

    /// The primes, by rising p, e, f and exponent.
    pub fn primes(&self) -> &[IdealFactor] {
        &self.primes
    }

    /// The least positive rational number in the ideal, and an element that generates it with that.
    pub fn two_generators(&self) -> &[GlobalPolynomial; 2] {
        &self.two_generators
    }

    /// A Z-basis in Hermite form, if it was asked for.
    pub fn basis(&self) -> Option<&[GlobalPolynomial]> {
        self.basis.as_deref()
    }
}

impl IdealFactor {
    /// The prime number below.
    pub fn prime(&self) -> &Integer {
        &self.prime
    }

    /// The ramification index.
    pub fn e(&self) -> usize {
        self.e
    }

    /// The residue degree.
    pub fn f(&self) -> usize {
        self.f
    }

    /// The exponent in the ideal.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// An algebraic integer that generates the prime together with the prime number.
    pub fn generator(&self) -> &GlobalPolynomial {
        &self.generator
    }
}

impl Record for IdealAnswer {
    fn name(&self) -> &'static str {
        "IdealAnswer"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("norm", Expression(&self.norm))?;
        to.put("primes", List(&self.primes))?;
        to.put("two_generators", List(self.two_generators.iter().map(Expression)))?;
        to.put_if_some("basis", self.basis().map(|basis| List(basis.iter().map(Expression))))
    }
}

impl Record for IdealFactor {
    fn name(&self) -> &'static str {
        "IdealFactor"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("prime", &self.prime)?;
        to.put("e", self.e)?;
        to.put("f", self.f)?;
        to.put("exponent", self.exponent)?;
        to.put("generator", Expression(&self.generator))
    }
}

impl Report for IdealAnswer {
    fn lines(&self, _: &Outcome) -> Vec<String> {
        let numbered = || self.primes.iter().zip(1..);
        let powers = Vec::from_iter(numbered().map(|(p, k)| power(format!("P{k}"), p.exponent)));
        let [first, second] = self.two_generators();
        let mut lines = vec![
            format!("Ideal of the number field of {}", self.polynomial),
            String::new(),
            entry("Norm", &self.norm),
            entry("Generators", format!("{first}, {second}")),
            entry("Factorization", if powers.is_empty() { "1".into() } else { powers.join(" * ") }),
        ];
        let prime = |(IdealFactor { prime, e, f, generator, .. }, k): (&IdealFactor, usize)| {
            format!("P{k} = ({prime}, {generator})   with e = {e}, f = {f}")
        };
        lines.extend(section("Primes", self.primes.iter().zip(1..).map(prime)));
        lines.extend(section("Basis", self.basis().unwrap_or_default()));
        lines
    }
}
