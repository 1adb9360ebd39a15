//! Products and division of polynomials over F_2, packed 64 coefficients to a word.

use smallvec::{SmallVec, smallvec};

use super::isa::{Processor, add_carryless_product, kernel};
use super::limbs::shift_right;
use super::scratch::scratch;
use crate::interrupt;

pub(crate) type Words = SmallVec<[u64; 4]>;

#[inline]
fn schoolbook(out: &mut [u64], long: &[u64], short: &[u64]) {
    match Processor::current().carryless {
        Some(instruction) => instruction.add_product(out, long, short),
        None => add_carryless_product(out, long, short),
    }
}

pub(crate) fn xor_into(out: &mut [u64], x: &[u64]) {
    out.iter_mut().zip(x).for_each(|(out, x)| *out ^= x);
}

/// Adds a·b to `out`, which has room for the words of both.
pub(crate) fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() < Processor::current().costs.carryless_karatsuba_words {
        return schoolbook(out, long, short);
    }
    interrupt::spend(long.len());
    let half = long.len().div_ceil(2);
    let (a0, a1) = long.split_at(half);
    if short.len() <= half {
        add_product(out, a0, short);
        return add_product(&mut out[half..], a1, short);
    }
    let (b0, b1) = short.split_at(half);
    scratch!(scratch, 2 * half);
    for (offset, a, b) in [(0, a0, b0), (half, a1, b1)] {
        scratch.fill(0);
        add_product(scratch, a, b);
        xor_into(&mut out[offset..], scratch);
        xor_into(&mut out[offset + half..], scratch);
    }
    let (a_sum, b_sum) = scratch.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a0, a1), (&mut *b_sum, b0, b1)] {
        sum.copy_from_slice(low);
        xor_into(sum, high);
    }
    add_product(&mut out[half..], a_sum, b_sum);
}

/// a·b. A square only spreads the bits.
pub(crate) fn product(a: &[u64], b: &[u64]) -> Words {
    let mut product: Words = smallvec![0; a.len() + b.len()];
    if std::ptr::eq(a, b) {
        for (out, &word) in product.as_chunks_mut().0.iter_mut().zip(a) {
            *out = [word & 0xffff_ffff, word >> 32].map(|half| {
                let masks = [
                    0x0000_ffff_0000_ffff,
                    0x00ff_00ff_00ff_00ff,
                    0x0f0f_0f0f_0f0f_0f0f,
                    0x3333_3333_3333_3333,
                    0x5555_5555_5555_5555,
                ];
                masks.iter().enumerate().fold(half, |x, (i, mask)| (x | x << (16 >> i)) & mask)
            });
        }
    } else {
        add_product(&mut product, a, b);
    }
    product
}

/// The quotient and remainder by a non-zero word, a bit at a time.
#[inline]
pub(crate) fn word_div_rem(mut a: u64, b: u64) -> (u64, u64) {
    let mut quotient = 0;
    while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
        (quotient, a) = (quotient | 1 << shift, a ^ b << shift);
    }
    (quotient, a)
}

/// x·2^shift for a shift below 64, in one more word.
fn shifted_left(x: &[u64], shift: u32) -> Words {
    let (mut out, mut below): (Words, u64) = (smallvec![0; x.len() + 1], 0);
    for (out, &word) in out.iter_mut().zip(x.iter().chain(&[0])) {
        (*out, below) = (word << shift | below >> 1 >> (63 - shift), word);
    }
    out
}

/// A divisor, shifted until it is X^n + tail for X = x^64, so that it divides a word at a time.
#[derive(Clone, Debug)]
pub(crate) struct Divisor {
    tail: Words,
    shift: u32,
    /// ⌊X²/(X + the top word of the tail)⌋ − X.
    inverse: u64,
}

impl Divisor {
    /// Prepares a polynomial of positive degree, with no high zero words.
    pub(crate) fn new(words: &[u64]) -> Self {
        let degree = 64 * words.len() - 1 - words[words.len() - 1].leading_zeros() as usize;
        let shift = (degree.next_multiple_of(64) - degree) as u32;
        let mut tail = shifted_left(words, shift);
        tail.truncate(degree.div_ceil(64));
        let top = tail[tail.len() - 1];
        let (mut rest, mut inverse) = (top, 0);
        for _ in 0..64 {
            let bit = rest >> 63;
            (rest, inverse) = (rest << 1 ^ top & bit.wrapping_neg(), inverse << 1 | bit);
        }
        Self { tail, shift, inverse }
    }

