//! One lane, for any processor.

use super::{LaneModulus, MAX_LANES, ROUNDER, Simd};

/// Scalar code. It needs no fused multiply-add: the low bits of a product come from integers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

#[inline(always)]
fn nearest_quotient(a: f64, p: LaneModulus<f64>) -> i64 {
    (a * p.reciprocal + ROUNDER - ROUNDER) as i64
}

impl Simd for Portable {
    type Vector = f64;
    const LANES: usize = 1;

    #[inline(always)]
    fn splat(self, x: f64) -> f64 {
        x
    }
    #[inline(always)]
    fn load(self, from: &[f64]) -> f64 {
        from[0]
    }
    #[inline(always)]
    fn store(self, x: f64, to: &mut [f64]) {
        to[0] = x;
    }
    #[inline(always)]
    fn load_half_words(self, from: &[u64], shift: u32) -> f64 {
        f64::from((from[0] >> shift) as u32)
    }
    #[inline(always)]
    fn load_words(self, from: &[u64]) -> f64 {
        from[0] as i64 as f64
    }
    #[inline(always)]
    fn store_words(self, x: f64, to: &mut [u64]) {
        to[0] = x as i64 as u64;
    }
    #[inline(always)]
    fn add(self, a: f64, b: f64) -> f64 {
        a + b
    }
    #[inline(always)]
    fn sub(self, a: f64, b: f64) -> f64 {
        a - b
    }
    #[inline(always)]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }
    #[inline(always)]
    fn mul_mod(self, a: f64, b: f64, p: LaneModulus<f64>) -> f64 {
        let multiple = nearest_quotient(a * b, p).wrapping_mul(p.value as i64);
        (a as i64).wrapping_mul(b as i64).wrapping_sub(multiple) as f64
    }
    #[inline(always)]
    fn reduce(self, a: f64, p: LaneModulus<f64>) -> f64 {
        (a as i64 - nearest_quotient(a, p) * p.value as i64) as f64
    }
    #[inline(always)]
    fn raise_negative(self, a: f64, p: LaneModulus<f64>) -> f64 {
        if a < 0.0 { a + p.value } else { a }
    }
    #[inline(always)]
    fn transpose(self, _rows: &mut [f64; MAX_LANES]) {}
}
