//! Polynomials over F_2, one bit for each coefficient.

use smallvec::smallvec;

use super::poly::Poly;
use crate::kernels::carryless::{self, Divisor, Words, word_div_rem};
use crate::kernels::limbs::{shift_right, trimmed};
use crate::tuning::BITWISE_QUOTIENT_LEN;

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
        Self::new(Words::from_buf_and_len([word, 0, 0, 0], 1))
    }

    /// Packs a polynomial over Z/2.
    pub fn pack(poly: &Poly) -> Self {
        Self(carryless::pack(poly.words()))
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
    pub(super) fn as_word(&self) -> Option<u64> {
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
        if self.0.is_empty() || other.0.is_empty() {
            return Self::default();
        }
        Self::new(carryless::product(&self.0, &other.0))
    }

    /// a_0·b_0 + a_1·b_1.
    pub(super) fn dot(a: [&Self; 2], b: [&Self; 2]) -> Self {
        let len = |i: usize| a[i].0.len() + b[i].0.len();
        let mut sum: Words = smallvec![0; len(0).max(len(1))];
        for (a, b) in a.iter().zip(b).filter(|(a, b)| !a.0.is_empty() && !b.0.is_empty()) {
            carryless::add_product(&mut sum, &a.0, &b.0);
        }
        Self::new(sum)
    }

    pub(super) fn without_low(&self, count: usize) -> Self {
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
        assert!(!divisor.0.is_empty(), "the divisor must not be zero");
        if let (Some(a), Some(b)) = (self.as_word(), divisor.as_word()) {
            let (quotient, remainder) = word_div_rem(a, b);
            return (Self::from_word(quotient), Self::from_word(remainder));
        }
        if divisor.len() == 1 {
            return (self.clone(), Self::default());
        }
        if self.len() >= divisor.len() + BITWISE_QUOTIENT_LEN {
            let (quotient, remainder) = Divisor::new(&divisor.0).div_rem(&self.0);
            return (Self::new(quotient), Self::new(remainder));
        }
        let mut remainder = self.clone();
        let mut quotient: Words = smallvec![0; (self.0.len() + 1).saturating_sub(divisor.0.len())];
        while let Some(shift) = remainder.len().checked_sub(divisor.len()) {
            quotient[shift / 64] |= 1 << (shift % 64);
            remainder.add_shifted(divisor, shift);
        }
        (Self::new(quotient), remainder)
    }
}

/// A divisor that is used many times.
#[derive(Clone, Debug)]
pub struct BinaryModulus {
    poly: BinaryPoly,
    /// Unless quotients are so short that they are found a bit at a time.
    divisor: Option<Divisor>,
}

impl BinaryModulus {
    /// Prepares `poly`, of positive degree.
    pub fn new(poly: BinaryPoly) -> Self {
        Self { divisor: (poly.len() > BITWISE_QUOTIENT_LEN).then(|| Divisor::new(&poly.0)), poly }
    }

    /// The remainder of a·b.
    pub fn mul(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        let product = a.mul(b);
        match &self.divisor {
            Some(divisor) => BinaryPoly::new(divisor.div_rem(&product.0).1),
            None => product.div_rem(&self.poly).1,
        }
    }
}
