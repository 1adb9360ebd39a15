//! Products and Barrett division in base 2^52, eight columns at a time, with AVX-512 IFMA.
//!
//! Numbers are converted on the way in and out. A run of digits always fills whole vectors, and a
//! *padded* one has a vector of zeros at each end, so that it can be read at any offset.

use super::limbs;
use super::scratch::{scratch, zeros};

pub(crate) const DIGIT_BITS: usize = 52;
pub(crate) const LANES: usize = 8;
/// A column takes two halves of each product, and has 12 spare bits.
pub(crate) const MAX_COLUMN_PRODUCTS: usize = 2047;

/// The digits of a number of this many limbs.
#[inline]
pub(crate) fn digits_of(limbs: usize) -> usize {
    (64 * limbs).div_ceil(DIGIT_BITS)
}

#[inline]
pub(crate) fn whole(digits: usize) -> usize {
    digits.next_multiple_of(LANES)
}

/// Numbers of `digits` digits each, `stride` words apart.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub(crate) words: &'a [u64],
    pub(crate) stride: usize,
    pub(crate) digits: usize,
}

impl<'a> Run<'a> {
    fn single(words: &'a [u64], digits: usize) -> Self {
        Self { words, stride: 0, digits }
    }
}

/// Proof that the processor has AVX-512 IFMA, VBMI and BW.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ifma(Proof);

#[cfg(target_arch = "x86_64")]
type Proof = ();
#[cfg(not(target_arch = "x86_64"))]
type Proof = std::convert::Infallible;

/// Calls a function of the `vector` module.
macro_rules! call {
    ($token:expr, $function:ident($($argument:expr),*)) => {{
        // SAFETY: the token is made only after the features were detected.
        #[cfg(target_arch = "x86_64")]
        #[allow(unsafe_code)]
        let () = unsafe { vector::$function($($argument),*) };
        let _: $crate::kernels::ifma::Ifma = $token;
        #[cfg(not(target_arch = "x86_64"))]
        let _ = ($(&$argument),*);
    }};
}

pub(super) use call;

impl Ifma {
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512ifma")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512bw")
        {
            return Some(Self(()));
        }
        None
    }

    /// Fills `digits` with the low digits of `limbs`.
    #[inline]
    pub(crate) fn split(self, digits: &mut [u64], limbs: &[u64]) {
        call!(self, split(digits, limbs));
    }

    /// Fills `limbs` with the low limbs of `digits`, which must reach that far.
    #[inline]
    pub(crate) fn join(self, limbs: &mut [u64], digits: &[u64]) {
        call!(self, join(limbs, digits));
    }

    /// Adds to `out` the columns from `first` on of Σ a_t·b_t over `count` terms, and carries. Each
    /// b_t is padded, and a column has at most [`MAX_COLUMN_PRODUCTS`].
    #[inline]
    pub(crate) fn add_columns(self, out: &mut [u64], first: usize, a: Run, b: Run, count: usize) {
        call!(self, add_columns(out, first, a, b, count));
    }
}

/// A divisor m in digits, with ⌊2^(52·T)/m⌋ for the largest T that the reciprocal in limbs gives.
#[derive(Debug)]
pub(crate) struct DigitBarrett {
    pub(crate) ifma: Ifma,
    /// The digits of 2m, which bounds the remainder before its correction.
    digits: usize,
    /// T.
    scale: usize,
    /// Padded.
    reciprocal: Vec<u64>,
    /// −m, padded.
    negated: Vec<u64>,
}

impl DigitBarrett {
    /// From a modulus of w limbs and ⌊2^(64·(2w+2))/m⌋.
    pub(crate) fn new(ifma: Ifma, modulus: &[u64], reciprocal: &[u64]) -> Self {
        let width = modulus.len();
        let (bits, exponent) =
            (64 * width - modulus[width - 1].leading_zeros() as usize, 128 * (width + 1));
        let (digits, scale) = ((bits + 1).div_ceil(DIGIT_BITS), exponent / DIGIT_BITS);
        let padded = |limbs: &[u64], count: usize| {
            let mut words = zeros(whole(count) + 2 * LANES);
            ifma.split(&mut words[LANES..][..whole(count)], limbs);
            words
        };
        scratch!(limbs, width + 3);
        limbs::shift_right(limbs, reciprocal, (exponent % DIGIT_BITS) as u64);
        let reciprocal = padded(limbs, scale + 2 - digits);
        limbs.fill(0);
        let borrow = limbs::sub_assign(limbs, modulus);
        limbs[width..].fill(u64::MAX * u64::from(borrow));
        Self { ifma, digits, scale, reciprocal, negated: padded(limbs, digits) }
    }

    pub(crate) fn digits(&self) -> usize {
        self.digits
    }

    pub(crate) fn reciprocal(&self) -> &[u64] {
        &self.reciprocal[LANES..][..self.scale + 2 - self.digits]
    }

