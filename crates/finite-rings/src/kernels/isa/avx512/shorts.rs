//! Thirty-two shorts.

use std::arch::x86_64::*;

use super::Avx512;
use crate::kernels::isa::traits::{Shorts, instructions};

impl Avx512 {
    instructions! {
        // Barrett's estimate is at most 1 short.
        fn residues(self, x: __m512i, modulus: [u32; 2]) -> __m512i {
            let m = _mm512_set1_epi32(modulus[0] as i32);
            let reciprocal = _mm512_set1_epi32(modulus[1] as i32);
            let even = _mm512_srli_epi64::<32>(_mm512_mul_epu32(x, reciprocal));
            let odd = _mm512_mul_epu32(_mm512_srli_epi64::<32>(x), reciprocal);
            let quotient = _mm512_mask_blend_epi32(0xaaaa, even, odd);
            let rest = _mm512_sub_epi32(x, _mm512_mullo_epi32(quotient, m));
            _mm512_min_epu32(rest, _mm512_sub_epi32(rest, m))
        }
    }
}

impl Shorts for Avx512 {
    type Pairs = __m512i;
    type PairSums = __m512i;
    const SHORTS: usize = 32;

    instructions! {
        fn narrow(self, words: &[u64], reversed: bool) -> [u16; 8] {
            let mut shorts = _mm512_cvtepi64_epi16(self.load_up_to_eight(words));
            if reversed {
                let order = _mm_setr_epi8(14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1);
                shorts = _mm_shuffle_epi8(shorts, order);
            }
            std::mem::transmute::<__m128i, [u16; 8]>(shorts)
        }
        fn widen(self, shorts: &[u16; 8], words: &mut [u64]) {
            self.store_up_to_eight(_mm512_cvtepu16_epi64(_mm_loadu_si128(shorts.as_ptr().cast())), words)
        }
        fn load_pairs(self, from: &[u16]) -> __m512i { _mm512_loadu_si512(from[..32].as_ptr().cast()) }
        fn splat_pair(self, pair: [u16; 2]) -> __m512i {
            _mm512_set1_epi32(std::mem::transmute::<[u16; 2], i32>(pair))
        }
        fn zero_sums(self) -> __m512i { _mm512_setzero_si512() }
        fn add_pairs(self, sums: __m512i, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi32(sums, _mm512_madd_epi16(a, b))
        }
        fn store_residues(self, sums: [__m512i; 2], modulus: [u32; 2], to: &mut [u16]) {
            let odd = _mm512_slli_epi32::<16>(self.residues(sums[1], modulus));
            let shorts = _mm512_or_si512(self.residues(sums[0], modulus), odd);
            _mm512_storeu_si512(to[..32].as_mut_ptr().cast(), shorts)
        }
    }
}
