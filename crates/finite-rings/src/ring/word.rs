//! Z/m for m up to 2^63.

use super::kernel::Kernel;
use crate::kernels::carryless;
use crate::kernels::limbs::{Column, pairs_in_window};
use crate::kernels::ntt::{Plan, SpectrumCache};
use crate::kernels::simd::{Isa, MODULUS_BOUND};
use crate::kernels::word_modulus::WordModulus;
use crate::kernels::word_vectors::{self, whole_vectors};
use crate::tuning::{
    LIMB_PRODUCT_CYCLES, NEWTON_VECTOR_LEN, NEWTON_WORD_LEN, PACKED_BINARY_LEN, TRANSFORM_WORD_LEN,
    VECTOR_LEN, VECTOR_PRODUCTS,
};

/// A sum of products that is reduced once, at the end.
trait Sum: Copy + Default {
    fn add(&mut self, a: u64, b: u64);
    fn finish(self, modulus: &WordModulus) -> u64;
}

/// For powers of two, where overflow does no harm.
#[derive(Clone, Copy, Default)]
struct Masked(u64);

impl Sum for Masked {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        self.0 = self.0.wrapping_add(a.wrapping_mul(b));
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        self.0 & (modulus.value() - 1)
    }
}

impl Sum for u64 {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        *self += a * b;
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        modulus.reduce(self)
    }
}

impl Sum for u128 {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        *self += u128::from(a) * u128::from(b);
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        modulus.reduce_double(self)
    }
}

impl Sum for Column {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        self.add_product(a, b);
    }
    #[inline(always)]
    fn finish(self, modulus: &WordModulus) -> u64 {
        let high = modulus.reduce_double(u128::from(self.high) << 64 | self.low >> 64);
        modulus.div_rem(high, self.low as u64).1
    }
}

/// Calls `function` with the narrowest [`Sum`] that holds `terms` products.
macro_rules! with_sum {
    ($modulus:expr, $terms:expr, $function:ident($($argument:expr),*)) => {{
        let bits = 2 * $modulus.bits() + usize::BITS - ($terms.max(1) - 1).leading_zeros();
        if $modulus.value().is_power_of_two() {
            $function::<Masked>($modulus, $($argument),*)
        } else if bits <= 64 {
            $function::<u64>($modulus, $($argument),*)
        } else if bits <= 128 {
            $function::<u128>($modulus, $($argument),*)
        } else {
            $function::<Column>($modulus, $($argument),*)
        }
    }};
}

#[inline(always)]
fn reversed_dot<S: Sum>(modulus: &WordModulus, a: &[u64], b: &[u64]) -> u64 {
    let mut sum = S::default();
    for (&a, &b) in a.iter().zip(b.iter().rev()) {
        sum.add(a, b);
    }
    sum.finish(modulus)
}

fn mul_classical<S: Sum>(
    modulus: &WordModulus,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    start: usize,
) {
    for (k, out) in (start + 1..).zip(out) {
        let first = k.saturating_sub(b.len());
        *out = reversed_dot::<S>(modulus, &a[first..], &b[..k - first]);
    }
}

fn divide<S: Sum>(modulus: &WordModulus, a: &mut [u64], tail: &[u64], stop: usize) {
    let m = tail.len();
    for i in (stop..a.len()).rev() {
        let (low, quotient) = a.split_at_mut(m.max(i + 1));
        low[i] = modulus.sub(low[i], reversed_dot::<S>(modulus, quotient, &tail[..m.min(i + 1)]));
    }
}

fn combine_columns<S: Sum>(
    modulus: &WordModulus,
    out: &mut [u64],
    rows: &[u64],
    weights: &[u64],
    first: usize,
) {
    let stride = out.len();
    // Two neighbouring columns share each weight and each line of the cache.
    for (i, out) in (first..).step_by(2).zip(out[first..].chunks_mut(2)) {
        let (mut sums, last) = ([S::default(); 2], i + out.len() - 1);
        for (row, &weight) in rows.chunks(stride).zip(weights) {
            sums[0].add(row[i], weight);
            sums[1].add(row[last], weight);
        }
        out.iter_mut().zip(sums).for_each(|(out, sum)| *out = sum.finish(modulus));
    }
}

fn combine_three<S: Sum>(
    modulus: &WordModulus,
    x: &mut [u64],
    y: &[u64],
    z: &[u64],
    scalars: [u64; 3],
) {
    for ((x, &y), &z) in x.iter_mut().zip(y).zip(z) {
        let mut sum = S::default();
        sum.add(scalars[0], *x);
        sum.add(scalars[1], y);
        sum.add(scalars[2], z);
        *x = sum.finish(modulus);
    }
}

