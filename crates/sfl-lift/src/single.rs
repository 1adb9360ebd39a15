//! One leaf, lifted on demand against the whole polynomial.
//!
//! For one factor that costs no more than the first split on the way down to it would.

use finite_rings::Poly;
use montes::internals::{Newton, Parts, Start};
use okutsu_types::internals::{CompletionInDigits, Digits};
use padic_core::local::Truncation;
use padic_core::{Options, Result};

/// The lift of the monic factor of `parts.source` that `parts.leaf` singles out.
#[derive(Clone, Debug)]
pub struct SingleFactor {
    /// The polynomial and the type.
    pub parts: Parts,
    start: Start,
    newton: Option<Newton>,
}

impl SingleFactor {
    /// A lift by Algorithm 6.1 that has not started.
    pub fn new(parts: Parts) -> Self {
        Self::with_start(parts, Start::Measured)
    }

    pub(crate) fn with_start(parts: Parts, start: Start) -> Self {
        Self { parts, start, newton: None }
    }

    /// The digits of the factor that are known without more work.
    pub fn digits(&self) -> Digits {
        self.newton.as_ref().map_or(Digits::ZERO, Newton::digits)
    }

    /// The factor mod π^digits, and that ring.
    pub fn at(&mut self, digits: Digits, options: &Options) -> Result<(Truncation, Poly)> {
        let Parts { source, leaf, .. } = &self.parts;
        let (completion, cofactor_value) = (leaf.chain.completion(), leaf.cofactor_value());
        let precision = digits + leaf.precision_loss(cofactor_value);
        completion.check_size(precision.count(), source.degree(), options.limits())?;
        let newton = match &mut self.newton {
            Some(newton) => newton,
            unstarted => {
                let (phi, f) = (leaf.approximation().poly, |ring: &_| source.at(ring));
                unstarted.insert(Newton::of_type(
                    &leaf.chain,
                    phi,
                    cofactor_value,
                    f,
                    precision,
                    self.start,
                )?)
            }
        };
        if newton.digits() < digits {
            let ring = completion.ring(precision);
            newton.run(&source.at(&ring), &ring, digits, options)?;
        }
        let ring = completion.ring(digits);
        let phi = ring.reduce(newton.phi());
        Ok((ring, phi))
    }
}
