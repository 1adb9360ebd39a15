//! `field`: the discriminant, the ramification and the integral basis of a number field.

use std::fmt::Display;

use finite_fields::internals::remove_factor;
use global_fields::{Element, Field, GlobalField, GlobalPolynomial, Prime};
use sfl_lift::{Integer, Natural, Options, Result};

use super::Answer;
use super::decompose::BASIS;
use crate::guard::with_stack_for;
use crate::inputs::{Form, Input, ParsedJob, inputs};
use crate::keys::{Key, Kind, POLY, PRIME};
use crate::outcome::{Outcome, Report};
use crate::phrases::list;
use crate::record::{Expression, List, Members, Record};
use crate::task::{About, Pace};

pub(super) const ABOUT: About = About {
    summary: "Find the discriminant, the ramified primes and the integral basis of a number field",
    examples: "  sfl field --basis 'x^3 - x^2 - 2*x - 8'
  sfl field -p 2,3 'x^2 - 180'",
    pace: Pace::Unbounded,
};

pub(super) const EFFORT: Key = Key::new(
    "effort",
    Kind::Count,
    "Search integers for prime factors of up to about this many digits [default: 20]",
);

pub(super) const KNOWN_PRIMES: Key = Key::new(
    "known_primes",
    Kind::Polynomials,
    "A large prime that the search for factors might miss; repeat it for several",
)
.with_placeholder("P");

inputs! {
    poly: OverQ = POLY,
    primes: Option<&'a str> = PRIME.with_help("Be maximal at these primes only, such as 2,3,5"),
    basis: bool = BASIS.with_help("Give the integral basis, in Hermite form"),
    effort: Option<u64> = EFFORT,
    known_primes: Option<&'a [String]> = KNOWN_PRIMES,
}

/// An exact polynomial over Q.
pub(super) struct OverQ(GlobalPolynomial);

impl Input<'_> for OverQ {
    const FORM: Form = Form::Text;

    fn read(job: &ParsedJob, key: &Key) -> Result<Self> {
        parse_over(&GlobalField::rationals(), <&str>::read(job, key)?, job.options).map(Self)
    }
}

pub(super) fn parse_over(
    base: &GlobalField,
    text: &str,
    options: &Options,
) -> Result<GlobalPolynomial> {
    with_stack_for(|| text, options.limits(), || base.parse_with(text, options.limits()))
}

impl OverQ {
    /// Its field, with what the job says of factoring integers.
    pub(super) fn field(
        &self,
        effort: Option<u64>,
        known_primes: Option<&[String]>,
        options: &Options,
    ) -> Result<Field> {
        let mut field = Field::new(&self.0, options)?;
        if let Some(digits) = effort {
            field = field.with_effort(digits.try_into().unwrap_or(u32::MAX));
        }
        for text in known_primes.unwrap_or_default() {
            parse_over(field.base(), text, options)
                .and_then(|prime| field.primes_above(&prime, options))
                .map_err(|error| error.in_context(KNOWN_PRIMES.name))?;
        }
        Ok(field)
    }
}

/// A scalar that is known to be an integer.
pub(super) fn integer(scalar: &GlobalPolynomial) -> Integer {
    scalar.numerator().first().and_then(|n| n.to_integer()).unwrap_or_default()
}

pub(super) fn polynomials(elements: Vec<Element>) -> Vec<GlobalPolynomial> {
    elements.iter().map(|element| element.polynomial().clone()).collect()
}

pub(super) fn run(inputs: Inputs, options: &Options) -> Result<Answer> {
    let Inputs { poly, primes, basis, effort, known_primes } = inputs;
    let field = poly.field(effort, known_primes, options)?;
    let read =
        |text: &str| parse_over(field.base(), text, options).map_err(|e| e.in_context("prime"));
    let primes = primes.map(|text| {
        crate::primes::split(text)
            .unwrap_or_else(|| vec![text])
            .into_iter()
            .map(read)
            .collect::<Result<Vec<_>>>()
    });
    let primes = primes.transpose()?;
    let order = match &primes {
        Some(primes) => field.order_maximal_at(primes, options)?,
        None => field.maximal_order(options)?,
    };
    let splitting = |(prime, above): (GlobalPolynomial, Vec<Prime>)| {
        let mut primes = Vec::from_iter(above.iter().map(|prime| [prime.e(), prime.f()]));
        primes.sort_unstable();
        RamifiedPrime { prime: integer(&prime), primes }
    };
    Ok(Answer::Field(FieldAnswer {
        basis: basis.then(|| order.basis(options).map(polynomials)).transpose()?,
        polynomial: field.polynomial().clone(),
        maximal_at: primes.map(|primes| primes.iter().map(integer).collect()),
        discriminant: integer(&order.discriminant(options)?),
        index: integer(&order.index()),
        signature: field.signature(options)?,
        ramified: order.ramified(options)?.into_iter().map(splitting).collect(),
        unfactored: order.unfactored().into(),
    }))
}

/// The answer to [`Task::Field`](crate::Task::Field).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldAnswer {
    polynomial: GlobalPolynomial,
    maximal_at: Option<Vec<Integer>>,
    discriminant: Integer,
    index: Integer,
    signature: (usize, usize),
    ramified: Vec<RamifiedPrime>,
    basis: Option<Vec<GlobalPolynomial>>,
    unfactored: Vec<Natural>,
}

