//! The value and residue of a polynomial of small degree, the way back, and representatives.

use finite_rings::Poly;
use padic_core::local::Truncation;

use super::levels::{Chain, Key, Slope};

/// The leading term of a polynomial a: its value, and the residue of a/M(value).
#[derive(Clone, Debug)]
pub struct Term {
    /// The value.
    pub value: i64,
    /// The residue, which is not zero.
    pub residue: Poly,
}

/// π^shift·poly.
#[derive(Clone, Debug)]
pub struct Scaled {
    /// A polynomial over some truncation, read as exact.
    pub poly: Poly,
    /// The power of π.
    pub shift: i64,
}

impl Chain {
    /// The leading term of `a`, of degree below m_(r+1), if v(a(θ)) is below `known`. So `a` need be
    /// right to that many digits only.
    pub fn leading_term(&self, a: &Poly, known: u64) -> Option<Term> {
        let (completion, width) = (self.completion(), self.field().width());
        let Some(top) = self.top() else {
            let content = completion.valuation(a, known)? as i64;
            let residue = if content == 0 {
                completion.residue(a)
            } else {
                completion.residue(&self.working().shift(a, -content))
            };
            return Some(Term { value: content, residue: residue.regrouped(width) });
        };
        let (below, Slope { value: step, e }) = (&top.below, top.slope);
        if a.len() <= below.degree() {
            let term = below.leading_term(a, known)?;
            return Some(Term { value: term.value * e, residue: term.residue.regrouped(width) });
        }

        let content = completion.valuation(a, known)? as i64;
        let digits = self
            .radix(top)
            .digits(self.working().shift(a, -content), a.len().div_ceil(below.degree()));
        // Only terms up to `least` matter, and that bounds the digits read of each.
        let mut least = self.mu().min((known as i64 - content) * self.ramification() - 1);
        let mut lowest: Vec<(usize, Term)> = Vec::new();
        for (s, digit) in digits.iter().enumerate() {
            let Ok(room) = u64::try_from(least - s as i64 * step) else { break };
            let Some(term) = below.leading_term(digit, room / self.ramification() as u64 + 1)
            else {
                continue;
            };
            let value = term.value * e + s as i64 * step;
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
            value: least + content * self.ramification(),
            residue: residue.regrouped(width),
        })
    }

    /// Σ residue_k·τ_k·y^k for terms of the values base − k·step, given by rising k.
    pub(super) fn residual(
        &self,
        base: i64,
        step: i64,
        terms: impl DoubleEndedIterator<Item = (usize, Poly)>,
    ) -> Poly {
        let width = self.field().width();
        let mut terms = terms.rev().peekable();
        Poly::build(width, terms.peek().map_or(0, |(k, _)| k + 1), |words| {
            for (k, residue) in terms {
                words[k * width..][..width]
                    .copy_from_slice(self.twisted(residue, base, step, k as i64, 1).words());
            }
        })
    }

    /// A polynomial of degree below m_(r+1) with the given leading term. Its `poly` has a value in
    /// \[μ, μ + E), the least range that is always integral.
    pub fn section(&self, term: &Term) -> Scaled {
        let (ring, shift) =
            (self.working(), (term.value - self.mu()).div_euclid(self.ramification()));
        let coordinates = term.residue.regrouped(self.psi().width());
        let Some(top) = self.top() else { return Scaled { poly: ring.lift(&coordinates), shift } };
        let (first, base) = top.split(term.value - shift * self.ramification());
        let mut digits =
            vec![ring.zero(); first as usize + coordinates.degree() * top.slope.e as usize + 1];
        for (k, digit) in
            digits[first as usize..].iter_mut().step_by(top.slope.e as usize).enumerate()
        {
            *digit = top.below.untwisted_section(
                coordinates.coefficient(k),
                base,
                top.slope.value,
                k as i64,
                ring,
            );
        }
        Scaled { poly: self.radix(top).assemble(&digits), shift }
    }

    /// The integral polynomial that gives `coordinate` at y^k in a [`residual`](Self::residual).
    fn untwisted_section(
        &self,
        coordinate: Poly,
        base: i64,
        step: i64,
        k: i64,
        ring: &Truncation,
    ) -> Poly {
        if coordinate.is_zero() {
            return ring.zero();
        }
        let Scaled { poly, shift } = self.section(&Term {
            value: base - k * step,
            residue: self.twisted(coordinate, base, step, k, -1),
        });
        ring.shift(&poly, shift)
    }

    /// A representative of this chain augmented by (φ, slope, ψ), at a precision past its value.
    pub fn representative_above(
        &self,
        phi: &Key,
        slope: Slope,
        psi: &Poly,
        ring: &Truncation,
    ) -> Key {
        let f = psi.degree() as i64;
        let base = f * slope.value;
        // The top term φ^(ef) is twisted too, so the others must match it.
        let psi = self.field().mul(psi, &self.twisted(self.field().one(), base, slope.value, f, 1));
        let stride = ring.pow(&ring.reduce(&phi.poly), slope.e as u64);
        let poly = (0..f).rev().fold(ring.one(), |high, k| {
            ring.add(
                &ring.mul(&high, &stride),
                &self.untwisted_section(psi.coefficient(k as usize), base, slope.value, k, ring),
            )
        });
        Key::new(ring, poly)
    }

    /// A representative, to at least `precision` digits of the sum that defines it.
    pub fn representative(&self, precision: u64) -> Key {
        let ring = self
            .completion()
            .at(precision.max((self.key_value() / self.ramification()) as u64 + 1));
        match self.top() {
            Some(top) => top.below.representative_above(&top.phi, top.slope, self.psi(), &ring),
            None => Key::new(&ring, ring.lift(self.psi())),
        }
    }
}
