//! One factor, lifted on demand.

use finite_rings::Poly;
use montes::internals::Parts;
use okutsu_types::internals::Term;
use padic_core::internals::PolynomialInternals;
use padic_core::local::Truncation;
use padic_core::{Element, Options, Result};

use crate::newton::{Algorithm, Newton};

/// The lift of the monic factor of `parts.source` that `parts.leaf` singles out.
#[derive(Clone, Debug)]
pub struct SingleFactor {
    /// The polynomial and the type.
    pub parts: Parts,
    algorithm: Algorithm,
    newton: Option<Newton>,
}

impl SingleFactor {
    /// A lift that has not started.
    pub fn new(parts: Parts, algorithm: Algorithm) -> Self {
        Self { parts, algorithm, newton: None }
    }

    /// The digits of the factor that are known without more work.
    pub fn digits(&self) -> u64 {
        self.newton.as_ref().map_or(0, Newton::digits)
    }

    pub(crate) fn newton(&mut self, digits: u64, options: &Options) -> Result<&Newton> {
        let Parts { source, leaf, zero, .. } = &self.parts;
        let (completion, precision) =
            (zero.completion(), digits.saturating_add(leaf.precision_loss()));
        completion.check_size(precision, source.degree(), options.limits())?;
        let newton = match &mut self.newton {
            Some(newton) => newton,
            unstarted => unstarted.insert(Newton::single(
                leaf,
                |ring| source.at(ring),
                precision,
                self.algorithm,
            )?),
        };
        if newton.digits() < digits {
            let ring = completion.at(precision);
            newton.run(&source.at(&ring), &ring, digits, options)?;
        }
        Ok(newton)
    }

    /// The factor mod π^digits, and that ring.
    pub fn at(&mut self, digits: u64, options: &Options) -> Result<(Truncation, Poly)> {
        let phi = self.newton(digits, options)?.phi().clone();
        let ring = self.parts.zero.completion().at(digits);
        let phi = ring.reduce(&phi);
        Ok((ring, phi))
    }

    /// The leading term of g(θ) at a root θ of the factor, if its valuation is below `digits`.
    pub fn term_at_root(
        &mut self,
        g: &[Element],
        digits: u64,
        options: &Options,
    ) -> Result<Option<Term>> {
        self.parts.zero.completion().check_size(digits, g.len(), options.limits())?;
        let (ring, phi) = self.at(digits, options)?;
        Ok(self.parts.leaf.chain.leading_term(&ring.rem(&ring.import(g), &phi), digits))
    }

    /// The digits that the true factor loses against the monic one: v(θ)·degree for a reverse.
    pub(crate) fn reversal_loss(&self) -> u64 {
        let Parts { source, reversed, zero, .. } = &self.parts;
        if *reversed { source.constant_valuation(zero.completion()).unwrap_or(0) } else { 0 }
    }
}