/// A prime number that ramifies, and how it splits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RamifiedPrime {
    prime: Integer,
    primes: Vec<[usize; 2]>,
}

impl FieldAnswer {
    /// The discriminant of the order: the maximal one, unless primes were given or a number is
    /// [`unfactored`](Self::unfactored).
    pub fn discriminant(&self) -> &Integer {
        &self.discriminant
    }

    /// The index in it of the order of the polynomial.
    pub fn index(&self) -> &Integer {
        &self.index
    }

    /// The number of real embeddings, and that of pairs of complex ones.
    pub fn signature(&self) -> (usize, usize) {
        self.signature
    }

    /// The ramified primes, rising.
    pub fn ramified(&self) -> &[RamifiedPrime] {
        &self.ramified
    }

    /// The basis in Hermite form, if it was asked for.
    pub fn basis(&self) -> Option<&[GlobalPolynomial]> {
        self.basis.as_deref()
    }

    /// The composites at whose primes the order is not proved maximal, and which
    /// [`ramified`](Self::ramified) leaves out.
    pub fn unfactored(&self) -> &[Natural] {
        &self.unfactored
    }

    /// Such as `-2^3 * 619`.
    fn factored_discriminant(&self) -> String {
        let (mut rest, mut powers) = (self.discriminant.unsigned_abs_ref().clone(), Vec::new());
        let primes = self.ramified.iter().map(|entry| entry.prime.unsigned_abs_ref());
        for base in primes.chain(&self.unfactored) {
            powers.push(power(base, remove_factor(&mut rest, base)));
        }
        powers.extend((rest != 1u32 || powers.is_empty()).then(|| rest.to_string()));
        format!("{}{}", if self.discriminant < 0u32 { "-" } else { "" }, powers.join(" * "))
    }
}

impl RamifiedPrime {
    /// The prime number.
    pub fn prime(&self) -> &Integer {
        &self.prime
    }

    /// e and f of each prime above it, rising.
    pub fn primes(&self) -> &[[usize; 2]] {
        &self.primes
    }
}

impl Record for FieldAnswer {
    fn name(&self) -> &'static str {
        "FieldAnswer"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("discriminant", &self.discriminant)?;
        to.put("index", &self.index)?;
        to.put("signature", <[usize; 2]>::from(self.signature))?;
        to.put("ramified", List(&self.ramified))?;
        to.put_if_some("basis", self.basis().map(|basis| List(basis.iter().map(Expression))))?;
        let unfactored = List(self.unfactored.iter().cloned());
        to.put_if_some("unfactored", (!self.unfactored.is_empty()).then_some(unfactored))
    }
}

impl Record for RamifiedPrime {
    fn name(&self) -> &'static str {
        "RamifiedPrime"
    }

    fn members<M: Members>(&self, to: &mut M) -> std::result::Result<(), M::Error> {
        to.put("prime", &self.prime)?;
        to.put("primes", self.primes())
    }
}

/// Such as `2` or `2^3`.
pub(super) fn power(base: impl Display, exponent: impl Into<i128>) -> String {
    match exponent.into() {
        1 => base.to_string(),
        exponent => format!("{base}^{exponent}"),
    }
}

/// A line of a table of invariants.
pub(super) fn entry(name: &str, value: impl Display) -> String {
    format!("  {name:<18}{value}")
}

/// A blank line, a heading and an indented line for each item; nothing if there is none.
pub(super) fn section(heading: &str, items: impl IntoIterator<Item: Display>) -> Vec<String> {
    let mut lines = Vec::from_iter(items.into_iter().map(|item| format!("  {item}")));
    if !lines.is_empty() {
        lines.splice(..0, [String::new(), format!("{heading}:")]);
    }
    lines
}

fn joined(items: impl IntoIterator<Item: Display>) -> String {
    let items = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    if items.is_empty() { "none".into() } else { items.join(", ") }
}

impl Report for FieldAnswer {
    fn lines(&self, _: &Outcome) -> Vec<String> {
        let (plain, factored) = (self.discriminant.to_string(), self.factored_discriminant());
        let mut lines = vec![
            format!("Number field of {}", self.polynomial),
            String::new(),
            entry("Degree", self.polynomial.degree()),
            entry("Signature", list(<[usize; 2]>::from(self.signature))),
            entry(
                "Discriminant",
                if plain == factored { plain } else { format!("{plain} = {factored}") },
            ),
            entry("Ramified primes", joined(self.ramified.iter().map(RamifiedPrime::prime))),
            entry("Index", &self.index),
        ];
        let splitting = |RamifiedPrime { prime, primes }: &RamifiedPrime| {
            let powers =
                primes.iter().zip(1..).map(|([e, _], k)| power(format!("P{k}"), *e as u64));
            let degrees = joined(primes.iter().map(|[_, f]| f));
            format!("{prime} = {}   with f = {degrees}", Vec::from_iter(powers).join(" * "))
        };
        lines.extend(section("Ramification", self.ramified.iter().map(splitting)));
        lines.extend(section("Integral basis", self.basis().unwrap_or_default()));
        if let Some(primes) = &self.maximal_at {
            let primes = joined(primes);
            lines.extend([
                String::new(),
                format!("This is the order that is made maximal at {primes} only."),
            ]);
        }
        lines.extend(section(
            "Not factored, so the order is proved maximal, and the ramified primes are listed, only away from",
            &self.unfactored,
        ));
        lines
    }
}
