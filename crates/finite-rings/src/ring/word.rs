//! Z/m for m up to 2^63.

use super::kernel::Kernel;
use crate::kernels::isa::{MODULUS_BOUND, Processor, VectorIsa};
use crate::kernels::limbs::{pairs_in_window, trimmed};
use crate::kernels::ntt::{Plan, SpectrumCache};
use crate::kernels::word_modulus::WordModulus;
use crate::kernels::word_vectors::{self, whole_vectors};
use crate::kernels::{carryless, packed, shorts};
use crate::tuning::{
    PACKED_DIVISION_LEN, TRANSFORM_LEN, VECTOR_LEN, VECTOR_PRODUCTS, VECTOR_SCHOOLBOOK_LEN,
};

/// A way of multiplying.
#[derive(Clone, Copy)]
enum Method {
    Scalar,
    /// With this many coefficients in a word.
    Packed(usize),
    Shorts(VectorIsa),
    Floats(VectorIsa),
    Transform(Plan),
    PackedTransform(Plan),
}

impl WordModulus {
    /// The instruction set, if residues fit its doubles.
    #[inline]
    pub(super) fn floats(&self) -> Option<VectorIsa> {
        Processor::current().vectors.filter(|_| self.value() < MODULUS_BOUND)
    }

    /// Hands the whole vectors in `len` words to `kernel` if that pays, and returns their length.
    #[inline(always)]
    fn vector_part(&self, len: usize, kernel: impl FnOnce(VectorIsa, usize)) -> usize {
        let Some(isa) = (len >= VECTOR_LEN).then(|| self.floats()).flatten() else { return 0 };
        kernel(isa, whole_vectors(len));
        whole_vectors(len)
    }

    /// x ← a·x + (b + c·X)·y, where x is longer than y and X is the variable.
    pub(super) fn add_linear_multiple(&self, x: &mut [u64], y: &[u64], scalars: [u64; 3]) {
        let Some(last) = y.len().checked_sub(1) else {
            return x.iter_mut().for_each(|x| *x = self.mul(*x, scalars[0]));
        };
        let [a, b, c] = scalars;
        let done = self.vector_part(last, |isa, len| {
            word_vectors::combine_three(isa, &mut x[1..=len], &y[1..], y, scalars, self.value())
        });
        self.scalar_three(&mut x[done + 1..], &y[done + 1..], &y[done..], scalars);
        x[0] = self.add(self.mul(a, x[0]), self.mul(b, y[0]));
        x[last + 1..].iter_mut().for_each(|x| *x = self.mul(*x, a));
        x[last + 1] = self.add(x[last + 1], self.mul(c, y[last]));
    }

    /// The best schoolbook method for `count` coefficients of a product, and its cycles.
    #[inline]
    fn schoolbook(&self, [m, n]: [usize; 2], start: usize, count: usize) -> (Method, f32) {
        let (costs, shorter) = (&Processor::current().costs, m.min(n));
        let pairs = pairs_in_window(m, n, start, start + count) as f32;
        match self.floats() {
            Some(isa) if shorts::sums_fit(shorter, self.value()) => {
                (Method::Shorts(isa), costs.short_product * pairs + count as f32)
            }
            Some(isa) if word_vectors::sums_fit(shorter, self.value()) => {
                (Method::Floats(isa), costs.float_product * pairs + 2.0 * count as f32)
            }
            Some(isa) => {
                (Method::Floats(isa), costs.reduced_float_product * pairs + 2.0 * count as f32)
            }
            None => {
                let slots = packed::slots(shorter, self.value());
                if slots > 1 && shorter >= 3 * slots {
                    let words = pairs / (slots * slots) as f32;
                    return (
                        Method::Packed(slots),
                        costs.limb_product * words + 12.0 * count as f32,
                    );
                }
                let product =
                    costs.limb_product * if self.value().is_power_of_two() { 0.5 } else { 1.0 };
                (Method::Scalar, product * pairs + 25.0 * count as f32)
            }
        }
    }

    /// The best method of all, where a product by transforms would take this many.
    #[inline]
    fn method(
        &self,
        [m, n]: [usize; 2],
        start: usize,
        count: usize,
        transforms: usize,
    ) -> (Method, f32) {
        let (schoolbook, shorter) = (self.schoolbook([m, n], start, count), m.min(n));
        if shorter <= TRANSFORM_LEN {
            return schoolbook;
        }
        let transform = if packed::slots(shorter, self.value()) == 4 {
            let plan = packed::plan([m, n], start, count);
            (Method::PackedTransform(plan), plan.cycles(transforms) + (m + n + 3 * count) as f32)
        } else {
            let plan = Plan::new(m + n - 1, start..start + count, self.bits(), shorter);
            (Method::Transform(plan), plan.cycles(transforms))
        };
        if transform.1 < schoolbook.1 { transform } else { schoolbook }
    }

