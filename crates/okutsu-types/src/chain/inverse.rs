//! Approximate division modulo a representative φ, by Newton's iteration for the inverse (§5.2).
//!
//! The divisor a, of value α, first loses the power π^c that its value guarantees, which leaves a
//! value of at most μ. The inverse of the rest is kept as b/π^d, with the least d that makes every
//! polynomial of its value integral. This is the paper's Ψ·A_1^−1 in one piece, and no product
//! needs more than 3μ + 3 digits beyond the accuracy asked for.

use std::borrow::Cow;

use finite_rings::{Modulus, Poly};
use padic_core::local::Truncation;

use super::levels::Chain;
use super::terms::{Scaled, Term};
use super::units::{CompletionInDigits, Digits, Grading, Height, RingInDigits, Value};

/// An approximate inverse of some a in K\[x\]/(φ).
#[derive(Clone, Debug)]
pub struct Inverse {
    /// b.
    numerator: Poly,
    /// d.
    pole: Digits,
    /// c.
    content: Digits,
    /// The value of a/π^c.
    value: Value,
    /// A lower bound on the value of a·b/π^(c+d) − 1.
    accuracy: Height,
    grading: Grading,
}

/// A division modulo φ.
#[derive(Clone, Copy, Debug)]
pub struct Division<'a> {
    /// Reduced mod φ.
    pub dividend: &'a Poly,
    /// A lower bound on its value. Less α, it is at least μ, so that the quotient is integral.
    pub floor: Value,
    /// Any polynomial in the class of a mod φ.
    pub divisor: &'a Poly,
    /// φ.
    pub phi: &'a Poly,
    /// The least value of the relative error.
    pub accuracy: Height,
}

/// A ring with at least `precision` digits: `at_hand` itself if it is as cheap as any mod `phi`.
#[inline]
fn cheapest<'a>(precision: Digits, at_hand: &'a Truncation, phi: &Poly) -> Cow<'a, Truncation> {
    match at_hand.is_cheapest_for(phi.len()) && at_hand.digits() >= precision {
        true => Cow::Borrowed(at_hand),
        false => Cow::Owned(at_hand.completion().ring(precision)),
    }
}

impl Inverse {
    /// The first approximation, from the leading term of a, whose value is not negative.
    pub fn new(chain: &Chain, term: &Term) -> Self {
        Self::under(chain.grading(), chain, term)
    }

    /// The same, modulo a polynomial of any degree whose `grading` augments that of `chain`, when a
    /// has a leading term of the degree of a digit.
    pub fn under(grading: Grading, chain: &Chain, term: &Term) -> Self {
        let finer = grading.ramification / chain.ramification();
        let content = grading.content(term.value * finer).max(Digits::ZERO);
        let value = term.value - chain.grading().value(content);
        let product = chain
            .times_carry(term.residue.clone(), &[value.monomial_to(1), (-value).monomial_to(1)]);
        let residue = chain.field().invert(&product).expect("a leading term is a unit");
        let Scaled { poly, shift } = chain.section(&Term { value: -value, residue });
        let pole = grading.ceil(value * finer + grading.mu);
        let numerator = match pole + shift {
            Digits::ZERO => poly,
            more => chain.completion().ring(chain.working().digits() + more).times_pi(&poly, more),
        };
        Self { numerator, pole, content, value: value * finer, accuracy: Height::ONE, grading }
    }

    /// The first approximation, from an inverse mod π. Here φ need not be irreducible.
    #[inline]
    pub fn from_inverse_mod_uniformizer(inverse: Poly) -> Self {
        Self {
            numerator: inverse,
            pole: Digits::ZERO,
            content: Digits::ZERO,
            value: Value::ZERO,
            accuracy: Height::ONE,
            grading: Grading::GAUSS,
        }
    }

    /// The digits in which products keep a relative `accuracy`, before π^d is divided out.
    #[inline]
    fn precision(&self, accuracy: Height) -> Digits {
        self.pole * 2 + self.grading.ceil(-self.value + accuracy)
    }

