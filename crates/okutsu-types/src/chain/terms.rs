//! The value and residue of a polynomial of small degree, the way back (§5.2), and representatives.

use finite_rings::{Poly, Radix};
use padic_core::local::Truncation;

use super::levels::{Chain, Key, Slope};
use super::units::{CompletionInDigits, Digits, RingInDigits, Value};
use crate::tuning::HORNER_TERMS;

/// The leading term of a polynomial a: its value, and the residue of a/M(value).
#[derive(Clone, Debug)]
pub struct Term {
    /// The value.
    pub value: Value,
    /// The residue, which is not zero.
    pub residue: Poly,
}

/// π^shift·poly.
#[derive(Clone, Debug)]
pub struct Scaled {
    /// A polynomial over some truncation, read as exact.
    pub poly: Poly,
    /// The power of π.
    pub shift: Digits,
}

impl Scaled {
    /// The image in `ring`, for an integral polynomial.
    #[inline]
    pub fn over(&self, ring: &Truncation) -> Poly {
        ring.times_pi(&self.poly, self.shift)
    }
}

impl Chain {
    /// The leading term of `a`, of degree below m_(r+1), if v(a(θ)) is below `known`. So `a` need be
    /// right to that many digits only.
    pub fn leading_term(&self, a: &Poly, known: Digits) -> Option<Term> {
        let (completion, grading, width) =
            (self.completion(), self.grading(), self.field().width());
        let Some(top) = self.top() else {
            let content = completion.content_below(a, known)?;
            let residue = if content == Digits::ZERO {
                completion.residue(a)
            } else {
                completion.residue(&self.working().times_pi(a, -content))
            };
            return Some(Term { value: grading.value(content), residue: residue.regrouped(width) });
        };
        let (below, Slope { value: step, e }) = (&top.below, top.slope);
        if a.len() <= below.degree() {
            let term = below.leading_term(a, known)?;
            return Some(Term { value: term.value * e, residue: term.residue.regrouped(width) });
        }

        let content = completion.content_below(a, known)?;
        let digits = self
            .radix(top)
            .digits(self.working().times_pi(a, -content), a.len().div_ceil(below.degree()));
        // Only terms up to `least` matter, and that bounds the digits read of each.
        let mut least = self.mu().min(grading.value(known - content) - Value::ONE);
        let mut lowest: Vec<(usize, Term)> = Vec::new();
        for (s, digit) in digits.iter().enumerate() {
            let room = least - step * s as i64;
            if room < Value::ZERO {
                break;
            }
            let Some(term) = below.leading_term(digit, grading.past(room)) else { continue };
            let value = term.value * e + step * s as i64;
            if value < least {
                (least, lowest) = (value, Vec::new());
            }
            if value == least {
                lowest.push((s, term));
            }
        }
        let base = top.split(least).1;
        let coordinates = lowest.into_iter().map(|(s, term)| (s / e as usize, term.residue));
        let residue = below.residual(base, step, coordinates);
        (!residue.is_zero()).then(|| Term {
            value: least + grading.value(content),
            residue: residue.regrouped(width),
        })
    }

    /// The residual polynomial of terms of the values base − k·step, given by rising k.
    pub(super) fn residual(
        &self,
        base: Value,
        step: Value,
        terms: impl DoubleEndedIterator<Item = (usize, Poly)>,
    ) -> Poly {
        let width = self.field().width();
        let mut terms = terms.rev().peekable();
        Poly::build(width, terms.peek().map_or(0, |(k, _)| k + 1), |words| {
            for (k, residue) in terms {
                words[k * width..][..width]
                    .copy_from_slice(self.to_coefficient(residue, base, step, k as i64).words());
            }
        })
    }

    /// A polynomial of degree below m_(r+1) with the given leading term. Its `poly` has a value in
    /// \[μ, μ + E), the least range that is always integral.
    pub fn section(&self, term: &Term) -> Scaled {
        let (ring, grading) = (self.working(), self.grading());
        let shift = grading.floor(term.value - self.mu());
        let coordinates = term.residue.regrouped(self.psi().width());
        let Some(top) = self.top() else { return Scaled { poly: ring.lift(&coordinates), shift } };
        let (first, base) = top.split(term.value - grading.value(shift));
        let (first, Slope { value: step, e }) = (first as usize, top.slope);
        let mut digits = vec![ring.zero(); first + coordinates.degree() * e as usize + 1];
        for (k, digit) in digits[first..].iter_mut().step_by(e as usize).enumerate() {
            *digit = top.below.lift_coefficient(&coordinates, base, step, k, ring);
        }
        Scaled { poly: self.radix(top).assemble(&digits), shift }
    }

    /// The integral polynomial that gives the term in y^k of a [`residual`](Self::residual).
    fn lift_coefficient(
        &self,
        residual: &Poly,
        base: Value,
        step: Value,
        k: usize,
        ring: &Truncation,
    ) -> Poly {
        let (coefficient, k) = (residual.coefficient(k), k as i64);
        if coefficient.is_zero() {
            return ring.zero();
        }
        let residue = self.to_residue(coefficient, base, step, k);
        self.section(&Term { value: base - step * k, residue }).over(ring)
    }

    /// A representative of this chain augmented by (φ, slope, ψ), at a precision past its value.
    pub fn representative_above(
        &self,
        phi: &Key,
        slope: Slope,
        psi: &Poly,
        ring: &Truncation,
    ) -> Key {
        let (field, f) = (self.field(), psi.degree());
        let base = slope.value * f as i64;
        // The top term φ^(ef) does not give the coefficient 1, so ψ is scaled to match it.
        let psi = field.mul(psi, &self.to_coefficient(field.one(), base, slope.value, f as i64));
        let stride = ring.pow(&ring.reduce(&phi.poly), slope.e as u64);
        let digits = (0..f).map(|k| self.lift_coefficient(&psi, base, slope.value, k, ring));
        let poly = if f <= HORNER_TERMS {
            digits.rev().fold(ring.one(), |high, digit| ring.add(&ring.mul(&high, &stride), &digit))
        } else {
            Radix::new(ring, stride).assemble(&digits.chain([ring.one()]).collect::<Vec<_>>())
        };
        Key::new(ring, poly)
    }

    /// A representative.
    pub fn representative(&self) -> Key {
        let ring = self.completion().ring(self.grading().past(self.key_value()));
        match self.top() {
            Some(top) => top.below.representative_above(&top.phi, top.slope, self.psi(), &ring),
            None => Key::new(&ring, ring.lift(self.psi())),
        }
    }
}
