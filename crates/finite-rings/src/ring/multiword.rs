//! Z/m for m of several limbs.

use malachite::base::num::arithmetic::traits::ModInverse;

use super::classical::{self, Dots, Shape, SpectralDots};
use super::dots::{Method, with_dots};
use super::kernel::Kernel;
use super::residues::Residues;
use crate::kernels::buffer::Buffer;
use crate::kernels::few_limbs::{MAX_WIDTH, add_all, reversed_dot, sub_all, with_width};
use crate::kernels::isa::{DigitIsa, MAX_LANES, Processor};
use crate::kernels::lanes::{self, Numbers};
use crate::kernels::limbs::{copy_resized, pairs_in_window, spread, used_bits, used_width};
use crate::kernels::ntt::{Plan, SpectrumCache};
use crate::kernels::scratch::scratch;
use crate::kernels::words::{natural, words_of};
use crate::tuning::{LANE_COUNT, NEWTON_FEW_LIMBS};

impl Residues {
    /// One product of integers, whose slots hold the coefficients.
    fn kronecker(
        &self,
        plan: Plan,
        out: &mut [u64],
        [a, b]: [&[u64]; 2],
        shape: Shape,
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let (width, slot) = (self.width(), shape.terms());
        let packed = |list: usize, words| {
            let mut packed = Buffer::zeroed((shape.counts[list] - 1) * slot + shape.used[list]);
            spread(&mut packed, slot, words, width, shape.used[list]);
            packed
        };
        let (packed_a, packed_b) = (packed(0, a), (!std::ptr::eq(a, b)).then(|| packed(1, b)));
        let window = start * slot..(start + out.len() / width) * slot;
        let terms = plan.convolve(&packed_a, packed_b.as_ref().unwrap_or(&packed_a), cache, window);
        let (wide, count) = (self.limbs_read(slot + 2), (out.len() / width).min(4 * MAX_LANES));
        scratch!(batch, count * wide);
        for (first, out) in (start..).step_by(count).zip(out.chunks_mut(count * width)) {
            let batch = &mut batch[..out.len() / width * wide];
            for (k, limbs) in (first..).zip(batch.chunks_mut(wide)) {
                terms.carry_into(limbs, k * slot..(k + 1) * slot);
            }
            self.reduce_all(out, batch, wide);
        }
    }

    /// Transforms each coefficient, and reduces the results together.
    fn spectral_product(
        &self,
        plan: Plan,
        out: &mut [u64],
        factors: [&[u64]; 2],
        shape: Shape,
        start: usize,
    ) {
        let wide = shape.terms() + 2;
        let mut sums = Buffer::new(out.len() / self.width() * wide);
        let dots =
            &mut SpectralDots::new(plan, shape, |out, terms, range| terms.carry_into(out, range));
        classical::product(dots, [self.width(), wide], &mut sums, factors, shape, start);
        self.reduce_all(out, &sums, wide);
    }

    fn few_limb_product<const W: usize>(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
    ) {
        let (a, b) = (a.as_chunks::<W>().0, b.as_chunks::<W>().0);
        for (k, out) in (start + 1..).zip(out.as_chunks_mut::<W>().0) {
            let first = k.saturating_sub(b.len());
            self.reduce_few::<W>(
                out,
                &reversed_dot(&a[first..], &b[..k - first], self.is_power_of_two()),
            );
        }
    }

    /// Long division by x^m + `tail` in place, down to coefficient `stop`.
    fn few_limb_division<const W: usize>(&self, a: &mut [u64], tail: &[u64], stop: usize) {
        let (a, tail) = (a.as_chunks_mut::<W>().0, tail.as_chunks::<W>().0);
        let (m, mut sum) = (tail.len(), [0; W]);
        for i in (stop..a.len() - 1).rev() {
            let (low, quotient) = a.split_at_mut(m.max(i + 1));
            self.reduce_few::<W>(
                &mut sum,
                &reversed_dot(quotient, &tail[..m.min(i + 1)], self.is_power_of_two()),
            );
            self.sub_few::<W>(&mut low[i], &sum);
        }
    }

    #[inline(always)]
    fn sub_few<const W: usize>(&self, a: &mut [u64], b: &[u64]) {
        if self.is_power_of_two() {
            let pairs = a.as_chunks_mut::<W>().0.iter_mut().zip(b.as_chunks::<W>().0);
            pairs.for_each(|(a, b)| self.sub_one(a, b));
        } else {
            sub_all::<W>(a, b, words_of(self.modulus()));
        }
    }

