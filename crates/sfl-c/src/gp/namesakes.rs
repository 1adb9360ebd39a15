//! Factors and roots in the shape and order that `factorpadic` and `polrootspadic` give them.
//!
//! In the text, `v` is the variable and `o` the O(p^N) that most coefficients share. It has no
//! spaces, so that GP can parse it without first filtering it.

use std::cmp::{Ordering, Reverse};
use std::fmt::Write;

use malachite::base::num::arithmetic::traits::{Mod, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::Digits;
use sfl::internals::{Listing, run};
use sfl::{Error, Factor, Integer, Job, LocalField, Natural, Options, Result, Root};

const TAKES_ANY_TEXT: &str = "a string takes any text";

/// Runs a job over Q_p or an unramified extension.
pub(super) fn answer(job: &Job, options: &Options) -> Result<String> {
    let outcome = run(job, None, options)?;
    match outcome.field().zip(outcome.listing()) {
        Some((field, Listing::Factors(factors, _))) if field.is_q_p() => Ok(matrix(field, factors)),
        Some((field, Listing::Roots(roots))) => Ok(column(field, roots)),
        _ => Err(Error::invalid("GP has no function with such an answer")),
    }
}

struct Text<'a> {
    text: String,
    prime: &'a Natural,
    /// The N of `o`.
    precision: u64,
}

impl<'a> Text<'a> {
    fn new(field: &'a LocalField, precisions: impl Iterator<Item = u64>) -> Self {
        let (prime, precision) = (field.prime(), precisions.max().unwrap_or(1));
        Self { text: format!("my(o=O({prime}^{precision}));"), prime, precision }
    }

    /// The p-adic numbers, with commas between them.
    fn numbers<'b>(
        &mut self,
        numerators: impl Iterator<Item = &'b Integer>,
        denominator: &Integer,
        precision: u64,
    ) {
        let mut tail = if *denominator == 1 { String::new() } else { format!("/{denominator}") };
        match precision == self.precision {
            true => tail += "+o",
            false => write!(tail, "+O({}^{precision})", self.prime).expect(TAKES_ANY_TEXT),
        }
        for (position, numerator) in numerators.enumerate() {
            self.text += if position > 0 { "," } else { "" };
            match i64::try_from(numerator) {
                Ok(word) => write!(self.text, "{word}{tail}"),
                Err(_) => write!(self.text, "{numerator}{tail}"),
            }
            .expect(TAKES_ANY_TEXT);
        }
    }
}

fn matrix(field: &LocalField, factors: &[Factor]) -> String {
    if factors.is_empty() {
        return "matrix(0,2)".into();
    }
    let coefficients = |g: &Factor| g.poly().integer_coefficients().expect("a factor is primitive");
    let mut rows: Vec<_> = factors.iter().map(|g| (coefficients(g), g)).collect();
    rows.sort_by_cached_key(|(coefficients, g)| {
        let is_tied = factors.iter().filter(|other| other.degree() == g.degree()).nth(1).is_some();
        let ranks = coefficients.iter().rev().map(|c| rank(c, field.prime(), g.precision()));
        (g.degree(), if is_tied { ranks.collect() } else { Vec::new() })
    });
    let mut out = Text::new(field, factors.iter().map(Factor::precision));
    out.text += "Mat([";
    for (position, (coefficients, g)) in rows.iter().enumerate() {
        out.text += if position > 0 { ";Pol([" } else { "Pol([" };
        out.numbers(coefficients.iter().rev(), &Integer::ONE, g.precision());
        write!(out.text, "],v),{}", g.multiplicity()).expect(TAKES_ANY_TEXT);
    }
    out.text + "])"
}

/// GP orders p-adic numbers by falling valuation, and then by their units.
fn rank(number: &Integer, prime: &Natural, precision: u64) -> (Reverse<u64>, Natural) {
    let number = number.unsigned_abs_ref();
    match valuation(number, prime).filter(|v| *v < precision) {
        Some(0) => (Reverse(0), number.clone()),
        Some(v) => (Reverse(v), number / prime.pow(v)),
        None => (Reverse(precision), Natural::ZERO),
    }
}

fn valuation(number: &Natural, prime: &Natural) -> Option<u64> {
    if number.mod_op(prime) != 0u32 {
        return Some(0);
    }
    let digits: Vec<Natural> = number.to_digits_asc(prime);
    digits.iter().position(|digit| *digit != 0u32).map(|position| position as u64)
}

/// A root as coordinates over a power of p.
struct Coordinates {
    numerators: Vec<Integer>,
    denominator: Integer,
    precision: u64,
}

impl Coordinates {
    fn of(root: &Root, degree: usize) -> Self {
        let value = root.root();
        let mut numerators =
            value.numerator().first().map_or(Vec::new(), |c| c.coordinates().into());
        numerators.resize(degree, Integer::ZERO);
        let denominator = value.denominator().to_integer().expect("it is a power of p");
        Self { numerators, denominator, precision: root.precision() }
    }

    /// The lowest digit in which they differ decides, and in it the highest coordinate.
    fn compare(&self, other: &Self, prime: &Natural) -> Ordering {
        let pairs = || self.numerators.iter().zip(&other.numerators).rev();
        let by_digits = || {
            let places = pairs().filter_map(|(a, b)| valuation((a - b).unsigned_abs_ref(), prime));
            let Some(place) = places.min() else { return Ordering::Equal };
            let power = prime.pow(place + 1);
            let low = |number: &Integer| number.unsigned_abs_ref() % &power;
            pairs().map(|(a, _)| low(a)).cmp(pairs().map(|(_, b)| low(b)))
        };
        other.denominator.cmp(&self.denominator).then_with(by_digits)
    }
}

/// Over an extension, a root is a polynomial in `v`, which `sfl.gp` makes a polmod.
fn column(field: &LocalField, roots: &[Root]) -> String {
    let degree = field.unramified_degree();
    let mut sorted: Vec<_> = roots.iter().map(|root| Coordinates::of(root, degree)).collect();
    sorted.sort_by(|a, b| a.compare(b, field.prime()));
    let (open, close) = if degree == 1 { ("", "") } else { ("Pol([", "],v)") };
    let mut out = Text::new(field, roots.iter().map(Root::precision));
    out.text += "[";
    for (position, root) in sorted.iter().enumerate() {
        out.text.extend([if position > 0 { "," } else { "" }, open]);
        out.numbers(root.numerators.iter().rev(), &root.denominator, root.precision);
        out.text += close;
    }
    out.text + "]~"
}
