//! Eight shorts. The two products of a pair are summed apart until the end.

use std::arch::aarch64::*;

use super::Neon;
use crate::kernels::isa::traits::{Shorts, instructions};

type Sums = [uint32x4_t; 2];

impl Neon {
    instructions! {
        // Barrett's estimate is at most 1 short.
        fn residues(self, sums: Sums, modulus: [u32; 2]) -> uint32x4_t {
            let (x, m) = (vpaddq_u32(sums[0], sums[1]), vdupq_n_u32(modulus[0]));
            let low = vshrn_n_u64::<32>(vmull_n_u32(vget_low_u32(x), modulus[1]));
            let high = vshrn_n_u64::<32>(vmull_high_n_u32(x, modulus[1]));
            let rest = vmlsq_u32(x, vcombine_u32(low, high), m);
            vminq_u32(rest, vsubq_u32(rest, m))
        }
    }
}

impl Shorts for Neon {
    type Pairs = uint16x8_t;
    type PairSums = Sums;
    const SHORTS: usize = 8;

    #[inline(always)]
    fn narrow(self, words: &[u64], reversed: bool) -> [u16; 8] {
        std::array::from_fn(|i| {
            words.get(if reversed { 7 - i } else { i }).map_or(0, |&x| x as u16)
        })
    }

    #[inline(always)]
    fn widen(self, shorts: &[u16; 8], words: &mut [u64]) {
        words.iter_mut().zip(shorts).for_each(|(word, &short)| *word = short.into());
    }

    instructions! {
        fn load_pairs(self, from: &[u16]) -> uint16x8_t { vld1q_u16(from[..8].as_ptr()) }
        fn splat_pair(self, pair: [u16; 2]) -> uint16x8_t {
            vreinterpretq_u16_u32(vdupq_n_u32(u32::from(pair[0]) | u32::from(pair[1]) << 16))
        }
        fn zero_sums(self) -> Sums { [vdupq_n_u32(0); 2] }
        fn add_pairs(self, sums: Sums, a: uint16x8_t, b: uint16x8_t) -> Sums {
            [vmlal_u16(sums[0], vget_low_u16(a), vget_low_u16(b)), vmlal_high_u16(sums[1], a, b)]
        }
        fn store_residues(self, sums: [Sums; 2], modulus: [u32; 2], to: &mut [u16]) {
            let odd = vshlq_n_u32::<16>(self.residues(sums[1], modulus));
            let shorts = vorrq_u32(self.residues(sums[0], modulus), odd);
            vst1q_u16(to[..8].as_mut_ptr(), vreinterpretq_u16_u32(shorts))
        }
    }
}
