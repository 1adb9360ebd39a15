//! Barrett division of one number in base 2^52, eight columns at a time, with AVX-512 IFMA.
//!
//! Numbers are converted on the way in and out. A run of digits always fills whole vectors, and a
//! *padded* one has a vector of zeros at each end, so that it can be read at any offset.

use std::convert::Infallible;

use malachite::Natural;

use super::isa::{Ifma, Run};
use super::limbs;
use super::powers;
use super::scratch::{scratch, zeros};
use crate::interrupt;

pub(crate) const DIGIT_BITS: usize = 52;
pub(crate) const LANES: usize = 8;
/// A column takes two halves of each product, and has 12 spare bits.
pub(crate) const MAX_COLUMN_PRODUCTS: usize = 2047;

/// The digits of a number of this many limbs.
#[inline]
pub(crate) fn digits_of(limbs: usize) -> usize {
    (64 * limbs).div_ceil(DIGIT_BITS)
}

#[inline]
pub(crate) fn whole(digits: usize) -> usize {
    digits.next_multiple_of(LANES)
}

fn single(words: &[u64], digits: usize) -> Run<'_> {
    Run { words, stride: 0, digits }
}

/// A divisor m in digits, with ⌊2^(52·T)/m⌋ for the largest T that the reciprocal in limbs gives.
#[derive(Debug)]
pub(crate) struct DigitBarrett {
    pub(crate) ifma: Ifma,
    /// The digits of 2m, which bounds the remainder before its correction.
    digits: usize,
    /// T.
    scale: usize,
    /// Padded.
    reciprocal: Vec<u64>,
    /// −m, padded.
    negated: Vec<u64>,
}

impl DigitBarrett {
    /// From a modulus of w limbs and ⌊2^(64·(2w+2))/m⌋.
    pub(crate) fn new(ifma: Ifma, modulus: &[u64], reciprocal: &[u64]) -> Self {
        let width = modulus.len();
        let (bits, exponent) =
            (64 * width - modulus[width - 1].leading_zeros() as usize, 128 * (width + 1));
        let (digits, scale) = ((bits + 1).div_ceil(DIGIT_BITS), exponent / DIGIT_BITS);
        let padded = |limbs: &[u64], count: usize| {
            let mut words = zeros(whole(count) + 2 * LANES);
            ifma.split(&mut words[LANES..][..whole(count)], limbs);
            words
        };
        scratch!(limbs, width + 3);
        limbs::shift_right(limbs, reciprocal, (exponent % DIGIT_BITS) as u64);
        let reciprocal = padded(limbs, scale + 2 - digits);
        limbs.fill(0);
        let borrow = limbs::sub_assign(limbs, modulus);
        limbs[width..].fill(u64::MAX * u64::from(borrow));
        Self { ifma, digits, scale, reciprocal, negated: padded(limbs, digits) }
    }

    /// The low digits of x and the low columns of its product with the reciprocal that the estimate
    /// leaves out. It keeps two guards of each, and so is at most 1 short.
    #[inline]
    fn guards(&self) -> (usize, usize) {
        let dropped = self.digits.saturating_sub(3);
        (dropped, self.scale - dropped - 2)
    }

    /// The words of `x` and of `quotient` that [`divide`](Self::divide) needs for `len` digits.
    #[inline]
    pub(crate) fn room(&self, len: usize) -> (usize, usize) {
        (whole(len.max(self.digits + 3)), whole(len.saturating_sub(self.digits) + 4))
    }

    /// A residue below 2m of base^exponent, for a positive exponent, in one limb more than the base.
    pub(crate) fn power(&self, base: &[u64], exponent: &Natural) -> Vec<u64> {
        let (digits, padded_len) = (self.digits, whole(self.digits + 3) + 2 * LANES);
        // The top digit of a product of residues below 2m may be known to be zero.
        let len = (2 * digits).min(digits_of(2 * base.len() + 1));
        let (room, quotient_room) = self.room(len);
        scratch!(words, room + quotient_room);
        let mut padded = zeros(padded_len);
        self.ifma.split(&mut padded[LANES..][..whole(digits)], base);
        let Ok(power) = powers::power(padded, exponent, powers::window_for(exponent), |a, b| {
            interrupt::spend(digits);
            words.fill(0);
            let (x, quotient) = words.split_at_mut(room);
            self.ifma.add_columns(x, 0, single(&a[LANES..], digits), single(b, digits), 1);
            self.divide(x, len, quotient);
            let mut padded = zeros(padded_len);
            padded[LANES..][..digits].copy_from_slice(&x[..digits]);
            Ok::<_, Infallible>(padded)
        });
        let mut limbs = vec![0; base.len() + 1];
        self.ifma.join(&mut limbs, &power[LANES..]);
        limbs
    }

    /// Turns `x`, of `len` digits and below 2^(64·(2w+1)), into a residue below 2m. The zeroed
    /// `quotient` gets what was taken off, after two digits of fraction.
    #[inline]
    pub(crate) fn divide(&self, x: &mut [u64], len: usize, quotient: &mut [u64]) {
        if len + 1 >= self.digits {
            let (dropped, first_column) = self.guards();
            let (top, reciprocal) = (
                single(&x[dropped..], len - dropped),
                single(&self.reciprocal, self.scale + 2 - self.digits),
            );
            self.ifma.add_columns(quotient, first_column, top, reciprocal, 1);
            let (estimate, negated) =
                (single(&quotient[2..], len + 2 - self.digits), single(&self.negated, self.digits));
            self.ifma.add_columns(&mut x[..whole(self.digits)], 0, estimate, negated, 1);
        }
        x[self.digits..self.digits + 3].fill(0);
    }
}