    /// Numbers of which `used` ≥ 1 limbs are in use.
    #[inline]
    pub(super) fn numbers<'a>(&self, limbs: &'a [u64], count: usize, used: usize) -> Numbers<'a> {
        Numbers { limbs, width: self.width(), count, bits: used_bits(limbs, self.width(), used) }
    }

    /// About what `count` coefficients of a·b cost with one to a lane, if they can go so.
    fn lane_product_cycles(
        &self,
        isa: DigitIsa,
        [a, b]: [Numbers; 2],
        pairs: usize,
        count: usize,
    ) -> Option<f32> {
        let (digits, vectors) = ([a, b].map(|factor| isa.digits(factor.bits)), isa.vectors(count));
        let steps = (isa.vectors(pairs) + a.count).min(vectors * a.count);
        let whole = (digits[0] * digits[1]) as f32;
        let share =
            if self.is_power_of_two() || std::ptr::eq(a.limbs, b.limbs) { 0.7 } else { 1.0 };
        let products = share
            * whole
            * (Processor::current().costs.digit_product * steps as f32 + 3.0 * vectors as f32);
        let reading = isa.vectors(a.count) * (6 * digits[0] + 40)
            + isa.vectors(b.count) * (6 * digits[1] + 40);
        let reducing = self.lane_reduction_cycles(isa, count, (a.bits + b.bits) / 64 + 1);
        lanes::fits(isa, a.count, a.bits.min(b.bits))
            .then_some(products + (2 * reading + 300) as f32 + reducing)
    }

    /// out ← Σ weight_j · row_j.
    pub(super) fn combine_in_lanes(&self, rows: &lanes::Rows, out: &mut [u64], weights: &[u64]) {
        let used = used_width(weights, self.width()).max(1);
        let weights = self.numbers(weights, weights.len() / self.width(), used);
        if weights.bits == 0 {
            return out.fill(0);
        }
        let bits = lanes::product_bits(weights.bits, rows.bits, weights.count);
        self.write_in_lanes(rows.isa, out, bits, |output, out| rows.combine(output, out, weights));
    }

    /// Rows of `len` coefficients for [`combine_in_lanes`](Self::combine_in_lanes), if they can go so.
    pub(super) fn rows_in_lanes(&self, rows: &[u64], len: usize) -> Option<lanes::Rows> {
        let (isa, used) = (self.lanes(len)?, used_width(rows, self.width()).max(1));
        let entries = self.numbers(rows, rows.len() / self.width(), used);
        let entries = Numbers { bits: entries.bits.max(1), ..entries };
        lanes::fits(isa, entries.count / len, entries.bits)
            .then(|| lanes::Rows::new(isa, entries, len))
    }
}

impl Kernel for Residues {
    #[inline(always)]
    fn width(&self) -> usize {
        Residues::width(self)
    }

    fn add_assign(&self, a: &mut [u64], b: &[u64]) {
        if self.width() <= MAX_WIDTH && !self.is_power_of_two() {
            let modulus = words_of(self.modulus());
            return with_width!(self.width(), W => add_all::<W>(a, b, modulus));
        }
        a.chunks_mut(self.width())
            .zip(b.chunks(self.width()))
            .for_each(|(a, b)| self.add_one(a, b));
    }

    fn sub_assign(&self, a: &mut [u64], b: &[u64]) {
        if self.width() <= MAX_WIDTH {
            return with_width!(self.width(), W => self.sub_few::<W>(a, b));
        }
        a.chunks_mut(self.width())
            .zip(b.chunks(self.width()))
            .for_each(|(a, b)| self.sub_one(a, b));
    }

