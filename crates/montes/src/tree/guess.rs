//! Guesses at the precision that will settle a polygon. A wrong one costs time and nothing else.

use finite_rings::Watch;
use okutsu_types::internals::{Branch, CompletionInDigits, Digits, RingInDigits, Value};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

use super::source::Source;
use super::visit::Visit;
use crate::tuning::{
    FLAT_COST_WORDS, GUESS_SLACK, LEAP_RATIO, PROBE_FIRST_LENGTH, PROBE_FIRST_WORDS, PROBED_LENGTH,
    SETTLING_DIGITS,
};

/// How far a polygon rose above its cut, as a hint at how far the next will.
fn rise(Visit { branch, sides, .. }: &Visit) -> Digits {
    let (first, last) = (&sides[0].0, &sides[sides.len() - 1].0);
    let foot = last.floor_at(last.end) + branch.cut * branch.length as i64;
    branch.chain.grading().past(first.floor_at(0) - foot)
}

/// The precision to try first on a branch of `parent` whose polygon lies above a line with this
/// `intercept`.
pub(super) fn first_attempt(parent: &Visit, branch: &Branch, intercept: Value) -> Digits {
    let digits = branch.chain.grading().floor(intercept);
    digits + Digits(digits.0 / GUESS_SLACK).min(rise(parent) * 2) + SETTLING_DIGITS
}

/// The precision to try after `ring` was too coarse.
pub(super) fn next_attempt(source: &Source, ring: &Truncation, options: &Options) -> Digits {
    let (tried, given) = (ring.digits(), source.deductions.given.min(ring.digits() - Digits::ONE));
    let stride = given + (tried - given) * if ring.width() <= FLAT_COST_WORDS { 4 } else { 2 };
    // Roots that are close are most often told apart by the last digits that were written.
    let all =
        source.written_digits().map_or(source.max_precision, |digits| digits + SETTLING_DIGITS);
    let leaps = (stride..=tried * LEAP_RATIO).contains(&all)
        && source.completion.check_size(all.count(), source.degree(), options.limits()).is_ok();
    if leaps { all } else { stride }
}

/// Whether a branch is so long that a wrong guess costs far more than a probe.
pub(super) fn is_worth_probing(branch: &Branch, precision: Digits) -> bool {
    branch.length >= PROBE_FIRST_LENGTH
        && precision > branch.chain.completion().cheap_digits() * PROBE_FIRST_WORDS
}

/// The precision that will settle a branch, found from a_0 and a_1 alone by doubling from a guess.
/// It is at most `ceiling`, which settles the branch in any case.
pub(super) fn probe(
    source: &mut Source,
    branch: &Branch,
    mut precision: Digits,
    ceiling: Digits,
    options: &Options,
) -> Result<Digits> {
    let chain = &branch.chain;
    while branch.length > PROBED_LENGTH && precision < source.max_precision.min(ceiling) {
        options.checkpoint()?;
        let (ring, f) = source.near(precision, options)?;
        let phi = ring.reduce(&branch.phi.poly);
        let (quotient, remainder) = ring.div_rem(&f, &phi);
        let shows_at =
            |digit| Some(chain.grading().past(chain.leading_term(digit, ring.digits())?.value));
        if let Some(enough) = shows_at(&remainder) {
            return Ok(enough);
        }
        // φ may divide f, and then a_0 never shows.
        if shows_at(&ring.rem(&quotient, &phi)).is_some_and(|digits| digits * 2 < ring.digits()) {
            break;
        }
        precision = next_attempt(source, &ring, options);
    }
    Ok(precision.min(ceiling))
}
