//! The polynomial of a node, at whichever precision a step needs.

use finite_rings::Poly;
use okutsu_types::internals::{CompletionInDigits, Digits, RingInDigits};
use padic_core::local::{Completion, Primitive, Truncation};
use padic_core::{Options, Result};

use crate::tuning::REUSE_SLACK;

/// The digits that are counted in the precision of the polynomial of a node, but tell nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Deductions {
    /// The coefficient of degree i, in powers of the key where the node was split off, has i times this
    /// many digits less than the precision says.
    pub(crate) loss_per_degree: Digits,
    /// The digits that the type of the node gives away. Only those beyond them are worth doubling.
    pub(crate) given: Digits,
}

#[derive(Debug)]
enum Origin<'a> {
    Exact(&'a Primitive<'a>),
    Truncated(&'a Truncation, &'a Poly),
}

/// A primitive polynomial that may be read to some number of digits.
#[derive(Debug)]
pub(crate) struct Source<'a> {
    pub(crate) completion: &'a Completion,
    origin: Origin<'a>,
    pub(crate) max_precision: Digits,
    pub(crate) deductions: Deductions,
    last: Option<(Truncation, Poly)>,
}

impl<'a> Source<'a> {
    /// An exact polynomial, to be read to at most `max_precision` digits.
    pub(crate) fn exact(
        completion: &'a Completion,
        f: &'a Primitive<'a>,
        max_precision: Digits,
    ) -> Self {
        Self {
            completion,
            origin: Origin::Exact(f),
            max_precision,
            deductions: Deductions::default(),
            last: None,
        }
    }

    /// A polynomial that is known to the precision of `ring`.
    pub(crate) fn truncated(ring: &'a Truncation, f: &'a Poly, deductions: Deductions) -> Self {
        let (completion, origin) = (ring.completion(), Origin::Truncated(ring, f));
        Self { completion, origin, max_precision: ring.digits(), deductions, last: None }
    }

    pub(crate) fn is_exact(&self) -> bool {
        matches!(self.origin, Origin::Exact(_))
    }

    pub(crate) fn degree(&self) -> usize {
        match self.origin {
            Origin::Exact(f) => f.degree(),
            Origin::Truncated(_, f) => f.degree(),
        }
    }

    /// About the precision at which no digit of a coefficient is cut.
    pub(crate) fn written_digits(&self) -> Option<Digits> {
        match self.origin {
            Origin::Exact(f) => Some(Digits::new(f.digits(self.completion))),
            Origin::Truncated(..) => None,
        }
    }

    /// The polynomial to exactly `precision` digits, which it must have.
    pub(crate) fn at(&self, precision: Digits, options: &Options) -> Result<(Truncation, Poly)> {
        if let Origin::Truncated(ring, f) = self.origin
            && ring.digits() == precision
        {
            return Ok((ring.clone(), f.clone()));
        }
        let ring = self.completion.checked_ring(precision, self.degree(), options)?;
        let f = match self.origin {
            Origin::Exact(f) => f.at(&ring),
            Origin::Truncated(_, f) => ring.reduce(f),
        };
        Ok((ring, f))
    }

    /// The polynomial to `precision` digits or a few more that cost nothing, or to all that it has.
    pub(crate) fn near(
        &mut self,
        precision: Digits,
        options: &Options,
    ) -> Result<(Truncation, Poly)> {
        let precision = precision.max(self.completion.cheap_digits()).min(self.max_precision);
        let reusable = precision..=precision + Digits(precision.0 / REUSE_SLACK);
        if let Some(last) = self.last.as_ref().filter(|(ring, _)| reusable.contains(&ring.digits()))
        {
            return Ok(last.clone());
        }
        Ok(self.last.insert(self.at(precision, options)?).clone())
    }
}