    pub(crate) fn negated(&self) -> &[u64] {
        &self.negated[LANES..][..self.digits]
    }

    /// The low digits of x and the low columns of its product with the reciprocal that the estimate
    /// leaves out. It keeps two guards of each, and so is at most 1 short.
    #[inline]
    pub(crate) fn guards(&self) -> (usize, usize) {
        let dropped = self.digits.saturating_sub(3);
        (dropped, self.scale - dropped - 2)
    }

    /// The words of `x` and of `quotient` that [`divide`](Self::divide) needs for `len` digits.
    #[inline]
    pub(crate) fn room(&self, len: usize) -> (usize, usize) {
        (whole(len.max(self.digits + 3)), whole(len.saturating_sub(self.digits) + 4))
    }

    /// Turns `x`, of `len` digits and below 2^(64·(2w+1)), into a residue below 2m. The zeroed
    /// `quotient` gets what was taken off, after two digits of fraction.
    #[inline]
    pub(crate) fn divide(&self, x: &mut [u64], len: usize, quotient: &mut [u64]) {
        if len + 1 >= self.digits {
            let (dropped, first_column) = self.guards();
            let (top, reciprocal) = (
                Run::single(&x[dropped..], len - dropped),
                Run::single(&self.reciprocal, self.scale + 2 - self.digits),
            );
            self.ifma.add_columns(quotient, first_column, top, reciprocal, 1);
            let (estimate, negated) = (
                Run::single(&quotient[2..], len + 2 - self.digits),
                Run::single(&self.negated, self.digits),
            );
            self.ifma.add_columns(&mut x[..whole(self.digits)], 0, estimate, negated, 1);
        }
        x[self.digits..self.digits + 3].fill(0);
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub(super) mod vector {
    use std::arch::x86_64::*;

    use super::{LANES, Run};

    /// Eight digits take this many bytes.
    const VECTOR_BYTES: usize = 52;
    pub(crate) const DIGIT_MASK: i64 = (1 << 52) - 1;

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
    pub(crate) fn load<T>(from: &[T]) -> __m512i {
        assert!(size_of_val(from) >= 64);
        // SAFETY: the 64 bytes lie within the slice, and T is an integer type.
        unsafe { _mm512_loadu_si512(from.as_ptr().cast()) }
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    pub(crate) fn store(x: __m512i, to: &mut [u64]) {
        // SAFETY: the slicing checks the length.
        unsafe { _mm512_storeu_si512(to[..LANES].as_mut_ptr().cast(), x) }
    }

    /// The mask of the bytes from `offset` on that a vector of digits has within `limbs` limbs.
    #[inline]
    fn bytes_within(limbs: usize, offset: usize) -> u64 {
        (1 << (8 * limbs).saturating_sub(offset).min(VECTOR_BYTES)) - 1
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    pub(super) fn split(digits: &mut [u64], limbs: &[u64]) {
        let (order, shifts) = (load(&SPLIT_BYTES), _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4));
        for (offset, out) in (0..).step_by(VECTOR_BYTES).zip(digits.chunks_exact_mut(LANES)) {
            let start = limbs.as_ptr().cast::<i8>().wrapping_add(offset);
            // SAFETY: the mask keeps the load within `limbs`.
            let bytes =
                unsafe { _mm512_maskz_loadu_epi8(bytes_within(limbs.len(), offset), start) };
            let spread = _mm512_srlv_epi64(_mm512_permutexvar_epi8(order, bytes), shifts);
            store(_mm512_and_si512(spread, _mm512_set1_epi64(DIGIT_MASK)), out);
        }
    }

    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    pub(super) fn join(limbs: &mut [u64], digits: &[u64]) {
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
    pub(super) fn add_columns(out: &mut [u64], first: usize, a: Run, b: Run, count: usize) {
        let (zero, mask) = (_mm512_setzero_si512(), _mm512_set1_epi64(DIGIT_MASK));
        let last = count.saturating_sub(1);
        assert!(
            a.words.len() >= last * a.stride + a.digits
                && b.words.len() >= last * b.stride + b.digits + 2 * LANES - 1
        );
        let (mut previous_high, mut previous_excess, mut carry) = (zero, zero, 0);
        for (column, out) in (first..).step_by(LANES).zip(out.chunks_exact_mut(LANES)) {
            // Digit i of a meets digits column − i to column − i + 7 of b.
            let (start, end) =
                ((column + 1).saturating_sub(b.digits), a.digits.min(column + LANES));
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
                    _mm512_mask_sub_epi64(
                        total,
                        (rippled ^ full) as u8,
                        total,
                        _mm512_set1_epi64(-1),
                    ),
                    mask,
                ),
                out,
            );
            (previous_high, previous_excess, carry) = (high, excess, rippled >> LANES);
        }
    }
}
