//! Two doubles.

use std::arch::aarch64::*;

use super::Neon;
use crate::kernels::isa::traits::{Floats, MAX_LANES, Vectors, instructions};

type Doubles = float64x2_t;

impl Vectors for Neon {
    type Vector = Doubles;
    const LANES: usize = 2;

    instructions! {
        fn splat(self, cell: u64) -> Doubles { vdupq_n_f64(f64::from_bits(cell)) }
        fn load(self, cells: &[u64]) -> Doubles { vld1q_f64(cells[..2].as_ptr().cast()) }
        fn store(self, x: Doubles, cells: &mut [u64]) { vst1q_f64(cells[..2].as_mut_ptr().cast(), x) }
        fn load_words(self, from: &[u64]) -> Doubles { vcvtq_f64_u64(vld1q_u64(from[..2].as_ptr())) }
        fn store_words(self, x: Doubles, to: &mut [u64]) {
            vst1q_u64(to[..2].as_mut_ptr(), vcvtq_u64_f64(x))
        }
        fn add(self, a: Doubles, b: Doubles) -> Doubles { vaddq_f64(a, b) }
        fn sub(self, a: Doubles, b: Doubles) -> Doubles { vsubq_f64(a, b) }
        fn add_where_negative(self, a: Doubles, b: Doubles) -> Doubles {
            vbslq_f64(vcltzq_f64(a), vaddq_f64(a, b), a)
        }
        fn transpose(self, rows: &mut [Doubles; MAX_LANES]) {
            (rows[0], rows[1]) = (vzip1q_f64(rows[0], rows[1]), vzip2q_f64(rows[0], rows[1]));
        }
    }
}

impl Floats for Neon {
    instructions! {
        fn load_half_words(self, from: &[u64], high: bool) -> Doubles {
            let words = vld1q_u64(from[..2].as_ptr());
            let low = vandq_u64(words, vdupq_n_u64(0xffff_ffff));
            vcvtq_f64_u64(if high { vshrq_n_u64::<32>(words) } else { low })
        }
        fn mul(self, a: Doubles, b: Doubles) -> Doubles { vmulq_f64(a, b) }
        fn mul_add(self, a: Doubles, b: Doubles, c: Doubles) -> Doubles { vfmaq_f64(c, a, b) }
        fn mul_sub(self, a: Doubles, b: Doubles, c: Doubles) -> Doubles { vfmaq_f64(vnegq_f64(c), a, b) }
        fn sub_mul(self, a: Doubles, b: Doubles, c: Doubles) -> Doubles { vfmsq_f64(c, a, b) }
    }
}