    /// Only the limbs in use count, so a factor with small coefficients is cheap.
    fn mul_window(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        start: usize,
        cache: Option<&SpectrumCache>,
    ) {
        let width = self.width();
        if width <= MAX_WIDTH && out.len() <= LANE_COUNT * width {
            return with_width!(width, W => self.few_limb_product::<W>(out, a, b, start));
        }
        if a.len().max(b.len()) == width && self.multiplies_singly() {
            return self.mul_one(out, a, b);
        }
        let shape = Shape {
            counts: [a.len() / width, b.len() / width],
            used: [used_width(a, width), used_width(b, width)],
        };
        let Shape { counts: [m, n], used: [a_used, b_used] } = shape;
        if a_used == 0 || b_used == 0 {
            return out.fill(0);
        }
        let (count, slot) = (out.len() / width, shape.terms());
        let pairs = pairs_in_window(m, n, start, start + count);
        let (method, summing) = shape.choose(self, pairs, count);
        let singly = count as f32 * self.reduction_cycles(slot + 2);
        let together = self.lanes_for_reduction(count, slot + 2);
        let reducing = together.map_or(singly, |isa| {
            self.lane_reduction_cycles(isa, count, slot + 2) + (count * slot) as f32
        });
        let by_sums =
            summing + if matches!(method, Method::Spectra(_)) { reducing } else { singly };

        let window = start * slot..(start + count) * slot;
        let plan = Plan::new((m + n - 1) * slot, window, 64, m.min(n) * a_used.min(b_used));
        let transforms = if cache.is_some() || std::ptr::eq(a, b) { 2 } else { 3 };
        let by_kronecker = plan.cycles(transforms) + (count * (8 * slot + 50)) as f32 + reducing;

        if let Some(isa) = self.lanes(count) {
            let (a, b) = (self.numbers(a, m, a_used), self.numbers(b, n, b_used));
            // The longer factor fills the lanes better.
            let (a, b) = if m <= n { (a, b) } else { (b, a) };
            if self
                .lane_product_cycles(isa, [a, b], pairs, count)
                .is_some_and(|cycles| cycles < by_sums.min(by_kronecker))
            {
                let bits = lanes::product_bits(a.bits, b.bits, a.count);
                return self.write_in_lanes(isa, out, bits, |output, out| {
                    lanes::product(output, out, a, b, start)
                });
            }
        }
        match method {
            _ if by_kronecker < by_sums => self.kronecker(plan, out, [a, b], shape, start, cache),
            Method::Spectra(plan) if together.is_some() => {
                self.spectral_product(plan, out, [a, b], shape, start)
            }
            _ if width <= MAX_WIDTH => {
                with_width!(width, W => self.few_limb_product::<W>(out, a, b, start))
            }
            _ => {
                with_dots!(method, shape, self, dots => classical::product(dots, [width; 2], out, [a, b], shape, start))
            }
        }
    }

    fn divide_classical(&self, a: &mut [u64], tail: &[u64], want_remainder: bool) {
        let width = self.width();
        let (n, m) = (a.len() / width, tail.len() / width);
        let shape = Shape { counts: [n - m, m], used: [width, used_width(tail, width)] };
        if shape.used[1] == 0 || n == m {
            return;
        }
        // Once the quotient is known, the coefficients of the remainder can go side by side. Long
        // ones stay here, where their transforms are at hand.
        let batched =
            want_remainder && m > LANE_COUNT && self.lanes_for_reduction(m, 2 * width).is_some();
        let stop = if want_remainder && !batched { 0 } else { m };
        if width <= MAX_WIDTH {
            with_width!(width, W => self.few_limb_division::<W>(a, tail, stop));
        } else if n > stop + 1 {
            let (method, _) = shape.choose(self, pairs_in_window(n - m, m, stop, n), n - stop);
            with_dots!(method, shape, self, dots => classical::divide(dots, self, a, tail, shape, stop));
        }
        if batched {
            let (remainder, quotient) = a.split_at_mut(tail.len());
            scratch!(multiple, tail.len());
            self.mul_window(multiple, &quotient[..quotient.len().min(tail.len())], tail, 0, None);
            self.sub_assign(remainder, multiple);
        }
    }

    fn newton_threshold(&self, tail: &[u64], kept: bool) -> usize {
        let (costs, width) = (&Processor::current().costs, self.width());
        let lens =
            if width <= NEWTON_FEW_LIMBS { costs.newton_limb_len } else { costs.newton_long_len };
        // The reciprocal has full-size coefficients even when the divisor's are small.
        lens[usize::from(kept)] * (width + 4) / (used_width(tail, width) + 4)
    }

    fn invert(&self, out: &mut [u64], x: &[u64]) -> Option<()> {
        let x = Some(natural(x)).filter(|x| *x != 0u32)?;
        let inverse = if x == 1u32 { x } else { x.mod_inverse(self.modulus())? };
        copy_resized(out, words_of(&inverse));
        Some(())
    }

    fn combine_rows(&self, out: &mut [u64], rows: &[u64], weights: &[u64]) {
        let width = self.width();
        let (columns, count) = (out.len() / width, weights.len() / width);
        if count == 0 || columns == 0 {
            return out.fill(0);
        }
        if let Some(rows) = self.rows_in_lanes(&rows[..count * out.len()], columns) {
            return self.combine_in_lanes(&rows, out, weights);
        }
        let shape = Shape { counts: [columns * count, count], used: [width; 2] };
        with_dots!(shape.choose(self, columns * count, columns).0, shape, self, dots => {
            for entry in 0..columns * count {
                dots.set(0, entry, &rows[(entry % count * columns + entry / count) * width..][..width]);
            }
            weights.chunks(width).enumerate().for_each(|(j, weight)| dots.set(1, j, weight));
            out.chunks_mut(width).enumerate().for_each(|(i, out)| dots.dot(out, [i * count, 0], count));
        });
    }
}
