//! AVX2 and AVX-512.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{LaneModulus, MAX_LANES, ROUNDER, Simd, TWO_TO_52};

/// Proof that the processor has AVX2 and FMA.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

/// Proof that the processor has AVX-512F.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Self(()))
    }
}

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx512f").then_some(Self(()))
    }
}

/// The methods that differ only in the names of their instructions.
macro_rules! common_methods {
    (
        $splat:ident $load:ident $store:ident $add:ident $sub:ident $mul:ident
        $mul_add:ident $mul_sub:ident $negated_mul_add:ident
        $splat_word:ident $shift:ident $and:ident $xor:ident $as_words:ident $as_doubles:ident
    ) => {
        #[inline(always)]
        fn splat(self, x: f64) -> Self::Vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $splat(x) }
        }
        #[inline(always)]
        fn load(self, from: &[f64]) -> Self::Vector {
            // SAFETY: `self` proves the instruction set, and the slicing checks the length.
            unsafe { $load(from[..Self::LANES].as_ptr()) }
        }
        #[inline(always)]
        fn store(self, x: Self::Vector, to: &mut [f64]) {
            // SAFETY: `self` proves the instruction set, and the slicing checks the length.
            unsafe { $store(to[..Self::LANES].as_mut_ptr(), x) }
        }
        #[inline(always)]
        fn load_half_words(self, from: &[u64], shift: u32) -> Self::Vector {
            let offset = self.splat(TWO_TO_52);
            // SAFETY: `self` proves the instruction set, and the slicing checks the length.
            unsafe {
                let words = $as_words($load(from[..Self::LANES].as_ptr().cast()));
                let shifted = $shift(words, _mm_cvtsi32_si128(shift as i32));
                let halves = $and(shifted, $splat_word(0xffff_ffff));
                $sub($as_doubles($xor(halves, $as_words(offset))), offset)
            }
        }
        #[inline(always)]
        fn load_words(self, from: &[u64]) -> Self::Vector {
            let offset = self.splat(TWO_TO_52);
            // SAFETY: `self` proves the instruction set, and the slicing checks the length.
            unsafe {
                let words = $as_words($load(from[..Self::LANES].as_ptr().cast()));
                $sub($as_doubles($xor(words, $as_words(offset))), offset)
            }
        }
        #[inline(always)]
        fn store_words(self, x: Self::Vector, to: &mut [u64]) {
            let offset = self.splat(TWO_TO_52);
            // SAFETY: `self` proves the instruction set, and the slicing checks the length.
            unsafe {
                let words = $xor($as_words($add(x, offset)), $as_words(offset));
                $store(to[..Self::LANES].as_mut_ptr().cast(), $as_doubles(words));
            }
        }
        #[inline(always)]
        fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $add(a, b) }
        }
        #[inline(always)]
        fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $sub(a, b) }
        }
        #[inline(always)]
        fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instruction set.
            unsafe { $mul_add(a, b, c) }
        }
        #[inline(always)]
        fn mul_mod(
            self,
            a: Self::Vector,
            b: Self::Vector,
            p: LaneModulus<Self::Vector>,
        ) -> Self::Vector {
            // a·b is exactly high + low, and high less a multiple of p is small, hence exact.
            // SAFETY: `self` proves the instruction set.
            unsafe {
                let high = $mul(a, b);
                $add(self.reduce(high, p), $mul_sub(a, b, high))
            }
        }
        #[inline(always)]
        fn reduce(self, a: Self::Vector, p: LaneModulus<Self::Vector>) -> Self::Vector {
            let rounder = self.splat(ROUNDER);
            // SAFETY: `self` proves the instruction set.
            unsafe {
                $negated_mul_add($sub($mul_add(a, p.reciprocal, rounder), rounder), p.value, a)
            }
        }
    };
}

impl Simd for Avx2 {
    type Vector = __m256d;
    const LANES: usize = 4;

    common_methods!(
        _mm256_set1_pd _mm256_loadu_pd _mm256_storeu_pd _mm256_add_pd _mm256_sub_pd _mm256_mul_pd
        _mm256_fmadd_pd _mm256_fmsub_pd _mm256_fnmadd_pd
        _mm256_set1_epi64x _mm256_srl_epi64 _mm256_and_si256 _mm256_xor_si256
        _mm256_castpd_si256 _mm256_castsi256_pd
    );

    #[inline(always)]
    fn raise_negative(self, a: __m256d, p: LaneModulus<__m256d>) -> __m256d {
        // SAFETY: `self` proves the instruction set.
        unsafe {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd());
            _mm256_add_pd(a, _mm256_and_pd(negative, p.value))
        }
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m256d; MAX_LANES]) {
        // SAFETY: `self` proves the instruction set.
        unsafe {
            let even = [_mm256_unpacklo_pd(rows[0], rows[1]), _mm256_unpacklo_pd(rows[2], rows[3])];
            let odd = [_mm256_unpackhi_pd(rows[0], rows[1]), _mm256_unpackhi_pd(rows[2], rows[3])];
            rows[0] = _mm256_permute2f128_pd::<0x20>(even[0], even[1]);
            rows[1] = _mm256_permute2f128_pd::<0x20>(odd[0], odd[1]);
            rows[2] = _mm256_permute2f128_pd::<0x31>(even[0], even[1]);
            rows[3] = _mm256_permute2f128_pd::<0x31>(odd[0], odd[1]);
        }
    }
}

impl Simd for Avx512 {
    type Vector = __m512d;
    const LANES: usize = 8;

    common_methods!(
        _mm512_set1_pd _mm512_loadu_pd _mm512_storeu_pd _mm512_add_pd _mm512_sub_pd _mm512_mul_pd
        _mm512_fmadd_pd _mm512_fmsub_pd _mm512_fnmadd_pd
        _mm512_set1_epi64 _mm512_srl_epi64 _mm512_and_si512 _mm512_xor_si512
        _mm512_castpd_si512 _mm512_castsi512_pd
    );

    #[inline(always)]
    fn raise_negative(self, a: __m512d, p: LaneModulus<__m512d>) -> __m512d {
        // SAFETY: `self` proves the instruction set.
        unsafe {
            let negative = _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, _mm512_setzero_pd());
            _mm512_mask_add_pd(a, negative, a, p.value)
        }
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m512d; MAX_LANES]) {
        // Swap blocks of one, two and four lanes in turn.
        // SAFETY: `self` proves the instruction set.
        unsafe {
            for i in [0, 2, 4, 6] {
                let (a, b) = (rows[i], rows[i + 1]);
                (rows[i], rows[i + 1]) = (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b));
            }
            for (i, j) in [(0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7)] {
                let (a, b) = (rows[i], rows[j]);
                rows[i] = _mm512_shuffle_f64x2::<0x88>(a, b);
                rows[j] = _mm512_shuffle_f64x2::<0xdd>(a, b);
            }
        }
    }
}
