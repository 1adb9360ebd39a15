//! Classical products and division of polynomials with long coefficients, over any way of summing
//! products. Each output takes one sum and one reduction.

use std::ops::Range;

use super::kernel::Kernel;
use crate::kernels::ntt::{Plan, Spectrum, Terms};
use crate::kernels::scratch::scratch;

/// Two lists of coefficients, in whatever form makes sums of their products cheap.
pub(super) trait Dots {
    /// Sets entry `index` of list 0 or 1. Each list is filled from index 0 up.
    fn set(&mut self, list: usize, index: usize, words: &[u64]);
    /// Writes the residue of Σ list0\[first\[0\] + t\]·list1\[first\[1\] + t\] over t < `count`.
    fn dot(&mut self, out: &mut [u64], first: [usize; 2], count: usize);
    /// Notes that an entry of list 0 will not be read again.
    fn release(&mut self, _index: usize) {}
}

/// How many coefficients each list has, and the words in use in them.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) counts: [usize; 2],
    pub(super) used: [usize; 2],
}

impl Shape {
    /// The terms in the convolution of two coefficients.
    pub(super) fn terms(self) -> usize {
        self.used[0] + self.used[1] - 1
    }

    /// The plan for [`SpectralDots`] on words of `bits` bits.
    pub(super) fn plan(self, bits: u32) -> Plan {
        let summands = self.counts[0].min(self.counts[1]) * self.used[0].min(self.used[1]);
        Plan::new(self.terms(), 0..self.terms(), bits, summands)
    }
}

/// Transforms each coefficient once, and sums products point by point.
pub(super) struct SpectralDots<F> {
    plan: Plan,
    lists: [Vec<Option<Spectrum>>; 2],
    shape: Shape,
    /// Writes the residue of the terms in a range.
    reduce: F,
}

impl<F: FnMut(&mut [u64], &Terms, Range<usize>)> SpectralDots<F> {
    pub(super) fn new(plan: Plan, shape: Shape, reduce: F) -> Self {
        Self { plan, lists: shape.counts.map(Vec::with_capacity), shape, reduce }
    }
}

impl<F: FnMut(&mut [u64], &Terms, Range<usize>)> Dots for SpectralDots<F> {
    fn set(&mut self, list: usize, _: usize, words: &[u64]) {
        self.lists[list].push(Some(self.plan.spectrum(&words[..self.shape.used[list]])));
    }

    fn dot(&mut self, out: &mut [u64], first: [usize; 2], count: usize) {
        let [a, b] = [0, 1].map(|list| self.lists[list][first[list]..][..count].iter().flatten());
        let len = self.shape.terms();
        (self.reduce)(out, &self.plan.dot(&a.zip(b).collect::<Vec<_>>(), 0..len), 0..len);
    }

    fn release(&mut self, index: usize) {
        self.lists[0][index] = None;
    }
}

/// The coefficients of a·b from `start` on, given the words of one in the factors and in `out`.
#[inline]
pub(super) fn product(
    dots: &mut impl Dots,
    [width, out_width]: [usize; 2],
    out: &mut [u64],
    [a, b]: [&[u64]; 2],
    shape: Shape,
    start: usize,
) {
    let [m, n] = shape.counts;
    (0..m).for_each(|i| dots.set(0, i, &a[i * width..][..width]));
    (0..n).for_each(|i| dots.set(1, i, &b[(n - 1 - i) * width..][..width]));
    for (k, out) in (start + 1..).zip(out.chunks_mut(out_width)) {
        let first = k.saturating_sub(n);
        dots.dot(out, [first, n + first - k], k.min(m) - first);
    }
}

/// Long division by x^m + `tail` in place, down to coefficient `stop`.
#[inline]
pub(super) fn divide(
    dots: &mut impl Dots,
    kernel: &impl Kernel,
    a: &mut [u64],
    tail: &[u64],
    shape: Shape,
    stop: usize,
) {
    let (width, [quotient_len, m]) = (kernel.width(), shape.counts);
    (0..m).for_each(|i| dots.set(1, i, &tail[i * width..][..width]));
    scratch!(sum, width);
    // The quotient is listed from the top, and `done` coefficients lie above the one at hand.
    for done in 0..quotient_len + m - stop {
        let target = &mut a[(quotient_len + m - 1 - done) * width..][..width];
        let first = done.saturating_sub(m);
        if done > 0 {
            dots.dot(sum, [first, m + first - done], done.min(quotient_len) - first);
            kernel.sub_assign(target, sum);
        }
        if done >= m {
            dots.release(first);
        }
        if done < quotient_len && done + 1 < quotient_len + m - stop {
            dots.set(0, done, target);
        }
    }
}
