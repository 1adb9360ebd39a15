//! Two digits of 28 bits. A word holds 256 of their products.

use std::arch::aarch64::*;

use super::Neon;
use crate::kernels::isa::traits::{Digits, MAX_LANES, instructions};

type Words = uint64x2_t;

impl Digits for Neon {
    type Words = Words;
    type Sum = Words;
    const LANES: usize = 2;
    const BITS: usize = 28;
    const SUM_TERMS: usize = 256;

    instructions! {
        fn splat(self, word: u64) -> Words { vdupq_n_u64(word) }
        fn splat_digit(self, digit: u64) -> Words { vdupq_n_u64(digit) }
        fn load(self, from: &[u64]) -> Words { vld1q_u64(from[..2].as_ptr()) }
        fn store(self, x: Words, to: &mut [u64]) { vst1q_u64(to[..2].as_mut_ptr(), x) }
        fn load_partial(self, from: &[u64]) -> Words {
            if let [only] = *from { vsetq_lane_u64::<0>(only, vdupq_n_u64(0)) } else { self.load(from) }
        }
        fn store_partial(self, x: Words, to: &mut [u64]) {
            if let [only] = to { *only = vgetq_lane_u64::<0>(x) } else { self.store(x, to) }
        }
        fn add(self, a: Words, b: Words) -> Words { vaddq_u64(a, b) }
        fn sub(self, a: Words, b: Words) -> Words { vsubq_u64(a, b) }
        fn and(self, a: Words, b: Words) -> Words { vandq_u64(a, b) }
        fn shift_left(self, x: Words, bits: usize) -> Words { vshlq_u64(x, vdupq_n_s64(bits as i64)) }
        fn shift_right(self, x: Words, bits: usize) -> Words { vshlq_u64(x, vdupq_n_s64(-(bits as i64))) }
        fn select(self, flags: Words, a: Words, b: Words) -> Words { vbslq_u64(vceqzq_u64(flags), a, b) }
        fn empty_sum(self) -> Words { vdupq_n_u64(0) }
        fn add_product(self, sum: Words, a: Words, b: Words) -> Words {
            vmlal_u32(sum, vmovn_u64(a), vmovn_u64(b))
        }
        fn halves(self, sum: Words) -> [Words; 2] { [self.low_digit(sum), vshrq_n_u64::<28>(sum)] }
        fn transpose(self, rows: &mut [Words; MAX_LANES]) {
            (rows[0], rows[1]) = (vzip1q_u64(rows[0], rows[1]), vzip2q_u64(rows[0], rows[1]));
        }
    }
}
