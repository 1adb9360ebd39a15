//! Fully unrolled sums of products and reductions for numbers of W ≤ 4 limbs.

use super::limbs::{Column, add_assign, sub_assign};

pub(crate) const MAX_WIDTH: usize = 4;
/// A number of up to 2W + 1 limbs.
pub(crate) type Wide = [u64; 2 * MAX_WIDTH + 1];

/// Calls a function with a width of 1 to [`MAX_WIDTH`] as its constant parameter.
macro_rules! with_width {
    ($width:expr, $constant:ident => $call:expr) => {
        match $width {
            1 => {
                const $constant: usize = 1;
                $call
            }
            2 => {
                const $constant: usize = 2;
                $call
            }
            3 => {
                const $constant: usize = 3;
                $call
            }
            _ => {
                const $constant: usize = 4;
                $call
            }
        }
    };
}
pub(crate) use with_width;

#[inline(always)]
fn column<const W: usize, const K: usize>(sum: &mut Column, a: &[[u64; W]], b: &[[u64; W]]) -> u64 {
    if K + 1 < 2 * W {
        for (a, b) in a.iter().zip(b.iter().rev()) {
            for i in (K + 1).saturating_sub(W)..W.min(K + 1) {
                sum.add_product(a[i], b[K - i]);
            }
        }
    }
    sum.shift_out()
}

/// Σ a_i·b_(n−1−i), or only its low W limbs.
#[inline(always)]
pub(crate) fn reversed_dot<const W: usize>(a: &[[u64; W]], b: &[[u64; W]], low_only: bool) -> Wide {
    let (mut out, sum) = (Wide::default(), &mut Column::default());
    macro_rules! columns {
        ($($k:literal)*) => {$(
            if $k == W && low_only {
                return out;
            }
            out[$k] = column::<W, $k>(sum, a, b);
        )*};
    }
    columns!(0 1 2 3 4 5 6 7 8);
    out
}

/// Barrett's estimate of x/m and the W + 1 low limbs of what it leaves, given the reciprocal
/// ⌊2^(64·(2W+2))/m⌋. The estimate is at most 3 short.
#[inline(always)]
pub(crate) fn estimate<const W: usize>(
    x: &Wide,
    modulus: &[u64],
    reciprocal: &[u64],
) -> ([u64; MAX_WIDTH + 2], [u64; MAX_WIDTH + 1]) {
    let (modulus, reciprocal) = (&modulus[..W], &reciprocal[..W + 3]);
    let (mut quotient, mut sum) = ([0; MAX_WIDTH + 2], Column::default());
    macro_rules! high_columns {
        ($($k:literal)*) => {$(
            if $k < W + 4 {
                for i in ($k as usize).saturating_sub(1)..W + 2 {
                    sum.add_product(x[W - 1 + i], reciprocal[W + 1 + $k - i]);
                }
                quotient[($k as usize).saturating_sub(2)] = sum.shift_out();
            }
        )*};
    }
    high_columns!(0 1 2 3 4 5 6 7);
    let (mut remainder, mut sum, mut borrow) = ([0; MAX_WIDTH + 1], Column::default(), false);
    macro_rules! low_columns {
        ($($k:literal)*) => {$(
            if $k < W + 1 {
                for j in 0..W.min($k + 1) {
                    sum.add_product(modulus[j], quotient[$k - j]);
                }
                (remainder[$k], borrow) = x[$k].borrowing_sub(sum.shift_out(), borrow);
            }
        )*};
    }
    low_columns!(0 1 2 3 4);
    let _ = borrow;
    (quotient, remainder)
}

/// a ← a − b mod m on each number, with no branch, since the borrow is a toss of a coin.
#[inline(always)]
pub(crate) fn sub_all<const W: usize>(a: &mut [u64], b: &[u64], modulus: &[u64]) {
    let modulus = &modulus[..W];
    for (a, b) in a.as_chunks_mut::<W>().0.iter_mut().zip(b.as_chunks::<W>().0) {
        let mask = u64::from(sub_assign(a, b)).wrapping_neg();
        add_assign(a, &std::array::from_fn::<_, W, _>(|i| modulus[i] & mask));
    }
}

/// a ← a + b mod m on each number, likewise.
#[inline(always)]
pub(crate) fn add_all<const W: usize>(a: &mut [u64], b: &[u64], modulus: &[u64]) {
    let modulus = &modulus[..W];
    for (a, b) in a.as_chunks_mut::<W>().0.iter_mut().zip(b.as_chunks::<W>().0) {
        let (carry, borrow) = (add_assign(a, b), sub_assign(a, modulus));
        let mask = u64::from(borrow & !carry).wrapping_neg();
        add_assign(a, &std::array::from_fn::<_, W, _>(|i| modulus[i] & mask));
    }
}
