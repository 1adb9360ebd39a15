//! The jump over the width.
//!
//! When all ℓ roots of a branch refine together, f is near a_ℓ·(φ + δ)^ℓ, so that δ is near
//! a_(ℓ−1)/(ℓ·a_ℓ). Moving to φ + δ about doubles the digits that φ shares with the roots, where plain
//! refinement gains one. In characteristic p, with ℓ = q·m for the greatest power q of p, it is δ^q
//! that is near a_(ℓ−q)/(m·a_ℓ).

use finite_rings::{Poly, Radix};
use okutsu_types::internals::{
    Branch, Chain, CompletionInDigits, Digits, Division, Height, Inverse, Key, RingInDigits, Term,
    Value, root_as_far_as_it_exists,
};
use padic_core::local::{Completion, Truncation};
use padic_core::{Options, Result};

use super::source::Source;
use super::top::top_quotient;
use crate::tuning::{EXACT_CENTRE_FLOOR, EXACT_CENTRE_RATIO, INSEPARABLE_GAIN_RATIO};

/// A branch whose polygon is one side with a whole slope, and a power of a linear residual polynomial.
pub(super) struct Refinement<'a> {
    pub(super) branch: &'a Branch,
    /// The value of φ at the roots.
    pub(super) slope: Value,
    /// The value of a_ℓ.
    pub(super) top_value: Value,
    /// The next key of plain refinement.
    pub(super) plain: &'a Key,
}

/// The greatest power of the characteristic that divides `length`; 1 in characteristic 0.
pub(super) fn inseparable_degree(completion: &Completion, length: usize) -> usize {
    if !completion.global().is_function_ring() {
        return 1;
    }
    let Ok(p) = usize::try_from(&completion.residue_field().characteristic()) else { return 1 };
    let powers = std::iter::successors(Some(1), |q: &usize| q.checked_mul(p));
    powers.take_while(|&q| length.is_multiple_of(q)).last().unwrap_or(1)
}

impl Refinement<'_> {
    /// The centre of the branch, if it is a representative of the same refined type as the plain key.
    /// It is not when dividing by ℓ loses too many digits.
    pub(super) fn jump(&self, source: &mut Source, options: &Options) -> Result<Option<Key>> {
        let Branch { chain, phi, length, .. } = self.branch;
        let (completion, grading) = (chain.completion(), chain.grading());
        let q = inseparable_degree(completion, *length);
        let count = [completion.global().integer(length / q)];
        let divisor_value =
            self.top_value + grading.value(completion.exact_content(&count).unwrap_or_default());
        let power_value = self.slope * q as i64;
        let (floor, wanted) =
            (divisor_value + power_value, self.wanted_accuracy(source, q) * q as i64);

        let lost = source.deductions.loss_per_degree * ((length - q) * chain.degree()) as i64;
        let (ring, f) = source.near(grading.past(floor + wanted) + lost, options)?;
        let accuracy = wanted.min(grading.value(ring.digits() - lost).above(floor));
        let phi = ring.reduce(&phi.poly);
        let (dividend, top) = top_digits(f, &phi, *length, q, &ring);
        let divisor = ring.mul(&top, &ring.import(&count));
        let term = |poly, value| {
            chain.leading_term(poly, ring.digits()).filter(|term| term.value == value)
        };
        let (Some(_), Some(divisor_term), true) =
            (term(&dividend, floor), term(&divisor, divisor_value), accuracy > Height::ZERO)
        else {
            return Ok(None);
        };

        // Digits of the centre beyond its accuracy would only make later products longer.
        let ring = completion.ring(grading.past(power_value + accuracy));
        let division =
            Division { dividend: &dividend, floor, divisor: &divisor, phi: &phi, accuracy };
        let mut step = quotient(chain, division, &divisor_term, &ring);
        if q > 1 {
            let values = self.slope..self.slope + Height(accuracy.0 / q as i64);
            step = ring.reduce(&root_as_far_as_it_exists(chain, &phi, &step, q, values, options)?);
        }
        let centre = ring.add(&ring.reduce(&phi), &step);
        let gap =
            chain.leading_term(&ring.sub(&centre, &ring.reduce(&self.plain.poly)), ring.digits());
        Ok(gap.is_none_or(|gap| gap.value > self.slope).then(|| Key::new(&ring, centre)))
    }

    /// The accuracy to which δ can be expected to reach the centre.
    fn wanted_accuracy(&self, source: &Source, q: usize) -> Height {
        let Branch { chain, length, cut, .. } = self.branch;
        let (doubled, digit) =
            (self.slope.above(chain.key_value()) * 2, Height(chain.ramification()));
        if q > 1 {
            // A q-th root ends where the digits between a_(ℓ−q) and a_ℓ begin to count. Near there,
            // each jump gains less than the last.
            return doubled.min(self.slope.above(*cut) * INSEPARABLE_GAIN_RATIO) + digit;
        }
        // With no other root and a linear key, the quotient is the mean of the roots itself.
        if source.degree() == *length && chain.degree() == 1 {
            let ordinate = self.top_value + self.slope * *length as i64;
            return ordinate.above(Value::ZERO) * EXACT_CENTRE_RATIO + EXACT_CENTRE_FLOOR;
        }
        doubled + digit
    }
}

/// The digits a_(ℓ−q) and a_ℓ of f.
fn top_digits(f: Poly, phi: &Poly, length: usize, q: usize, ring: &Truncation) -> (Poly, Poly) {
    let mut digits = if f.degree() == length * phi.degree() {
        Radix::new(ring, phi.clone()).digits(top_quotient(&f, phi, length - q, ring), q + 1)
    } else {
        Radix::new(ring, phi.clone()).digits(f, length + 1).split_off(length - q)
    };
    let top = digits.swap_remove(q);
    (digits.swap_remove(0), top)
}

/// The quotient mod φ over `ring`, given the leading term of the divisor.
fn quotient(chain: &Chain, division: Division, divisor: &Term, ring: &Truncation) -> Poly {
    if division.divisor.degree() > 0 {
        return Inverse::new(chain, divisor).divide(division, ring, true);
    }
    let content: Digits = chain.grading().floor(divisor.value);
    // The quotient starts at this power of π, so its factors need that many digits less.
    let shift = (chain.grading().floor(division.floor - chain.mu()) - content).max(Digits::ZERO);
    let short = ring.completion().ring(ring.digits() - shift);
    let inverse = short
        .invert_unit(&short.times_pi(division.divisor, -content))
        .expect("a constant without its content is a unit");
    let dividend = short.times_pi(division.dividend, -content - shift);
    ring.times_pi(&short.mul(&dividend, &inverse), shift)
}
