//! q-th roots modulo a key, for a power q of the characteristic.
//!
//! The q-th power is additive, so a root is the sum of those of the terms. The first half of the terms
//! needs only half the digits, and the second half loses its content, so both halves are short.

use std::ops::Range;

use finite_rings::{Modulus, Poly};
use padic_core::local::Truncation;
use padic_core::{Natural, Options, Result};

use super::levels::Chain;
use super::terms::Term;
use super::units::{CompletionInDigits, Digits, RingInDigits, Value};

struct Extraction<'a> {
    chain: &'a Chain,
    phi: &'a Poly,
    q: i64,
    options: &'a Options,
}

/// The terms with the given `values` of a q-th root of `power` mod φ, over some truncation, up to the
/// first term of `power` that has no root. That has no term below q times the first value.
pub fn root_as_far_as_it_exists(
    chain: &Chain,
    phi: &Poly,
    power: &Poly,
    q: usize,
    values: Range<Value>,
    options: &Options,
) -> Result<Poly> {
    Ok(Extraction { chain, phi, q: q as i64, options }.root(power, values)?.0)
}

impl Extraction<'_> {
    /// Also whether the root accounts for every term of `power` below q times the end of the range.
    fn root(&self, power: &Poly, values: Range<Value>) -> Result<(Poly, bool)> {
        let (completion, grading) = (self.chain.completion(), self.chain.grading());
        // From the value μ on, every term has an integral polynomial.
        let content = grading.floor(values.start - grading.mu).max(Digits::ZERO);
        let (start, end) =
            (values.start - grading.value(content), values.end - grading.value(content));
        let ring = completion.ring(grading.ceil(end * self.q));
        let power = ring.times_pi(power, -content * self.q);
        let (root, is_whole) = if power.is_zero() || start >= end {
            (ring.zero(), true)
        } else if let Some(root) = self.read_off(&power, &ring) {
            root
        } else if end - start == Value::ONE {
            self.root_of_term(&power, start, &ring)?
        } else {
            let middle = Value((start + end).0 / 2);
            let (low, is_whole) = self.root(&power, start..middle)?;
            let low = ring.reduce(&low);
            if is_whole {
                let (high, is_whole) =
                    self.root(&self.without(&power, &low, &ring)?, middle..end)?;
                (ring.add(&low, &ring.reduce(&high)), is_whole)
            } else {
                (low, false)
            }
        };
        Ok((completion.ring(grading.ceil(values.end)).times_pi(&root, content), is_whole))
    }

    /// [`root`](Self::root) for a linear key, where `power` is a constant, if its digits show it.
    fn read_off(&self, power: &Poly, ring: &Truncation) -> Option<(Poly, bool)> {
        let q = self.q as u64;
        let root = (self.chain.degree() == 1).then(|| ring.read_off_root(power, q as usize))??;
        let Some(agreement) = ring.valuation(&ring.sub(power, &ring.pow(&root, q))) else {
            return Some((root, true));
        };
        Some((ring.completion().at(agreement.div_ceil(q).max(1)).reduce(&root), false))
    }

    /// power − root^q.
    fn without(&self, power: &Poly, root: &Poly, ring: &Truncation) -> Result<Poly> {
        let phi = Modulus::new(ring, ring.reduce(self.phi));
        Ok(ring.sub(power, &phi.pow(root, &Natural::from(self.q as u64), self.options)?))
    }

    /// [`root`](Self::root), for one value.
    fn root_of_term(&self, power: &Poly, value: Value, ring: &Truncation) -> Result<(Poly, bool)> {
        let (chain, field, end) = (self.chain, self.chain.field(), (value + Value::ONE) * self.q);
        let first_term =
            |power| chain.leading_term(power, ring.digits()).filter(|term| term.value < end);
        let term = match first_term(power) {
            Some(term) if term.value == value * self.q => term,
            other => return Ok((ring.zero(), other.is_none())),
        };
        let mut residue = chain
            .times_carry(term.residue, &[term.value.monomial_to(1), value.monomial_to(-self.q)]);
        let (p, mut taken) = (field.characteristic(), Natural::from(1u32));
        while taken < self.q {
            // The p-th power is an automorphism of the residue field, and this is its inverse.
            (residue, taken) = (field.pow_natural(&residue, &(field.order() / &p)), taken * &p);
        }
        let root = chain.section(&Term { value, residue }).over(ring);
        let is_whole = first_term(&self.without(power, &root, ring)?).is_none();
        Ok((root, is_whole))
    }
}