    /// About what the whole product of two factors of this length costs.
    pub(super) fn product_cycles(&self, len: usize) -> f32 {
        self.method([len; 2], 0, 2 * len - 1, 3).1
    }

    /// If that is cheaper than the low coefficients of a·b, writes those of a·b modulo x^n − 1 for
    /// some n no less than the lengths, and returns n.
    pub(super) fn mul_wrapped(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        cache: &SpectrumCache,
    ) -> Option<usize> {
        let lens = [a.len(), b.len()];
        let plan = (a.len().min(b.len()) > TRANSFORM_LEN)
            .then(|| Plan::cyclic(a.len().max(b.len()), self.bits(), b.len()))
            .filter(|plan| plan.cycles(2) < self.method(lens, 0, out.len(), 2).1)?;
        plan.convolve(a, b, Some(cache), 0..out.len()).reduce_into(out, 0, self);
        Some(plan.points())
    }
}

impl Kernel for WordModulus {
    #[inline(always)]
    fn width(&self) -> usize {
        1
    }

    #[inline]
    fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        if a.len() >= VECTOR_LEN {
            return word_vectors::add_signed(
                Processor::current().vectors,
                a,
                b,
                false,
                self.value(),
            );
        }
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.add(*a, b));
    }

    #[inline]
    fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        if a.len() >= VECTOR_LEN {
            return word_vectors::add_signed(
                Processor::current().vectors,
                a,
                b,
                true,
                self.value(),
            );
        }
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.sub(*a, b));
    }

    fn mul_window(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() * out.len() < VECTOR_PRODUCTS {
            return self.scalar_product(out, a, b, start);
        }
        if self.value() == 2 && short.len() >= Processor::current().costs.packed_binary_len {
            let (x, y) = (carryless::pack(a), (!std::ptr::eq(a, b)).then(|| carryless::pack(b)));
            return carryless::unpack(
                out,
                &carryless::product(&x, y.as_ref().unwrap_or(&x)),
                start,
            );
        }
        let transforms = if cache.is_some() || std::ptr::eq(a, b) { 2 } else { 3 };
        let method = match self.floats().filter(|_| short.len() <= VECTOR_SCHOOLBOOK_LEN) {
            Some(isa) if shorts::sums_fit(short.len(), self.value()) => Method::Shorts(isa),
            Some(isa) => Method::Floats(isa),
            None => self.method([a.len(), b.len()], start, out.len(), transforms).0,
        };
        match method {
            Method::Scalar => self.scalar_product(out, a, b, start),
            Method::Packed(slots) => packed::product(self, slots, out, a, b, start),
            Method::Shorts(isa) => shorts::product(isa, out, short, long, start, self.value()),
            Method::Floats(isa) => {
                word_vectors::product(isa, out, short, long, start, self.value())
            }
            Method::Transform(plan) => {
                plan.convolve(a, b, cache, start..start + out.len()).reduce_into(out, start, self)
            }
            Method::PackedTransform(plan) => {
                packed::transform_product(self, plan, out, [a, b], start, cache)
            }
        }
    }

    #[inline]
    fn divide_classical(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        if self.value() == 2 && tail.len().min(a.len() - tail.len()) >= PACKED_DIVISION_LEN {
            return divide_packed(a, tail);
        }
        self.scalar_division(a, tail, if want_remainder { 0 } else { tail.len() });
    }

    #[inline]
    fn newton_threshold(&self, tail: &[u64], kept: bool) -> usize {
        let costs = &Processor::current().costs;
        let lens = match self.value() {
            // Packed division is subquadratic by itself.
            2 => [usize::MAX; 2],
            m if shorts::sums_fit(tail.len(), m) => costs.newton_small_len,
            ..MODULUS_BOUND => costs.newton_float_len,
            _ => costs.newton_word_len,
        };
        lens[usize::from(kept)]
    }

    fn invert(&self, out: &mut [u64], x: &[u64]) -> Option<()> {
        WordModulus::invert(self, x[0]).map(|inverse| out[0] = inverse)
    }

    fn combine_rows(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        let stride = out.len();
        let done = self.vector_part(stride, |isa, len| {
            word_vectors::combine_rows(isa, &mut out[..len], rows, stride, weights, self.value())
        });
        if done < stride {
            self.scalar_rows(&mut out[done..], &rows[done..], stride, weights);
        }
    }
}

/// Division over F_2, in place.
fn divide_packed(a: &mut [u64], tail: &[u64]) {
    let (m, mut divisor) = (tail.len(), carryless::pack(tail));
    divisor.resize(m / 64 + 1, 0);
    divisor[m / 64] |= 1 << (m % 64);
    let (quotient, remainder) =
        carryless::Divisor::new(&divisor).div_rem(trimmed(&carryless::pack(a)));
    carryless::unpack(&mut a[..m], &remainder, 0);
    carryless::unpack(&mut a[m..], &quotient, 0);
}
