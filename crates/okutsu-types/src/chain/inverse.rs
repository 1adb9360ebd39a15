//! Approximate division modulo a representative φ, by Newton's iteration for the inverse.
//!
//! The inverse of a, of value α, is kept as b/π^d with d = ⌈(α + μ)/E⌉: the least power that makes
//! every polynomial of value −α integral. This is the paper's Ψ·A_1^−1 in one piece.

use std::borrow::Cow;

use padic_core::internals::{Modulus, Poly, Truncation};

use super::levels::Chain;
use super::terms::{Scaled, Term};

/// An approximate inverse of some a in K\[x\]/(φ).
#[derive(Clone, Debug)]
pub struct Inverse {
    numerator: Poly,
    denominator_digits: i64,
    /// α.
    value: i64,
    /// A lower bound on the value of a·b/π^d − 1.
    accuracy: i64,
    ramification: i64,
    mu: i64,
}

fn div_ceil(a: i64, b: i64) -> i64 {
    if b == 1 { a } else { (a + b - 1).div_euclid(b) }
}

impl Inverse {
    /// The first approximation, from the leading term of a, whose value is not negative.
    pub fn new(chain: &Chain, term: &Term) -> Self {
        let product = chain.times_carry(term.residue.clone(), &[(term.value, 1), (-term.value, 1)]);
        let residue = chain.field().invert(&product).expect("a leading term is not zero");
        let Scaled { poly, shift } = chain.section(&Term { value: -term.value, residue });
        Self {
            numerator: poly,
            denominator_digits: -shift,
            value: term.value,
            accuracy: 1,
            ramification: chain.ramification(),
            mu: chain.mu(),
        }
    }

    /// The first approximation, from an inverse mod π. Here φ need not be irreducible.
    #[inline]
    pub fn from_inverse_mod_uniformizer(inverse: Poly) -> Self {
        Self {
            numerator: inverse,
            denominator_digits: 0,
            value: 0,
            accuracy: 1,
            ramification: 1,
            mu: 0,
        }
    }

    /// The digits in which products keep a relative `accuracy`, before π^d is divided out.
    #[inline]
    fn precision(&self, accuracy: i64) -> u64 {
        (2 * self.denominator_digits + div_ceil(accuracy - self.value, self.ramification)) as u64
    }

    /// A ring for that: `at_hand` itself if it is as cheap as any.
    #[inline]
    fn ring<'a>(&self, accuracy: i64, at_hand: &'a Truncation) -> Cow<'a, Truncation> {
        let precision = self.precision(accuracy);
        match at_hand.is_word() && at_hand.precision() >= precision {
            true => Cow::Borrowed(at_hand),
            false => Cow::Owned(at_hand.completion().at(precision)),
        }
    }

    /// Brings the accuracy up, and leaves the numerator over `ring`. `a` is reduced mod φ.
    fn improve(&mut self, a: &Poly, phi: &Modulus, ring: &Truncation, accuracy: i64) {
        if 2 * self.accuracy < accuracy {
            let half = div_ceil(accuracy, 2);
            let coarse = self.ring(half, ring);
            self.improve(
                &coarse.reduce(a),
                &Modulus::new(&coarse, coarse.reduce(phi.poly())),
                &coarse,
                half,
            );
        }
        let (b, d) = (ring.reduce(&self.numerator), self.denominator_digits);
        let unit = if d == 0 { ring.one() } else { ring.shift(&ring.one(), d) };
        let correction = phi.mul(&b, &ring.sub(&unit, &phi.mul(a, &b)));
        self.numerator = b;
        ring.add_assign(
            &mut self.numerator,
            &if d == 0 { correction } else { ring.shift(&correction, -d) },
        );
        self.accuracy = accuracy;
    }

    /// dividend/a mod φ over `ring`, with a relative error of value at least `accuracy`.
    ///
    /// `dividend` is reduced mod φ and has a value of at least `floor`, and `floor` − α is at least
    /// μ, so that the quotient is integral. `a` may be any polynomial in its class mod φ.
    pub fn divide(
        &mut self,
        dividend: &Poly,
        floor: i64,
        a: &Poly,
        phi: &Poly,
        accuracy: i64,
        ring: &Truncation,
    ) -> Poly {
        let low = self.ring(accuracy, ring);
        let phi = Modulus::new(&low, low.reduce(phi));
        if self.accuracy < accuracy {
            self.improve(&phi.rem(low.reduce(a)), &phi, &low, accuracy);
        } else {
            self.numerator = low.reduce(&self.numerator);
            self.accuracy = accuracy;
        }
        // The content of the dividend need not go through the product.
        let whole = self.denominator_digits == 0 && low.precision() >= ring.precision();
        let content = if whole { 0 } else { div_ceil(floor - self.mu, self.ramification).max(0) };
        ring.shift(
            &phi.mul(&low.shift(dividend, -content), &self.numerator),
            content - self.denominator_digits,
        )
    }
}