    /// The quotient and remainder, perhaps with high zero words.
    pub(crate) fn div_rem(&self, a: &[u64]) -> (Words, Words) {
        let (n, mut shifted) = (self.tail.len(), shifted_left(a, self.shift));
        if shifted.last() == Some(&0) {
            shifted.pop();
        }
        if shifted.len() <= n {
            return (Words::new(), Words::from_slice(a));
        }
        self.divide(&mut shifted, &self.tail);
        let mut remainder: Words = smallvec![0; n];
        shift_right(&mut remainder, &shifted[..n], self.shift.into());
        (Words::from_slice(&shifted[n..]), remainder)
    }

    /// Divides in place by some top words of the divisor, leaving the quotient above the remainder.
    /// Halving the quotient costs two of Karatsuba's products, which is less than Newton's method.
    fn divide(&self, a: &mut [u64], tail: &[u64]) {
        let (n, count) = (tail.len(), a.len() - tail.len());
        if n.min(count) < 2 * Processor::current().costs.carryless_karatsuba_words {
            for j in (0..count).rev() {
                let mut estimate = [0, a[n + j]];
                schoolbook(&mut estimate, &[a[n + j]], &[self.inverse]);
                schoolbook(&mut a[j..], tail, &estimate[1..]);
                a[n + j] = estimate[1];
            }
        } else if count < n {
            self.divide(&mut a[n - count..], &tail[n - count..]);
            let (remainder, quotient) = a.split_at_mut(n);
            add_product(remainder, quotient, &tail[..n - count]);
        } else {
            self.divide(&mut a[count / 2..], tail);
            self.divide(&mut a[..n + count / 2], tail);
        }
    }
}

kernel! { any
    fn pack_words(_s, out: &mut [u64], bits: &[u64]) {
        let (whole, rest) = bits.as_chunks::<64>();
        for (out, bits) in out.iter_mut().zip(whole) {
            let mut word = 0;
            for (i, bit) in bits.iter().enumerate() {
                word |= bit << i;
            }
            *out = word;
        }
        if !rest.is_empty() {
            let mut word = 0;
            for (i, bit) in rest.iter().enumerate() {
                word |= bit << i;
            }
            out[whole.len()] = word;
        }
    }
}

kernel! { any
    fn unpack_words(_s, out: &mut [u64], words: &[u64], start: usize) {
        for (k, out) in (start / 64..).zip(out.chunks_mut(64)) {
            let pair = [k, k + 1].map(|k| words.get(k).copied().unwrap_or(0));
            let word = pair[0] >> (start % 64) | pair[1] << 1 << (63 - start % 64);
            for (i, out) in out.iter_mut().enumerate() {
                *out = word >> i & 1;
            }
        }
    }
}

/// Packs coefficients that are 0 or 1 into the first words of `out`.
#[inline]
pub(crate) fn pack_into(out: &mut [u64], bits: &[u64]) {
    pack_words(Processor::current().vectors, out, bits);
}

/// Packs coefficients that are 0 or 1.
pub(crate) fn pack(bits: &[u64]) -> Words {
    let mut words: Words = smallvec![0; bits.len().div_ceil(64)];
    pack_into(&mut words, bits);
    words
}

/// Unpacks the coefficients from `start` on, which are zero past the end of the words.
#[inline]
pub(crate) fn unpack(out: &mut [u64], words: &[u64], start: usize) {
    unpack_words(Processor::current().vectors, out, words, start);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::limbs::trimmed;
    use crate::random::SplitMix;

    #[test]
    fn products_match_the_portable_schoolbook_and_divisions_undo_them() {
        let mut known = [0; 2];
        add_carryless_product(&mut known, &[0b111], &[1 << 63 | 0b11]);
        assert_eq!(known, [1 << 63 | 0b1001, 0b11]);
        Processor::on_every_tier(|| {
            let mut random = SplitMix::new(5);
            for (m, n) in [(1, 1), (3, 7), (33, 33), (65, 34), (67, 135), (300, 60), (131, 130)] {
                for top in [1, 2, 1 << 40, u64::MAX] {
                    let mut draw = |n| (0..n).map(|_| random.next_word()).collect::<Vec<_>>();
                    let (a, mut b, rest) = (draw(m), draw(n + 1), draw(n));
                    b[n] = top;
                    let mut slow = vec![0; m + n + 1];
                    add_carryless_product(&mut slow, &a, &b);
                    assert_eq!(product(&a, &b)[..], slow);
                    assert_eq!(product(&a, &a), product(&a, &a.clone()));
                    xor_into(&mut slow, &rest);
                    let (quotient, remainder) = Divisor::new(&b).div_rem(&slow);
                    assert_eq!((trimmed(&quotient), trimmed(&remainder)), (&a[..], &rest[..]));
                }
            }
        });
    }
}
