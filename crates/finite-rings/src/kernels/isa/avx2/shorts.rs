//! Sixteen shorts.

use std::arch::x86_64::*;

use super::Avx2;
use crate::kernels::isa::traits::{Shorts, instructions};

impl Avx2 {
    instructions! {
        // Barrett's estimate is at most 1 short.
        fn residues(self, x: __m256i, modulus: [u32; 2]) -> __m256i {
            let m = _mm256_set1_epi32(modulus[0] as i32);
            let reciprocal = _mm256_set1_epi32(modulus[1] as i32);
            let even = _mm256_srli_epi64::<32>(_mm256_mul_epu32(x, reciprocal));
            let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(x), reciprocal);
            let quotient = _mm256_blend_epi32::<0xaa>(even, odd);
            let rest = _mm256_sub_epi32(x, _mm256_mullo_epi32(quotient, m));
            _mm256_min_epu32(rest, _mm256_sub_epi32(rest, m))
        }
    }
}

impl Shorts for Avx2 {
    type Pairs = __m256i;
    type PairSums = __m256i;
    const SHORTS: usize = 16;

    instructions! {
        fn narrow(self, words: &[u64], reversed: bool) -> [u16; 8] {
            let (low, high) = (self.load_up_to_four(words), &words[words.len().min(4)..]);
            let high = if high.is_empty() { self.zero_sums() } else { self.load_up_to_four(high) };
            let halves = _mm256_permute4x64_epi64::<0xd8>(_mm256_packus_epi32(low, high));
            let mut shorts = _mm_packus_epi32(
                _mm256_castsi256_si128(halves),
                _mm256_extracti128_si256::<1>(halves),
            );
            if reversed {
                let order = _mm_setr_epi8(14, 15, 12, 13, 10, 11, 8, 9, 6, 7, 4, 5, 2, 3, 0, 1);
                shorts = _mm_shuffle_epi8(shorts, order);
            }
            std::mem::transmute::<__m128i, [u16; 8]>(shorts)
        }
        fn widen(self, shorts: &[u16; 8], words: &mut [u64]) {
            let shorts = _mm_loadu_si128(shorts.as_ptr().cast());
            let (low, high) = words.split_at_mut(words.len().min(4));
            self.store_up_to_four(_mm256_cvtepu16_epi64(shorts), low);
            self.store_up_to_four(_mm256_cvtepu16_epi64(_mm_srli_si128::<8>(shorts)), high);
        }
        fn load_pairs(self, from: &[u16]) -> __m256i { _mm256_loadu_si256(from[..16].as_ptr().cast()) }
        fn splat_pair(self, pair: [u16; 2]) -> __m256i {
            _mm256_set1_epi32(std::mem::transmute::<[u16; 2], i32>(pair))
        }
        fn zero_sums(self) -> __m256i { _mm256_setzero_si256() }
        fn add_pairs(self, sums: __m256i, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi32(sums, _mm256_madd_epi16(a, b))
        }
        fn store_residues(self, sums: [__m256i; 2], modulus: [u32; 2], to: &mut [u16]) {
            let odd = _mm256_slli_epi32::<16>(self.residues(sums[1], modulus));
            let shorts = _mm256_or_si256(self.residues(sums[0], modulus), odd);
            _mm256_storeu_si256(to[..16].as_mut_ptr().cast(), shorts)
        }
    }
}
