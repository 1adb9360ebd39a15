//! Polynomials over F_2, one bit for each coefficient.

use smallvec::{SmallVec, smallvec};

use super::Poly;
use crate::kernels::carryless;
use crate::kernels::limbs::{shift_right, trimmed};

type Words = SmallVec<[u64; 2]>;

/// A packed polynomial over F_2.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BinaryPoly(Words);

impl BinaryPoly {
    #[inline]
    fn new(mut words: Words) -> Self {
        words.truncate(trimmed(&words).len());
        Self(words)
    }

    /// The polynomial whose coefficients are the bits of `word`.
    #[inline]
    pub fn from_word(word: u64) -> Self {
        Self::new(Words::from_buf_and_len([word, 0], 1))
    }

    /// Packs a polynomial over Z/2.
    pub fn pack(poly: &Poly) -> Self {
        Self(carryless::pack(poly.words()).collect())
    }

    /// The same polynomial over Z/2.
    pub fn unpack(&self) -> Poly {
        Poly::build(1, self.len(), |out| carryless::unpack(out, &self.0, 0))
    }

    /// The number of coefficients.
    #[inline]
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    #[inline]
    fn as_word(&self) -> Option<u64> {
        (self.0.len() <= 1).then(|| self.0.first().copied().unwrap_or(0))
    }

    /// self ← self + other·x^shift, where the sum has no more words than self.
    #[inline]
    fn add_shifted(&mut self, other: &Self, shift: usize) {
        let (out, bits) = (&mut self.0[shift / 64..], shift % 64);
        let mut carry = 0;
        for (out, &word) in out.iter_mut().zip(&other.0) {
            *out ^= word << bits | carry;
            carry = word >> 1 >> (63 - bits);
        }
        if carry != 0 {
            out[other.0.len()] ^= carry;
        }
        self.0.truncate(trimmed(&self.0).len());
    }

    /// The sum.
    #[must_use]
    pub fn add(&self, other: &Self) -> Self {
        let (mut sum, short) = if self.0.len() < other.0.len() {
            (other.clone(), self)
        } else {
            (self.clone(), other)
        };
        sum.add_shifted(short, 0);
        sum
    }

    /// The product.
    #[must_use]
    pub fn mul(&self, other: &Self) -> Self {
        let mut product: Words = smallvec![0; self.0.len() + other.0.len()];
        if !self.0.is_empty() && !other.0.is_empty() {
            carryless::add_product(&mut product, &self.0, &other.0);
        }
        Self::new(product)
    }

    fn without_low(&self, count: usize) -> Self {
        let mut high: Words = smallvec![0; self.0.len().saturating_sub(count / 64)];
        shift_right(&mut high, &self.0, count as u64);
        Self::new(high)
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self::new(self.0.iter().map(|word| word >> 1 & 0x5555_5555_5555_5555).collect())
    }

    /// The square root of a square.
    #[must_use]
    pub fn square_root(&self) -> Self {
        let even_bits = |word: u64| (0..32).fold(0, |root, i| root | (word >> (2 * i) & 1) << i);
        Self::new(
            self.0
                .chunks(2)
                .map(|pair| pair.iter().rev().fold(0, |high, &word| high << 32 | even_bits(word)))
                .collect(),
        )
    }

    /// The quotient and remainder by a non-zero divisor.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Some(a), Some(b)) = (self.as_word(), divisor.as_word()) {
            let (quotient, remainder) = word_div_rem(a, b);
            return (Self::from_word(quotient), Self::from_word(remainder));
        }
        let mut remainder = self.clone();
        let mut quotient: Words = smallvec![0; (self.0.len() + 1).saturating_sub(divisor.0.len())];
        while let Some(shift) = remainder.len().checked_sub(divisor.len()) {
            quotient[shift / 64] |= 1 << (shift % 64);
            remainder.add_shifted(divisor, shift);
        }
        (Self::new(quotient), remainder)
    }

    /// The greatest common divisor.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        loop {
            if let (Some(mut a), Some(mut b)) = (a.as_word(), b.as_word()) {
                while b != 0 {
                    (a, b) = (b, word_div_rem(a, b).1);
                }
                return Self::from_word(a);
            }
            if b.0.is_empty() {
                return a;
            }
            while let Some(shift) = a.len().checked_sub(b.len()) {
                a.add_shifted(&b, shift);
            }
            std::mem::swap(&mut a, &mut b);
        }
    }
}

#[inline]
fn word_div_rem(mut a: u64, b: u64) -> (u64, u64) {
    let mut quotient = 0;
    while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
        (quotient, a) = (quotient | 1 << shift, a ^ b << shift);
    }
    (quotient, a)
}

/// A divisor of degree m with its reciprocal ⌊x^2m/divisor⌋.
#[derive(Clone, Debug)]
pub struct BinaryModulus {
    poly: BinaryPoly,
    reciprocal: BinaryPoly,
}

impl BinaryModulus {
    /// Prepares `poly`, of positive degree.
    pub fn new(poly: BinaryPoly) -> Self {
        let exponent = 2 * (poly.len() - 1);
        let mut power: Words = smallvec![0; exponent / 64 + 1];
        power[exponent / 64] = 1 << (exponent % 64);
        Self { reciprocal: BinaryPoly(power).div_rem(&poly).0, poly }
    }

    /// The remainder of the product of two remainders.
    pub fn mul(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        let (product, m) = (a.mul(b), self.poly.len() - 1);
        if m <= 32 {
            return product.div_rem(&self.poly).1;
        }
        let quotient = product.without_low(m).mul(&self.reciprocal).without_low(m);
        product.add(&quotient.mul(&self.poly))
    }
}
