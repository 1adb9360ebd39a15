//! The polynomial under study, at whichever precision a step needs.

use crate::tuning::{DEAR_LENGTH, LEAP_RATIO, PROBED_LENGTH};
use finite_rings::{Poly, Watch};
use okutsu_types::internals::Branch;
use padic_core::local::{Completion, Primitive, Truncation};
use padic_core::{Options, Result};

#[derive(Debug)]
enum Origin<'a> {
    Exact(&'a Primitive<'a>),
    Truncated(&'a Poly),
}

/// A primitive polynomial that may be read to some number of digits.
#[derive(Debug)]
pub struct Source<'a> {
    completion: &'a Completion,
    origin: Origin<'a>,
    max_precision: u64,
    last: Option<(Truncation, Poly)>,
}

impl<'a> Source<'a> {
    /// An exact polynomial, to be read to at most `max_precision` digits.
    pub fn exact(completion: &'a Completion, f: &'a Primitive<'a>, max_precision: u64) -> Self {
        Self { completion, origin: Origin::Exact(f), max_precision, last: None }
    }

    /// A polynomial that is known to the precision of `ring`.
    pub fn truncated(ring: &'a Truncation, f: &'a Poly) -> Self {
        Self {
            completion: ring.completion(),
            origin: Origin::Truncated(f),
            max_precision: ring.precision(),
            last: None,
        }
    }

    pub(crate) fn max_precision(&self) -> u64 {
        self.max_precision
    }

    pub(crate) fn degree(&self) -> usize {
        match self.origin {
            Origin::Exact(f) => f.degree(),
            Origin::Truncated(f) => f.degree(),
        }
    }

    /// The polynomial to `precision` digits or a few more that cost nothing, or to all that it has.
    pub(crate) fn near(&mut self, precision: u64, options: &Options) -> Result<(Truncation, Poly)> {
        let precision = precision.max(self.completion.cheap_precision()).min(self.max_precision);
        let near_enough = |(ring, _): &&(Truncation, Poly)| {
            (precision..=precision + precision / 32).contains(&ring.precision())
        };
        if let Some(last) = self.last.as_ref().filter(near_enough) {
            return Ok(last.clone());
        }
        let ring = self.completion.checked_at(precision, self.degree(), options.limits())?;
        let f = match self.origin {
            Origin::Exact(f) => f.at(&ring),
            Origin::Truncated(f) => ring.reduce(f),
        };
        Ok(self.last.insert((ring, f)).clone())
    }

    /// The precision to try after `ring` was too coarse.
    pub(crate) fn raised(&self, ring: &Truncation, options: &Options) -> u64 {
        // Roots that are close are most often told apart by the last digits that were given.
        let all = match self.origin {
            Origin::Exact(f) => f.digits(self.completion) + 2,
            Origin::Truncated(_) => self.max_precision,
        };
        // While coefficients have few words, an attempt costs about the same at any precision.
        let stride = ring.precision() * if ring.width() <= 2 { 4 } else { 2 };
        let leaps = (stride..=LEAP_RATIO * ring.precision()).contains(&all)
            && self.completion.check_size(all, self.degree(), options.limits()).is_ok();
        if leaps { all } else { stride }
    }

    /// Whether a branch is so long that a wrong guess at its precision costs far more than a probe.
    pub(crate) fn is_dear(&self, branch: &Branch, precision: u64) -> bool {
        branch.length >= DEAR_LENGTH && precision > 4 * self.completion.cheap_precision()
    }

    /// The precision that will settle a branch, found from a_0 and a_1 alone by doubling from a guess.
    pub(crate) fn probe(
        &mut self,
        branch: &Branch,
        mut precision: u64,
        options: &Options,
    ) -> Result<u64> {
        while branch.length > PROBED_LENGTH && precision < self.max_precision {
            options.checkpoint()?;
            let (ring, f) = self.near(precision, options)?;
            let phi = ring.reduce(&branch.phi.poly);
            let (quotient, remainder) = ring.div_rem(&f, &phi);
            let digits_of = |digit: &Poly| {
                let term = branch.chain.leading_term(digit, ring.precision())?;
                Some((term.value / branch.chain.ramification()) as u64 + 1)
            };
            if let Some(enough) = digits_of(&remainder) {
                return Ok(enough);
            }
            // φ may divide f, and then a_0 never shows.
            if digits_of(&ring.rem(&quotient, &phi))
                .is_some_and(|digits| 2 * digits < ring.precision())
            {
                break;
            }
            precision = self.raised(&ring, options);
        }
        Ok(precision)
    }
}
