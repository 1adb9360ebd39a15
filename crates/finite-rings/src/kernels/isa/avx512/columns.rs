//! Products of long numbers in base 2^52, eight columns at a time.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::Ifma;
use crate::kernels::isa::traits::Run;

impl Ifma {
    /// Fills `digits` with the low digits of `limbs`.
    #[inline]
    pub(crate) fn split(self, digits: &mut [u64], limbs: &[u64]) {
        // SAFETY: `self` proves the instruction set.
        unsafe { split(digits, limbs) }
    }

    /// Fills `limbs` with the low limbs of `digits`, which must reach that far.
    #[inline]
    pub(crate) fn join(self, limbs: &mut [u64], digits: &[u64]) {
        // SAFETY: `self` proves the instruction set.
        unsafe { join(limbs, digits) }
    }

    /// Adds to `out` the columns from `first` on of Σ a_t·b_t over `count` terms, and carries. Each
    /// b_t has a vector of zeros at each end, and a column has fewer than 2^11 products.
    #[inline]
    pub(crate) fn add_columns(self, out: &mut [u64], first: usize, a: Run, b: Run, count: usize) {
        // SAFETY: `self` proves the instruction set.
        unsafe { add_columns(out, first, a, b, count) }
    }
}

const LANES: usize = 8;
/// Eight digits take this many bytes.
const VECTOR_BYTES: usize = 52;
const DIGIT_MASK: i64 = (1 << 52) - 1;

/// Digit i starts in byte ⌊6.5·i⌋, half-way through it when i is odd.
const SPLIT_BYTES: [u8; 64] = {
    let (mut table, mut i) = ([0; 64], 0);
    while i < 64 {
        table[i] = (13 * (i / 8) / 2 + i % 8) as u8;
        i += 1;
    }
    table
};

/// For the even and the odd digits, where each byte of the limbs comes from. Byte 7 is zero.
const JOIN_BYTES: [[u8; 64]; 2] = {
    let (mut table, mut i) = ([[7; 64]; 2], 0);
    while i < 64 {
        if i % 8 < 7 {
            table[i / 8 % 2][SPLIT_BYTES[i] as usize] = i as u8;
        }
        i += 1;
    }
    table
};

#[inline]
#[target_feature(enable = "avx512f")]
fn load<T>(from: &[T]) -> __m512i {
    assert!(size_of_val(from) >= 64);
    // SAFETY: the 64 bytes lie within the slice, and T is an integer type.
    unsafe { _mm512_loadu_si512(from.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx512f")]
fn store(x: __m512i, to: &mut [u64]) {
    // SAFETY: the slicing checks the length.
    unsafe { _mm512_storeu_si512(to[..LANES].as_mut_ptr().cast(), x) }
}

/// The mask of the bytes from `offset` on that a vector of digits has within `limbs` limbs.
#[inline]
fn bytes_within(limbs: usize, offset: usize) -> u64 {
    (1 << (8 * limbs).saturating_sub(offset).min(VECTOR_BYTES)) - 1
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn split(digits: &mut [u64], limbs: &[u64]) {
    let (order, shifts) = (load(&SPLIT_BYTES), _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4));
    for (offset, out) in (0..).step_by(VECTOR_BYTES).zip(digits.chunks_exact_mut(LANES)) {
        let start = limbs.as_ptr().cast::<i8>().wrapping_add(offset);
        // SAFETY: the mask keeps the load within `limbs`.
        let bytes = unsafe { _mm512_maskz_loadu_epi8(bytes_within(limbs.len(), offset), start) };
        let spread = _mm512_srlv_epi64(_mm512_permutexvar_epi8(order, bytes), shifts);
        store(_mm512_and_si512(spread, _mm512_set1_epi64(DIGIT_MASK)), out);
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn join(limbs: &mut [u64], digits: &[u64]) {
    let (even, odd, shifts) =
        (load(&JOIN_BYTES[0]), load(&JOIN_BYTES[1]), _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4));
    for (offset, digits) in
        (0..8 * limbs.len()).step_by(VECTOR_BYTES).zip(digits.chunks_exact(LANES))
    {
        let shifted = _mm512_sllv_epi64(load(digits), shifts);
        let bytes = _mm512_or_si512(
            _mm512_permutexvar_epi8(even, shifted),
            _mm512_permutexvar_epi8(odd, shifted),
        );
        let start = limbs.as_mut_ptr().cast::<i8>().wrapping_add(offset);
        // SAFETY: the mask keeps the store within `limbs`.
        unsafe { _mm512_mask_storeu_epi8(start, bytes_within(limbs.len(), offset), bytes) };
    }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn add_columns(out: &mut [u64], first: usize, a: Run, b: Run, count: usize) {
    let (zero, mask) = (_mm512_setzero_si512(), _mm512_set1_epi64(DIGIT_MASK));
    let last = count.saturating_sub(1);
    assert!(
        a.words.len() >= last * a.stride + a.digits
            && b.words.len() >= last * b.stride + b.digits + 2 * LANES - 1
    );
    let (mut previous_high, mut previous_excess, mut carry) = (zero, zero, 0);
    for (column, out) in (first..).step_by(LANES).zip(out.chunks_exact_mut(LANES)) {
        // Digit i of a meets digits column − i to column − i + 7 of b.
        let (start, end) = ((column + 1).saturating_sub(b.digits), a.digits.min(column + LANES));
        // Two pairs of sums hide the latency of the products.
        let mut sums = [load(out), zero, zero, zero];
        for term in 0..if start < end { count } else { 0 } {
            let add = |i: usize, low, high| {
                // SAFETY: start ≤ i < end keeps i below a.digits, and the window within the
                // padding of b; the assertion above covers the last term.
                let (x, y) = unsafe {
                    let window = b.words.as_ptr().add(term * b.stride + LANES + column - i);
                    (
                        _mm512_set1_epi64(*a.words.get_unchecked(term * a.stride + i) as i64),
                        _mm512_loadu_si512(window.cast()),
                    )
                };
                (_mm512_madd52lo_epu64(low, x, y), _mm512_madd52hi_epu64(high, x, y))
            };
            let mut i = start;
            while i + 1 < end {
                (sums[0], sums[1]) = add(i, sums[0], sums[1]);
                (sums[2], sums[3]) = add(i + 1, sums[2], sums[3]);
                i += 2;
            }
            if i < end {
                (sums[0], sums[1]) = add(i, sums[0], sums[1]);
            }
        }
        let high = _mm512_add_epi64(sums[1], sums[3]);
        let total = _mm512_add_epi64(
            _mm512_add_epi64(sums[0], sums[2]),
            _mm512_alignr_epi64::<7>(high, previous_high),
        );
        let excess = _mm512_srli_epi64::<52>(total);
        let total = _mm512_add_epi64(
            _mm512_and_si512(total, mask),
            _mm512_alignr_epi64::<7>(excess, previous_excess),
        );
        // What is left to carry is one bit a lane, and adding the masks ripples it through.
        let full = u32::from(_mm512_cmpeq_epu64_mask(total, mask));
        let rippled = (u32::from(_mm512_cmpgt_epu64_mask(total, mask)) << 1 | carry) + full;
        store(
            _mm512_and_si512(
                _mm512_mask_sub_epi64(total, (rippled ^ full) as u8, total, _mm512_set1_epi64(-1)),
                mask,
            ),
            out,
        );
        (previous_high, previous_excess, carry) = (high, excess, rippled >> LANES);
    }
}
