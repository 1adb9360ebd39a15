//! Approximate division modulo a representative φ, by Newton's iteration for the inverse.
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

/// An approximate inverse of some a in K\[x\]/(φ).
#[derive(Clone, Debug)]
pub struct Inverse {
    /// b.
    numerator: Poly,
    /// d.
    denominator_digits: i64,
    /// c.
    content: i64,
    /// The value of a/π^c.
    value: i64,
    /// A lower bound on the value of a·b/π^(c+d) − 1.
    accuracy: i64,
    ramification: i64,
    mu: i64,
}

/// A division modulo φ.
#[derive(Clone, Copy, Debug)]
pub struct Division<'a> {
    /// Reduced mod φ.
    pub dividend: &'a Poly,
    /// A lower bound on its value. Less α, it is at least μ, so that the quotient is integral.
    pub floor: i64,
    /// Any polynomial in the class of a mod φ.
    pub divisor: &'a Poly,
    /// φ.
    pub phi: &'a Poly,
    /// The least value of the relative error.
    pub accuracy: i64,
}

#[inline]
fn div_ceil(a: i64, b: i64) -> i64 {
    if b == 1 { a } else { (a + b - 1).div_euclid(b) }
}

impl Inverse {
    /// The first approximation, from the leading term of a, whose value is not negative.
    pub fn new(chain: &Chain, term: &Term) -> Self {
        let (ramification, mu) = (chain.ramification(), chain.mu());
        let content = div_ceil(term.value - mu, ramification).max(0);
        let value = term.value - content * ramification;
        let product = chain.times_carry(term.residue.clone(), &[(value, 1), (-value, 1)]);
        let residue = chain.field().invert(&product).expect("a leading term is not zero");
        let Scaled { poly, shift } = chain.section(&Term { value: -value, residue });
        Self {
            numerator: poly,
            denominator_digits: -shift,
            content,
            value,
            accuracy: 1,
            ramification,
            mu,
        }
    }

    /// The first approximation, from an inverse mod π. Here φ need not be irreducible.
    #[inline]
    pub fn from_inverse_mod_uniformizer(inverse: Poly) -> Self {
        Self {
            numerator: inverse,
            denominator_digits: 0,
            content: 0,
            value: 0,
            accuracy: 1,
            ramification: 1,
            mu: 0,
        }
    }

    /// A ring with at least `precision` digits: `at_hand` itself if it is as cheap as any mod `phi`.
    #[inline]
    fn cheapest<'a>(precision: i64, at_hand: &'a Truncation, phi: &Poly) -> Cow<'a, Truncation> {
        match at_hand.is_cheapest_for(phi.len()) && at_hand.precision() >= precision as u64 {
            true => Cow::Borrowed(at_hand),
            false => Cow::Owned(at_hand.completion().at(precision as u64)),
        }
    }

    /// The digits in which products keep a relative `accuracy`, before π^d is divided out.
    #[inline]
    fn precision(&self, accuracy: i64) -> i64 {
        2 * self.denominator_digits + div_ceil(accuracy - self.value, self.ramification)
    }

    /// Brings the accuracy up to half of `accuracy`. `a` is reduced mod φ.
    fn improve_halfway(&mut self, a: &Poly, phi: &Modulus, ring: &Truncation, accuracy: i64) {
        if 2 * self.accuracy >= accuracy {
            return;
        }
        let half = div_ceil(accuracy, 2);
        match Self::cheapest(self.precision(half), ring, phi.poly()) {
            Cow::Borrowed(_) => self.improve(a, phi, ring, half),
            Cow::Owned(coarse) => {
                let phi = Modulus::new(&coarse, coarse.reduce(phi.poly()));
                self.improve(&coarse.reduce(a), &phi, &coarse, half);
            }
        }
    }

    /// Brings the accuracy up, and leaves the numerator over `ring`.
    fn improve(&mut self, a: &Poly, phi: &Modulus, ring: &Truncation, accuracy: i64) {
        self.improve_halfway(a, phi, ring, accuracy);
        let (b, d) = (ring.reduce(&self.numerator), self.denominator_digits);
        let mut defect = if d == 0 { ring.one() } else { ring.shift(&ring.one(), d) };
        ring.sub_assign(&mut defect, &phi.mul(a, &b));
        let correction = phi.mul(&b, &defect);
        self.numerator = b;
        ring.add_assign(
            &mut self.numerator,
            &if d == 0 { correction } else { ring.shift(&correction, -d) },
        );
        self.accuracy = accuracy;
    }

    /// The quotient over `ring`. The inverse is left at the accuracy of the division, ready for the
    /// next, unless that is the `last`.
    pub fn divide(&mut self, division: Division, ring: &Truncation, last: bool) -> Poly {
        let Division { dividend, floor, divisor, phi: exact_phi, accuracy } = division;
        let low = Self::cheapest(self.precision(accuracy), ring, exact_phi);
        let phi = Modulus::new(&low, low.reduce(exact_phi));
        // The content of the dividend need not go through the product.
        let shift = self.denominator_digits + self.content;
        let whole = shift == 0 && low.precision() >= ring.precision();
        let content = if whole { 0 } else { div_ceil(floor - self.mu, self.ramification).max(0) };
        let dividend = low.shift(dividend, -content);
        if self.accuracy >= accuracy {
            (self.numerator, self.accuracy) = (low.reduce(&self.numerator), accuracy);
        } else {
            let a = if self.content == 0 {
                phi.rem(low.reduce(divisor))
            } else {
                let fine = Self::cheapest(self.content + self.precision(accuracy), ring, exact_phi);
                low.shift(&fine.rem(&fine.reduce(divisor), &fine.reduce(exact_phi)), -self.content)
            };
            if last && self.mu == 0 && self.ramification == 1 && !low.is_word() {
                self.improve_halfway(&a, &phi, &low, accuracy);
                return ring
                    .shift(&self.divide_in_halves(&dividend, &a, &phi, &low), content - shift);
            }
            self.improve(&a, &phi, &low, accuracy);
        }
        ring.shift(&phi.mul(&dividend, &self.numerator), content - shift)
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
        let half = ring.completion().at(ring.precision().div_ceil(2));
        let (half_phi, b, digits) = (
            Modulus::new(&half, half.reduce(phi.poly())),
            half.reduce(&self.numerator),
            half.precision() as i64,
        );
        let first = ring.reduce(&half_phi.mul(&half.reduce(dividend), &b));
        let rest = half.shift(&ring.sub(dividend, &phi.mul(a, &first)), -digits);
        ring.add(&first, &ring.shift(&half_phi.mul(&rest, &b), digits))
    }
}