    /// Brings the accuracy up to half of `accuracy`. `a` is reduced mod φ.
    fn improve_halfway(&mut self, a: &Poly, phi: &Modulus, ring: &Truncation, accuracy: Height) {
        let half = accuracy.half();
        if self.accuracy >= half {
            return;
        }
        match cheapest(self.precision(half), ring, phi.poly()) {
            Cow::Borrowed(_) => self.improve(a, phi, ring, half),
            Cow::Owned(coarse) => {
                let phi = Modulus::new(&coarse, coarse.reduce(phi.poly()));
                self.improve(&coarse.reduce(a), &phi, &coarse, half);
            }
        }
    }

    /// Brings the accuracy up by b ← b·(2 − a·b), and leaves the numerator over `ring`.
    fn improve(&mut self, a: &Poly, phi: &Modulus, ring: &Truncation, accuracy: Height) {
        self.improve_halfway(a, phi, ring, accuracy);
        let (b, integral) = (ring.reduce(&self.numerator), self.pole == Digits::ZERO);
        let mut defect = if integral { ring.one() } else { ring.times_pi(&ring.one(), self.pole) };
        ring.sub_assign(&mut defect, &phi.mul(a, &b));
        let correction = phi.mul(&b, &defect);
        let correction = if integral { correction } else { ring.times_pi(&correction, -self.pole) };
        self.numerator = b;
        ring.add_assign(&mut self.numerator, &correction);
        self.accuracy = accuracy;
    }

    /// The quotient over `ring`. The inverse is left at the accuracy of the division, where the next
    /// one finds it (Proposition 5.5), unless this is the `last`.
    pub fn divide(&mut self, division: Division, ring: &Truncation, last: bool) -> Poly {
        // The product is taken in `short`, with the contents of both sides out. `shift` restores them.
        let short = cheapest(self.precision(division.accuracy), ring, division.phi);
        let phi = Modulus::new(&short, short.reduce(division.phi));
        let content = self.removable_content(&division, &short, ring);
        let (dividend, shift) =
            (short.times_pi(division.dividend, -content), content - self.pole - self.content);

        if self.accuracy >= division.accuracy {
            (self.numerator, self.accuracy) = (short.reduce(&self.numerator), division.accuracy);
        } else {
            let a = self.divisor_without_content(&division, &phi, &short, ring);
            let is_gauss = self.grading.ramification == 1 && self.grading.mu == Value::ZERO;
            if last && is_gauss && !short.is_word() {
                self.improve_halfway(&a, &phi, &short, division.accuracy);
                return ring.times_pi(&self.divide_in_halves(&dividend, &a, &phi, &short), shift);
            }
            self.improve(&a, &phi, &short, division.accuracy);
        }
        ring.times_pi(&phi.mul(&dividend, &self.numerator), shift)
    }

    /// The power of π to take out of the dividend: all that its value guarantees, or none if `short`
    /// holds the whole quotient anyway.
    #[inline]
    fn removable_content(
        &self,
        division: &Division,
        short: &Truncation,
        ring: &Truncation,
    ) -> Digits {
        if self.pole + self.content == Digits::ZERO && short.digits() >= ring.digits() {
            return Digits::ZERO;
        }
        self.grading.content(division.floor).max(Digits::ZERO)
    }

    /// (a mod φ)/π^c over `short`, the ring of `phi`.
    #[inline]
    fn divisor_without_content(
        &self,
        division: &Division,
        phi: &Modulus,
        short: &Truncation,
        ring: &Truncation,
    ) -> Poly {
        if self.content == Digits::ZERO {
            return phi.rem(short.reduce(division.divisor));
        }
        let fine = cheapest(self.content + self.precision(division.accuracy), ring, division.phi);
        let a = fine.rem(&fine.reduce(division.divisor), &fine.reduce(division.phi));
        short.times_pi(&a, -self.content)
    }

    /// Karp and Markstein's trick: the two halves of the quotient need the inverse to half the
    /// digits only, which saves a third of the products.
    fn divide_in_halves(
        &self,
        dividend: &Poly,
        a: &Poly,
        phi: &Modulus,
        ring: &Truncation,
    ) -> Poly {
        let half = ring.completion().ring(ring.digits().half());
        let (half_phi, b) =
            (Modulus::new(&half, half.reduce(phi.poly())), half.reduce(&self.numerator));
        let low = ring.reduce(&half_phi.mul(&half.reduce(dividend), &b));
        let rest = half.times_pi(&ring.sub(dividend, &phi.mul(a, &low)), -half.digits());
        ring.add(&low, &ring.times_pi(&half_phi.mul(&rest, &b), half.digits()))
    }
}
