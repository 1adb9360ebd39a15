//! One digit of 56 bits, which leaves room in a word for the high half of a long sum.

use super::Portable;
use crate::kernels::isa::traits::{Digits, MAX_LANES};

impl Digits for Portable {
    type Words = u64;
    type Sum = u128;
    const LANES: usize = 1;
    const BITS: usize = 56;
    const SUM_TERMS: usize = 128;

    fn splat(self, word: u64) -> u64 {
        word
    }
    fn splat_digit(self, digit: u64) -> u64 {
        digit
    }
    fn load(self, from: &[u64]) -> u64 {
        from[0]
    }
    fn store(self, x: u64, to: &mut [u64]) {
        to[0] = x;
    }
    fn load_partial(self, from: &[u64]) -> u64 {
        from[0]
    }
    fn store_partial(self, x: u64, to: &mut [u64]) {
        to[0] = x;
    }
    fn add(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
    }
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }
    fn shift_left(self, x: u64, bits: usize) -> u64 {
        x << bits
    }
    fn shift_right(self, x: u64, bits: usize) -> u64 {
        x >> bits
    }
    fn select(self, flags: u64, a: u64, b: u64) -> u64 {
        if flags == 0 { a } else { b }
    }
    fn empty_sum(self) -> u128 {
        0
    }
    fn add_product(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }
    fn halves(self, sum: u128) -> [u64; 2] {
        [self.low_digit(sum as u64), (sum >> Self::BITS) as u64]
    }
    fn transpose(self, _: &mut [u64; MAX_LANES]) {}
}
