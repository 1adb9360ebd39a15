//! Between numbers that lie one after another in limbs, and vectors of their digits.

use crate::kernels::isa::{MAX_LANES, kernel};

/// `count` numbers of `width` limbs, each below 2^`bits`, where `bits` is positive.
#[derive(Clone, Copy)]
pub(crate) struct Numbers<'a> {
    pub(crate) limbs: &'a [u64],
    pub(crate) width: usize,
    pub(crate) count: usize,
    pub(crate) bits: usize,
}

kernel! { digits
    /// Stores digit d of vector v of the numbers at d·strides\[0\] + v·strides\[1\]. The last vector
    /// is filled up with zeros.
    pub(super) fn to_digits(s, out: &mut [u64], strides: [usize; 2], numbers: Numbers) {
        let (used, digits) = (numbers.bits.div_ceil(64), numbers.bits.div_ceil(S::BITS));
        for (v, first) in (0..numbers.count).step_by(S::LANES).enumerate() {
            let (mut digit, mut previous) = (0, s.splat(0));
            for low in (0..used).step_by(S::LANES) {
                let (len, mut rows) = (S::LANES.min(used - low), [s.splat(0); MAX_LANES]);
                for (i, row) in rows[..S::LANES].iter_mut().enumerate() {
                    if first + i < numbers.count {
                        *row = s.load_partial(&numbers.limbs[(first + i) * numbers.width + low..][..len]);
                    }
                }
                s.transpose(&mut rows);
                for (limb, &words) in (low..).zip(&rows[..len]) {
                    // The digits that end in this limb.
                    while digit < digits && (digit + 1) * S::BITS <= 64 * (limb + 1) {
                        let shift = digit * S::BITS % 64;
                        let x = if digit * S::BITS >= 64 * limb {
                            s.shift_right(words, shift)
                        } else {
                            s.add(s.shift_right(previous, shift), s.shift_left(words, 64 - shift))
                        };
                        s.store(s.low_digit(x), &mut out[digit * strides[0] + v * strides[1]..]);
                        digit += 1;
                    }
                    previous = words;
                }
            }
            if digit < digits {
                let x = s.shift_right(previous, digit * S::BITS % 64);
                s.store(x, &mut out[digit * strides[0] + v * strides[1]..]);
            }
        }
    }
}

kernel! { digits
    /// Zeroes `count` vectors that are `stride` words apart.
    pub(super) fn zero_vectors(s, out: &mut [u64], stride: usize, count: usize) {
        for i in 0..count {
            s.store(s.splat(0), &mut out[i * stride..]);
        }
    }
}

kernel! { digits
    /// Writes the low `width` limbs of as many of the numbers in `x` as `out` holds.
    pub(super) fn to_limbs(s, out: &mut [u64], width: usize, x: &[u64]) {
        let digits = x.len() / S::LANES;
        for low in (0..width).step_by(S::LANES) {
            let (len, mut rows) = (S::LANES.min(width - low), [s.splat(0); MAX_LANES]);
            for (limb, row) in (low..).zip(&mut rows[..len]) {
                let mut digit = 64 * limb / S::BITS;
                if digit < digits {
                    let mut words = s.shift_right(s.load(&x[digit * S::LANES..]), 64 * limb % S::BITS);
                    digit += 1;
                    while digit < digits && digit * S::BITS < 64 * (limb + 1) {
                        let shift = digit * S::BITS % 64;
                        words = s.add(words, s.shift_left(s.load(&x[digit * S::LANES..]), shift));
                        digit += 1;
                    }
                    *row = words;
                }
            }
            s.transpose(&mut rows);
            for (i, &row) in rows[..S::LANES].iter().enumerate() {
                if let Some(limbs) = out.get_mut(i * width + low..i * width + low + len) {
                    s.store_partial(row, limbs);
                }
            }
        }
    }
}