impl WordModulus {
    /// How many of `len` words to hand to the vector kernels.
    #[inline]
    fn vector_part(&self, len: usize) -> usize {
        if len >= VECTOR_LEN && self.value() < MODULUS_BOUND { whole_vectors(len) } else { 0 }
    }

    /// a ← a ± b on the part that goes to the vector kernel, whose length is returned.
    #[inline]
    fn add_vectors(&self, a: &mut [u64], b: &[u64], sign: f64) -> usize {
        let done = self.vector_part(a.len());
        if done > 0 {
            word_vectors::add_signed(Isa::best(), &mut a[..done], b, sign, self.value());
        }
        done
    }

    /// x ← a·x + (b + c·X)·y, where x is longer than y and X is the variable.
    pub(super) fn add_linear_multiple(&self, x: &mut [u64], y: &[u64], scalars: [u64; 3]) {
        let Some(last) = y.len().checked_sub(1) else {
            return x.iter_mut().for_each(|x| *x = self.mul(*x, scalars[0]));
        };
        let [a, b, c] = scalars;
        let done = self.vector_part(last);
        if done > 0 {
            word_vectors::combine_three(
                Isa::best(),
                &mut x[1..=done],
                &y[1..],
                y,
                scalars,
                self.value(),
            );
        }
        with_sum!(
            self,
            3usize,
            combine_three(&mut x[done + 1..], &y[done + 1..], &y[done..], scalars)
        );
        x[0] = self.add(self.mul(a, x[0]), self.mul(b, y[0]));
        x[last + 1..].iter_mut().for_each(|x| *x = self.mul(*x, a));
        x[last + 1] = self.add(x[last + 1], self.mul(c, y[last]));
    }
}

impl Kernel for WordModulus {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline]
    fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        let done = self.add_vectors(a, b, 1.0);
        a[done..].iter_mut().zip(&b[done..]).for_each(|(a, &b)| *a = self.add(*a, b));
    }

    #[inline]
    fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        let done = self.add_vectors(a, b, -1.0);
        a[done..].iter_mut().zip(&b[done..]).for_each(|(a, &b)| *a = self.sub(*a, b));
    }

    fn mul_window(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let shorter = a.len().min(b.len());
        if shorter >= PACKED_BINARY_LEN && self.value() == 2 {
            let (a, b): (Vec<_>, Vec<_>) =
                (carryless::pack(a).collect(), carryless::pack(b).collect());
            let mut product = vec![0; a.len() + b.len()];
            carryless::add_product(&mut product, &a, &b);
            return carryless::unpack(out, &product, start);
        }
        if shorter * out.len() >= VECTOR_PRODUCTS {
            let (window, vectors) =
                (start..start + out.len(), self.value() < MODULUS_BOUND && shorter > 2);
            if shorter > TRANSFORM_WORD_LEN {
                let plan = Plan::new(a.len() + b.len() - 1, window.clone(), self.bits(), shorter);
                let pairs = pairs_in_window(a.len(), b.len(), window.start, window.end);
                let lanes = Isa::best().lanes();
                let cycles = match vectors {
                    true if word_vectors::sums_fit(shorter, self.value()) => 2 * pairs / lanes,
                    true => 6 * pairs / lanes,
                    false => LIMB_PRODUCT_CYCLES * pairs,
                };
                if cycles > plan.cycles(if cache.is_some() || std::ptr::eq(a, b) { 2 } else { 3 }) {
                    return plan.convolve(a, b, cache, window).reduce_into(out, start, self);
                }
            }
            if vectors && Isa::best().lanes() > 1 {
                let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
                return word_vectors::product(Isa::best(), out, a, b, start, self.value());
            }
        }
        with_sum!(self, shorter, mul_classical(out, a, b, start));
    }

    #[inline]
    fn divide_classical(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        with_sum!(self, tail.len(), divide(a, tail, if want_remainder { 0 } else { tail.len() }));
    }

    #[inline]
    fn newton_threshold(&self, _tail: &[u64], kept: bool) -> usize {
        (if self.value() < MODULUS_BOUND { NEWTON_VECTOR_LEN } else { NEWTON_WORD_LEN })
            [usize::from(kept)]
    }

    fn invert(&self, out: &mut [u64], x: &[u64]) -> Option<()> {
        WordModulus::invert(self, x[0]).map(|inverse| out[0] = inverse)
    }

    fn combine_rows(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        let (stride, done) = (out.len(), self.vector_part(out.len()));
        if done > 0 {
            word_vectors::combine_rows(
                Isa::best(),
                &mut out[..done],
                rows,
                stride,
                weights,
                self.value(),
            );
        }
        with_sum!(self, weights.len(), combine_columns(out, rows, weights, done));
    }
}
