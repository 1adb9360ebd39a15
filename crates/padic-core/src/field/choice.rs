//! Choosing one of the primes of an extension, by an element that has positive valuation there alone.

use std::fmt::Write;

use finite_rings::{Error, Options, Result, Watch};
use global_rings::Element;

use super::definition::{constant_text, prime_below};
use crate::local::{Completion, RingAtPrime};
use crate::text::{self, Parsed};

/// An error lists at most this many primes. Each costs a valuation at every other.
const LISTED_PRIMES: usize = 64;

/// A fraction over a scalar.
type Fraction = (Element, Element);

/// The one of `primes`, the completions of one ring, that `at` singles out: an element, or the
/// generators of an ideal.
pub(super) fn choose(
    primes: &[Completion],
    at: Option<&str>,
    options: &Options,
) -> Result<Completion> {
    let whole = primes[0].global().whole();
    let Some(text) = at else {
        return match primes {
            [only] => Ok(only.clone()),
            _ => Err(refusal("at must choose a prime", &whole, primes, options)?),
        };
    };
    let parsed = text::reader(&whole, None, options.limits()).ideal(text);
    let mut generators = Vec::new();
    for parsed in parsed.map_err(|error| error.in_context("at"))? {
        let element = as_element(parsed, &whole, primes, options)?;
        let is_positive = |prime| {
            options.checkpoint()?;
            let below = valuation(prime, &element.1);
            Ok(valuation(prime, &element.0).is_none_or(|above| Some(above) > below))
        };
        let is_positive = primes.iter().map(is_positive).collect::<Result<Vec<_>>>()?;
        generators.push((element, is_positive));
    }
    let holds_all = |&position: &usize| generators.iter().all(|(_, positive)| positive[position]);
    let positive: Vec<_> = (0..primes.len()).filter(holds_all).collect();
    match positive[..] {
        [only] if primes.len() == 1 => Ok(primes[only].clone()),
        [only] => {
            // The field keeps one element that chooses its prime.
            let chooses = |positive: &[bool]| positive.iter().filter(|is| **is).count() == 1;
            let at = match generators.into_iter().find(|(_, positive)| chooses(positive)) {
                Some((element, _)) => element,
                None => separating_element(&whole, primes, only, options)?,
            };
            Ok(primes[only].described(|global| global.above.at = Some(at)))
        }
        [] => Err(refusal("at has positive valuation at no prime", &whole, primes, options)?),
        _ => {
            let fault = format!("at has positive valuation at {} primes", positive.len());
            Err(refusal(&fault, &whole, primes, options)?)
        }
    }
}

fn valuation(prime: &Completion, element: &Element) -> Option<u64> {
    prime.exact_valuation(std::slice::from_ref(element))
}

fn as_element(
    parsed: Parsed,
    whole: &RingAtPrime,
    primes: &[Completion],
    options: &Options,
) -> Result<Fraction> {
    if parsed.variable.is_some() || parsed.numerator.len() > 1 {
        let names = whole.generator_names().join(", ");
        return Err(Error::invalid(format!(
            "at must be an element of the field, written in {names}"
        )));
    }
    let (inverse, scalar) =
        inverse("at: the denominator", &parsed.denominator, whole, primes, options)?;
    let numerator = parsed.numerator.into_iter().next().unwrap_or_default();
    Ok((whole.mul(&numerator, &inverse), whole.scalar(&scalar)))
}

/// The inverse, as an element over a scalar, of an element that must vanish at none of `primes`.
pub(super) fn inverse(
    what: &str,
    element: &Element,
    whole: &RingAtPrime,
    primes: &[Completion],
    options: &Options,
) -> Result<(Element, Element)> {
    if primes.iter().any(|prime| prime.global().vanishes(element)) {
        return Err(Error::invalid(format!(
            "{what} is 0 at a root of a reducible extension; give the irreducible factor that you mean"
        )));
    }
    whole.partial_inverse(element, options)
}

/// The error that lists the primes.
fn refusal(
    fault: &str,
    whole: &RingAtPrime,
    primes: &[Completion],
    options: &Options,
) -> Result<Error> {
    let below = prime_below(whole);
    if let [_] = primes {
        return Ok(Error::invalid(format!(
            "{fault}; only one lies above {below}, so leave at out"
        )));
    }
    let mut message = format!("{fault}; {} primes lie above {below}:", primes.len());
    for (position, prime) in primes.iter().enumerate().take(LISTED_PRIMES) {
        let (numerator, denominator) = separating_element(whole, primes, position, options)?;
        let (above, at) = (&prime.global().above, constant_text(whole, &numerator, &denominator));
        // Writing to a string cannot fail.
        let _ = write!(message, "\n  e = {}, f = {}: --at '{at}'", above.e, above.f);
    }
    if primes.len() > LISTED_PRIMES {
        let _ = write!(message, "\n  and {} more", primes.len() - LISTED_PRIMES);
    }
    Ok(Error::invalid(message))
}

/// An element of positive valuation at the prime P at `position`, and at no other.
///
/// Each step has an approximation h to its local factor, which tends to 0 at P. At another prime Q,
/// the first step with another factor has an h of bounded valuation. Weighting the steps by rising
/// powers of the prime below makes that term dominate at Q, so the sum stays bounded there while it
/// tends to 0 at P. The loop therefore ends, and a power of the prime below divides the rest away.
fn separating_element(
    whole: &RingAtPrime,
    primes: &[Completion],
    position: usize,
    options: &Options,
) -> Result<Fraction> {
    let (prime, above) = (&primes[position], &primes[position].global().above);
    let split = above
        .factors
        .iter()
        .zip(&whole.steps)
        .enumerate()
        .filter(|(_, (factor, step))| factor.degree < step.degree());
    let powers: Vec<_> = split
        .map(|(level, (factor, _))| whole.pow(&whole.generator(level), factor.degree as u64))
        .collect();
    let mut precision = 1;
    loop {
        options.checkpoint()?;
        let ring = prime.checked_at(precision, powers.len(), options.limits())?;
        let weight =
            whole.scalar(&whole.power_below(precision / (above.e * (powers.len() + 1)) as u64));
        let sum = powers.iter().rev().fold(Element::default(), |high, power| {
            // Approximating the negative keeps the terms positive, as in w + 2.
            let negated = ring.export(&ring.neg(&ring.import(std::slice::from_ref(power))));
            let h = negated.iter().fold(power.clone(), |power, rest| whole.add(&power, rest));
            whole.add(&whole.mul(&high, &weight), &h)
        });
        let numerator = sum.with_pole(0);
        let digits_at = |other: &Completion| {
            Some(valuation(other, &numerator)?.div_ceil(other.global().above.e as u64))
        };
        let others = primes.iter().enumerate().filter(|(other, _)| *other != position);
        let digits = others
            .map(|(_, other)| digits_at(other))
            .try_fold(0, |most, digits| Some(digits?.max(most)));
        if let Some(digits) =
            digits.filter(|&digits| digits_at(prime).is_none_or(|own| own > digits))
        {
            return Ok((numerator, whole.scalar(&whole.power_below(digits))));
        }
        precision *= 2;
    }
}
