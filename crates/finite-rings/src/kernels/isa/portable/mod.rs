//! Scalar code, for any processor: Montgomery's arithmetic on signed words.

pub(super) mod carryless;
mod digits;

use super::traits::{LaneModulus, MAX_LANES, Simd, Vectors};

/// One lane of integers. The primes leave 14 spare bits, so a forward transform never reduces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

impl Vectors for Portable {
    type Vector = i64;
    const LANES: usize = 1;

    #[inline(always)]
    fn splat(self, cell: u64) -> i64 {
        cell as i64
    }
    #[inline(always)]
    fn load(self, cells: &[u64]) -> i64 {
        cells[0] as i64
    }
    #[inline(always)]
    fn store(self, x: i64, cells: &mut [u64]) {
        cells[0] = x as u64;
    }
    #[inline(always)]
    fn load_words(self, from: &[u64]) -> i64 {
        self.load(from)
    }
    #[inline(always)]
    fn store_words(self, x: i64, to: &mut [u64]) {
        self.store(x, to);
    }
    #[inline(always)]
    fn add(self, a: i64, b: i64) -> i64 {
        a + b
    }
    #[inline(always)]
    fn sub(self, a: i64, b: i64) -> i64 {
        a - b
    }
    #[inline(always)]
    fn add_where_negative(self, a: i64, b: i64) -> i64 {
        a + (a >> 63 & b)
    }
    #[inline(always)]
    fn transpose(self, _rows: &mut [i64; MAX_LANES]) {}
}

/// The primes are 1 mod 2^32, and within a factor 1 − 2^−12 of 2^49.
impl Simd for Portable {
    type Sum = i128;
    /// A transform leaves at most 32, or 2^54, so this many products stay below 2^115.
    const SUM_TERMS: usize = 128;

    #[inline(always)]
    fn modulus(self, p: u64) -> LaneModulus<i64> {
        debug_assert_eq!(p as u32, 1);
        LaneModulus { value: p as i64, reciprocal: 2 - p as i64 }
    }
    #[inline(always)]
    fn root(self, cell: u64, p: LaneModulus<i64>) -> [i64; 2] {
        [cell as i64, (cell as i64).wrapping_mul(p.reciprocal)]
    }
    #[inline(always)]
    fn mul_root(self, a: i64, [w, scaled]: [i64; 2], p: LaneModulus<i64>) -> i64 {
        let high = |a: i64, b: i64| ((i128::from(a) * i128::from(b)) >> 64) as i64;
        high(a, w) - high(a.wrapping_mul(scaled), p.value)
    }
    /// This leaves at most 9.
    #[inline(always)]
    fn load_wide_words(self, from: &[u64], p: LaneModulus<i64>) -> i64 {
        (from[0] - (from[0] >> 49) * p.value as u64) as i64
    }
    /// This leaves at most 1/2 + A·B/2^15, for any inputs.
    #[inline(always)]
    fn mul_mod(self, a: i64, b: i64, p: LaneModulus<i64>) -> i64 {
        self.total(i128::from(a) * i128::from(b), p)
    }
    #[inline(always)]
    fn reduce(self, a: i64, p: LaneModulus<i64>) -> i64 {
        a - ((a + (1 << 48)) >> 49) * p.value
    }
    #[inline(always)]
    fn relax(self, a: i64, _: LaneModulus<i64>) -> i64 {
        a
    }
    #[inline(always)]
    fn empty_sum(self) -> i128 {
        0
    }
    #[inline(always)]
    fn add_product(self, sum: i128, a: i64, b: i64, _: LaneModulus<i64>) -> i128 {
        sum + i128::from(a) * i128::from(b)
    }
    #[inline(always)]
    fn total(self, sum: i128, p: LaneModulus<i64>) -> i64 {
        // The multiple of p has the same low word as the sum.
        let multiple = i128::from((sum as i64).wrapping_mul(p.reciprocal)) * i128::from(p.value);
        (sum >> 64) as i64 - (multiple >> 64) as i64
    }
}
