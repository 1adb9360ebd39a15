//! Sums, products and powers of polynomials.

use std::convert::Infallible;

use malachite::Natural;

use super::poly::Poly;
use super::types::{Kind, Ring};
use crate::kernels::powers;

impl Ring {
    /// The polynomial 0.
    #[inline]
    pub fn zero(&self) -> Poly {
        Poly::zero(self.width())
    }

    /// The polynomial 1.
    #[inline]
    pub fn one(&self) -> Poly {
        Poly::monomial(self.width(), 0)
    }

    /// The polynomial x.
    #[inline]
    pub fn x(&self) -> Poly {
        Poly::monomial(self.width(), 1)
    }

    /// a ← a + b.
    #[inline]
    pub fn add_assign(&self, a: &mut Poly, b: &Poly) {
        self.check(a);
        self.check(b);
        a.edit(b.len(), |a| self.add_words(&mut a[..b.words().len()], b.words()));
    }

    /// a ← a − b.
    #[inline]
    pub fn sub_assign(&self, a: &mut Poly, b: &Poly) {
        self.check(a);
        self.check(b);
        a.edit(b.len(), |a| self.sub_words(&mut a[..b.words().len()], b.words()));
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: &Poly, b: &Poly) -> Poly {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        let mut difference = a.clone();
        self.sub_assign(&mut difference, b);
        difference
    }

    /// −a.
    pub fn neg(&self, a: &Poly) -> Poly {
        Poly::build(self.width(), a.len(), |out| self.sub_words(out, a.words()))
    }

    /// a·b.
    #[inline]
    pub fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        self.check(a);
        self.check(b);
        let len = (a.len() + b.len()).saturating_sub(1);
        Poly::build(self.width(), len, |out| self.mul_words(out, a.words(), b.words(), 0, None))
    }

    /// base^exponent.
    pub fn pow(&self, base: &Poly, exponent: u64) -> Poly {
        self.pow_natural(base, &Natural::from(exponent))
    }

    /// base^exponent, where only a constant base keeps a large exponent in bounds.
    pub fn pow_natural(&self, base: &Poly, exponent: &Natural) -> Poly {
        self.check(base);
        if *exponent == 0u32 {
            return self.one();
        }
        let window = if base.len() == 1 { powers::window_for(exponent) } else { 1 };
        if let Kind::Multiword(residues) = &self.0
            && window > 1
            && let Some(power) = residues.power_in_digits(base.words(), exponent)
        {
            return Poly::from_words(self.width(), &power);
        }
        let Ok(power) = powers::power(base.clone(), exponent, window, |a, b| {
            Ok::<_, Infallible>(self.mul(a, b))
        });
        power
    }

    /// The derivative.
    pub fn derivative(&self, a: &Poly) -> Poly {
        let (width, bottom) = (self.width(), self.bottom());
        Poly::build(width, a.degree(), |out| {
            let terms = out.chunks_mut(width).zip(a.words().chunks(width).skip(1));
            for (i, (out, coefficient)) in (1..).zip(terms) {
                if let Kind::Word(modulus) = &bottom.0 {
                    out.iter_mut()
                        .zip(coefficient)
                        .for_each(|(out, &word)| *out = modulus.mul(word, modulus.reduce(i)));
                } else {
                    bottom.mul_words(out, coefficient, bottom.integer(i).words(), 0, None);
                }
            }
        })
    }

    /// a over its leading coefficient, if [`invert`](Self::invert) finds an inverse of that.
    pub fn monic(&self, a: &Poly) -> Option<Poly> {
        if a.is_monic() { Some(a.clone()) } else { Some(self.mul(a, &self.invert(&a.leading())?)) }
    }

    /// Σ weights_j · row_j, where `rows` holds one polynomial of `len` coefficients after another.
    #[doc(hidden)]
    pub fn combine_rows(&self, rows: &[u64], len: usize, weights: &[u64]) -> Poly {
        Poly::build(self.width(), len, |out| self.combine_words(out, rows, weights))
    }
}
